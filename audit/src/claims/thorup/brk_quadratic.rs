//! The claims of BRK 3 and 4. An irrational τ is the root η of a form F.

use num_traits::Signed;
use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::examples::brk as examples;
use quadorder_reference::thorup::statements;

use super::example;
use super::inputs::inputs;
use super::kinds::*;
use crate::claims::Claim;

/// BRK 3.
pub(super) fn quadratic() -> Vec<Claim> {
    use statements::quadratic::*;
    vec![
        Claim::new(
            "thorup.brk.3.2",
            "Euler's formula: η_n = (ξ − e_n)/a_n with N(ξ − e_n) = −a_na_{n+1} and F(p_{n−1}, \
             q_{n−1}) = (−1)ⁿa_n.",
            inputs!(F in disguised_forms(3).such_that("D > 0", Form::is_real)).costing(2),
            euler,
        )
        .fast("Surd::quotients"),
        Claim::new(
            "thorup.brk.3.3.i",
            "The expansion of a quadratic number is periodic from some point, with a period \
             below D.",
            inputs!(F in disguised_forms(3).such_that("D > 0", Form::is_real)),
            quadratic_is_periodic,
        )
        .fast("Surd::continued_fraction"),
        Claim::new(
            "thorup.brk.3.3.ii",
            "A periodic continued fraction is the expansion of a quadratic number.",
            inputs!(start in coefficients(2), period in periods()),
            |(start, period)| periodic_is_quadratic(start, period),
        )
        .fast("ContinuedFraction::value")
        .reference(periodic_is_quadratic),
        Claim::new(
            "thorup.brk.3.4",
            "The reduced remainders are those from n₀ on, and n₀ ≤ n once n ≥ 2 and q_n ≥ |a|.",
            inputs!(F in disguised_forms(3).such_that("D > 0", Form::is_real)),
            start_of_period,
        )
        .fast("Surd::continued_fraction"),
        Claim::new(
            "thorup.brk.3.5",
            "Galois: η is reduced exactly when η = η_l for some l, that is, when x₀ = 0 and x₁, \
             x₂, … is periodic from its start.",
            inputs!(F in often_reduced_forms()),
            galois_first,
        )
        .fast("Surd::continued_fraction"),
        Claim::new(
            "thorup.brk.3.6",
            "If 1 ≤ a < ½√D, then η₀ is reduced and each a_n ≥ 1; if a = 1, then a_n = 1 \
             exactly when l | n.",
            inputs!(F in real_forms(4, 6).such_that("a > 0", is_positive)),
            small_a,
        ),
        Claim::new(
            "thorup.brk.3.7.pell",
            "The solutions of Pell's equation in the region are the (p_{il−1}, q_{il−1}), with \
             value (−1)^(il); so −1 is taken exactly when l is odd.",
            inputs!(F in pell_forms(100)),
            pell_equation,
        )
        .fast("Pell::least"),
        Claim::binary(
            "thorup.brk.3.7.theorem",
            "For 0 < |k| < ½√D, F takes k exactly when k = (−1)ⁿd²a_n, and primitively when d = \
             1 will do.",
            inputs!(F in real_forms(2, 6), k in nonzero(2, 4)),
            small_right_side,
        ),
        Claim::new(
            "thorup.brk.3.8",
            "Galois: if η is reduced, then so is −1/η′, and its period is the reverse.",
            inputs!(F in real_forms(3, 6)),
            galois_second,
        ),
        Claim::new(
            "thorup.brk.3.9.i",
            "If 1 ≤ a < ½√D and a | b, then x_{l−i} = x_i and x_l = 2x₀ + b/a.",
            inputs!(F in symmetric_forms()),
            symmetric_coefficients,
        ),
        Claim::new(
            "thorup.brk.3.9.ii",
            "If 1 ≤ a < ½√D and a | b, then η_{l−1−i} = −1/η_i′.",
            inputs!(F in symmetric_forms()),
            symmetric_remainders,
        ),
        Claim::new(
            "thorup.brk.3.9.iii",
            "If 1 ≤ a < ½√D and a | b, then a_{l−1−i} = a_{i+1} and e_{l−1−i} = e_i.",
            inputs!(F in symmetric_forms()).costing(2),
            symmetric_roots,
        ),
        Claim::new(
            "thorup.brk.3.9.iv",
            "If 1 ≤ a < ½√D and a | b, then a_i = a_{i+1} only for l = 2i + 1, and e_i = \
             e_{i+1} only for l = 2i + 2 or i = l − 1.",
            inputs!(F in symmetric_forms()).costing(2),
            middle_of_period,
        ),
        Claim::new(
            "thorup.brk.3.10",
            "The first a_i or e_i that is repeated gives the length of the period.",
            inputs!(F in symmetric_forms()),
            half_period,
        ),
        Claim::new(
            "thorup.brk.3.11",
            "If 1 < a < ½√D and a | b, at most one of F = 1, F = −1 and x² + bxy + acy² = −1 is \
             solvable.",
            inputs!(F in symmetric_forms()),
            three_equations,
        ),
        example(
            "thorup.brk.3.13",
            "x² − 13y² has period 5, takes −1 at (18, 5), and misses ±2.",
            examples::values_for_13,
        )
        .fast("Pell::least"),
        example(
            "thorup.brk.3.14",
            "x² − 19y² has period 6, takes 1 at (170, 39), and misses −1, 2, 3 and −4.",
            examples::values_for_19,
        )
        .fast("Pell::least"),
        example(
            "thorup.brk.3.15",
            "Of the k with 0 < |k| ≤ 7, 3x² − 17y² takes only 3, −5, −6 and 7.",
            examples::values_for_3_and_17,
        )
        .fast("Equation::solve"),
        example(
            "thorup.brk.3.16",
            "2x² − 3y² takes −1, and so not 1; nor does x² − 6y² take −1.",
            examples::three_equations,
        )
        .fast("Equation::solve"),
    ]
}

