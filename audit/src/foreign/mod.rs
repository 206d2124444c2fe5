//! Other programs against the reference, through the `batch` protocol or a file of vectors.

mod process;
mod vectors;

use std::time::{Duration, Instant};

use self::process::{Process, Silence};
pub use self::vectors::vectors;
use crate::tester::{Comparison, Input, Outcome, Question, Tally, Trial};

/// The most lines given to one run of the program.
const LINES_PER_RUN: usize = 1000;

/// Inputs passed over for each one that is wanted, before a bound on bits is given up on.
const PATIENCE: usize = 100;

/// Which inputs another program is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    /// The seed.
    pub seed: u64,
    /// Their number, by default as in the audit.
    pub cases: Option<u64>,
    /// The length of the longest integer in one, if that is bounded.
    pub bits: Option<u64>,
}

impl Sample {
    fn inputs(self, comparison: &Comparison) -> impl Iterator<Item = (Input, Vec<u8>)> {
        let planned = usize::try_from(comparison.planned(self.cases)).unwrap_or(usize::MAX);
        let inputs = comparison
            .inputs(self.seed)
            .take(planned.saturating_mul(PATIENCE));
        inputs
            .filter(move |(input, _)| self.admits(input))
            .take(planned)
    }

    /// Those beyond the reference's reach. A bound on bits leaves some out, and adds no others.
    fn large_inputs(self, comparison: &Comparison) -> impl Iterator<Item = (Input, Vec<u8>)> {
        let inputs = comparison.large_inputs(self.seed, self.cases);
        let admitted = inputs.filter(move |input| self.admits(input));
        admitted.map(|input| (input, Vec::new()))
    }

    fn admits(self, input: &Input) -> bool {
        let fits = |bits| input.0.iter().all(|n| n.bits() <= bits);
        self.bits.is_none_or(fits)
    }
}

/// A program that reads command lines and prints a line of JSON for each.
///
/// It gets its lines at once, and then the end of its input, so it need not flush its replies.
#[derive(Clone, Debug)]
pub struct Program {
    command: String,
    timeout: Duration,
    has_replied: bool,
    has_hung: bool,
}

/// An outcome for each line, up to the first mismatch.
type Outcomes = Vec<Outcome>;

impl Program {
    /// A shell command, which may take `timeout` over each reply.
    pub fn new(command: &str, timeout: Duration) -> Self {
        Self {
            command: command.to_owned(),
            timeout,
            has_replied: false,
            has_hung: false,
        }
    }

    /// Puts a comparison's seeded inputs to the program, and shrinks the first mismatch.
    pub fn run(&mut self, comparison: &Comparison, sample: Sample) -> Tally {
        let mut tally = Tally::new(comparison.operation(), &[]);
        self.put(
            comparison,
            sample.inputs(comparison),
            LINES_PER_RUN,
            &mut tally,
        );
        // One at a time, or a program that does not flush would have one timeout for them all.
        self.put(comparison, sample.large_inputs(comparison), 1, &mut tally);
        tally
    }

    fn put(
        &mut self,
        comparison: &Comparison,
        inputs: impl IntoIterator<Item = (Input, Vec<u8>)>,
        lines_per_run: usize,
        tally: &mut Tally,
    ) {
        let mut inputs = inputs.into_iter().peekable();
        while tally.mismatch.is_none() && !self.is_mute() && inputs.peek().is_some() {
            // A program that never answers should cost one timeout.
            let size = if self.has_replied { lines_per_run } else { 1 };
            let (batch, mut bytes): (Vec<_>, Vec<_>) = inputs.by_ref().take(size).unzip();
            let mut trials = self.trials(comparison, &batch);
            trials.iter().for_each(|trial| tally.record(trial));
            if let Some(trial) = trials.pop().filter(Trial::is_mismatch) {
                let start = (batch[trials.len()].clone(), trial);
                let (input, trial) = self.shrink(comparison, start, bytes.remove(trials.len()));
                self.blame(tally, comparison, input, trial);
            }
        }
    }

    /// Puts one input to the program, as it stands.
    pub fn replay(&mut self, comparison: &Comparison, input: &Input) -> Tally {
        let mut tally = Tally::new(comparison.operation(), &[]);
        for trial in self.trials(comparison, std::slice::from_ref(input)) {
            tally.record(&trial);
            self.blame(&mut tally, comparison, input.clone(), trial);
        }
        tally
    }

