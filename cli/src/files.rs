//! Reading files, and standard input under the name `-`.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use quadorder_calculator::{Error, Result};

/// Set by a batch, whose lines must not read standard input.
pub static STDIN_TAKEN: AtomicBool = AtomicBool::new(false);

/// For `map_err`: the error for a file that cannot be opened, read or written; `verb` says which.
pub fn failed<E: Display>(verb: &str, path: &Path) -> impl Fn(E) -> Error {
    move |error| Error::invalid(format!("cannot {verb} {}: {error}", path.display()))
}

pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    // Only a regular file can be read twice.
    if path == "-" || !path.is_file() {
        crate::resources::commit();
    }
    if path != "-" {
        return Ok(Box::new(File::open(path).map_err(failed("open", path))?));
    }
    match STDIN_TAKEN.load(Ordering::Relaxed) {
        true => Err(Error::invalid(
            "a line of a batch cannot read standard input",
        )),
        false => Ok(Box::new(io::stdin())),
    }
}

/// A device or a pipe, which cannot be resumed and is written like standard output.
pub fn device(path: &Path) -> Result<File> {
    File::options()
        .write(true)
        .open(path)
        .map_err(failed("write", path))
}

/// The first `most` bytes of a file, and one more if it is longer.
pub fn read_limited(path: &Path, most: u64) -> Result<Vec<u8>> {
    let (mut source, mut bytes) = (open(path)?.take(most.saturating_add(1)), Vec::new());
    source
        .read_to_end(&mut bytes)
        .map_err(failed("read", path))?;
    Ok(bytes)
}

/// The start of the file that an operand names, if it names one.
pub fn read_operand(operand: &str, most: u64) -> Result<Option<Vec<u8>>> {
    let path = Some(Path::new(operand)).filter(|path| *path == "-" || path.exists());
    path.map(|path| read_limited(path, most)).transpose()
}