/// BRK 4.
pub(super) fn lattices() -> Vec<Claim> {
    use statements::lattices::*;
    vec![
        Claim::binary(
            "thorup.brk.4.2",
            "The bases of a lattice differ by GL₂(ℤ), and those of one orientation by SL₂(ℤ).",
            inputs!(F in forms(1, 60).such_that("a > 0", is_positive), T in square_matrices_2(1, 2)),
            change_of_basis,
        )
        .fast("Lattice::basis"),
        Claim::binary(
            "thorup.brk.4.3",
            "Im T(τ) = det T · Im τ / |Cτ + D|².",
            inputs!(F in imaginary_forms(1, 100), T in transformations()),
            imaginary_part,
        ),
        Claim::binary(
            "thorup.brk.4.4",
            "A sublattice with matrix U has index |det U| and oriented index det U.",
            inputs!(F in forms(1, 30).such_that("a > 0", is_positive), U in square_matrices_2(1, 2))
                .costing(4),
            index,
        )
        .fast("Lattice::index"),
        Claim::binary(
            "thorup.brk.4.6",
            "(ST)(τ) = S(T(τ)).",
            inputs!(F in forms(2, 60), T in transformations()),
            action,
        ),
        Claim::binary(
            "thorup.brk.4.7",
            "Oriented lattices are similar exactly when their quotients τ/ω are, and likewise \
             weakly without orientation.",
            inputs!(F in forms(1, 5).such_that("a > 0", is_positive), T in transformations()).costing(2),
            similar_lattices,
        )
        .fast("Lattice::similarity"),
        Claim::new(
            "thorup.brk.4.9.i",
            "The matrix of a continued fraction has one of three shapes.",
            inputs!(y in coefficients(4)),
            |y| fraction_matrix_shape(y),
        )
        .reference(fraction_matrix_shape),
        Claim::new(
            "thorup.brk.4.9.ii",
            "A matrix of GL₂(ℤ) with one of those shapes, and no other, is that of a continued \
             fraction.",
            inputs!(T in unimodular(4)),
            shape_is_fraction_matrix,
        ),
        Claim::binary(
            "thorup.brk.4.10",
            "Weakly similar real numbers share a remainder, and similar ones at indices of \
             equal parity.",
            inputs!(F in real_forms(2, 5), T in transformations()),
            similar_share_remainder,
        )
        .fast("Form::equivalence"),
        Claim::binary(
            "thorup.brk.4.11",
            "A shared remainder gives the matrix from the one number to the other.",
            inputs!(F, G in forms_of_one_discriminant()),
            shared_remainder_gives_matrix,
        )
        .fast("Form::equivalence"),
        Claim::new(
            "thorup.brk.4.12",
            "The irregular expansion stops exactly for rationals, and has some |x_n| ≤ 1 \
             exactly for imaginary numbers.",
            inputs!(F in disguised_forms(3)),
            irregular_expansion,
        )
        .fast("Surd::irregular_fraction"),
        Claim::new(
            "thorup.brk.4.13",
            "A number in the upper half-plane has exactly one reduced remainder, after which \
             the remainders alternate.",
            inputs!(F in imaginary_forms(5, 60).such_that("a > 0", is_positive)),
            one_reduced_remainder,
        )
        .fast("Form::reduce"),
        Claim::binary(
            "thorup.brk.4.15",
            "Similar numbers in the upper half-plane have the same reduced remainder.",
            inputs!(F in imaginary_forms(2, 60).such_that("a > 0", is_positive), T in transformations()),
            same_reduced_remainder,
        )
        .fast("Form::equivalence"),
    ]
}

fn is_positive(form: &Form) -> bool {
    form.a().is_positive()
}
