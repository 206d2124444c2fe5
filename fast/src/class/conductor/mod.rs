//! The class group of a suborder, as an extension of the larger order's by the kernel of θ
//! (Theorem 1). `docs/conductors.md` has the method.

mod classes;
mod local;

use classes::Classes;
use local::LocalBasis;

use super::ClassGroup;
use crate::arith::factor;
use crate::base::budget::Meter;
use crate::cycle::suborder::residue::{Residue, reciprocal};
use crate::cycle::suborder::{Suborder, or_directly, product, within_a_sieve};
use crate::kernel::compose::Form;
use crate::matrix::{AbelianGroup, Matrix};
use crate::{Assumptions, Budget, Error, Ideal, Integer, Limit, Memo, Order, Proof, Result};

/// A class of the suborder above a power of one generator of the larger order's group.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Lift {
    form: Form<Integer>,
    /// Which power. It is prime to the generator's order.
    exponent: Integer,
}

/// The group on the generators of each [`LocalBasis`], then the lifts, then the sign of the norm.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Extension {
    suborder: Suborder,
    outer: ClassGroup,
    bases: Vec<LocalBasis>,
    lifts: Vec<Lift>,
    group: AbelianGroup,
    pub(super) narrow_invariants: Vec<Integer>,
    pub(super) generators: Vec<Ideal>,
    /// For the cycles of the larger order, and for a sieve in the suborder.
    memos: [Memo; 2],
}

impl Extension {
    /// `outer_group` finds the group of the larger order.
    pub(super) fn new(
        suborder: Suborder,
        outer_group: impl FnOnce(&Order, &Budget) -> Result<ClassGroup>,
        budget: &Budget,
    ) -> Result<Self> {
        let mut budget = Suborder::outer_budget(budget);
        let memo = Memo::default();
        budget.memo.get_or_insert_with(|| memo.clone());
        let outer = outer_group(&suborder.outer, &budget)?;
        budget.allows_grh = outer.proof() == Proof::Grh;
        let meter = &mut budget.meter(Limit::Steps, "the class group of the suborder");
        let locals = &suborder.locals;
        let factors = locals.iter().map(|local| factor(&local.tame, &budget));
        let factors = factors.collect::<Result<Vec<_>>>()?;

        // The unit, and for each lift the power that comes into the kernel.
        let mut classes = Classes::new(&suborder, &budget)?;
        let (unit, is_negative) = classes.unit()?;
        let unit_index = suborder.order_of(&unit, |at| Ok(factors[at].clone()), meter)?;
        let (mut residues, mut signs, mut lifts) = (vec![unit], vec![is_negative], Vec::new());
        let tame: Integer = locals.iter().map(|local| &local.tame).product();
        for (generator, n) in outer.generators().iter().zip(outer.invariants()) {
            // This power spares the logarithms at all odd primes but those of n.
            let (form, exponent) = (classes.above(generator)?, part_prime_to(&tame, &(2 * n)));
            let (residue, is_negative) = classes.residue(&classes.power(&form, n, meter)?)?;
            residues.push(suborder.residues.power(&residue, &exponent, meter)?);
            signs.push(is_negative);
            let form = classes.power(&form, &exponent, meter)?.form;
            lifts.push(Lift { form, exponent });
        }

        // The kernel of θ, or its narrow double, is killed by its order.
        let size: Integer = locals.iter().map(|local| local.size()).product();
        let exponent = 2 * size.div_exact(&product(&unit_index));
        let bases = locals.iter().zip(&factors);
        let bases =
            bases.map(|(at, primes)| LocalBasis::new(at, primes, &exponent, &residues, meter));
        let bases = bases.collect::<Result<Vec<_>>>()?;
        let rows = relations(&bases, &residues, &signs, outer.invariants(), meter)?;
        // The sign has order 2 in the narrow group, and 1 in the other.
        let with_sign_of_order = |n: i64| {
            let mut last = vec![Integer::ZERO; rows[0].len() - 1];
            last.push(n.into());
            AbelianGroup::new(&Matrix::new(rows.iter().cloned().chain([last]))?, &budget)
        };
        let group = with_sign_of_order(1)?;
        let narrow_invariants = match suborder.order.is_real() {
            true => with_sign_of_order(2)?.invariants().to_vec(),
            false => group.invariants().to_vec(),
        };
        let mut extension = Self {
            suborder: suborder.clone(),
            generators: Vec::new(),
            memos: [memo, Memo::default()],
            outer,
            bases,
            lifts,
            group,
            narrow_invariants,
        };
        let generators = extension.group.generators().iter();
        let generators = generators.map(|log| extension.class(log, &classes, meter));
        extension.generators = generators.collect::<Result<_>>()?;
        Ok(extension)
    }

    pub(super) fn invariants(&self) -> &[Integer] {
        self.group.invariants()
    }

    pub(super) fn proof(&self) -> Proof {
        self.outer.proof()
    }

    /// A reduced ideal with these exponents on the generators of the presentation.
    fn class(&self, mut log: &[Integer], classes: &Classes, meter: &mut Meter) -> Result<Ideal> {
        let mut residue = [Integer::ZERO, Integer::ZERO];
        for basis in &self.bases {
            let own;
            (own, log) = log.split_at(basis.width());
            let [r, s] = basis.share(own, self.suborder.index(), meter)?;
            residue = [r + &residue[0], s + &residue[1]];
        }
        let form = self.times_lifts(classes.of_residue(&residue)?, log, classes, meter)?;
        Ok(Ideal::from_parts(&self.suborder.order, &form.a, &form.b))
    }

