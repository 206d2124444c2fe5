//! A gate that `cargo test` runs, with no other process: copy this file to the `tests` folder of
//! your crate, and call your own function in place of `compose`.
//!
//! It needs `quadorder-audit` and `serde_json` as dev-dependencies.

use num_bigint::BigInt;
use num_integer::Integer;
use quadorder_audit::foreign::{Gate, Operation, Sample};
use serde_json::{Value, json};

type Form = [BigInt; 3];

/// The code under test: the reduced composite of two positive definite forms.
fn compose([a1, b1, c1]: &Form, [a2, b2, _]: &Form) -> Form {
    let d: BigInt = b1 * b1 - a1 * c1 * 4;
    let first = a1.extended_gcd(a2);
    let second = first.gcd.extended_gcd(&((b1 + b2) / 2));
    let mut a: BigInt = a1 * a2 / second.gcd.pow(2);
    let sum: BigInt =
        (first.x * a1 * b2 + first.y * a2 * b1) * second.x + (b1 * b2 + &d) / 2 * second.y;
    let mut b = sum / second.gcd;
    loop {
        b = &a - (&a - b).mod_floor(&(&a * 2));
        let c = (&b * &b - &d) / (&a * 4);
        if a < c || a == c && b >= BigInt::ZERO {
            return [a, b, c];
        }
        (a, b) = (c, -b);
    }
}

/// The reply to a line such as `form compose 2 1 3 2 1 3`.
fn reply(line: &str) -> Value {
    let integers = Vec::<BigInt>::from_iter(line.split(' ').filter_map(|word| word.parse().ok()));
    let ([first @ [a, b, c], second], []) = integers.as_chunks::<3>() else {
        panic!("{line} has no two forms");
    };
    if b * b > BigInt::from(4) * a * c {
        return json!({"error": {"kind": "unsupported"}});
    }
    json!({"reduced": compose(first, second).map(|n| n.to_string())})
}

#[test]
fn composition_passes_the_judge() {
    let gate = Gate::new(Sample::default())
        .keys(["reduced"])
        .known("form.compose: D > 0");
    let findings = gate.test(Operation::named("form.compose").unwrap(), reply);
    if let Some(failure) = findings.failure() {
        panic!("{failure}");
    }
}
