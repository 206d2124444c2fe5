//! A multiple of the order of a class g, by baby and giant steps around a guess.
//!
//! A table holds g^j for 0 < j ≤ m. Inversion is free, so a look-up of g^e finds every multiple of the
//! order between e − m and e + m. The giant steps therefore move e by 2m + 1, upwards and downwards
//! from the guess. While nothing is found, the table and the number of giant steps double.

use super::arithmetic::ClassArithmetic;
use super::lookup::ClassTable;
use crate::Result;
use crate::base::word::Word;
use crate::kernel::compose::Form;

impl<W: Word> ClassArithmetic<'_, W> {
    /// A positive multiple of the order of `class`, sought outwards from `centre` in steps of
    /// `modulus`, and expected within `spread` of those. The table grows with the search, so the
    /// cost is about the root of the steps to a multiple.
    pub(super) fn order_multiple(
        &mut self,
        class: &Form<W>,
        [centre, modulus]: [u128; 2],
        spread: u128,
    ) -> Result<u128> {
        let (start, mut table) = (self.power(class, centre), ClassTable::new());
        if self.is_principal(&start)? {
            return Ok(centre);
        }
        let (g, modulus) = (&self.power(class, modulus), modulus as i128);
        // Going down from the centre is going up from its negative. These are the last exponents
        // that have been ruled out, with their powers.
        let mut exponents = [centre as i128, -(centre as i128)];
        let mut edges = [start.clone(), self.inverse(&start)];
        // The table holds g^j for 0 < j ≤ babies, and `baby` is the last of them.
        let (mut baby, mut babies) = ([self.identity.clone()], 0);
        let mut lookups = (spread * self.entry_cost() * 2 / 3)
            .isqrt()
            .min(spread)
            .max(1);
        loop {
            let wanted = (lookups / self.entry_cost())
                .min(self.table_capacity())
                .max(babies);
            if wanted > babies + 2 {
                table.reserve(wanted - babies);
                self.progress(&mut baby, g, wanted - babies + 1, |classes, form, _, i| {
                    (i > 0)
                        .then(|| table.insert(classes, form, babies + i))
                        .transpose()
                        .and(Ok(None::<()>))
                })?;
                babies = wanted;
            }
            let (half, width) = (self.times(&baby[0], g), 2 * babies as i128 + 1);
            let (stride, radius) = (self.times(&half, &baby[0]), babies as i128);
            let mut fronts = edges.each_ref().map(|edge| self.times(edge, &half));
            let found =
                self.progress(&mut fronts, &stride, lookups, |classes, form, side, i| {
                    let exponent = exponents[side] + (radius + 1 + i as i128 * width) * modulus;
                    if side == 1 && exponent >= radius * modulus {
                        return Ok(None);
                    }
                    let multiple = table
                        .find(classes, form)?
                        .map(|index| exponent.abs_diff(index * modulus));
                    Ok(multiple.filter(|&multiple| multiple > 0))
                })?;
            if let Some(multiple) = found {
                return Ok(multiple);
            }
            edges = fronts.each_ref().map(|front| self.times(front, &baby[0]));
            exponents = exponents.map(|exponent| exponent + lookups as i128 * width * modulus);
            lookups *= 2;
        }
    }
}
