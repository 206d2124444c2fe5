//! The genera of forms.

use std::collections::HashMap;

use super::{Form, proper_classes};
use crate::arith::{factor, primes_below};
use crate::order::ideal::genus::Characters;
use crate::{Budget, Integer, Order, Result};

/// A [`Genus`] has the characters of the primes below this.
const PRIME_BOUND: u64 = 256;

/// The values of some characters on a primitive form. They cost no factoring, and tell many
/// inequivalent forms apart without a regulator.
pub(crate) struct Genus(Characters, Vec<i8>);

impl Genus {
    pub(crate) fn of(form: &Form) -> Self {
        let primes = primes_below(PRIME_BOUND).into_iter().map(Integer::from);
        let characters = Characters::new(form.order.discriminant(), primes);
        let values = characters.values(&form.a, &form.c).collect();
        Self(characters, values)
    }

    /// Whether a primitive form of the same discriminant agrees on these characters, as an equivalent one must.
    pub(crate) fn may_hold(&self, form: &Form) -> bool {
        self.0.values(&form.a, &form.c).eq(self.1.iter().copied())
    }
}

fn all_characters(order: &Order, budget: &Budget) -> Result<Characters> {
    let primes = factor(order.discriminant(), budget)?
        .into_iter()
        .map(|(p, _)| p);
    Ok(Characters::new(order.discriminant(), primes))
}

impl Form {
    /// The genus characters of the discriminant, each with its value ±1 on this form.
    ///
    /// A character is n ↦ (e/n), and is named by its prime discriminant e: first those among −4, 8
    /// and −8, then ±p ≡ 1 (mod 4) for each odd prime of D, ascending. It is the same on all values
    /// of the form that are prime to e. The cost is that of factoring D.
    ///
    /// ```
    /// use quadorder::{Budget, form::Form};
    ///
    /// let genus = Form::new(2, 2, 3)?.genus(&Budget::default())?;
    /// assert_eq!(genus, [((-4).into(), -1), (5.into(), -1)]);
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotPrimitive`](crate::ErrorKind::NotPrimitive); the limits of [`factor`].
    pub fn genus(&self, budget: &Budget) -> Result<Vec<(Integer, i8)>> {
        self.require_primitive("have a genus")?;
        let characters = all_characters(&self.order, budget)?;
        let names = characters.prime_discriminants().iter().cloned();
        let mut genus = Vec::from_iter(names.zip(characters.values(&self.a, &self.c)));
        genus.sort_by_key(|(e, _)| e.is_odd());
        Ok(genus)
    }
}

/// The primitive forms among the [`proper_classes`], a list for each [genus](Form::genus). The
/// principal genus is the first, and the others follow in the order of their first forms.
///
/// # Errors
/// As for [`proper_classes`].
pub fn genera(order: &Order, budget: &Budget) -> Result<Vec<Vec<Form>>> {
    let classes = proper_classes(order, budget)?;
    let characters = all_characters(order, budget)?;
    let principal = vec![1; characters.prime_discriminants().len()];
    let (mut places, mut genera) = (HashMap::from([(principal, 0)]), vec![Vec::new()]);
    for form in classes.into_iter().filter(|form| form.content().is_one()) {
        let values = characters.values(&form.a, &form.c).collect();
        let place = *places.entry(values).or_insert(genera.len());
        if place == genera.len() {
            genera.push(Vec::new());
        }
        genera[place].push(form);
    }
    Ok(genera)
}
