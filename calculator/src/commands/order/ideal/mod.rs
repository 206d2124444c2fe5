//! `ideal`: arithmetic of fractional ideals, invertible or not, for D of either sign.

mod arithmetic;
mod bases;
mod primes;

use clap::{Args, Subcommand};
use quadorder::{Ideal, Limit, Number, Order};

use crate::flags::Grh;
use crate::notation::{Element, Shown};
use crate::operands::IDEAL_HELP;
use crate::{Answer, Context, Error, Result, advise, answer, input};

/// Arithmetic, bases and equivalence of any ideals, for D of either sign
#[derive(Debug, Args)]
#[command(after_help = "\
An ideal is `a b` for [a, (b + √D)/2], a basis '[7, 16+√473]', or generators '(7, 2+√473)'.
An element is an expression such as '(1+√5)/2', '3+sqrt(D)' or '1+w'.

Examples:
  quadorder ideal show -20 '(6, 1+√-5)'
  quadorder ideal product 1892 7 32 '[16, 19+√473]'
  quadorder ideal factor -20 '(9+11√-5)'
  quadorder ideal generator 1892 11 22
  quadorder ideal relations -20 6 1+√-5 3+3√-5")]
pub struct IdealCommand {
    #[command(subcommand)]
    operation: Operation,
}

#[derive(Debug, Subcommand)]
enum Operation {
    /// The canonical form of an ideal, its norm and its properties
    Show(OfIdeals),
    /// The ideal that some elements generate
    Generate(OfElements),
    /// The sum of ideals
    Sum(OfIdeals),
    /// The product of ideals
    Product(OfIdeals),
    /// A power of an ideal, not reduced
    Pow {
        /// The discriminant, of either sign
        d: String,
        /// An ideal and then the exponent, such as `7 32 -3`
        #[arg(required = true, num_args = 2.., value_names = ["IDEAL", "N"])]
        operands: Vec<String>,
    },
    /// The prime ideals above a prime number
    Primes {
        /// The discriminant, of either sign
        d: String,
        /// The prime
        p: String,
    },
    /// An ideal as a product of prime ideals
    Factor(OfIdeals),
    /// The inverse of an invertible ideal
    Inverse(OfIdeals),
    /// The conjugate of an ideal
    Conjugate(OfIdeals),
    /// An ideal times an element
    Scale(OfElementAndIdeal),
    /// An ideal of discriminant Df² times the larger order O_D
    Extend(arithmetic::Extend),
    /// Whether two ideals are equal
    Equal(OfIdeals),
    /// Whether an element lies in an ideal, and its coordinates on the canonical basis
    Contains(OfElementAndIdeal),
    /// Whether two ideals are equivalent, with the multiplier and matrix of Proposition 3
    Equivalent {
        #[command(flatten)]
        of: OfIdeals,
        #[command(flatten)]
        grh: Grh,
    },
    /// A generator of an ideal, if it is principal
    Generator {
        #[command(flatten)]
        of: OfIdeals,
        #[command(flatten)]
        grh: Grh,
    },
    /// Whether some elements span an ideal over Z, and which
    Basis(OfElements),
    /// The unimodular matrix from one basis of an ideal to another: four elements
    Change(OfElements),
    /// The integer relations among the elements of an overabundant basis
    Relations(OfElements),
}

#[derive(Debug, Args)]
struct OfIdeals {
    /// The discriminant, of either sign
    d: String,
    #[arg(required = true, help = IDEAL_HELP)]
    ideal: Vec<String>,
}

#[derive(Debug, Args)]
struct OfElements {
    /// The discriminant, of either sign
    d: String,
    /// Elements such as 7, 16+√473 or '(1+sqrt(D))/2'
    #[arg(required = true)]
    element: Vec<String>,
}

