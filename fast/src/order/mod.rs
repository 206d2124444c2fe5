//! Quadratic orders (Kaplan-Williams, §2).

pub(crate) mod compact;

pub(crate) mod ideal;
pub(crate) mod neighbour;
pub(crate) mod number;
mod operator;
pub(crate) mod representation;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::base::text::{Scanner, serde_via_text};
use crate::{Error, ErrorKind, Integer, Representation, Result};

/// The order O_D of discriminant D, real or imaginary, maximal or not: (2.2) and (2.3).
///
/// Clones share their data. As text it is `O_1892`.
///
/// ```
/// use quadorder::{Budget, Order};
///
/// let order = Order::new(1892)?;
/// let unit = order.fundamental_unit(&Budget::default())?;
/// assert_eq!(unit.to_string(), "87 + 2√1892");
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Order(Arc<Shared>);

#[derive(PartialEq, Eq, Hash)]
struct Shared {
    discriminant: Integer,
    root: Integer,
}

impl Order {
    /// The order of this discriminant. Costs a square root, and no factoring.
    ///
    /// # Errors
    /// [`ErrorKind::NotADiscriminant`] if D ≡ 2 or 3 (mod 4), and
    /// [`ErrorKind::SquareDiscriminant`] if it is a square.
    pub fn new(discriminant: impl Into<Integer>) -> Result<Self> {
        let discriminant = discriminant.into();
        let residue = discriminant.mod_u64(4);
        if residue > 1 {
            let shown = discriminant.brief();
            return Err(Error::new(
                ErrorKind::NotADiscriminant,
                format!("{shown} is not a discriminant: it is {residue} mod 4, not 0 or 1"),
            ));
        }
        let root = discriminant.abs().isqrt();
        if root.square() == discriminant {
            let shown = discriminant.brief();
            return Err(Error::new(
                ErrorKind::SquareDiscriminant,
                format!("D = {shown} is a perfect square, so it belongs to no quadratic field"),
            ));
        }
        Ok(Self(Arc::new(Shared { discriminant, root })))
    }

    /// The discriminant D.
    pub fn discriminant(&self) -> &Integer {
        &self.0.discriminant
    }

    /// Whether D > 0.
    pub fn is_real(&self) -> bool {
        self.discriminant().is_positive()
    }

    /// The reduced representation {1, b} of the order itself.
    pub fn principal(&self) -> Representation {
        let top = if self.is_real() {
            self.root().clone()
        } else {
            Integer::ONE
        };
        let mismatch = top.is_odd() != self.discriminant().is_odd();
        Representation::from_parts(self, Integer::ONE, top - i64::from(mismatch))
    }

    /// The integer square root ⌊√|D|⌋.
    pub(crate) fn root(&self) -> &Integer {
        &self.0.root
    }

    /// The conductor, as far as these prime powers of D show it.
    pub(crate) fn conductor_from(&self, factors: &[(Integer, u32)]) -> Integer {
        let root: Integer = factors.iter().map(|(p, e)| p.pow(e / 2)).product();
        let core = self.discriminant().div_exact(&root.square());
        if core.mod_u64(4) == 1 {
            root
        } else {
            root.shr(1)
        }
    }

    /// The [r, s] for which r + sω generates the units up to sign, for D < 0.
    pub(crate) fn root_of_unity(&self) -> [Integer; 2] {
        let omega_is_unit = *self.discriminant() >= -4;
        [u8::from(!omega_is_unit), u8::from(omega_is_unit)].map(Integer::from)
    }

    /// The parity of D, which is the trace of ω.
    pub(crate) fn parity(&self) -> i64 {
        self.discriminant().is_odd().into()
    }

    pub(crate) fn require_real(&self, what: &str) -> Result<()> {
        if self.is_real() {
            return Ok(());
        }
        let shown = self.discriminant().brief();
        Err(Error::new(
            ErrorKind::NotReal,
            format!("{what} needs a real order, D > 0, and D = {shown} is negative"),
        ))
    }

    pub(crate) fn require_same(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        let [this, that] = [self, other].map(|order| order.discriminant().brief());
        Err(Error::new(
            ErrorKind::DifferentOrders,
            format!("the operands belong to different orders, D = {this} and D = {that}"),
        ))
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "O_{}", self.discriminant())
    }
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "O_1892");
        scanner.accept("O_");
        let discriminant = scanner.integer()?;
        scanner.finish()?;
        Self::new(discriminant)
    }
}

crate::base::text::debug_via_display!(Order);
serde_via_text!(Order);
