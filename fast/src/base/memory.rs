//! Asking the system for memory beforehand, since an allocation that fails aborts the process.

use std::cell::Cell;

use crate::{Error, ErrorKind, Limit};

/// The room that an integer takes besides its digits. It is fixed, so that limits agree on every machine.
pub(crate) const INTEGER_BITS: u64 = 256;

/// Whether the system would grant this many bytes more. They are never touched, so it costs a
/// system call, and a list that grows asks again only once it is an eighth larger.
pub(crate) fn is_available(bytes: u64) -> bool {
    thread_local!(static GRANTED: Cell<u64> = const { Cell::new(0) });
    let last = GRANTED.get();
    if bytes < 1 << 20 || (last + 1..last + last / 8).contains(&bytes) {
        return true;
    }
    let mut probe = Vec::<u8>::new();
    let granted = usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    std::hint::black_box(&mut probe);
    GRANTED.set(if granted { bytes } else { 0 });
    granted
}

pub(crate) fn refused(what: &str) -> Error {
    let message = format!("out of memory: the system has no room for {what}");
    Error::new(ErrorKind::LimitExceeded(Limit::Memory), message)
}
