//! The worked examples, with every value that the paper prints.

use num_bigint::BigInt;

use super::{STEPS, is_multiple};
use crate::verdict::named;
use crate::{Error, Ideal, Module, Number, Order, Representation, Result};

fn pairs(order: &Order, list: &[(i32, i32)]) -> Result<Vec<Representation>> {
    list.iter()
        .map(|&(a, b)| Representation::primitive(order, a, b))
        .collect()
}

fn product(factors: &[Representation]) -> Number {
    factors[1..]
        .iter()
        .fold(factors[0].phi(), |product, r| product * r.phi())
}

/// Example 1 (i): [3, (1 + √45)/2] is no ideal, as it lacks ((1 − √45)/2)((1 + √45)/2) = −11.
pub fn example_1_i() -> Result<bool> {
    let order = Order::new(45)?;
    let basis = [order.element(3, 0, 1), order.element(1, 1, 2)];
    let product = named("the product", order.element(1, -1, 2) * &basis[1]);
    Ok(Ideal::new(&order, 3, 1) == Err(Error::NotAnIdeal)
        && Ideal::from_basis(&order, &basis) == Err(Error::NotAnIdeal)
        && product == -11
        && !Module::new(&basis).contains(&product))
}

/// Example 1 (ii): [11, (1 + √45)/2] is an ideal.
pub fn example_1_ii() -> Result<bool> {
    let order = Order::new(45)?;
    let basis = [order.element(11, 0, 1), order.element(1, 1, 2)];
    Ok(Ideal::from_basis(&order, &basis)? == named("B", Ideal::new(&order, 11, 1)?))
}

/// Example 2: [7, 6 + √50] = [7, −8 + √50] = α[2, √50], with α = (−16 + √200)/4.
pub fn example_2() -> Result<bool> {
    let order = Order::new(200)?;
    let (i, j) = (
        named("I", Ideal::new(&order, 7, 12)?),
        named("J", Ideal::new(&order, 2, 0)?),
    );
    Ok(i == Ideal::new(&order, 7, -16)?
        && j == Ideal::from_basis(&order, &[order.element(-16, -1, 2), order.element(2, 0, 1)])?
        && i == j.scale(&named("α", order.element(-16, 1, 4)))?)
}

/// The remark after Proposition 5: for D = 328 the ideal of {−3, 14} is reduced, and that of its
/// Lagrange neighbour {13, 22} is not.
pub fn remark_on_negative_a() -> Result<bool> {
    let steps = pairs(&Order::new(328)?, &[(-3, 14), (13, 22)])?;
    Ok(steps[0].ideal().is_reduced()?
        && named("{a′, b′}", steps[0].lagrange_neighbour()?) == steps[1]
        && !steps[1].ideal().is_reduced()?)
}

/// Example 3: two periods of D = 1892, of lengths 4 and 6, both give η = 87 + 4√473.
pub fn example_3() -> Result<bool> {
    let order = Order::new(1892)?;
    let principal = pairs(&order, &[(1, 42), (32, 42), (11, 22), (32, 22)])?;
    let other = pairs(
        &order,
        &[(7, 32), (16, 38), (19, 26), (23, 12), (8, 34), (31, 30)],
    )?;
    let with_473 = |x: i32, y: i32, z: i32| order.element(2 * x, y, 2 * z);
    let eta = named("η", with_473(87, 4, 1));
    Ok(
        named("the principal period", principal[0].period(STEPS)?) == principal
            && named("the other period", other[0].period(STEPS)?) == other
            && [
                product(&principal),
                product(&other),
                order.fundamental_unit(STEPS)?,
            ]
            .iter()
            .all(|unit| *unit == eta)
            && with_473(22, 1, 1).pow(2) / 11 == eta
            && other.chunks(2).map(product).eq([
                with_473(111, 5, 16),
                with_473(29, 1, 23),
                with_473(91, 4, 31),
            ])
            && product(&other[..4]) == with_473(349, 16, 23),
    )
}

/// Example 4: for I = [19, 6 + √473] and J = [31, 16 + √473], d(I, J) = (238 + 11√473)/19 and
/// d(J, I) = (106 + 5√473)/31. Each takes three steps, and their product is η.
pub fn example_4() -> Result<bool> {
    let order = Order::new(1892)?;
    let there = pairs(&order, &[(19, 12), (16, 26), (7, 38), (31, 32)])?;
    let back = pairs(&order, &[(31, 32), (8, 30), (23, 34), (19, 12)])?;
    let (forth, home) = (
        named("d(I, J)", order.element(476, 11, 38)),
        named("d(J, I)", order.element(212, 5, 62)),
    );
    let walks = |path: &[Representation], distance: &Number| {
        Ok(path[0].period(STEPS)?.starts_with(path)
            && path[0].distance(&path[3], STEPS)?.as_ref() == Some(distance)
            && is_multiple(&path[3], distance, &path[0])?)
    };
    Ok(walks(&there, &forth)? && walks(&back, &home)? && forth * home == order.element(87, 2, 1))
}

/// Example 5: {3655, 7068} of D = 84 is reduced by 3 Lagrange steps or 30 Gauss steps, where
/// M₀ ≈ 8.72 and |a₀|/√D + 1 ≈ 399.8.
pub fn example_5() -> Result<bool> {
    let order = Order::new(84)?;
    let lagrange = pairs(&order, &[(3655, 7068), (-3417, -7068), (4, 234), (3, 6)])?;
    let start = &lagrange[0];
    let gauss = start.gauss_reduction(STEPS)?;
    let rounds_to = |value: Number, scale: i32, digits: i32| {
        (value * (2 * scale) + 1).floor() / 2 == BigInt::from(digits)
    };
    Ok(named(
        "the Lagrange process",
        start.lagrange_reduction(STEPS)?.trace,
    ) == lagrange
        && named("Gauss steps", gauss.steps()) == 30
        && gauss.trace[1..4] == pairs(&order, &[(-3417, -7068), (3187, -6600), (-2965, -6148)])?
        && gauss.trace[29..] == pairs(&order, &[(-1, -12), (-5, 8)])?
        && rounds_to(order.root().constant(start.m0_approximation()?), 100, 872)
        && rounds_to(order.root().recip() * start.a() + 1, 10, 3998))
}
