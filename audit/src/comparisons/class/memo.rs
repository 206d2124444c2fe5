//! What a budget carries from one question to the next: a memo, and the assumptions of results.

use num_bigint::BigInt;
use quadorder::{Assumptions, Memo};
use quadorder_reference as reference;

use super::group::LISTABLE;
use crate::comparisons::cycle::period::regulator_entry;
use crate::comparisons::operands::*;
use crate::generators::Source;
use crate::input;
use crate::tester::*;

/// Exponents of Mersenne primes.
const EXPONENTS: [u32; 4] = [31, 61, 89, 127];
const SIZES: [&str; 2] = ["a prime above 2^64", "no prime above 2^64"];

pub fn comparisons() -> Vec<Comparison> {
    let input = |source: &mut Source| input![source.small_real(20_000), source.range(0..=3)];
    vec![
        Comparison::new("budget.memo", input, memo)
            .covers("Budget::with_memo Budget::with_assumptions")
            .covers("Assumptions::proof Assumptions::probable_primes")
            .requires(SIZES)
            .cases(30),
    ]
}

/// Asks everything twice, with questions about another order in between.
fn memo(case: &mut Case) -> Checked {
    let (slow, fast) = order(case)?;
    let prime = BigInt::from(2).pow(EXPONENTS[case.small("prime", 0..=3)? as usize]) - 1u8;
    let eta = slow.fundamental_unit(BOUND).or(Err(Stop::Skipped))?;
    let group = reference::ClassGroup::new(&slow, LISTABLE)?;
    let other = quadorder::Order::new(&prime * &prime * -4)?;
    let probable = Vec::from_iter((prime.bits() > 64).then_some(&prime));
    case.either(!probable.is_empty(), SIZES);
    let memo = Memo::default();
    case.each_method(|case, budget| {
        for _ in 0..2 {
            let assumed = Assumptions::default();
            let budget = &budget.clone().with_memo(&memo).with_assumptions(&assumed);
            let (regulator, found) = (fast.regulator(9, budget)?, fast.class_group(budget)?);
            case.same("the regulator", regulator_entry(&eta, 9), regulator)?;
            case.same("the invariants", group.invariants(), found.invariants())?;
            case.holds("the proof is noted", assumed.proof() == found.proof())?;
            case.same("the conductor", &prime, other.conductor(budget)?)?;
            case.same("the probable primes", &probable, assumed.probable_primes())?;
        }
        Ok(())
    })
}
