//! Symbols, factors and square roots.

use serde_json::json;

use crate::support::{answers, json, run};

#[test]
fn symbols_and_factors() {
    assert_eq!(json("kronecker 3 -4"), json!({"symbol": 1}));
    answers(&[
        ("symbol reciprocity 3 -4", "{symbol:-1}"),
        ("symbol reciprocity 15 89 --keep-twos", "{symbol:-1}"),
        ("symbol jacobi 2 15", "{symbol:1}"),
        ("symbol gauss-lemma 3 7", "{negative_residues:1,symbol:-1}"),
        (
            "symbol prime-discriminants -600",
            "{conductor:5,prime_discriminants:[8,-3]}",
        ),
        ("symbol gauss-sum -8", "{sign:1,radicand:-8}"),
        ("factor -12", "{sign:-1,factors:[[2,2],[3,1]],proven:true}"),
        ("sqrt 13 12", "{roots:[1,5,7,11]}"),
        ("sqrt 2 3", "{roots:[]}"),
    ]);
    assert_eq!(json("factor 2^89-1")["proven"], false);
    run("symbol legendre 2 15").fails(2, "not an odd prime");
    run("factor 0").fails(2, "0 has no");
}
