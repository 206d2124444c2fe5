//! What the fast crate proposes, once the reference has checked its witnesses.

use num_bigint::BigInt;
use num_traits::Signed;
use quadorder::{
    Budget, ClassGroup, Compact, ErrorKind, Ideal, Limit, Memo, Order, Regulator, arith,
};
use quadorder_reference::check::{Group, Product, Verified};
use quadorder_reference::{self as reference, Representation};
use serde_json::Value;

use super::certificate::certified;
use super::to_fast;
use crate::comparisons::operands::{exact_ideal, structure};
use crate::comparisons::product::{decimal, exact_product};
use crate::comparisons::support::from_fast;
use crate::generators::Source;
use crate::tester::{Case, Checked, Stop, pulse};

/// Up to this many bits of D the fast crate must answer within [`budget`].
const OWED_BITS: u64 = 104;

/// Some seconds and a share of the memory, so that a dear input is not taken for a hang.
/// Its memo lets the questions about one order share the search for the regulator.
pub fn budget() -> Budget {
    let budget = Budget::default().with_limit(Limit::Steps, 3_000_000_000);
    budget
        .with_limit(Limit::Memory, 1 << 29)
        .with_memo(&Memo::default())
}

/// [`budget`] as far as regulators are unconditional. Beyond, the default limits, and GRH.
pub fn budget_for(order: &reference::Order) -> Budget {
    if order.discriminant().bits() <= Source::UNCONDITIONAL_BITS {
        return budget();
    }
    // The largest sieves take minutes. Their steps are bounded, so progress is no hang.
    let budget = Budget::default().with_memo(&Memo::default()).with_grh();
    budget.with_progress(|_| pulse())
}

/// The result. A limit skips the input if D is near the end of the unconditional methods.
pub fn unless_dear<T>(order: &Order, result: quadorder::Result<T>) -> Checked<T> {
    let excused = OWED_BITS + 1..=Source::UNCONDITIONAL_BITS;
    let is_excused = excused.contains(&order.discriminant().bits());
    result.map_err(|error| match error.kind() {
        ErrorKind::LimitExceeded(_) if is_excused => Stop::Skipped,
        _ => error.into(),
    })
}

fn require(condition: bool, what: &str) -> Checked {
    let failure = || Stop::Mismatch(format!("it is not true that {what}"));
    condition.then_some(()).ok_or_else(failure)
}

/// The primes of n as the fast crate has them, for the reference to check. Skips a hard n.
pub fn primes_of(n: &BigInt) -> Checked<Vec<BigInt>> {
    let mut budget = Budget::default();
    if n.bits() > 128 {
        budget = budget.with_limit(Limit::Search, 10_000_000);
    }
    match arith::factor(&n.into(), &budget) {
        Err(error) if matches!(error.kind(), ErrorKind::LimitExceeded(_)) => Err(Stop::Skipped),
        factors => Ok(factors?.iter().map(|(p, _)| p.into()).collect()),
    }
}

/// The fast crate's unit, which must be the certified one.
pub fn unit(verified: &Verified, budget: &Budget) -> Checked<Compact> {
    let fast = Order::new(verified.order().discriminant())?;
    let compact = unless_dear(&fast, fast.compact_unit(budget))?;
    let product = exact_product(verified.order(), &compact)?;
    let is_same = verified.is_fundamental_unit(&product);
    require(is_same, "the unit is the fundamental one")?;
    Ok(compact)
}

/// Requires the regulator to be the logarithm of `unit`, with its norm.
pub fn same_regulator(case: &Case, (unit, places): (&Product, u32), found: &Regulator) -> Checked {
    let [lower, upper] = unit.logarithm(places).map(|bound| decimal(&bound, places));
    let expected = if found.to_string() == upper {
        upper
    } else {
        lower
    };
    case.same("the regulator", expected, found.to_string())?;
    case.same("the norm", unit.signs()[1], found.norm())
}

/// The compact distance, if there is one, after an exact check that it takes `from` to `to`.
pub fn distance([from, to]: [&Ideal; 2], budget: &Budget) -> Checked<Option<Product>> {
    let Some(compact) = unless_dear(from.order(), from.compact_distance(to, budget))? else {
        return Ok(None);
    };
    let (from, to) = (exact_ideal(from)?, exact_ideal(to)?);
    let rho = exact_product(from.order(), &compact)?;
    require(
        rho.ideal()?.product(&from)? == to,
        "J = ρI for the compact distance ρ",
    )?;
    Ok(Some(rho))
}

