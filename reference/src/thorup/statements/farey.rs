//! BRK 1. A statement about an irrational τ takes it as the root η of a form.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Outcome, for_all, holds};
use crate::Result;
use crate::integers::ratio;
use crate::thorup::brk::farey::{
    approximations, enclosure, fractions, is_approximation, mediant, predecessor, successor,
};
use crate::thorup::{Form, Pair, between};
use crate::verdict::{named, suppose};

/// F_N from `start` to `start` + 1.
fn stretch(order: &BigInt, start: &BigInt) -> Result<Vec<BigRational>> {
    Ok(named(
        "F_N",
        fractions(order, &start.clone().into(), &(start + 1u8).into())?,
    ))
}

/// 1.3: the rule gives each fraction's successor.
pub fn successors(order: &BigInt, start: &BigInt) -> Outcome {
    for_all(stretch(order, start)?.windows(2), |pair| {
        Ok(successor(&pair[0], order)? == pair[1] && predecessor(&pair[1], order)? == pair[0])
    })
}

/// 1.4 (1): neighbours a/s < b/t have sb − at = 1, and so lie 1/st apart.
pub fn neighbours(order: &BigInt, start: &BigInt) -> Outcome {
    for_all(stretch(order, start)?.windows(2), |pair| {
        Ok(&pair[1] - &pair[0] == ratio(BigInt::one(), pair[0].denom() * pair[1].denom()))
    })
}

/// 1.4 (2): a fraction is the mediant of its neighbours.
pub fn mediants(order: &BigInt, start: &BigInt) -> Outcome {
    for_all(stretch(order, start)?.windows(3), |three| {
        Ok(three[1] == mediant(&three[0], &three[2]))
    })
}

/// 1.4 (3): neighbours have s + t > N, and the first to come between them is their mediant, at s + t.
pub fn first_between(order: &BigInt, start: &BigInt) -> Outcome {
    for_all(stretch(order, start)?.windows(2), |pair| {
        let (left, right) = (&pair[0], &pair[1]);
        let sum = left.denom() + right.denom();
        let three = [left.clone(), mediant(left, right), right.clone()];
        Ok(sum > *order && *three[1].denom() == sum && fractions(&sum, left, right)? == three)
    })
}

/// 1.6: a fraction x/y within 1/y² of τ is a Farey approximation. Both next to τ are tried.
pub fn close_fractions(form: &Form, y: &BigInt) -> Outcome {
    suppose!("D > 0, y ≥ 1", form.is_real() && y.is_positive());
    let (tau, multiple) = (form.eta(), form.eta() * y);
    let close = [multiple.floor(), multiple.ceil()]
        .into_iter()
        .filter(|x| (&multiple - x).abs() * y < 1);
    for_all(close, |x| {
        is_approximation(&named("x/y", ratio(x, y.clone())), &tau)
    })
}

/// 1.5 and 1.7: the rule lists the Farey approximations by denominator, here up to 12.
pub fn inductive_rule(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let (tau, limit) = (form.eta(), BigInt::from(12));
    let mut by_definition = Vec::new();
    for s in between(BigInt::one(), limit.clone())? {
        by_definition.extend(
            enclosure(&tau, &s)?
                .into_iter()
                .filter(|fraction| *fraction.denom() == s),
        );
    }
    holds(
        approximations(&tau)?
            .take_while(|fraction| *fraction.denom() <= limit)
            .eq(named("the Farey approximations", by_definition)),
    )
}

/// 1.8: if 0 < a < √D, then F(x, y) is positive exactly for the approximations x/y above η.
pub fn sign_decides(form: &Form) -> Outcome {
    suppose!(
        "D > 0, a > 0, a < √D",
        form.is_real() && form.a().is_positive() && form.sqrt_d() > *form.a()
    );
    let eta = form.eta();
    for_all(approximations(&eta)?.take(12), |fraction| {
        Ok((eta < fraction)
            == named("F(x, y)", form.value(&Pair::from(fraction.into_raw()))).is_positive())
    })
}
