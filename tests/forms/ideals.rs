use quadorder::form::{Form, prime_form};
use quadorder::{Assumptions, ErrorKind, Ideal, Limit, Number, Order};

use crate::{budget, order, power};

/// (p, x + √−5).
fn above(p: i64, x: i64) -> Ideal {
    Ideal::new(&order(-20), p, 2 * x).unwrap()
}

/// (x + y√D)/2.
fn principal(order: &Order, x: i64, y: i64) -> Ideal {
    Ideal::principal(&Number::new(order, x, y, 2).unwrap()).unwrap()
}

#[test]
fn the_prime_form_above_a_word_rests_on_a_probable_prime() {
    let (p, assumed) = (power(2, 64) + 13, Assumptions::default());
    let found = prime_form(&order(-4), &p, &budget().with_assumptions(&assumed));
    let known = Form::new(
        &p,
        4_741_036_151_112_220_792_i64,
        304_625_896_260_305_173_i64,
    );
    assert_eq!(found.unwrap(), known.ok());
    assert_eq!(assumed.probable_primes(), [p]);
}

#[test]
fn known_factorisations() {
    let factors = |x, y| {
        principal(&order(-20), x, y)
            .prime_factors(&budget())
            .unwrap()
    };
    let four = [above(3, 1), above(3, -1), above(7, 3), above(7, -3)];
    assert_eq!(factors(42, 0), four.map(|prime| (prime, 1)));
    assert_eq!(factors(18, 11), [(above(2, 1), 1), (above(7, -3), 3)]);
    assert_eq!(factors(22, 0), [(principal(&order(-20), 22, 0), 1)]);
    assert_eq!(factors(2, 0), []);
}

#[test]
fn at_the_conductor_only_powers_of_the_prime_factor() {
    let (order, budget) = (order(-12), budget());
    let error = principal(&order, 4, 0).prime_factors(&budget).unwrap_err();
    assert!(error.to_string().contains("2 divides the conductor"));
    let prime = order.prime_ideals(&2.into(), &budget).unwrap().remove(0);
    let cube = prime.pow(&3.into(), &budget).unwrap();
    assert_eq!(cube.prime_factors(&budget).unwrap(), [(prime, 3)]);
}

#[test]
fn a_huge_power_is_refused_unless_it_is_short() {
    let huge = power(10, 40);
    let error = above(3, 1).pow(&huge, &budget()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Digits));
    let of_norm_one = (&above(3, 1) * &above(3, -1).inverse().unwrap()).unwrap();
    let tight = budget().with_limit(Limit::Digits, 1000);
    assert!(of_norm_one.pow(&huge, &tight).unwrap_err().is_limit());
    // The unit ω of the maximal order has the order 3 modulo ±1.
    let root_of_unity = Number::new(&order(-12), -2, 1, 4).unwrap();
    let torsion = Ideal::principal(&root_of_unity).unwrap();
    assert_eq!(torsion.pow(&huge, &budget()).unwrap(), torsion);
}
