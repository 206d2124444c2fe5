//! A row of a table, as CSV and as JSON.
//!
//! Files are resumed by later versions: a change here needs a new `checkpoint::FORMAT`.

use std::io::Write;

use quadorder::{Integer, Proof};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::notation::joined;

pub const HEADER: &str = "discriminant,class_number,invariants,regulator,norm,proof\n";

/// Without `--proof`, format 1 says `grh` of every row beyond this.
const UNCONDITIONAL_IN_FORMAT_1: i64 = 10_000_000_000;

pub struct Row {
    row: quadorder::Row,
    proof: Proof,
}

impl Row {
    pub fn new(row: quadorder::Row) -> Self {
        let proof = row.proof();
        Self { row, proof }
    }

    pub fn discriminant(&self) -> &Integer {
        self.row.discriminant()
    }

    /// Claims no more than format 1 does without `--proof`.
    pub fn weaken_to_format_1(&mut self) {
        if self.discriminant().abs() > UNCONDITIONAL_IN_FORMAT_1 {
            self.proof = Proof::Grh;
        }
    }

    /// The row with its line break, in a buffer that serves every row.
    pub fn line<'a>(&self, json: bool, buffer: &'a mut Vec<u8>) -> &'a [u8] {
        let Self { row, proof } = self;
        buffer.clear();
        // A vector takes every write.
        let _ = if json {
            serde_json::to_writer(&mut *buffer, self).map_err(Into::into)
        } else {
            let (d, h) = (row.discriminant(), row.class_number());
            let invariants = joined(row.invariants(), " ");
            match row.regulator() {
                Some(r) => write!(buffer, "{d},{h},{invariants},{r},{},{proof}", r.norm()),
                None => write!(buffer, "{d},{h},{invariants},,,{proof}"),
            }
        };
        buffer.push(b'\n');
        buffer
    }
}

impl Serialize for Row {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (Self { row, proof }, regulator) = (self, self.row.regulator());
        let mut fields = serializer.serialize_struct("Row", 6)?;
        fields.serialize_field("discriminant", row.discriminant())?;
        fields.serialize_field("class_number", &row.class_number())?;
        fields.serialize_field("invariants", row.invariants())?;
        match regulator {
            Some(regulator) => fields.serialize_field("regulator", &format_args!("{regulator}"))?,
            None => fields.serialize_field("regulator", &())?,
        }
        fields.serialize_field("norm", &regulator.map(|regulator| regulator.norm()))?;
        fields.serialize_field("proof", &format_args!("{proof}"))?;
        fields.end()
    }
}
