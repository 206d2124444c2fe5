//! Units, regulators and distances on long cycles.

use num_bigint::BigInt;
use quadorder::tuning::Method;
use quadorder::{Budget, Order};
use quadorder_reference as reference;
use quadorder_reference::check::Product;

use super::certificate::certified;
use super::checked::{self, same_regulator};
use super::suborder::{order_above, unit_index};
use super::walk::{MODULUS, Walker};
use super::{generic_real, to_fast};
use crate::comparisons::operands::*;
use crate::generators::Source;
use crate::input;
use crate::tester::*;

/// The bits of the largest D whose whole period is walked.
const WALKED_BITS: u64 = 36;

const WALKED: [&str; 2] = ["walked too", "too long to walk"];
const EQUIVALENT: [&str; 2] = ["equivalent", "not equivalent"];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires([RESIDUE, WIDTHS].concat())
            .requires(edges("D", &[60]))
    };
    vec![
        comparison("unit.large", generic, unit)
            .requires([PERIOD, WALKED].concat())
            .requires(METHODS)
            .requires(edges("D", &[45]))
            // Class numbers 9, 11 and 23, by which Lenstra's multiple of R must be divided.
            .pin(input![17_592_186_051_721_i64, 5])
            .pin(input![17_592_186_045_241_i64, 5])
            .pin(input![17_592_186_082_997_i64, 5])
            .cases(48),
        comparison("regulator.suborder", suborder, regulator)
            .requires(PERIOD)
            .requires(edges("D", &[122]))
            .requires(["unit index above 1000"])
            .cases(48),
        comparison("distance.large", two_ideals, distance)
            .requires([EQUIVALENT, WALKED].concat())
            .requires(["D beyond 2^122"])
            .cases(50),
    ]
}

/// Every method that is quick for this size. Wide kernels are forced only onto short searches.
fn each_affordable(
    case: &mut Case,
    bits: u64,
    check: impl FnMut(&mut Case, &Budget) -> Checked,
) -> Checked {
    let [baby, lenstra, interleaved] =
        [Method::BabyGiant, Method::Lenstra, Method::Interleaved].map(Some);
    match bits {
        ..=26 => case.each_method(check),
        27..=40 => case.each_tuning(&[None, baby, lenstra, interleaved], check),
        41..=52 => case.each_at_one_width(&[None, baby, interleaved], check),
        53..=66 => case.each_at_one_width(&[None, lenstra, Some(Method::Portable)], check),
        _ => case.each_at_one_width(&[None, lenstra], check),
    }
}

fn generic(source: &mut Source) -> Input {
    input![generic_real(source), source.range(0..=25)]
}

fn real_order(case: &mut Case) -> Checked<Orders> {
    let orders = order(case)?;
    orders.0.is_real().then_some(orders).ok_or(Stop::Skipped)
}

/// A walker at a reduced pair, with the length of its period, if D is small enough.
fn walked(pair: &reference::Representation) -> Option<(Walker, u64)> {
    let is_small = pair.order().discriminant().bits() <= WALKED_BITS;
    let walker = Walker::at(pair).filter(|_| is_small)?;
    Some((walker, walker.length(u64::MAX)?))
}

fn unit(case: &mut Case) -> Checked {
    let (slow, fast) = real_order(case)?;
    let places = case.small("places", 0..=200)? as u32;
    let budget = Budget::default();
    let regulator = fast.regulator(places.into(), &budget)?;
    let verified = checked::Answer::new(&slow)?.verified;
    let compact = checked::unit(&verified, &budget)?;
    same_regulator(
        case,
        (verified.unit().ok_or(Stop::Skipped)?, places),
        &regulator,
    )?;
    case.either(regulator.norm() == 1, PERIOD);

    let residues = compact.modulo(&MODULUS.into())?;
    let start = slow.unit_representation().reduced_representation()?;
    let walk = start.as_ref().and_then(walked);
    case.either(walk.is_some(), WALKED);
    if let Some((walker, length)) = walk {
        let [x, y, z] = residues.each_ref().map(BigInt::from);
        case.same(
            "t and u modulo a prime",
            walker.unit(length),
            [x, y].map(|n| n * 2 / &z % MODULUS),
        )?;
        case.same(
            "the length",
            length,
            fast.principal().cycle_length(&budget)?,
        )?;
    }
    each_affordable(case, slow.discriminant().bits(), |case, budget| {
        case.same(
            "the regulator",
            &regulator,
            fast.regulator(places.into(), budget)?,
        )?;
        let found = fast.compact_unit(budget)?.modulo(&MODULUS.into())?;
        case.same("the unit modulo a prime", &residues, found)
    })
}

