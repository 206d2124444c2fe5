//! The unconditional bound on h or hR, against the reference's own sum. A bound that is too low
//! would show in few groups.

use num_bigint::BigInt;
use num_rational::BigRational;
use quadorder::Budget;
use quadorder::tuning::Method;
use quadorder_reference::check::{IdealSum, ideal_sum};

use crate::comparisons::operands::*;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::*;

/// The reference's sum has √|D| terms.
const MOST_BITS: u64 = 40;
const SEEN: [&str; 2] = ["every prime seen", "large primes taken to split"];
const LONG_PRIMES: &str = "primes above 2^15 seen";

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("class.bound", any_size, bound)
            .covers("Order::counted_bound")
            .requires([SIGN_OF_D, SEEN].concat())
            .requires([LONG_PRIMES, "forced: Portable"])
            .pin(input![131_060, 0])
            .planned_by(planned, 24),
    ]
}

fn of_size(source: &mut Source, bits: u64, refinements: u64) -> Input {
    let cofactor = source.pick(&[1, 1, 1, 4, 420, 64 * 81, 101 * 101]);
    let d = discriminant_from(source.exact_bits(bits) / cofactor * source.sign()) * cofactor;
    input![discriminant_from(d), refinements]
}

fn any_size(source: &mut Source) -> Input {
    let (bits, refinements) = (source.range(18..=30), source.range(0..=2));
    of_size(source, bits, refinements)
}

/// Every size in turn, from the top down.
fn planned(source: &mut Source, place: u64) -> Input {
    of_size(
        source,
        MOST_BITS - place % 23,
        [0, 3, 0, 1][place as usize % 4],
    )
}

fn bound(case: &mut Case) -> Checked {
    let (slow, fast) = order(case)?;
    let (d, refinements) = (
        slow.discriminant(),
        case.small("refinements", 0..=8)? as u32,
    );
    if !(17..=MOST_BITS).contains(&d.bits()) {
        return Err(Stop::Skipped);
    }
    let (bound, seen) = fast.counted_bound(refinements, &Budget::default())?;
    let portable = Budget::default().with_method(Method::Portable);
    case.same(
        "the bound without vectors",
        &bound,
        fast.counted_bound(refinements, &portable)?.0,
    )?;
    case.class("forced: Portable");
    let norms = if slow.is_real() { d.clone() } else { -d / 3 };
    let is_whole = norms.sqrt() < seen.into();
    case.either(is_whole, SEEN);
    case.class_if(seen > 1 << 15 && d.bits() > 33, LONG_PRIMES);
    let bound = BigRational::new(bound.into(), 256.into());
    let IdealSum {
        ideals,
        bounds: [lower, upper],
        ..
    } = ideal_sum(&slow, seen)?;
    case.holds(
        format!("the bound, {bound}, is at least {lower}"),
        bound >= lower,
    )?;
    // For the primes that it has not seen the fast crate has only a bound, and an excess is harmless.
    let excess = match slow.is_real() {
        true => rounding(ideals, d.bits()),
        false => BigRational::default(),
    };
    let most = upper + excess;
    case.holds(
        format!("the bound, {bound}, is at most {most}"),
        !is_whole || bound <= most,
    )
}

/// What the fast crate's rounding can add to the sum. Each term is log √D less the logarithms of the
/// primes of a norm, of which there are fewer than half the bits of D. Each logarithm is rounded by
/// less than 2/4096, and the sum by 1/256.
fn rounding(ideals: u64, bits: u64) -> BigRational {
    BigRational::new(BigInt::from(ideals * (bits / 2 + 1) * 2 + 16), 4096.into())
}
