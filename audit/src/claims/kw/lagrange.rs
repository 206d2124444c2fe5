//! §5: Lagrange's reduction process.

use quadorder_reference::kw::statements;

use crate::claims::Claim;
use crate::claims::instances::{Kind, ideals, predecessors, processes, reduced_ideals, reductions};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new(
            "kw.eq5.1",
            "The Lagrange neighbour has q = ⌊φ⌋, b′ = −b + 2aq and a′ = (D − b′²)/4a = c + bq − \
             aq².",
            ideals(Kind::RealPrimitive),
            statements::equation_5_1,
        )
        .fast("Representation::next"),
        Claim::new(
            "kw.prop5",
            "If a > 0 and I is reduced, the Lagrange neighbour's φ′ and I′ are reduced.",
            ideals(Kind::RealPrimitive),
            statements::proposition_5,
        )
        .fast("Representation::next"),
        Claim::example(
            "kw.remark",
            "For D = 328, {−3, 14} has a reduced ideal and its Lagrange neighbour {13, 22} has \
             not.",
            statements::remark_on_negative_a,
        )
        .fast("Representation::next"),
        Claim::binary(
            "kw.prop6.i",
            "Two pairs with the same Lagrange neighbour represent the same ideal.",
            predecessors(),
            statements::proposition_6_i,
        )
        .fast("Representation::next"),
        Claim::new(
            "kw.prop6.ii",
            "A reduced pair is the Lagrange neighbour of exactly one reduced primitive ideal.",
            reduced_ideals(),
            statements::proposition_6_ii,
        )
        .fast("Representation::cycle"),
        Claim::new(
            "kw.def11",
            "The Lagrange process turns a primitive ideal into an equivalent reduced one.",
            processes(),
            statements::definition_11,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.eq5.2",
            "Each {aₙ₊₁, bₙ₊₁} is primitive and follows from {aₙ, bₙ} by the integer formulas \
             (5.1).",
            processes(),
            statements::equation_5_2,
        )
        .fast("Representation::neighbours"),
        Claim::new(
            "kw.eq5.3",
            "With qₙ = ⌊φₙ⌋, φₙ = qₙ + 1/φₙ₊₁, and qₙ ≥ 1 for n ≥ 1.",
            processes(),
            statements::equation_5_3,
        )
        .fast("Representation::neighbours"),
        Claim::new(
            "kw.eq5.4",
            "Iₙ = aₙ[1, φₙ] = [aₙ, (bₙ + √D)/2].",
            processes(),
            statements::equation_5_4,
        )
        .fast("Representation::neighbours"),
        Claim::new(
            "kw.eq5.5",
            "Iₙ = ρₙI₀, where ρₙ = ∏(−1/φ̄ᵢ) = (aₙ/a₀)∏φᵢ over 1 ≤ i ≤ n.",
            processes(),
            statements::equation_5_5,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.lemma5.i",
            "If n ≥ 1 and φ̄ₙ < 0, then aₘ > 0 for m ≥ n − 1.",
            processes(),
            statements::lemma_5_i,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.lemma5.ii",
            "If n ≥ 1 and φ̄ₙ < 0, then Iₘ is reduced for m ≥ n.",
            processes(),
            statements::lemma_5_ii,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.eq5.6",
            "The recurrences for Aₙ and Bₙ give the continued fraction of q₀, …, qₙ in lowest \
             terms.",
            processes(),
            statements::equation_5_6,
        )
        .fast("Representation::convergents"),
        Claim::new(
            "kw.eq5.7",
            "φₙ = −(Bₙ₋₂φ₀ − Aₙ₋₂)/(Bₙ₋₁φ₀ − Aₙ₋₁) for n ≥ 0.",
            processes(),
            statements::equation_5_7,
        )
        .fast("Representation::convergents"),
        Claim::new(
            "kw.eq5.8",
            "φ₀ = (Aₙ₋₁φₙ + Aₙ₋₂)/(Bₙ₋₁φₙ + Bₙ₋₂) for n ≥ 0.",
            processes(),
            statements::equation_5_8,
        )
        .fast("Representation::convergents"),
        Claim::new(
            "kw.eq5.9",
            "AₙBₙ₋₁ − Aₙ₋₁Bₙ = (−1)ⁿ⁻¹ for n ≥ −1.",
            processes(),
            statements::equation_5_9,
        )
        .fast("Representation::convergents"),
        Claim::new(
            "kw.eq5.10",
            "For n ≥ 0 and γ the golden ratio, Bₙ ≥ γⁿ⁻¹, and Aₙ ≥ γⁿ if q₀ ≥ 1.",
            processes(),
            statements::equation_5_10,
        )
        .fast("Representation::convergents"),
        Claim::new(
            "kw.eq5.11",
            "Aₙ/Bₙ − φ₀ = (−1)ⁿ⁻¹/(Bₙ²φₙ₊₁ + BₙBₙ₋₁) for n ≥ 0.",
            processes(),
            statements::equation_5_11,
        )
        .fast("Representation::convergents"),
        Claim::new(
            "kw.eq5.12",
            "(−1)ⁿ(φ₀ − φ̄₀) = 1/(Bₙ₋₁²φ̄ₙ + Bₙ₋₁Bₙ₋₂) − 1/(Bₙ₋₁²φₙ + Bₙ₋₁Bₙ₋₂) where defined, \
             for n ≥ 1.",
            processes(),
            statements::equation_5_12,
        )
        .fast("Representation::convergents"),
        Claim::new(
            "kw.eq5.13",
            "φ₁ ⋯ φₙ = Bₙ₋₁φₙ + Bₙ₋₂ for n ≥ 1.",
            processes(),
            statements::equation_5_13,
        )
        .fast("Representation::convergents"),
        Claim::new(
            "kw.lemma6",
            "φ̄ₙ < 0 for n ≥ M₀.",
            processes(),
            statements::lemma_6,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.eq5.14",
            "M₀ = max(½ log(a₀/√D)/log γ + 5/2, 2) has the ceiling that exact powers of the \
             golden ratio γ give.",
            processes(),
            statements::equation_5_14,
        ),
        Claim::new(
            "kw.eq5.15",
            "Bₙ₋₁Bₙ₋₂ ≥ γ²ⁿ⁻⁵ ≥ a₀/√D = 1/|φ₀ − φ̄₀| for n ≥ M₀.",
            processes(),
            statements::equation_5_15,
        ),
        Claim::new(
            "kw.prop7",
            "From a₀ > 0, at most M₀ Lagrange steps reach a reduced I = δI₀ with 1/a₀ ≤ δ < 2, \
             and all later ideals are reduced.",
            reductions(),
            statements::proposition_7,
        )
        .fast("Representation::reduce")
        .erratum(),
        Claim::new(
            "kw.prop7.corrected",
            "From a₀ > 0, at most ⌈M₀⌉ Lagrange steps reach a reduced I = δI₀ with 1/a₀ ≤ δ < \
             2, and all later ideals are reduced.",
            reductions(),
            statements::proposition_7_corrected,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.prop7.first",
            "From a₀ > 0, some ideal within M₀ Lagrange steps is reduced; the next need not be.",
            reductions(),
            statements::proposition_7_first_reduced,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.eq5.16",
            "The I of (5.17) is δI₀ with 1/a₀ ≤ δ < 2.",
            processes(),
            statements::equation_5_16,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.eq5.17",
            "With n₀ the least n ≥ 1 with φ̄ₙ < 0, the first reduced ideal with aₙ > 0 is at n \
             = n₀ − 1 or n₀, and δ = (aₙ/a₀)φ₁ ⋯ φₙ.",
            processes(),
            statements::equation_5_17,
        )
        .fast("Representation::reduce"),
        Claim::new(
            "kw.eq5.18",
            "φ₁ ⋯ φₙ = Bₙ₋₁φₙ + Bₙ₋₂ for n = n₀ − 1 ≥ 1.",
            processes(),
            statements::equation_5_18,
        ),
        Claim::new(
            "kw.eq5.19",
            "φ̄₁ ⋯ φ̄ₙ = Bₙ₋₁φ̄ₙ + Bₙ₋₂ > Bₙ₋₂ for n = n₀ − 1 ≥ 1.",
            processes(),
            statements::equation_5_19,
        ),
        Claim::new(
            "kw.eq5.20",
            "N(φ₁ ⋯ φₙ) = (−1)ⁿa₀/aₙ for n = n₀ − 1 ≥ 1, and n₀ is odd.",
            processes(),
            statements::equation_5_20,
        ),
        Claim::new(
            "kw.eq5.21",
            "1 < φ₁ ⋯ φₙ < a₀/(aₙBₙ₋₂) for n = n₀ − 1 ≥ 1.",
            processes(),
            statements::equation_5_21,
        ),
    ]
}
