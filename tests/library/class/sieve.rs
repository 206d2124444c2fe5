//! Index calculus and the quadratic sieve, beyond the reach of baby and giant steps.

use std::sync::Arc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use quadorder::equation::{Equation, Pell};
use quadorder::tuning::Method;
use quadorder::{
    Assumptions, Budget, Compact, ErrorKind, Ideal, Integer, Limit, Memo, Order, Proof, Table,
    arith,
};

use crate::ten_to;

fn number(text: &str) -> Integer {
    text.parse().unwrap()
}

fn invariants(d: Integer) -> Vec<Integer> {
    let group = Order::new(d)
        .unwrap()
        .class_group(&Budget::default())
        .unwrap();
    assert_eq!(group.proof(), Proof::Grh);
    group.invariants().to_vec()
}

fn effort() -> u32 {
    std::env::var("QUADORDER_EFFORT").map_or(1, |text| text.parse().unwrap())
}

#[test]
fn imaginary_class_numbers_are_the_published_ones() {
    let jacobson = "4695204673552245130677413787157851216622805893433443043026971349460603";
    let known = [
        (1, ten_to(30) + 99, "155785295082261"),
        (1, ten_to(40) + 139, "62154023241884141855"),
        (1, ten_to(50) + 151, "17786700172641347288191049"),
        (3, ten_to(60) + 7, "678602066842638979483740886475"),
        (30, number(jacobson), "18410786327386854870530065299887240"),
    ];
    for (_, d, h) in known.into_iter().filter(|row| row.0 <= effort()) {
        assert_eq!(invariants(-d).iter().product::<Integer>(), number(h));
    }
}

#[test]
fn structures_are_the_published_ones() {
    let cyclic = invariants(number("-75742003803548105271232793285527826539"));
    assert_eq!(cyclic, [1_225_809_431_794_089_001]);
    let ranked = invariants(number("-664652160708627486250579106056"));
    let sevens = ranked.iter().map(|n| n.gcd(&Integer::from(7).pow(20)));
    assert_eq!(Vec::from_iter(sevens.filter(|n| *n != 1)), [343, 7, 7, 7]);
}

#[test]
fn a_real_group_and_its_regulator_are_the_published_ones() {
    for (d, group, regulator) in [
        (
            ten_to(39) + 37,
            &[3][..],
            "3716457907922407817.958664521331643",
        ),
        (
            ten_to(41) + 109,
            &[],
            "142752249129744136315.477634768301375",
        ),
    ] {
        let (order, assumed) = (Order::new(d).unwrap(), Assumptions::default());
        let budget = Budget::default().with_memo(&Memo::default());
        assert_eq!(order.class_group(&budget).unwrap().invariants(), group);
        // What the memo holds rests on GRH, and is not for those who did not allow it.
        let brief = budget.clone().with_limit(Limit::Search, 1000);
        assert!(order.regulator(15, &brief).unwrap_err().is_limit());
        let allowed = budget.with_grh().with_assumptions(&assumed);
        assert_eq!(
            order.regulator(15, &allowed).unwrap().to_string(),
            regulator
        );
        assert_eq!(assumed.proof(), Proof::Grh);
        let unit = order.compact_unit(&allowed).unwrap();
        assert_eq!(unit.to_string().parse::<Compact>().unwrap(), unit);
    }
}

#[test]
fn a_short_cycle_needs_no_hypothesis_even_where_one_is_allowed() {
    for exponent in [60, 200] {
        let assumed = Assumptions::default();
        let budget = Budget::default().with_grh().with_assumptions(&assumed);
        let order = Order::new(ten_to(exponent) * 4 + 4).unwrap();
        assert_eq!(order.regulator(0, &budget).unwrap().norm(), -1);
        assert_eq!(assumed.proof(), Proof::Unconditional);
    }
}

#[test]
fn generators_and_solutions_are_found_on_a_very_long_cycle() {
    let budget = Budget::default().with_grh().with_memo(&Memo::default());
    let d = ten_to(43) + 9;
    let (order, modulus) = (Order::new(&d * 4).unwrap(), ten_to(40));
    let is_solution = |[x, y]: [Integer; 2], k: &Integer| {
        (&x * &x - &d * &y * &y - k)
            .checked_div_rem(&modulus)
            .unwrap()
            .1
            .is_zero()
    };
    let least = Pell::new(d.clone())
        .unwrap()
        .compact(&budget)
        .unwrap()
        .unwrap();
    assert!(is_solution(least.modulo(&modulus).unwrap(), &Integer::ONE));

    let regulator = number(&order.regulator(0, &budget).unwrap().to_string());
    assert!(
        regulator.bits() > 67,
        "a distance on words could hold {regulator}"
    );
    let group = order.class_group(&budget).unwrap();
    let prime = (0..10).find_map(|b| Ideal::new(&order, 5, b).ok()).unwrap();
    let (whole, mut power) = (order.principal().ideal(), prime.clone());
    let class_order = u32::try_from(group.class_order(&prime, &budget).unwrap()).unwrap();
    for _ in 1..class_order {
        assert_eq!(whole.compact_distance(&power, &budget), Ok(None));
        power = (power * &prime).unwrap();
    }
    let generator = whole.compact_distance(&power, &budget).unwrap().unwrap();
    let k = generator.norm().x().clone();
    assert_eq!(k.abs(), Integer::from(5).pow(class_order));

    let equation = Equation::new([1.into(), 0.into(), -&d, 0.into(), 0.into(), -&k]);
    let solutions = equation.solve(&budget).unwrap();
    let orbits = solutions.orbits(&budget).unwrap().unwrap();
    assert!(orbits.representatives().len() >= 2);
    for point in orbits.representatives() {
        assert!(is_solution(point.modulo(&modulus).unwrap(), &k));
    }
    let small = solutions.within(&1000.into(), &budget).unwrap();
    assert!(small.iter().all(|[_, y]| y.is_zero()));
}

