//! A period laid out on a circle about the origin, clockwise from the top.

use std::f64::consts::TAU;

use super::Period;
use super::svg::{Point, Svg, shortened};
use crate::notation::Shown;

/// The least room along the circle between two labels.
const LABEL_GAP: f64 = 14.0;

pub struct Ring<'a> {
    period: &'a Period,
    radius: f64,
    /// For an inner ring, the position of its first ideal. Its labels go inside.
    inner: Option<f64>,
}

fn polar(radius: f64, angle: f64) -> Point {
    (radius * angle.sin(), -radius * angle.cos())
}

impl<'a> Ring<'a> {
    pub fn new(period: &'a Period, radius: f64, inner: Option<f64>) -> Self {
        Self {
            period,
            radius,
            inner,
        }
    }

    fn angle(&self, index: usize) -> f64 {
        TAU * (self.period.positions[index] + self.inner.unwrap_or(0.0)) / self.period.circumference
    }

    fn dot_radius(&self) -> f64 {
        (self.radius * 1.5 / self.period.ideals.len() as f64).clamp(1.0, 4.5)
    }

    pub fn draw(&self, svg: &mut Svg) {
        let (class, room) = match self.inner {
            None => ("outer", self.radius),
            Some(_) => ("inner", self.radius * 0.5),
        };
        svg.circle(self.radius, class);
        let mut labelled = f64::NEG_INFINITY;
        for (index, ideal) in self.period.ideals.iter().enumerate() {
            let angle = self.angle(index);
            let name = shortened(Shown(ideal.ideal()).to_string());
            let position = self.period.positions[index];
            let tip = format!("{name} at {position:.4}");
            svg.dot(polar(self.radius, angle), self.dot_radius(), class, &tip);
            let gap = (angle - labelled).min(self.angle(0) + TAU - angle);
            if gap * room >= LABEL_GAP {
                labelled = angle;
                self.label(svg, angle, &name, position);
            }
        }
    }

    /// Few labels stand upright, with their distance. Many lie along the radii.
    fn label(&self, svg: &mut Svg, angle: f64, name: &str, position: f64) {
        let is_outside = self.inner.is_none();
        let outward = if is_outside { 1.0 } else { -1.0 };
        let at = polar(self.radius + 15.0 * outward, angle);
        let on_right = angle.sin() >= 0.0;
        let runs_right = on_right == is_outside;
        if is_outside && self.is_sparse() {
            svg.label(at, 0.0, runs_right, name, Some(&format!("{position:.2}")));
        } else {
            let degrees = angle.to_degrees() + if on_right { -90.0 } else { 90.0 };
            svg.label(at, degrees, runs_right, name, None);
        }
    }

    /// Whether upright labels would keep clear of each other.
    fn is_sparse(&self) -> bool {
        let count = self.period.ideals.len();
        count <= 16
            && (0..count).all(|i| {
                (0..i).all(|j| {
                    let [(x, y), (u, v)] = [i, j].map(|k| polar(self.radius, self.angle(k)));
                    (x >= 0.0) != (u >= 0.0) || (y - v).abs() >= LABEL_GAP
                })
            })
    }
}

/// A spiral from an ideal of the outer ring to one of the inner, the short way round.
pub fn arrow(svg: &mut Svg, (outer, from): (&Ring, usize), (inner, to): (&Ring, usize)) {
    let start = outer.angle(from);
    let sweep = (inner.angle(to) - start + TAU / 2.0).rem_euclid(TAU) - TAU / 2.0;
    let depth = outer.radius - inner.radius - inner.dot_radius() - 1.0;
    let pieces = (sweep.abs() * 40.0).ceil().max(1.0);
    let points = (0..=pieces as u32).map(|piece| {
        let part = f64::from(piece) / pieces;
        // Leaves and arrives along the radius.
        let eased = part * part * (3.0 - 2.0 * part);
        polar(outer.radius - depth * part, start + sweep * eased)
    });
    svg.arrow(points);
}
