//! `smith`, `linear` and `abelian`.

use serde_json::json;

use crate::support::{answers, batch, json, run};

#[test]
fn matrices() {
    assert_eq!(json("smith '[2, 4; 6, 8]'")["diagonal"], json!(["2", "4"]));
    answers(&[
        (
            "linear '[1, 2, 3; 4, 5, 6]' 6 15",
            "{solution:[0,3,0],kernel:[[1,-2,1]]}",
        ),
        ("linear '[6, 10, 7]'", "{solution:null,kernel:null}"),
        (
            "abelian '[4, 0]' --log 5,-2",
            "{invariants:[4],rank:1,generators:[[1,0],[0,1]],log:[1,-2]}",
        ),
    ]);
    let unquoted = batch("linear [6, 10] 8\n").json_lines();
    assert_eq!(unquoted[0]["solution"], json!(["3", "-1"]));
    run("linear '[1, 2]' 1 2").fails(2, "length 2");
}
