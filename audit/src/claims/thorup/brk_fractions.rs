//! The claims of BRK 1 and 2. An irrational τ is the root η of a form F.

use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::examples::brk as examples;
use quadorder_reference::thorup::statements;

use super::inputs::inputs;
use super::kinds::*;
use super::{corrected_example, example};
use crate::claims::Claim;

/// BRK 1.
pub(super) fn farey() -> Vec<Claim> {
    use statements::farey::*;
    vec![
        example(
            "thorup.brk.1.2",
            "The Farey fractions of order 7 from 0 to 1 are the 18 that are listed.",
            examples::farey_fractions,
        )
        .erratum(),
        corrected_example(
            "thorup.brk.1.2.corrected",
            "They are 19: 4/5 stands between 3/4 and 5/6.",
            examples::farey_fractions,
        )
        .fast("fraction::farey_sequence"),
        Claim::binary(
            "thorup.brk.1.3",
            "The successor of a/s is the solution of sx − ay = 1 with the greatest y ≤ N.",
            inputs!(N in positive(12, 5), start in integers(1, 100)).costing(10),
            successors,
        )
        .fast("Surd::farey_neighbours"),
        Claim::binary(
            "thorup.brk.1.4.i",
            "Neighbours a/s < b/t have sb − at = 1.",
            inputs!(N in positive(12, 5), start in integers(1, 100)).costing(10),
            neighbours,
        )
        .fast("fraction::farey_sequence"),
        Claim::binary(
            "thorup.brk.1.4.ii",
            "A Farey fraction is the mediant of its neighbours.",
            inputs!(N in positive(12, 5), start in integers(1, 100)).costing(10),
            mediants,
        )
        .fast("fraction::farey_sequence"),
        Claim::binary(
            "thorup.brk.1.4.iii",
            "Neighbours have s + t > N, and the first fraction to come between them is their \
             mediant.",
            inputs!(N in positive(7, 4), start in integers(1, 20)).costing(10),
            first_between,
        )
        .fast("Surd::farey_neighbours"),
        Claim::binary(
            "thorup.brk.1.6",
            "A fraction x/y within 1/y² of τ is a Farey approximation.",
            inputs!(F in real_forms(2, 60), y in positive(13, 6)),
            close_fractions,
        ),
        Claim::new(
            "thorup.brk.1.7",
            "Each Farey approximation is the mediant of the nearest earlier ones on the two \
             sides of τ.",
            inputs!(F in real_forms(2, 30)).costing(2),
            inductive_rule,
        )
        .fast("Surd::farey_approximations"),
        Claim::new(
            "thorup.brk.1.8",
            "If 0 < a < √D, the sign of F(x, y) tells on which side of η an approximation x/y \
             lies.",
            inputs!(F in real_forms(4, 60)),
            sign_decides,
        ),
        example(
            "thorup.brk.1.8.example",
            "The Farey approximations to √13 up to 29/8 have the values −4, 3, −3, 4, −1, −3.",
            examples::farey_approximations,
        )
        .erratum(),
        corrected_example(
            "thorup.brk.1.8.example.corrected",
            "The last value, 29² − 13·8², is 9.",
            examples::farey_approximations,
        )
        .fast("Surd::farey_approximations"),
    ]
}

