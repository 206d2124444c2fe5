//! The fast crate against the reference, and the tester that does it.

mod corpus;
mod foreign;
mod gate;
mod judges;
mod pari;
mod peers;
mod reach;
mod seeded;
mod sweeps;
mod tester;
mod thresholds;
mod witnesses;

use quadorder_audit::comparisons;
use quadorder_audit::tester::Comparison;

/// QUADORDER_EFFORT, by which the numbers of generated inputs are multiplied.
fn effort() -> u64 {
    std::env::var("QUADORDER_EFFORT").map_or(1, |text| {
        let effort = text.parse().ok().filter(|&effort| effort > 0);
        effort.expect("QUADORDER_EFFORT is a positive integer")
    })
}

fn comparison(name: &str) -> &'static Comparison {
    let found = comparisons::named(name).find(|c| c.operation() == name);
    found.unwrap_or_else(|| panic!("no comparison is named {name}"))
}
