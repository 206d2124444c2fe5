//! Building the class group: add classes until the subgroup is more than half of a bound on h.
//!
//! The subgroup and its structure are exact. Only the bound can rest on GRH.

use super::candidates::generating_ideals;
use super::classes::Classes;
use super::count::{BOUND_BITS, Count};
use super::genus::Genera;
use super::sylow::Sylow;
use crate::arith::{factor, factor_u64};
use crate::base::assumptions::Assumption;
use crate::base::log::FRACTION_BITS;
use crate::base::word::Word;
use crate::cycle::analytic::Estimate;
use crate::cycle::euler::Guess;
use crate::kernel::compose::Form;
use crate::{Error, Integer, Proof, Result};

/// After this many classes in a row that add nothing, the bound is sharpened.
const PATIENCE: u32 = 24;

/// How the class number is bounded.
#[derive(Clone, Copy)]
pub(crate) enum Bound {
    Analytic,
    Counted,
}

/// A bound on h, or hR, that can be sharpened.
enum Ceiling {
    Analytic(Estimate),
    Counted(Count),
}

impl Ceiling {
    /// A number that h does not exceed. h is an integer, so it is rounded down.
    fn most<W: Word>(&self, classes: &Classes<'_, W>) -> u128 {
        let volume = match self {
            Self::Analytic(estimate) => estimate.volume_bound(BOUND_BITS),
            Self::Counted(count) => count.volume.into(),
        };
        classes.classes_in(volume) >> BOUND_BITS
    }

    fn refined<W: Word>(&self, classes: &mut Classes<'_, W>) -> Result<Option<Self>> {
        Ok(match self {
            Self::Analytic(estimate) => Some(Self::Analytic(estimate.refined(&mut classes.meter)?)),
            Self::Counted(count) => count
                .refined(&classes.order, &mut classes.meter)?
                .map(Self::Counted),
        })
    }
}

/// A guess at h, and a number that it does not exceed.
#[derive(Clone, Copy)]
struct Size {
    /// In units of 2^−[`BOUND_BITS`], since it will be divided.
    guess: u128,
    /// The guess is typically off by one part in this many.
    sharpness: u128,
    most: u128,
}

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
        let (order, meter) = (&classes.order, &mut classes.meter);
        let (mut ceiling, proof) = match bound {
            Bound::Counted => (
                Ceiling::Counted(Count::new(order, meter)?),
                Proof::Unconditional,
            ),
            Bound::Analytic => {
                meter.budget().assume(Assumption::Grh);
                (
                    Ceiling::Analytic(Estimate::conclusive(order, meter)?),
                    Proof::Grh,
                )
            }
        };
        let most = ceiling.most(classes);
        let genera = Genera::new(classes, if most > 1 { factors } else { &[] });
        let mut group = Self {
            genera,
            sylows: Vec::new(),
            proof,
        };
        if 2 * group.size() > most {
            return Ok(group);
        }
        let mut size = classes.guess(most, group.size())?;
        // A class from a new genus goes first: it brings a whole cyclic factor of the 2-part.
        let mut ideals = generating_ideals(&classes.order);
        let mut early = Vec::new();
        for form in ideals.by_ref().take(if group.genera.rank_left > Some(0) {
            8
        } else {
            0
        }) {
            if group.genera.is_new(&form) {
                early.insert(0, form);
                break;
            }
            early.push(form);
        }
        let (mut candidates, mut idle) = (early.into_iter().chain(ideals), 0);
        while 2 * group.size() <= size.most {
            // A class that adds nothing costs more than a sharper count.
            let seems_whole =
                proof == Proof::Unconditional && 3 * group.size() > (2 * size.guess) >> BOUND_BITS;
            if (seems_whole || idle == PATIENCE)
                && let Some(sharper) = ceiling.refined(classes)?
            {
                (size.most, ceiling, idle) = (sharper.most(classes), sharper, 0);
                continue;
            }
            let (Some(form), before) = (candidates.next(), group.size()) else {
                break;
            };
            group.add(classes, form, size)?;
            idle = if group.size() == before { idle + 1 } else { 0 };
        }
        Ok(group)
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

    fn add(&mut self, classes: &mut Classes<'_, W>, form: Form<W>, size: Size) -> Result<()> {
        let (form, _) = self.genera.split(classes, form);
        // The index of the subgroup takes the class into it, and then the exponent takes it to 1.
        let (known, exponent) = (self.size(), self.exponent());
        // Genus theory knows the first index to be odd, or a multiple of a power of 2. For D < 0 it
        // has taken every summand of order 2.
        let (residue, modulus) = match self.genera.rank_left {
            Some(0) => (1, 2),
            Some(rank) if self.sylows.is_empty() => {
                (0, 1 << (rank << u32::from(classes.cycle.is_none())))
            }
            _ => (0, 1),
        };
        let guess = size.guess / known;
        let steps =
            ((guess >> (BOUND_BITS - 1)) + modulus).saturating_sub(2 * residue) / (2 * modulus);
        let centre = residue + modulus * steps.max(1 - residue);
        let (outside, spread) = (
            classes.power(&form, exponent),
            centre / modulus / size.sharpness,
        );
        let multiple = exponent * classes.order_multiple(&outside, [centre, modulus], spread)?;
        for (p, count) in prime_powers(multiple, classes)? {
            if p > size.most / self.size() {
                break;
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
            if classes.squares_to_negative_norm(&cyclic.socle)? {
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

impl<W: Word> Classes<'_, W> {
    /// A volume is h for D < 0 and hR for D > 0. Keeps the volume's units.
    fn classes_in(&self, volume: Integer) -> u128 {
        let classes = match &self.cycle {
            Some(cycle) => volume
                .shl(FRACTION_BITS.into())
                .div_floor(&cycle.period.distance.lower().into()),
            None => volume,
        };
        u128::try_from(classes).unwrap_or(u128::MAX)
    }

    /// For the search above a subgroup of `known` classes.
    fn guess(&mut self, most: u128, known: u128) -> Result<Size> {
        let range_bits = (most / known).ilog2() + 6;
        let guess = Guess::new(&self.order, range_bits.into(), BOUND_BITS, &mut self.meter)?;
        Ok(Size {
            guess: self.classes_in(guess.volume),
            sharpness: guess.sharpness.into(),
            most,
        })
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
