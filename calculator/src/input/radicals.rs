//! Sums of rational multiples of square roots. On the way to a quadratic number an expression may
//! leave its field, as i·√5 does.

use quadorder::fraction::Surd;
use quadorder::{Integer, Number, Order};

use super::expression::Algebra;
use super::spelling::Setting;
use super::{Result, fail};
use crate::division::{exact_root, quotient, residue};

/// Enough for the roots of two numbers and of their product.
const MOST_TERMS: usize = 4;

/// top/bottom · √radicand, in lowest terms with bottom > 0.
#[derive(Clone)]
pub(super) struct Term {
    top: Integer,
    bottom: Integer,
    radicand: Integer,
}

/// A sum of terms. No term is 0, no two radicands differ by a square factor, and a square one is 1.
pub(super) type Sum = Vec<Term>;

impl Term {
    fn new(mut top: Integer, bottom: Integer, mut radicand: Integer) -> Self {
        if let Some(root) = exact_root(&radicand) {
            (top, radicand) = (top * root, Integer::ONE);
        }
        let common = top.gcd(&bottom) * Integer::from(bottom.signum());
        let [top, bottom] = [top, bottom].map(|n| quotient(&n, &common));
        Self {
            top,
            bottom,
            radicand,
        }
    }

    fn times(&self, other: &Self) -> Self {
        let (r, s) = (&self.radicand, &other.radicand);
        let are_negative = r.is_negative() && s.is_negative();
        let common = r.gcd(s) * if are_negative { -1 } else { 1 };
        let radicand = quotient(r, &common) * quotient(s, &common);
        Self::new(
            &self.top * &other.top * common,
            &self.bottom * &other.bottom,
            radicand,
        )
    }

    /// The top and bottom of this as a multiple of √`radicand`, if it is one.
    fn over(&self, radicand: &Integer) -> Option<[Integer; 2]> {
        if self.radicand == *radicand {
            return Some([self.top.clone(), self.bottom.clone()]);
        }
        let root = exact_root(&(&self.radicand * radicand))?;
        Some([&self.top * root, &self.bottom * radicand.abs()])
    }
}

fn collected(terms: impl IntoIterator<Item = Term>) -> Result<Sum> {
    let mut sum = Sum::new();
    for term in terms {
        let like = |(i, own): (usize, &Term)| Some((i, term.over(&own.radicand)?));
        match sum.iter().enumerate().find_map(like) {
            Some((i, [top, bottom])) => {
                let own = sum.swap_remove(i);
                let top = own.top * &bottom + top * &own.bottom;
                sum.push(Term::new(top, own.bottom * bottom, own.radicand));
            }
            None => sum.push(term),
        }
    }
    sum.retain(|term| !term.top.is_zero());
    if sum.len() > MOST_TERMS {
        return fail("there are too many different square roots");
    }
    Ok(sum)
}

pub(super) fn to_number(sum: &Sum, order: &Order) -> Result<Number> {
    sum.iter()
        .try_fold(Number::new(order, 0, 0, 1)?, |total, term| {
            let part = match term.over(order.discriminant()) {
                _ if term.radicand == 1 => Number::new(order, &term.top, 0, &term.bottom)?,
                Some([top, bottom]) => Number::new(order, 0, top, bottom)?,
                None => return fail("the square root is not in the field of √D"),
            };
            Ok((&total + &part)?)
        })
}

pub(super) fn to_surd(sum: Sum) -> Result<Surd> {
    let (rational, roots): (Sum, Sum) = sum.into_iter().partition(|term| term.radicand == 1);
    let [p, q] = rational
        .first()
        .map_or([Integer::ZERO, Integer::ONE], |term| {
            [term.top.clone(), term.bottom.clone()]
        });
    match &roots[..] {
        [] => Ok(Surd::new(p, q, 0)?),
        [root] => {
            let scale = &root.bottom * Integer::from(root.top.signum());
            let d = (&root.top * &q).pow(2) * &root.radicand;
            Ok(Surd::new(p * &scale, q * scale, d)?)
        }
        _ => fail("it has the roots of two different fields, so it is not quadratic"),
    }
}

