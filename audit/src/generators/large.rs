//! Discriminants of every size that the product answers for, in a fixed order of kinds and sizes.
//!
//! One of them can cost a second, so chance is left only the digits: every run meets every kind,
//! and takes about as long as any other.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::One;
use quadorder_reference::thorup::beyond::arithmetic::{is_probable_prime, kronecker};

use self::Kind::*;
use super::{Source, discriminant_from};

/// The bits of the largest |D| whose class group and regulator the product gives.
pub const TOP_BITS: u64 = 240;

const UNCONDITIONAL_BITS: u64 = Source::UNCONDITIONAL_BITS;

/// From this round of the plan on, which no default run reaches, sizes go up to
/// [`UNCONDITIONAL_BITS`], and those beyond it up to [`DEAR_BITS`], at seconds each.
const FIRST_DEAR_ROUND: usize = 2;
const DEAR_BITS: u64 = 200;

/// In one round of so many, the general ones of the latter go up to [`TOP_BITS`], at minutes each.
const ROUNDS_TO_THE_TOP: usize = 8;

#[derive(Clone, Copy)]
enum Kind {
    /// No special form.
    General,
    /// With several small primes, and so many genera and a shorter period.
    Genera,
    /// A suborder of a small field, whose group has rank 2 or more at this prime.
    Suborder(u64),
    /// n² + 4, whose unit is short and has norm −1.
    SquarePlusFour,
    /// n² − 4 for n ≡ 1 (mod 4). Its unit has norm 1, and the narrow group a further factor.
    SquareMinusFour,
    /// 8q for a prime q = 2n² − 1 with n odd. Its unit has norm 1, and an invariant doubles.
    TwicePrime,
}

const EDGE: RangeInclusive<u64> = UNCONDITIONAL_BITS..=UNCONDITIONAL_BITS;

/// The kind, the sign and the bits. A run of few cases still starts with large ones.
const PLAN: [(Kind, i64, RangeInclusive<u64>); 63] = [
    (Suborder(3), 1, EDGE),
    (Suborder(5), -1, EDGE),
    (General, -1, 102..=104),
    (Genera, 1, 102..=103),
    (General, 1, 42..=56),
    (TwicePrime, 1, 102..=103),
    (Suborder(7), -1, 104..=118),
    (Suborder(5), 1, 104..=118),
    (General, -1, 42..=56),
    (General, 1, 66..=80),
    (SquareMinusFour, 1, 102..=103),
    (Suborder(3), -1, 82..=96),
    (Suborder(7), 1, 82..=96),
    (SquarePlusFour, 1, 102..=103),
    (General, -1, 66..=80),
    (General, 1, 26..=33),
    (General, -1, 26..=33),
    (General, 1, 134..=140),
    (General, -1, 134..=140),
    (Genera, 1, 124..=128),
    (Genera, -1, 124..=128),
    (General, 1, 60..=60),
    (General, -1, 61..=61),
    (Genera, 1, 82..=90),
    (Genera, -1, 102..=110),
    (General, 1, 82..=86),
    (General, -1, 82..=96),
    (Suborder(3), -1, EDGE),
    (Suborder(7), 1, EDGE),
    (Genera, 1, 26..=40),
    (Genera, -1, 26..=40),
    (Genera, 1, 42..=64),
    (Genera, -1, 42..=64),
    (General, 1, 61..=61),
    (General, -1, 60..=60),
    (Suborder(3), 1, 42..=64),
    (Suborder(5), -1, 42..=64),
    (Suborder(5), 1, 66..=80),
    (Suborder(7), -1, 66..=80),
    (TwicePrime, 1, 42..=80),
    (SquareMinusFour, 1, 42..=80),
    (SquarePlusFour, 1, 42..=80),
    (Genera, 1, 66..=80),
    (Genera, -1, 66..=96),
    (General, 1, 34..=40),
    (General, -1, 34..=40),
    (General, 1, 45..=46),
    (General, 1, 62..=64),
    (General, -1, 62..=64),
    (Genera, 1, 102..=103),
    (General, -1, 102..=108),
    (Suborder(3), 1, 104..=118),
    (Suborder(5), -1, 104..=118),
    (General, 1, 50..=72),
    (General, -1, 50..=90),
    (Genera, 1, 50..=72),
    (General, 1, 21..=24),
    (General, -1, 21..=24),
    (Suborder(7), 1, 26..=40),
    (General, -1, 120..=120),
    (SquarePlusFour, 1, 124..=128),
    (Suborder(3), 1, 124..=132),
    (Suborder(5), -1, 124..=132),
];

/// The number of discriminants in one round of the plan.
pub const ROUND: u64 = PLAN.len() as u64;

/// The number of positive ones with an unconditional regulator.
pub const REAL_ROUND: u64 = 32;

fn has_unconditional_regulator(place: u64) -> bool {
    let (_, sign, bits) = &PLAN[place as usize];
    *sign > 0 && *bits.end() <= UNCONDITIONAL_BITS
}

