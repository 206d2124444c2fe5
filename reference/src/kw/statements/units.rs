//! §6, third part: the fundamental unit.

use num_bigint::BigInt;
use num_traits::Signed;

use super::convergents::denominator_at;
use super::{STEPS, is_multiple, sign};
use crate::integers::{divides, is_square, ratio};
use crate::kw::LagrangeProcess;
use crate::kw::lagrange::golden_ratio;
use crate::logarithm::log_bounds;
use crate::verdict::{named, suppose, that};
use crate::{Number, Order, Representation, Result, Verdict};

/// Checks a statement about η^N and the process up to n = Nl, for N from 1 to `periods`. I₀ is
/// reduced, and is given by any pair with a₀ > 0.
fn over_periods<V: Into<Verdict>>(
    start: &Representation,
    periods: i64,
    check: impl Fn(&LagrangeProcess, i64, &Number) -> Result<V>,
) -> Result<Verdict> {
    suppose!(
        "I₀ is reduced, a₀ > 0",
        start.has_reduced_ideal()? && start.a().is_positive()
    );
    let l = named("l", start.period(STEPS)?.len());
    let eta = named("η", start.period_unit(STEPS)?);
    let process = LagrangeProcess::new(start, periods as usize * l)?;
    (1..=periods)
        .map(|n| check(&process, n * l as i64, &eta.pow(n)))
        .collect()
}

/// (6.4): η = ρₗ = φ₁ ⋯ φₗ has ηI₀ = I₀ and norm (−1)ˡ.
pub fn equation_6_4(start: &Representation) -> Result<Verdict> {
    over_periods(start, 1, |p, l, eta| {
        Ok(eta == p.rho(l)
            && eta == p.phi_product(l)
            && is_multiple(start, eta, start)?
            && eta.norm() == BigInt::from(sign(l)).into())
    })
}

/// The units (t + u√D)/2 with u > 0 and this t: the solutions of t² − Du² = ±4.
fn units_of_trace(order: &Order, t: &BigInt) -> Vec<Number> {
    let d = order.discriminant();
    let solution = |norm: i32| {
        let du2 = t * t - 4 * norm;
        (du2 > BigInt::ZERO && divides(d, &du2) && is_square(&(&du2 / d)))
            .then(|| order.element(t.clone(), (du2 / d).sqrt(), 2))
    };
    [1, -1].into_iter().filter_map(solution).collect()
}

/// Corollary 5: η > 1 is a unit, and every unit is ±η^r.
pub fn corollary_5(start: &Representation) -> Result<Verdict> {
    suppose!("I₀ is reduced", start.has_reduced_ideal()?);
    let eta = named("η", start.period_unit(STEPS)?);
    Ok(generates_the_units(start.order(), &eta))
}

/// The units above 1 are found without the process: all of trace up to 200, and all whose trace
/// is near a root of η. The latter would show an η that is a power of a smaller unit.
fn generates_the_units(order: &Order, eta: &Number) -> Verdict {
    if !(*eta > 1 && order.is_unit(eta)) {
        return Verdict::of(false);
    }
    let (size, least) = (eta.floor(), order.omega().floor());
    let roots = (1..=2 * size.bits() as u32)
        .map(|k| size.nth_root(k))
        .take_while(|root| *root >= least);
    let traces = roots
        .flat_map(|root| [root.clone(), root + 1])
        .chain((1..=200).map(BigInt::from));
    let is_power = |mut unit: Number| {
        while unit > 1 {
            unit = unit / eta;
        }
        unit == 1
    };
    traces
        .flat_map(|t| units_of_trace(order, &t))
        .map(is_power)
        .collect()
}

fn by_denominators(p: &LagrangeProcess, n: i64, power: &Number) -> Result<bool> {
    Ok(*power == denominator_at(p, n, &p.phi(0)))
}

fn by_last_convergent(p: &LagrangeProcess, n: i64, power: &Number) -> Result<bool> {
    Ok(*power
        == -p.phi(0).conjugate() * named("Bₙ₋₁", p.denominator(n - 1).clone())
            + named("Aₙ₋₁", p.numerator(n - 1).clone()))
}

/// Corollary 6 (i): η = Bₗ₋₁φ₀ + Bₗ₋₂. It needs φ₀ to be reduced, as the proof assumes.
pub fn corollary_6_i(start: &Representation) -> Result<Verdict> {
    suppose!("φ₀ is reduced", start.is_reduced()?);
    over_periods(start, 1, by_denominators)
}

/// Corollary 6 (ii): η = Aₗ₋₁ − Bₗ₋₁φ̄₀, whether or not φ₀ itself is reduced.
pub fn corollary_6_ii(start: &Representation) -> Result<Verdict> {
    over_periods(start, 1, by_last_convergent)
}

/// Whether x ≤ y, for real numbers of possibly different fields.
fn at_most_across_fields(x: &Number, y: &Number) -> bool {
    if let Some(x) = x.with_radicand(y.radicand()) {
        return x <= *y;
    }
    // Irrational numbers of different fields differ, so some binary digit tells them apart.
    let mut scale = BigInt::from(1);
    loop {
        let (low, high) = ((x * &scale).floor(), (y * &scale).floor());
        if low != high {
            return low < high;
        }
        scale <<= 32;
    }
}

/// Corollary 6 (iii): l·log γ ≤ log η < l·log √D, where γ is the golden ratio. It is decided as
/// γˡ ≤ η < √Dˡ.
pub fn corollary_6_iii(start: &Representation) -> Result<Verdict> {
    over_periods(start, 1, |_, l, eta| {
        let (lower, upper) = (golden_ratio().pow(l), start.order().root().pow(l));
        let log_ratio = |x, y| ratio(log_bounds(x, 64).0, log_bounds(y, 64).0);
        Ok(Verdict::of(
            that("γˡ ≤ η", at_most_across_fields(&lower, eta)) && that("η < √Dˡ", *eta < upper),
        )
        .with_closeness("l log((1 + √5)/2) ≤ log η", log_ratio(&lower, eta))
        .with_closeness("log η < l log √D", log_ratio(eta, &upper)))
    })
}

/// (6.5): η^N = Bₙ₋₁φ₀ + Bₙ₋₂ for n = Nl.
pub fn equation_6_5(start: &Representation) -> Result<Verdict> {
    suppose!("φ₀ is reduced", start.is_reduced()?);
    over_periods(start, 3, by_denominators)
}

/// (6.6): η^N = Aₙ₋₁ − Bₙ₋₁φ̄₀ for n = Nl.
pub fn equation_6_6(start: &Representation) -> Result<Verdict> {
    over_periods(start, 3, by_last_convergent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_fundamental_unit_passes_for_it() {
        // Units of both norms, with traces below and far above 200.
        for d in [5, 12, 4 * 94, 4 * 109, 4 * 991] {
            let order = Order::new(d).unwrap();
            let eta = order.fundamental_unit(STEPS).unwrap();
            let passes = |number: &Number| generates_the_units(&order, number).conclusion();
            assert_eq!(passes(&eta), Some(true), "{d}");
            for other in [eta.pow(2), eta.pow(3), eta.pow(7), eta.recip(), &eta * 2] {
                assert_eq!(passes(&other), Some(false), "{d}: {other}");
            }
        }
    }

    #[test]
    fn near_numbers_of_different_fields_are_told_apart() {
        let root = |d: i32| Order::new(d).unwrap().root().clone();
        let (less, more) = (root(5) * 100 / 223, root(8) * 100 / 282);
        assert!(at_most_across_fields(&less, &more) && !at_most_across_fields(&more, &less));
    }
}
