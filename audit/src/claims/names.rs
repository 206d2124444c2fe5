//! The titles of the claims, and the names by which people ask for them.

/// A word of an id, as a title spells it, and what else it may be called.
type Word = (&'static str, &'static str, &'static [&'static str]);

const KINDS: [Word; 7] = [
    ("def", "Definition", &["defn"]),
    ("prop", "Proposition", &[]),
    ("lemma", "Lemma", &["lem"]),
    ("cor", "Corollary", &[]),
    ("thm", "Theorem", &["th"]),
    ("example", "Example", &["ex"]),
    ("eq", "Equation", &["eqn", "formula"]),
];

const WORKS: [Word; 3] = [
    ("chatelet", "Châtelet", &[]),
    ("kvadr", "KVADR", &[]),
    ("brk", "BRK", &[]),
];

const PARTS: [&str; 4] = ["i", "ii", "iii", "iv"];

/// The statements whose parts Thorup numbers (1), (2), ….
const ARABIC_PARTS: [&str; 4] = [
    "thorup.kvadr.6.2.",
    "thorup.brk.1.4.",
    "thorup.brk.2.18.",
    "thorup.brk.3.9.",
];

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

/// The runs of letters and the runs of digits.
fn split(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.to_lowercase().chars().collect();
    let kind = |c: &char| (c.is_ascii_digit(), c.is_alphabetic());
    let runs = characters.chunk_by(|a, b| kind(a) == kind(b));
    runs.filter(|run| kind(&run[0]) != (false, false))
        .map(|run| run.iter().collect())
        .collect()
}

/// The statement's name in its source, such as `Proposition 12 (ii)` for `kw.prop12.ii`.
pub(super) fn title(id: &str) -> String {
    if id == "kw.remark" {
        return "Remark after Proposition 5".to_owned();
    }
    let words = split(id);
    let words = match &words[..] {
        [source, rest @ ..] if source == "kw" || source == "thorup" => rest,
        all => all,
    };
    let kind = words
        .first()
        .and_then(|first| KINDS.iter().chain(&WORKS).find(|(word, ..)| word == first));
    let Some((kind, name, _)) = kind else {
        return id.to_owned();
    };
    let (number, suffixes) =
        words[1..].split_at(words[1..].iter().take_while(|w| is_number(w)).count());
    let mut title = match (*kind, number.join(".")) {
        ("eq", number) => format!("{name} ({number})"),
        ("chatelet", number) => format!("{name} §{number}"),
        (_, number) => format!("{name} {number}"),
    };
    let arabic = ARABIC_PARTS.iter().any(|stem| id.starts_with(stem));
    for suffix in suffixes {
        title += &match PARTS.iter().position(|part| part == suffix) {
            Some(part) if arabic => format!(" ({})", part + 1),
            Some(_) => format!(" ({suffix})"),
            None if is_number(suffix) => format!(" {suffix}"),
            None => format!(", {suffix}"),
        };
    }
    title
}

/// The words of an id, from a name as people write it.
fn words_of_name(name: &str) -> Vec<String> {
    let mut name = name.to_owned();
    for (number, part) in (1..).zip(PARTS) {
        name = name.replace(&format!("({number})"), &format!(" {part} "));
    }
    let canonical = |word: String| {
        let known = KINDS.iter().chain(&WORKS).find(|(_, title, others)| {
            title.to_lowercase() == word || others.contains(&word.as_str())
        });
        match (known, word.as_str()) {
            (Some((canonical, ..)), _) => Some((*canonical).to_owned()),
            (_, "kaplan" | "williams") => Some("kw".to_owned()),
            (_, "and" | "section" | "part") => None,
            _ => Some(word),
        }
    };
    let mut words: Vec<_> = split(&name).into_iter().filter_map(canonical).collect();
    words.dedup_by(|a, b| a == b && a == "kw");
    // The paper calls an equation by its number alone.
    if words.first().is_some_and(|first| is_number(first)) {
        words.insert(0, "eq".to_owned());
    }
    words
}

/// Whether a name such as `prop 7` or `KVADR 4.9` asks for the claim with this id.
pub(super) fn is_named(id: &str, name: &str) -> bool {
    let (mut asked, words) = (words_of_name(name), split(id));
    // An equation of Thorup's, such as BRK (2.8.5), belongs to the statement that it stands in.
    if let [.., part, _, _, _] = &asked[..]
        && ["kvadr", "brk"].contains(&part.as_str())
        && asked[asked.len() - 3..].iter().all(|word| is_number(word))
    {
        asked.pop();
    }
    let is_kind = |word: &String| KINDS.iter().any(|(kind, ..)| kind == word);
    let unfinished = asked.last().is_none_or(is_kind) && !asked.iter().any(|word| is_number(word));
    let broken_id = name.ends_with('.') && !name.contains(' ');
    let matches = words.starts_with(&asked)
        || (words[0] != "chatelet" && words[1..].starts_with(&asked))
        || asked == words_of_name(&title(id));
    matches && !unfinished && !broken_id
}
