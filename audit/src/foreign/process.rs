//! One run of another program, which may crash, hang or print anything.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{fmt, thread};

/// A longer reply is cut, and so malformed.
const LONGEST_REPLY: u64 = 1 << 24;

/// How much of the end of the program's standard error is quoted after a crash.
const LAST_WORDS: usize = 400;

/// Why a reply did not come.
pub(super) enum Silence {
    NotStarted(io::Error),
    Hang(Duration),
    Crash(Option<ExitStatus>, String),
}

impl fmt::Display for Silence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotStarted(error) => write!(f, "the program could not be started: {error}"),
            Self::Hang(timeout) => write!(f, "hang: no reply within {timeout:?}"),
            Self::Crash(status, last_words) => {
                f.write_str("crash: the output ended without a reply")?;
                status.iter().try_for_each(|s| write!(f, " ({s})"))?;
                match last_words.trim() {
                    "" => Ok(()),
                    words => write!(f, "; standard error ends with {words:?}"),
                }
            }
        }
    }
}

/// A running program. Dropping it ends the program.
pub(super) struct Process {
    child: Child,
    /// Ends the program, and all that it has started, when its own input closes.
    warden: Option<Child>,
    replies: Receiver<Vec<u8>>,
    last_words: Receiver<Vec<u8>>,
}

impl Process {
    pub(super) fn start(command: &str, input: String) -> io::Result<Self> {
        let (mut shell, warden) = shell(command)?;
        let mut child = shell
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(mut stdin), Some(stdout), Some(mut stderr)) = pipes else {
            return Err(io::Error::other("a pipe is missing"));
        };
        // A program that stops reading shows as a missing reply, so this error is not needed.
        thread::spawn(move || stdin.write_all(input.as_bytes()));
        let (sender, replies) = mpsc::sync_channel(4);
        thread::spawn(move || {
            let mut stdout = BufReader::new(stdout);
            loop {
                let mut line = Vec::new();
                let read = (&mut stdout)
                    .take(LONGEST_REPLY)
                    .read_until(b'\n', &mut line);
                if !matches!(read, Ok(1..)) || sender.send(line).is_err() {
                    break;
                }
            }
        });
        let (sender, last_words) = mpsc::channel();
        thread::spawn(move || {
            let (mut tail, mut buffer) = (Vec::new(), [0; 4096]);
            while let Ok(length @ 1..) = stderr.read(&mut buffer) {
                tail.extend(&buffer[..length]);
                tail.drain(..tail.len().saturating_sub(LAST_WORDS));
            }
            sender.send(tail)
        });
        Ok(Self {
            child,
            warden,
            replies,
            last_words,
        })
    }

    pub(super) fn reply(&mut self, timeout: Duration) -> Result<Vec<u8>, Silence> {
        self.replies.recv_timeout(timeout).map_err(|why| match why {
            RecvTimeoutError::Timeout => Silence::Hang(timeout),
            RecvTimeoutError::Disconnected => {
                let grace = Duration::from_millis(500);
                let words = self.last_words.recv_timeout(grace).unwrap_or_default();
                // The pipes close a moment before the status can be had.
                let status = (0..50).find_map(|_| {
                    thread::sleep(grace / 50);
                    self.child.try_wait().ok()?
                });
                Silence::Crash(status, String::from_utf8_lossy(&words).into_owned())
            }
        })
    }
}

impl Drop for Process {
    /// The errors say that the program has ended already.
    fn drop(&mut self) {
        if let Some(warden) = &mut self.warden {
            // Waiting closes its input.
            let _ = warden.wait();
        }
        if cfg!(windows) && matches!(self.child.try_wait(), Ok(None)) {
            let tree = ["/T", "/F", "/PID", &self.child.id().to_string()];
            let _ = Command::new("taskkill").args(tree).output();
        }
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Waits for the end of its input. Then it ends its own process group, and every process or group
/// that descends from a member. Only a process that has left the group and lost its parent escapes.
#[cfg(unix)]
const WARDEN: &str = r#"read -r line
processes() {
    if [ -r /proc/$$/stat ]; then cat /proc/[0-9]*/stat | sed -n 's/^\([0-9]*\) (.*) . /\1 /p'
    else ps -A -o pid= -o ppid= -o pgid=; fi
}
strays=$(processes | awk -v warden=$$ '
    { parent[$1] = $2; group[$1] = $3 }
    END {
        ours[warden]
        do {
            grown = 0
            for (p in parent)
                if (!(p in ours) && (parent[p] in ours || group[p] in ours)) { ours[p]; grown = 1 }
        } while (grown)
        for (p in ours) if (p in group && group[p] != warden) print (group[p] == p ? "-" p : p)
    }')
for stray in $strays; do kill -s KILL -- "$stray"; done
kill -s KILL 0"#;

/// In a process group of its own, so that what the shell starts can be ended with it. Ctrl-C does
/// not reach that group, but the warden's input closes however this process ends.
#[cfg(unix)]
fn shell(command: &str) -> io::Result<(Command, Option<Child>)> {
    use std::os::unix::process::CommandExt;
    let warden = Command::new("sh")
        .args(["-c", WARDEN])
        .process_group(0)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let mut shell = Command::new("sh");
    shell
        .args(["-c", command])
        .process_group(warden.id().cast_signed());
    Ok((shell, Some(warden)))
}

/// `cmd` does not read the escapes that `arg` would write. With `/S` it takes off the outer quotes
/// and leaves the rest as it is.
#[cfg(windows)]
fn shell(command: &str) -> io::Result<(Command, Option<Child>)> {
    use std::os::windows::process::CommandExt;
    let mut shell = Command::new("cmd");
    shell.args(["/S", "/C"]).raw_arg(format!("\"{command}\""));
    Ok((shell, None))
}

#[cfg(not(any(unix, windows)))]
fn shell(_: &str) -> io::Result<(Command, Option<Child>)> {
    Err(io::ErrorKind::Unsupported.into())
}
