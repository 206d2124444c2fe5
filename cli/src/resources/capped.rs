//! Running under a cap on the address space.
//!
//! Such a cap counts what is only reserved, as the allocator's arenas and the threads' stacks are.
//! Those are kept few. An allocation that fails all the same aborts the process, whether Rust or
//! GMP made it, so the abort is caught, and becomes a new start with one thread or else status 3.

#![allow(
    unsafe_code,
    reason = "limits, the allocator's settings and signals are C interfaces"
)]

use std::ffi::{CString, c_char, c_int};
use std::os::unix::ffi::OsStringExt;
use std::sync::OnceLock;
use std::sync::atomic::Ordering;

use super::IS_COMMITTED;
use crate::relay::LONGEST_WAIT;
use crate::status::LIMIT;

/// The room for which one more thread is started. A thread of the sieve or of a table needs
/// a small part of it.
const BYTES_PER_THREAD: u64 = 1 << 27;
/// The room for which the allocator may have one more arena. Making one reserves an eighth of it.
#[cfg(target_env = "gnu")]
const BYTES_PER_ARENA: u64 = 1 << 30;

/// The addresses of the arguments of the same command with one thread, and then 0. They are made
/// beforehand, since there is no memory when they are needed.
static RETRY: OnceLock<Vec<usize>> = OnceLock::new();

/// The lesser of `ulimit -v` and `ulimit -d`, in bytes, if either is set.
pub fn cap() -> Option<u64> {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut limit = libc::rlimit {
            rlim_cur: libc::RLIM_INFINITY,
            rlim_max: 0,
        };
        // SAFETY: the call writes only to `limit`.
        unsafe { libc::getrlimit(resource, &raw mut limit) };
        limit.rlim_cur
    });
    let least = limits
        .into_iter()
        .filter(|&bytes| bytes != libc::RLIM_INFINITY)
        .min();
    least.map(|bytes| bytes as _)
}

/// Gives the number of threads that the cap has room for, and fits the allocator to them.
pub fn prepare(cap: u64, wanted: usize) -> usize {
    let threads = (cap / BYTES_PER_THREAD).clamp(1, wanted as u64);
    // SAFETY: no other thread runs yet.
    #[cfg(target_env = "gnu")]
    unsafe {
        libc::mallopt(
            libc::M_ARENA_MAX,
            (cap / BYTES_PER_ARENA).clamp(1, threads) as c_int,
        );
    }
    if threads > 1 {
        RETRY.get_or_init(arguments_with_one_thread);
    }
    threads as usize
}

/// From now on, an allocation that fails ends the process in good order.
pub fn catch_failed_allocations() {
    grow_stack();
    // SAFETY: zeros are a valid action, and the handler makes only calls that are allowed in one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_abort as *const () as libc::sighandler_t;
        // Otherwise the signal would stay blocked in the process that the handler starts.
        action.sa_flags = libc::SA_NODEFER;
        libc::sigaction(libc::SIGABRT, &raw const action, std::ptr::null_mut());
    }
    // The big integers panic where Rust would abort, and so does a thread that cannot be started.
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let says = |words| {
            panic
                .payload_as_str()
                .is_some_and(|text| text.contains(words))
        };
        if says("out of memory") || says("failed to spawn") || says("failed to allocate") {
            on_abort(0);
        }
        usual(panic);
    }));
}

/// The main thread's stack grows on demand, and if it cannot the process dies at once.
#[inline(never)]
fn grow_stack() {
    std::hint::black_box(&mut [0_u8; 1 << 18]);
}

fn arguments_with_one_thread() -> Vec<usize> {
    let mut words = Vec::from_iter(std::env::args_os());
    // The last `--jobs` counts, and all that follows `--` is operands.
    let end = words.iter().position(|word| word == "--");
    words.insert(end.unwrap_or(words.len()), "--jobs=1".into());
    let texts = words
        .into_iter()
        .flat_map(|word| CString::new(word.into_vec()));
    texts
        .map(|text| text.into_raw().expose_provenance())
        .chain([0])
        .collect()
}

pub fn retry_with_one_thread() {
    if let Some(arguments) = RETRY
        .get()
        .filter(|_| !IS_COMMITTED.load(Ordering::Relaxed))
    {
        // SAFETY: these are the addresses of C strings that are never freed, and then a null.
        unsafe {
            libc::execv(
                c"/proc/self/exe".as_ptr(),
                arguments.as_ptr().cast::<*const c_char>(),
            )
        };
    }
}

extern "C" fn on_abort(_signal: c_int) {
    const MESSAGE: &str = "error: out of memory: the cap on this process leaves no room to go on\n";
    retry_with_one_thread();
    // Whole answers that are held back are sent meanwhile.
    std::thread::sleep(5 * LONGEST_WAIT);
    // SAFETY: the message is valid for its length, and both calls are allowed in a handler.
    unsafe {
        libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
        libc::_exit(LIMIT.into());
    }
}
