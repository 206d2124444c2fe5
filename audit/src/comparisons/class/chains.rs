//! Interleaved chains beside a single one, on many more discriminants than can be verified. The
//! comparisons of large inputs hold both against the reference.

use quadorder::tuning::Method;
use quadorder::{Budget, Ideal, Order};

use crate::comparisons::operands::*;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::*;

const MOST_BITS: u64 = 64;
const GROUP: [&str; 2] = ["an odd prime divides h", "h is a power of 2"];

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("class.chains", with_ideal, both_ways)
            .requires([SIGN_OF_D, GROUP].concat())
            .requires(["forced: Interleaved", "forced: Portable"])
            .cases(200),
    ]
}

fn with_ideal(source: &mut Source) -> Input {
    let cofactor = source.pick(&[1, 1, 1, 4, 420, 900, 49 * 1001]);
    let (bits, sign) = (source.range(20..=50), source.pick(&[1, 1, -1]));
    let d = discriminant_from(source.exact_bits(bits) / cofactor * sign) * cofactor;
    let d = discriminant_from(d);
    input![d.clone()].and(source.any_pair(&d))
}

/// The group, the order of an ideal's class, and for D > 0 the regulator.
fn answers(order: &Order, ideal: &Ideal, budget: &Budget) -> Checked<impl Plain + use<>> {
    let group = order.class_group(budget)?;
    let regulator = order.is_real().then(|| order.regulator(15, budget));
    Ok((
        group.class_order(ideal, budget)?,
        (regulator.transpose()?, group),
    ))
}

fn both_ways(case: &mut Case) -> Checked {
    let orders @ (_, order) = &order(case)?;
    let (pair, ideal) = ideal(case, orders, ["a", "b"])?;
    if !pair.is_primitive() || order.discriminant().bits() > MOST_BITS {
        return Err(Stop::Skipped);
    }
    let h = order.class_group(&Budget::default())?.class_number();
    case.either(h.gcd(&(1_i64 << 62).into()) != h, GROUP);
    let expected = answers(
        order,
        &ideal,
        &Budget::default().with_method(Method::Lenstra),
    )?;
    let methods = [None, Some(Method::Interleaved), Some(Method::Portable)];
    case.each_at_one_width(&methods, |case, budget| {
        case.same("the answers", &expected, answers(order, &ideal, budget)?)
    })
}
