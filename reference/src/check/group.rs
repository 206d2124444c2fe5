//! Generators of a verified class group, and the narrow group that follows from it.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::characters::possible_powers;
use super::cycle::{has_generator_near, short_period};
use super::narrow::narrow_invariants;
use super::ring::{Pair, Ring};
use super::{Product, Verified, factorisation};
use crate::error::require;
use crate::integers::divides;
use crate::thorup::residues::residue;
use crate::{Error, Representation, Result};

/// The most classes of one prime order that are tested for being principal.
const CANDIDATES: u32 = 5000;

/// A generator g with its order n, and an α with gⁿ = (α).
#[derive(Clone, Debug)]
struct Cyclic {
    ideal: Pair,
    order: BigInt,
    alpha: Product,
}

/// The class group, on generators that have been checked.
#[derive(Clone, Debug)]
pub struct Group {
    ring: Ring,
    unit: Option<Product>,
    basis: Vec<Cyclic>,
}

impl Group {
    /// Checks that the group is the direct product of cyclic groups with these generators, one for
    /// each invariant.
    ///
    /// Unless they are the certificate's own, `primes` must hold those of the class number. For
    /// D > 0, `generator_of` is asked for a generator of one reduced ideal for each cyclic factor.
    pub fn new(
        verified: &Verified,
        generators: &[Representation],
        primes: &[BigInt],
        mut generator_of: impl FnMut(&Representation) -> Option<Product>,
    ) -> Result<Self> {
        let (order, unit, invariants) = (verified.order(), verified.unit(), verified.invariants());
        let fits = generators.len() == invariants.len();
        require(fits, "each invariant must have one generator")?;
        let (ring, mut cyclics) = (Ring::new(order), Vec::new());
        for (generator, n) in generators.iter().zip(invariants) {
            order.require_same(generator.order())?;
            generator.require_primitive()?;
            let ideal = Pair::from(generator);
            let (mut alpha, power) = Product::of_ideals(&ring, &[(&ideal, n.clone())]);
            if !power.a.is_one() {
                const WRONG: &str = "a generator does not have its stated order";
                let power = ring.representation(&power);
                let rest = unit.and_then(|_| generator_of(&power));
                let rest = rest.ok_or(Error::Invalid(WRONG))?;
                require(rest.ideal()? == power.ideal(), WRONG)?;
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
        if generators != verified.generators() {
            let period = group.unit.as_ref().and_then(|_| short_period(&group.ring));
            for (p, _) in factorisation(&verified.class_number(), primes)? {
                group.require_independence(&p, period.as_ref())?;
            }
        }
        Ok(group)
    }

    /// The orders of the generators.
    pub fn invariants(&self) -> Vec<BigInt> {
        self.basis.iter().map(|g| g.order.clone()).collect()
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
    fn require_independence(&self, p: &BigInt, period: Option<&HashSet<Pair>>) -> Result<()> {
        let ring = &self.ring;
        let basis: Vec<_> = self.basis.iter().filter(|g| divides(p, &g.order)).collect();
        let long = self.unit.as_ref().filter(|_| period.is_none());
        let mut space = vec![vec![1]];
        if basis.len() > 1 || long.is_some() {
            let mut minus_one = Product::one(ring);
            minus_one.push([-1, 0, 1].map(BigInt::from), BigInt::one());
            let mut numbers: Vec<_> = basis.iter().map(|g| &g.alpha).collect();
            numbers.extend(&self.unit);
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
        sizes.extend(long.map(Product::log2));
        for c in lines(&space, p)? {
            if c[..roots.len()].iter().all(BigInt::is_zero) {
                continue;
            }
            let powers: Vec<_> = roots.iter().zip(c.clone()).collect();
            let (by, ideal) = Product::of_ideals(ring, &powers);
            let is_principal = match self.unit.as_ref().map(|_| period) {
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
    pub fn narrow_invariants(&self) -> Vec<BigInt> {
        narrow_invariants(self.unit.as_ref(), self.invariants(), |i| {
            self.basis[i].alpha.signs()[1] == -1
        })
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
