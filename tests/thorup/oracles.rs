//! What the claims lean on. A predicate that always said yes, or an algorithm that always gave
//! up, would pass them all.

use num_bigint::BigInt;
use num_rational::BigRational;
use quadorder_reference::thorup::beyond::composition::compose;
use quadorder_reference::thorup::brk::farey;
use quadorder_reference::thorup::brk::quadratic::Development;
use quadorder_reference::thorup::examples::{Example, Line};
use quadorder_reference::thorup::kvadr::{linear, pell, symbols};
use quadorder_reference::thorup::{Form, pair};
use quadorder_reference::{Error, Order};

#[test]
fn predicates_can_say_no() {
    let root_2 = Order::new(8).unwrap().element(0, 1, 2);
    let approximates =
        |a: i32, s: i32| farey::is_approximation(&BigRational::new(a.into(), s.into()), &root_2);
    assert_eq!(
        [approximates(7, 5), approximates(8, 5)],
        [Ok(true), Ok(false)]
    );

    let generators = [pair(2, 0).to_vec(), pair(1, 3).to_vec()];
    let is_combination = |x, y| linear::is_combination(&pair(x, y), &generators);
    assert_eq!(
        [is_combination(3, 3), is_combination(2, 3)],
        [Ok(true), Ok(false)]
    );

    let holds = |correction| {
        let (label, computed, printed) = (String::new(), "1".into(), "2");
        let lines = vec![Line {
            label,
            computed,
            printed,
            correction,
        }];
        Example { lines }.holds_as_corrected()
    };
    assert_eq!(
        [None, Some("3"), Some("1")].map(holds),
        [false, false, true]
    );
}

#[test]
fn both_algorithms_finish_on_small_symbols() {
    for b in (-60..60).map(BigInt::from).filter(symbols::is_denominator) {
        for a in (-30..30).map(BigInt::from) {
            let expected = Ok(symbols::symbol(&a, &b).unwrap());
            assert_eq!(symbols::by_halving(&a, &b), expected);
            assert_eq!(symbols::by_discriminants(&a, &b), expected);
        }
    }
}

#[test]
fn each_condition_of_a_definition_is_required() {
    let one = BigInt::from(1);
    assert!(
        [2, 9]
            .iter()
            .all(|&p| symbols::legendre(&one, &p.into()).is_err())
    );
    assert!(
        [4, -3]
            .iter()
            .all(|&u| symbols::jacobi(&one, &u.into()).is_err())
    );

    let form = |a, b, c| Form::new(a, b, c).unwrap();
    assert_eq!(
        compose(&form(1, 0, -5), &form(2, 2, -2)),
        Err(Error::NotPrimitive)
    );
    assert_eq!(
        pell::fundamental_solution(&form(1, 0, 5)),
        Err(Error::NeedsRealOrder)
    );
    let development = Development::new(&form(1, 0, -13)).unwrap();
    let is_small = |k: i32| development.small_solutions(&k.into()).is_ok();
    assert_eq!([0, 3, 4].map(is_small), [false, true, false]);

    let fraction = Order::new(5).unwrap().element(1, 0, 2);
    assert!(farey::approximations(&fraction).is_err());
}
