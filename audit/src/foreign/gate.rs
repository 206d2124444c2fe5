//! Puts an operation's lines to a respondent, and has its replies judged.

use std::collections::{BTreeSet, HashSet};
use std::time::Instant;

use serde_json::Value;

use super::known::Entry;
use super::operations::Asked;
use super::program::{Function, Reply, Respondent};
use super::{Findings, Operation, Program, Sample};
use crate::judges;
use crate::tester::{
    Author, Input, Mismatch, Outcome, Question, Ruling, Tally, Trial, catch_quietly,
};

/// The most lines given to one run of a program.
const LINES_PER_RUN: usize = 1000;

/// An operation fails with fewer cases than this, or than half of those planned if that is less.
const FEWEST_CASES: u64 = 20;

/// Each crash or hang means a new start, so an operation ends after so many of either.
const MOST_CRASHES: u32 = 100;
const MOST_HANGS: u32 = 3;

/// The most kinds of mismatch that are shown for one operation.
const MOST_KINDS: usize = 10;

/// The settings with which a program is tested.
///
/// ```
/// use quadorder_audit::foreign::{Gate, Operation, Sample};
///
/// let kronecker = Operation::named("kronecker").unwrap();
/// let findings = Gate::new(Sample::default()).test(kronecker, |_line| serde_json::json!({"symbol": 0}));
/// assert!(findings.failure().unwrap().contains("the reference gives 1"));
/// ```
#[derive(Clone, Debug)]
pub struct Gate {
    sample: Sample,
    keys: Vec<String>,
    known: Vec<Entry>,
    keeps_going: bool,
    only: Option<Input>,
}

impl Gate {
    /// A gate that judges every key, accepts no failure and stops at the first mismatch.
    pub fn new(sample: Sample) -> Self {
        Self {
            sample,
            keys: Vec::new(),
            known: Vec::new(),
            keeps_going: false,
            only: None,
        }
    }

    /// Judges only these keys of a reply.
    #[must_use]
    pub fn keys(mut self, keys: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.keys = keys.into_iter().map(Into::into).collect();
        self
    }

    /// Accepts the failures that a text lists, one a line: a command line, or `OPERATION: KIND`,
    /// where the kind is a class of input, a key, `error`, `crash`, `hang` or `malformed`.
    #[must_use]
    pub fn known(mut self, text: &str) -> Self {
        self.known = Entry::all(text);
        self
    }

    /// Goes on after a mismatch, and shows one small example of each kind.
    #[must_use]
    pub fn keep_going(mut self, keeps_going: bool) -> Self {
        self.keeps_going = keeps_going;
        self
    }

    /// Asks this one input, as it stands.
    #[must_use]
    pub fn only(mut self, input: Input) -> Self {
        self.only = Some(input);
        self
    }

    /// The accepted failures that belong to no operation, and so are slips.
    pub fn stray_entries(&self) -> Vec<String> {
        let is_stray = |entry: &&Entry| match entry {
            Entry::Line(line) => Operation::of_line(line).is_none(),
            Entry::Kind(name, _) => Operation::named(name).is_none(),
        };
        self.known
            .iter()
            .filter(is_stray)
            .map(Entry::text)
            .collect()
    }

    /// Tests a program.
    pub fn run(&self, operation: &Operation, program: &mut Program) -> Findings {
        Run::new(self, operation, program, false).finish()
    }

    /// Tests a function from a command line to its reply, in this process.
    pub fn test(&self, operation: &Operation, function: impl FnMut(&str) -> Value) -> Findings {
        Run::new(self, operation, &mut Function(function), false).finish()
    }

    /// Tests quadorder's calculator. It is also asked other flags and spellings, and invalid lines.
    pub fn test_calculator(&self, operation: &Operation) -> Findings {
        Run::new(self, operation, &mut Function(judges::calculate), true).finish()
    }
}

/// A wrong or missing reply.
struct Fault {
    /// The key at fault, or `error`, `crash`, `hang` or `malformed`.
    kind: String,
    why: String,
}

impl Fault {
    /// What faults with one cause have in common: the explanation without the values in it.
    fn pattern(&self) -> String {
        let sentence = match &*self.kind {
            "crash" | "hang" | "malformed" => "",
            _ => self.why.split(['{', ';']).next().unwrap_or_default(),
        };
        let sentence = ["null", "true", "false"]
            .iter()
            .fold(sentence.to_owned(), |text, word| text.replace(word, ""));
        self.kind
            .chars()
            .chain(sentence.chars().filter(char::is_ascii_alphabetic))
            .collect()
    }
}

