//! Running the binary.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_quadorder");

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Standard output, of a run that gave an answer and no message.
    #[track_caller]
    pub fn answer(self) -> String {
        assert_eq!((self.status, &*self.stderr), (0, ""), "{self:?}");
        self.stdout
    }

    /// Asserts the status, a part of the message, and that there is no answer.
    #[track_caller]
    pub fn fails(&self, status: i32, message: &str) {
        assert_eq!((self.status, &*self.stdout), (status, ""), "{self:?}");
        assert!(self.stderr.contains(message), "no {message:?} in {self:?}");
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.stdout
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

/// The binary with the words of `line`, which are parted by spaces outside single quotes.
pub fn command(line: &str) -> Command {
    let mut command = Command::new(BINARY);
    for (index, part) in line.split('\'').enumerate() {
        match index % 2 {
            0 => command.args(part.split(' ').filter(|word| !word.is_empty())),
            _ => command.arg(part),
        };
    }
    command
}

pub fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command is free not to read its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Outcome {
        status: output.status.code().expect("killed by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn run(line: &str) -> Outcome {
    finish(&mut command(line), b"")
}

pub fn run_in(folder: &Path, line: &str) -> Outcome {
    finish(command(line).current_dir(folder), b"")
}

pub fn batch(input: impl AsRef<[u8]>) -> Outcome {
    finish(&mut command("batch"), input.as_ref())
}

/// The answer with `--json`.
#[track_caller]
pub fn json(line: &str) -> Value {
    serde_json::from_str(&run(&format!("{line} --json")).answer()).unwrap()
}

/// Runs a script in which `quadorder` is the binary under test.
pub fn shell(folder: &Path, script: &str) -> Outcome {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let first = Path::new(BINARY).parent().unwrap().to_owned();
    let path = std::env::join_paths([first].into_iter().chain(std::env::split_paths(&path)));
    let mut shell = Command::new("sh");
    finish(
        shell
            .args(["-c", script])
            .env("PATH", path.unwrap())
            .current_dir(folder),
        b"",
    )
}

/// Whether a tool is installed. In CI it must be.
pub fn has_tool(name: &str, signature: &str) -> bool {
    let version = Command::new(name).arg("--version").output();
    let found = version.is_ok_and(|v| String::from_utf8_lossy(&v.stdout).contains(signature));
    assert!(
        found || std::env::var_os("CI").is_none(),
        "{name} is not installed"
    );
    if !found {
        eprintln!("skipped: {name} is not installed");
    }
    found
}

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Each command gives this JSON object, in which the integers are written without their quotes,
/// and has a text form too.
#[track_caller]
pub fn answers(cases: &[(&str, &str)]) {
    for (line, expected) in cases {
        assert_eq!(json(line).to_string().replace('"', ""), *expected, "{line}");
        assert!(!run(line).answer().is_empty(), "{line}");
    }
}
