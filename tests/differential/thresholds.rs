//! The deep audit has an input on both sides of each size at which the fast crate changes its way.
//!
//! A threshold is a constant of `plan/thresholds.rs`, or any constant or number from 10 on that a
//! length is compared with elsewhere. The sources are read line by line, and no input is tried.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use quadorder::{Budget, Order};
use quadorder_audit::DEFAULT_SEED;

use crate::comparison;

/// The size of an input in the unit of a threshold, or `None` if the threshold does not concern it.
type Measure = fn(&[BigInt]) -> Option<u64>;

/// Comparisons, each with a measure of its inputs and the thresholds that are in that measure. A
/// threshold outside `plan/thresholds.rs` is named with its file.
const TRIED: &[(&str, Measure, &[&str])] = &[
    (
        "class.large",
        real_bits,
        &[
            "LENSTRA_FROM_BITS",
            "BRIEF_SEARCH_FROM_BITS",
            "DISTANCE_SIEVED_FROM_BITS",
            "GROUP_SIEVED_FROM_BITS",
            "UNIT_SIEVED_FROM_BITS",
            "SEARCHED_UP_TO_BITS",
            "infrastructure: WORD_DISCRIMINANT_BITS",
        ],
    ),
    (
        "class.large",
        imaginary_bits,
        &[
            "PROVEN_CONDUCTOR_FROM_BITS",
            "genus: 64",
            "CONDUCTOR_FROM_BITS",
            "GROUP_SIEVED_FROM_BITS",
            "class_group: WORD_DISCRIMINANT_BITS",
            "SEARCHED_UP_TO_BITS",
        ],
    ),
    (
        "class.large",
        |n| Some(real_bits(n)? / 2),
        &["size: MOST_ROUGH_SQUARINGS", "lanes: TERM_BITS"],
    ),
    (
        "class.large",
        |n| n.get(4).map(BigInt::bits),
        &["LEAST_CONDUCTOR_BITS"],
    ),
    // A search takes about D^(1/5) steps of each kind, and up to D^(1/4) with the class group.
    (
        "class.large",
        |n| real_root(n, 5),
        &[
            "INTERLEAVED_GIANT_STEPS",
            "table: FEWEST_STEPS",
            "INTERLEAVED_BABY_STEPS",
        ],
    ),
    ("class.large", |n| real_root(n, 5), &["mod: CLOSE_STEPS"]),
    ("class.large", |n| real_root(n, 4), &["BRIEF_SEARCH_STEPS"]),
    (
        "class.large",
        |n| Some(sieve_steps(n[0].bits()) / 32),
        &["USUAL_LOOK_STEPS"],
    ),
    // Each of the five small primes of these conductors doubles the cost of the sieve.
    (
        "class.certified",
        |n| Some(sieve_steps(n[0].bits() + 2 * n[1].bits()) << 5),
        &["LOGARITHMS_FROM_SIEVE_STEPS"],
    ),
    ("table.large", magnitude, &["UNCONDITIONAL_UP_TO"]),
    ("table.large", magnitude, &["segment: 1 << 40"]),
    ("unit.long", period, &["FIRST_BABY_STEPS"]),
    ("unit.long", period, &["WALKED_STEPS"]),
    ("cycle.count", period, &["period: FORECAST_AFTER"]),
    (
        "cycle.long",
        |n| Some(period(n)? / 2 * (n[0].bits() / 2 + 32)),
        &["HELD_CYCLE_BITS"],
    ),
    ("regulator", |n| n[1].to_u64(), &["regulator: SHARP_PLACES"]),
    (
        "integer.ring",
        longest,
        &["euclid: 64", "mod: 128", "convert: 400"],
    ),
    ("integer.division", longest, &["division: INLINE_BITS"]),
    ("integer.residues", magnitude, &["backend: 1 << 16"]),
    ("arith.is_prime", longest, &["ring: 64", "word: 127"]),
    ("arith.factor", product_bits, &["factor: 64"]),
    (
        "arith.factor",
        |n| Some(sieve_steps(product_bits(n)?) / 5),
        &["MOST_CURVE_STEPS"],
    ),
    (
        "arith.long_modulus",
        |n| Some(n[0].bits() * n[1].to_u64()?),
        &["factor: TRIAL_BOUND"],
    ),
    // A product modulo n costs about a third of the square of its words.
    (
        "arith.long_prime",
        |n| magnitude(n).map(|q| q * (q / 64).pow(2) / 3),
        &["prime: 1 << 24"],
    ),
    // A matrix between two forms has about half the bits by which they exceed reduced ones.
    (
        "form.equivalence",
        |n| Some(longest(n)?.saturating_sub(discriminant(n).bits() / 2) / 2),
        &["NEARBY_BITS"],
    ),
    // The logarithm of a solution goes up to that of the unit, which is above that of √D.
    (
        "solve.classes",
        |n| Some(hyperbola_bits(n)? / 3),
        &["classes: 200"],
    ),
    // The centre's denominator is about D.
    (
        "solve.planted",
        hyperbola_bits,
        &["hyperbola: 40", "hyperbola: 80"],
    ),
    (
        "solve.planted",
        |n| Some(ellipse(n)?.0),
        &["SCANNED_FROM_BITS"],
    ),
    (
        "solve.planted",
        |n| ellipse(n).filter(|e| e.0 > 100).map(|e| e.1),
        &["MOST_SCAN_STEPS"],
    ),
    ("solve.far", longest, &["hyperbola: MOST_WALKED_BITS"]),
];

