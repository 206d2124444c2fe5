//! Classes in geometric progression, for one composition each: one at a time, or many at once.

use super::arithmetic::ClassArithmetic;
use crate::Result;
use crate::base::vector::vectorised;
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::kernel::lanes::{Stride, lanes_for};

impl<W: Word> ClassArithmetic<'_, W> {
    /// Shows `visit` front · `step`^i for each i below `count` and each of the `fronts`, with the
    /// front's place and i, until it gives a result. The fronts are left at the last i.
    pub(super) fn progress<const FRONTS: usize, T>(
        &mut self,
        fronts: &mut [Form<W>; FRONTS],
        step: &Form<W>,
        count: u128,
        mut visit: impl FnMut(&mut Self, &Form<W>, usize, u128) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let lanes = lanes_for::<W>(count * FRONTS as u128, self.meter.budget());
        let (mut batch, mut leap, mut done) = (Vec::with_capacity(lanes), None, 0);
        while done < count && leap.is_none() {
            for (side, front) in fronts.iter_mut().enumerate() {
                if done > 0 {
                    *front = self.times(front, step);
                }
                if let Some(result) = visit(self, front, side, done)? {
                    return Ok(Some(result));
                }
            }
            done += 1;
            if batch.len() < lanes {
                batch.extend(fronts.clone());
                if batch.len() == lanes {
                    let reduced = self.power(step, done);
                    leap =
                        Stride::new(&self.composer, &reduced).map(|(stride, _)| (stride, reduced));
                }
            }
        }
        while let Some((stride, reduced)) = leap.as_ref().filter(|_| done < count) {
            batch.truncate((count - done).min(lanes as u128) as usize * FRONTS);
            vectorised(
                self.meter.budget(),
                #[inline(always)]
                || {
                    let ends = stride.partial_gcds(batch.iter());
                    for (lane, form) in batch.iter_mut().enumerate() {
                        let product = match &ends {
                            Some(ends) => stride.product(form, ends, lane),
                            None => None,
                        };
                        *form = match product {
                            Some((product, _)) => product,
                            None => self.times(form, reduced),
                        };
                    }
                },
            );
            for forms in batch.chunks(FRONTS) {
                for (side, form) in forms.iter().enumerate() {
                    if let Some(result) = visit(self, form, side, done)? {
                        return Ok(Some(result));
                    }
                }
                done += 1;
            }
            fronts.clone_from_slice(&batch[batch.len() - FRONTS..]);
        }
        Ok(None)
    }
}
