//! Advice names only flags that the command has.

use quadorder::{Budget, Limit};
use quadorder_calculator::{Calculator, Command};

use crate::support::{json, run};

/// Operands that between them lead every command to errors of its own. `@` is 10^41 + 109, for which
/// a regulator needs GRH, and `#` is a quarter of one less.
const OPERANDS: &str = "7|x|-23|1892|4*991|4*@|@|@ 1 1|@ 1 1 5 3|@ 2 --kernel|@ 2 1 1 --preimages|@ 2 --matrix|@ 2|\
    1 1 -#|1 1 -# 5 3 (9-@)/20|1 1 -# --bound 9|@ 1 w 1 -w|@ 1 w w 1|@ --proof|@ @|@ @ --proof|@ --svg f|@ --classes|\
    1892 7 16|1892 7 32 10^9|3964 1 0 3 2|1 0 -991|1 0 -991 -990 2 1|1 2 1|0 1 -5|0 1 10^20+39|10^9|10^9 0 1 2|\
    x^2-@y^2=4|x^2-991y^2=1|x^2+y^2=@(10^40+121)|@(10^40+121)|x=y --bound 10^9|5 1|[1,2;3]|84 10^9+1 1";

#[test]
fn a_hint_names_only_flags_that_can_be_given() {
    let limits = [
        (Limit::Digits, 10),
        (Limit::Search, 1 << 14),
        (Limit::Items, 1000),
    ];
    let budget = limits
        .into_iter()
        .fold(Budget::default(), |all, (limit, n)| {
            all.with_limit(limit, n)
        });
    let (commands, help) = (Calculator::default().commands(), run("--help").answer());
    let has = |command: &Command, flag: &str| command.flags.iter().any(|own| own == flag);
    let (mut advised, mut faults) = (Vec::new(), String::new());
    for command in &commands {
        // These would sieve, which takes long and needs no advice.
        let sieves =
            ["class", "certify", "table", "form classes", "theta"].contains(&&command.name[..]);
        let steps = if sieves { 1 << 16 } else { 1 << 30 };
        let mut calculator = Calculator::new(budget.clone().with_limit(Limit::Steps, steps));
        for operands in OPERANDS.split('|') {
            let operands = operands.replace('#', "(@-1)/4").replace('@', "(10^41+109)");
            let line = format!("{} {operands}", command.name);
            let Err(error) = calculator.ask(&line).and_then(|answer| answer.into_json()) else {
                continue;
            };
            if error.to_string().contains("within reach under GRH") && !has(command, "--proof") {
                advised.push(&command.name[..]);
                faults.extend(
                    (!error.hints().concat().contains("--grh"))
                        .then(|| format!("\n{line}: {error}")),
                );
            }
            for hint in error.hints() {
                // A hint may name another command, and then that one's flags.
                let named = commands
                    .iter()
                    .find(|other| hint.contains(&format!("`quadorder {} -", other.name)));
                let words = hint.split(|c: char| c != '-' && !c.is_ascii_alphabetic());
                for flag in words.filter(|word| word.starts_with("--")) {
                    if !has(named.unwrap_or(command), flag)
                        && !help.contains(&format!("{flag} <N>"))
                    {
                        faults += &format!("\n{line}: {hint}");
                    }
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults}");
    for name in [
        "unit",
        "order",
        "ideal equivalent",
        "form equivalent",
        "form automorph",
    ] {
        assert!(advised.contains(&name), "{name} was not led to GRH");
    }
}

#[test]
fn grh_adds_the_proof_and_changes_nothing_else() {
    for line in [
        "order 23177",
        "ideal equivalent 1892 19 12 31 32",
        "form equivalent 1 0 -13 -1 0 13",
        "form automorph 1 0 -13",
        "lattice similar 52 √13-1 4 √13-6 23",
        "theta 473 2 --kernel",
        "theta 473 2 --matrix",
    ] {
        let mut expected = json(line);
        expected["proof"] = "unconditional".into();
        assert_eq!(json(&format!("{line} --grh")), expected);
    }
}
