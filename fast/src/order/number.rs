//! Elements of a quadratic field.

use std::fmt;
use std::ops::Neg;
use std::str::FromStr;

use crate::base::text::{Scanner, debug_via_display, serde_via_text};
use crate::order::operator::fallible_operator;
use crate::{Budget, Error, ErrorKind, Integer, Limit, Order, Result};

/// The number (x + y√D)/z, in lowest terms with z > 0, where D is the discriminant of its [`Order`].
///
/// Rationals, such as norms, are numbers with y = 0. As text it is `(476 + 11√1892)/38`.
/// Arithmetic costs a few multiplications and a gcd with z.
///
/// ```
/// use quadorder::{Number, Order};
///
/// let golden = Number::new(&Order::new(5)?, 1, 1, 2)?;
/// assert_eq!((&golden * &golden)?.to_string(), "(3 + √5)/2");
/// assert_eq!(*golden.norm().x(), -1);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number {
    order: Order,
    x: Integer,
    y: Integer,
    z: Integer,
}

impl Number {
    /// The number (x + y√D)/z, brought to lowest terms.
    ///
    /// # Errors
    /// [`ErrorKind::DivisionByZero`] if z = 0.
    pub fn new(
        order: &Order,
        x: impl Into<Integer>,
        y: impl Into<Integer>,
        z: impl Into<Integer>,
    ) -> Result<Self> {
        let z = z.into();
        if z.is_zero() {
            return Err(Error::new(
                ErrorKind::DivisionByZero,
                "the denominator is 0",
            ));
        }
        Ok(Self::from_parts(order, x.into(), y.into(), z))
    }

    /// The number (x + y√D)/z in lowest terms, where z must not be 0.
    pub(crate) fn from_parts(order: &Order, x: Integer, y: Integer, z: Integer) -> Self {
        // Starting from z keeps the gcd cheap when x and y have millions of digits.
        let mut common = y.gcd(&z);
        if !common.is_one() {
            common = x.gcd(&common);
        }
        if z.is_negative() {
            common = -common;
        }
        let [x, y, z] = [x, y, z].map(|n| {
            if common.is_one() {
                n
            } else {
                n.div_exact(&common)
            }
        });
        let order = order.clone();
        Self { order, x, y, z }
    }

    /// The rational numerator/denominator, where the denominator must not be 0.
    pub(crate) fn rational(order: &Order, numerator: Integer, denominator: Integer) -> Self {
        Self::from_parts(order, numerator, Integer::ZERO, denominator)
    }

    pub(crate) fn integer(order: &Order, n: impl Into<Integer>) -> Self {
        Self::rational(order, n.into(), Integer::ONE)
    }

    /// The order whose discriminant stands under the root.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The rational part's numerator.
    pub fn x(&self) -> &Integer {
        &self.x
    }

    /// The numerator's coefficient of √D.
    pub fn y(&self) -> &Integer {
        &self.y
    }

    /// The denominator, above 0.
    pub fn z(&self) -> &Integer {
        &self.z
    }

