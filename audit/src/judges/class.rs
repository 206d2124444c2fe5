//! Class groups, orders, tables and certificates.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};
use quadorder_reference::check::{Rejection, verify};
use quadorder_reference::thorup::beyond::powers;
use quadorder_reference::{ClassGroup, Order, Representation};
use serde_json::Value;

use super::cycle::{classify_order, regulator_keys};
use super::facts::form_of;
use super::{Facts, Judge, Line, Sheet, afford, reply, require};
use crate::comparisons::class::group::{LISTABLE, logarithms};
use crate::comparisons::large::checked::Answer;
use crate::comparisons::large::{suborder, to_fast};
use crate::comparisons::operands::structure;
use crate::tester::{Author, Checked, Plain, Ruling, Stop};

pub const JUDGES: &[(&str, Judge)] = &[
    ("class", class),
    ("order", order),
    ("table", table),
    ("certify", certify),
];

/// The widest table whose rows are checked.
const MOST_ROWS: u32 = 2000;

/// The class group of an order.
pub struct Group {
    pub order: Order,
    pub invariants: Vec<BigInt>,
    /// The keys of `class` that have one right value.
    structure: Value,
    classes: Classes,
    facts: Rc<Facts>,
}

enum Classes {
    Listed(ClassGroup),
    Certified(Rc<Answer>),
}

impl Group {
    pub fn new(facts: &Rc<Facts>, order: &Order) -> Checked<Rc<Self>> {
        let (structure, classes) = match ClassGroup::new(order, LISTABLE) {
            Ok(group) => {
                let structure = structure(&group.invariants(), &group.narrow_invariants());
                (structure, Classes::Listed(group))
            }
            Err(_) => {
                let answer = facts.certified(order)?;
                (answer.structure(), Classes::Certified(answer))
            }
        };
        Ok(Rc::new(Self {
            order: order.clone(),
            invariants: reply::list(&structure["invariants"], reply::integer)?,
            structure,
            classes,
            facts: facts.clone(),
        }))
    }

    pub fn class_number(&self) -> BigInt {
        self.invariants.iter().product()
    }

    /// What tells the class of an ideal from every other.
    pub fn name_of(&self, ideal: &Representation) -> Checked<Vec<BigInt>> {
        match &self.classes {
            Classes::Listed(group) => Ok(vec![group.class_of(&ideal.ideal())?.into()]),
            Classes::Certified(answer) => {
                let ideal = to_fast(answer.proposed.order(), &ideal.ideal())?;
                answer.log(&ideal).or(Err(Stop::Skipped))
            }
        }
    }

    fn order_of(&self, ideal: &Representation) -> Checked<BigInt> {
        if let Classes::Listed(group) = &self.classes {
            let class = group.class_of(&ideal.ideal())?;
            let powers = std::iter::successors(Some(class), |&power| {
                (power != 0).then(|| group.multiply(power, class))
            });
            return Ok(powers.count().into());
        }
        let log = self.name_of(ideal)?;
        let parts = self.invariants.iter().zip(&log).map(|(n, e)| n / n.gcd(e));
        Ok(parts.fold(BigInt::one(), |lcm, n| lcm.lcm(&n)))
    }

    pub fn ideals(&self, value: &Value) -> Checked<Vec<Representation>> {
        reply::list(value, |pair| reply::invertible(pair, &self.order))
    }

    /// Requires one generator for each invariant, with the group as their direct product.
    pub fn require_basis(&self, value: &Value) -> Checked {
        let generators = self.ideals(value)?;
        reply::of_length(generators.len(), self.invariants.len())?;
        let is_basis = match &self.classes {
            Classes::Listed(group) => {
                let classes = generators.iter().map(|g| group.class_of(&g.ideal()));
                let classes = classes.collect::<Result<Vec<_>, _>>()?;
                let orders = self.invariants.iter().filter_map(BigInt::to_usize);
                logarithms(group, &classes, &Vec::from_iter(orders)).is_some()
            }
            Classes::Certified(answer) => match answer.require_basis(&generators) {
                Err(Stop::Skipped) => return Err(Stop::Skipped),
                result => result.is_ok(),
            },
        };
        if is_basis {
            return Ok(());
        }
        for (generator, n) in generators.iter().zip(&self.invariants) {
            let (name, order) = (reply::shown(generator), self.order_of(generator));
            if let Some(order) = order.ok().filter(|order| order != n) {
                let why =
                    format!("but {n} is not the order of the generator {name}: that is {order}");
                return Err(Stop::Mismatch(why));
            }
        }
        require(false, "but they do not generate the whole group")
    }

