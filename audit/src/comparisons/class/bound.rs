//! The unconditional bound on h or hR, against the reference's own sum. A bound that is too low
//! would show in few groups.

use num_bigint::BigInt;
use quadorder::Budget;
use quadorder::tuning::Method;
use quadorder_reference::check::counted_bound;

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
            .planned_by(planned, 24),
    ]
}

fn of_size(source: &mut Source, bits: u64, refinements: u64) -> Input {
    let cofactor = source.pick(&[1, 1, 1, 4, 420, 64 * 81, 101 * 101]);
    let d = discriminant_from(source.exact_bits(bits) / cofactor * source.sign()) * cofactor;
    input![discriminant_from(d), refinements]
}

fn any_size(source: &mut Source) -> Input {
    let (bits, refinements) = (source.range(17..=30), source.range(0..=2));
    of_size(source, bits, refinements)
}

/// Every size in turn, from the top down.
fn planned(source: &mut Source, place: u64) -> Input {
    of_size(
        source,
        MOST_BITS - place % 24,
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
    let is_whole = (BigInt::from(seen).pow(2)).bits() > d.bits();
    case.either(is_whole, SEEN);
    case.class_if(seen > 1 << 15 && d.bits() > 33, LONG_PRIMES);
    // The reference rounds its logarithms up too, by less than a hundredth in all. It knows how
    // many primes were not seen, where the fast crate has a bound.
    let sum = (counted_bound(&slow, seen)? * BigInt::from(256)).to_integer();
    let percents = [
        if slow.is_real() { 99 } else { 100 },
        if is_whole { 101 } else { 120 },
    ];
    let [least, most] = percents.map(|percent| &sum * percent / 100);
    case.holds(
        format!("the bound, {bound}/256, is near the reference's {sum}/256"),
        (least..=most).contains(&BigInt::from(bound)),
    )
}
