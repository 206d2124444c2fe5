//! The reduction of forms with long coefficients, many steps at a time, by Lehmer's method.

use super::Form;
use crate::Result;
use crate::base::budget::Meter;
use crate::base::integer::euclid::Euclid;
use crate::base::integer::limbs::Limbs;
use crate::matrix::square::Square;

/// A batch of steps stops this many bits short of a reduced form.
const MARGIN: u64 = 12;
/// The most bits in one batch's matrix. It keeps the work between two looks at the budget short.
const LONGEST_BATCH: u64 = 4096;

impl Form {
    /// Takes many steps of the reduction of a long translated form at once, by Lehmer's method:
    /// while a is far above √|D|, the root has the continued fraction of −b/2a.
    pub(super) fn lehmer_steps(&self, meter: &mut Meter) -> Result<Option<(Self, Square)>> {
        let (length, root) = (self.a.bits(), self.order.root().bits());
        if length.min(self.c.bits()) < root + 4 * MARGIN {
            return Ok(None);
        }
        let (v, k) = (&self.a * 2, -&self.b);
        let stop = ((length + root) / 2 + MARGIN).max(length.saturating_sub(LONGEST_BATCH));
        let sign = i64::from(v.signum() * k.signum());
        if k.bits() <= stop || k.bits() + MARGIN < length || k.abs() >= v.abs() {
            return Ok(None);
        }
        meter.charge(500 + (length - stop) * (2 + length / 256))?;
        let mut euclid = Euclid::default();
        euclid.run(&Limbs::from(&v), &Limbs::from(&k), stop);
        // r = y|k| − x|v| for the convergent x/y.
        let [[p, r], [q, s]] =
            [(&euclid.r0, &euclid.y0), (&euclid.r1, &euclid.y1)].map(|(r, y)| {
                let y = y.to_integer();
                [
                    (&y * k.abs() - r.to_integer()).div_exact(&v).abs() * sign,
                    y.abs(),
                ]
            });
        let mut matrix = [[p, q], [r, s]];
        let mut form = self.image(&matrix);
        if euclid.y1.is_negative() != (sign < 0) {
            // The determinant is −1.
            if self.order.is_real() {
                form = self.with(-form.a, -form.b, -form.c);
                if !form.translate().is_zero() {
                    return Ok(None);
                }
                form.advance(&mut matrix);
            } else {
                form = form.opposite();
                matrix = matrix.map(|[first, second]| [first, -second]);
            }
        }
        // For D > 0, a root in (0, 1) is a true remainder, and if not reduced none before it was.
        let shift = form.translate();
        if self.order.is_real() && (sign < 0 || !shift.is_zero() || form.is_reduced()) {
            return Ok(None);
        }
        let matrix = matrix.map(|[first, second]| [first.clone(), second + first * &shift]);
        Ok((form.a.bits() < length).then_some((form, matrix)))
    }
}
