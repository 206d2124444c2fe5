//! Products and powers of proper classes, on the narrowest integers that hold them.

use std::mem::swap;

use super::big::{BigComposer, BigForm};
use super::compose::{Composer, Form, giant_width};
use crate::base::budget::Meter;
use crate::base::word::Word;
use crate::tuning::Width;
use crate::{Integer, Order, Result};

/// A reduced form (a, b, c) with a > 0, which stands for (−a, b, −c) if `negative`.
#[derive(Clone, Debug)]
pub(crate) struct Oriented<F> {
    pub(crate) form: F,
    pub(crate) negative: bool,
}

type Class = Oriented<Form<Integer>>;

/// An operation on a class.
pub(crate) enum Job<'a> {
    Times(&'a Class),
    /// The power with this exponent, which is above 0.
    Power(&'a Integer),
    Squarings(u64),
}

impl Job<'_> {
    /// Applies the operation to a primitive class. Work beyond the limit is refused before it starts.
    pub(crate) fn run(&self, order: &Order, class: &Class, meter: &mut Meter) -> Result<Class> {
        match giant_width(order, meter.budget()) {
            Width::Bits64 => self.run_in(Composer::<i64>::new(order), order, class, meter),
            Width::Bits128 => self.run_in(Composer::<i128>::new(order), order, class, meter),
            Width::Big => {
                let group = BigComposer::new(order.is_real(), order.root());
                self.run_in(group, order, class, meter)
            }
        }
    }

    fn run_in<G: Group>(
        &self,
        mut group: G,
        order: &Order,
        class: &Class,
        meter: &mut Meter,
    ) -> Result<Class> {
        let (mut result, cost) = (G::enter(order, class), G::cost(order));
        match *self {
            Self::Times(other) => {
                meter.foresee(cost)?;
                group.multiply(&mut result, &G::enter(order, other));
            }
            Self::Power(exponent) => result = power(group, order, result, exponent, meter)?,
            Self::Squarings(count) => {
                meter.foresee(cost.saturating_mul(count))?;
                for _ in 0..count {
                    meter.charge(cost)?;
                    group.square(&mut result);
                }
            }
        }
        Ok(G::leave(&result))
    }
}

/// The power of a class, from the left by signed odd digits, since an inverse costs next to nothing.
fn power<G: Group>(
    mut group: G,
    order: &Order,
    base: Oriented<G::Form>,
    exponent: &Integer,
    meter: &mut Meter,
) -> Result<Oriented<G::Form>> {
    let (bits, cost) = (exponent.bits(), G::cost(order));
    let products = |width: u32| (1 << (width - 2)) + bits / u64::from(width + 1);
    let width = (2..=10).min_by_key(|&width| products(width)).unwrap_or(2);
    meter.foresee(cost.saturating_mul(bits + products(width)))?;

    let composer = Composer::<Integer>::new(order);
    let (mut odd_power, mut square) = (base.clone(), base);
    let mut table = Vec::with_capacity(1 << (width - 2));
    for index in 0..1 << (width - 2) {
        meter.charge(cost)?;
        if index == 1 {
            group.square(&mut square);
        }
        if index > 0 {
            group.multiply(&mut odd_power, &square);
        }
        let mut inverse = G::leave(&odd_power);
        inverse.form = composer.conjugate(&inverse.form);
        table.push([odd_power.clone(), G::enter(order, &inverse)]);
    }
    let entry = |digit: i16| &table[usize::from(digit.unsigned_abs() / 2)][usize::from(digit < 0)];

    let mut digits = signed_digits(exponent, width);
    let mut result = G::enter(order, &G::leave(entry(digits.pop().unwrap_or(1))));
    for &digit in digits.iter().rev() {
        meter.charge(cost << u8::from(digit != 0))?;
        group.square(&mut result);
        if digit != 0 {
            group.multiply(&mut result, entry(digit));
        }
    }
    Ok(result)
}

