//! The group with its relations solved, as JSON that others can check. `docs/certificates.md` has
//! the format.

use std::fmt::{self, Display};

use super::IndexCalculus;
use super::descent::Decomposition;
use crate::cycle::unit::Regulator;
use crate::kernel::compose::Composer;
use crate::{Budget, Ideal, Integer, Number, Order, Result};

/// The decimal places of the regulator in format 1.
const PLACES: u32 = 15;

/// A class group and, for D > 0, a regulator, with witnesses that show them under GRH.
///
/// `Display` writes it as one line of JSON, which `quadorder_reference::check::verify` checks
/// without this crate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Certificate {
    json: String,
}

impl Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.json)
    }
}

impl Order {
    /// The certificate of the class group and the regulator. It comes from index calculus whatever
    /// the size of D, and is the same on every run.
    ///
    /// # Errors
    /// As [`class_group`](Self::class_group).
    ///
    /// ```
    /// use quadorder::{Budget, Order};
    ///
    /// let json = Order::new(-3299)?.certificate(&Budget::default())?.to_string();
    /// assert!(json.contains(r#""invariants":["9","3"]"#));
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    pub fn certificate(&self, budget: &Budget) -> Result<Certificate> {
        let calculus = IndexCalculus::of(self, budget)?;
        let (invariants, generators) = (calculus.invariants(), calculus.generators());
        let class_number: Integer = invariants.iter().product();
        let pair = |ideal: &Ideal| strings([ideal.a(), ideal.b()]);
        let mut json = format!(
            r#"{{"version":1,"discriminant":"{}","class_number":"{class_number}","invariants":{},"generators":{},"proof":"grh","#,
            self.discriminant(),
            strings(invariants),
            list(generators.iter().map(pair)),
        );
        let hints = Hints::new(&calculus, budget)?;
        if let Some((period, hints)) = calculus.period().zip(hints.as_ref()) {
            let (unit, norm) = (&period.unit, period.unit.norm().real_sign());
            let regulator = Regulator::of(&**period, PLACES, budget)?;
            let triple = |(n, _): (Number, _)| strings([n.x(), n.y(), n.z()]);
            let powers = invariants.iter().zip(&hints.generators);
            json += &format!(
                r#""regulator":"{regulator}","norm":{norm},"unit":{},"power_distances":{},"#,
                list(unit.factors().map(triple)),
                strings(powers.map(|(n, distance)| hints.rounded(n * distance))),
            );
        }
        let mut primes = Vec::new();
        for (column, decomposition) in (0..).zip(&calculus.generating) {
            budget.check_cancelled()?;
            let p = calculus.base.prime(column).into();
            let exponents = calculus.log_of(decomposition)?;
            let distance = hints.as_ref().map_or(String::new(), |hints| {
                let distance = hints.of_quotient(decomposition, &exponents);
                format!(r#","distance":"{distance}""#)
            });
            primes.push(format!(
                r#"{{"ideal":{},"exponents":{}{distance}}}"#,
                strings([p, calculus.base.middle_coefficient(p)]),
                strings(exponents),
            ));
        }
        json += &format!(r#""primes":{}}}"#, list(primes));
        Ok(Certificate { json })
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
        least.shr(self.period.gauge.bits)
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(","))
}

fn strings(items: impl IntoIterator<Item = impl Display>) -> String {
    list(items.into_iter().map(|item| format!("\"{item}\"")))
}
