//! Finitely generated abelian groups.

use super::hermite::hermite_with_transform;
use super::{Matrix, dot};
use crate::base::budget::Meter;
use crate::base::coprime::{coprime_base, idempotent, part_prime_to};
use crate::base::word::product_cost;
use crate::{Budget, Error, Integer, Limit, Result};

/// ℤⁿ modulo relations, as a product of cyclic groups (Thorup, KVADR 0).
///
/// ```
/// use quadorder::{Budget, matrix::{AbelianGroup, Matrix}};
///
/// let relations = Matrix::new([[4, 0, 0], [0, 6, 0]])?;
/// let group = AbelianGroup::new(&relations, &Budget::default())?;
/// assert_eq!(group.invariants(), [12, 2]);
/// assert_eq!(group.rank(), 1);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AbelianGroup {
    width: usize,
    invariants: Vec<Integer>,
    generators: Vec<Vec<Integer>>,
    /// For each generator, the linear form that gives its exponent.
    exponents: Vec<Vec<Integer>>,
}

impl AbelianGroup {
    /// The group with a generator for each column and a relation for each row. It costs at most
    /// about two Smith forms.
    ///
    /// # Errors
    /// A limit is passed as in [`Matrix::smith_form`].
    pub fn new(relations: &Matrix, budget: &Budget) -> Result<Self> {
        let meter = &mut budget.meter(Limit::Steps, "the group's generators");
        let rows = vec![Vec::new(); relations.shape().0];
        let (mut orders, _, forms) = relations.diagonalised(Matrix { rows }, meter)?;
        let (_, generators) = hermite_with_transform(forms.transpose(), meter)?;
        orders.retain(Integer::is_positive);
        let width = relations.shape().1;
        let mut group = Self {
            width,
            invariants: Vec::new(),
            generators: Vec::new(),
            exponents: Vec::new(),
        };
        for parts in invariant_factors(&orders, meter)? {
            let invariant: Integer = parts.iter().map(|(part, _)| part).product();
            let [mut generator, mut form] = [(); 2].map(|()| vec![Integer::ZERO; width]);
            for (part, i) in &parts {
                meter.charge(width as u64 * product_cost(&invariant, &orders[*i]))?;
                add_multiple(
                    &mut generator,
                    &idempotent(part, &orders[*i]),
                    &generators.rows[*i],
                );
                add_multiple(&mut form, &idempotent(part, &invariant), &forms.rows[*i]);
            }
            group.generators.push(generator);
            group.exponents.push(form);
            group.invariants.push(invariant);
        }
        group
            .generators
            .extend_from_slice(&generators.rows[orders.len()..]);
        group
            .exponents
            .extend_from_slice(&forms.rows[orders.len()..]);
        Ok(group)
    }

    /// The orders of the finite cyclic factors: largest first, each dividing the one before,
    /// without 1s.
    pub fn invariants(&self) -> &[Integer] {
        &self.invariants
    }

    /// The number of factors ℤ.
    pub fn rank(&self) -> usize {
        self.generators.len() - self.invariants.len()
    }

    /// A generator in ℤⁿ for each invariant, then one for each factor ℤ.
    pub fn generators(&self) -> &[Vec<Integer>] {
        &self.generators
    }

    /// The coordinates of an element of ℤⁿ on the [`generators`](Self::generators), each reduced
    /// modulo its invariant.
    ///
    /// # Errors
    /// The element does not have n entries.
    pub fn log(&self, element: &[Integer]) -> Result<Vec<Integer>> {
        if element.len() != self.width {
            let (found, wanted) = (element.len(), self.width);
            return Err(Error::invalid(format!(
                "the element has length {found}, not {wanted}"
            )));
        }
        let mut log: Vec<_> = self
            .exponents
            .iter()
            .map(|form| dot(form, element))
            .collect();
        for (exponent, order) in log.iter_mut().zip(&self.invariants) {
            *exponent = exponent.mod_floor(order);
        }
        Ok(log)
    }
}

/// Regroups a product of cyclic groups of these orders into invariant factors, largest first. Each is
/// given as coprime parts of the orders, with the places of those orders. Reaching the Smith form by gcds
/// of pairs would do the same, but its transforms grow with every pair.
fn invariant_factors(orders: &[Integer], meter: &mut Meter) -> Result<Vec<Vec<(Integer, usize)>>> {
    let mut factors: Vec<Vec<_>> = Vec::new();
    for base in coprime_base(orders) {
        let mut parts = Vec::new();
        for (place, n) in orders.iter().enumerate().filter(|(_, n)| !n.is_one()) {
            meter.charge(4 * product_cost(n, &base))?;
            parts.push((n.div_exact(&part_prime_to(n, &base)), place));
        }
        parts.retain(|(part, _)| !part.is_one());
        parts.sort();
        factors.resize(factors.len().max(parts.len()), Vec::new());
        std::iter::zip(&mut factors, parts.into_iter().rev())
            .for_each(|(factor, part)| factor.push(part));
    }
    Ok(factors)
}

fn add_multiple(sum: &mut [Integer], k: &Integer, row: &[Integer]) {
    std::iter::zip(sum, row).for_each(|(sum, entry)| *sum += k * entry);
}

/// Turns exponents in ⊕ ℤ/nᵢ into exponents on another basis with the same invariants nᵢ.
pub(crate) struct ChangeOfBasis {
    /// For each new exponent, the linear form that gives it, and its modulus.
    forms: Vec<(Vec<Integer>, Integer)>,
}

impl ChangeOfBasis {
    /// The change to this `basis`, or `None` if it does not generate the group.
    pub(crate) fn new(
        mut basis: Vec<Vec<Integer>>,
        invariants: &[Integer],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let rank = invariants.len();
        if rank == 0 {
            return Ok(Some(Self { forms: Vec::new() }));
        }
        for (place, n) in invariants.iter().enumerate() {
            basis.push(vec![Integer::ZERO; rank]);
            basis[rank + place][place] = n.clone();
        }
        // If the rows span all of ℤⁿ, their Hermite form is the identity, and the transform says how.
        let meter = &mut budget.meter(Limit::Steps, "the change of generators");
        let (form, transform) = hermite_with_transform(Matrix::new(basis)?, meter)?;
        let column =
            |i: usize| Vec::from_iter(transform.rows[..rank].iter().map(|row| row[i].clone()));
        let forms = (0..rank)
            .map(column)
            .zip(invariants.iter().cloned())
            .collect();
        Ok((0..rank)
            .all(|i| form.rows[i][i].is_one())
            .then_some(Self { forms }))
    }

    pub(crate) fn apply(&self, exponents: &[Integer]) -> Vec<Integer> {
        let exponent = |(form, n): &(Vec<Integer>, Integer)| dot(form, exponents).mod_floor(n);
        self.forms.iter().map(exponent).collect()
    }
}
