//! Finitely generated abelian groups.

use super::hermite::hermite_with_transform;
use super::{Matrix, dot};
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
    /// The group with a generator for each column and a relation for each row. It costs about
    /// two Smith forms.
    ///
    /// # Errors
    /// A limit is passed as in [`Matrix::smith_form`].
    pub fn new(relations: &Matrix, budget: &Budget) -> Result<Self> {
        let smith = relations.smith_form(budget)?;
        let meter = &mut budget.meter(Limit::Steps, "the group's generators");
        let (_, inverse) = hermite_with_transform(smith.right().clone(), meter)?;
        let (orders, width) = (&smith.diagonal()[..smith.rank()], relations.shape().1);
        let finite = orders.partition_point(Integer::is_one)..orders.len();
        let kept = finite.clone().rev().chain(orders.len()..width);
        let columns = smith.right().transpose();
        Ok(Self {
            width,
            invariants: finite.rev().map(|i| orders[i].clone()).collect(),
            generators: kept.clone().map(|i| inverse.rows[i].clone()).collect(),
            exponents: kept.map(|i| columns.rows[i].clone()).collect(),
        })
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

/// The exponents of an element of ⊕ ℤ/nᵢ on another `basis` with the same `invariants` nᵢ. `None` if that
/// does not generate the group.
pub(crate) fn exponents_on(
    mut basis: Vec<Vec<Integer>>,
    element: Vec<Integer>,
    invariants: &[Integer],
    budget: &Budget,
) -> Result<Option<Vec<Integer>>> {
    let rank = invariants.len();
    for (place, n) in invariants.iter().enumerate() {
        basis.push(vec![Integer::ZERO; rank]);
        basis[rank + place][place] = n.clone();
    }
    // UAV is the identity above zeros, so yVU is a combination of the rows that gives y.
    let smith = Matrix::new(basis)?.smith_form(budget)?;
    if !smith.diagonal().iter().all(Integer::is_one) {
        return Ok(None);
    }
    let left = Matrix::new(smith.left().rows()[..rank].to_vec())?;
    let combination = (&(&Matrix::new([element])? * smith.right())? * &left)?;
    let exponents = combination.rows()[0].iter().zip(invariants);
    Ok(Some(exponents.map(|(x, n)| x.mod_floor(n)).collect()))
}
