//! A command line, as a judge reads it.
//!
//! Plain integers, and lists and equations of them, are read here, so that the audit checks the
//! calculator's reading of those too. Every other spelling is left to the calculator's readers.

use std::cell::RefCell;
use std::ffi::OsString;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use quadorder::{Budget, Integer};
use quadorder_calculator::front::{self, Context, Grammar, input};
use quadorder_calculator::{Calculator, ErrorKind};
use quadorder_reference::{Ideal, Number, Order, Representation};
use serde_json::{Value, json};

use super::{afford, longest, require};
use crate::comparisons::operands::{exact_ideal, exact_number};
use crate::tester::{Checked, Stop};

/// The longest operand.
const MOST_BITS: u64 = 1 << 15;

/// The longest integer of an ideal or an element, with which the reference computes in rationals.
const MOST_RATIONAL_BITS: u64 = 4500;

/// Flags that change how an answer is reached or printed, and not what is right.
const NEUTRAL: [&str; 7] = ["json", "jobs", "check", "grh", "proof", "svg", "no-header"];

thread_local! {
    static GRAMMAR: Grammar<front::Line> = Grammar::default();
    /// Taken out while it answers, since a thread that waits for others may take up another line.
    static CALCULATOR: RefCell<Option<Calculator>> = const { RefCell::new(None) };
}

/// quadorder's own reply to a line, as `batch` prints it.
pub fn calculate(line: &str) -> Value {
    let mut calculator = CALCULATOR.take().unwrap_or_default();
    let reply = calculator.ask(line).and_then(|answer| answer.into_json());
    CALCULATOR.set(Some(calculator));
    let text = reply.unwrap_or_else(|error| format!("{{\"error\":{}}}", error.to_json(None)));
    serde_json::from_str(&text)
        .unwrap_or_else(|_| json!({"error": {"kind": "malformed", "message": text}}))
}

impl From<quadorder_calculator::Error> for Stop {
    fn from(error: quadorder_calculator::Error) -> Self {
        match error.kind() {
            ErrorKind::Invalid => Self::Mismatch(error.to_string()),
            _ => Self::Skipped,
        }
    }
}

/// An integer in plain digits.
pub fn decimal(text: &str) -> Option<BigInt> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits
        .bytes()
        .all(|b| b.is_ascii_digit())
        .then(|| text.parse().ok())?
}

/// The rows of `[1,2;3,4]`.
fn plain_rows(text: &str) -> Option<Vec<Vec<BigInt>>> {
    let rows = text.strip_prefix('[')?.strip_suffix(']')?.split(';');
    rows.map(|row| row.split(',').map(decimal).collect())
        .collect()
}

/// The coefficients of `1*x^2+2*x*y+3*y^2+4*x+5*y+6=0`.
fn plain_equation(mut text: &str) -> Option<[BigInt; 6]> {
    let mut coefficients = Vec::new();
    for monomial in ["*x^2", "*x*y", "*y^2", "*x", "*y", "=0"] {
        let (term, rest) = text.split_once(monomial)?;
        let is_signed = coefficients.is_empty() || term.starts_with(['+', '-']);
        coefficients.push(decimal(term.strip_prefix('+').unwrap_or(term)).filter(|_| is_signed)?);
        text = rest;
    }
    coefficients.try_into().ok().filter(|_| text.is_empty())
}

fn exact(integers: &[Integer]) -> Vec<BigInt> {
    integers.iter().map(BigInt::from).collect()
}

fn exactly<T, const N: usize>(items: Vec<T>) -> Checked<[T; N]> {
    let found = items.len();
    let why = |_| Stop::Mismatch(format!("{N} operands of a kind are due, not {found}"));
    items.try_into().map_err(why)
}

/// What is still unread of a line.
#[derive(Clone)]
pub struct Line {
    text: String,
    command: String,
    /// Each flag without its dashes, and its value if it has one.
    flags: Vec<(String, Option<String>)>,
    words: Vec<String>,
    is_plain: bool,
    context: Context,
}

