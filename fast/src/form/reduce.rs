//! Reduction and cycles of forms, through the continued fraction of the root.

use super::Form;
use crate::arith::product_cost;
use crate::base::budget::Meter;
use crate::matrix::square::{self, Square};
use crate::{Budget, Integer, Limit, Result};

impl Form {
    /// Whether the root is reduced (KVADR 5.7).
    ///
    /// For D > 0 that is 0 < η < 1 and η′ < −1, or |√D − 2a| < b < √D with a > 0; Gauss and PARI
    /// allow a < 0 too. For D < 0 it is −a < b ≤ a ≤ c with b ≥ 0 if a = c, for the form or, if it
    /// is negative definite, its negative.
    pub fn is_reduced(&self) -> bool {
        let Self { a, b, c, order } = self;
        if order.is_real() {
            let root = order.root();
            return b <= root && a * 2 <= root + b && *root < a * 2 + b;
        }
        let [a, b, c] = [a, b, c].map(|n| n * i64::from(a.signum()));
        -&a < b && b <= a && (a < c || a == c && !b.is_negative())
    }

    /// A reduced form G, and the T of determinant 1 that transforms this form to it (KVADR 5.8).
    ///
    /// For D < 0, G is the only one in the class. For D > 0 its root is the first reduced even
    /// remainder of η, so a reduced form stays as it is. The cost is that of Euclid's algorithm.
    ///
    /// # Errors
    /// The work passes [`Limit::Steps`].
    pub fn reduce(&self, budget: &Budget) -> Result<(Self, [[Integer; 2]; 2])> {
        self.reduce_within(&mut budget.meter(Limit::Steps, "reducing the form"))
    }

    pub(crate) fn reduce_within(&self, meter: &mut Meter) -> Result<(Self, Square)> {
        let (mut form, mut matrix) = (self.clone(), square::identity());
        let shift = form.translate();
        matrix[0][1] = shift;
        while !form.is_reduced() {
            if let Some((nearer, steps)) = form.lehmer_steps(meter)? {
                (form, matrix) = (nearer, square::product(&matrix, &steps));
                continue;
            }
            meter.charge(2 * form.step_cost() + matrix[0][1].bits() / 16)?;
            form.advance(&mut matrix);
            if form.order.is_real() {
                form.advance(&mut matrix);
            }
        }
        Ok((form, matrix))
    }

    /// The reduced forms that are properly equivalent to this one, from what
    /// [`reduce`](Self::reduce) gives: the even remainders of the root (KVADR 3.10). A definite
    /// form has one. There can be about √D, at two divisions each and in constant memory.
    ///
    /// # Errors
    /// Reduction passes [`Limit::Steps`]. The iterator ends with an error at [`Limit::Search`].
    pub fn cycle(&self, budget: &Budget) -> Result<impl Iterator<Item = Result<Self>>> {
        Ok(self.reduce(budget)?.0.remainders(2, budget))
    }

    /// The reduced forms at every remainder of the root, where [`cycle`](Self::cycle) has the even
    /// ones. For D > 0 they are those that are weakly equivalent to this one.
    ///
    /// # Errors
    /// As for `cycle`.
    pub fn weak_cycle(&self, budget: &Budget) -> Result<impl Iterator<Item = Result<Self>>> {
        Ok(self.reduce(budget)?.0.remainders(1, budget))
    }

    fn remainders(self, stride: u64, budget: &Budget) -> impl Iterator<Item = Result<Self>> {
        let mut meter = budget.meter(Limit::Search, "the cycle");
        let mut pending = Some(self.clone());
        std::iter::from_fn(move || {
            let form = pending.take()?;
            if form.order.is_real() {
                let mut next = form.clone();
                for _ in 0..stride {
                    next.next_remainder();
                }
                if let Err(error) = meter.charge(stride * next.step_cost()) {
                    return Some(Err(error));
                }
                pending = (next != self).then_some(next);
            }
            Some(Ok(form))
        })
    }

    pub(super) fn step_cost(&self) -> u64 {
        12 + 6 * product_cost(&self.a, &Integer::ONE).max(product_cost(&self.c, &Integer::ONE))
    }

    /// Subtracts from the root its floor, or for D < 0 the integer nearest to its real part, and returns that.
    pub(super) fn translate(&mut self) -> Integer {
        let offset = match self.order.is_real() {
            true => self.order.root() + i64::from(self.a.is_negative()),
            false => self.a.clone(),
        };
        let x = (offset - &self.b).div_floor(&(&self.a * 2));
        let ax = &self.a * &x;
        self.b += &ax;
        self.c += &self.b * &x;
        self.b += ax;
        x
    }

    /// Takes the root to its next remainder 1/η − x, or −1/η − x for D < 0, and returns the integer x.
    pub(super) fn next_remainder(&mut self) -> Integer {
        let [a, b, c] = [&mut self.a, &mut self.b, &mut self.c].map(std::mem::take);
        (self.a, self.b, self.c) = if self.order.is_real() {
            (-c, -b, -a)
        } else {
            (c, -b, a)
        };
        self.translate()
    }

    /// Moves to the next remainder, keeping this form equal to (det T) · F(T(x, y)).
    pub(super) fn advance(&mut self, matrix: &mut Square) {
        let x = self.next_remainder();
        for [first, second] in matrix {
            let product = &x * &*second;
            *first = if self.order.is_real() {
                product + &*first
            } else {
                product - &*first
            };
            std::mem::swap(first, second);
        }
    }
}
