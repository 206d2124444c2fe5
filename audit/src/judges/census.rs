//! The forms, classes and genera of a discriminant, and the primes that a form represents.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};
use quadorder_reference::Order;
use quadorder_reference::integers::is_square;
use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::beyond::arithmetic::kronecker;
use quadorder_reference::thorup::beyond::genera;
use quadorder_reference::thorup::beyond::powers::Coefficients;
use quadorder_reference::thorup::kvadr::{forms, roots};
use serde_json::{Value, json};

use super::class::Group;
use super::coefficients::content;
use super::form::{checked, primitive};
use super::{CONVENTION, Facts, Judge, Line, Sheet, afford, reply, require};
use crate::tester::{Checked, Plain, Stop};

pub const JUDGES: &[(&str, Judge)] = &[
    ("form primes", primes),
    ("form genus", genus),
    ("form genera", all_genera),
    ("form list", list),
    ("form classes", class_numbers),
];

fn primes(line: &mut Line, q: &mut Sheet) -> Checked {
    let form = checked(line.coefficients()?, q)?;
    let missing = || Stop::Mismatch("--bound is missing".into());
    let bound = line.value("bound")?.ok_or_else(missing)?;
    afford(bound <= 5000.into() && form.discriminant().bits() <= 320)?;
    let all = genera::represented_primes(&form, bound.to_i64().unwrap_or(0))?;
    q.class_if(all.contains(&2.into()), "the prime 2");
    q.is("primes", all.plain());
    Ok(())
}

fn characters(facts: &Facts, d: &BigInt) -> Checked<Vec<BigInt>> {
    let primes = facts.factors(d)?.into_iter().map(|(p, _)| p);
    Ok(genera::characters(
        d,
        &Vec::from_iter(primes.filter(Integer::is_odd)),
    ))
}

fn values(characters: &[BigInt], form: &Form) -> Checked<Vec<i8>> {
    let value = |e| Ok(kronecker(e, &genera::value_prime_to(form, e)?));
    characters.iter().map(value).collect()
}

fn genus(line: &mut Line, q: &mut Sheet) -> Checked {
    let form = primitive(line.coefficients()?, q)?;
    let characters = characters(&q.facts, form.discriminant())?;
    q.is("characters", characters.plain());
    q.is("values", values(&characters, &form)?);
    q.class_if(characters.iter().any(Integer::is_even), "a character at 2");
    Ok(())
}

/// The reduced forms with a > 0, each with the number of its proper class.
struct Census {
    d: BigInt,
    class_of: HashMap<Coefficients, usize>,
}

impl Census {
    fn new(d: &BigInt, only_primitive: bool) -> Checked<Self> {
        let classes: Vec<Vec<Coefficients>> = if d.is_positive() && is_square(d) {
            let n = d.sqrt().to_u16().ok_or(Stop::Skipped)?;
            (0..n).map(|a| vec![[a, n, 0].map(BigInt::from)]).collect()
        } else {
            Order::new(d.clone())?;
            let coefficients = |class: &Vec<Form>| {
                class
                    .iter()
                    .map(|form| form.coefficients().clone())
                    .collect()
            };
            forms::classes(d)?.iter().map(coefficients).collect()
        };
        let is_kept = |form: &Coefficients| {
            !form[0].is_negative() && (!only_primitive || content(form).is_one())
        };
        let numbered = classes.into_iter().enumerate().flat_map(|(number, class)| {
            class
                .into_iter()
                .filter(is_kept)
                .map(move |form| (form, number))
        });
        Ok(Self {
            d: d.clone(),
            class_of: numbered.collect(),
        })
    }

    /// Requires one form, reduced or not, of each class.
    fn require_transversal(&self, found: &[Coefficients]) -> Checked {
        let mut numbers = Vec::new();
        for form in found {
            let [a, b, c] = form.clone();
            let reduced = match is_square(&self.d) {
                true => super::coefficients::reduced_split(form),
                false => forms::reduce(&Form::new(a, b, c)?)?
                    .0
                    .coefficients()
                    .clone(),
            };
            let why = format_args!("but {} is in none of the classes", reply::shown(form));
            require(self.class_of.contains_key(&reduced), why)?;
            numbers.push(self.class_of[&reduced]);
        }
        reply::distinct(numbers, "which has two forms of one class")?;
        reply::of_length(
            found.len(),
            HashSet::<&usize>::from_iter(self.class_of.values()).len(),
        )
    }
}

fn discriminant(line: &mut Line, q: &mut Sheet) -> Checked<BigInt> {
    let d = line.discriminant()?;
    q.either(d.is_negative(), ["D < 0", "D > 0"]);
    q.class_if(is_square(&d), CONVENTION);
    Ok(d)
}

fn all_genera(line: &mut Line, q: &mut Sheet) -> Checked {
    let d = discriminant(line, q)?;
    Order::new(d.clone())?;
    let (census, characters) = (Census::new(&d, true)?, characters(&q.facts, &d)?);
    q.either(characters.len() == 1, ["one genus", "several genera"]);
    q.any("genera", move |found, _| {
        let all = reply::list(found, |genus| {
            reply::list(genus, |form| reply::form(form, &d))
        })?;
        census.require_transversal(&all.concat())?;
        let mut genera = Vec::new();
        for genus in all {
            let of_form = |[a, b, c]: Coefficients| values(&characters, &Form::new(a, b, c)?);
            let mut found = genus
                .into_iter()
                .map(of_form)
                .collect::<Checked<Vec<_>>>()?;
            found.dedup();
            require(found.len() == 1, "but one of the lists is not of one genus")?;
            genera.extend(found);
        }
        reply::distinct(genera, "which splits a genus into two lists")
    });
    Ok(())
}

fn list(line: &mut Line, q: &mut Sheet) -> Checked {
    let d = discriminant(line, q)?;
    let census = Census::new(&d, line.has("primitive"))?;
    if line.has("classes") {
        q.any("forms", move |found, _| {
            census.require_transversal(&reply::list(found, |form| reply::form(form, &d))?)
        });
        return Ok(());
    }
    let mut right = Vec::from_iter(census.class_of.into_keys());
    right.sort();
    q.any("forms", move |found, _| {
        reply::same_items(
            &reply::list(found, reply::integers)?,
            &right,
            "one of the reduced forms",
        )
    });
    Ok(())
}

fn class_numbers(line: &mut Line, q: &mut Sheet) -> Checked {
    let d = discriminant(line, q)?;
    if d.is_positive() && is_square(&d) {
        q.all_are(
            &json!({"weak": null, "proper": d.sqrt().plain(), "general": null, "invertible": null}),
        );
        return Ok(());
    }
    let (order, facts) = (Order::new(d.clone())?, q.facts.clone());
    let d = Rc::new(d);
    let mut counted = |key, count: fn(&BigInt) -> quadorder_reference::Result<usize>| {
        let d = d.clone();
        q.will_be(key, move || Ok(count(&d)?.plain()));
    };
    counted("weak", roots::class_number);
    counted("proper", roots::oriented_class_number);
    counted("general", forms::gl2_class_number);
    q.will_be("invertible", move || {
        Ok(Group::new(&facts, &order)?.class_number().plain())
    });
    if d.is_negative() {
        q.will_be("hurwitz", move || -> Checked<Value> {
            let mut reduced = forms::classes(&d)?.concat();
            reduced.retain(|form| form.a().is_positive());
            Ok(genera::hurwitz(&reduced).into_raw().plain())
        });
    }
    Ok(())
}
