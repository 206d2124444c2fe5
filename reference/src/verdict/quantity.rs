//! How the objects of a statement are written down, and how they can be wrong.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::{Module, Number};

/// Something that a statement speaks of.
pub(crate) trait Quantity: Sized {
    /// The value, for a reader.
    fn written(&self) -> String;

    /// Values of the same type that a faulty computation might give in its place.
    fn wrong_values(&self) -> Vec<Self>;
}

macro_rules! integer_quantities {
    ($($type:ty),*) => {$(
        impl Quantity for $type {
            fn written(&self) -> String {
                self.to_string()
            }

            fn wrong_values(&self) -> Vec<Self> {
                vec![self + 1, -self, self * 2, self - 1]
            }
        }
    )*};
}

integer_quantities!(i8, i64, BigInt);

impl Quantity for usize {
    fn written(&self) -> String {
        self.to_string()
    }

    fn wrong_values(&self) -> Vec<Self> {
        vec![self + 1, self * 2]
    }
}

impl Quantity for bool {
    fn written(&self) -> String {
        if *self { "yes" } else { "no" }.to_owned()
    }

    fn wrong_values(&self) -> Vec<Self> {
        vec![!self]
    }
}

impl Quantity for BigRational {
    fn written(&self) -> String {
        self.to_string()
    }

    fn wrong_values(&self) -> Vec<Self> {
        vec![self + BigInt::from(1), -self, self * BigInt::from(2)]
    }
}

/// A real number cut off after four decimals.
pub(crate) fn decimals(number: &Number) -> String {
    let scaled = (number.abs() * 10_000).floor();
    let sign = if *number < 0 { "-" } else { "" };
    format!("{sign}{}.{:04}…", &scaled / 10_000, scaled.abs() % 10_000)
}

impl Quantity for Number {
    fn written(&self) -> String {
        if self.is_real() && self.to_rational().is_none() {
            format!("{self} = {}", decimals(self))
        } else {
            self.to_string()
        }
    }

    fn wrong_values(&self) -> Vec<Self> {
        vec![self * 2, -self, self + 1, self * self]
    }
}

impl Quantity for Module {
    fn written(&self) -> String {
        self.to_string()
    }

    fn wrong_values(&self) -> Vec<Self> {
        vec![self.scale(&self.basis()[0].constant(2)), self.conjugate()]
    }
}

/// A row of a worked example, whose last digit may be wrong.
impl Quantity for String {
    fn written(&self) -> String {
        self.clone()
    }

    fn wrong_values(&self) -> Vec<Self> {
        let mut row = self.clone();
        match row.rfind(|c: char| c.is_ascii_digit()) {
            Some(at) => row.replace_range(at..=at, if &self[at..=at] == "1" { "2" } else { "1" }),
            None => row.clear(),
        }
        vec![row]
    }
}

impl<T: Quantity> Quantity for Option<T> {
    fn written(&self) -> String {
        self.as_ref().map_or("none".to_owned(), T::written)
    }

    fn wrong_values(&self) -> Vec<Self> {
        let others = self.iter().flat_map(T::wrong_values).map(Some);
        [None].into_iter().chain(others).collect()
    }
}

fn listed<T: Quantity>(items: &[T]) -> String {
    let items: Vec<_> = items.iter().map(T::written).collect();
    items.join(", ")
}

/// A list may lack its last item, or have a wrong one.
impl<T: Quantity + Clone> Quantity for Vec<T> {
    fn written(&self) -> String {
        format!("[{}]", listed(self))
    }

    fn wrong_values(&self) -> Vec<Self> {
        let Some((last, rest)) = self.split_last() else {
            return Vec::new();
        };
        let changed = last.wrong_values().into_iter();
        let changed = changed.map(|wrong| [rest, &[wrong]].concat());
        [rest.to_vec()].into_iter().chain(changed).collect()
    }
}

impl<T: Quantity + Clone> Quantity for [T; 2] {
    fn written(&self) -> String {
        format!("({})", listed(self))
    }

    fn wrong_values(&self) -> Vec<Self> {
        let [x, y] = self;
        let both = x.wrong_values().into_iter().zip(y.wrong_values());
        both.flat_map(|(u, v)| [[u, y.clone()], [x.clone(), v]])
            .collect()
    }
}
