//! The claims of KVADR 5.

use quadorder_reference::thorup::examples::kvadr as examples;
use quadorder_reference::thorup::statements;

use super::example;
use super::inputs::inputs;
use super::kinds::*;
use crate::claims::Claim;

/// KVADR 5.
pub(super) fn forms_and_roots() -> Vec<Claim> {
    use statements::forms::*;
    vec![
        Claim::binary(
            "thorup.kvadr.5.2",
            "The forms of discriminant D correspond one to one to its roots.",
            inputs!(F in forms(2, 100), k in nonzero(5, 7)),
            bijection,
        )
        .fast("Form::from_root"),
        Claim::binary(
            "thorup.kvadr.5.3",
            "F^T is F after the substitution T, has the same discriminant, and (F^T)^U = F^(TU).",
            inputs!(F in forms(2, 200), T in transformations()),
            transformation,
        )
        .fast("Form::transform"),
        Claim::binary(
            "thorup.kvadr.5.4",
            "The roots of the four basic transforms are η − B, −1/η, −η′ and η′.",
            inputs!(F in forms(2, 200), B in integers(1, 200)),
            basic_transforms,
        )
        .fast("Form::transform"),
        Claim::binary(
            "thorup.kvadr.5.5",
            "The transform by T⁻¹ has the root T(η), or T(η′) if det T = −1.",
            inputs!(F in forms(2, 200), T in transformations()),
            root_of_transform,
        )
        .fast("Form::transform"),
        Claim::binary(
            "thorup.kvadr.5.6.i",
            "Similar, GL₂-equivalent and weakly similar forms have roots that are related as \
             the corollary says.",
            inputs!(F in forms(2, 5), T in transformations()).costing(2),
            equivalent_forms,
        )
        .fast("Form::equivalence"),
        Claim::binary(
            "thorup.kvadr.5.6.ii",
            "Forms whose roots are so related are similar, GL₂-equivalent or weakly similar.",
            inputs!(F, G in forms_of_one_discriminant()).costing(2),
            equivalent_roots,
        )
        .fast("Form::equivalence"),
        Claim::new(
            "thorup.kvadr.5.8.i",
            "Every form is similar to one of finitely many reduced forms.",
            inputs!(F in disguised_forms(3)),
            reduction,
        )
        .fast("Form::reduce"),
        Claim::new(
            "thorup.kvadr.5.8.ii",
            "The forms fall into h⁺ classes of similar, h of weakly similar and h′ of \
             GL₂-equivalent forms.",
            inputs!(D in discriminants(48, 8)).costing(4),
            class_numbers,
        )
        .fast("form::class_numbers"),
        example(
            "thorup.kvadr.5.9",
            "D = 8 has the one reduced form x² + 2xy − y².",
            examples::forms_of_8,
        )
        .fast("form::reduced_forms"),
        example(
            "thorup.kvadr.5.10",
            "D = 52 has six reduced forms in two classes.",
            examples::forms_of_52,
        )
        .fast("form::reduced_forms"),
        example(
            "thorup.kvadr.5.11",
            "D = −24 has h = 2 and h⁺ = h′ = 4.",
            examples::forms_of_minus_24,
        )
        .fast("form::class_numbers"),
        Claim::binary(
            "thorup.kvadr.5.13.i",
            "F represents k primitively exactly when it is similar to one of the forms G_t.",
            inputs!(F, k in searchable(forms(2, 4), nonzero(2, 8))),
            representation,
        )
        .fast("Equation::solve"),
        Claim::binary(
            "thorup.kvadr.5.13.ii",
            "At most one class of GL₂-equivalent forms represents ±p.",
            inputs!(D in discriminants(24, 7), k in signed_primes(5, 7)),
            one_class_for_a_prime,
        ),
        Claim::binary(
            "thorup.kvadr.5.14",
            "There is a form G_t for an odd k = ±p exactly when p | D or (p/D) = 1, and for ±2 \
             exactly when D ≡ 0, 1 or 4 (mod 8).",
            inputs!(D in discriminants(24, 12), k in signed_primes(7, 9)),
            represented_primes,
        ),
        Claim::new(
            "thorup.kvadr.5.16",
            "A prime is x² + 6y² exactly when it is 1 or 7 modulo 24, and 2x² + 3y² when it is \
             2, 3, 5 or 11 modulo 24.",
            inputs!(p in primes(200, 12)),
            primes_of_minus_24,
        ),
        Claim::new(
            "thorup.kvadr.5.17",
            "A prime is x² − 2y² exactly when it is 2 or ±1 modulo 8.",
            inputs!(p in primes(200, 12)),
            primes_of_8,
        ),
    ]
}
