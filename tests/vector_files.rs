//! Other projects' known answers, in the folder that `QUADORDER_VECTORS` names.

use std::io::Write;
use std::path::Path;

/// The lines of a file that are not comments. `None`, with a notice, if the folder is not named.
pub fn lines(file: &str) -> Option<Vec<String>> {
    let Some(folder) = std::env::var_os("QUADORDER_VECTORS") else {
        // Written directly, since the test harness would swallow `eprintln!`.
        let notice = format!("skipped {file}: QUADORDER_VECTORS is not set\n");
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
        return None;
    };
    let text = std::fs::read_to_string(Path::new(&folder).join(file)).unwrap();
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let lines: Vec<_> = lines.map(str::to_owned).collect();
    assert!(!lines.is_empty(), "{file} has no rows");
    Some(lines)
}
