//! P. Kaplan and K. S. Williams, *The distance between ideals in the orders of a real quadratic
//! field*, L'Enseignement Mathématique 36 (1990).
//!
//! A `bound` argument is the most neighbour steps that one walk may take, unless its function
//! says otherwise. Past it the result is [`Error::BoundExceeded`](crate::Error::BoundExceeded).

mod class_group; // §2, §6
mod corresponding; // §7
mod equivalence; // §2
mod gauss; // §8
mod ideal; // §2
mod imaginary;
mod lagrange; // §5
mod order; // §2
mod period; // §6
mod reduced; // §4
mod reduction; // §5, §8
mod representation; // §2
pub mod statements;
mod theta; // §3

pub use class_group::ClassGroup;
pub use corresponding::Image;
pub use equivalence::Witness;
pub use ideal::Ideal;
pub use lagrange::LagrangeProcess;
pub use order::Order;
pub use reduction::Reduction;
pub use representation::Representation;
pub use theta::Inclusion;

/// The text of the predicates and of what they call, for the audit's page to quote.
#[doc(hidden)]
pub const SOURCE_FILES: &[(&str, &str)] = crate::verdict::source_files![
    "corresponding",
    "gauss",
    "ideal",
    "lagrange",
    "order",
    "period",
    "reduced",
    "representation",
    "statements/convergents",
    "statements/decomposition",
    "statements/distances",
    "statements/equivalence",
    "statements/examples",
    "statements/gauss",
    "statements/ideals",
    "statements/lagrange",
    "statements/mod",
    "statements/neighbours",
    "statements/periods",
    "statements/reduced",
    "statements/steps",
    "statements/theta",
    "statements/units",
    "theta",
];
