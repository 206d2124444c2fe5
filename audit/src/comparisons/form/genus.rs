//! Genera, lists of classes, and the primes that a form represents.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{One, Signed};
use quadorder::{Budget, ErrorKind, Limit, form};
use quadorder_reference::integers::divides;
use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::beyond::arithmetic::{is_probable_prime, kronecker};
use quadorder_reference::thorup::beyond::genera;
use quadorder_reference::thorup::kvadr::forms;

use super::basics::{FIRST, KINDS, both_forms};
use super::equivalence::each_feasible_method;
use super::inputs::{of_discriminant, walkable_form};
use crate::comparisons::operands::{self, CONDUCTOR, RESIDUE, SIGN_OF_D};
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, METHODS};

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("form.genus", form_of_factorable_discriminant, genus)
            .covers("Form::genus")
            .requires(KINDS)
            .requires([
                "e = -4",
                "e = 8",
                "e = -8",
                "e from 2^64",
                "a value −1",
                "error: NotPrimitive",
            ]),
        Comparison::new(
            "form.genera",
            |source| input![source.small_discriminant(500)],
            classes_and_genera,
        )
        .covers("form::genera form::proper_classes")
        .requires([SIGN_OF_D, RESIDUE, CONDUCTOR].concat())
        .requires(["several genera", "several classes in a genus"])
        .cases(60),
        Comparison::new(
            "form.represented_primes",
            form_and_bound,
            represented_primes,
        )
        .covers("Form::represented_primes")
        .requires(KINDS)
        .requires(METHODS)
        .requires(["some", "none", "the content", "a prime of D"])
        .pin(input![1, 1, 1, 40])
        .pin(input![3, 0, -6, 3])
        .cases(80),
        Comparison::new(
            "form.reduced_forms.large",
            discriminant_and_middle,
            forms_with_middle,
        )
        .requires(SIGN_OF_D)
        .requires(["b from 2^16", "some"])
        .cases(12),
    ]
}

fn form_of_factorable_discriminant(source: &mut Source) -> Input {
    let mersenne: BigInt = (BigInt::one() << source.pick(&[1, 1, 31, 61, 89, 127])) - 1;
    let d: BigInt = source.small_discriminant(100_000) * mersenne * source.pick(&[4, 4, 8, 16, -1]);
    let d = if discriminant_from(d.clone()) == d {
        d
    } else {
        source.small_discriminant(100_000)
    };
    let content = if source.one_in(10) { 2 } else { 1 };
    input![].and(of_discriminant(source, &d, content))
}

fn form_and_bound(source: &mut Source) -> Input {
    input![]
        .and(walkable_form(source))
        .and([source.range(0..=80) as i64 - 2])
}

fn discriminant_and_middle(source: &mut Source) -> Input {
    let bits = source.range(24..=35);
    let d = discriminant_from(source.exact_bits(bits) * source.sign());
    let last = if d.is_positive() {
        d.sqrt()
    } else {
        (-&d / 3u8).sqrt()
    };
    input![
        d,
        last * source.pick(&[8u8, 7, 6, 3, 1]) / 8u8 - source.range(0..=40)
    ]
}

/// The reference takes the primes from the answer, and checks that they are all of D's.
fn genus(case: &mut Case) -> Checked {
    let (form, fast) = both_forms(case, FIRST)?;
    let faults = [(!form.is_primitive(), ErrorKind::NotPrimitive)];
    let found = case.unless(&faults, fast.genus(&Budget::default()))?;
    let names = found.iter().map(|(e, _)| BigInt::from(e).abs());
    let primes = Vec::from_iter(names.filter(|p| p.bit(0)).collect::<BTreeSet<_>>());
    let mut rest = form.discriminant().abs();
    for p in &primes {
        case.holds(
            format!("{p} is a prime of D"),
            is_probable_prime(p) && divides(p, &rest),
        )?;
        while divides(p, &rest) {
            rest /= p;
        }
    }
    case.holds(
        "D has no other odd prime",
        rest.magnitude().count_ones() == 1,
    )?;
    let mut expected = Vec::new();
    for e in genera::characters(form.discriminant(), &primes) {
        let value = kronecker(&e, &genera::value_prime_to(&form, &e)?);
        case.class_if(!e.bit(0), &format!("e = {e}"));
        case.class_if(e.bits() > 64, "e from 2^64");
        case.class_if(value < 0, "a value −1");
        expected.push((e, value));
    }
    case.same("the characters and their values", expected, found)
}

fn classes_and_genera(case: &mut Case) -> Checked {
    let (slow, order) = operands::order(case)?;
    let key = |form: &Form| (form.b().abs(), form.a().clone(), form.b().clone());
    let cycles = forms::classes(slow.discriminant())?.into_iter();
    let firsts = cycles.filter_map(|cycle| cycle.into_iter().min_by_key(key));
    let mut classes = Vec::from_iter(firsts.filter(|form| form.a().is_positive()));
    classes.sort_by_key(key);
    case.same(
        "the classes",
        &classes,
        form::proper_classes(&order, &Budget::default())?,
    )?;

    let principal = Form::principal(slow.discriminant().clone())?;
    let mut expected = vec![(genera::residues(&principal)?, Vec::new())];
    for form in classes.into_iter().filter(Form::is_primitive) {
        let residues = genera::residues(&form)?;
        match expected.iter_mut().find(|(known, _)| *known == residues) {
            Some((_, genus)) => genus.push(form),
            None => expected.push((residues, vec![form])),
        }
    }
    let expected = Vec::from_iter(expected.into_iter().map(|(_, genus)| genus));
    case.class_if(expected.len() > 1, "several genera");
    case.class_if(expected[0].len() > 1, "several classes in a genus");
    case.same(
        "the genera",
        expected,
        form::genera(&order, &Budget::default())?,
    )
}

fn represented_primes(case: &mut Case) -> Checked {
    let ((form, fast), bound) = (both_forms(case, FIRST)?, case.small("bound", -10..=3000)?);
    let primes = genera::represented_primes(&form, bound)?;
    case.either(primes.is_empty(), ["none", "some"]);
    case.class_if(primes.contains(&form.content()), "the content");
    case.class_if(
        primes.iter().any(|p| divides(p, form.discriminant())),
        "a prime of D",
    );
    each_feasible_method(case, &form, |case, budget| {
        case.same(
            "the primes",
            &primes,
            fast.represented_primes(&bound.into(), budget)?,
        )
    })
}

/// The stretch of a long list at a few values of |b|, sieved and not.
fn forms_with_middle(case: &mut Case) -> Checked {
    let ((slow, order), first) = (operands::order(case)?, case.small("b", 1..=1 << 19)?);
    let mut expected = Vec::new();
    for b in (first..first + 24).flat_map(|b| [-b, b]) {
        expected.extend(genera::reduced_with_middle(slow.discriminant(), &b.into())?);
    }
    expected.sort_by_key(|form| (form.b().abs(), form.a().clone(), form.b().clone()));
    case.class_if(first >= 1 << 16, "b from 2^16");
    case.class_if(!expected.is_empty(), "some");
    for budget in [
        Budget::default(),
        Budget::default().with_limit(Limit::Memory, 0),
    ] {
        let forms = form::reduced_forms(&order, &budget)?.skip_while(|form| form.b().abs() < first);
        let found = Vec::from_iter(forms.take_while(|form| form.b().abs() < first + 24));
        case.same("the forms", &expected, found)?;
    }
    Ok(())
}
