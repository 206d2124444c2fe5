//! What a command returns: typed fields, from which its JSON and its text are both derived.
//!
//! Only the form that was asked for is written, so a huge integer is converted to decimal once.

use std::cell::Cell;
use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

use quadorder::{Assumptions, Integer, Proof};
use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use crate::notation::joined;
use crate::{Error, Result};

/// Declares a struct, fills it, and makes it an [`Answer`]. serde derives the JSON. The text is a
/// format string or a function of the formatter, and sees the fields and nothing else.
#[doc(hidden)]
#[macro_export]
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
        $crate::Answer::new(Fields { $($key $(: $value)?),* })
    }};
    ($fields:tt => $($format:tt)*) => { answer!($fields => |f| writeln!(f, $($format)*)) };
}

/// The answer to a question, which can be written as one JSON object or as lines of text.
///
/// A long list is computed as it is written. So writing uses the answer up, and can still fail,
/// which leaves the text cut short.
///
/// ```
/// let answer = quadorder_calculator::Calculator::default().ask("unit 1892")?;
/// assert_eq!(answer.into_text()?, "η = 87 + 4√473\nnorm +1\n");
/// # Ok::<(), quadorder_calculator::Error>(())
/// ```
pub struct Answer {
    parts: Vec<Box<dyn Part>>,
    /// If it states its proof even when unconditional: after which part, and in which column.
    proof_place: Option<(usize, usize)>,
    /// Read only once the parts are written, since computing a list may add to them.
    pub(crate) assumptions: Option<Assumptions>,
    pub(crate) picture: Option<String>,
}

/// Some of the fields of an answer.
pub trait Part: Display {
    fn write_json(&self, sink: &mut dyn Write, object: &mut JsonObject) -> io::Result<()>;
}

impl<T: Serialize + Display> Part for T {
    fn write_json(&self, sink: &mut dyn Write, object: &mut JsonObject) -> io::Result<()> {
        Ok(self.serialize(&mut serde_json::Serializer::with_formatter(sink, object))?)
    }
}

impl Answer {
    /// The JSON object, on one line and without a line break.
    pub fn into_json(self) -> Result<String> {
        collected(|bytes| self.write_json(bytes))
    }

    /// The text for people. Each line ends with a line break.
    pub fn into_text(self) -> Result<String> {
        collected(|bytes| self.write_text(bytes))
    }

    /// Writes [the JSON object](Self::into_json) in many small pieces, without holding it whole.
    pub fn write_json(self, mut sink: impl Write) -> Result<()> {
        JsonObject::default().extend(&mut sink, self)?;
        Ok(sink.write_all(b"}")?)
    }

    /// Writes [the text](Self::into_text) in many small pieces, without holding it whole.
    pub fn write_text(self, mut sink: impl Write) -> Result<()> {
        self.write_parts(|part| write!(sink, "{part}"))
    }

    /// The SVG picture that `cycle --svg NAME` asks for. The calculator ignores the name.
    pub fn picture(&self) -> Option<&str> {
        self.picture.as_deref()
    }

    #[doc(hidden)]
    pub fn new(fields: impl Part + 'static) -> Self {
        Self {
            parts: vec![Box::new(fields)],
            proof_place: None,
            assumptions: None,
            picture: None,
        }
    }

    /// Appends the fields of `more`, if there is any.
    #[doc(hidden)]
    pub fn and(mut self, more: impl Into<Option<Self>>) -> Self {
        let more = more.into().into_iter();
        self.parts.extend(more.flat_map(|more| more.parts));
        self
    }

    /// States `proof` here, whether or not GRH was assumed, in the text at `column`. Call it on the
    /// whole answer, not on one given to [`and`](Self::and).
    pub(crate) fn with_proof(mut self, column: usize) -> Self {
        self.proof_place.get_or_insert((self.parts.len(), column));
        self
    }

