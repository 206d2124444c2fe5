//! The reference's checks of witnesses: that they accept what is right, and refuse what is wrong.

use num_bigint::BigInt;
use num_rational::BigRational;
use quadorder::{Budget, Compact, Ideal, arith};
use quadorder_reference::check::{self, Group, Product, Verified};
use quadorder_reference::logarithm::truncated_log;
use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::kvadr::ideals::of_index;
use quadorder_reference::{ClassGroup, Error, Order, Representation, Result};

const FURTHER_RELATION: Error = Error::Invalid("the generators have a further relation");

/// Each has rank 2 or more. Real ones with a long period and with a short one, and imaginary ones;
/// fields, and suborders whose classes come from the conductor, where characters decide nothing.
const DISCRIMINANTS: [i128; 10] = [
    4 * 3 * 5 * 7 * 11 * 13 * 1_000_000_007,
    424_959_425_995_571_955_555_631_205,
    545_489_879_877_251_152_883_088_229,
    12 * (1201 * 2161 * 3121_i128).pow(2),
    8 * 14_768 * 14_768,
    32_009,
    1_000_003_i128.pow(2) - 4,
    -3299,
    -3_425_149_132_656_527_079_556,
    -4 * 3 * 5 * 7 * 11 * 1_000_000_000_000_000_003,
];

fn fast(order: &Order) -> quadorder::Order {
    quadorder::Order::new(order.discriminant()).unwrap()
}

fn primes(n: &BigInt) -> Vec<BigInt> {
    let factors = arith::factor(&n.into(), &Budget::default()).unwrap();
    factors.iter().map(|(p, _)| p.into()).collect()
}

fn power(order: &Order, number: &Compact, n: i32) -> Product {
    let powers = number.factors().map(|(alpha, exponent)| {
        let alpha = order.element(alpha.x(), alpha.y(), alpha.z());
        (alpha, BigInt::from(exponent) * n)
    });
    Product::new(order, powers).unwrap()
}

fn unit_power(order: &Order, n: i32) -> Product {
    power(
        order,
        &fast(order).compact_unit(&Budget::default()).unwrap(),
        n,
    )
}

fn certified(order: &Order) -> Verified {
    let certificate = fast(order).certificate(&Budget::default()).unwrap();
    check::verify(certificate.to_string().as_bytes()).unwrap()
}

fn proposal(order: &Order) -> Vec<Representation> {
    let group = fast(order).class_group(&Budget::default()).unwrap();
    let pair = |ideal: &Ideal| Representation::new(order, ideal.a(), ideal.b()).unwrap();
    group.generators().iter().map(pair).collect()
}

fn check(verified: &Verified, basis: &[Representation]) -> Result<Group> {
    let (order, primes) = (verified.order(), primes(&verified.class_number()));
    Group::new(verified, basis, &primes, |pair| {
        let ideal = Ideal::new(&fast(order), pair.a(), pair.b()).unwrap();
        let whole = fast(order).principal().ideal();
        let found = whole.compact_distance(&ideal, &Budget::default()).unwrap();
        Some(power(order, &found?, 1))
    })
}

fn orders(range: impl IntoIterator<Item = i128>) -> impl Iterator<Item = Order> {
    range.into_iter().filter_map(|d| Order::new(d).ok())
}

#[test]
fn small_groups_pass_with_the_narrow_invariants_and_the_volume_that_listing_gives() {
    let conductors = [
        5 * 97 * 97,
        -3 * 89 * 89,
        -4 * 64 * 81,
        8 * 101 * 101,
        11_713,
    ];
    for order in orders((-260..700).chain(conductors)) {
        let (d, listed) = (
            order.discriminant(),
            ClassGroup::new(&order, usize::MAX).unwrap(),
        );
        let group = check(&certified(&order), &proposal(&order)).unwrap();
        let narrow = listed.narrow_invariants().into_iter().map(BigInt::from);
        assert_eq!(group.narrow_invariants(), Vec::from_iter(narrow), "{d}");
        assert_eq!(group.require_genera(&primes(d)), Ok(()), "{d}");

        let eta = order.fundamental_unit(usize::MAX);
        let regulator = eta.map_or(1_000_000.into(), |eta| truncated_log(&eta, 6));
        let volume = BigRational::new(regulator * listed.class_number(), 1_000_000.into());
        let [lower, upper] = check::volume_bounds(&order);
        assert!(
            lower < volume && volume < upper && upper < &lower + &lower,
            "{d}"
        );
        // The theorem allows 40% either way, and the estimate in the middle is far better.
        let miss = lower * upper / (&volume * &volume) * BigInt::from(100);
        assert!((80.into()..125.into()).contains(&miss.to_integer()), "{d}");
        assert!(
            volume <= check::counted_bound(&order, u64::MAX).unwrap(),
            "{d}"
        );
    }
}

#[test]
fn the_count_is_that_of_the_primitive_ideals() {
    for order in orders([-3, -4 * 64 * 9, -7 * 81, -5460, -100_003]) {
        let top = i64::try_from((-order.discriminant() / 3u8).sqrt()).unwrap();
        let pairs = (1..=top).flat_map(|a| (0..2 * a).map(move |b| (a, b)));
        let ideals = pairs.filter(|&(a, b)| Representation::primitive(&order, a, b).is_ok());
        assert_eq!(
            check::counted_bound(&order, u64::MAX),
            Ok(BigInt::from(ideals.count()).into())
        );
    }
}

