//! Answers and limits that must not depend on the machine. CI also runs these on 32 bits.

use quadorder::equation::Equation;
use quadorder::tuning::Width;
use quadorder::{Budget, Integer, Limit, Order, arith};

const WIDTHS: [Width; 3] = [Width::Bits64, Width::Bits128, Width::Big];

#[test]
fn a_table_needs_the_same_bytes() {
    let order = Order::new(1_000_000_000_061_i64).unwrap();
    for (width, bytes) in [(Width::Bits64, 1280), (Width::Big, 1424)] {
        let budget = Budget::default().with_width(width);
        let refusal = order.regulator(0, &budget.with_limit(Limit::Memory, 0));
        let message = refusal.unwrap_err().to_string();
        assert!(
            message.contains(&format!("needs {bytes} bytes")),
            "{message}"
        );
    }
}

#[test]
fn a_list_that_no_machine_holds_is_a_limit() {
    let budget = Budget::default().with_limit(Limit::Items, u64::MAX);
    let budget = budget.with_limit(Limit::Memory, u64::MAX);
    let roots = arith::sqrt_mod(&0.into(), &Integer::from(2).pow(110), &budget);
    assert!(roots.unwrap_err().to_string().starts_with("out of memory"));
}

#[test]
fn every_width_gives_the_known_answers() {
    for budget in WIDTHS.map(|width| Budget::default().with_width(width)) {
        let regulator = Order::new(1_000_000_000_061_i64)
            .unwrap()
            .regulator(5, &budget);
        assert_eq!(regulator.unwrap().to_string(), "236155.81616");
        let group = Order::new(-3299).unwrap().class_group(&budget);
        assert_eq!(group.unwrap().invariants(), [9, 3]);
        let cattle = Order::new(4 * 410_286_423_278_424_i64).unwrap();
        let unit = cattle.fundamental_unit(&budget).unwrap();
        assert_eq!(unit.x().to_string().len(), 103_273);
        assert_eq!(*unit.norm().x(), 1);
    }
}

#[test]
fn long_integers_are_factored_and_equations_solved() {
    let (budget, n) = (Budget::default(), Integer::from(2).pow(101) - 1);
    let primes = [7_432_339_208_719_i64, 341_117_531_003_194_129];
    assert_eq!(
        arith::factor(&n, &budget).unwrap(),
        primes.map(|p| (p.into(), 1))
    );
    let equation = Equation::new([4, 2, -3, 0, 0, -23]);
    let solutions = equation.solve(&budget).unwrap();
    let points = solutions
        .within(&Integer::from(10).pow(200), &budget)
        .unwrap();
    assert!(points.len() > 100 && points.iter().all(|p| equation.evaluate(p).is_zero()));
}
