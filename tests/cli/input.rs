//! Input as people write it.

use quadorder_calculator::front::input::{self as parsers, Limits};
use quadorder_calculator::{Error, ErrorKind};
use serde_json::json;

use crate::support::{command, finish, json, run, utf16};

fn integer(text: &str) -> Result<String, Error> {
    parsers::integer(text, &Limits::default()).map(|n| n.to_string())
}

fn equation(text: &str) -> Result<String, Error> {
    parsers::equation(text, &Limits::default()).map(|(_, terms)| format!("{terms:?}"))
}

fn matrix_file(bytes: &[u8]) -> Result<String, Error> {
    parsers::matrix_file(bytes, &Limits::default()).map(|rows| format!("{rows:?}"))
}

#[track_caller]
fn refused(result: Result<String, Error>, cause: &str) {
    let error = result.unwrap_err();
    assert!(
        error.kind() == ErrorKind::Invalid && error.to_string().contains(cause),
        "{error}"
    );
}

#[test]
fn integers() {
    let cases = [
        ("10^18+3", "1000000000000000003"),
        ("2**64-59", "18446744073709551557"),
        ("1e12", "1000000000000"),
        ("1.5E3", "1500"),
        ("1_000_000", "1000000"),
        ("1,000,007", "1000007"),
        ("1\u{202f}892", "1892"),
        ("0xFF", "255"),
        ("-0x1_0000_0000_0000_0000_0", "-295147905179352825856"),
        ("0b101", "5"),
        ("−7", "-7"),
        (" +007 ", "7"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2-3-4", "-5"),
        ("12/2/3", "2"),
        ("4(10²+1)", "404"),
        ("3×10^{2}", "300"),
        ("(10^3+2)/2", "501"),
        ("2^-1*6", "3"),
        ("5!+1", "121"),
        ("(-1)^(10^100+1)", "-1"),
        ("0^(12*10^100)", "0"),
        ("0e99999999999", "0"),
    ];
    for (text, value) in cases {
        assert_eq!(integer(text).as_deref(), Ok(value), "{text}");
    }
}

#[test]
fn texts_that_are_not_clearly_an_integer() {
    let cases = [
        ("", "missing"),
        ("1,000", "ambiguous"),
        ("1.000", "ambiguous"),
        ("1.23457E+17", "spreadsheet"),
        ("1.5", "not whole"),
        ("1e-3", "not whole"),
        ("7/2", "fraction"),
        ("1/0", "zero"),
        ("12 34", "character 4"),
        ("(1+2", "not closed"),
        ("(1+2]", "matches no"),
        ("5!!", "ambiguous"),
        ("2^(1/3)", "exponent"),
        ("0x", "letter x"),
    ];
    for (text, cause) in cases {
        refused(integer(text), cause);
    }
}

#[test]
fn equations() {
    for text in [
        "4x^2 + 2xy - 3y^2 = 23",
        "4*x**2+2*x*y-3*y**2==23",
        "4X² + 2YX − 3Y² − 23",
        "2x(2x + y) = 23 + 3y^2",
        "4x^2 + 2 x y - 3y^2 + 0x = 23",
        "(2x)^2 + [2x - 3y]y + (x+1)^3 = 24 + x^3 + 3x^2 + 3x",
        "x^2 + xy/2 - (3/4)y^2 = 23/4",
    ] {
        assert_eq!(
            equation(text).as_deref(),
            Ok("[4, 2, -3, 0, 0, -23]"),
            "{text}"
        );
    }
    assert_eq!(
        equation("-x^2 + 5x = 7y").as_deref(),
        Ok("[-1, 0, 0, 5, -7, 0]")
    );
    let cases = [
        ("x^2y = 1", "degree"),
        ("x^10^10 = 1", "degree"),
        ("x2 + y2 = 1", "character 2"),
        ("1/2x = y", "ambiguous"),
        ("x = y = 1", "one '='"),
        ("x^2 + y + z^2 = 1", "z is a third"),
        ("1/x = y", "denominator"),
        ("2^x = y", "exponent"),
        ("x^2 =", "missing"),
    ];
    for (text, cause) in cases {
        refused(equation(text), cause);
    }
}

#[test]
fn input_limits() {
    let many = "10^99999-".repeat(5_000) + "1";
    for text in [
        "10^10^10",
        "1e100001",
        "1e99999999999999999999",
        "9^9^9^9",
        "(10^9)!",
        &many,
    ] {
        assert_eq!(
            integer(text).unwrap_err().hints(),
            ["--max-input-digits N raises the limit"]
        );
    }
    assert_eq!(integer("10^99999").unwrap().len(), 100_000);
    let entries = "9^99999 ".repeat(5_000);
    assert_eq!(
        matrix_file(entries.as_bytes()).unwrap_err().hints(),
        ["--max-input-digits N raises the limit"]
    );
    for opening in ["(", "-", "2^", "√"] {
        let error = integer(&(opening.repeat(50_000) + "1")).unwrap_err();
        assert_eq!(error.hints(), ["--max-nesting N raises the limit"]);
    }
}

#[test]
fn matrices() {
    let texts = [
        "1 -2\n30 4\n",
        "\u{feff}1,-2\r\n\r\n30,4\r\n,\r\n",
        "# relations\n1\t−2\r30\t4",
        "Relations\n\nfirst,second\n1,-2\n30,4",
        "Matrix(ZZ, [[1, -2], [30, 4]])",
        "\\begin{pmatrix} 1 & -2 \\\\\n 30 & 4 \\end{pmatrix}",
        "\u{feff}１，－２\n３０，４",
        "sep=;\n1;-2;\n30;4;\n",
        "\"1\",\"-2\"\n\"30\",\"4\"",
        "[1, -2; 30, 4]",
        "[1,-2;\n 30,4]",
        "1 -2; 30 4",
        "[[1, -2], [30, 4]]",
        "[\n [\"1\", \"-2\"],\n [\"30\", \"4\"]\n]",
        "[\n [\n  1,\n  -2\n ],\n [\n  30,\n  4\n ]\n]",
        "[1,\n -2; 30,\n 4]",
        "[1 -2\n30 4]",
        "```\n\t1\t-2\n\t30 4\n```",
        "[ 1 -2]\n[30  4]",
        "{{1, 1 - 3}, {3e1, 2^2}}",
    ];
    for text in texts {
        let encodings = [
            text.into(),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
        ];
        for bytes in encodings {
            assert_eq!(
                matrix_file(&bytes).as_deref(),
                Ok("[[1, -2], [30, 4]]"),
                "{text:?}"
            );
        }
    }
    let cases = [
        ("1 2\n\n3", "line 3: the row has length 1"),
        ("#DIV/0!,2\n3,4", "line 1: #DIV/0!"),
        ("1,2\n3,#N/A", "line 2: #N/A"),
        ("1\t\n\t1", "line 2: a cell between two tabs is empty"),
        ("1 200\t3\n4 500\t6", "line 1, entry 1"),
        ("1,,2\n3,4,5", "line 1, entry 2"),
        ("a,1\n1,2", "line 1, entry 1"),
        ("Table 1\n1,2", "looks like a title"),
        ("1;2;3", "a row or a column"),
        ("1,(2)\n3,4", "negative or not"),
        ("[1, 2; 3, 4", "not closed"),
        ("\n\n", "no entries"),
    ];
    for (text, cause) in cases {
        refused(matrix_file(text.as_bytes()), cause);
    }
}

#[test]
fn ideals_in_every_notation() {
    let period = json("cycle 1892 7 32");
    for ideal in [
        "'[7, 16+√473]'",
        "[7, 16 + sqrt(473)]",
        "'[7,(32+SQRT(D))/2]'",
        "'[7, -16-√473]'",
        "'[16+√473, 7]'",
        "'[23+√473, 30+√473]'",
        "'(7, 2+w)'",
        "'(1/2)[14, 32+2√473]'",
        "{7, 32}",
        "[\"7\",\"32\"]",
        "7,32",
        "7 16+√473",
        "(3+4) 2^5",
    ] {
        assert_eq!(json(&format!("cycle 1892 {ideal}")), period, "{ideal}");
    }
    // The representation is kept, since the steps depend on it.
    assert_eq!(json("reduce 84 '[3655, 3534+√21]'")["steps"], 3);
    run("cycle 1892 '(7, 32)'").fails(2, "ambiguous");
    run("cycle 1892 '[7, 16+√5]'").fails(2, "not in the field");
    run("ideal generate 5 1,892").fails(2, "ambiguous");
    run("cycle 1892 7").fails(2, "half an ideal");
    run("cycle 1892 7 32 1 42").fails(2, "expected 1 ideal, found 2");
}

#[test]
fn negative_operands_stand_anywhere() {
    let expected = run("reduce --json --gauss -- 84 -3417 -7068").answer();
    for line in [
        "reduce 84 -3417 -7068 --gauss --json",
        "--json --jobs 1 reduce 84 --gauss -3417 -7068",
        "REDUCE 84 -3400-17 -j 2 --GAUSS -(7068) —json",
    ] {
        assert_eq!(run(line).answer(), expected, "{line}");
    }
    assert_eq!(json("ideal generate -4 -i -w")["ideal"], json!(["1", "0"]));
    run("unit 5 --mod -3").fails(2, "--mod must be 1 or more");
    run("unit 5 --compcat").fails(2, "--compact");
}

#[test]
fn a_file_may_start_with_a_minus_sign() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("-5.txt"), "unit 5").unwrap();
    let outcome = finish(command("batch -5.txt").current_dir(&folder), b"");
    assert_eq!(outcome.json_lines(), [json("unit 5")]);
}
