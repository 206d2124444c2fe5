//! §7: distances between corresponding ideals.

use quadorder_reference::kw::statements;

use crate::claims::Claim;
use crate::claims::instances::{
    classes_of_prime_index, classes_of_suborders, multiples_of_the_index,
    reduced_ideals_of_prime_index, reduced_ideals_of_suborders,
};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::binary(
            "kw.thm2.i",
            "τ maps the period of C into that of θ(C), and (7.1) holds for the proof's choice \
             of d.",
            classes_of_suborders(),
            statements::theorem_2_i,
        )
        .fast("Theta::tau"),
        Claim::binary(
            "kw.eq7.1",
            "d(τI, τI′) is within a factor 8f⁷D^(3/2) of d(I, I′).",
            reduced_ideals_of_suborders(),
            statements::equation_7_1,
        )
        .fast("Theta::tau"),
        Claim::binary(
            "kw.thm2.ii",
            "For f = p prime, σ maps the period of C into that of θ(C), and (7.2) holds for the \
             proof's choice of d.",
            classes_of_prime_index(),
            statements::theorem_2_ii,
        )
        .fast("Theta::sigma"),
        Claim::binary(
            "kw.eq7.2",
            "d(σI, σI′) is within a factor 2Dp² of d(I, I′).",
            reduced_ideals_of_prime_index(),
            statements::equation_7_2,
        )
        .fast("Theta::sigma"),
        Claim::binary(
            "kw.eq7.3",
            "If gcd(a, f) > 1, the ideal I₁ = ρI of τ has 1 ≤ a₁ < 2f²√D′.",
            reduced_ideals_of_suborders(),
            statements::equation_7_3,
        )
        .fast("Theta::tau"),
        Claim::binary(
            "kw.eq7.4",
            "If gcd(a, f) > 1, that ρ has 1/(2fD′) < ρ < f.",
            reduced_ideals_of_suborders(),
            statements::equation_7_4,
        )
        .fast("Theta::tau"),
        Claim::binary(
            "kw.eq7.5",
            "If p divides a, the next ideal I₁ = ρI has a₁ prime to p and 1 ≤ a₁ < √D′.",
            multiples_of_the_index(),
            statements::equation_7_5,
        )
        .fast("Theta::sigma"),
        Claim::binary(
            "kw.eq7.6",
            "If p divides a, that ρ has 1 ≤ ρ < √D′.",
            multiples_of_the_index(),
            statements::equation_7_6,
        )
        .fast("Theta::sigma"),
    ]
}
