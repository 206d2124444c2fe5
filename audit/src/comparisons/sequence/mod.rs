//! Sequences of questions about related orders through one memo, against each question alone.
//!
//! The other comparisons check a question alone. This one shows that the user gets that same answer
//! after any others, and that what it is said to rest on is what its methods assumed.

mod questions;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use num_bigint::BigInt;
use quadorder::{Assumptions, Budget, ErrorKind, Integer, Limit, Memo, Order, Proof};
use questions::{Answer, KINDS, Kind};

use super::support::skip_if;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Stop};

/// The limits that a question has unless it lowers one. They admit a sieve of 150 bits.
const USUAL: [(Limit, u64); 2] = [(Limit::Steps, 1 << 24), (Limit::Search, 1 << 21)];
const LOWERED: [Limit; 4] = [Limit::Steps, Limit::Search, Limit::Memory, Limit::Items];
const MOST_QUESTIONS: usize = 12;
/// The words in a progress report that show a method which needs GRH.
const UNDER_GRH: [&str; 2] = ["under GRH", "sieving for the class group"];

const CLASSES: [&str; 8] = [
    "allowed to assume GRH",
    "rests on GRH",
    "rests on a probable prime",
    "a row that rests on GRH",
    "answered after a refusal",
    "answered after a cancellation",
    "refused alone, and answered from the memo",
    "a composite conductor above 2^40",
];

pub fn comparisons() -> Vec<Comparison> {
    use Kind::*;
    let ask = |order: i64, kind: Kind, grh: bool| [order, kind as i64, grh.into(), 9, 0, 0];
    let limited = |order, kind: Kind, bits| [order, kind as i64, 0, 9, 1, bits];
    let cancelled = |order, kind: Kind| [order, kind as i64, 0, 9, 5, 10];
    // The look for a square factor finds only 1009 where GRH is allowed, and both primes where it is not.
    let partly_found = [
        ask(2, Regulator, true),
        ask(2, Regulator, false),
        ask(2, UnitIndex, false),
        ask(2, Unit, true),
        ask(2, UnitIndex, true),
    ];
    let interrupted = [
        cancelled(0, Group),
        limited(0, Group, 4),
        ask(0, Group, false),
        limited(0, Group, 4),
        ask(3, Group, false),
        ask(0, Distance, false),
        ask(1, Group, false),
    ];
    // The cycle is short, so its regulator needs no sieve the first time or the second.
    let short = [Regulator, Distance, Regulator, Row].map(|kind| ask(0, kind, true));
    let pinned =
        |[d, f, g]: [BigInt; 3], questions: &[[i64; 6]]| input![d, f, g].and(questions.concat());
    let [ten, mersenne] = [BigInt::from(10), BigInt::from(2).pow(89) - 1u8];
    vec![
        Comparison::new("sequence", generate, sequence)
            .covers("Budget::with_poll_interval ClassGroup::probable_primes")
            .requires(CLASSES)
            .pin(pinned(
                [3 * ten.pow(12) + 13, 2 * ten.pow(12) + 3, 1009.into()],
                &partly_found,
            ))
            .pin(pinned(
                [4 * (ten.pow(14) + 31), mersenne, 1.into()],
                &interrupted,
            ))
            .pin(pinned([ten.pow(28) + 4, 1.into(), 1.into()], &short))
            .cases(40),
    ]
}

/// D, two indices f and g, and the questions.
fn generate(source: &mut Source) -> Input {
    let bits = source.pick(&[12, 24, 40, 60, 72, 84, 92]) - source.range(0..=8);
    // A multiple of 4 has a discriminant for its negative too.
    let d = discriminant_from(source.exact_bits(bits - 2) * 4 + source.range(0..=1));
    let mut room = (136 - bits) / 2;
    let [f, g] = [(); 2].map(|()| {
        let bits = source.range(1..=room.min(44));
        room = (room - bits).max(1);
        source.exact_bits(bits)
    });
    let (mut input, mut order) = (input![d, f, g], source.range(0..=5));
    for _ in 0..source.range(2..=7) {
        if source.one_in(2) {
            order = source.range(0..=5);
        }
        let (kind, grh) = (
            source.range(0..=KINDS.len() as u64 - 1),
            source.range(0..=1),
        );
        let hindrance = if source.one_in(3) {
            source.range(1..=5)
        } else {
            0
        };
        input = input.and([
            order,
            kind,
            grh,
            source.range(0..=40),
            hindrance,
            source.range(0..=23),
        ]);
    }
    input
}

