//! The one place that knows whether big integers come from dashu-int or from GMP.
//!
//! Both types have the arithmetic and shift operators; this module supplies the rest.

pub(super) use chosen::*;

#[cfg(not(feature = "gmp"))]
mod chosen {
    use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot};
    use dashu_int::{IBig, Sign, Word};

    pub type Big = IBig;

    /// Whether `decimal` writes the digits of a number this long faster than the back end.
    pub fn has_slow_digits(bits: u64) -> bool {
        bits >= 1 << 16
    }

    /// The number of dashu's words in 64 bits. They are as wide as the target's.
    const WORDS_IN_A_LIMB: usize = (u64::BITS / Word::BITS) as usize;

    pub fn to_i128(n: &Big) -> Option<i128> {
        n.try_into().ok()
    }

    pub fn is_negative(n: &Big) -> bool {
        n.sign() == Sign::Negative
    }

    pub fn bits(n: &Big) -> u64 {
        let words = n.as_sign_words().1;
        let unused = words.last().map_or(0, |top| top.leading_zeros());
        words.len() as u64 * u64::from(Word::BITS) - u64::from(unused)
    }

    pub fn is_odd(n: &Big) -> bool {
        n.bit(0)
    }

    pub fn trailing_zeros(n: &Big) -> u64 {
        n.trailing_zeros().unwrap_or(0) as u64
    }

    pub fn shift_left(n: &Big, bits: usize) -> Big {
        n << bits
    }

    pub fn shift_right(n: &Big, bits: usize) -> Big {
        n >> bits
    }

    pub fn div_mod_floor(n: &Big, d: &Big) -> (Big, Big) {
        match n.div_rem(d) {
            (q, r) if !r.is_zero() && r.sign() != d.sign() => (q - Big::ONE, r + d),
            truncated => truncated,
        }
    }

    pub fn div_exact(n: &Big, d: &Big) -> Big {
        n / d
    }

    pub fn gcd(m: &Big, n: &Big) -> Big {
        m.gcd(n).into()
    }

    pub fn sqrt(n: &Big) -> Big {
        n.sqrt().into()
    }

    /// The digits of the absolute value in base 2⁶⁴, lowest first.
    #[allow(clippy::useless_conversion)]
    fn limbs_of(n: &Big) -> impl Iterator<Item = u64> {
        n.as_sign_words().1.chunks(WORDS_IN_A_LIMB).map(|words| {
            let places = words.iter().zip(0..);
            places.fold(0, |limb, (&word, i)| {
                limb | u64::from(word) << (i * Word::BITS)
            })
        })
    }

    pub fn low_bits(n: &Big) -> u64 {
        let low = limbs_of(n).next().unwrap_or(0);
        if is_negative(n) {
            low.wrapping_neg()
        } else {
            low
        }
    }

    pub fn append_limbs(n: &Big, limbs: &mut Vec<u64>) {
        limbs.extend(limbs_of(n));
    }

    pub fn from_limbs(limbs: &[u64]) -> Big {
        let split = |limb: u64| {
            (0..WORDS_IN_A_LIMB as u32).map(move |i| (limb >> (i * Word::BITS)) as Word)
        };
        let mut words = Vec::with_capacity(limbs.len() * WORDS_IN_A_LIMB);
        words.extend(limbs.iter().copied().flat_map(split));
        Big::from_sign_words(Sign::Positive, &words)
    }
}

#[cfg(feature = "gmp")]
mod chosen {
    use rug::Complete;
    use rug::integer::Order::Lsf;

    pub type Big = rug::Integer;

    pub fn has_slow_digits(_: u64) -> bool {
        false
    }

    pub fn to_i128(n: &Big) -> Option<i128> {
        n.to_i128()
    }

    pub fn is_negative(n: &Big) -> bool {
        n.is_negative()
    }

    pub fn bits(n: &Big) -> u64 {
        n.significant_digits::<bool>() as u64
    }

    pub fn is_odd(n: &Big) -> bool {
        n.is_odd()
    }

    pub fn trailing_zeros(n: &Big) -> u64 {
        n.find_one(0).map_or(0, u64::from)
    }

    pub fn shift_left(n: &Big, bits: usize) -> Big {
        (n << bits).complete()
    }

    pub fn shift_right(n: &Big, bits: usize) -> Big {
        (n >> bits).complete()
    }

    pub fn div_mod_floor(n: &Big, d: &Big) -> (Big, Big) {
        n.div_rem_floor_ref(d).complete()
    }

    pub fn div_exact(n: &Big, d: &Big) -> Big {
        n.div_exact_ref(d).complete()
    }

    pub fn gcd(m: &Big, n: &Big) -> Big {
        m.gcd_ref(n).complete()
    }

    pub fn sqrt(n: &Big) -> Big {
        n.sqrt_ref().complete()
    }

    pub fn low_bits(n: &Big) -> u64 {
        n.to_u64_wrapping()
    }

    pub fn append_limbs(n: &Big, limbs: &mut Vec<u64>) {
        let start = limbs.len();
        limbs.resize(start + n.significant_digits::<u64>(), 0);
        n.write_digits(&mut limbs[start..], Lsf);
    }

    pub fn from_limbs(limbs: &[u64]) -> Big {
        Big::from_digits(limbs, Lsf)
    }

    impl From<rug::Integer> for crate::Integer {
        fn from(n: rug::Integer) -> Self {
            Self::from_big(n)
        }
    }

    impl From<crate::Integer> for rug::Integer {
        fn from(n: crate::Integer) -> Self {
            n.into_big()
        }
    }

    #[test]
    fn integers_pass_to_rug_and_back() {
        for text in ["-7", "-340282366920938463463374607431768211457"] {
            let (ours, theirs): (crate::Integer, Big) =
                (text.parse().unwrap(), text.parse().unwrap());
            assert_eq!(crate::Integer::from(theirs.clone()), ours);
            assert_eq!(Big::from(ours), theirs);
        }
    }
}
