//! Pipes, full disks and terminals.

use crate::support::{Outcome, has_tool, shell};

fn run(script: &str) -> Outcome {
    shell(tempfile::tempdir().unwrap().path(), script)
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for line in [
        "quadorder table 1 10^9",
        "quadorder cycle 10^12+61",
        "yes unit 5 2>&- | quadorder batch",
    ] {
        let outcome = run(&format!("({line}; echo $? >&2) | head -n 1"));
        assert_eq!(
            (outcome.stdout.lines().count(), &*outcome.stderr),
            (1, "0\n"),
            "{line}"
        );
    }
}

#[test]
fn a_full_disk_is_an_error() {
    for line in [
        "quadorder unit 5 >",
        "quadorder --help >",
        "quadorder table 1 10^9 >",
        "echo unit 5 | quadorder batch >",
        "quadorder table 1 100 --output",
        "quadorder cycle 5 --svg",
    ] {
        run(&format!("{line} /dev/full")).fails(2, "No space left");
    }
}

#[test]
fn a_terminal_gets_progress_and_colour() {
    if !has_tool("script", "util-linux") {
        return;
    }
    let on_terminal = |line| run(&format!("TERM=xterm script -qc '{line}' /dev/null")).stdout;
    assert!(on_terminal("NO_COLOR= quadorder unit 7").contains('\x1b'));
    for line in ["NO_COLOR=1 quadorder unit 7", "NO_COLOR=1 quadorder --help"] {
        assert!(!on_terminal(line).contains('\x1b'));
    }
    let long = on_terminal("quadorder pell 410286423278424");
    assert!(long.starts_with("note: the answer has about 206539 digits; --compact"));
    assert!(!on_terminal("quadorder pell 61").contains("note"));
    let slow = "(echo unit 5; sleep 2; echo unit 8) | quadorder batch > answers";
    assert!(on_terminal(slow).contains("\rlines of the batch: 2"));
}
