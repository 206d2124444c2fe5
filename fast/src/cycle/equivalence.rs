//! Equivalence of ideals and the distance between them (Kaplan-Williams, §2 and §6).

use crate::base::budget::Meter;
use crate::base::word::{Word, with_word};
use crate::cycle::infrastructure::step_limit;
use crate::cycle::navigation::Infrastructure;
use crate::cycle::period::{direct_walk_steps, walk_width};
use crate::kernel::compose::{Composer, Form};
use crate::kernel::continuant::Continuant;
use crate::kernel::walk::Walker;
use crate::order::neighbour::Triple;
use crate::{Budget, Compact, Ideal, Integer, Limit, Number, Order, Process, Result};

/// A witness that two ideals are equivalent (Proposition 3).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Equivalence {
    multiplier: Number,
    matrix: [[Integer; 2]; 2],
}

impl Equivalence {
    /// A ρ with J = ρI, positive if D > 0.
    pub fn multiplier(&self) -> &Number {
        &self.multiplier
    }

    /// `[[p, q], [r, s]]` of determinant ±1 with ψ = (pφ + q)/(rφ + s), where φ and ψ are
    /// (b + √D)/2a for the canonical [`a`](Ideal::a) and [`b`](Ideal::b) of I and of J.
    pub fn matrix(&self) -> &[[Integer; 2]; 2] {
        &self.matrix
    }
}

/// What reduction and a short walk find out about two invertible ideals.
enum Glance {
    Equivalent(Number),
    Inequivalent,
    Undecided,
}

impl Ideal {
    /// The ρ with `other` = ρ · `self` and 1 ≤ ρ < η, or `None` if they are not equivalent. For
    /// reduced ideals it is the distance of Definition 13.
    ///
    /// # Errors
    /// As [`compact_distance`](Self::compact_distance); [`Limit::Digits`].
    ///
    /// ```
    /// use quadorder::{Budget, Ideal, Order};
    ///
    /// // Example 4.
    /// let order = Order::new(1892)?;
    /// let (i, j) = (Ideal::new(&order, 19, 12)?, Ideal::new(&order, 31, 32)?);
    /// let distance = i.distance(&j, &Budget::default())?;
    /// assert_eq!(distance, Some("(476 + 11√1892)/38".parse()?));
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    pub fn distance(&self, other: &Self, budget: &Budget) -> Result<Option<Number>> {
        let distance = self.compact_distance(other, budget)?;
        distance
            .map(|d| d.expand_as("the distance", budget))
            .transpose()
    }

    /// [`distance`](Self::distance) as a power product. Unconditional. Costs the regulator R and
    /// O(√R) more, or next to nothing if `other` is a few steps ahead.
    ///
    /// # Errors
    /// [`NotReal`](crate::ErrorKind::NotReal), [`NotPrimitive`](crate::ErrorKind::NotPrimitive),
    /// [`DifferentOrders`](crate::ErrorKind::DifferentOrders); [`Limit::Steps`], or
    /// [`Limit::Search`] for D above 2^122.
    pub fn compact_distance(&self, other: &Self, budget: &Budget) -> Result<Option<Compact>> {
        let order = self.order();
        order.require_same(other.order())?;
        order.require_real("the distance")?;
        self.representation()?;
        other.representation()?;
        match glance(self, other, budget)? {
            Glance::Inequivalent => Ok(None),
            Glance::Equivalent(rho)
                if rho.is_at_least_one()
                    && ((self.is_reduced() && other.is_reduced())
                        || is_below_unit(&rho, budget)?) =>
            {
                Ok(Some(rho.into()))
            }
            _ => Infrastructure::new(order, budget)?.distance(self, other),
        }
    }

    /// Whether `other` = ρ · `self` for some number ρ (Definition 2), for any ideals and either
    /// sign of D. Unconditional. Costs at most what [`compact_distance`](Self::compact_distance)
    /// does, and for D < 0 two reductions.
    ///
    /// # Errors
    /// [`DifferentOrders`](crate::ErrorKind::DifferentOrders); [`Limit::Steps`], or
    /// [`Limit::Search`] for D above 2^122.
    pub fn is_equivalent(&self, other: &Self, budget: &Budget) -> Result<bool> {
        let Some([from, to]) = self.in_common_ring(other)? else {
            return Ok(false);
        };
        match glance(&from, &to, budget)? {
            Glance::Equivalent(_) => Ok(true),
            Glance::Inequivalent => Ok(false),
            Glance::Undecided => {
                Infrastructure::new(from.order(), budget)?.are_equivalent(&from, &to)
            }
        }
    }

