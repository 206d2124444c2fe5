//! Symbols, primes, square roots and factoring.

pub mod factoring;
pub mod symbols;
