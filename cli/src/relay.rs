//! Gathers short pieces of output into blocks, without keeping a reader waiting.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::{resources, terminal};

/// What is held is sent when there is this much of it, or after this long.
const BLOCK_BYTES: usize = 1 << 15;
pub const LONGEST_WAIT: Duration = Duration::from_millis(20);

pub struct Relay {
    shared: Arc<Mutex<Shared>>,
    /// Whether a thread sends what is held. None is started until something is.
    has_timer: Option<bool>,
}

struct Shared {
    sink: Box<dyn Write + Send>,
    on_screen: bool,
    held: Vec<u8>,
    /// What the timer met, for the next sender to hear.
    error: Option<io::Error>,
}

impl Relay {
    pub fn new(sink: impl Write + Send + 'static) -> Self {
        let shared = Shared {
            sink: Box::new(sink),
            on_screen: io::stdout().is_terminal(),
            held: Vec::new(),
            error: None,
        };
        Self {
            shared: Arc::new(Mutex::new(shared)),
            has_timer: None,
        }
    }

    /// Sends the bytes, at once unless they `may_wait` for a moment.
    pub fn send(&mut self, bytes: &[u8], may_wait: bool) -> io::Result<()> {
        if !bytes.is_empty() {
            resources::commit();
        }
        let start = || start_timer(&self.shared).is_ok();
        let waits = may_wait && *self.has_timer.get_or_insert_with(start);
        let mut shared = lock(&self.shared);
        shared.error.take().map_or(Ok(()), Err)?;
        shared.held.extend_from_slice(bytes);
        if waits && shared.held.len() < BLOCK_BYTES {
            return Ok(());
        }
        shared.flush()
    }
}

/// The main thread cannot watch the clock, since its next answer may take hours.
fn start_timer(shared: &Arc<Mutex<Shared>>) -> io::Result<thread::JoinHandle<()>> {
    let shared = Arc::downgrade(shared);
    thread::Builder::new().stack_size(1 << 17).spawn(move || {
        thread::sleep(LONGEST_WAIT);
        while let Some(shared) = shared.upgrade() {
            lock(&shared).flush_held();
            drop(shared);
            thread::sleep(LONGEST_WAIT);
        }
    })
}

fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared {
    fn flush_held(&mut self) {
        if !self.held.is_empty() {
            self.error = self.flush().err();
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        let (sink, held) = (&mut self.sink, &self.held);
        let mut write = || sink.write_all(held).and_then(|()| sink.flush());
        let sent = match self.on_screen {
            true => terminal::without_progress(write),
            false => write(),
        };
        self.held.clear();
        sent
    }
}
