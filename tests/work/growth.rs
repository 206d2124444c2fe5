//! How cost grows. A ceiling is some times the need, so that tuning passes and a worse exponent fails.

use quadorder::equation::Equation;
use quadorder::{Budget, Integer, Limit, Memo, Result, Table, arith};

use crate::{order, power};

/// Primes that are 1 mod 4, as (k, r) for 10^k + r.
const PRIMES: [(u32, i64); 4] = [(12, 61), (15, 37), (18, 9), (21, 117)];

/// The job ends within `steps`, and is charged for its work: it does not end within none.
#[track_caller]
fn within<T>(steps: u64, job: impl Fn(&Budget) -> Result<T>) {
    let budget = |steps| {
        let budget = Budget::default().with_limit(Limit::Steps, steps);
        budget.with_limit(Limit::Search, steps)
    };
    assert_eq!(job(&budget(steps)).err(), None);
    assert!(job(&budget(0)).is_err_and(|error| error.is_limit()));
}

/// About the n-th root.
fn root(d: &Integer, n: u64) -> u64 {
    1 << d.bits().div_ceil(n)
}

#[test]
fn a_regulator_or_an_imaginary_class_group_costs_the_fifth_root_of_d() {
    for d in PRIMES.map(|(k, r)| power(10, k) + r) {
        within(100 * root(&d, 5), |budget| order(&d).regulator(5, budget));
        within(150 * root(&d, 5), |budget| {
            order(&d * -4).class_group(budget)
        });
    }
}

#[test]
fn a_real_class_group_costs_the_fourth_root_of_d_at_most() {
    for d in PRIMES.map(|(k, r)| power(10, k) + r) {
        within(60 * root(&d, 4), |budget| order(&d).class_group(budget));
    }
}

#[test]
fn a_proof_costs_the_square_root_of_d() {
    for d in [9, 11, 13].map(|k| 1 - power(10, k)) {
        within(3 * root(&d, 2), |budget| {
            order(&d).proven_class_group(budget)
        });
    }
}

#[test]
fn a_smooth_conductor_costs_a_power_of_its_length() {
    for digits in [40, 80, 160] {
        let (square, steps) = (power(10, digits), 20_000 * u64::from(digits));
        within(steps, |budget| order(&square * -23).class_group(budget));
        within(steps, |budget| order(&square * 229).regulator(5, budget));
    }
}

#[test]
fn a_row_of_a_table_near_a_million_costs_a_few_thousand_steps() {
    let rows = |budget: &Budget| Table::new(1_000_000, 1_002_000).rows(budget).collect();
    within::<Vec<_>>(50_000, rows);
}

#[test]
fn a_search_along_a_cycle_gets_cheaper_as_a_memo_fills() {
    // The class number is 3, so a generator is not principal.
    let order = order(power(10, 18) + 9);
    let group = order.class_group(&Budget::default()).unwrap();
    let (whole, ideal) = (order.principal().ideal(), &group.generators()[0]);
    let search = |budget: &Budget| whole.is_equivalent(ideal, budget);
    within(1_000_000, search);
    let roomy = Budget::default().with_memo(&Memo::default());
    (0..100).for_each(|_| assert_eq!(search(&roomy), Ok(false)));
    let tight = Budget::default().with_limit(Limit::Steps, 40_000);
    assert!(search(&tight).is_err());
    // Now and then a search enlarges the table, but never twice running.
    let tight = roomy.clone().with_limit(Limit::Steps, 40_000);
    assert!((0..2).any(|_| search(&roomy).is_ok() && search(&tight).is_ok()));
}

#[test]
fn factoring_follows_the_smaller_prime() {
    for (p, steps) in [(1_000_003, 100_000), (100_000_000_000_031_i64, 100_000_000)] {
        let n = (power(2, 89) - 1) * p;
        within(steps, |budget| arith::factor(&n, budget));
    }
}

#[test]
fn solutions_in_a_box_are_not_searched_for() {
    let equation = Equation::new([1, 0, -1_000_003, 0, 0, -53_361]);
    within(1_000_000, |budget| {
        equation.solve(budget)?.within(&power(10, 100), budget)
    });
}
