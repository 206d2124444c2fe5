//! Oriented lattices.

use num_traits::Signed;
use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::brk::lattices::Lattice;
use quadorder_reference::thorup::kvadr::ideals;
use quadorder_reference::{Ideal, Order};
use serde_json::Value;

use super::{Judge, Line, Sheet, afford, reply, require};
use crate::tester::{Checked, Plain};

pub const JUDGES: &[(&str, Judge)] = &[
    ("lattice ideals", of_index),
    ("lattice show", show),
    ("lattice index", index),
    ("lattice similar", similar),
];

fn lattice(value: &Value, order: &Order) -> Checked<Lattice> {
    let [tau, omega] = reply::array(value, |n| reply::element(n, order))?;
    Ok(Lattice::new(tau, omega)?)
}

fn two(line: &mut Line) -> Checked<(Order, [Lattice; 2])> {
    let order = line.order()?;
    let [tau, omega, other_tau, other_omega] = line.exactly_elements(&order)?;
    Ok((
        order,
        [
            Lattice::new(tau, omega)?,
            Lattice::new(other_tau, other_omega)?,
        ],
    ))
}

fn of_index(line: &mut Line, q: &mut Sheet) -> Checked {
    let (order, k) = (line.order()?, line.integer()?);
    afford(k.bits() <= 19)?;
    let form = Form::principal(order.discriminant().clone())?;
    let right = ideals::of_index(&form, &k)?;
    q.either(k.is_positive(), ["a positive index", "a negative index"]);
    q.either(right.is_empty(), ["no ideal", "some ideals"]);
    q.any("ideals", move |found, _| {
        let mut found = reply::list(found, |basis| {
            Ok(ideals::Ideal::of(&form, &lattice(basis, &order)?)?)
        })?;
        require(
            found.iter().all(|ideal| right.contains(ideal)),
            "but one has another index",
        )?;
        reply::of_length(found.len(), right.len())?;
        found.sort();
        require(found.is_sorted_by(|x, y| x < y), "which has an ideal twice")
    });
    Ok(())
}

fn show(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = line.order()?;
    let basis: [_; 2] = line.exactly_elements(&order)?;
    let is_ideal = Ideal::from_basis(&order, &basis).is_ok();
    let [tau, omega] = basis;
    let right = Lattice::new(tau, omega)?;
    // With ω rational, the root τ/ω is fixed up to an integer.
    let [rational, irrational] = right.module().basis().clone();
    let standard = Lattice::new(irrational, rational)?;
    let root = standard.quotient() * if standard == right { 1 } else { -1 };
    let same_order = order.clone();
    q.any("basis", move |found, _| {
        require(
            lattice(found, &order)? == right,
            "which is another oriented lattice",
        )
    });
    q.any("root", move |found, _| {
        let shift = reply::element(found, &same_order)? - &root;
        require(
            shift.to_integer().is_some(),
            format_args!("but it must be {root} plus an integer"),
        )
    });
    q.is("is_ideal", is_ideal);
    q.either(is_ideal, ["an ideal", "no ideal"]);
    Ok(())
}

fn index(line: &mut Line, q: &mut Sheet) -> Checked {
    let (_, [outer, inner]) = two(line)?;
    let index = outer.index(&inner);
    q.either(index.is_some(), ["a sublattice", "no sublattice"]);
    q.is("index", index.plain());
    Ok(())
}

fn similar(line: &mut Line, q: &mut Sheet) -> Checked {
    let (order, [first, second]) = two(line)?;
    let mut targets = vec![second.clone()];
    targets.extend(line.has("weak").then(|| second.opposite()));
    let mut are_similar = false;
    for target in &targets {
        are_similar |= first.factor_to(target)?.is_some();
    }
    q.is("similar", are_similar);
    q.either(are_similar, ["similar", "not similar"]);
    if !are_similar {
        q.extras();
        q.is("multiplier", Value::Null);
        return Ok(());
    }
    q.any("multiplier", move |found, _| {
        let image = first.scale(&reply::element(found, &order)?)?;
        require(
            targets.contains(&image),
            "but multiplying by it gives another lattice",
        )
    });
    Ok(())
}
