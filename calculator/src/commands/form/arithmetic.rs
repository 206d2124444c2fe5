//! Products, powers and primes.

use clap::Args;
use quadorder::Integer;
use quadorder::form::{Form, prime_form};

use super::{Forms, form, new_form};
use crate::notation::{Shown, joined, or};
use crate::{Answer, Context, Result, answer, count};

pub fn compose([first, second]: [Form; 2], cx: &Context) -> Result<Answer> {
    let product = match first.order() == second.order() {
        true => first.compose(&second)?,
        false => first.compose_across_orders(&second)?,
    };
    let reduced = Shown(product.reduce(&cx.budget)?.0);
    Ok(form(product).and(answer!({ reduced: Shown<Form> } => "reduced {reduced}")))
}

#[derive(Debug, Args)]
pub struct Pow {
    /// A primitive form, and then the exponent, which may be any integer
    #[arg(required = true, value_name = "FORM N")]
    operands: Vec<String>,
    /// Square K times, for the exponent 2^K, in place of N
    #[arg(long, value_name = "K")]
    squarings: Option<String>,
}

impl Pow {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let Some(text) = &self.squarings else {
            let [a, b, c, n] = cx.coefficients(&self.operands, "a form and an exponent")?;
            return Ok(form(new_form([a, b, c])?.pow(&n, &cx.budget)?));
        };
        let base = new_form(cx.coefficients(&self.operands, "a form and no exponent")?)?;
        let count = count("--squarings", text)?;
        Ok(form(base.square_repeatedly(count, &cx.budget)?))
    }
}

pub fn prime(d: &str, p: &str, cx: &Context) -> Result<Answer> {
    let form = prime_form(&cx.order(d)?, &cx.integer(p)?, &cx.budget)?.map(Shown);
    Ok(answer!({ form: Option<Shown<Form>> } => "{}", or(form, "", "none: the prime is inert")))
}

pub fn primes(forms: &Forms, bound: &str, cx: &Context) -> Result<Answer> {
    let primes = forms
        .one(cx)?
        .represented_primes(&cx.integer(bound)?, &cx.budget)?;
    Ok(answer!({ primes: Vec<Integer> } => |f| match primes[..] {
        [] => writeln!(f, "no prime"),
        _ => writeln!(f, "{}", joined(primes, "\n")),
    }))
}
