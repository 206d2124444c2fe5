//! Short walks along a cycle, which find a small unit or multiplier without the regulator.

use super::infrastructure::step_limit;
use super::period::walk_width;
use crate::base::budget::Meter;
use crate::base::word::{Word, with_word};
use crate::kernel::compose::{Composer, Form};
use crate::kernel::continuant::Continuant;
use crate::kernel::walk::{Centre, Walker};
use crate::order::neighbour::Triple;
use crate::{Budget, Ideal, Integer, Limit, Number, Order, Process, Result};

/// What reduction and a short walk find out about two invertible ideals.
pub(crate) enum Walked {
    Equivalent(Number),
    Inequivalent,
    Undecided,
}

/// The number of steps that a short walk may take, at `cost` each.
fn walked_steps(order: &Order, budget: &Budget, cost: u64) -> u64 {
    let open_search =
        (step_limit(order) == Limit::Search).then(|| budget.limit(Limit::Search) / cost);
    budget
        .policy
        .walked_steps(budget.limit(Limit::Digits), open_search)
}

/// The fundamental unit η from a walk over half the principal cycle, unless that is long. At a
/// centre I_n = (ρ_n) is the conjugate of I_n or of I_(n−1), so η = ρ_n²/a_n or ρ_n ρ_(n−1)/a_n.
pub(crate) fn walk_to_unit(order: &Order, budget: &Budget) -> Result<Option<Number>> {
    let mut meter = budget.meter(step_limit(order), "walking the cycle");
    with_word!(walk_width(order, budget), W => unit_on::<W>(order, &mut meter))
}

fn unit_on<W: Word>(order: &Order, meter: &mut Meter<'_>) -> Result<Option<Number>> {
    let root = W::from_integer(order.root());
    let mut walker = Walker::new(order.principal().triple.to_words::<W>());
    let mut continuant = Continuant::new();
    let cost = 2 * W::step_cost(root.bit_length());
    for index in 0..walked_steps(order, meter.budget(), cost) {
        meter.charge(cost)?;
        let (q, left) = walker.step(&root);
        continuant.push(&q);
        let centre = match walker.centre(&left) {
            Some(Centre::AtIdeal) if index == 0 => continue,
            Some(centre) => centre,
            None => continue,
        };
        let last = walker.triple().to_integers();
        let reached = continuant.multiplier(order, &Integer::ONE, &last.a, &last.b);
        // The last step multiplied by (b + √D)/2c, and left an ideal of norm c.
        let back = Number::from_parts(order, -last.b, Integer::ONE, 2 * last.a);
        let left = reached.times(&back);
        let other = if centre == Centre::MidStep {
            &reached
        } else {
            &left
        };
        return Ok(Some(
            left.times(other).over(&Number::integer(order, last.c)),
        ));
    }
    Ok(None)
}

/// Reduces two invertible ideals, and for D > 0 takes a short walk from each in search of the other.
pub(crate) fn walk_between(from: &Ideal, to: &Ideal, budget: &Budget) -> Result<Walked> {
    let order = from.order();
    let (first, by_first) = Composer::reduce_ideal(from, budget)?;
    let (second, by_second) = Composer::reduce_ideal(to, budget)?;
    if !order.is_real() {
        return Ok(if first == second {
            Walked::Equivalent(by_first.over(&by_second))
        } else {
            Walked::Inequivalent
        });
    }
    let mut meter = budget.meter(step_limit(order), "walking the cycle");
    let between = with_word!(walk_width(order, budget), W => {
        walk_both_ways::<W>(order, &first, &second, &mut meter)?
    });
    Ok(match between {
        Walked::Equivalent(rho) => Walked::Equivalent(rho.times(&by_first.over(&by_second).abs())),
        other => other,
    })
}

/// Walks from the first reduced ideal to the second, and if that is far, from the second to the
/// first. A multiplier of at least 1 comes from the first walk and so is below η.
fn walk_both_ways<W: Word>(
    order: &Order,
    first: &Form<Integer>,
    second: &Form<Integer>,
    meter: &mut Meter<'_>,
) -> Result<Walked> {
    let root = W::from_integer(order.root());
    let cost = 2 * W::step_cost(root.bit_length());
    let walker = |form: &Form<Integer>| {
        let Form { a, b, c } = form.clone();
        Walker::new(Triple { a, b, c: -c }.to_words::<W>())
    };
    for (from, to, backwards) in [(first, second, false), (second, first, true)] {
        let (start, end) = (walker(from), walker(to));
        let (mut current, mut continuant) = (start.clone(), Continuant::new());
        for _ in 0..walked_steps(order, meter.budget(), cost) {
            if current.is_at(&end) {
                let rho = continuant.multiplier(order, &from.a, &to.a, &to.b);
                return Ok(Walked::Equivalent(if backwards {
                    rho.inverse()?
                } else {
                    rho
                }));
            }
            meter.charge(cost)?;
            continuant.push(&current.step(&root).0);
            if current.is_at(&start) {
                return Ok(Walked::Inequivalent);
            }
        }
    }
    Ok(Walked::Undecided)
}

/// Whether a short walk on the principal cycle shows that `rho` < η, which spares a large D the
/// search for its regulator. A cycle of l steps has η ≥ 2^(l/2), by Corollary 6.
pub(crate) fn is_below_unit(rho: &Number, budget: &Budget) -> Result<bool> {
    let order = rho.order();
    let top = rho.x().bits().max(rho.y().bits() + order.root().bits()) + 2;
    let steps = 2 * top.saturating_sub(rho.z().bits());
    if steps.saturating_mul(Integer::step_cost(order.root().bits()))
        > budget.limit(Limit::Search) / 8
    {
        return Ok(false);
    }
    let mut ahead = order
        .principal()
        .neighbours(Process::Lagrange)?
        .skip(1)
        .take(steps as usize);
    Ok(ahead.all(|ideal| !ideal.a().is_one()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_only_called_below_the_unit_if_it_is() {
        let budget = Budget::default();
        for order in (5..2000).filter_map(|d| Order::new(d).ok()) {
            let unit = order.fundamental_unit(&budget).unwrap();
            assert_eq!(is_below_unit(&unit, &budget), Ok(false), "{order}");
        }
    }

    #[test]
    fn the_walk_to_show_it_takes_an_eighth_of_the_search_at_most() {
        // 1000 < 2^11, so it takes 22 steps on integers, at 16 each.
        let rho = Number::integer(&Order::new(1_000_009).unwrap(), 1000);
        let with =
            |search| is_below_unit(&rho, &Budget::default().with_limit(Limit::Search, search));
        assert_eq!(
            [with(8 * 22 * 16), with(8 * 22 * 16 - 1), with(0)],
            [true, false, false].map(Ok)
        );
    }
}