    fn times_lifts(
        &self,
        mut form: Form<Integer>,
        exponents: &[Integer],
        classes: &Classes,
        meter: &mut Meter,
    ) -> Result<Form<Integer>> {
        for (lift, n) in self.lifts.iter().zip(exponents) {
            let n = n.mod_floor(&self.invariants()[0]);
            form = classes.times(&form, &classes.power(&lift.form, &n, meter)?.form);
        }
        Ok(form)
    }

    /// The exponents of a reduced ideal's class on the [`generators`](Self::generators).
    pub(super) fn log(&self, form: &Form<Integer>, budget: &Budget) -> Result<Vec<Integer>> {
        if self.invariants().is_empty() {
            return Ok(Vec::new());
        }
        let by_residues = |budget: &Budget| self.log_by_residues(form, budget).map(Some);
        or_directly(budget, by_residues, || self.log_by_sieve(form, budget))
    }

    fn log_by_residues(&self, form: &Form<Integer>, budget: &Budget) -> Result<Vec<Integer>> {
        let bounded = within_a_sieve(&self.suborder.order, budget);
        let mut budget = Suborder::outer_budget(budget);
        budget.memo.get_or_insert_with(|| self.memos[0].clone());
        budget.allows_grh = self.proof() == Proof::Grh;
        let above = self.outer.log(&self.suborder.extension(form)?.0, &budget)?;
        let on_lifts = above.iter().zip(&self.lifts).zip(self.outer.invariants());
        let on_lifts =
            on_lifts.map(|((x, lift), n)| (x * reciprocal(&lift.exponent, n)).mod_floor(n));
        let on_lifts = Vec::from_iter(on_lifts);

        let mut classes = Classes::new(&self.suborder, &budget)?;
        let meter = &mut bounded.meter(Limit::Steps, "the discrete logarithm modulo the conductor");
        let back = Vec::from_iter(on_lifts.iter().map(|n| -n));
        let in_kernel = self.times_lifts(form.clone(), &back, &classes, meter)?;
        let (residue, _) = classes.residue(&classes::positive(in_kernel))?;
        let local = local_logs(&self.bases, &residue, meter)?;
        self.group
            .log(&[local, on_lifts, vec![Integer::ZERO]].concat())
    }

    /// The group is known, so a direct method that finds the same one has assumed nothing.
    fn log_by_sieve(&self, form: &Form<Integer>, budget: &Budget) -> Result<Vec<Integer>> {
        let (order, invariants) = (&self.suborder.order, self.invariants());
        let budget = budget.clone().with_memo(&self.memos[1]);
        let budget = &budget.with_assumptions(&Assumptions::default());
        let direct = order.direct_class_group(budget)?;
        let differs = || Error::internal(order.discriminant(), "two methods differ on the group");
        if direct.invariants() != invariants {
            return Err(differs());
        }
        let (rank, mut rows) = (invariants.len(), direct.logs(&self.generators, budget)?);
        for (place, n) in invariants.iter().enumerate() {
            rows.push(vec![Integer::ZERO; rank]);
            rows[rank + place][place] = n.clone();
        }
        // UAV is the identity above zeros, so yVU is a combination of the rows that gives y.
        let smith = Matrix::new(rows)?.smith_form(budget)?;
        if !smith.diagonal().iter().all(Integer::is_one) {
            return Err(differs());
        }
        let log = direct.log(&Ideal::from_parts(order, &form.a, &form.b), budget)?;
        let left = Matrix::new(smith.left().rows()[..rank].to_vec())?;
        let combination = (&(&Matrix::new([log])? * smith.right())? * &left)?;
        let exponents = combination.rows()[0].iter().zip(invariants);
        Ok(exponents.map(|(x, n)| x.mod_floor(n)).collect())
    }
}

fn local_logs(bases: &[LocalBasis], x: &Residue, meter: &mut Meter) -> Result<Vec<Integer>> {
    let logs = bases.iter().map(|basis| basis.log(x, meter));
    Ok(logs.collect::<Result<Vec<_>>>()?.concat())
}

/// Those of each basis; and that the first residue is trivial, and the others are the powers of the
/// lifts to their `orders`.
fn relations(
    bases: &[LocalBasis],
    residues: &[Residue],
    signs: &[bool],
    orders: &[Integer],
    meter: &mut Meter,
) -> Result<Vec<Vec<Integer>>> {
    let kernel: usize = bases.iter().map(LocalBasis::width).sum();
    let width = kernel + orders.len() + 1;
    let entries = (width as u64).saturating_pow(2);
    meter
        .budget()
        .check(Limit::Items, entries, "the relations")?;
    let (mut rows, zeros) = (Vec::new(), vec![Integer::ZERO; width]);
    for basis in bases {
        let first = rows.len();
        for own in basis.relations(meter)? {
            rows.push([&zeros[..first], &own, &zeros[first + own.len()..]].concat());
        }
    }
    for (place, (residue, &is_negative)) in residues.iter().zip(signs).enumerate() {
        let mut row = [&local_logs(bases, residue, meter)?, &zeros[kernel..]].concat();
        if let Some(lift) = place.checked_sub(1) {
            row[kernel + lift] = -&orders[lift];
        }
        row[width - 1] = u8::from(is_negative).into();
        rows.push(row);
    }
    Ok(rows)
}

/// The largest divisor of n that is prime to m.
fn part_prime_to(n: &Integer, m: &Integer) -> Integer {
    let (mut part, mut common) = (n.clone(), n.gcd(m));
    while !common.is_one() {
        part = part.div_exact(&common);
        common = part.gcd(&common.square());
    }
    part
}
