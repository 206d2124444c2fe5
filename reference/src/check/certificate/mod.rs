//! The verifier of certificates. `docs/certificates.md` has the format and the argument.
//!
//! The relations map the stated group onto the class group, so the stated h is a multiple of the
//! true one. The unit is a power of the fundamental one, so the same holds for R. The class number
//! formula then leaves room for neither multiple.

mod generation;
mod read;
mod relations;
mod strict;
mod unconditional;

use std::collections::HashSet;
use std::fmt::{self, Display};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use self::read::{Claims, Prime, RealClaims};
use self::relations::Relations;
use super::narrow::narrow_invariants;
use super::ring::Pair;
use super::{Product, volume_bounds};
use crate::integers::{divides, ratio};
use crate::{Order, Representation};

/// The decimal places of a regulator.
const PLACES: u32 = 15;

/// The most work on the unit, in products of two words.
const MOST_UNIT_WORK: u64 = 1_000_000;

/// Why a file is not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// It is no certificate of format 1 or 2. The text has the place.
    Malformed(String),
    /// It is past a limit on size or on work, and has no verdict. The text has the place and the limit.
    TooLarge(String),
    /// It does not show what it states.
    False {
        /// `statement`, `unit`, `generation`, `formula`, `relations`, `narrow` or `count`.
        step: &'static str,
        /// What is wrong, for people.
        cause: String,
    },
}

impl Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(cause) => write!(f, "malformed certificate: {cause}"),
            Self::TooLarge(cause) => write!(f, "past the verifier's limits: {cause}"),
            Self::False { step, cause } => write!(f, "the step \"{step}\" fails: {cause}"),
        }
    }
}

impl std::error::Error for Rejection {}

type Verdict<T = ()> = Result<T, Rejection>;

/// What a certificate has established, under GRH unless it [is unconditional](Self::is_unconditional).
/// No probable prime is involved.
#[derive(Clone, Debug)]
pub struct Verified {
    order: Order,
    invariants: Vec<BigInt>,
    generators: Vec<Representation>,
    /// With ⌊10^[`PLACES`] · R⌋.
    unit: Option<(Product, BigInt)>,
    version: u8,
    narrow_invariants: Vec<BigInt>,
    class: Option<(Representation, Vec<BigInt>)>,
    is_unconditional: bool,
}

/// Checks the bytes of a certificate, in UTF-8 or, after a byte-order mark, UTF-16.
///
/// ```
/// use quadorder_reference::check::verify;
///
/// let file = r#"{"version": 1, "discriminant": "-23", "class_number": "3", "invariants": ["3"],
///     "generators": [["2", "1"]], "proof": "grh", "primes": [
///     {"ideal": ["2", "1"], "exponents": ["1"]}, {"ideal": ["3", "1"], "exponents": ["2"]}]}"#;
/// assert_eq!(verify(file.as_bytes())?.class_number(), 3.into());
/// assert!(verify(file.replace(r#"["2"]"#, r#"["1"]"#).as_bytes()).is_err());
/// # Ok::<(), quadorder_reference::check::Rejection>(())
/// ```
pub fn verify(file: &[u8]) -> Result<Verified, Rejection> {
    let claims = Claims::read(file)?;
    let mut stated = statement(&claims)?;
    if let Some(real) = &claims.real {
        stated.unit = Some(unit(&stated.order, real)?);
    }
    let needed = generation(&stated.order, &claims)?;
    // This comes before the relations because it bounds their exponents.
    let ([least, most], [lower, upper]) = (volume_bounds(&stated.order), stated.volume());
    let cause = "h·R is less than the class number formula allows";
    require(lower >= least, "formula", cause)?;
    let cause = "h·R is more than the class number formula allows";
    require(upper <= most, "formula", cause)?;
    relations::require_affordable(&stated, &claims.primes, needed)?;
    relations(&mut stated, &claims)?;
    if let Some((number, invariants)) = &claims.narrow {
        let right = &stated.narrow_invariants;
        let cause = format_args!("the narrow group has the invariants {right:?}");
        require(
            invariants == right && *number == right.iter().product(),
            "narrow",
            cause,
        )?;
    }
    if stated.is_unconditional {
        unconditional::require_proof(&stated, &claims.primes)?;
    }
    Ok(stated)
}

fn failure(step: &'static str, cause: impl Display) -> Rejection {
    let cause = cause.to_string();
    Rejection::False { step, cause }
}

fn require(condition: bool, step: &'static str, cause: impl Display) -> Verdict {
    condition.then_some(()).ok_or_else(|| failure(step, cause))
}

