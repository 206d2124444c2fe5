//! From bytes to numbers: the syntax and the limits. Nothing here is believed yet.

use num_bigint::BigInt;
use num_traits::Signed;
use serde::Deserialize;

use super::Rejection::{Malformed, TooLarge};
use super::Verdict;
use super::strict::{Object, Optional};

/// Of the file.
const MOST_BYTES: usize = 1 << 24;
/// Of an integer. No D beyond it can be certified.
const MOST_BITS: u64 = 400;
/// Of an integer in a factor of the unit.
const MOST_UNIT_BITS: u64 = 2000;
/// Of a list.
const MOST_ITEMS: usize = 256;
/// Of the list of primes.
const MOST_PRIMES: usize = 50_000;

/// Read first, since another version may have other keys.
#[derive(Deserialize)]
struct Header {
    version: u64,
}

/// A key that is unknown or repeated could state something that is not checked, and is refused.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: u64,
    discriminant: String,
    #[serde(default)]
    narrow_class_number: Optional<String>,
    #[serde(default)]
    narrow_invariants: Optional<Vec<String>>,
    #[serde(default)]
    ideal: Optional<[String; 2]>,
    #[serde(default)]
    log: Optional<Vec<String>>,
    #[serde(default)]
    distance: Optional<String>,
    class_number: String,
    invariants: Vec<String>,
    generators: Vec<[String; 2]>,
    proof: String,
    #[serde(default)]
    regulator: Optional<String>,
    #[serde(default)]
    norm: Optional<i64>,
    #[serde(default)]
    unit: Optional<Vec<[String; 3]>>,
    #[serde(default)]
    power_distances: Optional<Vec<String>>,
    primes: Vec<Object<Entry>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    ideal: [String; 2],
    exponents: Vec<String>,
    #[serde(default)]
    distance: Optional<String>,
}

pub(super) struct Claims {
    pub version: u8,
    pub discriminant: BigInt,
    pub class_number: BigInt,
    pub invariants: Vec<BigInt>,
    pub generators: Vec<[BigInt; 2]>,
    pub assumes_grh: bool,
    /// There just when D > 0.
    pub real: Option<RealClaims>,
    pub primes: Vec<Prime>,
    /// The narrow class number and invariants, from format 2 on.
    pub narrow: Option<(BigInt, Vec<BigInt>)>,
    /// The ideal whose class is stated.
    pub class: Option<Prime>,
}

pub(super) struct RealClaims {
    pub regulator: String,
    pub norm: i64,
    pub unit: Vec<[BigInt; 3]>,
    pub distances: Vec<BigInt>,
}

/// An ideal with its exponents on the generators.
pub(super) struct Prime {
    pub ideal: [BigInt; 2],
    pub exponents: Vec<BigInt>,
    /// 0 if D < 0.
    pub distance: BigInt,
}

impl Claims {
    pub fn read(bytes: &[u8]) -> Verdict<Self> {
        at_most(bytes.len(), MOST_BYTES, "the file", "bytes")?;
        let (text, syntax) = (decode(bytes)?, |e: serde_json::Error| {
            Malformed(e.to_string())
        });
        let Object(Header { version }) = serde_json::from_str(&text).map_err(syntax)?;
        if !(1..=2).contains(&version) {
            return Err(Malformed(format!(
                "version: {version} is not known, only 1 and 2"
            )));
        }
        let Object::<File>(file) = serde_json::from_str(&text).map_err(syntax)?;
        if !["grh", "unconditional"].contains(&&*file.proof) {
            return Err(Malformed(
                r#"proof: expected "grh" or "unconditional""#.into(),
            ));
        }
        let discriminant = integer(&file.discriminant, "discriminant")?;
        let is_real = discriminant.is_positive();
        let if_real = (is_real, "for D > 0");
        let regulator = just_if(if_real, &file.regulator, "regulator")?;
        let norm = just_if(if_real, &file.norm, "norm")?;
        let unit = just_if(if_real, &file.unit, "unit")?;
        let distances = just_if(if_real, &file.power_distances, "power_distances")?;
        let real = match (regulator, norm, unit, distances) {
            (Some(regulator), Some(&norm), Some(unit), Some(distances)) => Some(RealClaims {
                regulator: decimal(regulator, "regulator")?,
                norm,
                unit: list(unit, MOST_ITEMS, "unit", |factor, place| {
                    array(factor, MOST_UNIT_BITS, place)
                })?,
                distances: integers(distances, "power_distances")?,
            }),
            _ => None,
        };
        let pair = |pair: &_, place: &str| array(pair, MOST_BITS, place);
        let prime = |Object(entry): &Object<Entry>, place: &str| {
            let at = |key| format!("{place}.{key}");
            let distance = just_if(if_real, &entry.distance, &at("distance"))?;
            Ok(Prime {
                ideal: pair(&entry.ideal, &at("ideal"))?,
                exponents: integers(&entry.exponents, &at("exponents"))?,
                distance: integer(distance.map_or("0", |text| text), &at("distance"))?,
            })
        };
        let is_second = (version == 2, "in format 2");
        let narrow_number = just_if(is_second, &file.narrow_class_number, "narrow_class_number")?;
        let narrow = match narrow_number.zip(just_if(
            is_second,
            &file.narrow_invariants,
            "narrow_invariants",
        )?) {
            Some((number, invariants)) => Some((
                integer(number, "narrow_class_number")?,
                integers(invariants, "narrow_invariants")?,
            )),
            None => None,
        };
        let has_ideal = version == 2 && !matches!(file.ideal, Optional::Absent);
        let ideal = just_if((has_ideal, "in format 2"), &file.ideal, "ideal")?;
        let log = just_if((has_ideal, "with an ideal"), &file.log, "log")?;
        let distance = just_if(
            (has_ideal && is_real, "with an ideal for D > 0"),
            &file.distance,
            "distance",
        )?;
        let class = match ideal.zip(log) {
            Some((ideal, log)) => Some(Prime {
                ideal: pair(ideal, "ideal")?,
                exponents: integers(log, "log")?,
                distance: integer(distance.map_or("0", |text| text), "distance")?,
            }),
            None => None,
        };
        Ok(Self {
            version: version as u8,
            narrow,
            class,
            discriminant,
            class_number: integer(&file.class_number, "class_number")?,
            invariants: integers(&file.invariants, "invariants")?,
            generators: list(&file.generators, MOST_ITEMS, "generators", pair)?,
            assumes_grh: file.proof == "grh",
            real,
            primes: list(&file.primes, MOST_PRIMES, "primes", prime)?,
        })
    }
}

