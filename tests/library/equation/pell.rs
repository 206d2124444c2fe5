use quadorder::equation::Pell;
use quadorder::fraction::Surd;
use quadorder::{ErrorKind, Integer, Limit};

use crate::support::*;

fn first_three(pell: &Pell) -> Vec<Point> {
    pell.solutions(&budget())
        .unwrap()
        .take(3)
        .map(Result::unwrap)
        .collect()
}

#[test]
fn solutions_are_the_convergents_that_solve_the_equation() {
    for d in (2..400i64).filter(|d| d.isqrt().pow(2) != *d) {
        let root = Surd::new(0, 1, d).unwrap();
        let period = root.continued_fraction(&budget()).unwrap().period().len();
        let positive = Pell::new(d).unwrap();
        for (pell, k) in [(positive.clone().negative(), -1), (positive, 1)] {
            let convergents = root
                .convergents()
                .unwrap()
                .take(6 * period)
                .map(|(x, y)| [x, y]);
            let expected: Vec<_> = convergents
                .filter(|[x, y]| x * x - d * y * y == k)
                .take(3)
                .collect();
            assert_eq!(first_three(&pell), expected, "{d}");
        }
    }
}

#[test]
fn the_general_form_gives_the_units_above_one() {
    assert_eq!(
        first_three(&Pell::general(1, -1).unwrap()),
        [[1, 1], [2, 3], [5, 8]]
    );
    assert_eq!(
        first_three(&Pell::general(1, -1).unwrap().negative()),
        [[0, 1], [1, 2], [3, 5]]
    );
    assert_eq!(
        first_three(&Pell::general(10, 23).unwrap()),
        [[-7, 2], [-43, 12], [-251, 70]]
    );
    assert_eq!(
        Pell::new(9).unwrap_err().kind(),
        ErrorKind::SquareDiscriminant
    );
    assert_eq!(Pell::new(-2).unwrap_err().kind(), ErrorKind::NotReal);
}

#[test]
fn the_cattle_equation_has_103273_digits_in_every_form() {
    let d = 410_286_423_278_424_i64;
    let compact = Pell::new(d).unwrap().compact(&budget()).unwrap().unwrap();
    let [x, y] = compact
        .expand(&budget().with_limit(Limit::Digits, 103_273))
        .unwrap();
    assert_eq!(&x * &x - d * &y * &y, 1);
    assert_eq!(compact.digits(), [103_273, 103_266]);
    assert!(power(10, 103_272) < x && x < power(10, 103_273));
    let modulus = int(d) * 1000;
    assert_eq!(
        compact.modulo(&modulus).unwrap(),
        [x, y].map(|n| remainder(&n, &modulus))
    );
    let error = compact
        .expand(&budget().with_limit(Limit::Digits, 103_272))
        .unwrap_err();
    assert!(
        error.is_limit() && error.to_string().starts_with("x has 103273 digits"),
        "{error}"
    );
}

#[test]
fn mordells_conjecture_fails() {
    let d = int(39_028_039_587_479_i64);
    let compact = Pell::new(&d).unwrap().compact(&budget()).unwrap().unwrap();
    assert_eq!(compact.modulo(&d).unwrap()[1], Integer::ZERO);
}

#[test]
fn a_huge_d_is_answered_where_that_is_easy() {
    let n = power(10, 60);
    let least = Pell::new(&n * &n - 1)
        .unwrap()
        .compact(&budget())
        .unwrap()
        .unwrap();
    assert_eq!(
        (least.expand(&budget()).unwrap(), least.digits()),
        ([n, int(1)], point([61, 1]))
    );
    let pell = Pell::new(Seeded(9).prime(80) * 21).unwrap().negative();
    assert_eq!(pell.least(&budget()), Ok(None));
}
