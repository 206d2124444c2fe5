//! Cuts a stream of bytes into lines of text, in bounded memory.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

use super::{InputLimit, Limits, Result, fail};

/// The lines of a stream, each with its number from 1. A line ends with LF, CR LF or CR.
///
/// The encoding is UTF-8 or UTF-16, told by a byte-order mark or by where the zero bytes are.
pub struct Lines<R> {
    source: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    /// How two bytes make a unit, if the encoding is UTF-16.
    utf16: Option<fn([u8; 2]) -> u16>,
    limits: Limits,
    number: u64,
    after_return: bool,
}

impl<R: Read> Lines<R> {
    /// Reads the first two bytes, which tell the encoding.
    pub fn new(mut source: R, limits: &Limits) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        Ok(Self {
            utf16: match start[..] {
                [0xff, 0xfe] | [1..=0xff, 0] => Some(u16::from_le_bytes),
                [0xfe, 0xff] | [0, 1..=0xff] => Some(u16::from_be_bytes),
                _ => None,
            },
            source: BufReader::with_capacity(1 << 16, Cursor::new(start).chain(source)),
            limits: limits.clone(),
            number: 0,
            after_return: false,
        })
    }

    /// Whether the next line has yet to be read from the source, which may have to wait for it.
    pub fn is_drained(&self) -> bool {
        self.source.buffer().iter().all(|&byte| byte <= b'\r')
    }

    /// The next line, or `None` at the end.
    pub fn next_line(&mut self) -> io::Result<Option<(u64, Result<String>)>> {
        let (mut bytes, most) = (Vec::new(), self.limits.get(InputLimit::Bytes));
        let mut units = Vec::new();
        loop {
            let length = (bytes.len() + 2 * units.len()) as u64;
            let rest = self.source.buffer();
            let plain = rest.iter().take_while(|&&byte| byte > b'\r').count();
            if plain > 0 && self.utf16.is_none() {
                bytes.extend_from_slice(&rest[..if length <= most { plain } else { 0 }]);
                self.source.consume(plain);
                self.after_return = false;
                continue;
            }
            let unit = self.unit()?;
            let after_return = std::mem::replace(&mut self.after_return, unit == Some(0x0d));
            match unit {
                None if length == 0 => return Ok(None),
                Some(0x0a) if after_return => {}
                None | Some(0x0a | 0x0d) => break,
                _ if length > most => {}
                Some(unit) if self.utf16.is_some() => units.push(unit),
                Some(byte) => bytes.push(byte as u8),
            }
        }
        self.number += 1;
        let length = (bytes.len() + 2 * units.len()) as u64;
        let text = match String::from_utf8(bytes) {
            Ok(text) if units.is_empty() => text,
            Ok(_) => String::from_utf16_lossy(&units),
            Err(error) => String::from_utf8_lossy(error.as_bytes()).into_owned(),
        };
        let fits = self.limits.check(InputLimit::Bytes, length);
        Ok(Some((self.number, fits.map(|()| cleaned(text)))))
    }

    fn unit(&mut self) -> io::Result<Option<u16>> {
        let mut bytes = self.source.by_ref().bytes();
        Ok(match (bytes.next().transpose()?, self.utf16) {
            (Some(first), Some(unit)) => {
                Some((bytes.next().transpose()?).map_or(0xfffd, |second| unit([first, second])))
            }
            (byte, _) => byte.map(u16::from),
        })
    }
}

/// Drops the byte-order mark that each of several joined files has, and the Ctrl-Z of DOS.
fn cleaned(mut text: String) -> String {
    if !text.is_ascii() || text.contains('\u{1a}') {
        text.retain(|c| !matches!(c, '\u{feff}' | '\u{1a}'));
    }
    text
}

/// Refuses a line whose bytes were not text in its encoding.
pub fn as_text(text: String) -> Result<String> {
    if text.is_ascii() && !text.contains('\0') {
        return Ok(text);
    }
    // A comment may be in any code page.
    let mut code = (1..).zip(text.chars().take_while(|&c| c != '#'));
    match code.find(|(_, c)| matches!(c, '\u{fffd}' | '\0')) {
        None => Ok(text),
        Some((place, _)) => fail(format!(
            "character {place} is not text in UTF-8 or UTF-16; save the file as UTF-8"
        )),
    }
}
