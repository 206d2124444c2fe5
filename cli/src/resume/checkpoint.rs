//! FILE.resume: which run a file belongs to, and how much of it is known to be on the disk.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use quadorder::Integer;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::Result;
use crate::files::failed;

/// The version of this record and of the rows' layout.
const FORMAT: u64 = 2;
/// A record holds three integers of the input's size; anything longer is some other file.
const LONGEST_RECORD: u64 = 1 << 24;

#[derive(Serialize, Deserialize)]
pub struct Checkpoint {
    /// A file keeps the format that it was begun in.
    #[serde(rename = "quadorder_table_format")]
    pub format: u64,
    /// The command that writes the file.
    pub run: String,
    pub bytes: u64,
    /// FNV-1a of those bytes.
    #[serde(serialize_with = "to_hex", deserialize_with = "from_hex")]
    pub checksum: u64,
    pub rows: u64,
    pub last_row: Option<Integer>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub questions: Option<Questions>,
}

/// What a batch must know of the lines that it has answered.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Questions {
    /// A checksum of their numbers and words, so that the replies to two inputs are never joined.
    #[serde(serialize_with = "to_hex", deserialize_with = "from_hex")]
    pub checksum: u64,
    /// The highest of their exit statuses.
    pub status: u8,
}

/// Continues a checksum, FNV-1a, over more bytes.
pub fn checksum(sum: u64, bytes: &[u8]) -> u64 {
    let mix = |sum: u64, &byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(sum, mix)
}

impl Checkpoint {
    pub fn start(run: String) -> Self {
        Self {
            format: FORMAT,
            run,
            bytes: 0,
            checksum: 0xcbf2_9ce4_8422_2325,
            rows: 0,
            last_row: None,
            questions: None,
        }
    }

    pub fn advance(&mut self, bytes: &[u8]) {
        self.bytes += bytes.len() as u64;
        self.checksum = checksum(self.checksum, bytes);
    }

    /// The record at `path`, if there is a file.
    pub fn load(path: &Path) -> Result<Option<Self>> {
        let mut text = Vec::new();
        match File::open(path).and_then(|file| file.take(LONGEST_RECORD).read_to_end(&mut text)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            read => read.map_err(failed("read", path))?,
        };
        let record: Value = serde_json::from_slice(&text).unwrap_or_default();
        let why = match record["quadorder_table_format"].as_u64() {
            Some(1..=FORMAT) | None => "it is not a record that quadorder wrote".to_owned(),
            Some(format) => format!("it has format {format}, and this version has format {FORMAT}"),
        };
        let record = Self::deserialize(record).ok();
        let record = record.filter(|record| (1..=FORMAT).contains(&record.format));
        record
            .map(Some)
            .ok_or_else(|| failed("resume from", path)(why))
    }

    /// Replaces the record in one step, so that a kill leaves the old one or the new.
    pub fn save(&self, path: &Path) -> Result<()> {
        let draft = path.with_added_extension("new");
        let saved = File::create(&draft).and_then(|mut file| {
            file.write_all((serde_json::to_string(self)? + "\n").as_bytes())?;
            file.sync_data()?;
            fs::rename(&draft, path)?;
            sync_folder(path)
        });
        saved.map_err(failed("write", path))
    }
}

fn to_hex<S: serde::Serializer>(n: &u64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&format_args!("{n:016x}"))
}

fn from_hex<'a, D: serde::Deserializer<'a>>(deserializer: D) -> Result<u64, D::Error> {
    u64::from_str_radix(&String::deserialize(deserializer)?, 16).map_err(serde::de::Error::custom)
}

/// Makes the names beside an absolute `path` last through a power cut, where the system can.
fn sync_folder(path: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match File::open(path.parent().unwrap_or(path)).and_then(|folder| folder.sync_all()) {
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        synced => synced,
    }
}
