//! Seeded inputs, with integers of up to a few hundred bits where the statement allows.

use num_bigint::BigInt;
use num_integer::Integer;
use quadorder_reference::chatelet;
use quadorder_reference::{Inclusion, Number, Order, Representation};

use crate::claims::Rng;

/// The longest period that a generator walks.
pub(super) const STEPS: usize = 60;

/// An order of either sign: a discriminant of up to `bits` bits times a small square.
pub(super) fn order(rng: &mut Rng, bits: u32) -> Option<Order> {
    let d = rng.range(-(1 << bits), 1 << bits);
    Order::new(d * rng.range(1, 6).pow(2)).ok()
}

/// A nonzero element of the order's field.
pub(super) fn element(rng: &mut Rng, order: &Order) -> Number {
    order.element(rng.nonzero(50), rng.nonzero(50), rng.positive(8))
}

/// The pair {a, b} whose c is as given.
fn with_coefficients(a: BigInt, b: BigInt, c: BigInt) -> Option<Representation> {
    Representation::new(&Order::new(&b * &b + &a * c * 4).ok()?, a, b).ok()
}

fn by_coefficients(rng: &mut Rng, bits: u32) -> Option<Representation> {
    with_coefficients(rng.nonzero(bits), rng.nonzero(bits), rng.nonzero(bits))
}

/// A pair of any kind: unstructured, far from reduced, of a reduced ideal, or half-reduced.
pub(super) fn pair(rng: &mut Rng) -> Option<Representation> {
    let pair = match rng.range(0, 4) {
        0 | 1 => by_coefficients(rng, 130)?,
        2 => by_coefficients(rng, 20).map(|i| disguise(rng, &i))?,
        3 => short_period(rng)?.translate(&rng.range(-1, 1).into()),
        _ => by_coefficients(rng, 70)?.gauss_neighbour().ok()?,
    };
    Some(if rng.coin() { pair } else { pair.opposite() })
}

/// An equivalent pair, up to a dozen q-neighbours away.
pub(super) fn disguise(rng: &mut Rng, i: &Representation) -> Representation {
    (0..rng.range(1, 12)).fold(i.clone(), |i, _| i.neighbour(&rng.nonzero(4)))
}

/// A primitive pair with D > 0 and a > 0. Most are up to 16 Lagrange steps from a reduced one,
/// and their quotients are often 1, which makes the most steps for the size of a.
pub(super) fn start(rng: &mut Rng) -> Option<Representation> {
    let admit = |i: Representation| (i.order().is_real() && i.is_primitive()).then(|| i.positive());
    if rng.range(0, 3) == 0 {
        return admit(by_coefficients(rng, 100)?);
    }
    // Going back from φ > φ̄ > 0 by φ ↦ q + 1/φ keeps φ̄ positive, and two steps keep a positive.
    let i = admit(by_coefficients(rng, 24)?)?;
    let i = i.translate(&-i.phi().conjugate().floor());
    let bits = rng.pick(&[1, 2, 4]);
    let back = |i: Representation, q: BigInt| i.neighbour(&BigInt::ZERO).translate(&q);
    Some((0..2 * rng.range(1, 8)).fold(i, |i, _| back(i, rng.positive(bits))))
}

/// The product of the matrices with rows (q, 1) and (1, 0), by rows.
fn continued_fraction(quotients: impl Iterator<Item = BigInt>) -> [BigInt; 4] {
    quotients.fold([1, 0, 0, 1].map(BigInt::from), |[p, q, r, s], n| {
        [&n * &p + q, p, n * &r + s, r]
    })
}

/// A matrix of determinant ±1, by rows.
pub(super) fn matrix(rng: &mut Rng) -> [BigInt; 4] {
    continued_fraction((0..rng.range(1, 8)).map(|_| rng.nonzero(16)))
}

/// A reduced primitive pair with a large D and a short period, whose quotients are drawn first.
pub(super) fn short_period(rng: &mut Rng) -> Option<Representation> {
    let [p, q, r, s] = continued_fraction((0..rng.range(1, 6)).map(|_| rng.positive(32)));
    // φ = (pφ + q)/(rφ + s) is a root of rX² − (p − s)X − q.
    let b = p - s;
    let common = r.gcd(&b).gcd(&q);
    with_coefficients(r / &common, b / &common, q / common)
}

/// The first pair of the period, if that is short enough.
fn first_of_period(i: &Representation) -> Option<Representation> {
    i.period(STEPS).ok()?.into_iter().next()
}

