//! Suborders of every size: against a certificate where the sieve gives one quickly, and against the
//! class number formula where the field is small.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use quadorder::form::Form;
use quadorder::tuning::Method;
use quadorder::{Assumptions, Budget, ClassGroup, Ideal, Memo, Proof};
use quadorder_reference as reference;
use quadorder_reference::check::{Product, factorisation};
use quadorder_reference::thorup::beyond::arithmetic::kronecker;

use super::{LISTABLE, SPECIAL};
use crate::comparisons::large::checked::{self, Answer, primes_of, same_regulator};
use crate::comparisons::operands::*;
use crate::comparisons::product::exact_product;
use crate::comparisons::support::from_fast;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::*;

/// The longest D that is certified, and the longest of a small field, in bits.
const CERTIFIED_BITS: u64 = 135;
const SMALL_BITS: u64 = 12;
/// The longest D of a suborder of a small field.
const MOST_BITS: u64 = 1600;
/// Generators that span less than the group would miss each of so many ideals half the time at least.
const SAMPLES: usize = 6;

/// Where the bands of sizes begin, in bits.
const BANDS: [u64; 4] = [72, 122, 242, 400];
const OUTER: [&str; 2] = ["a small field", "a field beyond 10^12"];

fn band(sign: &str, bits: u64) -> String {
    format!("{sign} from 2^{bits}")
}

pub fn comparison() -> Comparison {
    let bands = SIGN_OF_D.map(|sign| BANDS.map(|bits| band(sign, bits)));
    Comparison::new("class.conductor.large", any_band, suborder)
        .requires(bands.concat())
        .requires(OUTER)
        .pin(input![
            5_317_072_975_965_146_594_659_025_284_384_161_792_i128,
            29,
            2_267_589_490_868_218_142_i64,
            65_537
        ])
        .climbs(Ladder::new(
            "bits of D > 0",
            2,
            [500, 0, MOST_BITS],
            |s, bits| of_small_field(s, bits, 1),
        ))
        .climbs(Ladder::new(
            "bits of D < 0",
            2,
            [500, 0, MOST_BITS],
            |s, bits| of_small_field(s, bits, -1),
        ))
        .planned_by(in_band, 12)
}

fn any_band(source: &mut Source) -> Input {
    let place = source.pick(&[0, 1, 0, 1, 2, 3, 5, 8, 9]);
    in_band(source, place)
}

/// No p ± 1 has a prime beyond the reach of a discrete logarithm. A large field comes only in the
/// bands that have certificates.
fn in_band(source: &mut Source, place: u64) -> Input {
    let (sign, least) = (1 - 2 * (place % 2) as i64, BANDS[place as usize / 2 % 4]);
    let outer = match place % 16 {
        8 | 9 => source.exact_bits(44) * sign,
        10 | 11 => source.exact_bits(90) * sign,
        _ => BigInt::from(source.range(3..=2000)) * sign,
    };
    inside(source, discriminant_from(outer), least)
}

fn of_small_field(source: &mut Source, bits: u64, sign: i64) -> Input {
    let outer = discriminant_from(BigInt::from(source.range(3..=2000)) * sign);
    inside(source, outer, bits - 4)
}

