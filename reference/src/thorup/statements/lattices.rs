//! BRK 4. A statement about an irrational τ takes it as the root η of a form.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::expansion::is_regular;
use super::{Outcome, for_all, holds};
use crate::integers::ratio;
use crate::thorup::brk::expansion::{Expansion, in_fundamental_region, rational, regular_matrix};
use crate::thorup::brk::lattices::{
    Lattice, common_remainder, reduced_remainder, similarity, weak_similarity,
};
use crate::thorup::kvadr::method;
use crate::thorup::{Form, Matrix2, between};
use crate::verdict::{named, suppose};
use crate::{Number, Result, Verdict};

fn image(lattice: &Lattice, t: &Matrix2) -> Result<Lattice> {
    let [tau, omega] = t.combine(lattice.basis());
    Ok(named("the new lattice", Lattice::new(tau, omega)?))
}

/// 4.2: an integer matrix gives another basis exactly when its determinant is ±1, and one of the
/// same orientation exactly when it is 1.
pub fn change_of_basis(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("det T ≠ 0", !t.det().is_zero());
    let lattice = method::ideal(form);
    let other = image(&lattice, t)?;
    holds(
        (other.module() == lattice.module()) == t.is_unimodular()
            && (other == lattice) == t.det().is_one(),
    )
}

/// (4.3.1): Im T(τ) = det T · Im τ / |Cτ + D|².
pub fn imaginary_part(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("D < 0, det T = ±1", !form.is_real() && t.is_unimodular());
    let (tau, [_, _, c, d]) = (form.eta(), &t.entries);
    holds(named("T(τ)", t.apply(&tau)).y() * (&tau * c + d).norm() == tau.y() * t.det())
}

/// 4.4: a sublattice with matrix U has |det U| cosets, and its oriented index changes sign with it.
pub fn index(form: &Form, u: &Matrix2) -> Outcome {
    suppose!("det U ≠ 0", !u.det().is_zero());
    let outer = method::ideal(form);
    let inner = image(&outer, u)?;
    // With n = |det U|, nΩ lies in the sublattice and has n² cosets; count those that it contains.
    let ([tau, omega], side) = (outer.basis(), between(BigInt::one(), u.det().abs())?);
    let points = side
        .clone()
        .flat_map(|x| side.clone().map(move |y| tau * &x + omega * y));
    let inside = named(
        "points counted",
        points.filter(|z| inner.coordinates(z).is_some()).count(),
    );
    holds(u.det().abs() == inside.into() && outer.index(&inner.opposite()) == Some(-u.det()))
}

/// 4.6: (ST)(τ) = S(T(τ)).
pub fn action(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("det T = ±1", t.is_unimodular());
    let s = Matrix2::new(3, -2, 4, -3);
    holds((named("ST", &s * t)).apply(&form.eta()) == s.apply(&t.apply(&form.eta())))
}

/// 4.7: a multiple of a lattice, in any basis, has a weakly similar quotient, and a similar one if
/// the orientation is kept; and similar quotients give a λ.
pub fn similar_lattices(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("det T = ±1", t.is_unimodular());
    let lattice = method::ideal(form);
    let other = image(&lattice, t)?.scale(&(form.sqrt_d() / 3 + 2))?;
    let oriented = if t.det().is_one() {
        other.clone()
    } else {
        other.opposite()
    };
    holds(
        weak_similarity(&other.quotient(), &lattice.quotient())?.is_some()
            && named("λ", lattice.factor_to(&oriented)?)
                .is_some_and(|lambda| lattice.scale(&lambda) == Ok(oriented)),
    )
}

/// Whether the matrix has one of the three shapes in 4.9 (ii).
fn has_fraction_shape(t: &Matrix2) -> bool {
    let [a, b, c, d] = &t.entries;
    a.is_one() && c.is_zero() && d.is_one()
        || a + 1 == *b && c.is_one() && d.is_one()
        || c.is_positive() && c < d
}

/// 4.9, (i) to (ii): the matrix of a continued fraction has one of the three shapes.
pub fn fraction_matrix_shape(y: &[BigInt]) -> Outcome {
    suppose!("y₁, y₂, … ≥ 1", is_regular(y));
    holds(has_fraction_shape(&named("T", regular_matrix(y))))
}

