//! Integers that are changed in place, so that a loop over them allocates nothing.
//!
//! The back ends make a new value for each result. These are for operands of a few thousand bits,
//! where that would cost as much as the arithmetic, and use schoolbook methods only.

use std::cmp::Ordering;

use super::Integer;

/// A sign, and digits in base 2⁶⁴, lowest first. No digit leads with 0, and 0 is not negative.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Limbs {
    pub(super) negative: bool,
    pub(super) digits: Vec<u64>,
}

impl From<&Integer> for Limbs {
    fn from(n: &Integer) -> Self {
        let mut limbs = Self::default();
        limbs.load(n);
        limbs
    }
}

impl Limbs {
    /// The number 0, with room for one of this many bits.
    pub(crate) fn with_room(bits: u64) -> Self {
        Self {
            negative: false,
            digits: Vec::with_capacity(bits as usize / 64 + 4),
        }
    }

    pub(crate) fn load(&mut self, n: &Integer) {
        self.negative = n.is_negative();
        self.digits.clear();
        n.append_limbs(&mut self.digits);
    }

    pub(crate) fn to_integer(&self) -> Integer {
        Integer::from_limbs(self.negative, &self.digits)
    }

    #[inline]
    pub(crate) fn set(&mut self, other: &Self) {
        self.set_magnitude(other);
        self.negative = other.negative;
    }

    #[inline]
    pub(crate) fn set_magnitude(&mut self, other: &Self) {
        self.negative = false;
        self.digits.clear();
        self.digits.extend_from_slice(&other.digits);
    }

    #[inline]
    pub(crate) fn set_word(&mut self, n: u64) {
        self.negative = false;
        self.digits.clear();
        if n != 0 {
            self.digits.push(n);
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        !self.negative && self.digits == [1]
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.negative
    }

    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        let unused = self.digits.last().map_or(0, |top| top.leading_zeros());
        64 * self.digits.len() as u64 - u64::from(unused)
    }

    #[inline]
    pub(crate) fn cmp_magnitude(&self, other: &Self) -> Ordering {
        let by_length = self.digits.len().cmp(&other.digits.len());
        by_length.then_with(|| self.digits.iter().rev().cmp(other.digits.iter().rev()))
    }

    #[inline]
    pub(crate) fn negate_if(&mut self, condition: bool) {
        self.negative ^= condition && !self.is_zero();
    }

    #[inline]
    pub(crate) fn add(&mut self, other: &Self) {
        self.add_signed(other, other.negative);
    }

    #[inline]
    pub(crate) fn sub(&mut self, other: &Self) {
        self.add_signed(other, !other.negative);
    }

    fn add_signed(&mut self, other: &Self, negative: bool) {
        if self.digits.len() < other.digits.len() {
            self.digits.resize(other.digits.len(), 0);
        }
        if self.negative == negative {
            if add_digits(&mut self.digits, &other.digits) {
                self.digits.push(1);
            }
            return;
        }
        if sub_digits(&mut self.digits, &other.digits) {
            self.digits.iter_mut().for_each(|digit| *digit = !*digit);
            add_digits(&mut self.digits, &[1]);
            self.negative = negative;
        }
        self.trim();
    }

    pub(crate) fn double(&mut self) {
        let mut carry = 0;
        for digit in &mut self.digits {
            (*digit, carry) = (*digit << 1 | carry, *digit >> 63);
        }
        if carry != 0 {
            self.digits.push(carry);
        }
    }

    /// Divides an even number by 2.
    pub(crate) fn halve(&mut self) {
        let mut carry = 0;
        for digit in self.digits.iter_mut().rev() {
            (*digit, carry) = (*digit >> 1 | carry, *digit << 63);
        }
        self.trim();
    }

    pub(crate) fn set_product(&mut self, m: &Self, n: &Self) {
        let (short, long) = match m.digits.len() < n.digits.len() {
            true => (&m.digits, &n.digits),
            false => (&n.digits, &m.digits),
        };
        self.negative = m.negative != n.negative;
        self.digits.clear();
        self.digits.resize(short.len() + long.len(), 0);
        for (place, &factor) in short.iter().enumerate() {
            let row = &mut self.digits[place..=place + long.len()];
            let mut carry = 0;
            for (sum, &digit) in row.iter_mut().zip(long) {
                (*sum, carry) = digit.carrying_mul_add(factor, *sum, carry);
            }
            row[long.len()] = carry;
        }
        self.trim();
    }

    /// Divides by a positive divisor, and leaves the remainder in [0, divisor) in `self`.
    pub(crate) fn div_mod(&mut self, divisor: &Self, quotient: &mut Self) {
        self.div_truncated(divisor, quotient);
        if self.negative {
            self.add(divisor);
            quotient.digits.push(0);
            add_digits(&mut quotient.digits, &[1]);
            quotient.negative = true;
            quotient.trim();
        }
    }

