//! `kronecker`, `symbol`, `factor` and `sqrt`.

use clap::{Args, Subcommand};
use quadorder::Integer;
use quadorder::arith::{self, SymbolAlgorithm};

use crate::flags::suggest_factors;
use crate::notation::joined;
use crate::{Answer, Context, Result, answer};

#[derive(Debug, Args)]
struct Operands {
    /// The upper entry
    a: String,
    /// The lower entry
    n: String,
}

impl Operands {
    fn read(&self, cx: &Context) -> Result<[Integer; 2]> {
        Ok([cx.integer(&self.a)?, cx.integer(&self.n)?])
    }

    fn symbol(
        &self,
        cx: &Context,
        symbol: impl Fn(&Integer, &Integer) -> quadorder::Result<i8>,
    ) -> Result<Answer> {
        let [a, n] = self.read(cx)?;
        Ok(answer!({
            symbol: i8 = symbol(&a, &n)?,
            #[serde(skip)] a: Integer,
            #[serde(skip)] n: Integer,
        } => "({a}/{n}) = {symbol}"))
    }
}

/// The usual Kronecker symbol (a/n), for any integers
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder kronecker 15 89
  quadorder kronecker 3 -4")]
pub struct Kronecker {
    #[command(flatten)]
    operands: Operands,
}

impl Kronecker {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        self.operands.symbol(cx, |a, n| Ok(arith::kronecker(a, n)))
    }
}

/// Legendre's, Jacobi's and Thorup's symbols, Gauss's lemma, prime discriminants and Gauss sums
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder symbol legendre 15 89
  quadorder symbol reciprocity 3 -4 --keep-twos
  quadorder symbol gauss-lemma 15 89
  quadorder symbol prime-discriminants -600
  quadorder symbol gauss-sum -8")]
pub struct Symbol {
    #[command(subcommand)]
    operation: Operation,
}

#[derive(Debug, Subcommand)]
enum Operation {
    /// The Legendre symbol (a/n), for an odd prime n
    Legendre(Operands),
    /// The Jacobi symbol (a/n), for an odd n > 0
    Jacobi(Operands),
    /// Thorup's (a/n), for an odd n > 0 or a discriminant n, where it is the usual (n/a)
    Reciprocity {
        #[command(flatten)]
        operands: Operands,
        /// Use the algorithm of KVADR 6.15, which takes out no powers of 2, instead of 6.4
        #[arg(long)]
        keep_twos: bool,
    },
    /// How many of a, 2a, …, a(n − 1)/2 have a negative least residue modulo the odd prime n
    GaussLemma(Operands),
    /// A discriminant as a square times prime discriminants
    PrimeDiscriminants {
        /// A nonzero integer that is 0 or 1 mod 4
        d: String,
    },
    /// The sum of (D/a)·exp(2πia/n) over the a prime to n, exactly
    GaussSum {
        /// A nonzero integer that is 0 or 1 mod 4
        d: String,
        /// A multiple of D; |D| by default
        n: Option<String>,
    },
}

impl Symbol {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let budget = &cx.budget;
        match &self.operation {
            Operation::Legendre(operands) => {
                operands.symbol(cx, |a, n| arith::legendre(a, n, budget))
            }
            Operation::Jacobi(operands) => operands.symbol(cx, arith::jacobi),
            Operation::Reciprocity {
                operands,
                keep_twos,
            } => {
                let algorithm = if *keep_twos {
                    SymbolAlgorithm::KeepingTwos
                } else {
                    SymbolAlgorithm::RemovingTwos
                };
                operands.symbol(cx, |a, n| {
                    arith::reciprocity_symbol(a, n, algorithm, budget)
                })
            }
            Operation::GaussLemma(operands) => {
                let [a, p] = operands.read(cx)?;
                let negative_residues = arith::gauss_lemma(&a, &p, budget)?;
                let count = answer!({ negative_residues: Integer }
                    => "negative residues: {negative_residues}");
                Ok(count.and(operands.symbol(cx, |a, p| Ok(arith::kronecker(a, p)))?))
            }
            Operation::PrimeDiscriminants { d } => {
                let d = cx.discriminant(d)?;
                let (conductor, prime_discriminants) = arith::prime_discriminants(&d, budget)?;
                Ok(answer!({
                    #[serde(skip)] d: Integer,
                    conductor: Integer,
                    prime_discriminants: Vec<Integer>,
                } => "{d} = {conductor}²{}",
                    joined(prime_discriminants.iter().map(|p| format!(" · ({p})")), "")))
            }
            Operation::GaussSum { d, n } => {
                let d = cx.discriminant(d)?;
                let n = n.as_ref().map_or(Ok(d.abs()), |n| cx.integer(n))?;
                let (sign, radicand) = arith::gauss_sum(&d, &n, budget)?;
                Ok(answer!({ sign: i8, radicand: Integer } => |f| match sign {
                    _ if *sign == 0 || *radicand == 1 => writeln!(f, "G = {sign}"),
                    1 => writeln!(f, "G = √{radicand}"),
                    _ => writeln!(f, "G = -√{radicand}"),
                }))
            }
        }
    }
}

/// The prime factors of an integer
///
/// Any n up to 10^30 takes milliseconds. A factor above 2^64 is a probable prime (Baillie-PSW).
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder factor 2^101-1
  quadorder factor '(10^40+121)(10^41+109)' --factors 10^40+121")]
pub struct Factor {
    /// A nonzero integer
    n: String,
    /// Factors that are already known
    #[arg(long, value_name = "P,Q,…")]
    factors: Vec<String>,
}

impl Factor {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let (n, known) = (cx.integer(&self.n)?, cx.integers(&self.factors)?);
        let factors = arith::factor_with(&n, &known, &cx.budget).map_err(suggest_factors)?;
        Ok(answer!({
            sign: i8 = n.signum(),
            factors: Vec<(Integer, u32)>,
            proven: bool = cx.assumptions.probable_primes().is_empty(),
            #[serde(skip)] n: Integer,
        } => |f| {
            let unit = (*sign < 0 || factors.is_empty()).then(|| sign.to_string());
            let powers = factors.iter().map(|(p, exponent)| match exponent {
                1 => p.to_string(),
                _ => format!("{p}^{exponent}"),
            });
            writeln!(f, "{n} = {}", joined(unit.into_iter().chain(powers), " · "))
        }))
    }
}

/// Every square root of a modulo k
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder sqrt 13 12
  quadorder sqrt -7 2^100")]
pub struct Sqrt {
    /// The square
    a: String,
    /// The modulus, which is factored
    k: String,
}

impl Sqrt {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let roots = arith::sqrt_mod(&cx.integer(&self.a)?, &cx.integer(&self.k)?, &cx.budget)?;
        Ok(answer!({ roots: Vec<Integer> } => |f| match roots[..] {
            [] => writeln!(f, "no square root"),
            _ => writeln!(f, "{}", joined(roots, "\n")),
        }))
    }
}