    fn is_mute(&self) -> bool {
        self.has_hung && !self.has_replied
    }

    fn blame(&self, tally: &mut Tally, comparison: &Comparison, input: Input, trial: Trial) {
        tally.mismatch = comparison.describe(input, trial).map(|mut mismatch| {
            let quoted = self.command.replace('\'', r"'\''");
            mismatch.replay += &format!(" --against '{quoted}'");
            mismatch
        });
    }

    fn shrink(
        &mut self,
        comparison: &Comparison,
        start: (Input, Trial),
        bytes: Vec<u8>,
    ) -> (Input, Trial) {
        // Each round that finds a hang costs a timeout.
        let began = Instant::now();
        comparison.shrink(start, bytes, comparison.has_large(), |round| {
            if self.is_mute() || began.elapsed() > self.timeout.saturating_mul(2) {
                return None;
            }
            let mut trials = self.trials(comparison, round);
            let last = trials.pop().filter(Trial::is_mismatch)?;
            Some((trials.len(), last))
        })
    }

    /// A trial for each input, up to the first mismatch.
    fn trials(&mut self, comparison: &Comparison, inputs: &[Input]) -> Vec<Trial> {
        let questions: Vec<_> = inputs.iter().map(|i| comparison.question(i)).collect();
        let asked: Vec<_> = questions.iter().flatten().collect();
        let mut outcomes = self.examine(&asked).into_iter();
        let mut trials: Vec<Trial> = Vec::new();
        for question in &questions {
            let outcome = question.as_ref().and_then(|_| outcomes.next());
            trials.push(Trial {
                outcome: outcome.unwrap_or(Outcome::Skipped),
                classes: Vec::new(),
                arguments: question.as_ref().map_or("", Question::line).to_owned(),
            });
            if trials.last().is_some_and(Trial::is_mismatch) {
                break;
            }
        }
        trials
    }

    /// A program that crashes or hangs may lose earlier replies in its buffer, so the line to
    /// blame is sought by halving. If no part fails alone, the first unanswered line is blamed.
    fn examine(&mut self, questions: &[&Question]) -> Outcomes {
        let (mut outcomes, silence) = self.converse(questions);
        let Some(silence) = silence else {
            return outcomes;
        };
        if questions.len() > 1 {
            let (suspect, later) = questions[outcomes.len()..].split_at(1);
            let (first, second) = later.split_at(later.len() / 2);
            let mut again = Vec::new();
            for part in [suspect, first, second] {
                again.extend(self.examine(part));
                if matches!(again.last(), Some(Outcome::Mismatch(_))) {
                    return [outcomes, again].concat();
                }
            }
        }
        outcomes.push(Outcome::Mismatch(silence.to_string()));
        outcomes
    }

    /// One run of the program, and why it fell silent if it did.
    fn converse(&mut self, questions: &[&Question]) -> (Outcomes, Option<Silence>) {
        let mut outcomes = Vec::new();
        if questions.is_empty() {
            return (outcomes, None);
        }
        let text = questions.iter().map(|q| format!("{}\n", q.line()));
        let mut process = match Process::start(&self.command, text.collect()) {
            Ok(process) => process,
            Err(error) => return (outcomes, Some(Silence::NotStarted(error))),
        };
        for question in questions {
            let line = match process.reply(self.timeout) {
                Ok(line) => line,
                Err(silence) => {
                    self.has_hung |= matches!(silence, Silence::Hang(_));
                    return (outcomes, Some(silence));
                }
            };
            self.has_replied = true;
            outcomes.push(match serde_json::from_slice(&line) {
                Ok(reply @ serde_json::Value::Object(_)) => question.judge(&reply).into(),
                _ => {
                    let shown = String::from_utf8_lossy(&line[..line.len().min(200)]);
                    let shown = shown.trim_end();
                    Outcome::Mismatch(format!("malformed reply, not a JSON object: {shown:?}"))
                }
            });
            if matches!(outcomes.last(), Some(Outcome::Mismatch(_))) {
                break;
            }
        }
        (outcomes, None)
    }
}
