//! A class group with its relations solved, for others to check. `docs/certificates.md` has the format.

use std::fmt::{self, Display};

use super::witnesses::{Prime, Witnesses};
use crate::{Ideal, Integer, Number, Order, Proof};

/// A class group and, for D > 0, a regulator, with witnesses that show them.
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
    pub(crate) order: Order,
    pub(crate) invariants: Vec<Integer>,
    pub(crate) generators: Vec<Ideal>,
    pub(crate) narrow_invariants: Vec<Integer>,
    pub(crate) proof: Proof,
    pub(crate) witnesses: Witnesses,
}

impl Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pair = |ideal: &Ideal| strings([ideal.a(), ideal.b()]);
        write!(
            f,
            r#"{{"version":2,"discriminant":"{}","class_number":"{}","invariants":{},"generators":{},"#,
            self.order.discriminant(),
            self.invariants.iter().product::<Integer>(),
            strings(&self.invariants),
            list(self.generators.iter().map(pair)),
        )?;
        write!(
            f,
            r#""narrow_class_number":"{}","narrow_invariants":{},"#,
            self.narrow_invariants.iter().product::<Integer>(),
            strings(&self.narrow_invariants),
        )?;
        if let Some(class) = &self.witnesses.class {
            write!(
                f,
                r#""ideal":{},"log":{},"#,
                strings(&class.ideal),
                strings(&class.exponents)
            )?;
            if let Some(distance) = &class.distance {
                write!(f, r#""distance":"{distance}","#)?;
            }
        }
        write!(f, r#""proof":"{}","#, self.proof)?;
        if let Some(unit) = &self.witnesses.unit {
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
            let (ideal, exponents) = (strings(&prime.ideal), strings(&prime.exponents));
            let distance = prime
                .distance
                .as_ref()
                .map(|at| format!(r#","distance":"{at}""#));
            format!(
                r#"{{"ideal":{ideal},"exponents":{exponents}{}}}"#,
                distance.unwrap_or_default()
            )
        };
        write!(
            f,
            r#""primes":{}}}"#,
            list(self.witnesses.primes.iter().map(prime))
        )
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(","))
}

fn strings(items: impl IntoIterator<Item = impl Display>) -> String {
    list(items.into_iter().map(|item| format!("\"{item}\"")))
}
