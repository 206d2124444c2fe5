//! The oriented ideals of a given index (Thorup, KVADR 3.5).

use super::{Form, Lattice};
use crate::arith::{Residues, check_list, factor, product_cost, quadratic_roots};
use crate::{Budget, Error, ErrorKind, Integer, Limit, Order, Result};

/// Every oriented ideal d(ξ − t, s) of oriented index d²s, invertible or not, by rising d and then
/// t (KVADR 3.5). Here ξ is √D/2 or (−1 + √D)/2. The cost is that of factoring the index.
///
/// ```
/// use quadorder::{Budget, Order, form::oriented_ideals};
///
/// let ideals = oriented_ideals(&Order::new(52)?, &(-12).into(), &Budget::default())?;
/// assert_eq!(ideals.len(), 6);
/// # Ok::<(), quadorder::Error>(())
/// ```
///
/// # Errors
/// The index is 0 or cannot be factored within the budget, or the ideals pass [`Limit::Items`].
pub fn oriented_ideals(order: &Order, index: &Integer, budget: &Budget) -> Result<Vec<Lattice>> {
    if index.is_zero() {
        return Err(Error::new(ErrorKind::ZeroNorm, "no ideal has index 0"));
    }
    let mut forms = forms_of_index(order, index, &factor(index, budget)?, budget)?;
    forms.sort_by(|(d, f), (e, g)| (d, &f.b).cmp(&(e, &g.b)));
    Ok(forms
        .iter()
        .map(|(d, form)| Lattice::of_form(form, d))
        .collect())
}

/// The pairs of d > 0 and (s, b, c) with d²s = `index` and 0 ≤ b < 2|s|, given the index's primes.
fn forms_of_index(
    order: &Order,
    index: &Integer,
    primes: &[(Integer, u32)],
    budget: &Budget,
) -> Result<Vec<(Integer, Form)>> {
    let meter = &mut budget.meter(Limit::Steps, "listing the ideals");
    let parity = Integer::from(order.parity());
    let constant = (&parity - order.discriminant()).shr(2);
    // For each prime, the powers of it that d can hold, with the t that each allows.
    let (mut choices, mut count) = (Vec::new(), Integer::ONE);
    for (p, exponent) in primes {
        let (mut options, mut ideals) = (Vec::new(), Integer::ZERO);
        for taken in 0..=exponent / 2 {
            meter.charge(50 * product_cost(index, index))?;
            let left = exponent - 2 * taken;
            let roots = quadratic_roots([&Integer::ONE, &parity, &constant], p, left, meter)?;
            if !roots.values.is_empty() {
                ideals += p.pow(left).div_exact(&roots.modulus) * Integer::from(roots.values.len());
                options.push((p.pow(taken), roots));
            }
        }
        count *= ideals;
        choices.push(options);
    }
    if count.is_zero() {
        return Ok(Vec::new());
    }
    check_list(
        budget,
        &count,
        1280 + 2 * index.bits(),
        "the list of ideals",
    )?;
    let mut forms = Vec::new();
    for mut choice in 0..choices.iter().map(Vec::len).product() {
        let (mut d, mut parts) = (Integer::ONE, Vec::new());
        for options in &choices {
            let (power, roots) = &options[choice % options.len()];
            choice /= options.len();
            d *= power;
            parts.push(roots.clone());
        }
        let s = index.div_exact(&d.square());
        for t in Residues::combine(&parts, &s.abs(), budget)? {
            meter.charge(10 * product_cost(index, index))?;
            forms.push((
                d.clone(),
                Form::from_parts(order, s.clone(), t * 2 + &parity),
            ));
        }
    }
    Ok(forms)
}
