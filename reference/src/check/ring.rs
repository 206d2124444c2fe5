//! Invertible ideals as pairs of integers: products and reduction, with exact multipliers.
//!
//! The modules of [`crate::kw`] do the same in rationals, too slowly for thousands of products.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Order, Representation};

/// x, y and z ≠ 0 of (x + y√D)/z, not in lowest terms.
pub(super) type Element = [BigInt; 3];

/// The invertible ideal [a, (b + √D)/2], with a > 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub a: BigInt,
    pub b: BigInt,
}

impl From<&Representation> for Pair {
    fn from(pair: &Representation) -> Self {
        let (a, b) = (pair.a().abs(), pair.b().clone());
        Self { a, b }
    }
}

impl Pair {
    pub fn conjugate(&self) -> Self {
        let (a, b) = (self.a.clone(), -&self.b);
        Self { a, b }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub order: Order,
    /// ⌊√|D|⌋.
    root: BigInt,
}

impl Ring {
    pub fn new(order: &Order) -> Self {
        let (order, root) = (order.clone(), order.discriminant().abs().sqrt());
        Self { order, root }
    }

    pub fn d(&self) -> &BigInt {
        self.order.discriminant()
    }

    /// The order itself, as a reduced pair.
    pub fn one(&self) -> Pair {
        let (a, b) = (BigInt::one(), u8::from(self.d().is_odd()).into());
        self.normalise(Pair { a, b })
    }

    pub fn representation(&self, Pair { a, b }: &Pair) -> Representation {
        Representation::new(&self.order, a.clone(), b.clone()).expect("a pair is an ideal")
    }

    /// |c| of (2.5).
    pub fn third(&self, Pair { a, b }: &Pair) -> BigInt {
        (self.d() - b * b).abs() / (a * 4)
    }

    /// x² − Dy².
    pub fn numerator_norm(&self, [x, y, _]: &Element) -> BigInt {
        x * x - self.d() * y * y
    }

    pub fn inverse(&self, element @ [x, y, z]: &Element) -> Element {
        [x * z, -y * z, self.numerator_norm(element)]
    }

    /// For D > 0: μ and the ideal μI that follows a reduced I on its period.
    pub fn advance(&self, ideal: &Pair) -> (Element, Pair) {
        let turned = self.normalise(ideal.conjugate());
        let (a, Pair { a: left, b }) = (self.third(&turned), turned);
        ([b.clone(), BigInt::one(), left * 2], Pair { a, b })
    }

    /// n and K with IJ = nK.
    pub fn multiply(&self, i: &Pair, j: &Pair) -> (BigInt, Pair) {
        let products = [
            [&i.a * &j.b, i.a.clone()],
            [&j.a * &i.b, j.a.clone()],
            [(&i.b * &j.b + self.d()) / 2, (&i.b + &j.b) / 2],
        ];
        span(products, &i.a * &j.a)
    }

    /// n and K with (x + y√D) = nK, from the products with 1 and ω.
    ///
    /// The ideal holds its own norm N, and so Nω. With those, x and y count only modulo N, which
    /// spares Euclid's algorithm on a long number whose norm is short.
    pub fn numerator_ideal(&self, element: &Element) -> (BigInt, Pair) {
        let (odd, norm) = (
            u8::from(self.d().is_odd()),
            self.numerator_norm(element).abs(),
        );
        let [x, y] = [&element[0] % &norm, &element[1] % &norm];
        let products = [
            [&x * 2, &y * 2],
            [&x * odd + &y * self.d(), x + y * odd],
            [&norm * odd, norm.clone()],
        ];
        span(products, norm)
    }

    /// The same ideal with b just below √D if a < √D, and otherwise with −a < b ≤ a.
    pub fn normalise(&self, Pair { a, b }: Pair) -> Pair {
        let is_near = self.order.is_real() && a <= self.root;
        let top = if is_near { &self.root } else { &a };
        let b = top - (top - b).mod_floor(&(&a * 2));
        Pair { a, b }
    }

    /// μ and a reduced J with I = μJ. For D < 0, J is the one reduced ideal of its class.
    pub fn reduce(&self, ideal: &Pair) -> (Element, Pair) {
        // I = [u, v] throughout, where v/u is the φ of `pair`; [x, y] stands for (x + y√D)/2.
        let mut pair = ideal.clone();
        let mut u = [&pair.a * 2, BigInt::ZERO];
        let mut v = [pair.b.clone(), BigInt::one()];
        loop {
            let before = pair.b.clone();
            pair = self.normalise(pair);
            let shift = (&pair.b - before) / (&pair.a * 2);
            v = [0, 1].map(|k| &v[k] + &shift * &u[k]);
            let (Pair { a, b }, excess) = (&pair, &pair.b * &pair.b - self.d());
            let c = excess.abs() / (a * 4);
            let is_reduced = match self.order.is_real() {
                true => *a <= self.root && a * 2 - b <= self.root,
                false => *a < c || *a == c && !b.is_negative(),
            };
            if is_reduced {
                let [x, y] = u;
                return ([x, y, a * 2], pair);
            }
            // ∓1/φ = (−b + √D)/2|c|, with the upper sign if b² > D.
            let turned = if excess.is_positive() {
                u.map(|n| -n)
            } else {
                u
            };
            (u, v, pair) = (v, turned, Pair { a: c, b: -b });
        }
    }
}

/// An invertible ideal of this norm as nK, from the (x + y√D)/2 that span it with some integer.
///
/// n generates the y, and the combination that gives it is n(b + √D)/2 (Proposition 1).
fn span<const N: usize>(vectors: [[BigInt; 2]; N], norm: BigInt) -> (BigInt, Pair) {
    let combine = |[x, y]: [BigInt; 2], [other_x, other_y]: [BigInt; 2]| {
        let [gcd, s, t] = extended_gcd(&y, &other_y);
        [s * x + t * other_x, gcd]
    };
    let [x, n] = vectors.into_iter().reduce(combine).unwrap_or_default();
    assert!(!n.is_zero(), "the ideal is zero");
    let a: BigInt = norm / (&n * &n);
    let b = (x / &n).mod_floor(&(&a * 2));
    (n, Pair { a, b })
}

/// On machine words where they serve, since a long Euclid is most of a product's cost.
fn extended_gcd(x: &BigInt, y: &BigInt) -> [BigInt; 3] {
    let word = |n: &BigInt| n.to_i128().filter(|_| n.bits() < 126);
    if let (Some(x), Some(y)) = (word(x), word(y)) {
        let found = x.extended_gcd(&y);
        return [found.gcd, found.x, found.y].map(BigInt::from);
    }
    let found = x.extended_gcd(y);
    [found.gcd, found.x, found.y]
}
