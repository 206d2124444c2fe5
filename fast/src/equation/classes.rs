//! Finding the orbits of solutions on a hyperbola.
//!
//! Three groups are involved, each of finite index in the one before: the powers of the base
//! form's unit ε; those that lie in the order of the equation's own form; and those that also keep
//! (x, y) integral, which is a congruence on (X, Y) modulo the centre's denominator.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::Orbits;
use super::compact_point::{CompactPoint, Frame};
use super::congruence::{Cycle, apply_mod, power_mod};
use super::descent::Descent;
use super::point::{Centre, Point};
use crate::arith::{INTEGER_BITS, check_list, product_cost};
use crate::form::Form;
use crate::form::classes::ProperClass;
use crate::matrix::square::{self, adjugate, apply, product};
use crate::{Budget, Compact, Integer, Limit, Number, Result};

/// The classes of solutions of the base form, each as the number of its point of least |y|.
#[derive(Clone, Debug)]
pub(super) struct SolutionOrbits {
    unit: Compact,
    numbers: Vec<Compact>,
}

impl SolutionOrbits {
    pub(super) fn new(descent: &Descent, budget: &Budget) -> Result<Self> {
        let mut class = ProperClass::new(&descent.base, budget)?;
        let (unit, mut numbers) = (class.unit.clone(), Vec::new());
        // Each search along the cycle has a limit of its own; this bounds their sum.
        let cost = class.cost();
        let mut meter = budget.meter(Limit::Steps, "testing the ideals");
        let forms: HashSet<_> = descent.candidates.iter().map(|one| &one.form).collect();
        meter.foresee(cost.saturating_mul(forms.len() as u64))?;
        let mut links = HashMap::new();
        for form in forms {
            meter.charge(cost)?;
            links.extend(class.number_for(form)?.map(|link| (form, link)));
        }
        for candidate in &descent.candidates {
            if let Some(link) = links.get(&candidate.form) {
                let [x, _] = &candidate.point;
                meter.charge(5000 + 40 * product_cost(x, x))?;
                numbers.push(class.number_at(link, candidate)?);
                check_compact_list(&numbers.len().into(), &unit, budget)?;
            }
        }
        Ok(Self { unit, numbers })
    }
}

fn check_compact_list(count: &Integer, sample: &Compact, budget: &Budget) -> Result<()> {
    // A factor is three integers and an order.
    let bits = 4 * INTEGER_BITS * (sample.factors().count() as u64 + 2);
    check_list(budget, count, bits, "the list of classes")
}

/// The orbit of sign · numbers[class] · ε^exponent.
struct Choice {
    class: usize,
    sign: i8,
    exponent: Integer,
}

impl SolutionOrbits {
    pub(super) fn has_integral_orbit(
        &self,
        descent: &Descent,
        centre: &Centre,
        budget: &Budget,
    ) -> Result<bool> {
        if self.numbers.is_empty() || centre.denominator.is_one() {
            return Ok(!self.numbers.is_empty());
        }
        Ok(!self.choices(descent, centre, budget)?.0.is_empty())
    }

    /// One [`Choice`] in each orbit of integral solutions, and the exponent of ε that steps along an orbit.
    fn choices(
        &self,
        Descent { base, lift, .. }: &Descent,
        centre: &Centre,
        budget: &Budget,
    ) -> Result<(Vec<Choice>, Integer)> {
        let Self { unit, numbers } = self;
        let meter = &mut budget.meter(
            Limit::Search,
            "finding the power of the unit that keeps solutions integral",
        );
        let (m, conductor) = (&centre.denominator, square::determinant(lift));
        let [x, y, z] = unit.modulo(&(m * &conductor * 2))?;
        let [t, u] = [x, y].map(|n| (n * 2).div_exact(&z));
        // The first power whose coefficient of √D is a multiple of the conductor.
        let (mut index, mut before, mut current) = (1u64, Integer::ZERO, u.mod_floor(&conductor));
        while !current.is_zero() {
            meter.charge(12 + 4 * product_cost(&t, &conductor))?;
            let next = (&t * &current - before).mod_floor(&conductor);
            (index, before, current) = (index + 1, current, next);
        }
        if m.is_one() {
            check_compact_list(
                &(Integer::from(index) * Integer::from(numbers.len())),
                unit,
                budget,
            )?;
        }
        let step = base.multiplication(&t, &u);
        let lifted = product(
            &product(lift, &power_mod(&step, index, &(m * &conductor))),
            &adjugate(lift),
        );
        let lifted = lifted.map(|row| row.map(|n| n.div_exact(&conductor)));
        let wanted = centre.numerators.each_ref().map(|n| (-n).mod_floor(m));
        let cycle = Cycle::new(&lifted, &wanted, m, meter)?;
        let signs: &[i8] = if *centre == Centre::ORIGIN {
            &[1]
        } else {
            &[1, -1]
        };
        let mut choices = Vec::new();
        for (class, number) in numbers.iter().enumerate() {
            let mut point = residue(base, number, m)?;
            for offset in 0..index {
                for &sign in signs {
                    let moved = apply(lift, &point).map(|n| (n * i64::from(sign)).mod_floor(m));
                    if let Some(steps) = cycle.steps_from(moved, meter)? {
                        let exponent =
                            Integer::from(steps) * Integer::from(index) + Integer::from(offset);
                        choices.push(Choice {
                            class,
                            sign,
                            exponent,
                        });
                    }
                }
                point = apply_mod(&step, &point, m);
            }
        }
        Ok((choices, Integer::from(index) * Integer::from(cycle.length)))
    }