/// 4.9: a matrix of GL₂(ℤ) has one of the shapes exactly when it is that of a continued fraction,
/// whose coefficients are then those of T(½) by 2.11.
pub fn shape_is_fraction_matrix(t: &Matrix2) -> Outcome {
    let [_, _, c, d] = &t.entries;
    suppose!(
        "det T = ±1, T(½) is finite",
        t.is_unimodular() && !(c + d * 2u8).is_zero()
    );
    let expansion = Expansion::regular(&t.apply(&rational(&ratio(1.into(), 2.into()))))?;
    holds(
        named("T has one of the shapes", has_fraction_shape(t))
            == (0..=expansion.last_index()).any(|h| named("T_h", expansion.matrix(h)) == *t),
    )
}

/// 4.10: real τ and T(τ) share a remainder, at indices of equal parity if det T = 1.
pub fn similar_share_remainder(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("D > 0, det T = ±1", form.is_real() && t.is_unimodular());
    let (first, second) = (
        Expansion::regular(&form.eta())?,
        Expansion::regular(&named("T(τ)", t.apply(&form.eta())))?,
    );
    let indices = common_remainder(&first, &second, !t.det().is_one());
    let indices = named("(m, h)", indices.map(<[usize; 2]>::from));
    holds(indices.is_some_and(|[m, h]| {
        first.remainder(m) == second.remainder(h) && (!t.det().is_one() || m % 2 == h % 2)
    }))
}

/// 4.10, 4.11 and 4.15: a shared remainder gives a matrix from the one number to the other.
pub fn shared_remainder_gives_matrix(form: &Form, other: &Form) -> Outcome {
    suppose!(
        "the forms have one discriminant",
        form.discriminant() == other.discriminant()
    );
    let (tau, hat) = (form.eta(), other.eta());
    let proper = for_all(named("T for similarity", similarity(&hat, &tau)?), |t| {
        Ok(t.det().is_one() && t.apply(&tau) == hat)
    })?;
    Ok(proper.and(for_all(
        named("T for weak similarity", weak_similarity(&hat, &tau)?),
        |t| Ok(t.is_unimodular() && t.apply(&tau) == hat),
    )?))
}

/// What 4.12 says of any τ: (4.12.3), and that the three cases are the three kinds of number.
fn irregular_cases(tau: &Number) -> Outcome {
    let expansion = Expansion::irregular(tau)?;
    let small = named(
        "some |x_n| ≤ 1",
        expansion.coefficients()[1..]
            .iter()
            .any(|x| x.abs() <= BigInt::one()),
    );
    let relation = (0..=expansion.last_index().min(8)).all(|n| {
        let s = named("S_n", expansion.matrix(n));
        s.det().is_one() && s.apply(expansion.remainder(n)) == *tau
    });
    holds(
        relation
            && expansion.period().is_none() == tau.to_rational().is_some()
            && small != tau.is_real(),
    )
}

/// 4.12, for η and for the rational b/a.
pub fn irregular_expansion(form: &Form) -> Outcome {
    Ok(
        irregular_cases(&form.eta())?.and(irregular_cases(&rational(&ratio(
            form.b().clone(),
            form.a().clone(),
        )))?),
    )
}

/// 4.13: exactly one remainder is reduced. After it the coefficients are 0 and the remainders
/// alternate, except that they are 1 and stay at ρ.
pub fn one_reduced_remainder(form: &Form) -> Outcome {
    suppose!("D < 0, a > 0", !form.is_real() && form.a().is_positive());
    let expansion = Expansion::irregular(&form.eta())?;
    let (m, reduced) = reduced_remainder(&form.eta())?;
    let (m, reduced) = (named("m", m), named("the reduced remainder τ_m", reduced));
    let is_rho = &reduced * &reduced + &reduced + 1 == 0;
    let first_small = (1..=m + 1).find(|&n| expansion.coefficient(n).abs() <= BigInt::one());
    holds(
        expansion
            .remainders()
            .iter()
            .all(|tau| in_fundamental_region(tau) == (*tau == reduced))
            && first_small.is_some_and(|n| m <= n + 1)
            && *expansion.remainder(m + 2) == reduced
            && (1..=3).all(|i| *expansion.coefficient(m + i) == is_rho.into()),
    )
}

/// 4.15: similar numbers in the upper half-plane have the same reduced remainder.
pub fn same_reduced_remainder(form: &Form, t: &Matrix2) -> Outcome {
    suppose!(
        "D < 0, a > 0, det T = 1",
        !form.is_real() && form.a().is_positive() && t.det().is_one()
    );
    Ok(Verdict::of(
        named(
            "the reduced remainder of τ",
            reduced_remainder(&form.eta())?.1,
        ) == reduced_remainder(&named("T(τ)", t.apply(&form.eta())))?.1,
    ))
}