    /// Requires the generators to these powers to multiply to the class of the ideal.
    pub fn require_log(
        &self,
        generators: &Value,
        log: &[BigInt],
        ideal: &Representation,
    ) -> Checked {
        let generators = self.ideals(generators)?;
        reply::of_length(log.len(), generators.len())?;
        let mut product = form_of(&self.order.unit_representation());
        for ((generator, e), n) in generators.iter().zip(log).zip(&self.invariants) {
            let why = format_args!("but {e} is not from 0 to {}", n - 1);
            require(!e.is_negative() && e < n, why)?;
            let power = powers::power(&form_of(generator), e);
            product = powers::reduced(&powers::composite(&product, &power));
        }
        let [a, b, _] = product;
        let product = Representation::new(&self.order, a.abs(), b)?;
        let why = "but the generators to these powers give another class";
        require(self.facts.are_equivalent(&product, ideal)?, why)
    }
}

fn class(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = line.order()?;
    let ideal = match line.is_done() {
        true => None,
        false => Some(line.exactly_ideals::<1>(&order)?[0].representation()),
    };
    let is_invertible = ideal.as_ref().is_none_or(Representation::is_primitive);
    require(is_invertible, "the ideal is not invertible")?;
    let group = Group::new(&q.facts, &order)?;
    q.all_are(&group.structure);
    classify_order(q, &order);
    q.either(order.is_real(), ["D > 0", "D < 0"]);
    q.class(match group.invariants.len() {
        0 => "trivial group",
        1 => "cyclic group",
        _ => "not cyclic",
    });
    let has_odd_rank = |n: &BigInt| n.magnitude().count_ones() > 1;
    let has_odd_rank = group.invariants.get(1).is_some_and(has_odd_rank);
    q.class_if(has_odd_rank, "an odd prime divides two invariants");
    let is_narrower = group.structure["invariants"] != group.structure["narrow_invariants"];
    q.class_if(is_narrower, "the narrow group is larger");
    let basis = group.clone();
    q.any("generators", move |found, _| basis.require_basis(found));
    if let Some(ideal) = ideal {
        let (other_group, other_ideal) = (group.clone(), ideal.clone());
        q.any("log", move |found, all| {
            let log = reply::list(found, reply::integer)?;
            group.require_log(reply::other(all, "generators")?, &log, &ideal)
        });
        q.will_be("class_order", move || {
            Ok(other_group.order_of(&other_ideal)?.plain())
        });
    }
    Ok(())
}

fn conductor(facts: &Facts, d: &BigInt) -> Checked<BigInt> {
    let factors = facts.factors(d)?;
    let root: BigInt = factors.iter().map(|(p, e)| p.pow(e / 2)).product();
    let is_discriminant = Order::new(d / (&root * &root)).is_ok();
    Ok(if is_discriminant { root } else { root / 2 })
}

fn order(line: &mut Line, q: &mut Sheet) -> Checked {
    let (order, facts) = (line.order()?, q.facts.clone());
    let d = order.discriminant();
    let f = conductor(&facts, d)?;
    let maximal = Order::new(d / (&f * &f))?;
    q.is("discriminant", d.plain());
    q.is("fundamental_discriminant", maximal.discriminant().plain());
    q.is("conductor", f.plain());
    q.either(order.is_real(), ["D > 0", "D < 0"]);
    q.either(f.is_one(), ["maximal order", "conductor > 1"]);
    q.class_if(f.is_even(), "an even conductor");
    q.will_be("unit_index", move || {
        let index: BigInt = match maximal.discriminant().to_i8() {
            _ if f.is_one() => 1.into(),
            Some(-3) => 3.into(),
            Some(-4) => 2.into(),
            _ if !maximal.is_real() => 1.into(),
            _ => {
                let eta = facts.unit(&maximal)?;
                match eta.value() {
                    Ok(eta) => suborder::unit_index(&eta, &f).or(Err(Stop::Skipped))?,
                    // It is the quotient of the regulators, and at most a small multiple of f.
                    Err(_) => {
                        let places = 10 + f.bits() as u32;
                        let [above, _] = facts.unit(&order)?.logarithm(places);
                        let [below, _] = eta.logarithm(places);
                        (above + &below / 2) / below
                    }
                }
            }
        };
        Ok(index.plain())
    });
    Ok(())
}

