//! The homomorphism θ between class groups, and the maps between periods that follow it
//! (Kaplan-Williams, §3 and §7).

use rustc_hash::FxHashSet;

use crate::arith::{factor, is_prime};
use crate::base::word::Word;
use crate::kernel::compose::Composer;
use crate::order::ideal::lattice::Lattice;
use crate::{Budget, Error, Ideal, Integer, Limit, Number, Order, Process, Representation, Result};

/// What one sublattice costs in the search for preimages, apart from the length of its numbers.
const STEPS_PER_LATTICE: u64 = 400;
const BYTES_PER_LATTICE: u64 = 512;

/// θ, from the classes of the order of discriminant Df² onto those of O_D (Theorem 1).
///
/// ```
/// use quadorder::{Budget, Order, Theta};
///
/// let theta = Theta::new(&Order::new(37)?, 2)?;
/// assert_eq!(*theta.domain().discriminant(), 148);
/// assert_eq!(theta.kernel(&Budget::default())?.len(), 3);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Theta {
    domain: Order,
    codomain: Order,
    index: Integer,
}

/// The image of a reduced ideal I under τ or σ.
///
/// ```
/// use quadorder::{Budget, Order, Theta};
///
/// let theta = Theta::new(&Order::new(37)?, 2)?;
/// let image = theta.sigma(&theta.domain().principal().ideal(), &Budget::default())?;
/// assert!(image.ideal().is_reduced());
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Correspondence {
    ideal: Ideal,
    multiplier: Number,
}

impl Correspondence {
    /// A reduced ideal of O_D.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The αρ > 0 of Theorem 2's proof, over √D: the ideal is this times I · O_D.
    pub fn multiplier(&self) -> &Number {
        &self.multiplier
    }
}

impl Theta {
    /// The map onto the classes of `order` from those of its suborder of index `f`.
    ///
    /// # Errors
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless f ≥ 1.
    pub fn new(order: &Order, f: impl Into<Integer>) -> Result<Self> {
        let index = f.into();
        if !index.is_positive() {
            let shown = index.brief();
            return Err(Error::invalid(format!(
                "the index f must be positive, not {shown}"
            )));
        }
        Ok(Self {
            domain: Order::new(order.discriminant() * index.square())?,
            codomain: order.clone(),
            index,
        })
    }

    /// The order of discriminant Df².
    pub fn domain(&self) -> &Order {
        &self.domain
    }

    /// The order O_D.
    pub fn codomain(&self) -> &Order {
        &self.codomain
    }

    /// A primitive ideal in the class θ(ideal): the ideal's extension to O_D, less its rational
    /// factor. The norm may share factors with f. Costs a few gcds.
    ///
    /// # Errors
    /// [`NotPrimitive`](crate::ErrorKind::NotPrimitive) unless the ideal is invertible;
    /// [`DifferentOrders`](crate::ErrorKind::DifferentOrders) unless it belongs to the domain.
    pub fn image(&self, ideal: &Ideal) -> Result<Ideal> {
        self.domain.require_same(ideal.order())?;
        ideal.require_invertible()?;
        Ok(self.extend(ideal)?.canonical_factor())
    }

    /// One reduced ideal for each class that θ sends to the principal class.
    ///
    /// # Errors
    /// As [`preimages`](Self::preimages).
    pub fn kernel(&self, budget: &Budget) -> Result<Vec<Ideal>> {
        self.preimages(&self.codomain.principal().ideal(), budget)
    }

    /// One reduced ideal for each class that θ sends to the class of `ideal`, by rising a and b.
    ///
    /// They are the ideal's sublattices of index f that are primitive for the suborder, up to the
    /// units of O_D. Costs O(f) and the unit of O_D, and may assume what
    /// [`Order::compact_unit`] may.
    ///
    /// # Errors
    /// As [`image`](Self::image), for the codomain; [`Limit::Memory`], [`Limit::Steps`].
    pub fn preimages(&self, ideal: &Ideal, budget: &Budget) -> Result<Vec<Ideal>> {
        self.codomain.require_same(ideal.order())?;
        let start = ideal.canonical_factor().representation()?;
        let f = self.index.saturating_u64();
        let task = "listing the sublattices of index f";
        let bits = start.a().bits().max(self.codomain.root().bits()) + 2 * self.index.bits();
        // A sublattice needs two gcds and a reduction, each of some steps for every word.
        let cost = STEPS_PER_LATTICE + Integer::step_cost(bits) * (bits / 8);
        budget.check(
            Limit::Memory,
            f.saturating_mul(BYTES_PER_LATTICE + bits / 4),
            task,
        )?;
        let mut meter = budget.meter(Limit::Steps, task);
        meter.foresee(f.saturating_mul(cost))?;
        let unit = self.codomain.unit_modulo(&self.index, budget)?;
        let (mut seen, mut classes) = (FxHashSet::default(), Vec::new());
        for m in (1..=f).filter(|&m| f.is_multiple_of(m)) {
            for k in 0..m {
                meter.charge(cost)?;
                let [m, k, n] = [m, k, f / m].map(Integer::from);
                let (a, b) = (
                    start.a() * m.square(),
                    (2 * start.a() * &k + start.b() * &n) * &m,
                );
                let mut lattice = Lattice { m, k, n };
                if seen.contains(&lattice) {
                    continue;
                }
                let Ok(primitive) = Representation::new(&self.domain, a, b) else {
                    continue;
                };
                while seen.insert(lattice.clone()) {
                    lattice = self.times_unit(&lattice, &unit, &start);
                }
                let (form, _) = Composer::reduce_ideal(&primitive.ideal(), budget)?;
                classes.push(Ideal::from_parts(&self.domain, &form.a, &form.b));
            }
        }
        classes.sort_by(|i, j| (i.a(), i.b()).cmp(&(j.a(), j.b())));
        Ok(classes)
    }

