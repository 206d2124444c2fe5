//! Systems that are short of memory, or have no file locks.

use std::fs;

use tempfile::tempdir;

use crate::support::{BINARY, Outcome, json, run, shell};

fn in_100_megabytes(line: &str) -> Outcome {
    let script = format!("ulimit -v 100000; exec quadorder --jobs 1 {line}");
    shell(tempdir().unwrap().path(), &script)
}

#[test]
fn a_search_makes_do_with_the_memory_that_there_is() {
    // With room, the table of this search takes more than is left of the 100 MB.
    let line = "regulator 2^122-3 --max-steps 2*10^8";
    in_100_megabytes(line).fails(3, "steps");
}

#[test]
fn a_list_or_a_proof_that_does_not_fit_is_a_limit() {
    for line in [
        "sqrt 0 2^44",
        "solve 0=0 --bound 700",
        "class -10^24-7 --proof --max-steps 10^13",
        "cf 0 1 10^16+61",
    ] {
        in_100_megabytes(line).fails(3, "out of memory");
    }
}

#[test]
fn threads_do_not_take_the_room_of_the_answer() {
    for (cap, line) in [
        (300_000, "unit 10^13+37"),
        (300_000, "class 10^32+57"),
        (120_000, "table 1 3000"),
    ] {
        let script = format!("ulimit -v {cap}; exec quadorder {line} -j4");
        assert_eq!(
            shell(tempdir().unwrap().path(), &script),
            run(line),
            "{line}"
        );
    }
}

#[test]
fn an_integer_that_does_not_fit_is_a_limit() {
    let power = "ideal pow 5 <2> 10^10 --max-digits 10^10 --max-steps 10^19";
    let script = format!("ulimit -v 80000; printf 'unit 5\\n{power}' | quadorder batch");
    let outcome = shell(tempdir().unwrap().path(), &script);
    assert_eq!(
        (outcome.status, &outcome.json_lines()[0]),
        (3, &json("unit 5"))
    );
    assert!((outcome.stderr + &outcome.stdout).contains("out of memory"));
}

#[test]
fn a_command_that_threads_leave_no_room_starts_again_with_one() {
    // Two stacks of this size leave some 16 MB, which a million roots do not fit in.
    let size = fs::metadata(BINARY).unwrap().len();
    let stack = (400_000 * 1024 - size) / 2 - 8_000_000;
    let script = format!("ulimit -v 400000; RUST_MIN_STACK={stack} exec quadorder sqrt 0 2^40 -j2");
    let outcome = shell(tempdir().unwrap().path(), &script);
    assert_eq!(
        (outcome.status, outcome.stdout.lines().count()),
        (0, 1 << 20)
    );
}

#[test]
fn threads_that_cannot_start_give_way_to_one() {
    // The cap has room for one such stack, but not for two.
    let script = "ulimit -v 300000; RUST_MIN_STACK=200000000 exec quadorder class -j4 -- -23";
    assert_eq!(shell(tempdir().unwrap().path(), script), run("class -23"));
}

/// Makes every lock fail as on some network file systems, and reports each folder that is synced.
const NO_LOCKS: &str = r#"
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>
int flock(int file, int operation) { errno = ENOLCK; return -1; }
int fsync(int file) {
    struct stat about;
    return fstat(file, &about) || (S_ISDIR(about.st_mode) && write(2, "folder\n", 7) < 0);
}"#;

#[test]
fn a_table_needs_no_lock_and_syncs_its_folder() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("shim.c"), NO_LOCKS).unwrap();
    let start = "cc -shared -fPIC shim.c -o shim.so; export LD_PRELOAD=$PWD/shim.so";
    let alone = shell(
        folder.path(),
        &format!("{start}; quadorder table 1 500 --output t"),
    );
    assert_eq!(alone.status, 0, "{alone:?}");
    assert!(alone.stderr.starts_with("folder\n"), "{alone:?}");
    let written = fs::read_to_string(folder.path().join("t")).unwrap();
    assert_eq!(written, run("table 1 500").answer());

    let intruder = "(until [ -s u ]; do sleep 0.01; done; echo 5 >> u) &";
    let script = format!("{start}; {intruder} quadorder table 1 10^7 --output u");
    shell(folder.path(), &script).fails(2, "another run is writing it");
}
