//! A row of a table, as CSV and as JSON.
//!
//! Files are resumed by later versions: a change here needs a new `checkpoint::FORMAT`.

use std::fmt::{self, Display};

use quadorder::Integer;
use serde::Serialize;

use crate::notation::{joined, or};

pub const HEADER: &str = "discriminant,class_number,invariants,regulator,norm,proof\n";

#[derive(Serialize)]
pub struct Row {
    pub discriminant: Integer,
    class_number: Integer,
    invariants: Vec<Integer>,
    regulator: Option<String>,
    norm: Option<i8>,
    proof: String,
}

impl Row {
    pub fn new(row: &quadorder::Row) -> Self {
        Self {
            discriminant: row.discriminant().clone(),
            class_number: row.class_number(),
            invariants: row.invariants().to_vec(),
            regulator: row.regulator().map(ToString::to_string),
            norm: row.regulator().map(|regulator| regulator.norm()),
            proof: row.proof().to_string(),
        }
    }

    /// The row with its line break.
    pub fn line(&self, json: bool) -> impl Display {
        fmt::from_fn(move |f| {
            if json {
                return writeln!(f, "{}", serde_json::to_string(self).or(Err(fmt::Error))?);
            }
            let (d, h, proof) = (&self.discriminant, &self.class_number, &self.proof);
            let (regulator, norm) = (or(&self.regulator, "", ""), or(&self.norm, "", ""));
            let invariants = joined(&self.invariants, " ");
            writeln!(f, "{d},{h},{invariants},{regulator},{norm},{proof}")
        })
    }
}
