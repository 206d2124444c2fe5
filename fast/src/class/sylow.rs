//! A p-subgroup of the class group, kept as a direct sum of cyclic groups.

use super::arithmetic::ClassArithmetic;
use crate::Result;
use crate::base::word::Word;
use crate::kernel::compose::Form;

/// A class of order p^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Cyclic<W> {
    pub(super) generator: Form<W>,
    pub(super) exponent: u32,
    /// The power generator^(p^(exponent − 1)), of order p. Classes are independent when these powers are.
    pub(super) socle: Form<W>,
}

/// A p-group, as independent classes by falling order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sylow<W> {
    pub(super) p: u128,
    pub(super) basis: Vec<Cyclic<W>>,
}

/// What is left of a class when the basis can take nothing more off it.
struct Remainder<W> {
    class: Cyclic<W>,
    /// The basis class of least order in a relation with its socle, if there is such a relation.
    blocker: Option<usize>,
}

impl<W: Word> Sylow<W> {
    /// The group that one class generates, which is known to have the order p^`exponent` > 1.
    pub(super) fn cyclic(
        classes: &ClassArithmetic<'_, W>,
        p: u128,
        generator: Form<W>,
        exponent: u32,
    ) -> Self {
        let socle = classes.power(&generator, p.pow(exponent - 1));
        let basis = vec![Cyclic {
            generator,
            exponent,
            socle,
        }];
        Self { p, basis }
    }

    pub(super) fn size(&self) -> u128 {
        self.p
            .pow(self.basis.iter().map(|cyclic| cyclic.exponent).sum())
    }

    pub(super) fn convert<V: Word>(&self) -> Sylow<V> {
        let basis = self.basis.iter().map(|cyclic| Cyclic {
            generator: cyclic.generator.convert(),
            exponent: cyclic.exponent,
            socle: cyclic.socle.convert(),
        });
        let (p, basis) = (self.p, basis.collect());
        Sylow { p, basis }
    }

    /// Enlarges the group by a class whose order divides p^`exponent`.
    ///
    /// A remainder whose socle is new joins the basis. Otherwise it is longer than a class in its
    /// socle's relation, takes that one's place, and the one displaced is added in turn.
    pub(super) fn add(
        &mut self,
        classes: &mut ClassArithmetic<'_, W>,
        mut form: Form<W>,
        mut exponent: u32,
    ) -> Result<()> {
        while let (_, Some(Remainder { class, blocker })) = self.divide(classes, form, exponent)? {
            let displaced = blocker.map(|place| self.basis.remove(place));
            let place = self
                .basis
                .partition_point(|other| other.exponent >= class.exponent);
            self.basis.insert(place, class);
            match displaced {
                Some(displaced) => (form, exponent) = (displaced.generator, displaced.exponent),
                None => break,
            }
        }
        Ok(())
    }

    /// The coordinates of a class whose order divides the group's exponent, if it is in the group.
    pub(super) fn log(
        &self,
        classes: &mut ClassArithmetic<'_, W>,
        form: Form<W>,
    ) -> Result<Option<Vec<u128>>> {
        let exponent = self.basis.first().map_or(0, |cyclic| cyclic.exponent);
        let (coordinates, remainder) = self.divide(classes, form, exponent)?;
        Ok(remainder.is_none().then_some(coordinates))
    }

    /// Takes basis classes off `form`, lowering its order a power of p at a time (Pohlig-Hellman).
    fn divide(
        &self,
        classes: &mut ClassArithmetic<'_, W>,
        mut form: Form<W>,
        bound: u32,
    ) -> Result<(Vec<u128>, Option<Remainder<W>>)> {
        let socles: Vec<_> = self
            .basis
            .iter()
            .map(|cyclic| cyclic.socle.clone())
            .collect();
        let mut coordinates = vec![0; self.basis.len()];
        for exponent in (1..=bound).rev() {
            let socle = classes.power(&form, self.p.pow(exponent - 1));
            if classes.is_trivial_root(&socle, self.p)? {
                continue;
            }
            let relation = match socles[..] {
                [] => None,
                _ => classes.elementary_log(self.p, &socles, &socle)?,
            };
            let shortest = relation
                .as_ref()
                .and_then(|c| c.iter().rposition(|&c| c != 0));
            let usable = shortest.is_some_and(|place| self.basis[place].exponent >= exponent);
            let Some(relation) = relation.filter(|_| usable) else {
                let class = Cyclic {
                    generator: form,
                    exponent,
                    socle,
                };
                let blocker = shortest;
                return Ok((coordinates, Some(Remainder { class, blocker })));
            };
            for (place, c) in relation.into_iter().enumerate().filter(|&(_, c)| c != 0) {
                let cyclic = &self.basis[place];
                let share = c * self.p.pow(cyclic.exponent - exponent);
                form = classes.times(
                    &form,
                    &classes.inverse(&classes.power(&cyclic.generator, share)),
                );
                coordinates[place] += share;
            }
        }
        Ok((coordinates, None))
    }
}
