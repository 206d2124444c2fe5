//! `lattice`: oriented lattices and oriented ideals.

use clap::{Args, Subcommand};
use quadorder::Integer;
use quadorder::form::{Lattice, oriented_ideals};

use crate::flags::Grh;
use crate::notation::{Element, Shown, counted, or, yes_no};
use crate::{Answer, Context, Error, Result, answer};

/// Oriented lattices (τ, ω)Z in a quadratic field, and the oriented ideals of an index
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder lattice ideals 52 -12
  quadorder lattice show 52 5+√13 1+2√13
  quadorder lattice index 52 √13 1 √13-1 -12
  quadorder lattice similar 52 √13-1 4 √13-6 23")]
pub struct LatticeCommand {
    #[command(subcommand)]
    operation: Operation,
}

#[derive(Debug, Subcommand)]
enum Operation {
    /// Every oriented ideal of an oriented index, invertible or not
    Ideals {
        /// The discriminant
        d: String,
        /// The index, whose sign is the orientation
        index: String,
    },
    /// The canonical basis and root of a lattice, and whether it is an ideal
    Show(Bases),
    /// The oriented index of the second lattice in the first
    Index(Bases),
    /// A λ that makes the second lattice λ times the first
    Similar {
        #[command(flatten)]
        bases: Bases,
        /// Disregard the orientations
        #[arg(long)]
        weak: bool,
        #[command(flatten)]
        grh: Grh,
    },
}

#[derive(Debug, Args)]
struct Bases {
    /// The discriminant
    d: String,
    /// The elements τ and ω of each lattice
    #[arg(required = true)]
    element: Vec<String>,
}

impl Bases {
    fn read<const N: usize>(&self, cx: &Context) -> Result<[Lattice; N]> {
        let elements = cx.elements(&cx.order(&self.d)?, &self.element)?;
        let (wanted, found) = (2 * N, elements.len());
        let wrong_count = || Error::invalid(format!("expected {wanted} elements, found {found}"));
        let (bases, []) = elements.as_chunks() else {
            return Err(wrong_count());
        };
        let lattices = bases.iter().map(|[tau, omega]| Lattice::new(tau, omega));
        lattices
            .collect::<Result<Vec<_>, _>>()?
            .try_into()
            .map_err(|_| wrong_count())
    }
}

impl LatticeCommand {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        Ok(match &self.operation {
            Operation::Ideals { d, index } => {
                let all = oriented_ideals(&cx.order(d)?, &cx.integer(index)?, &cx.budget)?;
                let ideals = all.into_iter().map(Shown).collect();
                answer!({ ideals: Vec<Shown<Lattice>> } => |f| {
                    writeln!(f, "{}", counted(ideals.len() as u64, "oriented ideal"))?;
                    ideals.iter().try_for_each(|ideal| writeln!(f, "{ideal}"))
                })
            }
            Operation::Show(bases) => {
                let [lattice] = bases.read(cx)?;
                answer!({
                    basis: Shown<Lattice> = Shown(lattice.clone()),
                    root: Element = Shown(lattice.root()),
                    is_ideal: bool = lattice.ideal().is_ok(),
                } => "basis  {basis}\nroot   {root}\nideal  {}", yes_no(*is_ideal))
            }
            Operation::Index(bases) => {
                let [outer, inner] = bases.read(cx)?;
                answer!({ index: Option<Integer> = outer.index(&inner)? }
                    => "{}", or(index, "index ", "not a sublattice"))
            }
            Operation::Similar { bases, weak, grh } => grh.run(cx, |cx| {
                let [first, second] = bases.read(cx)?;
                let mut found = first.similarity(&second, &cx.budget)?;
                if *weak && found.is_none() {
                    found = first.similarity(&second.opposite(), &cx.budget)?;
                }
                Ok(answer!({
                    similar: bool = found.is_some(),
                    multiplier: Option<Element> = found.map(Shown),
                } => "{}", or(multiplier, "λ = ", "not similar")))
            })?,
        })
    }
}
