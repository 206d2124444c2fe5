//! What a command returns: typed fields, from which its JSON and its text are both derived.
//!
//! Only the form that was asked for is written, so a huge integer is converted to decimal once.

use std::cell::Cell;
use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

use quadorder::{Assumptions, Integer, Proof};
use serde::ser::{Error as _, SerializeSeq};
use serde::{Serialize, Serializer};

use crate::failure::{Failure, Result};
use crate::notation::joined;

/// Declares a struct, fills it, and makes it an [`Answer`]. serde derives the JSON. The text is a
/// format string or a function of the formatter, and sees the fields and nothing else.
macro_rules! answer {
    ({ $($(#[$serde:meta])* $key:ident: $Type:ty $(= $value:expr)?),* $(,)? }
        => |$f:ident| $text:expr
    ) => {{
        #[derive(serde::Serialize)]
        struct Fields { $($(#[$serde])* $key: $Type),* }

        impl std::fmt::Display for Fields {
            #[allow(unused_variables, reason = "the text need not show every field")]
            fn fmt(&self, $f: &mut std::fmt::Formatter) -> std::fmt::Result {
                let Self { $($key),* } = self;
                $text
            }
        }
        $crate::answer::Answer::new(Fields { $($key $(: $value)?),* })
    }};
    ($fields:tt => $($format:tt)*) => { answer!($fields => |f| writeln!(f, $($format)*)) };
}

pub(crate) use answer;

/// One JSON object, or some lines of text.
pub struct Answer {
    pub parts: Vec<Box<dyn Part>>,
    /// If it states its proof even when unconditional: after which part, and in which column.
    proof_place: Option<(usize, usize)>,
}

/// Some of the fields of an answer.
pub trait Part: Display {
    fn write_json(&self, sink: &mut dyn Write, members: Members) -> serde_json::Result<()>;
}

impl<T: Serialize + Display> Part for T {
    fn write_json(&self, sink: &mut dyn Write, members: Members) -> serde_json::Result<()> {
        self.serialize(&mut serde_json::Serializer::with_formatter(sink, members))
    }
}

impl Answer {
    pub fn new(fields: impl Part + 'static) -> Self {
        let (parts, proof_place) = (vec![Box::new(fields) as _], None);
        Self { parts, proof_place }
    }

    /// Appends the fields of `more`, if there is any.
    pub fn and(mut self, more: impl Into<Option<Self>>) -> Self {
        self.parts
            .extend(more.into().into_iter().flat_map(|more| more.parts));
        self
    }

    /// States `proof` here, whether or not GRH was assumed, in the text at `column`. Call it on the
    /// whole answer, not on one given to [`and`](Self::and).
    pub fn with_proof(mut self, column: usize) -> Self {
        self.proof_place = Some((self.parts.len(), column));
        self
    }

    /// Adds what the library assumed for it. Every answer passes through here.
    pub fn resting_on(mut self, assumed: &Assumptions) -> Self {
        let last = (assumed.proof() != Proof::Unconditional).then_some((self.parts.len(), 7));
        if let Some((place, column)) = self.proof_place.or(last) {
            let proof = assumed.proof().to_string();
            let proof = answer!({ proof: String, #[serde(skip)] column: usize }
                => "{:column$}{}", "proof", proof.replace("grh", "assumes GRH"));
            self.parts.splice(place..place, proof.parts);
        }
        self.and(probable_primes(assumed))
    }
}

pub fn probable_primes(assumed: &Assumptions) -> Option<Answer> {
    let probable_primes = assumed.probable_primes();
    (!probable_primes.is_empty()).then(|| {
        answer!({ probable_primes: Vec<Integer> } =>
        "assumes that these probable primes (Baillie-PSW) are prime: {}",
        joined(probable_primes, ", "))
    })
}

/// Writes a struct as further members of the answer's one object, which it opens if need be.
pub struct Members<'a> {
    pub is_open: &'a mut bool,
    pub depth: usize,
}

impl serde_json::ser::Formatter for Members<'_> {
    fn begin_object<W: ?Sized + Write>(&mut self, sink: &mut W) -> io::Result<()> {
        self.depth += 1;
        sink.write_all(if self.depth > 1 { b"{" } else { b"" })
    }

    fn end_object<W: ?Sized + Write>(&mut self, sink: &mut W) -> io::Result<()> {
        self.depth -= 1;
        sink.write_all(if self.depth > 0 { b"}" } else { b"" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, sink: &mut W, first: bool) -> io::Result<()> {
        sink.write_all(match std::mem::replace(self.is_open, true) {
            false => b"{",
            true if first && self.depth > 1 => b"",
            true => b",",
        })
    }
}

thread_local! {
    /// Why an answer broke off, which the errors of `fmt` and of serde cannot carry.
    pub static INTERRUPTION: Cell<Option<Failure>> = const { Cell::new(None) };
}

type Emit<'a, T> = &'a mut dyn FnMut(T) -> Result<()>;
type Producer<T> = Box<dyn Fn(Emit<T>) -> Result<()>>;

/// A list of any length, computed as it is written: a JSON array, or a line for each item.
pub struct Stream<T>(Producer<T>);

impl<T> Stream<T> {
    /// `produce` emits the items in turn. If it fails, the answer breaks off there.
    pub fn new(produce: impl Fn(Emit<T>) -> Result<()> + 'static) -> Self {
        Self(Box::new(produce))
    }

    pub fn of(items: impl Iterator<Item = T> + 'static) -> Self {
        let items = std::cell::RefCell::new(items);
        Self::new(move |emit| items.borrow_mut().try_for_each(emit))
    }

    /// Whether every item was produced and written. If not, [`INTERRUPTION`] says why.
    fn write_each(&self, mut write: impl FnMut(T) -> bool) -> bool {
        let unwritten = || Failure::invalid("an item cannot be written");
        let result = self.0(&mut |item| write(item).then_some(()).ok_or_else(unwritten));
        let interrupt = |failure| INTERRUPTION.set(INTERRUPTION.take().or(Some(failure)));
        result.map_err(interrupt).is_ok()
    }

    pub fn lines(
        &self,
        f: &mut Formatter,
        line: fn(&mut Formatter, T) -> fmt::Result,
    ) -> fmt::Result {
        let whole = self.write_each(|item| line(f, item).and_then(|()| writeln!(f)).is_ok());
        whole.then_some(()).ok_or(fmt::Error)
    }
}

impl<T: Display> Display for Stream<T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.lines(f, |f, item| item.fmt(f))
    }
}

impl<T: Serialize> Serialize for Stream<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(None)?;
        let whole = self.write_each(|item| list.serialize_element(&item).is_ok());
        // Closed in any case, so that an `error` key can follow.
        let closed = list.end()?;
        whole
            .then_some(closed)
            .ok_or_else(|| S::Error::custom("interrupted"))
    }
}
