//! Confirming a proposal by exact compositions.
//!
//! A proposal has a few *essential* primes, relations among them, and each other core prime as a product of
//! them. For D > 0 it also has a regulator. Each of those claims says that some product of ideals is principal,
//! and each product is multiplied out and reduced to the order itself. What passes is a group that maps onto
//! the classes of the core, with a power of the fundamental unit: its hR is a multiple of the true one.

use std::sync::Arc;

use super::characters::Proposal;
use super::period::Period;
use super::precision::Precision;
use super::presentation::Presentation;
use super::products::{Generator, Products, Tracked, generator};
use crate::base::budget::SharedMeter;
use crate::base::parallel;
use crate::base::word::Word;
use crate::kernel::compose::Composer;
use crate::matrix::{AbelianGroup, Matrix};
use crate::{Budget, Ideal, Integer, Order, Result};

/// A group that maps onto the classes of the core's primes, as exact compositions have confirmed.
pub(super) struct Confirmed {
    pub(super) presentation: Presentation,
    /// The group on the essential primes and one more generator, the principal ideals of negative norm.
    pub(super) group: AbelianGroup,
    pub(super) generators: Vec<Ideal>,
    pub(super) narrow_invariants: Vec<Integer>,
    pub(super) period: Option<Arc<Period>>,
}

impl Confirmed {
    /// Checks a proposal, and gives `None` if any claim of it is false. `core` has the a and b of each
    /// prime of the core, and the `precision` is there for D > 0.
    pub(super) fn new<W: Word>(
        order: &Order,
        precision: Option<&Arc<Precision>>,
        core: &[[u64; 2]],
        Proposal {
            presentation,
            distances,
        }: Proposal,
        meter: &SharedMeter<'_>,
    ) -> Result<Option<Self>> {
        let real = precision.zip(distances);
        let unit = real
            .as_ref()
            .map(|(precision, distances)| unit::<W>(order, precision, &distances.regulator));
        let unit = match unit {
            Some(None) => return Ok(None),
            unit => unit.flatten(),
        };
        let products = Products::new(order, precision.map(Arc::as_ref).zip(unit.as_ref()));
        let prime = |i: usize| {
            let distance = real
                .as_ref()
                .map(|(_, distances)| distances.core[i].clone());
            products.place(
                core[i].map(Integer::from).each_ref(),
                distance.unwrap_or_default(),
            )
        };
        let size = presentation.size();
        let squares = parallel::map(&presentation.essential, |&i| {
            products.squares(prime(i), size.bits())
        });
        // An ideal times the essential primes to these exponents, or divided by them for the sign −1.
        let times = |mut ideal: Tracked<W>, exponents: &[Integer], sign: i64| {
            for (squares, exponent) in squares.iter().zip(exponents) {
                products.multiply_by_power(&mut ideal, squares, &(exponent * sign));
            }
            ideal
        };

        // The relations among the essential primes, with the signs of their generators' norms.
        let sign = |row: &Vec<_>| products.confirm_principal(times(products.identity(), row, 1));
        let Some(signs) = presentation
            .relations
            .iter()
            .map(sign)
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        // Each prime of the core as a product of them.
        let cost = Composer::<W>::new(order).cost() * order.discriminant().bits() / 4;
        let checks = parallel::map(presentation.core.iter().enumerate(), |(i, exponents)| {
            meter.charge(cost)?;
            Ok(products
                .confirm_principal(times(prime(i), exponents, -1))
                .is_some())
        });
        if checks
            .into_iter()
            .collect::<Result<Vec<_>>>()?
            .contains(&false)
        {
            return Ok(None);
        }

        let group = with_signs(&presentation, &signs, 1, meter.budget())?;
        let narrow = match &unit {
            Some(unit) if unit.number.norm().real_sign() > 0 => {
                &with_signs(&presentation, &signs, 2, meter.budget())?
            }
            _ => &group,
        };
        let ideal = |exponents: &Vec<Integer>| {
            let reduced = Vec::from_iter(exponents.iter().map(|x| x.mod_floor(&size)));
            let form = times(products.identity(), &reduced, 1).form;
            Ideal::from_parts(order, &form.a.into(), &form.b.into())
        };
        let generators = group.generators().iter().map(ideal).collect();
        let period = unit.zip(real).map(|(unit, (precision, distances))| Period {
            precision: Arc::clone(precision),
            unit: unit.number,
            length: unit.distance,
            core: distances.core,
        });
        Ok(Some(Self {
            narrow_invariants: narrow.invariants().to_vec(),
            period: period.map(Arc::new),
            generators,
            group,
            presentation,
        }))
    }
}

/// The unit at a proposed regulator, if there is one there other than 1. No such unit is nearer than ¼.
fn unit<W: Word>(
    order: &Order,
    precision: &Precision,
    regulator: &Integer,
) -> Option<Generator<W>> {
    let found = generator(
        order,
        precision,
        &Composer::new(order).identity(),
        regulator,
    )?;
    (found.distance.bits() > precision.bits - 2).then_some(found)
}

/// The group with the principal ideals of negative norm as one more class, of this `order`. `signs`
/// says which relations give that class.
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