fn table(line: &mut Line, q: &mut Sheet) -> Checked {
    let ([from, to], facts) = (line.several()?, q.facts.clone());
    require(from <= to, "FROM is above TO")?;
    let places = line.value("digits")?.unwrap_or(15.into());
    let width = (&to - &from).to_u32().filter(|&width| width <= MOST_ROWS);
    let (is_fundamental, mut orders) = (line.has("fundamental"), Vec::new());
    for order in (0..=width.ok_or(Stop::Skipped)?).filter_map(|k| Order::new(&from + k).ok()) {
        if !is_fundamental || conductor(&facts, order.discriminant())?.is_one() {
            orders.push(order);
        }
    }
    afford(orders.len() as u64 * from.bits().max(to.bits()).pow(2) <= 500_000)?;
    q.class_if(from.is_negative(), "D < 0");
    q.class_if(to.is_positive(), "D > 0");
    q.class_if(is_fundamental, "fundamental only");
    q.only("rows", move |found, _| {
        let rows = reply::list(found, |row| Ok(row.clone()))?;
        reply::of_length(rows.len(), orders.len())?;
        for (row, order) in rows.iter().zip(&orders) {
            let (mut q, d) = (Sheet::new("", facts.clone()), order.discriminant());
            q.is("discriminant", d.plain());
            q.all_are(&Group::new(&facts, order)?.structure);
            match order.is_real() {
                true => regulator_keys(&mut q, order, &places)?,
                false => ["regulator", "norm"]
                    .into_iter()
                    .for_each(|key| q.is(key, Value::Null)),
            }
            match q.rule(row, Author::Record) {
                Ruling::Right => {}
                Ruling::Wrong(_, why) => require(false, format!("but for D = {d}, {why}"))?,
                _ => return Err(Stop::Skipped),
            }
        }
        Ok(())
    });
    Ok(())
}

/// A certificate is right or wrong as a whole, so each of its keys has the verifier's verdict.
fn certify(line: &mut Line, q: &mut Sheet) -> Checked {
    let (order, facts) = (line.order()?, q.facts.clone());
    q.either(order.is_real(), ["D > 0", "D < 0"]);
    q.is("discriminant", order.discriminant().plain());
    if !line.is_done() {
        let [ideal] = line.exactly_ideals(&order)?;
        require(ideal.is_invertible(), "the ideal is not invertible")?;
        super::ideal::pair_key(q, "ideal", &ideal);
    }
    let (has_ideal, is_proven) = (q.keys().any(|key| key == "ideal"), line.has("proof"));
    let last = RefCell::new((Value::Null, Ok(())));
    let verdict = Rc::new(move |all: &Value| {
        reply::other(all, "primes")?;
        if last.borrow().0 != *all {
            let mut file = all.clone();
            // A record has had its numbers turned into strings.
            for key in ["version", "norm"] {
                if let Some(n) = all[key].as_str().and_then(|text| text.parse::<i8>().ok()) {
                    file[key] = n.into();
                }
            }
            let verdict = match verify(file.to_string().as_bytes()) {
                Ok(verified) if verified.is_unconditional() => Ok(()),
                Ok(_) => {
                    facts.assume_grh();
                    require(!is_proven, "in a certificate that assumes GRH")
                }
                Err(Rejection::TooLarge(_)) => Err(Stop::Skipped),
                Err(why) => require(false, format!("in a certificate that is not valid: {why}")),
            };
            *last.borrow_mut() = (all.clone(), verdict);
        }
        last.borrow().1.clone()
    });
    let mut keys = vec![
        "version",
        "class_number",
        "invariants",
        "generators",
        "proof",
        "primes",
        "narrow_class_number",
        "narrow_invariants",
    ];
    if order.is_real() {
        keys.extend(["regulator", "norm", "unit", "power_distances"]);
    }
    keys.extend(has_ideal.then_some("log"));
    keys.extend((has_ideal && order.is_real()).then_some("distance"));
    for key in keys {
        let verdict = verdict.clone();
        q.any(key, move |_, all| verdict(all));
    }
    Ok(())
}