    /// [`is_equivalent`](Self::is_equivalent) with a witness. The same input gives the same one.
    ///
    /// # Errors
    /// As [`is_equivalent`](Self::is_equivalent); [`Limit::Digits`].
    pub fn equivalence(&self, other: &Self, budget: &Budget) -> Result<Option<Equivalence>> {
        let Some(multiplier) = self.multiplier_to(other, budget)? else {
            return Ok(None);
        };
        // (2.8): the basis of J on that of ρI. Dividing by ρ would square a long denominator.
        let [first, second] = self.basis().map(|n| n.times(&multiplier));
        let [[s, r], [q, p]] = other
            .basis()
            .map(|n| n.integer_coordinates(&first, &second));
        let matrix = [[p, q], [r, s]];
        Ok(Some(Equivalence { multiplier, matrix }))
    }

    /// A generator if the ideal is principal, positive if D > 0.
    ///
    /// # Errors
    /// As [`equivalence`](Self::equivalence).
    pub fn generator(&self, budget: &Budget) -> Result<Option<Number>> {
        self.order().principal().ideal().multiplier_to(self, budget)
    }

    fn multiplier_to(&self, other: &Self, budget: &Budget) -> Result<Option<Number>> {
        let Some([from, to]) = self.in_common_ring(other)? else {
            return Ok(None);
        };
        let found = match glance(&from, &to, budget)? {
            Glance::Equivalent(rho) => Some(rho),
            Glance::Inequivalent => None,
            Glance::Undecided => Infrastructure::new(from.order(), budget)?
                .nearest(&from, &to)?
                .map(|rho| rho.expand_as("the multiplier", budget))
                .transpose()?,
        };
        Ok(found.map(|rho| rho.rewritten(self.order(), &self.content(), &Integer::ONE)))
    }

    /// Both ideals, up to one rational factor, as invertible ideals of their ring of multipliers,
    /// whose discriminant is D/gcd(a, b, c)². `None` if the rings differ (Corollary 3).
    fn in_common_ring(&self, other: &Self) -> Result<Option<[Self; 2]>> {
        self.order().require_same(other.order())?;
        let content = self.content();
        if content != other.content() {
            return Ok(None);
        }
        let ring = Order::new(self.order().discriminant().div_exact(&content.square()))?;
        Ok(Some([self, other].map(|ideal| {
            let [a, b] = [ideal.a(), ideal.b()].map(|n| n.div_exact(&content));
            let factor = ideal.factor().rewritten(&ring, &Integer::ONE, &content);
            Self::from_parts(&ring, &a, &b).with_factor(factor)
        })))
    }
}

fn glance(from: &Ideal, to: &Ideal, budget: &Budget) -> Result<Glance> {
    let order = from.order();
    let (first, by_first) = Composer::reduce_ideal(from, budget)?;
    let (second, by_second) = Composer::reduce_ideal(to, budget)?;
    if !order.is_real() {
        return Ok(if first == second {
            Glance::Equivalent(by_first.over(&by_second))
        } else {
            Glance::Inequivalent
        });
    }
    let mut meter = budget.meter(step_limit(order), "walking the cycle");
    let between = with_word!(walk_width(order, budget), W => {
        walk_between::<W>(order, &first, &second, &mut meter)?
    });
    Ok(match between {
        Glance::Equivalent(rho) => Glance::Equivalent(rho.times(&by_first.over(&by_second).abs())),
        other => other,
    })
}

/// Walks from the first reduced ideal to the second, and if that is far, from the second to the
/// first. A multiplier of at least 1 comes from the first walk and so is below η.
fn walk_between<W: Word>(
    order: &Order,
    first: &Form<Integer>,
    second: &Form<Integer>,
    meter: &mut Meter<'_>,
) -> Result<Glance> {
    let root = W::from_integer(order.root());
    let cost = 2 * W::step_cost(root.bit_length());
    let walker = |form: &Form<Integer>| {
        let Form { a, b, c } = form.clone();
        Walker::new(Triple { a, b, c: -c }.to_words::<W>())
    };
    for (from, to, backwards) in [(first, second, false), (second, first, true)] {
        let (start, end) = (walker(from), walker(to));
        let (mut current, mut continuant) = (start.clone(), Continuant::new());
        for _ in 0..direct_walk_steps(order, meter.budget(), cost) {
            if current.is_at(&end) {
                let rho = continuant.multiplier(order, &from.a, &to.a, &to.b);
                return Ok(Glance::Equivalent(if backwards {
                    rho.inverse()?
                } else {
                    rho
                }));
            }
            meter.charge(cost)?;
            continuant.push(&current.step(&root).0);
            if current.is_at(&start) {
                return Ok(Glance::Inequivalent);
            }
        }
    }
    Ok(Glance::Undecided)
}

/// Whether a short walk on the principal cycle shows that `rho` < η, which spares a large D the
/// search for its regulator. A cycle of l steps has η ≥ 2^(l/2), by Corollary 6.
fn is_below_unit(rho: &Number, budget: &Budget) -> Result<bool> {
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
