//! Where the operands stand in a record.

use crate::input::ambiguity::is_digits;
use crate::input::brackets::unquoted;
use crate::input::cells::{SEPARATORS, cells, refuse_bracketed, separator, spreadsheet_error};
use crate::input::polynomial::is_grouped;
use crate::input::splitter::Splitter;
use crate::input::{as_text, fail, operands, quoted, words};
use crate::{Error, Result};

/// The headings under which a column is taken without being asked for.
const USUAL: [&str; 4] = ["d", "disc", "discriminant", "discriminants"];

/// What the user has said of the columns.
pub struct Columns {
    /// Those that were asked for, by heading or by number from 1.
    wanted: Vec<String>,
    /// Whether the command takes one operand from a record, and could not take two integers.
    takes_one: bool,
}

pub enum Layout {
    /// The whole line is the operands.
    Whole,
    /// A b-file of the OEIS: an index that counts up from here, and the operand.
    Indexed(u64),
    Table {
        separator: u8,
        splitter: Splitter,
        /// The number of cells of the header, if there is one.
        count: Option<usize>,
        chosen: Vec<usize>,
    },
}

impl Columns {
    pub fn new(wanted: &[String], takes_one: bool) -> Self {
        let wanted = wanted.iter().map(|name| name.trim().to_owned()).collect();
        Self { wanted, takes_one }
    }

    pub fn are_asked(&self) -> bool {
        !self.wanted.is_empty()
    }

    pub fn are_asked_by_name(&self) -> bool {
        !self.wanted.iter().all(|name| is_digits(name))
    }

    /// Whether a line has the headings that are looked for, and so is surely the header.
    pub fn are_named_in(&self, line: &str) -> bool {
        self.naming_separator(line).is_some()
    }

    fn naming_separator(&self, line: &str) -> Option<u8> {
        let has = |separator, name: &str| place(&headings(line, separator), name).is_some();
        let named = Vec::from_iter(self.wanted.iter().filter(|name| !is_digits(name)));
        let mut separators = [separator(line).unwrap_or(b',')]
            .into_iter()
            .chain(SEPARATORS);
        if !named.is_empty() {
            return separators
                .chain([b' '])
                .find(|&own| named.iter().all(|name| has(own, name)));
        }
        // The plural is as likely a title, and `d,5` may be a record whose second column is wanted.
        let has_number = |own| headings(line, own).iter().any(|cell| is_integer(cell));
        separators.find(|&own| {
            USUAL[..3].iter().any(|name| has(own, name)) && !(self.are_asked() && has_number(own))
        })
    }

    /// The layout of a file with this header and this first record.
    pub fn layout(&self, header: Option<&str>, first: &str) -> Result<Layout> {
        let named = header.and_then(|header| self.naming_separator(header));
        // `|D|` is one heading, and a bar in a record may be an operator.
        let has_bars = |line: &str| line.contains('|');
        let is_shared = |&own: &u8| own != b'|' || has_bars(first) && header.is_none_or(has_bars);
        let (named, parting) = (named.filter(is_shared), separator(first).filter(is_shared));
        let filled = |line, own| {
            headings(line, own)
                .iter()
                .filter(|name| !name.is_empty())
                .count()
        };
        let is_wide = header
            .zip(named)
            .is_some_and(|(line, own)| filled(line, own) > 1);
        let header = header.filter(|_| is_wide || parting.is_some() || self.are_asked());
        let found = named
            .or_else(|| separator(header?))
            .or_else(|| separator(first));
        let needs_several = self
            .wanted
            .iter()
            .any(|name| is_digits(name) && name != "1");
        let separator = found.unwrap_or(if needs_several { b' ' } else { b',' });
        let names = header.map_or(Vec::new(), |header| headings(header, separator));
        // A line of words that has no such columns is a title, and says nothing of their number.
        let is_title = named.is_none() && needs_several && (separator == b' ' || names.len() == 1);
        let count = Some(names.len()).filter(|&count| count > 0 && !is_title);
        let is_label = |cell: &String| {
            cell.starts_with("2.") && cell.ends_with(".1") && cell.split('.').count() == 4
        };
        let chosen = match index_and_term(first) {
            _ if self.are_asked() || names.len() > 1 => self.chosen(&names)?,
            // No discriminant is this small.
            Some((index @ 0..=3, _)) if self.takes_one => return Ok(Layout::Indexed(index)),
            _ if self.takes_one && found.is_some() && is_label(&cells(first, separator)[0]) => {
                vec![0]
            }
            _ => return Ok(Layout::Whole),
        };
        let splitter = Splitter::new(separator);
        Ok(Layout::Table {
            separator,
            splitter,
            count,
            chosen,
        })
    }

    /// The places of the operands among columns with these headings.
    pub fn chosen(&self, names: &[String]) -> Result<Vec<usize>> {
        let listed = quoted(&names.join(", "));
        if self.are_asked() {
            let find = |name: &String| {
                let found =
                    place(names, name).or_else(|| name.parse::<usize>().ok()?.checked_sub(1));
                if names.iter().filter(|own| *own == name).count() > 1 {
                    return fail(format!(
                        "several columns are headed {}; give a number",
                        quoted(name)
                    ));
                }
                let missing = || {
                    format!(
                        "there is no column {}; the header is {listed}",
                        quoted(name)
                    )
                };
                found.ok_or_else(|| Error::invalid(missing()))
            };
            return self.wanted.iter().map(find).collect();
        }
        let filled = Vec::from_iter((0..names.len()).filter(|&i| !names[i].is_empty()));
        let is_usual = |&i: &usize| USUAL.iter().any(|name| names[i].eq_ignore_ascii_case(name));
        let usual = Vec::from_iter(filled.iter().copied().filter(is_usual));
        let one = [usual, filled]
            .into_iter()
            .find(|columns| columns.len() == 1);
        let unclear = format!("the columns are {listed}; say which is meant with --column NAME");
        one.ok_or_else(|| Error::invalid(unclear))
    }
}

