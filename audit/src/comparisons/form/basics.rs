//! The values, reduction and cycles of forms.

use num_bigint::BigInt;
use num_traits::Signed;
use quadorder::form::{self};
use quadorder::{ErrorKind, Integer};
use quadorder_reference::thorup::kvadr::{forms, method};
use quadorder_reference::thorup::{Form, Matrix2};
use serde_json::Value;

use super::inputs::{any_form, long_form, one_form, root, with_matrix};
use crate::comparisons::operands::{self, exact_ideal};
use crate::comparisons::support::{SIZES, round_trips, size, to_fast};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Plain, WIDTHS};

pub const KINDS: [&str; 5] = [
    "indefinite",
    "positive definite",
    "negative definite",
    "primitive",
    "imprimitive",
];

/// A comparison that must meet forms of every size and kind.
pub fn comparison(
    name: &'static str,
    generate: fn(&mut Source) -> Input,
    check: fn(&mut Case) -> Checked,
) -> Comparison {
    Comparison::new(name, generate, check)
        .requires(SIZES)
        .requires(KINDS)
}

pub fn comparisons() -> Vec<Comparison> {
    vec![
        comparison("form.values", with_matrix, values)
            .covers("Form::new Form::a Form::b Form::c Form::order Form::content Form::evaluate")
            .covers("Form::root Form::ideal Form::from_ideal Form::opposite Form::transform")
            .requires(["det T = 0", "error: SquareDiscriminant"])
            .pin(input![1, 3, 2]),
        Comparison::new("form.from_root", root, from_root)
            .covers("Form::from_root")
            .requires(["a root", "error: NotAnIdeal"]),
        comparison("form.reduce", any_form, reduce)
            .covers("Form::is_reduced Form::reduce")
            .requires(["reduced", "not reduced", "a = c", "|b| = |a|"])
            .requires(WIDTHS)
            .pin(input![-225, -743, -743])
            .cases(500),
        Comparison::new("form.reduce.long", long_form, reduce)
            .requires(KINDS[..3].to_vec())
            .cases(40),
        comparison("form.cycle", one_form, cycle)
            .covers("Form::cycle Form::weak_cycle")
            .requires(["odd period", "even period"])
            .requires(WIDTHS),
    ]
}

impl Plain for Form {
    fn plain(&self) -> Value {
        self.coefficients().plain()
    }
}

impl Plain for form::Form {
    fn plain(&self) -> Value {
        [self.a(), self.b(), self.c()].plain()
    }
}

/// Reads a form for both crates.
pub fn both_forms(case: &mut Case, names: [&'static str; 3]) -> Checked<(Form, form::Form)> {
    let [a, b, c] = case.integers(names);
    size(case, [&a, &b, &c]);
    let (form, fast) = case.both(
        Form::new(a.clone(), b.clone(), c.clone()),
        form::Form::new(a, b, c),
    )?;
    case.class(
        KINDS[if form.is_real() {
            0
        } else {
            1 + usize::from(form.a().is_negative())
        }],
    );
    case.either(form.is_primitive(), [KINDS[3], KINDS[4]]);
    Ok((form, fast))
}

pub const FIRST: [&str; 3] = ["a", "b", "c"];
pub const SECOND: [&str; 3] = ["A", "B", "C"];

pub fn matrix_from_fast([[a, b], [c, d]]: &[[Integer; 2]; 2]) -> Matrix2 {
    Matrix2::new(a, b, c, d)
}

fn values(case: &mut Case) -> Checked {
    let (form, fast) = both_forms(case, FIRST)?;
    case.same("the form", &form, &fast)?;
    case.same(
        "D and the content",
        (form.discriminant(), form.content()),
        (fast.order().discriminant(), fast.content()),
    )?;
    case.same("the root", form.eta(), fast.root())?;
    case.same("the opposite", forms::opposite(&form), fast.opposite())?;
    round_trips(case, &fast)?;
    let module = method::ideal(&form).module();
    case.holds(
        "the ideal is [a, ξ]",
        *exact_ideal(&fast.ideal())?.module() == module,
    )?;
    let multiple = fast
        .ideal()
        .scale(&quadorder::Number::new(fast.order(), 3, 0, 2)?)?;
    let back = form::Form::from_ideal(&multiple);
    case.holds(
        "the form of an ideal has that ideal",
        back.a().is_positive() && back.ideal() == fast.ideal(),
    )?;
    case.same(
        "its D",
        form.discriminant(),
        back.b() * back.b() - back.a() * back.c() * 4,
    )?;

    let t = Matrix2 {
        entries: case.integers(["t11", "t12", "t21", "t22"]),
    };
    let [p, q, r, s] = t.entries.each_ref().map(to_fast);
    case.same(
        "F(t11, t21)",
        form.value(&t.column(0)),
        fast.evaluate(&p, &r),
    )?;
    case.class_if(t.det() == BigInt::ZERO, "det T = 0");
    let (image, found) = case.both(
        forms::transformed(&form, &t),
        fast.transform(&[[p, q], [r, s]]),
    )?;
    case.same(
        "the transform and its D",
        (&image, image.discriminant()),
        (&found, found.order().discriminant()),
    )
}

fn from_root(case: &mut Case) -> Checked {
    let orders = operands::order(case)?;
    let (tau, fast) = operands::number(case, &orders, ["x", "y", "z"])?;
    let reference = forms::with_root(&Form::principal(tau.radicand().clone())?, &tau);
    let (form, found) = case.both(
        reference.map_err(|_| ErrorKind::NotAnIdeal),
        form::Form::from_root(&fast),
    )?;
    case.class("a root");
    case.same("the form", form, found)
}

fn reduce(case: &mut Case) -> Checked {
    let (form, fast) = both_forms(case, FIRST)?;
    case.either(forms::is_reduced(&form), ["reduced", "not reduced"]);
    case.same(
        "whether it is reduced",
        forms::is_reduced(&form),
        fast.is_reduced(),
    )?;
    let (reduced, _) = forms::reduce(&form)?;
    case.class_if(reduced.a() == reduced.c(), "a = c");
    case.class_if(reduced.a().abs() == reduced.b().abs(), "|b| = |a|");
    case.each_width(|case, budget| {
        let (found, t) = fast.reduce(budget)?;
        let t = matrix_from_fast(&t);
        case.same(
            "the reduced form",
            (&reduced, true),
            (&found, found.is_reduced()),
        )?;
        case.same(
            "the transform by T, and det T",
            (&reduced, 1),
            (forms::transformed(&form, &t)?, t.det()),
        )
    })
}

fn cycle(case: &mut Case) -> Checked {
    let (form, fast) = both_forms(case, FIRST)?;
    let (proper, weak) = (forms::cycle(&form, false)?, forms::cycle(&form, true)?);
    if form.is_real() {
        case.either(weak.len() % 2 == 1, ["odd period", "even period"]);
    }
    case.each_width(|case, budget| {
        let most = weak.len() + 1;
        let found: Result<Vec<_>, _> = fast.cycle(budget)?.take(most).collect();
        case.same("the cycle", &proper, found?)?;
        let found: Result<Vec<_>, _> = fast.weak_cycle(budget)?.take(most).collect();
        case.same("the weak cycle", &weak, found?)
    })
}
