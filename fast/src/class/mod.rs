//! Class groups of all quadratic orders (Kaplan-Williams, Definition 4).

mod candidates;
mod classes;
mod conductor;
mod count;
mod dispatch;
mod genus;
mod progression;
mod search;
mod size;
mod structure;
mod sylow;
pub(crate) mod table;
pub(crate) mod theta;

pub(crate) use classes::Classes;
pub(crate) use size::Bound;
pub(crate) use structure::Structure;

use std::sync::Arc;

use conductor::Extension;

use crate::base::word::{Word, with_word};
use crate::cycle::index::IndexCalculus;
use crate::cycle::infrastructure::{REGULATOR, step_limit};
use crate::kernel::compose::{Composer, giant_width};
use crate::{Budget, Ideal, Integer, Memo, Order, Proof, Result, Theta};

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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassGroup {
    order: Order,
    source: Source,
    invariants: Vec<Integer>,
    narrow_invariants: Vec<Integer>,
    generators: Vec<Ideal>,
}

/// What found a group, and finds its logarithms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Source {
    /// The memo has the regulator, and from the first logarithm the baby steps.
    Search(Structure<Integer>, Memo),
    Sieve(Arc<IndexCalculus>),
    Conductor(Arc<Extension>),
}

impl ClassGroup {
    fn new<W: Word>(mut classes: Classes<'_, W>, bound: Bound) -> Result<Self> {
        let order = classes.order.clone();
        let structure = Structure::new(&mut classes, &order.cheap_factors(), bound)?;
        let generators = structure.generators(&classes).into_iter();
        let generators = generators.map(|f| Ideal::from_parts(&order, &f.a.into(), &f.b.into()));
        let integers = |list: Vec<u128>| list.into_iter().map(Integer::from).collect();
        let (budget, memo) = (classes.meter.budget(), Memo::default());
        if let Some(cycle) = &classes.cycle {
            let own = budget.clone().with_memo(&memo);
            own.recall(REGULATOR, order.discriminant(), |_| Ok(cycle.period))?;
        }
        Ok(Self {
            generators: generators.collect(),
            invariants: integers(structure.invariants()),
            narrow_invariants: integers(structure.narrow_invariants(&mut classes)?),
            source: Source::Search(structure.convert(), memo),
            order,
        })
    }

    /// The order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// h, the number of classes.
    pub fn class_number(&self) -> Integer {
        self.invariants.iter().product()
    }

    /// The orders of the cyclic factors: largest first, each dividing the one before, without 1s.
    pub fn invariants(&self) -> &[Integer] {
        &self.invariants
    }

    /// A reduced ideal for each invariant, of that order. The group is their direct product.
    pub fn generators(&self) -> &[Ideal] {
        &self.generators
    }

    /// The number of classes under multipliers of positive norm. For D < 0 it is h.
    pub fn narrow_class_number(&self) -> Integer {
        self.narrow_invariants.iter().product()
    }

    /// The narrow group's [`invariants`](Self::invariants).
    pub fn narrow_invariants(&self) -> &[Integer] {
        &self.narrow_invariants
    }

    /// What the result rests on.
    pub fn proof(&self) -> Proof {
        match &self.source {
            Source::Search(structure, _) => structure.proof,
            Source::Sieve(_) => Proof::Grh,
            Source::Conductor(extension) => extension.proof(),
        }
    }

    /// The discrete logarithm: the exponents, each below its invariant, that give the ideal's class
    /// from the [`generators`](Self::generators).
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
            .zip(&self.invariants)
            .map(|(x, n)| n.div_exact(&n.gcd(x)));
        Ok(orders.fold(Integer::ONE, |lcm, n| lcm.div_exact(&lcm.gcd(&n)) * n))
    }

    fn logs(&self, ideals: &[Ideal], budget: &Budget) -> Result<Vec<Vec<Integer>>> {
        let forms = ideals.iter().map(|ideal| {
            self.order.require_same(ideal.order())?;
            ideal.require_invertible()?;
            Ok(Composer::reduce_ideal(ideal, budget)?.0)
        });
        let forms = forms.collect::<Result<Vec<_>>>()?;
        let (structure, memo) = match &self.source {
            Source::Search(structure, memo) => (structure, memo),
            Source::Sieve(calculus) => {
                return forms
                    .iter()
                    .map(|form| calculus.log(form, budget))
                    .collect();
            }
            Source::Conductor(extension) => {
                let logs = forms.iter().map(|form| extension.log(form, budget));
                return logs.collect();
            }
        };
        let mut budget = budget.clone();
        budget.memo.get_or_insert_with(|| memo.clone());
        let meter = budget.meter(step_limit(&self.order), "the discrete logarithm");
        with_word!(giant_width(&self.order, &budget), W => {
            let (mut classes, structure) = (Classes::<W>::new(&self.order, meter)?, structure.convert());
            forms.iter().map(|form| structure.log(&mut classes, form.convert())).collect()
        })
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
        let images = domain.generators().iter().map(|ideal| self.image(ideal));
        codomain.logs(&images.collect::<Result<Vec<_>>>()?, budget)
    }
}
