//! BRK 3.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::pell::units_by_search;
use super::{Outcome, for_all, holds, parity_sign};
use crate::integers::{divides, gcd};
use crate::thorup::brk::expansion::{
    Expansion, regular_coefficients, remainders_and_matrices, value,
};
use crate::thorup::brk::quadratic::{Development, is_reduced};
use crate::thorup::kvadr::ideals::norm_at;
use crate::thorup::kvadr::solutions::in_region;
use crate::thorup::kvadr::{method, pell};
use crate::thorup::{Form, Pair};
use crate::verdict::{Quantity, named, shown, suppose, that};
use crate::{Number, Result};

/// Whether D > 0 and 1 ≤ a < ½√D.
fn has_small_a(form: &Form) -> bool {
    form.is_real() && form.a().is_positive() && form.sqrt_d() > form.a() * 2u8
}

/// The conclusion about the expansion of η, under the hypotheses of 3.9.
fn if_symmetric(form: &Form, conclusion: impl FnOnce(&Development) -> bool) -> Outcome {
    suppose!(
        "1 ≤ a < ½√D, a | b",
        has_small_a(form) && divides(form.a(), form.b())
    );
    let mut development = Development::new(form)?;
    shown("x₀, x₁, …", || {
        development.expansion.coefficients().to_vec().written()
    });
    development.l = named("l", development.l);
    holds(conclusion(&development))
}

/// 3.2: a₀ = a, and the formulas (3.2.2) to (3.2.4).
pub fn euler(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let development = Development::new(form)?;
    let eta = &development.expansion;
    for_all(0..(development.n0 + development.l + 2).min(12), |n| {
        let (a, next, s) = (
            named("a_n", development.a(n)),
            development.a(n + 1),
            named("S_n", eta.matrix(n)),
        );
        let lambda = eta.remainder(n) * &s.entries[2] + &s.entries[3];
        Ok((n > 0 || a == *form.a())
            && norm_at(form, &named("e_n", development.e(n))) == -&a * &next
            && eta.remainder(n).norm() * &a == (-next).into()
            && lambda.norm() * development.signed_a(n) == form.a().clone().into()
            && form.value(&s.column(0)) == development.signed_a(n))
    })
}

/// The first coefficients and remainders of η, each computed afresh by recipe 2.9. An
/// [`Expansion`] would fold later indices back into its first period, and so assume periodicity.
fn by_recipe(form: &Form, count: usize) -> Result<(Vec<BigInt>, Vec<Number>)> {
    let x = regular_coefficients(&form.eta())?.take(count).collect();
    let remainders = remainders_and_matrices(&form.eta()).take(count);
    Ok((x, remainders.map(|(remainder, _)| remainder).collect()))
}

/// 3.3, (i) to (ii) and (iii): η_{n₀+l} = η_{n₀}, and x_{i+l} = x_i for i > n₀, here through two
/// more periods. 3.4: l < D.
pub fn quadratic_is_periodic(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let Development { n0, l, .. } = Development::new(form)?;
    let (n0, l) = (named("n₀", n0), named("l", l));
    let (x, eta) = by_recipe(form, n0 + 3 * l + 1)?;
    let x = named("x₀, x₁, …", x);
    holds(
        that("η_{n₀+l} = η_{n₀}", eta[n0 + l] == eta[n0])
            && that(
                "x_{i+l} = x_i for i > n₀",
                (n0 + 1..=n0 + 2 * l).all(|i| x.get(i + l) == x.get(i)),
            )
            && that("l < D", *form.discriminant() > l.into()),
    )
}

/// 3.3, (ii) to (i): a periodic fraction is the expansion of a quadratic number.
pub fn periodic_is_quadratic(start: &[BigInt], period: &[BigInt]) -> Outcome {
    suppose!(
        "there is a period, its terms are positive",
        !period.is_empty() && period.iter().all(Signed::is_positive)
    );
    let expansion = Expansion::regular(&named("τ", value(start, period)?))?;
    let written = [start, period, period].concat();
    holds(
        expansion.period().is_some()
            && written
                .iter()
                .enumerate()
                .all(|(n, x)| expansion.coefficient(n) == x),
    )
}

