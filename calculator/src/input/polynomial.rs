//! Integers and equations, both evaluated as polynomials in two letters over the rationals.

use std::cell::RefCell;
use std::collections::BTreeMap;

use quadorder::Integer;

use super::ambiguity::refuse_lookalikes;
use super::expression::{Algebra, evaluate};
use super::pasted::{arguments, plain};
use super::spelling::Setting;
use super::token::is_blank;
use super::{Allowance, Error, Limits, Result, fail, quoted};
use crate::division::{exact_root, quotient};

/// Terms above degree 2 may cancel, as in (x + 1)³ − x³, so a few are allowed on the way.
const HIGHEST_DEGREE: u8 = 4;

/// An integer, such as -7, 10^18+3, 2**64-59, 1e12, 1_000_000 or 0xff.
pub fn integer(text: &str, limits: &Limits) -> Result<Integer> {
    integer_within(text, &Allowance::new(limits))
}

pub(super) fn integer_within(text: &str, allowance: &Allowance) -> Result<Integer> {
    if let Ok(small) = text.parse::<i64>() {
        allowance
            .limits
            .check_bits(small.unsigned_abs().checked_ilog2().unwrap_or(0).into())?;
        return Ok(small.into());
    }
    let (algebra, text) = (Polynomials { letters: None }, &plain(text));
    let value = evaluate(
        &algebra,
        ungrouped(text).as_deref().unwrap_or(text),
        allowance,
    )?;
    let not_whole = || Error::invalid(format!("{} is a fraction, not an integer", quoted(text)));
    value
        .constant()
        .filter(|_| value.denominator == 1)
        .ok_or_else(not_whole)
}

/// A polynomial of degree at most 2, or the left side of an equation less the right.
pub(super) struct Quadratic {
    /// At most two, as they first appear.
    pub letters: Vec<char>,
    /// Of x², xy, y², x, y and 1 in the numerator, where x is the first letter.
    pub coefficients: [Integer; 6],
    pub denominator: Integer,
}

impl Quadratic {
    /// The letters by the alphabet, and the coefficients for that order. A missing letter is y or x.
    pub fn ordered(mut self) -> ([char; 2], [Integer; 6]) {
        let letters = match self.letters[..] {
            [first, second] => [first, second],
            ['y'] => ['y', 'x'],
            [only] => return ([only, 'y'], self.coefficients),
            _ => ['x', 'y'],
        };
        if letters[0].to_lowercase().lt(letters[1].to_lowercase()) {
            return (letters, self.coefficients);
        }
        self.coefficients.swap(0, 2);
        self.coefficients.swap(3, 4);
        ([letters[1], letters[0]], self.coefficients)
    }
}

pub(super) fn polynomial(text: &str, allowance: &Allowance) -> Result<Quadratic> {
    let text = unwrapped(text)?;
    let algebra = Polynomials {
        letters: Some(RefCell::default()),
    };
    let Polynomial {
        mut terms,
        denominator,
    } = evaluate(&algebra, text, allowance)?;
    let letters = algebra.letters.unwrap_or_default().into_inner().into_iter();
    let letters = Vec::from_iter(letters.map(|c| {
        if "XY".contains(c) {
            c.to_ascii_lowercase()
        } else {
            c
        }
    }));
    let is_e = |c: &char| c.eq_ignore_ascii_case(&'e');
    let may_have_e =
        letters.iter().any(is_e) || matches!(letters[..], [only] if !"xy".contains(only));
    let is_scientific = |w: &[char]| {
        w[0].is_ascii_digit() && is_e(&w[1]) && "+-".contains(w[2]) && w[3].is_ascii_digit()
    };
    if may_have_e
        && let Some(at) = Vec::from_iter(text.chars())
            .windows(4)
            .position(is_scientific)
    {
        return fail(format!(
            "{}, at character {}: e is ambiguous, as a letter or a power of 10; write 2*e",
            quoted(text),
            at + 2
        ));
    }
    let powers = [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)];
    let coefficients = powers.map(|powers| terms.remove(&powers).unwrap_or_default());
    if !terms.is_empty() {
        return Err(degree_too_high().at(quoted(text)));
    }
    Ok(Quadratic {
        letters,
        coefficients,
        denominator,
    })
}

