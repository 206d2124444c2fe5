//! The sizes at which one method gives way to another. A length is that of |D| in bits.
//!
//! The `crossovers` benchmark measures those for the sieve; `docs/performance.md` has its figures.

// Cycles.

/// A unit or multiplier is first sought by so many steps along the cycle, which cost what a compact
/// unit and its expansion do.
pub(super) const WALKED_STEPS: u64 = 512;
/// A cycle of so many steps is walked in the time that setting up giant steps would take.
pub(super) const FIRST_BABY_STEPS: u64 = 256;
/// From this length, Lenstra's guess at hR pays for itself.
pub(super) const LENSTRA_FROM_BITS: u64 = 36;
/// From this many baby steps, walking on several chains repays the giant steps to their starts.
pub(super) const INTERLEAVED_BABY_STEPS: u64 = 1200;
/// From this many giant steps, taking several at once repays the search for a suitable ideal.
pub(super) const INTERLEAVED_GIANT_STEPS: u128 = 40;
/// Where GRH is allowed, the sieve finds distances faster from this length.
pub(super) const DISTANCE_SIEVED_FROM_BITS: u64 = 82;
/// Where GRH is allowed, the sieve finds the unit faster from this length.
pub(super) const UNIT_SIEVED_FROM_BITS: u64 = 91;

// Class groups.

/// Up to this |D| the unconditional bound costs less than the search, and is always used.
pub(super) const UNCONDITIONAL_UP_TO: i64 = 1_000_000_000_000;
/// The sieve finds a class group faster from this length.
pub(super) const GROUP_SIEVED_FROM_BITS: u64 = 85;
/// From this length of a D > 0, most searches end with the regulator, but the others cost more than
/// the sieve. So a search is given only [`BRIEF_SEARCH_STEPS`].
pub(super) const BRIEF_SEARCH_FROM_BITS: u64 = 70;
pub(super) const BRIEF_SEARCH_STEPS: u64 = 1_600_000;
/// The search holds class numbers in 128 bits, with room for the product of two.
pub(super) const SEARCHED_UP_TO_BITS: u64 = 200;

// Conductors.

/// A square factor of D is sought from this length. Below it the direct methods take a few
/// milliseconds at most.
pub(super) const CONDUCTOR_FROM_BITS: u64 = 72;
/// It is sought from this length for a class group without GRH, which costs up to √|D|.
pub(super) const PROVEN_CONDUCTOR_FROM_BITS: u64 = 44;
/// A shorter conductor saves less than the way through the larger order costs.
pub(super) const LEAST_CONDUCTOR_BITS: u64 = 9;
/// The usual look for a square factor takes at most so many steps: some tens of milliseconds.
pub(super) const USUAL_LOOK_STEPS: u64 = 1 << 23;
/// Before a sieve, a short cycle and a square factor are each sought for one part in this many of
/// its cost.
pub(super) const SIEVE_SHARE: u64 = 32;

/// Where the sieve would take this many steps, a certificate is made from logarithms modulo the conductor.
pub(super) const LOGARITHMS_FROM_SIEVE_STEPS: u64 = 1 << 28;

// Factoring.

/// Elliptic curves leave off before the default limit on a search, where the sieve can take over.
pub(super) const MOST_CURVE_STEPS: u64 = 180_000_000;

// Forms and equations.

/// A cycle of forms is held whole, for testing many forms against it, up to so many bits in all.
pub(super) const HELD_CYCLE_BITS: u64 = 1 << 22;
/// A matrix between two forms is sought among those of so many bits before the regulator is found.
pub(crate) const NEARBY_BITS: u64 = 64;
/// An ellipse is scanned row by row only if its k is longer than this, and so may be hard to factor.
pub(crate) const SCANNED_FROM_BITS: u64 = 100;
/// That scan is made only if it takes at most so many steps.
pub(crate) const MOST_SCAN_STEPS: u64 = 1 << 25;
