//! All the solutions of an equation of degree 2, found independently of any reply.
//!
//! With D ≠ 0, the substitution X = Dx − x₀ and Y = Dy − y₀ moves the centre to the origin, and
//! leaves F(X, Y) = k. Each class of its solutions belongs to one form (k/g², b, c) that is
//! equivalent to F, where g = gcd(X, Y).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use quadorder::Budget;
use quadorder_reference::integers::{divides, gcd, is_square};
use quadorder_reference::thorup::beyond::conic::Conic;
use quadorder_reference::thorup::beyond::powers::Coefficients;
use quadorder_reference::thorup::kvadr::forms;
use quadorder_reference::thorup::{Form, Matrix2, Pair};

use super::arith::{require_roots, root_count};
use super::coefficients::discriminant;
use super::form::automorph_unit;
use super::{Facts, afford};
use crate::tester::{Checked, Stop};

/// The most divisors, square roots or steps round an orbit that are tried.
const MOST: usize = 5000;

/// F(X, Y) = k, for a primitive F.
pub struct Centred {
    pub form: Coefficients,
    /// `None` if the content of the quadratic part does not divide the right side.
    k: Option<BigInt>,
    scale: BigInt,
    centre: Pair,
}

fn divisors(factors: impl Iterator<Item = (BigInt, u32)>) -> Checked<Vec<BigInt>> {
    let mut all = vec![BigInt::one()];
    for (p, exponent) in factors {
        afford(all.len() * (exponent as usize + 1) <= MOST)?;
        let powers = Vec::from_iter((0..=exponent).map(|e| p.pow(e)));
        all = all
            .iter()
            .flat_map(|n| powers.iter().map(move |power| n * power))
            .collect();
    }
    Ok(all)
}

/// Every square root of a modulo k > 0. The fast crate proposes those modulo each prime power.
fn square_roots(facts: &Facts, a: &BigInt, k: &BigInt) -> Checked<Vec<BigInt>> {
    let count = root_count(facts, a, k)?;
    afford(count <= MOST.into())?;
    if count.is_zero() {
        return Ok(Vec::new());
    }
    let (mut roots, mut modulus) = (vec![BigInt::ZERO], BigInt::one());
    for power in facts.factors(k)?.into_iter().map(|(p, e)| p.pow(e)) {
        let local = quadorder::arith::sqrt_mod(&a.into(), &(&power).into(), &Budget::default());
        let inverse = modulus.extended_gcd(&power).x;
        let joined = |x: &BigInt, y: BigInt| x + &modulus * ((y - x) * &inverse).mod_floor(&power);
        let local = local.or(Err(Stop::Skipped))?;
        roots = roots
            .iter()
            .flat_map(|x| local.iter().map(|y| joined(x, y.into())))
            .collect();
        modulus *= power;
    }
    require_roots(&roots, a, k, &count).or(Err(Stop::Skipped))?;
    Ok(roots)
}

impl Centred {
    /// `None` if the conic has no centre.
    pub fn new(conic: &Conic) -> Option<Self> {
        let [a, b, c, d, e, f] = &conic.coefficients;
        let centre = conic.centre()?;
        let scale = centre[0].denom().lcm(centre[1].denom());
        let centre = centre.map(|n| (n * &scale).to_integer());
        // At the centre the left side is f + (dx + ey)/2.
        let k: BigInt =
            -(f * &scale * &scale * 2_u8 + (d * &centre[0] + e * &centre[1]) * &scale) / 2;
        let content = gcd(&gcd(a, b), c);
        Some(Self {
            form: [a, b, c].map(|n| n / &content),
            k: divides(&content, &k).then(|| k / &content),
            scale,
            centre,
        })
    }

    pub fn to_centred(&self, point: &Pair) -> Pair {
        [0, 1].map(|i| &point[i] * &self.scale - &self.centre[i])
    }

    /// The solution of the equation as given, if the point is one.
    pub fn to_given(&self, point: &Pair) -> Option<Pair> {
        let scaled = [0, 1].map(|i| &point[i] + &self.centre[i]);
        let is_integral = scaled.iter().all(|n| divides(&self.scale, n));
        is_integral.then(|| scaled.map(|n| n / &self.scale))
    }

    /// For D no square and k ≠ 0: the g and the form of each class of solutions.
    pub fn classes(&self, facts: &Facts) -> Checked<Vec<(BigInt, Coefficients)>> {
        let Some(k) = &self.k else {
            return Ok(Vec::new());
        };
        let (d, mut classes, mut tried) = (discriminant(&self.form), Vec::new(), 0);
        for g in divisors(facts.factors(k)?.into_iter().map(|(p, e)| (p, e / 2)))? {
            let a = k / (&g * &g);
            let modulus = a.abs() * 4;
            let roots = square_roots(facts, &d, &modulus)?;
            tried += roots.len() + 1;
            afford(tried <= MOST)?;
            for b in roots.into_iter().filter(|b| b * 2 < modulus) {
                let c = (&b * &b - &d) / (&a * 4);
                let form = [a.clone(), b, c];
                if facts.are_proper(&self.form, &form)? {
                    classes.push((g.clone(), form));
                }
            }
        }
        Ok(classes)
    }

    /// One solution of each class.
    pub fn representatives(&self, facts: &Facts) -> Checked<Vec<Pair>> {
        let form = |[a, b, c]: Coefficients| Form::new(a, b, c);
        let solution = |(g, image): (BigInt, Coefficients)| {
            let t = forms::similarity(&form(self.form.clone())?, &form(image)?)?;
            Ok(t.ok_or(Stop::Skipped)?.column(0).map(|n| n * &g))
        };
        self.classes(facts)?.into_iter().map(solution).collect()
    }

