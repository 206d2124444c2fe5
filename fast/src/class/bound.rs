//! What is known of h before the group is: a bound that can be sharpened, and a guess.

use super::arithmetic::ClassArithmetic;
use super::count::{BOUND_BITS, Count};

use crate::analytic::estimate::Estimate;
use crate::analytic::euler::Guess;
use crate::base::log::{FRACTION_BITS, ONE};
use crate::base::word::Word;
use crate::{Integer, Proof, Result};

/// The most times that the analytic bounds are sharpened to tell h from its neighbours.
const MOST_SHARPENINGS: u32 = 5;

/// How the class number is bounded: by the class number formula under GRH, or by counting ideals.
#[derive(Clone, Copy)]
pub(crate) enum Bound {
    Analytic,
    Counted,
}

/// An upper bound on h, or on hR for D > 0, of either kind.
enum Ceiling {
    Analytic(Estimate),
    Counted(Count),
}

/// An upper bound on h, and the guess at h that searches are centred on.
pub(super) struct ClassNumberBound {
    ceiling: Ceiling,
    /// A number that h does not exceed.
    pub(super) most: u128,
    /// The guess at h, in units of 2^−[`BOUND_BITS`], since it will be divided.
    guess: u128,
    /// The guess is typically off by one part in this many.
    sharpness: u128,
}

impl ClassNumberBound {
    pub(super) fn new<W: Word>(classes: &mut ClassArithmetic<'_, W>, bound: Bound) -> Result<Self> {
        let (order, meter) = (&classes.order, &mut classes.meter);
        let ceiling = match bound {
            Bound::Counted => Ceiling::Counted(Count::new(order, meter)?),
            Bound::Analytic => Ceiling::Analytic(Estimate::conclusive(order, meter)?),
        };
        let mut size = Self {
            ceiling,
            most: u128::MAX,
            guess: 0,
            sharpness: 1,
        };
        size.read_ceiling(classes);
        Ok(size)
    }

    pub(super) fn proof(&self) -> Proof {
        match self.ceiling {
            Ceiling::Analytic(_) => Proof::Grh,
            Ceiling::Counted(_) => Proof::Unconditional,
        }
    }

    /// Lowers `most` to what the ceiling allows, rounded down since h is an integer.
    fn read_ceiling<W: Word>(&mut self, classes: &ClassArithmetic<'_, W>) {
        let volume = match &self.ceiling {
            Ceiling::Analytic(estimate) => estimate.volume_bound(BOUND_BITS),
            Ceiling::Counted(count) => count.volume.into(),
        };
        self.most = self.most.min(classes.classes_in(volume) >> BOUND_BITS);
    }

    /// Sharpens the bound with more primes. It returns false if a count has already seen them all.
    pub(super) fn sharpen<W: Word>(
        &mut self,
        classes: &mut ClassArithmetic<'_, W>,
    ) -> Result<bool> {
        match &mut self.ceiling {
            Ceiling::Analytic(estimate) => *estimate = estimate.refined(&mut classes.meter)?,
            Ceiling::Counted(count) => match count.refined(&classes.order, &mut classes.meter)? {
                Some(refined) => *count = refined,
                None => return Ok(false),
            },
        }
        self.read_ceiling(classes);
        Ok(true)
    }

    /// Makes the guess, for the search above a subgroup of `known` classes.
    pub(super) fn make_guess<W: Word>(
        &mut self,
        classes: &mut ClassArithmetic<'_, W>,
        known: u128,
    ) -> Result<()> {
        let range_bits = (self.most / known).ilog2() + 6;
        let guess = Guess::new(
            &classes.order,
            range_bits.into(),
            BOUND_BITS,
            &mut classes.meter,
        )?;
        (self.guess, self.sharpness) = (classes.classes_in(guess.volume), guess.sharpness.into());
        Ok(())
    }

    /// Whether a subgroup is likely to be the whole, so that only the count's excess is in the way.
    pub(super) fn is_overcounted(&self, known: u128) -> bool {
        self.proof() == Proof::Unconditional && 3 * known > (2 * self.guess) >> BOUND_BITS
    }

    /// The likeliest index of a subgroup, among those that are `residue` (0 or 1) modulo `modulus`,
    /// and by how many times the modulus it is typically off.
    pub(super) fn index(&self, known: u128, residue: u128, modulus: u128) -> (u128, u128) {
        let twice = (self.guess / known) >> (BOUND_BITS - 1);
        let steps = (twice + modulus).saturating_sub(2 * residue) / (2 * modulus);
        (
            residue + modulus * steps.max(1 - residue),
            steps / self.sharpness,
        )
    }

    /// The class number, if only one multiple of its divisor `step` lies between GRH's bounds. They
    /// are sharpened while that costs less than a scan of the principal cycle.
    pub(super) fn pin<W: Word>(
        &mut self,
        classes: &mut ClassArithmetic<'_, W>,
        step: u128,
    ) -> Result<Option<u128>> {
        let length = classes
            .cycle
            .as_ref()
            .map_or(0, |cycle| cycle.period.distance.value / ONE);
        let mut sharpenings = (length.max(1).ilog2() / 2)
            .saturating_sub(8)
            .min(MOST_SHARPENINGS);
        while let Ceiling::Analytic(estimate) = &self.ceiling {
            // The rounding that the estimate allows for covers that of R.
            let least = classes
                .classes_in(estimate.volume_floor(BOUND_BITS))
                .div_ceil(1 << BOUND_BITS);
            let steps = self.most / step;
            if least.div_ceil(step).max(1) == steps {
                (self.most, self.guess) = (steps * step, (steps * step) << BOUND_BITS);
                return Ok(Some(self.most));
            }
            // The bounds come closer by √2 each time, so a large h is never alone between them.
            if sharpenings == 0 || steps > 3 << MOST_SHARPENINGS.div_ceil(2) {
                break;
            }
            self.sharpen(classes)?;
            sharpenings -= 1;
        }
        Ok(None)
    }
}

impl<W: Word> ClassArithmetic<'_, W> {
    /// The number of classes in a volume, which is h for D < 0 and hR for D > 0, in the volume's units.
    fn classes_in(&self, volume: Integer) -> u128 {
        let classes = match &self.cycle {
            Some(cycle) => volume
                .shl(FRACTION_BITS.into())
                .div_floor(&cycle.period.distance.lower().into()),
            None => volume,
        };
        u128::try_from(classes).unwrap_or(u128::MAX)
    }
}
