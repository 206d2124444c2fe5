//! Operators on values that must share an order, and so return a `Result`.

/// Implements an operator on owned and borrowed operands from one body over references.
macro_rules! fallible_operator {
    ($(#[$doc:meta])* $Op:ident $op:ident for $Type:ty, |$left:ident, $right:ident| $body:expr) => {
        $(#[$doc])*
        ///
        /// Fails with [`ErrorKind::DifferentOrders`](crate::ErrorKind::DifferentOrders) if the
        /// operands belong to different orders.
        impl std::ops::$Op for &$Type {
            type Output = $crate::Result<$Type>;
            fn $op(self, $right: Self) -> Self::Output {
                let $left = self;
                $left.order().require_same($right.order())?;
                $body
            }
        }

        impl std::ops::$Op for $Type {
            type Output = $crate::Result<$Type>;
            fn $op(self, other: Self) -> Self::Output {
                std::ops::$Op::$op(&self, &other)
            }
        }

        impl std::ops::$Op<&$Type> for $Type {
            type Output = $crate::Result<$Type>;
            fn $op(self, other: &Self) -> Self::Output {
                std::ops::$Op::$op(&self, other)
            }
        }
    };
}

pub(crate) use fallible_operator;
