//! The short stretch of a cycle on either side of a form. Small solutions and small witnesses lie
//! there, and finding them needs no regulator, so it works for a D of any size.

use std::collections::HashMap;

use super::Form;
use crate::base::budget::Meter;
use crate::matrix::square::{self, Square};
use crate::{Limit, Result};

/// The reduced forms near a reduced indefinite form, with the matrices of determinant 1 that lead to them.
pub(crate) struct Nearby(HashMap<Form, Vec<Square>>);

impl Nearby {
    /// Collects every such matrix, up to sign, whose entries have at most `bits` bits.
    pub(crate) fn new(reduced: &Form, bits: u64, meter: &mut Meter) -> Result<Self> {
        // Entries grow at least like Fibonacci numbers, so by a bit or more in two steps.
        let bytes = bits.saturating_mul(bits / 2 + reduced.b.bits() / 2 + 400);
        meter
            .budget()
            .check(Limit::Memory, bytes, "the search for small solutions")?;
        let mut found = HashMap::from([(reduced.clone(), vec![square::identity()])]);
        for (backwards, mut form) in [(false, reduced.clone()), (true, reduced.mirror())] {
            let mut matrix = square::identity();
            while matrix[1][1].bits() <= bits {
                meter.charge(2 * form.step_cost() + 100 + matrix[1][1].bits() / 8)?;
                form.advance(&mut matrix);
                form.advance(&mut matrix);
                let [[p, q], [r, s]] = matrix.clone();
                let (key, value) = match backwards {
                    true => (form.mirror(), [[s, -r], [-q, p]]),
                    false => (form.clone(), [[p, q], [r, s]]),
                };
                found.entry(key).or_default().push(value);
            }
        }
        Ok(Self(found))
    }

    pub(crate) fn matrices_to(&self, reduced: &Form) -> &[Square] {
        self.0.get(reduced).map_or(&[], Vec::as_slice)
    }
}
