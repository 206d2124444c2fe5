//! Whoever answers the lines: a program that the shell starts, or a function.

use std::time::Duration;

use serde_json::Value;

use super::process::{Process, Silence};
use crate::tester::catch_quietly;

/// A JSON object, or why there is none. The text begins with `crash`, `hang` or `malformed`.
pub(super) type Reply = Result<Value, String>;

/// Something that answers command lines.
pub(super) trait Respondent {
    /// The replies to the lines in order, up to the first that is missing.
    fn replies(&mut self, lines: &[&str]) -> Vec<Reply>;

    /// What a command that replays an input must add to ask this respondent.
    fn flags(&self) -> String {
        String::new()
    }

    /// How long a reply may take.
    fn timeout(&self) -> Option<Duration> {
        None
    }

    /// Whether it has hung and never replied, so that asking it again would only take time.
    fn is_mute(&self) -> bool {
        false
    }
}

/// A function from a line to its reply. A panic counts as a crash.
pub(super) struct Function<F>(pub F);

impl<F: FnMut(&str) -> Value> Respondent for Function<F> {
    fn replies(&mut self, lines: &[&str]) -> Vec<Reply> {
        let mut replies = Vec::new();
        for line in lines {
            let reply = catch_quietly(|| self.0(line));
            replies.push(reply.map_err(|panic| format!("crash: {panic}")));
            if matches!(replies.last(), Some(Err(_))) {
                break;
            }
        }
        replies
    }
}

/// A program that reads command lines and prints a line of JSON for each.
///
/// It gets its lines at once, and then the end of its input, so it need not flush its replies.
#[derive(Clone, Debug)]
pub struct Program {
    command: String,
    timeout: Duration,
    has_replied: bool,
    has_hung: bool,
}

impl Program {
    /// A shell command, which may take `timeout` over each reply.
    pub fn new(command: &str, timeout: Duration) -> Self {
        Self {
            command: command.to_owned(),
            timeout,
            has_replied: false,
            has_hung: false,
        }
    }

    /// Whether it shows no sign of knowing any operation but the fourteen that the gate began with: to a
    /// line for each of three later ones, it crashes or says that the line is invalid.
    #[doc(hidden)]
    pub fn knows_only_the_first_operations(&self) -> bool {
        let mut copy = self.clone();
        ["form compose 2 1 3 2 1 3", "sqrt 2 7", "factor 6"]
            .into_iter()
            .all(|line| {
                let is_unknown = |reply: &Value| reply["error"]["kind"] == "invalid";
                copy.has_hung || copy.converse(&[line]).0.iter().flatten().all(is_unknown)
            })
    }

    /// A program that crashes or hangs may lose earlier replies in its buffer, so the line to
    /// blame is sought by halving. If no part fails alone, the first unanswered line is blamed.
    fn traced(&mut self, lines: &[&str]) -> Vec<Reply> {
        let (mut replies, silence) = self.converse(lines);
        let Some(silence) = silence else {
            return replies;
        };
        if lines.len() > 1 {
            let (suspect, later) = lines[replies.len()..].split_at(1);
            let (first, second) = later.split_at(later.len() / 2);
            let mut again = Vec::new();
            for part in [suspect, first, second] {
                again.extend(self.traced(part));
                if matches!(again.last(), Some(Err(_))) {
                    return [replies, again].concat();
                }
            }
        }
        replies.push(Err(silence.to_string()));
        replies
    }

    /// One run of the program, and why it fell silent if it did.
    fn converse(&mut self, lines: &[&str]) -> (Vec<Reply>, Option<Silence>) {
        let mut replies = Vec::new();
        if lines.is_empty() {
            return (replies, None);
        }
        let mut process = match Process::start(&self.command, lines.join("\n") + "\n") {
            Ok(process) => process,
            Err(error) => return (replies, Some(Silence::NotStarted(error))),
        };
        for _ in lines {
            let line = match process.reply(self.timeout) {
                Ok(line) => line,
                Err(silence) => {
                    self.has_hung |= matches!(silence, Silence::Hang(_));
                    return (replies, Some(silence));
                }
            };
            self.has_replied = true;
            if let Ok(reply @ Value::Object(_)) = serde_json::from_slice(&line) {
                replies.push(Ok(reply));
                continue;
            }
            // What follows may no longer be in step with the lines.
            let shown = String::from_utf8_lossy(&line[..line.len().min(200)]);
            let shown = shown.trim_end();
            replies.push(Err(format!(
                "malformed reply, not a JSON object: {shown:?}"
            )));
            break;
        }
        (replies, None)
    }
}

impl Respondent for Program {
    fn replies(&mut self, lines: &[&str]) -> Vec<Reply> {
        // A program that never answers should cost one timeout.
        let (first, rest) = lines.split_at(if self.has_replied {
            0
        } else {
            lines.len().min(1)
        });
        let mut replies = self.traced(first);
        if replies.iter().all(Result::is_ok) {
            replies.extend(self.traced(rest));
        }
        replies
    }

    fn flags(&self) -> String {
        format!(" --against '{}'", self.command.replace('\'', r"'\''"))
    }

    fn timeout(&self) -> Option<Duration> {
        Some(self.timeout)
    }

    fn is_mute(&self) -> bool {
        self.has_hung && !self.has_replied
    }
}
