//! `form` and `lattice`.

use crate::support::{answers, json, run};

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
            "{weak:2,proper:4,general:4,invertible:2,hurwitz:[2,1],proof:unconditional}",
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
    run("form cycle 1 3 2").fails(2, "square");
    run("form reduce 1 3").fails(2, "expected 3 integers");
    run("form compose 2 6 -2 1 6 -4").fails(2, "content 2");
    run("lattice show 52 1 2 3").fails(2, "expected 2 elements");
}

#[test]
fn powers_and_primes() {
    answers(&[
        ("form pow 3 1 275 4", "{form:[17,13,51]}"),
        ("form pow (3,1,275) -4", "{form:[17,-13,51]}"),
        ("form pow 3 1 275 --squarings 2", "{form:[17,13,51]}"),
        ("form prime -4 7", "{form:null}"),
        (
            "form prime -4 2^64+13",
            "{form:[18446744073709551629,4741036151112220792,304625896260305173],\
             probable_primes:[18446744073709551629]}",
        ),
        ("form primes 1 1 1 --bound 40", "{primes:[3,7,13,19,31,37]}"),
        ("ideal pow -20 3 2 3", "{ideal:[27,14],factor:[1,0,1]}"),
        ("ideal pow -20 2 2 -2", "{ideal:[1,0],factor:[1,0,2]}"),
        (
            "ideal primes -20 11",
            "{ideals:[{ideal:[1,0],factor:[11,0,1]}]}",
        ),
        (
            "ideal factor -20 (9+11√-5)",
            "{factors:[{ideal:[2,2],factor:[1,0,1],exponent:1},{ideal:[7,-6],factor:[1,0,1],exponent:3}]}",
        ),
    ]);
    assert_eq!(
        run("ideal factor -20 <21>").answer(),
        "[3, 1 + √-5] · [3, -1 + √-5] · [7, 3 + √-5] · [7, -3 + √-5]\n"
    );
    assert_eq!(
        json("form compose 8 -4 1 5 -4 1")["reduced"],
        serde_json::json!(["1", "0", "1"])
    );
    run("form compose 1 0 1 1 1 1").fails(2, "different fields");
    run("form prime -4 15").fails(2, "not a prime");
    run("ideal factor -12 <2>").fails(2, "2 divides the conductor");
    run("ideal pow -20 3 2 10^20").fails(3, "form pow");
    run("form pow 3 1 275 --squarings 10^15").fails(3, "--max-steps");
}

#[test]
fn genera_and_classes() {
    let genera = json("form genera -1520");
    let sizes = genera["genera"].as_array().unwrap().iter();
    assert!(
        sizes
            .map(|genus| genus.as_array().unwrap().len())
            .eq([4; 4])
    );
    answers(&[
        ("form genus 2 2 3", "{characters:[-4,5],values:[-1,-1]}"),
        ("form list -12", "{forms:[[1,0,3],[2,2,2]]}"),
        ("form list -12 --primitive", "{forms:[[1,0,3]]}"),
        ("form list 20 --classes --primitive", "{forms:[[1,4,-1]]}"),
    ]);
    assert_eq!(
        json("form classes -12")["hurwitz"],
        serde_json::json!(["4", "3"])
    );
    assert_eq!(json("form classes 12").get("hurwitz"), None);
}

#[test]
fn square_discriminants() {
    answers(&[
        (
            "form show 1 3 2",
            "{discriminant:1,content:1,root:null,ideal:null,reduced:false,factors:[[1,1],[1,2]]}",
        ),
        (
            "form equivalent 13 16 3 7 10 0 --no-matrix",
            "{equivalent:true}",
        ),
        (
            "form equivalent 1 10 0 3 10 0",
            "{equivalent:false,matrix:null}",
        ),
        (
            "form equivalent 1 10 0 1 0 1",
            "{equivalent:false,matrix:null}",
        ),
        ("form list 16 --primitive", "{forms:[[1,4,0],[3,4,0]]}"),
    ]);
    assert_eq!(
        json("form reduce 13 16 3")["form"],
        serde_json::json!(["7", "10", "0"])
    );
    assert_eq!(
        json("form list 100 --classes")["forms"]
            .as_array()
            .unwrap()
            .len(),
        10
    );
    assert_eq!(json("form classes 100")["proper"], "10");
    run("form list 0").fails(2, "infinitely many");
}

#[test]
fn large_conductors() {
    assert_eq!(
        json("class -3*10^40")["class_number"],
        "60000000000000000000"
    );
    assert_eq!(
        json("class -4(2^89-1)^2")["class_number"],
        "309485009821345068724781056"
    );
    // (10^30 + 58)/2 times log((1 + √5)/2).
    assert_eq!(
        json("regulator 5*(10^30+57)^2 --digits 1")["regulator"],
        "240605912529801723748879456726.1"
    );
}
