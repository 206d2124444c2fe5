//! `batch --command`: every record gets one reply, and what is skipped is said.

use serde_json::json;

use crate::support::{Outcome, batch, command, finish};

fn fed(flags: &str, text: impl AsRef<[u8]>) -> Outcome {
    finish(&mut command(&format!("batch {flags}")), text.as_ref())
}

/// The line of each reply, with its D or else `error`.
fn summary(flags: &str, text: &str) -> String {
    let replies = fed(&format!("--command order --echo {flags}"), text).json_lines();
    let one = |reply: &serde_json::Value| {
        format!(
            "{}:{}",
            reply["line"],
            reply["discriminant"].as_str().unwrap_or("error")
        )
    };
    Vec::from_iter(replies.iter().map(one)).join(" ")
}

#[test]
fn no_row_is_dropped_or_invented() {
    for (flags, text, expected) in [
        (
            "",
            "note,D\n\"two\n5,13\n\nlines\",-23\nnext,8\n",
            "2:-23 6:8",
        ),
        ("", "\"first\nname\",D\na,5\n", "3:5"),
        (
            "",
            "name,D\n,5\n#2,8\n# a remark\n# so, too\n# 3,12\n",
            "2:5 3:8 6:12",
        ),
        ("", "name,D\n#1,5\n", "2:5"),
        (
            "",
            "D,name\n,first\n#REF!,second\n5,third\n",
            "2:error 3:error 4:5",
        ),
        ("", "D\nfive\n8\n\"\"\n", "2:error 3:8 4:error"),
        ("", "name,D\nfirst,five\nsecond,8\n", "2:error 3:8"),
        ("", "name,D\nd,5\n", "2:5"),
        ("", "Fields\n\"\"\nD\n5\n", "4:5"),
        ("--column D", "# D is in D\nn,D\n# so,D\n1,5,\n", "4:5"),
        ("--column 2", "Fields\n1,5\n", "2:5"),
        ("", "l3\n17\n", "1:error 2:17"),
        ("", "Q(i)\nx^2 + 21\n", "1:-4 2:-84"),
        ("", "name,D\n\"open,5\nb,8\n", "2:error 3:8"),
        ("", "name,D\n5\" disk,8\n:(,12\n", "2:8 3:12"),
        ("", "form,D\nQfb(1,1,6),-23\n", "2:-23"),
        ("", "D,h\n1.2345E+15,1\n", "2:error"),
        ("", "1|5\n", "1:error"),
        ("--column 2", "#1,5\n#2,8\n", "1:5 2:8"),
    ] {
        assert_eq!(summary(flags, text), expected, "{text:?}");
    }
}

#[test]
fn what_is_skipped_is_said() {
    let outcome = fed(
        "--command order",
        "Fields\n\nD\n5\n\n8\n# a\n# b\n,,\nD\n12\n\n",
    );
    let notes = [
        "lines 1 to 3 (a title or a header)",
        "line 5 (blank)",
        "lines 7 to 8 (a comment)",
        "line 9 (no data)",
        "line 10 (the header again)",
    ];
    assert_eq!(
        outcome.stderr,
        notes.map(|note| format!("note: skipped {note}\n")).concat()
    );
    assert_eq!((outcome.status, outcome.json_lines().len()), (0, 3));
}

