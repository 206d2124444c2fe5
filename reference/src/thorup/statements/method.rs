//! KVADR 4.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Outcome, for_all, holds, parity_sign, short_search, solutions_up_to};
use crate::integers::{divides, gcd};
use crate::thorup::brk::expansion::Expansion;
use crate::thorup::brk::lattices::{Lattice, common_remainder};
use crate::thorup::brk::quadratic::Development;
use crate::thorup::kvadr::ideals::{Ideal, is_ideal, norm_at, of_index, ring};
use crate::thorup::kvadr::method::{attempts, backward_matrix, ideal, solution_from, solve};
use crate::thorup::kvadr::solutions::{are_equivalent, lambda, pair_of};
use crate::thorup::kvadr::{pell, roots};
use crate::thorup::{Form, Pair};
use crate::verdict::{named, suppose};
use crate::{Number, Result};

/// λI for the λ of a pair.
fn ideal_of(form: &Form, point: &Pair) -> Result<Lattice> {
    Ok(named("λI", ideal(form).scale(&lambda(form, point))?))
}

/// (4.2.1): λ ∈ I* exactly when λI ⊆ R, for the λ of a pair divided by 1, 2 and 3.
pub fn membership(form: &Form, point: &Pair) -> Outcome {
    suppose!("(x, y) ≠ (0, 0)", !form.value(point).is_zero());
    for_all(1..=3, |divisor: i32| {
        let number = lambda(form, point) / divisor;
        Ok(named("λ lies in I*", pair_of(form, &number).is_some())
            == ring(form)
                .index(&named("λI", ideal(form).scale(&number)?))
                .is_some())
    })
}

/// (4.2.2): λI is an oriented ideal of index F(x, y).
pub fn index(form: &Form, point: &Pair) -> Outcome {
    suppose!("(x, y) ≠ (0, 0)", !form.value(point).is_zero());
    let lattice = ideal_of(form, point)?;
    holds(is_ideal(form, &lattice) && ring(form).index(&lattice) == Some(form.value(point)))
}

/// 4.2: for a primitive form, two solutions have the same ideal exactly when they are equivalent.
pub fn same_ideal(form: &Form, point: &Pair) -> Outcome {
    suppose!(
        "F is primitive, (x, y) ≠ (0, 0)",
        form.is_primitive() && !form.value(point).is_zero()
    );
    let lattice = ideal_of(form, point)?;
    for_all(solutions_up_to(form, &form.value(point), 8), |other| {
        Ok((ideal_of(form, &other)? == lattice)
            == named(
                "the solutions are equivalent",
                are_equivalent(form, point, &other),
            ))
    })
}

/// 4.3: the strategy finds one solution in each class that the search of section 2 finds.
pub fn strategy(form: &Form, k: &BigInt) -> Outcome {
    suppose!("F is primitive, k ≠ 0", form.is_primitive() && !k.is_zero());
    let (classes, found) = (
        named("the classes by search", short_search(form, k)?),
        named("the strategy's solutions", solve(form, k)?),
    );
    holds(
        found.len() == classes.len()
            && classes
                .iter()
                .all(|class| found.iter().any(|other| are_equivalent(form, class, other))),
    )
}

/// 4.4, lemma: the d of λI is gcd(x, y).
pub fn common_divisor(form: &Form, point: &Pair) -> Outcome {
    suppose!("(x, y) ≠ (0, 0)", !form.value(point).is_zero());
    holds(named("d", Ideal::of(form, &ideal_of(form, point)?)?.d) == gcd(&point[0], &point[1]))
}

/// 4.4: if a | b, then (x + yb/a, −y) is a solution too, and its ideal has −b − t for t.
pub fn conjugate_solution(form: &Form, point: &Pair) -> Outcome {
    suppose!(
        "a | b, (x, y) ≠ (0, 0)",
        divides(form.a(), form.b()) && !form.value(point).is_zero()
    );
    let [x, y] = point;
    let conjugate = named("the conjugate solution", [x + y * form.b() / form.a(), -y]);
    let Ideal { d, s, t } = Ideal::of(form, &ideal_of(form, point)?)?;
    let expected = Ideal {
        d,
        s,
        t: -form.b() - t,
    }
    .lattice(form)?;
    holds(form.value(&conjugate) == form.value(point) && ideal_of(form, &conjugate)? == expected)
}

/// Whether τ_h = η_m for some h and m, which have equal parity if D > 0.
fn shares_a_remainder(form: &Form, tau: Number) -> Result<bool> {
    let (tau, eta) = (
        Expansion::of(&named("τ", tau))?,
        Expansion::of(&form.eta())?,
    );
    let indices = named(
        "(h, m)",
        common_remainder(&tau, &eta, false).map(<[usize; 2]>::from),
    );
    Ok(indices.is_some_and(|[h, m]| {
        tau.remainder(h) == eta.remainder(m) && (h % 2 == m % 2 || !form.is_real())
    }))
}

