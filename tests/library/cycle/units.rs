//! Units and regulators beyond the reference's reach.

use quadorder::equation::Pell;
use quadorder::{Budget, Ideal, Integer, Number};

use crate::{order, ten_to};

/// From PARI 2.17's `quadclassunit` at 60 digits.
#[test]
fn regulators_at_every_width() {
    let two_to_60 = Integer::from(1i64 << 60);
    for (discriminant, expected, norm) in [
        (ten_to(12) + 61, "236155.81616921989201637365", -1),
        (ten_to(18) + 9, "532765930.36428021309709366408", -1),
        (&two_to_60 - 3, "529344108.40003941487737386715", 1),
        (two_to_60 + 1, "21.48756259735830459215", -1),
        (
            (ten_to(20) + 39) * 324,
            "58958971443.34282873282630450626",
            1,
        ),
        (ten_to(24) + 49, "740163557836.52316888264932521408", -1),
        (ten_to(30) + 57, "1295133923509221.09794866361190717540", -1),
    ] {
        let regulator = order(discriminant)
            .regulator(20, &Budget::default())
            .unwrap();
        assert_eq!(
            (regulator.to_string().as_str(), regulator.norm()),
            (expected, norm)
        );
    }
}

#[test]
fn more_places_only_append_digits() {
    let golden = |places| {
        order(5)
            .regulator(places, &Budget::default())
            .unwrap()
            .to_string()
    };
    let longest = golden(2000);
    assert!(longest.starts_with("0.48121182505960344749775891342436842313518433438566"));
    assert_eq!(golden(0), "0");
    for places in (1..60).chain([190, 191, 192, 700]) {
        assert_eq!(golden(places), longest[..2 + places as usize]);
    }
}

#[test]
fn the_counterexamples_to_ankeny_artin_chowla_and_to_mordell() {
    let (p, d) = (331_914_313_984_493_i64, 39_028_039_587_479_i64);
    for (discriminant, prime) in [(p, p), (4 * d, d)] {
        let unit = order(discriminant)
            .compact_unit(&Budget::default())
            .unwrap();
        let [x, y, _] = unit.modulo(&prime.into()).unwrap();
        assert!(y.is_zero() && !x.is_zero(), "{prime}");
        // Divisible once and no more, so the zero is no artefact of the reduction.
        assert!(!unit.modulo(&Integer::from(prime).pow(2)).unwrap()[1].is_zero());
    }
}

#[test]
fn archimedes_cattle() {
    let d = Integer::from(410_286_423_278_424_i64);
    let [x, y] = Pell::new(&d)
        .unwrap()
        .least(&Budget::default())
        .unwrap()
        .unwrap();
    assert_eq!(x.to_string().len(), 103_273);
    assert_eq!(&x * &x - d * &y * &y, 1);
}

#[test]
fn a_huge_discriminant_with_a_short_cycle_has_its_unit() {
    let n = ten_to(500) + 7;
    let order = order(4 * (&n * &n + 1));
    let unit = Number::new(&order, 2 * n, 1, 2).unwrap();
    assert_eq!(order.fundamental_unit(&Budget::default()), Ok(unit.clone()));
    let compact = order.compact_unit(&Budget::default()).unwrap();
    assert_eq!(compact.expand(&Budget::default()), Ok(unit));
}

#[test]
fn near_ideals_have_a_distance_however_long_their_cycle() {
    let (order, budget) = (order(ten_to(80) + 129), Budget::default());
    let start = order.principal().ideal();
    let near = order
        .principal()
        .cycle(&budget)
        .unwrap()
        .nth(700)
        .unwrap()
        .ideal();
    let shift = Number::new(&order, ten_to(41) + 1, 1, 2).unwrap();
    for end in [near.clone(), near.scale(&shift).unwrap().canonical_factor()] {
        let distance = start.distance(&end, &budget).unwrap().unwrap();
        assert_eq!(Ideal::principal(&distance).as_ref(), Ok(&end));
        assert_eq!(end.is_equivalent(&start, &budget), Ok(true));
    }
}

#[test]
fn distances_there_and_back_make_the_unit() {
    let (order, budget) = (order(ten_to(24) + 49), Budget::default());
    let prime = Ideal::new(&order, 2, 1).unwrap();
    let whole = order.principal().ideal();
    let there = whole.compact_distance(&prime, &budget).unwrap().unwrap();
    let back = prime.compact_distance(&whole, &budget).unwrap().unwrap();
    let (circuit, unit) = (
        (there * back).unwrap(),
        order.compact_unit(&budget).unwrap(),
    );
    let modulus = order.discriminant() * 720;
    assert_eq!(circuit.modulo(&modulus), unit.modulo(&modulus));
    assert_eq!(circuit.logarithm(30, &budget), unit.logarithm(30, &budget));
}
