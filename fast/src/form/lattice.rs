//! Oriented lattices in a quadratic field (Thorup, BRK 4.1 to 4.7).

use std::fmt;
use std::str::FromStr;

use super::{Form, Relation};
use crate::base::text::Scanner;
use crate::{Budget, Error, Ideal, Integer, Number, Result};

/// The oriented lattice (τ, ω)ℤ, written `(τ, ω)`: a ℤ-module of rank 2 with a choice between its
/// two classes of bases. An oriented ideal (KVADR 3.4) is one whose module is an ideal.
///
/// It is kept on the basis d(ξ − t, s) with rational d > 0 and 0 ≤ t < |s|, where ξ is √D/2 or
/// (−1 + √D)/2. So `==` is equality of oriented lattices, and the orientation is the sign of ω.
///
/// ```
/// let lattice = quadorder::form::Form::new(4, 2, -3)?.lattice();
/// assert_eq!(lattice.index(&lattice.opposite())?, Some((-1).into()));
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Lattice {
    basis: [Number; 2],
}

/// The determinant of the coordinates of a basis on (√D, 1), as a rational number.
fn area([tau, omega]: [&Number; 2]) -> Number {
    Number::rational(
        tau.order(),
        tau.y() * omega.x() - tau.x() * omega.y(),
        tau.z() * omega.z(),
    )
}

impl Lattice {
    /// The lattice that has this basis, with its orientation. It costs an extended gcd.
    ///
    /// # Errors
    /// The numbers belong to different orders, or one is a rational multiple of the other.
    pub fn new(tau: &Number, omega: &Number) -> Result<Self> {
        let order = tau.order();
        order.require_same(omega.order())?;
        if area([tau, omega]).is_zero() {
            return Err(Error::invalid(
                "the numbers are no basis: one is a rational multiple of the other",
            ));
        }
        let z = tau.z() * omega.z();
        let [x1, y1] = [tau.x(), tau.y()].map(|n| n * omega.z());
        let [x2, y2] = [omega.x(), omega.y()].map(|n| n * tau.z());
        let (y, u, v) = y1.extended_gcd(&y2);
        let s = (y1 * &x2 - y2 * &x1).div_exact(&y);
        let offset = &y * order.parity();
        let x = -(-(u * x1 + v * x2) - &offset).mod_floor(&s.abs()) - offset;
        let basis = [
            Number::from_parts(order, x, y, z.clone()),
            Number::rational(order, s, z),
        ];
        Ok(Self { basis })
    }

    /// The form's oriented ideal, times d.
    pub(super) fn of_form(form: &Form, d: &Integer) -> Self {
        let b = form.b.mod_floor(&form.a.abs().shl(1));
        let tau = Number::from_parts(&form.order, -(b * d), d.clone(), 2.into());
        let basis = [tau, Number::integer(&form.order, &form.a * d)];
        Self { basis }
    }

    /// The canonical basis (τ, ω).
    pub fn basis(&self) -> &[Number; 2] {
        &self.basis
    }

    /// The canonical root τ/ω (KVADR 3.9). For an ideal, [`Form::from_root`] gives its form.
    pub fn root(&self) -> Number {
        self.basis[0].over(&self.basis[1])
    }

    /// The lattice with this module and the other orientation.
    #[must_use]
    pub fn opposite(&self) -> Self {
        let [tau, omega] = self.basis.clone();
        let basis = [tau, -omega];
        Self { basis }
    }

    /// The lattice with the basis (λτ, λω) (BRK 4.5).
    ///
    /// # Errors
    /// λ is 0, or belongs to another order.
    pub fn scale(&self, lambda: &Number) -> Result<Self> {
        Self::new(&(lambda * &self.basis[0])?, &(lambda * &self.basis[1])?)
    }

    /// The module as a fractional ideal, without the orientation.
    ///
    /// # Errors
    /// [`ErrorKind::NotAnIdeal`](crate::ErrorKind::NotAnIdeal) if it is none.
    pub fn ideal(&self) -> Result<Ideal> {
        Ideal::from_basis(self.basis[0].order(), &self.basis)
    }

    /// The oriented index of `other` in this lattice (BRK 4.4), or `None` if it is not inside.
    ///
    /// # Errors
    /// The lattices belong to different orders.
    pub fn index(&self, other: &Self) -> Result<Option<Integer>> {
        let [tau, omega] = &self.basis;
        tau.order().require_same(other.basis[0].order())?;
        let whole = area([tau, omega]);
        let ratio = |basis| Some(area(basis).over(&whole)).filter(|n| n.z().is_one());
        let holds = |n| ratio([n, omega]).is_some() && ratio([tau, n]).is_some();
        let index = ratio(other.basis.each_ref()).filter(|_| other.basis.iter().all(holds));
        Ok(index.map(|index| index.x().clone()))
    }

    /// A λ that makes `other` λ times this lattice, orientations included, if there is one
    /// (BRK 4.5 and 4.7). To disregard them, try the [`opposite`](Self::opposite) too.
    ///
    /// # Errors
    /// The lattices belong to different orders, or as for [`Form::equivalence`], whose cost this has.
    pub fn similarity(&self, other: &Self, budget: &Budget) -> Result<Option<Number>> {
        let order = self.basis[0].order();
        order.require_same(other.basis[0].order())?;
        let (from, to) = (self.primitive_form()?, other.primitive_form()?);
        // This root is T of the other's, so this basis is proportional to T times the other's.
        Ok(from
            .equivalence(&to, Relation::Proper, budget)?
            .map(|[_, row]| {
                let [first, second] =
                    [0, 1].map(|i| Number::integer(order, &row[i]).times(&other.basis[i]));
                first.plus(&second).over(&self.basis[1])
            }))
    }

    /// The primitive form with the same root, whatever its discriminant.
    fn primitive_form(&self) -> Result<Form> {
        let root = self.root();
        let form = Form::new(
            root.z().square(),
            root.x() * root.z() * -2,
            root.numerator_norm(),
        )?;
        form.divided(&(form.content() * i64::from(root.y().signum())))
    }
}

impl fmt::Display for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.basis[0], self.basis[1])
    }
}

impl FromStr for Lattice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "((-2 + √52)/2, 4 + 0√52)");
        scanner.expect("(")?;
        let tau = Number::scan(&mut scanner)?;
        scanner.expect(",")?;
        let omega = Number::scan(&mut scanner)?;
        scanner.expect(")")?;
        scanner.finish()?;
        Self::new(&tau, &omega)
    }
}

crate::base::text::debug_via_display!(Lattice);
crate::base::text::serde_via_text!(Lattice);
