//! Inputs and timing that the benchmarks share.

use std::time::{Duration, Instant};

use quadorder::{Budget, Integer, Order};

/// The first `count` fundamental discriminants from ±10^|`exponent`| outwards.
pub fn fields(exponent: i32, count: usize) -> Vec<Order> {
    let sign = i64::from(exponent.signum());
    let start = Integer::from(10).pow(exponent.unsigned_abs());
    let orders = (0..).filter_map(|offset| Order::new((&start + offset) * sign).ok());
    let is_maximal = |order: &Order| order.conductor(&Budget::default()).unwrap() == 1;
    orders.filter(is_maximal).take(count).collect()
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    let result = work();
    (result, start.elapsed())
}

/// The name of the size that [`fields`] starts from.
#[allow(dead_code, reason = "not every benchmark has both signs")]
pub fn near(exponent: i32) -> String {
    let sign = if exponent < 0 { "-" } else { "" };
    format!("{sign}10^{}", exponent.abs())
}
