//! Binary quadratic forms, lattices and oriented ideals (Thorup, KVADR 3 and 5, BRK 4).
//!
//! This module follows Thorup. A form has D = b² − 4ac and the root η = (−b + √D)/2a, whereas a
//! [`Representation`](crate::Representation) has c = (D − b²)/4a and the root (b + √D)/2a. A matrix
//! T is an array of rows, and takes F to the form F(T(x, y)), with (x, y) a column. What needs a
//! factorisation can rest on probable primes, and what needs a class group or the principal cycle
//! on GRH, as the [crate's front page](crate#what-a-result-rests-on) sets out.
//!
//! ```
//! use quadorder::{Budget, form::{Form, Relation}};
//!
//! let (f, g) = (Form::new(3, 4, -2)?, Form::new(-2, 4, 3)?);
//! let witness = f.equivalence(&g, Relation::Proper, &Budget::default())?.unwrap();
//! assert_eq!(f.transform(&witness)?, g);
//! # Ok::<(), quadorder::Error>(())
//! ```

mod census;
mod class_numbers;
pub(crate) mod classes;
mod equivalence;
pub(crate) mod genus;
mod lattice;
mod lehmer;
pub(crate) mod nearby;
mod oriented;
mod power;
mod prime;
mod reduce;
mod split;
mod text;
pub(crate) mod witness;

pub use census::{proper_classes, reduced_forms};
pub use class_numbers::{ClassNumbers, class_numbers};
pub use equivalence::Relation;
pub use genus::genera;
pub use lattice::Lattice;
pub use oriented::oriented_ideals;
pub use prime::prime_form;
pub use split::SplitForm;

use crate::matrix::square::Square;
use crate::{Error, ErrorKind, Ideal, Integer, Number, Order, Result};

/// The form ax² + bxy + cy², written `(a, b, c)`, whose discriminant is not a square.
///
/// It may be indefinite, positive or negative definite, and need not be primitive.
///
/// ```
/// use quadorder::{Budget, form::Form};
///
/// let form = Form::new(-225, -743, -743)?;
/// let (reduced, matrix) = form.reduce(&Budget::default())?;
/// assert_eq!(reduced, Form::new(-157, -157, -225)?);
/// assert_eq!(form.transform(&matrix)?, reduced);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Form {
    order: Order,
    a: Integer,
    b: Integer,
    c: Integer,
}

impl Form {
    /// The form with these coefficients.
    ///
    /// # Errors
    /// [`ErrorKind::SquareDiscriminant`] if b² − 4ac is a square, so that this is a [`SplitForm`].
    pub fn new(
        a: impl Into<Integer>,
        b: impl Into<Integer>,
        c: impl Into<Integer>,
    ) -> Result<Self> {
        let (a, b, c) = (a.into(), b.into(), c.into());
        let order = Order::new(b.square() - &a * &c * 4)?;
        Ok(Self { order, a, b, c })
    }

    /// The form with this a ≠ 0 and b, for which 4a must divide b² − D.
    pub(crate) fn from_parts(order: &Order, a: Integer, b: Integer) -> Self {
        let c = (b.square() - order.discriminant()).div_exact(&(&a * 4));
        let order = order.clone();
        Self { order, a, b, c }
    }

    /// The principal form (1, b, c), with b = 0 or 1.
    fn principal(order: &Order) -> Self {
        Self::from_parts(order, Integer::ONE, order.parity().into())
    }

    /// The form of the number's discriminant that has this root (KVADR 5.2).
    ///
    /// # Errors
    /// [`ErrorKind::NotAnIdeal`] if there is none: the number is not in Thorup's Q(D).
    pub fn from_root(root: &Number) -> Result<Self> {
        let coefficients = || {
            let a = root.z().try_div_exact(&(root.y() * 2))?;
            let b = (-root.x()).try_div_exact(root.y())?;
            let c = (b.square() - root.order().discriminant()).try_div_exact(&(&a * 4))?;
            Some((a, b, c))
        };
        let Some((a, b, c)) = coefficients() else {
            let d = root.order().discriminant().brief();
            let message = format!("the number is the root of no form of discriminant {d}");
            return Err(Error::new(ErrorKind::NotAnIdeal, message));
        };
        let order = root.order().clone();
        Ok(Self { order, a, b, c })
    }

