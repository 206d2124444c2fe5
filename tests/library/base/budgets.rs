//! Limits, cancellation and progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use quadorder::{Budget, Error, ErrorKind, Integer, Limit, Process, Table, Theta, arith};

use crate::{order, ten_to};

fn limit_of<T>(result: Result<T, Error>) -> Limit {
    match result.err().map(|error| error.kind()) {
        Some(ErrorKind::LimitExceeded(limit)) => limit,
        other => panic!("expected a limit, got {other:?}"),
    }
}

#[test]
fn work_out_of_reach_is_refused_under_its_own_limit() {
    let budget = Budget::default().with_limit(Limit::Search, 1_000_000);
    let (huge, large) = (order(ten_to(80) + 129), order(ten_to(24) + 49));
    assert_eq!(limit_of(huge.fundamental_unit(&budget)), Limit::Search);
    assert_eq!(
        limit_of(huge.principal().cycle_length(&budget)),
        Limit::Search
    );
    assert_eq!(limit_of(huge.class_group(&budget)), Limit::Steps);
    assert_eq!(
        limit_of(large.principal().cycle_length(&budget)),
        Limit::Steps
    );
    assert_eq!(limit_of(large.proven_class_group(&budget)), Limit::Steps);
    assert_eq!(limit_of(large.regulator(1 << 40, &budget)), Limit::Places);
    let cramped = budget.with_limit(Limit::Memory, 100);
    assert_eq!(limit_of(large.regulator(0, &cramped)), Limit::Memory);
}

#[test]
fn gauss_reduction_stops_where_lagrange_is_quick() {
    let budget = Budget::default().with_limit(Limit::Search, 1_000_000);
    // φ = [0; 1, 10^12, …], of which Gauss's process takes the large quotient one unit at a time.
    let start = order(84)
        .principal()
        .neighbour(0)
        .neighbour(-ten_to(12))
        .neighbour(-1);
    assert!(start.reduce(Process::Lagrange, &budget).unwrap().steps() < 9);
    assert_eq!(
        limit_of(start.reduce(Process::Gauss, &budget)),
        Limit::Search
    );
}

#[test]
fn the_digit_limit_is_exact_and_the_message_gives_the_size() {
    // x = 379516400906811930638014896080 has 30 digits, and η is nearly twice that.
    let unit = |digits| {
        order(4 * 991).fundamental_unit(&Budget::default().with_limit(Limit::Digits, digits))
    };
    assert!(unit(30).is_ok());
    assert!(unit(29).unwrap_err().to_string().contains("has 30 digits"));
}

#[test]
fn a_small_table_slows_the_search_and_keeps_the_answer() {
    let (order, roomy) = (order(ten_to(18) + 9), Budget::default());
    let cramped = roomy.clone().with_limit(Limit::Memory, 50_000);
    assert_eq!(order.regulator(20, &cramped), order.regulator(20, &roomy));
    assert_eq!(order.class_group(&cramped).unwrap().invariants(), [3]);
}

#[test]
fn progress_is_reported_and_can_cancel() {
    let (flag, seen) = (
        Arc::new(AtomicBool::new(false)),
        Arc::new(AtomicU64::new(0)),
    );
    let (setter, recorder) = (flag.clone(), seen.clone());
    let budget = Budget::default()
        .with_cancel(flag)
        .with_progress(move |progress| {
            assert_eq!(progress.task(), "walking the cycle");
            recorder.store(progress.steps(), Relaxed);
            setter.store(progress.expected().is_some(), Relaxed);
        });
    let error = order(ten_to(18) + 9)
        .principal()
        .cycle_length(&budget)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    assert!(error.is_limit() && (1..20_000_000).contains(&seen.load(Relaxed)));
    let rows: Vec<_> = Table::new(5, 1000).rows(&budget).collect();
    assert_eq!(rows, [Err(error)]);
}

#[test]
fn huge_conductors_count_against_the_budget() {
    let budget = Budget::default().with_limit(Limit::Steps, 1_000_000);
    let square = |bits: u32| Integer::from(4).pow(bits);
    assert_eq!(order(square(20_000) * -7).unit_index(&budget).unwrap(), 1);
    assert_eq!(
        limit_of(order(square(20_000) * 5).unit_index(&budget)),
        Limit::Steps
    );
    // The Fibonacci numbers reach a multiple of 2^n after 3 · 2^(n − 2) terms.
    let index = order(square(300) * 5).unit_index(&budget).unwrap();
    assert_eq!(index, square(149) * 3);
    let theta = Theta::new(&order(1 - square(30_000)), 2003).unwrap();
    assert_eq!(limit_of(theta.kernel(&budget)), Limit::Steps);
}

#[test]
fn factoring_that_is_cancelled_says_so() {
    let budget = Budget::default().with_cancel(Arc::new(AtomicBool::new(true)));
    let error = arith::factor(&(Integer::from(2).pow(137) - 1), &budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}

#[test]
fn an_amount_too_large_to_count_is_not_quoted() {
    let error = Theta::new(&order(5), ten_to(30))
        .unwrap()
        .kernel(&Budget::default());
    assert!(
        error
            .unwrap_err()
            .to_string()
            .contains("is far out of reach")
    );
}

#[test]
fn a_budget_shows_its_limits() {
    let budget = Budget::default().with_limit(Limit::Items, 12_345);
    assert!(format!("{budget:?}").contains("12345"));
}

#[test]
fn a_long_logarithm_can_be_cancelled_while_it_runs() {
    let flag = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().with_cancel(flag.clone());
    let budget = budget.with_progress(move |progress| {
        flag.store(progress.task() == "the logarithm", Relaxed);
    });
    let error = order(5).regulator(100_000, &budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}

#[test]
fn a_panic_in_a_table_ends_it_with_an_error() {
    let budget = Budget::default().with_progress(|_| panic!("the observer broke"));
    // The proof of each row is long enough to report progress.
    let table = Table::new(-ten_to(20) - 40, -ten_to(20)).proven(true);
    let rows: Vec<_> = table.rows(&budget).collect();
    let [Err(error)] = &rows[..] else {
        panic!("{rows:?}");
    };
    assert_eq!(error.kind(), ErrorKind::Panicked);
    assert!(error.to_string().contains("the observer broke"));
}
