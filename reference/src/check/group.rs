//! A proposed class group, and the narrow group that follows from it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::characters::possible_powers;
use super::cycle::has_generator_near;
use super::primes::residue;
use super::ring::{Pair, Ring};
use super::{Product, Unit, factorisation, require, volume_bounds};
use crate::integers::{divides, ratio};
use crate::{Error, Order, Representation, Result};

/// The most classes of one prime order that are tested for being principal.
const CANDIDATES: u32 = 5000;

/// A generator g with its order n, and an α with gⁿ = (α).
#[derive(Clone, Debug)]
struct Cyclic {
    ideal: Pair,
    order: BigInt,
    alpha: Product,
}

/// The class group, as far as the [checks](super) show it.
#[derive(Clone, Debug)]
pub struct Group {
    ring: Ring,
    unit: Option<Unit>,
    basis: Vec<Cyclic>,
}

impl Group {
    /// Checks that the group is the direct product of cyclic groups with these generators and
    /// orders: largest first, each dividing the one before, without 1s.
    ///
    /// `unit` is needed just when D > 0, and `primes` must hold those of the class number. For
    /// D > 0, `generator_of` is asked for a generator of one reduced ideal for each cyclic factor.
    pub fn new(
        order: &Order,
        unit: Option<&Unit>,
        basis: &[(Representation, BigInt)],
        primes: &[BigInt],
        mut generator_of: impl FnMut(&Representation) -> Option<Product>,
    ) -> Result<Self> {
        require(
            order.is_real() == unit.is_some(),
            "a unit is needed just when D > 0",
        )?;
        unit.map_or(Ok(()), |unit| {
            order.require_same(&unit.product().ring.order)
        })?;
        let is_chain = basis.iter().all(|(_, n)| *n > BigInt::one())
            && basis.windows(2).all(|two| divides(&two[1].1, &two[0].1));
        require(is_chain, "the invariants do not divide one another")?;
        let (ring, mut cyclics) = (Ring::new(order), Vec::new());
        for (generator, n) in basis {
            order.require_same(generator.order())?;
            generator.require_primitive()?;
            let ideal = Pair::from(generator);
            let (mut alpha, power) = Product::of_ideals(&ring, &[(&ideal, n.clone())]);
            if !power.a.is_one() {
                let wrong = Error::Invalid("a generator does not have its stated order");
                let power = ring.representation(&power);
                let rest = unit.and_then(|_| generator_of(&power)).ok_or(wrong)?;
                (rest.ideal()? == power.ideal())
                    .then_some(())
                    .ok_or(wrong)?;
                alpha = alpha.times(&rest, &BigInt::one());
            }
            let order = n.clone();
            cyclics.push(Cyclic {
                ideal,
                order,
                alpha,
            });
        }
        let (unit, basis) = (unit.cloned(), cyclics);
        let group = Self { ring, unit, basis };
        let ([least, most], [lower, upper]) = (volume_bounds(order), group.volume());
        require(
            upper >= least,
            "h·R is less than the class number formula allows",
        )?;
        require(
            lower <= most,
            "h·R is more than the class number formula allows",
        )?;
        for (p, _) in factorisation(&group.invariants().iter().product(), primes)? {
            group.require_independence(&p)?;
        }
        Ok(group)
    }

    /// The orders of the generators.
    pub fn invariants(&self) -> Vec<BigInt> {
        self.basis.iter().map(|g| g.order.clone()).collect()
    }

    /// Bounds on hR, or on h if D < 0, that are close together.
    pub fn volume(&self) -> [BigRational; 2] {
        let h: BigInt = self.invariants().iter().product();
        let millionths = self.unit.as_ref().map(|unit| unit.product().logarithm(6));
        let bounds = millionths.map_or([1_000_000.into(), 1_000_000.into()], |[l, u]| [l, u + 1]);
        bounds.map(|bound: BigInt| ratio(bound * &h, 1_000_000.into()))
    }

    /// A reduced ideal in the class with these exponents on the generators.
    pub fn class(&self, exponents: &[BigInt]) -> Representation {
        let powers = self.basis.iter().zip(exponents);
        let powers: Vec<_> = powers
            .map(|(g, e)| (&g.ideal, e.mod_floor(&g.order)))
            .collect();
        self.ring
            .representation(&Product::of_ideals(&self.ring, &powers).1)
    }

