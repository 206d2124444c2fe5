//! `pell` and `solve`.

use serde_json::{Value, json};

use crate::support::{answers, json, run};

#[test]
fn pell() {
    assert_eq!(json("pell 13"), json!({"solution": ["649", "180"]}));
    answers(&[
        ("pell 13 --negative", "{solution:[18,5]}"),
        ("pell 3 --negative", "{solution:null}"),
        ("pell 16", "{solution:null}"),
        ("pell -2", "{solution:null}"),
        ("pell 0", "{solution:[1,1]}"),
        ("pell 13 --mod 100", "{solution:[49,80]}"),
        (
            "pell 2 --first 2",
            "{solution:[3,2],solutions:[[3,2],[17,12]]}",
        ),
        ("pell 1 --xy 1 --negative", "{solution:[0,1]}"),
        (
            "pell 3 --negative --compact",
            "{solution:null,factors:null}",
        ),
    ]);
    assert_eq!(
        json("pell 410286423278424 --compact")["digits"][0],
        "103273"
    );
    let too_long = run("pell 410286423278424 --max-digits 1000");
    too_long.fails(3, "x has 103273 digits");
    too_long.fails(3, "--compact");
    run("pell 2 --first 10^9").fails(3, "limit");
    run("pell 2 --mod 0").fails(2, "--mod");
}

#[test]
fn solve_describes_every_case() {
    assert_eq!(
        json("solve '2x^2 + y^2 = 16'"),
        json!({"kind": "finite", "solutions": [["0", "-4"], ["0", "4"]], "description": "points", "unknowns": ["x", "y"]})
    );
    answers(&[
        (
            "solve x^2-13y^2=2",
            "{kind:empty,solutions:[],description:points,unknowns:[x,y]}",
        ),
        (
            "solve 0=0",
            "{kind:infinite,solutions:[],description:plane,unknowns:[x,y]}",
        ),
        (
            "solve 2x+3y=1",
            "{kind:infinite,solutions:[[-1,1]],description:families,families:[{x:[-1,3,0],y:[1,-2,0]}],unknowns:[x,y]}",
        ),
        (
            "solve x^2-2y^2=7",
            "{kind:infinite,solutions:[[-3,1],[3,1]],description:orbits,symmetric:true,step:[[3,4,0],[2,3,0]],unknowns:[x,y]}",
        ),
        (
            "solve x^2-2y^2=7 --mod 4",
            "{kind:infinite,solutions:[[1,1],[3,1]],description:orbits,symmetric:true,step:[[3,0,0],[2,3,0]],unknowns:[x,y]}",
        ),
        (
            "solve x^2 - y --bound 1",
            "{kind:infinite,solutions:[[-1,1],[0,0],[1,1]],unknowns:[x,y]}",
        ),
        (
            "solve x^2 - y --first 2",
            "{kind:infinite,solutions:[[0,0],[-1,1]],unknowns:[x,y]}",
        ),
        (
            "solve xy=1 --first 10^30",
            "{kind:finite,solutions:[[-1,-1],[1,1]],unknowns:[x,y]}",
        ),
    ]);
}

#[test]
fn solve_keeps_long_answers_in_reach() {
    let short = json("solve x^2-(10^18+9)y^2=1");
    assert_eq!(
        (&short["solutions"], &short["step"]),
        (&json!([["1", "0"]]), &Value::Null)
    );
    assert_eq!(short["root"], json!(["0", "1", "2"]));
    let equation = "solve x^2-(10^18+9)y^2=-1";
    run(equation).fails(3, "x has 231377304 digits");
    assert_eq!(
        json(&format!("{equation} --compact"))["factors"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
    assert_eq!(
        json(&format!("{equation} --bound 10^30")),
        json!({"kind": "infinite", "solutions": [], "unknowns": ["x", "y"]})
    );
    let hard = "solve x^2+y^2=(10^40+121)(10^41+109) --max-search 10^6";
    run(hard).fails(3, "--factors");
    assert_eq!(
        json(&format!("{hard} --factors 7,10^40+121"))["solutions"]
            .as_array()
            .unwrap()
            .len(),
        16
    );
    run("solve x=y --bound 10^30").fails(3, "--first");
    run("solve x=y --bound -1").fails(2, "negative");
}

#[test]
fn solve_keeps_the_primitive_or_the_positive() {
    let cases = [
        (
            "x^2+5y^2=126 --primitive",
            "finite",
            "[[-11,-1],[-11,1],[-1,-5],[-1,5],[1,-5],[1,5],[11,-1],[11,1]]",
        ),
        ("x^2+5y^2=126 --positive", "finite", "[[1,5],[9,3],[11,1]]"),
        ("x^2-2y^2=9 --primitive", "empty", "[]"),
        ("x^2-2y^2=49 --primitive", "infinite", "[[-9,4],[9,4]]"),
        ("x^2-2y^2=1 --positive", "infinite", "[[3,2]]"),
        (
            "x^2-2y^2=7 --positive --bound 13",
            "infinite",
            "[[3,1],[5,3],[13,9]]",
        ),
        ("x^2+3xy+y^2=11 --positive", "finite", "[[1,2],[2,1]]"),
        ("3x+5y=23 --positive", "finite", "[[1,4],[6,1]]"),
        ("y=x^2 --primitive", "finite", "[[-1,1],[1,1]]"),
        (
            "x-y=10^9 --positive --first 2",
            "infinite",
            "[[1000000001,1],[1000000002,2]]",
        ),
        (
            "x+y=10^9 --positive --primitive --first 1",
            "finite",
            "[[499999999,500000001]]",
        ),
    ];
    for (line, kind, solutions) in cases {
        let answer = json(&format!("solve {line}"));
        assert_eq!(answer["kind"], kind, "{line}");
        assert_eq!(
            answer["solutions"].to_string().replace('"', ""),
            solutions,
            "{line}"
        );
    }
    assert_eq!(
        json("solve x+y=5000 --positive")["solutions"]
            .as_array()
            .unwrap()
            .len(),
        4999
    );
    run("solve x+y=10^9 --positive").fails(3, "--first");
    // Only a class is primitive throughout.
    assert_eq!(json("solve x^2-2y^2=49 --primitive").get("keep"), None);
    assert_eq!(
        json("solve x+y=6 --primitive")["keep"],
        json!(["primitive"])
    );
}
