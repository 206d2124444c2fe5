//! Echelon form modulo any integer, one column at a time (Howell's form).

use crate::Integer;

/// Generators of a subgroup of (ℤ/modulus)ⁿ.
pub(crate) struct Span {
    pub(crate) modulus: Integer,
    pub(crate) vectors: Vec<Vec<Integer>>,
}

impl Span {
    /// Keeps the subgroup on which an entry vanishes. Returns a vector that generates the rest, and
    /// whose entry divides the modulus; `None` if the entry was always 0.
    pub(crate) fn split_off(&mut self, column: usize) -> Option<Vec<Integer>> {
        let first = self.vectors.iter().position(|v| !v[column].is_zero())?;
        let mut leader = self.vectors.swap_remove(first);
        let modulus = &self.modulus;
        for other in self.vectors.iter_mut().filter(|v| !v[column].is_zero()) {
            if let Some(quotient) = other[column].try_div_exact(&leader[column]) {
                for (y, x) in other.iter_mut().zip(&leader) {
                    *y = (&*y - x * &quotient).mod_floor(modulus);
                }
                continue;
            }
            let (gcd, u, v) = leader[column].extended_gcd(&other[column]);
            let [m, n] = [&leader, &*other].map(|vector| vector[column].div_exact(&gcd));
            for (x, y) in leader.iter_mut().zip(other) {
                let cleared = (&*y * &m - &*x * &n).mod_floor(modulus);
                *x = (&*x * &u + &*y * &v).mod_floor(modulus);
                *y = cleared;
            }
        }
        // The leader is u times itself, which has the entry gcd, plus a multiple of what stays.
        let (gcd, u, _) = leader[column].extended_gcd(modulus);
        let times = |k: &Integer| Vec::from_iter(leader.iter().map(|x| (x * k).mod_floor(modulus)));
        if !gcd.is_one() {
            self.vectors.push(times(&modulus.div_exact(&gcd)));
        }
        self.vectors.retain(|v| v.iter().any(|x| !x.is_zero()));
        Some(times(&u))
    }

    /// Divides the modulus and every entry by what they have in common.
    pub(crate) fn cancel(&mut self) {
        let entries = self.vectors.iter().flatten();
        let common = entries.fold(self.modulus.clone(), |gcd, x| gcd.gcd(x));
        let entries = self.vectors.iter_mut().flatten();
        entries
            .chain([&mut self.modulus])
            .for_each(|x| *x = x.div_exact(&common));
    }
}
