//! The distance along a walk, for one word multiplication a step.

use crate::base::log::{Log, Scaled};
use crate::base::word::Word;
use crate::kernel::walk::Walker;

/// The bound on a block's denominators B, below which the sum in a fold fits two words.
const LONGEST: i64 = 1 << 61;

/// The product φ₁ ⋯ φ_n of the roots along a walk. By (5.13) that is B_(n−1) φ_n + B_(n−2), so only
/// a block whose B would overflow is folded into the running ratio.
#[derive(Clone, Copy)]
pub(super) struct WalkedDistance {
    latest: i64,
    previous: i64,
    top: Scaled,
    bottom: Scaled,
    folds: u64,
}

impl WalkedDistance {
    pub(super) const START: Self = Self {
        latest: 0,
        previous: 1,
        top: Scaled::ONE,
        bottom: Scaled::ONE,
        folds: 0,
    };

    /// Accounts for a step with quotient `q` away from the representation (`twice_a`, `b`).
    #[inline(always)]
    pub(super) fn record<R: Word>(&mut self, q: &R, twice_a: &R, b: &R, root: Scaled) {
        match q.to_word().and_then(|q| self.latest.checked_mul(q)) {
            Some(product) if product < LONGEST - self.previous => {
                (self.latest, self.previous) = (product + self.previous, self.latest);
            }
            _ => {
                *self = self.folded(twice_a, b, root);
                (self.latest, self.previous) = (1, 0);
            }
        }
    }

    /// The distance from the order to the walker: ln(φ₁ ⋯ φ_n) + ½ ln a_n, by (5.5).
    pub(super) fn reading<R: Word>(self, walker: &Walker<R>, root: Scaled) -> Log {
        let Self {
            top, bottom, folds, ..
        } = self.folded(&walker.twice_a, &walker.b, root);
        top.ln(6 * folds) - bottom.ln(2 * folds) + Log::of(&walker.twice_a.halved()).half()
    }

    /// Folds the current block into the ratio, which adds at most 6 truncations to `top` and 2 to `bottom`.
    #[inline(always)]
    fn folded<R: Word>(self, twice_a: &R, b: &R, root: Scaled) -> Self {
        let [latest, previous] = [self.latest, self.previous].map(i128::from);
        let numerator = match (twice_a.to_word(), b.to_word()) {
            (Some(twice_a), Some(b)) => {
                let rational = latest * i128::from(b) + previous * i128::from(twice_a);
                Scaled::larger_conjugate(&rational, &latest, root)
            }
            _ => {
                let rational = b.to_integer() * self.latest + twice_a.to_integer() * self.previous;
                Scaled::larger_conjugate(&rational, &latest.into(), root)
            }
        };
        let twice_a = Scaled::new(twice_a);
        Self {
            top: self.top.times(numerator),
            bottom: self.bottom.times(twice_a),
            folds: self.folds + 1,
            ..Self::START
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::log::FRACTION_BITS;
    use crate::base::real::ln_fixed;
    use crate::kernel::continuant::Continuant;
    use crate::{Integer, Order};

    /// Truncations all lean one way, so a bound that did not grow with the walk would be passed.
    #[test]
    fn the_error_bound_holds_along_a_long_walk() {
        let order = Order::new(1_000_000_000_061_i64).unwrap();
        let (root, scaled) = (1_000_000, Scaled::sqrt(order.discriminant()));
        let mut walker = Walker::new(order.principal().triple.to_words::<i64>());
        let (mut walked, mut continuant) = (WalkedDistance::START, Continuant::new());
        for _ in 0..50_000 {
            let (q, left) = walker.step(&root);
            walked.record(&q, &walker.twice_c, &left, scaled);
            continuant.push(&q);
        }
        let last = walker.triple().to_integers();
        let rho = continuant.multiplier(&order, &Integer::ONE, &last.a, &last.b);
        // The conjugate is negligible, so ρ = 2x/z, and the distance is ½ ln(ρ²/a).
        let ln = |n: &Integer| ln_fixed(n, 0, FRACTION_BITS.into());
        let exact = ln(&(2 * rho.x())) - ln(rho.z()) - ln(&last.a).shr(1);
        let reading = walked.reading(&walker, scaled);
        assert!((exact - Integer::from(reading.value)).abs() <= Integer::from(reading.error));
        // No walk truncates as badly as it might, which is a unit for each fold.
        assert!(reading.error >= i128::from(walked.folds));
    }
}
