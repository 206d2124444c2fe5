//! What `certify` writes is accepted, and is right.

use num_bigint::BigInt;
use quadorder::{Budget, Order};
use quadorder_reference::check::verify;
use quadorder_reference::logarithm::truncated_log;
use quadorder_reference::{self as reference, ClassGroup};

use crate::{certificate, check, text};

fn effort() -> u32 {
    std::env::var("QUADORDER_EFFORT").map_or(1, |text| text.parse().unwrap())
}

fn agrees_with_listing(range: impl Iterator<Item = i32>) {
    for order in range.filter_map(|d| reference::Order::new(d).ok()) {
        let d = order.discriminant();
        let verified = check(&certificate(d.clone())).unwrap_or_else(|e| panic!("{d}: {e}"));
        let listed = ClassGroup::new(&order, usize::MAX).unwrap().invariants();
        let listed = Vec::from_iter(listed.into_iter().map(BigInt::from));
        assert_eq!(verified.invariants(), listed, "{d}");
        let eta = order.fundamental_unit(usize::MAX).ok();
        let digits = verified.regulator().map(|r| r.replace('.', "").parse());
        assert_eq!(digits, eta.map(|eta| Ok(truncated_log(&eta, 15))), "{d}");
    }
}

#[test]
fn every_imaginary_order_to_2000() {
    agrees_with_listing(-2000..0);
}

#[test]
fn every_real_order_to_2000() {
    agrees_with_listing(1..=2000);
}

/// Every number of digits gets one sign, and both at a higher effort.
#[test]
fn seeded_orders_of_every_size_to_fifty_digits() {
    let mut state = BigInt::from(1990);
    for (round, digits) in (0..effort()).flat_map(|round| (4..=50).map(move |n| (round, n))) {
        state = (state + 1_u8).pow(3) * 0x9e37_79b9_7f4a_7c15_u64 % (BigInt::from(1) << 255);
        let least = BigInt::from(10).pow(digits - 1);
        let size = (&state >> 64) % (&least * 9) + least;
        let square = [1, 1, 1, 4, 9 * 25][digits as usize % 5];
        let start: BigInt = size / square * [1, -1][(digits + round) as usize % 2];
        let mut candidates = (0..).map(|k| (&start + k) * square);
        let d = candidates.find(|d: &BigInt| Order::new(d).is_ok()).unwrap();
        verify(text(d.clone()).as_bytes()).unwrap_or_else(|e| panic!("{d}: {e}"));
    }
}

#[test]
fn known_answers() {
    let verified = check(&certificate(-BigInt::from(10).pow(30) - 99)).unwrap();
    assert_eq!(verified.class_number(), 155_785_295_082_261_u64.into());
    let verified = check(&certificate(BigInt::from(10).pow(39) + 37)).unwrap();
    assert_eq!(verified.invariants(), [3.into()]);
    let regulator = "3716457907922407817.958664521331643";
    assert_eq!(verified.regulator().as_deref(), Some(regulator));
}

/// A short unit leaves a large group, whose powers need the finest distances. A conductor made of
/// the small primes takes them out of the factor base, and raises the bound.
#[test]
fn large_real_groups_and_smooth_conductors() {
    let (n, f) = (1_000_000_000_000_003_i128, 223_092_870_i128);
    for d in [n * n + 4, 5 * f * f, -3 * f * f, -4 << 80] {
        let verified = check(&certificate(d)).unwrap_or_else(|e| panic!("{d}: {e}"));
        assert!(verified.class_number() > 1000.into(), "{d}");
    }
}

#[test]
fn threads_change_nothing_and_a_limit_is_kept() {
    let d = BigInt::from(10).pow(28) + 1_u8;
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap().install(|| text(d.clone()))
    };
    assert_eq!(on(1), on(3));
    let budget = Budget::default().with_limit(quadorder::Limit::Steps, 1000);
    assert!(Order::new(&d).unwrap().certificate(&budget).is_err());
}
