//! Every public type of the fast crate has an example in its own doc comment.

use std::fs;
use std::path::Path;

/// Each `pub` struct and enum under a folder, as its declaration and its doc comment.
fn public_types(folder: &Path, found: &mut Vec<(String, String)>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            public_types(&path, found);
            continue;
        }
        let mut comment = String::new();
        for line in fs::read_to_string(&path).unwrap().lines().map(str::trim) {
            if line.starts_with("pub struct ") || line.starts_with("pub enum ") {
                found.push((format!("{}: {line}", path.display()), comment.clone()));
            }
            match line.strip_prefix("///") {
                Some(text) => comment.extend([text.trim(), "\n"]),
                None if line.starts_with("#[") => {}
                None => comment.clear(),
            }
        }
    }
}

/// Whether a code block asserts something and is run, as one marked `ignore` or `no_run` is not.
fn has_example(comment: &str) -> bool {
    let mut blocks = comment.split("```").skip(1).step_by(2);
    blocks.any(|block| block.starts_with('\n') && block.contains("assert"))
}

#[test]
fn every_public_type_has_an_example_that_asserts_something() {
    let mut types = Vec::new();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fast/src");
    public_types(&source, &mut types);
    assert!(types.len() > 40, "only {} types were found", types.len());
    types.retain(|(_, comment)| !has_example(comment));
    let lacking = Vec::from_iter(types.into_iter().map(|(declaration, _)| declaration));
    assert!(lacking.is_empty(), "no example: {lacking:#?}");
}
