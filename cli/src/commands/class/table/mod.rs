//! `table`.

mod checkpoint;
mod file;
mod row;

use std::path::{Path, PathBuf};

use clap::Args;
use quadorder::Integer;

use crate::answer::{Stream, probable_primes};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::flags::Places;
use crate::notation::counted;
use crate::output::Output;
use crate::terminal;
use file::TableFile;
use row::Row;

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
    proof: bool,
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
    output: Option<PathBuf>,
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let (k, n) = text.split_once('/').unwrap_or_default();
    match (k.trim().parse(), n.trim().parse()) {
        (Ok(k), Ok(n)) if (1..=n).contains(&k) => Ok((k, n)),
        _ => Err("shards are numbered from 1/N to N/N"),
    }
}

impl Table {
    pub fn run(&self, cx: &Context, out: &mut Output) -> Result<()> {
        let (from, to) = (cx.integer(&self.from)?, cx.integer(&self.to)?);
        if from > to {
            return Err(
                Failure::invalid("FROM is above TO").hint("the range ascends: `table -100 -3`")
            );
        }
        let table = quadorder::Table::new(&from, &to)
            .fundamental_only(self.fundamental)
            .proven(self.proof)
            .places(self.places.get()?)
            .shard(self.shard.0, self.shard.1)?;
        // Devices and pipes cannot be resumed, and are written like standard output.
        match self.output.as_deref().filter(|path| *path != "-") {
            Some(path) if path.exists() && !path.is_file() => {
                self.write_device(&table, path, cx, out)
            }
            Some(path) => self.write_file(table, [from, to], path, cx, out),
            None if out.in_batch() => {
                let cx = cx.clone();
                let all = Stream::new(move |emit| {
                    rows(&table, &table, &cx).try_for_each(|row| emit(row?))
                });
                out.field("rows", all)
            }
            None => self.print(&table, cx, out),
        }?;
        // That a D is fundamental can rest on them. The rows have no place to say so.
        match probable_primes(&cx.assumptions) {
            Some(primes) if out.in_batch() => out.answer(&primes),
            Some(primes) => out.flush().and_then(|()| {
                let mut notes = Output::new(std::io::stderr());
                notes.answer(&primes).and(notes.flush())
            }),
            None => Ok(()),
        }
    }

    fn header(&self, json: bool) -> &'static str {
        if json || self.no_header {
            ""
        } else {
            row::HEADER
        }
    }

    fn print(&self, table: &quadorder::Table, cx: &Context, out: &mut Output) -> Result<()> {
        let (json, mut buffer) = (out.is_json(), Vec::new());
        out.raw(self.header(json))?;
        for row in rows(table, table, cx) {
            // The rows before a failure are right, and are kept.
            let row = row.or_else(|error| out.flush().and(Err(error.into())))?;
            out.record(row.line(json, &mut buffer))?;
        }
        Ok(())
    }

    fn write_device(
        &self,
        table: &quadorder::Table,
        path: &Path,
        cx: &Context,
        out: &mut Output,
    ) -> Result<()> {
        if out.in_batch() {
            return Err(Failure::file(
                "write",
                path,
                "in a batch, --output takes a regular file",
            ));
        }
        let device = std::fs::File::options().write(true).open(path);
        let device = device.map_err(|error| Failure::file("write", path, error))?;
        let mut stream = Output::new(device);
        stream.set_json(out.is_json());
        self.print(table, cx, &mut stream)?;
        stream.flush()
    }

    fn write_file(
        &self,
        table: quadorder::Table,
        [from, to]: [Integer; 2],
        path: &Path,
        cx: &Context,
        out: &mut Output,
    ) -> Result<()> {
        let json = out.is_json();
        let mut file = TableFile::open(path, self.identity(&from, &to, json)?)?;
        let rest = match file.last_row() {
            Some(last) => table.clone().starting_at(last + 1),
            None => {
                file.write(self.header(json).as_bytes())?;
                table.clone()
            }
        };
        let (weakens, mut buffer) = (file.format() == 1 && !self.proof, Vec::new());
        let written = rows(&rest, &table, cx).try_for_each(|row| {
            let mut row = row?;
            if weakens {
                row.weaken_to_format_1();
            }
            file.write_row(row.discriminant(), row.line(json, &mut buffer))
        });
        let count = file.close(written)?;
        if out.in_batch() {
            out.field("output", &*path.to_string_lossy())?;
            return out.field("length", count);
        }
        terminal::note(format_args!(
            "{} is complete, with {}",
            path.display(),
            counted(count, "row")
        ));
        Ok(())
    }

    /// Everything that the bytes depend on, as the command that would write them.
    fn identity(&self, from: &Integer, to: &Integer, json: bool) -> Result<String> {
        let (places, (k, n)) = (self.places.get()?, self.shard);
        let switches = [
            (self.fundamental, " --fundamental"),
            (self.proof, " --proof"),
            (json, " --json"),
            (self.no_header && !json, " --no-header"),
        ];
        let switches: String = switches
            .iter()
            .filter(|(on, _)| *on)
            .map(|(_, flag)| *flag)
            .collect();
        Ok(format!(
            "table {from} {to} --digits {places} --shard {k}/{n}{switches}"
        ))
    }
}

/// The rows of `part`, with progress through the range of `whole`.
fn rows(
    part: &quadorder::Table,
    whole: &quadorder::Table,
    cx: &Context,
) -> impl Iterator<Item = quadorder::Result<Row>> {
    let (from, to) = whole.range();
    let offset = move |d: &Integer| u64::try_from(d - from).unwrap_or(u64::MAX);
    let width = offset(to).saturating_add(1);
    part.rows(&cx.budget).map(move |row| {
        let row = Row::new(row?);
        if terminal::shows_progress() {
            let d = row.discriminant();
            terminal::progress(format_args!("table at D = {d}"), offset(d), Some(width));
        }
        Ok(row)
    })
}
