//! Prime forms, and the primes that a form represents.

use std::collections::HashSet;

use super::Form;
use super::classes::ProperClass;
use super::genus::Genus;
use crate::arith::{is_prime, primes_below, product_cost};
use crate::base::budget::Meter;

use crate::{Budget, Error, Integer, Limit, Order, Result};

/// The cost in steps of a square root modulo a word-sized prime, with its prime form.
const PRIME_STEPS: u64 = 400;

/// The form (p, b, c) of the order's discriminant with 0 ≤ b ≤ p, not reduced, or `None` if the
/// prime p is inert. It is imprimitive if p divides the conductor.
///
/// ```
/// use quadorder::{Budget, Order, form::{Form, prime_form}};
///
/// let form = prime_form(&Order::new(-23)?, &13.into(), &Budget::default())?;
/// assert_eq!(form, Some(Form::new(13, 9, 2)?));
/// # Ok::<(), quadorder::Error>(())
/// ```
///
/// # Errors
/// p is not a prime, or the work passes [`Limit::Steps`].
pub fn prime_form(order: &Order, p: &Integer, budget: &Budget) -> Result<Option<Form>> {
    let root = order.checked_prime_root(p, budget)?;
    Ok(root.map(|b| Form::from_parts(order, p.clone(), b)))
}

impl Form {
    /// The primes p ≤ `bound` with F(x, y) = p for some integers x and y, ascending.
    ///
    /// Each prime costs a square root and a reduction, and for D > 0 with a long cycle a search by giant steps.
    ///
    /// # Errors
    /// The work passes [`Limit::Steps`], the sieve [`Limit::Memory`] or the list [`Limit::Items`];
    /// the bound is 2³² or more; for D > 0, the limits of [`is_equivalent`](Self::is_equivalent).
    pub fn represented_primes(&self, bound: &Integer, budget: &Budget) -> Result<Vec<Integer>> {
        let content = self.content();
        if *bound < 2 || *bound < content || !self.order.is_real() && self.a.is_negative() {
            return Ok(Vec::new());
        }
        let meter = &mut budget.meter(Limit::Steps, "listing the primes");
        let reduced = self.divided(&content)?.into_reduced(meter)?;
        let order = &reduced.order;
        if !content.is_one() {
            let principal = Self::principal(order);
            let found = is_prime(&content, budget)?
                && Class::new(&reduced, budget)?.holds(principal, meter)?;
            return Ok(Vec::from_iter(found.then_some(content)));
        }

        let size = bound.saturating_u64();
        let cost = PRIME_STEPS + 4 * product_cost(order.discriminant(), bound);
        meter.foresee((size / bound.bits()).saturating_mul(cost))?;
        budget.check(Limit::Memory, size / 4 * 3, "the sieve of the primes")?;
        if bound.bits() > 32 {
            return Err(Error::invalid("primes are listed only below 2^32"));
        }
        let (mut class, mut found) = (Class::new(&reduced, budget)?, Vec::new());
        for p in primes_below(size + 1).into_iter().map(Integer::from) {
            meter.charge(cost)?;
            if let Some(b) = order.prime_root(&p, meter)?
                && class.holds(Self::from_parts(order, p.clone(), b), meter)?
            {
                found.push(p);
                budget.check(Limit::Items, found.len() as u64, "the list of primes")?;
            }
        }
        Ok(found)
    }
}

/// The proper class of a reduced primitive form: its whole cycle, or a search by giant steps if that is long.
enum Class<'a> {
    Cycle(HashSet<[Integer; 2]>),
    Long(Genus, Box<ProperClass<'a>>),
}

impl<'a> Class<'a> {
    fn new(form: &'a Form, budget: &'a Budget) -> Result<Self> {
        let most = match form.order.is_real() {
            true => budget.policy.most_held_forms(form.order.root().bits() + 32),
            false => usize::MAX - 1,
        };
        let cycle = form.cycle(budget)?.take(most + 1);
        let cycle: HashSet<_> = cycle
            .map(|form| form.map(|form| [form.a, form.b]))
            .collect::<Result<_>>()?;
        Ok(match cycle.len() <= most {
            true => Self::Cycle(cycle),
            false => Self::Long(Genus::of(form), Box::new(ProperClass::new(form, budget)?)),
        })
    }

    /// Whether the class holds the form or its opposite, which have the same values.
    fn holds(&mut self, form: Form, meter: &mut Meter) -> Result<bool> {
        let form = form.into_reduced(meter)?;
        match self {
            Self::Cycle(cycle) => {
                let opposite = form.opposite().into_reduced(meter)?;
                Ok(cycle.contains(&[form.a, form.b]) || cycle.contains(&[opposite.a, opposite.b]))
            }
            Self::Long(genus, _) if !form.content().is_one() || !genus.may_hold(&form) => Ok(false),
            Self::Long(_, class) => {
                // The charge is for giant steps over a regulator of about √D, and for a generator.
                meter.charge(form.order.root().isqrt().saturating_u64().min(1 << 24) + 20_000)?;
                Ok(class.number_for(&form)?.is_some()
                    || class.number_for(&form.opposite())?.is_some())
            }
        }
    }
}