#[test]
fn tables_as_people_have_them() {
    let expected = batch("class -84\nclass 229").json_lines();
    let lmfdb = |comment: &str, body: &str| {
        format!(
            "\n{comment} Number fields downloaded from the LMFDB on 1 May 2024.\n\n{comment} Each entry:\n\
             {comment}    [Label, Polynomial, Discriminant, Galois group, Class group]\n\n{body}\n{comment} Label --\n"
        )
    };
    let rows = |open: &str, between: &str, close: &str, end: &str| {
        let rows = [
            ["\"2.0.84.1\"", "[21, 0, 1]", "-84", "\"2T1\"", "[2, 2]"],
            ["\"2.2.229.1\"", "[-57, -1, 1]", "229", "\"2T1\"", "[3]"],
        ];
        rows.map(|row| format!("{open}{}{close}", row.join(between)))
            .join(end)
    };
    let link =
        |name: &str| format!("\"=HYPERLINK(\"\"https://example.org/{name}\"\", \"\"{name}\"\")\"");
    for (flags, text) in [
        ("", "D,2-rank\n-84,2\n229,0".to_owned()),
        ("", "D,h^+\n-84,4\n229,3".into()),
        ("", "#,D\n1,-84\n2,229".into()),
        ("--column 2", "n,Δ,h^+,2-rank\n1,-84,4,2\n2,229,3,0".into()),
        ("", "h|D\n4|-84\n3|229".into()),
        (
            "",
            "| D | h, wide |\n|---|---|\n| -84 | 4 |\n| 229 | 3 |".into(),
        ),
        ("", "|D|\n-84\n229".into()),
        ("--column 2", "1|-84\n2|229".into()),
        ("--column D", "# n D\n1   -84\n2   229".into()),
        ("", "# A000000: a b-file\n1 -84\n2 229\n\n".into()),
        ("--column 2", "10 -84\n20 229".into()),
        ("", rows("", "\t", "", "\n")),
        ("", lmfdb("#", &rows("", "\t", "", "\n"))),
        ("--column label", lmfdb("#", &rows("", "\t", "", "\n"))),
        (
            "",
            lmfdb(
                "#",
                &format!(
                    "columns = [\"label\"]\ndata = [\n{}\n]\ndef f(row):\n    [row]",
                    rows("[", ", ", "]", ",\n")
                ),
            ),
        ),
        (
            "",
            lmfdb(
                r"\\",
                &format!("data = {{[\n{}\n]}};", rows("[", ", ", "]", ",\n")),
            ),
        ),
        (
            "",
            lmfdb(
                "//",
                &format!("data := [\n{}\n];", rows("[*", ", ", "*]", ",\n")),
            ),
        ),
        (
            "",
            lmfdb(
                "#",
                &format!("data = [\\\n{}];", rows("(", ", ", ")", ",\\\n")),
            ),
        ),
        (
            "",
            format!(
                "{},{},{}\r\n2.0.84.1,\"[21, 0, 1]\",-84\r\n2.2.229.1,\"[-57, -1, 1]\",229\r\n",
                link("Label"),
                link("Polynomial"),
                link("Discriminant")
            ),
        ),
    ] {
        let outcome = fed(&format!("--command class {flags}"), &text);
        assert_eq!(outcome.json_lines(), expected, "{text}\n{}", outcome.stderr);
    }
    let latin = fed("--command class", b"Ch\xe2telet,D\nK\xf6rper,-84\nb,229");
    assert_eq!(latin.json_lines(), expected);
}

#[test]
fn two_integers_are_a_b_file_only_where_they_cannot_be_two_operands() {
    for (command, plain) in [
        ("kronecker", "kronecker 1 5"),
        ("cf", "cf 1 5"),
        ("'class -4*{}'", "class -20"),
        ("pell", "pell 5"),
    ] {
        assert_eq!(
            fed(&format!("--command {command}"), "1 5").stdout,
            batch(plain).stdout
        );
    }
    assert_eq!(summary("", "5 13\n"), "1:error");
    assert_eq!(summary("", "1 5\n2 8\n12 13\n"), "1:5 2:8 3:error");
}

#[test]
fn echo_joins_a_reply_to_its_line() {
    let replies = fed(
        "--echo",
        "# first\nunit --mod 7 10^2+1\nunit 7\nfarey sequence 10^9\n",
    )
    .json_lines();
    assert_eq!(
        replies[0],
        json!({"line": 2, "operands": ["10^2+1"], "t": "6", "u": "2", "norm": -1})
    );
    assert_eq!(
        (&replies[1]["operands"], &replies[1]["error"]["line"]),
        (&json!(["7"]), &json!(3))
    );
    assert_eq!(replies[2]["error"]["kind"], "limit");
}