#[test]
fn a_subgroup_a_wrong_order_and_a_dependent_generator_are_refused() {
    for order in orders(DISCRIMINANTS) {
        let (d, basis, verified) = (order.discriminant(), proposal(&order), certified(&order));
        let group = check(&verified, &basis).unwrap();
        let is_refused = |basis: &[_]| matches!(check(&verified, basis), Err(Error::Invalid(_)));
        assert!(is_refused(&basis[..basis.len() - 1]), "{d}");
        let (first, second) = (&verified.invariants()[0], &verified.invariants()[1]);
        let mut swapped = basis.clone();
        swapped.swap(0, 1);
        assert_eq!(is_refused(&swapped), first != second, "{d}");
        for p in primes(second) {
            // Still of order `second`, but its part of order p lies in the first cyclic factor.
            let (mut dependent, mut part) = (basis.clone(), BigInt::from(1));
            while second % (&part * &p) == BigInt::ZERO {
                part *= &p;
            }
            dependent[1] = group.class(&[first / &part, part]);
            assert_eq!(
                check(&verified, &dependent).err(),
                Some(FURTHER_RELATION),
                "{d} at {p}"
            );
        }
        let mut other = basis.clone();
        other[1] = group.class(&[first / second, 1.into()]);
        let narrow = check(&verified, &other).unwrap().narrow_invariants();
        assert_eq!(narrow, group.narrow_invariants(), "{d}");
    }
}

#[test]
fn a_wrong_witness_and_a_wrong_factorisation_are_refused() {
    let order = Order::new(32_009).unwrap();
    let (verified, basis) = (certified(&order), proposal(&order));
    let with_unit_for_witness = |_: &Representation| Some(unit_power(&order, 1));
    assert!(Group::new(&verified, &basis, &[3.into()], with_unit_for_witness).is_err());
    let factors = |primes: [i32; 2]| check::factorisation(&(-45).into(), &primes.map(BigInt::from));
    assert_eq!(factors([5, 3]), Ok(vec![(5.into(), 1), (3.into(), 2)]));
    for wrong in [[9, 5], [3, 7], [1, 45], [-3, 5], [0, 3]] {
        assert!(factors(wrong).is_err(), "{wrong:?}");
    }
}

#[test]
fn only_the_fundamental_unit_passes() {
    for order in orders(DISCRIMINANTS.into_iter().chain([5])).filter(Order::is_real) {
        let (d, verified) = (order.discriminant(), certified(&order));
        for n in [-1, 0, 1, 2, 3, 211] {
            let passes = verified.is_fundamental_unit(&unit_power(&order, n));
            assert_eq!(passes, n == 1, "{d}: {n}");
        }
        let two = Product::new(&order, [(order.element(2, 0, 1), 9.into())]).unwrap();
        assert!(!verified.is_fundamental_unit(&two));
        let imaginary = Order::new(-4).unwrap();
        let i = Product::new(&imaginary, [(imaginary.element(0, 1, 2), 1.into())]).unwrap();
        assert!(!verified.is_fundamental_unit(&i));
    }
}

#[test]
fn a_product_has_the_residues_of_its_value() {
    for order in orders([5, 8, 1892, 1_000_009, 4 * 4_729_494]) {
        let (eta, m) = (
            order.fundamental_unit(usize::MAX).unwrap(),
            BigInt::from(720_720),
        );
        let residues = [eta.trace(), eta.y() + eta.y()].map(|n| n.to_integer() % &m);
        assert_eq!(unit_power(&order, 1).modulo(&m), Ok(residues));
    }
}

#[test]
fn ideals_are_counted_as_a_search_finds_them() {
    for order in orders([-4, -3 * 16, -7 * 9, 5, 12, 17, 45, 8 * 25]) {
        let d = order.discriminant();
        let b: BigInt = d.bit(0).into();
        let form = Form::new(1, b.clone(), (b - d) / 4).unwrap();
        for n in (1..200).chain([1024, 2187]).map(BigInt::from) {
            let found = of_index(&form, &n).unwrap().len();
            assert_eq!(
                check::ideal_count(&order, &n, &primes(&n)),
                Ok(found.into()),
                "{d}, {n}"
            );
        }
    }
}

#[test]
fn only_the_truncated_logarithm_passes_by_its_exponential() {
    for order in orders([5, 8, 94 * 4, 1621]) {
        let eta = order.fundamental_unit(usize::MAX).unwrap();
        let product = check::Product::new(&order, [(eta.clone(), 1.into())]).unwrap();
        for places in [0, 1, 15, 200] {
            let scaled = truncated_log(&eta, places);
            let passes = [-1, 0, 1].map(|k| product.has_logarithm(&(&scaled + k), places));
            assert_eq!(passes, [Ok(false), Ok(true), Ok(false)], "{eta}, {places}");
        }
    }
}

#[test]
fn the_sum_over_ideals_is_enclosed_closely() {
    // The norms below √13 are 1, 3 and 3, and log √13 + 2 log(√13/3) = 1.6502….
    let order = Order::new(13).unwrap();
    let sum = check::ideal_sum(&order, u64::MAX).unwrap();
    let [lower, upper] = sum
        .bounds
        .map(|bound| (bound * BigInt::from(1000)).to_integer());
    assert_eq!(sum.ideals, 3);
    // 2/3 + 2/5 + 6/11 and 3/4 + 5/12 + 22/39, by the midpoint and the trapezoid rule.
    assert_eq!([lower, upper], [1612, 1730].map(BigInt::from));
}
