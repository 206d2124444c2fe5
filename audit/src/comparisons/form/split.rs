//! Forms of square discriminant, whose reductions are checked by their matrices.

use num_bigint::BigInt;
use num_traits::{One, Zero};
use quadorder::form::{Relation, SplitForm};
use quadorder::{Budget, ErrorKind};
use quadorder_reference::integers::{gcd, is_square};
use quadorder_reference::thorup::Matrix2;
use quadorder_reference::thorup::beyond::powers::Coefficients;
use quadorder_reference::thorup::beyond::split::{is_reduced, transformed};

use super::basics::{FIRST, SECOND, matrix_from_fast};
use super::equivalence::check_witness;
use super::inputs::special;
use crate::comparisons::support::{SIZES, round_trips, size};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("form.split", two_forms, split)
            .covers("SplitForm::new SplitForm::a SplitForm::b SplitForm::c SplitForm::discriminant")
            .covers("SplitForm::content SplitForm::is_reduced SplitForm::reduce")
            .covers("SplitForm::linear_factors SplitForm::equivalence")
            .requires(SIZES)
            .requires([
                "D = 0",
                "a = 0",
                "c = 0",
                "reduced",
                "error: InvalidArgument",
            ])
            .requires(["proper", "improper alone", "weak alone", "unrelated"])
            .pin(input![0, 0, 0, 0, 0, 0])
            .pin(input![1, 1, 1])
            .cases(400),
        Comparison::new(
            "form.split.list",
            |source| input![source.signed(40).pow(2) + source.pick(&[0, 0, 0, -1])],
            list,
        )
        .covers("SplitForm::reduced_forms")
        .requires(["a square", "error: InvalidArgument"])
        .pin(input![100])
        .pin(input![0])
        .cases(20),
    ]
}

fn two_forms(source: &mut Source) -> Input {
    let bits = source.pick(&[2, 4, 4, 50, 200]);
    let [p, q, r, s] = [(); 4].map(|()| source.integer(bits));
    let first = [&p * &r, &p * &s + &q * &r, &q * &s];
    let (outer, middle) = (source.sign(), source.sign());
    let second = match source.one_in(4) {
        true => [source.integer(bits), p * s - q * r, BigInt::zero()],
        false => [&first[0] * outer, &first[1] * middle, &first[2] * outer],
    };
    input![]
        .and(first)
        .and(transformed(&second, &special(source)))
}

fn coefficients(form: &SplitForm) -> Coefficients {
    [form.a(), form.b(), form.c()].map(BigInt::from)
}

/// The reduced form of the class, once the reference has checked the way to it.
fn reduced(case: &Case, form: &Coefficients) -> Checked<Coefficients> {
    let [a, b, c] = form;
    let (found, t) = SplitForm::new(a, b, c)?.reduce(&Budget::default())?;
    let (found, t) = (coefficients(&found), matrix_from_fast(&t));
    case.same(
        "the transform by T, and det T",
        (transformed(form, &t), t.det()),
        (&found, 1),
    )?;
    case.holds(format!("{found:?} is reduced"), is_reduced(&found))?;
    case.holds(
        "a reduced form stays",
        !is_reduced(form) || t == Matrix2::identity(),
    )?;
    Ok(found)
}

fn read(case: &mut Case, names: [&'static str; 3]) -> Checked<(Coefficients, SplitForm)> {
    let form = case.integers(names);
    let [a, b, c] = &form;
    let d: BigInt = b * b - a * c * 4;
    let fast = case.unless(
        &[(!is_square(&d), ErrorKind::InvalidArgument)],
        SplitForm::new(a, b, c),
    )?;
    size(case, &form);
    for (value, class) in [(&d, "D = 0"), (a, "a = 0"), (c, "c = 0")] {
        case.class_if(value.is_zero(), class);
    }
    case.class_if(is_reduced(&form), "reduced");
    case.same("the form", &form, coefficients(&fast))?;
    case.same(
        "D and the content",
        (d, gcd(&gcd(a, b), c)),
        (fast.discriminant(), fast.content()),
    )?;
    case.same(
        "whether it is reduced",
        is_reduced(&form),
        fast.is_reduced(),
    )?;
    round_trips(case, &fast)?;
    let [p, q, r, s] = matrix_from_fast(&fast.linear_factors(&Budget::default())?).entries;
    case.holds("the first factor is primitive", gcd(&p, &q).is_one())?;
    case.same(
        "the product of the factors",
        &form,
        [&p * &r, p * &s + &q * r, q * s],
    )?;
    Ok((form, fast))
}

fn split(case: &mut Case) -> Checked {
    let ((form, fast), (other, fast_other)) = (read(case, FIRST)?, read(case, SECOND)?);
    let (class, [a, b, c]) = (reduced(case, &form)?, other.clone());
    let proper = class == reduced(case, &other)?;
    let improper = class == reduced(case, &[a.clone(), -&b, c.clone()])?;
    let weak = proper || class == reduced(case, &[-a, b, -c])?;
    case.class(match (proper, improper, weak) {
        (true, ..) => "proper",
        (_, true, _) => "improper alone",
        (_, _, true) => "weak alone",
        _ => "unrelated",
    });
    for relation in [
        Relation::Proper,
        Relation::Improper,
        Relation::General,
        Relation::Weak,
    ] {
        let witness = fast.equivalence(&fast_other, relation, &Budget::default())?;
        check_witness(
            case,
            [&form, &other],
            [proper, improper, weak],
            relation,
            witness,
        )?;
    }
    Ok(())
}

fn list(case: &mut Case) -> Checked {
    let d = case.small("D", -10_000..=10_000)?;
    let faults = [(d == 0 || !is_square(&d.into()), ErrorKind::InvalidArgument)];
    let found = case.unless(
        &faults,
        SplitForm::reduced_forms(&d.into(), &Budget::default()),
    )?;
    case.class("a square");
    let candidates = (-d..=d).map(|a| [a, d.isqrt(), 0].map(BigInt::from));
    let found = Vec::from_iter(found.map(|form| coefficients(&form)));
    case.same(
        "the forms",
        Vec::from_iter(candidates.filter(is_reduced)),
        found,
    )
}
