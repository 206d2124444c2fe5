//! The homomorphism θ, its fibres, and the maps τ and σ between periods.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use quadorder::{Budget, ErrorKind, Ideal, Theta};
use quadorder_reference::integers::prime_factors;
use quadorder_reference::{self as reference, Inclusion};

use super::group::{LISTABLE, classes};
use crate::comparisons::operands::*;
use crate::generators::Source;
use crate::input;
use crate::tester::*;

const COPRIME: [&str; 2] = ["a is prime to f", "a shares a factor with f"];
const INDEX: [&str; 2] = ["f even", "f odd"];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires([RESIDUE, CONDUCTOR, COPRIME, INDEX].concat())
            .requires(["f = 1"])
    };
    vec![
        comparison("theta", any_index, image)
            .covers("Theta::new Theta::domain Theta::codomain Theta::image")
            .requires([SIGN_OF_D, SIGN_OF_A].concat())
            .requires([
                "error: NotPrimitive",
                "error: InvalidArgument",
                "error: DifferentOrders",
            ])
            .requires(["f beyond 64 bits"])
            .cases(400),
        comparison("theta.fibres", small_index, fibres)
            .covers("Theta::kernel Theta::preimages Theta::matrix")
            .requires([SIGN_OF_D, WIDTHS].concat())
            .requires(METHODS)
            .requires(["the kernel is not trivial", "the image is not principal"])
            .cases(80),
        comparison("theta.periods", reduced_ideal, correspondences)
            .covers("Theta::tau Theta::sigma Correspondence::ideal Correspondence::multiplier")
            .requires(WIDTHS)
            .requires(["f prime", "f not prime", "error: InvalidArgument"])
            .cases(300),
    ]
}

fn any_index(source: &mut Source) -> Input {
    let d = match source.range(0..=4) {
        0..=2 => source.walkable(130),
        3 => source.small_discriminant(500),
        _ => -source.real(130) * 4,
    };
    let large = source.one_in(5).then(|| source.positive(70));
    let f: BigInt = large.unwrap_or(BigInt::one()) * source.range(1..=12);
    let [a, b] = source.any_pair(&(&d * &f * &f));
    match source.range(0..=23) {
        22 => input![d, BigInt::one() - f, a, b],
        23 => input![d].and([f, a, b].map(|n| n * 2u8)),
        _ => input![d, f, a, b],
    }
}

fn small_index(source: &mut Source) -> Input {
    let (d, f) = (source.small_discriminant(500), source.range(1..=12));
    let pair = source.any_pair(&(&d * f * f));
    input![d, f].and(pair)
}

fn reduced_ideal(source: &mut Source) -> Input {
    let d = source.real(130);
    let f = source.pick(&[2, 3, 5, 7, 1, 4, 6, 9, 12, 30, 101]);
    let smaller = &d * f * f;
    let [a, b] = source.pair(&smaller);
    let reduced =
        real_pair(smaller, a.clone(), b.clone()).and_then(|p| p.lagrange_reduction(BOUND));
    match reduced {
        Ok(reduced) if !source.one_in(10) => {
            input![d, f, reduced.ideal.a().clone(), reduced.ideal.b().clone()]
        }
        _ => input![d, f, a, b],
    }
}

/// Reads D, f and an ideal of the order of discriminant Df².
fn operands(case: &mut Case) -> Checked<(Inclusion, Theta, Ideals)> {
    let (slow, fast) = order(case)?;
    let f = case.integer("f");
    let (inclusion, theta) = case.both(Inclusion::new(&slow, f.clone()), Theta::new(&fast, &f))?;
    let (domain, codomain) = (
        theta.domain().discriminant(),
        theta.codomain().discriminant(),
    );
    let expected = (inclusion.smaller().discriminant(), slow.discriminant());
    case.same("the orders", expected, (domain, codomain))?;
    let orders = (inclusion.smaller().clone(), theta.domain().clone());
    let ideals = ideal(case, &orders, ["a", "b"])?;
    case.either(f.is_even(), INDEX);
    case.either(f.gcd(ideals.0.representation().a()).is_one(), COPRIME);
    case.class_if(f.is_one(), "f = 1");
    case.class_if(f.bits() > 64, "f beyond 64 bits");
    Ok((inclusion, theta, ideals))
}

