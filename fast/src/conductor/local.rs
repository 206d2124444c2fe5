//! Generators, relations and logarithms for the residues at one prime power of a conductor.

use crate::arith::remove_factor;
use crate::base::budget::Meter;
use crate::base::coprime::{idempotent, reciprocal};
use crate::conductor::Local;
use crate::conductor::residue::{Residue, ResidueGroup};
use crate::{Error, ErrorKind, Integer, Result};

/// A quotient of order qᵏ of the part that is prime to p.
#[derive(Clone)]
struct Quotient {
    q: Integer,
    k: u32,
    /// The generator's power that has order qᵏ.
    base: Residue,
}

/// A generator of the residues that are rational modulo p^`from`, as they show modulo p^`to`.
#[derive(Clone)]
struct Layer {
    generator: Residue,
    from: u32,
    to: u32,
}

/// A [`Local`] group, less a part that the class group is known not to see. Its generators are one
/// of order prime to p, unless that would be 1, and then those of at most two layers.
#[derive(Clone)]
pub(super) struct LocalBasis {
    local: Local,
    quotients: Vec<Quotient>,
    /// The product of their orders.
    tame_order: Integer,
    tame_generator: Residue,
    layers: Vec<Layer>,
    /// The residue modulo f that is 1 at this prime and 0 at the others.
    idempotent: Integer,
}

impl LocalBasis {
    /// The part prime to p is taken modulo powers to the `exponent`. Where one of the `preferred`
    /// residues generates, it is chosen, and so its logarithm is known however large q is.
    pub(super) fn new(
        local: &Local,
        f: &Integer,
        tame_factors: &[(Integer, u32)],
        exponent: &Integer,
        preferred: &[Residue],
        meter: &mut Meter,
    ) -> Result<Self> {
        let (group, field) = (&local.residues, local.residues.at(&local.p, 1));
        let small = (0_i64..).map(|r| [r.into(), Integer::ONE]);
        let mut small = small.filter(|x| !field.norm(x).is_zero());
        let (mut quotients, mut tame_generator) = (Vec::new(), ResidueGroup::one());
        for (q, most) in tame_factors {
            let k = remove_factor(&mut exponent.clone(), q).min(*most);
            if k == 0 {
                continue;
            }
            for x in preferred.iter().cloned().chain(small.clone()) {
                let base = field.power(&x, &local.tame.div_exact(&q.pow(k)), meter)?;
                if !field.is_one(&field.power(&base, &q.pow(k - 1), meter)?) {
                    let share =
                        group.power(&x, &idempotent(&q.pow(*most), &local.size()), meter)?;
                    tame_generator = group.times(&tame_generator, &share);
                    let q = q.clone();
                    quotients.push(Quotient { q, k, base });
                    break;
                }
            }
        }
        // From this level on, a p-th power lies exactly one level deeper, so the group is cyclic.
        let deep = if local.p == 2 && !local.is_ramified {
            2
        } else {
            1
        };
        let levels = u32::from(!local.is_ramified)..local.e.min(deep + 1);
        let layer = |from| Layer {
            generator: match from {
                0 => small.next().unwrap_or_else(ResidueGroup::one),
                _ => [Integer::ONE, local.p.pow(from)],
            },
            from,
            to: if from == deep { local.e } else { from + 1 },
        };
        Ok(Self {
            layers: levels.map(layer).collect(),
            local: local.clone(),
            tame_order: quotients.iter().map(|part| part.q.pow(part.k)).product(),
            quotients,
            tame_generator,
            idempotent: idempotent(&group.modulus, f),
        })
    }

    fn generators(&self) -> impl Iterator<Item = &Residue> {
        let tame = (!self.quotients.is_empty()).then_some(&self.tame_generator);
        let wild = self.layers.iter().map(|layer| &layer.generator);
        tame.into_iter().chain(wild)
    }

    /// The number of generators.
    pub(super) fn width(&self) -> usize {
        self.generators().count()
    }

    /// One for each generator: a power of it, on the later ones.
    pub(super) fn relations(&self, meter: &mut Meter) -> Result<Vec<Vec<Integer>>> {
        let mut rows = vec![vec![Integer::ZERO; self.width()]; self.width()];
        let first = self.width() - self.layers.len();
        if first > 0 {
            rows[0][0] = self.tame_order.clone();
        }
        for (place, layer) in (first..).zip(&self.layers) {
            let order = self.local.p.pow(layer.to - layer.from);
            let power = self.local.residues.power(&layer.generator, &order, meter)?;
            rows[place].splice(first.., self.wild_log(power, meter)?);
            rows[place][place] -= order;
        }
        Ok(rows)
    }

    /// The exponents of x on the generators.
    pub(super) fn log(&self, x: &Residue, meter: &mut Meter) -> Result<Vec<Integer>> {
        let Local { p, tame, .. } = &self.local;
        let (group, field) = (&self.local.residues, self.local.residues.at(p, 1));
        let mut log = Integer::ZERO;
        for Quotient { q, k, base } in &self.quotients {
            let part = field.power(x, &tame.div_exact(&q.pow(*k)), meter)?;
            let digits = field.log(&part, base, (q, *k), meter)?;
            log +=
                digits.ok_or_else(|| self.not_prime())? * idempotent(&q.pow(*k), &self.tame_order);
        }
        let log = (!self.quotients.is_empty()).then(|| log.mod_floor(&self.tame_order));
        let wild = self.wild_log(group.power(x, tame, meter)?, meter)?;
        let scale = reciprocal(tame, &group.modulus);
        let wild = wild.iter().map(|n| (n * &scale).mod_floor(&group.modulus));
        Ok(log.into_iter().chain(wild).collect())
    }

    /// The exponents on the layers of an x whose order is a power of p.
    fn wild_log(&self, mut x: Residue, meter: &mut Meter) -> Result<Vec<Integer>> {
        let (p, group, mut logs) = (&self.local.p, &self.local.residues, Vec::new());
        for layer in &self.layers {
            let (seen, order) = (group.at(p, layer.to), (p, layer.to - layer.from));
            let log = seen.log(&x, &layer.generator, order, meter)?;
            let log = log.ok_or_else(|| self.not_prime())?;
            x = group.over_power(&x, &layer.generator, &log, meter)?;
            logs.push(log);
        }
        Ok(logs)
    }

    /// The residue modulo f that has these exponents here, and is 0 at the other primes.
    pub(super) fn share(&self, log: &[Integer], meter: &mut Meter) -> Result<Residue> {
        let (group, size) = (&self.local.residues, self.local.size());
        let mut x = ResidueGroup::one();
        for (generator, n) in self.generators().zip(log) {
            x = group.times(&x, &group.power(generator, &n.mod_floor(&size), meter)?);
        }
        Ok(x.map(|n| n * &self.idempotent))
    }

    fn not_prime(&self) -> Error {
        let shown = self.local.p.brief();
        let message =
            format!("{shown} passed the primality test, but its residues are not those of a prime");
        Error::new(ErrorKind::Internal, message)
    }
}