impl Layout {
    /// Whether a line that starts with # is a record all the same, as `#1,-23` is.
    pub fn is_record(&mut self, line: &str) -> bool {
        let Self::Table {
            separator,
            splitter,
            count,
            chosen,
        } = self
        else {
            return false;
        };
        let cells = splitter.cells(line, count.unwrap_or(0));
        let has_digit = |&i: &usize| {
            i > 0
                && cells
                    .get(i)
                    .is_some_and(|cell| cell.contains(|c: char| c.is_ascii_digit()))
        };
        let is_prose = line.trim_start().starts_with("# ") || *separator == b' ';
        match count {
            Some(count) => {
                *count > 1
                    && cells.len() == *count
                    && (!is_prose || *separator != b' ' && chosen.iter().all(has_digit))
            }
            None => !is_prose && chosen.iter().all(has_digit),
        }
    }

    pub fn operands(&mut self, line: &str) -> Result<Vec<String>> {
        match self {
            Self::Whole => whole_line(line),
            Self::Indexed(expected) => {
                let (index, term) = index_and_term(line).unzip();
                let wanted =
                    std::mem::replace(expected, index.unwrap_or(*expected).saturating_add(1));
                match term.filter(|_| index == Some(wanted)) {
                    Some(term) => Ok(vec![term.to_owned()]),
                    None => fail(format!(
                        "the file began as a b-file, so this line should be {wanted} and a term; \
                         --column 2 takes the second column whatever the first"
                    )),
                }
            }
            Self::Table {
                splitter,
                count,
                chosen,
                ..
            } => {
                let cells = splitter.cells(line, count.unwrap_or(0));
                match *count {
                    Some(count) if cells.iter().skip(count).any(|cell| !cell.is_empty()) => fail(
                        format!("the row has more cells than the {count} of the header"),
                    ),
                    _ => picked(&cells, chosen),
                }
            }
        }
    }
}

/// The chosen cells of a record.
pub fn picked(cells: &[impl AsRef<str>], chosen: &[usize]) -> Result<Vec<String>> {
    let cell = |&i: &usize| match cells
        .get(i)
        .map(AsRef::as_ref)
        .filter(|cell| !cell.is_empty())
    {
        Some(cell) => refuse_spreadsheet_cell(cell).and_then(|()| as_text(cell.to_owned())),
        None => fail(format!("column {} is empty", i + 1)),
    };
    chosen.iter().map(cell).collect()
}

fn whole_line(line: &str) -> Result<Vec<String>> {
    // The commonest record, integers between commas, needs no more. 1,000 is left to be refused.
    if line.split(',').all(is_integer) && !(line.contains(',') && is_grouped(line, ',')) {
        return Ok(line.split(',').map(str::to_owned).collect());
    }
    let cell = unquoted(line);
    refuse_spreadsheet_cell(cell)?;
    if cell.contains('|') && cell.split('|').all(|part| is_integer(part.trim())) {
        return fail("| may part columns or be a bitwise or; give --column, or write (a)|b");
    }
    let line = as_text(line.trim_end_matches([',', ';', ' ', '\t']).to_owned())?;
    Some(operands(&words(&line)?))
        .filter(|all| !all.is_empty())
        .ok_or_else(|| Error::invalid("the record is empty"))
}

fn refuse_spreadsheet_cell(cell: &str) -> Result<()> {
    match cell.strip_prefix('#').and_then(spreadsheet_error) {
        Some(word) => fail(format!("#{word} is a spreadsheet's error")),
        None => refuse_bracketed(cell),
    }
}

/// The cells of a header. The LMFDB writes each as `=HYPERLINK("address", "heading")`.
fn headings(line: &str, separator: u8) -> Vec<String> {
    let heading = |cell: String| match cell.strip_prefix("=HYPERLINK(") {
        Some(link) => link.rsplit('"').nth(1).unwrap_or(link).to_owned(),
        None => cell,
    };
    // NumPy writes its header as a comment.
    let line = line
        .strip_prefix('#')
        .filter(|rest| {
            rest.trim_start_matches(' ')
                .starts_with(char::is_alphabetic)
        })
        .unwrap_or(line);
    cells(line, separator).into_iter().map(heading).collect()
}

fn place(names: &[String], name: &str) -> Option<usize> {
    let exact = names.iter().position(|own| own == name);
    exact.or_else(|| names.iter().position(|own| own.eq_ignore_ascii_case(name)))
}

fn is_integer(text: &str) -> bool {
    is_digits(text.strip_prefix('-').unwrap_or(text))
}

/// The two parts of a line of a b-file.
fn index_and_term(line: &str) -> Option<(u64, &str)> {
    let code = line.split('#').next()?.trim();
    let (index, term) = code.split_once([' ', '\t'])?;
    Some((
        index.parse().ok()?,
        Some(term.trim()).filter(|term| is_integer(term))?,
    ))
}