/// A suborder whose D has just over `least` bits.
fn inside(source: &mut Source, outer: BigInt, least: u64) -> Input {
    let mersenne = |k: u8| (1_i128 << k) - 1;
    let large = [101, 65_537, 1_000_003, mersenne(31), mersenne(61)];
    let has_room = least > BANDS[0] && outer.bits() <= SMALL_BITS;
    let mut f = BigInt::from(source.pick(&large[..if has_room { 5 } else { 3 }]));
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

fn suborder(case: &mut Case) -> Checked {
    let orders @ (slow, fast) = &order(case)?;
    let (pair, ideal) = ideal(case, orders, ["a", "b"])?;
    let (d, f) = (slow.discriminant(), case.integer("f"));
    let is_suborder = f.bits() > SMALL_BITS && d.is_multiple_of(&(&f * &f));
    let outer = is_suborder.then(|| reference::Order::new(d / &f / &f).ok());
    let outer = outer.flatten().ok_or(Stop::Skipped)?;
    let is_small = outer.discriminant().bits() <= SMALL_BITS;
    let most = if is_small {
        MOST_BITS + 4
    } else {
        CERTIFIED_BITS
    };
    let least = BANDS.iter().rfind(|&&least| least <= d.bits());
    let least = least.filter(|_| d.bits() <= most).ok_or(Stop::Skipped)?;
    case.class(band(SIGN_OF_D[usize::from(!slow.is_real())], *least));

    let assumed = Assumptions::default();
    let budget = Budget::default().with_memo(&Memo::default());
    let budget = &budget.with_assumptions(&assumed);
    let regulator = slow.is_real().then(|| fast.regulator(20, budget));
    let regulator = regulator.transpose()?;
    case.holds(
        "a regulator needs no GRH",
        assumed.proof() == Proof::Unconditional,
    )?;
    let found = fast.class_group(budget)?;
    case.holds(
        "the proof is noted",
        (found.proof() == Proof::Grh) == (assumed.proof() == Proof::Grh),
    )?;
    case.class_if(found.proof() == Proof::Grh, OUTER[1]);
    if d.bits() <= CERTIFIED_BITS {
        let answer = Answer::new(slow)?;
        case.same("the group", answer.structure(), &found)?;
        if pair.is_primitive() {
            answer.log(&ideal)?;
        }
        if let Some((eta, regulator)) = answer.verified.unit().zip(regulator.as_ref()) {
            checked::unit(&answer.verified, budget)?;
            same_regulator(case, (eta, 20), regulator)?;
        }
    }
    if !is_small {
        return Ok(());
    }
    case.class(OUTER[0]);
    case.holds("a small field needs no GRH", found.proof() != Proof::Grh)?;
    let eta = class_number(case, &outer, &f, found.class_number().into())?;
    let has_negative_unit = eta.as_ref().is_none_or(|eta| eta.signs()[1] < 0);
    let narrow = found.class_number() * if has_negative_unit { 1 } else { 2 };
    case.same(
        "the narrow class number",
        narrow,
        found.narrow_class_number(),
    )?;
    if let Some((eta, regulator)) = eta.zip(regulator) {
        same_regulator(case, (&eta, 20), &regulator)?;
        let compact = fast.compact_unit(budget)?;
        let unit = exact_product(slow, &compact)?;
        case.holds("it is a unit", unit.ideal()? == slow.unit_ideal())?;
        same_regulator(case, (&unit, 20), &regulator)?;
        let modulus = BigInt::from(2 * 3 * 5 * 7 * 1_000_003);
        let [x, y, z] = compact.modulo(&(&modulus).into())?.map(BigInt::from);
        let [t, u] = eta.modulo(&(&modulus * &f))?;
        let residues = [x, y].map(|n| 2 * n / &z % &modulus);
        case.same("the unit's residues", [t % &modulus, u / &f], residues)?;
    }
    basis(case, &found, &f)
}

/// Checks h by the formula for a suborder, in which the one unknown is the index n of its units.
/// Gives η₀ⁿ, if D > 0.
fn class_number(
    case: &Case,
    outer: &reference::Order,
    f: &BigInt,
    h: BigInt,
) -> Checked<Option<Product>> {
    let primes = |n: &BigInt| -> Checked<_> { Ok(factorisation(n, &primes_of(n)?)?) };
    let mut size = f * reference::ClassGroup::new(outer, LISTABLE)?.class_number();
    for (p, _) in primes(f)? {
        size = size / &p * (&p - kronecker(outer.discriminant(), &p));
    }
    let (index, rest) = size.div_rem(&h);
    case.same("the formula's numerator modulo h", 0, rest)?;
    if !outer.is_real() {
        let is_outer = |(d, _): &(i8, _)| *outer.discriminant() == (*d).into();
        let roots = SPECIAL
            .iter()
            .position(is_outer)
            .map_or(1, |place| 3 - place);
        return case.same("the unit index", roots, index).map(|()| None);
    }
    let eta = outer.fundamental_unit(BOUND)?;
    let power = |n: BigInt| Product::new(outer, [(eta.clone(), n)]);
    let is_inside = |n| -> Checked<_> { Ok(power(n)?.modulo(f)?[1].is_zero()) };
    case.holds("η₀ⁿ lies in the suborder", is_inside(index.clone())?)?;
    for (q, _) in primes(&index)? {
        case.holds("no lower power does", !is_inside(&index / q)?)?;
    }
    Ok(Some(power(index)?))
}

/// With h known, generators are a basis if they have their orders and span the group. The first is
/// checked, and the second tried on the least prime ideals. The powers are those of forms, which
/// have their own comparison at these sizes.
fn basis(case: &Case, group: &ClassGroup, f: &BigInt) -> Checked {
    let (order, invariants) = (group.order(), from_fast(group.invariants()));
    let d = BigInt::from(order.discriminant());
    // Forcing spares each distance its first walk along the cycle.
    let budget = Budget::default().with_memo(&Memo::default());
    let budget = &budget.with_method(Method::Conductor);
    let power = |ideal: &Ideal, n: &quadorder::Integer| -> Checked<_> {
        let [a, b] = [ideal.a(), ideal.b()].map(BigInt::from);
        let c = (&b * &b - &d) / (4 * &a);
        let form = Form::new(a, b, c)?.pow(n, budget)?;
        Ok(Ideal::new(order, form.a(), form.b())?)
    };
    let are_equivalent = |i: &Ideal, j: &Ideal| -> Checked<_> {
        Ok(match order.is_real() {
            true => checked::distance([i, j], budget)?.is_some(),
            false => exact_ideal(i)?
                .equivalence(&exact_ideal(j)?, usize::MAX)?
                .is_some(),
        })
    };
    let (whole, generators) = (order.principal().ideal(), group.generators());
    let is_chain = invariants.windows(2).all(|n| n[0].is_multiple_of(&n[1]));
    case.holds("each invariant divides the one before", is_chain)?;
    case.same(
        "the number of generators",
        invariants.len(),
        generators.len(),
    )?;
    for (generator, n) in generators.iter().zip(group.invariants()) {
        let is_principal = are_equivalent(&whole, &power(generator, n)?)?;
        case.holds("a generator has its order", is_principal)?;
    }
    let is_prime = |p: &i64| (2..*p).all(|q| p % q != 0) && f.gcd(&(*p).into()).is_one();
    let above = |p: i64| (0..2 * p).find_map(|b| Ideal::new(order, p, b).ok());
    let primes = (2..).filter(is_prime).filter_map(above);
    for prime in primes.filter(Ideal::is_invertible).take(SAMPLES) {
        let mut class = whole.clone();
        for (generator, n) in generators.iter().zip(group.log(&prime, budget)?) {
            class = (&class * &power(generator, &n)?)?.canonical_factor();
        }
        case.holds(
            "the logarithm leads to the class",
            are_equivalent(&class, &prime)?,
        )?;
    }
    Ok(())
}
