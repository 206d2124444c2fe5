//! §4: reduced ideals.

use quadorder_reference::kw::statements;

use crate::claims::Claim;
use crate::claims::instances::{Kind, ideals, ideals_with_integer, reduced_ideals};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new(
            "kw.def9",
            "φ is a root of aX² − bX − c, and it is reduced exactly when −1/φ̄ is.",
            ideals(Kind::RealPrimitive),
            statements::definition_9,
        )
        .fast("Representation::is_reduced"),
        Claim::new(
            "kw.eq4.1",
            "Reduced means φ > 1 and −1 < φ̄ < 0, that is, ⌊φ⌋ ≥ 1 and ⌊φ̄⌋ = −1.",
            ideals(Kind::Real),
            statements::equation_4_1,
        )
        .fast("Representation::is_reduced"),
        Claim::new(
            "kw.eq4.2.i",
            "φ is reduced exactly when 0 < √D − b < 2a < √D + b.",
            ideals(Kind::Real),
            statements::equation_4_2_i,
        )
        .fast("Representation::is_reduced"),
        Claim::new(
            "kw.eq4.2.ii",
            "φ is reduced exactly when 0 < √D − b < 2c < √D + b.",
            ideals(Kind::Real),
            statements::equation_4_2_ii,
        )
        .fast("Representation::is_reduced"),
        Claim::new(
            "kw.eq4.3",
            "If φ is reduced, then a, b and c lie between 0 and √D.",
            reduced_ideals(),
            statements::equation_4_3,
        )
        .fast("Representation::is_reduced"),
        Claim::new(
            "kw.def10",
            "An ideal is reduced if its φ can be chosen reduced, and then there is one such \
             choice.",
            ideals(Kind::Real),
            statements::definition_10,
        )
        .fast("Ideal::is_reduced"),
        Claim::binary(
            "kw.prop4",
            "For a, d > 0, the ideal is reduced exactly when no nonzero α in it has |α| < da \
             and |ᾱ| < da.",
            ideals_with_integer(Kind::Real),
            statements::proposition_4,
        )
        .fast("Ideal::is_reduced"),
        Claim::new(
            "kw.eq4.4",
            "I is reduced exactly when no nonzero λ in [1, φ] has |λ| < 1 and |λ̄| < 1.",
            ideals(Kind::Real),
            statements::equation_4_4,
        )
        .fast("Ideal::is_reduced"),
        Claim::new(
            "kw.lemma4",
            "If 0 < a < √D/2, then d[a, (b + √D)/2] is reduced, whatever d is.",
            ideals(Kind::Real),
            statements::lemma_4,
        )
        .fast("Ideal::is_reduced"),
    ]
}
