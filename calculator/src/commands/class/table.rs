//! `table`.

use std::fmt::{self, Display};
use std::path::PathBuf;

use clap::Args;
use quadorder::Proof;
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::answer::Stream;
use crate::flags::Places;
use crate::notation::joined;
use crate::{Answer, Context, Error, Result, answer};

/// Class groups and regulators for a range of discriminants, as CSV or JSON Lines
///
/// Every discriminant from FROM to TO has a row, in ascending order. With --output, the same
/// command resumes a run that was killed, and ends with the same bytes.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder table -100 100 --fundamental
  quadorder table 1 10^7 --output real.csv
  quadorder table 1 10^9 --shard 3/100 --json --output part-3.jsonl")]
pub struct Table {
    /// The least D, of either sign
    from: String,
    /// The greatest D
    to: String,
    /// Only the discriminants of fields
    #[arg(long)]
    fundamental: bool,
    /// Assume no GRH for any row
    #[arg(long)]
    pub proof: bool,
    #[command(flatten)]
    places: Places,
    /// Only the K-th of N equal, contiguous pieces of the range, from 1/N to N/N
    #[arg(long, value_name = "K/N", value_parser = shard, default_value = "1/1")]
    shard: (u64, u64),
    /// Leave out the CSV header, so that shards can be joined with `cat`
    #[arg(long)]
    no_header: bool,
    /// Write to FILE, and keep FILE.resume beside it
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let (k, n) = text.split_once('/').unwrap_or_default();
    match (k.trim().parse(), n.trim().parse()) {
        (Ok(k), Ok(n)) if (1..=n).contains(&k) => Ok((k, n)),
        _ => Err("shards are numbered from 1/N to N/N"),
    }
}

impl Table {
    /// The whole table as one answer: CSV as text, and the key `rows` in JSON.
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        if self.output.as_deref().is_some_and(|path| path != "-") {
            return Err(Error::invalid(
                "--output needs files, and there are none here",
            ));
        }
        let (table, budget) = (self.table(cx)?, cx.budget.clone());
        let rows = Stream::new(move |emit| table.rows(&budget).try_for_each(|r| emit(r?.into())));
        let mut answer = answer!({
            #[serde(skip)] header: &'static str = self.header(false),
            rows: Stream<Row>,
        } => |f| write!(f, "{header}{rows}"));
        // That a D is fundamental can rest on probable primes.
        answer.assumptions = Some(cx.assumptions.clone());
        Ok(answer)
    }

    /// The library's table for these operands and flags.
    pub fn table(&self, cx: &Context) -> Result<quadorder::Table> {
        let (from, to) = (cx.integer(&self.from)?, cx.integer(&self.to)?);
        if from > to {
            let hint = "the range ascends: `table -100 -3`";
            return Err(Error::invalid("FROM is above TO").hint(hint));
        }
        let table = quadorder::Table::new(from, to).fundamental_only(self.fundamental);
        let table = table.proven(self.proof).places(self.places.get()?);
        Ok(table.shard(self.shard.0, self.shard.1)?)
    }

    /// What comes before the rows.
    pub fn header(&self, json: bool) -> &'static str {
        match json || self.no_header {
            true => "",
            false => "discriminant,class_number,invariants,regulator,norm,proof\n",
        }
    }

    /// Everything that the bytes depend on, as the command that would write them.
    pub fn identity(&self, json: bool, cx: &Context) -> Result<String> {
        let (from, to) = (cx.integer(&self.from)?, cx.integer(&self.to)?);
        let (places, (k, n)) = (self.places.get()?, self.shard);
        let switches = [
            (self.fundamental, " --fundamental"),
            (self.proof, " --proof"),
            (json, " --json"),
            (self.no_header && !json, " --no-header"),
        ];
        let switches = switches
            .map(|(on, flag)| if on { flag } else { "" })
            .concat();
        Ok(format!(
            "table {from} {to} --digits {places} --shard {k}/{n}{switches}"
        ))
    }
}

/// A row of a table, with the proof that it states. `Display` writes it as CSV.
///
/// Files are resumed by later versions, so a change of layout needs a new format of `.resume`.
pub struct Row(pub quadorder::Row, pub Proof);

impl From<quadorder::Row> for Row {
    fn from(row: quadorder::Row) -> Self {
        let proof = row.proof();
        Self(row, proof)
    }
}

impl Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self(row, proof) = self;
        let (d, h) = (row.discriminant(), row.class_number());
        let invariants = joined(row.invariants(), " ");
        match row.regulator() {
            Some(r) => write!(f, "{d},{h},{invariants},{r},{},{proof}", r.norm()),
            None => write!(f, "{d},{h},{invariants},,,{proof}"),
        }
    }
}

impl Serialize for Row {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (Self(row, proof), regulator) = (self, self.0.regulator());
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
