//! A proposal, checked by multiplying out. What passes is a multiple of the truth.

use std::sync::Arc;

use super::characters::Proposal;
use super::gauge::Gauge;
use super::navigator::{Generator, Navigator, Place, generator};
use super::period::Period;
use super::presentation::Presentation;
use crate::base::parallel;
use crate::base::word::Word;
use crate::kernel::compose::Composer;
use crate::matrix::{AbelianGroup, Matrix};
use crate::{Budget, Ideal, Integer, Order, Result};

/// A group that maps onto the classes of the core's primes.
pub(super) struct Confirmed {
    pub(super) presentation: Presentation,
    /// On the essential primes, and one more generator: the principal ideals of negative norm.
    pub(super) group: AbelianGroup,
    pub(super) generators: Vec<Ideal>,
    pub(super) narrow_invariants: Vec<Integer>,
    pub(super) period: Option<Arc<Period>>,
}

impl Confirmed {
    /// `core` has the a and b of each prime of the core. `None` if any claim is false.
    pub(super) fn new<W: Word>(
        order: &Order,
        gauge: Option<&Arc<Gauge>>,
        core: &[[u64; 2]],
        proposal: Proposal,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let (presentation, distances) = (proposal.presentation, proposal.distances);
        let identity = Composer::<W>::new(order).identity();
        let unit: Option<Generator<W>> = (gauge.zip(distances.as_ref()))
            .and_then(|(gauge, distances)| generator(order, gauge, &identity, &distances.regulator))
            .filter(|unit| gauge.is_some_and(|gauge| unit.distance.bits() > gauge.bits - 2));
        if order.is_real() && unit.is_none() {
            return Ok(None);
        }
        let navigator = Navigator::new(order, gauge.map(Arc::as_ref).zip(unit.as_ref()));
        let prime = |i: usize| {
            let distance = distances
                .as_ref()
                .map(|distances| distances.core[i].clone());
            navigator.place(core[i], distance.unwrap_or_default())
        };
        let size = presentation.size();
        let squares = parallel::map(&presentation.essential, |&i| {
            navigator.squares(prime(i), size.bits())
        });
        let times = |mut place: Place<W>, exponents: &[Integer], sign: i64| {
            for (squares, exponent) in squares.iter().zip(exponents) {
                navigator.multiply_by_power(&mut place, squares, &(exponent * sign));
            }
            place
        };
        let sign = |row: &Vec<_>| navigator.confirm_principal(times(navigator.identity(), row, 1));
        let Some(signs) = presentation
            .relations
            .iter()
            .map(sign)
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let checks = parallel::map(presentation.core.iter().enumerate(), |(i, exponents)| {
            budget.check_cancelled()?;
            Ok(navigator.confirm_principal(times(prime(i), exponents, -1)))
        });
        for check in checks {
            if check?.is_none() {
                return Ok(None);
            }
        }
        let group = with_signs(&presentation, &signs, 1, budget)?;
        let ideal = |exponents: &Vec<Integer>| {
            let reduced = Vec::from_iter(exponents.iter().map(|x| x.mod_floor(&size)));
            let form = times(navigator.identity(), &reduced, 1).form;
            Ideal::from_parts(order, &form.a.into(), &form.b.into())
        };
        let has_two_signs = unit
            .as_ref()
            .is_some_and(|unit| unit.number.norm().real_sign() > 0);
        Ok(Some(Self {
            generators: group.generators().iter().map(ideal).collect(),
            narrow_invariants: match has_two_signs {
                true => with_signs(&presentation, &signs, 2, budget)?
                    .invariants()
                    .to_vec(),
                false => group.invariants().to_vec(),
            },
            period: unit
                .zip(distances)
                .zip(gauge)
                .map(|((unit, distances), gauge)| {
                    Arc::new(Period {
                        gauge: Arc::clone(gauge),
                        unit: unit.number,
                        length: unit.distance,
                        core: distances.core,
                    })
                }),
            group,
            presentation,
        }))
    }
}

/// The group in which the principal ideals of negative norm are a class of this `order`. `signs` says
/// which relations give that class.
fn with_signs(
    presentation: &Presentation,
    signs: &[bool],
    order: u8,
    budget: &Budget,
) -> Result<AbelianGroup> {
    let zeros = vec![Integer::ZERO; signs.len()];
    let rows = presentation
        .relations
        .iter()
        .zip(signs.iter().map(|&sign| u8::from(sign)));
    let rows = rows.chain([(&zeros, order)]);
    let rows = rows.map(|(row, last)| row.iter().cloned().chain([last.into()]));
    AbelianGroup::new(&Matrix::new(rows)?, budget)
}
