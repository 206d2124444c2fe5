use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use allocation_counter::measure;
use quadorder::form::Form;
use quadorder::{ErrorKind, Integer, Limit};

use crate::{budget, form, power};

/// (2, 1, c) with |D| of about this many bits.
fn generator(bits: u32, sign: i64) -> Form {
    Form::new(2, 1, power(3, bits * 631 / 1000) * -sign).unwrap()
}

#[test]
fn known_powers_and_composites() {
    let pow = |f: Form, n: i64| f.pow(&n.into(), &budget()).unwrap();
    assert_eq!(pow(form(3, 1, 275), 4), form(17, 13, 51));
    assert_eq!(pow(form(3, 1, 275), -4), form(17, -13, 51));
    assert_eq!(pow(form(3, 1, 275), 0), form(1, 1, 825));
    assert_eq!(pow(form(-2, 1, -3), 3), form(-1, -1, -6));
    let composite = form(8, -4, 1)
        .compose_across_orders(&form(5, -4, 1))
        .unwrap();
    assert_eq!(composite.reduce(&budget()).unwrap().0, form(1, 0, 1));
}

#[test]
fn long_exponents_obey_the_laws_of_powers_at_every_window() {
    let base = generator(512, -1);
    for digits in [5, 20, 60, 150, 400, 1000, 2600, 6000, 14_000] {
        let (m, n) = (power(3, digits), -power(5, digits / 2));
        let pow = |n: &Integer| base.pow(n, &budget()).unwrap();
        let product = pow(&m).compose(&pow(&n)).unwrap();
        assert_eq!(product.reduce(&budget()).unwrap().0, pow(&(m + n)));
    }
    assert_eq!(
        base.square_repeatedly(999, &budget()),
        base.pow(&power(2, 999), &budget())
    );
}

#[test]
fn the_steady_state_allocates_nothing() {
    for base in [100, 200, 512, 1024, 2048]
        .map(|bits| [generator(bits, -1), generator(bits, 1)])
        .concat()
    {
        let squarings =
            |count| measure(|| drop(base.square_repeatedly(count, &budget()))).count_total;
        // Only the way in and out differs, by the lengths of the few numbers on it.
        assert!(squarings(3000) < squarings(20) + 100, "{base}");
        let powering = |n: Integer| measure(|| drop(base.pow(&n, &budget()))).count_total;
        // The same window, and 200 compositions more.
        assert!(
            powering(power(3, 2800)) < powering(power(3, 1500)) + 100,
            "{base}"
        );
    }
}

#[test]
fn repeated_squaring_reports_progress_and_is_cancelled() {
    let flag = Arc::new(AtomicBool::new(false));
    let seen = Arc::clone(&flag);
    let watched = budget()
        .with_limit(Limit::Steps, u64::MAX)
        .with_cancel(flag)
        .with_progress(move |progress| {
            assert!(0 < progress.steps() && progress.steps() < progress.expected().unwrap());
            seen.store(true, Ordering::Relaxed);
        });
    let error = generator(512, -1)
        .square_repeatedly(1 << 40, &watched)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    let error = generator(512, -1)
        .square_repeatedly(u64::MAX, &budget())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Steps));
}

#[test]
fn a_very_long_form_is_reduced_within_a_small_budget() {
    let (x, y) = (power(3, 20_000), power(2, 31_000));
    let row = quadorder::matrix::Matrix::new([[x.clone(), y.clone()]]).unwrap();
    let solutions = row.solve(&[Integer::ONE], &budget()).unwrap().unwrap();
    let (u, v) = (&solutions.particular()[0], &solutions.particular()[1]);
    for start in [form(17, 13, 51), form(-17, 13, -51), form(1, 1, -1)] {
        let long = start
            .transform(&[[x.clone(), -v], [y.clone(), u.clone()]])
            .unwrap();
        let (reduced, matrix) = long
            .reduce(&budget().with_limit(Limit::Steps, 20_000_000))
            .unwrap();
        assert_eq!(long.transform(&matrix).as_ref(), Ok(&reduced));
        assert_eq!(reduced, start.reduce(&budget()).unwrap().0);
    }
}
