//! `form` and `lattice`.

use crate::support::{answers, run};

#[test]
fn forms_and_lattices() {
    answers(&[
        (
            "form show 4 2 -3",
            "{discriminant:52,content:1,root:[-2,1,8],ideal:[4,6],reduced:true}",
        ),
        (
            "form reduce '(1, 0, -13)'",
            "{form:[1,6,-4],matrix:[[1,3],[0,1]]}",
        ),
        ("form cycle 1 2 -2", "{length:1,forms:[[1,2,-2]]}"),
        (
            "form cycle 1, 2, -2 --weak",
            "{length:2,forms:[[1,2,-2],[2,2,-1]]}",
        ),
        (
            "form equivalent 1 2 -2 2 2 -1",
            "{equivalent:false,matrix:null}",
        ),
        (
            "form equivalent 1 2 -2 2 2 -1 --relation weak --no-matrix",
            "{equivalent:true}",
        ),
        (
            "form equivalent 2 1 3 2 -1 3 --relation improper",
            "{equivalent:true,matrix:[[1,0],[0,-1]]}",
        ),
        ("form automorph 1 0 -2", "{matrix:[[3,4],[2,3]]}"),
        (
            "form compose 2 1 3 2 1 3",
            "{form:[4,-3,2],reduced:[2,-1,3]}",
        ),
        ("form transform 1 0 -13 '[4, 7; 1, 2]'", "{form:[3,4,-3]}"),
        ("form from-ideal 52 4 6", "{form:[4,-6,-1]}"),
        ("form from-root 52 (-1+√13)/4", "{form:[4,2,-3]}"),
        ("form list -24", "{forms:[[1,0,6],[2,0,3]]}"),
        (
            "form classes -24",
            "{weak:2,proper:4,general:4,invertible:2,proof:unconditional}",
        ),
        ("lattice ideals -4 2", "{ideals:[[[-2,1,2],[2,0,1]]]}"),
        (
            "lattice show 52 1 √13",
            "{basis:[[0,1,2],[-1,0,1]],root:[0,-1,2],is_ideal:true}",
        ),
        ("lattice index 52 √13 1 √13-1 -12", "{index:-12}"),
        (
            "lattice similar 12 √3 1 1 √3",
            "{similar:false,multiplier:null}",
        ),
        (
            "lattice similar 12 √3 1 1 √3 --weak",
            "{similar:true,multiplier:[1,0,1]}",
        ),
    ]);
    run("form reduce 1 3 2").fails(2, "square");
    run("form reduce 1 3").fails(2, "expected 3 integers");
    run("form compose 2 6 -2 1 6 -4").fails(2, "content 2");
    run("lattice show 52 1 2 3").fails(2, "expected 2 elements");
}
