//! Overrides of the planner, so that tests and benchmarks can reach every method on small input.
//!
//! They change the cost of a result and never its value. Where any witness would do, as with an
//! [`Equivalence`](crate::Equivalence), they may change which one is found.

/// A method for the regulator, and with it units and distances, or for class groups and factoring.
///
/// ```
/// use quadorder::{Budget, Order, tuning::Method};
///
/// let (order, walk) = (Order::new(1892)?, Budget::default().with_method(Method::Walk));
/// assert_eq!(order.regulator(9, &walk)?, order.regulator(9, &Budget::default())?);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Walk half the cycle: O(R) steps.
    Walk,
    /// Baby steps and giant steps: O(√R).
    BabyGiant,
    /// Search near an estimate of hR, then divide the multiple down to R: about O(D^(1/5)).
    /// Class groups then also use their analytic bound however small D is, and rest on GRH.
    Lenstra,
    /// Index calculus, for class groups and wherever the budget [allows GRH](crate::Budget::with_grh);
    /// and the quadratic sieve for factoring whatever does not fit a word.
    Sieve,
    /// The way through the maximal order, for class groups, units and distances, if the order is not maximal.
    Conductor,
    /// Lenstra's search, with baby and giant steps on several chains at once however few they are.
    Interleaved,
    /// The search of `Interleaved`, without the vector instructions that are chosen at run time.
    Portable,
}

/// The integers that a kernel computes with.
///
/// ```
/// use quadorder::{Budget, Order, tuning::Width};
///
/// let (order, big) = (Order::new(1892)?, Budget::default().with_width(Width::Big));
/// assert_eq!(order.regulator(9, &big)?, order.regulator(9, &Budget::default())?);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Width {
    /// Machine words, `i64`.
    Bits64,
    /// Pairs of machine words, `i128`.
    Bits128,
    /// Integers of any size.
    Big,
}