/// 4.5, one way: the root τ of λI shares a remainder with η, at indices of equal parity if D > 0.
pub fn second_step(form: &Form, point: &Pair) -> Outcome {
    suppose!("(x, y) ≠ (0, 0)", !form.value(point).is_zero());
    let ideal = Ideal::of(form, &ideal_of(form, point)?)?;
    holds(shares_a_remainder(form, ideal.lattice(form)?.quotient())?)
}

/// 4.5, both ways: an oriented ideal of index k is similar to I exactly when its root shares such a
/// remainder with η. The similar ones are the λI, for the solutions that section 2 finds by search.
pub fn second_step_converse(form: &Form, k: &BigInt) -> Outcome {
    suppose!("k ≠ 0", !k.is_zero());
    let similar = short_search(form, k)?
        .into_iter()
        .map(|point| ideal_of(form, &point));
    let similar: Vec<_> = similar.collect::<Result<_>>()?;
    for_all(of_index(form, k)?, |ideal| {
        let lattice = ideal.lattice(form)?;
        Ok(shares_a_remainder(form, lattice.quotient())? == similar.contains(&lattice))
    })
}

/// (4.6.4): the formula gives a solution whose λI is the ideal that it started from.
pub fn third_step(form: &Form, k: &BigInt) -> Outcome {
    suppose!("F is primitive, k ≠ 0", form.is_primitive() && !k.is_zero());
    let solved = attempts(form, k)?
        .into_iter()
        .filter_map(|attempt| Some((attempt.solution?, attempt.ideal)));
    for_all(solved, |(solution, ideal)| {
        let solution = named("(x, y)", solution);
        Ok(form.value(&solution) == *k && ideal_of(form, &solution)? == ideal.lattice(form)?)
    })
}

/// 4.7: η = S̃_m(η_m) and det S̃_m = (−1)ˡ det S_m; S̃_m serves in (4.6.4) when h + m + l is even.
pub fn backward_matrices(form: &Form, k: &BigInt) -> Outcome {
    suppose!(
        "D > 0, F is primitive, k ≠ 0",
        form.is_real() && form.is_primitive() && !k.is_zero()
    );
    let Development {
        expansion: eta,
        n0,
        l,
        ..
    } = Development::new(form)?;
    for_all(
        attempts(form, k)?
            .iter()
            .filter(|attempt| attempt.solution.is_some()),
        |attempt| {
            let tau = &attempt.expansion;
            for h in tau.last_index()..tau.last_index() + l + 1 {
                let m = (n0..n0 + l)
                    .find(|&m| eta.remainder(m) == tau.remainder(h) && (h + m + l) % 2 == 0);
                if let Some(m) = m {
                    let matrix = named("S̃_m", backward_matrix(&eta, m)?);
                    let solution = named(
                        "(x, y)",
                        solution_from(&attempt.ideal.d, &matrix, &tau.matrix(h))?,
                    );
                    return Ok(matrix.apply(eta.remainder(m)) == form.eta()
                        && matrix.det() == parity_sign(l + m)
                        && form.value(&solution) == *k);
                }
            }
            Ok(false)
        },
    )
}

/// 4.8: if h(D) = 1 and an ideal has index k, then F takes k or −k; both, if a unit has norm −1.
pub fn principal_ideal_domain(form: &Form, k: &BigInt) -> Outcome {
    suppose!(
        "k ≠ 0, an ideal has index k, h(D) = 1",
        !k.is_zero()
            && !of_index(form, k)?.is_empty()
            && roots::class_number(form.discriminant())? == 1
    );
    let [plus, minus] = [
        named("solutions for k", solve(form, k)?),
        named("solutions for −k", solve(form, &-k)?),
    ]
    .map(|found| !found.is_empty());
    let negative_unit = form.is_real() && pell::fundamental_unit(form)?.norm().is_negative();
    holds(if negative_unit {
        plus && minus
    } else {
        plus || minus
    })
}

/// 4.12: if ux + vy = 1, then t = ucy − v(ax + by) has t² + bt + ac = F(v, −u)F(x, y).
pub fn explicit_root(form: &Form, point: &Pair) -> Outcome {
    let ([a, b, c], [x, y]) = (form.coefficients(), point);
    let bezout = x.extended_gcd(y);
    suppose!("gcd(x, y) = 1", bezout.gcd.is_one());
    let (u, v) = (bezout.x, bezout.y);
    let t = named("t", &u * c * y - &v * (a * x + b * y));
    holds(norm_at(form, &t) == form.value(&[v, -u]) * form.value(point))
}
