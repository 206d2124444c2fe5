//! Operands, read from an input and built by both crates, and the classes that they fall in.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use quadorder::{ErrorKind, Ideal, Number, Order, Representation};
use quadorder_reference as reference;
use serde_json::{Value, json};

use crate::generators::{Pair, Source};
use crate::tester::{Case, Checked, Plain};

/// The longest walk that the reference is asked to take.
pub const BOUND: usize = 3000;

pub const SIGN_OF_D: [&str; 2] = ["D > 0", "D < 0"];
pub const SIGN_OF_A: [&str; 2] = ["a > 0", "a < 0"];
pub const RESIDUE: [&str; 2] = ["D ≡ 0 mod 4", "D ≡ 1 mod 4"];
pub const CONDUCTOR: [&str; 2] = ["maximal order", "conductor > 1"];
pub const INVERTIBILITY: [&str; 2] = ["invertible", "not invertible"];
pub const PERIOD: [&str; 2] = ["even period", "odd period"];
pub const NOT_AN_ORDER: [&str; 2] = ["error: SquareDiscriminant", "error: NotADiscriminant"];
pub const NOT_AN_IDEAL: [&str; 2] = ["error: ZeroNorm", "error: NotAnIdeal"];
pub const OUT_OF_SCOPE: [&str; 2] = ["error: NotPrimitive", "error: NotReal"];

pub type Orders = (reference::Order, Order);
pub type Ideals = (reference::Ideal, Ideal);

/// The classes of a number within a factor of two of 2ᵏ, on each side.
pub fn edges(name: &str, powers: &[u64]) -> Vec<String> {
    let sides = |k| ["below", "above"].map(|side| format!("{name} just {side} 2^{k}"));
    powers.iter().flat_map(sides).collect()
}

pub fn classify_size(case: &mut Case, name: &str, n: &BigInt) {
    case.class(format!("{name} just below 2^{}", n.bits()));
    case.class(format!("{name} just above 2^{}", n.bits().max(1) - 1));
}

/// Reads D.
pub fn order(case: &mut Case) -> Checked<Orders> {
    let d = case.integer("D");
    order_of(case, d)
}

pub fn order_of(case: &mut Case, d: BigInt) -> Checked<Orders> {
    let orders = case.both(reference::Order::new(d.clone()), Order::new(&d))?;
    case.either(d.is_positive(), SIGN_OF_D);
    case.either(d.is_even(), RESIDUE);
    classify_size(case, "D", &d);
    if d.bits() <= 16 {
        case.either(orders.0.conductor(BOUND)?.is_one(), CONDUCTOR);
    }
    Ok(orders)
}

/// Reads a and b of a primitive pair.
pub fn representation(
    case: &mut Case,
    (slow, fast): &Orders,
) -> Checked<(reference::Representation, Representation)> {
    let [a, b] = case.integers(["a", "b"]);
    let expected = reference::Representation::primitive(slow, a.clone(), b.clone());
    let both = case.both(expected, Representation::new(fast, &a, &b))?;
    case.either(a.is_positive(), SIGN_OF_A);
    classify_size(case, "a", &a);
    classify_size(case, "b", &b);
    Ok(both)
}

