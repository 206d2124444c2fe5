//! BRK 2, 4.12 and 4.13: continued fractions, regular and irregular.

use std::collections::HashMap;
use std::iter;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::error::require;
use crate::integers::ratio;
use crate::thorup::{Form, MAX_STEPS, Matrix2, Pair};
use crate::{Error, Number, Result};

/// The matrix S_n of (2.3.1), for x₀ and the pairs (t₁, x₁), …, (t_n, x_n).
pub fn matrix(x0: &BigInt, terms: impl IntoIterator<Item = Pair>) -> Matrix2 {
    let s0 = Matrix2::new(1, x0.clone(), 0, 1);
    terms
        .into_iter()
        .fold(s0, |s, [t, x]| &s * &Matrix2::new(0, t, 1, x))
}

/// The matrix S_n of the regular fraction with coefficients x₀, …, x_n (2.6); S₋₁ for none.
pub fn regular_matrix(coefficients: &[BigInt]) -> Matrix2 {
    match coefficients.split_first() {
        Some((x0, rest)) => matrix(x0, rest.iter().map(|x| [BigInt::one(), x.clone()])),
        None => Matrix2::new(0, 1, 1, 0),
    }
}

/// A rational as a [`Number`]. Which field holds it makes no difference to its expansion.
pub fn rational(value: &BigRational) -> Number {
    Number::sqrt(2).expect("2 is not a square").constant(value)
}

/// The value of the regular fraction whose coefficients are `start` and then `period` for ever.
///
/// The periodic tail is the positive fixed point of its own matrix, as in the proof of 3.3.
pub fn value(start: &[BigInt], period: &[BigInt]) -> Result<Number> {
    require(start.len() + period.len() > 0, "there is no coefficient")?;
    let are_positive = start.iter().skip(1).chain(period).all(Signed::is_positive);
    require(
        are_positive,
        "a coefficient after the first is not positive",
    )?;
    if period.is_empty() {
        let [p, q] = regular_matrix(start).column(1);
        return Ok(rational(&ratio(p, q)));
    }
    let [a, b, c, d] = matrix(
        &BigInt::zero(),
        period.iter().map(|x| [BigInt::one(), x.clone()]),
    )
    .entries;
    let remainder = Form::new(c, d - a, -b)?.eta();
    Ok(regular_matrix(start).apply(&remainder))
}

/// Whether τ lies in the region F of 4.13, or in its mirror image in the lower half-plane.
pub fn in_fundamental_region(tau: &Number) -> bool {
    let norm = tau.norm();
    let outside_circle = norm > BigRational::one() || norm.is_one() && !tau.x().is_positive();
    !tau.is_real() && nearest_integer(tau).is_zero() && outside_circle
}

/// The integer x with −½ ≤ Re(τ − x) < ½.
fn nearest_integer(tau: &Number) -> BigInt {
    let real_part = if tau.is_real() {
        tau.clone()
    } else {
        tau.constant(tau.x())
    };
    (real_part + ratio(1.into(), 2.into())).floor()
}

/// The steps (x_n, τ_n) of a recipe, which end at a remainder 0.
fn steps(
    tau: &Number,
    numerator: i32,
    integer_part: fn(&Number) -> BigInt,
) -> impl Iterator<Item = (BigInt, Number)> + use<> {
    let split = move |whole: Number| {
        let x = integer_part(&whole);
        (x.clone(), whole - x)
    };
    iter::successors(Some(split(tau.clone())), move |(_, remainder)| {
        (!remainder.is_zero()).then(|| split(remainder.recip() * numerator))
    })
}

/// The coefficients of recipe 2.9 one by one, for a real τ whose period may be out of reach.
pub fn regular_coefficients(tau: &Number) -> Result<impl Iterator<Item = BigInt> + use<>> {
    if !tau.is_real() {
        return Err(Error::NeedsRealOrder);
    }
    Ok(steps(tau, 1, Number::floor).map(|(x, _)| x))
}

/// The remainders τ_n of [`Expansion::of`] with their matrices S_n, one by one.
pub fn remainders_and_matrices(tau: &Number) -> impl Iterator<Item = (Number, Matrix2)> + use<> {
    let numerator = if tau.is_real() { 1 } else { -1 };
    let steps = steps(
        tau,
        numerator,
        if tau.is_real() {
            Number::floor
        } else {
            nearest_integer
        },
    );
    steps.scan(None, move |last: &mut Option<Matrix2>, (x, remainder)| {
        *last = Some(match last {
            Some(s) => &*s * &Matrix2::new(0, numerator, 1, x),
            None => matrix(&x, []),
        });
        Some((remainder, last.clone()?))
    })
}