impl Line {
    pub fn new(text: &str) -> Self {
        let words = input::words(text).unwrap_or_default();
        let words = Vec::from_iter(words.into_iter().map(OsString::from));
        let lossy = |word: &OsString| word.to_string_lossy().into_owned();
        let (head, words): (Vec<_>, Vec<_>) = GRAMMAR.with(|grammar| {
            let arranged = front::arrange(&grammar.root, &words);
            let head = arranged.head.iter().map(lossy).collect();
            (head, arranged.operands.into_iter().map(lossy).collect())
        });
        let (flags, names): (Vec<String>, Vec<_>) =
            head.into_iter().partition(|word| word.starts_with('-'));
        let flags = flags.iter().map(|flag| flag.trim_start_matches('-'));
        let flags = flags.map(|flag| match flag.split_once('=') {
            Some((name, value)) => (name.to_owned(), Some(value.to_owned())),
            None => (flag.to_owned(), None),
        });
        Self {
            text: text.into(),
            command: names.join(" ").replace("neighbors", "neighbours"),
            flags: flags.collect(),
            is_plain: words
                .iter()
                .all(|word| decimal(word).is_some() || plain_rows(word).is_some()),
            words,
            context: Context::new(Budget::default()),
        }
    }

    pub fn command(&self) -> &str {
        &self.command
    }

    /// Whether a line that its judge has refused is invalid. Of a spelling that it does not read
    /// itself the judge may have taken the wrong part, so the calculator must agree.
    pub fn is_surely_invalid(&self) -> bool {
        self.is_plain || calculate(&self.text)["error"]["kind"] == "invalid"
    }

    pub fn is_done(&self) -> bool {
        self.words.is_empty()
    }

    /// Requires that the judge has read all that matters.
    pub fn finish(&mut self) -> Checked {
        if self.word("svg").is_some() {
            self.flags
                .retain(|(name, _)| name != "tau" && name != "sigma");
        }
        let is_neutral = |name: &str| {
            NEUTRAL.contains(&name) || name.starts_with("max-") || name.starts_with('j')
        };
        afford(self.flags.iter().all(|(name, _)| is_neutral(name)))?;
        require(self.is_done(), "there are too many operands")
    }

    fn take(&mut self, flag: &str) -> Vec<Option<String>> {
        let taken = self.flags.extract_if(.., |(name, _)| name == flag);
        taken.map(|(_, value)| value).collect()
    }

    pub fn has(&mut self, flag: &str) -> bool {
        !self.take(flag).is_empty()
    }

    /// The value of a flag, in lower case.
    pub fn word(&mut self, flag: &str) -> Option<String> {
        Some(self.take(flag).pop()?.unwrap_or_default().to_lowercase())
    }

    /// These words as the operands of a line of their own.
    fn part(&self, words: Vec<String>) -> Self {
        Self {
            words,
            ..self.clone()
        }
    }

    pub fn value(&mut self, flag: &str) -> Checked<Option<BigInt>> {
        let word = self.take(flag).pop().map(Option::unwrap_or_default);
        word.map(|word| self.part(vec![word]).integer()).transpose()
    }

    pub fn values(&mut self, flag: &str) -> Checked<Option<Vec<BigInt>>> {
        let words = Vec::from_iter(self.take(flag).into_iter().flatten());
        (!words.is_empty())
            .then(|| self.part(words).integers())
            .transpose()
    }

    pub fn count(&mut self, flag: &str) -> Checked<Option<BigInt>> {
        let count = self.value(flag)?;
        let why = format_args!("--{flag} is negative");
        require(!count.as_ref().is_some_and(Signed::is_negative), why).map(|()| count)
    }

    pub fn modulus(&mut self) -> Checked<Option<BigInt>> {
        let m = self.value("mod")?;
        require(
            m.as_ref().is_none_or(Signed::is_positive),
            "--mod is not positive",
        )
        .map(|()| m)
    }

    fn first(
        &mut self,
        read: fn(&Context, &str) -> quadorder_calculator::Result<Integer>,
    ) -> Checked<BigInt> {
        require(!self.is_done(), "an operand is missing")?;
        let word = self.words.remove(0);
        afford(word.len() as u64 <= MOST_BITS)?;
        let n = decimal(&word).map_or_else(|| read(&self.context, &word).map(BigInt::from), Ok)?;
        afford(n.bits() <= MOST_BITS).map(|()| n)
    }

    pub fn integer(&mut self) -> Checked<BigInt> {
        self.first(Context::integer)
    }

    pub fn several<const N: usize>(&mut self) -> Checked<[BigInt; N]> {
        exactly((0..N).map(|_| self.integer()).collect::<Checked<_>>()?)
    }

    pub fn discriminant(&mut self) -> Checked<BigInt> {
        let d = self.first(Context::discriminant)?;
        afford(d.bits() <= MOST_RATIONAL_BITS).map(|()| d)
    }

