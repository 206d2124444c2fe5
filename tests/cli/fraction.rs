//! Continued fractions and Farey sequences.

use crate::support::{answers, run};

#[test]
fn fractions() {
    answers(&[
        ("cf -5 4 17", "{preperiod:[-1],period:[1,3,1]}"),
        ("cf 1 -3 36", "{preperiod:[-3,1,2],period:[]}"),
        ("cf -9 23 -11 --irregular", "{preperiod:[0,2],period:[0]}"),
        (
            "cf 0 1 2 --convergents 3",
            "{convergents:[[1,1],[3,2],[7,5]]}",
        ),
        ("cf-value 3 --period 1,1,1,1,6", "{P:0,Q:1,d:13}"),
        ("cf-value 3 7 16", "{P:355,Q:113,d:0}"),
        ("farey sequence 2", "{fractions:[[0,1],[1,2],[1,1]]}"),
        ("farey neighbours 7 2 5", "{below:[1,3],above:[3,7]}"),
        (
            "farey approximations 0 1 2 --first 4",
            "{fractions:[[1,1],[2,1],[3,2],[4,3]]}",
        ),
    ]);
    run("cf 1 0 2").fails(2, "denominator is 0");
    run("cf 0 1 -2").fails(2, "--irregular");
    run("cf 0 1 10^80+7 --max-search 10^5").fails(3, "--convergents");
    run("farey sequence 10^9").fails(3, "limit");
}
