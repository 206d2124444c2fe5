//! Equivalence of ideals and the distance between them (Kaplan-Williams, §2 and §6).

use crate::cycle::walk::{Walked, is_below_unit, walk_between};
use crate::{Budget, Compact, Ideal, Integer, Number, Order, Result, plan};

/// A witness that two ideals are equivalent (Proposition 3).
///
/// ```
/// use quadorder::{Budget, Ideal, Order};
///
/// let order = Order::new(1892)?;
/// let (i, j) = (Ideal::new(&order, 19, 12)?, Ideal::new(&order, 31, 32)?);
/// let witness = i.equivalence(&j, &Budget::default())?.expect("they lie on one cycle");
/// assert_eq!(i.scale(witness.multiplier())?, j);
/// # Ok::<(), quadorder::Error>(())
/// ```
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

impl Ideal {
    /// The ρ with `other` = ρ · `self` and 1 ≤ ρ < η, or `None` if they are not equivalent. For
    /// reduced ideals it is the distance of Definition 13.
    ///
    /// # Errors
    /// As [`compact_distance`](Self::compact_distance); [`Limit::Digits`](crate::Limit::Digits).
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

    /// [`distance`](Self::distance) as a power product. Costs the regulator R and O(√R) more, or next
    /// to nothing if `other` is a few steps ahead. It may assume what [`Order::compact_unit`] may.
    ///
    /// # Errors
    /// [`NotReal`](crate::ErrorKind::NotReal), [`NotPrimitive`](crate::ErrorKind::NotPrimitive),
    /// [`DifferentOrders`](crate::ErrorKind::DifferentOrders); [`Limit::Steps`](crate::Limit::Steps), or
    /// [`Limit::Search`](crate::Limit::Search) for D above 2^122.
    pub fn compact_distance(&self, other: &Self, budget: &Budget) -> Result<Option<Compact>> {
        let order = self.order();
        order.require_same(other.order())?;
        order.require_real("the distance")?;
        self.representation()?;
        other.representation()?;
        match walk_between(self, other, budget)? {
            Walked::Inequivalent => Ok(None),
            Walked::Equivalent(rho)
                if rho.is_at_least_one()
                    && ((self.is_reduced() && other.is_reduced())
                        || is_below_unit(&rho, budget)?) =>
            {
                Ok(Some(rho.into()))
            }
            _ => plan::infrastructure(order, budget)?.distance(self, other, budget),
        }
    }

    /// Whether `other` = ρ · `self` for some number ρ (Definition 2), for any ideals and either
    /// sign of D. It costs and assumes at most what [`compact_distance`](Self::compact_distance) does.
    /// For D < 0 it costs two reductions, and assumes nothing.
    ///
    /// # Errors
    /// [`DifferentOrders`](crate::ErrorKind::DifferentOrders); [`Limit::Steps`](crate::Limit::Steps), or
    /// [`Limit::Search`](crate::Limit::Search) for D above 2^122.
    pub fn is_equivalent(&self, other: &Self, budget: &Budget) -> Result<bool> {
        let Some([from, to]) = self.in_common_ring(other)? else {
            return Ok(false);
        };
        match walk_between(&from, &to, budget)? {
            Walked::Equivalent(_) => Ok(true),
            Walked::Inequivalent => Ok(false),
            Walked::Undecided => {
                plan::infrastructure(from.order(), budget)?.are_equivalent(&from, &to, budget)
            }
        }
    }

    /// [`is_equivalent`](Self::is_equivalent) with a witness. The same input gives the same one.
    ///
    /// # Errors
    /// As [`is_equivalent`](Self::is_equivalent); [`Limit::Digits`](crate::Limit::Digits).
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
        let found = match walk_between(&from, &to, budget)? {
            Walked::Equivalent(rho) => Some(rho),
            Walked::Inequivalent => None,
            Walked::Undecided => plan::infrastructure(from.order(), budget)?
                .nearest(&from, &to, budget)?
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
