//! §3: the homomorphism θ.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::equivalence::Equivalence;
use super::{SEARCH, is_multiple, number};
use crate::integers::{bezout, divides, gcd};
use crate::verdict::{named, suppose, that};
use crate::{ClassGroup, Ideal, Inclusion, Number, Representation, Result, Verdict};

fn coprime(a: &BigInt, b: &BigInt) -> bool {
    gcd(a, b).is_one()
}

/// Theorem 1 (i): every class of O_D′ holds a primitive [a, (fb + √D′)/2] with gcd(a, f) = 1 for
/// which [a, (b + √D)/2] is a primitive ideal of O_D.
pub fn theorem_1_i(orders: &Inclusion, start: &Representation) -> Result<bool> {
    let (f, j) = (orders.index(), named("J", orders.theta(start)?));
    let i = named(
        "I",
        Representation::new(orders.smaller(), j.a().clone(), j.b() * f)?,
    );
    let (_, rho) = start.equivalent_prime_to(f)?;
    Ok(that(
        "I is in the class",
        is_multiple(&i, &named("ρ", rho), start)?,
    ) && that(
        "I and J are primitive, and gcd(a, f) = 1",
        i.is_primitive() && coprime(i.a(), f) && j.is_primitive(),
    ))
}

/// Coprime x and y. By (3.2) every ideal of a class is (x + yφ̄) times any one of them, and these
/// lie from one to several neighbours away.
const COMBINATIONS: [(i32, i32); 5] = [(0, 1), (-2, 1), (5, 3), (-17, 12), (225, -157)];

/// Checks the pairs {a, b} and {a′, b′} of O_D, and the ρ, that belong to two ideals I and I′ = ρI
/// of Theorem 1 (ii). I is fixed in the class of `start`, and I′ runs over the combinations.
fn for_ideals_of_the_class(
    orders: &Inclusion,
    start: &Representation,
    check: impl Fn(&Representation, &Representation, Number) -> Result<bool>,
) -> Result<Verdict> {
    let (i, _) = start.equivalent_prime_to(orders.index())?;
    let j = named("J", orders.descend(&i)?);
    let check_combination = |&(x, y): &(i32, i32)| {
        let (other, to_other) = i.transform(&x.into(), &y.into())?;
        let (i_prime, onwards) = other.equivalent_prime_to(orders.index())?;
        let j_prime = named("J′", orders.descend(&i_prime)?);
        check(&j, &j_prime, to_other * onwards)
    };
    COMBINATIONS.iter().map(check_combination).collect()
}

/// {a, fb}.
fn raised(orders: &Inclusion, j: &Representation) -> Result<Representation> {
    Representation::new(orders.smaller(), j.a().clone(), j.b() * orders.index())
}

/// Theorem 1 (ii): if two ideals of the form (i) have I′ = ρI, then J′ = ρJ.
pub fn theorem_1_ii(orders: &Inclusion, start: &Representation) -> Result<Verdict> {
    for_ideals_of_the_class(orders, start, |j, j_prime, rho| {
        let (i, i_prime, rho) = (
            raised(orders, j)?,
            raised(orders, j_prime)?,
            named("ρ", rho),
        );
        // I′ = ρI holds by construction, so it is checked, not supposed.
        Ok(that("J′ = ρJ", is_multiple(j_prime, &rho, j)?)
            && that("I′ = ρI", is_multiple(&i_prime, &rho, &i)?))
    })
}

/// (3.3): I′ = ρI has a matrix with ρ = ±(rφ̄ + s), and f divides its q.
pub fn equation_3_3(orders: &Inclusion, start: &Representation) -> Result<bool> {
    let verdict = for_ideals_of_the_class(orders, start, |j, j_prime, rho| {
        let i = raised(orders, j)?;
        let e = Equivalence::new(&i, raised(orders, j_prime)?, &rho)?;
        let below = e.below(&i.phi().conjugate());
        Ok(that("φ′ = (pφ + q)/(rφ + s)", e.maps(&i.phi()))
            && that("ρ = ±(rφ̄ + s)", e.rho == below || e.rho == -below)
            && that("f | q", divides(orders.index(), &e.q)))
    });
    Ok(verdict?.conclusion() == Some(true))
}

/// Theorem 1 (iii): θ is a homomorphism from the class group of O_D′ onto that of O_D.
pub fn theorem_1_iii(orders: &Inclusion) -> Result<bool> {
    let source = ClassGroup::new(orders.smaller(), SEARCH)?;
    let target = ClassGroup::new(orders.larger(), SEARCH)?;
    let image = |period: &Vec<Representation>| target.class_of(&orders.theta(&period[0])?.ideal());
    let theta: Vec<usize> = source.periods().iter().map(image).collect::<Result<_>>()?;
    let theta = named("θ of each class, by number", theta);
    // A map that respects products with each generator respects them all.
    let respects = |g: usize| {
        (0..theta.len())
            .all(|c| theta[source.multiply(c, g)] == target.multiply(theta[c], theta[g]))
    };
    Ok(that(
        "θ respects products",
        theta[0] == 0 && source.generators().into_iter().all(respects),
    ) && that(
        "θ is onto",
        theta.iter().collect::<BTreeSet<_>>().len() == named("h(D)", target.class_number()),
    ))
}