    /// τ of Theorem 2 (i): move to a norm prime to f by the least x and y of Lemma 1, apply θ, and
    /// reduce as in (5.17). Costs the factoring of f.
    ///
    /// # Errors
    /// [`NotReal`](crate::ErrorKind::NotReal), [`NotPrimitive`](crate::ErrorKind::NotPrimitive),
    /// [`DifferentOrders`](crate::ErrorKind::DifferentOrders), and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless the ideal is reduced; the
    /// limits of [`factor`].
    pub fn tau(&self, ideal: &Ideal, budget: &Budget) -> Result<Correspondence> {
        let start = self.reduced_start(ideal)?;
        let (mut x, mut y, mut modulus) = (Integer::ZERO, Integer::ZERO, Integer::ONE);
        for (p, _) in factor(&self.index, budget)? {
            let [in_a, in_c] = [start.a(), start.c()].map(|n| n.mod_floor(&p).is_zero());
            let (_, inverse, _) = modulus.extended_gcd(&p);
            for (n, wanted) in [(&mut x, !in_a || in_c), (&mut y, in_a)] {
                *n += ((i64::from(wanted) - &*n) * &inverse).mod_floor(&p) * &modulus;
            }
            modulus *= p;
        }
        if y.is_zero() {
            x = Integer::ONE;
        }
        let z = 2 * start.a() * x.gcd(&y);
        let rho = Number::from_parts(&self.domain, 2 * start.a() * x + start.b() * &y, -y, z);
        self.descend(ideal, &rho.abs(), budget)
    }

    /// σ of Theorem 2 (ii), for a prime f: step to the Lagrange neighbour if f divides the norm,
    /// apply θ, and reduce as in (5.17).
    ///
    /// # Errors
    /// As [`tau`](Self::tau); [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless f is
    /// prime.
    pub fn sigma(&self, ideal: &Ideal, budget: &Budget) -> Result<Correspondence> {
        let start = self.reduced_start(ideal)?;
        if !is_prime(&self.index, budget)? {
            let shown = self.index.brief();
            return Err(Error::invalid(format!(
                "σ needs a prime f, and {shown} is not prime"
            )));
        }
        let rho = if start.a().mod_floor(&self.index).is_zero() {
            let b = start.next(Process::Lagrange)?.b().clone();
            Number::from_parts(&self.domain, b, Integer::ONE, 2 * start.a())
        } else {
            Number::integer(&self.domain, 1)
        };
        self.descend(ideal, &rho, budget)
    }

    fn reduced_start(&self, ideal: &Ideal) -> Result<Representation> {
        self.domain.require_same(ideal.order())?;
        self.domain.require_real("a map between periods")?;
        let start = ideal.representation()?;
        if !start.is_reduced() {
            return Err(Error::invalid(
                "τ and σ map periods, and the ideal is not reduced",
            ));
        }
        Ok(start)
    }

    /// Extends ρI, whose norm is prime to f, and takes Lagrange neighbours up to a reduced ideal.
    fn descend(&self, ideal: &Ideal, rho: &Number, budget: &Budget) -> Result<Correspondence> {
        let start = self.extend(&ideal.scale(rho)?)?.representation()?;
        let reduction = start.reduce(Process::Lagrange, budget)?;
        let mut ideal = reduction.ideal();
        let mut multiplier = self.rewritten(rho).times(reduction.multiplier());
        // The ideal before the first reduced representation is reduced already (Proposition 6).
        if reduction.steps() > 0 {
            let last = reduction.representation();
            ideal = Ideal::from_parts(&self.codomain, last.c(), &-last.b());
            multiplier = multiplier.times(&-last.root().conjugate());
        }
        Ok(Correspondence { ideal, multiplier })
    }

    fn extend(&self, ideal: &Ideal) -> Result<Ideal> {
        Ideal::generated_by(&self.codomain, &ideal.basis().map(|n| self.rewritten(&n)))
    }

    fn rewritten(&self, number: &Number) -> Number {
        number.rewritten(&self.codomain, &Integer::ONE, &self.index)
    }

    /// The sublattice times r + sω, in coordinates on a and β = (b + √D)/2. With t = (b − σ)/2,
    /// ω · a = −t · a + a · β and ω · β = c · a + (t + σ) · β.
    fn times_unit(
        &self,
        lattice: &Lattice,
        [r, s]: &[Integer; 2],
        ideal: &Representation,
    ) -> Lattice {
        let t = ideal.b().shr(1);
        let image = |x: &Integer, y: &Integer| {
            let first = r * x + s * (y * ideal.c() - x * &t);
            let second = r * y + s * (x * ideal.a() + y * (ideal.b() - &t));
            [first, second].map(|n| n.mod_floor(&self.index))
        };
        let multiples = [
            [self.index.clone(), Integer::ZERO],
            [Integer::ZERO, self.index.clone()],
        ];
        let images = [
            image(&lattice.m, &Integer::ZERO),
            image(&lattice.k, &lattice.n),
        ];
        multiples.into_iter().chain(images).collect()
    }
}
