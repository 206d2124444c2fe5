//! Running PARI on the inputs that we have just timed.

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

/// Our answers to a job, and GP code for the other side.
pub struct Race {
    pub inputs: Vec<String>,
    pub answers: Vec<String>,
    /// A GP function of one input.
    pub function: &'static str,
    /// A GP function of an input, our answer and PARI's, true if they agree.
    pub agree: &'static str,
}

pub fn gp_vector(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(","))
}

pub fn python() -> OsString {
    std::env::var_os("QUADORDER_PYTHON").unwrap_or_else(|| "python3".into())
}

impl Race {
    /// One in `step` of the inputs, from the `first`.
    pub fn share(&self, first: usize, step: usize) -> Self {
        let some = |all: &[String]| all[first..].iter().step_by(step).cloned().collect();
        Self {
            inputs: some(&self.inputs),
            answers: some(&self.answers),
            ..*self
        }
    }
}

/// One process for all the turns of a job, so that PARI sets up its stack and caches only once.
pub struct Pari {
    child: Child,
    replies: BufReader<ChildStdout>,
    pub version: String,
}

impl Pari {
    pub fn start() -> Self {
        let mut child = Command::new(python())
            .args(["-c", include_str!("peer.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("QUADORDER_PYTHON, or python3, must run");
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut pari = Self {
            child,
            replies,
            version: String::new(),
        };
        pari.version = pari.reply().expect("passagemath-pari must be installed");
        pari
    }

    /// Panics if an answer differs.
    pub fn time(&mut self, race: &Race) -> Duration {
        let (inputs, answers) = (gp_vector(&race.inputs), gp_vector(&race.answers));
        let request = [&inputs, &answers, race.function, race.agree].join("\n");
        writeln!(self.child.stdin.as_mut().unwrap(), "{request}").unwrap();
        let seconds = self.reply().expect("PARI must agree");
        Duration::from_secs_f64(seconds.parse().unwrap())
    }

    fn reply(&mut self) -> Option<String> {
        self.replies.by_ref().lines().next()?.ok()
    }
}

impl Drop for Pari {
    /// Waiting closes its input, which ends it.
    fn drop(&mut self) {
        drop(self.child.wait());
    }
}
