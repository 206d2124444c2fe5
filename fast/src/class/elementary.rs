//! Discrete logarithms in an elementary abelian p-group of classes, by baby and giant steps.
//!
//! Each exponent is split as c = high · radix + low. The table holds the products for all the low
//! parts, and the giant steps divide the target by the products for all the high parts.

use super::arithmetic::ClassArithmetic;
use super::lookup::ClassTable;
use crate::Result;
use crate::base::word::Word;
use crate::kernel::compose::Form;

impl<W: Word> ClassArithmetic<'_, W> {
    /// The c in [0, p)^r with `target` = Π `basis[i]`^c[i], if there is one. The basis is
    /// independent, its classes have order p, and `target` is not principal. Costs about √(p^r).
    pub(super) fn elementary_log(
        &mut self,
        p: u128,
        basis: &[Form<W>],
        target: &Form<W>,
    ) -> Result<Option<Vec<u128>>> {
        let size = p.saturating_pow(basis.len() as u32);
        // The baby steps take all p powers of some classes and the first few of the next one.
        let mut room = (size / self.entry_cost())
            .isqrt()
            .min(self.table_capacity())
            .max(1);
        let radices: Vec<u128> = basis
            .iter()
            .map(|_| {
                let radix = room.min(p);
                room /= radix;
                radix
            })
            .collect();
        let babies: u128 = radices.iter().product();
        let cost = (size / babies).saturating_mul(self.composer.cost().into());
        self.meter
            .foresee(u64::try_from(cost).unwrap_or(u64::MAX))?;

        let mut table = ClassTable::new();
        let mut baby = MixedRadix::new(&self.identity, basis.iter().cloned().zip(radices.clone()));
        for index in 1..babies {
            baby.advance(self);
            table.insert(self, baby.product(), index)?;
        }
        let strides = basis.iter().zip(&radices);
        let strides =
            strides.map(|(f, &radix)| (self.inverse(&self.power(f, radix)), p.div_ceil(radix)));
        let mut giant = MixedRadix::new(target, strides);
        if table.is_empty() && !giant.advance(self) {
            return Ok(None);
        }
        loop {
            if let Some(index) = table.find(self, giant.product())? {
                let mut rest = index.unsigned_abs();
                let digits = radices.iter().zip(&giant.places).map(|(&radix, place)| {
                    let digit = if index < 0 {
                        p - rest % radix
                    } else {
                        rest % radix
                    };
                    rest /= radix;
                    (place.digit * radix + digit) % p
                });
                return Ok(Some(digits.collect()));
            }
            if !giant.advance(self) {
                return Ok(None);
            }
        }
    }
}

/// A counter that runs through start · Π stepᵢ^digitᵢ in mixed radix, for one composition a step.
struct MixedRadix<W> {
    start: Form<W>,
    places: Vec<Place<W>>,
}

struct Place<W> {
    step: Form<W>,
    radix: u128,
    digit: u128,
    /// The start times the share of this place and of all later ones.
    partial: Form<W>,
}

impl<W: Word> MixedRadix<W> {
    fn new(start: &Form<W>, steps: impl Iterator<Item = (Form<W>, u128)>) -> Self {
        let places = steps.map(|(step, radix)| Place {
            step,
            radix,
            digit: 0,
            partial: start.clone(),
        });
        let (places, start) = (places.collect(), start.clone());
        Self { start, places }
    }

    fn product(&self) -> &Form<W> {
        self.places
            .first()
            .map_or(&self.start, |place| &place.partial)
    }

    /// Moves to the next product. It is false once every one has been seen.
    fn advance(&mut self, classes: &ClassArithmetic<'_, W>) -> bool {
        let Some(changing) = self
            .places
            .iter()
            .position(|place| place.digit + 1 < place.radix)
        else {
            return false;
        };
        let (earlier, rest) = self.places.split_at_mut(changing);
        rest[0].digit += 1;
        rest[0].partial = classes.times(&rest[0].partial, &rest[0].step);
        for place in earlier {
            (place.digit, place.partial) = (0, rest[0].partial.clone());
        }
        true
    }
}
