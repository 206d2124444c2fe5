//! The general equation of degree 2.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use quadorder_reference::integers::{gcd, is_square};
use quadorder_reference::thorup::beyond::conic::{Conic, integer_roots};
use quadorder_reference::thorup::beyond::split::transformed;
use quadorder_reference::thorup::kvadr::solutions::are_equivalent;
use quadorder_reference::thorup::{Form, Matrix2, Pair};
use serde_json::Value;

use super::conic::{Centred, finite_solutions};
use super::{Facts, Judge, Line, Sheet, afford, longest, reply, require};
use crate::tester::{Checked, Stop};

pub const JUDGES: &[(&str, Judge)] = &[("solve", solve)];

/// The widest box that is searched column by column.
const WIDEST: u32 = 100_000;

/// The box in which families must reach every solution.
const SAMPLED: u8 = 40;

/// An equation, with the conditions on its solutions.
struct Equation {
    conic: Conic,
    only_primitive: bool,
    only_positive: bool,
    facts: Rc<Facts>,
    finite: OnceCell<Checked<Option<Vec<Pair>>>>,
}

fn solve(line: &mut Line, q: &mut Sheet) -> Checked {
    let (unknowns, coefficients) = line.equation()?;
    afford(longest(&coefficients) <= 1000)?;
    let (bound, first, modulus) = (line.count("bound")?, line.count("first")?, line.modulus()?);
    let is_compact = line.has("compact");
    let ways = [
        bound.is_some(),
        first.is_some(),
        modulus.is_some(),
        is_compact,
    ];
    let why = "--bound, --first, --mod and --compact exclude each other";
    require(
        ways.into_iter().filter(|&is_given| is_given).count() <= 1,
        why,
    )?;
    let equation = Rc::new(Equation {
        conic: Conic { coefficients },
        only_primitive: line.has("primitive"),
        only_positive: line.has("positive"),
        facts: q.facts.clone(),
        finite: OnceCell::new(),
    });
    q.class(equation.shape());
    let [listed, kind, described, symmetric, stepped, families] =
        [(); 6].map(|()| equation.clone());
    let is_described = bound.is_none() && first.is_none();
    if let Some(bound) = bound {
        q.only("solutions", move |found, _| {
            listed.require_box(found, &bound)
        });
        q.extras();
    } else if let Some(count) = first {
        q.any("solutions", move |found, _| {
            listed.require_first(found, &count)
        });
        q.extras();
    } else if let Ok(kind) = equation.kind() {
        q.class(kind);
    }
    q.will_be("kind", move || Ok(kind.kind()?.into()));
    if is_described {
        if is_compact {
            q.extras();
        }
        let (listed, is_reduced) = (equation.clone(), modulus.is_some());
        q.any("solutions", move |found, all| {
            listed.require_description(found, all, &modulus)
        });
        q.extras();
        q.will_be("description", move || described.description());
        q.will_be("symmetric", move || Ok(symmetric.is_homogeneous().into()));
        q.only("step", move |found, _| {
            afford(!is_reduced && !found.is_null())?;
            stepped.step(found).map(drop)
        });
        q.any("families", move |found, _| families.require_families(found));
        for key in ["keep", "factors", "discriminant", "centre", "root", "unit"] {
            q.beyond(key);
        }
    }
    q.is("unknowns", Vec::from_iter(unknowns.map(String::from)));
    Ok(())
}

fn norm([x, y]: &Pair) -> BigInt {
    x * x + y * y
}

