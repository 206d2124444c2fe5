//! Farey sequences, neighbours and approximations.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use quadorder::fraction::farey_sequence;
use quadorder::{Budget, ErrorKind};
use quadorder_reference::thorup::brk::farey;

use super::continued::{any_surd, surds};
use crate::comparisons::support::{SIZES, to_fast};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new(
            "farey.sequence",
            |source| input![source.range(0..=42) as i64 - 2],
            sequence,
        )
        .covers("fraction::farey_sequence")
        .requires(["order 1", "error: InvalidArgument"])
        .pin(input![0])
        .pin(input![1])
        .cases(20),
        Comparison::new("farey.neighbours", number_and_order, neighbours)
            .covers("Surd::farey_neighbours")
            .requires(SIZES)
            .requires(["a member", "by search", "by witness", "rational", "real"])
            .requires(["error: NotReal", "error: InvalidArgument"])
            .cases(400),
        Comparison::new("farey.approximations", any_surd, approximations)
            .covers("Surd::farey_approximations")
            .requires(SIZES)
            .requires(["error: NotReal", "error: InvalidArgument"]),
    ]
}

fn number_and_order(source: &mut Source) -> Input {
    let order = if source.one_in(20) {
        source.integer(3)
    } else {
        source.positive(200)
    };
    any_surd(source).and([order])
}

fn pairs(fractions: impl IntoIterator<Item = BigRational>) -> Vec<(BigInt, BigInt)> {
    fractions.into_iter().map(BigRational::into_raw).collect()
}

fn sequence(case: &mut Case) -> Checked {
    let order = case.small("order", -1000..=200)?;
    case.class_if(order == 1, "order 1");
    let reference = farey::fractions(&order.into(), &BigRational::zero(), &BigRational::one());
    let (reference, fast) = case.both(reference, farey_sequence(order))?;
    case.same("the fractions", pairs(reference), fast.collect::<Vec<_>>())
}

fn neighbours(case: &mut Case) -> Checked {
    let ((tau, surd), order) = (surds(case)?, case.integer("order"));
    let faults = [
        (!tau.is_real(), ErrorKind::NotReal),
        (!order.is_positive(), ErrorKind::InvalidArgument),
    ];
    let fast = case.unless(
        &faults,
        surd.farey_neighbours(&to_fast(&order), &Budget::default()),
    )?;
    let member = tau.to_rational().filter(|r| *r.denom() <= order);
    if member.is_some() || order.bits() <= 7 {
        case.either(member.is_some(), ["a member", "by search"]);
        let expected = match member {
            Some(r) => [
                farey::predecessor(&r, &order)?,
                farey::successor(&r, &order)?,
            ],
            None => farey::enclosure(&tau, &order)?,
        };
        return case.same("the neighbours", pairs(expected), fast);
    }
    case.class("by witness");
    let [(a, s), (b, t)] = fast.map(|(p, q)| (BigInt::from(p), BigInt::from(q)));
    case.holds(
        "the denominators are in range",
        [&s, &t].iter().all(|q| q.is_positive() && **q <= order),
    )?;
    case.holds(
        "the fractions enclose the number",
        &tau * &s > a && &tau * &t < b,
    )?;
    case.same(
        "the successor",
        farey::successor(&BigRational::new(a, s), &order)?.into_raw(),
        (b, t),
    )
}

fn approximations(case: &mut Case) -> Checked {
    let (tau, surd) = surds(case)?;
    let faults = [
        (!tau.is_real(), ErrorKind::NotReal),
        (tau.to_rational().is_some(), ErrorKind::InvalidArgument),
    ];
    let fast = case.unless(&faults, surd.farey_approximations())?;
    case.same(
        "the approximations",
        pairs(farey::approximations(&tau)?.take(30)),
        fast.take(30).collect::<Vec<_>>(),
    )
}
