//! How a job ends as one limit rises from 0: each refusal in turn, and the limit that first meets it.

use std::path::PathBuf;

use quadorder::{Budget, ErrorKind, Limit, Result};

type Run<'a> = &'a dyn Fn(&Budget) -> Result<String>;

/// One file of `records`, which is read, or under `UPDATE_DOCS` written.
pub struct Record {
    path: PathBuf,
    stored: Option<String>,
    found: String,
}

struct Ladder<'a> {
    run: Run<'a>,
    limit: Limit,
    /// The climb stops here, for a job that would take too long to finish.
    most: u64,
}

/// Outcomes that differ only in their numbers are one rung.
fn is_same_rung(first: &str, second: &str) -> bool {
    let words = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "");
    words(first) == words(second)
}

impl Ladder<'_> {
    fn outcome(&self, value: u64) -> String {
        match (self.run)(&Budget::default().with_limit(self.limit, value)) {
            Ok(summary) => format!("done{summary}"),
            Err(error) if matches!(error.kind(), ErrorKind::LimitExceeded(_)) => error.to_string(),
            Err(error) => panic!("{error}"),
        }
    }

    /// The next value whose outcome is another rung. A right `guess` spares the search.
    fn next_rung(&self, mut low: u64, outcome: &str, guess: Option<u64>) -> Option<u64> {
        let is_beyond = |value| !is_same_rung(&self.outcome(value), outcome);
        if let Some(guess) = guess {
            return (is_beyond(guess) && !is_beyond(guess - 1)).then_some(guess);
        }
        let mut farther = (0..63).map(|k| (low + (1 << k)).min(self.most));
        let mut high = farther.find(|&value| value == self.most || is_beyond(value))?;
        if !is_beyond(high) {
            return None;
        }
        while high - low > 1 {
            let middle = low.midpoint(high);
            *(if is_beyond(middle) {
                &mut high
            } else {
                &mut low
            }) = middle;
        }
        Some(high)
    }

    fn climb(&self, stored: Option<&[u64]>) -> String {
        let (mut lines, mut value) = (String::new(), 0);
        for rung in 1.. {
            let outcome = self.outcome(value);
            lines += &format!("  {value}: {outcome}\n");
            if outcome.starts_with("done") || value == self.most {
                break;
            }
            let guess = stored.map(|values| values.get(rung).copied().unwrap_or(self.most));
            let guess = guess.filter(|&guess| guess < self.most);
            value = match (stored, guess) {
                (Some(_), None) => self.most,
                _ => self.next_rung(value, &outcome, guess).unwrap_or(self.most),
            };
            assert!(value < u64::MAX, "a rung has moved, after:\n{lines}");
        }
        lines
    }
}

impl Record {
    /// Runs the jobs, and compares all that they find with the file.
    pub fn check(name: &str, jobs: impl FnOnce(&mut Self)) {
        let path =
            PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(format!("work/records/{name}.txt"));
        let is_checking = std::env::var_os("UPDATE_DOCS").is_none();
        let stored = is_checking.then(|| std::fs::read_to_string(&path).unwrap());
        let found = String::new();
        let mut record = Self {
            path,
            stored,
            found,
        };
        jobs(&mut record);
        match record.stored {
            Some(stored) => assert_eq!(stored, record.found, "a job is no longer run"),
            None => std::fs::write(record.path, record.found).unwrap(),
        }
    }

    /// Climbs each of the limits until the job is done.
    pub fn job<T>(&mut self, name: &str, limits: &[Limit], run: impl Fn(&Budget) -> Result<T>) {
        for &limit in limits {
            self.up_to(name, limit, u64::MAX, &run);
        }
    }

    /// Climbs no higher than `most`.
    pub fn up_to<T>(
        &mut self,
        name: &str,
        limit: Limit,
        most: u64,
        run: impl Fn(&Budget) -> Result<T>,
    ) {
        let run = &|budget: &Budget| run(budget).map(|_| String::new());
        self.add(name, &Ladder { run, limit, most });
    }

    /// Also records the length of the answer, for one that could be written in many ways.
    pub fn witness<T: ToString>(&mut self, name: &str, run: impl Fn(&Budget) -> Result<T>) {
        let length = |answer: T| format!(", in {} bytes", answer.to_string().len());
        let run = &|budget: &Budget| run(budget).map(length);
        let (limit, most) = (Limit::Steps, u64::MAX);
        self.add(name, &Ladder { run, limit, most });
    }

    fn add(&mut self, name: &str, ladder: &Ladder) {
        let mut entry = format!("{name}, by {:?}\n", ladder.limit);
        let Some(stored) = &self.stored else {
            self.found += &(entry + &ladder.climb(None));
            return;
        };
        let rest = stored[self.found.len()..].strip_prefix(&entry);
        let rest = rest.unwrap_or_else(|| panic!("not next on record: {entry}"));
        let rungs: String = rest
            .split_inclusive('\n')
            .take_while(|line| line.starts_with(' '))
            .collect();
        let value = |line: &str| line.trim_start().split(':').next()?.parse().ok();
        let values: Vec<u64> = rungs.lines().filter_map(value).collect();
        assert_eq!(ladder.climb(Some(&values)), rungs, "{entry}");
        entry += &rungs;
        self.found += &entry;
    }
}
