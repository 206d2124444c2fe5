//! Matrices and linear systems.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use quadorder_reference::thorup::Matrix2;
use quadorder_reference::thorup::kvadr::Matrix;

use super::Kind;
use super::{by_size, lists, signed};
use crate::claims::Rng;

/// A product of up to `length` generators of GL₂(ℤ).
pub(super) fn word(rng: &mut Rng, length: i64) -> Matrix2 {
    (0..rng.range(1, length)).fold(Matrix2::identity(), |product, _| {
        &product * &Matrix2::new(0, rng.pick(&[1, -1]), 1, signed(rng, 6))
    })
}

pub fn square_matrices_2(height: i64, bits: u32) -> Kind<Matrix2> {
    let small = move || {
        lists(4, by_size(height)).into_iter().filter_map(|n| {
            Some(Matrix2 {
                entries: n.try_into().ok()?,
            })
        })
    };
    Kind::new(small, move |rng| {
        Some(Matrix2 {
            entries: [(); 4].map(|()| signed(rng, bits)),
        })
    })
    .about(format!(
        "2 × 2 matrices with entries up to {height}, then seeded ones of up to {bits} bits"
    ))
}

/// GL₂(ℤ).
pub fn unimodular(height: i64) -> Kind<Matrix2> {
    let all = square_matrices_2(height, 1).varied(|_, rng| Some(word(rng, 12)));
    all.such_that("determinant ±1", Matrix2::is_unimodular).about(format!("matrices of determinant ±1 with entries up to {height}, then seeded products of up to 12 generators"))
}

/// GL₂(ℤ) with one of T and −T, which act alike, among the small ones.
pub fn transformations() -> Kind<Matrix2> {
    unimodular(1).such_that("one of T and −T", |t| {
        t.entries
            .iter()
            .find(|n| !n.is_zero())
            .is_some_and(Signed::is_positive)
    })
}

fn matrix(width: usize, entries: &[BigInt]) -> Option<Matrix> {
    Matrix::new(entries.chunks(width).map(<[_]>::to_vec).collect()).ok()
}

/// Matrices of every shape up to `size` × `size`.
pub fn matrices(size: i64) -> Kind<Matrix> {
    let small = || {
        let shaped =
            |width, all: Vec<Vec<BigInt>>| all.into_iter().filter_map(move |n| matrix(width, &n));
        let lines = [(1, 1), (2, 2), (2, 1)]
            .into_iter()
            .flat_map(move |(n, width)| shaped(width, lists(n, by_size(3))));
        // With 2 and 3 a diagonal matrix need not be in normal form.
        lines.chain(shaped(2, lists(4, [0, 1, -1, 2, 3].into_iter())))
    };
    Kind::new(small, move |rng| {
        let (r, s) = (rng.range(1, size), rng.range(1, size));
        matrix(
            s as usize,
            &(0..r * s).map(|_| signed(rng, 5)).collect::<Vec<_>>(),
        )
    })
    .about(format!(
        "small matrices up to 2 × 2, then seeded ones up to {size} × {size} with entries below 32"
    ))
}

/// Matrices, each with right sides that it reaches and some that it may not.
pub fn systems() -> Kind<(Matrix, Vec<BigInt>)> {
    matrices(3).with_own(
        "a right side that it reaches and one that it may not",
        |a| {
            let reached = a.times(&[1, -2, 1].map(BigInt::from)[..a.width()]);
            vec![reached.iter().map(|b| b + 1).collect(), reached]
        },
    )
}

/// Matrices of determinant 1; a seeded one is a lower triangular times an upper triangular one.
pub fn special_matrices() -> Kind<Matrix> {
    let triangular = |rng: &mut Rng, size: usize| {
        let entry = |n: usize| {
            if n / size < n % size {
                signed(rng, 4)
            } else {
                (n / size == n % size).into()
            }
        };
        matrix(size, &(0..size * size).map(entry).collect::<Vec<_>>())
    };
    let all = matrices(4).varied(move |a, rng| {
        Some(
            triangular(rng, a.height())?
                .transposed()
                .product(&triangular(rng, a.height())?),
        )
    });
    all.such_that("determinant 1", |a| a.det().is_some_and(|det| det.is_one())).about("small matrices of determinant 1, then seeded products of two triangular ones, up to 4 × 4")
}
