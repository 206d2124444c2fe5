//! Thorup's notes: the claims, the worked examples and his conventions.

mod bounds;
mod claims;
mod conventions;
mod examples;
mod oracles;
