//! BRK 3: the continued fraction of the root η of a form with D > 0.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::expansion::Expansion;
use crate::integers::{divides, is_square};
use crate::thorup::form::{Root, as_root};
use crate::thorup::{Form, Pair};
use crate::{Error, Number, Result};

/// Definition 3.4: 0 < η < 1 and η′ < −1.
pub fn is_reduced(eta: &Number) -> bool {
    *eta > 0 && *eta < 1 && eta.conjugate() < -1
}

/// The regular expansion of a form's η, with the sequences of 3.2.
#[derive(Clone, Debug)]
pub struct Development {
    /// The coefficients x_n, remainders η_n and convergents.
    pub expansion: Expansion,
    /// The first index whose remainder recurs (3.4).
    pub n0: usize,
    /// The length of the period (3.4).
    pub l: usize,
    form: Form,
}

impl Development {
    /// Expands η.
    pub fn new(form: &Form) -> Result<Self> {
        let expansion = Expansion::regular(&form.eta())?;
        let (n0, l) = expansion.period().expect("η is irrational");
        Ok(Self {
            expansion,
            n0,
            l,
            form: form.clone(),
        })
    }

    fn root(&self, n: usize) -> Root {
        as_root(&self.form, self.expansion.remainder(n))
            .expect("a remainder of a root is a root (3.1)")
    }

    /// a_n of (3.2.1), read off the remainder η_n = (ξ − e_n)/a_n.
    pub fn a(&self, n: usize) -> BigInt {
        self.root(n).s
    }

    /// e_n of (3.2.1).
    pub fn e(&self, n: usize) -> BigInt {
        self.root(n).t
    }

    /// (−1)ⁿa_n, which Euler's formula equates with F(p_{n−1}, q_{n−1}).
    pub fn signed_a(&self, n: usize) -> BigInt {
        if n.is_multiple_of(2) {
            self.a(n)
        } else {
            -self.a(n)
        }
    }

    /// The length of the period as 3.10 finds it from the first half, if 3.9 applies.
    pub fn length_from_half(&self) -> Option<usize> {
        (0..self.l).find_map(|i| {
            let odd = (self.a(i) == self.a(i + 1)).then_some(2 * i + 1);
            odd.or((self.e(i) == self.e(i + 1)).then_some(2 * i + 2))
        })
    }

    /// For 0 < |k| < ½√D, a solution of F(x, y) = k for each n < n₀ + 2l with k = (−1)ⁿd²a_n (3.7).
    pub fn small_solutions(&self, k: &BigInt) -> Result<Vec<Pair>> {
        if k.is_zero() || self.form.sqrt_d() <= k.abs() * 2 {
            return Err(Error::Invalid("|k| must lie between 0 and half of √D"));
        }
        let solution = |n| {
            let value = self.signed_a(n);
            let square = k / &value;
            (divides(&value, k) && is_square(&square)).then(|| {
                self.expansion
                    .matrix(n)
                    .column(0)
                    .map(|entry| entry * square.sqrt())
            })
        };
        Ok((0..self.n0 + 2 * self.l).filter_map(solution).collect())
    }
}

/// The fundamental solution (p_{l−1}, q_{l−1}) of x² + bxy + acy² = ±1, from the period of ξ (3.7).
pub fn pell_by_period(form: &Form) -> Result<Pair> {
    let development = Development::new(&form.norm_form())?;
    Ok(development.expansion.convergent(development.l - 1))
}
