//! `theta`.

use clap::{ArgGroup, Args};
use quadorder::{Correspondence, Ideal, Integer, Order};

use crate::flags::Grh;
use crate::notation::{self, Element, Shown, all_shown, counted, joined};
use crate::operands::IDEAL_HELP;
use crate::{Answer, Context, Error, Result, answer};

/// The homomorphism θ from the classes of discriminant Df² onto those of D
///
/// Gives a primitive ideal of O_D in the class θ([a, b]), for [a, b] in the order of
/// discriminant Df². With --kernel, --preimages and --matrix, D may be negative.
#[derive(Debug, Args)]
#[command(group(ArgGroup::new("question").args(["tau", "sigma", "preimages", "kernel", "matrix"])))]
#[command(after_help = "Examples:
  quadorder theta 473 2 7 32
  quadorder theta 473 2 7 32 --sigma
  quadorder theta 473 2 --kernel")]
pub struct Theta {
    /// The discriminant of the larger order, above 0
    d: String,
    /// The index f of the smaller order in it
    f: String,
    #[arg(help = IDEAL_HELP)]
    #[arg(required_unless_present_any = ["kernel", "matrix"], conflicts_with_all = ["kernel", "matrix"])]
    ideal: Vec<String>,
    /// Theorem 2's τ of a reduced ideal, with its multiplier
    #[arg(long)]
    tau: bool,
    /// Theorem 2's σ of a reduced ideal, with its multiplier; f must be prime
    #[arg(long)]
    sigma: bool,
    /// An ideal of each class that θ sends to the class of the given ideal of O_D
    #[arg(long)]
    preimages: bool,
    /// An ideal of each class that θ sends to the principal class
    #[arg(long)]
    kernel: bool,
    /// θ on the generators of the two class groups
    #[arg(long)]
    matrix: bool,
    #[command(flatten)]
    pub grh: Grh,
}

impl Theta {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let order = if self.kernel || self.preimages || self.matrix {
            cx.order(&self.d)?
        } else {
            cx.real_order(&self.d, "`quadorder ideal extend` takes D < 0")?
        };
        let theta = quadorder::Theta::new(&order, cx.integer(&self.f)?)?;
        if self.matrix {
            return matrix(&theta, cx);
        }
        if self.kernel {
            let kernel = all_shown(&theta.kernel(&cx.budget)?);
            return Ok(answer!({ kernel: Vec<Shown<Ideal>> } => "{}", classes(kernel)));
        }
        if self.preimages {
            let ideal = self.operand(&order, "D", cx)?;
            let preimages = all_shown(&theta.preimages(&ideal, &cx.budget)?);
            return Ok(answer!({ preimages: Vec<Shown<Ideal>> } => "{}", classes(preimages)));
        }
        let ideal = self.operand(theta.domain(), "Df²", cx)?;
        if self.tau {
            return Ok(corresponding(&theta.tau(&ideal, &cx.budget)?));
        }
        if self.sigma {
            return Ok(corresponding(&theta.sigma(&ideal, &cx.budget)?));
        }
        Ok(answer!({ ideal: Shown<Ideal> = Shown(theta.image(&ideal)?) } => "{ideal}"))
    }

    fn operand(&self, order: &Order, discriminant: &str, cx: &Context) -> Result<Ideal> {
        let place = |error: Error| error.at(format!("in the order of discriminant {discriminant}"));
        let [pair] = cx.representations(order, &self.ideal).map_err(place)?;
        Ok(pair.ideal())
    }
}

fn corresponding(image: &Correspondence) -> Answer {
    answer!({
        ideal: Shown<Ideal> = Shown(image.ideal().clone()),
        multiplier: Element = Shown(image.multiplier().clone()),
    } => "ideal       {ideal}\nmultiplier  {multiplier}")
}

fn classes(ideals: &[Shown<Ideal>]) -> String {
    let count = counted(ideals.len() as u64, "ideal");
    format!("{count}, one in each class\n{}", joined(ideals, "\n"))
}

fn matrix(theta: &quadorder::Theta, cx: &Context) -> Result<Answer> {
    let domain = theta.domain().class_group(&cx.budget)?;
    let codomain = theta.codomain().class_group(&cx.budget)?;
    let groups = answer!({
        domain_invariants: Vec<Integer> = domain.invariants().to_vec(),
        domain_generators: Vec<Shown<Ideal>> = all_shown(domain.generators()),
        codomain_invariants: Vec<Integer> = codomain.invariants().to_vec(),
        codomain_generators: Vec<Shown<Ideal>> = all_shown(codomain.generators()),
        matrix: Vec<Vec<Integer>> = theta.matrix(&domain, &codomain, &cx.budget)?,
    } => |f| {
        for (name, invariants, generators) in [
            ("domain", domain_invariants, domain_generators),
            ("codomain", codomain_invariants, codomain_generators),
        ] {
            writeln!(f, "{name:10}{}", notation::group(invariants))?;
            generators.iter().try_for_each(|generator| writeln!(f, "{:10}{generator}", ""))?;
        }
        writeln!(f, "matrix    {}", notation::rows(matrix))
    });
    Ok(groups.with_proof(10))
}
