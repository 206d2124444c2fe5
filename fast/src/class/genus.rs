//! Genus theory: direct summands of order 2 that cost no search.
//!
//! A self-conjugate ideal has order 1 or 2. If a genus character is −1 on it, it generates a
//! direct summand, and the character's kernel is a complement. Any part of D's primes will do.

use super::arithmetic::ClassArithmetic;
use crate::Integer;
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::order::ideal::genus::Characters;

/// The values of the characters at a form, one bit each, set for −1.
type Signs = u128;

fn signs(characters: &Characters, a: &Integer, c: &Integer) -> Signs {
    let values = characters.values(a, c);
    values.fold(0, |signs, value| signs << 1 | Signs::from(value < 0))
}

/// Classes of order 2 whose signs are in echelon form: none has the top bit of an earlier one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Genera<W> {
    characters: Characters,
    /// The signs of −1 for D > 0. Ordinary classes only see signs up to these.
    minus_one: Signs,
    pub(super) basis: Vec<(Form<W>, Signs)>,
    /// The 2-rank of the complement, if every prime of D has its character.
    pub(super) rank_left: Option<u32>,
}

impl<W: Word> Genera<W> {
    /// Finds the summands that some of D's prime powers, the `factors`, give.
    pub(super) fn new(classes: &ClassArithmetic<'_, W>, factors: &[(Integer, u32)]) -> Self {
        let discriminant = classes.order.discriminant();
        let primes = factors.iter().map(|(p, _)| p.clone());
        let characters = Characters::new(discriminant, primes.filter(|p| p.bits() <= 64).take(100));
        let sign = Integer::from(-discriminant.signum());
        let mut genera = Self {
            minus_one: signs(&characters, &sign, &sign),
            characters,
            basis: Vec::new(),
            rank_left: None,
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
            let signs = genera.signs_of(&form);
            if signs != 0 {
                genera.basis.push((form, signs));
            }
        }
        // The characters have one relation, and the signs of −1 are another unless they are trivial.
        let rank = genera
            .characters
            .prime_discriminants()
            .len()
            .saturating_sub(1 + usize::from(genera.minus_one != 0));
        let known: Integer = factors.iter().map(|(p, e)| p.pow(*e)).product();
        let is_whole = known == discriminant.abs() && factors.iter().all(|(p, _)| p.bits() <= 64);
        genera.rank_left = is_whole.then(|| rank.saturating_sub(genera.basis.len()) as u32);
        genera
    }

    /// Whether a class is outside the basis's genera, so that it adds to the complement's 2-rank.
    pub(super) fn is_new(&self, form: &Form<W>) -> bool {
        let reduce = |signs: Signs, (_, other): &(_, Signs)| signs.min(signs ^ other);
        self.basis.iter().fold(self.signs_of(form), reduce) != 0
    }

    fn signs_of(&self, form: &Form<W>) -> Signs {
        let signs = signs(&self.characters, &form.a.to_integer(), &form.c.to_integer());
        signs.min(signs ^ self.minus_one)
    }

    /// Splits a class into one of the complement times some of the basis, and says which of those.
    pub(super) fn split(
        &self,
        classes: &ClassArithmetic<'_, W>,
        mut form: Form<W>,
    ) -> (Form<W>, Vec<bool>) {
        if self.basis.is_empty() {
            return (form, Vec::new());
        }
        let mut signs = self.signs_of(&form);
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
        self.minus_one != 0
    }

    pub(super) fn convert<V: Word>(&self) -> Genera<V> {
        Genera {
            characters: self.characters.clone(),
            minus_one: self.minus_one,
            rank_left: self.rank_left,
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
