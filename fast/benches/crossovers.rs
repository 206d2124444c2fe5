//! Regulators and class groups by each method, which is how the dispatchers' crossovers are chosen.

mod support;

use std::time::Duration;

use quadorder::tuning::Method;
use quadorder::{Budget, Order};
use support::{fields, near, timed};

fn main() {
    regulators();
    println!("\n| Job | D near | search | sieve | dispatcher |\n|---|---|---|---|---|");
    for exponent in [-25, -26, -27, -28, 22, 23, 24, 25] {
        beside_the_sieve("class group", exponent, |order, budget| {
            order
                .class_group(budget)
                .unwrap()
                .narrow_invariants()
                .to_vec()
        });
    }
    for exponent in [26, 27, 28, 29] {
        beside_the_sieve("regulator", exponent, |order, budget| {
            order.regulator(15, budget).unwrap()
        });
    }
}

/// The middle time of five runs, or of one if that takes a second. A short run on a shared machine
/// can fall wholly into a slow spell.
fn typical<T>(mut work: impl FnMut() -> T) -> (T, Duration) {
    let (result, first) = timed(&mut work);
    let mut times = vec![first];
    if first < Duration::from_secs(1) {
        times.extend((1..5).map(|_| timed(&mut work).1));
    }
    times.sort();
    (result, times[times.len() / 2])
}

fn beside_the_sieve<T: PartialEq>(job: &str, exponent: i32, work: fn(&Order, &Budget) -> T) {
    let orders = fields(exponent, 40);
    let methods = [Some(Method::Interleaved), Some(Method::Sieve), None];
    let runs = methods.map(|method| {
        let budget = method
            .into_iter()
            .fold(Budget::default().with_grh(), Budget::with_method);
        typical(|| Vec::from_iter(orders.iter().map(|order| work(order, &budget))))
    });
    assert!(
        runs.iter().all(|run| run.0 == runs[0].0),
        "the methods disagree on a {job}"
    );
    let [search, sieve, chosen] = runs.map(|(_, time)| time / orders.len() as u32);
    println!(
        "| {job} | {} | {search:.1?} | {sieve:.1?} | {chosen:.1?} |",
        near(exponent)
    );
}

fn regulators() {
    println!(
        "| D near | walk | baby-giant | Lenstra | interleaved | portable | dispatcher |\n|---|---|---|---|---|---|---|"
    );
    for exponent in [6, 8, 10, 12, 14, 18] {
        let orders = fields(exponent, 500);
        let run = |budget: &Budget| -> Vec<_> {
            let regulators = orders.iter().map(|order| order.regulator(15, budget));
            regulators.map(Result::unwrap).collect()
        };
        let expected = run(&Budget::default());
        print!("| 10^{exponent} |");
        for method in [
            Some(Method::Walk),
            Some(Method::BabyGiant),
            Some(Method::Lenstra),
            Some(Method::Interleaved),
            Some(Method::Portable),
            None,
        ] {
            if method == Some(Method::Walk) && exponent > 12 {
                print!(" |");
                continue;
            }
            let budget = method
                .into_iter()
                .fold(Budget::default(), Budget::with_method);
            let (regulators, time) = typical(|| run(&budget));
            assert!(
                regulators == expected,
                "{method:?} disagrees near 10^{exponent}"
            );
            print!(" {:.1?} |", time / orders.len() as u32);
        }
        println!();
    }
}
