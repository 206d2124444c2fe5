//! A short run of Pollard's rho, which finds factors of up to about seven digits soonest.

use super::ring::Ring;
use crate::base::budget::Meter;
use crate::{Integer, Result};

const BATCHES: u32 = 16;
const BATCH_LENGTH: u32 = 256;

/// A proper divisor of the modulus, if the run finds one.
pub(super) fn find_divisor<R: Ring>(ring: &R, meter: &mut Meter) -> Result<Option<Integer>> {
    let one = ring.residue(&Integer::ONE);
    let (mut hare, mut tortoise, mut product) = (one.clone(), one.clone(), one.clone());
    for step in 1..=BATCHES * BATCH_LENGTH {
        meter.charge(2 * ring.cost())?;
        hare = ring.add(&ring.mul(&hare, &hare), &one);
        product = ring.mul(&product, &ring.sub(&hare, &tortoise));
        if step.is_power_of_two() {
            tortoise = hare.clone();
        }
        if step.is_power_of_two() && step >= 16 || step.is_multiple_of(BATCH_LENGTH) {
            let divisor = ring.gcd(&product);
            if !divisor.is_one() {
                return Ok((divisor != *ring.modulus()).then_some(divisor));
            }
        }
    }
    Ok(None)
}
