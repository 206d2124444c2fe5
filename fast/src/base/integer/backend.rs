//! The one place that knows whether big integers come from num-bigint or from GMP.
//!
//! Both types have the arithmetic and shift operators; this module supplies the rest.

pub(super) use chosen::*;

#[cfg(not(feature = "gmp"))]
mod chosen {
    use num_bigint::BigInt;
    use num_integer::Integer;
    use num_traits::{Signed, ToPrimitive};

    pub type Big = BigInt;

    pub fn to_i128(n: &Big) -> Option<i128> {
        n.to_i128()
    }

    pub fn is_negative(n: &Big) -> bool {
        n.is_negative()
    }

    pub fn bits(n: &Big) -> u64 {
        n.bits()
    }

    pub fn is_odd(n: &Big) -> bool {
        n.is_odd()
    }

    pub fn trailing_zeros(n: &Big) -> u64 {
        n.trailing_zeros().unwrap_or(0)
    }

    pub fn shift_left(n: &Big, bits: usize) -> Big {
        n << bits
    }

    pub fn shift_right(n: &Big, bits: usize) -> Big {
        n >> bits
    }

    /// num-bigint divides long operands at full length however short the quotient is, as it is in
    /// every step along a cycle. Their leading bits give that quotient to within 1.
    pub fn div_mod_floor(n: &Big, d: &Big) -> (Big, Big) {
        let needed = n.bits().saturating_sub(d.bits()) + 64;
        if d.bits() < 2048.max(2 * needed) {
            return n.div_mod_floor(d);
        }
        let shift = d.bits() - needed;
        let mut q: Big = (n >> shift).div_floor(&(d >> shift)) - 1;
        let mut r = n - &q * d;
        while r.magnitude() >= d.magnitude() {
            q += 1;
            r -= d;
        }
        (q, r)
    }

    pub fn div_exact(n: &Big, d: &Big) -> Big {
        div_mod_floor(n, d).0
    }

    /// num-bigint's own gcd is binary, and quadratic in the larger operand.
    pub fn gcd(_: &Big, _: &Big) -> Option<Big> {
        None
    }

    /// num-bigint's own root starts from a floating-point guess and iterates at full length.
    pub fn sqrt(_: &Big) -> Option<Big> {
        None
    }

    pub fn parse_digits(digits: &str) -> Option<Big> {
        digits.parse().ok()
    }

    pub fn from_bigint(n: BigInt) -> Big {
        n
    }

    pub fn to_bigint(n: &Big) -> BigInt {
        n.clone()
    }
}

#[cfg(feature = "gmp")]
mod chosen {
    use num_bigint::{BigInt, Sign};
    use rug::Complete;
    use rug::integer::Order::Lsf;

    pub type Big = rug::Integer;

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

    pub fn gcd(m: &Big, n: &Big) -> Option<Big> {
        Some(m.gcd_ref(n).complete())
    }

    pub fn sqrt(n: &Big) -> Option<Big> {
        Some(n.sqrt_ref().complete())
    }

    pub fn parse_digits(digits: &str) -> Option<Big> {
        digits.parse().ok()
    }

    pub fn from_bigint(n: BigInt) -> Big {
        let (sign, digits) = n.to_u64_digits();
        let magnitude = Big::from_digits(&digits, Lsf);
        if sign == Sign::Minus {
            -magnitude
        } else {
            magnitude
        }
    }

    pub fn to_bigint(n: &Big) -> BigInt {
        let sign = if n.is_negative() {
            Sign::Minus
        } else {
            Sign::Plus
        };
        BigInt::new(sign, n.to_digits(Lsf))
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
