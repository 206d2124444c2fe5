//! Equivalence of forms, automorphs and composition.

use num_traits::{One, Signed};
use quadorder::form::Relation;
use quadorder::{Budget, ErrorKind, Integer};
use quadorder_reference::integers::gcd;
use quadorder_reference::thorup::beyond::{composition, split};
use quadorder_reference::thorup::kvadr::{forms, pell, solutions};
use quadorder_reference::thorup::{Form, Matrix2};

use super::basics::{FIRST, SECOND, both_forms, comparison, matrix_from_fast};
use super::inputs::{Coefficients, one_form, two_forms, two_large_forms};
use crate::input;
use crate::tester::{Case, Checked, Comparison, METHODS};

pub fn comparisons() -> Vec<Comparison> {
    vec![
        comparison("form.equivalence", two_forms, equivalence)
            .covers("Form::is_equivalent Form::equivalence")
            .requires([
                "proper alone",
                "improper alone",
                "proper and improper",
                "weak alone",
                "unrelated",
            ])
            .requires(["different discriminants"])
            .requires(METHODS)
            .pin(input![3, 4, -2, -2, 4, 3])
            .pin(input![-2, 4, 3, 3, 4, -2]),
        comparison("form.automorph", one_form, automorph)
            .covers("Form::automorph")
            .requires(["order 4", "order 6", "unit of norm −1"])
            .pin(input![2, 2, 1])
            .pin(input![-2, -2, -2]),
        comparison("form.compose", two_large_forms, compose)
            .covers("Form::compose")
            .requires([
                "gcd(a, A) > 1",
                "a square",
                "error: DifferentOrders",
                "error: NotPrimitive",
            ])
            .cases(400),
    ]
}

fn equivalence(case: &mut Case) -> Checked {
    let ((form, fast), (other, fast_other)) = (both_forms(case, FIRST)?, both_forms(case, SECOND)?);
    let proper = forms::similarity(&form, &other)?.is_some();
    let improper = forms::improper_equivalence(&form, &other)?.is_some();
    let weak = forms::weak_similarity(&form, &other)?.is_some();
    case.class(match (proper, improper, weak) {
        _ if form.discriminant() != other.discriminant() => "different discriminants",
        (true, true, _) => "proper and improper",
        (true, false, _) => "proper alone",
        (false, true, _) => "improper alone",
        (false, false, true) => "weak alone",
        (false, false, false) => "unrelated",
    });
    let check = |case: &Case, relation, budget: &Budget| {
        let witness = fast.equivalence(&fast_other, relation, budget)?;
        let answer = fast.is_equivalent(&fast_other, relation, budget)?;
        case.same("is_equivalent", witness.is_some(), answer)?;
        let forms = [&form, &other].map(Form::coefficients);
        check_witness(case, forms, [proper, improper, weak], relation, witness)
    };
    for relation in [Relation::Improper, Relation::General, Relation::Weak] {
        check(case, relation, &Budget::default())?;
    }
    each_feasible_method(case, &form, |case, budget| {
        check(case, Relation::Proper, budget)
    })
}

/// Requires a witness just if the relation holds, with determinant 1 where there is a choice.
pub fn check_witness(
    case: &Case,
    [form, other]: [&Coefficients; 2],
    [proper, improper, weak]: [bool; 3],
    relation: Relation,
    witness: Option<[[Integer; 2]; 2]>,
) -> Checked {
    let related = match relation {
        Relation::Proper => proper,
        Relation::Improper => improper,
        Relation::General => proper || improper,
        _ => weak,
    };
    case.same(
        format!("whether {relation:?} holds"),
        related,
        witness.is_some(),
    )?;
    let Some(t) = witness.as_ref().map(matrix_from_fast) else {
        return Ok(());
    };
    let is_proper = proper && relation != Relation::Improper;
    let det = if is_proper { 1 } else { -1 };
    let sign = if relation == Relation::Weak { det } else { 1 };
    let image = split::transformed(form, &t).map(|n| n * sign);
    let what = format!("the {relation:?} transform by {t}, and its det");
    case.same(what, (other, det), (image, t.det()))
}

/// Runs a check at every width and, where D is small enough for all of them, with every method.
pub fn each_feasible_method(
    case: &mut Case,
    form: &Form,
    check: impl FnMut(&mut Case, &Budget) -> Checked,
) -> Checked {
    if form.is_real() && form.discriminant().bits() <= 32 {
        case.each_method(check)
    } else {
        case.each_width(check)
    }
}

/// The automorph that [`form::Form::automorph`] is to give: the action of the least unit of norm 1.
pub fn generating_automorph(form: &Form) -> Checked<Matrix2> {
    let primitive = form.primitive_part();
    let unit = if form.is_real() {
        pell::positive_unit(&primitive)?.conjugate()
    } else {
        let upper = pell::roots_of_unity(&primitive)
            .into_iter()
            .filter(|unit| unit.y().is_positive());
        upper
            .max_by_key(|unit| unit.x().clone())
            .unwrap_or(primitive.xi().constant(-1))
    };
    Ok(solutions::action(&primitive, &unit).expect("I* is stable under units"))
}

fn automorph(case: &mut Case) -> Checked {
    let (form, fast) = both_forms(case, FIRST)?;
    let (expected, primitive) = (generating_automorph(&form)?, form.primitive_part());
    case.class(format!("order {}", pell::roots_of_unity(&primitive).len()));
    case.class_if(
        form.is_real() && pell::fundamental_unit(&primitive)?.norm().is_negative(),
        "unit of norm −1",
    );
    case.same(
        "the transform",
        &form,
        forms::transformed(&form, &expected)?,
    )?;
    case.same(
        "the automorph",
        expected.entries,
        fast.automorph(&Budget::default())?.concat(),
    )
}

/// The fast crate's composite, unless the forms have none.
pub fn composable<T>(
    case: &mut Case,
    form: &Form,
    other: &Form,
    found: quadorder::Result<T>,
) -> Checked<T> {
    let is_mixed = form.discriminant() != other.discriminant();
    let is_imprimitive = !form.is_primitive() || !other.is_primitive();
    let faults = [
        (is_mixed, ErrorKind::DifferentOrders),
        (is_imprimitive, ErrorKind::NotPrimitive),
    ];
    let found = case.unless(&faults, found)?;
    case.class_if(!gcd(form.a(), other.a()).is_one(), "gcd(a, A) > 1");
    Ok(found)
}

fn compose(case: &mut Case) -> Checked {
    let ((form, fast), (other, fast_other)) = (both_forms(case, FIRST)?, both_forms(case, SECOND)?);
    let found = composable(case, &form, &other, fast.compose(&fast_other))?;
    case.class_if(form == other, "a square");
    let product = composition::compose(&form, &other)?;
    // Translate b into (−|a|, |a|].
    let a = product.a();
    let shift =
        num_integer::Integer::div_floor(&(a.abs() - product.b()), &(a.abs() * 2)) * a.signum();
    case.same(
        "the composite",
        forms::transformed(&product, &Matrix2::new(1, shift, 0, 1))?,
        found,
    )
}
