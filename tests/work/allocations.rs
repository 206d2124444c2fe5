//! Fast paths, which change no answer and no count of steps, seen in what they do not allocate.
//!
//! The ceilings are about half as much again as num-bigint needs. GMP allocates out of sight.

use allocation_counter::{AllocationInfo, measure};
use quadorder::matrix::Matrix;
use quadorder::tuning::{Method, Width};
use quadorder::{Budget, Compact, Ideal, Integer, Limit, Number, arith};

use crate::{order, power};

/// Of a second run, since the first may fill tables that are kept.
fn allocated<T>(work: impl Fn() -> T) -> AllocationInfo {
    work();
    measure(|| drop(std::hint::black_box(work())))
}

#[test]
fn inline_integers_stay_off_the_heap() {
    let values = [Integer::from(-7), Integer::from(i64::MAX), -power(2, 63)];
    let info = allocated(|| {
        for (m, n) in values
            .iter()
            .flat_map(|m| values.iter().map(move |n| (m, n)))
        {
            let product = -(m * n);
            let results = (
                product.checked_div_rem(n),
                product.abs().checked_sqrt(),
                product.gcd(m),
            );
            std::hint::black_box(results);
        }
    });
    assert_eq!(info.count_total, 0);
}

#[test]
fn a_word_sized_ideal_product_stays_off_the_heap() {
    let ideal = Ideal::new(&order(1_000_000_009), 2, 1).unwrap();
    let wide = Ideal::new(&order(1 - power(2, 76)), power(2, 34), 1).unwrap();
    assert_eq!(allocated(|| &wide * &wide.conjugate()).count_total, 0);
    let budget = Budget::default();
    assert_eq!(
        allocated(|| (&ideal * &ideal.conjugate(), &ideal * &ideal)).count_total,
        0
    );
    assert_eq!(
        allocated(|| ideal.representation()?.cycle_length(&budget)).count_total,
        0
    );
}

#[test]
fn euclid_on_long_integers_takes_many_steps_at_once() {
    let (m, n) = (power(3, 6000), power(7, 3400) + 2);
    assert!(allocated(|| m.gcd(&n)).count_total < 3200);
    assert!(allocated(|| arith::kronecker(&m, &n)).count_total < 2700);
    let row = Matrix::new([[m, power(2, 9000) + 1]]).unwrap();
    assert!(allocated(|| row.solve(&[1.into()], &Budget::default())).count_total < 5200);
}

#[test]
fn a_walk_multiplies_its_quotients_in_a_tree_of_word_sized_blocks() {
    for width in [Width::Bits64, Width::Big] {
        let budget = Budget::default()
            .with_method(Method::Walk)
            .with_width(width);
        let info = allocated(|| order(1_000_000_009).fundamental_unit(&budget));
        assert!(
            info.count_total < 13_000 && info.bytes_total < 4_400_000,
            "{info:?}"
        );
    }
}

#[test]
fn a_long_logarithm_is_found_at_the_first_precision_and_in_few_stages() {
    let number = Compact::from(Number::new(&order(5), 1, 1, 2).unwrap());
    let info = allocated(|| number.logarithm(2000, &Budget::default()));
    assert!(info.count_total < 14_000, "{info:?}");
}

#[test]
fn the_search_for_a_regulator_keeps_to_its_memory() {
    for bytes in [20_000, 100_000, 1_000_000] {
        let budget = Budget::default()
            .with_limit(Limit::Memory, bytes)
            .with_method(Method::BabyGiant);
        let info = allocated(|| order(power(10, 18) + 9).regulator(5, &budget).unwrap());
        assert!(info.bytes_max <= bytes, "{info:?}");
    }
}
