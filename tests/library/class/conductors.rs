//! Orders whose discriminant is large only because their conductor is.

use quadorder::equation::Pell;
use quadorder::form::Form;
use quadorder::tuning::Method;
use quadorder::{
    Assumptions, Budget, ClassGroup, Compact, ErrorKind, Ideal, Integer, Limit, Memo, Order, Proof,
};

use crate::{order, ten_to};

fn power(base: i64, exponent: u32) -> Integer {
    Integer::from(base).pow(exponent)
}

fn suborder(d: impl Into<Integer>, f: &Integer) -> Order {
    order(d.into() * f * f)
}

fn group(order: &Order) -> ClassGroup {
    order.class_group(&Budget::default()).unwrap()
}

fn integers(text: &str) -> Vec<Integer> {
    text.split(' ').map(|n| n.parse().unwrap()).collect()
}

/// A reduced ideal in the class with these exponents on the generators.
fn class(group: &ClassGroup, log: &[Integer]) -> Ideal {
    let (budget, order) = (&Budget::default(), group.order());
    let form = |ideal: &Ideal| {
        let (a, b) = (ideal.a(), ideal.b());
        let (c, _) = (b * b - order.discriminant())
            .checked_div_rem(&(4 * a))
            .unwrap();
        Form::new(a.clone(), b.clone(), c).unwrap()
    };
    let powers = group.generators().iter().zip(log);
    let powers = powers.map(|(ideal, n)| form(ideal).pow(n, budget).unwrap());
    let ideals = powers.map(|form| Ideal::new(order, form.a(), form.b()).unwrap());
    ideals.reduce(|i, j| (&i * &j).unwrap()).unwrap()
}

fn thirds(group: &ClassGroup) -> Vec<Integer> {
    let third = |n: &Integer| n.checked_div_rem(&3.into()).unwrap().0;
    group.invariants().iter().map(third).collect()
}

#[test]
fn class_numbers_follow_the_formula_without_grh() {
    let two_primes = (ten_to(14) + 31) * (ten_to(14) + 67);
    for (order, h) in [
        (order(-3 * ten_to(40)), 6 * ten_to(19)),
        (suborder(-4, &(power(2, 89) - 1)), power(2, 88)),
        (order(-3 * ten_to(400)), 6 * ten_to(199)),
        (
            suborder(-23, &two_primes),
            integers("30000000000030000000000006528")[0].clone(),
        ),
        (order(5 * power(7, 300)), 1.into()),
        (suborder(229, &(power(2, 127) - 1)), 9.into()),
    ] {
        let found = group(&order);
        // A conductor with a prime above 2^64 is the one way to a probable prime here.
        let proof = match order.conductor(&Budget::default()).unwrap().bits() {
            89 | 127 => Proof::ProbablePrimes,
            _ => Proof::Unconditional,
        };
        assert_eq!((found.class_number(), found.proof()), (h, proof));
        assert!(found.generators().iter().all(Ideal::is_reduced));
        assert_eq!(order.proven_class_group(&Budget::default()), Ok(found));
    }
}

#[test]
fn the_regulator_is_the_maximal_orders_times_the_unit_index() {
    let (p, assumed) = (ten_to(30) + 57, Assumptions::default());
    let (order, budget) = (
        suborder(5, &p),
        Budget::default().with_assumptions(&assumed),
    );
    let regulator = order.regulator(30, &budget).unwrap();
    assert_eq!(
        regulator.to_string(),
        "240605912529801723748879456726.139354494320667170265268319815"
    );
    assert_eq!(regulator.norm(), -1);
    assert_eq!(
        (assumed.proof(), assumed.probable_primes().last()),
        (Proof::Unconditional, Some(&p))
    );
    let index = integers("500000000000000000000000000029");
    assert_eq!([order.unit_index(&budget).unwrap()], *index);
}

#[test]
fn a_long_unit_has_residues_a_text_and_a_solution_of_pells_equation() {
    let (order, budget) = (order(20 * power(7, 60)), Budget::default());
    let unit = order.compact_unit(&budget).unwrap();
    let [x, y, z] = unit.modulo(&(ten_to(9) * 49)).unwrap();
    assert_eq!([x, y, z], *integers("28554335361 24691109496 1"));
    assert_eq!(unit.to_string().parse::<Compact>(), Ok(unit));
    let error = order.fundamental_unit(&budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Digits));
    let pell = Pell::new(5 * power(7, 60)).unwrap();
    assert!(pell.compact(&budget).unwrap().is_some());
}

#[test]
fn a_large_field_gives_its_proof_to_the_suborder() {
    let f = power(2, 70) * power(3, 40) * 1001;
    let (maximal, assumed) = (order(-ten_to(29) - 319), Assumptions::default());
    let budget = Budget::default().with_assumptions(&assumed);
    let found = suborder(maximal.discriminant(), &f)
        .class_group(&budget)
        .unwrap();
    assert_eq!([found.proof(), assumed.proof()], [Proof::Grh; 2]);
    assert_eq!(
        [found.class_number()],
        *integers("1793233249978647681373459047574625143781137766526190878720")
    );
    let log = thirds(&found);
    assert_eq!(found.log(&class(&found, &log), &budget), Ok(log));
}

