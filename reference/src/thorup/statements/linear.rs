//! KVADR 0.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Outcome, for_all, holds};
use crate::Result;
use crate::integers::{divides, gcd};
use crate::thorup::kvadr::linear::{NormalForm, is_combination, quotient_structure, solve};
use crate::thorup::kvadr::{Matrix, Operation};
use crate::thorup::{MAX_STEPS, Matrix2, searchable};
use crate::verdict::{named, suppose, that};

/// Every column of the given length with entries from `low` to `high`.
fn columns(length: usize, low: i32, high: i32) -> Result<Vec<Vec<BigInt>>> {
    searchable(&BigInt::from(high - low + 1).pow(length as u32))?;
    let extend =
        |column: Vec<BigInt>| (low..=high).map(move |x| [&column[..], &[x.into()]].concat());
    Ok((0..length).fold(vec![Vec::new()], |all, _| {
        all.into_iter().flat_map(extend).collect()
    }))
}

/// 0.3: TAS is diagonal with d₁ | … | d_p, and det T = det S = 1.
pub fn elementary_divisors(a: &Matrix) -> Outcome {
    let form = NormalForm::new(a)?;
    let divisors = named("d₁, …, d_p", form.divisors());
    let entry = |i, j| {
        divisors
            .get(i)
            .filter(|_| i == j)
            .cloned()
            .unwrap_or_default()
    };
    holds(
        named("TAS", form.t.product(a).product(&form.s))
            == Matrix::from_fn(a.height(), a.width(), entry)
            && divisors.windows(2).all(|d| divides(&d[0], &d[1]))
            && [&form.t, &form.s]
                .iter()
                .all(|m| m.det() == Some(BigInt::one())),
    )
}

/// 0.4 and 0.5: the recipe gives solutions of Ax = b only, and all those with entries up to 2.
pub fn complete_solution(a: &Matrix, b: &[BigInt]) -> Outcome {
    let small = columns(a.width(), -2, 2)?;
    let mut small = small.iter().filter(|x| a.times(x) == *b);
    let Some(mut found) = solve(a, b)? else {
        return holds(small.next().is_none());
    };
    found.particular = named("a solution", found.particular);
    found.directions = named("the directions", found.directions);
    let sound = a.times(&found.particular) == *b
        && found.directions.len() == a.width() - a.rank()
        && found
            .directions
            .iter()
            .all(|x| a.times(x).iter().all(Zero::is_zero));
    let complete = for_all(small, |x| {
        let difference: Vec<_> = x
            .iter()
            .zip(&found.particular)
            .map(|(x, p)| x - p)
            .collect();
        is_combination(&difference, &found.directions)
    })?;
    Ok(complete.and(sound))
}

/// 0.6: elementary operations take a matrix of determinant 1 to the identity.
pub fn product_of_elementary(a: &Matrix) -> Outcome {
    suppose!("det A = 1", a.det() == Some(BigInt::one()));
    let mut form = NormalForm::new(a)?;
    for i in 1..a.height() {
        if form.d.rows()[i][i].is_negative() {
            // Two exchanges change the sign of both rows.
            form.on_rows(Operation::Swap(0, i));
            form.on_rows(Operation::Swap(0, i));
        }
    }
    holds(named("TAS", form.t.product(a).product(&form.s)) == Matrix::identity(a.height()))
}

/// 0.6: powers of S and T take a matrix of SL₂(ℤ) to the identity.
pub fn two_generators(matrix: &Matrix2) -> Outcome {
    suppose!("det A = 1", matrix.det().is_one());
    let (s, mut rest) = (Matrix2::new(0, -1, 1, 0), matrix.clone());
    for _ in 0..MAX_STEPS {
        let [a, b, c, _] = &rest.entries;
        if c.is_zero() && a.is_one() {
            return holds(
                named("what S and T make of A", &Matrix2::new(1, -b, 0, 1) * &rest)
                    == Matrix2::identity(),
            );
        }
        let q = if c.is_zero() { BigInt::zero() } else { a / c };
        rest = &s * &(&Matrix2::new(1, -q, 0, 1) * &rest);
    }
    holds(false)
}

/// The non-zero columns of AS, which 0.7 takes as a basis of the group that A's columns generate.
fn subgroup_basis(a: &Matrix, form: &NormalForm) -> Vec<Vec<BigInt>> {
    named(
        "the basis",
        a.product(&form.s).transposed().rows()[..form.divisors().len()].to_vec(),
    )
}

/// 0.7, lemma: the columns of A generate a group with a basis of at most r elements.
pub fn subgroup_is_free(a: &Matrix) -> Outcome {
    let basis = subgroup_basis(a, &NormalForm::new(a)?);
    let generates = for_all(a.transposed().rows(), |column| {
        is_combination(column, &basis)
    })?;
    Ok(generates.and(basis.len() == a.rank() && basis.len() <= a.height()))
}

/// 0.7, theorem: ℤʳ has a basis u₁, …, u_r, the columns of T⁻¹, such that d₁u₁, …, d_su_s with
/// d₁ | … | d_s is a basis of the subgroup.
pub fn adapted_basis(a: &Matrix) -> Outcome {
    let form = NormalForm::new(a)?;
    let (basis, d) = (
        subgroup_basis(a, &form),
        named("d₁, …, d_s", form.divisors()),
    );
    let identity = Matrix::identity(a.height());
    let multiples = for_all(
        basis.iter().zip(&d).zip(identity.rows()),
        |((element, d), unit)| {
            let u: Vec<_> = element.iter().map(|x| x / d).collect();
            Ok(element.iter().all(|x| divides(d, x)) && form.t.times(&u) == *unit)
        },
    )?;
    let generates = for_all(a.transposed().rows(), |column| {
        is_combination(column, &basis)
    })?;
    Ok(multiples
        .and(generates)
        .and(that(
            "the u_i are a basis of ℤʳ",
            form.t.det().is_some_and(|det| det.is_one()),
        ))
        .and(that(
            "d₁ | … | d_s",
            d.len() == basis.len() && d.windows(2).all(|d| divides(&d[0], &d[1])),
        )))
}

/// 0.7, structure theorem: ℤʳ/A has as many homomorphisms to each small ℤ/m as ⊕ ℤ/d_i has.
pub fn structure(a: &Matrix) -> Outcome {
    let (orders, relations) = (named("d₁, …, d_r", quotient_structure(a)?), a.transposed());
    for_all(2..=5, |m: i32| {
        let respects = |images: &&Vec<BigInt>| {
            relations
                .times(images)
                .iter()
                .all(|x| x.is_multiple_of(&m.into()))
        };
        let count = columns(a.height(), 0, m - 1)?
            .iter()
            .filter(respects)
            .count();
        Ok(orders.iter().map(|d| gcd(d, &m.into())).product::<BigInt>() == count.into())
    })
}

/// 0.7, last corollary: a square A is injective, and its image of finite index, exactly when
/// det A ≠ 0, and the index is then |det A|.
pub fn index_is_determinant(a: &Matrix) -> Outcome {
    suppose!("A is square", a.height() == a.width());
    let det = named("det A", a.det().unwrap_or_default());
    let kernel = solve(a, &vec![BigInt::zero(); a.height()])?;
    let injective = kernel.is_some_and(|kernel| kernel.directions.is_empty());
    // An infinite summand has order 0 here.
    holds(
        injective != det.is_zero()
            && named(
                "the index",
                quotient_structure(a)?.iter().product::<BigInt>(),
            ) == det.abs(),
    )
}
