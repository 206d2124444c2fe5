//! Powers in the class groups of cryptography.

use std::process::Command;
use std::time::Duration;

use quadorder::Budget;
use quadorder::Integer;
use quadorder::arith::is_prime;
use quadorder::form::Form;

use crate::peer::{Race, gp_vector, python};
use crate::support::timed;
use crate::turns::{Job, repeatable};

const SQUARINGS: u64 = 100_000;

fn coefficients(form: &Form) -> String {
    gp_vector([form.a(), form.b(), form.c()])
}

/// A number of exactly this many bits with no pattern in them, one for each seed.
fn scattered(bits: u32, seed: u32) -> Integer {
    let top = Integer::from(2).pow(bits - 1);
    Integer::from(3)
        .pow(bits + seed)
        .checked_div_rem(&top)
        .unwrap()
        .1
        + top
}

/// Forms of full length with |D| a prime of `bits` bits, each to an exponent of 30,000 bits.
pub fn power(bits: u32, count: u32) -> Job {
    let budget = Budget::default();
    let input = |seed| {
        let mut candidates = (0..).map(|step| scattered(bits - 3, seed) + step);
        let c = candidates
            .find(|c| is_prime(&(c * 8 - 1), &budget).unwrap())
            .unwrap();
        let base = Form::new(2, 1, c)
            .unwrap()
            .square_repeatedly(64, &budget)
            .unwrap();
        (base, scattered(30_000, seed))
    };
    let inputs = Vec::from_iter((0..count).map(input));
    let written = inputs
        .iter()
        .map(|(base, n)| format!("[{},{n}]", coefficients(base)))
        .collect();
    let (powers, run) = repeatable(move || {
        Vec::from_iter(inputs.iter().map(|(base, n)| base.pow(n, &budget).unwrap()))
    });
    let race = Race {
        inputs: written,
        answers: powers.iter().map(coefficients).collect(),
        function: "v -> qfbnupow(Qfb(v[1][1], v[1][2], v[1][3]), v[2])",
        agree: "(v, f, q) -> f == Vec(q)[1..3]",
    };
    Job {
        race,
        run,
        command: None,
    }
}

/// Our time and chiavdf's for a squaring, or `None` if it is not installed. Panics if the results
/// differ.
pub fn against_chiavdf(bits: u32) -> Option<[Duration; 2]> {
    let arguments = [bits.to_string(), SQUARINGS.to_string()];
    let mut command = Command::new(python());
    let output = command
        .args(["-c", include_str!("chia.py")])
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let reply = String::from_utf8(output.stdout).unwrap();
    let [seconds, c, a, b] = reply
        .split_whitespace()
        .collect::<Vec<_>>()
        .try_into()
        .ok()?;
    let [c, a, b] = [c, a, b].map(|n: &str| n.parse::<Integer>().unwrap());
    let base = Form::new(2, 1, c).unwrap();
    let (result, ours) = timed(|| {
        base.square_repeatedly(SQUARINGS, &Budget::default())
            .unwrap()
    });
    assert_eq!([result.a(), result.b()], [&a, &b]);
    let theirs = Duration::from_secs_f64(seconds.parse().unwrap());
    Some([ours, theirs].map(|time| time / SQUARINGS as u32))
}