/// A reduced primitive pair whose period is at most [`STEPS`] long.
pub(super) fn walkable(rng: &mut Rng) -> Option<Representation> {
    if rng.coin() {
        short_period(rng)
    } else {
        first_of_period(&by_coefficients(rng, 9)?)
    }
}

/// A reduced ideal, not always by its reduced pair, and −x/y a convergent of φ or one of the
/// fractions between two convergents.
pub(super) fn combination(rng: &mut Rng) -> Option<(Representation, [BigInt; 2])> {
    let i = walkable(rng)?.translate(&rng.range(-3, 3).into());
    let length = i.period(STEPS).ok()?.len() as i64;
    let count = if rng.coin() {
        length
    } else {
        rng.range(1, 2 * length)
    };
    let terms = std::iter::successors(Some(i.clone()), |term| term.lagrange_neighbour().ok());
    let [p, q, r, s] =
        continued_fraction(terms.take(count as usize).map(|term| term.phi().floor()));
    let xy = if rng.range(0, 2) == 0 {
        [-p - q, r + s]
    } else {
        [-p, r]
    };
    Some((i, xy))
}

/// The order of index f in that of `j`, and a primitive ideal of it. Its a is prime to f, or a
/// multiple of f², or that of a neighbour of the latter.
pub(super) fn above(
    rng: &mut Rng,
    j: &Representation,
    f: BigInt,
) -> Option<(Inclusion, Representation)> {
    let bits = f.bits() as u32 + 1;
    let orders = Inclusion::new(j.order(), f).ok()?;
    let lifted = orders.lift(j).ok()?;
    let i = match rng.range(0, 2) {
        0 => lifted,
        1 => lifted.neighbour(&BigInt::ZERO),
        _ => lifted
            .neighbour(&BigInt::ZERO)
            .neighbour(&rng.nonzero(bits)),
    };
    Some((orders, i))
}

/// Two real orders with one of these indices f, and a reduced ideal of the smaller, both with short
/// periods. Where the period has an ideal whose a shares a factor with f, it is that one.
pub(super) fn reduced_in_suborder(
    rng: &mut Rng,
    indices: &[i64],
) -> Option<(Inclusion, Representation)> {
    let (j, f) = (walkable(rng)?, rng.pick(indices));
    let (orders, i) = above(rng, &j, f.into())?;
    let period = i.period(STEPS).ok()?;
    let i = period
        .into_iter()
        .max_by_key(|i| i.a().gcd(orders.index()))?;
    Some((orders, i))
}

/// Two real orders of prime index p, and a reduced ideal of the smaller with p | a.
pub(super) fn multiple_of_the_index(rng: &mut Rng) -> Option<(Inclusion, Representation)> {
    let p = rng.pick(&[2, 3, 5, 7, 11, 13, 101, 65_537]);
    let j = with_coefficients(rng.positive(20), rng.nonzero(40), rng.positive(90))?;
    let orders = Inclusion::new(j.order(), p).ok()?;
    let i = Representation::primitive(orders.smaller(), j.a() * p * p, j.b() * p).ok()?;
    Some((orders, i.reduced_representation().ok()??))
}

/// Two primitive ideals of one order, whose a are drawn apart, so that their classes are unrelated.
pub(super) fn two_classes(rng: &mut Rng) -> Option<(Representation, Representation)> {
    let (a, other, b) = (rng.nonzero(50), rng.nonzero(50), rng.nonzero(60));
    let i = with_coefficients(a, b.clone(), &other * rng.nonzero(50))?;
    let j = Representation::primitive(i.order(), other, b).ok()?;
    i.is_primitive()
        .then(|| (disguise(rng, &i), disguise(rng, &j)))
}

/// Two to five combinations of a basis of a fractional ideal, which usually generate it.
pub(super) fn basis(rng: &mut Rng) -> Option<(Order, Vec<Number>)> {
    let i = pair(rng)?;
    let factor = if rng.coin() {
        element(rng, i.order())
    } else {
        i.order().element(rng.positive(40), 0, 1)
    };
    let free = i.basis().map(|rho| rho * &factor);
    let [p, q, r, s] = matrix(rng);
    let spoil = if rng.range(0, 4) == 0 { 3 } else { 1 };
    let mut rows = vec![[p * spoil, q * spoil], [r, s]];
    rows.extend((0..rng.range(-1, 3)).map(|_| [rng.nonzero(30), rng.nonzero(30)]));
    Some((
        i.order().clone(),
        rows.iter()
            .map(|row| chatelet::combination(row, &free))
            .collect(),
    ))
}
