//! Orders, ideals, elements and lists as operands, with the hints that teach how to write them.

use quadorder::{ErrorKind, Ideal, Integer, Limit, Number, Order, Representation};

use crate::input::{self, NamedOrder, Written};
use crate::notation::counted;
use crate::{Context, Error, Result};

/// The help for an operand that is an ideal.
pub const IDEAL_HELP: &str =
    "`a b` for [a, (b + √D)/2], or as in the paper: '[7, 16+√473]', or a form: '(7, -32, -31)'";

/// Hints repeat an operand only if it is about this short.
const SHOWN_BITS: u64 = 200;

impl Context {
    /// A discriminant: an integer, or the name of an order such as `Q(√-5)` or `x^2+21`.
    pub fn discriminant(&self, text: &str) -> Result<Integer> {
        let text = self.operands.word(text);
        self.integer(text).or_else(|error| {
            let bare = ["D=", "d=", "D =", "Δ=", "Δ =", "O_"]
                .iter()
                .find_map(|name| text.strip_prefix(name));
            let error = match bare.map_or(Err(error), |bare| self.integer(bare)) {
                Ok(discriminant) => return Ok(discriminant),
                Err(error) => error,
            };
            match input::named_order(text, &self.input_limits) {
                Some(named) => self.discriminant_of(named.map_err(|error| error.at(text.trim()))?),
                None if text.contains('√') || text.contains("sqrt") => {
                    Err(error.hint("name the order as Z[√d] or Q(√d), or give its discriminant"))
                }
                None => Err(error),
            }
        })
    }

    fn discriminant_of(&self, named: NamedOrder) -> Result<Integer> {
        let maximal = |order: &Order| order.maximal_order(&self.budget);
        let order = match named {
            NamedOrder::Itself(order) => order,
            NamedOrder::Field(order) => maximal(&order)?,
            NamedOrder::Label(order) if maximal(&order)? == order => order,
            NamedOrder::Label(_) => {
                return Err(Error::invalid(
                    "no field has this label: its discriminant is not fundamental",
                ));
            }
        };
        Ok(order.discriminant().clone())
    }

    /// The order of a discriminant of either sign.
    pub fn order(&self, text: &str) -> Result<Order> {
        let discriminant = self.discriminant(text)?;
        Order::new(&discriminant).map_err(|error| {
            let hint = match discriminant.bits() {
                ..=SHOWN_BITS => format!("Z[√{discriminant}] has D = {}", &discriminant * 4),
                _ => "Z[√d] has D = 4d".to_owned(),
            };
            Error::from(error).hint_if(ErrorKind::NotADiscriminant, hint)
        })
    }

    /// The order of a D > 0; `otherwise` says what serves for D < 0.
    pub fn real_order(&self, text: &str, otherwise: &str) -> Result<Order> {
        let order = self.order(text)?;
        if order.is_real() {
            return Ok(order);
        }
        let message = "D is negative, and this command needs a real order, D > 0";
        Err(Error::invalid(message).hint(otherwise))
    }

    /// Exactly `N` ideals, primitive or not.
    pub fn ideals<const N: usize>(&self, order: &Order, words: &[String]) -> Result<[Ideal; N]> {
        exactly(self.read(order, words, Some(N), false, Written::ideal)?)
    }

    /// One ideal, whose class is meant.
    pub fn ideal_class(&self, order: &Order, words: &[String]) -> Result<Ideal> {
        let [ideal] = exactly(self.read(order, words, Some(1), true, Written::ideal)?)?;
        Ok(ideal)
    }

    /// Any number of ideals, primitive or not.
    pub fn ideal_list(&self, order: &Order, words: &[String]) -> Result<Vec<Ideal>> {
        self.read(order, words, None, false, Written::ideal)
    }

    /// Exactly `N` primitive ideals, each in the representation that was written.
    pub fn representations<const N: usize>(
        &self,
        order: &Order,
        words: &[String],
    ) -> Result<[Representation; N]> {
        let hint = "`quadorder ideal` takes every ideal: see its `show`, `equivalent` and `extend`";
        let read = self.read(order, words, Some(N), true, Written::representation);
        exactly(read.map_err(|error| error.hint_if(ErrorKind::NotPrimitive, hint))?)
    }