    pub fn order(&mut self) -> Checked<Order> {
        Ok(Order::new(self.discriminant()?)?)
    }

    /// The remaining words, and their integers if they are all plain.
    fn rest(&mut self, most_bits: u64) -> Checked<(Vec<String>, Option<Vec<BigInt>>)> {
        let words = std::mem::take(&mut self.words);
        afford(words.iter().map(String::len).sum::<usize>() <= 1 << 20)?;
        let plain: Option<Vec<_>> = words.iter().map(|word| decimal(word)).collect();
        afford(longest(plain.iter().flatten()) <= most_bits).map(|()| (words, plain))
    }

    /// The last operand, as a line of its own.
    pub fn split_last(&mut self) -> Checked<Self> {
        require(self.words.len() > 1, "an operand is missing")?;
        let operands = input::operands(&self.words.split_off(1));
        self.words.extend(operands);
        let last = self.words.split_off(self.words.len() - 1);
        Ok(self.part(last))
    }

    /// The remaining words as one operand, which the shell may have cut up.
    pub fn joined(&mut self) -> Self {
        let operand = std::mem::take(&mut self.words).join(" ");
        self.part(vec![operand])
    }

    fn integers(&mut self) -> Checked<Vec<BigInt>> {
        let (words, plain) = self.rest(MOST_BITS)?;
        plain.map_or_else(|| Ok(exact(&self.context.integers(&words)?)), Ok)
    }

    /// The remaining integers, of which a form in any spelling is three.
    pub fn coefficients<const N: usize>(&mut self) -> Checked<[BigInt; N]> {
        let all = match self.rest(1 << 20)? {
            (_, Some(plain)) => plain,
            (words, None) => exact(&self.context.coefficients::<N>(&words, "for this command")?),
        };
        // Only an exponent, the fourth of four, may be longer.
        afford(longest(&all[..all.len().min(if N == 4 { 3 } else { N })]) <= MOST_BITS)?;
        exactly(all)
    }

    /// The remaining operands as pairs `a b`, if they are so written and as many as are `wanted`.
    fn plain_pairs(
        &mut self,
        order: &Order,
        wanted: Option<usize>,
    ) -> Checked<Result<Vec<Representation>, Vec<String>>> {
        let (words, plain) = self.rest(MOST_RATIONAL_BITS)?;
        let plain = plain.filter(|all| wanted.is_none_or(|count| all.len() == 2 * count));
        let Some((pairs, [])) = plain.as_deref().map(<[_]>::as_chunks) else {
            return Ok(Err(words));
        };
        let pair = |[a, b]: &[BigInt; 2]| Representation::new(order, a.clone(), b.clone());
        Ok(Ok(pairs.iter().map(pair).collect::<Result<_, _>>()?))
    }

    fn ideals_by(
        &mut self,
        order: &Order,
        wanted: Option<usize>,
        read: impl Fn(
            &Context,
            &quadorder::Order,
            &[String],
        ) -> quadorder_calculator::Result<Vec<quadorder::Ideal>>,
    ) -> Checked<Vec<Ideal>> {
        let words = match self.plain_pairs(order, wanted)? {
            Ok(pairs) => return Ok(pairs.iter().map(Representation::ideal).collect()),
            Err(words) => words,
        };
        let all = read(
            &self.context,
            &quadorder::Order::new(order.discriminant())?,
            &words,
        )?;
        let is_short = |ideal: &quadorder::Ideal| {
            let factor = ideal.factor();
            [ideal.a(), factor.x(), factor.z()]
                .iter()
                .all(|n| n.bits() <= MOST_RATIONAL_BITS)
        };
        afford(all.iter().all(is_short))?;
        all.iter().map(exact_ideal).collect()
    }

    pub fn ideals(&mut self, order: &Order) -> Checked<Vec<Ideal>> {
        self.ideals_by(order, None, Context::ideal_list)
    }

    pub fn exactly_ideals<const N: usize>(&mut self, order: &Order) -> Checked<[Ideal; N]> {
        exactly(self.ideals_by(order, Some(N), |context, order, words| {
            Ok(context.ideals::<N>(order, words)?.into())
        })?)
    }