/// One question of a sequence.
#[derive(Debug)]
struct Question {
    order: Order,
    kind: Kind,
    operand: i64,
    allows_grh: bool,
    lowered: Option<(Limit, u64)>,
    /// The steps after which it is cancelled when it is asked through the memo.
    cancelled_after: Option<u64>,
}

/// An answer, with what the budget has noted.
type Outcome = quadorder::Result<(Answer, Proof, Vec<Integer>)>;

impl Question {
    fn read(case: &mut Case, orders: &[Order; 6]) -> Checked<Self> {
        let order = orders[case.small("order", 0..=5)? as usize].clone();
        let kind = KINDS[case.small("question", 0..=KINDS.len() as i64 - 1)? as usize];
        let (allows_grh, operand) = (
            case.small("GRH", 0..=1)? == 1,
            case.small("operand", 0..=40)?,
        );
        let (hindrance, amount) = (
            case.small("hindrance", 0..=5)?,
            1 << case.small("bits", 0..=23)?,
        );
        let limit = LOWERED.get((hindrance as usize).wrapping_sub(1));
        Ok(Self {
            order,
            kind,
            operand,
            allows_grh,
            lowered: limit.map(|&limit| (limit, amount)),
            cancelled_after: (hindrance == 5).then_some(amount),
        })
    }

    fn budget(&self, lowered: Option<(Limit, u64)>) -> Budget {
        let limits = USUAL.into_iter().chain(lowered);
        let budget = limits.fold(Budget::default(), |budget, (limit, most)| {
            budget.with_limit(limit, most)
        });
        if self.allows_grh {
            budget.with_grh()
        } else {
            budget
        }
    }

    fn ask(&self, budget: Budget) -> Outcome {
        let assumed = Assumptions::default();
        let answer = self.kind.ask(
            &self.order,
            self.operand,
            &budget.with_assumptions(&assumed),
        )?;
        Ok((answer, assumed.proof(), assumed.probable_primes()))
    }

    /// Also says whether a method that needs GRH has run.
    fn ask_alone(&self) -> (Outcome, bool) {
        let has_run = Arc::new(AtomicBool::new(false));
        let (seen, last) = (Arc::clone(&has_run), AtomicU64::new(0));
        let budget = self.budget(self.lowered).with_poll_interval(0);
        let outcome = self.ask(budget.with_progress(move |progress| {
            // Reports come at every step, so only a new task is read.
            let (task, address) = (progress.task(), progress.task().as_ptr() as u64);
            if last.load(Relaxed) != address {
                last.store(address, Relaxed);
                seen.fetch_or(UNDER_GRH.iter().any(|words| task.contains(words)), Relaxed);
            }
        }));
        (outcome, has_run.load(Relaxed))
    }

    fn ask_with(&self, memo: &Memo) -> Outcome {
        let mut budget = self.budget(self.lowered).with_memo(memo);
        if let Some(steps) = self.cancelled_after {
            let flag = Arc::new(AtomicBool::new(false));
            budget = budget
                .with_cancel(Arc::clone(&flag))
                .with_poll_interval(steps);
            budget = budget.with_progress(move |_| flag.store(true, Relaxed));
        }
        self.ask(budget)
    }

