//! §6: periods, units and distances.

use quadorder_reference::kw::statements;

use crate::claims::Claim;
use crate::claims::instances::{combinations, reduced_ideals, translates_of_reduced};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::binary(
            "kw.prop8",
            "Let I = a[1, φ] and J = b[1, ψ], with a, b > 0, be reduced and primitive, and \
             [1, ψ] = ρ[1, φ] with ρ ≥ 1. Then for some n ≥ 0, J = Iₙ and ρ = φ₁ ⋯ φₙ, so that \
             J = ρₙI.",
            combinations(),
            statements::proposition_8,
        )
        .fast("Representation::cycle"),
        Claim::binary(
            "kw.eq6.1",
            "If ρ lies strictly between two such products, moving I₀ on gives J/b = ρI₀/a₀ with \
             1 < ρ < φ₁.",
            combinations(),
            statements::equation_6_1,
        ),
        Claim::binary(
            "kw.eq6.2",
            "Then 1/ρ = x + y/φ₁ with integers x and y, and 1/φ₁ < x + y/φ₁ < 1.",
            combinations(),
            statements::equation_6_2,
        ),
        Claim::binary(
            "kw.eq6.3",
            "Then |x + y/φ̄₁| < 1/|φ̄₁|, which a reduced J would need, is impossible.",
            combinations(),
            statements::equation_6_3,
        ),
        Claim::binary(
            "kw.def12",
            "The period I₀, …, Iₗ₋₁ returns to I₀ and lists each reduced ideal of the class once.",
            combinations(),
            statements::definition_12,
        )
        .fast("Representation::cycle"),
        Claim::new(
            "kw.eq6.4",
            "η = ρₗ = φ₁ ⋯ φₗ has ηI₀ = I₀ and norm (−1)ˡ.",
            translates_of_reduced(),
            statements::equation_6_4,
        )
        .fast("Order::fundamental_unit"),
        Claim::binary(
            "kw.prop9.i",
            "If I and αI are reduced and α ≥ 1, then α = η^q·ρₛ for exactly one q ≥ 0 and 0 ≤ s \
             < l.",
            combinations(),
            statements::proposition_9_i,
        )
        .fast("Ideal::distance"),
        Claim::binary(
            "kw.prop9.ii",
            "If moreover αI = I, then s = 0 and α = η^q.",
            combinations(),
            statements::proposition_9_ii,
        )
        .fast("Ideal::distance"),
        Claim::new(
            "kw.cor5",
            "η > 1 is a unit, and every unit is ±η^r.",
            reduced_ideals(),
            statements::corollary_5,
        )
        .fast("Order::fundamental_unit"),
        Claim::new(
            "kw.cor6.i",
            "For reduced φ₀, η = Bₗ₋₁φ₀ + Bₗ₋₂.",
            reduced_ideals(),
            statements::corollary_6_i,
        )
        .fast("Order::fundamental_unit"),
        Claim::new(
            "kw.cor6.ii",
            "For a reduced I₀ with a₀ > 0, η = Aₗ₋₁ − Bₗ₋₁φ̄₀, whether or not φ₀ is reduced.",
            translates_of_reduced(),
            statements::corollary_6_ii,
        )
        .fast("Order::fundamental_unit"),
        Claim::new(
            "kw.cor6.iii",
            "l log((1 + √5)/2) ≤ log η < l log √D.",
            reduced_ideals(),
            statements::corollary_6_iii,
        )
        .fast("Order::regulator"),
        Claim::new(
            "kw.eq6.5",
            "For reduced φ₀, η^N = Bₙ₋₁φ₀ + Bₙ₋₂ for n = Nl.",
            reduced_ideals(),
            statements::equation_6_5,
        )
        .fast("Order::fundamental_unit"),
        Claim::new(
            "kw.eq6.6",
            "η^N = Aₙ₋₁ − Bₙ₋₁φ̄₀ for n = Nl.",
            translates_of_reduced(),
            statements::equation_6_6,
        )
        .fast("Order::fundamental_unit"),
        Claim::example(
            "kw.example3",
            "For D = 1892, a period of length 4 and one of length 6 both give η = 87 + 4√473.",
            statements::example_3,
        )
        .fast("Representation::cycle"),
        Claim::binary(
            "kw.def13",
            "The distance d(I, J) is the ρₛ of Proposition 9, whichever α is taken, and d(I, I) \
             = 1.",
            combinations(),
            statements::definition_13,
        )
        .fast("Ideal::distance"),
        Claim::example(
            "kw.example4",
            "For D = 1892, the distances (238 + 11√473)/19 and (106 + 5√473)/31 multiply to η.",
            statements::example_4,
        )
        .fast("Ideal::distance"),
        Claim::binary(
            "kw.prop10",
            "d(J, I) is the reciprocal of d(I, J), modulo powers of η.",
            combinations(),
            statements::proposition_10,
        )
        .fast("Ideal::distance"),
    ]
}
