//! Writing answers, as text or as one JSON object each.

use std::fmt::{self, Display};
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use crate::answer::{Answer, INTERRUPTION, Members};
use crate::failure::{Failure, Result};
use crate::relay::Relay;

/// An answer shorter than this is held back until it is whole, and so can be withdrawn.
const HELD_BYTES: usize = 1 << 16;

pub struct Output {
    relay: Relay,
    json: bool,
    /// The line of a batch that is being answered.
    batch_line: Option<u64>,
    pending: Vec<u8>,
    /// Where the current answer starts in `pending`, unless part of it has been sent.
    start: Option<usize>,
    /// Whether the current answer's JSON object has been opened.
    open: bool,
    status: u8,
}

impl Output {
    pub fn new(sink: impl Write + Send + 'static) -> Self {
        Self {
            relay: Relay::new(sink),
            json: false,
            batch_line: None,
            pending: Vec::new(),
            start: Some(0),
            open: false,
            status: 0,
        }
    }

    pub fn set_json(&mut self, json: bool) {
        self.json = json;
    }

    pub fn is_json(&self) -> bool {
        self.json
    }

    /// What follows answers this line of a batch, and must be one JSON object.
    pub fn start_batch_line(&mut self, line: u64) {
        (self.json, self.batch_line) = (true, Some(line));
    }

    pub fn in_batch(&self) -> bool {
        self.batch_line.is_some()
    }

    /// The process will end with at least this status, whatever becomes of the output.
    pub fn raise_status(&mut self, status: u8) {
        self.status = self.status.max(status);
    }

    pub fn status(&self) -> u8 {
        self.status
    }

    pub fn answer(&mut self, answer: &Answer) -> Result<()> {
        answer.parts.iter().try_for_each(|part| match self.json {
            true => self.members(|sink, members| part.write_json(sink, members)),
            false => self.raw(part),
        })
    }

    /// A line that only the text form has.
    pub fn line(&mut self, text: impl Display) -> Result<()> {
        match self.json {
            true => Ok(()),
            false => self.raw(format_args!("{text}\n")),
        }
    }

    /// A key that only the JSON form has.
    pub fn field(&mut self, key: &str, value: impl Serialize) -> Result<()> {
        if !self.json {
            return Ok(());
        }
        self.members(|sink, members| {
            serde_json::Serializer::with_formatter(sink, members).collect_map([(key, value)])
        })
    }

    /// Text that is printed as it is in either form: CSV, JSON Lines, a script.
    pub fn raw(&mut self, text: impl Display) -> Result<()> {
        fmt::write(self, format_args!("{text}")).map_err(interruption)
    }

    fn members(
        &mut self,
        write: impl FnOnce(&mut dyn Write, Members) -> serde_json::Result<()>,
    ) -> Result<()> {
        let is_open = &mut self.open.clone();
        let written = write(self, Members { is_open, depth: 0 });
        self.open = *is_open;
        written.map_err(interruption)
    }

    /// Ends the answer. After a failure, what was held back is withdrawn, and a JSON object that
    /// has partly been sent is closed with an `error` key. In a batch, that is the line's answer.
    pub fn finish(&mut self, result: Result<()>) -> Result<()> {
        if let Err(failure) = &result {
            if failure.ends_output() {
                self.pending.clear();
                return result;
            }
            if let Some(start) = self.start {
                self.pending.truncate(start);
                self.open = false;
            }
            if self.open || self.in_batch() {
                self.field("error", failure.to_json(self.batch_line))?;
            }
        }
        if std::mem::take(&mut self.open) {
            self.pending.extend(b"}\n");
        }
        self.start = Some(self.pending.len());
        if self.in_batch() {
            self.send(true)?;
        }
        result
    }

    /// One of many lines, which is sent soon and cannot be withdrawn.
    pub fn record(&mut self, line: &[u8]) -> Result<()> {
        self.pending.extend_from_slice(line);
        self.send(true)
    }

    /// Sends everything written so far.
    pub fn flush(&mut self) -> Result<()> {
        self.send(false)
    }

    fn send(&mut self, may_wait: bool) -> Result<()> {
        self.start = (self.start == Some(self.pending.len())).then_some(0);
        let sent = self.relay.send(&self.pending, may_wait);
        self.pending.clear();
        sent.map_err(Failure::output)
    }
}

fn interruption(error: impl Display) -> Failure {
    let unknown = || Failure::output(io::Error::other(error.to_string()));
    INTERRUPTION.take().unwrap_or_else(unknown)
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.pending.extend_from_slice(bytes);
        if self.pending.len() >= HELD_BYTES {
            Write::flush(self)?;
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        let interrupt = |failure| INTERRUPTION.set(Some(failure));
        Output::flush(self)
            .map_err(interrupt)
            .or(Err(io::ErrorKind::Other.into()))
    }
}

impl fmt::Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_all(text.as_bytes()).or(Err(fmt::Error))
    }
}
