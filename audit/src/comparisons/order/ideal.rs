//! Fractional ideals, invertible or not, and their bases.

use num_bigint::BigInt;
use num_traits::{One, Zero};
use quadorder::{Budget, ErrorKind, Ideal, Number, Order};
use quadorder_reference::chatelet::{self, CanonicalForm};
use quadorder_reference::integers::bezout;
use quadorder_reference::{self as reference, coordinates};

pub use super::inputs::fractional;
use super::inputs::with_index;
use crate::comparisons::operands::*;
use crate::comparisons::support::{from_fast, round_trips, skip_if};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

const REDUCED: [&str; 2] = ["reduced", "not reduced"];
const INTEGRAL: [&str; 2] = ["integral", "not integral"];
const CONJUGATE: [&str; 2] = ["self-conjugate", "not self-conjugate"];
const MEMBER: [&str; 2] = ["contains α", "lacks α"];
const SPAN: [&str; 2] = ["the span is an ideal", "the span is no ideal"];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires([SIGN_OF_D, RESIDUE, CONDUCTOR].concat())
            .requires(edges("D", &[60, 122]))
    };
    vec![
        comparison("ideal.properties", ideal_and_number, properties)
            .covers("Ideal::new Ideal::order Ideal::factor Ideal::a Ideal::b Ideal::basis")
            .covers("Ideal::canonical_factor Ideal::representation Ideal::norm Ideal::conjugate")
            .covers("Ideal::is_primitive Ideal::is_invertible Ideal::is_integral Ideal::is_reduced")
            .covers("Ideal::is_self_conjugate Ideal::inverse")
            .covers("Ideal::contains Ideal::coordinates Ideal::scale Ideal::principal")
            .requires([SIGN_OF_A, INVERTIBILITY, NOT_AN_IDEAL].concat())
            .requires([REDUCED, INTEGRAL, CONJUGATE, MEMBER].concat())
            .requires(["error: NotPrimitive"])
            .cases(600),
        comparison("ideal.arithmetic", two_ideals, arithmetic)
            .requires(INVERTIBILITY)
            .requires([
                "neither is invertible",
                "a square",
                "error: DifferentOrders",
            ])
            .cases(800),
        comparison("ideal.bases", generators, bases)
            .covers("Ideal::generated_by Ideal::from_basis Ideal::is_basis Ideal::basis_change")
            .covers("Ideal::relations")
            .requires(SPAN)
            .requires(["free basis", "overabundant basis", "error: ZeroNorm"])
            .cases(300),
    ]
}

fn ideal_and_number(source: &mut Source) -> Input {
    let (d, f) = with_index(source);
    let [mut a, b, p, q] = fractional(source, &d, f);
    let alpha = if source.one_in(2) {
        source.element(100)
    } else {
        let (m, n) = (source.integer(70), source.integer(70));
        [
            (&a * m * 2 + &b * &n) * &p,
            n * &p,
            &q * source.pick(&[2, 2, 2, 4]),
        ]
    };
    if source.one_in(16) {
        a *= source.range(0..=2) * 5;
    }
    input![d * f * f, a, b, p, q].and(alpha)
}

