//! The resources that a budget bounds. Every default limit of the library is named here.

/// A resource that a [`Budget`](crate::Budget) bounds, for each operation on its own.
///
/// Work is counted in steps, not seconds, so an input passes or fails alike on every machine.
/// A step is the work of one word-sized move along a cycle, a few nanoseconds.
///
/// ```
/// use quadorder::{Budget, Limit};
///
/// let patient = Budget::default().with_limit(Limit::Steps, 10_u64.pow(12));
/// assert!(patient.limit(Limit::Steps) > Budget::default().limit(Limit::Steps));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Work whose size can be foreseen, and is refused before it starts. Default 10¹⁰.
    Steps,
    /// Work with no end in sight: Gauss reduction, factoring, and cycles of a D too large for
    /// giant steps on words. Default 2 · 10⁸.
    Search,
    /// Decimal digits of an explicit integer in an answer. Default 10⁷.
    Digits,
    /// Decimal places of a regulator or logarithm. Default 10⁵.
    Places,
    /// Length of a list held in memory. Default 10⁷.
    Items,
    /// Bytes of a search table. Default 2³⁰. It is also reached when the system has no more.
    Memory,
}

/// The value of each limit, in the order of [`Limit`]'s variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limits(pub(crate) [u64; 6]);

impl Default for Limits {
    fn default() -> Self {
        Self([
            10_000_000_000,
            200_000_000,
            10_000_000,
            100_000,
            10_000_000,
            1 << 30,
        ])
    }
}

impl Limit {
    pub(super) fn unit(self) -> &'static str {
        match self {
            Self::Steps => "steps",
            Self::Search => "search steps",
            Self::Digits => "digits",
            Self::Places => "decimal places",
            Self::Items => "items",
            Self::Memory => "bytes",
        }
    }
}
