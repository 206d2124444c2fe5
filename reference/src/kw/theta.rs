//! §3: the homomorphism θ from the classes of a smaller order onto those of a larger one.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::error::require;
use crate::integers::{bezout, gcd};
use crate::{ClassGroup, Ideal, Number, Order, Representation, Result};

impl Representation {
    /// N(xa + y(b + √D)/2)/a.
    pub fn value_at(&self, x: &BigInt, y: &BigInt) -> BigInt {
        let [a, a_phi] = self.basis();
        ((a * x + a_phi * y).norm() / self.a()).to_integer()
    }

    /// Lemma 1: coprime x, y ≥ 0 whose [value](Self::value_at) is prime to m ≠ 0. Needs a
    /// primitive ideal.
    ///
    /// As in the proof, (x, y) is (1, 0) at the primes of m that miss a, (0, 1) at those that
    /// divide a but miss c, and (1, 1) at the rest. The congruences are taken modulo the full
    /// prime powers of m, so that m need not be factored; their least solution is divided by its
    /// greatest common divisor.
    pub fn coprime_combination(&self, m: &BigInt) -> Result<(BigInt, BigInt)> {
        self.require_primitive()?;
        require(!m.is_zero(), "m is zero")?;
        let m = m.abs();
        let missing_a = part_prime_to(&m, self.a());
        if missing_a == m {
            return Ok((1.into(), 0.into()));
        }
        let missing_c = part_prime_to(&(&m / &missing_a), &self.c());
        let zero_at =
            |part: &BigInt| (bezout(&[part.clone(), &m / part]).1[0].clone() * part).mod_floor(&m);
        let (x, y) = (zero_at(&missing_c), zero_at(&missing_a));
        let common = gcd(&x, &y);
        Ok((x / &common, y / common))
    }

    /// (3.2): the equivalent pair whose a is the value at coprime x and y, and the ρ = x + yφ̄
    /// that leads to it.
    pub fn transform(&self, x: &BigInt, y: &BigInt) -> Result<(Self, Number)> {
        let (common, multipliers) = bezout(&[x.clone(), -y]);
        require(common.is_one(), "x and y are not coprime")?;
        let (s, r) = (&multipliers[0], &multipliers[1]);
        let phi = self.phi();
        let transformed = Self::from_phi(self.order(), &((&phi * s + r) / (&phi * y + x)));
        Ok((transformed, phi.conjugate() * y + x))
    }

    /// Lemma 2: an equivalent pair with a prime to m, and the ρ that leads to it.
    pub fn equivalent_prime_to(&self, m: &BigInt) -> Result<(Self, Number)> {
        let (x, y) = self.coprime_combination(m)?;
        self.transform(&x, &y)
    }
}

/// The greatest divisor of m > 0 that is prime to n.
fn part_prime_to(m: &BigInt, n: &BigInt) -> BigInt {
    let mut part = m.clone();
    loop {
        let common = gcd(&part, n);
        if common.is_one() {
            return part;
        }
        part /= common;
    }
}

/// Two orders O_D′ ⊆ O_D of one field, with D′ = Df².
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inclusion {
    larger: Order,
    smaller: Order,
    f: BigInt,
}

impl Inclusion {
    /// The order of index f ≥ 1 inside `larger`.
    pub fn new(larger: &Order, f: impl Into<BigInt>) -> Result<Self> {
        let f = f.into();
        require(f.is_positive(), "f must be positive")?;
        let smaller = Order::new(larger.discriminant() * &f * &f)?;
        Ok(Self {
            larger: larger.clone(),
            smaller,
            f,
        })
    }

    /// O_D.
    pub fn larger(&self) -> &Order {
        &self.larger
    }

    /// O_D′.
    pub fn smaller(&self) -> &Order {
        &self.smaller
    }

    /// f.
    pub fn index(&self) -> &BigInt {
        &self.f
    }

    /// I·O_D, for an ideal I of O_D′.
    pub fn extend(&self, ideal: &Ideal) -> Result<Ideal> {
        self.smaller.require_same(ideal.order())?;
        Ideal::from_generators(&self.larger, ideal.module().basis())
    }

    /// Theorem 1 (i): writes an ideal of O_D′ with gcd(a, f) = 1 as [a, (fb + √D′)/2], and returns
    /// the pair {a, b} of O_D.
    pub fn descend(&self, ideal: &Representation) -> Result<Representation> {
        self.smaller.require_same(ideal.order())?;
        let (a, b, f) = (ideal.a(), ideal.b(), &self.f);
        let (coefficient, target) = if f.is_odd() {
            (a * 2, -b)
        } else {
            (a.clone(), (self.larger.discriminant() * f - b) / 2)
        };
        let (common, multipliers) = bezout(&[coefficient, f.clone()]);
        require(common.is_one(), "a is not prime to f")?;
        let k = (target * &multipliers[0]).mod_floor(f);
        Representation::new(&self.larger, a.clone(), (b + a * k * 2) / f)
    }

    /// Theorem 1: a primitive ideal of O_D in θ(C), for a primitive ideal of O_D′ in C.
    pub fn theta(&self, ideal: &Representation) -> Result<Representation> {
        self.descend(&ideal.equivalent_prime_to(&self.f)?.0)
    }

    /// The proof that θ is onto: a primitive ideal of O_D′ whose class θ takes to that of `ideal`.
    pub fn lift(&self, ideal: &Representation) -> Result<Representation> {
        self.larger.require_same(ideal.order())?;
        let (ideal, _) = ideal.equivalent_prime_to(&self.f)?;
        Representation::new(&self.smaller, ideal.a().clone(), ideal.b() * &self.f)
    }

    /// The least reduced pair of each class that θ takes to the class of `ideal`, an ideal of
    /// O_D. Fails if |D′| > `bound`.
    pub fn preimages(&self, ideal: &Representation, bound: usize) -> Result<Vec<Representation>> {
        let source = ClassGroup::new(&self.smaller, bound)?;
        let target = ClassGroup::new(&self.larger, bound)?;
        let class = target.class_of(&ideal.ideal())?;
        let mut preimages = Vec::new();
        for period in source.periods() {
            if target.class_of(&self.theta(&period[0])?.ideal())? == class {
                preimages.push(period[0].clone());
            }
        }
        Ok(preimages)
    }

    /// The [preimages](Self::preimages) of the principal class.
    pub fn kernel(&self, bound: usize) -> Result<Vec<Representation>> {
        self.preimages(&self.larger.unit_representation(), bound)
    }
}
