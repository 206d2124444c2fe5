use quadorder::fraction::{ContinuedFraction, Surd, farey_sequence};
use quadorder::{ErrorKind, Integer, Limit};

use crate::support::{Seeded, budget, int, power};

fn surds() -> impl Iterator<Item = [i64; 3]> {
    let mut seeded = Seeded(14);
    let all = (0..2000).map(move |_| [seeded.small(30), seeded.small(12), seeded.small(40).abs()]);
    all.filter(|[_, q, _]| *q != 0)
}

/// The sign of (p + √d)/q − r/s, for s > 0.
fn compare([p, q, d]: [i64; 3], (r, s): &(Integer, Integer)) -> i8 {
    let gap = r * q - s * p;
    let sign = if gap.is_negative() {
        1
    } else {
        (s * s * d - &gap * &gap).signum()
    };
    sign * q.signum() as i8
}

#[test]
fn known_expansions() {
    let expand = |p, q, d| {
        Surd::new(p, q, d)
            .unwrap()
            .continued_fraction(&budget())
            .unwrap()
            .to_string()
    };
    assert_eq!(expand(-5, 4, 17), "[-1; (1, 3, 1)]");
    assert_eq!(expand(0, 1, 13), "[3; (1, 1, 1, 1, 6)]");
    assert_eq!(expand(1, 2, 5), "[(1)]");
    assert_eq!(expand(-352, 113, 9), "[-4; 1, 10, 3, 3]");
    assert_eq!(
        ContinuedFraction::new([2, 1, 2], [1, 2, 1, 2])
            .unwrap()
            .to_string(),
        "[(2, 1)]"
    );
    assert_eq!(
        ContinuedFraction::new([2, 3, 1], [0; 0])
            .unwrap()
            .to_string(),
        "[2; 4]"
    );
    assert!(ContinuedFraction::new([1, 0], [2]).is_err());
    // KVADR 4.11.
    let imaginary = Surd::new(-9, 23, -11).unwrap();
    assert_eq!(
        imaginary.irregular_fraction(&budget()).unwrap().to_string(),
        "[[0; 2, (0)]]"
    );
    assert_eq!(
        imaginary.continued_fraction(&budget()).unwrap_err().kind(),
        ErrorKind::NotReal
    );
}

#[test]
fn expansions_lead_back_to_their_number() {
    for [p, q, d] in surds() {
        let surd = Surd::new(p, q, d).unwrap();
        assert_eq!(Surd::new(3 * p, 3 * q, 9 * d).as_ref(), Ok(&surd));
        assert_eq!(surd.to_string().parse().as_ref(), Ok(&surd));
        let (regular, irregular) = (
            surd.continued_fraction(&budget()).unwrap(),
            surd.irregular_fraction(&budget()).unwrap(),
        );
        assert!(
            irregular
                .preperiod()
                .iter()
                .skip(1)
                .chain(irregular.period())
                .all(|x| x.abs() >= 2)
        );
        // The convergents lie below and above in turn.
        for (i, convergent) in regular.convergents().take(12).enumerate() {
            assert_ne!(compare([p, q, d], &convergent), [-1, 1][i % 2], "{surd}");
        }
        for expansion in [regular, irregular] {
            assert_eq!(expansion.value(&budget()).as_ref(), Ok(&surd));
            assert_eq!(expansion.to_string().parse(), Ok(expansion));
        }
    }
}

#[test]
fn a_long_period_stops_at_the_limit_and_a_short_one_does_not() {
    let budget = budget().with_limit(Limit::Items, 1000);
    let expand = |d| Surd::new(0, 1, d).unwrap().continued_fraction(&budget);
    assert!(expand(Seeded(15).digits(80)).unwrap_err().is_limit());
    assert_eq!(
        expand(power(10, 80) + 1).unwrap().period(),
        [power(10, 40) * 2]
    );
}

#[test]
fn farey_fractions_meet_their_definitions() {
    let fractions = |order: i64, range: i64| {
        let all = (1..=order).flat_map(|s| (-range * s..=range * s).map(move |r| (int(r), int(s))));
        let mut all: Vec<_> = all.filter(|(r, s)| r.gcd(s) == 1).collect();
        all.sort_by(|(p, q), (r, s)| (p * s).cmp(&(r * q)));
        all
    };
    let tables: Vec<_> = (1..=9).map(|order| fractions(order, 38)).collect();
    for order in 1..=9 {
        let expected = fractions(order, 1).into_iter().filter(|(r, _)| *r >= 0);
        assert!(farey_sequence(order).unwrap().eq(expected));
    }
    for [p, q, d] in surds().take(300) {
        let (surd, mut approximations) = (Surd::new(p, q, d).unwrap(), Vec::new());
        for (table, order) in tables.iter().zip(1..) {
            let below = table.partition_point(|fraction| compare([p, q, d], fraction) > 0) - 1;
            let above = table.partition_point(|fraction| compare([p, q, d], fraction) >= 0);
            let expected = [below, above].map(|i| table[i].clone());
            assert_eq!(
                surd.farey_neighbours(&int(order), &budget()).as_ref(),
                Ok(&expected),
                "{surd}"
            );
            approximations.extend(expected.into_iter().filter(|(_, s)| *s == order));
        }
        match surd.farey_approximations() {
            Ok(listed) => assert!(
                listed.take_while(|(_, s)| *s <= 9).eq(approximations),
                "{surd}"
            ),
            Err(_) => assert_eq!(*surd.d(), 0),
        }
    }
}
