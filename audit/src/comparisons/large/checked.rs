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
use super::{OWED_BITS, to_fast, unless_dear};
use crate::comparisons::operands::{exact_ideal, structure};
use crate::comparisons::product::{decimal, exact_product};
use crate::comparisons::support::from_fast;
use crate::generators::Source;
use crate::tester::{Case, Checked, Stop, pulse};

/// The steps that are spent on looking for a short generator.
const GLANCE: u64 = 100_000;

/// A share of the steps and of the memory, so that no one input takes most of a run's time.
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

/// For a distance on a cycle that the memo knows. Beyond machine words the fast crate first walks for
/// a share of its limit on searching, which would be most of the cost.
fn briefly(budget: &Budget) -> Budget {
    budget.clone().with_limit(Limit::Search, 10_000_000)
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

/// Requires the regulator to be the logarithm of `unit`, with its norm. The reference encloses that
/// logarithm, and in the rare case that its bounds differ in the last place, either may be right.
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
///
/// If zρ lies in the order, then α = ρ or ρ/η has |α − 1|·|ᾱ − 1| ≥ 1/z² unless it is 1. So where a
/// few places do not tell α from 1, the places that follow from z and N(ρ) decide it.
pub fn require_least(rho: &Product, eta: &Product) -> Checked {
    let bounds = |places| (rho.logarithm(places), eta.logarithm(places));
    let ([mut lower, mut upper], [mut regulator, _]) = bounds(12);
    if !lower.is_positive() || &upper + 1 >= regulator {
        let ideal = rho.ideal()?;
        let (z, norm) = (
            ideal.factor().denom().bits(),
            ideal.norm().ceil().numer().bits(),
        );
        // |log α| is 0 or above 1/(4z²(N(ρ) + 1)), which is then over ten units.
        ([lower, upper], [regulator, _]) = bounds(((2 * z + norm + 3) / 3 + 2) as u32);
    }
    let in_range = lower >= (-1).into() && upper + 1 < regulator;
    require(rho.signs()[0] == 1 && in_range, "1 ≤ ρ < η")
}

/// A generator of a principal ideal, if the fast crate finds one.
fn generator(ideal: &Representation, budget: &Budget) -> Checked<Option<Product>> {
    let (order, fast) = (ideal.order(), Order::new(ideal.order().discriminant())?);
    let (whole, ideal) = (fast.principal().ideal(), to_fast(&fast, &ideal.ideal())?);
    // The distance to an ideal just behind the order would cost the regulator.
    let glance = Budget::default().with_limit(Limit::Steps, GLANCE);
    let glance = glance.with_limit(Limit::Search, GLANCE);
    // The generator is checked exactly, so the way to it may assume anything.
    let budget = match order.discriminant().bits() > OWED_BITS {
        true => briefly(budget).with_grh(),
        false => briefly(budget),
    };
    let found = match ideal.compact_distance(&whole, &glance) {
        Ok(Some(back)) => Some(back.inverse()?),
        _ => unless_dear(&fast, whole.compact_distance(&ideal, &budget))?,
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
                let rho = distance([&to_fast(order, &class)?, ideal], &briefly(&self.budget))?;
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
