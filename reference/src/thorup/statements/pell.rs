//! KVADR 1. Each predicate speaks of the norm form x² + bxy + acy² of its input.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Outcome, for_all, holds, solutions_up_to};
use crate::integers::ratio;
use crate::thorup::brk::expansion::Expansion;
use crate::thorup::brk::farey;
use crate::thorup::kvadr::pell::{
    element, fundamental_unit, pair_of, positive_unit, roots_of_unity, solutions,
};
use crate::thorup::kvadr::solutions::with_y;
use crate::thorup::{Form, MAX_STEPS, Pair, between, searchable};
use crate::verdict::{named, suppose, supposed, that};
use crate::{Error, Number, Order, Result, Verdict};

/// The largest y that the search for units tries one by one.
const SEARCHED: i32 = 500;

/// Solutions of x² + bxy + acy² = ±1 that owe nothing to Thorup's ε₁ or to his expansion: all with
/// |y| ≤ [`SEARCHED`], and ±η^r for |r| ≤ 3, where η is the fundamental unit of Kaplan and Williams.
pub(super) fn units_by_search(form: &Form) -> Result<Vec<Pair>> {
    let norm = form.norm_form();
    let small = (1..=SEARCHED).flat_map(|y| [1, -1].map(|k| with_y(&norm, &k.into(), &y.into())));
    let eta = Order::new(form.discriminant().clone())?.fundamental_unit(MAX_STEPS)?;
    let large =
        (-3..=3).map(|r| pair_of(form, &eta.pow(r)).ok_or(Error::Invalid("η is not in ℤ[ξ]")));
    let units: Vec<_> = small
        .flatten()
        .map(Ok)
        .chain(large)
        .collect::<Result<_>>()?;
    Ok(units
        .into_iter()
        .flat_map(|[x, y]| [[-&x, -&y], [x, y]])
        .collect())
}

/// (1.1.3) and (1.2.2): F(x, y) = a(x − yη)(x − yη′), and N(x − yξ) is the norm form's value.
pub fn factorisation(form: &Form, point: &Pair) -> Outcome {
    let factor = named("x − yη", -(form.eta() * &point[1]) + &point[0]);
    let norm = named("N(x − yξ)", element(form, point).norm());
    holds(
        &factor * factor.conjugate() * form.a() == form.value(point)
            && norm == form.norm_form().value(point).into(),
    )
}

/// 1.2: for D < 0 the units are the roots of unity, and for D < −4 only ±1.
pub fn imaginary_units(form: &Form) -> Outcome {
    suppose!("D < 0", !form.is_real());
    let found = named(
        "the solutions",
        solutions_up_to(&form.norm_form(), &BigInt::one(), 5),
    );
    let roots = named("the roots of unity", roots_of_unity(form));
    holds(
        found.len() == roots.len()
            && found
                .iter()
                .all(|unit| roots.contains(&element(form, unit)))
            && (found.len() == 2) == (*form.discriminant() < (-4).into()),
    )
}

/// 1.3: the powers of ε₊ solve the proper equation, with y growing.
pub fn lagrange(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let unit = named("ε₊", positive_unit(form)?);
    let powers: Option<Vec<_>> = (0..4).map(|n| pair_of(form, &unit.pow(n))).collect();
    holds(powers.is_some_and(|powers| {
        powers
            .iter()
            .all(|power| form.norm_form().value(power).is_one())
            && powers.is_sorted_by(|p, q| p[1] < q[1])
    }))
}

/// (1.3.1): some x and 1 ≤ y ≤ q have |x − yξ| < 1/q.
pub fn pigeonhole(form: &Form, q: &BigInt) -> Outcome {
    suppose!("D > 0, q ≥ 1", form.is_real() && q.is_positive());
    let is_close = |point: &Pair| element(form, point).abs() * q < 1;
    let nearest = |y: BigInt| [((form.xi() * &y * 2 + 1) / 2).floor(), y];
    let found = between(BigInt::one(), q.clone())?
        .map(nearest)
        .find(is_close);
    holds(named("(x, y)", found).is_some_and(|point| is_close(&point)))
}

/// Whether D > 0 and ε = x − yξ is a unit other than ±1.
fn is_proper_unit(form: &Form, unit: &Pair) -> bool {
    let is_unit = form.norm_form().value(unit).abs().is_one();
    supposed(
        "D > 0, and ε = x − yξ is a unit other than ±1",
        form.is_real() && is_unit && !unit[1].is_zero(),
    )
}

/// ε′, for ε = x − yξ.
fn conjugate(form: &Form, unit: &Pair) -> Number {
    named("ε′", element(form, unit).conjugate())
}

/// x + by/2.
fn half_trace(form: &Form, [x, y]: &Pair) -> BigRational {
    named("x + by/2", ratio(x * 2u8 + form.b() * y, 2.into()))
}

/// 1.4: (1.4.1) implies both inequalities of (1.4.2).
pub fn unit_inequalities(form: &Form, unit: &Pair) -> Verdict {
    Verdict::given(
        is_proper_unit(form, unit) && supposed("ε′ > 1", conjugate(form, unit) > 1),
        || {
            that("y ≥ 1", unit[1].is_positive())
                && that("x + by/2 > 0", half_trace(form, unit).is_positive())
        },
    )
}

/// 1.4, the remark in brackets, as printed: the second inequality of (1.4.2) implies (1.4.1).
pub fn converse_as_printed(form: &Form, unit: &Pair) -> Verdict {
    Verdict::given(
        is_proper_unit(form, unit)
            && supposed("x + by/2 > 0", half_trace(form, unit).is_positive()),
        || that("ε′ > 1", conjugate(form, unit) > 1),
    )
}