/// A letter that stands for a root of a polynomial.
#[derive(Clone)]
pub(super) struct Generator {
    pub letter: char,
    /// The a, b and c of ax² + bx + c. The root is (−b + √(b² − 4ac))/2a.
    pub polynomial: [Integer; 3],
}

pub(super) struct Radicals<'a> {
    /// The order whose elements are read, unless any quadratic number is.
    pub order: Option<&'a Order>,
    pub generator: Option<&'a Generator>,
}

/// The number (p + √d)/q.
fn surd(p: Integer, q: Integer, d: Integer) -> Result<Sum> {
    collected([
        Term::new(p, q.clone(), Integer::ONE),
        Term::new(Integer::ONE, q, d),
    ])
}

impl Algebra for Radicals<'_> {
    type Value = Sum;

    fn setting(&self) -> Setting {
        self.order.map_or(Setting::Number, |_| Setting::Element)
    }

    fn constant(&self, n: Integer) -> Result<Sum> {
        collected([Term::new(n, Integer::ONE, Integer::ONE)])
    }

    fn letter(&self, letter: char) -> Result<Sum> {
        if let Some(generator) = self.generator.filter(|own| own.letter == letter) {
            let [a, b, c] = &generator.polynomial;
            return surd(-b, a * 2, b * b - a * c * 4);
        }
        match (
            letter.to_ascii_lowercase(),
            self.order.map(Order::discriminant),
        ) {
            ('i', _) => self.root(&(-1).into()),
            // For an odd D the two are the same.
            ('d', Some(d)) if letter == 'd' && residue(d, 2).is_zero() => {
                fail("d may be the discriminant or a quarter of it; write D, or the number itself")
            }
            ('d', Some(d)) => self.constant(d.clone()),
            ('w' | 'ω', Some(d)) => surd(residue(d, 2), 2.into(), d.clone()),
            _ => fail(format!(
                "the letter {letter} is not defined; write its value in its place, such as sqrt(-5) \
                 or (1+sqrt(5))/2, or write Mod({letter}, {letter}^2 + 5) for a root of that polynomial"
            )),
        }
    }

    fn root(&self, n: &Integer) -> Result<Sum> {
        collected([Term::new(Integer::ONE, Integer::ONE, n.clone())])
    }

    fn add(&self, left: &Sum, right: &Sum) -> Result<Sum> {
        collected(left.iter().chain(right).cloned())
    }

    fn multiply(&self, left: &Sum, right: &Sum) -> Result<Sum> {
        collected(left.iter().flat_map(|m| right.iter().map(|n| m.times(n))))
    }

    fn invert(&self, value: &Sum) -> Result<Sum> {
        let mut conjugate = value.clone();
        if let [_, second] = &mut conjugate[..] {
            second.top = -&second.top;
        }
        match self.to_fraction(&self.multiply(value, &conjugate)?) {
            Some([top, _]) if top.is_zero() => fail("division by zero"),
            Some([top, bottom]) => {
                self.multiply(&conjugate, &vec![Term::new(bottom, top, Integer::ONE)])
            }
            None => fail("a denominator has too many different square roots"),
        }
    }

    fn to_fraction(&self, value: &Sum) -> Option<[Integer; 2]> {
        match &value[..] {
            [] => Some([Integer::ZERO, Integer::ONE]),
            [term] if term.radicand == 1 => Some([term.top.clone(), term.bottom.clone()]),
            _ => None,
        }
    }

    fn bits(&self, value: &Sum) -> u64 {
        // The radicand may be as long as D, which has passed the limit on its own.
        let free = self.order.map_or(0, |order| order.discriminant().bits());
        let bits = |term: &Term| {
            term.top
                .bits()
                .max(term.bottom.bits())
                .max(term.radicand.bits().saturating_sub(free))
        };
        value.iter().map(bits).max().unwrap_or(0)
    }
}
