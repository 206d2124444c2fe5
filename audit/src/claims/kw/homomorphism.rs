//! §3: the homomorphism θ.

use quadorder_reference::kw::statements;

use crate::claims::Claim;
use crate::claims::instances::{
    Kind, classes_and_suborders, ideals_of_suborders, ideals_with_integer, ideals_with_matrix,
    inclusions, two_classes,
};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::binary(
            "kw.thm1.i",
            "Each class of O_D′ holds a primitive {a, fb} with gcd(a, f) = 1 and {a, b} \
             primitive in O_D.",
            ideals_of_suborders(),
            statements::theorem_1_i,
        )
        .fast("Theta::image"),
        Claim::binary(
            "kw.thm1.ii",
            "If two such ideals have I′ = ρI, then their ideals of O_D have J′ = ρJ.",
            classes_and_suborders(),
            statements::theorem_1_ii,
        )
        .fast("Theta::image"),
        Claim::new(
            "kw.thm1.iii",
            "θ is a homomorphism from the class group of O_D′ onto that of O_D.",
            inclusions(),
            statements::theorem_1_iii,
        )
        .fast("Theta::preimages"),
        Claim::binary(
            "kw.thm1.extension",
            "Our addition: θ takes the class of I to that of I·O_D, for any a.",
            ideals_of_suborders(),
            statements::theta_is_extension,
        )
        .fast("Theta::image"),
        Claim::binary(
            "kw.lemma1",
            "A primitive ideal holds an α with coprime coordinates and N(α)/a prime to a given \
             m ≠ 0.",
            ideals_with_integer(Kind::Primitive),
            statements::lemma_1,
        )
        .fast("Theta::image"),
        Claim::binary(
            "kw.lemma2",
            "Each class holds a primitive ideal whose a is prime to a given m ≠ 0.",
            ideals_with_integer(Kind::Primitive),
            statements::lemma_2,
        )
        .fast("Theta::image"),
        Claim::binary(
            "kw.eq3.1",
            "ax² + bxy − cy² is prime to m for the x and y of Lemma 1.",
            ideals_with_integer(Kind::Primitive),
            statements::equation_3_1,
        )
        .fast("Theta::image"),
        Claim::binary(
            "kw.eq3.2",
            "For xs − yr = 1, ρ = x + yφ̄ leads to the ideal whose b is 2axr + b(xs + yr) − 2cys.",
            ideals_with_matrix(),
            statements::equation_3_2,
        )
        .fast("Theta::image"),
        Claim::binary(
            "kw.lemma3",
            "Two classes hold {a, B} and {a′, B} with gcd(a, a′) = 1, whose product is the \
             primitive {aa′, B}.",
            two_classes(),
            statements::lemma_3,
        )
        .fast("Order::class_group"),
        Claim::binary(
            "kw.eq3.3",
            "The matrix of I′ = ρI in O_D′ has ρ = ±(rφ̄ + s), and f divides its q.",
            classes_and_suborders(),
            statements::equation_3_3,
        )
        .fast("Theta::image"),
        Claim::binary(
            "kw.cor4",
            "If f² divides a, then f divides b, and {a/f², b/f} is a primitive ideal of θ(C).",
            ideals_of_suborders(),
            statements::corollary_4,
        )
        .fast("Theta::image"),
    ]
}
