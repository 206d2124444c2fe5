//! Building the class group, one class at a time.
//!
//! Genus theory splits off summands of order 2 at no cost. The rest, the *complement*, is held as its
//! Sylow subgroups. For each new class, a search finds a multiple of its order; the class is cut into
//! its parts of prime-power order, and each joins its Sylow subgroup. A subgroup that is more than half
//! of a bound on h is the whole group.
//!
//! The subgroup and its structure are exact, and only the bound can rest on GRH. The exception is a
//! cyclic 2-part of a real group, whose order may be read from GRH's bounds.

use super::arithmetic::ClassArithmetic;
use super::bound::{Bound, ClassNumberBound};
use super::candidates::generating_ideals;
use super::genus::Genera;
use super::sylow::Sylow;
use crate::arith::{factor, factor_u64};
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::{Integer, Proof, Result};

/// After this many classes in a row that add nothing, the bound is sharpened.
const IDLE_CANDIDATES: u32 = 24;
/// The number of classes among which one of a new genus is sought.
const EARLY_CANDIDATES: usize = 12;

/// The direct sum of the genus part and of its complement's Sylow subgroups.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Structure<W> {
    pub(super) genera: Genera<W>,
    pub(super) sylows: Vec<Sylow<W>>,
    pub(crate) proof: Proof,
}

impl<W: Word> Structure<W> {
    /// Finds the group. The `factors` are some of D's prime powers, and more of them only save time.
    pub(crate) fn new(
        classes: &mut ClassArithmetic<'_, W>,
        factors: &[(Integer, u32)],
        bound: Bound,
    ) -> Result<Self> {
        let mut bound = ClassNumberBound::new(classes, bound)?;
        let mut group = Self {
            genera: Genera::new(classes, if bound.most > 1 { factors } else { &[] }),
            sylows: Vec::new(),
            proof: bound.proof(),
        };
        if 2 * group.size() > bound.most {
            return Ok(group);
        }
        bound.make_guess(classes, group.size())?;
        // A class from a new genus goes first: it brings a whole cyclic factor of the 2-part.
        let (mut ideals, mut early) = (generating_ideals(&classes.order), Vec::new());
        let mut rank_left = group.genera.rank_left;
        for form in ideals.by_ref().take(if rank_left > Some(0) {
            EARLY_CANDIDATES
        } else {
            0
        }) {
            if group.genera.is_new(&form) {
                if rank_left == Some(1) && group.add_two_part(classes, &form, &mut bound)? {
                    rank_left = Some(0);
                }
                early.insert(0, form);
                break;
            }
            early.push(form);
        }
        let (mut candidates, mut idle) = (early.into_iter().chain(ideals), 0);
        while 2 * group.size() <= bound.most {
            // A class that adds nothing costs more than a sharper count.
            if (bound.is_overcounted(group.size()) || idle == IDLE_CANDIDATES)
                && bound.sharpen(classes)?
            {
                idle = 0;
                continue;
            }
            let (Some(form), before) = (candidates.next(), group.size()) else {
                break;
            };
            group.add(classes, form, &bound, rank_left)?;
            idle = if group.size() == before { idle + 1 } else { 0 };
        }
        Ok(group)
    }

    /// Adds the complement's 2-part where that is cyclic and GRH's bounds leave one value for h, and says
    /// whether it did. A class of a new genus generates that part, so no cycle has to be scanned.
    fn add_two_part(
        &mut self,
        classes: &mut ClassArithmetic<'_, W>,
        form: &Form<W>,
        bound: &mut ClassNumberBound,
    ) -> Result<bool> {
        if classes.cycle.is_none() {
            return Ok(false);
        }
        let Some(index) = bound
            .pin(classes, 2 * self.size())?
            .map(|h| h / self.size())
        else {
            return Ok(false);
        };
        let (form, exponent) = (
            self.genera.split(classes, form.clone()).0,
            index.trailing_zeros(),
        );
        let generator = classes.power(&form, index >> exponent);
        self.sylows
            .push(Sylow::cyclic(classes, 2, generator, exponent));
        Ok(true)
    }

    fn size(&self) -> u128 {
        self.sylows.iter().map(Sylow::size).product::<u128>() << self.genera.basis.len()
    }

    /// The exponent of the complement, which is the greatest order of a class in it.
    pub(super) fn exponent(&self) -> u128 {
        let orders = self
            .sylows
            .iter()
            .filter_map(|sylow| Some(sylow.p.pow(sylow.basis.first()?.exponent)));
        orders.product()
    }

    /// Extends the subgroup by a class. `rank_left` is the 2-rank that genus theory left to find, if known.
    fn add(
        &mut self,
        classes: &mut ClassArithmetic<'_, W>,
        form: Form<W>,
        bound: &ClassNumberBound,
        rank_left: Option<u32>,
    ) -> Result<()> {
        let (form, _) = self.genera.split(classes, form);
        // Genus theory knows the first index to be odd, or a multiple of a power of 2. For D < 0 it
        // has taken every summand of order 2.
        let (residue, modulus) = match rank_left {
            Some(0) => (1, 2),
            Some(rank) if self.sylows.is_empty() => {
                (0, 1 << (rank << u32::from(classes.cycle.is_none())))
            }
            _ => (0, 1),
        };
        // The index of the subgroup takes the class into it, and then the exponent takes it to 1.
        let ((index, spread), exponent) =
            (bound.index(self.size(), residue, modulus), self.exponent());
        let outside = classes.power(&form, exponent);
        let multiple = exponent * classes.order_multiple(&outside, [index, modulus], spread)?;
        for (p, count) in prime_powers(multiple, classes)? {
            if p > bound.most / self.size() {
                break;
            }
            if p == 2 && rank_left == Some(0) {
                continue;
            }
            let place = self.sylows.partition_point(|sylow| sylow.p < p);
            if self.sylows.get(place).is_none_or(|sylow| sylow.p != p) {
                self.sylows.insert(
                    place,
                    Sylow {
                        p,
                        basis: Vec::new(),
                    },
                );
            }
            let part = classes.power(&form, multiple / p.pow(count));
            self.sylows[place].add(classes, part, count)?;
        }
        self.sylows.retain(|sylow| !sylow.basis.is_empty());
        Ok(())
    }

    pub(crate) fn convert<V: Word>(&self) -> Structure<V> {
        Structure {
            genera: self.genera.convert(),
            sylows: self.sylows.iter().map(Sylow::convert).collect(),
            proof: self.proof,
        }
    }
}

fn prime_powers<W: Word>(n: u128, classes: &ClassArithmetic<'_, W>) -> Result<Vec<(u128, u32)>> {
    if let Ok(n) = u64::try_from(n) {
        return Ok(factor_u64(n)
            .into_iter()
            .map(|(p, e)| (p.into(), e))
            .collect());
    }
    let factors = factor(&n.into(), classes.meter.budget())?;
    factors
        .into_iter()
        .map(|(p, e)| Ok((p.try_into()?, e)))
        .collect()
}
