//! `certify` beside `class`, the time of `verify`, and the size of the files, on one thread.
//!
//! `cargo bench -p quadorder-audit --bench certificates [-- EXPONENT ...]`

use std::time::{Duration, Instant};

use quadorder::{Budget, Integer, Order};
use quadorder_reference::check::verify;

/// Each figure is the mean over so many discriminants, from the power of ten outwards.
const COUNT: u32 = 4;

/// Adds the least time of so many runs to `total`.
fn best_of<T>(runs: usize, total: &mut Duration, work: impl Fn() -> T) -> T {
    let run = |_| {
        let start = Instant::now();
        (work(), start.elapsed())
    };
    let (result, time) = (0..runs).map(run).min_by_key(|run| run.1).unwrap();
    *total += time;
    result
}

fn measure(sign: i64, exponent: u32) {
    let (start, budget) = (Integer::from(10).pow(exponent), Budget::default());
    let orders = (1..).filter_map(|offset| Order::new((&start + offset) * sign).ok());
    let ([mut class, mut certify, mut check], mut bytes) = ([Duration::ZERO; 3], 0);
    for order in orders.take(COUNT as usize) {
        let group = best_of(3, &mut class, || order.class_group(&budget).unwrap());
        let file = best_of(3, &mut certify, || {
            order.certificate(&budget).unwrap().to_string()
        });
        let verified = best_of(1, &mut check, || verify(file.as_bytes()).unwrap());
        let invariants = verified.invariants().iter().map(Integer::from);
        assert_eq!(group.invariants(), Vec::from_iter(invariants));
        bytes += file.len();
    }
    let ratio = certify.div_duration_f64(class);
    let [class, certify, check] = [class, certify, check].map(|total| total / COUNT);
    let (sign, size) = (
        if sign < 0 { "−" } else { "" },
        bytes / COUNT as usize / 1000,
    );
    println!(
        "| {sign}10^{exponent} | {class:.1?} | {certify:.1?} | {ratio:.2} | {check:.2?} | {size} kB |"
    );
}

fn main() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
    pool.build_global().unwrap();
    let mut exponents = Vec::from_iter(std::env::args().filter_map(|word| word.parse().ok()));
    if exponents.is_empty() {
        exponents = vec![30, 40, 50];
    }
    println!(
        "| D near | `class` | `certify` | Ratio | `verify` | File |\n|---|---|---|---|---|---|"
    );
    for exponent in exponents {
        measure(-1, exponent);
        measure(1, exponent);
    }
}