    /// Primitive ideals, each in the representation that is written.
    pub fn primitive<const N: usize>(&mut self, order: &Order) -> Checked<[Representation; N]> {
        let pairs = match self.plain_pairs(order, Some(N))? {
            Ok(pairs) => pairs,
            Err(words) => {
                let fast = quadorder::Order::new(order.discriminant())?;
                let pairs = self.context.representations::<N>(&fast, &words)?;
                let words = pairs
                    .iter()
                    .flat_map(|pair| [pair.a(), pair.b()].map(Integer::to_string));
                return self.part(words.collect()).primitive(order);
            }
        };
        require(
            pairs.iter().all(Representation::is_primitive),
            "an ideal is not primitive",
        )?;
        exactly(pairs)
    }

    pub fn elements(&mut self, order: &Order) -> Checked<Vec<Number>> {
        let (words, _) = self.rest(MOST_RATIONAL_BITS)?;
        let triple = |word: &String| {
            let [x, y, z] = plain_rows(word)
                .filter(|rows| rows.len() == 1)?
                .pop()?
                .try_into()
                .ok()?;
            (!BigInt::is_zero(&z)).then(|| order.element(x, y, z))
        };
        let all: Vec<Number> = match words.iter().map(triple).collect() {
            Some(all) => all,
            None => {
                let all = self
                    .context
                    .elements(&quadorder::Order::new(order.discriminant())?, &words)?;
                let is_short = |n: &quadorder::Number| {
                    [n.x(), n.y(), n.z()].iter().all(|n| n.bits() <= MOST_BITS)
                };
                afford(all.iter().all(is_short))?;
                all.iter().map(exact_number).collect::<Checked<_>>()?
            }
        };
        let bits = all
            .iter()
            .map(|n| longest(&<[BigInt; 3]>::from(n.triple())));
        afford(bits.sum::<u64>() <= 4 * MOST_RATIONAL_BITS).map(|()| all)
    }

    pub fn exactly_elements<const N: usize>(&mut self, order: &Order) -> Checked<[Number; N]> {
        exactly(self.elements(order)?)
    }

    /// P, Q and d of (P + √d)/Q.
    pub fn surd(&mut self) -> Checked<[BigInt; 3]> {
        self.words = input::operands(&self.words);
        if let [expression] = &self.words[..] {
            let surd = input::number(expression, &self.context.input_limits)?;
            self.words.clear();
            return Ok([surd.p(), surd.q(), surd.d()].map(BigInt::from));
        }
        let [p, q] = self.several()?;
        Ok([
            p,
            q,
            if self.is_done() {
                BigInt::ZERO
            } else {
                self.integer()?
            },
        ])
    }

    /// The terms of a continued fraction before its period, and those of the period.
    pub fn expansion(&mut self) -> Checked<[Vec<BigInt>; 2]> {
        let period = self.values("period")?;
        if period.is_none()
            && let Some(whole) = input::expansion(&self.words.join(" "))?
        {
            self.words.clear();
            return Ok([whole.preperiod(), whole.period()].map(exact));
        }
        Ok([self.integers()?, period.unwrap_or_default()])
    }

    /// The unknowns, and the coefficients of ax² + bxy + cy² + dx + ey + f = 0.
    pub fn equation(&mut self) -> Checked<([char; 2], [BigInt; 6])> {
        let text = self.rest(MOST_BITS)?.0.join(" ");
        if let Some(coefficients) = plain_equation(&text) {
            return Ok((['x', 'y'], coefficients));
        }
        let (unknowns, coefficients) = input::equation(&text, &self.context.input_limits)?;
        Ok((unknowns, coefficients.map(BigInt::from)))
    }

    pub fn matrix(&mut self) -> Checked<Vec<Vec<BigInt>>> {
        let text = self.rest(MOST_BITS)?.0.join(" ");
        // A file is not part of the line, so its name is no reason to call the line invalid.
        afford(text.contains(['[', ',', ';', '\\']) || decimal(&text).is_some())?;
        let read = || {
            Ok(self
                .context
                .matrix(&text)?
                .iter()
                .map(|row| exact(row))
                .collect())
        };
        plain_rows(&text).map_or_else(read, Ok)
    }

    /// A matrix, and the integers after it.
    pub fn system(&mut self) -> Checked<(Vec<Vec<BigInt>>, Vec<BigInt>)> {
        require(!self.is_done(), "the matrix is missing")?;
        if self.words[0].starts_with('[') {
            self.words = input::operands(&self.words);
        }
        let first = self.words.remove(0);
        Ok((self.part(vec![first]).matrix()?, self.integers()?))
    }
}
