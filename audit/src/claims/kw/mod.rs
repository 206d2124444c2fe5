//! The claims of Kaplan and Williams, a module for each section.

mod definitions;
mod distances;
mod gauss;
mod homomorphism;
mod lagrange;
mod periods;
mod reduced;

use super::claim::{Claim, in_sections};

/// The claims, in the order of the paper.
pub(super) fn claims() -> Vec<Claim> {
    in_sections([
        ("§2 Basic definitions", definitions::claims()),
        ("§3 The homomorphism θ", homomorphism::claims()),
        ("§4 Reduced ideals", reduced::claims()),
        ("§5 Lagrange’s reduction", lagrange::claims()),
        ("§6 Periods, units and distance", periods::claims()),
        ("§7 Distances in different orders", distances::claims()),
        ("§8 Gauss’s reduction", gauss::claims()),
    ])
}
