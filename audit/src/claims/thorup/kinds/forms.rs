//! Forms, alone and with points or other forms.

use num_bigint::BigInt;
use num_traits::Signed;
use quadorder_reference::thorup::brk::expansion::Expansion;
use quadorder_reference::thorup::brk::farey;
use quadorder_reference::thorup::kvadr::{
    forms::reduce, forms::starting_with, forms::transformed, pell, solutions,
};
use quadorder_reference::thorup::{Form, Pair, pair};

use super::Kind;
use super::matrices::word;
use super::{by_size, lists, signed};
use crate::claims::Rng;

/// Forms of both signs of D, by |D|.
pub fn forms(height: i64, bits: u32) -> Kind<Form> {
    let small = move || {
        let form = |n: Vec<BigInt>| Form::new(n[0].clone(), n[1].clone(), n[2].clone()).ok();
        let mut forms: Vec<_> = lists(3, by_size(height))
            .into_iter()
            .filter_map(form)
            .collect();
        forms.sort_by_key(|form| form.discriminant().abs());
        forms
    };
    Kind::new(small, move |rng| {
        Form::new(rng.nonzero(bits), signed(rng, bits), rng.nonzero(bits)).ok()
    })
    .about(format!(
        "forms with coefficients up to {height}, then seeded ones of up to {bits} bits"
    ))
}

/// Forms whose seeded ones have a moderate D, and so a short period, but large coefficients.
pub fn disguised_forms(height: i64) -> Kind<Form> {
    forms(height, 5)
        .varied(|form, rng| transformed(&form, &word(rng, 10)).ok())
        .and_so("each moved by a large matrix")
}

pub fn real_forms(height: i64, bits: u32) -> Kind<Form> {
    forms(height, bits).such_that("D > 0", Form::is_real)
}

/// Real forms, of which half the seeded ones are reduced.
pub fn often_reduced_forms() -> Kind<Form> {
    let reduced_or_not = |form, rng: &mut Rng| match rng.coin() {
        true => reduce(&form).ok().map(|(reduced, _)| reduced),
        false => Some(form),
    };
    real_forms(3, 6)
        .varied(reduced_or_not)
        .and_so("half of the seeded ones reduced")
}

pub fn imaginary_forms(height: i64, bits: u32) -> Kind<Form> {
    forms(height, bits).such_that("D < 0", |form| !form.is_real())
}

/// Equations F(x, y) = k for which the search of KVADR 2.4 and 2.5 is short.
pub fn searchable(forms: Kind<Form>, values: Kind<BigInt>) -> Kind<(Form, BigInt)> {
    forms
        .with(values)
        .such_that("where (2.5.2) keeps y below 2000", |(form, k)| {
            solutions::search_bound(form, k).is_ok_and(|bound| bound < 2000.into())
        })
}

/// The forms x² + bxy + cy² with D > 0; the small ones have b = 0 or 1 and D up to the height.
pub fn pell_forms(height: i64) -> Kind<Form> {
    let small = move || (1..=height).filter_map(|d| Form::principal(d).ok());
    Kind::new(small, |rng| {
        Form::new(1, signed(rng, 6), rng.nonzero(11))
            .ok()
            .filter(Form::is_real)
    })
    .about(format!(
        "x² + bxy + cy² for each 0 < D ≤ {height}, then seeded ones with |b| < 64 and |c| < 2048"
    ))
}

/// The forms with a | b and 1 ≤ a < ½√D, which comes to c < (b² − 4a²)/4a.
pub fn symmetric_forms() -> Kind<Form> {
    let form = |a: i64, quotient: i64, c: i64| {
        Form::new(a, a * quotient, c)
            .ok()
            .filter(|form| form.is_real() && form.sqrt_d() > form.a() * 2u8)
    };
    let small = move || {
        (1..=12)
            .flat_map(move |c| (1..=3).flat_map(move |a| [0, 1].map(|q| form(a, q, -c))))
            .flatten()
    };
    Kind::new(small, move |rng| {
        form(rng.range(1, 12), rng.range(-5, 5), rng.range(-150, 10))
        })
    .about("forms with a | b and 1 ≤ a < ½√D: all with a ≤ 3, b = 0 or a and −12 ≤ c < 0, then seeded ones with a ≤ 12")
}

/// Pell forms, each with its units ±ε₁ᵖ for small p.
pub fn units() -> Kind<(Form, Pair)> {
    pell_forms(100).with_own("the units ±ε₁ᵖ for |p| ≤ 2", |form| {
        let Ok(unit) = pell::fundamental_unit(form) else {
            return Vec::new();
        };
        let powers = by_size(2)
            .map(|p| unit.pow(p))
            .flat_map(|power| [-&power, power]);
        powers
            .filter_map(|power| pell::pair_of(form, &power))
            .collect()
    })
}

/// Real forms, each with points near its asymptote x = ηy, where its values are small.
pub fn points_near_root() -> Kind<(Form, Pair)> {
    real_forms(2, 6).with_own("points near the asymptote x = ηy", |form| {
        let (Ok(fractions), Ok(expansion)) = (
            farey::approximations(&form.eta()),
            Expansion::regular(&form.eta()),
        ) else {
            return Vec::new();
        };
        let doubled = expansion.convergent(2).map(|n| n * 2);
        let near = fractions.take(6).map(|fraction| fraction.into_raw().into());
        near.chain([
            expansion.convergent(5),
            doubled,
            pair(0, 1),
            pair(1, 1),
            pair(-1, 1),
        ])
        .collect()
    })
}

/// Forms, each with some others of its discriminant.
pub fn forms_of_one_discriminant() -> Kind<(Form, Form)> {
    forms(2, 5)
        .such_that("b ≥ 0", |form| !form.b().is_negative())
        .with_own("up to three forms of its discriminant", |form| {
            [1, -1, 2, -3, 5]
                .iter()
                .flat_map(|&k| starting_with(form.discriminant(), &k.into()))
                .flatten()
                .take(3)
                .collect()
        })
}
