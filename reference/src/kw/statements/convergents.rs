//! §5, second part: the sequences A and B.

use num_traits::Signed;

use super::lagrange::for_each_n;
use super::{number, sign};
use crate::integers::ratio;
use crate::kw::LagrangeProcess;
use crate::kw::lagrange::golden_ratio;
use crate::verdict::named;
use crate::{Number, Representation, Result, Verdict};

/// (5.6): Aₙ/Bₙ is the continued fraction of q₀, …, qₙ, in lowest terms.
pub fn equation_5_6(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 0, |p, n| {
        let (mut top, mut bottom) = (p.q(n), 1.into());
        for k in (0..n).rev() {
            (top, bottom) = (p.q(k) * &top + bottom, top);
        }
        let value = named("the continued fraction", ratio(top, bottom));
        Ok((value.numer(), value.denom()) == (p.numerator(n), p.denominator(n)))
    })
}

/// Bₙφ₀ − Aₙ.
fn remainder(p: &LagrangeProcess, n: i64) -> Number {
    p.phi(0) * p.denominator(n) - p.numerator(n)
}

/// Bₙ₋₁x + Bₙ₋₂.
pub(super) fn denominator_at(p: &LagrangeProcess, n: i64, x: &Number) -> Number {
    x * named("Bₙ₋₁", p.denominator(n - 1).clone()) + named("Bₙ₋₂", p.denominator(n - 2).clone())
}

/// (5.7): φₙ = −(Bₙ₋₂φ₀ − Aₙ₋₂)/(Bₙ₋₁φ₀ − Aₙ₋₁) for n ≥ 0.
pub fn equation_5_7(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 0, |p, n| {
        Ok(named("φₙ", p.phi(n)) == -remainder(p, n - 2) / remainder(p, n - 1))
    })
}

/// (5.8): φ₀ = (Aₙ₋₁φₙ + Aₙ₋₂)/(Bₙ₋₁φₙ + Bₙ₋₂) for n ≥ 0.
pub fn equation_5_8(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 0, |p, n| {
        let top = named(
            "Aₙ₋₁φₙ + Aₙ₋₂",
            p.phi(n) * p.numerator(n - 1) + p.numerator(n - 2),
        );
        Ok(p.phi(0) == top / denominator_at(p, n, &p.phi(n)))
    })
}

/// (5.9): AₙBₙ₋₁ − Aₙ₋₁Bₙ = (−1)ⁿ⁻¹ for n ≥ −1.
pub fn equation_5_9(start: &Representation) -> Result<Verdict> {
    for_each_n(start, -1, |p, n| {
        let (a, b) = (
            named("Aₙ", p.numerator(n).clone()),
            named("Bₙ", p.denominator(n).clone()),
        );
        Ok(a * p.denominator(n - 1) - p.numerator(n - 1) * b == sign(n - 1).into())
    })
}

/// (5.10): Bₙ ≥ γⁿ⁻¹ for n ≥ 0, and Aₙ ≥ γⁿ if q₀ ≥ 1, where γ is the golden ratio.
pub fn equation_5_10(start: &Representation) -> Result<Verdict> {
    let golden = golden_ratio();
    for_each_n(start, 0, |p, n| {
        let power = golden.pow(n - 1);
        Ok(power <= named("Bₙ", p.denominator(n).clone())
            && (!p.q(0).is_positive() || power * &golden <= named("Aₙ", p.numerator(n).clone())))
    })
}

/// (5.11): Aₙ/Bₙ − φ₀ = (−1)ⁿ⁻¹/(Bₙ²φₙ₊₁ + BₙBₙ₋₁) for n ≥ 0.
pub fn equation_5_11(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 0, |p, n| {
        let error = named(
            "Aₙ/Bₙ − φ₀",
            number(start, p.numerator(n)) / p.denominator(n) - p.phi(0),
        );
        Ok(error
            == (denominator_at(p, n + 1, &p.phi(n + 1)) * p.denominator(n)).recip() * sign(n - 1))
    })
}

/// (5.12): (−1)ⁿ(φ₀ − φ̄₀) = 1/(Bₙ₋₁²φ̄ₙ + Bₙ₋₁Bₙ₋₂) − 1/(Bₙ₋₁²φₙ + Bₙ₋₁Bₙ₋₂) for n ≥ 1. The paper
/// says n ≥ 0, but B₋₁ = 0 leaves the right side undefined at n = 0.
pub fn equation_5_12(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 1, |p, n| {
        let term = |x: Number| (denominator_at(p, n, &x) * p.denominator(n - 1)).recip();
        Ok((p.phi(0) - p.phi(0).conjugate()) * sign(n)
            == term(p.phi(n).conjugate()) - term(p.phi(n)))
    })
}

/// (5.13): φ₁ ⋯ φₙ = Bₙ₋₁φₙ + Bₙ₋₂ for n ≥ 1.
pub fn equation_5_13(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 1, |p, n| {
        Ok(named("φ₁ ⋯ φₙ", p.phi_product(n).clone()) == denominator_at(p, n, &p.phi(n)))
    })
}