/// BRK 2.
pub(super) fn expansion() -> Vec<Claim> {
    use statements::expansion::*;
    vec![
        Claim::new(
            "thorup.brk.2.4",
            "The columns of S_n are the last two convergents, and det S_n = (−1)ⁿt₁⋯t_n.",
            inputs!(x0 in integers(1, 60), terms in terms()),
            |(x0, terms)| general_fraction(x0, terms),
        )
        .fast("ContinuedFraction::convergents")
        .reference(general_fraction),
        Claim::new(
            "thorup.brk.2.7.infinite",
            "The convergents are in lowest terms, close in on τ from the two sides in turn, and \
             |p_n − q_nτ| falls from below 1.",
            inputs!(F in real_forms(3, 6)),
            infinite_fraction,
        )
        .fast("Surd::convergents"),
        Claim::new(
            "thorup.brk.2.7.finite",
            "The same holds for the convergents of a finite fraction, apart from the last.",
            inputs!(x in coefficients(4)).costing(4),
            |x| finite_fraction_as_printed(x),
        )
        .reference(finite_fraction_as_printed)
        .erratum(),
        Claim::new(
            "thorup.brk.2.7.finite.corrected",
            "It holds for a finite fraction whose last coefficient is at least 2.",
            inputs!(x in coefficients(4)),
            |x| finite_fraction(x),
        )
        .reference(finite_fraction),
        Claim::new(
            "thorup.brk.2.8",
            "λ_n = q_{n−1}τ_n + q_n meets (2.8.1) and (2.8.3), and lies between q_n and q_{n+1}.",
            inputs!(F in real_forms(3, 6)),
            remainders,
        ),
        Claim::new(
            "thorup.brk.2.8.bounds",
            "|p_n − q_nτ| < 1/q_{n+1} < 1/(x_{n+1}q_n).",
            inputs!(F in real_forms(3, 6)).costing(10),
            error_bounds_as_printed,
        )
        .erratum(),
        Claim::new(
            "thorup.brk.2.8.bounds.corrected",
            "|p_n − q_nτ| ≤ 1/q_{n+1} ≤ 1/(x_{n+1}q_n). For an irrational τ the first is strict, \
             and the second is an equality exactly for n = 0.",
            inputs!(F in real_forms(3, 6)),
            error_bounds,
        ),
        Claim::new(
            "thorup.brk.2.8.bounds.corrected.finite",
            "For a rational τ = p_k/q_k the same holds, and the first is an equality exactly for \
             n = k − 1.",
            inputs!(x in coefficients(4)),
            |x| finite_error_bounds(x),
        )
        .reference(finite_error_bounds),
        Claim::new(
            "thorup.brk.2.9",
            "For an irrational number the recipe does not stop, and gives a fraction with that \
             value.",
            inputs!(F in disguised_forms(3).such_that("D > 0", Form::is_real)),
            irrational_fraction,
        )
        .fast("Surd::continued_fraction"),
        example(
            "thorup.brk.2.10",
            "√13 has the coefficients 3, then 1, 1, 1, 1, 6 repeating.",
            examples::expansion_of_root_13,
        )
        .fast("Surd::continued_fraction"),
        Claim::new(
            "thorup.brk.2.11",
            "If τ = T_n(ε) with 0 < ε < 1, then T_n has the coefficients of τ, and ε = τ_n.",
            inputs!(F in real_forms(2, 5), y in coefficients(2)),
            |(form, y)| coefficients_are_determined(form, y),
        )
        .reference(coefficients_are_determined),
        Claim::new(
            "thorup.brk.2.12",
            "A rational is the value of just two finite fractions: that of the recipe, and the \
             one that ends in x_k − 1, 1.",
            inputs!(x in coefficients(4)),
            |x| rational_fractions(x),
        )
        .fast("Surd::continued_fraction")
        .reference(rational_fractions),
        Claim::new(
            "thorup.brk.2.13",
            "The convergents are the Farey approximations after which the sequence changes sides.",
            inputs!(F in real_forms(3, 6)),
            convergents_end_runs,
        ),
        Claim::new(
            "thorup.brk.2.14",
            "The Farey sequence stays on one side of τ for x₁, x₂, … fractions.",
            inputs!(F in real_forms(3, 6)),
            run_lengths,
        ),
        Claim::binary(
            "thorup.brk.2.15",
            "a/s is a convergent exactly when it is within 1/s(s + s′) of τ, or is the integer \
             part of τ.",
            inputs!(F in real_forms(2, 5), s in positive(6, 5)),
            legendre_criterion,
        ),
        Claim::binary(
            "thorup.brk.2.16",
            "A fraction a/s within 1/2s² of τ is a convergent.",
            inputs!(F in real_forms(2, 5), s in positive(6, 5)),
            very_close_fractions,
        ),
        Claim::binary(
            "thorup.brk.2.17.i",
            "A solution in the region gives a Farey approximation to η if |k| < ½√D, and a \
             convergent if |k| < ¼√D.",
            inputs!(F, point in points_near_root()),
            small_values,
        ),
        Claim::binary(
            "thorup.brk.2.17.ii",
            "If |k| < ½√D, and (2.17.2) holds or a(x/y − η) > 0, then x/y is within 1/2y² of η, \
             and a convergent.",
            inputs!(F, point in points_near_root()),
            small_values_are_convergents,
        ),
        example(
            "thorup.brk.2.18.i",
            "The first three convergents of π are 3/1, 22/7 and 355/113.",
            examples::convergents_of_pi,
        )
        .erratum(),
        corrected_example(
            "thorup.brk.2.18.i.corrected",
            "The first three convergents of π are 3/1, 22/7 and 333/106.",
            examples::convergents_of_pi,
        ),
        Claim::new(
            "thorup.brk.2.18.iii",
            "The proper fraction with x₁ = x₂ = … = n has the value (√(n² + 4) − n)/2, which for \
             n = 1 is (√5 − 1)/2.",
            inputs!(n in positive(50, 100)),
            constant_coefficients,
        ),
        Claim::new(
            "thorup.brk.2.18.iv",
            "Of two successive convergents one is within 1/2q² of τ, and the first is if \
             x_{n+1} ≥ 2.",
            inputs!(F in real_forms(3, 6)),
            one_of_two,
        ),
    ]
}
