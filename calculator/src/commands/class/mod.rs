//! `class`, its certificates, θ between class groups, and tables of them.

pub mod certificate;
pub mod table;
pub mod theta;

use clap::Args;
use quadorder::{Ideal, Integer, Limit};

use crate::notation::{self, Shown, all_shown, joined};
use crate::operands::IDEAL_HELP;
use crate::{Answer, Context, Result, advise, answer};

/// The class group of an order, and the place of an ideal in it
///
/// The classes are those of the invertible ideals. With an ideal, gives also its exponents on the
/// generators and the order of its class. A result for a large D assumes GRH, and says so.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder class 1892
  quadorder class -10^18-3
  quadorder class -3299 '[3, (1+√-3299)/2]'")]
pub struct Class {
    /// The discriminant, of either sign
    d: String,
    #[arg(help = IDEAL_HELP)]
    ideal: Vec<String>,
    /// Assume no GRH, however long that takes within the limits
    #[arg(long)]
    proof: bool,
}

impl Class {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let order = cx.order(&self.d)?;
        let ideal = (!self.ideal.is_empty())
            .then(|| cx.ideal_class(&order, &self.ideal))
            .transpose()?;
        let group = if self.proof {
            let hint = "without --proof the work is far less, and the result assumes GRH";
            let group = order.proven_class_group(&cx.budget);
            group.map_err(advise(Limit::Steps, hint))?
        } else {
            order.class_group(&cx.budget)?
        };
        let structure = answer!({
            class_number: Integer = group.class_number(),
            invariants: Vec<Integer> = group.invariants().to_vec(),
            generators: Vec<Shown<Ideal>> = all_shown(group.generators()),
            narrow_class_number: Integer = group.narrow_class_number(),
            narrow_invariants: Vec<Integer> = group.narrow_invariants().to_vec(),
            #[serde(skip)] is_real: bool = order.is_real(),
        } => |f| {
            writeln!(f, "class number         {class_number}")?;
            writeln!(f, "class group          {}", notation::group(invariants))?;
            for (generator, order) in generators.iter().zip(invariants) {
                writeln!(f, "generator            {generator} of order {order}")?;
            }
            if *is_real {
                writeln!(f, "narrow class number  {narrow_class_number}")?;
                writeln!(f, "narrow class group   {}", notation::group(narrow_invariants))?;
            }
            Ok(())
        });
        let Some(ideal) = ideal else {
            return Ok(structure.with_proof(21));
        };
        Ok(structure.with_proof(21).and(answer!({
            log: Vec<Integer> = group.log(&ideal, &cx.budget)?,
            class_order: Integer = group.class_order(&ideal, &cx.budget)?,
        } => "log of the ideal     [{}]\norder of its class   {class_order}", joined(log, ", "))))
    }
}
