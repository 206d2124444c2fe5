//! Reduction, periods, units, distances and regulators of real orders.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};
use quadorder_reference::check::Product;
use quadorder_reference::integers::{divides, is_square};
use quadorder_reference::{Error, Order};
use serde_json::Value;

use super::facts::period_bound;
use super::{Facts, Judge, Line, Sheet, classify_size, reply, require};
use crate::comparisons::large::checked::require_least;
use crate::comparisons::product::decimal;
use crate::tester::{Checked, Plain, Stop};

pub const JUDGES: &[(&str, Judge)] = &[
    ("reduce", reduce),
    ("cycle", cycle),
    ("unit", unit),
    ("distance", distance),
    ("regulator", regulator),
];

/// Gauss's process can take as many steps as its numbers are large.
const GAUSS_STEPS: usize = 120;

pub fn classify_order(q: &mut Sheet, order: &Order) {
    let d = order.discriminant();
    q.either(d.is_even(), ["D ≡ 0 mod 4", "D ≡ 1 mod 4"]);
    classify_size(q, "D", d.bits());
    if d.bits() <= 20 {
        let is_maximal = order.conductor(1 << 10).is_ok_and(|f| f.is_one());
        q.either(is_maximal, ["maximal order", "conductor > 1"]);
    }
}

fn real_order(line: &mut Line, q: &mut Sheet) -> Checked<Order> {
    let order = line.order()?;
    require(order.is_real(), "D is negative")?;
    classify_order(q, &order);
    Ok(order)
}

fn reduce(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = real_order(line, q)?;
    let [start] = line.primitive(&order)?;
    let reduction = match line.has("gauss") {
        true => start.gauss_reduction(GAUSS_STEPS)?,
        false => start.lagrange_reduction(3000)?,
    };
    q.is("ideal", reduction.ideal.plain());
    q.is("steps", reduction.steps());
    q.is("multiplier", reduction.multiplier.plain());
    if line.has("trace") {
        q.is("trace", reduction.trace.plain());
    }
    q.either(start.a().is_positive(), ["a > 0", "a < 0"]);
    q.either(reduction.steps() == 0, ["already reduced", "not reduced"]);
    Ok(())
}

fn cycle(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = real_order(line, q)?;
    let [start] = match line.is_done() {
        true => [order.unit_representation()],
        false => line.primitive(&order)?,
    };
    let period = start.period(30 * period_bound(order.discriminant()))?;
    q.is("length", period.len());
    if !line.has("count") {
        q.is("ideals", period.plain());
    }
    q.either(period.len() % 2 == 0, ["even period", "odd period"]);
    Ok(())
}

/// The fundamental unit η of a real order, or its square.
#[derive(Clone)]
pub struct Unit {
    order: Order,
    eta: Product,
    is_squared: bool,
}

impl Unit {
    pub fn fundamental(facts: &Facts, order: &Order) -> Checked<Self> {
        Ok(Self {
            order: order.clone(),
            eta: facts.unit(order)?,
            is_squared: false,
        })
    }

    /// The least power of norm 1.
    pub fn of_norm_one(mut self) -> Self {
        self.is_squared = self.eta.signs()[1] == -1;
        self
    }

    pub fn norm(&self) -> i8 {
        if self.is_squared {
            1
        } else {
            self.eta.signs()[1]
        }
    }

    fn raised(&self, [t, u]: [BigInt; 2]) -> [BigInt; 2] {
        match self.is_squared {
            true => [(&t * &t + &u * &u * self.order.discriminant()) / 2, t * u],
            false => [t, u],
        }
    }

    /// t and u of (t + u√D)/2, unless they have tens of thousands of digits.
    pub fn expanded(&self) -> Checked<[BigInt; 2]> {
        let (x, y, z) = self.eta.value()?.triple();
        Ok(self.raised([x, y].map(|n| n * 2 / &z)))
    }

    /// t and u modulo m.
    pub fn modulo(&self, m: &BigInt) -> Checked<[BigInt; 2]> {
        let residues = self.eta.modulo(&(m * 2)).or(Err(Stop::Skipped))?;
        Ok(self.raised(residues).map(|n| n % m))
    }

    /// The logarithm in hundredths, to within two.
    fn logarithm(&self) -> BigInt {
        &self.eta.logarithm(2)[0] * (1 + u8::from(self.is_squared))
    }

    /// Requires (t + u√D)/2 to be this unit. It must be so long that its length tells it from the
    /// other powers of η.
    pub fn require_long(&self, [t, u]: &[BigInt; 2]) -> Checked {
        let norm = t * t - u * u * self.order.discriminant();
        let why = format_args!("which gives no unit of norm {}", self.norm());
        require(norm == (4 * self.norm()).into(), why)?;
        let (right, found) = (self.logarithm(), BigInt::from(t.bits() * 693 / 10));
        let is_least = t.is_positive() && u.is_positive() && (found - &right).abs() < right / 4;
        require(is_least, "which gives a unit, but not the least above 1")
    }

