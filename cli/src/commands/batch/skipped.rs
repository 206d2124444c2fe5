//! Says on standard error which lines of a list or table were no records.

use std::io::{self, Write};

use crate::terminal;

const BLANK: &str = "blank";

/// The latest run of skipped lines: the first, the last, and what they were.
#[derive(Default)]
pub struct Skipped(Option<(u64, u64, &'static str)>);

impl Skipped {
    /// Notes a line. Neighbours of one kind are reported together, with the blank lines after them.
    pub fn add(&mut self, number: u64, what: &'static str) {
        match &mut self.0 {
            Some((_, last, own)) if *own == what => *last = number,
            Some(_) if what == BLANK => {}
            _ => {
                self.report();
                self.0 = Some((number, number, what));
            }
        }
    }

    pub fn report(&mut self) {
        let text = match self.0.take() {
            Some((first, last, what)) if first == last => {
                format!("note: skipped line {first} ({what})\n")
            }
            Some((first, last, what)) => {
                format!("note: skipped lines {first} to {last} ({what})\n")
            }
            None => return,
        };
        // The replies matter more than the note.
        let _ = terminal::without_progress(|| io::stderr().write_all(text.as_bytes()));
    }

    /// Ends the file. Blank lines at its end hide no record.
    pub fn finish(mut self) {
        self.0.take_if(|(.., what)| *what == BLANK);
        self.report();
    }
}
