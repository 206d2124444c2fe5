//! docs/statements.md, generated from the list of claims. `UPDATE_DOCS=1` rewrites it.

use std::fs;
use std::path::{Path, PathBuf};

use quadorder_audit::claims::{self, ClaimReport};

const INTRODUCTION: &str = "# Statements

Each numbered statement of the sources, with its predicate in the reference crate, the function of
the `quadorder` crate that rests on it, and its verdict. `quadorder audit --claim ID` checks one; see
[reading the audit](audit.md).

\"holds\" means that no tested instance contradicts it. \"erratum\" means false as written; see the
[errata](errata.md). A definition's claim checks what the source says or assumes about it.

This page is generated from the list of claims:

```sh
UPDATE_DOCS=1 cargo test -p quadorder-tests --test paper statements
```
";

const SOURCES: [(&str, &str); 3] = [
    (
        "kw",
        "P. Kaplan and K. S. Williams, *The distance between ideals in the orders of a real quadratic field* (1990)",
    ),
    (
        "chatelet",
        "A. Châtelet, *L'arithmétique des corps quadratiques* (1960)",
    ),
    ("thorup", "A. Thorup, *Diofantiske ligninger* (1999)"),
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn rust_files(directory: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(directory)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                rust_files(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

/// Whether the source has a public function or type of this name.
fn defines(source: &str, name: &str) -> bool {
    let heads = ["pub fn", "pub const fn", "pub struct", "pub enum"];
    heads.iter().any(|head| {
        ['(', '<', ' ']
            .iter()
            .any(|next| source.contains(&format!("{head} {name}{next}")))
    })
}

/// A link to the file of the reference that defines the function, which must exist.
fn reference_link(path: &str) -> String {
    let name = path.rsplit("::").next().unwrap();
    let modules: Vec<_> = path
        .split("::")
        .take_while(|part| part.starts_with(char::is_lowercase) && *part != name)
        .collect();
    let files = [".rs", "/mod.rs"].map(|end| format!("reference/src/{}{end}", modules.join("/")));
    let has_it = |file: &&String| {
        fs::read_to_string(root().join(file)).is_ok_and(|source| defines(&source, name))
    };
    let file = files
        .iter()
        .find(has_it)
        .unwrap_or_else(|| panic!("the reference has no {path}"));
    format!("[`{name}`](../{file})")
}

fn row(claim: &ClaimReport) -> String {
    let fast = claim
        .fast
        .map_or("-".to_owned(), |path| format!("`{path}`"));
    let (statement, reference) = (
        claim.statement.replace('|', "\\|").replace('*', "\\*"),
        reference_link(claim.reference),
    );
    format!(
        "| `{}` | {} | {statement} | {reference} | {fast} | {} |\n",
        claim.id, claim.title, claim.status
    )
}

#[test]
fn the_page_is_current() {
    let (claims, mut page) = (claims::all(), INTRODUCTION.to_owned());
    for (stem, title) in SOURCES {
        page += &format!(
            "\n## {title}\n\n| Id | Title | Statement | Reference | Fast | Verdict |\n|---|---|---|---|---|---|\n"
        );
        page.extend(
            claims
                .iter()
                .filter(|claim| claim.has_stem(stem))
                .map(|claim| row(&claim.expectation())),
        );
    }
    let path = root().join("docs/statements.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    let current = fs::read_to_string(path).is_ok_and(|text| text.lines().eq(page.lines()));
    assert!(
        current,
        "docs/statements.md is out of date; run this test with UPDATE_DOCS=1"
    );
}

/// Whether the fast crate defines `Type::method`, `module::item` or `module::Type::method`.
fn is_in_fast(sources: &[(PathBuf, String)], path: &str) -> bool {
    let mut parts = path.rsplit("::");
    let (name, owner) = (parts.next().unwrap(), parts.next().unwrap_or("src"));
    sources.iter().any(|(file, source)| {
        if owner.starts_with(char::is_lowercase) {
            return file.parent().unwrap().ends_with(owner) && defines(source, name);
        }
        let head = format!("\nimpl {owner} {{");
        let blocks = source.split(&head).skip(1);
        blocks
            .map(|block| block.split("\n}").next().unwrap())
            .any(|block| defines(block, name))
    })
}

#[test]
fn the_fast_functions_exist() {
    let read = |file: PathBuf| (file.clone(), fs::read_to_string(file).unwrap_or_default());
    let sources: Vec<_> = rust_files(&root().join("fast/src"))
        .into_iter()
        .map(read)
        .collect();
    assert!(
        !is_in_fast(&sources, "Integer::distance") && !is_in_fast(&sources, "matrix::kronecker")
    );
    let named = claims::all()
        .into_iter()
        .filter_map(|claim| claim.expectation().fast);
    let missing: std::collections::BTreeSet<_> =
        named.filter(|path| !is_in_fast(&sources, path)).collect();
    assert!(missing.is_empty(), "the fast crate has no {missing:?}");
}
