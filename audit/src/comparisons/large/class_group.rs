//! Class groups of every size, with the regulators and the logarithms that go with them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use quadorder::tuning::Method;
use quadorder::{Ideal, Limit, Proof};
use quadorder_reference::check::{Product, counted_bound};
use quadorder_reference::integers::divides;

use super::checked::{self, Answer, budget, primes_of, same_regulator};
use super::{size, suborder, table, to_fast, unless_dear};
use crate::comparisons::operands::*;
use crate::generators::{ROUND, Source, TOP_BITS, discriminant_from};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder, Stop};

const PROOF: [&str; 2] = ["rests on GRH", "unconditional"];

/// Where the bands of sizes begin, in bits.
const BANDS: [u64; 8] = [24, 40, 64, 80, 100, 118, Source::UNCONDITIONAL_BITS, 132];

/// The default limit on steps admits no proof without GRH for a longer D.
const PROVEN_BITS: u64 = 69;

const SIEVED_DISTANCE: &str = "beyond 2^122, a distance on a long period";

const ODD_PRIMES: [u8; 3] = [3, 5, 7];

/// Classes that are counted above 2^100 only.
const NARROW: [&str; 3] = [
    "above 2^100, the narrow group is the same",
    "above 2^100, the narrow group has a further factor",
    "above 2^100, the narrow group has a doubled factor",
];

fn band(sign: &str, bits: u64) -> String {
    format!("{sign} from 2^{bits}")
}

fn rank(sign: &str, p: u8) -> String {
    format!("{sign}, rank 2 or more at {p}")
}

pub fn comparisons() -> Vec<Comparison> {
    // The plan has the sizes of the default audit.
    let near = |name, draw| Ladder::linear(name, 2, [20, 0, Source::UNCONDITIONAL_BITS], draw);
    let far = |name, draw| Ladder::linear(name, 9, [123, 0, TOP_BITS], draw);
    vec![
        Comparison::new("class.large", with_ideal, class_group)
            .covers("Order::certificate")
            .requires([SIGN_OF_D, RESIDUE, PROOF].concat())
            .requires(edges("D", &[60]))
            .requires(
                SIGN_OF_D
                    .map(|sign| BANDS.map(|bits| band(sign, bits)))
                    .concat(),
            )
            .requires(
                SIGN_OF_D
                    .map(|sign| ODD_PRIMES.map(|p| rank(sign, p)))
                    .concat(),
            )
            .requires(NARROW)
            .requires([SIEVED_DISTANCE])
            .requires(["above 2^100, a long period", "rank above 2", "genus theory"])
            .requires([
                "a known class number",
                "proven too",
                "proven above 2^60",
                "forced: Interleaved",
                "forced: Portable",
                "settled by the reference's count",
            ])
            // The ends of i64, where b² − D is the first thing to overflow.
            .pin(input![-i64::MAX, 2, 1, u64::MAX])
            .pin(input![i64::MAX - 2, 1, 1, u64::MAX])
            .climbs(near("bits of D > 0", |s, bits| general(s, bits, 1)))
            .climbs(near("bits of D < 0", |s, bits| general(s, bits, -1)))
            .climbs(far("bits of a sieved D > 0", |s, bits| general(s, bits, 1)))
            .climbs(far("bits of a sieved D < 0", |s, bits| {
                general(s, bits, -1)
            }))
            .planned_by(planned, ROUND),
    ]
}

fn with_ideal(source: &mut Source) -> Input {
    // Small prime factors raise the 2-rank, and square ones give a conductor.
    let cofactor = source.pick(&[1, 1, 420, 9 * 49]);
    let d = discriminant_from(size(source) / cofactor * source.sign()) * cofactor;
    let d = discriminant_from(d);
    let pair = source.any_pair(&d);
    input![d].and(pair).and([source.exact_bits(64)])
}

/// A D of no special form, with logarithms where they are within the limits.
fn general(source: &mut Source, bits: u64, sign: i64) -> Input {
    let d = discriminant_from(source.patternless(bits) * sign);
    let is_dear = sign > 0 && (97..=Source::UNCONDITIONAL_BITS).contains(&bits);
    let dice = source.exact_bits(if is_dear { 0 } else { bits.max(64) });
    input![d.clone()].and(source.any_pair(&d)).and([dice])
}

fn planned(source: &mut Source, place: u64) -> Input {
    let [d, f] = source.planned(place);
    let pair = source.any_pair(&d);
    // Without GRH each distance on a long period costs as much as R, so one such input has them.
    let is_long = (81..=Source::UNCONDITIONAL_BITS).contains(&d.bits());
    let is_dear = d.is_positive() && is_long && f.is_zero() && place % ROUND != 3;
    // Of the many large suborders, every other one has them.
    let is_repeated = !f.is_zero() && d.bits() > 100 && place % 2 == 1;
    let dice = if is_dear || is_repeated {
        BigInt::ZERO
    } else {
        source.exact_bits(d.bits().max(64))
    };
    input![d].and(pair).and([dice, f])
}