#[test]
fn a_logarithm_at_a_large_prime_is_left_to_the_sieve_or_refused_at_once() {
    // Each p + 1 is 4 times a prime.
    let found = group(&suborder(-4, &integers("400000000001611")[0]));
    let (log, assumed) = (thirds(&found), Assumptions::default());
    let (ideal, budget) = (
        class(&found, &log),
        Budget::default().with_assumptions(&assumed),
    );
    assert_eq!(found.log(&ideal, &budget), Ok(log));
    assert_eq!(assumed.proof(), Proof::Unconditional);

    let found = group(&suborder(
        -4,
        &integers("400000000000000000000000000000000000000047883")[0],
    ));
    let error = found
        .log(&class(&found, &thirds(&found)), &budget)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Steps));
    assert!(
        error.to_string().contains("modulo the conductor"),
        "{error}"
    );
}

#[test]
fn a_large_prime_in_two_places_needs_no_logarithm() {
    // The prime q divides p − χ(p) for both primes of f, and so the class number.
    let [q, f] =
        &integers("1000000000000000000000007 208000000000000000000002856000000000000000000009801")
            [..]
    else {
        panic!()
    };
    let (_, rest) = group(&suborder(5, f))
        .class_number()
        .checked_div_rem(q)
        .unwrap();
    assert_eq!(rest, 0);
}

#[test]
fn principality_needs_no_logarithm_and_a_distance_falls_back_on_the_sieve() {
    let budget = Budget::default();
    let order = suborder(5, &integers("20000000000000000173")[0]);
    let (whole, prime) = (
        order.principal().ideal(),
        Ideal::new(&order, 121, 163).unwrap(),
    );
    assert_eq!(whole.is_equivalent(&prime, &budget), Ok(true));
    assert!(
        whole
            .compact_distance(&prime, &budget)
            .unwrap_err()
            .is_limit()
    );
    let distance = |budget: Budget| {
        let rho = whole.compact_distance(&prime, &budget.clone().with_grh());
        rho.unwrap().unwrap().logarithm(10, &budget).unwrap()
    };
    assert_eq!(
        distance(budget.clone()),
        distance(budget.with_method(Method::Sieve))
    );
}

#[test]
fn a_memo_changes_nothing() {
    let kept = Budget::default().with_memo(&Memo::default());
    let order = suborder(229, &(power(3, 30) * 1_000_003));
    let answers = |budget: &Budget| {
        let group = order.class_group(budget).unwrap();
        let ideal = class(&group, &thirds(&group));
        let distance = order
            .principal()
            .ideal()
            .compact_distance(&class(&group, group.invariants()), budget);
        (
            group.log(&ideal, budget),
            group,
            order.compact_unit(budget),
            distance,
        )
    };
    let expected = answers(&Budget::default());
    assert!(expected.3.as_ref().is_ok_and(Option::is_some));
    assert_eq!(
        [answers(&kept), answers(&kept)],
        [expected.clone(), expected]
    );
}

#[test]
fn a_short_cycle_needs_no_factors_of_the_conductor() {
    // f is a Fibonacci number of 210 digits, so the unit is φ^1009.
    let (f, _) = (0..1009).fold((Integer::from(0), Integer::from(1)), |(m, n), _| {
        (n.clone(), m + n)
    });
    let regulator = suborder(5, &f).regulator(3, &Budget::default()).unwrap();
    assert_eq!(regulator.to_string(), "485.542");
}

/// The sieve takes minutes on these, since no small prime is in its base.
#[test]
fn a_conductor_of_all_the_small_primes_is_certified_by_logarithms() {
    let primorial = integers("3217644767340672907899084554130")[0].clone();
    let budget =
        Budget::default().with_progress(|progress| assert!(!progress.task().contains("siev")));
    let smaller = integers("32589158477190044730")[0].clone();
    for order in [suborder(-3, &primorial), suborder(1_000_033, &smaller)] {
        let certificate = order.certificate(&budget).unwrap().to_string();
        let verified = quadorder_reference::check::verify(certificate.as_bytes()).unwrap();
        assert_eq!(
            Integer::from(verified.class_number()),
            group(&order).class_number()
        );
    }
}

/// For D = −4f² the class number is f/2 times the product of 1 − χ(p)/p over the primes of f.
#[test]
fn a_conductor_with_many_primes_needs_little_work() {
    let f: Integer = (1..=1000).map(Integer::from).product();
    let is_prime = |&p: &i64| (2..p).all(|d| p % d != 0);
    let factor = |h: Integer, p: i64| (h * (p - 2 + p % 4)).checked_div_rem(&p.into()).unwrap().0;
    let h = (3..1000).filter(is_prime).fold(f.clone(), factor);
    let found = suborder(-4, &f).class_group(&Budget::default().with_limit(Limit::Steps, 1 << 29));
    assert_eq!(found.unwrap().class_number() * 2, h);
    // A real order's unit makes one relation dense.
    let found = suborder(5, &f).class_group(&Budget::default().with_limit(Limit::Steps, 1 << 29));
    assert!(found.unwrap().invariants().len() > 160);
}
