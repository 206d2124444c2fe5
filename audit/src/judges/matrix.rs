//! Smith forms, linear systems and abelian groups.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use quadorder_reference::integers::divides;
use quadorder_reference::thorup::kvadr::{Matrix, linear};
use serde_json::Value;

use super::{Judge, Line, Sheet, afford, longest, reply, require};
use crate::tester::{Checked, Plain};

pub const JUDGES: &[(&str, Judge)] = &[("smith", smith), ("linear", solve), ("abelian", abelian)];

type Rows = Vec<Vec<BigInt>>;

/// The reference eliminates with no care for the growth of its entries.
fn afford_elimination(rows: &[Vec<BigInt>]) -> Checked {
    let size = rows.len().max(rows.first().map_or(0, Vec::len)) as u64;
    afford(size <= 24 && size * size * longest(rows.iter().flatten()) <= 40_000)
}

fn matrix(rows: Rows, q: &mut Sheet) -> Checked<Matrix> {
    afford_elimination(&rows)?;
    let a = Matrix::new(rows)?;
    q.either(a.height() == a.width(), ["square", "not square"]);
    let is_full = a.rank() == a.height().min(a.width());
    q.either(is_full, ["full rank", "lower rank"]);
    Ok(a)
}

/// So many vectors, each of a length.
fn vectors(value: &Value, count: usize, length: usize) -> Checked<Rows> {
    let rows = reply::rows(value)?;
    reply::of_length(rows.len(), count)?;
    let fit = rows.iter().all(|row| row.len() == length);
    require(fit, format_args!("but each row must have {length} entries"))?;
    afford(longest(rows.iter().flatten()) <= 20_000).map(|()| rows)
}

/// Requires a basis of the lattice that has the basis `right`.
pub fn require_lattice_basis(value: &Value, right: &[Vec<BigInt>]) -> Checked {
    let found = vectors(value, right.len(), right.first().map_or(0, Vec::len))?;
    for vector in &found {
        let why = format_args!("but {} does not give zero", reply::shown(vector));
        require(linear::is_combination(vector, right)?, why)?;
    }
    for vector in right {
        let why = format_args!("but {} is no combination of them", reply::shown(vector));
        require(linear::is_combination(vector, &found)?, why)?;
    }
    Ok(())
}

fn smith(line: &mut Line, q: &mut Sheet) -> Checked {
    let a = matrix(line.matrix()?, q)?;
    let mut diagonal = linear::quotient_structure(&a)?;
    diagonal.truncate(a.width());
    q.is("diagonal", diagonal.plain());
    q.is("rank", a.rank());
    let test = move |_: &Value, all: &Value| {
        let square = |key, size| -> Checked<Matrix> {
            let t = Matrix::new(vectors(reply::other(all, key)?, size, size)?)?;
            let why = format_args!("but the determinant of \"{key}\" is not 1 or -1");
            require(t.det().is_some_and(|det| det.abs().is_one()), why).map(|()| t)
        };
        let product = square("left", a.height())?
            .product(&a)
            .product(&square("right", a.width())?);
        let is_right = |(i, row): (usize, &Vec<BigInt>)| {
            let mut entries = row.iter().enumerate();
            entries.all(|(j, n)| {
                if i == j {
                    *n == diagonal[i]
                } else {
                    n.is_zero()
                }
            })
        };
        let is_smith = product.rows().iter().enumerate().all(is_right);
        require(is_smith, "but left · A · right is not the Smith form")
    };
    q.any("left", test.clone());
    q.any("right", test);
    Ok(())
}

fn solve(line: &mut Line, q: &mut Sheet) -> Checked {
    let (mut rows, mut b) = line.system()?;
    if b.is_empty() {
        b = rows.iter_mut().filter_map(Vec::pop).collect();
    }
    let a = matrix(rows, q)?;
    let all = linear::solve(&a, &b)?;
    q.either(all.is_some(), ["solvable", "no solution"]);
    let Some(all) = all else {
        q.is("solution", Value::Null);
        q.extras();
        q.is("kernel", Value::Null);
        return Ok(());
    };
    q.any("solution", move |found, _| {
        require(!found.is_null(), "but there is a solution")?;
        let x = reply::list(found, reply::integer)?;
        reply::of_length(x.len(), a.width())?;
        require(a.times(&x) == b, "which does not solve the system")
    });
    q.any("kernel", move |found, _| {
        require_lattice_basis(found, &all.directions)
    });
    Ok(())
}

fn abelian(line: &mut Line, q: &mut Sheet) -> Checked {
    let element = line.values("log")?;
    let a = matrix(line.matrix()?, q)?;
    let (width, relations) = (a.width(), a.rows().to_vec());
    let mut orders = linear::quotient_structure(&a.transposed())?;
    let rank = orders.iter().filter(|n| n.is_zero()).count();
    orders.retain(|n| *n > BigInt::one());
    orders.reverse();
    q.is("invariants", orders.plain());
    q.is("rank", rank);
    orders.resize(orders.len() + rank, BigInt::ZERO);
    let (count, same_relations) = (orders.len(), relations.clone());
    // A homomorphism onto an isomorphic, finitely generated group is an isomorphism.
    q.any("generators", move |found, _| {
        let generators = vectors(found, count, width)?;
        for (generator, n) in generators.iter().zip(&orders) {
            let multiple = Vec::from_iter(generator.iter().map(|x| x * n));
            let why = format_args!("but {n} is not the order of {}", reply::shown(generator));
            require(linear::is_combination(&multiple, &relations)?, why)?;
        }
        let all = Matrix::new([generators, relations.clone()].concat())?.transposed();
        let is_whole = linear::quotient_structure(&all)?
            .iter()
            .all(|n| divides(n, &1.into()));
        require(is_whole, "but they do not generate the whole group")
    });
    if let Some(element) = element {
        require(
            element.len() == width,
            "--log must have one entry for each column",
        )?;
        q.any("log", move |found, all| {
            let log = reply::list(found, reply::integer)?;
            reply::of_length(log.len(), count)?;
            let mut rest = element.clone();
            for (generator, e) in vectors(reply::other(all, "generators")?, count, width)?
                .iter()
                .zip(log)
            {
                rest.iter_mut()
                    .zip(generator)
                    .for_each(|(x, g)| *x -= g * &e);
            }
            let why = "but these multiples of the generators give another element";
            require(linear::is_combination(&rest, &same_relations)?, why)
        });
    }
    Ok(())
}
