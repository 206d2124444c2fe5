//! Lagrange's and Gauss's reduction processes (Kaplan-Williams, §5 and §8).

use crate::base::budget::Meter;
use crate::base::word::{Word, width_for, with_word};
use crate::kernel::continuant::Continuant;
use crate::{Budget, Ideal, Limit, Number, Process, Representation, Result};

/// The result of [`Representation::reduce`]: where it stopped, after how many steps, and by what multiplier.
///
/// ```
/// use quadorder::{Budget, Order, Process, Representation};
///
/// // Example 5.
/// let start = Representation::new(&Order::new(84)?, 3655, 7068)?;
/// assert_eq!(start.reduce(Process::Lagrange, &Budget::default())?.steps(), 3);
/// assert_eq!(start.reduce(Process::Gauss, &Budget::default())?.steps(), 30);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reduction {
    representation: Representation,
    steps: u64,
    multiplier: Number,
}

impl Reduction {
    /// The last representation. After Gauss's process its a may be negative.
    pub fn representation(&self) -> &Representation {
        &self.representation
    }

    /// The reduced ideal.
    pub fn ideal(&self) -> Ideal {
        self.representation.ideal()
    }

    /// The number of neighbours taken.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The multiplier |ρ_n| of (5.5): the reduced ideal is this times the first.
    pub fn multiplier(&self) -> &Number {
        &self.multiplier
    }
}

impl Representation {
    /// Takes neighbours until {a, b} is a reduced representation, or {|a|, b} for Gauss's process.
    ///
    /// Lagrange's process takes O(log(|a|/√D)) steps (Proposition 7); Gauss's can take |a|/√D
    /// (Proposition 12). [`neighbours`](Self::neighbours) lists the way.
    ///
    /// # Errors
    /// [`ErrorKind::NotReal`](crate::ErrorKind::NotReal) if D < 0; [`Limit::Steps`] for Lagrange's
    /// process and [`Limit::Search`] for Gauss's.
    pub fn reduce(&self, process: Process, budget: &Budget) -> Result<Reduction> {
        self.order.require_real("reduction by neighbours")?;
        let mut meter = match process {
            Process::Lagrange => budget.meter(Limit::Steps, "Lagrange reduction"),
            Process::Gauss => budget.meter(Limit::Search, "Gauss reduction"),
        };
        let bits = self.triple.process_bits(self.order.root());
        with_word!(width_for(bits, budget), W => self.reduce_on::<W>(process, bits, &mut meter))
    }

    fn reduce_on<W: Word>(
        &self,
        process: Process,
        bits: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Reduction> {
        let root = W::from_integer(self.order.root());
        let mut triple = self.triple.to_words::<W>();
        let mut continuant = Continuant::new();
        let mut steps = 0;
        let cost = 2 * W::step_cost(bits);
        if process == Process::Lagrange {
            // On average a step takes 3.4 bits off a.
            let excess = self.a().bits().saturating_sub(root.bit_length());
            meter.foresee((excess / 4).saturating_mul(cost))?;
        }
        while !triple.ends(process, &root) {
            meter.charge(cost)?;
            let q = triple.quotient(process, &root);
            triple.step(&q);
            continuant.push(&q);
            steps += 1;
        }
        let last = Self::from_triple(&self.order, triple.to_integers());
        Ok(Reduction {
            multiplier: continuant.multiplier(&self.order, self.a(), last.a(), last.b()),
            representation: last,
            steps,
        })
    }
}
