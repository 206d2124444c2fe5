//! KVADR 2.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Outcome, for_all, holds, short_search, solutions_up_to};
use crate::integers::divides;
use crate::thorup::kvadr::solutions::{
    action, are_equivalent, in_region, is_representative, lambda, pair_of, search_bound,
};
use crate::thorup::kvadr::{forms, pell};
use crate::thorup::{Form, Matrix2, Pair};
use crate::verdict::{named, suppose};
use crate::{Number, Result};

/// The units of norm 1 that the statements try: the roots of unity, or −1 and ε₊.
fn some_units(form: &Form) -> Result<Vec<Number>> {
    let mut units = pell::roots_of_unity(form);
    if form.is_real() {
        units.push(pell::positive_unit(form)?);
    }
    Ok(named("units of norm 1", units))
}

/// 2.1 and BRK 1.8: the four descriptions of the region agree.
pub fn region(form: &Form, point: &Pair) -> Outcome {
    suppose!("D > 0", form.is_real());
    let far = named("x − yη′", lambda(form, point));
    let (near, scaled) = (far.conjugate(), &far * form.a());
    let others = [
        (&near * form.a()).abs() < scaled,
        point[1].is_positive() && near.abs() < far.abs(),
        scaled > 0 && scaled.pow(2) > (form.a() * form.value(point)).abs(),
    ];
    holds(others == [named("(x, y) is in the region", in_region(form, point)); 3])
}

/// 2.2: ξI* ⊆ I*, and a unit of norm 1 takes a pair to an equivalent one with the same value,
/// as no factor of another norm does.
pub fn equivalence(form: &Form, point: &Pair) -> Outcome {
    let number = named("λ", lambda(form, point));
    let same_value = for_all(some_units(form)?, |unit| {
        Ok(pair_of(form, &(unit * &number)).is_some_and(|image| {
            form.value(&image) == form.value(point) && are_equivalent(form, point, &image)
        }))
    })?;
    let mut factors = vec![form.xi().clone(), number.constant(2)];
    if form.is_real() {
        factors.push(pell::fundamental_unit(form)?);
    }
    let others = for_all(factors, |factor| {
        let image = pair_of(form, &(&factor * &number));
        let expected = factor.norm().is_one() || number.is_zero();
        Ok(image.is_some_and(|image| are_equivalent(form, point, &image) == expected))
    })?;
    Ok(same_value.and(others))
}

/// 2.3: dividing by the content keeps η and the solutions, and can only merge classes.
pub fn primitive_part(form: &Form, k: &BigInt) -> Outcome {
    suppose!(
        "F is not primitive, k ≠ 0",
        !form.is_primitive() && !k.is_zero()
    );
    let (content, primitive) = (form.content(), form.primitive_part());
    let classes = named("the classes of F", short_search(form, k)?);
    if !divides(&content, k) {
        return holds(classes.is_empty());
    }
    let merged = named(
        "those of its primitive part",
        short_search(&primitive, &(k / content))?,
    );
    holds(
        primitive.eta().with_radicand(form.discriminant()) == Some(form.eta())
            && merged.len() <= classes.len()
            && merged.iter().all(|class| {
                classes
                    .iter()
                    .any(|other| are_equivalent(&primitive, class, other))
            })
            && classes.iter().all(|class| {
                merged
                    .iter()
                    .any(|other| are_equivalent(&primitive, class, other))
            }),
    )
}

/// 2.4: for D < 0, k = F(x, y) has the sign of a, and y meets (2.4.1).
pub fn ellipse_bound(form: &Form, point: &Pair) -> Outcome {
    let k = named("k", form.value(point));
    suppose!("D < 0, k ≠ 0", !form.is_real() && !k.is_zero());
    holds(
        k.signum() == form.a().signum()
            && point[1].abs() <= named("the bound on y", search_bound(form, &k)?),
    )
}

/// 2.5: in the class of a pair exactly one solution meets (2.5.1), and it meets (2.5.2).
pub fn one_representative(form: &Form, point: &Pair) -> Outcome {
    let k = form.value(point);
    suppose!("D > 0, k ≠ 0", form.is_real() && !k.is_zero());
    let unit = pell::positive_unit(form)?;
    // Start where |λ| and |λ′| are nearest; further away than two powers, one bound fails by far.
    let mut start = lambda(form, point);
    while start.abs() < start.conjugate().abs() {
        start = start / &unit;
    }
    while start.abs() > start.conjugate().abs() {
        start = start * &unit;
    }
    let class = (-2..=2)
        .map(|p| &start * unit.pow(p))
        .flat_map(|number| [-&number, number]);
    let pairs = class.filter_map(|number| pair_of(form, &number));
    let chosen: Vec<_> = pairs
        .filter(|solution| is_representative(form, &unit, solution))
        .collect();
    let chosen = named("the solutions that meet (2.5.1)", chosen);
    holds(
        chosen.len() == 1
            && chosen[0][1].is_positive()
            && chosen[0][1] <= named("the bound on y", search_bound(form, &k)?),
    )
}

/// 2.4 and the corollary in 2.5: the search finds solutions, one in the class of each small one.
pub fn finitely_many_classes(form: &Form, k: &BigInt) -> Outcome {
    suppose!("k ≠ 0", !k.is_zero());
    let classes = named("the classes", short_search(form, k)?);
    let small = solutions_up_to(form, k, 15);
    for_all(small.iter().chain(&classes), |solution| {
        let matches = classes
            .iter()
            .filter(|class| are_equivalent(form, class, solution));
        Ok(form.value(solution) == *k && matches.count() == 1)
    })
}

/// 2.6: the unit u − vξ acts on solutions by (u + bv, cv; −av, u), an automorph of F.
pub fn unit_action(form: &Form) -> Outcome {
    let [a, b, c] = form.coefficients();
    for_all(some_units(form)?, |unit| {
        let (Some([u, v]), Some(matrix)) = (pell::pair_of(form, &unit), action(form, &unit)) else {
            return Ok(false);
        };
        let expected = named(
            "(u + bv, cv; −av, u)",
            Matrix2::new(&u + b * &v, c * &v, -a * v, u),
        );
        Ok(matrix == expected && forms::transformed(form, &matrix)? == *form)
    })
}