    /// Holds what an answer is said to rest on against the methods that ran.
    fn check_proof(&self, case: &mut Case, outcome: &Outcome, needed_grh: bool) -> Checked {
        let Ok((answer, noted, primes)) = outcome else {
            return Ok(());
        };
        let says_grh = *noted == Proof::Grh;
        case.class_if(self.allows_grh, CLASSES[0]);
        case.class_if(says_grh, CLASSES[1]);
        case.class_if(!primes.is_empty(), CLASSES[2]);
        case.class_if(says_grh && self.kind == Kind::Row, CLASSES[3]);
        let may = needed_grh && (self.allows_grh || self.kind.is_about_classes());
        case.holds(
            format!("{self:?} may assume GRH, and used it"),
            may || !says_grh,
        )?;
        // A method may have been given up at a lowered limit, and a sieve that finds a logarithm in a
        // known group assumes nothing.
        let must = needed_grh && self.lowered.is_none() && self.kind != Kind::Logarithm;
        case.holds(
            format!("{self:?} notes that its method needs GRH"),
            says_grh || !must,
        )?;
        let due = match (says_grh, primes.is_empty()) {
            (true, _) => Proof::Grh,
            (false, false) => Proof::ProbablePrimes,
            (false, true) => Proof::Unconditional,
        };
        case.holds(
            format!("{self:?} states its proof as {due}"),
            answer.proof.is_none_or(|stated| stated == due),
        )
    }

    /// Whether the memo may have changed the outcome so. It can spare a question its refusal, and it can
    /// cost one at most twice the steps.
    fn may_differ(&self, case: &mut Case, alone: &Outcome, shared: &Outcome) -> bool {
        match (alone, shared) {
            (_, Err(error)) if error.kind() == ErrorKind::Cancelled => {
                self.cancelled_after.is_some()
            }
            (Err(alone), Err(shared)) => alone.is_limit() && shared.is_limit(),
            (Err(refusal), Ok((answer, ..))) if refusal.is_limit() => {
                case.class(CLASSES[6]);
                let ample = self.ask(self.budget(None));
                ample.map_or_else(
                    |error| error.is_limit(),
                    |(alone, ..)| alone.value == answer.value,
                )
            }
            (Ok(_), Err(error)) if error.is_limit() => {
                let budget = self.budget(self.lowered);
                let halved = USUAL.into_iter().fold(budget, |budget, (limit, _)| {
                    let half = budget.limit(limit) / 2;
                    budget.with_limit(limit, half)
                });
                self.ask(halved).is_err()
            }
            _ => false,
        }
    }
}

/// D, Df², Df²g², then −D and −Df², or four times those, and D's maximal order.
fn related_orders(case: &mut Case) -> Checked<[Order; 6]> {
    let [d, f, g] = case.integers(["D", "f", "g"]);
    skip_if(d.bits() > 96 || f.bits() > 96 || g.bits() > 96)?;
    case.class_if(
        f.bits().min(g.bits()) > 1 && f.bits() + g.bits() > 41,
        CLASSES[7],
    );
    let negative = if d.bit(0) { -4 * &d } else { -&d };
    let [f, g] = [f.pow(2), g.pow(2)];
    let [d, df, dfg, negative, negative_f] = [
        d.clone(),
        &d * &f,
        d * &f * g,
        negative.clone(),
        negative * f,
    ]
    .map(|d| Order::new(d).or(Err(Stop::Skipped)));
    let maximal = d.clone()?.maximal_order(&Budget::default())?;
    Ok([d?, df?, dfg?, negative?, negative_f?, maximal])
}

fn sequence(case: &mut Case) -> Checked {
    let (orders, memo) = (related_orders(case)?, Memo::default());
    let (mut was_refused, mut was_cancelled) = (false, false);
    for number in 1..=MOST_QUESTIONS.min(case.remaining() / 6) {
        let question = Question::read(case, &orders)?;
        let ((alone, needed_grh), shared) = (question.ask_alone(), question.ask_with(&memo));
        let errors =
            [&alone, &shared].map(|outcome| outcome.as_ref().err().map(|error| error.kind()));
        if errors.contains(&Some(ErrorKind::Internal))
            || alone != shared && !question.may_differ(case, &alone, &shared)
        {
            return Err(Stop::Mismatch(format!(
                "question {number}, {question:?}, gives {alone:?} alone, and {shared:?} after the others"
            )));
        }
        question.check_proof(case, &alone, needed_grh)?;
        case.class_if(was_refused && shared.is_ok(), CLASSES[4]);
        case.class_if(was_cancelled && shared.is_ok(), CLASSES[5]);
        was_refused |= matches!(errors[1], Some(ErrorKind::LimitExceeded(_)));
        was_cancelled |= errors[1] == Some(ErrorKind::Cancelled);
    }
    Ok(())
}