fn invertible(order: &Order, [a, b]: &[BigInt; 2], step: &'static str) -> Verdict<Representation> {
    let ideal = Representation::primitive(order, a.clone(), b.clone()).ok();
    let ideal = ideal.filter(|_| a.is_positive());
    ideal.ok_or_else(|| failure(step, format!("[{a}, {b}] is no invertible ideal")))
}

/// The stated results fit one another.
fn statement(claims: &Claims) -> Verdict<Verified> {
    const STEP: &str = "statement";
    let order = Order::new(claims.discriminant.clone()).map_err(|cause| failure(STEP, cause))?;
    let invariants = claims.invariants.clone();
    let cause = "a certificate of format 1 shows its result only under GRH";
    require(claims.assumes_grh || claims.version > 1, STEP, cause)?;
    let is_chain = invariants.iter().all(|n| *n > BigInt::one())
        && invariants.windows(2).all(|two| divides(&two[1], &two[0]));
    let cause = "each invariant must exceed 1, and divide the one before";
    require(is_chain, STEP, cause)?;
    let cause = "the class number is not the product of the invariants";
    require(
        claims.class_number == invariants.iter().product(),
        STEP,
        cause,
    )?;
    let cause = "each invariant must have one generator";
    require(claims.generators.len() == invariants.len(), STEP, cause)?;
    let generators = claims.generators.iter();
    let generators = generators.map(|pair| invertible(&order, pair, STEP));
    Ok(Verified {
        generators: generators.collect::<Verdict<_>>()?,
        order,
        invariants,
        unit: None,
        version: claims.version,
        narrow_invariants: Vec::new(),
        class: None,
        is_unconditional: !claims.assumes_grh,
    })
}

/// The product is a unit above 1, with the stated norm and logarithm.
fn unit(order: &Order, claims: &RealClaims) -> Verdict<(Product, BigInt)> {
    const STEP: &str = "unit";
    let mut powers = Vec::new();
    for (squarings, [x, y, z]) in claims.unit.iter().rev().cloned().enumerate() {
        require(!z.is_zero(), STEP, "a denominator is zero")?;
        powers.push((order.element(x, y, z), BigInt::one() << squarings));
    }
    let unit = Product::new(order, powers).map_err(|cause| failure(STEP, cause))?;
    let logarithm = logarithm_of_unit(&unit)?;
    let cause = "the unit does not have the stated norm";
    require(claims.norm == i64::from(unit.signs()[1]), STEP, cause)?;
    let digits = decimal(&logarithm);
    let cause = format!("the regulator must be the unit's logarithm, {digits}");
    require(claims.regulator == digits, STEP, cause)?;
    Ok((unit, logarithm))
}

/// ⌊10^[`PLACES`] · log ε⌋, if the number ε is a unit above 1.
fn logarithm_of_unit(number: &Product) -> Verdict<BigInt> {
    const STEP: &str = "unit";
    let ideal = number.ideal_within(MOST_UNIT_WORK).ok_or_else(|| {
        let limit = format!("unit needs more than {MOST_UNIT_WORK} products of words");
        Rejection::TooLarge(limit)
    })?;
    let is_unit = ideal == Ok(number.ring.order.unit_ideal());
    require(is_unit, STEP, "the product is no unit in compact form")?;
    let spare = BigInt::from(10).pow(PLACES);
    let [lower, upper] = number.logarithm(2 * PLACES).map(|bound| bound / &spare);
    let exceeds_one = number.signs()[0] == 1 && lower.is_positive();
    require(exceeds_one, STEP, "the unit does not exceed 1")?;
    require(lower == upper, STEP, "the logarithm cannot be rounded")?;
    Ok(lower)
}

fn decimal(scaled: &BigInt) -> String {
    let (scale, places) = (BigInt::from(10).pow(PLACES), PLACES as usize);
    format!("{}.{:0places$}", scaled / &scale, scaled % &scale)
}

/// The ideals that have a relation generate the class group. Returns how many were needed.
fn generation(order: &Order, claims: &Claims) -> Verdict<usize> {
    let norms: HashSet<_> = claims.primes.iter().map(|prime| &prime.ideal[0]).collect();
    let needed = generation::needed_primes(order);
    needed.iter().try_for_each(|&p| {
        let cause = format_args!("no ideal of norm {p} has a relation");
        require(norms.contains(&BigInt::from(p)), "generation", cause)
    })?;
    Ok(needed.len())
}

