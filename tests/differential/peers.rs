//! The adapters, against the real libraries. docs/peers.md lists what they find.
//!
//! PARI's runs wherever the other tests of PARI do. The others need QUADORDER_EFFORT above 1, and
//! `sympy`, `python-flint` and `passagemath-modules` in the Python that QUADORDER_PYTHON names.

#[path = "../../adapters/compose.rs"]
mod compose;

use std::time::Duration;

use quadorder_audit::foreign::{Gate, Operation, Program, Sample};

use crate::effort;
use crate::pari::python;

/// Each operation, given with the keys that the adapter has if they are not all, must pass. Each
/// known failure must still occur, so that the manual lists no fault that has been mended.
fn passes(adapter: &str, bits: Option<u64>, operations: &[(&str, &str)]) {
    let Some(python) = python() else { return };
    let path = format!("{}/../adapters/{adapter}", env!("CARGO_MANIFEST_DIR"));
    let known = std::fs::read_to_string(format!("{path}.known")).unwrap();
    let mut program = Program::new(&format!("'{python}' '{path}.py'"), Duration::from_secs(120));
    let sample = Sample {
        seed: 217,
        cases: Some(100 * effort()),
        bits,
    };
    for (name, keys) in operations {
        let gate = Gate::new(sample)
            .known(&known)
            .keys(keys.split_whitespace());
        assert_eq!(gate.stray_entries(), [""; 0]);
        let findings = gate.run(Operation::named(name).unwrap(), &mut program);
        assert_eq!(findings.failure(), None, "{name}");
        assert_eq!(findings.no_longer_failing, [""; 0]);
    }
}

fn whole<const N: usize>(names: [&'static str; N]) -> [(&'static str, &'static str); N] {
    names.map(|name| (name, ""))
}

/// This also sets the reference beside PARI, narrow class groups included.
#[test]
fn pari() {
    // PARI factors D even when its period is short.
    let orders = [
        "unit",
        "unit.mod",
        "regulator",
        "class",
        "pell",
        "solve.classes",
    ];
    passes("pari", Some(100), &whole(orders));
    let forms = [
        "form.reduce",
        "form.compose",
        "form.compose.orders",
        "form.prime",
    ];
    passes("pari", None, &whole(forms));
    passes("pari", None, &whole(["kronecker"]));
    // Some negative exponents of 64 bits make it fill its whole stack.
    passes("pari", Some(63), &whole(["form.pow"]));
}

#[test]
fn flint_sage_and_sympy() {
    if effort() == 1 {
        return;
    }
    passes(
        "flint_",
        None,
        &whole(["form.compose", "form.pow", "kronecker", "factor"]),
    );
    passes(
        "flint_",
        None,
        &[("form.reduce", "form"), ("smith", "diagonal rank")],
    );
    passes(
        "sage_",
        None,
        &whole(["form.reduce", "form.compose", "form.list"]),
    );
    // Beyond the bits of a double, its walk round a cycle may not end.
    passes("sage_", Some(40), &[("form.equivalent", "equivalent")]);
    passes(
        "sympy_",
        None,
        &whole([
            "cf",
            "pell",
            "factor",
            "sqrt",
            "kronecker",
            "symbol.jacobi",
            "symbol.legendre",
        ]),
    );
}