/// θ takes the class of I to that of I·O_D, whether or not a is prime to f. The paper does not
/// say so, but that is the usual definition of this map.
pub fn theta_is_extension(orders: &Inclusion, i: &Representation) -> Result<bool> {
    let (_, rho) = i.equivalent_prime_to(orders.index())?;
    Ok(named("I·O_D", orders.extend(&i.ideal())?).scale(&rho)?
        == named("θ(I)", orders.theta(i)?).ideal())
}

/// Lemma 1: I holds an α = xa + y(b + √D)/2, with x and y coprime, whose N(α)/a is prime to m.
pub fn lemma_1(i: &Representation, m: &BigInt) -> Result<Verdict> {
    suppose!("m ≠ 0", *m != BigInt::ZERO);
    let ((x, y), [a, a_phi]) = (i.coprime_combination(m)?, i.basis());
    let alpha = named("α", a * &x + a_phi * &y);
    let value = named("N(α)/a", alpha.norm() / i.a());
    Ok((coprime(&x, &y)
        && i.ideal().contains(&alpha)
        && value.is_integer()
        && coprime(value.numer(), m))
    .into())
}

/// Lemma 2: every class holds a primitive ideal with gcd(a, m) = 1.
pub fn lemma_2(i: &Representation, m: &BigInt) -> Result<Verdict> {
    suppose!("m ≠ 0", *m != BigInt::ZERO);
    let (j, rho) = i.equivalent_prime_to(m)?;
    let (j, rho) = (named("{a, b}", j), named("ρ", rho));
    Ok((is_multiple(&j, &rho, i)? && j.is_primitive() && coprime(j.a(), m)).into())
}

/// (3.1): ax² + bxy − cy² is prime to m for the x and y of Lemma 1.
pub fn equation_3_1(i: &Representation, m: &BigInt) -> Result<Verdict> {
    suppose!("m ≠ 0", *m != BigInt::ZERO);
    let [x, y]: [BigInt; 2] = named("(x, y)", i.coprime_combination(m)?.into());
    let value = named(
        "ax² + bxy − cy²",
        i.a() * &x * &x + i.b() * &x * &y - i.c() * &y * &y,
    );
    Ok((value == i.value_at(&x, &y) && coprime(&value, m)).into())
}

/// (3.2): for xs − yr = 1, ρ = x + yφ̄ takes the basis of I that the matrix gives to the basis of
/// the pair with a the value at (x, y) and b = 2axr + b(xs + yr) − 2cys.
pub fn equation_3_2(i: &Representation, [x, r, y, s]: &[BigInt; 4]) -> Result<Verdict> {
    suppose!("xs − yr = 1", (x * s - y * r).is_one());
    let b = i.a() * x * r * 2 + i.b() * (x * s + y * r) - i.c() * y * s * 2;
    let j = named(
        "the new pair",
        Representation::new(i.order(), i.value_at(x, y), b)?,
    );
    let (rho, [a, a_phi]) = (named("ρ", i.phi().conjugate() * y + x), i.basis());
    Ok((j.basis() == [(&a * x + &a_phi * y) * &rho, (a * r + a_phi * s) * rho]).into())
}

/// Lemma 3: two classes C and C′ hold primitive ideals I = {a, B} and I′ = {a′, B} with
/// gcd(a, a′) = 1, and II′ is the primitive ideal {aa′, B}. `i` is in C, and `other` in C′.
pub fn lemma_3(i: &Representation, other: &Representation) -> Result<Verdict> {
    suppose!(
        "the classes are primitive",
        i.is_primitive() && other.is_primitive()
    );
    let (j, rho) = other.equivalent_prime_to(i.a())?;
    let (_, multipliers) = bezout(&[j.a().clone(), -i.a()]);
    let k = &multipliers[1] * (i.b() - j.b()) / 2;
    let big_b = i.b() + k * i.a() * 2;
    let with_big_b = |a: BigInt| Representation::new(i.order(), a, BigInt::clone(&big_b));
    let first = named("I", with_big_b(i.a().clone())?);
    let second = named("I′", with_big_b(j.a().clone())?);
    let product = named("{aa′, B}", with_big_b(i.a() * j.a())?).ideal();
    Ok(Verdict::of(
        that("I is in C", first.ideal() == i.ideal())
            && that("I′ is in C′", is_multiple(&second, &rho, other)?)
            && that("gcd(a, a′) = 1", coprime(first.a(), second.a()))
            && that(
                "II′ = {aa′, B}",
                first.ideal().product(&second.ideal())? == product,
            )
            && that(
                "I, I′ and II′ are primitive",
                first.is_primitive() && second.is_primitive() && product.is_primitive(),
            ),
    ))
}

/// Corollary 4: if f² | a then f | b, and [a/f², (b/f + √D)/2] is a primitive ideal of θ(C).
pub fn corollary_4(orders: &Inclusion, i: &Representation) -> Result<Verdict> {
    let f = orders.index();
    suppose!("f² | a", divides(&f.pow(2), i.a()));
    let j = named(
        "J",
        Ideal::new(orders.larger(), i.a().abs() / f.pow(2), i.b() / f)?,
    );
    // θ gave ρI·O_D, and fJ = I·O_D is what places J in its class.
    let (_, rho) = i.equivalent_prime_to(f)?;
    let in_class = j.scale(&(rho * number(i, f)))? == orders.theta(i)?.ideal();
    Ok((that("f | b", divides(f, i.b()))
        && that("J is primitive", j.is_primitive())
        && that("J is in θ(C)", in_class))
    .into())
}
