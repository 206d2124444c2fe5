//! What a claim is tried on.

use std::fmt::Display;

use num_bigint::BigInt;
use serde_json::Value;

use super::Rng;
use super::integers::{Integers, Misread};

type Shared<T> = Box<dyn Fn() -> T + Send + Sync>;
pub(super) type Generator<I> = Box<dyn Fn(&mut Rng) -> Option<I> + Send + Sync>;
type Reader<I> = Box<dyn Fn(&mut Integers) -> Result<I, Misread> + Send + Sync>;

/// A generator that keeps refusing is given up on, and its case counts as skipped.
pub(super) const ATTEMPTS: usize = 100;

/// The inputs of a claim: an exhaustive small range, and a generator of seeded large ones.
pub struct Inputs<I> {
    pub(super) describe: fn(&I) -> Value,
    pub(super) small: Shared<Vec<I>>,
    generator: Option<Generator<I>>,
    cost: usize,
    /// The inputs, in words.
    pub(super) about: String,
    /// The names of the integers that spell an input, and how they are read.
    reader: Option<(String, Reader<I>)>,
}

impl<I> Inputs<I> {
    /// The small inputs, smallest first, since the first that fails is the one reported.
    /// `describe` writes an input as a JSON object; see [`named`].
    pub fn new<List: IntoIterator<Item = I>>(
        describe: fn(&I) -> Value,
        small: impl Fn() -> List + Send + Sync + 'static,
    ) -> Self {
        let small = Box::new(move || small().into_iter().collect());
        Self {
            describe,
            small,
            generator: None,
            cost: 1,
            about: String::new(),
            reader: None,
        }
    }

    /// Adds seeded inputs. The generator may return `None` to be called again.
    #[must_use]
    pub fn seeded(self, generator: impl Fn(&mut Rng) -> Option<I> + Send + Sync + 'static) -> Self {
        Self {
            generator: Some(Box::new(generator)),
            ..self
        }
    }

    /// Marks the seeded inputs as costly: a run takes one for every `cost` > 0 cases asked for.
    #[must_use]
    pub(crate) fn costing(self, cost: usize) -> Self {
        Self { cost, ..self }
    }

    /// Says in words what the inputs are.
    #[must_use]
    pub(crate) fn about(self, words: impl Into<String>) -> Self {
        Self {
            about: words.into(),
            ..self
        }
    }

    /// Lets a user give an input, as the integers that `usage` names.
    #[must_use]
    pub(crate) fn typed(
        self,
        usage: impl Into<String>,
        reader: impl Fn(&mut Integers) -> Result<I, Misread> + Send + Sync + 'static,
    ) -> Self {
        Self {
            reader: Some((usage.into(), Box::new(reader))),
            ..self
        }
    }

    pub(super) fn usage(&self) -> Option<String> {
        self.reader.as_ref().map(|(usage, _)| usage.clone())
    }

    /// The input that the integers spell, or why they spell none.
    pub(super) fn read(&self, integers: &[BigInt]) -> Result<I, String> {
        let (usage, reader) = self.reader.as_ref().ok_or("it takes no input")?;
        let mut integers = Integers(integers);
        match reader(&mut integers) {
            Ok(input) if integers.left() == 0 => Ok(input),
            Ok(_) | Err(Misread::Count) => Err(format!("its input is {usage}")),
            Err(Misread::Invalid(cause)) => Err(format!("{cause} (its input is {usage})")),
        }
    }

    pub(super) fn seeded_count(&self, cases: usize) -> usize {
        if self.generator.is_some() {
            cases.div_ceil(self.cost)
        } else {
            0
        }
    }

    pub(super) fn generate(&self, rng: &mut Rng) -> Option<I> {
        let generator = self.generator.as_ref()?;
        (0..ATTEMPTS).find_map(|_| generator(rng))
    }
}

impl Inputs<()> {
    /// The one empty input of a worked example.
    pub fn example() -> Self {
        Self::new(|()| named(&[]), || [()]).about("The values that the source prints.")
    }
}

/// Each of the first with each of its seconds.
pub(super) fn each_with<A: Clone, B, Seconds: IntoIterator<Item = B>>(
    firsts: Vec<A>,
    seconds: impl Fn(&A) -> Seconds,
) -> Vec<(A, B)> {
    let with_seconds = |first: A| {
        seconds(&first)
            .into_iter()
            .map(move |second| (first.clone(), second))
    };
    firsts.into_iter().flat_map(with_seconds).collect()
}

/// A JSON object of named values, each written as a string.
pub fn named(fields: &[(&str, &dyn Display)]) -> Value {
    fields
        .iter()
        .map(|(name, value)| (*name, value.to_string()))
        .collect()
}

/// An input as `D = 5, a = 1, b = 1`.
pub(super) fn describe_input(input: &Value) -> String {
    let join = |parts: Vec<String>| parts.join(", ");
    match input {
        Value::String(text) => text.clone(),
        Value::Array(items) => format!("[{}]", join(items.iter().map(describe_input).collect())),
        Value::Object(fields) if fields.is_empty() => "the printed values".to_owned(),
        Value::Object(fields) => join(
            fields
                .iter()
                .map(|(name, v)| format!("{name} = {}", describe_input(v)))
                .collect(),
        ),
        other => other.to_string(),
    }
}
