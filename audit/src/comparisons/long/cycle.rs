//! Long periods against a bare walk, long units by their residues, and long regulators by their
//! exponentials.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use quadorder::equation::Pell;
use quadorder::form::Form;
use quadorder::fraction::Surd;
use quadorder::{Budget, Ideal, Integer, Order, Representation, Table};
use quadorder_reference as reference;

use super::numbers::{prime_flags, read_size};
use super::{DIGITS, ITEMS};
use crate::comparisons::large::certificate::certified;
use crate::comparisons::large::checked;
use crate::comparisons::large::walk::{MODULUS, Walker};
use crate::comparisons::operands::{BOUND, Orders, order, representation};
use crate::comparisons::support::skip_if;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder, Stop};

/// The default limit on steps lets a symmetric period of up to 2·10¹⁰ ideals be counted.
const LONGEST_PERIOD: u64 = 16_000_000_000;
const PLACES: u64 = 100_000;

/// The discriminants among which one with a period of the wanted length is sought.
const CANDIDATES: u64 = 3000;

/// The default limit on a search allows a cycle of so many forms.
const LISTED_FORMS: usize = 3_000_000;

/// The primes that a form of a long cycle represents are listed up to this.
const PRIMES_UP_TO: i64 = 200;

/// A period of at most this many terms is also turned back into its number.
const EVALUATED_TERMS: usize = 100_000;

pub fn comparisons() -> Vec<Comparison> {
    let (counted, listed) = ([1000, 16_000_000, LONGEST_PERIOD], [1000, 160_000, ITEMS]);
    let (digits, places) = ([1000, 500_000, DIGITS], [100, 6000, PLACES]);
    vec![
        Comparison::new("cycle.count", |s| principal(s, 300), count)
            .requires(["counted"])
            .climbs(Ladder::new("principal period", 5, counted, principal))
            .climbs(Ladder::new(
                "other period",
                5,
                [1000, 1 << 20, 1 << 30],
                other,
            ))
            .cases(4),
        Comparison::new("cycle.long", |s| other(s, 300), listed_period)
            .requires(["listed"])
            .climbs(Ladder::new("period", 4, listed, other))
            .cases(4),
        Comparison::new("unit.long", |s| with_unit_of(s, 100), explicit_unit)
            .requires(["written out"])
            .climbs(Ladder::new("digits", 4, digits, with_unit_of))
            .cases(4),
        Comparison::new("regulator.long", |s| searched(s, 40), regulator)
            .requires(["by its exponential"])
            .climbs(Ladder::new("places", 3, places, searched))
            .climbs(Ladder::new("places, with GRH", 8, [100, 0, PLACES], sieved))
            .cases(2),
    ]
}

/// A multiple of 4 whose regulator is a little below this one. The fast crate helps to choose it,
/// which costs no trust, since any D is a fair input.
fn with_regulator(source: &mut Source, wanted: u64) -> BigInt {
    let start = source.exact_bits(2 * u64::from(wanted.ilog2()) + 2);
    let mut best = (0, BigInt::from(8));
    for k in 0..CANDIDATES {
        let d = (&start + k) * 4u8;
        let regulator = Order::new(&d).and_then(|order| order.regulator(0, &Budget::default()));
        let regulator = regulator.ok().and_then(|r| r.to_string().parse().ok());
        if let Some(regulator) = regulator.filter(|&r: &u64| r <= wanted) {
            best = best.max((regulator, d));
        }
        if best.0 >= wanted / 10 * 9 {
            break;
        }
    }
    best.1
}

/// A step covers a distance of 1.19 on average, by Lévy's theorem, so this period is a little
/// shorter than `length`.
fn with_period(source: &mut Source, length: u64) -> BigInt {
    with_regulator(source, length / 100 * 110)
}

fn principal(source: &mut Source, length: u64) -> Input {
    input![with_period(source, length), 1, 0]
}

fn other(source: &mut Source, length: u64) -> Input {
    let d = with_period(source, length);
    input![d.clone()].and(source.pair(&d))
}

fn with_unit_of(source: &mut Source, digits: u64) -> Input {
    input![with_regulator(source, digits / 100 * 230)]
}

fn searched(source: &mut Source, places: u64) -> Input {
    let bits = source.range(12..=56);
    input![discriminant_from(source.exact_bits(bits)), places]
}

fn sieved(source: &mut Source, places: u64) -> Input {
    input![discriminant_from(source.patternless(128)), places]
}

/// Reads D and an ideal, and gives the ideal's reduced pair to a walker and to the fast crate.
fn start(case: &mut Case) -> Checked<(Walker, Representation)> {
    let orders @ (slow, fast): &Orders = &order(case)?;
    skip_if(!slow.is_real())?;
    let (pair, _) = representation(case, orders)?;
    let pair = match pair.reduced_representation()? {
        Some(reduced) => reduced,
        None => pair.lagrange_reduction(BOUND)?.ideal,
    };
    let walker = Walker::at(&pair).ok_or(Stop::Skipped)?;
    Ok((walker, Representation::new(fast, pair.a(), pair.b())?))
}

fn count(case: &mut Case) -> Checked {
    let (walker, fast) = start(case)?;
    let found = fast.cycle_length(&Budget::default())?;
    let length = walker.length(2 * LONGEST_PERIOD).ok_or(Stop::Skipped)?;
    case.class("counted");
    case.same("the length", length, found)
}