    /// The conjugate (x − y√D)/z.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let mut conjugate = self.clone();
        conjugate.y = -conjugate.y;
        conjugate
    }

    /// The product with the conjugate, a rational.
    #[must_use]
    pub fn norm(&self) -> Self {
        Self::rational(&self.order, self.numerator_norm(), self.z.square())
    }

    /// The sum with the conjugate, a rational.
    #[must_use]
    pub fn trace(&self) -> Self {
        Self::rational(&self.order, 2 * &self.x, self.z.clone())
    }

    /// The reciprocal.
    ///
    /// # Errors
    /// [`ErrorKind::DivisionByZero`] for 0.
    pub fn inverse(&self) -> Result<Self> {
        &Self::integer(&self.order, 1) / self
    }

    /// The sign as a real number: -1, 0 or 1, decided exactly.
    ///
    /// # Errors
    /// [`ErrorKind::NotReal`] if D < 0 and y ≠ 0.
    pub fn signum(&self) -> Result<i8> {
        if !self.y.is_zero() {
            self.order.require_real("the sign of a number")?;
        }
        Ok(self.real_sign())
    }

    /// Whether this lies in its order.
    pub fn is_integral(&self) -> bool {
        self.z.is_one() || (self.z == 2 && !(&self.x + &self.y * self.order.parity()).is_odd())
    }

    /// The power, by repeated squaring.
    ///
    /// # Errors
    /// [`ErrorKind::DivisionByZero`] for a negative power of 0; [`Limit::Digits`].
    pub fn pow(&self, exponent: i64, budget: &Budget) -> Result<Self> {
        let base = if exponent < 0 {
            self.inverse()?
        } else {
            self.clone()
        };
        let exponent = exponent.unsigned_abs();
        let mut power = Self::integer(&self.order, 1);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            budget.check_cancelled()?;
            // The squarings to come will multiply the length, less a little that may cancel.
            let lasting = power
                .digits_bound()
                .saturating_sub(2 + self.order.root().digits_bound());
            budget.check(Limit::Digits, lasting.saturating_mul(1 << bit), "the power")?;
            power = power.times(&power);
            if exponent >> bit & 1 == 1 {
                power = power.times(&base);
            }
        }
        budget.check(Limit::Digits, power.digits_bound() - 1, "the power")?;
        Ok(power)
    }

    pub(crate) fn digits_bound(&self) -> u64 {
        let sizes = [&self.x, &self.y, &self.z].map(Integer::digits_bound);
        sizes.into_iter().fold(0, u64::max)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.x.is_zero() && self.y.is_zero()
    }

    /// The norm x² − Dy² of the numerator.
    pub(crate) fn numerator_norm(&self) -> Integer {
        self.x.square() - self.y.square() * self.order.discriminant()
    }

    /// The sign, for D > 0 or y = 0.
    pub(crate) fn real_sign(&self) -> i8 {
        let (x, y) = (self.x.signum(), self.y.signum());
        if x * y < 0 {
            x * self.numerator_norm().signum()
        } else {
            (x + y).signum()
        }
    }

    /// The absolute value, for D > 0 or y = 0.
    pub(crate) fn abs(self) -> Self {
        if self.real_sign() < 0 { -self } else { self }
    }

    /// Whether this is 1 or more, for D > 0.
    pub(crate) fn is_at_least_one(&self) -> bool {
        self.plus(&Self::integer(&self.order, -1)).real_sign() >= 0
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let x = &self.x * &other.z + &other.x * &self.z;
        let y = &self.y * &other.z + &other.y * &self.z;
        Self::from_parts(&self.order, x, y, &self.z * &other.z)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let x = &self.x * &other.x + &self.y * &other.y * self.order.discriminant();
        let y = &self.x * &other.y + &self.y * &other.x;
        Self::from_parts(&self.order, x, y, &self.z * &other.z)
    }

    /// The quotient by a nonzero number of the same order.
    pub(crate) fn over(&self, other: &Self) -> Self {
        let (x, y) = (&other.x * &other.z, -(&other.y * &other.z));
        self.times(&Self::from_parts(&self.order, x, y, other.numerator_norm()))
    }

    /// This number, written over another order of the field, whose √D is this one's times `up`/`down`.
    pub(crate) fn rewritten(&self, order: &Order, up: &Integer, down: &Integer) -> Self {
        Self::from_parts(order, &self.x * up, &self.y * down, &self.z * up)
    }

    /// Reads a number as `Display` writes it, and leaves the rest.
    pub(crate) fn scan(scanner: &mut Scanner<'_>) -> Result<Self> {
        let bracketed = scanner.accept("(");
        let x = scanner.integer()?;
        let negative = scanner.accept("-");
        if !negative {
            scanner.expect("+")?;
        }
        let mut y = Integer::ONE;
        if !scanner.accept("√") {
            y = scanner.integer()?;
            scanner.expect("√")?;
        }
        let order = Order::new(scanner.integer()?)?;
        let mut z = Integer::ONE;
        if bracketed {
            z = scanner.integer_after(&[")", "/"])?;
        }
        Self::new(&order, x, if negative { -y } else { y }, z)
    }
}

fallible_operator!(
    /// The sum.
    Add add for Number, |m, n| Ok(m.plus(n))
);
fallible_operator!(
    /// The difference.
    Sub sub for Number, |m, n| Ok(m.plus(&-n))
);
fallible_operator!(
    /// The product.
    Mul mul for Number, |m, n| Ok(m.times(n))
);
fallible_operator!(
    /// The quotient, or [`ErrorKind::DivisionByZero`].
    Div div for Number, |m, n| if n.is_zero() {
        Err(Error::new(ErrorKind::DivisionByZero, "division by 0"))
    } else {
        Ok(m.over(n))
    }
);

impl Neg for Number {
    type Output = Number;
    fn neg(self) -> Number {
        let (x, y) = (-self.x, -self.y);
        Self { x, y, ..self }
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        -self.clone()
    }
}

/// Writes the root even where y = 0, as in `3 + 0√5`, so that the text names the order.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fraction = !self.z.is_one();
        let open = if fraction { "(" } else { "" };
        let sign = if self.y.is_negative() { '-' } else { '+' };
        write!(f, "{open}{} {sign} ", self.x)?;
        if self.y.bits() != 1 {
            write!(f, "{}", self.y.abs())?;
        }
        write!(f, "√{}", self.order.discriminant())?;
        if fraction {
            write!(f, ")/{}", self.z)?;
        }
        Ok(())
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "(476 + 11√1892)/38");
        let number = Self::scan(&mut scanner)?;
        scanner.finish()?;
        Ok(number)
    }
}

debug_via_display!(Number);
serde_via_text!(Number);