/// Df² and f, where D has a short period and Df² is often at the edge of a kernel.
fn with_long_period(source: &mut Source) -> [BigInt; 2] {
    let f = source.bits_up_to(14) + 2u8;
    let d = match source.pick(&[0, 0, 60, 114, 122]) {
        0 => source.walkable(130),
        k => (source.near_power(k).sqrt() / &f + 3u8).pow(2) + 4 * source.sign(),
    };
    [d * &f * &f, f]
}

fn suborder(source: &mut Source) -> Input {
    Input(with_long_period(source).into()).and([source.range(0..=25)])
}

/// The unit of the suborder of index f is the first power of η with f dividing its u.
fn regulator(case: &mut Case) -> Checked {
    let (slow, fast) = real_order(case)?;
    let f = case.small("f", 1..=1 << 20)?;
    let places = case.small("places", 0..=200)? as u32;
    let larger = order_above(&slow, &f.into())?;
    let eta = larger.fundamental_unit(BOUND)?;
    let index = unit_index(&eta, &f.into())?;
    case.class_if(index > 1000.into(), "unit index above 1000");
    let power = Product::new(&larger, [(eta, index)])?;
    case.either(power.signs()[1] == 1, PERIOD);
    let expected = fast.regulator(places.into(), &Budget::default())?;
    same_regulator(case, (&power, places), &expected)?;
    let forced = [Method::BabyGiant, Method::Lenstra, Method::Interleaved].map(Some);
    case.each_tuning(&forced, |case, budget| {
        case.same(
            "the regulator",
            &expected,
            fast.regulator(places.into(), budget)?,
        )
    })
}

fn two_ideals(source: &mut Source) -> Input {
    let d = match source.one_in(4) {
        true => with_long_period(source)[0].clone(),
        false => generic_real(source),
    };
    let from = source.any_pair(&d);
    match source.one_in(2) {
        true => input![d]
            .and(from.clone())
            .and(from)
            .and([source.range(1..=24)]),
        false => input![d.clone()]
            .and(from)
            .and(source.any_pair(&d))
            .and([0]),
    }
}

/// A reduced ideal in the class of IJ.
fn compose(i: &reference::Ideal, j: &reference::Ideal) -> Checked<reference::Ideal> {
    let pair = i.product(j)?.representation();
    Ok(pair.lagrange_reduction(BOUND)?.ideal.ideal())
}

/// The second ideal is first multiplied by a principal one about 2ⁿ steps along its cycle.
fn distance(case: &mut Case) -> Checked {
    let orders = real_order(case)?;
    let ((i, from), (mut j, _)) = (
        ideal(case, &orders, ["a", "b"])?,
        ideal(case, &orders, ["A", "B"])?,
    );
    let (slow, fast): &(_, Order) = &orders;
    let (n, bits) = (case.small("n", 0..=40)?, slow.discriminant().bits());
    if !i.is_primitive() || !j.is_primitive() {
        return Err(Stop::Skipped);
    }
    let mut known = (i == j).then_some(true);
    if n > 0 {
        let near = (0..5).try_fold(slow.unit_representation(), |r, _| r.lagrange_neighbour())?;
        j = compose(&j, &(0..n).try_fold(near.ideal(), |p, _| compose(&p, &p))?)?;
    }
    let [start, end] = [&i, &j].map(|ideal| ideal.representation().lagrange_reduction(BOUND));
    let (walk, end) = (walked(&start?.ideal), end?.ideal);
    case.either(walk.is_some(), WALKED);
    case.class_if(bits > 122, "D beyond 2^122");
    if let Some(((walker, length), end)) = walk.zip(Walker::at(&end)) {
        known = Some(walker.steps().take(length as usize).any(|w| w == end));
    }

    let (to, budget) = (to_fast(fast, &j)?, Budget::default());
    let rho = checked::distance([&from, &to], &budget)?;
    case.either(rho.is_some(), EQUIVALENT);
    case.same("equivalence", known.unwrap_or(rho.is_some()), rho.is_some())?;
    match &rho {
        Some(rho) => {
            let verified = certified(slow, &budget)?;
            checked::require_least(rho, verified.unit().ok_or(Stop::Skipped)?)?;
        }
        None if known.is_none() && bits <= 72 => {
            checked::Answer::new(slow)?.require_inequivalent([&from, &to])?;
        }
        None => {}
    }
    let residues = |budget: &Budget| {
        let distance = from.compact_distance(&to, budget)?;
        distance.map(|rho| rho.modulo(&MODULUS.into())).transpose()
    };
    let expected = residues(&budget)?;
    each_affordable(case, bits, |case, budget| {
        case.same(
            "is_equivalent",
            rho.is_some(),
            from.is_equivalent(&to, budget)?,
        )?;
        case.same("the distance modulo a prime", &expected, residues(budget)?)
    })
}
