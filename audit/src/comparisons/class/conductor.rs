//! Suborders by way of the maximal order: forced onto small D, and checked where D is large.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use quadorder::tuning::Method;
use quadorder::{Assumptions, Budget, Ideal, Memo, Order, Proof};
use quadorder_reference as reference;
use quadorder_reference::check::{Product, factorisation};
use quadorder_reference::thorup::beyond::arithmetic::kronecker;

use super::group::{LISTABLE, classes, structure};
use crate::comparisons::large::checked::{self, Answer, primes_of, same_regulator};
use crate::comparisons::operands::*;
use crate::comparisons::product::exact_product;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::*;

/// The orders that are not maximal, up to |D| = 3000.
const SUBORDERS: u64 = 1126;
/// After so many of them in turn comes a generated one.
const RUN: u64 = 12;

const UNITS: [&str; 3] = [
    "the unit keeps norm −1",
    "the unit loses norm −1",
    "no unit has norm −1",
];
const SPECIAL: [(i8, &str); 2] = [(-3, "inside O_−3"), (-4, "inside O_−4")];
const POWERS: [(u8, &str); 2] = [(16, "16 divides f"), (27, "27 divides f")];
const LIFTS: &str = "θ has a kernel and an image";

/// Where the bands of sizes begin, in bits.
const BANDS: [u64; 4] = [72, 122, 242, 400];
const OUTER: [&str; 2] = ["a small field", "a field beyond 10^10"];

fn band(sign: &str, bits: u64) -> String {
    format!("{sign} from 2^{bits}")
}

pub fn comparisons() -> Vec<Comparison> {
    let bands = SIGN_OF_D.map(|sign| BANDS.map(|bits| band(sign, bits)));
    let small = Comparison::new("class.conductor", small_suborder, forced)
        .requires([&SIGN_OF_D[..], &UNITS, &[LIFTS]].concat())
        .requires(SPECIAL.map(|(_, name)| name))
        .requires(POWERS.map(|(_, name)| name))
        .planned_by(in_turn, SUBORDERS + SUBORDERS / RUN);
    let deep = [-3 * 27 * 27, -7 * 32 * 32, 5 * 16 * 16, 24 * 27 * 27];
    vec![
        deep.into_iter()
            .fold(small, |all, d: i32| all.pin(input![d])),
        Comparison::new("class.conductor.large", any_band, checked)
            .requires(bands.concat())
            .requires(OUTER)
            .planned_by(in_band, 16),
    ]
}

fn small_suborder(source: &mut Source) -> Input {
    let f = source.pick(&[2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 18, 27, 30, 32, 35, 64, 81]);
    input![discriminant_from(source.small_discriminant((40_000 / (f * f)).max(8))) * f * f]
}

fn in_turn(source: &mut Source, place: u64) -> Input {
    let is_suborder = |&d: &i64| {
        let is_index = |f: i64| d % (f * f) == 0 && (d / (f * f)).rem_euclid(4) < 2;
        let root = d.abs().isqrt();
        root * root != d && (2..=root).any(is_index)
    };
    if place % (RUN + 1) == RUN {
        return small_suborder(source);
    }
    let mut all = (1..).flat_map(|n| [-n, n]).filter(is_suborder);
    let turn = (place - place / (RUN + 1)) % (8 * SUBORDERS);
    input![all.nth(turn as usize).unwrap_or(-12)]
}

fn forced(case: &mut Case) -> Checked {
    let (slow, fast) = &order(case)?;
    let group = reference::ClassGroup::new(slow, LISTABLE)?;
    let (f, maximal) = (slow.conductor(BOUND)?, slow.maximal_order(BOUND)?);
    for (d, name) in SPECIAL {
        case.class_if(*maximal.discriminant() == d.into(), name);
    }
    for (power, name) in POWERS {
        case.class_if(f.is_multiple_of(&power.into()), name);
    }
    let budget = &Budget::default().with_method(Method::Conductor);
    let (invariants, found) = (group.invariants(), fast.class_group(budget)?);
    let expected = structure(&invariants, &group.narrow_invariants());
    case.same("the group", expected, &found)?;
    case.holds("it is proven", found.proof() == Proof::Unconditional)?;
    case.holds(
        "a proof finds it",
        fast.proven_class_group(budget)? == found,
    )?;
    let are_reduced = found.generators().iter().all(Ideal::is_reduced);
    case.holds("the generators are reduced", are_reduced)?;
    let above = Order::new(maximal.discriminant())?.class_group(budget)?;
    let h = above.class_number();
    case.class_if(h > 1 && h < found.class_number(), LIFTS);

    // Each class is reached by the exponents of its own logarithm, so the generators are a basis.
    let mut reached = vec![(0, Vec::new())];
    for (generator, &n) in classes(&group, found.generators())?.iter().zip(&invariants) {
        for (mut class, log) in std::mem::take(&mut reached) {
            let start = class;
            for exponent in 0..n {
                reached.push((class, [&log[..], &[exponent]].concat()));
                class = group.multiply(class, *generator);
            }
            case.holds("a generator has its order", class == start)?;
        }
    }
    let whole = fast.principal().ideal();
    for (class, log) in reached {
        let period = &group.periods()[class];
        let pair = &period[period.len() / 2];
        let ideal = Ideal::new(fast, pair.a(), pair.b())?;
        case.same("the logarithm", log, found.log(&ideal, budget)?)?;
        let is_principal = whole.is_equivalent(&ideal, budget)?;
        case.same("whether it is principal", class == 0, is_principal)?;
        if slow.is_real() {
            let from = slow.unit_representation();
            let expected = (class == 0).then(|| from.distance(pair, BOUND));
            let found = whole.distance(&ideal, budget)?;
            let found = found.as_ref().map(exact_number).transpose()?;
            case.same("the distance", expected.transpose()?.flatten(), found)?;
        }
    }
    if !slow.is_real() {
        return Ok(());
    }
    let eta = slow.fundamental_unit(BOUND)?;
    let compact = fast.compact_unit(budget)?;
    case.same("the unit", &eta, fast.fundamental_unit(budget)?)?;
    case.same("its factors", &eta, exact_product(slow, &compact)?.value()?)?;
    let read = compact.to_string().parse();
    case.holds("its partial products lie in the order", read == Ok(compact))?;
    let [own, outer] = [eta.clone(), maximal.fundamental_unit(BOUND)?].map(|n| n.norm());
    case.class(UNITS[usize::from(own.is_positive()) + usize::from(outer.is_positive())]);
    let eta = Product::new(slow, [(eta, BigInt::one())])?;
    same_regulator(case, (&eta, 6), &fast.regulator(6, budget)?)
}

