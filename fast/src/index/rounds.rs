//! The rounds of index calculus: more relations, or more characters, until a proposal is confirmed and
//! the class number formula leaves no room for a multiple.

use std::sync::Arc;

use super::characters::Characters;
use super::confirmation::Confirmed;
use super::precision::Precision;
use crate::analytic::estimate::Estimate;
use crate::arith::sieve::{Collector, FactorBase, Relation};
use crate::base::budget::Meter;
use crate::base::log::FRACTION_BITS;
use crate::base::word::with_word;
use crate::cycle::infrastructure::Circumference;
use crate::kernel::compose::giant_width;
use crate::matrix::lifting::Solver;
use crate::matrix::sparse::Elimination;
use crate::{Error, Integer, Order, Result};

/// The surplus relations needed beyond the core's size. Each halves the chance of missing a factor 2.
const LEAST_SURPLUS: usize = 12;
/// The most rounds of sieving. Each has half as many spare relations again; the first nearly always does.
const MOST_ROUNDS: u32 = 12;
/// The most proposals in a round. Each has half as many characters again, and the 2-rank is below 50.
const MOST_TRIES: u32 = 9;

pub(super) struct Rounds<'a, 'b> {
    order: &'a Order,
    base: &'a FactorBase,
    precision: Option<Arc<Precision>>,
    estimate: Estimate,
    pub(super) collector: Collector<'a>,
    meter: &'a mut Meter<'b>,
}

impl<'a, 'b> Rounds<'a, 'b> {
    pub(super) fn new(
        order: &'a Order,
        base: &'a FactorBase,
        meter: &'a mut Meter<'b>,
    ) -> Result<Self> {
        let mut collector = Collector::new(base);
        for column in base.ramified() {
            // The square is rational, so it lies at distance 0, as √D does.
            let (trace, row) = (Integer::ZERO, vec![(column, 2)]);
            collector.push(Relation { trace, row });
        }

        let precision = order
            .is_real()
            .then(|| Arc::new(Precision::for_classes(order)));
        let estimate = Estimate::conclusive(order, meter)?;
        Ok(Self {
            order,
            base,
            precision,
            estimate,
            collector,
            meter,
        })
    }

    pub(super) fn run(&mut self) -> Result<(Elimination, Confirmed)> {
        let mut excess = 2 * LEAST_SURPLUS + self.base.len() / 24;
        for _ in 0..MOST_ROUNDS {
            self.collector.collect(excess, self.meter)?;
            let system = self.collector.eliminate();
            if system.surplus() >= system.core.len() + LEAST_SURPLUS
                && let Some(confirmed) = self.solve(&system)?
            {
                return Ok((system, confirmed));
            }
            excess += excess / 2;
        }
        let cause = "the relations do not settle the class group";
        Err(Error::internal(self.order.discriminant(), cause))
    }

    /// The confirmed class group from these relations, or `None` if more are needed.
    fn solve(&mut self, system: &Elimination) -> Result<Option<Confirmed>> {
        let (order, budget) = (self.order, self.meter.budget());
        let Some(solver) = Solver::new(system, self.meter)? else {
            return Ok(None);
        };
        let primes = system
            .core
            .iter()
            .map(|&column| self.collector.prime(column));
        let core = Vec::from_iter(primes.map(|p| [p, self.base.middle_coefficient(p)]));
        let mut characters = Characters::new(order, &self.collector.relations, system, solver);
        let bits = self
            .precision
            .as_ref()
            .map_or(0, |precision| precision.bits);
        // A second try is dear for D > 0, where it measures every relation again.
        let mut count = self.base.ramified().count() + if order.is_real() { 5 } else { 2 };
        for round in 0..MOST_TRIES {
            let Some(proposal) =
                characters.propose(count, bits, &budget.shared_meter("solving the relations"))?
            else {
                break;
            };
            count = if round == 0 {
                2
            } else {
                count + count.div_ceil(2)
            };
            let regulator = match &proposal.distances {
                Some(distances) => distances.regulator.shr(bits - u64::from(FRACTION_BITS)),
                None => Integer::ONE.shl(FRACTION_BITS.into()),
            };
            let volume = proposal.presentation.size() * regulator;
            if volume > self.estimate.volume_bound(FRACTION_BITS) {
                break;
            }
            if volume < self.estimate.volume_floor(FRACTION_BITS) {
                continue;
            }
            let confirmed = with_word!(giant_width(order, budget), W => {
                Confirmed::new::<W>(order, self.precision.as_ref(), &core, proposal, &budget.shared_meter("confirming the class group"))?
            });
            if let Some(confirmed) = confirmed {
                let is_exact = leaves_no_room(&mut self.estimate, &confirmed, self.meter)?;
                return Ok(is_exact.then_some(confirmed));
            }
        }
        Ok(None)
    }
}

/// Whether, under GRH, the true hR is more than half of the confirmed multiple of it, and so equals that.
fn leaves_no_room(
    estimate: &mut Estimate,
    confirmed: &Confirmed,
    meter: &mut Meter<'_>,
) -> Result<bool> {
    let regulator = match &confirmed.period {
        Some(period) => period.regulator().upper(),
        None => Integer::ONE.shl(FRACTION_BITS.into()),
    };
    let volume = confirmed.presentation.size() * regulator;
    // The bounds close in to well within a factor of 2, so one of them decides.
    while volume >= 2 * estimate.volume_floor(FRACTION_BITS) {
        if volume > estimate.volume_bound(FRACTION_BITS) {
            return Ok(false);
        }
        *estimate = estimate.refined(meter)?;
    }
    Ok(true)
}
