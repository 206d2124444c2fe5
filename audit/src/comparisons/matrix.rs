//! Matrices, Smith forms, linear systems and abelian groups.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use quadorder::matrix::{self, AbelianGroup};
use quadorder::{Budget, ErrorKind, Integer};
use quadorder_reference::integers::divides;
use quadorder_reference::thorup::kvadr::Matrix;
use quadorder_reference::thorup::kvadr::linear;

use super::support::{SIZES, all_to_fast, from_fast, round_trips, several, size, skip_if};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

const SHAPES: [&str; 5] = ["square", "wide", "tall", "full rank", "lower rank"];

/// The entries of the reference's transforms grow fast, so it takes no more rows or columns.
const REFERENCE_SIZE: usize = 5;

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires(SHAPES)
            .requires(SIZES)
    };
    vec![
        comparison("matrix.product", with_column, product)
            .covers("Matrix::new Matrix::rows Matrix::shape Matrix::transpose")
            .requires(["error: InvalidArgument"])
            .pin(input![0, 2])
            .pin(input![2, 2, 1, 2, 3]),
        comparison("matrix.smith_form", any_size, smith_form)
            .covers("Matrix::smith_form SmithForm::diagonal SmithForm::rank SmithForm::left SmithForm::right")
            .requires(["two divisors above 1", "zero", "by witness alone"])
            .pin(input![1, 2, 0, 0]),
        comparison("matrix.solve", with_column, solve)
            .covers("Matrix::solve LinearSolutions::particular LinearSolutions::kernel")
            .requires(["no solution", "one solution", "many solutions", "error: InvalidArgument"]),
        comparison("matrix.group", with_row, group)
            .covers("AbelianGroup::new AbelianGroup::invariants AbelianGroup::rank")
            .covers("AbelianGroup::generators AbelianGroup::log")
            .requires(["finite", "infinite", "two invariants", "error: InvalidArgument"]),
    ]
}

/// The rows of a matrix, at times with dependent rows, or with a factor common to many minors.
fn rows(source: &mut Source, most: u64) -> Vec<Vec<BigInt>> {
    let (height, width) = (source.range(1..=most), source.range(1..=most));
    let bits = source.pick(&[2, 4, 7, 7, if height.max(width) < 4 { 140 } else { 10 }]);
    let mut rows: Vec<Vec<BigInt>> = Vec::new();
    for _ in 0..height {
        let (scale, kept) = (source.pick(&[1, 1, 1, 2, 6, 0]), source.signed(2));
        let last = rows
            .last()
            .cloned()
            .unwrap_or(vec![BigInt::zero(); width as usize]);
        rows.push(
            last.iter()
                .map(|x| x * kept + source.integer(bits) * scale)
                .collect(),
        );
    }
    rows
}

fn flatten(rows: &[Vec<BigInt>]) -> Input {
    input![rows.len(), rows[0].len()].and(rows.concat())
}

fn any_size(source: &mut Source) -> Input {
    let most = source.pick(&[3, 5, 5, 9]);
    flatten(&rows(source, most))
}

/// A length that is now and then wrong.
fn length(source: &mut Source, right: usize) -> usize {
    right + usize::from(source.one_in(15))
}

fn with_column(source: &mut Source) -> Input {
    let rows = rows(source, 4);
    let x: Vec<_> = rows[0].iter().map(|_| source.integer(10)).collect();
    let mut b: Vec<BigInt> = rows
        .iter()
        .map(|row| row.iter().zip(&x).map(|(a, x)| a * x).sum())
        .collect();
    b[0] += source.pick(&[0, 0, 1, 2]);
    b.resize(length(source, rows.len()), BigInt::zero());
    flatten(&rows).and(b)
}

fn with_row(source: &mut Source) -> Input {
    let rows = rows(source, 4);
    flatten(&rows).and((0..length(source, rows[0].len())).map(|_| source.integer(70)))
}

fn matrices(case: &mut Case) -> Checked<(Matrix, matrix::Matrix)> {
    let (height, width) = (case.small("rows", 0..=12)?, case.small("columns", 0..=12)?);
    let rows: Vec<_> = (0..height)
        .map(|_| several(case, "entry", width as usize))
        .collect();
    size(case, rows.iter().flatten());
    let (a, fast) = case.both(Matrix::new(rows.clone()), matrix::Matrix::new(rows))?;
    case.class(SHAPES[usize::from(height != width) + usize::from(height > width)]);
    case.either(
        a.rank() == a.height().min(a.width()),
        [SHAPES[3], SHAPES[4]],
    );
    Ok((a, fast))
}

fn is_small(a: &Matrix) -> bool {
    a.height().max(a.width()) <= REFERENCE_SIZE
}

fn small_matrices(case: &mut Case) -> Checked<(Matrix, matrix::Matrix)> {
    let both = matrices(case)?;
    skip_if(!is_small(&both.0)).map(|()| both)
}

fn to_reference(rows: &[Vec<Integer>]) -> Checked<Matrix> {
    Ok(Matrix::new(
        rows.iter().map(|row| from_fast(row)).collect(),
    )?)
}

fn product(case: &mut Case) -> Checked {
    let (a, fast) = matrices(case)?;
    case.same("the rows", a.rows(), fast.rows())?;
    case.same("the shape", (a.height(), a.width()), fast.shape())?;
    case.same(
        "the transpose",
        a.transposed().rows(),
        fast.transpose().rows(),
    )?;
    round_trips(case, &fast)?;
    case.same(
        "AAᵀ",
        a.product(&a.transposed()).rows(),
        (&fast * &fast.transpose())?.rows(),
    )?;
    let row = several(case, "b", 13);
    let (row, fast_row) = case.both(Matrix::new(vec![row.clone()]), matrix::Matrix::new([row]))?;
    let found = case.unless(
        &[(row.width() != a.height(), ErrorKind::InvalidArgument)],
        &fast_row * &fast,
    )?;
    case.same("bᵀA", row.product(&a).rows(), found.rows())
}

