//! From a number to its regular or irregular continued fraction.

use super::{ContinuedFraction, Surd};
use crate::arith::product_cost;
use crate::base::memory;
use crate::{Budget, Integer, Limit, Result};

/// An iterator over the partial quotients, which holds the complete quotient (p + √d)/q that is left.
pub(super) struct Quotients {
    p: Integer,
    /// The denominator, which is 0 once a rational is used up.
    q: Integer,
    /// The integer (d − p²)/q, carried along so that a step needs one division. Unused for a rational.
    cofactor: Integer,
    d: Integer,
    /// The root ⌊√d⌋ for the regular expansion, or ⌊2√d⌋ for the irregular; 0 if d ≤ 0.
    root: Integer,
    is_regular: bool,
}

impl Quotients {
    pub(super) fn new(Surd { p, q, d }: &Surd, is_regular: bool) -> Self {
        let radicand = if is_regular { d.clone() } else { d * 4 };
        Self {
            p: p.clone(),
            q: q.clone(),
            cofactor: (d - p.square()).div_floor(q),
            d: d.clone(),
            root: radicand.checked_sqrt().unwrap_or_default(),
            is_regular,
        }
    }

    /// The floor, or for the irregular expansion the floor of the real part plus 1/2.
    fn whole_part(&self) -> Integer {
        // Over a negative denominator an irrational root must be rounded up.
        let root = &self.root + i64::from(self.q.is_negative() && self.d.is_positive());
        if self.is_regular {
            return (root + &self.p).div_floor(&self.q);
        }
        (root + &self.p * 2 + &self.q).div_floor(&(&self.q * 2))
    }

    /// Whether the number is above 1 with its conjugate between −1 and 0, which by Galois's
    /// theorem (BRK 3.5) is where the regular period starts.
    fn is_reduced(&self) -> bool {
        self.p <= self.root && self.q <= &self.p + &self.root && self.root < &self.p + &self.q
    }

    pub(super) fn step_cost(&self) -> u64 {
        4 + 5 * product_cost(&self.p, &Integer::ONE).max(product_cost(&self.q, &Integer::ONE))
    }
}

impl Iterator for Quotients {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        if self.q.is_zero() {
            return None;
        }
        let x = self.whole_part();
        let p = &x * &self.q - &self.p;
        let old_q = std::mem::take(&mut self.q);
        let signed = |n: Integer| if self.is_regular { n } else { -n };
        if self.d.is_zero() {
            (self.p, self.q) = (old_q, signed(-p));
        } else {
            self.q = signed(&self.cofactor + &x * (&self.p - &p));
            (self.p, self.cofactor) = (p, signed(old_q));
        }
        Some(x)
    }
}

impl Surd {
    /// The partial quotients of the regular continued fraction, one division each and in constant
    /// memory. They end only for a rational (Thorup, BRK 2.9).
    ///
    /// # Errors
    /// The number is not real.
    pub fn quotients(&self) -> Result<impl Iterator<Item = Integer> + use<>> {
        self.require_real()?;
        Ok(Quotients::new(self, true))
    }

    /// The convergents of the regular continued fraction, from ⌊self⌋/1 (Thorup, BRK 2.6). They
    /// need no period, so they serve for any d.
    ///
    /// # Errors
    /// The number is not real.
    pub fn convergents(&self) -> Result<impl Iterator<Item = (Integer, Integer)> + use<>> {
        Ok(super::continued::convergents(self.quotients()?, 1))
    }

    /// The regular continued fraction (Thorup, BRK 2.9 and 3.3). Its period has up to about √d terms.
    ///
    /// # Errors
    /// The number is not real, or the expansion passes [`Limit::Items`] or [`Limit::Search`]
    /// ([`Limit::Steps`] for a rational).
    pub fn continued_fraction(&self, budget: &Budget) -> Result<ContinuedFraction> {
        self.require_real()?;
        self.expand(true, budget)
    }

    /// The irregular continued fraction x₀ − 1/(x₁ − 1/(x₂ − …)), each term the integer nearest to
    /// the real part, with halves rounded up (Thorup, BRK 4.12). For a number that is not real it
    /// ends in 0s or 1s, once the remainder is reduced.
    ///
    /// # Errors
    /// A limit is passed as in [`continued_fraction`](Self::continued_fraction).
    pub fn irregular_fraction(&self, budget: &Budget) -> Result<ContinuedFraction> {
        self.expand(false, budget)
    }

    fn expand(&self, is_regular: bool, budget: &Budget) -> Result<ContinuedFraction> {
        let limit = if self.d.is_zero() {
            Limit::Steps
        } else {
            Limit::Search
        };
        let mut meter = budget.meter(limit, "the continued fraction");
        let (mut rest, mut terms) = (Quotients::new(self, is_regular), Vec::new());
        let mut mark: Option<(usize, Integer, Integer)> = None;
        loop {
            if let Some((start, p, q)) = &mark
                && (p, q) == (&rest.p, &rest.q)
            {
                let period = terms.split_off(*start);
                return Ok(ContinuedFraction::shortest(terms, period, is_regular));
            }
            // With no test for the start of an irregular period, the mark moves as in Brent's method.
            let moves = match is_regular {
                true => mark.is_none() && rest.is_reduced(),
                false => terms.len().is_power_of_two(),
            };
            if moves {
                mark = Some((terms.len(), rest.p.clone(), rest.q.clone()));
            }
            meter.charge(rest.step_cost())?;
            let Some(term) = rest.next() else {
                return Ok(ContinuedFraction::shortest(terms, Vec::new(), is_regular));
            };
            if terms.len() as u64 >= budget.limit(Limit::Items) {
                return Err(
                    budget.exceeded(Limit::Items, "the continued fraction has too many terms")
                );
            }
            let room = terms.try_reserve(1);
            room.map_err(|_| memory::refused("the continued fraction"))?;
            terms.push(term);
        }
    }
}
