//! Periods, and the unit and regulator that they give.

use num_integer::Integer;
use num_traits::{Signed, Zero};
use quadorder::{ErrorKind, Integer as Fast};
use quadorder_reference::logarithm::truncated_log;
use quadorder_reference::{self as reference, Number};
use serde_json::{Value, json};

use crate::comparisons::operands::*;
use crate::comparisons::product::{decimal, exact_product};
use crate::generators::{BOUNDARIES, Source};
use crate::input;
use crate::tester::*;

const SYMMETRY: [&str; 2] = ["the period is symmetric", "the period is not symmetric"];
const CLASS: [&str; 2] = ["principal class", "other class"];
const START: [&str; 3] = [
    "reduced pair",
    "reduced ideal, other pair",
    "ideal not reduced",
];
const MODULUS: [&str; 4] = [
    "M even",
    "M shares a factor with D",
    "M = 1",
    "M beyond 64 bits",
];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires([RESIDUE, CONDUCTOR, PERIOD, NOT_AN_ORDER].concat())
            .requires(edges("D", &[60, 122, 250]))
            .requires(WIDTHS)
            .requires(["error: NotReal"])
    };
    vec![
        comparison("cycle", ideal_with_short_period, cycle)
            .covers("Representation::cycle Representation::cycle_length")
            .requires([SIGN_OF_A, SYMMETRY, CLASS, NOT_AN_IDEAL].concat())
            .requires(START)
            .requires(edges("D", &BOUNDARIES))
            .requires(["error: NotPrimitive", "period of length 1"])
            .cases(600),
        comparison("unit", walkable, unit)
            .covers("Order::fundamental_unit")
            .requires(METHODS)
            .cases(300),
        comparison("unit.mod", with_modulus, unit_modulo)
            .covers("Order::compact_unit Compact::factors Compact::modulo")
            .requires(METHODS)
            .requires(MODULUS)
            .cases(200),
        comparison("regulator", with_places, regulator)
            .covers("Order::regulator Regulator::norm")
            .requires(METHODS)
            .requires(["no places", "over 40 places"])
            .cases(300),
    ]
}

fn ideal_with_short_period(source: &mut Source) -> Input {
    let d = source.walkable(300);
    let [a, b] = source.any_pair(&d);
    Input(source.spoil([d, a, b]).into())
}

fn cycle(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (slow, fast) = representation(case, &orders)?;
    let period = slow.period(BOUND);
    if let Ok(period) = &period {
        case.either(period.len() % 2 == 0, PERIOD);
        case.class_if(period.len() == 1, "period of length 1");
        case.either(period.iter().any(|r| *r.a() == 1.into()), CLASS);
        let conjugate = period[0].ideal().conjugate().representation();
        let conjugate = conjugate.reduced_representation()?;
        case.either(
            period.iter().any(|r| Some(r) == conjugate.as_ref()),
            SYMMETRY,
        );
        case.class(
            START[usize::from(period[0] != slow) + usize::from(!slow.ideal().is_reduced()?)],
        );
    }
    case.each_width(|case, budget| {
        let period = period.as_ref().map_err(|error| *error);
        let (period, found) = case.both(period, fast.cycle(budget))?;
        let found: Vec<_> = found.take(period.len() + 1).collect();
        case.same("the period", period, found)?;
        case.same("the length", period.len(), fast.cycle_length(budget)?)
    })
}

fn walkable(source: &mut Source) -> Input {
    input![match source.range(0..=31) {
        28..=30 => source.non_discriminant(100),
        31 => -source.small_real(1000) * 4,
        _ => source.walkable(300),
    }]
}

fn with_modulus(source: &mut Source) -> Input {
    let input = walkable(source);
    let shared = input.0[0].gcd(&source.pick(&[1, 720_720]).into());
    input.and([source.positive(130) * shared * source.pick(&[1, 1, 2, 16, 9])])
}

fn with_places(source: &mut Source) -> Input {
    let most = source.pick(&[3, 20, 20, 40, 150]);
    walkable(source).and([source.range(0..=most)])
}

fn norm_of(unit: &Number) -> i8 {
    if unit.norm().is_negative() { -1 } else { 1 }
}

/// The reference's unit; or for D < 0 the end of the check, if `fast` refuses too.
fn fundamental_unit<T>(
    case: &mut Case,
    order: &reference::Order,
    fast: impl FnOnce() -> quadorder::Result<T>,
) -> Checked<Number> {
    if !order.is_real() {
        case.unless(&[(true, ErrorKind::NotReal)], fast())?;
    }
    let eta = order.fundamental_unit(BOUND)?;
    case.either(norm_of(&eta) == 1, PERIOD);
    Ok(eta)
}

fn unit(case: &mut Case) -> Checked {
    let (slow, fast) = order(case)?;
    let eta = fundamental_unit(case, &slow, || fast.fundamental_unit(&Default::default()))?;
    case.each_method(|case, budget| case.same("the unit", &eta, fast.fundamental_unit(budget)?))
}

fn unit_modulo(case: &mut Case) -> Checked {
    let (slow, fast) = order(case)?;
    let m = case.integer("M").abs().max(1.into());
    let eta = fundamental_unit(case, &slow, || fast.compact_unit(&Default::default()))?;
    case.class_if(m.is_even(), MODULUS[0]);
    case.class_if(m.gcd(slow.discriminant()).bits() > 2, MODULUS[1]);
    case.class_if(m.bits() == 1, MODULUS[2]);
    case.class_if(m.bits() > 64, MODULUS[3]);
    let (x, y, z) = eta.triple();
    let residues = [x.mod_floor(&m), y.mod_floor(&m), z];
    let mut checked = Vec::new();
    case.each_method(|case, budget| {
        let compact = fast.compact_unit(budget)?;
        if !checked.contains(&compact) {
            let value = exact_product(&slow, &compact)?.value()?;
            case.same("the product of the factors", &eta, value)?;
            case.same(
                "the unit modulo M",
                &residues,
                compact.modulo(&Fast::from(&m))?,
            )?;
            checked.push(compact);
        }
        Ok(())
    })
}

/// The keys `regulator` and `norm` for a unit.
pub fn regulator_entry(eta: &Number, places: u32) -> Value {
    json!({"regulator": decimal(&truncated_log(eta, places), places), "norm": norm_of(eta)})
}

fn regulator(case: &mut Case) -> Checked {
    let (slow, fast) = order(case)?;
    let places = case.small("places", 0..=2000)? as u32;
    let eta = fundamental_unit(case, &slow, || {
        fast.regulator(places.into(), &Default::default())
    })?;
    case.class_if(places.is_zero(), "no places");
    case.class_if(places > 40, "over 40 places");
    let expected = regulator_entry(&eta, places);
    case.each_method(|case, budget| {
        case.same(
            "the regulator",
            &expected,
            fast.regulator(places.into(), budget)?,
        )
    })
}

impl Plain for quadorder::Regulator {
    fn plain(&self) -> Value {
        json!({"regulator": self.to_string(), "norm": self.norm()})
    }
}
