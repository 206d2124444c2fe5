//! Suborders by way of the maximal order, forced onto small D.

mod large;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use quadorder::tuning::Method;
use quadorder::{Budget, Ideal, Order, Proof};
use quadorder_reference as reference;
use quadorder_reference::check::Product;

use super::group::{LISTABLE, classes};
use crate::comparisons::large::checked::same_regulator;
use crate::comparisons::operands::*;
use crate::comparisons::product::exact_product;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::*;

/// The orders that are not maximal, up to |D| = 3000.
const SUBORDERS: u64 = 1126;
/// After so many of them in turn comes a generated one.
const RUN: u64 = 12;

const UNITS: [&str; 3] = [
    "the unit keeps norm −1",
    "the unit loses norm −1",
    "no unit has norm −1",
];
const SPECIAL: [(i8, &str); 2] = [(-3, "inside O_−3"), (-4, "inside O_−4")];
const POWERS: [(u8, &str); 2] = [(16, "16 divides f"), (27, "27 divides f")];
const LIFTS: &str = "θ has a kernel and an image";

pub fn comparisons() -> Vec<Comparison> {
    let small = Comparison::new("class.conductor", small_suborder, forced)
        .requires([&SIGN_OF_D[..], &UNITS, &[LIFTS]].concat())
        .requires(SPECIAL.map(|(_, name)| name))
        .requires(POWERS.map(|(_, name)| name))
        .planned_by(in_turn, SUBORDERS + SUBORDERS / RUN);
    let deep = [-3 * 27 * 27, -7 * 32 * 32, 5 * 16 * 16, 24 * 27 * 27];
    vec![
        deep.into_iter()
            .fold(small, |all, d: i32| all.pin(input![d])),
        large::comparison(),
    ]
}

fn small_suborder(source: &mut Source) -> Input {
    let f = source.pick(&[2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 18, 27, 30, 32, 35, 64, 81]);
    input![discriminant_from(source.small_discriminant((40_000 / (f * f)).max(8))) * f * f]
}

fn in_turn(source: &mut Source, place: u64) -> Input {
    let is_suborder = |&d: &i64| {
        let is_index = |f: i64| d % (f * f) == 0 && (d / (f * f)).rem_euclid(4) < 2;
        let root = d.abs().isqrt();
        root * root != d && (2..=root).any(is_index)
    };
    if place % (RUN + 1) == RUN {
        return small_suborder(source);
    }
    let mut all = (1..).flat_map(|n| [-n, n]).filter(is_suborder);
    let turn = (place - place / (RUN + 1)) % (8 * SUBORDERS);
    input![all.nth(turn as usize).unwrap_or(-12)]
}

fn forced(case: &mut Case) -> Checked {
    let (slow, fast) = &order(case)?;
    let group = reference::ClassGroup::new(slow, LISTABLE)?;
    let (f, maximal) = (slow.conductor(BOUND)?, slow.maximal_order(BOUND)?);
    for (d, name) in SPECIAL {
        case.class_if(*maximal.discriminant() == d.into(), name);
    }
    for (power, name) in POWERS {
        case.class_if(f.is_multiple_of(&power.into()), name);
    }
    let budget = &Budget::default().with_method(Method::Conductor);
    let (invariants, found) = (group.invariants(), fast.class_group(budget)?);
    let expected = structure(&invariants, &group.narrow_invariants());
    case.same("the group", expected, &found)?;
    case.holds("it is proven", found.proof() == Proof::Unconditional)?;
    case.holds(
        "a proof finds it",
        fast.proven_class_group(budget)? == found,
    )?;
    let are_reduced = found.generators().iter().all(Ideal::is_reduced);
    case.holds("the generators are reduced", are_reduced)?;
    let above = Order::new(maximal.discriminant())?.class_group(budget)?;
    let h = above.class_number();
    case.class_if(h > 1 && h < found.class_number(), LIFTS);

    // Each class is reached by the exponents of its own logarithm, so the generators are a basis.
    let mut reached = vec![(0, Vec::new())];
    for (generator, &n) in classes(&group, found.generators())?.iter().zip(&invariants) {
        for (mut class, log) in std::mem::take(&mut reached) {
            let start = class;
            for exponent in 0..n {
                reached.push((class, [&log[..], &[exponent]].concat()));
                class = group.multiply(class, *generator);
            }
            case.holds("a generator has its order", class == start)?;
        }
    }
    let whole = fast.principal().ideal();
    for (class, log) in reached {
        let period = &group.periods()[class];
        let pair = &period[period.len() / 2];
        let ideal = Ideal::new(fast, pair.a(), pair.b())?;
        case.same("the logarithm", log, found.log(&ideal, budget)?)?;
        let is_principal = whole.is_equivalent(&ideal, budget)?;
        case.same("whether it is principal", class == 0, is_principal)?;
        if slow.is_real() {
            let from = slow.unit_representation();
            let expected = (class == 0).then(|| from.distance(pair, BOUND));
            let found = whole.distance(&ideal, budget)?;
            let found = found.as_ref().map(exact_number).transpose()?;
            case.same("the distance", expected.transpose()?.flatten(), found)?;
        }
    }
    if !slow.is_real() {
        return Ok(());
    }
    let eta = slow.fundamental_unit(BOUND)?;
    let compact = fast.compact_unit(budget)?;
    case.same("the unit", &eta, fast.fundamental_unit(budget)?)?;
    case.same("its factors", &eta, exact_product(slow, &compact)?.value()?)?;
    let read = compact.to_string().parse();
    case.holds("its partial products lie in the order", read == Ok(compact))?;
    let [own, outer] = [eta.clone(), maximal.fundamental_unit(BOUND)?].map(|n| n.norm());
    case.class(UNITS[usize::from(own.is_positive()) + usize::from(outer.is_positive())]);
    let eta = Product::new(slow, [(eta, BigInt::one())])?;
    same_regulator(case, (&eta, 6), &fast.regulator(6, budget)?)
}
