//! The commands shown in the README and the manual.
//!
//! In a `console` block, each `$ ` line is run by `sh`, in one scratch folder per page, and must
//! print the lines below it. There `...` stands for any text, and on a line of its own for any
//! lines. In an `sh` block, `quadorder` lines are checked to name real commands and flags.

use std::fs;
use std::path::PathBuf;

use quadorder::{Budget, Limit};
use quadorder_calculator::front::input::{self as parsers, InputLimit, Limits};

use crate::support::{repository, run, shell};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(repository().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths = docs.chain([repository().join("README.md")]);
    let pages = paths.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    pages
        .filter_map(|path| Some((path.clone(), fs::read_to_string(path).ok()?)))
        .collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced
        .filter_map(move |block| block.strip_prefix(language))
        .filter(|rest| rest.starts_with('\n'))
}

fn line_matches(shown: &str, printed: &str) -> bool {
    let Some((start, rest)) = shown.split_once("...") else {
        return shown == printed;
    };
    printed.strip_prefix(start).is_some_and(|tail| {
        (0..=tail.len())
            .filter_map(|at| tail.get(at..))
            .any(|tail| line_matches(rest, tail))
    })
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|at| matches(rest, &printed[at..])),
        ([first, rest @ ..], [line, lines @ ..]) => {
            line_matches(first, line) && matches(rest, lines)
        }
        _ => shown.is_empty() && printed.is_empty(),
    }
}

#[test]
fn an_ellipsis_does_not_match_everything() {
    assert!(matches(&["a", "...", "d...f"], &["a", "b", "c", "def"]));
    assert!(!matches(&["a", "...", "d...f"], &["a", "b", "de"]));
    assert!(!matches(&["a"], &["a", "b"]));
}

#[cfg(unix)]
#[test]
fn console_blocks_show_what_is_printed() {
    let (mut count, mut faults) = (0, String::new());
    for (path, page) in pages() {
        let folder = tempfile::tempdir().unwrap();
        for example in blocks(&page, "console").flat_map(|block| block.split("\n$ ").skip(1)) {
            let mut lines = example.trim_end().lines().map(str::trim_end);
            let script = lines.next().unwrap();
            let printed = shell(folder.path(), &format!("exec 2>&1; {script}")).stdout;
            let printed_lines: Vec<_> = printed.trim_end().lines().map(str::trim_end).collect();
            if !matches(&lines.collect::<Vec<_>>(), &printed_lines) {
                faults += &format!(
                    "\n{} shows\n$ {example}\nbut it prints\n{printed}",
                    path.display()
                );
            }
            count += 1;
        }
    }
    assert!(count > 0 && faults.is_empty(), "{faults}");
}

/// Checks the names of the command and its flags, without running it.
fn check_names(line: &str) {
    let line = line.split(['|', '>', '#', '\\']).next().unwrap();
    let outcome = run(&format!("{line} --help"));
    assert_eq!(outcome.status, 0, "{line}: {}", outcome.stderr);
}

fn commands() -> Vec<String> {
    let help = run("--help").answer();
    let listed = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap();
    let names = listed
        .lines()
        .filter_map(|line| line.split_whitespace().next());
    names
        .filter(|&name| name != "help")
        .map(str::to_owned)
        .collect()
}

#[test]
fn other_blocks_use_real_commands_and_flags() {
    for (_, page) in pages() {
        let lines = blocks(&page, "sh").flat_map(str::lines);
        lines
            .filter_map(|line| line.trim().strip_prefix("quadorder "))
            .for_each(check_names);
    }
}

#[test]
fn every_command_has_examples_and_a_place_in_the_manual() {
    let manual: String = pages().into_iter().map(|(_, page)| page).collect();
    for name in commands() {
        let forms = [format!("`{name}"), format!("quadorder {name}")];
        assert!(
            forms.iter().any(|form| manual.contains(form)),
            "no page names {name}"
        );

        let help = run(&format!("{name} --help")).answer();
        assert!(help.contains("Examples:"), "{name} has no examples");
        help.lines()
            .filter_map(|line| line.strip_prefix("  quadorder "))
            .for_each(check_names);
    }
}

#[test]
fn the_table_of_limits_has_the_defaults() {
    let (budget, input) = (Budget::default(), Limits::default());
    let defaults = [
        ("steps", budget.limit(Limit::Steps)),
        ("search", budget.limit(Limit::Search)),
        ("digits", budget.limit(Limit::Digits)),
        ("places", budget.limit(Limit::Places)),
        ("items", budget.limit(Limit::Items)),
        ("memory", budget.limit(Limit::Memory)),
        ("input-digits", input.get(InputLimit::Digits)),
        ("input-bytes", input.get(InputLimit::Bytes)),
        ("nesting", input.get(InputLimit::Nesting)),
    ];
    let page = fs::read_to_string(repository().join("docs/limits.md")).unwrap();
    for (name, default) in defaults {
        let (_, row) = page.split_once(&format!("| `--max-{name}` | `")).unwrap();
        let shown = parsers::integer(row.split('`').next().unwrap(), &input).unwrap();
        assert_eq!(u64::try_from(shown), Ok(default), "--max-{name}");
    }
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            run(&format!("completions {shell}"))
                .answer()
                .contains("regulator")
        );
    }
}
