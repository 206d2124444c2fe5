//! How large a compact number is: its logarithm and its number of digits.

use super::Compact;
use crate::base::log::{FRACTION_BITS, Log, Scaled};
use crate::base::long_log::LongLog;
use crate::base::real::{Decimal, Poll, ln_fixed, ln_polled, unpolled};
use crate::{Budget, Error, Integer, Limit, Number, Result};

/// The most squarings that a rough logarithm and its error stay in range for, as each doubles both.
const MOST_ROUGH_SQUARINGS: usize = 44;

/// A positive number, mantissa · 2^exponent.
struct Leading {
    mantissa: Integer,
    exponent: Integer,
}

impl Leading {
    /// The number top/bottom · 2^exponent, to at least `bits` bits.
    fn ratio(top: Integer, bottom: &Integer, exponent: Integer, bits: u64) -> Self {
        let shift = (bits + 1 + bottom.bits()) as i64 - top.bits() as i64;
        let top = top.shl(shift.max(0) as u64).shr((-shift).max(0) as u64);
        Self {
            mantissa: top.div_floor(bottom),
            exponent: exponent - shift,
        }
    }
}

impl Compact {
    /// The number of decimal digits in the integer part of the larger of |value| and |conjugate|.
    ///
    /// For a unit (t + u√D)/2 that is the length of t, unless t is a power of ten.
    pub fn digits(&self) -> Integer {
        if self.last.is_zero() {
            return Integer::ONE;
        }
        let [mine, conjugates] = [self, &self.conjugate()].map(Self::decimal_exponent);
        mine.max(conjugates).max(Integer::ZERO) + 1
    }

    /// The logarithm ln |value|, cut towards zero after `places` decimal places, with every digit right.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidArgument`](crate::ErrorKind::InvalidArgument) for 0; [`Limit::Places`].
    pub fn logarithm(&self, places: u64, budget: &Budget) -> Result<String> {
        Ok(self.decimal_logarithm(places, budget)?.to_string())
    }

    pub(crate) fn decimal_logarithm(&self, places: u64, budget: &Budget) -> Result<Decimal> {
        let places = checked_places(places, budget)?;
        if self.last.is_zero() {
            return Err(Error::invalid("0 has no logarithm"));
        }
        // A logarithm other than 0 is transcendental, so enough spare bits decide every digit.
        let mut spare = 16;
        // The limit on places bounds the work.
        let meter = budget.shared_meter("the logarithm");
        let poll = &mut |bits| meter.charge(bits);
        loop {
            let bits = u64::from(places) * 3322 / 1000 + spare;
            let value = self.ln_polled(bits, poll)?;
            if let Some(cut) = Decimal::between(&(&value - 3), &(&value + 3), bits, places) {
                return Ok(cut);
            }
            spare *= 2;
        }
    }

    /// The logarithm ln |value/conjugate|, for D > 0 and a value other than 0.
    pub(crate) fn ln_over_conjugate(&self) -> LongLog {
        if self.chain.len() > MOST_ROUGH_SQUARINGS {
            return self.precise_ln_over_conjugate();
        }
        let root = Scaled::sqrt(self.order().discriminant());
        let ratio = self.levels().fold(Log::default(), |total, factor| {
            let norm = Scaled::new(&factor.numerator_norm().abs());
            total.times(2) + Log::ln_over_conjugate(factor.x(), factor.y(), root, norm)
        });
        ratio.into()
    }

    /// The logarithm ln |value/conjugate| to the last place, however the number is written, at a higher cost.
    pub(crate) fn precise_ln_over_conjugate(&self) -> LongLog {
        let [mine, other] = [self, &self.conjugate()].map(|n| n.ln(FRACTION_BITS.into()));
        LongLog {
            value: mine - other,
            error: 6.into(),
        }
    }

    /// The sign of |value| − |conjugate|, exactly, for D > 0 and a value other than 0.
    pub(crate) fn compare_with_conjugate(&self, budget: &Budget) -> Result<i8> {
        let ratio = self.ln(8) - self.conjugate().ln(8);
        if ratio.abs() > 6 {
            return Ok(ratio.signum());
        }
        // Both are then about the root of the norm, so the number is short.
        let number = self.expand(budget)?;
        Ok(number.x().signum() * number.y().signum())
    }

    pub(crate) fn check_digits(&self, what: &str, budget: &Budget) -> Result<()> {
        if self.last.is_zero() {
            return Ok(());
        }
        let limit = budget.limit(Limit::Digits);
        let bits = |number: &Self| {
            let leading = unpolled(|poll| number.leading(1, poll));
            leading.exponent + Integer::from(leading.mantissa.bits())
        };
        // A digit is more than three bits.
        if bits(self).max(bits(&self.conjugate())) < 3 * Integer::from(limit) {
            return Ok(());
        }
        let digits = self.digits();
        if digits.saturating_u64() <= limit {
            return Ok(());
        }
        Err(budget.exceeded(Limit::Digits, format!("{what} has {digits} digits")))
    }

