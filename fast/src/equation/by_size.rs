//! Listing solutions in order of size.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::family::evaluate;
use super::point::Point;
use super::solutions::Shape;
use super::span::{self, End};
use super::{Family, Filter, Solutions};
use crate::arith::product_cost;
use crate::base::budget::Meter;
use crate::{Budget, Integer, Limit, Result};

/// A source of the next points by size. Each batch is beyond those before it, and an empty one is the end.
type Batches<'a> = Box<dyn FnMut() -> Result<Vec<Point>> + Send + 'a>;

fn size([x, y]: &Point) -> Integer {
    x.square() + y.square()
}

impl Solutions {
    /// Every solution once, by rising x² + y², and those that tie by x and then y.
    ///
    /// The iterator ends with an error where a limit is passed: for a hyperbola, those of
    /// [`within`](Self::within), or [`Limit::Digits`] if the next solution is too long.
    pub fn by_size<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Result<[Integer; 2]>> {
        let mut batches = Some(match &self.shape {
            Shape::Points(points) => {
                let mut all = points.clone();
                Box::new(move || Ok(std::mem::take(&mut all)))
            }
            Shape::Families(families) => merged_runs(families, self.filter, budget),
            Shape::Hyperbola(_) => self.rings(|bits| 2 * bits + 32, budget),
            Shape::Plane => self.rings(|bits| bits + 1, budget),
        });
        let mut waiting = Vec::new();
        std::iter::from_fn(move || {
            while waiting.is_empty() {
                let mut source = batches.take()?;
                match source() {
                    Ok(batch) if batch.is_empty() => return None,
                    Ok(batch) => waiting = batch,
                    Err(error) => return Some(Err(error)),
                }
                batches = Some(source);
                waiting.retain(|point| self.filter.admits(point));
                waiting.sort_by_cached_key(|point| Reverse((size(point), point.clone())));
                waiting.dedup();
            }
            waiting.pop().map(Ok)
        })
    }

    /// The points between successive circles of radius 2^bits, where `grow` gives the next `bits`.
    fn rings<'a>(&'a self, grow: fn(u64) -> u64, budget: &'a Budget) -> Batches<'a> {
        let (mut bits, mut done) = (0, -Integer::ONE);
        // A digit is less than 10/3 bits.
        let most_bits = budget.limit(Limit::Digits).saturating_mul(10) / 3;
        Box::new(move || {
            while bits < most_bits {
                bits = grow(bits).min(most_bits);
                let mut points = self.within(&Integer::ONE.shl(bits), budget)?;
                let outer = Integer::ONE.shl(2 * bits);
                let inner = std::mem::replace(&mut done, outer.clone());
                points.retain(|point| (&inner + 1..=outer.clone()).contains(&size(point)));
                if !points.is_empty() {
                    return Ok(points);
                }
            }
            Err(budget.exceeded(Limit::Digits, "the next solution is too long to write out"))
        })
    }
}

/// A walk along a family, away from a t at which x² + y² has a local minimum.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    size: Integer,
    family: usize,
    t: Integer,
    direction: i64,
}

/// Walks from each local minimum and each end of a span for as long as the size does not fall. A
/// point that two runs reach falls in one batch.
fn merged_runs<'a>(families: &'a [Family], filter: Filter, budget: &'a Budget) -> Batches<'a> {
    let run = |family: usize, t: Integer, direction| {
        let size = size(&families[family].at(&t));
        Reverse(Run {
            size,
            family,
            t,
            direction,
        })
    };
    let spans = Vec::from_iter(families.iter().map(|family| filter.spans(family)));
    let (mut heap, mut is_new) = (BinaryHeap::new(), true);
    Box::new(move || {
        budget.check_cancelled()?;
        let is_spanned = |Reverse(run): &Reverse<Run>| {
            let single = [(); 2].map(|()| End::At(run.t.clone()));
            !span::common(&spans[run.family], &[single]).is_empty()
        };
        if std::mem::take(&mut is_new) {
            let meter = &mut budget.meter(Limit::Steps, "finding the smallest solutions");
            for (i, family) in families.iter().enumerate() {
                // The size falls and rises in turn, starting with a fall.
                let minima = turns(&size_polynomial(family), meter)?
                    .into_iter()
                    .step_by(2);
                let ends = spans[i].as_flattened().iter().filter_map(|end| match end {
                    End::At(t) => Some(t.clone()),
                    _ => None,
                });
                for t in minima.chain(ends) {
                    heap.extend(
                        [run(i, t.clone(), -1), run(i, t, 1)]
                            .into_iter()
                            .filter(is_spanned),
                    );
                }
            }
        }
        let (mut batch, level) = (Vec::new(), heap.peek().map(|least| least.0.size.clone()));
        while heap.peek().map(|least| &least.0.size) == level.as_ref()
            && let Some(Reverse(last)) = heap.pop()
        {
            batch.push(families[last.family].at(&last.t));
            let next = run(last.family, last.t + last.direction, last.direction);
            heap.extend((next.0.size >= last.size && is_spanned(&next)).then_some(next));
        }
        Ok(batch)
    })
}

/// The coefficients of x(t)² + y(t)², from the constant up to the last that is not 0.
fn size_polynomial(family: &Family) -> Vec<Integer> {
    let mut sum = vec![Integer::ZERO; 5];
    for p in [&family.x, &family.y] {
        (0..9).for_each(|i| sum[i / 3 + i % 3] += &p[i / 3] * &p[i % 3]);
    }
    while sum.pop_if(|top| top.is_zero()).is_some() {}
    sum
}

/// The t, ascending, at which the polynomial p starts or stops falling.
fn turns(p: &[Integer], meter: &mut Meter) -> Result<Vec<Integer>> {
    if p.len() <= 2 {
        return Ok(Vec::new());
    }
    // p(t + 1) by repeated synthetic division, less p(t).
    let mut shifted = p.to_vec();
    for j in (0..p.len()).flat_map(|i| (i + 1..p.len()).rev()) {
        let higher = shifted[j].clone();
        shifted[j - 1] += higher;
    }
    let difference: Vec<_> = shifted
        .iter()
        .zip(p)
        .map(|(m, n)| m - n)
        .take(p.len() - 1)
        .collect();
    // The difference is monotone between its own turns, and has no root beyond Cauchy's bound.
    let mut ends = turns(&difference, meter)?;
    let reach = difference
        .iter()
        .chain(&ends)
        .map(Integer::abs)
        .max()
        .unwrap_or_default()
        + 2;
    ends.insert(0, -&reach);
    ends.push(reach.clone());
    let falls = |t: &Integer| evaluate(&difference, t).is_negative();
    let mut found = Vec::new();
    for pair in ends
        .windows(2)
        .filter(|pair| falls(&pair[0]) != falls(&pair[1]))
    {
        let (mut low, mut high, before) = (pair[0].clone(), pair[1].clone(), falls(&pair[0]));
        while &low + 1 < high {
            meter.charge(10 * product_cost(&reach, &reach))?;
            let middle = (&low + &high).shr(1);
            (low, high) = if falls(&middle) == before {
                (middle, high)
            } else {
                (low, middle)
            };
        }
        found.push(high);
    }
    Ok(found)
}
