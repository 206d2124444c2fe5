//! The inner loops: steps along a cycle, composition and powers. Most are generic over the integer width.

mod big;
pub(crate) mod compose;
pub(crate) mod continuant;
pub(crate) mod lanes;
pub(crate) mod power;
pub(crate) mod walk;
#[cfg(test)]
mod widths;