fn image(case: &mut Case) -> Checked {
    let (inclusion, theta, (slow, fast)) = operands(case)?;
    if !inclusion.index().is_one() {
        let stranger = theta.codomain().principal().ideal();
        case.refuses(ErrorKind::DifferentOrders, theta.image(&stranger))?;
    }
    let (expected, found) =
        case.both(inclusion.theta(&slow.representation()), theta.image(&fast))?;
    let exact = exact_ideal(&found)?;
    case.holds(
        format!("the image {found} is primitive"),
        exact.is_primitive(),
    )?;
    for (what, ideal) in [
        ("θ(I)", expected.ideal()),
        ("I·O_D", inclusion.extend(&slow)?),
    ] {
        let equivalent = exact.equivalence(&ideal, BOUND)?.is_some();
        case.holds(format!("{found} is in the class of {what}"), equivalent)?;
    }
    Ok(())
}

fn fibres(case: &mut Case) -> Checked {
    let (inclusion, theta, (slow, _)) = operands(case)?;
    if !slow.is_primitive() {
        return Err(Stop::Skipped);
    }
    let source = reference::ClassGroup::new(inclusion.smaller(), LISTABLE)?;
    let target = reference::ClassGroup::new(inclusion.larger(), LISTABLE)?;
    let image = inclusion.theta(&slow.representation())?;
    let of_pairs = |pairs: Vec<reference::Representation>| -> reference::Result<Vec<usize>> {
        pairs
            .iter()
            .map(|pair| source.class_of(&pair.ideal()))
            .collect()
    };
    let kernel = of_pairs(inclusion.kernel(LISTABLE)?)?;
    let preimages = of_pairs(inclusion.preimages(&image, LISTABLE)?)?;
    case.class_if(kernel.len() > 1, "the kernel is not trivial");
    case.class_if(kernel != preimages, "the image is not principal");
    let image = Ideal::new(theta.codomain(), image.a(), image.b())?;
    let sorted = |ideals: Vec<Ideal>| -> Checked<Vec<usize>> {
        let mut classes = classes(&source, &ideals)?;
        classes.sort_unstable();
        Ok(classes)
    };
    case.each_method(|case, budget| {
        case.same(
            "the kernel's classes",
            &kernel,
            sorted(theta.kernel(budget)?)?,
        )?;
        case.same(
            "the preimages' classes",
            &preimages,
            sorted(theta.preimages(&image, budget)?)?,
        )
    })?;

    let budget = Budget::default();
    let (from, to) = (
        theta.domain().class_group(&budget)?,
        theta.codomain().class_group(&budget)?,
    );
    let (matrix, basis) = (
        theta.matrix(&from, &to, &budget)?,
        classes(&target, to.generators())?,
    );
    case.same(
        "the rows of the matrix",
        from.generators().len(),
        matrix.len(),
    )?;
    for (generator, row) in from.generators().iter().zip(matrix) {
        case.same("the columns of the matrix", basis.len(), row.len())?;
        let mut class = 0;
        for (&factor, exponent) in basis.iter().zip(row) {
            class = (0..u32::try_from(exponent)?).fold(class, |c, _| target.multiply(c, factor));
        }
        let expected = inclusion.theta(&exact_ideal(generator)?.representation())?;
        case.same(
            "the class of a row",
            target.class_of(&expected.ideal())?,
            class,
        )?;
    }
    Ok(())
}

fn correspondences(case: &mut Case) -> Checked {
    let (inclusion, theta, (slow, fast)) = operands(case)?;
    if !slow.order().is_real() || !slow.is_primitive() {
        return Err(Stop::Skipped);
    }
    let pair = slow.representation();
    // Lemma 1 leaves x and y free. The fast crate takes the least modulo the primes of f.
    let f = inclusion.index().to_u32().ok_or(Stop::Skipped)?;
    let radical = prime_factors(f.into()).into_iter().product();
    let reduced = pair.reduced_representation()?.unwrap_or(pair.clone());
    let (x, y) = reduced.coprime_combination(&radical)?;
    let tau = inclusion.tau_with(&pair, &x, &y, BOUND);
    let sigma = inclusion.sigma(&pair, BOUND);
    if tau.is_ok() {
        case.either(sigma.is_ok(), ["f prime", "f not prime"]);
    }
    case.each_width(|case, budget| {
        let found = [theta.tau(&fast, budget), theta.sigma(&fast, budget)];
        for ((name, expected), found) in [("τ", &tau), ("σ", &sigma)].into_iter().zip(found) {
            let (expected, found) = match case.both(expected.as_ref().map_err(|e| *e), found) {
                Err(Stop::BothRefuse) if tau.is_ok() => continue,
                both => both?,
            };
            let ideal = found.ideal();
            case.same(name, &expected.ideal, (ideal.a(), ideal.b()))?;
            case.same(
                format!("the multiplier of {name}"),
                &expected.multiplier,
                found.multiplier(),
            )?;
        }
        Ok(())
    })
}
