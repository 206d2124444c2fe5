//! A group on a few *essential* primes of the core, with every other written in them.

use crate::Integer;
use crate::matrix::echelon::Span;

/// A group in which each class is one product of essential primes, with exponents below their relative orders.
#[derive(Clone, Debug)]
pub(super) struct Presentation {
    /// The places of the essential primes in the core.
    pub(super) essential: Vec<usize>,
    /// One relation for each essential prime, as exponents. It ends on the diagonal, with that
    /// prime's order relative to those before it.
    pub(super) relations: Vec<Vec<Integer>>,
    /// Each prime of the core, as exponents on the essential primes.
    pub(super) core: Vec<Vec<Integer>>,
}

impl Presentation {
    /// The group that these characters of `size` primes tell apart.
    pub(super) fn new(mut characters: Span, size: usize) -> Self {
        let leaders = (0..size).filter_map(|place| Some((place, characters.split_off(place)?)));
        let (essential, leaders): (Vec<_>, Vec<_>) = leaders.unzip();
        let modulus = &characters.modulus;
        // A leader vanishes on the essential primes before its own, so the last exponent comes first.
        let exponents = |place: usize, multiple: &Integer| {
            let mut found = vec![Integer::ZERO; essential.len()];
            for (i, leader) in leaders.iter().enumerate().rev() {
                let later = essential.iter().zip(&found).skip(i + 1);
                let taken: Integer = later.map(|(&j, exponent)| &leader[j] * exponent).sum();
                let rest = (&leader[place] * multiple - taken).mod_floor(modulus);
                found[i] = rest.div_floor(&leader[essential[i]]);
            }
            found
        };
        let relation = |(i, &place): (usize, &usize)| {
            let order = modulus.div_exact(&leaders[i][place]);
            let mut row = Vec::from_iter(exponents(place, &order).into_iter().map(|x| -x));
            row[i] += order;
            row
        };
        Self {
            relations: essential.iter().enumerate().map(relation).collect(),
            core: (0..size).map(|i| exponents(i, &Integer::ONE)).collect(),
            essential,
        }
    }

    pub(super) fn size(&self) -> Integer {
        let rows = self.relations.iter().enumerate();
        rows.map(|(i, row)| &row[i]).product()
    }
}
