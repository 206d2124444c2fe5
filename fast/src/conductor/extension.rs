//! The class group of a suborder, as an extension of the larger order's group by the kernel of θ.
//!
//! By Theorem 1 the sequence units of O → G → Cl(suborder) → Cl(O) → 1 is exact. So the group is generated
//! by the generators of G and by a *lift* of each generator of Cl(O). The relations are those of G, one
//! that makes O's unit trivial, and one for each lift: its power to the generator's order lies in the
//! kernel of θ, and so is a residue. A last generator records the sign of the norm, for the narrow
//! group. A Smith form then gives the invariants.

use super::local::LocalBasis;
use super::maps::{ClassMaps, positive};
use super::residue::Residue;
use super::{Suborder, product};
use crate::arith::factor;
use crate::base::budget::Meter;
use crate::base::coprime::{part_prime_to, reciprocal};
use crate::cycle::infrastructure::Infrastructure;
use crate::kernel::compose::Form;
use crate::matrix::{AbelianGroup, Matrix};
use crate::{Budget, Ideal, Integer, Limit, Result};

/// A class of the suborder above a power of one generator of the larger order's group.
struct Lift {
    form: Form<Integer>,
    /// Which power it is. That is prime to the generator's `order`.
    exponent: Integer,
    order: Integer,
}

/// The group on the generators of each [`LocalBasis`], then the lifts, then the sign of the norm.
pub(crate) struct Extension {
    pub(crate) suborder: Suborder,
    bases: Vec<LocalBasis>,
    lifts: Vec<Lift>,
    group: AbelianGroup,
    pub(crate) narrow_invariants: Vec<Integer>,
    pub(crate) generators: Vec<Ideal>,
}

impl Extension {
    /// Extends the larger order's group, which has these generators and invariants, and for D > 0 this `cycle`.
    pub(crate) fn new(
        suborder: Suborder,
        outer_generators: &[Ideal],
        outer_invariants: &[Integer],
        cycle: Option<Infrastructure>,
        budget: &Budget,
    ) -> Result<Self> {
        let meter = &mut budget.meter(Limit::Steps, "the class group of the suborder");
        let locals = &suborder.locals;
        let factors = locals.iter().map(|local| factor(&local.tame, budget));
        let factors = factors.collect::<Result<Vec<_>>>()?;

        // The unit, and for each lift the power that comes into the kernel.
        let mut classes = ClassMaps::new(&suborder, cycle, budget);
        let (unit, is_negative) = classes.unit()?;
        let unit_index = suborder.order_of(&unit, |at| Ok(factors[at].clone()), meter)?;
        let (mut residues, mut signs, mut lifts) = (vec![unit], vec![is_negative], Vec::new());
        let tame: Integer = locals.iter().map(|local| &local.tame).product();
        for (generator, n) in outer_generators.iter().zip(outer_invariants) {
            // This power spares the logarithms at all odd primes but those of n.
            let (form, exponent) = (classes.above(generator)?, part_prime_to(&tame, &(2 * n)));
            let (residue, is_negative) = classes.residue(&classes.power(&form, n, meter)?)?;
            residues.push(suborder.residues.power(&residue, &exponent, meter)?);
            signs.push(is_negative);
            let form = classes.power(&form, &exponent, meter)?.form;
            lifts.push(Lift {
                form,
                exponent,
                order: n.clone(),
            });
        }

        // The kernel of θ, or its narrow double, is killed by its order.
        let size: Integer = locals.iter().map(|local| local.size()).product();
        let exponent = 2 * size.div_exact(&product(&unit_index));
        let bases = locals.iter().zip(&factors);
        let bases = bases.map(|(at, primes)| {
            LocalBasis::new(at, suborder.index(), primes, &exponent, &residues, meter)
        });
        let bases = bases.collect::<Result<Vec<_>>>()?;
        let rows = relations(&bases, &residues, &signs, outer_invariants, meter)?;
        // The sign has order 2 in the narrow group, and 1 in the other.
        let with_sign_of_order = |n: i64| {
            let mut last = vec![Integer::ZERO; rows[0].len() - 1];
            last.push(n.into());
            AbelianGroup::new(&Matrix::new(rows.iter().cloned().chain([last]))?, budget)
        };
        let group = with_sign_of_order(1)?;
        let narrow_invariants = match suborder.order.is_real() {
            true => with_sign_of_order(2)?.invariants().to_vec(),
            false => group.invariants().to_vec(),
        };
        let mut extension = Self {
            suborder: suborder.clone(),
            generators: Vec::new(),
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

    pub(crate) fn invariants(&self) -> &[Integer] {
        self.group.invariants()
    }

    /// A reduced ideal with these exponents on the generators of the presentation.
    fn class(&self, mut log: &[Integer], classes: &ClassMaps, meter: &mut Meter) -> Result<Ideal> {
        let mut residue = [Integer::ZERO, Integer::ZERO];
        for basis in &self.bases {
            let own;
            (own, log) = log.split_at(basis.width());
            let [r, s] = basis.share(own, meter)?;
            residue = [r + &residue[0], s + &residue[1]];
        }
        let form = self.times_lifts(classes.of_residue(&residue)?, log, classes, meter)?;
        Ok(Ideal::from_parts(&self.suborder.order, &form.a, &form.b))
    }

    fn times_lifts(
        &self,
        mut form: Form<Integer>,
        exponents: &[Integer],
        classes: &ClassMaps,
        meter: &mut Meter,
    ) -> Result<Form<Integer>> {
        for (lift, n) in self.lifts.iter().zip(exponents) {
            let n = n.mod_floor(&self.invariants()[0]);
            form = classes.times(&form, &classes.power(&lift.form, &n, meter)?.form);
        }
        Ok(form)
    }

    /// The exponents of a reduced ideal's class on the [`generators`](Self::generators), given those of its
    /// `image` in the larger order's group. The work modulo the conductor is charged to the meter.
    pub(crate) fn log(
        &self,
        form: &Form<Integer>,
        image: &[Integer],
        cycle: Option<Infrastructure>,
        budget: &Budget,
        meter: &mut Meter,
    ) -> Result<Vec<Integer>> {
        let on_lift = |(x, lift): (&Integer, &Lift)| {
            (x * reciprocal(&lift.exponent, &lift.order)).mod_floor(&lift.order)
        };
        let on_lifts = Vec::from_iter(image.iter().zip(&self.lifts).map(on_lift));
        let mut classes = ClassMaps::new(&self.suborder, cycle, budget);
        let back = Vec::from_iter(on_lifts.iter().map(|n| -n));
        let in_kernel = self.times_lifts(form.clone(), &back, &classes, meter)?;
        let (residue, _) = classes.residue(&positive(in_kernel))?;
        let local = local_logs(&self.bases, &residue, meter)?;
        self.group
            .log(&[local, on_lifts, vec![Integer::ZERO]].concat())
    }
}

fn local_logs(bases: &[LocalBasis], x: &Residue, meter: &mut Meter) -> Result<Vec<Integer>> {
    let logs = bases.iter().map(|basis| basis.log(x, meter));
    Ok(logs.collect::<Result<Vec<_>>>()?.concat())
}

/// The rows of the presentation. After the relations of each basis, one says that the first residue is
/// trivial, and the others that each later residue is a lift's power to its order in `orders`.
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