    /// The form with a > 0 whose [`ideal`](Self::ideal) is this one without its rational factor.
    pub fn from_ideal(ideal: &Ideal) -> Self {
        Self::from_parts(ideal.order(), ideal.a().clone(), -ideal.b())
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

    /// The order of discriminant b² − 4ac.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The content gcd(a, b, c), which is 1 for a primitive form.
    pub fn content(&self) -> Integer {
        self.a.gcd(&self.b).gcd(&self.c)
    }

    /// The value at (x, y).
    pub fn evaluate(&self, x: &Integer, y: &Integer) -> Integer {
        (&self.a * x + &self.b * y) * x + &self.c * y.square()
    }

    /// The root η = (−b + √D)/2a (KVADR 5.1).
    pub fn root(&self) -> Number {
        Number::from_parts(&self.order, -&self.b, Integer::ONE, &self.a * 2)
    }

    /// The ideal [a, (−b + √D)/2] (KVADR 4.1). Unlike [`lattice`](Self::lattice), it forgets the sign of a.
    pub fn ideal(&self) -> Ideal {
        Ideal::from_parts(&self.order, &self.a, &-&self.b)
    }

    /// The oriented ideal with the basis ((−b + √D)/2, a) (KVADR 4.1).
    pub fn lattice(&self) -> Lattice {
        Lattice::of_form(self, &Integer::ONE)
    }

    /// The form (a, −b, c), whose class is the inverse under composition.
    #[must_use]
    pub fn opposite(&self) -> Self {
        self.with(self.a.clone(), -&self.b, self.c.clone())
    }

    /// The form F(T(x, y)) (KVADR 5.3). The discriminant is multiplied by (det T)².
    ///
    /// # Errors
    /// [`ErrorKind::SquareDiscriminant`] if det T = 0.
    pub fn transform(&self, matrix: &[[Integer; 2]; 2]) -> Result<Self> {
        let [a, b, c] = substituted([&self.a, &self.b, &self.c], matrix);
        Self::new(a, b, c)
    }

    /// The form F(T(x, y)) for det T = ±1, which has the same discriminant.
    fn image(&self, matrix: &Square) -> Self {
        let [a, b, c] = substituted([&self.a, &self.b, &self.c], matrix);
        self.with(a, b, c)
    }

    /// Dirichlet's composition, with −|a| < b ≤ |a| and not reduced. Its oriented ideal is the product of
    /// theirs up to a positive integer, so the signs of a multiply. It costs two extended gcds. See also
    /// [`compose_reduced`](Self::compose_reduced) and [`compose_across_orders`](Self::compose_across_orders).
    ///
    /// # Errors
    /// [`ErrorKind::DifferentOrders`], or [`ErrorKind::NotPrimitive`] if a content is not 1.
    pub fn compose(&self, other: &Self) -> Result<Self> {
        self.order.require_same(&other.order)?;
        self.require_primitive("compose")?;
        other.require_primitive("compose")?;
        let (first, u, _) = other.a.extended_gcd(&self.a);
        let (common, v, w) = first.extended_gcd(&(&self.b + &other.b).shr(1));
        let a = (&self.a * &other.a).div_exact(&common.square());
        let shift = u * v * (&self.b - &other.b) - w * &other.c * 2;
        let b = &other.b + other.a.div_exact(&common) * shift;
        let b = a.abs() - (a.abs() - b).mod_floor(&a.abs().shl(1));
        Ok(Self::from_parts(&self.order, a, b))
    }

    /// Refuses an imprimitive form. `what` completes the message "only primitive forms …".
    fn require_primitive(&self, what: &str) -> Result<()> {
        let content = self.content();
        if content.is_one() {
            return Ok(());
        }
        let content = content.brief();
        let message = format!("only primitive forms {what}, and one has the content {content}");
        Err(Error::new(ErrorKind::NotPrimitive, message))
    }

    fn with(&self, a: Integer, b: Integer, c: Integer) -> Self {
        let order = self.order.clone();
        Self { order, a, b, c }
    }

    /// The form divided by a common divisor of its coefficients.
    pub(crate) fn divided(&self, divisor: &Integer) -> Result<Self> {
        let [a, b, c] = [&self.a, &self.b, &self.c].map(|n| n.div_exact(divisor));
        Self::new(a, b, c)
    }

    /// The point (x, y) of the number ax + y(b + √D)/2, whose norm is a · F(x, y).
    pub(crate) fn point_of(&self, number: &Number) -> [Integer; 2] {
        let x = (number.x() - &self.b * number.y()).div_exact(&(&self.a * number.z()));
        [x, (number.y() * 2).div_exact(number.z())]
    }

    /// The matrix by which multiplying by (t + u√D)/2 acts on points. For norm 1 it is an automorph.
    pub(crate) fn multiplication(&self, t: &Integer, u: &Integer) -> Square {
        let corner = (t - &self.b * u).shr(1);
        let other = &corner + &self.b * u;
        [[corner, -(&self.c * u)], [&self.a * u, other]]
    }

    /// The form (−c, b, −a). It is reduced if this one is, and has this one's remainders in reverse.
    fn mirror(&self) -> Self {
        self.with(-&self.c, self.b.clone(), -&self.a)
    }

    /// The form with the root −η, (−a, b, −c).
    fn reflected(&self) -> Self {
        self.with(-&self.a, self.b.clone(), -&self.c)
    }
}

/// The coefficients of F(T(x, y)).
fn substituted([a, b, c]: [&Integer; 3], [[p, q], [r, s]]: &Square) -> [Integer; 3] {
    let value = |x: &Integer, y: &Integer| (a * x + b * y) * x + c * y.square();
    let (first, last) = (value(p, r), value(q, s));
    let middle = value(&(p + q), &(r + s)) - &first - &last;
    [first, middle, last]
}