/// 3.4: the reduced remainders are those from n₀ on, they have 1 ≤ a_n < √D, and n₀ ≤ n once n ≥ 2
/// and q_n ≥ |a|.
pub fn start_of_period(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let development = Development::new(form)?;
    let (eta, n0) = (&development.expansion, named("n₀", development.n0));
    for_all(0..=eta.last_index(), |n| {
        let reduced = is_reduced(eta.remainder(n));
        Ok(if n >= n0 {
            reduced && development.a(n).is_positive() && form.sqrt_d() > development.a(n)
        } else {
            !reduced && (n < 2 || eta.convergent(n)[1] < form.a().abs())
        })
    })
}

/// 3.5: η is reduced exactly when η = η_l for some l ≥ 1, and exactly when x₀ = 0 and x₁, x₂, … is
/// periodic from its start. Any l is sought up to the end of the second period.
pub fn galois_first(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let Development { n0, l, .. } = Development::new(form)?;
    let last = n0 + 2 * l;
    let (x, remainders) = by_recipe(form, 2 * last + 1)?;
    let (eta, x_0) = (named("η", form.eta()), named("x₀", x[0].clone()));
    let recurs = named("η = η_l for some l", remainders[1..=last].contains(&eta));
    let has_period = |l: usize| (1..=last).all(|i| x[i + l] == x[i]);
    let periodic = named("x₁, x₂, … is periodic", (1..=last).any(has_period));
    holds(
        that(
            "η is reduced exactly when η = η_l",
            is_reduced(&eta) == recurs,
        ) && that(
            "and exactly when x₀ = 0 and the rest is periodic",
            recurs == (x_0.is_zero() && periodic),
        ),
    )
}

/// 3.6: if 1 ≤ a < ½√D, then η₀ is reduced and each a_n ≥ 1; if a = 1, a_n = 1 exactly when l | n.
pub fn small_a(form: &Form) -> Outcome {
    suppose!("1 ≤ a < ½√D", has_small_a(form));
    let development = Development::new(form)?;
    let each = (0..=development.l).all(|n| {
        let a = named("a_n", development.a(n));
        a.is_positive() && (!form.a().is_one() || a.is_one() == n.is_multiple_of(development.l))
    });
    holds(
        each && named("n₀", development.n0) == 0 && is_reduced(development.expansion.remainder(0)),
    )
}

/// 3.7: the solutions of Pell's equation in the region are the (p_{il−1}, q_{il−1}), with value
/// (−1)^{il} and unit ε₁ⁱ. The equation with −1 is solvable exactly when l is odd.
pub fn pell_equation(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let norm = form.norm_form();
    let Development { expansion, l, .. } = Development::new(&norm)?;
    let l = named("l", l);
    let listed = |i: usize| expansion.convergent(i * l - 1);
    let unit = named("ε₁", pell::element(form, &listed(1)));
    let powers = (1..=3).all(|i| {
        norm.value(&listed(i)) == parity_sign(i * l)
            && pell::element(form, &listed(i)) == unit.pow(i as i64)
    });
    let units = units_by_search(form)?;
    let takes_minus_one = units.iter().any(|unit| norm.value(unit).is_negative());
    let found = units
        .into_iter()
        .filter(|solution| in_region(&norm, solution));
    let complete = for_all(found, |solution| {
        Ok((1..)
            .map(listed)
            .take_while(|[_, q]| *q <= solution[1])
            .any(|other| other == solution))
    })?;
    Ok(complete
        .and(that(
            "the values are (−1)^{il}, and the units ε₁ⁱ with ε₁′ > 1",
            powers && unit.conjugate() > 1,
        ))
        .and(that(
            "−1 is taken exactly when l is odd",
            takes_minus_one == (l % 2 == 1),
        )))
}

