//! Pictures of periods, as SVG: a circle of circumference log η, with each ideal at its distance.
//!
//! Floating point places things on the page and decides nothing else.

mod ring;
mod svg;

use std::collections::HashMap;

use quadorder::{Budget, Compact, Correspondence, Ideal, Integer, Limit};
use quadorder::{Number, Order, Representation, Theta};

use crate::division::exact_quotient;
use crate::notation::{Shown, counted};
use crate::{Context, Error, Result};
use ring::Ring;
use svg::Svg;

/// An ideal in a picture counts as this many items of a list.
const ITEMS_PER_IDEAL: u64 = 1_000;

/// A map of Theorem 2, with its letter.
pub type Map = (
    char,
    fn(&Theta, &Ideal, &Budget) -> quadorder::Result<Correspondence>,
);

/// The reduced ideals of a class, and the logarithm of each one's distance from the first.
struct Period {
    ideals: Vec<Representation>,
    positions: Vec<f64>,
    circumference: f64,
}

impl Period {
    fn new(start: &Representation, cx: &Context) -> Result<Self> {
        let order = start.order();
        let weight = ITEMS_PER_IDEAL * (1 + order.discriminant().bits() / 256);
        let most = cx.budget.limit(Limit::Items) / weight;
        let ideals = start.cycle(&cx.budget)?.zip(0..=most);
        let ideals = Vec::from_iter(ideals.map(|(ideal, _)| ideal));
        if ideals.len() as u64 > most {
            let message = format!("the period is too long to draw; the limit is {most} ideals");
            return Err(Error::limit(Limit::Items, message));
        }
        let (mut positions, mut circumference) = (Vec::new(), 0.0);
        for (ideal, next) in ideals.iter().zip(ideals.iter().cycle().skip(1)) {
            positions.push(circumference);
            // ρ_{n+1}/ρ_n, by (5.5).
            let step = Number::new(order, next.b(), 1, ideal.a() * 2)?;
            circumference += logarithm(step, cx)?;
        }
        Ok(Self {
            ideals,
            positions,
            circumference,
        })
    }

    fn repeated(&self, turns: usize, cx: &Context) -> Result<Self> {
        let length = turns * self.ideals.len();
        cx.check_list("the picture", length as u64 * ITEMS_PER_IDEAL / 10, 0)?;
        let position = |n: usize| {
            let (turn, at) = (n / self.ideals.len(), n % self.ideals.len());
            turn as f64 * self.circumference + self.positions[at]
        };
        Ok(Self {
            ideals: self.ideals.iter().cycle().take(length).cloned().collect(),
            positions: (0..length).map(position).collect(),
            circumference: turns as f64 * self.circumference,
        })
    }

    /// Lines that say which period this is.
    fn caption(&self, cx: &Context) -> Result<[String; 3]> {
        let order = self.ideals[0].order();
        Ok([
            svg::shortened(format!("D = {}", order.discriminant())),
            counted(self.ideals.len() as u64, "reduced ideal"),
            format!("log η = {}…", order.regulator(4, &cx.budget)?),
        ])
    }
}

fn logarithm(number: Number, cx: &Context) -> Result<f64> {
    let digits = Compact::from(number).logarithm(12, &cx.budget)?;
    digits.parse().map_err(Error::invalid)
}

/// The period of a class.
pub fn period(start: &Representation, cx: &Context) -> Result<String> {
    let period = Period::new(start, cx)?;
    let caption = period.caption(cx)?;
    let ring = Ring::new(&period, 150.0, None);
    let mut svg = Svg::default();
    ring.draw(&mut svg);
    svg.lines((0.0, -22.0), &caption);
    let caption = caption.join(", ");
    Ok(svg.finish(&format!("A period of reduced ideals: {caption}")))
}

/// The period of a class C, around that of θ(C), with an arrow from each ideal to its image.
///
/// The unit of the smaller order is a power ηᵏ of the larger order's, so the inner circle shows
/// its period k times over, and an ideal and its image lie at about the same angle.
pub fn two_periods(start: &Representation, map: Map, f: &Integer, cx: &Context) -> Result<String> {
    let theta = theta_from(start.order(), f)?;
    let outer = Period::new(start, cx)?;
    let (name, map) = map;
    let image = |ideal: &Representation| map(&theta, &ideal.ideal(), &cx.budget);
    let images: Vec<_> = outer.ideals.iter().map(image).collect::<Result<_, _>>()?;
    let inner = Period::new(&images[0].ideal().representation()?, cx)?;
    let turns = (outer.circumference / inner.circumference).round().max(1.0) as usize;
    let unrolled = inner.repeated(turns, cx)?;
    let index = inner.ideals.iter().map(Representation::ideal);
    let index: HashMap<_, usize> = index.zip(0..).collect();

    // The image of I lies at d(I₀, I) · ρ(I), where ρ(I) is the multiplier that gives it.
    let shift = |image: &Correspondence| logarithm(image.multiplier().clone(), cx);
    let shifts: Vec<_> = images.iter().map(shift).collect::<Result<_>>()?;
    let outer_ring = Ring::new(&outer, 330.0, None);
    let inner_ring = Ring::new(&unrolled, 255.0, Some(shifts[0]));
    let mut svg = Svg::default();
    for (from, (image, shift)) in images.iter().zip(&shifts).enumerate() {
        let position = outer.positions[from] + shift - shifts[0];
        let stray = || format!("{} is not in the period", Shown(image.ideal().clone()));
        let at = *(index.get(image.ideal())).ok_or_else(|| Error::invalid(stray()))?;
        let turn = ((position - inner.positions[at]) / inner.circumference).round() as i64;
        let to = at + turn.rem_euclid(turns as i64) as usize * inner.ideals.len();
        ring::arrow(&mut svg, (&outer_ring, from), (&inner_ring, to));
    }
    outer_ring.draw(&mut svg);
    inner_ring.draw(&mut svg);
    let times = (turns > 1).then(|| format!(", {turns} times round"));
    let times = times.unwrap_or_default();
    svg.legend(&[
        format!("outside: {}", outer.caption(cx)?.join(", ")),
        format!("inside: {}{times}", inner.caption(cx)?.join(", ")),
        format!("arrows: the map {name} of Theorem 2"),
    ]);
    Ok(svg.finish(&format!("The map {name} of Theorem 2 between two periods")))
}

/// θ from this order to the one in which it has index f.
fn theta_from(order: &Order, f: &Integer) -> Result<Theta> {
    let larger = exact_quotient(order.discriminant(), f * f).and_then(|d| Order::new(d).ok());
    let larger = larger.ok_or_else(|| {
        Error::invalid("D over the square of the index is not a discriminant")
            .hint("the index must divide the conductor, which `quadorder order` gives")
    })?;
    Ok(Theta::new(&larger, f)?)
}