    pub(super) fn orbits(
        &self,
        form: &Form,
        descent: &Descent,
        centre: &Centre,
        budget: &Budget,
    ) -> Result<Orbits> {
        let (choices, period) = self.choices(descent, centre, budget)?;
        let unit = self.unit.unit_power(&period);
        check_compact_list(&choices.len().into(), &unit, budget)?;
        let Descent { base, lift, .. } = descent;
        let order = base.order();
        let root = Number::from_parts(
            order,
            form.b().clone(),
            square::determinant(lift),
            form.a() * 2,
        );
        let frame = Arc::new(Frame {
            root,
            centre: centre.clone(),
        });
        let mut meter = budget.meter(Limit::Steps, "listing the classes");
        let unlimited = budget.without_digit_limit();
        let mut points = Vec::new();
        for Choice {
            class,
            mut sign,
            mut exponent,
        } in choices
        {
            meter.charge(2000 * (1 + period.bits()))?;
            let number = &self.numbers[class];
            // Of the exponents that differ by the period, the one that leaves |α/ᾱ| nearest to 1.
            if exponent.shl(1) > period
                || exponent.shl(1) == period && number.compare_with_conjugate(&unlimited)? > 0
            {
                exponent -= &period;
            }
            let number = number.times(&self.unit.unit_power(&exponent));
            if *centre == Centre::ORIGIN {
                sign = upward_sign(base, &number, &unlimited)?;
            }
            let scale = Number::rational(
                order,
                &lift[0][0] * i64::from(sign),
                base.a() * &centre.denominator,
            );
            let point = CompactPoint::new(number.scaled(&scale), &frame);
            points.push(point);
        }
        Ok(Orbits {
            form: form.clone(),
            representatives: sorted(points),
            frame,
            unit,
        })
    }
}

/// The point of a compact number of the form, modulo m.
fn residue(form: &Form, number: &Compact, m: &Integer) -> Result<Point> {
    let [x, y, z] = number.modulo(&(form.a().abs() * m * 2))?;
    Ok(form.point_of(&Number::from_parts(form.order(), x, y, z)))
}

/// The sign that gives the point of α > 0 a positive y, or y = 0 and a positive x.
fn upward_sign(form: &Form, number: &Compact, budget: &Budget) -> Result<i8> {
    // y√D = α − ᾱ, and ᾱ has the sign of the norm.
    Ok(
        match (
            number.compare_with_conjugate(budget)?,
            number.norm().x().signum(),
        ) {
            (-1, 1) => -1,
            (0, 1) => form.a().signum(),
            _ => 1,
        },
    )
}

/// Orders points by their distance from the centre, and the short ones that tie by x and y. A long
/// one is placed by its logarithm, cut well above the rounding so that equal ones still tie.
fn sorted(points: Vec<CompactPoint>) -> Vec<CompactPoint> {
    let measured = points
        .into_iter()
        .map(|point| (point.value().ln_over_conjugate(), point));
    let mut measured = Vec::from_iter(measured);
    let rounding = measured.iter().map(|(ratio, _)| ratio.error.bits()).max();
    measured.sort_by_cached_key(|(ratio, point)| {
        let size = ratio.whole();
        let short = (size < 200).then(|| point.expand(&Budget::default()).ok());
        let short = short.flatten().map(|point| (point[1].abs(), point));
        (
            size,
            short,
            ratio.value.abs().shr(rounding.unwrap_or(0) + 12),
        )
    });
    measured.into_iter().map(|(_, point)| point).collect()
}