/// 3.7, theorem: for 0 < |k| < ½√D, F takes k exactly when k = (−1)ⁿd²a_n, primitively with d = 1.
pub fn small_right_side(form: &Form, k: &BigInt) -> Outcome {
    suppose!(
        "D > 0, k ≠ 0, |k| < ½√D",
        form.is_real() && !k.is_zero() && form.sqrt_d() > k.abs() * 2u8
    );
    let (read_off, solved) = (
        named(
            "solutions from the a_n",
            Development::new(form)?.small_solutions(k)?,
        ),
        named("solutions by KVADR 4", method::solve(form, k)?),
    );
    let primitive = |solutions: &[Pair]| solutions.iter().any(|[x, y]| gcd(x, y).is_one());
    holds(
        read_off.is_empty() == solved.is_empty()
            && primitive(&read_off) == primitive(&solved)
            && read_off.iter().all(|solution| form.value(solution) == *k),
    )
}

/// 3.8: for a reduced η, −1/η′ is reduced and has the period reversed. Here η is the first
/// reduced remainder of the form's root.
pub fn galois_second(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let Development {
        expansion, n0, l, ..
    } = Development::new(form)?;
    let mirror = named("−1/η′", -expansion.remainder(n0).conjugate().recip());
    let reversed = Expansion::regular(&mirror)?;
    holds(
        is_reduced(&mirror)
            && reversed.period() == Some((0, l))
            && (1..=l).all(|i| reversed.coefficient(i) == expansion.coefficient(n0 + l + 1 - i)),
    )
}

/// 3.9 (1): x_{l−i} = x_i, and x_l = 2x₀ + b/a.
pub fn symmetric_coefficients(form: &Form) -> Outcome {
    if_symmetric(form, |Development { expansion, l, .. }| {
        let x = |n| expansion.coefficient(n);
        (1..*l).all(|i| x(l - i) == x(i)) && *x(*l) == x(0) * 2 + form.b() / form.a()
    })
}

/// 3.9 (2): η_{l−1−i} = −1/η_i′.
pub fn symmetric_remainders(form: &Form) -> Outcome {
    if_symmetric(form, |Development { expansion, l, .. }| {
        (0..*l)
            .all(|i| *expansion.remainder(l - 1 - i) == -expansion.remainder(i).conjugate().recip())
    })
}

/// 3.9 (3): a_{l−1−i} = a_{i+1} and e_{l−1−i} = e_i.
pub fn symmetric_roots(form: &Form) -> Outcome {
    if_symmetric(form, |eta| {
        (0..eta.l).all(|i| eta.a(eta.l - 1 - i) == eta.a(i + 1) && eta.e(eta.l - 1 - i) == eta.e(i))
    })
}

/// 3.9 (4): a_i = a_{i+1} exactly when l = 2i + 1, and e_i = e_{i+1} when l = 2i + 2 or i = l − 1.
pub fn middle_of_period(form: &Form) -> Outcome {
    if_symmetric(form, |eta| {
        (0..eta.l).all(|i| {
            (eta.a(i) == eta.a(i + 1)) == (eta.l == 2 * i + 1)
                && (eta.e(i) == eta.e(i + 1)) == (eta.l == 2 * i + 2 || i + 1 == eta.l)
        })
    })
}

/// 3.10: the first repeated a_i or e_i gives the length of the period.
pub fn half_period(form: &Form) -> Outcome {
    if_symmetric(form, |eta| eta.length_from_half() == Some(eta.l))
}

/// 3.11: if also a > 1, at most one of F = 1, F = −1 and x² + bxy + acy² = −1 is solvable.
pub fn three_equations(form: &Form) -> Outcome {
    suppose!(
        "1 ≤ a < ½√D, a ≠ 1, a | b",
        has_small_a(form) && !form.a().is_one() && divides(form.a(), form.b())
    );
    let one = BigInt::one();
    let solved = [
        method::solve(form, &one)?,
        method::solve(form, &-&one)?,
        method::solve(&form.norm_form(), &-&one)?,
    ];
    let solvable = solved.iter().filter(|solutions| !solutions.is_empty());
    holds(named("how many are solvable", solvable.count()) <= 1)
}
