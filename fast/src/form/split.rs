//! Forms of square discriminant, which are products of linear forms and belong to no order.

use super::{Relation, substituted};
use crate::matrix::square::{self, Square, adjugate, product};
use crate::{Budget, Error, Integer, Limit, Result};

/// The form ax² + bxy + cy², written `(a, b, c)`, whose discriminant is a square n², 0 included.
///
/// Each proper class has one reduced form: (a, n, 0) with 0 ≤ a < n, or (a, 0, 0) if n = 0.
///
/// ```
/// use quadorder::{Budget, form::SplitForm};
///
/// let (reduced, _) = SplitForm::new(13, 16, 3)?.reduce(&Budget::default())?;
/// assert_eq!(reduced, SplitForm::new(7, 10, 0)?);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SplitForm {
    a: Integer,
    b: Integer,
    c: Integer,
    /// The square root n ≥ 0 of the discriminant.
    root: Integer,
}

fn root_of(discriminant: &Integer) -> Result<Integer> {
    let message = || format!("D = {} is no perfect square", discriminant.brief());
    discriminant
        .exact_sqrt()
        .ok_or_else(|| Error::invalid(message()))
}

impl SplitForm {
    /// The form with these coefficients.
    ///
    /// # Errors
    /// b² − 4ac is not a square, so that this is a [`Form`](super::Form).
    pub fn new(
        a: impl Into<Integer>,
        b: impl Into<Integer>,
        c: impl Into<Integer>,
    ) -> Result<Self> {
        let (a, b, c) = (a.into(), b.into(), c.into());
        let root = root_of(&(b.square() - &a * &c * 4))?;
        Ok(Self { a, b, c, root })
    }

    /// The n reduced forms of the discriminant n², imprimitive ones included, by rising a.
    ///
    /// # Errors
    /// D is not a square, or is 0, which has infinitely many; listing them would pass [`Limit::Steps`].
    pub fn reduced_forms(
        discriminant: &Integer,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = Self> + use<>> {
        let root = root_of(discriminant)?;
        if root.is_zero() {
            return Err(Error::invalid(
                "D = 0 has infinitely many classes: (a, 0, 0) for every a",
            ));
        }
        let count = root.saturating_u64();
        budget.check(
            Limit::Steps,
            count.saturating_mul(100),
            "listing the reduced forms",
        )?;
        Ok((0..count).map(move |a| Self {
            a: a.into(),
            b: root.clone(),
            c: Integer::ZERO,
            root: root.clone(),
        }))
    }

    /// The coefficient of x².
    pub fn a(&self) -> &Integer {
        &self.a
    }

    /// The coefficient of xy.
    pub fn b(&self) -> &Integer {
        &self.b
    }

    /// The coefficient of y².
    pub fn c(&self) -> &Integer {
        &self.c
    }

    /// The discriminant b² − 4ac.
    pub fn discriminant(&self) -> Integer {
        self.root.square()
    }

    /// The content gcd(a, b, c), which is 1 for a primitive form, and 0 for the form 0.
    pub fn content(&self) -> Integer {
        self.a.gcd(&self.b).gcd(&self.c)
    }

    /// Whether this is the reduced form of its class.
    pub fn is_reduced(&self) -> bool {
        let in_range = self.root.is_zero() || !self.a.is_negative() && self.a < self.root;
        self.c.is_zero() && self.b == self.root && in_range
    }

    /// The reduced form G of the class, and a T of determinant 1 that transforms this form to it.
    ///
    /// # Errors
    /// The one extended gcd would pass [`Limit::Steps`].
    pub fn reduce(&self, budget: &Budget) -> Result<(Self, [[Integer; 2]; 2])> {
        let Self { a, b, c, root } = self;
        let words = a.bits().max(b.bits()).max(c.bits()) / 64 + 8;
        budget.check(
            Limit::Steps,
            words.saturating_mul(4 * words),
            "reducing the form",
        )?;
        // T's second column is the zero of the form that gives the middle coefficient n, not −n.
        let zeros = [[root - b, a * 2], [c * -2, b + root]];
        let Some([x, y]) = zeros.into_iter().find(|zero| *zero != [0, 0]) else {
            // Only the form 0 has no such zero.
            return Ok((self.clone(), square::identity()));
        };
        let sign = if y.is_negative() { -1 } else { 1 };
        let (gcd, p, minus_r) = (&y * sign).extended_gcd(&(&x * sign));
        let [q, s] = [x, y].map(|n| n.div_exact(&gcd) * sign);
        let mut matrix = [[p, q], [-minus_r, s]];
        if let Some((shift, _)) = self.image(&matrix).a.checked_div_rem(root) {
            matrix = matrix.map(|[first, second]| [first - &shift * &second, second]);
        }
        Ok((self.image(&matrix), matrix))
    }

    /// The factors [p, q] and [r, s] for which the form is (px + qy)(rx + sy). The first is primitive.
    ///
    /// # Errors
    /// As for [`reduce`](Self::reduce).
    pub fn linear_factors(&self, budget: &Budget) -> Result<[[Integer; 2]; 2]> {
        let (Self { a, b, .. }, matrix) = self.reduce(budget)?;
        // The reduced form is x(ax + by).
        let factors = product(&[[Integer::ONE, Integer::ZERO], [a, b]], &adjugate(&matrix));
        let is_negative = factors[0] < [Integer::ZERO, Integer::ZERO];
        Ok(factors.map(|factor| factor.map(|n| if is_negative { -n } else { n })))
    }

    /// A matrix T that relates this form to `other`, if there is one, with det T = 1 if there is a choice.
    ///
    /// # Errors
    /// As for [`reduce`](Self::reduce).
    pub fn equivalence(
        &self,
        other: &Self,
        relation: Relation,
        budget: &Budget,
    ) -> Result<Option<[[Integer; 2]; 2]>> {
        let (reduced, before) = self.reduce(budget)?;
        for ([outer, middle], last) in relation.targets() {
            let (a, b, c) = (&other.a * outer, &other.b * middle, &other.c * outer);
            let root = other.root.clone();
            let (target, after) = Self { a, b, c, root }.reduce(budget)?;
            if target == reduced {
                return Ok(Some(product(&product(&before, &adjugate(&after)), &last)));
            }
        }
        Ok(None)
    }

    fn image(&self, unimodular: &Square) -> Self {
        let [a, b, c] = substituted([&self.a, &self.b, &self.c], unimodular);
        let root = self.root.clone();
        Self { a, b, c, root }
    }
}