#[derive(Debug, Args)]
struct OfElementAndIdeal {
    /// The discriminant, of either sign
    d: String,
    /// An ideal and then an element, such as `7 32 2+√473`
    #[arg(required = true, num_args = 2.., value_names = ["IDEAL", "ELEMENT"])]
    operands: Vec<String>,
}

impl OfIdeals {
    fn exactly<const N: usize>(&self, cx: &Context) -> Result<[Ideal; N]> {
        cx.ideals(&cx.order(&self.d)?, &self.ideal)
    }

    fn all(&self, cx: &Context) -> Result<Vec<Ideal>> {
        cx.ideal_list(&cx.order(&self.d)?, &self.ideal)
    }
}

impl OfElements {
    fn read(&self, cx: &Context) -> Result<(Order, Vec<Number>)> {
        let order = cx.order(&self.d)?;
        let elements = cx.elements(&order, &self.element)?;
        Ok((order, elements))
    }
}

impl OfElementAndIdeal {
    fn read(&self, cx: &Context) -> Result<(Ideal, Number)> {
        let order = cx.order(&self.d)?;
        let (ideal, element) = ideal_and(&order, &self.operands, "an element", cx)?;
        Ok((ideal, input::element(&element, &order, &cx.input_limits)?))
    }
}

/// An ideal, and the text of the operand after it, which `what` names.
fn ideal_and(order: &Order, words: &[String], what: &str, cx: &Context) -> Result<(Ideal, String)> {
    let operands = cx.parted(words);
    let Some((last, ideal @ [_, ..])) = operands.split_last() else {
        return Err(Error::invalid(format!("expected an ideal and then {what}")));
    };
    let [ideal] = cx.ideals(order, ideal)?;
    Ok((ideal, last.clone()))
}

impl IdealCommand {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        use Operation::*;
        let result = match &self.operation {
            Show(of) => return Ok(arithmetic::show(of.exactly(cx)?)),
            Equal(of) => return Ok(arithmetic::equal(of.exactly(cx)?)),
            Contains(of) => return bases::contains(of.read(cx)?),
            Equivalent { of, grh } => {
                return grh.run(cx, |cx| arithmetic::equivalent(of.exactly(cx)?, cx));
            }
            Generator { of, grh } => {
                return grh.run(cx, |cx| arithmetic::generator(of.exactly(cx)?, cx));
            }
            Basis(of) => return bases::basis(of.read(cx)?),
            Change(of) => return bases::change(of.read(cx)?),
            Relations(of) => return bases::relations(of.read(cx)?, cx),
            Primes { d, p } => return primes::above(d, p, cx),
            Factor(of) => return primes::factor(of.exactly(cx)?, cx),
            Pow { d, operands } => {
                let (ideal, n) = ideal_and(&cx.order(d)?, operands, "an exponent", cx)?;
                let hint = "`quadorder form pow` gives a reduced form in the class of the power";
                let power = ideal.pow(&cx.integer(&n)?, &cx.budget);
                power.map_err(advise(Limit::Digits, hint))?
            }
            Generate(of) => {
                let (order, generators) = of.read(cx)?;
                Ideal::generated_by(&order, &generators)?
            }
            Sum(of) => arithmetic::fold(of.all(cx)?, |i, j| i + j, cx)?,
            Product(of) => arithmetic::fold(of.all(cx)?, |i, j| i * j, cx)?,
            Inverse(of) => of.exactly::<1>(cx)?[0].inverse()?,
            Conjugate(of) => of.exactly::<1>(cx)?[0].conjugate(),
            Scale(of) => {
                let (ideal, element) = of.read(cx)?;
                ideal.scale(&element)?
            }
            Extend(extend) => extend.extension(cx)?,
        };
        Ok(fractional(result))
    }
}

/// A fractional ideal is `factor` times `ideal`.
fn fractional(ideal: Ideal) -> Answer {
    let factor = Shown(ideal.factor());
    answer!({ ideal: Shown<Ideal> = Shown(ideal), factor: Element } => "{ideal}")
}
