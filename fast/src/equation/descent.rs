//! From F(X, Y) = k to the ideals that may solve it (Thorup, KVADR 4.3 and 4.4).
//!
//! A prime p of both k and the conductor can give p times too many ideals. But modulo p the form is a
//! multiple of a square, so the solutions lie in a sublattice of index p, on which the form is p² times a
//! primitive form of discriminant D/p². Once no such prime is left, the ideals are few and all invertible.

use crate::arith::{factor_with, product_cost};
use crate::base::budget::Meter;
use crate::form::Form;
use crate::form::genus::Genus;
use crate::form::witness::{Witness, witnesses};
use crate::matrix::square::{self, Square, product};
use crate::{Budget, Integer, Limit, Result};

/// A simpler equation: the solutions of F = k are `lift` times those of `base` = k/(det lift)².
#[derive(Clone, Debug)]
pub(super) struct Descent {
    pub(super) base: Form,
    /// An upper triangular matrix with a positive diagonal.
    pub(super) lift: Square,
    /// The points that may give solutions. Each class of the base's solutions is the image of just
    /// one of them, under the matrices that take the base to its form.
    pub(super) candidates: Vec<Witness>,
}

impl Descent {
    /// Descends from F = k, for a primitive form and k ≠ 0. It is `None` if no ideal can give a solution.
    pub(super) fn new(
        form: &Form,
        k: &Integer,
        known: &[Integer],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let mut meter = budget.meter(Limit::Steps, "dividing out the conductor");
        let mut primes = factor_with(k, known, budget)?;
        let (mut base, mut lift) = (form.clone(), square::identity());
        for (p, exponent) in &mut primes {
            while *exponent > 0 && base.order().conductor_has(p) {
                if *exponent == 1 {
                    return Ok(None);
                }
                let discriminant = base.order().discriminant();
                meter.charge(20 * product_cost(discriminant, discriminant))?;
                let step = sublattice(&base, p);
                base = base.transform(&step)?.divided(&p.square())?;
                lift = product(&lift, &step);
                *exponent -= 2;
            }
        }
        let k = k.div_exact(&square::determinant(&lift).square());
        let mut candidates = witnesses(base.order(), &k, &primes, budget)?;
        let genus = Genus::of(&base);
        candidates.retain(|witness| genus.may_hold(&witness.form));
        Ok((!candidates.is_empty()).then_some(Self {
            base,
            lift,
            candidates,
        }))
    }

    /// The reduced form of the base, and the matrix from its coordinates to (X, Y).
    pub(super) fn reduced_base(&self, meter: &mut Meter) -> Result<(Form, Square)> {
        let (reduced, matrix) = self.base.reduce_within(meter)?;
        Ok((reduced, product(&self.lift, &matrix)))
    }
}

/// A basis of the points where p divides the form.
fn sublattice(form: &Form, p: &Integer) -> Square {
    if form.a().mod_floor(p).is_zero() {
        return [[Integer::ONE, Integer::ZERO], [Integer::ZERO, p.clone()]];
    }
    let double_root = match p.is_odd() {
        true => -form.b() * (form.a() * 2).extended_gcd(p).1,
        false => form.c().clone(),
    };
    [
        [p.clone(), double_root.mod_floor(p)],
        [Integer::ZERO, Integer::ONE],
    ]
}