/// What looks like a threshold, and why no input need lie on both sides of it.
const EXEMPT: &[(&str, &[&str])] = &[
    (
        "the far side is beyond the default limits",
        &[
            "settings: MOST_BITS",
            "convert: MOST_BITS",
            "mod: 44",
            "census: 64",
            "prime: 32",
            "tags: NONE",
        ],
    ),
    (
        "it counts something inside a method, and is no size of an input",
        &[
            "SIEVE_SHARE",
            "word: 64",
            "bound: 3 << MOST_SHARPENINGS",
            "pipeline: AHEAD",
        ],
    ),
];

/// The one constant whose definition is no plain number.
const WORD_DISCRIMINANT_BITS: u64 = 122;

fn real_bits(input: &[BigInt]) -> Option<u64> {
    input[0].is_positive().then(|| input[0].bits())
}

fn real_root(input: &[BigInt], degree: u32) -> Option<u64> {
    real_bits(input).and_then(|_| input[0].nth_root(degree).to_u64())
}

fn imaginary_bits(input: &[BigInt]) -> Option<u64> {
    input[0].is_negative().then(|| input[0].bits())
}

fn magnitude(input: &[BigInt]) -> Option<u64> {
    input[0].abs().to_u64()
}

fn longest(input: &[BigInt]) -> Option<u64> {
    input.iter().map(BigInt::bits).max()
}

fn product_bits(input: &[BigInt]) -> Option<u64> {
    Some(input.iter().product::<BigInt>().bits())
}

/// The sieve takes the default 10¹⁰ steps at about 242 bits, and half as many for each 8 bits less.
fn sieve_steps(bits: u64) -> u64 {
    10_000_000_000 >> (242_u64.saturating_sub(bits) / 8)
}

/// From the regulator, since a step covers a distance of 1.19 on average.
fn period(input: &[BigInt]) -> Option<u64> {
    let regulator = Order::new(&input[0]).ok()?.regulator(0, &Budget::default());
    Some(regulator.ok()?.to_string().parse::<u64>().ok()? * 100 / 119)
}

fn discriminant(input: &[BigInt]) -> BigInt {
    &input[1] * &input[1] - &input[0] * &input[2] * 4
}

fn hyperbola_bits(input: &[BigInt]) -> Option<u64> {
    real_bits(&[discriminant(input)])
}

/// For five coefficients and a point: about the bits of k, and the steps of a scan of the rows.
fn ellipse(input: &[BigInt]) -> Option<(u64, u64)> {
    imaginary_bits(&[discriminant(input)])?;
    let point = longest(&input[5..])?;
    Some((input[0].bits() + 2 * point, 1000 << point.min(50)))
}

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|e| files(&e.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// The name and the defining expression of each constant.
fn constants(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| {
        let (name, rest) = line.split_once("const ")?.1.split_once(": ")?;
        Some((name, rest.split_once(" = ")?.1.trim_end_matches(';')))
    })
}

/// The constants and numbers that a line compares a length with.
fn bounds(line: &str) -> Vec<String> {
    let lengths = [
        "bits",
        "bit_length",
        "len()",
        "length",
        "places",
        "steps",
        "size",
        "digits",
    ];
    let term = |word: &str| {
        let path = word
            .split(|c: char| !c.is_alphanumeric() && !"_:".contains(c))
            .next();
        path.and_then(|path| path.rsplit(':').next())
            .unwrap_or_default()
            .to_owned()
    };
    let words = Vec::from_iter(line.split_whitespace().chain(["", ""]));
    let is_test = line.trim_start().starts_with("//") || line.contains("assert");
    let comparisons = words.windows(5).filter(|w| {
        let left = w[0].replace("usize", "");
        let is_length = lengths.iter().any(|length| left.contains(length));
        !is_test && is_length && ["<", ">", "<=", ">="].contains(&w[1])
    });
    let bounds = comparisons.map(|w| match w[3] {
        "<<" => format!("{} << {}", term(w[2]), term(w[4])),
        _ => term(w[2]),
    });
    let is_fixed = |bound: &String| bound.len() > 1 && !bound.contains(char::is_lowercase);
    bounds.filter(is_fixed).collect()
}

