//! What the claims and comparisons lean on. A predicate that always said yes would pass them all.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use quadorder_reference::logarithm::{log_bounds, truncated_log};
use quadorder_reference::{ClassGroup, Verdict};

use crate::{BOUND, order, pair};

#[test]
fn a_unit_and_its_reciprocal_must_both_lie_in_the_order() {
    let order = order(20);
    let is_unit = |x, y, z| order.is_unit(&order.element(x, y, z));
    assert!(is_unit(4, 1, 2));
    // 0, 2, 1/2, and the unit of the maximal order.
    assert!(!is_unit(0, 0, 1) && !is_unit(2, 0, 1) && !is_unit(1, 0, 2) && !is_unit(2, 1, 4));
}

#[test]
fn the_generators_generate_and_each_adds_something() {
    for d in [-3, -420, -3299, -4 * 65, 4 * 82] {
        let group = ClassGroup::new(&order(d), BOUND).unwrap();
        let mut reached = BTreeSet::from([0]);
        for generator in group.generators() {
            assert!(!reached.contains(&generator), "{d}");
            for _ in 0..group.class_number() {
                let products: Vec<_> = reached
                    .iter()
                    .map(|&c| group.multiply(c, generator))
                    .collect();
                reached.extend(products);
            }
        }
        assert_eq!(reached.len(), group.class_number(), "{d}");
    }
}

#[test]
fn equivalent_ideals_have_a_witness() {
    let (from, to) = (pair(1892, 19, 12), pair(1892, 31, 32));
    let witness = from.witness(&to, BOUND).unwrap().unwrap();
    assert_eq!(from.ideal().scale(&witness.multiplier), Ok(to.ideal()));
}

#[test]
fn coarse_bounds_on_a_logarithm_enclose_fine_ones() {
    let order = order(5);
    for x in (64..300).map(|n| order.element(n, 1, 64)) {
        let (least, most) = log_bounds(&x, 60);
        for bits in 1..12 {
            let (lower, upper) = log_bounds(&x, bits);
            assert!(
                lower << (60 - bits) <= most && least <= upper << (60 - bits),
                "{x}"
            );
        }
    }
}

#[test]
fn logarithms_next_to_a_whole_number_fall_on_the_right_side() {
    // e = 2.71828182845904523536….
    let near_e = |digits: i128| order(5).element(digits, 0, 10_i128.pow(20));
    let [below, above] = [271_828_182_845_904_523_536, 271_828_182_845_904_523_537].map(near_e);
    assert_eq!(
        [truncated_log(&below, 0), truncated_log(&above, 0)],
        [0, 1].map(BigInt::from)
    );
}

#[test]
fn a_verdict_tells_strict_from_weak_and_keeps_the_closest_approach() {
    let number = |n| order(5).element(n, 0, 1);
    let [one, two, four] = [1, 2, 4].map(number);
    assert_eq!(Verdict::less("", &two, &two).conclusion(), Some(false));
    assert_eq!(Verdict::at_most("", &two, &two).conclusion(), Some(true));
    let all: Verdict = [&one, &two, &one]
        .map(|n| Verdict::at_most("bound", n, &four))
        .into_iter()
        .collect();
    assert_eq!(
        all.closeness(),
        [("bound", BigRational::new(1.into(), 2.into()))]
    );
}

#[test]
fn what_a_mismatch_quotes_can_be_read() {
    assert_eq!(pair(5, 1, 1).ideal().to_string(), "[1, (1 + √5)/2]");
    assert!(format!("{:?}", pair(5, 1, 1)).contains("{1, 1}"));
    assert_eq!(
        format!("{:?}", order(5).omega()),
        order(5).omega().to_string()
    );
    assert_eq!(
        quadorder_reference::Order::new(4).unwrap_err().to_string(),
        "D is a square"
    );
}