/// One operation on its way through a gate.
struct Run<'a> {
    gate: &'a Gate,
    operation: &'a Operation,
    respondent: &'a mut dyn Respondent,
    is_own: bool,
    findings: Findings,
    patterns: HashSet<String>,
    /// The places of the accepted failures that have occurred.
    occurred: BTreeSet<usize>,
    crashes: u32,
    hangs: u32,
}

impl<'a> Run<'a> {
    fn new(
        gate: &'a Gate,
        operation: &'a Operation,
        respondent: &'a mut dyn Respondent,
        is_own: bool,
    ) -> Self {
        let name = if is_own {
            operation.own_name()
        } else {
            operation.name()
        };
        Self {
            gate,
            operation,
            respondent,
            is_own,
            findings: Findings::new(Tally::new(name, &[])),
            patterns: HashSet::new(),
            occurred: BTreeSet::new(),
            crashes: 0,
            hangs: 0,
        }
    }

    fn finish(mut self) -> Findings {
        let (gate, operation) = (self.gate, self.operation);
        if let Some(input) = &gate.only {
            self.put(vec![operation.ask(input.clone(), Vec::new())]);
            return self.findings;
        }
        let mut plan = operation.plan(gate.sample, self.is_own);
        let mut first = plan.aimed();
        self.require_classes(&first);
        let own_entries =
            Vec::from_iter(
                gate.known
                    .iter()
                    .enumerate()
                    .filter(|(_, entry)| match entry {
                        Entry::Line(line) => Operation::of_line(line)
                            .is_some_and(|owner| owner.name() == operation.name()),
                        Entry::Kind(name, _) => name == operation.name(),
                    }),
            );
        for (_, entry) in &own_entries {
            if let Entry::Line(line) = entry {
                first.extend(plan.literal(line));
            }
        }
        first.extend(plan.seeded(LINES_PER_RUN));
        self.put(first);
        while !self.is_over() {
            let mut batch = plan.seeded(LINES_PER_RUN);
            // One at a time, or a program that does not flush would have one timeout for them all.
            if batch.is_empty() {
                batch.extend(plan.large());
            }
            if batch.is_empty() {
                let unmet = own_entries
                    .iter()
                    .filter(|(place, _)| !self.occurred.contains(place));
                self.findings.no_longer_failing = unmet.map(|(_, entry)| entry.text()).collect();
                break;
            }
            self.put(batch);
        }
        let (tally, fewest) = (&mut self.findings.tally, FEWEST_CASES.min(plan.planned / 2));
        if tally.mismatch.is_none() && tally.cases < fewest {
            tally
                .classes
                .push((format!("at least {fewest} distinct cases"), 0));
        }
        self.findings
    }

    /// The classes that must be met are those of the aimed inputs, so a right program meets them on
    /// every seed. An input that the bound on bits leaves out, or that may fail, asks for none.
    fn require_classes(&mut self, aimed: &[Asked]) {
        let name = self.operation.name();
        let is_owed = |question: &&Question| {
            !self
                .gate
                .known
                .iter()
                .any(|entry| entry.covers(name, question, None))
        };
        let questions = aimed
            .iter()
            .filter_map(|asked| asked.question.as_ref())
            .filter(is_owed);
        let classes = BTreeSet::from_iter(questions.flat_map(|question| question.classes.clone()));
        self.findings.tally.classes = classes.into_iter().map(|class| (class, 0)).collect();
    }

    fn is_over(&self) -> bool {
        self.findings.tally.mismatch.is_some() && !self.gate.keeps_going
            || self.respondent.is_mute()
            || self.crashes >= MOST_CRASHES
            || self.hangs >= MOST_HANGS
    }

    fn rule(&self, question: &Question, reply: &Reply) -> Result<Ruling, Fault> {
        let author = if self.is_own {
            Author::Calculator
        } else {
            Author::Other(&self.gate.keys)
        };
        let ruling = match reply {
            Ok(reply) => {
                catch_quietly(|| question.rule(reply, author)).unwrap_or_else(Ruling::Unchecked)
            }
            Err(why) => {
                let kind = ["hang", "malformed"]
                    .into_iter()
                    .find(|kind| why.starts_with(kind));
                Ruling::Wrong(kind.unwrap_or("crash").into(), why.clone())
            }
        };
        match ruling {
            Ruling::Wrong(kind, why) => Err(Fault { kind, why }),
            ruling => Ok(ruling),
        }
    }

    /// The places of the entries that accept a fault.
    fn accepting(&self, question: &Question, fault: &str) -> Vec<usize> {
        let entries = self.gate.known.iter().enumerate();
        let accepting =
            entries.filter(|(_, entry)| entry.covers(self.operation.name(), question, Some(fault)));
        accepting.map(|(place, _)| place).collect()
    }

