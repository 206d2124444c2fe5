//! Class groups by the sieve, beside PARI and sagebrush, and on one thread and on two.

use std::process::Command;
use std::time::Duration;

use quadorder::{Budget, Integer, Memo, Order};

use crate::peer::{Pari, Race, gp_vector, python};
use crate::support::{fields, timed};
use crate::turns::on_threads;

/// The exponent of ±10, our inputs, and how many of them PARI and sagebrush are given.
pub const JOBS: [(i32, usize, [usize; 2]); 8] = [
    (-30, 10, [10, 10]),
    (-40, 4, [0, 4]),
    (-50, 4, [0, 0]),
    (-60, 2, [0, 0]),
    (30, 10, [10, 10]),
    (40, 4, [2, 1]),
    (50, 4, [0, 0]),
    (60, 2, [0, 0]),
];

#[derive(PartialEq)]
struct Answer {
    invariants: Vec<Integer>,
    /// 1 for D < 0.
    regulator: String,
}

fn answer(order: &Order) -> Answer {
    let budget = Budget::default().with_grh().with_memo(&Memo::default());
    let invariants = order.class_group(&budget).unwrap().invariants().to_vec();
    let regulator = match order.is_real() {
        true => order.regulator(15, &budget).unwrap().to_string(),
        false => "1".into(),
    };
    Answer {
        invariants,
        regulator,
    }
}

fn timed_answers(threads: usize, orders: &[Order]) -> (Vec<Answer>, Vec<Duration>) {
    on_threads(threads, || {
        orders.iter().map(|order| timed(|| answer(order))).unzip()
    })
}

/// sagebrush's time, if it is installed. Panics if an answer differs.
fn sagebrush(race: &Race) -> Option<Duration> {
    let pairs = race.inputs.iter().zip(&race.answers);
    let output = Command::new(python())
        .env("RAYON_NUM_THREADS", "1")
        .args(["-c", include_str!("sagebrush_peer.py")])
        .args(pairs.map(|(d, answer)| format!("[{d},{answer}]")))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let seconds = String::from_utf8_lossy(&output.stdout)
        .trim()
        .parse()
        .ok()?;
    Some(Duration::from_secs_f64(seconds))
}

/// Prints a row: our time, each peer's with its ratio on the same inputs, and the gain on two threads.
pub fn report(name: &str, (exponent, count, [for_pari, for_sagebrush]): (i32, usize, [usize; 2])) {
    let orders = fields(exponent, count);
    let ((answers, times), (again, shared)) =
        (timed_answers(1, &orders), timed_answers(2, &orders));
    assert!(answers == again);
    let ours = |count: usize| -> Duration { times[..count].iter().sum() };
    let written =
        |answer: &Answer| format!("[{},{}]", gp_vector(&answer.invariants), answer.regulator);
    let race = |count: usize| Race {
        inputs: orders[..count]
            .iter()
            .map(|order| order.discriminant().to_string())
            .collect(),
        answers: answers[..count].iter().map(written).collect(),
        function: "D -> quadclassunit(D)",
        agree: "(D, r, q) -> r[1] == q.cyc && abs(r[2] - q.reg) < 1e-14 * (1 + q.reg)",
    };
    // Where no peer gets there, an Euler product at least rules out a multiple or a part of hR.
    let all = Race {
        function: "D -> prodeuler(p = 2, 10^6, 1 / (1 - kronecker(D, p) / p)) * sqrt(abs(D)) / if(D > 0, 2, Pi)",
        agree: "(D, r, volume) -> abs(vecprod(r[1]) * r[2] / volume - 1) < 0.01",
        ..race(count)
    };
    let mut pari = Pari::start();
    pari.time(&all);
    let beside = |count: usize, peer: &mut dyn FnMut(&Race) -> Option<Duration>| {
        let race = race(count);
        let theirs = (count > 0).then(|| peer(&race)).flatten();
        theirs.map_or(String::new(), |theirs| {
            let ratio = theirs.div_duration_f64(ours(count));
            format!("{:.1?} on {count}: {ratio:.0}", theirs / count as u32)
        })
    };
    println!(
        "| {name} | {count} | {:.1?} | {} | {} | {:.2} |",
        ours(count) / count as u32,
        beside(for_pari, &mut |race| Some(pari.time(race))),
        beside(for_sagebrush, &mut sagebrush),
        ours(count).div_duration_f64(shared.iter().sum()),
    );
}
