//! `table`, written a row at a time to standard output, a device, or a file that can be resumed.

use std::io::{self, Write};
use std::path::Path;

use quadorder::{Integer, Proof};
use quadorder_calculator::front::notation::counted;
use quadorder_calculator::front::{Row, Table, probable_primes};

use crate::resume::ResumableFile;
use crate::{Context, Output, Result, files, terminal};

/// Without `--proof`, format 1 says `grh` of every row beyond this.
const UNCONDITIONAL_IN_FORMAT_1: i64 = 10_000_000_000;

pub fn run(command: &Table, cx: &Context, out: &mut Output) -> Result<()> {
    let table = command.table(cx)?;
    match command.output.as_deref().filter(|path| *path != "-") {
        Some(path) if !path.exists() || path.is_file() => write_file(command, path, cx, out),
        Some(path) if out.in_batch() => Err(files::failed("write", path)(
            "in a batch, --output takes a regular file",
        )),
        Some(path) => {
            let mut device = Output::new(files::device(path)?);
            print(
                &table,
                command.header(out.is_json),
                out.is_json,
                cx,
                &mut device,
            )
        }
        None if out.in_batch() => return out.answer(command.run(cx)?),
        None => print(&table, command.header(out.is_json), out.is_json, cx, out),
    }?;
    // That a D is fundamental can rest on them. The rows have no place to say so.
    match probable_primes(&cx.assumptions) {
        Some(primes) if out.in_batch() => out.answer(primes),
        Some(primes) => terminal::without_progress(|| primes.write_text(io::stderr())),
        None => Ok(()),
    }
}

fn print(
    table: &quadorder::Table,
    header: &str,
    json: bool,
    cx: &Context,
    out: &mut Output,
) -> Result<()> {
    out.raw(header)?;
    let mut buffer = Vec::new();
    let written =
        rows(table, table, cx).try_for_each(|row| out.record(line(&row?, json, &mut buffer)));
    // The rows before an error are right, and are kept.
    out.flush().and(written)
}

fn write_file(command: &Table, path: &Path, cx: &Context, out: &mut Output) -> Result<()> {
    let (table, json) = (command.table(cx)?, out.is_json);
    let mut file = ResumableFile::open(path, command.identity(json, cx)?)?;
    let rest = match file.last_row() {
        Some(last) => table.clone().starting_at(last + 1),
        None => file
            .write(command.header(json).as_bytes())
            .map(|()| table.clone())?,
    };
    let (weakens, mut buffer) = (file.format() == 1 && !command.proof, Vec::new());
    let written = rows(&rest, &table, cx).try_for_each(|row| {
        let mut row = row?;
        if weakens && row.0.discriminant().abs() > UNCONDITIONAL_IN_FORMAT_1 {
            row.1 = Proof::Grh;
        }
        file.write(line(&row, json, &mut buffer))?;
        file.end_row(row.0.discriminant(), None)
    });
    let count = file.close(written)?;
    if out.in_batch() {
        out.field("output", &*path.to_string_lossy())?;
        return out.field("length", count);
    }
    let rows = counted(count, "row");
    terminal::note(format_args!("{} is complete, with {rows}", path.display()));
    Ok(())
}

/// The row with its line break, in a buffer that serves every row.
fn line<'a>(row: &Row, json: bool, buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    // A vector takes every write.
    let _ = match json {
        true => serde_json::to_writer(&mut *buffer, row).map_err(Into::into),
        false => write!(buffer, "{row}"),
    };
    buffer.push(b'\n');
    buffer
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
        let row = row?;
        if terminal::shows_progress() {
            let d = row.discriminant();
            terminal::progress(format_args!("table at D = {d}"), offset(d), Some(width));
        }
        Ok(row.into())
    })
}