    /// The exponent ⌊log₁₀ |value|⌋ if that is positive, and otherwise some integer that is not positive.
    fn decimal_exponent(&self) -> Integer {
        let mut bits = 128 + self.chain.len() as u64;
        loop {
            let (value, ten) = (self.ln(bits), ln_fixed(&Integer::from(10), 0, bits));
            let (lower, upper) = (
                (&value - 3).div_floor(&(&ten + 2)),
                (value + 3).div_floor(&(ten - 2)),
            );
            if lower == upper || !upper.is_positive() {
                return upper;
            }
            // No precision tells a power of ten from its neighbours; but such a number is short.
            if let Ok(exponent) = u32::try_from(&upper)
                && u64::from(exponent) <= self.norm().digits_bound()
                && self.is_power_of_ten(exponent)
            {
                return upper;
            }
            bits *= 2;
        }
    }

    fn is_power_of_ten(&self, exponent: u32) -> bool {
        let square = Number::integer(self.order(), Integer::from(100).pow(exponent));
        let unlimited = Budget::default().without_digit_limit();
        let is_rational = || self.expand(&unlimited).is_ok_and(|n| n.y().is_zero());
        self.norm() == square && (!self.order().is_real() || is_rational())
    }

    /// The logarithm ln |value| in units of 2^−precision, off by less than 3.
    pub(crate) fn ln(&self, precision: u64) -> Integer {
        unpolled(|poll| self.ln_polled(precision, poll))
    }

    fn ln_polled<E>(&self, precision: u64, poll: Poll<E>) -> Result<Integer, E> {
        let leading = self.leading(precision, poll)?;
        ln_polled(&leading.mantissa, &leading.exponent, precision, poll)
    }

    /// The leading bits of |value|, with a relative error below 2^−(precision + 1). Each factor adds at
    /// most four truncations and each squaring doubles the error so far, so one bit a factor is lost.
    fn leading<E>(&self, precision: u64, poll: Poll<E>) -> Result<Leading, E> {
        let bits = precision + self.chain.len() as u64 + 6;
        poll(bits)?;
        let root = self.order().discriminant().abs().shl(2 * bits).isqrt();
        let one = Leading {
            mantissa: Integer::ONE,
            exponent: Integer::ZERO,
        };
        self.levels().try_fold(one, |so_far, factor| {
            poll(bits)?;
            let (square, exponent) = (so_far.mantissa.square(), 2 * so_far.exponent);
            let (scale, z) = (bits as i64, factor.z());
            if !self.order().is_real() {
                let size = factor.numerator_norm().shl(2 * bits).isqrt();
                return Ok(Leading::ratio(square * size, z, exponent - scale, bits));
            }
            let larger = factor.x().abs().shl(bits) + factor.y().abs() * &root;
            if factor.x().signum() * factor.y().signum() >= 0 {
                return Ok(Leading::ratio(square * larger, z, exponent - scale, bits));
            }
            // The terms would cancel, so divide the norm by the conjugate.
            let top = square * factor.numerator_norm().abs();
            Ok(Leading::ratio(top, &(larger * z), exponent + scale, bits))
        })
    }
}

pub(crate) fn checked_places(places: u64, budget: &Budget) -> Result<u32> {
    budget.check(Limit::Places, places, "the logarithm")?;
    u32::try_from(places)
        .map_err(|_| budget.exceeded(Limit::Places, "no limit allows 2^32 places or more"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Order;

    /// (3/7)^(2^k), in which each squaring doubles the first rounding.
    fn squared_fraction(squarings: usize) -> Compact {
        let order = Order::new(5).unwrap();
        let mut factors = vec![Number::integer(&order, 1); squarings];
        factors.insert(0, Number::rational(&order, 3.into(), 7.into()));
        let last = factors.pop().unwrap();
        Compact::from_parts(factors, last)
    }

    #[test]
    fn the_leading_bits_are_as_good_as_promised() {
        for (squarings, precision) in (0..6).flat_map(|k| (1..40).map(move |p| (k, p))) {
            let Leading { mantissa, exponent } =
                unpolled(|poll| squared_fraction(squarings).leading(precision, poll));
            let [top, bottom] = [3, 7].map(|n| Integer::from(n).pow(1 << squarings));
            let exact = top.shl(exponent.saturating_u64());
            let error = (mantissa * bottom - &exact).abs();
            assert!(error.shl(precision + 1) < exact, "{squarings}, {precision}");
        }
    }

    #[test]
    fn a_ratio_has_the_bits_asked_for_and_hardly_more() {
        for (top, bottom) in [(1, 1), (1, 255), (255, 128), (128, 255), (1_i64 << 40, 3)] {
            let found = Leading::ratio(top.into(), &bottom.into(), 0.into(), 20)
                .mantissa
                .bits();
            assert!((21..=22).contains(&found), "{top}/{bottom}: {found}");
        }
    }

    #[test]
    fn the_comparison_with_the_conjugate_is_exact_and_writes_out_nothing_long() {
        let (order, budget) = (Order::new(5).unwrap(), Budget::default());
        for (x, y) in [(1, 1), (1, -1), (-1, 1), (1, 0), (0, 1)] {
            let nearly_balanced =
                Number::from_parts(&order, Integer::ONE.shl(99) * x, y.into(), 1.into());
            assert_eq!(
                Compact::from(nearly_balanced).compare_with_conjugate(&budget),
                Ok((x * y) as i8)
            );
        }
        let long = order
            .compact_unit(&budget)
            .unwrap()
            .unit_power(&Integer::ONE.shl(40));
        assert_eq!(
            [
                long.compare_with_conjugate(&budget),
                long.conjugate().compare_with_conjugate(&budget)
            ],
            [Ok(1), Ok(-1)]
        );
    }
}
