//! What the releases wrote still means the same. That of 6e7f142 is stored in `tests/released`, and that
//! of a later one in a folder with its name. Never rewrite it.

use std::fs;

use quadorder::equation::Equation;
use quadorder::form::{Form, Lattice};
use quadorder::fraction::{ContinuedFraction, Surd};
use quadorder::matrix::Matrix;
use quadorder::{Compact, Ideal, Integer, Number, Order, Representation};
use serde_json::Value;

use crate::support::{batch, repository, run_in};

fn stored(name: &str) -> String {
    fs::read_to_string(repository().join("tests/released").join(name)).unwrap()
}

/// Each key of each stored answer is there, with the same value unless any witness would do.
fn replay(name: &str) {
    let parse = |line| serde_json::from_str::<Value>(line).unwrap();
    let text = stored(name);
    let records = Vec::from_iter(text.lines().map(parse));
    let lines = Vec::from_iter(records.iter().map(|r| r["command"].as_str().unwrap()));
    let replies = batch(lines.join("\n")).json_lines();
    assert!(replies.len() == records.len() && records.len() > 50);
    for ((record, reply), line) in records.iter().zip(replies).zip(lines) {
        let witnesses = record["witnesses"].as_array().unwrap();
        for (key, value) in record["answer"].as_object().unwrap() {
            match &**key {
                "error" => assert_eq!(reply[key]["kind"], value["kind"], "{line}"),
                // A later version may prove what the release assumed.
                "proof" if value == "grh" && reply[key] == "unconditional" => {}
                _ if witnesses.contains(&key.clone().into()) && !value.is_null() => {
                    assert!(reply[key].is_array(), "{line}: {key}");
                }
                _ => assert_eq!(reply.get(key), Some(value), "{line}: {key}"),
            }
        }
    }
}

#[test]
fn its_commands_have_the_same_answers() {
    replay("commands.jsonl");
    replay("bbb6732/commands.jsonl");
}

#[test]
fn its_vectors_still_hold() {
    replay("vectors.jsonl");
}

#[test]
fn its_certificates_are_valid() {
    let folder = tempfile::tempdir().unwrap();
    for certificate in stored("bbb6732/certificates.jsonl").lines() {
        fs::write(folder.path().join("c.json"), certificate).unwrap();
        let reply = run_in(folder.path(), "verify c.json --json").answer();
        assert!(reply.contains(r#""valid":true"#), "{reply}");
    }
}

#[test]
fn its_serde_text_is_read_and_written_alike() {
    let texts: Value = serde_json::from_str(&stored("serde.json")).unwrap();
    macro_rules! round_trip {
        ($($Type:ident),*) => {$(
            let text = &texts[stringify!($Type)];
            let value: $Type = serde_json::from_value(text.clone()).unwrap();
            assert_eq!(serde_json::to_value(value).unwrap(), *text);
        )*};
    }
    round_trip!(Integer, Order, Number, Ideal, Representation, Compact);
    round_trip!(Form, Lattice, Equation, Matrix, Surd, ContinuedFraction);
}

/// The file goes on for a row and a half beyond its checkpoint, as after a kill.
#[test]
fn its_unfinished_table_is_resumed() {
    for (release, range) in [("", "-200 400"), ("bbb6732/", "999999999990 1000000000030")] {
        let stored = |name: &str| stored(&format!("{release}{name}"));
        let folder = tempfile::tempdir().unwrap();
        for name in ["table.csv", "table.csv.resume"] {
            fs::write(folder.path().join(name), stored(name)).unwrap();
        }
        run_in(folder.path(), &format!("table {range} --output table.csv")).answer();
        let finished = fs::read_to_string(folder.path().join("table.csv")).unwrap();
        assert!(finished.len() > stored("table.csv").len());
        assert_eq!(finished, stored("whole-table.csv"));
    }
}

/// Format 1 says `grh` beyond 10¹⁰, from wherever it is resumed. A new file says what is known.
#[test]
fn its_tables_keep_their_proofs_beyond_ten_digits() {
    let (real, imaginary) = ("9999999992 10000000009", "-10000000008 -9999999992");
    for (name, range, switches) in [
        ("edge-real.csv", real, ""),
        ("edge-real.jsonl", real, " --json"),
        ("edge-imaginary.csv", imaginary, ""),
        ("edge-imaginary.jsonl", imaginary, " --json"),
        ("edge-proven.csv", real, " --proof"),
    ] {
        let (whole, folder) = (stored(name), tempfile::tempdir().unwrap());
        let [file, record] = ["t", "t.resume"].map(|name| folder.path().join(name));
        let run = format!("table {range} --digits 15 --shard 1/1{switches}");
        let finish = |bytes: &str, format: u64| {
            run_in(folder.path(), &format!("{run} --output t")).answer();
            assert_eq!(fs::read_to_string(&file).unwrap(), bytes, "{name}");
            let record: Value = serde_json::from_slice(&fs::read(&record).unwrap()).unwrap();
            assert_eq!(record["quadorder_table_format"], format);
        };
        // The checkpoint is after the second row.
        for cut in [0, 70, whole.len() / 2, whole.len() - 30, whole.len()] {
            fs::write(&file, &whole[..cut]).unwrap();
            fs::write(&record, stored(&format!("{name}.resume"))).unwrap();
            finish(&whole, 1);
        }
        finish(&whole, 1);
        fs::remove_file(&file).unwrap();
        finish(&run_in(folder.path(), &run).answer(), 2);
    }
}
