//! What results rest on: GRH, and numbers taken to be prime.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::Integer;

/// What a result rests on. `Display` writes `unconditional` or `grh`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// No hypothesis.
    Unconditional,
    /// The generalised Riemann hypothesis.
    Grh,
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unconditional => "unconditional",
            Self::Grh => "grh",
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
pub struct Assumptions(Arc<Mutex<BTreeSet<Assumption>>>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Assumption {
    Grh,
    Prime(Integer),
}

impl Assumptions {
    /// [`Proof::Grh`] if any of the results assumes it.
    pub fn proof(&self) -> Proof {
        match self.all().contains(&Assumption::Grh) {
            true => Proof::Grh,
            false => Proof::Unconditional,
        }
    }

    /// The numbers taken to be prime on the Baillie–PSW test alone, ascending. All are above 2⁶⁴.
    pub fn probable_primes(&self) -> Vec<Integer> {
        let prime = |assumption: &Assumption| match assumption {
            Assumption::Prime(p) => Some(p.clone()),
            Assumption::Grh => None,
        };
        self.all().iter().filter_map(prime).collect()
    }

    pub(crate) fn all(&self) -> MutexGuard<'_, BTreeSet<Assumption>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
