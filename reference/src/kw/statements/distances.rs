//! §7: distances between corresponding ideals of O_D′ and O_D.
//!
//! "For a choice of d modulo units" is the choice of the proof, δ′ = α′ρ′δ/(ρα). If the choice
//! were free, any map would do whenever η is below the square of the constant.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::{SEARCH, STEPS, is_multiple, number};
use crate::integers::{divides, gcd, prime_factors};
use crate::kw::Image;
use crate::verdict::{Quantity, named, shown, suppose, that};
use crate::{Error, Inclusion, Number, Representation, Result, Verdict};

/// One of the two parts of Theorem 2.
struct Part {
    map: fn(&Inclusion, &Representation, usize) -> Result<Image>,
    constant: fn(&Inclusion) -> Number,
    lower: &'static str,
    upper: &'static str,
}

const TAU: Part = Part {
    map: Inclusion::tau,
    constant: |orders| orders.larger().root().pow(3) * (orders.index().pow(7) * 8),
    lower: "d(I, I′)/(8f⁷D^(3/2)) < d(τI, τI′)",
    upper: "d(τI, τI′) < 8f⁷D^(3/2)·d(I, I′)",
};

const SIGMA: Part = Part {
    map: Inclusion::sigma,
    constant: |orders| orders.larger().root().pow(2) * (orders.index().pow(2) * 2),
    lower: "d(I, I′)/(2Dp²) < d(σI, σI′)",
    upper: "d(σI, σI′) < 2Dp²·d(I, I′)",
};

impl Part {
    /// δ/K < δ′ < Kδ, given δ′/δ.
    fn bounds(&self, orders: &Inclusion, stretch: &Number) -> Verdict {
        let constant = (self.constant)(orders);
        shown("the constant", || constant.written());
        Verdict::less(self.lower, &constant.recip(), stretch)
            .and(Verdict::less(self.upper, stretch, &constant))
    }

    /// The theorem, for all I and I′ in the period of `start`.
    fn on_period(&self, orders: &Inclusion, start: &Representation) -> Result<Verdict> {
        let (period, target) = (start.period(STEPS)?, orders.theta(start)?.period(STEPS)?);
        let image = |i| (self.map)(orders, i, STEPS);
        let mut images: Vec<Image> = period.iter().map(image).collect::<Result<_>>()?;
        shown("the period of C", || period.written());
        shown("the period of θ(C)", || target.written());
        let mut verdict = Verdict::VACUOUS;
        for (n, image) in images.iter().enumerate() {
            // δ′ leads from each image to the next, and so, by products, from any to any.
            let after = (n + 1) % period.len();
            let delta = orders.larger().adopt(&period[after].step_multiplier())?;
            let chosen = named(
                "δ′ to the next image",
                delta * &images[after].multiplier / &image.multiplier,
            );
            let leads_on = is_multiple(&images[after].ideal, &chosen, &image.ideal)?;
            let in_period = target.contains(&named("the image of each ideal", image.ideal.clone()));
            verdict = verdict
                .and(that("δ′ is a distance between the images", leads_on))
                .and(that("each image is in the period of θ(C)", in_period));
        }
        // δ′/δ is a quotient of two multipliers, so the extreme pairs decide all the others.
        images.sort_by(|p, q| (&p.multiplier - &q.multiplier).sign());
        let stretch = named(
            "the greatest δ′/δ",
            &images[images.len() - 1].multiplier / &images[0].multiplier,
        );
        Ok(verdict
            .and(self.bounds(orders, &stretch))
            .and(self.bounds(orders, &stretch.recip())))
    }

    /// The inequality for I and the ideal I′ half a period on, with both distances measured.
    fn on_pair(&self, orders: &Inclusion, i: &Representation) -> Result<Verdict> {
        let period = i.period(STEPS)?;
        let other = &period[period.len() / 2];
        let (image, other_image) = (
            (self.map)(orders, i, STEPS)?,
            (self.map)(orders, other, STEPS)?,
        );
        shown("I′", || other.written());
        let distance = |from: &Representation, to| {
            let found = from
                .distance(to, STEPS)?
                .ok_or(Error::Invalid("the ideals are not equivalent"));
            orders.larger().adopt(&found?)
        };
        let stretch = named("δ′/δ", &other_image.multiplier / &image.multiplier);
        let unit = named("d(I, I′)", distance(i, other)?) * &stretch
            / named(
                "d between the images",
                distance(&image.ideal, &other_image.ideal)?,
            );
        Ok(self.bounds(orders, &stretch).and(that(
            "δ′ is that d, modulo units",
            orders.larger().is_unit(&unit),
        )))
    }
}

fn has_prime_index(orders: &Inclusion) -> bool {
    orders
        .index()
        .to_u32()
        .is_some_and(|f| prime_factors(f.into()) == [u64::from(f)])
}

