//! A class group with its relations solved, for others to check. `docs/certificates.md` has the format.

use std::fmt::{self, Display};

use super::IndexCalculus;
use super::descent::Decomposition;
use crate::kernel::compose::Composer;
use crate::{Budget, Compact, Ideal, Integer, Number, Order, Regulator, Result};

/// The decimal places of the regulator.
const PLACES: u32 = 15;

/// A class group and, for D > 0, a regulator, with witnesses that show them under GRH.
///
/// `Display` writes it as one line of JSON, which `quadorder_reference::check::verify` checks
/// without this crate.
///
/// ```
/// use quadorder::{Budget, Order};
///
/// let json = Order::new(-3299)?.certificate(&Budget::default())?.to_string();
/// assert!(json.contains(r#""invariants":["9","3"]"#));
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Certificate {
    order: Order,
    invariants: Vec<Integer>,
    generators: Vec<Ideal>,
    unit: Option<Unit>,
    primes: Vec<Prime>,
}

/// What a certificate says of a real order's principal cycle.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Unit {
    number: Compact,
    regulator: Regulator,
    /// The distance of each generator's power to its order.
    power_distances: Vec<Integer>,
}

/// A prime ideal [a, (b + √D)/2] as a product of the generators and a number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Prime {
    ideal: [u64; 2],
    exponents: Vec<Integer>,
    /// The distance of that number, for D > 0.
    distance: Option<Integer>,
}

impl Certificate {
    pub(crate) fn new(calculus: &IndexCalculus, budget: &Budget) -> Result<Self> {
        let (invariants, hints) = (calculus.invariants(), Hints::new(calculus, budget)?);
        let unit = |hints: &Hints| {
            let powers = invariants.iter().zip(&hints.generators);
            Ok(Unit {
                number: hints.period.unit.clone(),
                regulator: Regulator::of(hints.period, PLACES, budget)?,
                power_distances: Vec::from_iter(powers.map(|(n, at)| hints.rounded(n * at))),
            })
        };
        let meter = budget.shared_meter("writing the certificate");
        let prime = |(column, decomposition)| {
            meter.charge(1000)?;
            let (p, exponents) = (
                calculus.base.prime(column).into(),
                calculus.log_of(decomposition)?,
            );
            Ok(Prime {
                ideal: [p, calculus.base.middle_coefficient(p)],
                distance: hints
                    .as_ref()
                    .map(|hints| hints.of_quotient(decomposition, &exponents)),
                exponents,
            })
        };
        Ok(Self {
            order: calculus.order.clone(),
            invariants: invariants.to_vec(),
            generators: calculus.generators().to_vec(),
            unit: hints.as_ref().map(unit).transpose()?,
            primes: (0..)
                .zip(&calculus.generating)
                .map(prime)
                .collect::<Result<_>>()?,
        })
    }
}

impl Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pair = |ideal: &Ideal| strings([ideal.a(), ideal.b()]);
        write!(
            f,
            r#"{{"version":1,"discriminant":"{}","class_number":"{}","invariants":{},"generators":{},"proof":"grh","#,
            self.order.discriminant(),
            self.invariants.iter().product::<Integer>(),
            strings(&self.invariants),
            list(self.generators.iter().map(pair)),
        )?;
        if let Some(unit) = &self.unit {
            let triple = |(n, _): (Number, _)| strings([n.x(), n.y(), n.z()]);
            write!(
                f,
                r#""regulator":"{}","norm":{},"unit":{},"power_distances":{},"#,
                unit.regulator,
                unit.regulator.norm(),
                list(unit.number.factors().map(triple)),
                strings(&unit.power_distances),
            )?;
        }
        let prime = |prime: &Prime| {
            let (ideal, exponents) = (strings(prime.ideal), strings(&prime.exponents));
            let distance = prime
                .distance
                .as_ref()
                .map(|at| format!(r#","distance":"{at}""#));
            format!(
                r#"{{"ideal":{ideal},"exponents":{exponents}{}}}"#,
                distance.unwrap_or_default()
            )
        };
        write!(f, r#""primes":{}}}"#, list(self.primes.iter().map(prime)))
    }
}

/// Where on the principal cycle of a real order the relations end.
struct Hints<'a> {
    calculus: &'a IndexCalculus,
    period: &'a super::Period,
    /// The distances of the group's generators.
    generators: Vec<Integer>,
}

impl<'a> Hints<'a> {
    fn new(calculus: &'a IndexCalculus, budget: &Budget) -> Result<Option<Self>> {
        let Some(period) = calculus.period() else {
            return Ok(None);
        };
        let composer = Composer::<Integer>::new(&calculus.order);
        let distance = |ideal: &Ideal| {
            let form = composer.form(ideal.a().clone(), ideal.b().clone());
            Ok(calculus.distance_of(period, &calculus.decompose(&form, budget)?))
        };
        let generators = calculus.generators().iter().map(distance);
        Ok(Some(Self {
            generators: generators.collect::<Result<_>>()?,
            calculus,
            period,
        }))
    }

    /// For an ideal divided by these powers of the generators.
    fn of_quotient(&self, ideal: &Decomposition, exponents: &[Integer]) -> Integer {
        let powers = exponents.iter().zip(&self.generators);
        let divisor: Integer = powers.map(|(e, distance)| e * distance).sum();
        self.rounded(self.calculus.distance_of(self.period, ideal) - divisor)
    }

    fn rounded(&self, distance: Integer) -> Integer {
        let least = distance.mod_floor(&self.period.length);
        least.shr(self.period.precision.bits)
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(","))
}

fn strings(items: impl IntoIterator<Item = impl Display>) -> String {
    list(items.into_iter().map(|item| format!("\"{item}\"")))
}