/// The coefficients x_n and remainders τ_n of a number, until a remainder is 0 or repeats.
#[derive(Clone, Debug)]
pub struct Expansion {
    /// Every t_n: 1 if regular, −1 if not.
    numerator: i32,
    coefficients: Vec<BigInt>,
    remainders: Vec<Number>,
    /// The earlier index of the last remainder, unless the process stopped.
    repeats: Option<usize>,
}

impl Expansion {
    /// Recipe 2.9 for a real τ: τ = x₀ + τ₀ and 1/τ_{n−1} = x_n + τ_n, with 0 ≤ τ_n < 1.
    pub fn regular(tau: &Number) -> Result<Self> {
        if !tau.is_real() {
            return Err(Error::NeedsRealOrder);
        }
        Self::run(tau, 1, Number::floor)
    }

    /// Recipe 4.12: τ = x₀ + τ₀ and −1/τ_{n−1} = x_n + τ_n, with −½ ≤ Re τ_n < ½.
    pub fn irregular(tau: &Number) -> Result<Self> {
        Self::run(tau, -1, nearest_integer)
    }

    /// The expansion that decides similarity (4.8): regular if τ is real, irregular if not.
    pub fn of(tau: &Number) -> Result<Self> {
        if tau.is_real() {
            Self::regular(tau)
        } else {
            Self::irregular(tau)
        }
    }

    fn run(tau: &Number, numerator: i32, integer_part: fn(&Number) -> BigInt) -> Result<Self> {
        let (mut coefficients, mut remainders) = (Vec::new(), Vec::new());
        let mut seen = HashMap::new();
        for (n, (x, remainder)) in steps(tau, numerator, integer_part)
            .take(MAX_STEPS)
            .enumerate()
        {
            coefficients.push(x);
            remainders.push(remainder.clone());
            let repeats = seen.insert(remainder.triple(), n);
            if remainder.is_zero() || repeats.is_some() {
                return Ok(Self {
                    numerator,
                    coefficients,
                    remainders,
                    repeats,
                });
            }
        }
        Err(Error::BoundExceeded)
    }

    /// The last index computed: k if τ_k = 0, otherwise n₀ + l.
    pub fn last_index(&self) -> usize {
        self.remainders.len() - 1
    }

    /// The least n₀ and l with τ_{n₀} = τ_{n₀+l} (3.4), or `None` if the process stopped.
    pub fn period(&self) -> Option<(usize, usize)> {
        self.repeats.map(|n0| (n0, self.last_index() - n0))
    }

    fn position(&self, n: usize) -> usize {
        match self.period() {
            Some((n0, l)) if n > n0 => n0 + 1 + (n - n0 - 1) % l,
            _ => n,
        }
    }

    /// x_n.
    ///
    /// # Panics
    /// If the process stopped before n, as do the other methods that take an index.
    pub fn coefficient(&self, n: usize) -> &BigInt {
        &self.coefficients[self.position(n)]
    }

    /// τ_n.
    pub fn remainder(&self, n: usize) -> &Number {
        &self.remainders[self.position(n)]
    }

    /// x₀ up to the last index.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// τ₀ up to the last index: every remainder that the number has.
    pub fn remainders(&self) -> &[Number] {
        &self.remainders
    }

    /// S_n, (2.3.1) or (4.12.2).
    pub fn matrix(&self, n: usize) -> Matrix2 {
        let terms = (1..=n).map(|i| [self.numerator.into(), self.coefficient(i).clone()]);
        matrix(self.coefficient(0), terms)
    }

    /// The convergent (p_n, q_n): the second column of S_n (2.3).
    pub fn convergent(&self, n: usize) -> Pair {
        self.matrix(n).column(1)
    }

    /// The coefficients as a start and a period, both as short as possible.
    ///
    /// Thorup's period never includes x₀ (3.4); this one does when it can.
    pub fn start_and_period(&self) -> (Vec<BigInt>, Vec<BigInt>) {
        let x = &self.coefficients;
        let Some((n0, l)) = self.period() else {
            return (x.clone(), Vec::new());
        };
        // Irregular coefficients can repeat before the remainders do, as the 0s of 4.13 show.
        let repeats_after = |n: usize, l: usize| self.coefficient(n) == self.coefficient(n + l);
        let l = (1..l)
            .find(|&d| l % d == 0 && (n0 + 1..=n0 + l).all(|n| repeats_after(n, d)))
            .unwrap_or(l);
        let start = (0..=n0)
            .rfind(|&n| !repeats_after(n, l))
            .map_or(0, |n| n + 1);
        (x[..start].to_vec(), x[start..start + l].to_vec())
    }
}
