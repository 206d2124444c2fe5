//! Building the class group: add classes until the subgroup is more than half of a bound on h.
//!
//! The subgroup and its structure are exact, and only the bound can rest on GRH. The exception is a
//! cyclic 2-part of a real group, whose order may be read from GRH's bounds.

use super::candidates::generating_ideals;
use super::classes::Classes;
use super::genus::Genera;
use super::size::{Bound, Size};
use super::sylow::Sylow;
use crate::arith::{factor, factor_u64};
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::{Error, Integer, Proof, Result};

/// After this many classes in a row that add nothing, the bound is sharpened.
const PATIENCE: u32 = 24;
/// A class of a new genus is sought among so many.
const EARLY_CANDIDATES: usize = 12;

/// The direct sum of the genus part and of its complement's Sylow subgroups.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Structure<W> {
    genera: Genera<W>,
    sylows: Vec<Sylow<W>>,
    pub(crate) proof: Proof,
}

impl<W: Word> Structure<W> {
    /// `factors` are some of D's prime powers.
    pub(crate) fn new(
        classes: &mut Classes<'_, W>,
        factors: &[(Integer, u32)],
        bound: Bound,
    ) -> Result<Self> {
        let mut size = Size::new(classes, bound)?;
        let mut group = Self {
            genera: Genera::new(classes, if size.most > 1 { factors } else { &[] }),
            sylows: Vec::new(),
            proof: size.proof(),
        };
        if 2 * group.size() > size.most {
            return Ok(group);
        }
        size.make_guess(classes, group.size())?;
        // A class from a new genus goes first: it brings a whole cyclic factor of the 2-part.
        let (mut ideals, mut early) = (generating_ideals(&classes.order), Vec::new());
        let mut rank_left = group.genera.rank_left;
        for form in ideals.by_ref().take(if rank_left > Some(0) {
            EARLY_CANDIDATES
        } else {
            0
        }) {
            if group.genera.is_new(&form) {
                if rank_left == Some(1) && group.add_two_part(classes, &form, &mut size)? {
                    rank_left = Some(0);
                }
                early.insert(0, form);
                break;
            }
            early.push(form);
        }
        let (mut candidates, mut idle) = (early.into_iter().chain(ideals), 0);
        while 2 * group.size() <= size.most {
            // A class that adds nothing costs more than a sharper count.
            if (size.is_overcounted(group.size()) || idle == PATIENCE) && size.sharpen(classes)? {
                idle = 0;
                continue;
            }
            let (Some(form), before) = (candidates.next(), group.size()) else {
                break;
            };
            group.add(classes, form, &size, rank_left)?;
            idle = if group.size() == before { idle + 1 } else { 0 };
        }
        Ok(group)
    }

