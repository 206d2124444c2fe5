//! Oriented lattices and ideals, the reduced forms, and Thorup's class numbers.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use quadorder::form;
use quadorder::{Budget, ErrorKind, Number, Order};
use quadorder_reference::integers::gcd;
use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::beyond::genera;
use quadorder_reference::thorup::brk::lattices::Lattice;
use quadorder_reference::thorup::kvadr::{forms, ideals, method, roots};

use super::basics::{FIRST, both_forms};
use super::inputs::{of_discriminant, walkable};
use crate::comparisons::operands::{
    self, CONDUCTOR, Orders, RESIDUE, SIGN_OF_D, exact_ideal, exact_number,
};
use crate::comparisons::support::{in_reach, round_trips};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires(SIGN_OF_D)
            .requires(RESIDUE)
    };
    let small: fn(&mut Source) -> Input = |source| input![source.small_discriminant(3000)];
    vec![
        comparison("lattice.basis", basis_and_factor, basis)
            .covers("Lattice::new Lattice::basis Lattice::root Lattice::opposite Lattice::scale Lattice::ideal")
            .requires(["an ideal", "error: NotAnIdeal", "error: InvalidArgument", "error: DifferentOrders"]),
        comparison("lattice.similarity", two_bases, similarity)
            .covers("Lattice::index Lattice::similarity")
            .requires(["index > 0", "index < 0", "not inside", "similar", "not similar"]),
        Comparison::new("lattice.of_form", form_of_any_size, of_form)
            .covers("Form::lattice")
            .requires(["indefinite", "negative definite", "imprimitive"])
            .cases(100),
        comparison("lattice.oriented_ideals", order_and_index, oriented_ideals)
            .covers("form::oriented_ideals")
            .requires(["none", "d > 1", "k < 0", "k shares a prime with D", "error: ZeroNorm"])
            .pin(input![52, -12])
            .pin(input![52, 0])
            .cases(300),
        comparison("form.reduced_forms", small, reduced_forms)
            .covers("form::reduced_forms")
            .requires(CONDUCTOR)
            .cases(100),
        comparison("form.class_numbers", small, class_numbers)
            .covers("form::class_numbers ClassNumbers::weak ClassNumbers::proper")
            .covers("ClassNumbers::general ClassNumbers::invertible ClassNumbers::proof")
            .covers("ClassNumbers::hurwitz")
            .requires(CONDUCTOR)
            .requires(["h⁺ = h", "h⁺ = 2h", "h < h⁺ < 2h", "h′ < h⁺"])
            .pin(input![52])
            .pin(input![-24])
            .pin(input![45])
            .pin(input![-12])
            .pin(input![-16])
            .cases(100),
    ]
}

/// λ times the basis (ξ, a) of a form's ideal, for λ = (x + y√D)/z.
fn ideal_basis(d: &BigInt, [a, b, _]: &[BigInt; 3], [x, y, z]: &[BigInt; 3]) -> [BigInt; 6] {
    [y * d - b * x, x - b * y, z * 2, a * x, a * y, z.clone()]
}

fn basis_and_factor(source: &mut Source) -> Input {
    let d = source.discriminant(200);
    let basis = match source.one_in(2) {
        true => ideal_basis(&d, &of_discriminant(source, &d, 1), &source.element(60)).to_vec(),
        false => [source.element(100), source.element(100)].concat(),
    };
    input![d].and(basis).and(source.element(100))
}

fn two_bases(source: &mut Source) -> Input {
    // A conductor leaves room for lattices that are not ideals, and for ideals without inverse.
    let (d, f) = (walkable(source), source.pick(&[1u8, 1, 1, 2]));
    let first = of_discriminant(source, &d, 1);
    let mut second = if source.one_in(2) {
        first.clone()
    } else {
        of_discriminant(source, &d, 1)
    };
    second[0] *= source.pick(&[1, 1, -1, 2]);
    let lambda = [
        source.nonzero(30),
        source.integer(30),
        source.pick(&[1, 1, 1, 3]).into(),
    ];
    let bases = [
        ideal_basis(&d, &first, &[1, 0, 1].map(BigInt::from)),
        ideal_basis(&d, &second, &lambda),
    ]
    .concat();
    // With D f² under the root, (x + y√D)/z is (fx + y√(Df²))/fz.
    input![d * f * f].and(
        bases
            .into_iter()
            .zip([f, 1, f].into_iter().cycle())
            .map(|(n, scale)| n * scale),
    )
}

