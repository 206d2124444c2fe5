//! How the values of Thorup's statements are shown in a report, and typed by a user.

use std::fmt::Display;

use num_bigint::BigInt;
use quadorder_reference::thorup::kvadr::Matrix;
use quadorder_reference::thorup::kvadr::gauss_sums::Character;
use quadorder_reference::thorup::{Form, Matrix2, Pair};

use crate::claims::integers::{Integers, Misread};

/// A value of an input. A list that comes `last` takes all the integers that are left; any other
/// begins with its length.
pub(super) trait Spelled: Clone + 'static {
    fn shown(&self) -> String;

    /// The names of its integers, for a value of this name.
    fn usage(name: &str, last: bool) -> String;

    fn read(integers: &mut Integers, last: bool) -> Result<Self, Misread>;
}

fn joined(items: impl Iterator<Item: Display>) -> String {
    let items: Vec<_> = items.map(|item| item.to_string()).collect();
    items.join(", ")
}

impl Spelled for BigInt {
    fn shown(&self) -> String {
        self.to_string()
    }

    fn usage(name: &str, _: bool) -> String {
        name.to_owned()
    }

    fn read(integers: &mut Integers, _: bool) -> Result<Self, Misread> {
        integers.one()
    }
}

impl Spelled for Pair {
    fn shown(&self) -> String {
        format!("({})", joined(self.iter()))
    }

    fn usage(name: &str, _: bool) -> String {
        let (x, y) = name.split_once("_and_").unwrap_or(("x", "y"));
        format!("{x},{y}")
    }

    fn read(integers: &mut Integers, _: bool) -> Result<Self, Misread> {
        integers.take()
    }
}

impl Spelled for Form {
    fn shown(&self) -> String {
        self.to_string()
    }

    fn usage(name: &str, _: bool) -> String {
        if name == "F" { "a,b,c" } else { "A,B,C" }.to_owned()
    }

    fn read(integers: &mut Integers, _: bool) -> Result<Self, Misread> {
        let [a, b, c] = integers.take()?;
        Ok(Self::new(a, b, c)?)
    }
}

impl Spelled for Matrix2 {
    fn shown(&self) -> String {
        self.to_string()
    }

    fn usage(name: &str, _: bool) -> String {
        format!("{name}11,{name}12,{name}21,{name}22")
    }

    fn read(integers: &mut Integers, _: bool) -> Result<Self, Misread> {
        integers.take().map(|entries| Self { entries })
    }
}

impl Spelled for Matrix {
    fn shown(&self) -> String {
        self.to_string()
    }

    fn usage(name: &str, _: bool) -> String {
        format!("rows,columns,{name}11,{name}12,…")
    }

    fn read(integers: &mut Integers, _: bool) -> Result<Self, Misread> {
        let (height, width) = (integers.length()?, integers.length()?);
        let entries = integers.several(height.saturating_mul(width))?;
        Ok(Self::new(
            entries.chunks(width).map(<[_]>::to_vec).collect(),
        )?)
    }
}

impl Spelled for Vec<BigInt> {
    fn shown(&self) -> String {
        format!("[{}]", joined(self.iter()))
    }

    fn usage(name: &str, last: bool) -> String {
        format!("{}{name}…", if last { "" } else { "length," })
    }

    fn read(integers: &mut Integers, last: bool) -> Result<Self, Misread> {
        let length = if last {
            integers.left().max(1)
        } else {
            integers.length()?
        };
        Ok(integers.several(length)?.to_vec())
    }
}

/// The pairs (t_n, x_n) of a general continued fraction, which always come last.
impl Spelled for Vec<Pair> {
    fn shown(&self) -> String {
        format!("[{}]", joined(self.iter().map(Pair::shown)))
    }

    fn usage(_: &str, _: bool) -> String {
        "t1,x1,t2,x2,…".to_owned()
    }

    fn read(integers: &mut Integers, _: bool) -> Result<Self, Misread> {
        (0..integers.left() / 2).map(|_| integers.take()).collect()
    }
}

/// Typed as the symbol (·/b) and a modulus that b divides.
impl Spelled for Character {
    fn shown(&self) -> String {
        let values = (0..self.modulus() as i64).map(|a| self.at(a));
        format!("[{}]", joined(values))
    }

    fn usage(_: &str, _: bool) -> String {
        "b,modulus".to_owned()
    }

    fn read(integers: &mut Integers, _: bool) -> Result<Self, Misread> {
        Ok(Self::new(&integers.one()?, integers.length()?)?)
    }
}
