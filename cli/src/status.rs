//! The exit status, and the report of an error on standard error.

use std::io::{self, Write};

use quadorder_calculator::{Error, ErrorKind};

use crate::terminal;

/// The audit or a certificate failed.
pub const AUDIT_FAILED: u8 = 1;
/// The input is invalid, or a file cannot be read or written.
pub const INVALID: u8 = 2;
/// A limit was reached.
pub const LIMIT: u8 = 3;
/// The fault is quadorder's own.
pub const INTERNAL: u8 = 4;

/// The exit status after an error. That the reader of the output has gone is no failure.
pub fn status(error: &Error) -> u8 {
    match error.kind() {
        ErrorKind::Output(io::ErrorKind::BrokenPipe) => 0,
        ErrorKind::Limit | ErrorKind::Cancelled => LIMIT,
        ErrorKind::Internal => INTERNAL,
        _ => INVALID,
    }
}

/// Writes the message and its hints to standard error.
pub fn report(error: &Error) {
    let paint = |code, label| terminal::paint(&io::stderr(), code, label);
    let mut text = format!("{} {error}\n", paint("1;31", "error:"));
    for hint in error.hints() {
        text += &format!("{} {hint}\n", paint("1;36", "hint:"));
    }
    if status(error) != 0 {
        // With standard error gone too, the exit status is all that is left to say it.
        let _ = terminal::without_progress(|| io::stderr().write_all(text.as_bytes()));
    }
}
