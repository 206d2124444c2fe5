//! The claims of Châtelet, §8.5 and §9.

use quadorder_reference::chatelet::statements;

use crate::claims::claim::{Claim, in_sections};
use crate::claims::instances::bases;

pub(super) fn claims() -> Vec<Claim> {
    let claims = vec![
        Claim::binary(
            "chatelet.8.5",
            "The conjugates of the elements of q × (m, θ − c) form the ideal q × (m, θ′ − c).",
            bases(),
            statements::conjugate_ideals,
        )
        .fast("Ideal::conjugate"),
        Claim::binary(
            "chatelet.8.5.double",
            "An ideal is its own conjugate exactly when its canonical factor is.",
            bases(),
            statements::self_conjugate_ideals,
        )
        .fast("Ideal::is_self_conjugate"),
        Claim::binary(
            "chatelet.9.1",
            "A two-term basis is A times the canonical one, det A = ±1, and the old coordinates \
             are the new times A.",
            bases(),
            statements::unimodular_change,
        )
        .fast("Ideal::basis_change"),
        Claim::binary(
            "chatelet.9.1.free",
            "A basis has at least two nonzero terms, and is free exactly when it has two terms.",
            bases(),
            statements::free_bases,
        )
        .fast("Ideal::is_basis"),
        Claim::binary(
            "chatelet.9.1.canonical",
            "If c + c′ = S − hm, the rows (1, 0) and (h, −1) take (m, θ − c) to (m, θ′ − c′).",
            bases(),
            statements::change_of_canonical_basis,
        )
        .fast("Ideal::basis_change"),
        Claim::binary(
            "chatelet.9.2",
            "λ times a free basis of I is a free basis of λI; a rational λ > 0 keeps it \
             canonical.",
            bases(),
            statements::multiplication_by_an_element,
        )
        .fast("Ideal::scale"),
        Claim::binary(
            "chatelet.9.3",
            "Conjugate ideals have conjugate free bases, in which conjugate elements have equal \
             coordinates.",
            bases(),
            statements::conjugate_bases,
        )
        .fast("Ideal::conjugate"),
        Claim::binary(
            "chatelet.9.4",
            "A basis of more than two terms has integer relations, so multipliers are not unique.",
            bases(),
            statements::overabundant_bases,
        )
        .fast("Ideal::relations"),
        Claim::binary(
            "chatelet.9.5",
            "Numbers ρᵢ are a basis of an ideal exactly when each ρᵢτ is an integer combination \
             of them.",
            bases(),
            statements::basis_criterion,
        )
        .fast("Ideal::from_basis"),
        Claim::binary(
            "chatelet.9.5.construction",
            "The four steps give the canonical form q × (m, θ − c) of the ideal.",
            bases(),
            statements::canonical_construction,
        )
        .fast("Ideal::from_basis"),
        Claim::binary(
            "chatelet.9.5.step1",
            "The rational factor q is the gcd Σuᵢsᵢ of the second coordinates.",
            bases(),
            statements::rational_factor,
        )
        .fast("Ideal::factor"),
        Claim::binary(
            "chatelet.9.5.step2",
            "The ρᵢ/q = aᵢ + bᵢθ are integers of the field and a basis of the canonical factor.",
            bases(),
            statements::canonical_factor,
        )
        .fast("Ideal::canonical_factor"),
        Claim::binary(
            "chatelet.9.5.step3",
            "c = −Σuᵢaᵢ is a root, and other uᵢ change it by a multiple of m.",
            bases(),
            statements::canonical_root,
        )
        .fast("Ideal::from_basis"),
        Claim::binary(
            "chatelet.9.5.step4",
            "The norm m of the canonical factor is the gcd of the aᵢ + bᵢc.",
            bases(),
            statements::canonical_norm,
        )
        .fast("Ideal::from_basis"),
    ];
    in_sections([("§8.5 and §9 The bases of an ideal", claims)])
}