/// The period as ideals, as forms with the primes that they represent, and as a continued fraction.
fn listed_period(case: &mut Case) -> Checked {
    let ((walker, fast), budget) = (start(case)?, &Budget::default());
    let length = walker.length(ITEMS).ok_or(Stop::Skipped)? as usize;
    case.class("listed");
    let word = |n: &Integer| i64::try_from(n).ok();
    let pairs = || walker.steps().take(length);
    let expected = pairs().map(|w| (Some(w.a), Some(w.b)));
    let found = fast.cycle(budget)?.map(|r| (word(r.a()), word(r.b())));
    case.holds("the ideals are those of the walk", expected.eq(found))?;

    if length <= LISTED_FORMS {
        // The forms go round the same period backwards, each with the c of its pair for its a.
        let form = Form::new(walker.c, walker.b, -walker.a)?;
        let mut sums = (0, 0);
        for form in form.weak_cycle(budget)?.take(length + 1) {
            sums = (sums.0 + 1, sums.1 + i128::try_from(form?.b())?);
        }
        let expected = (length, pairs().map(|w| i128::from(w.b)).sum::<i128>());
        case.same(
            "the number of forms, and the sum of their b",
            expected,
            sums,
        )?;
    }

    // The values below √D/2 of the form are the a of every second pair, by Lagrange's theorem.
    let (bound, flags) = (
        (walker.b / 2).min(PRIMES_UP_TO),
        prime_flags(PRIMES_UP_TO as usize + 1),
    );
    let values = walker
        .steps()
        .take(2 * length)
        .skip(1)
        .step_by(2)
        .map(|w| w.a);
    let primes = BTreeSet::from_iter(values.filter(|&a| a <= bound && flags[a as usize]));
    let form = Form::new(walker.c, walker.b, -walker.a)?;
    let found = form.represented_primes(&bound.into(), budget)?;
    case.same("the primes", Vec::from_iter(primes), found)?;

    let surd = Surd::new(walker.b, 2 * walker.a, fast.order().discriminant())?;
    let fraction = surd.continued_fraction(budget)?;
    let quotients = pairs().map(|w| Some(w.quotient()));
    let is_same =
        fraction.preperiod().is_empty() && fraction.period().iter().map(word).eq(quotients);
    case.holds("the continued fraction is that of the walk", is_same)?;
    case.holds(
        "the fraction's value is the number",
        length > EVALUATED_TERMS || fraction.value(budget)? == surd,
    )
}

/// The unit, the least solution of Pell's equation, and the distance to the middle of the period.
fn explicit_unit(case: &mut Case) -> Checked {
    let ((slow, fast), budget) = (order(case)?, &Budget::default());
    let d = slow.discriminant();
    skip_if(!slow.is_real() || d % 4 != BigInt::ZERO)?;
    let first = slow.unit_representation().reduced_representation()?;
    let walker = first.as_ref().and_then(Walker::at).ok_or(Stop::Skipped)?;
    let length = walker.length(5 * DIGITS).ok_or(Stop::Skipped)?;
    let residues = |x: &Integer, y: &Integer, z: &Integer| {
        [x, y].map(|n| (BigInt::from(n) * 2u8 / BigInt::from(z) % MODULUS).to_i64())
    };
    let (unit, expected) = (
        fast.fundamental_unit(budget)?,
        walker.unit(length).map(Some),
    );
    case.class("written out");
    let found = residues(unit.x(), unit.y(), unit.z());
    case.same("t and u modulo a prime", expected, found)?;

    let pell = Pell::new(d / 4)?;
    let pell = if length % 2 == 1 {
        pell.negative()
    } else {
        pell
    };
    let found = pell
        .least(budget)?
        .map(|[x, y]| residues(&(x * 2), &y, &2.into()));
    case.same("Pell's solution modulo a prime", Some(expected), found)?;

    let middle = walker.steps().nth(length as usize / 2).unwrap_or(walker);
    let [from, to] = [walker, middle].map(|w| Ideal::new(&fast, w.a, w.b));
    let (from, to) = (&from?, &to?);
    let compact = checked::distance([from, to], budget)?;
    let expected = compact.map(|rho| rho.modulo(&MODULUS.into())).transpose()?;
    let found = from.distance(to, budget)?;
    case.holds("ideals of one period have a distance", found.is_some())?;
    let found = found.map(|rho| residues(rho.x(), rho.y(), rho.z()));
    case.same("the distance modulo a prime", expected, found)
}

/// The regulator alone, as the logarithm of the compact unit, and in a table.
fn regulator(case: &mut Case) -> Checked {
    let (slow, fast): (reference::Order, _) = order(case)?;
    let (places, budget) = (
        read_size(case, "places", PLACES)?,
        &checked::budget_for(&slow),
    );
    skip_if(!slow.is_real())?;
    let verified = certified(&slow, budget)?;
    let found = fast.regulator(places, budget)?.to_string();
    let (whole, fraction) = found.split_once('.').unwrap_or_default();
    case.same("the number of places", places, fraction.len())?;
    let scaled = BigInt::from(format!("{whole}{fraction}").parse::<Integer>()?);
    let eta = verified.unit().ok_or(Stop::Skipped)?;
    let is_right = eta.has_logarithm(&scaled, places as u32)?;
    case.class("by its exponential");
    case.holds("the regulator is log η, cut after its places", is_right)?;
    let logarithm = fast.compact_unit(budget)?.logarithm(places, budget)?;
    case.holds("the unit's logarithm is that", logarithm == found)?;
    let table = Table::new(fast.discriminant(), fast.discriminant()).places(places);
    let row = table.rows(budget).next().transpose()?;
    let entry = row.and_then(|row| Some(row.regulator()?.to_string()));
    case.holds("a table has that", entry == Some(found))
}
