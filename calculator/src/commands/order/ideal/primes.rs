//! Prime ideals, and factorisation.

use quadorder::Ideal;
use serde::Serialize;

use crate::notation::{Element, Shown, joined};
use crate::{Answer, Context, Result, answer};

#[derive(Serialize)]
struct Prime {
    ideal: Shown<Ideal>,
    factor: Element,
    #[serde(skip_serializing_if = "Option::is_none")]
    exponent: Option<i64>,
}

impl Prime {
    fn new(ideal: Ideal, exponent: Option<i64>) -> Self {
        let (factor, ideal) = (Shown(ideal.factor()), Shown(ideal));
        Self {
            ideal,
            factor,
            exponent,
        }
    }

    /// A prime with a rational factor is inert, and is written as that number's ideal.
    fn text(&self) -> String {
        let prime = match self.factor.0.x() {
            p if *p == 1 => self.ideal.to_string(),
            p => format!("<{p}>"),
        };
        match self.exponent {
            None | Some(1) => prime,
            Some(exponent) => format!("{prime}^{exponent}"),
        }
    }
}

pub fn above(d: &str, p: &str, cx: &Context) -> Result<Answer> {
    let all = cx.order(d)?.prime_ideals(&cx.integer(p)?, &cx.budget)?;
    let ideals = all
        .into_iter()
        .map(|ideal| Prime::new(ideal, None))
        .collect();
    Ok(answer!({ ideals: Vec<Prime> } => "{}", joined(ideals.iter().map(Prime::text), "\n")))
}

pub fn factor([ideal]: [Ideal; 1], cx: &Context) -> Result<Answer> {
    let all = ideal.prime_factors(&cx.budget)?.into_iter();
    let factors = all
        .map(|(prime, exponent)| Prime::new(prime, Some(exponent)))
        .collect();
    Ok(answer!({ factors: Vec<Prime> } => |f| match factors[..] {
        [] => writeln!(f, "the order itself, with no prime factor"),
        _ => writeln!(f, "{}", joined(factors.iter().map(Prime::text), " · ")),
    }))
}
