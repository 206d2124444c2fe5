//! The inner loops, each written once over [`Word`](crate::base::word::Word).

pub(crate) mod compose;
pub(crate) mod continuant;
pub(crate) mod walk;