/// With exponents 0 there are no logarithms. An f other than 0 says that D/f² is small.
fn class_group(case: &mut Case) -> Checked {
    let orders @ (slow, _) = &order(case)?;
    let (pair, ideal) = ideal(case, orders, ["a", "b"])?;
    let [dice, f] = case.integers(["exponents", "f"]).map(|n| n.abs());
    let bits = slow.discriminant().bits();
    if !pair.is_primitive() {
        return Err(Stop::Skipped);
    }
    let answer = Answer::new(slow)?;
    if let Some(eta) = answer.verified.unit() {
        unit(case, &answer, eta)?;
    }
    case.same("the group", answer.structure(), &answer.proposed)?;
    classify(case, &answer);
    if let Ok(primes) = primes_of(slow.discriminant()) {
        answer.group.require_genera(&primes)?;
        case.class("genus theory");
    }
    if !f.is_zero() {
        let known = suborder::class_number(&suborder::order_above(slow, &f)?, &f)?;
        case.same("h of the suborder", known, answer.proposed.class_number())?;
        case.class("a known class number");
    }
    if !dice.is_zero() {
        logarithms(case, &answer, &ideal, dice)?;
        let is_sieved = bits > Source::UNCONDITIONAL_BITS;
        case.class_if(is_sieved && has_long_period(&answer), SIEVED_DISTANCE);
    }
    // A large row is sieved anew, so only those at the end of words are tried.
    if bits <= 72 || !f.is_zero() && (120..=Source::UNCONDITIONAL_BITS).contains(&bits) {
        table::same_row(case, &answer, false)?;
    }
    if bits > PROVEN_BITS {
        return Ok(());
    }
    let forced = [Method::Interleaved, Method::Portable].map(Some);
    case.each_at_one_width(&forced, |case, budget| {
        case.same(
            "the group",
            answer.structure(),
            &answer.proposed.order().class_group(budget)?,
        )
    })?;
    proven(case, &answer)
}

/// The unit, the regulator and the residues that the fast crate gives.
fn unit(case: &Case, answer: &Answer, eta: &Product) -> Checked {
    let (fast, budget) = (answer.proposed.order(), &answer.budget);
    let compact = checked::unit(&answer.verified, budget)?;
    let regulator = unless_dear(fast, fast.regulator(15, budget))?;
    same_regulator(case, (eta, 15), &regulator)?;
    let m = BigInt::from(720_720 * 1_000_000_007_i64);
    let [x, y, z] = compact.modulo(&(&m).into())?.each_ref().map(BigInt::from);
    let residues = [x, y].map(|n| n * 2 / &z % &m);
    case.same("t and u modulo M", eta.modulo(&m)?, residues)
}

fn has_long_period(answer: &Answer) -> bool {
    let ([volume, _], h) = (answer.verified.volume(), answer.verified.class_number());
    (volume / h).to_integer().bits() > 32
}

fn classify(case: &mut Case, answer: &Answer) {
    let (d, invariants) = (answer.order.discriminant(), answer.group.invariants());
    let sign = SIGN_OF_D[usize::from(d.is_negative())];
    if let Some(&bits) = BANDS.iter().filter(|&&bits| bits < d.bits()).max() {
        case.class(band(sign, bits));
    }
    for p in ODD_PRIMES {
        let has_rank = invariants.get(1).is_some_and(|n| divides(&p.into(), n));
        case.class_if(has_rank, &rank(sign, p));
    }
    case.class_if(invariants.len() > 2, "rank above 2");
    case.either(answer.proposed.proof() == Proof::Grh, PROOF);
    if d.is_positive() && d.bits() > 100 {
        let narrow = answer.group.narrow_invariants();
        let evens = |list: &[BigInt]| list.iter().filter(|n| n.is_even()).count();
        let is_doubled = narrow != invariants && evens(&narrow) == evens(&invariants);
        case.class(NARROW[usize::from(narrow != invariants) + usize::from(is_doubled)]);
        case.class_if(has_long_period(answer), "above 2^100, a long period");
    }
}

/// The logarithm of the ideal, and that of a product with exponents taken from the dice.
fn logarithms(case: &Case, answer: &Answer, ideal: &Ideal, mut dice: BigInt) -> Checked {
    let (order, invariants, log) = (ideal.order(), answer.group.invariants(), answer.log(ideal)?);
    let orders_of_parts = invariants.iter().zip(&log).map(|(n, e)| n / n.gcd(e));
    let expected = orders_of_parts.fold(BigInt::one(), |lcm, n| lcm.lcm(&n));
    let found = unless_dear(order, answer.proposed.class_order(ideal, &answer.budget))?;
    case.same("the order of the class", expected, found)?;
    let mut exponents = Vec::new();
    for n in &invariants {
        exponents.push(&dice % n);
        dice /= n;
    }
    let product = to_fast(order, &answer.group.class(&exponents).ideal())?;
    let found = unless_dear(order, answer.proposed.log(&product, &answer.budget))?;
    case.same("the logarithm of a product", exponents, found)
}

/// The group that is said to need no hypothesis, beside the reference's own count of ideals.
fn proven(case: &mut Case, answer: &Answer) -> Checked {
    case.class("proven too");
    let ample = budget().with_limit(Limit::Steps, 1 << 34);
    let group = answer.proposed.order().proven_class_group(&ample)?;
    case.same("the proven group", answer.structure(), &group)?;
    case.holds(
        "a proven group says so",
        group.proof() == Proof::Unconditional,
    )?;
    let (bits, [volume, _]) = (answer.order.discriminant().bits(), answer.verified.volume());
    case.class_if(bits > 60, "proven above 2^60");
    let (bound, _) = answer.proposed.order().counted_bound(0, &budget())?;
    let least = (&volume * BigInt::from(256)).to_integer();
    case.holds(
        "h·R is within the fast crate's count",
        least <= bound.into(),
    )?;
    if bits <= 64 {
        table::same_row(case, answer, true)?;
    }
    if bits > 36 {
        return Ok(());
    }
    let bound = counted_bound(&answer.order, u64::MAX)?;
    case.class_if(
        bound < &volume + &volume,
        "settled by the reference's count",
    );
    case.holds("h·R is within the count of ideals", volume <= bound)
}
