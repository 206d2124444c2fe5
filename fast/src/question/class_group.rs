//! Class groups of all quadratic orders (Kaplan-Williams, Definition 4).

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::base::assumptions::{Assumed, probable_primes};
use crate::plan::{self, Group, Wanted};
use crate::{Budget, Certificate, Ideal, Integer, Memo, Order, Proof, Result, Theta};

/// The group of the classes of invertible ideals, and the narrow group above it.
///
/// ```
/// use quadorder::{Budget, Order, Proof};
///
/// let group = Order::new(136)?.class_group(&Budget::default())?;
/// assert_eq!(group.invariants(), [2]);
/// assert_eq!(group.narrow_invariants(), [4]);
/// assert_eq!(group.proof(), Proof::Unconditional);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone)]
pub struct ClassGroup {
    group: Arc<Group>,
    /// What one logarithm leaves for the next, under a budget that has no memo.
    memo: Memo,
}

impl Order {
    /// The class group. It assumes GRH only for |D| > 10¹², as [`ClassGroup::proof`] says. No step is random.
    ///
    /// Baby and giant steps cost about |D|^(1/5) for D < 0, and up to D^(1/4) for D > 0. From about
    /// 10²⁵ index calculus takes over, and needs seconds near 10⁶⁰.
    ///
    /// From about 10²², if a large square factor f² of D is found, the cost and the need for GRH are
    /// those of D/f². The primes p of f and the factors of p ± 1 may then be probable primes.
    ///
    /// # Errors
    /// [`Limit::Steps`](crate::Limit::Steps) or [`Limit::Memory`](crate::Limit::Memory). If D is too
    /// large, that comes as soon as a search for a square factor has failed.
    pub fn class_group(&self, budget: &Budget) -> Result<ClassGroup> {
        plan::class_group(self, Wanted::Soonest, budget).map(ClassGroup::new)
    }

    /// The class group without GRH. Costs about |D|^(1/3) more, and at worst √|D|, which the limit must
    /// allow. A square factor of D that is found does not count, but may bring in probable primes.
    ///
    /// # Errors
    /// As [`class_group`](Self::class_group).
    pub fn proven_class_group(&self, budget: &Budget) -> Result<ClassGroup> {
        plan::class_group(self, Wanted::Proven, budget).map(ClassGroup::new)
    }

    /// The certificate of the class group and the regulator. It has the generators of
    /// [`class_group`](Self::class_group), and is the same on every run.
    ///
    /// # Errors
    /// [`Limit::Steps`](crate::Limit::Steps) or [`Limit::Memory`](crate::Limit::Memory), at once if D is too
    /// large for the sieve, whatever its conductor.
    pub fn certificate(&self, budget: &Budget) -> Result<Certificate> {
        self.certificate_with(None, Proof::Grh, budget)
    }

    /// A [`certificate`](Self::certificate) that also shows the class of an ideal, if one is given.
    /// Unless `proof` is [`Proof::Grh`] it is unconditional, and has the generators of
    /// [`proven_class_group`](Self::proven_class_group). The verifier checks that for |D| < 2⁴⁴.
    ///
    /// # Errors
    /// As those two functions, and as [`ClassGroup::log`] for the ideal.
    pub fn certificate_with(
        &self,
        ideal: Option<&Ideal>,
        proof: Proof,
        budget: &Budget,
    ) -> Result<Certificate> {
        if let Some(ideal) = ideal {
            self.require_same(ideal.order())?;
            Ideal::from_parts(self, ideal.a(), ideal.b()).representation()?;
        }
        plan::certificate(self, ideal, proof != Proof::Grh, budget)
    }
}

impl ClassGroup {
    fn new(group: Arc<Group>) -> Self {
        let memo = Memo::default();
        Self { group, memo }
    }

    /// The order.
    pub fn order(&self) -> &Order {
        &self.group.order
    }

    /// h, the number of classes.
    pub fn class_number(&self) -> Integer {
        self.group.invariants.iter().product()
    }

    /// The orders of the cyclic factors: largest first, each dividing the one before, without 1s.
    pub fn invariants(&self) -> &[Integer] {
        &self.group.invariants
    }