impl Source<'_> {
    /// The bits of the largest D whose regulator the product gives without GRH.
    pub(crate) const UNCONDITIONAL_BITS: u64 = 122;

    /// The plan's discriminant at this place, and an f such that D/f² is small, or else 0.
    pub(crate) fn planned(&mut self, place: u64) -> [BigInt; 2] {
        let (round, place) = (place as usize / PLAN.len(), place as usize % PLAN.len());
        let (kind, sign, mut bits) = PLAN[place].clone();
        if round >= FIRST_DEAR_ROUND && *bits.start() > 80 {
            let (least, most) = match kind {
                _ if *bits.end() <= UNCONDITIONAL_BITS => (*bits.start(), UNCONDITIONAL_BITS),
                General if (round + 1).is_multiple_of(ROUNDS_TO_THE_TOP) => (DEAR_BITS, TOP_BITS),
                _ => (*bits.start(), DEAR_BITS),
            };
            bits = self.pick(&[least..=most, most..=most]);
        }
        let bits = self.range(bits);
        let d = match kind {
            Suborder(p) => return self.suborder(sign, p, bits),
            General => discriminant_from(self.patternless(bits) * sign),
            Genera => {
                let cofactor =
                    self.pick(&[4 * 3 * 5 * 7 * 11 * 13, 5 * 13 * 17 * 29, 16 * 9 * 1001]);
                let rest = discriminant_from(self.patternless(bits) / cofactor * sign);
                discriminant_from(rest * cofactor)
            }
            SquarePlusFour => (self.patternless(bits).sqrt() | BigInt::one()).pow(2) + 4,
            SquareMinusFour => (self.patternless(bits).sqrt() / 4u8 * 4u8 + 1u8).pow(2) - 4,
            TwicePrime => {
                let first = self.patternless(bits - 4).sqrt() | BigInt::one();
                let mut candidates = (0_u32..).map(|k| (&first + 2 * k).pow(2) * 2 - 1);
                candidates.find(is_probable_prime).unwrap_or_default() * 8
            }
        };
        [d, BigInt::ZERO]
    }

    /// As [`Self::planned`], from the [`REAL_ROUND`] positive ones alone.
    pub(crate) fn planned_real(&mut self, place: u64) -> [BigInt; 2] {
        let mut places = (0..ROUND).filter(|&place| has_unconditional_regulator(place));
        let within = places.nth((place % REAL_ROUND) as usize);
        self.planned(place / REAL_ROUND * ROUND + within.expect("the plan has so many"))
    }

    /// A number of exactly so many bits, with no long runs, and away from the ends of that range.
    pub(crate) fn patternless(&mut self, bits: u64) -> BigInt {
        let words =
            (0..bits.div_ceil(64)).map(|_| self.range(0..=u64::MAX) ^ 0x9e37_79b9_7f4a_7c15);
        let digits = words.fold(BigInt::ZERO, |digits, word| (digits << 64) + word);
        let eighth = BigInt::one() << (bits - 3);
        digits % (&eighth * 2) + eighth * 5
    }

    /// Df² and f. A prime q of f adds a cyclic factor of order q − (D/q), less what the unit takes.
    /// These orders share a smooth multiple of p, which also keeps the search for the group short.
    fn suborder(&mut self, sign: i64, p: u64, bits: u64) -> [BigInt; 2] {
        let (d, count) = match sign {
            1 => (BigInt::from(self.pick(&[5, 8, 12, 13, 40, 136, 229])), 3),
            _ => (
                self.pick(&[-3, -4, -7, -23, -47, -71]).into(),
                self.range(2..=3),
            ),
        };
        let mut shared = BigInt::from(2 * p);
        while shared.bits() + 7 < (bits - d.bits()) / 2 / count {
            shared *= self.pick(&[2, 2, 3, 5, 7]);
        }
        let first = self.range(1..=3);
        let candidates = (first..).flat_map(|k| [1, -1].map(|chi| (&shared * k + chi, chi)));
        let primes = candidates.filter(|(q, chi)| is_probable_prime(q) && kronecker(&d, q) == *chi);
        let mut f = BigInt::one();
        for (q, _) in primes.take(count as usize) {
            if (&d * (&f * &q).pow(2)).bits() <= bits {
                f *= q;
            }
        }
        f <<= (bits - (&d * &f * &f).bits()) / 2;
        [d * &f * &f, f]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn later_rounds_reach_the_limits() {
        let largest = |round: u64| {
            let places = round * ROUND..(round + 1) * ROUND;
            let bits = places.map(|place| Source::new(&[255; 200]).planned(place)[0].bits());
            bits.max().unwrap()
        };
        assert!(largest(1) <= 140);
        assert_eq!([2, 7].map(largest), [DEAR_BITS, TOP_BITS]);
    }

    #[test]
    fn the_plan_gives_discriminants_of_its_signs_and_sizes() {
        let real = (0..ROUND).filter(|&place| has_unconditional_regulator(place));
        assert_eq!(real.count() as u64, REAL_ROUND);
        for byte in [0, 77, 255] {
            for (place, (_, sign, bits)) in (0..).zip(&PLAN) {
                let [d, _] = Source::new(&[byte; 200]).planned(place);
                assert_eq!(discriminant_from(d.clone()), d);
                assert!(&d * sign > BigInt::ZERO, "{d}");
                assert!((bits.start() - 1..=*bits.end()).contains(&d.bits()), "{d}");
            }
        }
    }
}
