//! The default audit in small stages, arranged to fail as early as it can, for `mutation/run.py`.
//!
//! Like a test harness it takes `--list` and `--exact NAME`. Otherwise it runs the comparisons,
//! and if `QUADORDER_GATE_CLAIMS` is `true` the claims as well.

use quadorder_audit::tester::Comparison;
use quadorder_audit::{DEFAULT_SEED, claims, comparisons};

/// The parts into which the inputs of a comparison are cut.
const SLICES: usize = 8;

struct Stage {
    name: String,
    failure: Box<dyn FnOnce() -> Option<String>>,
}

fn slice_of(comparison: Comparison, slice: usize) -> Stage {
    let name = format!("{}/{slice}", comparison.operation());
    let failure = Box::new(move || {
        let planned = comparison.planned(None) as usize;
        let inputs = comparison.inputs(DEFAULT_SEED).map(|(input, _)| input);
        let inputs = inputs.take(planned * (slice + 1) / SLICES);
        let mut inputs = inputs.skip(planned * slice / SLICES);
        let mismatch = inputs.find_map(|input| comparison.replay(&[input]).mismatch);
        mismatch.map(|mismatch| mismatch.to_string())
    });
    Stage { name, failure }
}

fn claim_stage(claim: claims::Claim) -> Stage {
    let name = format!("claim {}", claim.id());
    let failure = Box::new(move || {
        // By its stem, so that an erratum comes with its correction.
        let reports = claims::run(DEFAULT_SEED, claims::DEFAULT_CASES, Some(claim.id()));
        let reports = reports.expect("a claim has its own id");
        (!reports.iter().all(|report| report.passed())).then(|| claims::to_text(&reports, false))
    });
    Stage { name, failure }
}

/// The first slice of every comparison finds most faults.
fn stages(with_claims: bool) -> Vec<Stage> {
    let comparisons = comparisons::all();
    let slices = |slice| comparisons.iter().map(move |c| slice_of(c.clone(), slice));
    let claims = with_claims.then(claims::all).into_iter().flatten();
    let first = slices(0).chain(claims.map(claim_stage));
    first.chain((1..SLICES).flat_map(slices)).collect()
}

/// Ends the process if the next stage hangs or fills the memory. CPU time, unlike a timeout, does
/// not depend on what else the machine is doing.
fn limit_next_stage() {
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{Resource, Rlimit, setrlimit};
        use rustix::time::{ClockId, clock_gettime};
        let used = clock_gettime(ClockId::ProcessCPUTime).tv_sec as u64;
        for (resource, limit) in [(Resource::Cpu, used + 30), (Resource::Data, 2 << 30)] {
            let (current, maximum) = (Some(limit), None);
            setrlimit(resource, Rlimit { current, maximum }).expect("no hard limit is set");
        }
    }
}

fn run(stage: Stage) {
    println!("{}", stage.name);
    if let Some(failure) = (stage.failure)() {
        println!("{failure}");
        std::process::exit(1);
    }
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match &arguments[..] {
        [flag] if flag == "--list" => {
            for stage in stages(true) {
                println!("{}: test", stage.name);
            }
        }
        [flag, name] if flag == "--exact" => {
            let mut stages = stages(name.starts_with("claim ")).into_iter();
            run(stages.find(|stage| stage.name == *name).expect("a stage"));
        }
        _ => {
            let with_claims = std::env::var("QUADORDER_GATE_CLAIMS").is_ok_and(|v| v == "true");
            for stage in stages(with_claims) {
                limit_next_stage();
                run(stage);
            }
        }
    }
}
