//! What a claim is tried on.

use std::fmt::Display;

use serde_json::Value;

use super::Rng;

type Shared<T> = Box<dyn Fn() -> T + Send + Sync>;
type Generator<I> = Box<dyn Fn(&mut Rng) -> Option<I> + Send + Sync>;

/// A generator that keeps refusing is given up on, and its case is not counted.
const ATTEMPTS: usize = 100;

/// The inputs of a claim: an exhaustive small range, and a generator of seeded large ones.
pub struct Inputs<I> {
    pub(super) describe: fn(&I) -> Value,
    pub(super) small: Shared<Vec<I>>,
    generator: Option<Generator<I>>,
    cost: usize,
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

    /// Marks the seeded inputs as costly: a run takes one for every `cost` cases asked for.
    #[must_use]
    pub(crate) fn costing(self, cost: usize) -> Self {
        Self {
            cost: cost.max(1),
            ..self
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
        Self::new(|()| named(&[]), || [()])
    }
}

/// A JSON object of named values, each written as a string.
pub fn named(fields: &[(&str, &dyn Display)]) -> Value {
    fields
        .iter()
        .map(|(name, value)| (*name, value.to_string()))
        .collect()
}