fn properties(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (slow, fast) = fractional_ideal(case, &orders, ["a", "b", "p", "q"])?;
    let pair = slow.representation();
    same_ideal(case, "the ideal", &slow, &fast)?;
    same_ideal(
        case,
        "the canonical factor",
        &pair.ideal(),
        &fast.canonical_factor(),
    )?;
    same_ideal(case, "the conjugate", &slow.conjugate(), &fast.conjugate())?;
    case.same("the norm", slow.norm(), fast.norm())?;
    case.same("is_primitive", slow.is_primitive(), fast.is_primitive())?;
    case.either(slow.is_integral(), INTEGRAL);
    case.same("is_integral", slow.is_integral(), fast.is_integral())?;
    let double = CanonicalForm::of(&slow).is_self_conjugate();
    case.either(double, CONJUGATE);
    case.same("is_self_conjugate", double, fast.is_self_conjugate())?;
    round_trips(case, &fast)?;
    reducedness(case, &slow, &fast)?;
    let inverse = slow.inverse();
    case.same("is_invertible", inverse.is_ok(), fast.is_invertible())?;
    match inverse {
        Ok(inverse) => same_ideal(case, "the inverse", &inverse, &fast.inverse()?)?,
        Err(_) => case.refuses(ErrorKind::NotPrimitive, fast.inverse())?,
    }
    match slow.is_primitive() {
        true => case.same("the pair", (fast.a(), fast.b()), fast.representation()?)?,
        false => case.refuses(ErrorKind::NotPrimitive, fast.representation())?,
    }

    let (alpha, element) = number(case, &orders, ["x", "y", "z"])?;
    let [first, second] = fast.basis();
    let basis = [exact_number(&first)?, exact_number(&second)?];
    case.holds("the basis is one", chatelet::is_basis(&basis, &slow))?;
    let contained = slow.contains(&alpha);
    case.either(contained, MEMBER);
    case.same("contains", contained, fast.contains(&element)?)?;
    let expected = coordinates(&alpha, &basis).filter(|_| contained);
    let expected = expected.map(|pair| pair.map(|n| n.to_integer()));
    case.same("the coordinates", expected, fast.coordinates(&element)?)?;
    let (scaled, found) = case.both(slow.scale(&alpha), fast.scale(&element))?;
    same_ideal(case, "αI", &scaled, &found)?;
    let principal = reference::Ideal::principal(&orders.0, &alpha)?;
    same_ideal(case, "(α)", &principal, &Ideal::principal(&element)?)
}

fn reducedness(case: &mut Case, slow: &reference::Ideal, fast: &Ideal) -> Checked {
    let pair = slow.representation();
    let reduced = if slow.order().is_real() {
        pair.reduced_representation()?
    } else {
        let translates = [0, -1].map(|k| pair.translate(&k.into()));
        translates.into_iter().find(|r| r.is_reduced_imaginary())
    };
    case.either(reduced.is_some(), REDUCED);
    case.same("is_reduced", reduced.is_some(), fast.is_reduced())?;
    reduced.map_or(Ok(()), |pair| {
        case.same("the reduced pair", pair, (fast.a(), fast.b()))
    })
}

fn two_ideals(source: &mut Source) -> Input {
    let (d, f) = with_index(source);
    let first = fractional(source, &d, f);
    let mut second = fractional(source, &d, f);
    if source.one_in(4) {
        second[..2].clone_from_slice(&[first[0].clone(), &first[1] * source.sign()]);
    }
    input![d * f * f].and(first).and(second)
}

fn arithmetic(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (i, left) = fractional_ideal(case, &orders, ["a", "b", "p", "q"])?;
    let (j, right) = fractional_ideal(case, &orders, ["A", "B", "P", "Q"])?;
    let pairs = [&i, &j].map(reference::Ideal::representation);
    case.class_if(
        pairs.iter().all(|p| !p.is_primitive()),
        "neither is invertible",
    );
    case.class_if(pairs[0] == pairs[1], "a square");
    case.same("equality", i == j, left == right)?;
    same_ideal(case, "the sum", &i.sum(&j)?, &(&left + &right)?)?;
    same_ideal(case, "the product", &i.product(&j)?, &(&left * &right)?)?;
    let stranger = Order::new(orders.1.discriminant() * 4)?.principal();
    case.refuses(ErrorKind::DifferentOrders, &left + &stranger.ideal())?;
    case.refuses(ErrorKind::DifferentOrders, &left * &stranger.ideal())?;
    case.refuses(ErrorKind::DifferentOrders, left.scale(&stranger.root()))
}

/// Any numbers, or combinations of the basis of an ideal, which often span it.
fn generators(source: &mut Source) -> Input {
    let (d, f) = with_index(source);
    let [a, b, p, q] = fractional(source, &d, f);
    let (arbitrary, most) = (source.one_in(3), source.pick(&[1, 2, 2, 9]));
    let numbers = (0..source.pick(&[2, 2, 2, 3, 3, 4, 5, 1, 0])).flat_map(|_| {
        if arbitrary {
            return source.element(70);
        }
        let (m, n) = (source.signed(most), source.signed(most));
        [(&a * m * 2 + &b * n) * &p, &p * n, &q * 2]
    });
    input![&d * f * f].and(numbers)
}

