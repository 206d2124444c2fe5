//! Regulators, units, cycles, distances and reduction.

use quadorder::Limit::{Digits, Memory, Search, Steps};
use quadorder::tuning::{Method, Width};
use quadorder::{Budget, Ideal, Number, Process, Representation, Theta};

use crate::record::Record;
use crate::{fibonacci_order, order, power};

#[test]
fn regulators() {
    Record::check("regulators", |record| {
        for (k, r) in [(7, 9), (11, 69), (12, 61), (15, 37), (18, 9), (21, 117)] {
            let order = order(power(10, k) + r);
            record.witness(&format!("unit of 10^{k} + {r}"), |b| order.compact_unit(b));
        }
        for method in [Method::Walk, Method::BabyGiant, Method::Lenstra] {
            for d in [1_000_009, 100_000_081, 10_000_000_033_i64] {
                record.job(&format!("{d} by {method:?}"), &[Steps, Memory], |b| {
                    order(d).regulator(5, &b.clone().with_method(method))
                });
            }
        }
        for bytes in [3_000, 30_000] {
            record.job(&format!("10^15 + 37 in {bytes} bytes"), &[Steps], |b| {
                let cramped = b
                    .clone()
                    .with_limit(Memory, bytes)
                    .with_method(Method::Lenstra);
                order(power(10, 15) + 37).regulator(5, &cramped)
            });
        }
    });
}

#[test]
fn regulators_around_the_end_of_machine_words() {
    Record::check("wide_regulators", |record| {
        let last = fibonacci_order([15, 32, 44]);
        record.up_to("300 bits", Memory, 1, |b| {
            order(power(10, 90) + 129).regulator(5, b)
        });
        for (shift, limit) in [(0, Steps), (1, Search)] {
            let order = order(last.discriminant() * power(4, shift));
            let name = format!("{} bits", order.discriminant().bits());
            record.up_to(&name, limit, 1_000_000, |b| order.regulator(5, b));
            record.up_to(&name, Memory, 1, |b| order.regulator(5, b));
            record.up_to(&format!("{name}, by Lenstra"), limit, 1_000_000, |b| {
                order.regulator(5, &b.clone().with_method(Method::Lenstra))
            });
        }
    });
}

#[test]
fn walks() {
    Record::check("walks", |record| {
        let prime = order(1_000_000_009);
        for width in [Width::Bits64, Width::Bits128, Width::Big] {
            let tuned = |b: &Budget| b.clone().with_width(width);
            record.job(&format!("cycle on {width:?}"), &[Steps], |b| {
                prime.principal().cycle_length(&tuned(b))
            });
            record.job(&format!("unit by walking on {width:?}"), &[Steps], |b| {
                prime.fundamental_unit(&tuned(b).with_method(Method::Walk))
            });
        }
        record.job("cycle of 81 bits", &[Steps], |b| {
            fibonacci_order([15, 17, 29]).principal().cycle_length(b)
        });
        let long = order(power(10, 18) + 9);
        record.up_to("long principal cycle", Steps, 4_300_000, |b| {
            long.principal().cycle_length(b)
        });
        record.job("unit of 4 · 991", &[Steps, Digits], |b| {
            order(4 * 991).fundamental_unit(b)
        });
        record.job("unit of 10^80 + 4", &[Search], |b| {
            order(power(10, 80) + 4).fundamental_unit(b)
        });
        let root = power(2, 126) + 1;
        record.job("unit with a root of 127 bits", &[Search], |b| {
            order(root.pow(2) + 4).fundamental_unit(b)
        });
    });
}

/// The ideal so many arbitrary neighbours away from the order.
fn far_ideal(discriminant: i64, steps: i64) -> Representation {
    (0..steps).fold(order(discriminant).principal(), |r, q| {
        r.neighbour(q % 7 + 3)
    })
}

#[test]
fn distances() {
    Record::check("distances", |record| {
        for width in [Width::Bits64, Width::Bits128, Width::Big] {
            let from = Ideal::new(&order(1_000_000_009), 2, 1).unwrap();
            record.witness(&format!("distance on {width:?}"), |b| {
                let distance =
                    from.compact_distance(&from.conjugate(), &b.clone().with_width(width));
                Ok(distance?.unwrap())
            });
        }
        // Both orders have h = 3, so the search goes all the way round.
        for d in [229, 1_000_000_000_000_000_009_i64] {
            let order = order(d);
            let other = order.class_group(&Budget::default()).unwrap().generators()[0].clone();
            for method in [None, Some(Method::BabyGiant)] {
                record.job(
                    &format!("no distance in {d}, method {method:?}"),
                    &[Steps],
                    |b| {
                        let tuned = method.into_iter().fold(b.clone(), Budget::with_method);
                        order.principal().ideal().compact_distance(&other, &tuned)
                    },
                );
            }
        }
        let whole = order(1_000_000_000_061_i64).principal().ideal();
        let multiplier = Number::new(whole.order(), 1_000_033, 1, 2).unwrap();
        let near = whole.scale(&multiplier).unwrap();
        record.job("a short distance", &[Steps, Search], |b| {
            whole.compact_distance(
                &near,
                &b.clone().with_limit(Steps, b.limit(Steps).min(3000)),
            )
        });
    });
}

#[test]
fn reductions() {
    Record::check("reductions", |record| {
        let far = far_ideal(84, 200);
        record.job("Lagrange", &[Steps], |b| far.reduce(Process::Lagrange, b));
        record.job("generator", &[Steps], |b| far.ideal().generator(b));
        record.job("Gauss", &[Search], |b| {
            Representation::new(&order(84), 3655, 7068)?.reduce(Process::Gauss, b)
        });
        let unit = Number::new(&order(1_000_004), 1000, 1, 2).unwrap();
        record.job("power", &[Digits], |b| unit.pow(1000, b));
    });
}

#[test]
fn suborders() {
    Record::check("suborders", |record| {
        record.job("unit index", &[Steps], |b| {
            order(5 * power(1009, 4)).unit_index(b)
        });
        record.job("unit index of 2^200", &[Steps], |b| {
            order(5 * power(4, 200)).unit_index(b)
        });
        for d in [13.into(), 1 - power(2, 200)] {
            let theta = Theta::new(&order(&d), 60).unwrap();
            let name = format!("kernel of θ, {} bits", d.bits());
            record.job(&name, &[Steps, Memory], |b| theta.kernel(b));
        }
    });
}
