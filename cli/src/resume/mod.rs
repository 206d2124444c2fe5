//! The file of a table or a batch, which survives a kill at any moment.
//!
//! The file is only ever appended to, under a lock if there are locks. A resumed run starts at the
//! checkpoint and compares its rows with what the file already holds beyond it, so no byte is taken
//! on trust and none is destroyed.

mod checkpoint;

use std::fs::{File, TryLockError};
use std::io::{BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use checkpoint::Checkpoint;
pub use checkpoint::{Questions, checksum};
use quadorder::Integer;
use quadorder_calculator::ErrorKind;

use crate::files::failed;
use crate::{Error, Result};

/// The time between checkpoints doubles from the first to the longest, so that even runs that are
/// all killed young make headway.
const FIRST_INTERVAL: Duration = Duration::from_millis(20);
const LONGEST_INTERVAL: Duration = Duration::from_secs(1);
const BUFFER_BYTES: usize = 1 << 14;
const ANOTHER_RUN: &str = "another run is writing it";

pub struct ResumableFile {
    path: PathBuf,
    record_path: PathBuf,
    /// Opened to append: writes go to the end wherever reading has got to.
    file: BufReader<File>,
    /// The file's length when it was opened.
    found: u64,
    pending: Vec<u8>,
    /// The state after the rows so far, `pending` included.
    reached: Checkpoint,
    saved_at: Instant,
    interval: Duration,
}

impl ResumableFile {
    /// Takes the file for `run`, if it is new, empty or that run's own.
    pub fn open(path: &Path, run: String) -> Result<Self> {
        let cannot_write = &failed("write", path);
        let existed = path.exists();
        let mut options = File::options();
        let file = options.read(true).append(true).create(true).open(path);
        let file = file.map_err(cannot_write)?;
        // Any other error is a file system without locks. There `append` sees a second writer.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(failed("write", path)(ANOTHER_RUN));
        }
        let real_path = path.canonicalize().map_err(cannot_write)?;
        let mut this = Self {
            path: path.to_owned(),
            record_path: real_path.with_added_extension("resume"),
            found: file.metadata().map_err(cannot_write)?.len(),
            file: BufReader::new(file),
            pending: Vec::new(),
            reached: Checkpoint::start(run),
            saved_at: Instant::now(),
            interval: FIRST_INTERVAL,
        };
        let record = Checkpoint::load(&this.record_path)?;
        // A run can be killed before its first byte, so an empty file has a format too.
        if let Some(own) = record
            .as_ref()
            .filter(|r| existed && r.run == this.reached.run)
        {
            this.reached.format = own.format;
        }
        match record {
            _ if this.found == 0 => this.reached.save(&this.record_path)?,
            None => return Err(this.refusal("it exists, and has no .resume file beside it")),
            Some(record) if record.run != this.reached.run => {
                return Err(this.refusal(&format!("it belongs to `quadorder {}`", record.run)));
            }
            // The file has been cut short: it is compared from its start.
            Some(record) if record.bytes > this.found => {}
            Some(record) => this.skip_to(record)?,
        }
        Ok(this)
    }

    pub fn format(&self) -> u64 {
        self.reached.format
    }

    pub fn questions(&self) -> Option<Questions> {
        self.reached.questions
    }

    /// The discriminant, or the line of the input, after which the rows go on. Without one, the
    /// run starts from the beginning.
    pub fn last_row(&self) -> Option<&Integer> {
        self.reached.last_row.as_ref()
    }

    /// Says that what has been written ends with a whole row, after which a run can resume.
    pub fn end_row(&mut self, name: &Integer, questions: Option<Questions>) -> Result<()> {
        self.reached.questions = questions;
        self.reached.rows += 1;
        self.reached.last_row = Some(name.clone());
        if self.saved_at.elapsed() >= self.interval {
            self.interval = LONGEST_INTERVAL.min(2 * self.interval);
            self.save()?;
        }
        Ok(())
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let overlap = self
            .found
            .saturating_sub(self.reached.bytes)
            .min(bytes.len() as u64);
        let (old, new) = bytes.split_at(overlap as usize);
        let mut held = vec![0; old.len()];
        self.file
            .read_exact(&mut held)
            .map_err(failed("read", &self.path))?;
        if held != old {
            return Err(self.foreign_tail());
        }
        self.pending.extend_from_slice(new);
        self.reached.advance(bytes);
        if self.pending.len() >= BUFFER_BYTES {
            self.append()?;
        }
        Ok(())
    }

    /// Ends the run, and gives the number of rows. Those before a limit was reached are kept.
    pub fn close(mut self, written: Result<()>) -> Result<u64> {
        match written {
            Ok(()) if self.reached.bytes < self.found => Err(self.foreign_tail()),
            Ok(()) => self.save().map(|()| self.reached.rows),
            Err(error) if error.kind() == ErrorKind::Limit => self.save().and(Err(error)),
            Err(error) => Err(error),
        }
    }

    /// Checks that the file starts with the bytes of the record, and goes on from there.
    fn skip_to(&mut self, record: Checkpoint) -> Result<()> {
        if record.last_row.is_none() {
            return Ok(());
        }
        let mut chunk = vec![0; BUFFER_BYTES];
        while self.reached.bytes < record.bytes {
            let length = (record.bytes - self.reached.bytes).min(BUFFER_BYTES as u64) as usize;
            let read = self.file.read_exact(&mut chunk[..length]);
            read.map_err(failed("read", &self.path))?;
            self.reached.advance(&chunk[..length]);
        }
        if self.reached.checksum != record.checksum {
            return Err(self.refusal("it has been changed since this run wrote it"));
        }
        self.reached = record;
        Ok(())
    }

    /// Hands what is pending to the system.
    pub fn append(&mut self) -> Result<()> {
        let (mut file, end) = (self.file.get_ref(), self.found.max(self.reached.bytes));
        let bytes = std::mem::take(&mut self.pending);
        let ends_at = |file: &File, end| match file.metadata()?.len() == end {
            true => Ok(()),
            false => Err(std::io::Error::other(ANOTHER_RUN)),
        };
        let appended = ends_at(file, end - bytes.len() as u64)
            .and_then(|()| file.write_all(&bytes))
            .and_then(|()| ends_at(file, end));
        appended.map_err(failed("write", &self.path))
    }

    /// The rows reach the disk before the record that vouches for them.
    fn save(&mut self) -> Result<()> {
        self.append()?;
        let synced = self.file.get_ref().sync_data();
        synced.map_err(failed("write", &self.path))?;
        self.saved_at = Instant::now();
        self.reached.save(&self.record_path)
    }

    fn foreign_tail(&self) -> Error {
        let good = self.reached.bytes;
        self.refusal(&format!(
            "what follows its first {good} bytes is not this run's"
        ))
    }

    pub fn refusal(&self, why: &str) -> Error {
        Error::invalid(format!("will not write to {}: {why}", self.path.display()))
            .hint("choose another name, or remove the file to start afresh")
    }
}
