//! Values of either crate in one notation, that of the command line's JSON.

use num_bigint::BigInt;
use num_rational::BigRational;
use quadorder_reference as reference;
use serde_json::{Value, json};

/// A value as JSON, with integers of every type as strings.
pub trait Plain {
    /// The JSON.
    fn plain(&self) -> Value;
}

/// The integer that a JSON string spells.
pub fn integer_of(value: &Value) -> Option<BigInt> {
    value.as_str()?.parse().ok()
}

macro_rules! plain_as_text {
    ($($type:ty),*) => {$(
        impl Plain for $type {
            fn plain(&self) -> Value {
                self.to_string().into()
            }
        }
    )*};
}

plain_as_text!(i8, i32, i64, i128, u8, u32, u64, u128, usize, str, String);
plain_as_text!(BigInt, quadorder::Integer);

impl Plain for bool {
    fn plain(&self) -> Value {
        (*self).into()
    }
}

impl Plain for Value {
    fn plain(&self) -> Value {
        self.clone()
    }
}

impl<T: Plain + ?Sized> Plain for &T {
    fn plain(&self) -> Value {
        (**self).plain()
    }
}

impl<T: Plain> Plain for Option<T> {
    fn plain(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::plain)
    }
}

impl<T: Plain> Plain for [T] {
    fn plain(&self) -> Value {
        self.iter().map(T::plain).collect()
    }
}

impl<T: Plain, const N: usize> Plain for [T; N] {
    fn plain(&self) -> Value {
        self.as_slice().plain()
    }
}

impl<T: Plain> Plain for Vec<T> {
    fn plain(&self) -> Value {
        self.as_slice().plain()
    }
}

impl<A: Plain, B: Plain> Plain for (A, B) {
    fn plain(&self) -> Value {
        json!([self.0.plain(), self.1.plain()])
    }
}

impl<A: Plain, B: Plain, C: Plain> Plain for (A, B, C) {
    fn plain(&self) -> Value {
        json!([self.0.plain(), self.1.plain(), self.2.plain()])
    }
}

/// As the field element [x, 0, z].
impl Plain for BigRational {
    fn plain(&self) -> Value {
        (self.numer(), 0, self.denom()).plain()
    }
}

impl Plain for reference::Number {
    fn plain(&self) -> Value {
        self.triple().plain()
    }
}

impl Plain for reference::Representation {
    fn plain(&self) -> Value {
        (self.a(), self.b()).plain()
    }
}
