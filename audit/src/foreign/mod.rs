//! Programs before the judges: other people's, through the `batch` protocol, a function or a file
//! of vectors, and quadorder's own calculator.

mod comparison;
mod findings;
mod gate;
mod known;
mod operations;
mod process;
mod program;
mod vectors;

pub use self::findings::Findings;
pub use self::gate::Gate;
pub use self::operations::{Operation, operations};
pub use self::program::Program;
pub use self::vectors::vectors;
use crate::tester::Input;

/// Which inputs another program is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    /// The seed.
    pub seed: u64,
    /// Their number, by default as in the audit.
    pub cases: Option<u64>,
    /// The length of the longest integer in one, if that is bounded.
    pub bits: Option<u64>,
}

impl Default for Sample {
    fn default() -> Self {
        Self {
            seed: crate::DEFAULT_SEED,
            cases: None,
            bits: None,
        }
    }
}

impl Sample {
    fn admits(self, input: &Input) -> bool {
        let fits = |bits| input.0.iter().all(|n| n.bits() <= bits);
        self.bits.is_none_or(fits)
    }
}
