use quadorder::Integer;
use quadorder::matrix::{AbelianGroup, Matrix};

use crate::support::{Seeded, budget, int};

fn random(seeded: &mut Seeded, height: usize, width: usize, most: i64) -> Matrix {
    let row = |_| Vec::from_iter((0..width).map(|_| seeded.small(most)));
    Matrix::new((0..height).map(row)).unwrap()
}

/// Products, so that every rank and repeated invariants occur.
fn small_matrices() -> impl Iterator<Item = Matrix> {
    let mut seeded = Seeded(5);
    (0..500).map(move |i| {
        let (height, inner, width) = (1 + i % 5, 1 + i / 5 % 5, 1 + i / 25 % 5);
        (&random(&mut seeded, height, inner, 3) * &random(&mut seeded, inner, width, 3)).unwrap()
    })
}

/// By Bareiss's elimination.
fn absolute_determinant(matrix: &Matrix) -> Integer {
    let (mut rows, mut last) = (matrix.rows().to_vec(), int(1));
    while !rows.is_empty() {
        let Some(place) = rows.iter().position(|row| row[0] != 0) else {
            return int(0);
        };
        let top = rows.swap_remove(place);
        for row in &mut rows {
            let minors = (1..top.len()).map(|j| &row[j] * &top[0] - &row[0] * &top[j]);
            *row = minors
                .map(|minor| minor.checked_div_rem(&last).unwrap().0)
                .collect();
        }
        last = top[0].clone();
    }
    last.abs()
}

/// Returns the bits of the longest entry of the transforms.
fn check_smith_form(a: &Matrix) -> u64 {
    let smith = a.smith_form(&budget()).unwrap();
    let (diagonal, (height, width)) = (smith.diagonal(), a.shape());
    let row = |i| (0..width).map(move |j| if i == j { diagonal[j].clone() } else { int(0) });
    let product = &(smith.left() * a).unwrap() * smith.right();
    assert_eq!(product, Matrix::new((0..height).map(row)));
    assert!(
        diagonal.is_sorted_by(|m, n| m.gcd(n) == *m && !n.is_negative()),
        "{a}"
    );
    let transforms = [smith.left(), smith.right()];
    assert_eq!(transforms.map(absolute_determinant), [1, 1]);
    let entries = transforms.into_iter().flat_map(Matrix::rows).flatten();
    entries.map(Integer::bits).max().unwrap()
}

#[test]
fn smith_forms_are_diagonal_chains_with_unimodular_transforms() {
    for a in small_matrices() {
        check_smith_form(&a);
        assert_eq!(a.to_string().parse(), Ok(a));
    }
}

#[test]
fn entries_do_not_blow_up() {
    // Hadamard's bound for these minors is about 440 bits.
    for (height, width) in [(50, 50), (45, 30), (30, 45)] {
        let bits = check_smith_form(&random(&mut Seeded(6), height, width, 99));
        assert!(bits < 900, "{bits} bits");
    }
}

#[test]
fn linear_systems_agree_with_the_smith_form() {
    let mut seeded = Seeded(7);
    let times = |a: &Matrix, x: &[Integer]| {
        (&Matrix::new([x]).unwrap() * &a.transpose())
            .unwrap()
            .rows()[0]
            .clone()
    };
    for a in small_matrices() {
        let (smith, (height, width)) = (a.smith_form(&budget()).unwrap(), a.shape());
        let image = times(&a, &random(&mut seeded, 1, width, 9).rows()[0]);
        for b in [image, random(&mut seeded, 1, height, 4).rows()[0].clone()] {
            let divisors = smith
                .diagonal()
                .iter()
                .cloned()
                .chain(std::iter::repeat(int(0)));
            let solvable = divisors
                .zip(times(smith.left(), &b))
                .all(|(d, c)| d.gcd(&c) == d);
            let solutions = a.solve(&b, &budget()).unwrap();
            assert_eq!(solutions.is_some(), solvable, "{a} {b:?}");
            let Some(solutions) = solutions else { continue };
            assert_eq!(times(&a, solutions.particular()), b);
            assert_eq!(solutions.kernel().len(), width - smith.rank());
            assert!(
                solutions
                    .kernel()
                    .iter()
                    .flat_map(|x| times(&a, x))
                    .all(|y| y == 0)
            );
            if let Ok(kernel) = Matrix::new(solutions.kernel()) {
                assert!(
                    kernel
                        .smith_form(&budget())
                        .unwrap()
                        .diagonal()
                        .iter()
                        .all(|d| *d == 1)
                );
            }
        }
    }
}

#[test]
fn logarithms_kill_the_relations_and_invert_the_generators() {
    for a in small_matrices() {
        let group = AbelianGroup::new(&a, &budget()).unwrap();
        assert!(
            a.rows()
                .iter()
                .flat_map(|row| group.log(row).unwrap())
                .all(|x| x == 0)
        );
        for (i, generator) in group.generators().iter().enumerate() {
            let log = group.log(generator).unwrap();
            assert!(log.iter().enumerate().all(|(j, x)| *x == i64::from(i == j)));
        }
        if a.shape().0 == a.shape().1 && group.rank() == 0 {
            assert_eq!(
                absolute_determinant(&a),
                group.invariants().iter().product::<Integer>()
            );
        }
    }
}

#[test]
fn misshapen_input_is_refused() {
    assert!(Matrix::new([vec![1, 2], vec![3]]).is_err());
    assert!(Matrix::new([[0; 0]]).is_err());
    let a = Matrix::new([[1, 2]]).unwrap();
    assert!((&a * &a).is_err());
    assert!(a.solve(&[], &budget()).is_err());
}
