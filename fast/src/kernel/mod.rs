//! The inner loops, each written once over [`Word`](crate::base::word::Word), but for [`lanes`].

mod big;
pub(crate) mod compose;
pub(crate) mod continuant;
pub(crate) mod lanes;
pub(crate) mod power;
pub(crate) mod walk;
#[cfg(test)]
mod widths;
