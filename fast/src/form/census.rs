//! All the reduced forms of a discriminant, and all its classes.

use std::collections::HashSet;

use super::Form;
use crate::arith::{check_list, factor_u64, primes_below, sqrt_mod_prime_u64};
use crate::base::memory::INTEGER_BITS;
use crate::{Budget, Error, Integer, Limit, Order, Result};

/// The values of b that are sieved together.
const SEGMENT: u64 = 1 << 15;
/// The bounds on the sieve's primes: the first where that sieves completely, and otherwise the second.
const MANY_PRIMES: u64 = 1 << 25;
const FEW_PRIMES: u64 = 1 << 10;

/// The reduced forms of the order's discriminant, imprimitive ones included, by rising |b|, then a, then b. For
/// D < 0 they are the positive definite ones. Their roots are Thorup's reduced roots (KVADR 3.10 and 3.11).
///
/// The cost is about √|D|: the square roots of D modulo primes sieve the numbers ac = (b² − D)/4.
/// Past |D| ≈ 2⁵², or with less [`Limit::Memory`] than √|D| bytes, each is factored on its own.
///
/// ```
/// use quadorder::{Budget, Order, form::reduced_forms};
///
/// let forms = reduced_forms(&Order::new(-108)?, &Budget::default())?;
/// assert_eq!(forms.filter(|form| form.content() == 1).count(), 3);
/// # Ok::<(), quadorder::Error>(())
/// ```
///
/// # Errors
/// Listing all of them would pass [`Limit::Steps`], or |D| ≥ 2⁶⁴.
pub fn reduced_forms(order: &Order, budget: &Budget) -> Result<impl Iterator<Item = Form> + use<>> {
    let size = order.discriminant().abs();
    // The last b, and the root of the largest |ac|.
    let (last, needed) = match order.is_real() {
        true => (order.root().clone(), order.root().shr(1)),
        false => [(); 2].map(|()| size.div_floor(&3.into()).isqrt()).into(),
    };
    let is_sieved = needed.saturating_u64() < MANY_PRIMES.min(budget.limit(Limit::Memory) / 2);
    // Rho's time grows with the fourth root.
    let rho = if is_sieved {
        Integer::ZERO
    } else {
        order.root().isqrt().shr(3)
    };
    let steps = (&last * (rho + 100)).saturating_u64();
    budget.check(Limit::Steps, steps, "listing the reduced forms")?;
    if size.bits() > 64 {
        return Err(Error::invalid(
            "reduced forms are listed only for |D| < 2^64",
        ));
    }
    let bound = if is_sieved {
        needed.saturating_u64() + 1
    } else {
        FEW_PRIMES
    };
    let sieve = Sieve::new(order, bound, budget)?;
    let count = (last.saturating_u64() + 2 - sieve.parity) / 2;
    let segments = (0..count).step_by(SEGMENT as usize);
    let middles = segments.flat_map(move |start| sieve.segment(start, SEGMENT.min(count - start)));
    let order = order.clone();
    Ok(middles.flat_map(move |(b, primes)| with_middle(&order, b, &primes, bound)))
}

/// One reduced form of each proper class: the first that [`reduced_forms`] gives, so imprimitive
/// classes are included, and for D < 0 the negative definite ones are not.
///
/// # Errors
/// As for [`reduced_forms`]; [`Limit::Items`] and [`Limit::Memory`].
pub fn proper_classes(order: &Order, budget: &Budget) -> Result<Vec<Form>> {
    let meter = &mut budget.meter(Limit::Steps, "listing the classes");
    let key = |form: &Form| [&form.a, &form.b].map(|n| n.saturating_u64() as u32);
    // The forms of the cycles so far that the list has yet to reach.
    let (mut classes, mut ahead) = (Vec::new(), HashSet::new());
    for form in reduced_forms(order, budget)? {
        meter.charge(100)?;
        if ahead.remove(&key(&form)) {
            continue;
        }
        let mut next = form.clone();
        while order.is_real() {
            meter.charge(2 * next.step_cost())?;
            next.next_remainder();
            next.next_remainder();
            if next == form {
                break;
            }
            ahead.insert(key(&next));
            budget.check(
                Limit::Memory,
                24 * ahead.len() as u64,
                "listing the classes",
            )?;
        }
        classes.push(form);
        check_list(
            budget,
            &classes.len().into(),
            4 * INTEGER_BITS,
            "the list of classes",
        )?;
    }
    Ok(classes)
}

/// Finds the odd primes below a bound that divide b² − D, for b = 2i + parity.
struct Sieve {
    parity: u64,
    /// Each prime p, with a residue of i modulo p for which p divides b² − D.
    roots: Vec<[u32; 2]>,
}

impl Sieve {
    fn new(order: &Order, bound: u64, budget: &Budget) -> Result<Self> {
        let (parity, mut roots) = (order.parity() as u64, Vec::new());
        for p in primes_below(bound).into_iter().skip(1).map(u64::from) {
            budget.check_cancelled()?;
            if let Some(root) = sqrt_mod_prime_u64(order.discriminant().mod_u64(p), p) {
                let both = [root, p - root]
                    .map(|b| [p, (b + p - parity) * p.div_ceil(2) % p].map(|n| n as u32));
                roots.extend(&both[..if root == 0 { 1 } else { 2 }]);
            }
        }
        Ok(Self { parity, roots })
    }

    /// The values of b for `length` values of i from `start`, each with its primes.
    fn segment(&self, start: u64, length: u64) -> impl Iterator<Item = (u64, Vec<u32>)> + use<> {
        let mut primes = vec![Vec::new(); length as usize];
        for &[p, root] in &self.roots {
            let first = (root + p - start as u32 % p) % p;
            for list in primes.iter_mut().skip(first as usize).step_by(p as usize) {
                list.push(p);
            }
        }
        (2 * start + self.parity..).step_by(2).zip(primes)
    }
}

/// The reduced forms with ±b in the middle, given the odd primes of ac below `bound`.
fn with_middle(order: &Order, b: u64, primes: &[u32], bound: u64) -> Vec<Form> {
    let product = (Integer::from(b * b) - order.discriminant())
        .shr(2)
        .saturating_u64();
    let (mut divisors, mut rest) = (vec![1], product);
    let mut take = |p: u64, rest: &mut u64| {
        let count = divisors.len();
        while rest.is_multiple_of(p) {
            *rest /= p;
            divisors.extend_from_within(divisors.len() - count..);
            divisors.iter_mut().rev().take(count).for_each(|d| *d *= p);
        }
    };
    for &p in [2].iter().chain(primes) {
        take(p.into(), &mut rest);
    }
    match rest {
        1 => {}
        prime if prime < bound * bound => take(prime, &mut rest),
        _ => factor_u64(rest)
            .into_iter()
            .for_each(|(p, _)| take(p, &mut rest)),
    }
    let root = order.root().saturating_u64();
    let range = match order.is_real() {
        true => (root - b) / 2 + 1..=(root + b) / 2,
        false => b..=product.isqrt(),
    };
    divisors.retain(|a| range.contains(a));
    divisors.sort_unstable();
    let mut forms = Vec::new();
    for a in divisors {
        let form = Form::from_parts(order, a.into(), b.into());
        if !order.is_real() && 0 < b && b < a && a * a < product {
            forms.push(form.opposite());
        }
        forms.push(form);
    }
    forms
}
