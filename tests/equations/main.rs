//! The library's elementary arithmetic, matrices, fractions, forms and equations, against
//! definitions, brute force and known answers.

mod arith;
mod conventions;
mod form;
mod fraction;
mod large;
mod matrix;
mod off_centre;
mod pell;
mod reciprocity;
mod reported;
mod seeded;
mod support;
#[path = "../vector_files.rs"]
mod vector_files;
mod vectors;