    /// Requires pairs of element and exponent to multiply to this unit.
    pub fn require_product(&self, factors: &Value) -> Checked {
        let product = reply::product(factors, &self.order)?;
        let is_unit = product.ideal()? == self.order.unit_ideal();
        require(is_unit, "whose product is no unit")?;
        // The logarithms of two units differ by 0.48 or more.
        let error = (&product.logarithm(2)[0] - self.logarithm()).abs();
        let is_same = product.signs()[0] == 1 && error < 10.into();
        require(
            is_same,
            "whose product is a unit, but not the least above 1",
        )
    }
}

fn unit(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = real_order(line, q)?;
    let modulus = line.modulus()?;
    let unit = Unit::fundamental(&q.facts, &order)?;
    let (d, norm) = (order.discriminant().clone(), unit.norm());
    let known = match &modulus {
        Some(m) => Ok(unit.modulo(m)?),
        None => unit.expanded(),
    };
    if modulus.is_none() && line.has("compact") {
        q.any("factors", move |found, _| unit.require_product(found));
    } else if let Ok([t, u]) = known {
        q.is("t", t.plain());
        q.is("u", u.plain());
    } else {
        // Each of t and u determines the other, since t² − Du² = ±4.
        let (other_unit, other_d) = (unit.clone(), d.clone());
        q.only("t", move |found, _| {
            let t = reply::integer(found)?;
            let square: BigInt = &t * &t - 4 * norm;
            let is_trace = divides(&d, &square) && is_square(&(&square / &d));
            require(is_trace, "which belongs to no unit of the right norm")?;
            unit.require_long(&[t, (square / &d).sqrt()])
        });
        q.only("u", move |found, _| {
            let u = reply::integer(found)?;
            let square: BigInt = &u * &u * &other_d + 4 * norm;
            other_unit.require_long(&[square.abs().sqrt(), u])
        });
    }
    q.is("norm", norm);
    q.class(format!("norm {norm}"));
    q.class_if(modulus.is_some_and(|m| m.is_even()), "an even modulus");
    Ok(())
}

fn distance(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = real_order(line, q)?;
    let ([from, to], modulus) = (line.primitive(&order)?, line.modulus()?);
    let is_compact = modulus.is_none() && line.has("compact");
    let key = if is_compact { "factors" } else { "distance" };
    let facts = q.facts.clone();
    let rho = match from.distance(&to, period_bound(order.discriminant())) {
        Err(Error::BoundExceeded) => match facts.multiplier(&from, &to)? {
            Some(rho) => {
                require_least(&rho, &facts.unit(&order)?).or(Err(Stop::Skipped))?;
                Some(rho.value())
            }
            None => None,
        },
        rho => rho?.map(Ok),
    };
    q.is("equivalent", rho.is_some());
    q.either(rho.is_some(), ["equivalent", "not equivalent"]);
    match rho {
        None => {
            q.extras();
            q.is(key, Value::Null);
        }
        Some(_) if is_compact => q.any(key, move |found, _| {
            let rho = reply::product(found, &order)?;
            let leads_there = rho.ideal()?.product(&from.ideal())? == to.ideal();
            require(
                leads_there,
                "whose product does not take the first ideal to the second",
            )?;
            let is_least = require_least(&rho, &facts.unit(&order)?).is_ok();
            require(
                is_least,
                "whose product is not from 1 up to the fundamental unit",
            )
        }),
        Some(Ok(rho)) => {
            let (x, y, z) = rho.triple();
            let [x, y] = [x, y].map(|n| modulus.as_ref().map_or(n.clone(), |m| n.mod_floor(m)));
            q.is(key, (x, y, z).plain());
        }
        Some(Err(_)) => q.beyond(key),
    }
    Ok(())
}

/// Writes down the keys `regulator` and `norm`.
pub fn regulator_keys(q: &mut Sheet, order: &Order, places: &BigInt) -> Checked {
    require(!places.is_negative(), "--digits is negative")?;
    let eta = q.facts.unit(order)?;
    let places = places.to_u32().filter(|&places| places <= 2000);
    match places.map(|places| (eta.logarithm(places), places)) {
        Some(([lower, upper], places)) if lower == upper => {
            q.is("regulator", decimal(&lower, places))
        }
        _ => q.beyond("regulator"),
    }
    q.is("norm", eta.signs()[1]);
    q.class(format!("norm {}", eta.signs()[1]));
    Ok(())
}

fn regulator(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = real_order(line, q)?;
    let places = line.value("digits")?.unwrap_or(15.into());
    q.class_if(places > 17.into(), "more places than a double holds");
    regulator_keys(q, &order, &places)
}