    /// A reduced ideal for each invariant, of that order. The group is their direct product.
    pub fn generators(&self) -> &[Ideal] {
        &self.group.generators
    }

    /// The number of classes under multipliers of positive norm. For D < 0 it is h.
    pub fn narrow_class_number(&self) -> Integer {
        self.group.narrow_invariants.iter().product()
    }

    /// The narrow group's [`invariants`](Self::invariants).
    pub fn narrow_invariants(&self) -> &[Integer] {
        &self.group.narrow_invariants
    }

    /// What the group rests on. [`Proof::Unconditional`] means neither GRH nor a probable prime.
    pub fn proof(&self) -> Proof {
        Proof::of(&self.group.assumed)
    }

    /// The numbers that the group takes to be prime on the Baillie–PSW test alone, ascending.
    pub fn probable_primes(&self) -> Vec<Integer> {
        probable_primes(&self.group.assumed)
    }

    /// The discrete logarithm: the exponents, each below its invariant, that give the ideal's class
    /// from the [`generators`](Self::generators). It rests on what the group does.
    ///
    /// Costs the root of the largest elementary subgroup's size, times √R for D > 0; after index
    /// calculus, one more relation. The group
    /// keeps its regulator and the baby steps, so n logarithms cost √(nR) in all. With a large
    /// conductor, each prime q of h that divides p ± 1 for one of its primes p costs √q.
    ///
    /// # Errors
    /// [`NotPrimitive`](crate::ErrorKind::NotPrimitive) unless the ideal is invertible;
    /// [`DifferentOrders`](crate::ErrorKind::DifferentOrders); [`Limit::Steps`](crate::Limit::Steps).
    pub fn log(&self, ideal: &Ideal, budget: &Budget) -> Result<Vec<Integer>> {
        Ok(self.logs(std::slice::from_ref(ideal), budget)?.concat())
    }

    /// The order of the ideal's class.
    ///
    /// # Errors
    /// As [`log`](Self::log).
    pub fn class_order(&self, ideal: &Ideal, budget: &Budget) -> Result<Integer> {
        let log = self.log(ideal, budget)?;
        let orders = log
            .iter()
            .zip(&self.group.invariants)
            .map(|(x, n)| n.div_exact(&n.gcd(x)));
        Ok(orders.fold(Integer::ONE, |lcm, n| lcm.div_exact(&lcm.gcd(&n)) * n))
    }

    fn logs(&self, ideals: &[Ideal], budget: &Budget) -> Result<Vec<Vec<Integer>>> {
        plan::logs(&self.group, ideals, &budget.or_memo(&self.memo))
    }

    /// All that a caller can tell two groups apart by.
    fn parts(&self) -> (&Order, [&[Integer]; 2], &[Ideal], &Assumed) {
        let invariants = [self.invariants(), self.narrow_invariants()];
        (
            self.order(),
            invariants,
            self.generators(),
            &self.group.assumed,
        )
    }
}

impl PartialEq for ClassGroup {
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts()
    }
}

impl Eq for ClassGroup {}

impl Hash for ClassGroup {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().hash(state);
    }
}

impl fmt::Debug for ClassGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ClassGroup").field(&self.parts()).finish()
    }
}

impl Theta {
    /// θ between computed groups: row i is the [logarithm](ClassGroup::log) of the image of
    /// `domain`'s generator i.
    ///
    /// # Errors
    /// [`DifferentOrders`](crate::ErrorKind::DifferentOrders) unless the groups are those of the
    /// domain and the codomain; as [`ClassGroup::log`].
    pub fn matrix(
        &self,
        domain: &ClassGroup,
        codomain: &ClassGroup,
        budget: &Budget,
    ) -> Result<Vec<Vec<Integer>>> {
        self.domain().require_same(domain.order())?;
        self.codomain().require_same(codomain.order())?;
        budget.assume_all(&domain.group.assumed);
        let images = domain.generators().iter().map(|ideal| self.image(ideal));
        codomain.logs(&images.collect::<Result<Vec<_>>>()?, budget)
    }
}