    /// The integers in some words: `1 2 3`, `1,2,3`, `(1, 2, 3)`, or `[1, 2; 3, 4]` read by rows.
    pub fn integers(&self, words: &[String]) -> Result<Vec<Integer>> {
        if let Some(integers) = self.decimals(words) {
            return Ok(integers);
        }
        let mut integers = Vec::new();
        for operand in self.parted(words) {
            let inner = input::enclosed(&operand, "(", ")").filter(|inner| inner.contains(','));
            let list = inner.unwrap_or(&operand);
            if list.contains([',', ';', '[']) {
                let list = list.trim_end().trim_end_matches(',');
                integers.extend(input::matrix(list, &self.input_limits)?.concat());
            } else {
                integers.push(self.integer(list)?);
            }
        }
        Ok(integers)
    }

    /// Exactly `N` [`integers`](Self::integers), which `what` names. A form in any spelling is three.
    pub fn coefficients<const N: usize>(
        &self,
        words: &[String],
        what: &str,
    ) -> Result<[Integer; N]> {
        if let Some(Ok(integers)) = self.decimals(words).map(Vec::try_into) {
            return Ok(integers);
        }
        let mut integers = Vec::new();
        for operand in self.parted(words) {
            match input::form(&operand, &self.input_limits)? {
                Some(form) => integers.extend(form),
                None => integers.extend(self.integers(&[operand])?),
            }
        }
        let found = integers.len();
        let message = |_| format!("expected {N} integers, {what}, but found {found}");
        integers.try_into().map_err(message).map_err(Error::invalid)
    }

    /// Elements of the order's field.
    pub fn elements(&self, order: &Order, words: &[String]) -> Result<Vec<Number>> {
        let words = self.operands.words(words);
        input::elements(words, order, &self.input_limits)
    }

    /// Refuses a list that is too long to print. An item counts once more for every 256 bits.
    pub fn check_list(&self, what: &str, length: u64, bits: u64) -> Result<()> {
        let most = self.budget.limit(Limit::Items) / (1 + bits / 256);
        if length <= most {
            return Ok(());
        }
        let message = format!("{what} has {length} entries; the limit is {most} of this size");
        Err(Error::limit(Limit::Items, message))
    }

    /// The first `count` pairs of a sequence, refused if so many of their size are too much to print.
    pub fn first_pairs(
        &self,
        count: u64,
        pairs: impl Iterator<Item = quadorder::Result<[Integer; 2]>>,
        mut emit: impl FnMut([Integer; 2]) -> Result<()>,
    ) -> Result<()> {
        (0..count).zip(pairs).try_for_each(|(_, pair)| {
            let pair = pair?;
            self.check_list("the list", count, pair[0].bits().max(pair[1].bits()))?;
            emit(pair)
        })
    }

    fn decimals(&self, words: &[String]) -> Option<Vec<Integer>> {
        let words = self.operands.words(words);
        words.iter().map(|word| self.decimal(word)).collect()
    }

    fn read<T>(
        &self,
        order: &Order,
        words: &[String],
        wanted: Option<usize>,
        is_class: bool,
        convert: fn(&Written, &Order) -> quadorder::Result<T>,
    ) -> Result<Vec<T>> {
        let words = self.operands.words(words);
        let pair = |[a, b]: &[Integer; 2]| Written::Pair(a.clone(), b.clone());
        let written = match self.decimals(words).as_deref().map(<[_]>::as_chunks) {
            // Six integers may be two forms.
            Some((pairs, [])) if pairs.len() % 3 != 0 => pairs.iter().map(pair).collect(),
            _ => input::ideals(words, order, wanted, &self.input_limits)?,
        };
        if is_class {
            written.iter().try_for_each(Written::refuse_other_form)?;
        }
        let convert = |written| convert(written, order).map_err(|e| explained(e, written, order));
        written.iter().map(convert).collect()
    }
}

fn exactly<T, const N: usize>(ideals: Vec<T>) -> Result<[T; N]> {
    ideals.try_into().map_err(|found: Vec<T>| {
        let wanted = counted(N as u64, "ideal");
        Error::invalid(format!("expected {wanted}, found {}", found.len()))
            .hint(format!("an ideal is {IDEAL_HELP}"))
    })
}

/// Adds a hint for the commonest slip, which is to take b from [a, b + √(D/4)] without doubling it.
fn explained(error: quadorder::Error, written: &Written, order: &Order) -> Error {
    let error = Error::from(error);
    let Written::Pair(a, b) = written else {
        return error;
    };
    let doubled: Integer = b * 2;
    if a.bits().max(b.bits()) > SHOWN_BITS || Ideal::new(order, a, &doubled).is_err() {
        return error;
    }
    let hint = format!("`a b` is [a, (b + √D)/2], so [{a}, {b} + √(D/4)] is `{a} {doubled}`");
    error.hint_if(ErrorKind::NotAnIdeal, hint)
}
