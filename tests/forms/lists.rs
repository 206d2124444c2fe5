use quadorder::form::{SplitForm, class_numbers, genera, proper_classes, reduced_forms};
use quadorder::{ErrorKind, Integer, Limit, arith};

use crate::{budget, form, order, power};

#[test]
fn known_genera_classes_and_primes() {
    let genera = genera(&order(-1520), &budget()).unwrap();
    assert_eq!(Vec::from_iter(genera.iter().map(Vec::len)), [4; 4]);
    assert_eq!(genera[0][0], form(1, 0, 380));
    let classes = SplitForm::reduced_forms(&100.into(), &budget()).unwrap();
    assert_eq!(classes.count(), 10);
    let primes = form(1, 1, 1).represented_primes(&40.into(), &budget());
    assert_eq!(primes.unwrap(), [3, 7, 13, 19, 31, 37]);
}

#[test]
fn known_hurwitz_class_numbers() {
    let hurwitz = |d| class_numbers(&order(d), &budget()).unwrap().hurwitz();
    for (d, top, bottom) in [
        (-3, 1, 3),
        (-4, 1, 2),
        (-12, 4, 3),
        (-16, 3, 2),
        (-23, 3, 1),
    ] {
        assert_eq!(hurwitz(d), Some([top, bottom].map(Integer::from)));
    }
    assert_eq!(hurwitz(12), None);
}

#[test]
fn the_primes_of_a_definite_form_are_its_prime_values() {
    for form in (-120..0)
        .filter(|d| d & 3 < 2)
        .flat_map(|d| reduced_forms(&order(d), &budget()).unwrap())
    {
        let points = (-20..=20).flat_map(|x| (0..=20).map(move |y| (x, y)));
        let values = points.map(|(x, y)| form.evaluate(&x.into(), &y.into()));
        let mut primes =
            Vec::from_iter(values.filter(|n| *n <= 211 && arith::is_prime(n, &budget()).unwrap()));
        primes.sort();
        primes.dedup();
        assert_eq!(
            form.represented_primes(&211.into(), &budget()).unwrap(),
            primes
        );
    }
}

#[test]
fn a_long_cycle_is_searched_by_giant_steps() {
    // h = 1 and the unit has the norm −1, so every prime that is not inert is represented.
    let d = 1_000_000_000_061_i64;
    let primes = (2..200)
        .map(Integer::from)
        .filter(|p| arith::is_prime(p, &budget()).unwrap());
    let split = Vec::from_iter(primes.filter(|p| arith::kronecker(&d.into(), p) == 1));
    assert_eq!(
        form(1, 1, -d / 4)
            .represented_primes(&200.into(), &budget())
            .unwrap(),
        split
    );
}

#[test]
fn long_lists_have_the_length_that_the_class_groups_give() {
    let imaginary = order(-10_i64.pow(13));
    let count = reduced_forms(&imaginary, &budget()).unwrap().count();
    assert_eq!(
        *class_numbers(&imaginary, &budget()).unwrap().weak(),
        count as i64
    );
    let real = order(36 * 1_000_000_007);
    let count = proper_classes(&real, &budget()).unwrap().len();
    assert_eq!(
        *class_numbers(&real, &budget()).unwrap().proper(),
        count as i64
    );
}

#[test]
fn lists_keep_to_their_limits() {
    let few = budget().with_limit(Limit::Items, 3);
    let items = ErrorKind::LimitExceeded(Limit::Items);
    assert_eq!(genera(&order(-1520), &few).unwrap_err().kind(), items);
    assert_eq!(
        form(1, 1, 1)
            .represented_primes(&40.into(), &few)
            .unwrap_err()
            .kind(),
        items
    );
    assert!(
        form(1, 1, 1)
            .represented_primes(&power(10, 30), &budget())
            .unwrap_err()
            .is_limit()
    );
    assert!(
        SplitForm::reduced_forms(&power(10, 60), &budget()).is_err_and(|error| error.is_limit())
    );
}