/// The equation inside another system's call, whose other arguments must ask for nothing more.
fn unwrapped(text: &str) -> Result<&str> {
    let calls = [
        "Poly",
        "solve",
        "Reduce",
        "FindInstance",
        "diophantine",
        "isolve",
    ];
    // The > of Mathematica's arrow would count as a bracket.
    if text.contains("->") {
        return fail("an option may be a condition; only one equation over the integers is read");
    }
    let all = arguments(text, &calls).unwrap_or_default();
    let Some((equation, others)) = all.split_first() else {
        return Ok(text);
    };
    let is_harmless = |argument: &&&str| {
        let (key, value) = argument.split_once('=').unwrap_or(("", argument));
        let names = value.trim_matches(|c| "[]{}()'\" ".contains(c));
        let is_unknown = |name: &str| name.trim().chars().count() <= 1;
        match key.trim() {
            "" => {
                matches!(names, "Integers" | "ZZ")
                    || names.parse::<u32>().is_ok()
                    || names.split(',').all(is_unknown)
            }
            "domain" => matches!(names, "ZZ" | "QQ"),
            key => matches!(key, "param" | "permute" | "syms" | "dict" | "solution_dict"),
        }
    };
    match others.iter().find(|argument| !is_harmless(argument)) {
        Some(other) => fail(format!(
            "{} may be a second equation or a condition; only one equation over the integers is read",
            quoted(other)
        )),
        None => Ok(equation),
    }
}

/// The unknowns of an equation, and its coefficients once it is brought to
/// ax² + bxy + cy² + dx + ey + f = 0 by moving the right side to the left and clearing denominators.
pub fn equation(text: &str, limits: &Limits) -> Result<([char; 2], [Integer; 6])> {
    Ok(polynomial(text, &Allowance::new(limits))?.ordered())
}

/// Drops the separators of 1,000,000 or 1 000 000. A single comma or space could part two numbers.
fn ungrouped(text: &str) -> Option<String> {
    let text = text.trim_matches(is_blank);
    let separator = text
        .chars()
        .find(|c| ", '’\u{a0}\u{2009}\u{202f}".contains(*c))?;
    let is_clear = text.matches(separator).count() > 1 || !matches!(separator, ',' | ' ');
    (is_clear && is_grouped(text, separator)).then(|| text.replace(separator, ""))
}

/// Whether the text is digits in groups of three.
pub(super) fn is_grouped(text: &str, separator: char) -> bool {
    let groups = text.trim_start_matches(['-', '−', '+']).split(separator);
    groups.enumerate().all(|(index, group)| {
        let shortest = if index == 0 { 1 } else { 3 };
        (shortest..=3).contains(&group.len()) && group.bytes().all(|b| b.is_ascii_digit())
    })
}

fn degree_too_high() -> Error {
    Error::invalid("the degree is above 2")
}

/// Exponents of the first letter and the second.
type Powers = (u8, u8);

/// A polynomial over the rationals, in lowest terms, with a positive denominator and no zero term.
#[derive(Clone)]
struct Polynomial {
    terms: BTreeMap<Powers, Integer>,
    denominator: Integer,
}

impl Polynomial {
    fn new(
        summands: impl IntoIterator<Item = (Powers, Integer)>,
        mut denominator: Integer,
    ) -> Self {
        let mut terms = BTreeMap::<Powers, Integer>::new();
        for (powers, coefficient) in summands {
            *terms.entry(powers).or_default() += coefficient;
        }
        terms.retain(|_, coefficient| !coefficient.is_zero());
        if denominator != 1 {
            let common = terms.values().fold(denominator.abs(), |gcd, n| gcd.gcd(n));
            let common = common * Integer::from(denominator.signum());
            for n in terms.values_mut().chain([&mut denominator]) {
                *n = quotient(n, &common);
            }
        }
        Self { terms, denominator }
    }

