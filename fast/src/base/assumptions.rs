//! What results rest on: GRH, and numbers taken to be prime.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::Integer;

/// What a result rests on. `Display` writes `unconditional`, `grh` or `probable primes`.
///
/// ```
/// use quadorder::{Budget, Order, Proof};
///
/// let (order, budget) = (Order::new(-1_000_000_000_039_i64)?, Budget::default());
/// assert_eq!(order.class_group(&budget)?.proof(), Proof::Grh);
/// assert_eq!(order.proven_class_group(&budget)?.proof(), Proof::Unconditional);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// The result rests on no hypothesis.
    Unconditional,
    /// It rests on the generalised Riemann hypothesis, and perhaps on probable primes too.
    Grh,
    /// It does not rest on GRH, but takes some numbers above 2⁶⁴ to be prime on the Baillie–PSW test.
    ProbablePrimes,
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unconditional => "unconditional",
            Self::Grh => "grh",
            Self::ProbablePrimes => "probable primes",
        })
    }
}

/// Collects what the results computed under a [`Budget`](crate::Budget) rest on. Clones share it.
///
/// ```
/// use quadorder::{Assumptions, Budget, Integer, Order};
///
/// let (p, assumed) = (Integer::from(2).pow(89) - 1, Assumptions::default());
/// Order::new(&p * &p * -4)?.conductor(&Budget::default().with_assumptions(&assumed))?;
/// assert_eq!(assumed.probable_primes(), [p]);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Assumptions(Arc<Mutex<Assumed>>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Assumption {
    Grh,
    Prime(Integer),
}

/// All that one result rests on.
pub(crate) type Assumed = BTreeSet<Assumption>;

impl Proof {
    pub(crate) fn of(assumed: &Assumed) -> Self {
        match assumed.first() {
            None => Self::Unconditional,
            Some(Assumption::Grh) => Self::Grh,
            Some(Assumption::Prime(_)) => Self::ProbablePrimes,
        }
    }
}

pub(crate) fn probable_primes(assumed: &Assumed) -> Vec<Integer> {
    let prime = |assumption: &Assumption| match assumption {
        Assumption::Prime(p) => Some(p.clone()),
        Assumption::Grh => None,
    };
    assumed.iter().filter_map(prime).collect()
}

impl Assumptions {
    /// Whether any result assumes GRH, as [`Proof::Grh`] or [`Proof::Unconditional`]. This speaks
    /// of GRH alone: [`probable_primes`](Self::probable_primes) gives the rest.
    pub fn proof(&self) -> Proof {
        match self.lock().contains(&Assumption::Grh) {
            true => Proof::Grh,
            false => Proof::Unconditional,
        }
    }

    /// The numbers taken to be prime on the Baillie–PSW test alone, ascending. All are above 2⁶⁴.
    pub fn probable_primes(&self) -> Vec<Integer> {
        probable_primes(&self.lock())
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Assumed> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