    /// The generator of the proper automorphs of F, up to sign if D > 0.
    pub fn automorph(&self, facts: &Facts) -> Checked<Matrix2> {
        let ([a, b, c], [t, u]) = (
            &self.form,
            automorph_unit(facts, &discriminant(&self.form))?,
        );
        Ok(Matrix2::new(
            (&t - b * &u) / 2,
            -c * &u,
            a * &u,
            (&t + b * &u) / 2,
        ))
    }

    /// For a square D, F is a product of linear forms, whose values are divisors.
    fn by_divisors(&self, facts: &Facts) -> Checked<Vec<Pair>> {
        let ([a, b, c], n) = (self.form.clone(), discriminant(&self.form).sqrt());
        let Some(k) = &self.k else {
            return Ok(Vec::new());
        };
        let (lines, product) = match a.is_zero() {
            true => (Matrix2::new(0, 1, b, c), k.clone()),
            false => (Matrix2::new(&a * 2, &b - &n, &a * 2, b + n), k * a * 4),
        };
        let ([p, q, r, s], det) = (&lines.entries, lines.det());
        let positive = divisors(facts.factors(&product)?.into_iter())?;
        let points = positive
            .iter()
            .flat_map(|u| [u.clone(), -u])
            .filter_map(|u| {
                let v = &product / &u;
                let scaled = [s * &u - q * &v, p * v - r * u];
                let is_integral = scaled.iter().all(|n| divides(&det, n));
                is_integral.then(|| scaled.map(|n| n / &det))
            });
        Ok(points.collect())
    }

    /// For D > 0: how many of ±Aⁱ times a representative, for i below `steps`, solve the equation
    /// as given. Without `steps`, A is taken until it is the identity modulo the scale.
    pub fn count_in_turn(&self, facts: &Facts, steps: Option<usize>) -> Checked<usize> {
        let mut points = self.representatives(facts)?;
        if points.is_empty() {
            return Ok(0);
        }
        let reduce = |point: Pair| point.map(|n| n.mod_floor(&self.scale));
        let entries = self
            .automorph(facts)?
            .entries
            .map(|n| n.mod_floor(&self.scale));
        let automorph = Matrix2 { entries };
        points = points
            .iter()
            .flat_map(|p| [p.clone(), p.each_ref().map(|n| -n)])
            .map(reduce)
            .collect();
        let (start, mut count) = (points.clone(), 0);
        for step in 1..=40 * MOST / points.len() {
            count += points
                .iter()
                .filter(|point| self.to_given(point).is_some())
                .count();
            points = points
                .iter()
                .map(|point| reduce(automorph.times(point)))
                .collect();
            if steps.map_or(points == start || count > 0, |steps| steps == step) {
                return Ok(count);
            }
        }
        Err(Stop::Skipped)
    }
}

/// Every solution, sorted, or `None` if there are infinitely many.
pub fn finite_solutions(conic: &Conic, facts: &Facts) -> Checked<Option<Vec<Pair>>> {
    let (d, centred) = (conic.discriminant(), Centred::new(conic));
    if conic.repeats_solutions() {
        let is_solvable = match &centred {
            Some(centred) if !is_square(&d) && centred.scale.is_one() => {
                !centred.classes(facts)?.is_empty()
            }
            Some(centred) if !is_square(&d) => centred.count_in_turn(facts, None)? > 0,
            _ => has_solution(conic)?,
        };
        return Ok((!is_solvable).then(Vec::new));
    }
    let centred = centred.ok_or(Stop::Skipped)?;
    let points = if conic.is_degenerate() {
        vec![[BigInt::ZERO, BigInt::ZERO]]
    } else if d.is_positive() {
        centred.by_divisors(facts)?
    } else {
        let (automorph, mut points) = (centred.automorph(facts)?, Vec::new());
        for start in centred.representatives(facts)? {
            let turned = std::iter::successors(Some(start), |point| Some(automorph.times(point)));
            points.extend(turned.take(6));
        }
        points
    };
    let mut points = Vec::from_iter(points.iter().filter_map(|point| centred.to_given(point)));
    points.sort();
    points.dedup();
    Ok(Some(points))
}

/// For a parabola or for rational lines: a small solution, or a congruence that has none.
fn has_solution(conic: &Conic) -> Checked<bool> {
    let [a, b, c, d, e, f] = &conic.coefficients;
    let content = [a, b, c, d].into_iter().fold(e.clone(), |g, n| gcd(&g, n));
    if !divides(&content, f) || [a, b, c].into_iter().all(Zero::is_zero) {
        return Ok(divides(&content, f));
    }
    let mirrored = Conic {
        coefficients: [c, b, a, e, d, f].map(BigInt::clone),
    };
    for conic in [conic, &mirrored] {
        if !conic.solutions_by_columns(&300.into())?.is_empty() {
            return Ok(true);
        }
    }
    let is_obstructed = (2..=128_u32).any(|m| {
        let residue = |n: &BigInt| (n / &content).mod_floor(&m.into()).to_u32().unwrap_or(0);
        let [a, b, c, d, e, f] = conic.coefficients.each_ref().map(residue);
        (0..m).all(|x| (0..m).all(|y| ((a * x + b * y + d) * x + (c * y + e) * y + f) % m != 0))
    });
    afford(is_obstructed).map(|()| false)
}