/// The same remark corrected: the two inequalities of (1.4.2) together imply (1.4.1).
pub fn converse(form: &Form, unit: &Pair) -> Verdict {
    if !supposed("y ≥ 1", unit[1].is_positive()) {
        return Verdict::VACUOUS;
    }
    converse_as_printed(form, unit)
}

/// The |p| with ε = ±generatorᵖ, if there is one, for a generator whose conjugate exceeds 1.
fn exponent(epsilon: &Number, generator: &Number) -> Option<usize> {
    let (size, base) = (epsilon.conjugate().abs(), generator.conjugate());
    let (mut rest, mut p) = (if size < 1 { size.recip() } else { size }, 0);
    while rest > 1 && base > 1 {
        (rest, p) = (rest / &base, p + 1);
    }
    (rest == 1).then_some(p)
}

/// 1.5: ε₁ is a unit with ε₁′ > 1, and each unit that is found without it is ±ε₁ᵖ. So ε₁′ is least.
pub fn unit_group(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let unit = named("ε₁", fundamental_unit(form)?);
    let is_unit = pair_of(form, &unit).is_some() && unit.norm().abs().is_one();
    let powers = for_all(units_by_search(form)?, |found| {
        Ok(that(
            "each unit is ±ε₁ᵖ",
            exponent(&element(form, &found), &unit).is_some(),
        ))
    })?;
    Ok(powers.and(that(
        "ε₁ is a unit with ε₁′ > 1",
        is_unit && unit.conjugate() > 1,
    )))
}

/// 1.6: the equation with −1 is solvable exactly when N(ε₁) = −1, and then by the ±ε₁ᵖ with p odd,
/// and ε₁ < 0. The equation with 1 is solved by the ±ε₊ᵖ, where 0 < ε₊ < 1.
pub fn negative_equation(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let (unit, positive) = (
        named("ε₁", fundamental_unit(form)?),
        named("ε₊", positive_unit(form)?),
    );
    let found = units_by_search(form)?
        .into_iter()
        .map(|found| element(form, &found));
    let (minus, plus): (Vec<_>, Vec<_>) = found.partition(|epsilon| epsilon.norm().is_negative());
    let solvable = named("−1 is taken", !minus.is_empty());
    let is_odd_power = |epsilon| exponent(epsilon, &unit).is_some_and(|p| p % 2 == 1);
    let is_positive_power = |epsilon| exponent(epsilon, &positive).is_some();
    holds(
        that(
            "that is so exactly when N(ε₁) = −1",
            solvable == unit.norm().is_negative(),
        ) && that("and exactly when ε₁ < 0", solvable == (unit < 0))
            && that(
                "the solutions for −1 are odd powers of ε₁",
                minus.iter().all(is_odd_power),
            )
            && that(
                "the solutions for 1 are powers of ε₊",
                plus.iter().all(is_positive_power),
            )
            && that(
                "0 < ε₊ < 1 and N(ε₊) = 1",
                positive > 0 && positive < 1 && positive.norm().is_one(),
            ),
    )
}

/// (1.6.1): the recursion gives the powers of ε₁.
pub fn recursion(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let unit = named("ε₁", fundamental_unit(form)?);
    for_all(solutions(form)?.zip(1..=4), |(solution, n)| {
        Ok(element(form, &named("(x_n, y_n)", solution)) == unit.pow(n))
    })
}

/// 1.7: 1 ≤ y₁ ≤ y₂ < y₃ < …, with y₁ = y₂ only for D = 5, where they are the Fibonacci numbers.
pub fn growth(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let (x, y): (Vec<_>, Vec<_>) = solutions(form)?.take(6).map(|[x, y]| (x, y)).unzip();
    let (y_1, y_2) = (named("y₁", y[0].clone()), named("y₂", y[1].clone()));
    let y = [&[y_1, y_2], &y[2..]].concat();
    let start = if *form.discriminant() == 5.into() {
        y[0].is_one()
            && y[1].is_one()
            && *form.xi() > x[0]
            && *form.xi() < x[1]
            && y.windows(3).all(|y| y[2] == &y[1] + &y[0])
    } else {
        y[0].is_positive() && y[0] < y[1]
    };
    holds(start && y[1..].is_sorted_by(|a, b| a < b))
}

/// (1.8.1): |x/y − ξ| < 1/y² for a unit with ε′ > 1.
pub fn unit_approximates(form: &Form, unit: &Pair) -> Verdict {
    if !(is_proper_unit(form, unit) && supposed("ε′ > 1", conjugate(form, unit) > 1)) {
        return Verdict::VACUOUS;
    }
    let scaled_error = named("y²|x/y − ξ|", element(form, unit).abs() * &unit[1]);
    Verdict::less("(1.8.1)", &scaled_error, &form.xi().constant(1))
}

/// 1.8: the Farey approximations to ξ that solve the equation are the x_n/y_n, in order. The Farey
/// sequence is followed until its denominators pass y₂, however long that takes.
pub fn farey_subsequence(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let expected = named(
        "(x₁, y₁), (x₂, y₂)",
        solutions(form)?.take(2).collect::<Vec<_>>(),
    );
    let last = expected.last().map(|[_, y]| y.clone()).unwrap_or_default();
    // The sequence has as many terms as the coefficients of two periods add up to.
    searchable(
        &Expansion::regular(form.xi())?.coefficients()[1..]
            .iter()
            .sum(),
    )?;
    let norm = form.norm_form();
    let found: Vec<Pair> = farey::approximations(form.xi())?
        .map(|fraction| Pair::from(fraction.into_raw()))
        .take_while(|[_, y]| *y <= last)
        .filter(|point| norm.value(point).abs().is_one())
        .collect();
    holds(named("the Farey approximations that solve it", found) == expected)
}
