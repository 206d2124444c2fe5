//! Pell's equation.

use std::iter::successors;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use quadorder_reference::Order;
use serde_json::{Value, json};

use super::cycle::Unit;
use super::{CONVENTION, Judge, Line, Sheet, afford, classify_size, reply, require};
use crate::tester::{Checked, Plain, Stop};

pub const JUDGES: &[(&str, Judge)] = &[("pell", pell)];

/// x + y(B + √D)/2 is the unit (t + u√D)/2 of the order of D = B² + 4d.
fn pell(line: &mut Line, q: &mut Sheet) -> Checked {
    let (d, xy) = (line.integer()?, line.value("xy")?);
    let (is_negative, modulus, first) =
        (line.has("negative"), line.modulus()?, line.count("first")?);
    let is_compact = line.has("compact");
    let ways = [modulus.is_some(), first.is_some(), is_compact];
    let ways = ways.into_iter().filter(|&is_given| is_given).count();
    require(ways <= 1, "--mod, --first and --compact exclude each other")?;
    let b = xy.clone().unwrap_or_default();
    let order = Order::real(&b * &b + &d * 4);
    let unit = match &order {
        Ok(order) => Some(Unit::fundamental(&q.facts, order)?),
        Err(error) if xy.is_some() => return Err((*error).into()),
        Err(_) => None,
    };
    q.class_if(unit.is_none(), CONVENTION);
    if unit.is_none() && d.is_zero() && !is_negative {
        require(ways == 0, "for d = 0 no solution is a unit")?;
        q.is("solution", json!(["1", "1"]));
        return Ok(());
    }
    classify_size(q, "d", d.bits());
    let unit = match is_negative {
        true => unit.filter(|unit| unit.norm() == -1),
        false => unit.map(Unit::of_norm_one),
    };
    let (Some(unit), Ok(order)) = (unit, order) else {
        q.class("no solution");
        q.is("solution", Value::Null);
        q.extras();
        q.is("factors", Value::Null);
        q.is("solutions", json!([]));
        return Ok(());
    };
    q.class(format!("a solution for {}", unit.norm()));
    let point = |[t, u]: [BigInt; 2]| [(t - &b * &u) / 2, u];
    if let Some(m) = modulus {
        let residues = point(unit.modulo(&(&m * 2))?);
        q.is("solution", residues.map(|n| n.mod_floor(&m)).plain());
    } else if is_compact {
        let digits = unit.expanded().map(point);
        q.any("factors", move |found, _| unit.require_product(found));
        q.extras();
        q.will_be("digits", move || {
            Ok(digits.clone()?.map(|n| n.abs().to_string().len()).plain())
        });
    } else if let Ok(least) = unit.expanded() {
        q.is("solution", point(least.clone()).plain());
        if let Some(count) = first {
            afford((&count * &count * least[0].bits()).bits() <= 26)?;
            let step = unit.of_norm_one().expanded()?;
            let next = |[t, u]: &[BigInt; 2]| {
                let [v, w] = &step;
                Some([t * v + u * w * order.discriminant(), t * w + u * v].map(|n| n / 2))
            };
            let count = count.to_usize().ok_or(Stop::Skipped)?;
            let all = successors(Some(least), next).take(count).map(point);
            q.is("solutions", Vec::from_iter(all).plain());
        }
    } else {
        afford(first.is_none())?;
        q.only("solution", move |found, _| {
            require(!found.is_null(), "but there is a solution")?;
            let [x, y] = reply::integers(found)?;
            unit.require_long(&[x * 2 + &b * &y, y])
        });
    }
    Ok(())
}
