//! Running PARI on the inputs that we have just timed.

use std::ffi::OsString;
use std::fmt::Display;
use std::io::Write;
use std::process::{Command, Stdio};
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

    /// PARI's time and version. Panics if an answer differs.
    pub fn run_pari(&self) -> (Duration, String) {
        let mut child = Command::new(python())
            .args(["-c", include_str!("peer.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("QUADORDER_PYTHON, or python3, must run");
        let (inputs, answers) = (gp_vector(&self.inputs), gp_vector(&self.answers));
        let request = [&inputs, &answers, self.function, self.agree].join("\n");
        // If Python has quit, its exit status says more than the broken pipe.
        let _ = child.stdin.take().unwrap().write_all(request.as_bytes());
        let output = child.wait_with_output().unwrap();
        assert!(
            output.status.success(),
            "PARI disagrees, or passagemath-pari is not installed"
        );
        let reply = String::from_utf8(output.stdout).unwrap();
        let (seconds, version) = reply.trim().split_once(' ').unwrap();
        (
            Duration::from_secs_f64(seconds.parse().unwrap()),
            version.to_owned(),
        )
    }
}
