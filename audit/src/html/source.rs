//! Quotations from the reference crate, whose text is compiled into it.
//!
//! The text is as rustfmt leaves it, so an item ends at the first closing line of its own depth.

use quadorder_reference::{chatelet, kw, thorup};

use super::escape;

/// A predicate's text, and the name and text of everything beside it that it calls.
pub(super) struct Listing {
    pub predicate: &'static str,
    pub helpers: Vec<(&'static str, &'static str)>,
}

/// Each file's text, under its path from the crate's root without `.rs`.
fn files() -> impl Iterator<Item = (String, &'static str)> {
    let sources = [
        ("kw", kw::SOURCE_FILES),
        ("chatelet", chatelet::SOURCE_FILES),
        ("thorup", thorup::SOURCE_FILES),
    ];
    sources.into_iter().flat_map(|(source, files)| {
        files
            .iter()
            .map(move |(file, text)| (format!("{source}/{file}"), *text))
    })
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The name that a line declares, if it begins an item.
fn declared(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let visible = ["pub ", "pub(super) ", "pub(crate) "]
        .iter()
        .find_map(|word| line.strip_prefix(word));
    let (keyword, rest) = visible.unwrap_or(line).split_once(' ')?;
    let name = rest.split(|c| !is_word(c)).next();
    name.filter(|_| ["fn", "const", "struct", "impl"].contains(&keyword))
}

/// The items of this name, with their doc comments. `nested` takes in methods too.
fn items(text: &'static str, name: &str, nested: bool) -> Vec<&'static str> {
    let (mut items, mut start, mut at) = (Vec::new(), 0, 0);
    let mut open: Option<usize> = None;
    for line in text.split_inclusive('\n') {
        at += line.len();
        let (code, depth) = (line.trim(), line.len() - line.trim_start().len());
        if open.is_none() && (nested || depth == 0) && declared(line) == Some(name) {
            open = Some(depth);
        }
        if open == Some(depth) && code.ends_with(['}', ';']) {
            items.push(&text[start..at]);
            open = None;
        }
        if open.is_none() && !code.starts_with("///") {
            start = at;
        }
    }
    items
}

/// The text of the function with this path, such as `kw::reduced::has_reduced_ideal`.
pub(super) fn definition(path: &str) -> Vec<&'static str> {
    locate(path).map_or(Vec::new(), |(_, text, name)| items(text, name, true))
}

fn locate(path: &str) -> Option<(String, &'static str, &str)> {
    let (module, name) = path.rsplit_once("::")?;
    let module = module.replace("::", "/");
    let (file, text) = files().find(|(file, _)| file.trim_end_matches("/mod") == module)?;
    Some((file, text, name))
}

/// The words of the code that may name an item: no comment, string or method.
fn mentions(item: &'static str) -> impl Iterator<Item = &'static str> {
    let code = item
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let code = code.flat_map(|line| line.split('"').step_by(2));
    let paths = code.flat_map(|code| code.split(|c| !is_word(c) && c != '.'));
    let words = paths
        .flat_map(|path| path.split(".."))
        .filter_map(|path| path.split('.').next());
    words.filter(|word| !word.is_empty())
}

/// Whether the file takes this name from a module beside it.
fn imports(text: &str, name: &str) -> bool {
    let uses = text
        .split("use super::")
        .skip(1)
        .filter_map(|rest| rest.split(';').next());
    uses.into_iter()
        .any(|list| list.ends_with('*') || list.split(|c| !is_word(c)).any(|word| word == name))
}

pub(super) fn listing(path: &str) -> Option<Listing> {
    let (file, text, name) = locate(path)?;
    let predicate = *items(text, name, false).first()?;
    let folder = file.rsplit_once('/')?.0;
    // The machinery of Thorup's examples is in the key, and not under each of them.
    let beside =
        files().filter(|(other, _)| other.starts_with(folder) && !other.ends_with("examples/mod"));
    let beside: Vec<_> = beside.map(|(_, text)| text).collect();
    let mut found = vec![("", predicate, text)];
    let mut next = 0;
    while let Some(&(_, item, text)) = found.get(next) {
        next += 1;
        let mut words: Vec<_> = Vec::new();
        for word in mentions(item) {
            if word == name
                || words.contains(&word)
                || found.iter().any(|(known, ..)| *known == word)
            {
                continue;
            }
            words.push(word);
            let others = beside.iter().copied().filter(|_| imports(text, word));
            let homes = [text]
                .into_iter()
                .chain(others)
                .filter(|home| home.contains(word));
            let mut homes = homes.map(|home| (items(home, word, false), home));
            // A variable may share the name of another predicate, which is only quoted if called.
            let is_wanted =
                |quoted: &&str| !quoted.contains("pub fn ") || item.contains(&format!("{word}("));
            if let Some((items, home)) = homes.find(|(items, _)| !items.is_empty()) {
                found.extend(
                    items
                        .into_iter()
                        .filter(is_wanted)
                        .map(|item| (word, item, home)),
                );
            }
        }
    }
    let helpers = found[1..].iter().map(|&(name, item, _)| (name, item));
    Some(Listing {
        predicate,
        helpers: helpers.collect(),
    })
}

/// Code as a block of HTML, with its comments set off.
pub(super) fn quoted(code: &str) -> String {
    let margin = code.len() - code.trim_start_matches(' ').len();
    let line = |line: &str| {
        let line = escape(line.get(margin..).unwrap_or_default());
        match line.trim_start().starts_with("//") {
            true => format!("<i>{line}</i>\n"),
            false => line + "\n",
        }
    };
    format!(
        "<pre class=\"code\">{}</pre>\n",
        code.lines().map(line).collect::<String>()
    )
}
