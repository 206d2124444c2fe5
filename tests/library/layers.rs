//! Imports point one way: down the layers of the fast crate, and never in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// A module's path from its crate's root.
type Module = Vec<String>;
type Graph = BTreeMap<Module, BTreeSet<Module>>;

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The code of each file, without comments and unit tests.
fn read(path: &Path, module: Module, sources: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(path).unwrap() {
        let path = entry.unwrap().path();
        let mut module = module.clone();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        module.extend((!["mod", "lib", "main"].contains(&stem)).then(|| stem.to_owned()));
        if path.is_dir() {
            read(&path, module, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let lines = code.lines().map(|line| line.split("//").next().unwrap());
            sources.insert(module, Vec::from_iter(lines).join("\n"));
        }
    }
}

/// Reads `a::{b, c::d}` from the front of `text`, as `a::b` and `a::c::d`.
fn paths(text: &mut &str, mut prefix: Module) -> Vec<Module> {
    loop {
        *text = text.trim_start();
        if let Some(rest) = text.strip_prefix('{') {
            *text = rest;
            let mut all = Vec::new();
            while !text.trim_start().starts_with('}') {
                all.extend(paths(text, prefix.clone()));
                *text = text[text.find([',', '}']).unwrap()..].trim_start_matches(',');
            }
            *text = &text.trim_start()[1..];
            return all;
        }
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
        let (name, rest) = text.split_at(end.unwrap_or(text.len()));
        match name {
            "crate" => prefix.clear(),
            "super" => drop(prefix.pop()),
            "self" | "" => {}
            _ => prefix.push(name.to_owned()),
        }
        *text = rest.strip_prefix("::").unwrap_or(rest);
        if !rest.starts_with("::") {
            return vec![prefix];
        }
    }
}

/// The paths that start with one of `starts`, which is not itself inside a path or a name.
fn paths_from(code: &str, module: &Module, starts: &[&str]) -> Vec<Module> {
    let is_inside = |c: char| c.is_alphanumeric() || c == ':' || c == '_';
    let places = starts.iter().flat_map(|start| code.match_indices(start));
    let places = places.filter(|(place, _)| !code[..*place].ends_with(is_inside));
    let text = |place: usize| code[place..].trim_start_matches("use ");
    let found = places.flat_map(|(place, _)| paths(&mut text(place), module.clone()));
    found.collect()
}

/// The file that defines what `path` names, through any re-exports.
fn home(path: &[String], sources: &BTreeMap<Module, String>) -> Module {
    let length = (0..=path.len()).rfind(|&length| sources.contains_key(&path[..length]));
    let (module, rest) = path.split_at(length.unwrap());
    let imports = paths_from(&sources[module], &module.to_vec(), &["use "]);
    let is_source = |import: &&Module| {
        import.last() == rest.first() && sources.contains_key(&import[..import.len() - 1])
    };
    let imports = Vec::from_iter(imports.into_iter().filter(|import| !import.is_empty()));
    match imports.iter().filter(is_source).find(|i| **i != path) {
        Some(import) => home(import, sources),
        None => module.to_vec(),
    }
}

fn imports(sources: &BTreeMap<Module, String>) -> Graph {
    let used = |(module, code): (&Module, &String)| {
        let paths = paths_from(code, module, &["crate::", "super::"]);
        let homes = paths.iter().map(|path| home(path, sources));
        // A budget carries the planner's policy and memo through every layer, and looks into neither.
        let is_carried = |m: &Module| module[..] == ["base", "budget"] && m[0] == "plan";
        (
            module.clone(),
            homes.filter(|m| m != module && !is_carried(m)).collect(),
        )
    };
    sources.iter().map(used).collect()
}

fn imports_of(package: &str) -> Graph {
    let (folder, mut sources) = (repository().join(package), BTreeMap::new());
    read(&folder.join("src"), Vec::new(), &mut sources);
    imports(&sources)
}

/// The files on a circle. A file and the folder that it is in are one unit, and may use each other.
fn on_circles(graph: &Graph) -> BTreeSet<String> {
    let returns = |start: &&Module| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![*start]);
        while let Some(from) = pending.pop() {
            let onward = graph[from].iter().filter(|to| !from.starts_with(to));
            pending.extend(onward.filter(|to| seen.insert(*to)));
        }
        seen.contains(start)
    };
    graph.keys().filter(returns).map(|m| m.join("/")).collect()
}

#[test]
fn the_folders_are_the_documented_layers_and_use_only_earlier_ones() {
    let page = fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let section = page.split("\n## ").find(|s| s.starts_with("Inside `fast`"));
    let rows = section.unwrap().lines();
    let names = rows.filter_map(|row| Some(row.strip_prefix("| `")?.split_once("/`")?.0));
    let (layers, graph) = (Vec::from_iter(names), imports_of("fast"));
    let folders = graph.keys().filter_map(|module| Some(&**module.first()?));
    assert_eq!(
        BTreeSet::from_iter(folders),
        layers.iter().copied().collect()
    );
    let level = |module: &Module| layers.iter().position(|layer| *layer == module[0]);
    for (module, used) in graph.iter().filter(|(module, _)| !module.is_empty()) {
        for other in used {
            assert!(level(other) <= level(module), "{module:?} uses {other:?}");
        }
    }
}

#[test]
fn only_the_planner_names_a_method_or_reads_the_memo() {
    let mut sources = BTreeMap::new();
    read(&repository().join("fast/src"), Vec::new(), &mut sources);
    let names_one = |code: &String| {
        ["Method::", ".recall(", ".attempt("]
            .iter()
            .any(|s| code.contains(s))
    };
    let folders = sources
        .iter()
        .filter(|(_, code)| names_one(code))
        .map(|(module, _)| &module[0]);
    assert_eq!(Vec::from_iter(BTreeSet::from_iter(folders)), ["plan"]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for package in ["reference", "fast", "audit", "cli"] {
        assert_eq!(on_circles(&imports_of(package)), BTreeSet::new());
    }
}

#[test]
fn a_circle_is_seen_through_groups_and_re_exports() {
    let files = [
        ("", "pub use a::x::X;"),
        ("a", "mod x;"),
        ("a/x", "use super::y::{self, Y};"),
        ("a/y", "use crate::{b::{B, C}, c::D};"),
        ("b", "fn f() -> crate::X {}"),
        ("c", "use std::fmt;"),
    ];
    let module = |name: &str| name.split_terminator('/').map(String::from).collect();
    let sources = files.map(|(name, code)| (module(name), code.to_owned()));
    let found = on_circles(&imports(&sources.into()));
    assert_eq!(Vec::from_iter(found), ["a/x", "a/y", "b"]);
}