/// With a small D and the conductor 30, few numbers are prime to it, and the sieve has little to go on.
#[test]
fn a_barren_order_has_the_group_that_the_search_finds() {
    let sieve = Budget::default().with_method(Method::Sieve);
    for d in [-63_900, 68_400, 101_700, 130_500, 17, 5, -3, -4] {
        let order = Order::new(d).unwrap();
        let [found, known] = [&sieve, &Budget::default()].map(|b| order.class_group(b).unwrap());
        assert_eq!(found.invariants(), known.invariants());
        assert_eq!(found.narrow_invariants(), known.narrow_invariants());
    }
}

/// Every number sieved there has an odd coefficient of √D, so if their norms had one sign too, they
/// would span only half of the relations.
#[test]
fn a_real_order_of_even_conductor_is_settled_at_every_length() {
    let sieve = Budget::default().with_method(Method::Sieve);
    let lengths = (4..64).flat_map(|bits| [0, 1].map(|k| ((2_i128 + k) << bits | 3) * 16));
    for d in lengths.chain([2_794_932_492_811_145_904]) {
        let order = Order::new(d).unwrap();
        let [found, known] = [&sieve, &Budget::default()].map(|b| order.class_group(b).unwrap());
        assert_eq!(found.narrow_invariants(), known.narrow_invariants(), "{d}");
    }
}

#[test]
fn threads_change_no_answer() {
    for d in [-ten_to(36) - 3, ten_to(36) + 5] {
        let [alone, shared] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            let group = pool.install(|| Order::new(&d).unwrap().class_group(&Budget::default()));
            group.unwrap().generators().to_vec()
        });
        assert!(alone == shared && !alone.is_empty());
    }
}

#[test]
fn a_table_goes_on_past_the_reach_of_words() {
    let d = ten_to(39) + 37;
    let rows = Vec::from_iter(
        Table::new(&d, &d)
            .rows(&Budget::default())
            .map(Result::unwrap),
    );
    assert_eq!(
        (rows.len(), rows[0].invariants(), rows[0].proof()),
        (1, &[3.into()][..], Proof::Grh)
    );
    assert_eq!(
        rows[0].regulator().unwrap().to_string(),
        "3716457907922407817.958664521331643"
    );
}

#[test]
fn a_long_run_reports_its_share_done_and_can_be_cancelled() {
    let (flag, seen) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(None)));
    let (stop, note) = (Arc::clone(&flag), Arc::clone(&seen));
    let budget = Budget::default()
        .with_cancel(flag)
        .with_progress(move |progress| {
            *note.lock().unwrap() = Some((progress.steps(), progress.expected()));
            stop.store(true, Ordering::Relaxed);
        });
    let error = Order::new(-ten_to(72) - 3)
        .unwrap()
        .class_group(&budget)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    let (steps, expected) = seen.lock().unwrap().unwrap();
    assert!(steps < expected.unwrap() / 10);
}

#[test]
fn past_the_limits_the_refusal_comes_before_any_work() {
    let budget = Budget::default().with_progress(|_| panic!("it has begun"));
    let refusal = |exponent, budget: &Budget| {
        let order = Order::new(-ten_to(exponent) - 3).unwrap();
        order.class_group(budget).unwrap_err().kind()
    };
    assert_eq!(refusal(74, &budget), ErrorKind::LimitExceeded(Limit::Steps));
    let cramped = budget.with_limit(Limit::Memory, 1 << 24);
    assert_eq!(
        refusal(70, &cramped),
        ErrorKind::LimitExceeded(Limit::Memory)
    );
}

#[test]
fn two_large_primes_are_parted() {
    let primes = [ten_to(25) + 13, ten_to(26) + 67];
    let factors = arith::factor(&primes.iter().product(), &Budget::default());
    assert_eq!(factors, Ok(primes.map(|p| (p, 1)).to_vec()));
}

#[test]
fn a_sum_of_two_squares_of_59_digits_has_its_16_solutions() {
    if effort() >= 3 {
        let k = number("71641520761751435455133616475667090434063332228247871795429");
        let equation = Equation::new([1.into(), 0.into(), 1.into(), 0.into(), 0.into(), -&k]);
        let budget = Budget::default();
        let points = equation
            .solve(&budget)
            .unwrap()
            .within(&k, &budget)
            .unwrap();
        assert!(points.len() == 16 && points.iter().all(|p| equation.evaluate(p).is_zero()));
    }
}
