//! The witnesses of a certificate: each small prime ideal as a product of a group's generators, and for
//! D > 0 the unit and the distances that lead a verifier to those products.
//!
//! They come from the sieve's relations, or from a method that can take many logarithms cheaply.

use super::IndexCalculus;
use super::descent::Decomposition;
use super::period::Period;
use super::precision::Precision;
use super::products::{Products, Tracked, generator};
use crate::analytic::generation::generating_bound;
use crate::arith::primes_below;
use crate::base::log::FRACTION_BITS;
use crate::cycle::infrastructure::{Infrastructure, misplaced};
use crate::kernel::compose::Composer;
use crate::matrix::ChangeOfBasis;
use crate::{Budget, Compact, Error, Ideal, Integer, Limit, Order, Regulator, Result};

/// The decimal places of the regulator.
const PLACES: u32 = 15;
const TASK: &str = "writing the certificate";
/// Roughly what one prime costs, in a budget's steps.
const PRIME_STEPS: u64 = 10_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Witnesses {
    pub(super) unit: Option<Unit>,
    pub(super) primes: Vec<Prime>,
    /// The ideal whose class was asked for.
    pub(super) class: Option<Prime>,
}

/// What a certificate says of a real order's principal cycle.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Unit {
    pub(super) number: Compact,
    pub(super) regulator: Regulator,
    /// The distance of each generator's power to its order.
    pub(super) power_distances: Vec<Integer>,
}

/// An ideal [a, (b + √D)/2] as a product of the generators and a number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Prime {
    pub(super) ideal: [Integer; 2],
    pub(super) exponents: Vec<Integer>,
    /// The distance of that number, for D > 0.
    pub(super) distance: Option<Integer>,
}

impl Period {
    /// A distance as a certificate gives it: a whole number, modulo the regulator.
    fn rounded(&self, distance: Integer) -> Integer {
        distance.mod_floor(&self.length).shr(self.precision.bits)
    }

    fn witness(&self, power_distances: Vec<Integer>, budget: &Budget) -> Result<Unit> {
        Ok(Unit {
            number: self.unit.clone(),
            regulator: Regulator::of(self, PLACES, budget)?,
            power_distances,
        })
    }
}

impl Witnesses {
    /// The witnesses from the sieve's relations, for a basis of its group that has its invariants.
    pub(crate) fn from_relations(
        calculus: &IndexCalculus,
        basis: &[Ideal],
        asked: Option<&Ideal>,
        budget: &Budget,
    ) -> Result<Self> {
        let (order, invariants) = (&calculus.order, calculus.invariants());
        let composer = Composer::<Integer>::new(order);
        let decompose = |ideal: &Ideal| {
            calculus.decompose(&composer.form(ideal.a().clone(), ideal.b().clone()), budget)
        };
        let basis = basis.iter().map(decompose).collect::<Result<Vec<_>>>()?;
        let logs = basis.iter().map(|ideal| calculus.log_of(ideal));
        let change = ChangeOfBasis::new(logs.collect::<Result<_>>()?, invariants, budget)?;
        let change = change.ok_or_else(|| {
            Error::internal(order.discriminant(), "two methods differ on the group")
        })?;
        let real = calculus.period().map(|period| {
            (
                period,
                Vec::from_iter(
                    basis
                        .iter()
                        .map(|ideal| calculus.distance_of(period, ideal)),
                ),
            )
        });
        let meter = budget.shared_meter(TASK);
        let place = |pair: [Integer; 2], ideal: &Decomposition| {
            meter.charge(PRIME_STEPS)?;
            let exponents = change.apply(&calculus.log_of(ideal)?);
            let distance = real.as_ref().map(|(period, distances)| {
                let divisor: Integer = exponents.iter().zip(distances).map(|(e, at)| e * at).sum();
                period.rounded(calculus.distance_of(period, ideal) - divisor)
            });
            Ok(Prime {
                ideal: pair,
                exponents,
                distance,
            })
        };
        let prime = |(column, ideal): (u32, &Decomposition)| {
            let p = calculus.base.prime(column).into();
            place(
                [p, calculus.base.middle_coefficient(p)].map(Integer::from),
                ideal,
            )
        };
        let class = asked.map(|ideal| {
            let [a, b] = [ideal.a(), ideal.b()].map(Integer::clone);
            let (reduced, by) = composer.reduce(composer.form(a.clone(), b.clone()));
            let mut found = calculus.decompose(&reduced, budget)?;
            found.numbers.push([by.x, -by.y]);
            place([a, b], &found)
        });
        let unit = real.as_ref().map(|(period, distances)| {
            let powers = invariants
                .iter()
                .zip(distances)
                .map(|(n, at)| period.rounded(n * at));
            period.witness(powers.collect(), budget)
        });
        Ok(Self {
            unit: unit.transpose()?,
            class: class.transpose()?,
            primes: (0..)
                .zip(&calculus.generating)
                .map(prime)
                .collect::<Result<_>>()?,
        })
    }

