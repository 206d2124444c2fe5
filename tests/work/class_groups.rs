//! Class groups, discrete logarithms and tables.

use quadorder::Limit::{Memory, Search, Steps};
use quadorder::tuning::Width;
use quadorder::{Budget, Integer, Result, Table};

use crate::record::Record;
use crate::{order, power};

#[test]
fn by_size() {
    Record::check("class_groups", |record| {
        for (k, r) in [(7, 9), (12, 61), (15, 37), (18, 9), (21, 117)] {
            for factor in [1, -4] {
                let order = order((power(10, k) + r) * factor);
                record.job(&format!("{factor}(10^{k} + {r})"), &[Steps], |b| {
                    order.class_group(b)
                });
            }
        }
        record.job("proof", &[Steps, Memory], |b| {
            order(-power(10, 11) + 1).proven_class_group(b)
        });
    });
}

#[test]
fn by_structure() {
    let high_rank = [
        -4 * 6_469_693_230,
        -653_329_427,
        -11_203_620,
        188_184_253_i64,
    ];
    let short_cycles = [
        100_000_001,
        40_000_000_000_000_001,
        999_999_999_996,
        400_000_000_004,
    ];
    let suborders = [
        -32 * 1155,
        -3 << 20,
        -7 * 81 * 625,
        1 << 21,
        32 * 15_015,
        229 * 6561,
    ];
    let narrow = [136, 11_713, 19_240, 4 * 79 * 3 * 7, 4 * 399];
    Record::check("group_structures", |record| {
        for d in [&high_rank[..], &short_cycles, &suborders, &narrow].concat() {
            record.job(&d.to_string(), &[Steps], |b| order(d).class_group(b));
        }
    });
}

#[test]
fn in_little_memory() {
    Record::check("cramped_groups", |record| {
        for bytes in [50_000, 1 << 30] {
            record.job(
                &format!("16 · 10^16 + 4 on integers, in {bytes} bytes"),
                &[Steps],
                |b| {
                    let tuned = b.clone().with_limit(Memory, bytes).with_width(Width::Big);
                    order(power(10, 16) * 16 + 4).class_group(&tuned)
                },
            );
        }
        record.job("4 · 10^16 + 1 in 25000 bytes", &[Steps], |b| {
            order(power(10, 16) * 4 + 1).class_group(&b.clone().with_limit(Memory, 25_000))
        });
        for d in [-1_000_000_000_039, 1_000_000_000_001, 999_999_999_996_i64] {
            for bytes in if d < 0 {
                [1500, 5000]
            } else {
                [12_500, 30_000]
            } {
                record.job(&format!("{d} in {bytes} bytes"), &[Steps], |b| {
                    order(d).class_group(&b.clone().with_limit(Memory, bytes))
                });
            }
        }
    });
}

#[test]
fn logarithms() {
    Record::check("logarithms", |record| {
        let real = [
            188_184_253,
            10_000_000_001,
            1_000_000_000_001,
            4_000_052_000_173,
        ];
        for d in [-653_329_427, -18_397_407, -1_000_000_000_039_i64]
            .into_iter()
            .chain(real)
        {
            let group = order(d).class_group(&Budget::default()).unwrap();
            let first = group.generators()[0].conjugate();
            let ideal = group
                .generators()
                .iter()
                .skip(1)
                .fold(first, |i, j| (i * j).unwrap());
            record.job(&d.to_string(), &[Steps], |b| group.log(&ideal, b));
        }
    });
}

#[test]
fn tables() {
    let rows = |table: &Table, b: &Budget| table.rows(b).collect::<Result<Vec<_>>>();
    let run = |from: Integer, length: i64| Table::new(&from, &from + length);
    Record::check("tables", |record| {
        for (name, table) in [
            ("sieved", run(500_000.into(), 400)),
            ("sieved, negative", run((-500_000).into(), 400)),
            ("too short to sieve", run(500_000.into(), 20)),
            ("under GRH", run(power(10, 12), 8)),
            ("proven", run(power(10, 11), 1).proven(true)),
            ("past 2^40", run(-power(10, 13), 8)),
            (
                "past 2^40, fundamental",
                run(-power(10, 13), 8).fundamental_only(true),
            ),
        ] {
            record.job(name, &[Steps], |b| rows(&table, b));
        }
        for fundamental_only in [false, true] {
            let table = run(-power(10, 13), 8).fundamental_only(fundamental_only);
            record.job(
                &format!("fundamental only: {fundamental_only}"),
                &[Search],
                |b| rows(&table, b),
            );
        }
    });
}
