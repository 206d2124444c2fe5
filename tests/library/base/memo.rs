//! What is computed once for an order, and what results rest on.

use quadorder::equation::{Equation, Pell};
use quadorder::{Assumptions, Budget, Ideal, Integer, Limit, Memo, Order, Proof, Theta, arith};

use crate::{order, ten_to};

fn prime_ideals(order: &Order) -> impl Iterator<Item = Ideal> {
    let pairs = (2..60).flat_map(|a| (0..=a).map(move |b| (a, b)));
    let ideals = pairs.filter_map(|(a, b)| Ideal::new(order, a, b).ok());
    ideals.filter(Ideal::is_primitive)
}

#[test]
fn a_memo_spares_the_second_search() {
    let d = ten_to(20) + 39;
    let (order, memo) = (order(&d * 4), Memo::default());
    let (roomy, tight) = (Budget::default(), Budget::default());
    let tight = tight
        .with_limit(Limit::Steps, 0)
        .with_limit(Limit::Search, 0);
    let ask = |budget: &Budget| {
        let (pell, group) = (Pell::new(&d)?.compact(budget)?, order.class_group(budget)?);
        let rest = (order.regulator(30, budget)?, order.conductor(budget)?);
        Ok::<_, quadorder::Error>((pell, group, rest))
    };
    let expected = ask(&roomy).unwrap();
    assert!(ask(&tight).is_err());
    assert_eq!(ask(&roomy.with_memo(&memo)).unwrap(), expected);
    assert_eq!(ask(&tight.with_memo(&memo)).unwrap(), expected);
}

#[test]
fn a_table_that_has_grown_gives_the_same_witnesses() {
    let (fresh, memo) = (Budget::default(), Memo::default());
    let shared = fresh.clone().with_memo(&memo);
    // The ideals above 2, 3 and 5 lie halfway round, where two generators are equally short.
    for d in [ten_to(10) * 4 + 76, (ten_to(11) + 3) * 60, ten_to(18) + 9] {
        let order = order(d);
        let whole = order.principal().ideal();
        for ideal in prime_ideals(&order).take(12) {
            let distance = |budget| whole.compact_distance(&ideal, budget).unwrap();
            assert_eq!(distance(&shared), distance(&fresh), "{ideal}");
            if order.discriminant().bits() < 50 {
                assert_eq!(ideal.generator(&shared), ideal.generator(&fresh), "{ideal}");
            }
        }
    }
}

#[test]
fn a_logarithm_does_not_search_for_the_regulator_again() {
    // The class number is 1, so that a logarithm has nothing else to do.
    let order = order(1_000_000_000_061_i64);
    let group = order.class_group(&Budget::default()).unwrap();
    let tight = Budget::default().with_limit(Limit::Steps, 1200);
    assert!(order.regulator(0, &tight).is_err());
    let ideal = Ideal::new(&order, 5, 1).unwrap();
    assert_eq!(group.log(&ideal, &tight), Ok(Vec::new()));
}

fn assumed<T>(work: impl Fn(&Budget) -> quadorder::Result<T>) -> (Proof, Vec<Integer>) {
    let assumed = Assumptions::default();
    work(&Budget::default().with_assumptions(&assumed)).unwrap();
    (assumed.proof(), assumed.probable_primes())
}

#[test]
fn every_use_of_a_probable_prime_is_noted() {
    let p = Integer::from(2).pow(89) - 1;
    let (square, five) = (order(&p * &p * -4), Integer::from(5));
    let equation = Equation::new([1.into(), 0.into(), 7.into(), 0.into(), 0.into(), -&p]);
    let theta = Theta::new(&order(5), &p).unwrap();
    for found in [
        assumed(|budget| square.maximal_order(budget)),
        assumed(|budget| square.unit_index(budget)),
        assumed(|budget| equation.solve(budget)),
        assumed(|budget| arith::is_prime(&p, budget)),
        assumed(|budget| arith::legendre(&five, &p, budget)),
        assumed(|budget| arith::sqrt_mod(&five, &(&p * 3), budget)),
        assumed(|budget| theta.sigma(&theta.domain().principal().ideal(), budget)),
    ] {
        assert_eq!(found, (Proof::Unconditional, vec![p.clone()]));
    }
    let certain = assumed(|budget| arith::factor(&(&p + 1), budget));
    assert_eq!(certain, (Proof::Unconditional, Vec::new()));
    let group = assumed(|budget| order(-ten_to(12) - 3).class_group(budget));
    assert_eq!(group, (Proof::Grh, Vec::new()));
}

/// With GRH allowed, the look for a square factor is shorter, and finds only 1009.
#[test]
fn a_conductor_that_was_partly_found_misleads_no_later_question() {
    let f: Integer = (2 * ten_to(12) + 3) * 1009;
    let order = order((3 * ten_to(12) + 13) * &f * &f);
    let ask = |question: usize, budget: &Budget| match question {
        0 => order.regulator(15, budget).unwrap().to_string(),
        1 => order
            .regulator(15, &budget.clone().with_grh())
            .unwrap()
            .to_string(),
        _ => order.unit_index(budget).unwrap().to_string(),
    };
    let regulator = "473448180791052598529.440682986742676";
    for first in 0..3 {
        let budget = Budget::default().with_memo(&Memo::default());
        for question in [first, 0, 1, 2] {
            let expected = [regulator, regulator, "504000000000504"][question];
            assert_eq!(ask(question, &budget), expected, "after {first}");
        }
    }
}

#[test]
fn a_group_and_its_logarithms_say_all_that_they_rest_on() {
    let p = Integer::from(2).pow(89) - 1;
    let suborder = order(&p * &p * -4);
    let group = suborder.proven_class_group(&Budget::default()).unwrap();
    assert_eq!(
        (group.proof(), group.probable_primes()),
        (Proof::ProbablePrimes, vec![p.clone()])
    );
    let numbers = quadorder::form::class_numbers(&suborder, &Budget::default());
    assert_eq!(numbers.unwrap().proof(), Proof::ProbablePrimes);
    let log = assumed(|budget| group.log(&group.generators()[0], budget));
    assert_eq!(log, (Proof::Unconditional, vec![p]));

    let group = order(-ten_to(12) - 3)
        .class_group(&Budget::default())
        .unwrap();
    let log = assumed(|budget| group.log(&group.generators()[0], budget));
    assert_eq!(log, (Proof::Grh, Vec::new()));
}

#[test]
fn a_suborder_that_is_remembered_is_answered_under_any_limits() {
    let f = ten_to(14) + 31;
    let (order, roomy) = (
        order(&f * &f * 229),
        Budget::default().with_memo(&Memo::default()),
    );
    let tight = roomy.clone().with_limit(Limit::Steps, 0);
    let ask = |budget| {
        Ok::<_, quadorder::Error>((order.class_group(budget)?, order.regulator(3, budget)?))
    };
    assert!(ask(&tight).is_err());
    let expected = ask(&roomy).unwrap();
    assert_eq!(ask(&tight), Ok(expected));
}

#[test]
fn a_need_that_overflows_a_count_is_not_given_as_one() {
    let error = order(ten_to(39) + 9).proven_class_group(&Budget::default());
    let message = error.unwrap_err().to_string();
    assert!(
        message.starts_with("a proof without GRH is far out of reach"),
        "{message}"
    );
}