fn any_band(source: &mut Source) -> Input {
    let place = source.pick(&[0, 1, 0, 1, 2, 3, 4, 8, 9]);
    in_band(source, place)
}

/// f has few primes, since the reference tries every class of order 2, and no p ± 1 has a prime
/// beyond the reach of a discrete logarithm.
fn in_band(source: &mut Source, place: u64) -> Input {
    let (sign, least) = (1 - 2 * (place % 2) as i64, BANDS[place as usize / 2 % 4]);
    let outer = match place % 16 {
        8 | 9 | 13 => source.exact_bits(40) * sign,
        10 | 11 => source.exact_bits(84) * sign,
        _ => BigInt::from(source.range(3..=2000)) * sign,
    };
    let outer = discriminant_from(outer);
    let mersenne = |k: u8| (1_i128 << k) - 1;
    let large = [101, 65_537, 1_000_003, mersenne(31), mersenne(61)];
    let mut f = BigInt::from(source.pick(&large[..large.len().min(least as usize / 24)]));
    let primes = [source.pick(&[2_u8, 3]), source.pick(&[2, 3, 5, 7, 11])];
    for p in primes.into_iter().cycle() {
        if f.bits() > 12 && (&outer * &f * &f).bits() > least {
            break;
        }
        f *= p;
    }
    let d = outer * &f * &f;
    input![d.clone()].and(source.any_pair(&d)).and([f])
}

fn checked(case: &mut Case) -> Checked {
    let orders @ (slow, fast) = &order(case)?;
    let (pair, ideal) = ideal(case, orders, ["a", "b"])?;
    let (d, f) = (slow.discriminant(), case.integer("f"));
    let is_suborder = f.bits() > 12 && d.is_multiple_of(&(&f * &f));
    let outer = is_suborder.then(|| reference::Order::new(d / &f / &f).ok());
    let is_in_range = |outer: &reference::Order| {
        outer.discriminant().bits() <= 90 && (BANDS[0]..600).contains(&d.bits())
    };
    let outer = outer.flatten().filter(is_in_range).ok_or(Stop::Skipped)?;
    let (assumed, memo) = (Assumptions::default(), Memo::default());
    let budget = Budget::default()
        .with_memo(&memo)
        .with_assumptions(&assumed);
    // Here no limit is an excuse.
    let regulator = slow.is_real().then(|| fast.regulator(20, &budget));
    let regulator = regulator.transpose()?;
    case.same(
        "the regulator's proof",
        "unconditional",
        assumed.proof().to_string(),
    )?;
    let found = fast.class_group(&budget)?;
    case.holds("the proof is noted", found.proof() == assumed.proof())?;

    let unit = slow.is_real().then(|| checked::unit(slow, &budget));
    let (unit, compact) = unit.transpose()?.unzip();
    if let (Some(unit), Some(compact), Some(regulator)) = (&unit, compact, &regulator) {
        same_regulator(case, (unit.product(), 20), regulator)?;
        let modulus = BigInt::from(2 * 3 * 5 * 7 * 1_000_003);
        let [x, y, z] = compact.modulo(&(&modulus).into())?.map(BigInt::from);
        let residues = [x, y].map(|n| 2 * n / &z % &modulus);
        case.same(
            "the unit's residues",
            unit.product().modulo(&modulus)?,
            residues,
        )?;
    }
    let answer = Answer::with_unit(slow, unit, budget)?;
    case.same("the group", answer.structure(), &found)?;
    if pair.is_primitive() {
        answer.log(&ideal)?;
    }
    let least = BANDS.iter().rfind(|&&least| least <= d.bits());
    case.class(band(
        SIGN_OF_D[usize::from(!slow.is_real())],
        *least.unwrap_or(&0),
    ));
    case.class_if(found.proof() == Proof::Grh, OUTER[1]);
    if outer.discriminant().bits() > 12 {
        return Ok(());
    }

    // The class number formula of a suborder gives the index of its units.
    case.class(OUTER[0]);
    case.holds(
        "a small field needs no GRH",
        found.proof() == Proof::Unconditional,
    )?;
    let mut size = &f * reference::ClassGroup::new(&outer, LISTABLE)?.class_number();
    for (p, _) in factorisation(&f, &primes_of(&f)?)? {
        size = size / &p * (&p - kronecker(outer.discriminant(), &p));
    }
    let (index, rest) = size.div_rem(&found.class_number().into());
    case.same("the size of the residues modulo h", 0, rest)?;
    let Some(regulator) = regulator else {
        let roots = SPECIAL
            .iter()
            .position(|(d, _)| *outer.discriminant() == (*d).into());
        return case.same("the unit index", roots.map_or(1, |place| 3 - place), index);
    };
    let power = Product::new(&outer, [(outer.fundamental_unit(BOUND)?, index)])?;
    same_regulator(case, (&power, 20), &regulator)
}