    /// If there were a further relation, then for some prime p a product of the g^(n/p) would be
    /// principal. That product of the α is then a p-th power times a unit, which characters mostly
    /// rule out. In a suborder they leave the classes that are principal in the field's own order,
    /// and those are looked for on the period, at the distance of the p-th root.
    fn require_independence(&self, p: &BigInt) -> Result<()> {
        let ring = &self.ring;
        let basis: Vec<_> = self.basis.iter().filter(|g| divides(p, &g.order)).collect();
        let long = self.unit.as_ref().filter(|unit| unit.period.is_none());
        let mut space = vec![vec![1]];
        if basis.len() > 1 || long.is_some() {
            long.map_or(Ok(()), |unit| unit.require_no_power(p))?;
            let mut minus_one = Product::one(ring);
            minus_one.push([-1, 0, 1].map(BigInt::from), BigInt::one());
            let mut numbers: Vec<_> = basis.iter().map(|g| &g.alpha).collect();
            numbers.extend(self.unit.as_ref().map(Unit::product));
            numbers.extend(p.is_even().then_some(&minus_one));
            space = possible_powers(&numbers, p)?;
        }
        if space.is_empty() {
            return Ok(());
        }
        // Reduced ideals for the g^(n/p), and the sizes of generators of their p-th powers.
        let (mut roots, mut sizes) = (Vec::new(), Vec::new());
        for g in &basis {
            let (by, root) = Product::of_ideals(ring, &[(&g.ideal, &g.order / p)]);
            sizes.extend(long.map(|_| g.alpha.clone().times(&by, &-p).log2()));
            roots.push(root);
        }
        sizes.extend(long.map(|unit| unit.log2.clone()));
        for c in lines(&space, p)? {
            if c[..roots.len()].iter().all(BigInt::is_zero) {
                continue;
            }
            let powers: Vec<_> = roots.iter().zip(c.clone()).collect();
            let (by, ideal) = Product::of_ideals(ring, &powers);
            let is_principal = match self.unit.as_ref().map(|unit| &unit.period) {
                None => ideal.a.is_one(),
                Some(Some(period)) => period.contains(&ideal),
                Some(None) => {
                    let size: BigInt = sizes.iter().zip(&c).map(|(size, c)| size * c).sum();
                    has_generator_near(ring, &ideal, &(size / p - by.log2()), 2 * sizes.len() + 3)
                }
            };
            require(!is_principal, "the generators have a further relation")?;
        }
        Ok(())
    }

    /// The invariants of the narrow group.
    ///
    /// If N(η) = 1 it has one more generator s, the class of the numbers of negative norm, with
    /// s² = 1, and gⁿ = s where N(α) < 0. For odd n, gs serves for g. Of the even n with gⁿ = s the
    /// first doubles, and a power of its g mends the others. If there is none, s is a factor.
    pub fn narrow_invariants(&self) -> Vec<BigInt> {
        let mut invariants = self.invariants();
        if self
            .unit
            .as_ref()
            .is_some_and(|unit| unit.product().signs()[1] == 1)
        {
            let reaches_s = |g: &&Cyclic| g.order.is_even() && g.alpha.signs()[1] == -1;
            let twos = self
                .basis
                .iter()
                .find(reaches_s)
                .map_or(Some(0), |g| g.order.trailing_zeros());
            match invariants.iter_mut().find(|n| n.trailing_zeros() == twos) {
                Some(n) => *n *= 2,
                None => invariants.push(2.into()),
            }
        }
        invariants
    }

    /// Checks genus theory: the narrow group has one even invariant fewer than D has genus
    /// characters. `primes` must hold those of D.
    pub fn require_genera(&self, primes: &[BigInt]) -> Result<()> {
        let factors = factorisation(self.ring.d(), primes)?;
        let odd = factors.iter().filter(|(p, _)| p.is_odd()).count();
        let at_two = match residue(self.ring.d(), 32) {
            0 => 2,
            8 | 12 | 16 | 24 | 28 => 1,
            _ => 0,
        };
        let even = self.narrow_invariants().into_iter().filter(BigInt::is_even);
        require(
            even.count() + 1 == odd + at_two,
            "the narrow group contradicts genus theory",
        )
    }
}

/// One vector on each line through 0 in the space with this basis modulo p.
fn lines(basis: &[Vec<u64>], p: &BigInt) -> Result<Vec<Vec<BigInt>>> {
    let (mut lines, mut span) = (Vec::new(), vec![vec![BigInt::ZERO; basis[0].len()]]);
    for (place, vector) in basis.iter().enumerate() {
        let shift = |by: u32| {
            let add = move |start: &Vec<BigInt>| {
                let sum = start
                    .iter()
                    .zip(vector)
                    .map(|(x, &y)| (x + by * BigInt::from(y)) % p);
                sum.collect::<Vec<_>>()
            };
            span.iter().map(add)
        };
        lines.extend(shift(1));
        if place + 1 < basis.len() {
            let count = u32::try_from(p)
                .ok()
                .filter(|_| p * span.len() <= CANDIDATES.into());
            span = (0..count.ok_or(Error::BoundExceeded)?)
                .flat_map(shift)
                .collect();
        }
    }
    Ok(lines)
}
