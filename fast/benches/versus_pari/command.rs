//! The same jobs through the `quadorder` command, if `QUADORDER_COMMAND` names it.

use std::fs::File;
use std::process::Command;
use std::time::Duration;

use crate::support::timed;

/// A command line, and a part of each line that it must print: the library's answer, which is
/// compared with PARI's.
pub struct Invocation {
    pub words: Vec<String>,
    pub input: String,
    pub expected: Vec<String>,
}

impl Invocation {
    pub fn batch(command: &str, inputs: &[String], expected: impl Iterator<Item = String>) -> Self {
        Self {
            words: vec!["batch".into()],
            input: inputs.iter().map(|d| format!("{command} {d}\n")).collect(),
            expected: expected.collect(),
        }
    }

    /// The time from the start of the process to its end. Panics if an answer differs.
    pub fn run(&self, threads: usize) -> Option<Duration> {
        let program = std::env::var_os("QUADORDER_COMMAND")?;
        let [input, output] = ["input", "output"]
            .map(|name| format!("{}/versus_pari.{name}", env!("CARGO_TARGET_TMPDIR")));
        std::fs::write(&input, &self.input).unwrap();
        let mut command = Command::new(program);
        command
            .args(&self.words)
            .args(["--jobs", &threads.to_string()])
            .stdin(File::open(&input).unwrap())
            .stdout(File::create(&output).unwrap());
        let (status, time) = timed(|| command.status().expect("QUADORDER_COMMAND must run"));
        let printed = std::fs::read_to_string(output).unwrap();
        assert!(status.success() && printed.lines().count() == self.expected.len());
        for (line, part) in printed.lines().zip(&self.expected) {
            assert!(
                line.contains(part),
                "the command's answer differs: {line:.200}"
            );
        }
        Some(time)
    }
}

/// A list of integers as the command's JSON has it.
pub fn json_list(items: &[quadorder::Integer]) -> String {
    let items = Vec::from_iter(items.iter().map(|item| format!("\"{item}\"")));
    format!("[{}]", items.join(","))
}