fn bases(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (mut terms, mut numbers) = (Vec::new(), Vec::new());
    while case.remaining() > 0 {
        let (slow, fast) = number(case, &orders, ["x", "y", "z"])?;
        terms.push(slow);
        numbers.push(fast);
    }
    let (slow, fast) = &orders;
    let generated = reference::Ideal::from_generators(slow, &terms);
    let (generated, ideal) = case.both(generated, Ideal::generated_by(fast, &numbers))?;
    same_ideal(case, "the ideal generated", &generated, &ideal)?;
    let is_basis = chatelet::is_basis(&terms, &generated);
    case.either(is_basis, SPAN);
    case.same("is_basis", is_basis, ideal.is_basis(&numbers)?)?;
    let twice = ideal.scale(&Number::new(fast, 2, 0, 1)?)?;
    case.same("is_basis of 2I", false, twice.is_basis(&numbers)?)?;
    let foreign = Number::new(&quadorder::Order::new(fast.discriminant() * 4)?, 1, 0, 1)?;
    case.refuses(ErrorKind::DifferentOrders, ideal.is_basis(&[foreign]))?;
    let budget = Budget::default();
    relations(case, &terms, ideal.relations(&numbers, &budget)?)?;
    case.refuses(
        ErrorKind::InvalidArgument,
        twice.relations(&numbers, &budget),
    )?;
    let Ok(canonical) = CanonicalForm::from_basis(slow, &terms) else {
        return case.refuses(ErrorKind::NotAnIdeal, Ideal::from_basis(fast, &numbers));
    };
    let spanned = reference::Ideal::from_basis(slow, &canonical.basis())?;
    same_ideal(
        case,
        "the span",
        &spanned,
        &Ideal::from_basis(fast, &numbers)?,
    )?;
    case.either(terms.len() == 2, ["free basis", "overabundant basis"]);
    let from = [numbers[0].clone(), numbers[1].clone()];
    let to = ideal.basis();
    let exact = [exact_number(&to[0])?, exact_number(&to[1])?];
    let free = !terms[0].is_zero() && (&terms[1] / &terms[0]).to_rational().is_none();
    let change =
        free.then(|| chatelet::basis_change(&[terms[0].clone(), terms[1].clone()], &exact));
    match change.flatten() {
        Some(matrix) => case.same(
            "the change of basis",
            matrix,
            ideal.basis_change(&from, &to)?,
        ),
        None => case.refuses(ErrorKind::InvalidArgument, ideal.basis_change(&from, &to)),
    }
}

/// Any basis of the relations will do: the right number of them, each true, and saturated, that
/// is, with maximal minors that have no common factor.
fn relations(
    case: &Case,
    terms: &[reference::Number],
    found: Vec<Vec<quadorder::Integer>>,
) -> Checked {
    let found: Vec<_> = found.iter().map(|u| from_fast(u)).collect();
    case.same(
        "the number of relations",
        chatelet::relations(terms).len(),
        found.len(),
    )?;
    let holds =
        |u: &Vec<BigInt>| u.len() == terms.len() && chatelet::combination(u, terms).is_zero();
    case.holds("each relation gives 0", found.iter().all(holds))?;
    skip_if(terms.len() > 8)?;
    let choices = (0..1u32 << terms.len()).filter(|set| set.count_ones() as usize == found.len());
    let minors: Vec<_> = choices.map(|columns| minor(&found, columns)).collect();
    case.holds("the relations generate all", bezout(&minors).0.is_one())
}

/// The determinant of the rows, in the columns whose bits are set.
fn minor(rows: &[Vec<BigInt>], columns: u32) -> BigInt {
    let Some((first, rest)) = rows.split_first() else {
        return One::one();
    };
    let chosen = (0..first.len()).filter(|k| columns >> k & 1 == 1);
    let terms = chosen.map(|k| &first[k] * minor(rest, columns ^ (1 << k)));
    terms.rfold(Zero::zero(), |later: BigInt, term| term - later)
}
