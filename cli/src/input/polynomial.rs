//! Integers and equations, both evaluated as polynomials in x and y over the rationals.

use std::collections::BTreeMap;

use quadorder::Integer;

use super::allowance::Allowance;
use super::error::{InputError, Limits, Result, fail, quoted};
use super::expression::{Algebra, evaluate};
use super::token::is_blank;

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
    let algebra = Polynomials { unknowns: false };
    let value = evaluate(
        &algebra,
        ungrouped(text).as_deref().unwrap_or(text),
        allowance,
    )?;
    let not_whole = || InputError::new(format!("{} is a fraction, not an integer", quoted(text)));
    algebra.to_integer(&value).ok_or_else(not_whole)
}

/// The coefficients of an equation, brought to ax² + bxy + cy² + dx + ey + f = 0 by moving the
/// right side to the left and clearing denominators.
pub fn equation(text: &str, limits: &Limits) -> Result<[Integer; 6]> {
    let mut terms = evaluate(
        &Polynomials { unknowns: true },
        text,
        &Allowance::new(limits),
    )?
    .terms;
    let powers = [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)];
    let coefficients = powers.map(|powers| terms.remove(&powers).unwrap_or_default());
    if terms.is_empty() {
        Ok(coefficients)
    } else {
        Err(degree_too_high().at(quoted(text)))
    }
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

pub(super) fn exact_root(n: &Integer) -> Option<Integer> {
    n.checked_sqrt().filter(|root| root * root == *n)
}

fn degree_too_high() -> InputError {
    InputError::new("the degree is above 2")
}

/// Exponents of x and y.
type Powers = (u8, u8);

/// In lowest terms, with a positive denominator and no zero term.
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
                *n = n.checked_div_rem(&common).unwrap_or_default().0;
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
    unknowns: bool,
}

impl Algebra for Polynomials {
    type Value = Polynomial;

    fn name(&self) -> &'static str {
        if self.unknowns {
            "an equation"
        } else {
            "an integer"
        }
    }

    fn allows_equals(&self) -> bool {
        self.unknowns
    }

    fn constant(&self, n: Integer) -> Result<Polynomial> {
        Ok(Polynomial::new([((0, 0), n)], Integer::ONE))
    }

    fn letter(&self, letter: char) -> Result<Polynomial> {
        let powers = match letter {
            _ if !self.unknowns => Err(format!("the letter {letter} has no value")),
            'x' => Ok((1, 0)),
            'y' => Ok((0, 1)),
            _ => Err(format!("the unknowns are x and y, not {letter}")),
        };
        Ok(Polynomial::new(
            [(powers.map_err(InputError::new)?, Integer::ONE)],
            Integer::ONE,
        ))
    }

    fn root(&self, n: &Integer) -> Result<Polynomial> {
        let root = exact_root(n);
        self.constant(root.ok_or_else(|| InputError::new("the square root is not an integer"))?)
    }

    fn add(&self, left: &Polynomial, right: &Polynomial) -> Result<Polynomial> {
        let terms = left
            .scaled_terms(&right.denominator)
            .chain(right.scaled_terms(&left.denominator));
        Ok(Polynomial::new(
            terms,
            &left.denominator * &right.denominator,
        ))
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
        Ok(Polynomial::new(
            terms,
            &left.denominator * &right.denominator,
        ))
    }

    fn invert(&self, value: &Polynomial) -> Result<Polynomial> {
        match value.constant() {
            None => fail("x and y cannot be in a denominator"),
            Some(n) if n.is_zero() => fail("division by zero"),
            Some(n) => Ok(Polynomial::new([((0, 0), value.denominator.clone())], n)),
        }
    }

    fn to_integer(&self, value: &Polynomial) -> Option<Integer> {
        value.constant().filter(|_| value.denominator == 1)
    }

    fn bits(&self, value: &Polynomial) -> u64 {
        value
            .terms
            .values()
            .map(Integer::bits)
            .fold(value.denominator.bits(), u64::max)
    }
}