fn form_of_any_size(source: &mut Source) -> Input {
    input![
        source.nonzero(200),
        source.integer(200),
        source.nonzero(200)
    ]
}

fn order_and_index(source: &mut Source) -> Input {
    let d = if source.one_in(3) {
        source.discriminant(200)
    } else {
        source.small_discriminant(500)
    };
    input![
        d,
        source.signed(30) * source.pick(&[1, 2, 4, 8, 9, 12, 25, 27, 32, 36])
    ]
}

fn lattices(case: &mut Case, orders: &Orders) -> Checked<(Lattice, form::Lattice)> {
    let tau = operands::number(case, orders, ["x of τ", "y of τ", "z of τ"])?;
    let omega = operands::number(case, orders, ["x of ω", "y of ω", "z of ω"])?;
    case.both(
        Lattice::new(tau.0, omega.0),
        form::Lattice::new(&tau.1, &omega.1),
    )
}

/// A lattice of the fast crate, on the same basis, for the reference to compute with.
pub fn exact_lattice(fast: &form::Lattice) -> Checked<Lattice> {
    let [tau, omega] = fast.basis();
    Ok(Lattice::new(exact_number(tau)?, exact_number(omega)?)?)
}

fn xi_of(lattice: &Lattice) -> Checked<quadorder_reference::Number> {
    let d = lattice.basis()[0].radicand().clone();
    Ok(Form::principal(d)?.xi().clone())
}

/// Requires a lattice to be this one, with its orientation, and on the basis d(ξ − t, s).
fn same_lattice(case: &Case, what: &str, reference: &Lattice, fast: &form::Lattice) -> Checked {
    let found = exact_lattice(fast)?;
    case.holds(format!("{what} is {fast}"), found == *reference)?;
    let [tau, omega] = found.basis();
    let xi = xi_of(reference)?;
    let d = tau.y() / xi.y();
    let dt = xi * &d - tau;
    case.holds(
        format!("{fast} is canonical"),
        d.is_positive() && omega.y().is_zero() && dt >= 0 && dt < omega.abs(),
    )?;
    case.same("the root", tau / omega, fast.root())
}

fn basis(case: &mut Case) -> Checked {
    let orders = operands::order(case)?;
    let (lattice, fast) = lattices(case, &orders)?;
    same_lattice(case, "the lattice", &lattice, &fast)?;
    same_lattice(case, "the opposite", &lattice.opposite(), &fast.opposite())?;
    round_trips(case, &fast)?;
    let (module, xi) = (lattice.module(), xi_of(&lattice)?);
    if module.includes(&module.scale(&xi)) {
        case.class("an ideal");
        case.holds(
            "the ideal is the module",
            *exact_ideal(&fast.ideal()?)?.module() == module,
        )?;
    } else {
        case.refuses(ErrorKind::NotAnIdeal, fast.ideal())?;
    }
    let other = Order::new(xi.radicand() * 4)?;
    let (one, root) = (Number::new(&other, 1, 0, 1)?, Number::new(&other, 0, 1, 1)?);
    let stranger = form::Lattice::new(&root, &one)?;
    case.refuses(
        ErrorKind::DifferentOrders,
        form::Lattice::new(&fast.basis()[0], &one),
    )?;
    case.refuses(ErrorKind::DifferentOrders, fast.scale(&root))?;
    case.refuses(ErrorKind::DifferentOrders, fast.index(&stranger))?;
    case.refuses(
        ErrorKind::DifferentOrders,
        fast.similarity(&stranger, &Budget::default()),
    )?;

    let (lambda, fast_lambda) = operands::number(case, &orders, ["x of λ", "y of λ", "z of λ"])?;
    let (multiple, found) = case.both(lattice.scale(&lambda), fast.scale(&fast_lambda))?;
    same_lattice(case, "the multiple", &multiple, &found)
}