/// Reads the two numbers of [a, (b + √D)/2], primitive or not.
pub fn ideal(case: &mut Case, (slow, fast): &Orders, names: [&'static str; 2]) -> Checked<Ideals> {
    let [a, b] = case.integers(names);
    let expected = reference::Representation::new(slow, a.clone(), b.clone());
    let (pair, ideal) = case.both(expected, Ideal::new(fast, &a, b))?;
    case.either(a.is_positive(), SIGN_OF_A);
    case.either(pair.is_primitive(), INVERTIBILITY);
    Ok((pair.ideal(), ideal))
}

/// Reads the four numbers of (p/q)[a, (b + √D)/2].
pub fn fractional_ideal(
    case: &mut Case,
    orders: &Orders,
    [a, b, p, q]: [&'static str; 4],
) -> Checked<Ideals> {
    let (slow, fast) = ideal(case, orders, [a, b])?;
    let [p, q] = case.integers([p, q]);
    let factor = element(case, orders, [p, BigInt::ZERO, q])?;
    case.both(slow.scale(&factor.0), fast.scale(&factor.1))
}

/// Reads the three numbers of (x + y√D)/z.
pub fn number(
    case: &mut Case,
    orders: &Orders,
    names: [&'static str; 3],
) -> Checked<(reference::Number, Number)> {
    let triple = case.integers(names);
    element(case, orders, triple)
}

fn element(
    case: &mut Case,
    (slow, fast): &Orders,
    [x, y, z]: [BigInt; 3],
) -> Checked<(reference::Number, Number)> {
    let found = Number::new(fast, &x, &y, &z);
    let found = case.unless(&[(z.is_zero(), ErrorKind::DivisionByZero)], found)?;
    Ok((slow.element(x, y, z), found))
}

/// The pair that a command on primitive ideals of real orders is given.
pub fn real_pair(d: BigInt, a: BigInt, b: BigInt) -> reference::Result<reference::Representation> {
    reference::Representation::primitive(&reference::Order::real(d)?, a, b)
}

/// A number of the fast crate, for the reference to compute with.
pub fn exact_number(number: &Number) -> Checked<reference::Number> {
    let order = reference::Order::new(number.order().discriminant())?;
    Ok(order.element(number.x(), number.y(), number.z()))
}

/// An ideal of the fast crate, for the reference to compute with.
pub fn exact_ideal(ideal: &Ideal) -> Checked<reference::Ideal> {
    let order = reference::Order::new(ideal.order().discriminant())?;
    let canonical = reference::Ideal::new(&order, ideal.a(), ideal.b())?;
    Ok(canonical.scale(&exact_number(&ideal.factor())?)?)
}

/// Requires the same ideal, and in the one form that makes `==` equality of sets.
pub fn same_ideal(case: &Case, what: &str, slow: &reference::Ideal, fast: &Ideal) -> Checked {
    case.same(what, slow, fast)?;
    let pair = slow.representation();
    let fresh = Ideal::new(fast.order(), pair.a(), pair.b())?.scale(&fast.factor())?;
    case.holds(format!("{what} is in canonical form"), fresh == *fast)
}

impl Plain for Number {
    fn plain(&self) -> Value {
        (self.x(), self.y(), self.z()).plain()
    }
}

impl Plain for Representation {
    fn plain(&self) -> Value {
        (self.a(), self.b()).plain()
    }
}

/// D, the factor, and the pair with 0 ≤ b < 2a.
impl Plain for reference::Ideal {
    fn plain(&self) -> Value {
        let d = self.order().discriminant();
        (d, self.factor(), self.representation()).plain()
    }
}

impl Plain for Ideal {
    fn plain(&self) -> Value {
        let b = self.b().checked_div_rem(&(self.a() * 2)).map(|(_, b)| b);
        (self.order().discriminant(), self.factor(), (self.a(), b)).plain()
    }
}

/// The keys of `class` that have one right value, from the invariants of both groups.
pub fn structure<T: Clone + Into<BigInt>>(wide: &[T], narrow: &[T]) -> Value {
    let [wide, narrow] =
        [wide, narrow].map(|list| Vec::from_iter(list.iter().cloned().map(T::into)));
    json!({
        "class_number": wide.iter().product::<BigInt>().plain(),
        "invariants": wide.plain(),
        "narrow_class_number": narrow.iter().product::<BigInt>().plain(),
        "narrow_invariants": narrow.plain(),
    })
}

/// A pair of the same class, which for D > 0 lies further along the period.
pub fn equivalent_pair(source: &mut Source, d: &BigInt, [a, b]: Pair) -> Pair {
    let order = reference::Order::new(d.clone());
    let start =
        order.and_then(|order| reference::Representation::new(&order, a.clone(), b.clone()));
    let steps = source.pick(&[0, 3, 40]);
    let end = (0..source.range(0..=steps)).fold(start, |pair, _| pair?.lagrange_neighbour());
    let pair = end.map_or([a, b], |pair| [pair.a().clone(), pair.b().clone()]);
    source.disguised(d, pair, &[0, 0, 6, 40])
}
