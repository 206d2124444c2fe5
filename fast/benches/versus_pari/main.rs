//! Times us beside PARI on the same inputs, on one thread, and checks every answer.
//!
//! Arguments select the jobs whose names contain them. See `docs/performance.md`.

mod command;
mod jobs;
mod peer;
mod powers;
mod sieve;
#[path = "../support/mod.rs"]
mod support;
mod turns;

use support::near;
use turns::Job;

/// The ranges of the tables, and the number of real fields in each.
const TABLES: [(&str, [i64; 2], usize); 3] = [
    ("to 10^6", [1, 1_000_000], 303_957),
    ("just below 10^10", [9_999_950_000, 9_999_999_999], 15_200),
    ("just below 10^12", [999_999_990_000, 999_999_999_999], 3037),
];

fn main() {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build_global()
        .unwrap();
    let filters: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with("--"))
        .collect();
    let wanted = |name: &str| filters.is_empty() || filters.iter().any(|word| name.contains(word));
    let run = |name: &str, job: &dyn Fn() -> Job| {
        if wanted(name) {
            job().report(name, 1);
        }
    };
    println!(
        "| Job | Inputs | quadorder, each | PARI, each | Times as fast | Through the command | Gains on two threads |\n|---|---|---|---|---|---|---|"
    );
    for (exponent, count) in [(12, 2000), (18, 500), (24, 100), (30, 20)] {
        run(&format!("regulator, 10^{exponent}"), &|| {
            jobs::regulator(exponent, count)
        });
    }
    run("unit, 10^13", &|| jobs::unit(13, 40, false));
    run("unit in decimal, 10^13", &|| jobs::unit(13, 40, true));
    run("solution classes, 10^9", &|| jobs::solution_classes(9, 40));
    for (exponent, count) in [
        (12, 2000),
        (18, 500),
        (24, 100),
        (-12, 2000),
        (-18, 500),
        (-24, 100),
    ] {
        let name = format!("class group, {}", near(exponent));
        run(&name, &|| jobs::class_group(exponent, count));
    }
    for bits in [512, 1024, 2048] {
        run(&format!("power, {bits} bits"), &|| powers::power(bits, 3));
    }
    for (range_name, range, count) in TABLES {
        let name = format!("table, real fields {range_name}");
        if wanted(&name) {
            jobs::table(range, count).report(&name, 2);
        }
    }
    let sieved = sieve::JOBS.map(|job| (format!("sieve, {}", near(job.0)), job));
    if sieved.iter().any(|(name, _)| wanted(name)) {
        println!("\n| Job | Inputs | quadorder, each | PARI | sagebrush | Two threads |");
        println!("|---|---|---|---|---|---|");
    }
    for (name, job) in sieved.into_iter().filter(|(name, _)| wanted(name)) {
        sieve::report(&name, job);
    }
    // chiavdf takes no D above 1,024 bits.
    for bits in [512, 1024].into_iter().filter(|_| wanted("chiavdf")) {
        let Some([ours, theirs]) = powers::against_chiavdf(bits) else {
            println!("chiavdf is not installed");
            break;
        };
        let ratio = theirs.div_duration_f64(ours);
        println!(
            "a squaring at {bits} bits: {ours:.1?}, chiavdf {theirs:.1?}, {ratio:.1} times as fast"
        );
    }
    if wanted("counterexamples") {
        println!("both counterexamples: {:.1?}", jobs::counterexamples());
    }
}
