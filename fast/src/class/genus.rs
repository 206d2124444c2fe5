//! Genus theory: direct summands of order 2 that cost no search.
//!
//! A self-conjugate ideal has order 1 or 2. If a genus character is −1 on it, it generates a
//! direct summand, and the character's kernel is a complement. Any part of D's primes will do.

use super::classes::Classes;
use crate::Integer;
use crate::arith::jacobi_u64;
use crate::base::word::Word;
use crate::kernel::compose::Form;

/// The values of the characters at a form, one bit each, set for −1.
type Signs = u128;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Characters {
    odd_primes: Vec<u64>,
    /// For each character at 2, the residues modulo 8 on which it is −1, one bit each.
    dyadic: &'static [u8],
    /// The signs of −1 for D > 0. Ordinary classes only see signs up to these.
    minus_one: Signs,
}

const MOD_4: u8 = 1 << 3 | 1 << 7;
const MOD_8: u8 = 1 << 3 | 1 << 5;

impl Characters {
    fn new(discriminant: &Integer, odd_primes: Vec<u64>) -> Self {
        let dyadic: &[u8] = match discriminant.mod_u64(32) {
            0 => &[MOD_4, MOD_8],
            12 | 16 | 28 => &[MOD_4],
            8 => &[MOD_8],
            24 => &[MOD_4 ^ MOD_8],
            _ => &[],
        };
        let mut characters = Self {
            odd_primes,
            dyadic,
            minus_one: 0,
        };
        if discriminant.is_positive() {
            characters.minus_one = characters.signs(&Integer::from(-1), &Integer::from(-1));
        }
        characters
    }

    /// Of a primitive form's a and c, one is prime to each prime of D.
    fn signs(&self, a: &Integer, c: &Integer) -> Signs {
        let odd = self.odd_primes.iter().map(|&p| match a.mod_u64(p) {
            0 => jacobi_u64(c.mod_u64(p), p) == -1,
            residue => jacobi_u64(residue, p) == -1,
        });
        let residue = if a.is_odd() { a } else { c }.mod_u64(8);
        let dyadic = self.dyadic.iter().map(|minus| minus >> residue & 1 == 1);
        let signs = odd
            .chain(dyadic)
            .fold(0, |signs, minus| signs << 1 | Signs::from(minus));
        signs.min(signs ^ self.minus_one)
    }

    fn of<W: Word>(&self, form: &Form<W>) -> Signs {
        self.signs(&form.a.to_integer(), &form.c.to_integer())
    }
}

/// Classes of order 2 whose signs are in echelon form: none has the top bit of an earlier one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Genera<W> {
    characters: Characters,
    pub(super) basis: Vec<(Form<W>, Signs)>,
}

impl<W: Word> Genera<W> {
    /// `factors` are some of D's prime powers.
    pub(super) fn new(classes: &Classes<'_, W>, factors: &[(Integer, u32)]) -> Self {
        let discriminant = classes.order.discriminant();
        let odd_primes = factors
            .iter()
            .filter_map(|(p, _)| p.to_u64().filter(|&p| p > 2));
        let mut genera = Self {
            characters: Characters::new(discriminant, odd_primes.take(100).collect()),
            basis: Vec::new(),
        };
        for (a, b) in self_conjugate_ideals(discriminant, factors) {
            // The one prime power that may pass √|D| is the product of the others with (√D).
            if a > *classes.order.root() {
                continue;
            }
            let form = classes
                .composer
                .form(W::from_integer(&a), W::from_integer(&b));
            let (form, _) = genera.split(classes, classes.composer.reduce(form).0);
            let signs = genera.characters.of(&form);
            if signs != 0 {
                genera.basis.push((form, signs));
            }
        }
        genera
    }

    /// A class as one of the complement times some of the basis, with which ones.
    pub(super) fn split(
        &self,
        classes: &Classes<'_, W>,
        mut form: Form<W>,
    ) -> (Form<W>, Vec<bool>) {
        if self.basis.is_empty() {
            return (form, Vec::new());
        }
        let mut signs = self.characters.of(&form);
        let used = self.basis.iter().map(|(other, other_signs)| {
            let needed = signs ^ other_signs < signs;
            if needed {
                signs ^= other_signs;
                form = classes.times(&form, other);
            }
            needed
        });
        let used = used.collect();
        (form, used)
    }

    /// Whether a character shows that the narrow class of norm −1 is no square.
    pub(super) fn separates_minus_one(&self) -> bool {
        self.characters.minus_one != 0
    }

    pub(super) fn convert<V: Word>(&self) -> Genera<V> {
        Genera {
            characters: self.characters.clone(),
            basis: self
                .basis
                .iter()
                .map(|(form, signs)| (form.convert(), *signs))
                .collect(),
        }
    }
}

/// Primitive self-conjugate ideals (a, b) of prime-power norm.
fn self_conjugate_ideals(
    discriminant: &Integer,
    factors: &[(Integer, u32)],
) -> Vec<(Integer, Integer)> {
    let mut ideals = Vec::new();
    for (p, exponent) in factors {
        if *p != 2 {
            let power = p.pow(*exponent);
            ideals.push((power.clone(), power * i64::from(discriminant.is_odd())));
            continue;
        }
        if *exponent > 2 {
            ideals.push((p.pow(exponent - 2), Integer::ZERO));
        }
        match discriminant.mod_u64(32) {
            0 => ideals.push((4.into(), 4.into())),
            12 | 28 => ideals.push((2.into(), 2.into())),
            _ => {}
        }
    }
    ideals
}
