//! Reading a finished [`Structure`]: its invariants, generators, narrow group and logarithms.
//!
//! The structure is a direct sum of cyclic groups of prime-power order. The product of the largest for
//! each prime gives the first invariant and its generator, that of the next largest the second, and so on.

use super::arithmetic::ClassArithmetic;
use super::structure::Structure;
use super::sylow::Sylow;
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::{Error, Integer, Result};

impl<W: Word> Structure<W> {
    /// The cyclic summands of prime-power order, each with the invariant factor that it is part of.
    fn summands(&self) -> impl Iterator<Item = (usize, &Form<W>, u128)> {
        let cyclic = self.sylows.iter().flat_map(|sylow| {
            let basis = sylow.basis.iter().enumerate();
            basis.map(|(place, cyclic)| (place, &cyclic.generator, sylow.p.pow(cyclic.exponent)))
        });
        let first = self.two_part().map_or(0, |sylow| sylow.basis.len());
        cyclic.chain(
            (first..)
                .zip(&self.genera.basis)
                .map(|(place, (form, _))| (place, form, 2)),
        )
    }

    fn two_part(&self) -> Option<&Sylow<W>> {
        self.sylows.first().filter(|sylow| sylow.p == 2)
    }

    /// The invariant factors, largest first.
    pub(crate) fn invariants(&self) -> Vec<u128> {
        let mut invariants = Vec::new();
        for (place, _, order) in self.summands() {
            invariants.resize(invariants.len().max(place + 1), 1);
            invariants[place] *= order;
        }
        invariants
    }

    pub(crate) fn generators(&self, classes: &ClassArithmetic<'_, W>) -> Vec<Form<W>> {
        let mut generators = vec![classes.identity.clone(); self.invariants().len()];
        for (place, form, _) in self.summands() {
            generators[place] = classes.times(&generators[place], form);
        }
        generators
    }

    /// The invariants of the narrow group, which is twice as large when no unit has norm −1. The longest
    /// summand whose generator comes to the class of norm −1, instead of 1, doubles; failing one, ℤ/2 is added.
    pub(crate) fn narrow_invariants(
        &self,
        classes: &mut ClassArithmetic<'_, W>,
    ) -> Result<Vec<u128>> {
        let mut invariants = self.invariants();
        if classes
            .cycle
            .as_ref()
            .is_none_or(|cycle| cycle.period.negative)
        {
            return Ok(invariants);
        }
        let mut place = invariants.partition_point(|n| n.is_multiple_of(2));
        let two_part = self
            .two_part()
            .filter(|_| !self.genera.separates_minus_one());
        for cyclic in two_part.into_iter().flat_map(|sylow| &sylow.basis) {
            // The narrow group then has the same 2-rank, so if there is only one it must be that.
            if self.genera.rank_left == Some(1)
                || classes.squares_to_negative_norm(&cyclic.socle)?
            {
                place = invariants.partition_point(|n| n.trailing_zeros() > cyclic.exponent);
                break;
            }
        }
        invariants.resize(invariants.len().max(place + 1), 1);
        invariants[place] *= 2;
        Ok(invariants)
    }

    /// The exponents of a class on the [`generators`](Self::generators).
    pub(crate) fn log(
        &self,
        classes: &mut ClassArithmetic<'_, W>,
        form: Form<W>,
    ) -> Result<Vec<Integer>> {
        let (form, used) = self.genera.split(classes, form);
        // Residues of the logarithm times a cofactor, in the order of the summands.
        let mut residues = Vec::new();
        for sylow in &self.sylows {
            let cofactor = self.exponent() / sylow.p.pow(sylow.basis[0].exponent);
            let coordinates = sylow.log(classes, classes.power(&form, cofactor))?;
            let order = classes.order.discriminant();
            let missing = || Error::internal(order, "a class is not in the group that was found");
            residues.extend(
                coordinates
                    .ok_or_else(missing)?
                    .into_iter()
                    .map(|c| (c, cofactor)),
            );
        }
        residues.extend(used.into_iter().map(|used| (u128::from(used), 1)));
        let invariants: Vec<Integer> = self.invariants().into_iter().map(Integer::from).collect();
        let mut log = vec![Integer::ZERO; invariants.len()];
        for ((place, _, order), (residue, cofactor)) in self.summands().zip(residues) {
            let others = invariants[place].div_exact(&order.into());
            let (_, inverse, _) = (&others * Integer::from(cofactor)).extended_gcd(&order.into());
            log[place] = (others * inverse * Integer::from(residue) + &log[place])
                .mod_floor(&invariants[place]);
        }
        Ok(log)
    }
}