    /// The invertible prime ideals that generate the class group under GRH, one of each conjugate pair.
    pub(crate) fn prime_ideals(order: &Order, budget: &Budget) -> Result<Vec<Ideal>> {
        let (meter, mut ideals) = (&mut budget.meter(Limit::Steps, TASK), Vec::new());
        for p in primes_below(generating_bound(order).into())
            .into_iter()
            .map(Integer::from)
        {
            ideals.extend(
                order
                    .prime_root(&p, meter)?
                    .map(|b| Ideal::from_parts(order, &p, &b)),
            );
        }
        ideals.retain(Ideal::is_primitive);
        Ok(ideals)
    }

    /// The witnesses from the logarithms of those `ideals` on a basis, and for D > 0 the order's `cycle`.
    pub(crate) fn from_logs(
        ideals: &[Ideal],
        logs: Vec<Vec<Integer>>,
        (basis, invariants): (&[Ideal], &[Integer]),
        cycle: Option<(&Order, Infrastructure)>,
        budget: &Budget,
    ) -> Result<Self> {
        let prime = |(ideal, exponents): (&Ideal, _)| Prime {
            ideal: [ideal.a().clone(), ideal.b().mod_floor(&(2 * ideal.a()))],
            exponents,
            distance: None,
        };
        let mut primes = Vec::from_iter(ideals.iter().zip(logs).map(prime));
        let Some((order, mut cycle)) = cycle else {
            return Ok(Self {
                unit: None,
                primes,
                class: None,
            });
        };
        // The unit is built again from its logarithm, which gives it the short factors that a verifier takes.
        let precision = Precision::for_classes(order);
        let regulator = cycle.unit(budget)?.ln(precision.bits);
        let unit = generator(
            order,
            &precision,
            &Composer::<Integer>::new(order).identity(),
            &regulator,
        );
        let unit = unit.ok_or_else(|| misplaced(order))?;
        let period = Period {
            unit: unit.number.clone(),
            precision: precision.into(),
            length: regulator,
            core: Vec::new(),
        };
        let products = Products::new(order, Some((&period.precision, &unit)));
        let start = |ideal: &Ideal| products.place([ideal.a(), ideal.b()], Integer::ZERO);
        let squares = basis
            .iter()
            .zip(invariants)
            .map(|(ideal, n)| products.squares(start(ideal), n.bits()));
        let (squares, meter) = (Vec::from_iter(squares), budget.shared_meter(TASK));
        // A product's generator is that of the reduced ideal, over the multiplier that led there.
        let mut distance = |product: Tracked<Integer>| {
            meter.charge(PRIME_STEPS)?;
            let found = cycle
                .cycle
                .locate(&product.form, budget)?
                .ok_or_else(|| misplaced(order))?;
            let found = found
                .value
                .shl(period.precision.bits - u64::from(FRACTION_BITS));
            Ok(period.rounded(found - product.distance))
        };
        for (prime, ideal) in primes.iter_mut().zip(ideals) {
            let mut product = start(ideal);
            for (squares, exponent) in squares.iter().zip(&prime.exponents) {
                products.multiply_by_power(&mut product, squares, &-exponent);
            }
            prime.distance = Some(distance(product)?);
        }
        let powers = squares.iter().zip(invariants).map(|(squares, n)| {
            let mut power = products.identity();
            products.multiply_by_power(&mut power, squares, n);
            distance(power)
        });
        let unit = Some(period.witness(powers.collect::<Result<_>>()?, budget)?);
        Ok(Self {
            unit,
            primes,
            class: None,
        })
    }

    /// Sets the last ideal apart, as the one whose class was asked for.
    pub(crate) fn with_last_as_class(mut self) -> Self {
        self.class = self.primes.pop();
        self
    }
}