    /// The numerator of a constant.
    fn constant(&self) -> Option<Integer> {
        let is_constant = self.terms.keys().all(|&powers| powers == (0, 0));
        is_constant.then(|| self.terms.values().next().cloned().unwrap_or_default())
    }

    fn scaled_terms(&self, factor: &Integer) -> impl Iterator<Item = (Powers, Integer)> {
        self.terms
            .iter()
            .map(move |(&powers, n)| (powers, n * factor))
    }

    fn degree(&self) -> u8 {
        self.terms.keys().map(|(i, j)| i + j).max().unwrap_or(0)
    }
}

struct Polynomials {
    /// The letters met so far, or `None` where no letter is allowed.
    letters: Option<RefCell<Vec<char>>>,
}

impl Algebra for Polynomials {
    type Value = Polynomial;

    fn setting(&self) -> Setting {
        self.letters
            .as_ref()
            .map_or(Setting::Integer, |_| Setting::Equation)
    }

    fn constant(&self, n: Integer) -> Result<Polynomial> {
        Ok(Polynomial::new([((0, 0), n)], Integer::ONE))
    }

    fn letter(&self, letter: char) -> Result<Polynomial> {
        let Some(mut letters) = self.letters.as_ref().map(RefCell::borrow_mut) else {
            return fail(format!("the letter {letter} has no value"));
        };
        letters
            .iter()
            .try_for_each(|&own| refuse_lookalikes(own, letter))?;
        match letters[..] {
            _ if letters.contains(&letter) => {}
            [first, second] => {
                return fail(format!(
                    "the unknowns are {first} and {second}, and {letter} is a third"
                ));
            }
            _ => letters.push(letter),
        }
        let powers = if letters[0] == letter { (1, 0) } else { (0, 1) };
        Ok(Polynomial::new([(powers, Integer::ONE)], Integer::ONE))
    }

    fn root(&self, n: &Integer) -> Result<Polynomial> {
        let root = exact_root(n);
        self.constant(root.ok_or_else(|| Error::invalid("the square root is not an integer"))?)
    }

    fn add(&self, left: &Polynomial, right: &Polynomial) -> Result<Polynomial> {
        let terms = left
            .scaled_terms(&right.denominator)
            .chain(right.scaled_terms(&left.denominator));
        let denominator = &left.denominator * &right.denominator;
        Ok(Polynomial::new(terms, denominator))
    }

    fn multiply(&self, left: &Polynomial, right: &Polynomial) -> Result<Polynomial> {
        if left.degree() + right.degree() > HIGHEST_DEGREE {
            return Err(degree_too_high());
        }
        let terms = left.terms.iter().flat_map(|(&(i, j), factor)| {
            right
                .scaled_terms(factor)
                .map(move |((k, l), n)| ((i + k, j + l), n))
        });
        let denominator = &left.denominator * &right.denominator;
        Ok(Polynomial::new(terms, denominator))
    }

    fn invert(&self, value: &Polynomial) -> Result<Polynomial> {
        match value.constant() {
            None => fail("an unknown cannot be in a denominator"),
            Some(n) if n.is_zero() => fail("division by zero"),
            Some(n) => Ok(Polynomial::new([((0, 0), value.denominator.clone())], n)),
        }
    }

    fn to_fraction(&self, value: &Polynomial) -> Option<[Integer; 2]> {
        Some([value.constant()?, value.denominator.clone()])
    }

    fn bits(&self, value: &Polynomial) -> u64 {
        value
            .terms
            .values()
            .map(Integer::bits)
            .fold(value.denominator.bits(), u64::max)
    }
}
