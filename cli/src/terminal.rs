//! Colour, and the progress line on standard error. Both appear on a terminal only.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Quick work shows no progress.
const FIRST_DRAW: Duration = Duration::from_millis(500);
/// How often a person watching is shown something new.
const REDRAW: Duration = Duration::from_millis(100);

struct ProgressLine {
    start: Instant,
    next_draw: Duration,
    /// Characters now on the screen.
    width: usize,
}

static LINE: LazyLock<Option<Mutex<ProgressLine>>> = LazyLock::new(|| {
    let line = ProgressLine {
        start: Instant::now(),
        next_draw: FIRST_DRAW,
        width: 0,
    };
    io::stderr().is_terminal().then(|| Mutex::new(line))
});

fn line() -> Option<MutexGuard<'static, ProgressLine>> {
    let line = LINE.as_ref()?;
    Some(line.lock().unwrap_or_else(PoisonError::into_inner))
}

/// Whether progress is shown at all. The first call starts the clock.
pub fn shows_progress() -> bool {
    LINE.is_some()
}

/// Shows how far a task has come. Cheap enough to call for every row, from any thread.
pub fn progress(task: impl Display, done: u64, total: Option<u64>) {
    let Some(mut line) = line() else { return };
    let elapsed = line.start.elapsed();
    if elapsed < line.next_draw {
        return;
    }
    let seconds = elapsed.as_secs();
    let text = match total {
        Some(total) if done < total => {
            let percent = u128::from(done) * 100 / u128::from(total);
            let left = elapsed.as_millis() * u128::from(total - done) / u128::from(done.max(1));
            format!(
                "{task}: {percent}%, {seconds} s, about {} s left",
                left.div_ceil(1000)
            )
        }
        _ => format!("{task}: {done}, {seconds} s"),
    };
    let width = line.width.max(text.chars().count());
    let _ = write!(io::stderr(), "\r{text:width$}");
    (line.width, line.next_draw) = (width, elapsed + REDRAW);
}

/// Wipes the progress line, and lets no thread draw it while `write` has the screen.
pub fn without_progress<T>(write: impl FnOnce() -> T) -> T {
    let mut line = line();
    if let Some(line) = line.as_mut().filter(|line| line.width > 0) {
        let width = std::mem::take(&mut line.width);
        let _ = write!(io::stderr(), "\r{:width$}\r", "");
    }
    write()
}

/// Tells a person who is watching. Programs get silence.
pub fn note(text: impl Display) {
    if shows_progress() {
        let _ = without_progress(|| writeln!(io::stderr(), "{text}"));
    }
}

/// `text` in the ANSI style `code`, if `stream` is a terminal and NO_COLOR is not set.
pub fn paint(stream: &impl IsTerminal, code: &str, text: &str) -> String {
    let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|value| value == "dumb");
    if stream.is_terminal() && !refused {
        format!("\x1b[{code}m{text}\x1b[0m")
    } else {
        text.to_owned()
    }
}
