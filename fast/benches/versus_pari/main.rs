//! Times us beside PARI on the same inputs, on one thread, and checks every answer.
//!
//! Arguments select the jobs whose names contain them. See `docs/performance.md`.

mod jobs;
mod peer;
mod powers;
mod sieve;
#[path = "../support/mod.rs"]
mod support;

use peer::Race;
use support::near;

fn report(name: &str, race: &Race) {
    let (theirs, version) = race.run_pari();
    let count = race.inputs.len();
    let [ours_each, theirs_each] = [race.time, theirs].map(|time| time / count as u32);
    let ratio = theirs.div_duration_f64(race.time);
    println!("| {name} | {count} | {ours_each:.1?} | {theirs_each:.1?} ({version}) | {ratio:.1} |");
}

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
    let run = |name: &str, job: &dyn Fn() -> Race| {
        if wanted(name) {
            report(name, &job());
        }
    };
    println!(
        "| Job | Inputs | quadorder, each | PARI, each | Times as fast |\n|---|---|---|---|---|"
    );
    for (exponent, count) in [(12, 500), (18, 200), (24, 50), (30, 20)] {
        run(&format!("regulator, 10^{exponent}"), &|| {
            jobs::regulator(exponent, count)
        });
    }
    run("unit, 10^13", &|| jobs::unit(13, 40, false));
    run("unit in decimal, 10^13", &|| jobs::unit(13, 40, true));
    run("solution classes, 10^9", &|| jobs::solution_classes(9, 40));
    for (exponent, count) in [
        (12, 500),
        (18, 200),
        (24, 50),
        (-12, 500),
        (-18, 200),
        (-24, 50),
    ] {
        let name = format!("class group, {}", near(exponent));
        run(&name, &|| jobs::class_group(exponent, count));
    }
    for bits in [512, 1024, 2048] {
        run(&format!("power, {bits} bits"), &|| powers::power(bits, 3));
    }
    if wanted("table") {
        let (race, parallel) = jobs::table();
        report("table, real fields to 10^6", &race);
        let gain = race.time.div_duration_f64(parallel);
        println!("\ntable on two threads: {parallel:.2?}, {gain:.2} times as fast as on one");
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
