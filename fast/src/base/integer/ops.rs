//! The ring operators, for every mix of owned, borrowed and `i64` operands.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Repr::{Large, Small};
use super::{Big, Integer};

/// The product if it fits. It skips the slow 128-bit overflow check when both factors fit a word.
#[inline]
fn checked_mul(m: i128, n: i128) -> Option<i128> {
    match (i64::try_from(m), i64::try_from(n)) {
        (Ok(m), Ok(n)) => Some(i128::from(m) * i128::from(n)),
        _ => m.checked_mul(n),
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:path, $large:ident) => {
        // dashu gives a `Big` where rug gives a pending computation.
        #[allow(clippy::useless_conversion)]
        fn $large(m: &Integer, n: &Integer) -> Integer {
            Integer::from_big(match (&m.0, &n.0) {
                (Large(m), Large(n)) => Big::from(m.$op(n)),
                (Large(m), Small(n)) => Big::from(m.$op(*n)),
                (Small(m), Large(n)) => Big::from((*m).$op(n)),
                (Small(m), Small(n)) => Big::from(*m).$op(*n),
            })
        }

        impl $Op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                if let (Small(m), Small(n)) = (&self.0, &other.0)
                    && let Some(result) = $checked(*m, *n)
                {
                    return Integer(Small(result));
                }
                $large(self, other)
            }
        }

        impl $Op<&Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                match (self.0, &other.0) {
                    (Large(m), Large(n)) => Integer::from_big(m.$op(n)),
                    (Large(m), Small(n)) => Integer::from_big(m.$op(*n)),
                    (small, _) => (&Integer(small)).$op(other),
                }
            }
        }

        operator!(@forward $Op $op, Integer, Integer, |m, n| m.$op(&n));
        operator!(@forward $Op $op, &Integer, Integer, |m, n| m.$op(&n));
        operator!(@forward $Op $op, Integer, i64, |m, n| m.$op(&Integer::from(n)));
        operator!(@forward $Op $op, &Integer, i64, |m, n| m.$op(&Integer::from(n)));
        operator!(@forward $Op $op, i64, Integer, |m, n| Integer::from(m).$op(&n));
        operator!(@forward $Op $op, i64, &Integer, |m, n| Integer::from(m).$op(n));
        operator!(@assign $Assign $assign $op, Integer, &Integer, i64);
    };
    (@forward $Op:ident $op:ident, $Left:ty, $Right:ty, |$m:ident, $n:ident| $body:expr) => {
        impl $Op<$Right> for $Left {
            type Output = Integer;
            #[inline]
            fn $op(self, $n: $Right) -> Integer {
                let $m = self;
                $body
            }
        }
    };
    (@assign $Assign:ident $assign:ident $op:ident, $($Right:ty),*) => {$(
        impl $Assign<$Right> for Integer {
            #[inline]
            fn $assign(&mut self, other: $Right) {
                *self = std::mem::take(self).$op(other);
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign, i128::checked_add, add_large);
operator!(Sub sub, SubAssign sub_assign, i128::checked_sub, sub_large);
operator!(Mul mul, MulAssign mul_assign, checked_mul, mul_large);

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match self.0 {
            Small(n) if n != i128::MIN => Integer(Small(-n)),
            _ => Integer::from_big(-self.into_big()),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

macro_rules! fold {
    ($Trait:ident $method:ident, $start:expr, $op:ident) => {
        impl $Trait for Integer {
            fn $method<I: Iterator<Item = Integer>>(terms: I) -> Integer {
                terms.fold($start, |total, term| total.$op(term))
            }
        }

        impl<'a> $Trait<&'a Integer> for Integer {
            fn $method<I: Iterator<Item = &'a Integer>>(terms: I) -> Integer {
                terms.fold($start, |total, term| total.$op(term))
            }
        }
    };
}

fold!(Sum sum, Integer::ZERO, add);
fold!(Product product, Integer::ONE, mul);