fn decode(bytes: &[u8]) -> Verdict<String> {
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = rest.as_chunks();
        let units: Vec<_> = pairs.iter().copied().map(unit).collect();
        let text = String::from_utf16(&units).ok().filter(|_| odd.is_empty());
        text.ok_or_else(|| Malformed("invalid UTF-16 after its byte-order mark".into()))
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            String::from_utf8(rest.into()).map_err(|error| Malformed(error.to_string()))
        }
    }
}

fn at_most(count: usize, most: usize, place: &str, what: &str) -> Verdict {
    let excess = || TooLarge(format!("{place} has more than {most} {what}"));
    (count <= most).then_some(()).ok_or_else(excess)
}

/// A key that must be there if the condition holds, and otherwise must not.
fn just_if<'a, T>(
    (is_due, when): (bool, &str),
    value: &'a Optional<T>,
    place: &str,
) -> Verdict<Option<&'a T>> {
    match (is_due, value) {
        (_, Optional::Null) => Err(Malformed(format!("{place}: null is no value of any key"))),
        (true, Optional::Absent) => Err(Malformed(format!("{place}: missing, and needed {when}"))),
        (true, Optional::Given(value)) => Ok(Some(value)),
        (false, Optional::Absent) => Ok(None),
        (false, Optional::Given(_)) => Err(Malformed(format!("{place}: allowed only {when}"))),
    }
}

fn list<S, T>(
    items: &[S],
    most: usize,
    place: &str,
    read: impl Fn(&S, &str) -> Verdict<T>,
) -> Verdict<Vec<T>> {
    at_most(items.len(), most, place, "items")?;
    let read = |(i, item)| read(item, &format!("{place}[{i}]"));
    items.iter().enumerate().map(read).collect()
}

fn array<const N: usize>(texts: &[String; N], bits: u64, place: &str) -> Verdict<[BigInt; N]> {
    let all = list(texts, N, place, |text, place| sized(text, bits, place))?;
    Ok(std::array::from_fn(|i| all[i].clone()))
}

fn integers(texts: &[String], place: &str) -> Verdict<Vec<BigInt>> {
    list(texts, MOST_ITEMS, place, |text, place| integer(text, place))
}

fn integer(text: &str, place: &str) -> Verdict<BigInt> {
    sized(text, MOST_BITS, place)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text is the one spelling of a number ≥ 0.
fn is_natural(text: &str) -> bool {
    is_digits(text) && (text == "0" || !text.starts_with('0'))
}

fn sized(text: &str, bits: u64, place: &str) -> Verdict<BigInt> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if !is_natural(digits) || text == "-0" {
        let expected = "expected an integer, with no plus sign, leading zero or -0";
        return Err(Malformed(format!("{place}: {expected}")));
    }
    // Converting takes quadratic time, so what is plainly too long is refused first.
    at_most(digits.len(), bits as usize, place, "bits")?;
    let n: BigInt = text.parse().expect("these are digits");
    at_most(n.bits() as usize, bits as usize, place, "bits")?;
    Ok(n)
}

fn decimal(text: &str, place: &str) -> Verdict<String> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, places) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    if !is_natural(whole) || !is_digits(places) {
        return Err(Malformed(format!("{place}: expected a decimal number")));
    }
    at_most(text.len(), MOST_BITS as usize, place, "digits")?;
    Ok(text.into())
}