fn value(expression: &str) -> Option<u64> {
    match expression.split_once(" << ") {
        Some((base, shift)) => Some(value(base)? << value(shift)?),
        None if expression == "word_discriminant_bits(64)" => Some(WORD_DISCRIMINANT_BITS),
        None => expression.replace('_', "").parse().ok(),
    }
}

/// Every threshold of the fast crate, with its value where that is a plain number.
fn thresholds() -> BTreeMap<String, Option<u64>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fast/src");
    let read = |path: &Path| {
        let text = fs::read_to_string(path).unwrap();
        text.split("#[cfg(test)]\nmod").next().unwrap().to_owned()
    };
    let (planned, paths) = (read(&root.join("plan/thresholds.rs")), files(&root));
    let everything: String = paths.iter().map(|path| read(path)).collect();
    let planned = constants(&planned).map(|(name, number)| (name.to_owned(), value(number)));
    let mut found = BTreeMap::from_iter(planned);
    for path in &paths {
        let (text, stem) = (read(path), path.file_stem().unwrap().display());
        for bound in text.lines().flat_map(bounds) {
            let mut definitions = constants(&text).chain(constants(&everything));
            let definition = definitions.find(|(name, _)| *name == bound);
            if !found.contains_key(&bound) {
                let number = value(definition.map_or(&bound, |(_, expression)| expression));
                found.insert(format!("{stem}: {bound}"), number);
            }
        }
    }
    found
}

#[test]
fn every_threshold_is_listed() {
    let tried = TRIED.iter().flat_map(|(.., names)| *names);
    let listed = Vec::from_iter(
        tried
            .chain(EXEMPT.iter().flat_map(|(_, names)| *names))
            .copied(),
    );
    let found = thresholds();
    let new = Vec::from_iter(found.keys().filter(|name| !listed.contains(&name.as_str())));
    assert!(new.is_empty(), "list these in TRIED or EXEMPT: {new:?}");
    let gone = Vec::from_iter(listed.iter().filter(|name| !found.contains_key(**name)));
    assert!(gone.is_empty(), "listed, but no longer in fast: {gone:?}");
}

/// Thresholds in one measure cut its range into bands, and each band must have an input. An input
/// at a threshold counts for neither side, so it does not matter which side it belongs to.
#[test]
fn the_deep_audit_has_an_input_on_both_sides_of_each_threshold() {
    let (found, mut drawn, mut empty) = (thresholds(), BTreeMap::new(), Vec::new());
    for (operation, measure, names) in TRIED {
        let inputs: &Vec<_> = drawn.entry(operation).or_insert_with(|| {
            let comparison = comparison(operation);
            let planned = comparison.inputs(DEFAULT_SEED).map(|(input, _)| input);
            let planned = planned.take(comparison.planned(None) as usize);
            planned
                .chain(comparison.sized_inputs(DEFAULT_SEED, true))
                .collect()
        });
        let sizes = Vec::from_iter(inputs.iter().filter_map(|input| measure(&input.0)));
        let cuts = names
            .iter()
            .map(|&name| (Some(found[name].expect("a number")), name));
        let mut cuts =
            Vec::from_iter(cuts.chain([(None, "the start"), (Some(u64::MAX), "the end")]));
        cuts.sort_unstable();
        for [(low, from), (high, to)] in cuts.windows(2).map(|band| [band[0], band[1]]) {
            if !sizes
                .iter()
                .any(|&size| low < Some(size) && Some(size) < high)
            {
                empty.push(format!("{operation} has no input between {from} and {to}"));
            }
        }
    }
    assert!(empty.is_empty(), "{empty:#?}");
}

#[test]
fn the_scan_finds_what_a_length_is_compared_with() {
    let line = "if n.bits() > 80 || list.len() >= limits::MOST && size < 1 << 40 {";
    assert_eq!(bounds(line), ["80", "MOST", "1 << 40"]);
    assert!(bounds("if n.bits() > m.bits() || list.len() < 2 || p > 80 {").is_empty());
    assert_eq!(["1 << 13", "1_600"].map(value), [Some(8192), Some(1600)]);
}
