//! An order of index f in a larger one, O. `docs/conductors.md` has the method.
//!
//! All that separates their units and classes lies in G = (O/f)ˣ/(ℤ/f)ˣ: the units of O modulo
//! those of the suborder are a subgroup of G, and the quotient is the kernel of θ.

pub(crate) mod cycle;
pub(crate) mod extension;
mod local;
mod logarithm;
mod maps;
pub(crate) mod residue;

use std::collections::BTreeMap;

use residue::{Residue, ResidueGroup};

use crate::arith::{Factors, kronecker};
use crate::base::budget::Meter;
use crate::kernel::compose::Form;

use crate::{Ideal, Integer, Number, Order, Result};

/// An order, and a larger one that is maximal at each prime of the index.
#[derive(Clone)]
pub(crate) struct Suborder {
    pub(crate) order: Order,
    pub(crate) outer: Order,
    /// The group G.
    pub(crate) residues: ResidueGroup,
    pub(crate) locals: Vec<Local>,
}

/// The factor of G at a prime power pᵉ of f: a cyclic group of order prime to p, which shows
/// modulo p, times a p-group.
#[derive(Clone)]
pub(crate) struct Local {
    pub(crate) p: Integer,
    pub(crate) e: u32,
    pub(crate) is_ramified: bool,
    /// The order of the cyclic group: p − χ(p), or 1 if p ramifies.
    pub(crate) tame: Integer,
    pub(crate) residues: ResidueGroup,
}

impl Local {
    /// The order of the p-group.
    pub(crate) fn wild(&self) -> Integer {
        self.p.pow(self.e - u32::from(!self.is_ramified))
    }

    pub(crate) fn size(&self) -> Integer {
        self.wild() * &self.tame
    }
}

impl Suborder {
    /// The suborder that some of the prime powers of D show, or `None` if they show no larger order.
    pub(crate) fn new(order: &Order, factors: &[(Integer, u32)]) -> Result<Option<Self>> {
        let mut powers = Vec::from_iter(factors.iter().map(|(p, e)| (p.clone(), e / 2)));
        let index = order.conductor_from(factors);
        if let Some((_, e)) = powers.iter_mut().find(|(p, _)| *p == 2) {
            *e = index.trailing_zeros() as u32;
        }
        powers.retain(|(_, e)| *e > 0);
        if powers.is_empty() {
            return Ok(None);
        }
        let outer = Order::new(order.discriminant().div_exact(&index.square()))?;
        let primes = powers.iter().map(|(p, _)| p.clone()).collect();
        let residues = ResidueGroup::new(&outer, index, primes);
        let local = |(p, e): (Integer, u32)| {
            let symbol = i64::from(kronecker(outer.discriminant(), &p));
            Local {
                is_ramified: symbol == 0,
                tame: if symbol == 0 {
                    Integer::ONE
                } else {
                    &p - symbol
                },
                residues: residues.at(&p, e),
                p,
                e,
            }
        };
        Ok(Some(Self {
            order: order.clone(),
            locals: powers.into_iter().map(local).collect(),
            outer,
            residues,
        }))
    }

    /// The index f.
    pub(crate) fn index(&self) -> &Integer {
        &self.residues.modulus
    }

    /// The order of x in G. `tame_factors` is asked for those of [`Local::tame`] at the places in
    /// [`locals`](Self::locals) where they are needed.
    pub(crate) fn order_of(
        &self,
        x: &Residue,
        mut tame_factors: impl FnMut(usize) -> Result<Factors>,
        meter: &mut Meter,
    ) -> Result<Factors> {
        let mut heights = BTreeMap::new();
        let mut note = |q: Integer, height: u32| {
            let most = heights.entry(q).or_insert(0);
            *most = height.max(*most);
        };
        for (place, local) in self.locals.iter().enumerate() {
            let (p, residues) = (&local.p, &local.residues);
            if residues.is_one(x) {
                continue;
            }
            meter.foresee(residues.cost().saturating_mul(residues.modulus.bits()))?;
            let wild = residues.power(x, &local.tame, meter)?;
            note(p.clone(), residues.height(wild, p, meter)?);
            let field = residues.at(p, 1);
            if !field.is_one(x) {
                for (q, k) in tame_factors(place)? {
                    let part = field.power(x, &local.tame.div_exact(&q.pow(k)), meter)?;
                    let height = field.height(part, &q, meter)?;
                    note(q, height);
                }
            }
        }
        Ok(heights.into_iter().filter(|(_, k)| *k > 0).collect())
    }

    /// Moves a reduced ideal I of either order to a μI of norm prime to f, and gives μI and μ (Lemma 1).
    pub(crate) fn prime_to_index(
        &self,
        order: &Order,
        Form { a, b, c }: &Form<Integer>,
    ) -> Result<(Ideal, Number)> {
        // The form has at most two zeros modulo each prime, among at least three points.
        let mut points = (0_i64..).flat_map(|k| [[1, k], [k, 1]]);
        let is_prime_to_f = |&[x, y]: &[i64; 2]| {
            let value = (a * x + b * y) * x + c * y * y;
            value.gcd(self.index()).is_one()
        };
        let [x, y] = points.find(is_prime_to_f).unwrap_or([1, 0]);
        let multiplier = Number::from_parts(order, 2 * a * x + b * y, (-y).into(), 2 * a);
        let ideal = Ideal::from_parts(order, a, b).scale(&multiplier)?;
        Ok((ideal, multiplier))
    }

    /// μI · O and μ, for a reduced ideal I of the suborder: the ideal J of Theorem 1.
    pub(crate) fn extension(&self, form: &Form<Integer>) -> Result<(Ideal, Number)> {
        let (ideal, multiplier) = self.prime_to_index(&self.order, form)?;
        let basis = ideal
            .basis()
            .map(|n| n.rewritten(&self.outer, &Integer::ONE, self.index()));
        Ok((Ideal::generated_by(&self.outer, &basis)?, multiplier))
    }
}

/// The number with these factors.
pub(crate) fn product(factors: &[(Integer, u32)]) -> Integer {
    factors.iter().map(|(q, k)| q.pow(*k)).product()
}
