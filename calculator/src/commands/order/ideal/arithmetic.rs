//! Properties, sums and products, and equivalence (Kaplan-Williams, §2).

use clap::Args;
use quadorder::{Ideal, Integer, Limit, Number, Theta};

use super::fractional;
use crate::notation::{Element, Shown, Square, or, rows, verdict, yes_no};
use crate::operands::IDEAL_HELP;
use crate::{Answer, Context, Error, Result, advise, answer};

pub fn show([ideal]: [Ideal; 1]) -> Answer {
    let properties = answer!({
        #[serde(skip)] a: Integer = ideal.a().clone(),
        #[serde(skip)] b: Integer = ideal.b().clone(),
        ideal_norm: Element = Shown(ideal.norm()),
        integral: bool = ideal.is_integral(),
        invertible: bool = ideal.is_invertible(),
        primitive: bool = ideal.is_primitive(),
        reduced: bool = ideal.is_reduced(),
        self_conjugate: bool = ideal.is_self_conjugate(),
    } => |f| {
        writeln!(f, "a, b            {a}, {b}\nnorm            {ideal_norm}")?;
        let names = ["integral", "invertible", "primitive", "reduced", "self-conjugate"];
        let mut all = names.iter().zip([integral, invertible, primitive, reduced, self_conjugate]);
        all.try_for_each(|(name, holds)| writeln!(f, "{name:16}{}", yes_no(*holds)))
    });
    fractional(ideal).and(properties)
}

pub fn equal([first, second]: [Ideal; 2]) -> Answer {
    answer!({ equal: bool = first == second } => "{}", verdict(*equal, "equal"))
}

/// Combines the ideals from the left. Each partial result is an operand, and is limited as one.
pub fn fold(
    ideals: Vec<Ideal>,
    combine: fn(Ideal, Ideal) -> quadorder::Result<Ideal>,
    cx: &Context,
) -> Result<Ideal> {
    let mut ideals = ideals.into_iter();
    let first = ideals
        .next()
        .ok_or_else(|| Error::invalid("expected an ideal"))?;
    ideals.try_fold(first, |result, ideal| {
        let factor = result.factor();
        let bits = factor.x().bits().max(factor.z().bits());
        cx.input_limits.check_bits(bits.max(result.a().bits()))?;
        Ok(combine(result, ideal)?)
    })
}

const COMPACT: &str = "`quadorder distance --compact` gives the multiplier as a short product";

pub fn equivalent([from, to]: [Ideal; 2], cx: &Context) -> Result<Answer> {
    let witness = from.equivalence(&to, &cx.budget);
    let witness = witness.map_err(advise(Limit::Digits, COMPACT))?;
    Ok(answer!({
        equivalent: bool = witness.is_some(),
        multiplier: Option<Element> = witness.as_ref().map(|w| Shown(w.multiplier().clone())),
        matrix: Option<Square> = witness.map(|w| w.matrix().clone()),
    } => |f| match multiplier.as_ref().zip(matrix.as_ref()) {
        Some((rho, m)) => writeln!(f, "equivalent\nmultiplier  {rho}\nmatrix      {}", rows(m)),
        None => writeln!(f, "not equivalent"),
    }))
}

pub fn generator([ideal]: [Ideal; 1], cx: &Context) -> Result<Answer> {
    let found = ideal.generator(&cx.budget);
    let found = found.map_err(advise(Limit::Digits, COMPACT))?;
    Ok(
        answer!({ principal: bool = found.is_some(), generator: Option<Element> = found.map(Shown) }
        => "{}", or(generator, "", "not principal")),
    )
}

#[derive(Debug, Args)]
pub struct Extend {
    /// The discriminant of the larger order, of either sign
    d: String,
    /// The index f of the smaller order in it
    f: String,
    #[arg(required = true, help = IDEAL_HELP)]
    ideal: Vec<String>,
}

impl Extend {
    pub fn extension(&self, cx: &Context) -> Result<Ideal> {
        let (order, f) = (cx.order(&self.d)?, cx.integer(&self.f)?);
        let [ideal] = cx.ideals(Theta::new(&order, &f)?.domain(), &self.ideal)?;
        let [first, second] = ideal
            .basis()
            .map(|n| Number::new(&order, n.x(), n.y() * &f, n.z()));
        Ok(Ideal::generated_by(&order, &[first?, second?])?)
    }
}
