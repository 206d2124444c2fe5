//! The working of a predicate: what it names, supposes and concludes.
//!
//! A predicate passes its objects through [`named`], and its clauses through [`supposed`] and
//! [`that`]. Each returns its argument, so the predicate reads as if they were not there. Only
//! inside [`Verdict::traced`] do they leave a record, and only inside [`Verdict::falsified`] is an
//! object exchanged for a wrong one.

use std::cell::RefCell;

use super::Verdict;
use super::quantity::Quantity;

/// The working of one call, each list in the order of first mention.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// Each name with the values that it took.
    pub quantities: Vec<(String, Vec<String>)>,
    /// Each clause of the hypothesis, and whether it was met every time.
    pub hypotheses: Vec<(&'static str, bool)>,
    /// Each clause of the conclusion, and whether it was true every time.
    pub conclusions: Vec<(&'static str, bool)>,
    /// The names that [`Verdict::falsified`] takes.
    pub objects: Vec<String>,
}

enum Watch {
    Record(Trace),
    Falsify { name: String, way: usize },
}

thread_local! {
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

/// Ends the watch, also when the predicate panics.
struct EndOfWatch;

impl Drop for EndOfWatch {
    fn drop(&mut self) {
        WATCH.set(None);
    }
}

fn watching<T>(watch: Watch, predicate: impl FnOnce() -> T) -> (T, Option<Watch>) {
    let _end = EndOfWatch;
    WATCH.set(Some(watch));
    (predicate(), WATCH.take())
}

/// For the audit crate, and no part of the stable interface.
#[doc(hidden)]
impl Verdict {
    /// The most wrong values that an object has.
    pub const WAYS_TO_FALSIFY: usize = 4;

    /// Runs a predicate, and returns its working too.
    pub fn traced<T>(predicate: impl FnOnce() -> T) -> (T, Trace) {
        match watching(Watch::Record(Trace::default()), predicate) {
            (outcome, Some(Watch::Record(trace))) => (outcome, trace),
            (outcome, _) => (outcome, Trace::default()),
        }
    }

    /// Runs a predicate with the object of this name exchanged for its `way`-th wrong value.
    pub fn falsified<T>(name: &str, way: usize, predicate: impl FnOnce() -> T) -> T {
        let name = name.to_owned();
        watching(Watch::Falsify { name, way }, predicate).0
    }
}

fn record(entry: impl FnOnce(&mut Trace)) {
    // The watch is out of its cell meanwhile, so that an entry may compute what it likes.
    if WATCH.with_borrow(|watch| matches!(watch, Some(Watch::Record(_))))
        && let Some(Watch::Record(mut trace)) = WATCH.take()
    {
        entry(&mut trace);
        WATCH.set(Some(Watch::Record(trace)));
    }
}

/// An object that the conclusion speaks of, under the source's name for it.
pub(crate) fn named<T: Quantity>(name: &str, object: T) -> T {
    shown(name, || object.written());
    record(|trace| {
        if !trace.objects.iter().any(|known| known == name) {
            trace.objects.push(name.to_owned());
        }
    });
    let way = WATCH.with_borrow(|watch| match watch {
        Some(Watch::Falsify { name: chosen, way }) if chosen == name => Some(*way),
        _ => None,
    });
    way.and_then(|way| object.wrong_values().into_iter().nth(way))
        .unwrap_or(object)
}

/// A quantity that is only there to be read. It decides nothing.
pub(crate) fn shown(name: &str, value: impl FnOnce() -> String) {
    record(|Trace { quantities, .. }| {
        match quantities.iter_mut().find(|(known, _)| known == name) {
            Some((_, values)) => values.push(value()),
            None => quantities.push((name.to_owned(), vec![value()])),
        }
    });
}

fn add_clause(clauses: &mut Vec<(&'static str, bool)>, words: &'static str, truth: bool) {
    match clauses.iter_mut().find(|(known, _)| *known == words) {
        Some((_, always)) => *always &= truth,
        None => clauses.push((words, truth)),
    }
}

/// A clause of the hypothesis.
pub(crate) fn supposed(words: &'static str, met: bool) -> bool {
    record(|trace| add_clause(&mut trace.hypotheses, words, met));
    met
}

/// A clause of the conclusion.
pub(crate) fn that(words: &'static str, truth: bool) -> bool {
    record(|trace| add_clause(&mut trace.conclusions, words, truth));
    truth
}
