//! What the claims of Thorup's notes are tried on, and how a report shows it.

use serde_json::Value;

use super::spelling::Spelled;
use crate::claims::inputs::{ATTEMPTS, Generator, each_with};
use crate::claims::{Inputs, Rng};

/// The inputs of a claim, with the names that a report gives them: one kind, two independent
/// kinds, or a kind of pairs.
macro_rules! inputs {
    ($name:ident in $kind:expr) => {
        $crate::claims::thorup::inputs::single($kind, stringify!($name), |value| {
            let shown = $crate::claims::thorup::spelling::Spelled::shown(value);
            $crate::claims::named(&[(stringify!($name), &shown)])
        })
    };
    ($first:ident in $kind:expr, $second:ident in $other:expr) => {
        inputs!($first, $second in $kind.with($other))
    };
    ($first:ident, $second:ident in $kind:expr) => {{
        use $crate::claims::thorup::spelling::Spelled;
        const NAMES: [&str; 2] = [stringify!($first), stringify!($second)];
        $crate::claims::thorup::inputs::double($kind, NAMES, |(first, second)| {
            let (first, second) = (Spelled::shown(first), Spelled::shown(second));
            $crate::claims::named(&[(NAMES[0], &first), (NAMES[1], &second)])
        })
    }};
}
pub(super) use inputs;

pub(super) fn single<T: Spelled>(
    kind: Kind<T>,
    name: &str,
    describe: fn(&T) -> Value,
) -> Inputs<T> {
    kind.into_inputs(name, describe)
        .typed(T::usage(name, true), |integers| T::read(integers, true))
}

pub(super) fn double<T: Spelled, U: Spelled>(
    kind: Kind<(T, U)>,
    [first, second]: [&str; 2],
    describe: fn(&(T, U)) -> Value,
) -> Inputs<(T, U)> {
    let usage = format!("{},{}", T::usage(first, false), U::usage(second, true));
    kind.into_inputs(
        &format!("{first} and {}", second.replace("_and_", ", ")),
        describe,
    )
    .typed(usage, |integers| {
        Ok((T::read(integers, false)?, U::read(integers, true)?))
    })
}

/// A family of values: the smallest, in order, and a generator of others.
pub struct Kind<T> {
    /// The values, in words.
    about: String,
    small: Box<dyn Fn() -> Vec<T> + Send + Sync>,
    seeded: Generator<T>,
}

impl<T: Clone + 'static> Kind<T> {
    pub(super) fn new<List: IntoIterator<Item = T>>(
        small: impl Fn() -> List + Send + Sync + 'static,
        seeded: impl Fn(&mut Rng) -> Option<T> + Send + Sync + 'static,
    ) -> Self {
        Self {
            about: String::new(),
            small: Box::new(move || small().into_iter().collect()),
            seeded: Box::new(seeded),
        }
    }

    /// Says in words what the values are.
    pub(super) fn about(self, words: impl Into<String>) -> Self {
        Self {
            about: words.into(),
            ..self
        }
    }

    /// Says more about the values.
    pub(super) fn and_so(self, words: &str) -> Self {
        let about = format!("{}, {words}", self.about);
        self.about(about)
    }

    /// The values that meet a condition, which `words` names.
    pub(super) fn such_that(self, words: &str, condition: fn(&T) -> bool) -> Self {
        let (small, seeded) = (self.small, self.seeded);
        // Drawing again here keeps a pair of rare kinds from being rarer still.
        let draw = move |rng: &mut Rng| (0..ATTEMPTS).find_map(|_| seeded(rng).filter(condition));
        Self::new(move || small().into_iter().filter(condition), draw)
            .about(format!("{} ({words})", self.about))
    }

    /// The same small values, with each seeded one changed.
    pub(super) fn varied(
        self,
        change: impl Fn(T, &mut Rng) -> Option<T> + Send + Sync + 'static,
    ) -> Self {
        Self::new(self.small, move |rng| change((self.seeded)(rng)?, rng)).about(self.about)
    }

    /// Each value with each of another kind.
    pub(super) fn with<U: Clone + 'static>(self, other: Kind<U>) -> Kind<(T, U)> {
        let pairs = move || {
            let seconds = (other.small)();
            each_with((self.small)(), |_| seconds.clone())
        };
        let draw = move |rng: &mut Rng| Some(((self.seeded)(rng)?, (other.seeded)(rng)?));
        Kind::new(pairs, draw).about(format!("{}; with {}", self.about, other.about))
    }

    /// Each value with each of the partners that are made for it.
    pub(super) fn with_own<U: Clone + 'static>(
        self,
        words: &str,
        partners: fn(&T) -> Vec<U>,
    ) -> Kind<(T, U)> {
        let one = move |rng: &mut Rng| {
            let choices = each_with(vec![(self.seeded)(rng)?], partners);
            (!choices.is_empty()).then(|| rng.pick(&choices))
        };
        Kind::new(move || each_with((self.small)(), partners), one)
            .about(format!("{}; each with {words}", self.about))
    }

    fn into_inputs(self, names: &str, describe: fn(&T) -> Value) -> Inputs<T> {
        let about = format!("{names}: {}.", self.about);
        Inputs::new(describe, self.small)
            .seeded(self.seeded)
            .about(about)
    }
}
