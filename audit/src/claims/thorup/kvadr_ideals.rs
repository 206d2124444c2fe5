//! The claims of KVADR 3 and 4.

use num_traits::Signed;
use quadorder_reference::thorup::examples::kvadr as examples;
use quadorder_reference::thorup::statements;

use super::example;
use super::inputs::inputs;
use super::kinds::*;
use crate::claims::Claim;

/// KVADR 3.
pub(super) fn class_number() -> Vec<Claim> {
    use statements::{ideals::*, roots::*};
    vec![
        Claim::new(
            "thorup.kvadr.3.2",
            "The oriented ring ℤ[ξ] depends on D alone.",
            inputs!(F in forms(2, 200)),
            ring_of_discriminant,
        ),
        Claim::binary(
            "thorup.kvadr.3.3",
            "A non-zero ideal is d(ξ − t, s)ℤ with s | N(ξ − t), and its index is d²|s|.",
            inputs!(F in forms(2, 30), k in positive(9, 5)),
            canonical_basis,
        )
        .fast("Lattice::basis"),
        Claim::binary(
            "thorup.kvadr.3.4",
            "An oriented ideal is d(ξ − t, s)ℤ with its orientation, and its oriented index is \
             d²s.",
            inputs!(F in forms(2, 60), alpha in points(1, 60)),
            oriented_basis,
        )
        .fast("Lattice::basis"),
        Claim::binary(
            "thorup.kvadr.3.5",
            "The oriented ideals of index k are those with k = d²s and t² + bt + c ≡ 0 (mod s).",
            inputs!(F in forms(2, 30), k in nonzero(5, 5)),
            given_index,
        )
        .fast("form::oriented_ideals"),
        Claim::binary(
            "thorup.kvadr.3.5.congruence",
            "The solutions t modulo k correspond to the u = 2t + b modulo 2k with u² ≡ D (mod \
             4k).",
            inputs!(F in forms(2, 100), k in positive(24, 9)),
            congruences,
        )
        .fast("form::oriented_ideals"),
        example(
            "thorup.kvadr.3.6",
            "ℤ[√13] has four primitive oriented ideals of index −12, and two others.",
            examples::ideals_of_index,
        )
        .fast("form::oriented_ideals"),
        Claim::binary(
            "thorup.kvadr.3.7",
            "(R : αR) = N(α), and the opposite of αR has an oriented generator exactly when a \
             unit has norm −1.",
            inputs!(F in forms(2, 5), alpha in points(1, 10)),
            principal_ideal,
        )
        .fast("Lattice::index"),
        Claim::binary(
            "thorup.kvadr.3.8.i",
            "Similar oriented ideals have βa = αb with α and β in R.",
            inputs!(F, G in forms_of_one_discriminant()),
            similar_ideals,
        )
        .fast("Lattice::similarity"),
        Claim::binary(
            "thorup.kvadr.3.8.ii",
            "An oriented ideal is similar to its multiples.",
            inputs!(F in forms(2, 5), alpha in points(1, 10)),
            multiples_are_similar,
        )
        .fast("Lattice::similarity"),
        Claim::new(
            "thorup.kvadr.3.9",
            "The reduced roots of a discriminant are finitely many.",
            inputs!(D in discriminants(50, 10)).costing(4),
            finitely_many_reduced,
        )
        .fast("form::reduced_forms"),
        Claim::binary(
            "thorup.kvadr.3.9.closure",
            "GL₂(ℤ) takes roots to roots.",
            inputs!(F in forms(2, 100), T in transformations()),
            closed_under_matrices,
        ),
        Claim::new(
            "thorup.kvadr.3.9.classes",
            "The reduced roots count the ideal classes, h and h⁺, and h⁺ = 2h for D < 0.",
            inputs!(D in discriminants(60, 9)).costing(4),
            class_numbers,
        )
        .fast("form::class_numbers"),
        Claim::binary(
            "thorup.kvadr.3.10",
            "For D > 0, (ξ − t)/s is reduced exactly when −b/2 < t < ξ and ξ − t < s < t − ξ′.",
            inputs!(F in pell_forms(30), s_and_t in points(3, 5)),
            real_inequalities,
        )
        .fast("form::reduced_forms"),
        Claim::new(
            "thorup.kvadr.3.10.parity",
            "The even remainders of a reduced root are all its remainders exactly when its \
             period is odd.",
            inputs!(D in discriminants(100, 11).such_that("positive", Signed::is_positive))
                .costing(4),
            even_remainders,
        )
        .fast("Form::cycle"),
        Claim::binary(
            "thorup.kvadr.3.11",
            "For D < 0, (ξ − t)/s is reduced exactly when (3.11.1) holds, and then s and |2t + \
             b| are at most √(|D|/3).",
            inputs!(F in imaginary_forms(2, 5), s_and_t in points(3, 4)),
            imaginary_inequalities,
        )
        .fast("form::reduced_forms"),
        example(
            "thorup.kvadr.3.12",
            "D = 52 has six reduced roots, and h⁺ = h = 2.",
            examples::roots_of_52,
        )
        .fast("form::reduced_forms"),
        example(
            "thorup.kvadr.3.13",
            "D = −24 has two reduced roots, and h = 2.",
            examples::roots_of_minus_24,
        )
        .fast("form::reduced_forms"),
        example(
            "thorup.kvadr.3.14",
            "h = 1 for D = −3, −4, −7, −8, −11, −19, −43, −67 and −163.",
            examples::principal_ideal_domains,
        )
        .fast("form::class_numbers"),
        Claim::new(
            "thorup.kvadr.3.14.only",
            "No other negative D has h = 1.",
            inputs!(D in discriminants(200, 12).such_that("negative", Signed::is_negative)),
            class_number_one,
        ),
    ]
}