    /// Adds what the library assumed for it.
    pub(crate) fn resting_on(mut self, assumed: &Assumptions) -> Self {
        let last = (assumed.proof() != Proof::Unconditional).then_some((self.parts.len(), 7));
        if let Some((place, column)) = self.proof_place.or(last) {
            let proof = assumed.proof().to_string();
            let proof = answer!({ proof: String, #[serde(skip)] column: usize }
                => "{:column$}{}", "proof", proof.replace("grh", "assumes GRH"));
            self.parts.splice(place..place, proof.parts);
        }
        self.assumptions = Some(assumed.clone());
        self
    }

    fn write_parts(self, mut write: impl FnMut(&dyn Part) -> io::Result<()>) -> Result<()> {
        self.parts
            .iter()
            .try_for_each(|part| whole(write(&**part)))?;
        let primes = self.assumptions.as_ref().and_then(probable_primes);
        primes.map_or(Ok(()), |primes| whole(write(&*primes.parts[0])))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.debug_struct("Answer").finish_non_exhaustive()
    }
}

fn collected(write: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes).map(|()| String::from_utf8(bytes).unwrap_or_default())
}

/// The key `probable_primes`, if any number was taken to be prime.
pub fn probable_primes(assumed: &Assumptions) -> Option<Answer> {
    let probable_primes = assumed.probable_primes();
    (!probable_primes.is_empty()).then(|| {
        answer!({ probable_primes: Vec<Integer> } =>
        "assumes that these probable primes (Baillie-PSW) are prime: {}",
        joined(probable_primes, ", "))
    })
}

/// A JSON object that is being written. Its first key opens it, and the caller closes it.
#[derive(Clone, Copy, Default)]
pub struct JsonObject {
    /// Whether it has a key yet.
    pub is_open: bool,
    depth: usize,
}

impl JsonObject {
    /// Writes the fields of an answer as further members.
    pub fn extend(&mut self, sink: &mut dyn Write, answer: Answer) -> Result<()> {
        answer.write_parts(|part| part.write_json(sink, self))
    }

    /// Writes one more member.
    pub fn field(&mut self, sink: &mut dyn Write, key: &str, value: impl Serialize) -> Result<()> {
        let mut serializer = serde_json::Serializer::with_formatter(sink, self);
        whole(serializer.collect_map([(key, value)]).map_err(Into::into))
    }
}

impl serde_json::ser::Formatter for &mut JsonObject {
    fn begin_object<W: ?Sized + Write>(&mut self, sink: &mut W) -> io::Result<()> {
        self.depth += 1;
        sink.write_all(if self.depth > 1 { b"{" } else { b"" })
    }

    fn end_object<W: ?Sized + Write>(&mut self, sink: &mut W) -> io::Result<()> {
        self.depth -= 1;
        sink.write_all(if self.depth > 0 { b"}" } else { b"" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, sink: &mut W, first: bool) -> io::Result<()> {
        sink.write_all(match std::mem::replace(&mut self.is_open, true) {
            false => b"{",
            true if first && self.depth > 1 => b"",
            true => b",",
        })
    }
}

thread_local! {
    /// Why a [`Stream`] broke off, which the errors of `fmt` and of serde cannot carry.
    static INTERRUPTION: Cell<Option<Error>> = const { Cell::new(None) };
}

/// The outcome of writing, which fails also if a stream broke off.
fn whole(written: io::Result<()>) -> Result<()> {
    let interruption = INTERRUPTION.take();
    written?;
    interruption.map_or(Ok(()), Err)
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

    /// The items of an iterator.
    pub fn of(items: impl Iterator<Item = T> + 'static) -> Self {
        let items = std::cell::RefCell::new(items);
        Self::new(move |emit| items.borrow_mut().try_for_each(emit))
    }

    /// Gives each item to `write`. An error of the producer is left in [`INTERRUPTION`], and the
    /// list ends there in good order, so that an `error` key can follow it.
    fn write_each<E>(&self, mut write: impl FnMut(T) -> Result<(), E>) -> Result<(), E> {
        let mut written = Ok(());
        let produced = self.0(&mut |item| {
            written = write(item);
            written.as_ref().copied().map_err(|_| Error::invalid(""))
        });
        written.map(|()| INTERRUPTION.set(INTERRUPTION.take().or(produced.err())))
    }

    /// Writes a line for each item.
    pub fn lines(
        &self,
        f: &mut Formatter,
        line: fn(&mut Formatter, T) -> fmt::Result,
    ) -> fmt::Result {
        self.write_each(|item| line(f, item).and_then(|()| writeln!(f)))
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
        self.write_each(|item| list.serialize_element(&item))?;
        list.end()
    }
}
