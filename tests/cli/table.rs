//! `table`: its formats, shards, and files that outlive their process.

use std::fs;
use std::path::Path;
use std::process::Child;
use std::time::Duration;

use serde_json::json;
use tempfile::tempdir;

use crate::support::{command, has_tool, run, run_in, shell};

#[test]
fn csv_and_json_lines() {
    let csv = "\
discriminant,class_number,invariants,regulator,norm,proof
-4,1,,,,unconditional
-3,1,,,,unconditional
5,1,,0.481211825059603,-1,unconditional
8,1,,0.881373587019543,-1,unconditional
";
    assert_eq!(run("table -4 8").answer(), csv);
    assert_eq!(
        run("table -84 -84 --no-header").answer(),
        "-84,4,2 2,,,unconditional\n"
    );
    let row = json!({
        "discriminant": "1892", "class_number": "3", "invariants": ["3"],
        "regulator": "5.15", "norm": 1, "proof": "unconditional"
    });
    assert_eq!(run("table 1890 1892 --json --digits 2").json_lines(), [row]);
    assert_eq!(run("table 1890 1892 --json --fundamental").answer(), "");
}

#[test]
fn shards_and_threads_change_nothing() {
    let whole = run("table -500 700 --json --jobs 1").answer();
    assert_eq!(run("table -500 700 --json --jobs 3").answer(), whole);
    let shard = |k| run(&format!("table -500 700 --json --shard {k}/7")).answer();
    assert_eq!((1..=7).map(shard).collect::<String>(), whole);
}

#[test]
fn gnu_parallel_spreads_the_shards() {
    if !has_tool("parallel", "GNU parallel") {
        return;
    }
    let script = "export PARALLEL_HOME=$PWD; seq 4 | parallel --will-cite \
        quadorder table -2000 2000 --jobs 1 --no-header --shard {}/4 --output part-{}.csv \
        && cat part-?.csv";
    let joined = shell(tempdir().unwrap().path(), script).stdout;
    assert_eq!(joined, run("table -2000 2000 --no-header").answer());
}

/// Starts a run, and waits until `is_far_enough` or its end.
fn start(folder: &Path, line: &str, is_far_enough: impl Fn() -> bool) -> Child {
    let mut child = command(line).current_dir(folder).spawn().unwrap();
    while !is_far_enough() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    child
}

fn kill(mut child: Child) {
    child.kill().unwrap();
    child.wait().unwrap();
}

fn length(path: &Path) -> usize {
    fs::metadata(path).map_or(0, |file| file.len() as usize)
}

#[test]
fn a_killed_run_resumes_to_the_same_bytes() {
    let whole = run("table -9000 30000").answer();
    let folder = tempdir().unwrap();
    let (line, file) = (
        "table -9000 30000 --output t.csv",
        folder.path().join("t.csv"),
    );
    kill(start(folder.path(), line, || file.exists()));
    for part in 1..5 {
        kill(start(folder.path(), line, || {
            length(&file) > whole.len() * part / 5
        }));
    }
    // The second run finds the work done.
    for _ in 0..2 {
        run_in(folder.path(), line).answer();
        assert!(fs::read_to_string(&file).unwrap() == whole);
    }
}

#[test]
fn a_run_goes_on_from_its_checkpoint_and_shuts_others_out() {
    let folder = tempdir().unwrap();
    let (line, file) = ("table 1 10^9 --output t.csv", folder.path().join("t.csv"));
    let record = || fs::read_to_string(folder.path().join("t.csv.resume")).unwrap_or_default();
    let first = start(folder.path(), line, || record().contains("\"last_row\":\""));
    let second = run_in(folder.path(), line);
    kill(first);
    second.fails(2, "another run is writing it");

    let before = length(&file);
    kill(start(folder.path(), line, || {
        length(&file) > before + 50_000
    }));
    let written = fs::read_to_string(&file).unwrap();
    let last = written
        .lines()
        .nth_back(1)
        .unwrap()
        .split(',')
        .next()
        .unwrap();
    let whole = run(&format!("table 1 {last}")).answer();
    assert!(whole.len() > before && written.starts_with(&whole));
}

#[test]
fn a_file_cut_at_any_byte_is_completed() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("t.csv");
    let whole = run("table 5 40").answer();
    for cut in (0..whole.len()).step_by(37) {
        fs::write(&file, &whole[..cut]).unwrap();
        run_in(folder.path(), "table 5 40 --output t.csv").answer();
        assert_eq!(fs::read_to_string(&file).unwrap(), whole);
    }
}

#[test]
fn no_other_file_is_ever_changed() {
    let folder = tempdir().unwrap();
    let (file, record) = (
        folder.path().join("t.csv"),
        folder.path().join("t.csv.resume"),
    );
    let refused = |flags: &str, content: &str, cause: &str| {
        fs::write(&file, content).unwrap();
        run_in(folder.path(), &format!("table {flags} --output t.csv")).fails(2, cause);
        assert_eq!(fs::read_to_string(&file).unwrap(), content);
    };
    refused("5 40", "my notes\n", "it exists");

    fs::remove_file(&file).unwrap();
    run_in(folder.path(), "table 5 40 --output t.csv").answer();
    let whole = fs::read_to_string(&file).unwrap();
    for flags in [
        "5 41",
        "5 40 --json",
        "5 40 --fundamental",
        "5 40 --digits 3",
        "5 40 --shard 1/2",
    ] {
        refused(flags, &whole, "belongs to `quadorder table 5 40");
    }
    refused("5 40", &whole.replace("0.48", "0.49"), "has been changed");
    refused("5 40", &format!("{whole}41\n"), "is not this run's");
    refused("5 40", "my notes\n", "is not this run's");

    let newer = fs::read_to_string(&record)
        .unwrap()
        .replace("format\":2", "format\":3");
    fs::write(&record, newer).unwrap();
    refused("5 40", &whole, "format 3");
}