/// KVADR 4.
pub(super) fn method() -> Vec<Claim> {
    use statements::method::*;
    vec![
        Claim::binary(
            "thorup.kvadr.4.2.i",
            "λ lies in I* exactly when λI ⊆ R.",
            inputs!(F in forms(2, 60), point in points(1, 60)),
            membership,
        )
        .fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.4.2.ii",
            "For λ = x − yη′, λI is an oriented ideal of index F(x, y).",
            inputs!(F in forms(2, 60), point in points(2, 60)),
            index,
        )
        .fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.4.2.iii",
            "For a primitive form, two solutions have the same ideal λI exactly when they are \
             equivalent.",
            inputs!(F in forms(2, 4), point in points(1, 3)),
            same_ideal,
        )
        .fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.4.3",
            "The ideals of index k that are similar to I give one solution in each class.",
            inputs!(F, k in searchable(forms(2, 4), nonzero(2, 8))),
            strategy,
        )
        .fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.4.4",
            "If λI = d(ξ − t, s)ℤ, then d = gcd(x, y).",
            inputs!(F in forms(2, 60), point in points(2, 60)),
            common_divisor,
        )
        .fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.4.4.conjugate",
            "If a | b, the conjugate solution (x + yb/a, −y) has the ideal with −b − t for t.",
            inputs!(F in forms(2, 8), point in points(1, 60)),
            conjugate_solution,
        ),
        Claim::binary(
            "thorup.kvadr.4.5",
            "The root of λI shares a remainder with η, at indices of equal parity if D > 0.",
            inputs!(F in forms(2, 5), point in points(1, 20)),
            second_step,
)
.fast("Equation::solve"),
Claim::binary(
"thorup.kvadr.4.5.converse",
"An oriented ideal is similar to I exactly when its root shares such a remainder with η.",
inputs!(F, k in searchable(forms(2, 4), nonzero(4, 6))),
second_step_converse,
)
.fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.4.6",
            "The first column of dS_mT_h⁻¹ is a solution whose λI is the given ideal.",
            inputs!(F in forms(2, 4), k in nonzero(9, 8)),
            third_step,
        )
        .fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.4.7",
            "The backward matrix S̃_m has determinant (−1)^(l+m), and gives a solution when h + \
             m + l is even.",
            inputs!(F in real_forms(2, 4), k in nonzero(3, 7)),
            backward_matrices,
        ),
        Claim::binary(
            "thorup.kvadr.4.8",
            "If h = 1 and an ideal has index k, then F takes k or −k, and both if a unit has \
             norm −1.",
            inputs!(F in forms(2, 3), k in positive(11, 7)),
            principal_ideal_domain,
        ),
        example(
            "thorup.kvadr.4.9",
            "4x² + 2xy − 3y² = 23 has the classes of (5, 7) and (19, 29).",
            examples::solving_for_23,
        )
        .fast("Solutions::orbits"),
        example(
            "thorup.kvadr.4.10",
            "4x² + 2xy − 3y² = 17 has the classes of (2, 1) and (22, −19).",
            examples::solving_for_17,
        )
        .fast("Solutions::orbits"),
        example(
            "thorup.kvadr.4.11",
            "4x² + 2xy + 3y² = 23 has the solutions ±(2, 1).",
            examples::solving_an_ellipse,
        )
        .fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.4.12",
            "If ux + vy = 1, then t = ucy − v(ax + by) has t² + bt + ac = F(v, −u)F(x, y).",
            inputs!(F in forms(2, 200), point in points(3, 200)),
            explicit_root,
        ),
    ]
}
