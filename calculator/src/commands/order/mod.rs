//! `order`, and its ideals.

pub mod ideal;

use clap::Args;
use quadorder::Integer;

use crate::flags::Grh;
use crate::{Answer, Context, Result, answer};

/// The conductor of an order, and the index of its units in the maximal order's
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder order 1892
  quadorder order -27")]
pub struct Order {
    /// The discriminant, of either sign
    d: String,
    #[command(flatten)]
    pub grh: Grh,
}

impl Order {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let order = cx.order(&self.d)?;
        Ok(answer!({
            discriminant: Integer = order.discriminant().clone(),
            fundamental_discriminant: Integer =
                order.maximal_order(&cx.budget)?.discriminant().clone(),
            conductor: Integer = order.conductor(&cx.budget)?,
            unit_index: Integer = order.unit_index(&cx.budget)?,
        } => "discriminant              {discriminant}\n\
              fundamental discriminant  {fundamental_discriminant}\n\
              conductor                 {conductor}\n\
              unit index                {unit_index}"))
    }
}
