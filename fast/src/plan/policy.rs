//! The choices that are made inside a method, and the overrides that a budget can put on all choices.
//!
//! Every budget carries a [`Policy`], so an inner loop can ask it without knowing a threshold.

use super::thresholds::*;
use crate::base::log::ONE;
use crate::tuning::{Method, Width};

/// What the caller has allowed or forced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Policy {
    pub(super) method: Option<Method>,
    width: Width,
    pub(crate) allows_grh: bool,
}

impl Default for Policy {
    fn default() -> Self {
        Self {
            method: None,
            width: Width::Bits64,
            allows_grh: false,
        }
    }
}

impl Policy {
    pub(crate) fn force_method(&mut self, method: Method) {
        self.method = Some(method);
    }

    pub(crate) fn force_width(&mut self, width: Width) {
        self.width = width;
    }

    pub(crate) fn least_width(self) -> Width {
        self.width
    }

    /// The method that is forced on an order that is treated directly, as a maximal one always is.
    pub(super) fn direct_method(self) -> Option<Method> {
        self.method.filter(|method| *method != Method::Conductor)
    }

    /// Whether chains are forced to be interleaved, or not to be. `None` leaves it to the job's size.
    fn forced_interleaving(self) -> Option<bool> {
        let interleaves = |method| matches!(method, Method::Interleaved | Method::Portable);
        self.direct_method().map(interleaves)
    }

    pub(crate) fn uses_vectors(self) -> bool {
        self.method != Some(Method::Portable)
    }

    pub(crate) fn interleaves_baby_steps(self, steps: u64) -> bool {
        self.forced_interleaving()
            .unwrap_or(steps >= INTERLEAVED_BABY_STEPS)
    }

    pub(crate) fn interleaves_giant_steps(self, steps: u128) -> bool {
        self.forced_interleaving()
            .unwrap_or(steps >= INTERLEAVED_GIANT_STEPS)
    }

    /// How many steps a walk takes in search of a unit or a multiplier before giant steps take over.
    /// Where those may never get there, the walk has a share of the `open_search`, in its own steps.
    pub(crate) fn walked_steps(self, digit_limit: u64, open_search: Option<u64>) -> u64 {
        match self.method {
            // Five steps add a digit at least, so the answer could not be written out.
            Some(Method::Walk) => digit_limit.saturating_mul(5),
            Some(_) => 0,
            None => open_search.map_or(WALKED_STEPS, |steps| steps / 64),
        }
    }

    /// Whether the baby steps go on until they have covered the whole cycle.
    pub(crate) fn walks_whole_cycle(self) -> bool {
        self.method == Some(Method::Walk)
    }

    /// The first size of a table of baby steps. A forced method gets a tiny one, so that it has work
    /// to do on a short cycle.
    pub(crate) fn first_baby_steps(self) -> u64 {
        match self.direct_method() {
            None | Some(Method::Walk) => FIRST_BABY_STEPS,
            Some(_) => 4,
        }
    }

    /// Whether a table of `now` baby steps is worth extending to `wanted`. The new giant step that
    /// goes with it costs as much as some hundreds of them.
    pub(crate) fn extends_table(self, now: u64, wanted: u64) -> bool {
        wanted > now + now / 4 + self.direct_method().map_or(FIRST_BABY_STEPS, |_| 0)
    }

    /// Whether a scan of so many giant steps costs more than `looks` jumps to likely places.
    pub(crate) fn prefers_looks(self, looks: i128, giant_steps: i128) -> bool {
        let is_forced = self.forced_interleaving() == Some(true);
        giant_steps > looks.saturating_mul(if is_forced { 1 } else { 8 })
    }

    /// The distance up to which the regulator is sought from 0, before Lenstra's method is used.
    pub(crate) fn scan_before_lenstra(self, discriminant_bits: u64) -> i128 {
        match self.direct_method() {
            Some(Method::Lenstra | Method::Interleaved | Method::Portable) => 0,
            // A tenth of what Lenstra's method costs, so that a short cycle does not pay for that.
            None if discriminant_bits >= LENSTRA_FROM_BITS => {
                ONE << (2 * discriminant_bits / 5 - 10)
            }
            _ => i128::MAX,
        }
    }

    /// How many forms of so many bits the cycle of an indefinite form may have and be held whole.
    pub(crate) fn most_held_forms(self, bits: u64) -> usize {
        match self.direct_method() {
            None | Some(Method::Walk | Method::Sieve) => (HELD_CYCLE_BITS / bits).max(64) as usize,
            Some(_) => 0,
        }
    }

    /// The step count at which elliptic curves give way to a sieve of this cost, if one is within the
    /// limits. `None` if the sieve comes at once. Curves find a small prime sooner, so they get a
    /// share of its cost.
    pub(crate) fn steps_for_curves(self, spent: u64, sieve_cost: Option<u64>) -> Option<u64> {
        match sieve_cost {
            Some(_) if self.method == Some(Method::Sieve) => None,
            Some(cost) => Some(spent.saturating_add(cost / 5).min(MOST_CURVE_STEPS)),
            None => Some(u64::MAX),
        }
    }
}