/// Theorem 2 (i): τ maps the period of C into that of θ(C), and (7.1) holds for all I and I′.
pub fn theorem_2_i(orders: &Inclusion, start: &Representation) -> Result<Verdict> {
    TAU.on_period(orders, start)
}

/// Theorem 2 (ii): for prime f, σ maps the period of C into that of θ(C), and (7.2) holds for all
/// I and I′.
pub fn theorem_2_ii(orders: &Inclusion, start: &Representation) -> Result<Verdict> {
    suppose!("f is a prime p", has_prime_index(orders));
    SIGMA.on_period(orders, start)
}

/// (7.1): d(τI, τI′) is within a factor 8f⁷D^(3/2) of d(I, I′).
pub fn equation_7_1(orders: &Inclusion, i: &Representation) -> Result<Verdict> {
    TAU.on_pair(orders, i)
}

/// (7.2): for f = p prime, d(σI, σI′) is within a factor 2Dp² of d(I, I′).
pub fn equation_7_2(orders: &Inclusion, i: &Representation) -> Result<Verdict> {
    suppose!("f is a prime p", has_prime_index(orders));
    SIGMA.on_pair(orders, i)
}

/// Checks I₁ = ρI for a reduced {a, b} with gcd(a, f) > 1: for the x and y of Lemma 1, and for
/// every other pair below min(f, 6) that the proof allows.
fn for_each_choice(
    orders: &Inclusion,
    i: &Representation,
    check: impl Fn(&Representation, &Number) -> Verdict,
) -> Result<Verdict> {
    let f = orders.index();
    suppose!(
        "φ is reduced, gcd(a, f) > 1",
        i.is_reduced()? && !gcd(i.a(), f).is_one()
    );
    let small = || (0..6).map(BigInt::from).filter(|n| n < f);
    let others = small().flat_map(|x| small().map(move |y| (x.clone(), y)));
    let allowed = others.filter(|(x, y)| gcd(x, y).is_one() && gcd(&i.value_at(x, y), f).is_one());
    let check_choice = |(x, y): (BigInt, BigInt)| {
        let (i_1, rho) = i.transform(&x, &y)?;
        Ok(check(&i_1.positive(), &rho.abs()).and(x < *f && y < *f))
    };
    allowed
        .chain([i.coprime_combination(f)?])
        .map(check_choice)
        .collect()
}

/// (7.3): 1 ≤ a₁ < 2f²√D′.
pub fn equation_7_3(orders: &Inclusion, i: &Representation) -> Result<Verdict> {
    let bound = orders.smaller().root() * (orders.index().pow(2) * 2);
    for_each_choice(orders, i, |i_1, _| {
        let a_1 = named("a₁", number(i, i_1.a()));
        Verdict::less("a₁ < 2f²√D′", &a_1, &bound).and(a_1 >= 1)
    })
}

/// (7.4): 1/(2fD′) < ρ < f.
pub fn equation_7_4(orders: &Inclusion, i: &Representation) -> Result<Verdict> {
    let f = number(i, orders.index());
    let lower = (&f * orders.smaller().discriminant() * 2).recip();
    for_each_choice(orders, i, |_, rho| {
        let rho = &named("ρ", rho.clone());
        Verdict::less("1/(2fD′) < ρ", &lower, rho).and(Verdict::less("ρ < f", rho, &f))
    })
}

/// Checks the I₁ = ρI of σ, for f = p prime and a reduced {a, b} with p | a.
fn for_next_ideal(
    orders: &Inclusion,
    i: &Representation,
    check: impl Fn(&Image) -> Verdict,
) -> Result<Verdict> {
    suppose!(
        "f is a prime p, φ is reduced, p | a",
        has_prime_index(orders) && i.is_reduced()? && divides(orders.index(), i.a())
    );
    Ok(check(&orders.sigma(i, SEARCH)?))
}

/// (7.5): p does not divide a₁, and 1 ≤ a₁ < √D′.
pub fn equation_7_5(orders: &Inclusion, i: &Representation) -> Result<Verdict> {
    for_next_ideal(orders, i, |image| {
        let a_1 = &named("a₁", image.intermediate.a().clone());
        Verdict::less("a₁ < √D′", &number(i, a_1), orders.smaller().root())
            .and(*a_1 >= BigInt::one() && !divides(orders.index(), a_1))
    })
}

/// (7.6): 1 ≤ ρ < √D′.
pub fn equation_7_6(orders: &Inclusion, i: &Representation) -> Result<Verdict> {
    for_next_ideal(orders, i, |Image { rho, .. }| {
        let rho = &named("ρ", rho.clone());
        Verdict::at_most("1 ≤ ρ", &number(i, 1), rho).and(Verdict::less(
            "ρ < √D′",
            rho,
            orders.smaller().root(),
        ))
    })
}
