//! Distances, and equivalence with its witnesses.

use num_traits::{One, Signed};
use quadorder::{ErrorKind, Ideal, Order};
use quadorder_reference as reference;

use crate::comparisons::operands::*;
use crate::comparisons::order::ideal::fractional;
use crate::comparisons::product::exact_product;
use crate::comparisons::support::point_from_fast;
use crate::generators::{Pair, Source};
use crate::input;
use crate::tester::*;

const EQUIVALENT: [&str; 2] = ["equivalent", "not equivalent"];
const REDUCED: [&str; 2] = ["both reduced", "not both reduced"];
const PRINCIPAL: [&str; 2] = ["principal", "not principal"];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires([RESIDUE, CONDUCTOR, SIGN_OF_A, EQUIVALENT].concat())
            .requires(edges("D", &[60, 122]))
            .requires(WIDTHS)
            .requires(METHODS)
            .requires(["error: DifferentOrders"])
    };
    vec![
        comparison("distance", two_primitive_ideals, distance)
            .covers("Ideal::distance Ideal::compact_distance")
            .requires([PERIOD, REDUCED, NOT_AN_ORDER, NOT_AN_IDEAL, OUT_OF_SCOPE].concat())
            .requires(["distance 1"])
            .cases(400),
        comparison("equivalence", two_fractional_ideals, equivalence)
            .covers("Ideal::is_equivalent Ideal::equivalence Ideal::generator")
            .covers("Equivalence::multiplier Equivalence::matrix")
            .requires([SIGN_OF_D, INVERTIBILITY, PRINCIPAL].concat())
            .requires(["equivalent and not invertible"])
            .cases(300),
    ]
}

fn two_primitive_ideals(source: &mut Source) -> Input {
    let d = source.walkable(260);
    let [a, b] = source.any_pair(&d);
    let to = match source.one_in(2) {
        true => equivalent_pair(source, &d, [a.clone(), b.clone()]),
        false => source.any_pair(&d),
    };
    let [spoiled, a, b] = source.spoil([d.clone(), a, b]);
    let to = if spoiled == d {
        to
    } else {
        [a.clone(), b.clone()]
    };
    input![spoiled, a, b].and(to)
}

fn distance(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (i, from) = ideal(case, &orders, ["a", "b"])?;
    let (j, to) = ideal(case, &orders, ["A", "B"])?;
    let faults = [
        (!orders.0.is_real(), ErrorKind::NotReal),
        (
            !i.is_primitive() || !j.is_primitive(),
            ErrorKind::NotPrimitive,
        ),
    ];
    if faults.iter().any(|(holds, _)| *holds) {
        case.unless(&faults, from.distance(&to, &Default::default()))?;
    }
    let stranger = Order::new(orders.1.discriminant() * 4)?.principal().ideal();
    case.refuses(
        ErrorKind::DifferentOrders,
        from.distance(&stranger, &Default::default()),
    )?;
    let expected = i.representation().distance(&j.representation(), BOUND)?;
    case.either(expected.is_some(), EQUIVALENT);
    case.either(i.is_reduced()? && j.is_reduced()?, REDUCED);
    case.class_if(expected.as_ref().is_some_and(|rho| *rho == 1), "distance 1");
    if orders.0.discriminant().bits() < 16 {
        case.either(i.representation().period(BOUND)?.len() % 2 == 0, PERIOD);
    }
    let mut checked = Vec::new();
    case.each_method(|case, budget| {
        case.same("the distance", &expected, from.distance(&to, budget)?)?;
        let compact = from.compact_distance(&to, budget)?;
        if !checked.contains(&compact) {
            let value = compact
                .as_ref()
                .map(|c| Checked::Ok(exact_product(&orders.0, c)?.value()?));
            case.same("the compact distance", &expected, value.transpose()?)?;
            checked.push(compact);
        }
        Ok(())
    })
}

fn two_fractional_ideals(source: &mut Source) -> Input {
    let d = match source.range(0..=3) {
        0 | 1 => source.walkable(130),
        2 => source.small_discriminant(300),
        _ => -source.real(130) * 4,
    };
    let f = source.pick(&[1, 1, 2, 3, 6]);
    let (from, mut to) = (fractional(source, &d, f), fractional(source, &d, f));
    let d = d * f * f;
    if source.one_in(2) {
        let pair = equivalent_pair(source, &d, [from[0].clone(), from[1].clone()]);
        to[..2].clone_from_slice(&pair);
    }
    input![d].and(from).and(to)
}

fn equivalence(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (i, from) = fractional_ideal(case, &orders, ["a", "b", "p", "q"])?;
    let (j, to) = fractional_ideal(case, &orders, ["A", "B", "P", "Q"])?;
    let stranger = Order::new(orders.1.discriminant() * 4)?.principal().ideal();
    let mixed = from.equivalence(&stranger, &Default::default());
    case.refuses(ErrorKind::DifferentOrders, mixed)?;
    let equivalent = i.equivalence(&j, BOUND)?.is_some();
    let principal = orders.0.unit_ideal().equivalence(&i, BOUND)?.is_some();
    case.either(equivalent, EQUIVALENT);
    case.either(principal, PRINCIPAL);
    let invertible = i.representation().is_primitive();
    case.class_if(equivalent && !invertible, "equivalent and not invertible");
    let mut checked = Vec::new();
    case.each_method(|case, budget| {
        case.same(
            "is_equivalent",
            equivalent,
            from.is_equivalent(&to, budget)?,
        )?;
        let found = (from.equivalence(&to, budget)?, from.generator(budget)?);
        case.same("whether there is a witness", equivalent, found.0.is_some())?;
        case.same("whether there is a generator", principal, found.1.is_some())?;
        if checked.contains(&found) {
            return Ok(());
        }
        if let Some(witness) = &found.0 {
            let rho = exact_number(witness.multiplier())?;
            case.holds(format!("J = ρI for ρ = {rho}"), i.scale(&rho)? == j)?;
            let matrix = witness.matrix().each_ref().map(point_from_fast);
            moves_the_root(case, [&from, &to], matrix)?;
        }
        if let Some(alpha) = &found.1 {
            let generated = reference::Ideal::principal(&orders.0, &exact_number(alpha)?)?;
            case.holds(format!("I = ({alpha})"), generated == i)?;
        }
        checked.push(found);
        Ok(())
    })
}

/// Proposition 3: ψ = (pφ + q)/(rφ + s), with ps − qr = ±1.
fn moves_the_root(case: &Case, ideals: [&Ideal; 2], [[p, q], [r, s]]: [Pair; 2]) -> Checked {
    let order = reference::Order::new(ideals[0].order().discriminant())?;
    let [phi, psi] = ideals.map(|ideal| order.element(ideal.b(), 1, ideal.a() * 2));
    case.holds("ps − qr = ±1", (&p * &s - &q * &r).abs().is_one())?;
    case.same("(pφ + q)/(rφ + s)", psi, (&phi * p + q) / (&phi * r + s))
}
