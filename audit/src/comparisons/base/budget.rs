//! Limits, progress and cancellation. A tight budget may withhold an answer, and never changes it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use num_bigint::BigInt;
use quadorder::{Budget, ErrorKind, Integer, Limit, arith};

use crate::comparisons::cycle::period::regulator_entry;
use crate::comparisons::operands::*;
use crate::comparisons::support::skip_if;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Plain, Stop};

pub fn comparisons() -> Vec<Comparison> {
    let refusals = ["Steps", "Digits", "Places"].map(|l| format!("error: LimitExceeded({l})"));
    let endless = |source: &mut Source| {
        input![discriminant_from(
            source.exact_bits(130) + BigInt::from(3).pow(83)
        )]
    };
    vec![
        Comparison::new("budget.limits", with_limit, limits)
            .covers("Budget::limit Budget::with_limit Budget::with_method Budget::with_width")
            .covers("Error::kind Error::is_limit")
            .requires(refusals)
            .requires(["answered within a tight budget"])
            .cases(100),
        Comparison::new("budget.cancel", endless, cancellation)
            .covers("Budget::with_cancel Budget::with_progress")
            .covers("Progress::task Progress::steps Progress::expected")
            .requires(["error: Cancelled"])
            .cases(2),
    ]
}

fn with_limit(source: &mut Source) -> Input {
    input![source.small_real(200_000), source.bits_up_to(16)]
}

fn limits(case: &mut Case) -> Checked {
    let (slow, fast) = order(case)?;
    let amount = case.small("limit", 0..=1 << 20)? as u64;
    let eta = slow.fundamental_unit(BOUND).or(Err(Stop::Skipped))?;
    let with = |limit, amount| Budget::default().with_limit(limit, amount);
    let digits = eta.floor().to_string().len() as u64;
    case.same(
        "the unit",
        &eta,
        fast.fundamental_unit(&with(Limit::Digits, digits))?,
    )?;
    let short = fast.fundamental_unit(&with(Limit::Digits, digits - 1));
    case.refuses(ErrorKind::LimitExceeded(Limit::Digits), short)?;
    let regulator = regulator_entry(&eta, 9);
    case.same(
        "the regulator",
        &regulator,
        fast.regulator(9, &with(Limit::Places, 9))?,
    )?;
    let short = fast.regulator(9, &with(Limit::Places, 8));
    case.refuses(ErrorKind::LimitExceeded(Limit::Places), short)?;

    let hard = Integer::from(2).pow(137) - 1;
    let refusal = arith::factor(&hard, &with(Limit::Search, amount)).map_err(|e| e.to_string());
    let names_it = refusal.is_err_and(|message| message.contains(&hard.to_string()));
    case.holds("a refusal names the number that was not split", names_it)?;

    let length = slow.unit_representation().period(BOUND)?.len();
    case.each_method(|case, budget| {
        for limit in [Limit::Steps, Limit::Search, Limit::Items, Limit::Memory] {
            let budget = budget.clone().with_limit(limit, amount);
            case.same("the limit", amount, budget.limit(limit))?;
            let found = fast.fundamental_unit(&budget);
            within(case, limit, "the unit", &eta, found)?;
            let found = fast.regulator(9, &budget);
            within(case, limit, "the regulator", &regulator, found)?;
            let found = fast.principal().cycle_length(&budget);
            within(case, limit, "the length", length, found)?;
        }
        Ok(())
    })
}

/// Requires the answer, or a refusal that names the limit.
pub fn within(
    case: &mut Case,
    limit: Limit,
    what: &str,
    expected: impl Plain,
    found: quadorder::Result<impl Plain>,
) -> Checked {
    let Ok(found) = found else {
        return case.refuses(ErrorKind::LimitExceeded(limit), found);
    };
    case.class("answered within a tight budget");
    case.same(
        format!("{what} under a limit on {limit:?}"),
        expected,
        found,
    )
}

/// The first report of progress cancels a walk that has no end in sight.
fn cancellation(case: &mut Case) -> Checked {
    let (slow, fast) = order(case)?;
    skip_if(!slow.is_real() || slow.discriminant().bits() < 128)?;
    let flag = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().with_cancel(flag.clone());
    let budget = budget.with_progress(move |progress| {
        let sensible = !progress.task().is_empty() && progress.expected().is_none();
        flag.store(sensible && progress.steps() > 1, Ordering::Relaxed);
    });
    match fast.principal().cycle_length(&budget) {
        Ok(_) => Err(Stop::Skipped),
        ended => case.refuses(ErrorKind::Cancelled, ended),
    }
}