/// Each generator to the power of its invariant is principal, and each ideal is in its class.
/// Notes the narrow group and the class that follow.
fn relations(stated: &mut Verified, claims: &Claims) -> Verdict {
    const STEP: &str = "relations";
    let (order, invariants) = (&stated.order, &stated.invariants);
    let zeros = vec![BigInt::ZERO; invariants.len()];
    let of_powers = claims.real.as_ref().map_or(&zeros, |real| &real.distances);
    let cause = "each generator must have one distance";
    require(of_powers.len() == invariants.len(), STEP, cause)?;
    let distances = claims
        .primes
        .iter()
        .chain(&claims.class)
        .map(|prime| &prime.distance);
    let relations = Relations::new(stated, distances.chain(of_powers));
    let whole = Pair::from(&order.unit_representation());
    let mut are_negative = Vec::new();
    for (i, distance) in of_powers.iter().enumerate() {
        let mut exponents = zeros.clone();
        exponents[i] = invariants[i].clone();
        let cause = format_args!("generators[{i}] is not shown to have its order");
        let found = relations.find(&whole, &exponents, &-distance);
        are_negative.push(found.ok_or_else(|| failure(STEP, cause))?);
    }
    let place = |prime: &Prime, name: &str| {
        let ideal = invertible(order, &prime.ideal, STEP)?;
        let is_reduced = |(e, n): (&BigInt, _)| !e.is_negative() && e < n;
        let fits = prime.exponents.len() == invariants.len()
            && prime.exponents.iter().zip(invariants).all(is_reduced);
        let cause = format_args!("{name} must have one exponent below each invariant");
        require(fits, STEP, cause)?;
        let holds = relations.find(&(&ideal).into(), &prime.exponents, &prime.distance);
        let cause = format_args!("{name} is not shown to lie in its stated class");
        require(holds.is_some(), STEP, cause).map(|()| (ideal, prime.exponents.clone()))
    };
    for (i, prime) in claims.primes.iter().enumerate() {
        place(prime, &format!("primes[{i}]"))?;
    }
    let class = claims
        .class
        .as_ref()
        .map(|class| place(class, "ideal"))
        .transpose()?;
    stated.narrow_invariants =
        narrow_invariants(stated.unit(), invariants.clone(), |i| are_negative[i]);
    stated.class = class;
    Ok(())
}

impl Verified {
    /// The order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// h.
    pub fn class_number(&self) -> BigInt {
        self.invariants.iter().product()
    }

    /// The orders of the cyclic factors: largest first, each dividing the one before, without 1s.
    pub fn invariants(&self) -> &[BigInt] {
        &self.invariants
    }

    /// An ideal for each invariant, of that order. The class group is their direct product.
    pub fn generators(&self) -> &[Representation] {
        &self.generators
    }

    /// The invariants of the narrow class group. They follow from a file of format 1 too.
    pub fn narrow_invariants(&self) -> &[BigInt] {
        &self.narrow_invariants
    }

    /// The ideal whose class the file states, with its exponents on the generators. It is
    /// principal just when they are all 0.
    pub fn class(&self) -> Option<(&Representation, &[BigInt])> {
        self.class.as_ref().map(|(ideal, log)| (ideal, &log[..]))
    }

    /// Whether all this holds without GRH.
    pub fn is_unconditional(&self) -> bool {
        self.is_unconditional
    }

    /// The format of the file.
    pub fn version(&self) -> u8 {
        self.version
    }

    /// The fundamental unit, for D > 0.
    pub fn unit(&self) -> Option<&Product> {
        self.unit.as_ref().map(|(unit, _)| unit)
    }

    /// Its logarithm, cut after 15 decimal places.
    pub fn regulator(&self) -> Option<String> {
        self.unit.as_ref().map(|(_, logarithm)| decimal(logarithm))
    }

    /// Whether another product is the fundamental unit too.
    pub fn is_fundamental_unit(&self, number: &Product) -> bool {
        let is_same = |(_, known): &(_, BigInt)| logarithm_of_unit(number).as_ref() == Ok(known);
        number.ring.order == self.order && self.unit.as_ref().is_some_and(is_same)
    }

    /// Bounds on hR, or on h if D < 0, that are close together.
    pub fn volume(&self) -> [BigRational; 2] {
        let (h, scale) = (self.class_number(), BigInt::from(10).pow(PLACES));
        let bounds = match &self.unit {
            Some((_, logarithm)) => [logarithm.clone(), logarithm + 1],
            None => [scale.clone(), scale.clone()],
        };
        bounds.map(|bound| ratio(bound * &h, scale.clone()))
    }
}
