//! Writing answers, as text or as one JSON object each.

use std::fmt::Display;
use std::io::{self, Write};

use quadorder_calculator::ErrorKind;
use quadorder_calculator::front::JsonObject;
use serde::Serialize;

use crate::relay::Relay;
use crate::resume::ResumableFile;
use crate::{Answer, Result};

/// An answer shorter than this is held back until it is whole, and so can be withdrawn.
const HELD_BYTES: usize = 1 << 16;

pub struct Output {
    pub is_json: bool,
    /// The process will end with at least this status, whatever becomes of the output.
    pub status: u8,
    /// The line of a batch that is being answered.
    batch_line: Option<u64>,
    object: JsonObject,
    /// The state of the object where the part that can be withdrawn starts.
    kept: JsonObject,
    pending: Pending,
}

/// What has been written and not yet sent.
struct Pending {
    sink: Sink,
    bytes: Vec<u8>,
    /// Where the current answer starts, unless part of it has been sent.
    start: Option<usize>,
}

enum Sink {
    Stream(Relay),
    File(Box<ResumableFile>),
}

impl Output {
    pub fn new(sink: impl Write + Send + 'static) -> Self {
        Self::with_sink(Sink::Stream(Relay::new(sink)))
    }

    pub fn resumable(file: ResumableFile) -> Self {
        Self::with_sink(Sink::File(Box::new(file)))
    }

    fn with_sink(sink: Sink) -> Self {
        let (bytes, start) = (Vec::new(), Some(0));
        Self {
            is_json: false,
            status: 0,
            batch_line: None,
            object: JsonObject::default(),
            kept: JsonObject::default(),
            pending: Pending { sink, bytes, start },
        }
    }

    /// What follows answers this line of a batch, and must be one JSON object.
    pub fn start_batch_line(&mut self, line: u64) {
        (self.is_json, self.batch_line) = (true, Some(line));
    }

    /// Keeps the fields written so far, even if the answer is withdrawn.
    pub fn keep(&mut self) {
        self.kept = self.object;
        self.pending.start = Some(self.pending.bytes.len());
    }

    /// The file that is written, if it can be resumed.
    pub fn file(&mut self) -> Option<&mut ResumableFile> {
        match &mut self.pending.sink {
            Sink::File(file) => Some(file),
            Sink::Stream(_) => None,
        }
    }

    /// Ends a run that wrote here with this result.
    pub fn close(mut self, result: Result<()>) -> Result<()> {
        let result = result.and_then(|()| self.flush());
        match self.pending.sink {
            Sink::File(file) => file.close(result).map(drop),
            Sink::Stream(_) => result,
        }
    }

    pub fn in_batch(&self) -> bool {
        self.batch_line.is_some()
    }

    pub fn raise_status(&mut self, status: u8) {
        self.status = self.status.max(status);
    }

    pub fn answer(&mut self, answer: Answer) -> Result<()> {
        match self.is_json {
            true => self.object.extend(&mut self.pending, answer),
            false => answer.write_text(&mut self.pending),
        }
    }

    /// A line that only the text form has.
    pub fn line(&mut self, text: impl Display) -> Result<()> {
        match self.is_json {
            true => Ok(()),
            false => self.raw(format_args!("{text}\n")),
        }
    }

    /// A key that only the JSON form has.
    pub fn field(&mut self, key: &str, value: impl Serialize) -> Result<()> {
        match self.is_json {
            true => self.object.field(&mut self.pending, key, value),
            false => Ok(()),
        }
    }

    /// Text that is printed as it is in either form: CSV, JSON Lines, a script.
    pub fn raw(&mut self, text: impl Display) -> Result<()> {
        Ok(write!(self.pending, "{text}")?)
    }

    /// Ends the answer. After an error, what was held back is withdrawn, and a JSON object that
    /// has partly been sent is closed with an `error` key. In a batch, that is the line's answer.
    pub fn finish(&mut self, result: Result<()>) -> Result<()> {
        if let Err(error) = &result {
            if matches!(error.kind(), ErrorKind::Output(_)) {
                self.pending.bytes.clear();
                return result;
            }
            if let Some(start) = self.pending.start {
                self.pending.bytes.truncate(start);
                self.object = self.kept;
            }
            if self.object.is_open || self.in_batch() {
                let opening = if self.object.is_open { ',' } else { '{' };
                self.object.is_open = true;
                self.raw(format_args!(
                    "{opening}\"error\":{}",
                    error.to_json(self.batch_line)
                ))?;
            }
        }
        self.kept = JsonObject::default();
        if std::mem::take(&mut self.object).is_open {
            self.pending.bytes.extend(b"}\n");
        }
        self.pending.start = Some(self.pending.bytes.len());
        if self.in_batch() {
            self.pending.send(true)?;
        }
        result
    }

    /// One of many lines, which is sent soon and cannot be withdrawn.
    pub fn record(&mut self, line: &[u8]) -> Result<()> {
        self.pending.bytes.extend_from_slice(line);
        Ok(self.pending.send(true)?)
    }

    /// Sends everything written so far.
    pub fn flush(&mut self) -> Result<()> {
        Ok(self.pending.flush()?)
    }
}

impl Pending {
    fn send(&mut self, may_wait: bool) -> io::Result<()> {
        self.start = (self.start == Some(self.bytes.len())).then_some(0);
        let sent = match &mut self.sink {
            Sink::Stream(relay) => relay.send(&self.bytes, may_wait),
            Sink::File(file) => (file.write(&self.bytes))
                .and_then(|()| if may_wait { Ok(()) } else { file.append() })
                .map_err(io::Error::other),
        };
        self.bytes.clear();
        sent
    }
}

impl Write for Pending {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.bytes.extend_from_slice(bytes);
        if self.bytes.len() >= HELD_BYTES {
            self.flush()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.send(false)
    }
}