    /// Divides with the quotient rounded towards 0, and leaves the remainder in `self`. The divisor
    /// is not 0. Only the leading digits, which give each digit of the quotient, are normalised.
    pub(crate) fn div_truncated(&mut self, divisor: &Self, quotient: &mut Self) {
        quotient.set_word(0);
        let (length, by) = (divisor.digits.len(), &divisor.digits[..]);
        let Some(last) = self.digits.len().checked_sub(length) else {
            return;
        };
        let shift = by[length - 1].leading_zeros();
        let [high, low] = [1, 2].map(|back| shifted_digit(by, length.wrapping_sub(back), shift));
        quotient.negative = self.negative != divisor.negative;
        quotient.digits.resize(last + 1, 0);
        self.digits.push(0);
        for place in (0..=last).rev() {
            let rest = &mut self.digits[place..=place + length];
            let leading =
                [0, 1, 2].map(|back| shifted_digit(rest, length.wrapping_sub(back), shift));
            let mut digit = trial_digit(leading, high, low);
            if digit == 0 {
                continue;
            }
            let mut carry = 0;
            for (difference, &term) in rest.iter_mut().zip(by) {
                let (product, above) = term.carrying_mul(digit, carry);
                let (result, borrow) = difference.overflowing_sub(product);
                (*difference, carry) = (result, above + u64::from(borrow));
            }
            if std::mem::take(&mut rest[length]) < carry {
                add_digits(&mut rest[..length], by);
                digit -= 1;
            }
            quotient.digits[place] = digit;
        }
        self.digits.truncate(length);
        self.trim();
        quotient.trim();
    }

    #[inline]
    pub(super) fn trim(&mut self) {
        while self.digits.pop_if(|top| *top == 0).is_some() {}
        self.negative &= !self.is_zero();
    }
}

/// The digit at `place` of the number times 2^shift, for shift < 64. Any place will do.
#[inline(always)]
pub(super) fn shifted_digit(digits: &[u64], place: usize, shift: u32) -> u64 {
    let at = |place| u128::from(digits.get(place).copied().unwrap_or(0u64));
    ((at(place) << 64 | at(place.wrapping_sub(1))) << (shift & 63) >> 64) as u64
}

/// The next digit of a quotient, or rarely one more, from three digits over two with high ≥ 2⁶³.
#[inline(always)]
fn trial_digit([first, second, third]: [u64; 3], high: u64, low: u64) -> u64 {
    let (top, high) = (
        u128::from(first) << 64 | u128::from(second),
        u128::from(high),
    );
    if top < high {
        return 0;
    }
    let mut digit = (top / high).min(u64::MAX.into());
    let mut rest = top - digit * high;
    while rest >> 64 == 0 && digit * u128::from(low) > (rest << 64 | u128::from(third)) {
        (digit, rest) = (digit - 1, rest + high);
    }
    digit as u64
}

/// Adds a term that is no longer, and returns the carry.
#[inline]
fn add_digits(sum: &mut [u64], term: &[u64]) -> bool {
    ripple(sum, term, u64::carrying_add)
}

/// Subtracts a term that is no longer, and returns the borrow.
#[inline]
fn sub_digits(difference: &mut [u64], term: &[u64]) -> bool {
    ripple(difference, term, u64::borrowing_sub)
}

#[inline(always)]
fn ripple(digits: &mut [u64], term: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (low, high) = digits.split_at_mut(term.len());
    let mut carry = false;
    for (digit, &other) in low.iter_mut().zip(term) {
        (*digit, carry) = step(*digit, other, carry);
    }
    for digit in high {
        (*digit, carry) = step(*digit, 0, carry);
    }
    carry
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// Every number of up to `length` digits from among those at which carries and trial digits turn.
    pub(crate) fn edge_numbers(length: u32) -> Vec<Integer> {
        let edges = [0, 1, (1 << 63) - 1, 1 << 63, u64::MAX];
        let digits =
            |index: usize| (0..length).map(move |place| edges[index / 5usize.pow(place) % 5]);
        let number = |index| Integer::from_limbs(false, &Vec::from_iter(digits(index)));
        (0..5usize.pow(length)).map(number).collect()
    }

    #[test]
    fn arithmetic_in_place_agrees_with_the_back_end() {
        let signed =
            |length| Vec::from_iter(edge_numbers(length).into_iter().flat_map(|n| [-&n, n]));
        let (long, short) = (signed(4), signed(3));
        for (m, n) in long.iter().flat_map(|m| short.iter().map(move |n| (m, n))) {
            let (x, y) = (Limbs::from(m), Limbs::from(n));
            let [mut sum, mut difference, mut product, mut rest, mut quotient] =
                [(); 5].map(|()| x.clone());
            sum.add(&y);
            difference.sub(&y);
            product.set_product(&x, &y);
            assert_eq!(
                [sum, difference, product],
                [m + n, m - n, m * n].each_ref().map(Limbs::from)
            );
            if n.is_positive() {
                rest.div_mod(&y, &mut quotient);
                let (q, r) = m.div_mod_floor(n);
                assert_eq!([quotient, rest], [&q, &r].map(Limbs::from), "{m} / {n}");
            }
        }
        for n in &long {
            let mut x = Limbs::from(n);
            x.double();
            assert_eq!((x.to_integer(), x.bits()), (n * 2, (n * 2).bits()));
            x.halve();
            assert_eq!(x, Limbs::from(n));
        }
    }
}