fn smith_form(case: &mut Case) -> Checked {
    let (a, fast) = matrices(case)?;
    let form = fast.smith_form(&Budget::default())?;
    let (diagonal, rank) = (from_fast(form.diagonal()), a.rank());
    case.class_if(
        diagonal.iter().filter(|d| d.bits() > 1).count() > 1,
        "two divisors above 1",
    );
    case.class_if(rank == 0, "zero");
    case.class_if(!is_small(&a), "by witness alone");
    case.same("the rank", rank, form.rank())?;
    case.same(
        "the length of the diagonal",
        a.height().min(a.width()),
        diagonal.len(),
    )?;
    if is_small(&a) {
        let divisors = linear::quotient_structure(&a)?;
        case.same("the divisors", &divisors[..diagonal.len()], &diagonal)?;
    }
    let chain = diagonal.windows(2).all(|d| divides(&d[0], &d[1]));
    case.holds(
        "each divisor divides the next",
        chain && !diagonal.iter().any(Signed::is_negative),
    )?;
    let (u, v) = (
        to_reference(form.left().rows())?,
        to_reference(form.right().rows())?,
    );
    case.holds(
        "U and V are unimodular",
        [&u, &v]
            .iter()
            .all(|m| m.det().is_some_and(|det| det.abs().is_one())),
    )?;
    let mut expected = vec![vec![BigInt::zero(); a.width()]; a.height()];
    for (i, divisor) in diagonal.into_iter().enumerate() {
        expected[i][i] = divisor;
    }
    case.same("UAV", u.product(&a).product(&v).rows(), expected)
}

fn solve(case: &mut Case) -> Checked {
    let ((a, fast), b) = (small_matrices(case)?, several(case, "b", 13));
    let (reference, found) = case.both(
        linear::solve(&a, &b),
        fast.solve(&all_to_fast(&b), &Budget::default()),
    )?;
    case.same(
        "whether there is a solution",
        reference.is_some(),
        found.is_some(),
    )?;
    let Some((reference, found)) = reference.zip(found) else {
        case.class("no solution");
        return Ok(());
    };
    let kernel: Vec<_> = found.kernel().iter().map(|x| from_fast(x)).collect();
    case.either(kernel.is_empty(), ["one solution", "many solutions"]);
    case.same("Ax", &b, a.times(&from_fast(found.particular())))?;
    case.same(
        "the rank of the kernel",
        reference.directions.len(),
        kernel.len(),
    )?;
    case.holds(
        "the kernel solves Ax = 0",
        kernel.iter().flat_map(|x| a.times(x)).all(|n| n.is_zero()),
    )?;
    for direction in &reference.directions {
        case.holds(
            "the kernel is whole",
            linear::is_combination(direction, &kernel)?,
        )?;
    }
    // The same equations, backwards and twice over, have the same solutions.
    let rows = a.rows().iter().rev().chain(a.rows()).cloned();
    let right: Vec<_> = b.iter().rev().chain(&b).cloned().collect();
    let again = matrix::Matrix::new(rows)?.solve(&all_to_fast(&right), &Budget::default())?;
    case.holds("the answer is canonical", again == Some(found))
}

fn group(case: &mut Case) -> Checked {
    let ((relations, fast), element) = (small_matrices(case)?, several(case, "x", 13));
    let group = AbelianGroup::new(&fast, &Budget::default())?;
    let (free, finite): (Vec<_>, Vec<_>) = linear::quotient_structure(&relations.transposed())?
        .into_iter()
        .rev()
        .filter(|d| !d.is_one())
        .partition(Zero::is_zero);
    case.either(free.is_empty(), ["finite", "infinite"]);
    case.class_if(finite.len() > 1, "two invariants");
    case.same(
        "the invariants and the rank",
        (&finite, free.len()),
        (group.invariants(), group.rank()),
    )?;
    case.same(
        "the number of generators",
        finite.len() + free.len(),
        group.generators().len(),
    )?;
    let generators: Vec<_> = group.generators().iter().map(|g| from_fast(g)).collect();
    for (generator, order) in generators.iter().zip(&finite) {
        let multiple: Vec<_> = generator.iter().map(|x| x * order).collect();
        case.holds(
            "an invariant annihilates its generator",
            linear::is_combination(&multiple, relations.rows())?,
        )?;
    }
    let whole = linear::quotient_structure(
        &Matrix::new([relations.rows(), &generators].concat())?.transposed(),
    )?;
    case.holds("the generators generate", whole.iter().all(One::is_one))?;

    let fault = (
        element.len() != relations.width(),
        ErrorKind::InvalidArgument,
    );
    let log = from_fast(&case.unless(&[fault], group.log(&all_to_fast(&element)))?);
    case.same("the length of the logarithm", generators.len(), log.len())?;
    case.holds(
        "the logarithm is reduced",
        log.iter()
            .zip(&finite)
            .all(|(e, order)| !e.is_negative() && e < order),
    )?;
    let mut difference = element;
    for (generator, exponent) in generators.iter().zip(&log) {
        for (x, entry) in difference.iter_mut().zip(generator) {
            *x -= entry * exponent;
        }
    }
    case.holds(
        "the logarithm gives the element",
        linear::is_combination(&difference, relations.rows())?,
    )
}