/// Binary digits of n > 0, lowest first, that are 0, or odd and below 2^(width − 1) in size. Of
/// `width` in a row at most one is not 0, and the last is not.
fn signed_digits(n: &Integer, width: u32) -> Vec<i16> {
    let mut limbs = Vec::with_capacity(n.bits().div_ceil(64) as usize);
    n.append_limbs(&mut limbs);
    let bit = |place: usize| {
        limbs
            .get(place / 64)
            .map_or(0, |limb| (limb >> (place % 64) & 1) as i16)
    };
    let (length, width) = (n.bits() as usize, width as usize);
    let (mut digits, mut carry) = (Vec::with_capacity(length + 2 * width), 0);
    while digits.len() < length || carry != 0 {
        let place = digits.len();
        if bit(place) == carry {
            digits.push(0);
            continue;
        }
        let window = carry + (0..width).map(|i| bit(place + i) << i).sum::<i16>();
        carry = window >> (width - 1);
        digits.push(window - (carry << width));
        digits.resize(place + width, 0);
    }
    while digits.pop_if(|digit| *digit == 0).is_some() {}
    digits
}

/// The classes of one discriminant, on one kind of integer.
trait Group {
    type Form: Clone;

    fn cost(order: &Order) -> u64;
    fn enter(order: &Order, class: &Class) -> Oriented<Self::Form>;
    fn leave(class: &Oriented<Self::Form>) -> Class;
    fn square(&mut self, class: &mut Oriented<Self::Form>);
    fn multiply(&mut self, class: &mut Oriented<Self::Form>, other: &Oriented<Self::Form>);
}

impl<F> Oriented<F> {
    fn map<G>(&self, convert: impl FnOnce(&F) -> G) -> Oriented<G> {
        let (form, negative) = (convert(&self.form), self.negative);
        Oriented { form, negative }
    }
}

impl<W: Word> Group for Composer<W> {
    type Form = Form<W>;

    fn cost(order: &Order) -> u64 {
        Self::new(order).cost()
    }

    fn enter(_: &Order, class: &Class) -> Oriented<Form<W>> {
        class.map(Form::convert)
    }

    fn leave(class: &Oriented<Form<W>>) -> Class {
        class.map(Form::convert)
    }

    fn square(&mut self, class: &mut Oriented<Form<W>>) {
        let (form, by) = Self::square(self, &class.form);
        (class.form, class.negative) = (form, by.to.is_below_zero());
    }

    fn multiply(&mut self, class: &mut Oriented<Form<W>>, other: &Oriented<Form<W>>) {
        let (form, by) = self.compose(&class.form, &other.form);
        class.form = form;
        class.negative ^= other.negative ^ by.to.is_below_zero();
    }
}

impl Group for BigComposer {
    type Form = BigForm;

    fn cost(order: &Order) -> u64 {
        Composer::<Integer>::new(order).cost()
    }

    fn enter(order: &Order, class: &Class) -> Oriented<BigForm> {
        class.map(|form| {
            let mut buffer = BigForm::with_room(Self::room(order.root()));
            form.store(&mut buffer);
            buffer
        })
    }

    fn leave(class: &Oriented<BigForm>) -> Class {
        class.map(Form::from_big)
    }

    fn square(&mut self, class: &mut Oriented<BigForm>) {
        Self::square(self, &class.form);
        swap(&mut class.form, &mut self.form);
        class.negative = self.negated;
    }

    fn multiply(&mut self, class: &mut Oriented<BigForm>, other: &Oriented<BigForm>) {
        self.compose(&class.form, &other.form);
        swap(&mut class.form, &mut self.form);
        class.negative ^= other.negative ^ self.negated;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signed_digits_add_up_and_are_sparse_at_every_width() {
        let long = [
            Integer::from(3).pow(200),
            Integer::ONE.shl(192) - 1,
            Integer::ONE.shl(128),
        ];
        for n in (1..1100).map(Integer::from).chain(long) {
            for width in 2..=10 {
                let digits = signed_digits(&n, width);
                let sum = digits
                    .iter()
                    .rfold(Integer::ZERO, |sum, &d| sum * 2 + i64::from(d));
                assert_eq!(sum, n);
                assert!(
                    digits
                        .iter()
                        .all(|&d| d == 0 || d % 2 != 0 && d.abs() < 1 << (width - 1))
                );
                let used = |window: &[i16]| window.iter().filter(|&&d| d != 0).count();
                assert!(
                    digits
                        .windows(width as usize)
                        .all(|window| used(window) <= 1)
                );
            }
        }
    }
}
