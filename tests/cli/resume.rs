//! `batch --output`.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use crate::support::{command, run_in};

const RUN: &str = "batch --command class --echo";

/// A header, a bad record, and then good ones.
fn input(records: i64) -> String {
    (0..records).fold("D\n7\n".to_owned(), |all, n| {
        format!("{all}{}\n", -3 - 4 * n)
    })
}

fn rows_on_record(folder: &Path) -> u64 {
    let record = fs::read(folder.join("out.resume")).unwrap_or_default();
    let record: serde_json::Value = serde_json::from_slice(&record).unwrap_or_default();
    record["rows"].as_u64().unwrap_or(0)
}

#[test]
fn a_killed_batch_ends_with_the_same_bytes_and_status() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, text) = (folder.path(), input(3000));
    fs::write(folder.join("in"), &text).unwrap();
    let whole = run_in(folder, &format!("{RUN} in"));

    let mut child = command(&format!("{RUN} --output out"));
    let mut child = child
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    for line in text.lines().take_while(|_| rows_on_record(folder) < 5) {
        writeln!(child.stdin.as_ref().unwrap(), "{line}").unwrap();
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!((5..3000).contains(&rows_on_record(folder)));

    // Then as after a kill in the middle of a line, as it is when whole, and cut below its record.
    let killed = fs::read(folder.join("out")).unwrap().len();
    for length in [killed + 9, whole.stdout.len(), 100] {
        fs::write(folder.join("out"), &whole.stdout[..length]).unwrap();
        let resumed = run_in(folder, &format!("{RUN} in --output out"));
        assert_eq!((resumed.status, &*resumed.stdout), (2, ""));
        assert!(!resumed.stderr.contains("error"), "{resumed:?}");
        assert_eq!(
            fs::read_to_string(folder.join("out")).unwrap(),
            whole.stdout
        );
    }
}

#[test]
fn replies_to_other_questions_are_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let run = |text: &str, flags: &str| {
        fs::write(folder.join("in"), text).unwrap();
        run_in(folder, &format!("{RUN} in --output out {flags}"))
    };
    run(&input(10), "");
    let first = fs::read_to_string(folder.join("out")).unwrap();
    run(&input(5), "").fails(2, "another input");
    run(&input(20).replace("-7\n", "-8\n"), "").fails(2, "another input");
    run(&input(10), "--max-steps 5").fails(2, "it belongs to");
    run(&input(10), "--check").fails(2, "it belongs to");
    run(&input(10), "--command order").fails(2, "it belongs to");
    run_in(folder, "table 1 9 --output out").fails(2, "it belongs to");
    run_in(folder, "batch in --output in").fails(2, "no .resume");
    assert_eq!(fs::read_to_string(folder.join("out")).unwrap(), first);

    run(&input(20), "--jobs 1");
    let longer = fs::read_to_string(folder.join("out")).unwrap();
    assert_eq!(longer, run_in(folder, &format!("{RUN} in")).stdout);
}