    fn put(&mut self, batch: Vec<Asked>) {
        let asked = Vec::from_iter(
            batch
                .iter()
                .filter_map(|asked| Some((asked, asked.question.as_ref()?))),
        );
        self.findings.tally.skipped += (batch.len() - asked.len()) as u64;
        let mut unanswered = &asked[..];
        while !unanswered.is_empty() && !self.is_over() {
            let lines = Vec::from_iter(unanswered.iter().map(|(_, question)| question.line()));
            let replies = self.respondent.replies(&lines);
            for ((asked, question), reply) in unanswered.iter().zip(&replies) {
                self.record(asked, question, reply);
                if self.is_over() {
                    return;
                }
            }
            unanswered = &unanswered[replies.len()..];
        }
    }

    fn record(&mut self, asked: &Asked, question: &Question, reply: &Reply) {
        let outcome = match self.rule(question, reply) {
            Ok(Ruling::Right) => Outcome::Agree,
            Ok(Ruling::Refused) => Outcome::BothRefuse,
            Ok(Ruling::Unsupported) => {
                self.occurred
                    .extend(self.accepting(question, "unsupported"));
                self.findings.unsupported += 1;
                return;
            }
            Ok(_) => Outcome::Skipped,
            Err(fault) => {
                let accepting = self.accepting(question, &fault.kind);
                if !accepting.is_empty() {
                    self.occurred.extend(accepting);
                    self.findings.known += 1;
                    return;
                }
                self.hangs += u32::from(fault.kind == "hang");
                self.crashes += u32::from(reply.is_err());
                let outcome = Outcome::Mismatch(fault.why.clone());
                if self.patterns.len() < MOST_KINDS && self.patterns.insert(fault.pattern()) {
                    self.blame(asked, question, fault);
                }
                outcome
            }
        };
        self.findings.tally.record(&trial(question, outcome));
    }

    fn blame(&mut self, asked: &Asked, question: &Question, fault: Fault) {
        let found = trial(question, Outcome::Mismatch(fault.why.clone()));
        let (input, found) = match asked.input.clone() {
            Some(input) if self.gate.only.is_none() => {
                self.shrink((input, found), asked.bytes.clone(), &fault)
            }
            input => (input.unwrap_or_default(), found),
        };
        let mut replay = format!(
            "quadorder audit --operation {} --input={input}",
            self.findings.tally.operation
        );
        if !self.gate.keys.is_empty() {
            replay += &format!(" --keys {}", self.gate.keys.join(","));
        }
        replay += &self.respondent.flags();
        if asked.input.is_none() {
            replay = format!("quadorder {} --check", question.line());
        }
        let Outcome::Mismatch(detail) = found.outcome else {
            return;
        };
        let mismatch = Mismatch {
            input,
            arguments: found.arguments,
            detail,
            replay,
        };
        match &mut self.findings.tally.mismatch {
            Some(_) => self.findings.further.push(mismatch),
            first => *first = Some(mismatch),
        }
    }

    /// A smaller input with a fault of the same pattern, that is not accepted.
    fn shrink(&mut self, start: (Input, Trial), bytes: Vec<u8>, fault: &Fault) -> (Input, Trial) {
        let (operation, began, pattern) = (self.operation, Instant::now(), fault.pattern());
        operation.shrink(start, bytes, |round| {
            // Each round that finds a hang costs a timeout.
            let is_late = self
                .respondent
                .timeout()
                .is_some_and(|timeout| began.elapsed() > timeout.saturating_mul(2));
            if is_late || self.respondent.is_mute() {
                return None;
            }
            let question = |input| {
                operation
                    .question(input)
                    .filter(|question| self.is_own || operation.is_for_others(question))
            };
            let admitted = round
                .iter()
                .enumerate()
                .filter(|(_, input)| self.gate.sample.admits(input));
            let questions = Vec::from_iter(
                admitted.filter_map(|(place, input)| Some((place, question(input)?))),
            );
            let lines = Vec::from_iter(questions.iter().map(|(_, question)| question.line()));
            let replies = self.respondent.replies(&lines);
            questions
                .iter()
                .zip(replies)
                .find_map(|((place, question), reply)| {
                    let fault = self.rule(question, &reply).err()?;
                    let is_same = fault.pattern() == pattern
                        && self.accepting(question, &fault.kind).is_empty();
                    is_same.then(|| (*place, trial(question, Outcome::Mismatch(fault.why))))
                })
        })
    }
}

fn trial(question: &Question, outcome: Outcome) -> Trial {
    Trial {
        outcome,
        classes: question.classes.clone(),
        arguments: question.line().into(),
    }
}