impl Equation {
    fn shape(&self) -> &'static str {
        let (d, is_degenerate) = (self.conic.discriminant(), self.conic.is_degenerate());
        match () {
            () if self.conic.coefficients[..3].iter().all(Zero::is_zero) => "linear",
            () if is_degenerate => "lines or a point",
            () if d.is_negative() => "ellipse",
            () if d.is_zero() => "parabola",
            () if is_square(&d) => "hyperbola with square D",
            () => "hyperbola",
        }
    }

    fn is_homogeneous(&self) -> bool {
        self.conic.coefficients[3..5].iter().all(Zero::is_zero)
    }

    fn is_filtered(&self) -> bool {
        self.only_primitive || self.only_positive
    }

    fn keeps(&self, [x, y]: &Pair) -> bool {
        (!self.only_primitive || gcd(x, y).is_one())
            && (!self.only_positive || x.is_positive() && y.is_positive())
    }

    fn kept(&self, mut points: Vec<Pair>) -> Vec<Pair> {
        points.retain(|point| self.keeps(point));
        points
    }

    /// The solutions that are kept, or `None` if there are infinitely many before any condition.
    fn finite(&self) -> Checked<Option<Vec<Pair>>> {
        let find = || finite_solutions(&self.conic, &self.facts).or(Err(Stop::Skipped));
        Ok(self
            .finite
            .get_or_init(find)
            .clone()?
            .map(|points| self.kept(points)))
    }

    fn centred(&self) -> Checked<Centred> {
        Centred::new(&self.conic).ok_or(Stop::Skipped)
    }

    /// The number of classes of F(x, y) = k that are kept. A class is primitive throughout or not at all.
    fn class_count(&self) -> Checked<usize> {
        afford(self.shape() == "hyperbola" && self.is_homogeneous() && !self.only_positive)?;
        let classes = self.centred()?.classes(&self.facts)?;
        Ok(classes
            .iter()
            .filter(|(g, _)| !self.only_primitive || g.is_one())
            .count())
    }

    fn kind(&self) -> Checked<&'static str> {
        Ok(match self.finite()? {
            Some(points) if points.is_empty() => "empty",
            Some(_) => "finite",
            None if self.is_filtered() && self.class_count()? == 0 => "empty",
            None => "infinite",
        })
    }

    fn description(&self) -> Checked<Value> {
        let name = match self.shape() {
            _ if self.kind()? != "infinite" => "points",
            _ if self.conic.coefficients.iter().all(Zero::is_zero) => "plane",
            "hyperbola" => "orbits",
            _ => "families",
        };
        Ok(name.into())
    }

    /// Points, each of which must be a solution that is kept.
    fn points(&self, value: &Value) -> Checked<Vec<Pair>> {
        let points = reply::list(value, reply::integers)?;
        for point in &points {
            let why = format_args!("but {} is not a solution", reply::shown(point));
            require(self.conic.value(point).is_zero() && self.keeps(point), why)?;
        }
        Ok(points)
    }

    fn in_box(&self, bound: &BigInt) -> Checked<Vec<Pair>> {
        if *bound <= WIDEST.into() {
            return Ok(self.kept(self.conic.solutions_by_columns(bound)?));
        }
        let mut points = self
            .finite()?
            .map_or_else(|| self.orbits_in_box(bound), Ok)?;
        points.retain(|point| point.iter().all(|n| n.abs() <= *bound));
        Ok(points)
    }

    /// The solutions on a hyperbola that lie in a box, and some more.
    fn orbits_in_box(&self, bound: &BigInt) -> Checked<Vec<Pair>> {
        afford(self.shape() == "hyperbola" && bound.bits() <= 2000)?;
        let centred = self.centred()?;
        let (forwards, mut points) = (centred.automorph(&self.facts)?, Vec::new());
        let corners =
            [[1, 1], [1, -1], [-1, 1], [-1, -1]].map(|signs| signs.map(|sign| bound * sign));
        let radius = corners
            .iter()
            .map(|corner| norm(&centred.to_centred(corner)))
            .max();
        for start in centred.representatives(&self.facts)? {
            let start = nearest(start, &forwards)?;
            for step in [&forwards, &forwards.inverse()?] {
                let orbit =
                    std::iter::successors(Some(start.clone()), |point| Some(step.times(point)));
                let orbit = orbit.take_while(|point| Some(norm(point)) <= radius);
                let signed = orbit.flat_map(|point| [point.each_ref().map(|n| -n), point]);
                points.extend(signed.filter_map(|point| centred.to_given(&point)));
            }
            afford(points.len() <= WIDEST as usize)?;
        }
        points.sort();
        points.dedup();
        Ok(self.kept(points))
    }

    fn require_box(&self, value: &Value, bound: &BigInt) -> Checked {
        reply::same_items(
            &self.points(value)?,
            &self.in_box(bound)?,
            "within the bound",
        )
    }

    fn require_first(&self, value: &Value, count: &BigInt) -> Checked {
        let found = self.points(value)?;
        if *count != found.len().into() {
            let all = self.finite()?.filter(|all| *count > all.len().into());
            afford(all.is_some() || !self.is_filtered())?;
            require(all.is_some(), format_args!("but there are {count} to list"))?;
            return reply::same_items(&found, &all.unwrap_or_default(), "a solution");
        }
        reply::distinct(&found, "which has a solution twice")?;
        let radius = found.iter().map(norm).max().unwrap_or_default();
        let mut nearer = self.in_box(&radius.sqrt())?;
        nearer.retain(|point| norm(point) < radius);
        let inner = Vec::from_iter(found.into_iter().filter(|point| norm(point) < radius));
        reply::same_items(&inner, &nearer, "a solution")
    }

    fn require_description(&self, value: &Value, all: &Value, modulus: &Option<BigInt>) -> Checked {
        if let Some(m) = modulus {
            let mut right = self.finite()?.ok_or(Stop::Skipped)?;
            right = right
                .into_iter()
                .map(|point| point.map(|n| n.mod_floor(m)))
                .collect();
            let mut found = reply::list(value, reply::integers)?;
            found.sort();
            right.sort();
            return require(
                found == right,
                format_args!("but the residues are {}", reply::shown(&right)),
            );
        }
        let found = self.points(value)?;
        if let Some(right) = self.finite()? {
            return reply::same_items(&found, &right, "a solution");
        }
        match self.shape() {
            "hyperbola" if self.is_homogeneous() => self.require_classes(&found),
            "hyperbola" => self.require_orbits(&found, reply::other(all, "step")?),
            // These only start the families, and each has been found to be a solution.
            _ => reply::other(all, "description").map(drop),
        }
    }

    fn require_classes(&self, found: &[Pair]) -> Checked {
        reply::of_length(found.len(), self.class_count()?)?;
        afford(
            found.len().pow(2) as u64 * longest(found.iter().flatten()).pow(2) <= 1 << 36
                || found.len() == 1,
        )?;
        let [a, b, c] = self.centred()?.form;
        let form = Form::new(a, b, c)?;
        for (i, point) in found.iter().enumerate() {
            if let Some(earlier) = found[..i]
                .iter()
                .find(|other| are_equivalent(&form, other, point))
            {
                let [first, second] = [earlier, point].map(reply::shown);
                return require(false, format!("but {first} and {second} are in one class"));
            }
        }
        Ok(())
    }

    /// The linear part of a step, which must be ±A^±j for the automorph A, and j.
    fn step(&self, value: &Value) -> Checked<(Matrix2, usize)> {
        require(
            self.shape() == "hyperbola",
            "but the solutions are no orbits",
        )?;
        let [[p, q, r], [s, t, u]] = reply::array(value, reply::integers)?;
        let (trace, matrix, centred) = ((&p + &t).abs(), Matrix2::new(p, q, s, t), self.centred()?);
        let origin = centred.to_centred(&[BigInt::ZERO, BigInt::ZERO]);
        let fixes = matrix.det().is_one()
            && transformed(&centred.form, &matrix) == centred.form
            && matrix.times(&origin) == centred.to_centred(&[r, u]);
        require(
            fixes && trace > 2.into(),
            "which is no step along the hyperbola",
        )?;
        let [first, .., last] = centred.automorph(&self.facts)?.entries;
        let least = first + last;
        let traces =
            std::iter::successors(Some([2.into(), least.clone()]), |[before, now]: &Pair| {
                Some([now.clone(), now * &least - before])
            });
        let power = traces.take_while(|[_, now]| *now <= trace).count();
        require(
            power == 1 || !self.is_homogeneous(),
            "which skips solutions",
        )?;
        Ok((matrix, power))
    }

    fn require_orbits(&self, found: &[Pair], step: &Value) -> Checked {
        afford(!self.is_filtered() && !step.is_null())?;
        let ((matrix, power), centred) = (self.step(step)?, self.centred()?);
        reply::of_length(
            found.len(),
            centred.count_in_turn(&self.facts, Some(power))?,
        )?;
        let least = found
            .iter()
            .map(|point| nearest(centred.to_centred(point), &matrix));
        reply::distinct(
            least.collect::<Checked<Vec<_>>>()?,
            "which has two points of one orbit",
        )
    }

    /// Each family must consist of solutions, and together they must reach those in a box. That
    /// shows them complete only for a line.
    fn require_families(&self, value: &Value) -> Checked {
        let families = reply::list(value, |family| {
            Ok([
                reply::integers::<3>(&family["x"])?,
                reply::integers(&family["y"])?,
            ])
        })?;
        let at = |family: &[[BigInt; 3]; 2], t: &BigInt| {
            family.each_ref().map(|[c, b, a]| (a * t + b) * t + c)
        };
        // The left side has degree at most 4 in t, so five values show that it vanishes.
        for point in families
            .iter()
            .flat_map(|family| (0..5).map(|t| at(family, &t.into())))
        {
            let why = format_args!(
                "but {} is in a family and is no solution",
                reply::shown(&point)
            );
            require(self.conic.value(&point).is_zero(), why)?;
        }
        for point in self.in_box(&SAMPLED.into())? {
            let reaches = |family: &[[BigInt; 3]; 2]| {
                let mut coordinates = family.iter().zip(&point);
                let moving = coordinates.find(|([_, b, a], _)| !a.is_zero() || !b.is_zero());
                let roots = moving.map(|([c, b, a], target)| integer_roots(a, b, &(c - target)));
                roots
                    .unwrap_or(vec![BigInt::ZERO])
                    .iter()
                    .any(|t| at(family, t) == point)
            };
            require(
                families.iter().any(reaches),
                format_args!("which lacks {}", reply::shown(&point)),
            )?;
        }
        let is_whole_line = |[[_, p, a], [_, q, b]]: &[[BigInt; 3]; 2]| {
            a.is_zero() && b.is_zero() && gcd(p, q).is_one()
        };
        afford(self.shape() == "linear" && families.iter().any(is_whole_line))
    }
}

/// The point of an orbit that is nearest to the origin. The distance falls and then rises along it.
fn nearest(mut point: Pair, step: &Matrix2) -> Checked<Pair> {
    for step in [step, &step.inverse()?] {
        loop {
            let next = step.times(&point);
            if (norm(&next), &next) >= (norm(&point), &point) {
                break;
            }
            afford(longest(&next) <= 1 << 15)?;
            point = next;
        }
    }
    Ok(point)
}