    /// Where the complement's 2-part is cyclic, a class of a new genus generates it. So if h is
    /// known, it needs no scan of a cycle. Says whether that was so.
    fn add_two_part(
        &mut self,
        classes: &mut Classes<'_, W>,
        form: &Form<W>,
        size: &mut Size,
    ) -> Result<bool> {
        if classes.cycle.is_none() {
            return Ok(false);
        }
        let Some(index) = size.pin(classes, 2 * self.size())?.map(|h| h / self.size()) else {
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

    pub(crate) fn size(&self) -> u128 {
        self.sylows.iter().map(Sylow::size).product::<u128>() << self.genera.basis.len()
    }

    /// The complement's exponent.
    fn exponent(&self) -> u128 {
        let orders = self
            .sylows
            .iter()
            .filter_map(|sylow| Some(sylow.p.pow(sylow.basis.first()?.exponent)));
        orders.product()
    }

    /// `rank_left` is the 2-rank that the group still lacked before any such call, if that is known.
    fn add(
        &mut self,
        classes: &mut Classes<'_, W>,
        form: Form<W>,
        size: &Size,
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
            (size.index(self.size(), residue, modulus), self.exponent());
        let outside = classes.power(&form, exponent);
        let multiple = exponent * classes.order_multiple(&outside, [index, modulus], spread)?;
        for (p, count) in prime_powers(multiple, classes)? {
            if p > size.most / self.size() {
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

    /// The cyclic summands of prime-power order, each with the invariant factor that it is part of.
    fn summands(&self) -> impl Iterator<Item = (usize, &Form<W>, u128)> {
        let cyclic = self.sylows.iter().flat_map(|sylow| {
            let basis = sylow.basis.iter().enumerate();
            basis.map(|(place, cyclic)| (place, &cyclic.generator, sylow.p.pow(cyclic.exponent)))
        });
        let first = self.two_part().map_or(0, |sylow| sylow.basis.len());
        cyclic.chain(
            (first..)
                .zip(&self.genera.basis)
                .map(|(place, (form, _))| (place, form, 2)),
        )
    }

    fn two_part(&self) -> Option<&Sylow<W>> {
        self.sylows.first().filter(|sylow| sylow.p == 2)
    }

    /// Largest first.
    pub(crate) fn invariants(&self) -> Vec<u128> {
        let mut invariants = Vec::new();
        for (place, _, order) in self.summands() {
            invariants.resize(invariants.len().max(place + 1), 1);
            invariants[place] *= order;
        }
        invariants
    }

    pub(super) fn generators(&self, classes: &Classes<'_, W>) -> Vec<Form<W>> {
        let mut generators = vec![classes.identity.clone(); self.invariants().len()];
        for (place, form, _) in self.summands() {
            generators[place] = classes.times(&generators[place], form);
        }
        generators
    }

    /// The narrow group is twice as large when no unit has norm −1. The longest summand whose
    /// generator comes to the class of norm −1, instead of 1, doubles; failing one, ℤ/2 is added.
    pub(super) fn narrow_invariants(&self, classes: &mut Classes<'_, W>) -> Result<Vec<u128>> {
        let mut invariants = self.invariants();
        if classes
            .cycle
            .as_ref()
            .is_none_or(|cycle| cycle.period.negative)
        {
            return Ok(invariants);
        }
        let mut place = invariants.partition_point(|n| n.is_multiple_of(2));
        let two_part = self
            .two_part()
            .filter(|_| !self.genera.separates_minus_one());
        for cyclic in two_part.into_iter().flat_map(|sylow| &sylow.basis) {
            // The narrow group then has the same 2-rank, so if there is only one it must be that.
            if self.genera.rank_left == Some(1)
                || classes.squares_to_negative_norm(&cyclic.socle)?
            {
                place = invariants.partition_point(|n| n.trailing_zeros() > cyclic.exponent);
                break;
            }
        }
        invariants.resize(invariants.len().max(place + 1), 1);
        invariants[place] *= 2;
        Ok(invariants)
    }

    /// The exponents of a class on the [`generators`](Self::generators).
    pub(super) fn log(&self, classes: &mut Classes<'_, W>, form: Form<W>) -> Result<Vec<Integer>> {
        let (form, used) = self.genera.split(classes, form);
        // Residues of the logarithm times a cofactor, in the order of the summands.
        let mut residues = Vec::new();
        for sylow in &self.sylows {
            let cofactor = self.exponent() / sylow.p.pow(sylow.basis[0].exponent);
            let coordinates = sylow.log(classes, classes.power(&form, cofactor))?;
            let missing = || Error::invalid("the class is not in the group that GRH gave");
            residues.extend(
                coordinates
                    .ok_or_else(missing)?
                    .into_iter()
                    .map(|c| (c, cofactor)),
            );
        }
        residues.extend(used.into_iter().map(|used| (u128::from(used), 1)));
        let invariants: Vec<Integer> = self.invariants().into_iter().map(Integer::from).collect();
        let mut log = vec![Integer::ZERO; invariants.len()];
        for ((place, _, order), (residue, cofactor)) in self.summands().zip(residues) {
            let others = invariants[place].div_exact(&order.into());
            let (_, inverse, _) = (&others * Integer::from(cofactor)).extended_gcd(&order.into());
            log[place] = (others * inverse * Integer::from(residue) + &log[place])
                .mod_floor(&invariants[place]);
        }
        Ok(log)
    }

    pub(super) fn convert<V: Word>(&self) -> Structure<V> {
        Structure {
            genera: self.genera.convert(),
            sylows: self.sylows.iter().map(Sylow::convert).collect(),
            proof: self.proof,
        }
    }
}

fn prime_powers<W: Word>(n: u128, classes: &Classes<'_, W>) -> Result<Vec<(u128, u32)>> {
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
