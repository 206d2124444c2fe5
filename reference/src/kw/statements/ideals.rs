//! §2, first part: orders and their ideals.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::{SEARCH, is_multiple, lattice, number};
use crate::integers::{divides, gcd};
use crate::verdict::{named, suppose, supposed, that};
use crate::{Ideal, Module, Number, Order, Representation, Result, Verdict};

/// (2.1): [1, ω₀] is the ring of integers: it holds α exactly when α has integer trace and norm.
pub fn equation_2_1(order: &Order, alpha: &Number) -> Result<bool> {
    let is_integer = named(
        "α has integer trace and norm",
        alpha.trace().is_integer() && alpha.norm().is_integer(),
    );
    Ok(named("[1, ω₀]", order.maximal_order(SEARCH)?.unit_ideal()).contains(alpha) == is_integer)
}

/// (2.2): D = D₀f² for the discriminant D₀ of a field, and ω is an integer of discriminant D.
pub fn equation_2_2(order: &Order) -> Result<bool> {
    let (maximal, omega) = (order.maximal_order(SEARCH)?, named("ω", order.omega()));
    Ok(
        maximal.discriminant() * named("f", order.conductor(SEARCH)?).pow(2)
            == *order.discriminant()
            && maximal.conductor(SEARCH)?.is_one()
            && maximal.contains(&omega)
            && (&omega - omega.conjugate()).pow(2) == *order.discriminant(),
    )
}

/// (2.3): [1, ω] = [1, fω₀], a subring of index f in the ring of integers.
pub fn equation_2_3(order: &Order) -> Result<bool> {
    let (f, ring) = (
        named("f", order.conductor(SEARCH)?),
        named("[1, ω]", order.module()),
    );
    let omega_0 = order.adopt(&order.maximal_order(SEARCH)?.omega())?;
    let span = |second: Number| Module::new(&[second.constant(1), second]);
    Ok(ring == span(&omega_0 * &f)
        && ring.product(&ring) == ring
        && ring.area() == span(omega_0).area() * f)
}

/// (2.4): ω² is D/4 for even D, and ω + (D − 1)/4 for odd D.
pub fn equation_2_4(order: &Order) -> bool {
    let (d, omega) = (order.discriminant(), named("ω", order.omega()));
    let square = &omega * &omega;
    if d.is_even() {
        square == d / 4
    } else {
        square == omega + (d - 1) / 4
    }
}

/// Proposition 1 (i): a nonzero submodule of O_D is an ideal exactly when it is
/// d[a, (b + √D)/2] for integers d, a, b with c an integer.
pub fn proposition_1_i(order: &Order, generators: &[Number]) -> Result<Verdict> {
    let module = Module::new(generators);
    suppose!(
        "the module is not zero, it lies in O_D",
        module.rank() > 0 && order.module().includes(&module)
    );
    let [first, second] = module.basis();
    let has_the_form = module.rank() == 2 && {
        let d = named("d", second.y() * BigInt::from(2));
        let (a, b) = (first.x() / &d, second.trace() / &d);
        a.is_integer()
            && b.is_integer()
            && Representation::new(order, a.to_integer(), b.to_integer()).is_ok()
    };
    Ok(Verdict::of(
        (named("the module times O_D", module.product(&order.module())) == module) == has_the_form,
    ))
}

/// (2.5): for a ≠ 0, [a, (b + √D)/2] is an ideal exactly when (D − b²)/4a is an integer.
pub fn equation_2_5(order: &Order, [a, b]: &[BigInt; 2]) -> Verdict {
    Verdict::given(supposed("a ≠ 0", *a != BigInt::ZERO), || {
        let basis = [order.root().constant(a), (order.root() + b) / 2];
        let c = named(
            "c",
            order
                .element(order.discriminant() - b * b, 0, a * 4)
                .to_integer(),
        );
        Ideal::from_basis(order, &basis).is_ok() == c.is_some()
            && Representation::new(order, a.clone(), b.clone())
                .ok()
                .map(|r| r.c())
                == c
    })
}

/// Proposition 1 (ii): d[a, (b + √D)/2] = d′[a′, (b′ + √D)/2] exactly when |d| = |d′|,
/// |a| = |a′| and b ≡ b′ (mod 2a). Tried with d and d′ = ±1, and with da = d′a′.
pub fn proposition_1_ii(i: &Representation, j: &Representation) -> Result<Verdict> {
    let same_pair = i.a().abs() == j.a().abs() && divides(&(i.a() * 2), &(i.b() - j.b()));
    let factors = [
        (1.into(), (-1).into()),
        (1.into(), 2.into()),
        (j.a().clone(), i.a().clone()),
    ];
    let check = |(d, e): &(BigInt, BigInt)| {
        let equal = is_multiple(j, &(named("d/d′", number(i, d) / e)), i)?;
        Ok(equal == (d.abs() == e.abs() && same_pair))
    };
    factors.iter().map(check).collect()
}

/// Definition 1: gcd(a, b, c) depends on the ideal only, and dI is primitive exactly when
/// d = gcd(a, b, c) = 1.
pub fn definition_1(i: &Representation, k: &BigInt) -> Result<bool> {
    let content = |r: &Representation| gcd(&gcd(r.a(), r.b()), &r.c());
    Ok(
        named("gcd(a, b, c)", content(i)) == content(&i.translate(k).opposite())
            && i.ideal().is_primitive() == content(i).is_one()
            && !i.ideal().scale(&number(i, 2))?.is_primitive(),
    )
}

/// Proposition 2 (i): a primitive I has IĪ = (a), where Ī = [a, (b − √D)/2].
pub fn proposition_2_i(i: &Representation) -> Result<Verdict> {
    suppose!("I is primitive", i.is_primitive());
    let conjugate = named(
        "Ī",
        Ideal::from_basis(i.order(), &i.basis().map(|n| n.conjugate()))?,
    );
    let principal = named("(a)", Ideal::principal(i.order(), &number(i, i.a()))?);
    Ok(Verdict::of(
        conjugate == i.ideal().conjugate() && i.ideal().product(&conjugate)? == principal,
    ))
}

/// Proposition 2 (ii): if I is primitive and I = αI, then α is a unit.
pub fn proposition_2_ii(i: &Representation, alpha: &Number) -> Result<Verdict> {
    suppose!(
        "I is primitive, I = αI",
        i.is_primitive() && is_multiple(i, alpha, i)?
    );
    Ok(Verdict::of(i.order().is_unit(&named("α", alpha.clone()))))
}

/// Proposition 2 (iii): if I and J are primitive and I/a = J/A, then I = J and |a| = |A|.
pub fn proposition_2_iii(i: &Representation, j: &Representation) -> Verdict {
    Verdict::given(
        supposed(
            "I and J are primitive",
            i.is_primitive() && j.is_primitive(),
        ) && supposed("I/a = J/A", lattice(i) == lattice(j)),
        || {
            that("I = J", i.ideal() == named("J", j.ideal()))
                && that("|a| = |A|", i.a().abs() == named("|A|", j.a().abs()))
        },
    )
}