/// Requires 1 ≤ ρ < η.
pub fn require_least(rho: &Product, eta: &Product) -> Checked {
    let ([lower, upper], [regulator, _]) = (rho.logarithm(30), eta.logarithm(30));
    let in_range = rho.signs()[0] == 1 && !upper.is_negative() && lower < regulator;
    require(in_range, "1 ≤ ρ < η")
}

/// A generator of a principal ideal, if the fast crate finds one.
fn generator(ideal: &Representation, budget: &Budget) -> Checked<Option<Product>> {
    let (order, fast) = (ideal.order(), Order::new(ideal.order().discriminant())?);
    let (whole, ideal) = (fast.principal().ideal(), to_fast(&fast, &ideal.ideal())?);
    // The distance to an ideal just behind the order would cost the regulator.
    let glance = Budget::default().with_limit(Limit::Steps, 100_000);
    let found = match ideal.compact_distance(&whole, &glance) {
        Ok(Some(back)) => Some(back.inverse()?),
        _ => unless_dear(&fast, whole.compact_distance(&ideal, budget))?,
    };
    found.map(|found| exact_product(order, &found)).transpose()
}

/// The unit and the class group of an order. Under GRH they are right.
pub struct Answer {
    pub order: reference::Order,
    pub verified: Verified,
    pub group: Group,
    /// The generators of `group`.
    pub generators: Vec<Representation>,
    pub proposed: ClassGroup,
    pub budget: Budget,
}

impl Answer {
    pub fn new(order: &reference::Order) -> Checked<Self> {
        let budget = budget_for(order);
        let verified = certified(order, &budget)?;
        let fast = Order::new(order.discriminant())?;
        let proposed = unless_dear(&fast, fast.class_group(&budget))?;
        let pair = |ideal| Ok(exact_ideal(ideal)?.representation());
        let generators = proposed
            .generators()
            .iter()
            .map(pair)
            .collect::<Checked<Vec<_>>>()?;
        let is_same = from_fast(proposed.invariants()) == verified.invariants();
        require(is_same, "the invariants are the certified ones")?;
        let group = check_basis(&verified, &generators, &budget)?;
        let order = order.clone();
        Ok(Self {
            order,
            verified,
            group,
            generators,
            proposed,
            budget,
        })
    }

    /// The keys of `class` that have one right value.
    pub fn structure(&self) -> Value {
        structure(&self.group.invariants(), &self.group.narrow_invariants())
    }

    /// Checks other generators for the same invariants.
    pub fn require_basis(&self, generators: &[Representation]) -> Checked {
        if generators != self.generators {
            check_basis(&self.verified, generators, &self.budget)?;
        }
        Ok(())
    }

    /// The exponents of the ideal's class on the generators, each below its invariant.
    pub fn log(&self, ideal: &Ideal) -> Checked<Vec<BigInt>> {
        let order = ideal.order();
        let log = from_fast(&unless_dear(order, self.proposed.log(ideal, &self.budget))?);
        let invariants = self.group.invariants();
        let is_reduced = log.len() == invariants.len()
            && log
                .iter()
                .zip(&invariants)
                .all(|(e, n)| !e.is_negative() && e < n);
        require(is_reduced, "each exponent is below its invariant")?;
        let class = self.group.class(&log).ideal();
        let is_reached = match self.verified.unit() {
            None => class
                .equivalence(&exact_ideal(ideal)?, usize::MAX)?
                .is_some(),
            Some(eta) => {
                let rho = distance([&to_fast(order, &class)?, ideal], &self.budget)?;
                rho.map(|rho| require_least(&rho, eta))
                    .transpose()?
                    .is_some()
            }
        };
        require(is_reached, "the logarithm leads to the ideal's class")?;
        Ok(log)
    }

    /// Requires two ideals to lie in different classes.
    pub fn require_inequivalent(&self, [from, to]: [&Ideal; 2]) -> Checked {
        let quotient = exact_ideal(to)?.product(&exact_ideal(from)?.conjugate())?;
        let log = self.log(&to_fast(from.order(), &quotient)?)?;
        require(
            log.iter().any(BigInt::is_positive),
            "the ideals are not equivalent",
        )
    }
}

fn check_basis(
    verified: &Verified,
    generators: &[Representation],
    budget: &Budget,
) -> Checked<Group> {
    let primes = match generators == verified.generators() {
        true => Vec::new(),
        false => primes_of(&verified.class_number())?,
    };
    let mut searched = Ok(());
    let group = Group::new(verified, generators, &primes, |ideal| {
        generator(ideal, budget)
            .map_err(|stop| searched = Err(stop))
            .ok()?
    });
    searched?;
    Ok(group?)
}
