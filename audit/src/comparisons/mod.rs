//! One comparison for each operation of the fast crate.

mod arith;
mod base;
pub(crate) mod class;
mod cycle;
pub(crate) mod equation;
pub(crate) mod form;
mod fraction;
pub(crate) mod large;
mod long;
mod matrix;
pub(crate) mod operands;
mod order;
pub(crate) mod product;
mod sequence;
mod support;

use std::sync::LazyLock;

use crate::tester::Comparison;

/// A group of comparisons that one fuzz target runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Integers, orders, field elements and ideals.
    Ideals,
    /// Reduction, periods, units, regulators and distances.
    Cycles,
    /// θ, class groups and tables.
    Classes,
    /// Elementary arithmetic, matrices, continued fractions and forms.
    Forms,
    /// Pell's equation and the general quadratic.
    Equations,
}

impl Family {
    /// Every family, from the lowest layer of the fast crate to the highest.
    pub const ALL: [Self; 5] = [
        Self::Ideals,
        Self::Cycles,
        Self::Classes,
        Self::Forms,
        Self::Equations,
    ];

    /// The family's comparisons.
    pub fn comparisons(self) -> &'static [Comparison] {
        static BUILT: LazyLock<[Vec<Comparison>; 5]> =
            LazyLock::new(|| Family::ALL.map(Family::build));
        &BUILT[self as usize]
    }

    fn build(self) -> Vec<Comparison> {
        let modules: &[fn() -> Vec<Comparison>] = match self {
            Self::Ideals => &[
                base::integer::comparisons,
                order::discriminant::comparisons,
                order::number::comparisons,
                order::ideal::comparisons,
                order::prime::comparisons,
                long::of_integers,
            ],
            Self::Cycles => &[
                cycle::reduction::comparisons,
                cycle::period::comparisons,
                cycle::equivalence::comparisons,
                order::compact::comparisons,
                large::infrastructure::comparisons,
                base::budget::comparisons,
                long::of_cycles,
            ],
            Self::Classes => &[
                class::comparisons,
                large::class_group::comparisons,
                large::table::comparisons,
                sequence::comparisons,
            ],
            Self::Forms => &[
                arith::symbols::comparisons,
                arith::factoring::comparisons,
                matrix::comparisons,
                fraction::continued::comparisons,
                fraction::farey::comparisons,
                form::basics::comparisons,
                form::equivalence::comparisons,
                form::power::comparisons,
                form::genus::comparisons,
                form::split::comparisons,
                form::lattice::comparisons,
                equation::limits::comparisons,
                long::of_forms,
            ],
            Self::Equations => &[
                equation::pell::comparisons,
                equation::classes::comparisons,
                equation::solve::comparisons,
                equation::filter::comparisons,
            ],
        };
        let comparisons = modules.iter().flat_map(|module| module());
        comparisons.map(long::stretch::stretched).collect()
    }

    /// Runs the comparison that the first byte chooses, on the input that the others stand for.
    ///
    /// # Panics
    /// On a mismatch, with a small input and the command that replays it.
    pub fn fuzz(self, data: &[u8]) {
        let (Some((&choice, bytes)), all) = (data.split_first(), self.comparisons()) else {
            return;
        };
        let comparison = &all[usize::from(choice) % all.len()];
        if let Some(mismatch) = comparison.mismatch(&comparison.input(bytes), bytes) {
            panic!("mismatch in {}\n{mismatch}", comparison.operation());
        }
    }
}

/// Every comparison, family by family.
pub fn all() -> &'static [Comparison] {
    static ALL: LazyLock<Vec<Comparison>> =
        LazyLock::new(|| Family::ALL.map(Family::comparisons).concat());
    &ALL
}

/// The comparison with this name or, if there is none, the family whose names start with it and
/// a dot.
pub fn named(name: &str) -> impl Iterator<Item = &'static Comparison> {
    let is_exact = all().iter().any(|c| c.operation() == name);
    all().iter().filter(move |comparison| {
        let rest = comparison.operation().strip_prefix(name);
        rest.is_some_and(|rest| rest.is_empty() || !is_exact && rest.starts_with('.'))
    })
}
