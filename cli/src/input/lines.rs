//! Cuts a stream of bytes into lines of text, in bounded memory.
//!
//! The encoding is UTF-8 or UTF-16, told by a byte-order mark or by where the zero bytes are.
//! A line ends with LF, CR LF or CR.

use super::error::{InputError, InputLimit, Limits, Result};

/// A line's number, from 1, and its text.
pub type Line = (u64, Result<String>);

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

pub struct Lines {
    limits: Limits,
    encoding: Option<Encoding>,
    /// A byte that waits for the next, to make a UTF-16 unit or to tell the encoding.
    held: Option<u8>,
    /// The bytes of the current line, until they are past the limit.
    line: Vec<u8>,
    number: u64,
    after_return: bool,
}

impl Lines {
    pub fn new(limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            encoding: None,
            held: None,
            line: Vec::new(),
            number: 0,
            after_return: false,
        }
    }

    /// The lines that these bytes complete. How the stream is cut into pieces does not matter.
    pub fn feed(&mut self, mut bytes: &[u8]) -> Vec<Line> {
        let mut lines = Vec::new();
        while let Some(&byte) = bytes.first() {
            let mut length = 1;
            match (self.encoding, self.held.take()) {
                (Some(Encoding::Utf8), _) => {
                    let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
                    length = end.unwrap_or(bytes.len()).max(1);
                    lines.extend(self.push(byte.into(), &bytes[..length]));
                }
                (_, None) => self.held = Some(byte),
                (Some(Encoding::Utf16(unit)), Some(first)) => {
                    lines.extend(self.push(unit([first, byte]), &[first, byte]));
                }
                (None, Some(first)) => {
                    self.encoding = Some(match [first, byte] {
                        [0xff, 0xfe] | [1..=0xff, 0] => Encoding::Utf16(u16::from_le_bytes),
                        [0xfe, 0xff] | [0, 1..=0xff] => Encoding::Utf16(u16::from_be_bytes),
                        _ => Encoding::Utf8,
                    });
                    lines.extend(self.feed(&[first, byte]));
                }
            }
            bytes = &bytes[length..];
        }
        lines
    }

    /// The last line, if the stream ends without a line break.
    pub fn finish(&mut self) -> Vec<Line> {
        self.line.extend(self.held.take());
        Vec::from_iter((!self.line.is_empty()).then(|| self.end_line()))
    }

    /// Takes a line break, or else `bytes` that start with `unit` and have none.
    fn push(&mut self, unit: u16, bytes: &[u8]) -> Option<Line> {
        let after_return = std::mem::replace(&mut self.after_return, unit == 0x0d);
        match unit {
            0x0a if after_return => {}
            0x0a | 0x0d => return Some(self.end_line()),
            _ if self.line.len() as u64 > self.limits.get(InputLimit::Bytes) => {}
            _ => self.line.extend_from_slice(bytes),
        }
        None
    }

    fn end_line(&mut self) -> Line {
        self.number += 1;
        let fits = self.limits.check(InputLimit::Bytes, self.line.len() as u64);
        let text = fits.and_then(|()| self.decode(&self.line));
        self.line.clear();
        (self.number, text)
    }

    fn decode(&self, bytes: &[u8]) -> Result<String> {
        let mut text = match self.encoding {
            Some(Encoding::Utf16(unit)) => {
                let (pairs, odd) = bytes.as_chunks();
                let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).collect();
                String::from_utf16_lossy(&units) + if odd.is_empty() { "" } else { "\u{fffd}" }
            }
            _ => String::from_utf8_lossy(bytes).into_owned(),
        };
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            return Ok(text);
        }
        // Files that were joined have a byte-order mark each, and DOS ended one with Ctrl-Z.
        text.retain(|c| !matches!(c, '\u{feff}' | '\u{1a}'));
        // A comment may be in any code page.
        let code = text.split('#').next().unwrap_or_default();
        match code.chars().position(|c| matches!(c, '\u{fffd}' | '\0')) {
            None => Ok(text),
            Some(index) => Err(InputError::new(format!(
                "character {} is not text in UTF-8 or UTF-16; save the file as UTF-8",
                index + 1
            ))),
        }
    }
}