fn similarity(case: &mut Case) -> Checked {
    let orders = operands::order(case)?;
    let ((first, fast), (second, fast_second)) =
        (lattices(case, &orders)?, lattices(case, &orders)?);
    let index = first.index(&second);
    case.class(index.as_ref().map_or("not inside", |n| {
        if n.is_positive() {
            "index > 0"
        } else {
            "index < 0"
        }
    }));
    case.same("the index", index, fast.index(&fast_second)?)?;
    case.same(
        "whether they are equal",
        first == second,
        fast == fast_second,
    )?;
    let similar = first.factor_to(&second)?.is_some();
    case.either(similar, ["similar", "not similar"]);
    let lambda = fast.similarity(&fast_second, &Budget::default())?;
    case.same("whether they are similar", similar, lambda.is_some())?;
    lambda.map_or(Ok(()), |lambda| {
        case.holds(
            format!("λ = {lambda}"),
            first.scale(&exact_number(&lambda)?)? == second,
        )
    })
}

fn of_form(case: &mut Case) -> Checked {
    let (form, fast) = both_forms(case, FIRST)?;
    same_lattice(case, "the lattice", &method::ideal(&form), &fast.lattice())
}

/// Reads D, as the principal form of the reference and the order of the fast crate.
fn ring(case: &mut Case) -> Checked<(Form, Order)> {
    let (_, order) = operands::order(case)?;
    Ok((Form::principal(order.discriminant())?, order))
}

fn oriented_ideals(case: &mut Case) -> Checked {
    let ((form, order), k) = (ring(case)?, case.integer("k"));
    let reference = in_reach(ideals::of_index(&form, &k))?;
    let (reference, fast) = case.both(
        reference,
        form::oriented_ideals(&order, &k.clone().into(), &Budget::default()),
    )?;
    case.class_if(reference.is_empty(), "none");
    case.class_if(reference.iter().any(|ideal| ideal.d.bits() > 1), "d > 1");
    case.class_if(k.is_negative(), "k < 0");
    case.class_if(
        gcd(&k, form.discriminant()).bits() > 1,
        "k shares a prime with D",
    );
    let bases = reference
        .iter()
        .map(|ideal| Ok(ideal.lattice(&form)?.basis().clone()));
    case.same(
        "the ideals",
        bases.collect::<Checked<Vec<_>>>()?,
        fast.iter().map(form::Lattice::basis).collect::<Vec<_>>(),
    )
}

fn reduced_forms(case: &mut Case) -> Checked {
    let (form, order) = ring(case)?;
    let reduced = roots::reduced(&form)?
        .into_iter()
        .map(|root| forms::with_root(&form, &root.value(&form)));
    let mut reduced = reduced.collect::<Result<Vec<_>, _>>()?;
    reduced.sort_by_key(|form| (form.b().abs(), form.a().clone(), form.b().clone()));
    case.same(
        "the forms",
        reduced,
        form::reduced_forms(&order, &Budget::default())?.collect::<Vec<_>>(),
    )
}

fn class_numbers(case: &mut Case) -> Checked {
    let (form, order) = ring(case)?;
    let (classes, d) = (roots::classes(&form, false)?, form.discriminant());
    let (weak, proper, general) = (
        classes.len(),
        roots::oriented_class_number(d)?,
        forms::gl2_class_number(d)?,
    );
    let first = |class: &Vec<_>| forms::with_root(&form, &class[0]);
    let firsts: Vec<_> = classes.iter().map(first).collect::<Result<_, _>>()?;
    let invertible = firsts.iter().filter(|form| form.is_primitive());
    case.class(if proper == weak {
        "h⁺ = h"
    } else if proper == 2 * weak {
        "h⁺ = 2h"
    } else {
        "h < h⁺ < 2h"
    });
    case.class_if(general < proper, "h′ < h⁺");
    let fast = form::class_numbers(&order, &Budget::default())?;
    let hurwitz = genera::hurwitz(&firsts);
    let fraction = (!form.is_real()).then(|| [hurwitz.numer(), hurwitz.denom()]);
    case.same("the Hurwitz class number", fraction, fast.hurwitz())?;
    case.holds(
        "the numbers are unconditional",
        fast.proof() == quadorder::Proof::Unconditional,
    )?;
    case.same(
        "h, h⁺, h′ and the usual class number",
        [weak, proper, general, invertible.count()],
        [
            fast.weak(),
            fast.proper(),
            fast.general(),
            fast.invertible(),
        ],
    )
}
