//! Class groups, against the group of the periods, and tables of them.

use std::collections::HashMap;

use num_bigint::BigInt;
use quadorder::{Budget, ClassGroup, ErrorKind, Ideal, Proof, Table};
use quadorder_reference as reference;
use serde_json::{Value, json};

use crate::comparisons::cycle::period::regulator_entry;
use crate::comparisons::operands::*;
use crate::comparisons::order::ideal::fractional;
use crate::generators::Source;
use crate::input;
use crate::tester::*;

/// The largest |D| whose reduced ideals the reference is asked to list.
pub const LISTABLE: usize = 1_000_000;

const SHAPES: [&str; 5] = [
    "trivial group",
    "cyclic group",
    "rank 2",
    "rank above 2",
    "an odd prime divides two invariants",
];
const NARROW: [&str; 3] = [
    "the narrow group is the same",
    "the narrow group has a further invariant",
    "the narrow group has a doubled invariant",
];

pub fn comparisons() -> Vec<Comparison> {
    let class = Comparison::new("class", with_ideal, class_group)
        .covers("Order::class_group Order::proven_class_group ClassGroup::order ClassGroup::proof")
        .covers("ClassGroup::class_number ClassGroup::invariants ClassGroup::generators")
        .covers("ClassGroup::narrow_class_number ClassGroup::narrow_invariants")
        .covers("ClassGroup::log ClassGroup::class_order")
        .requires([SIGN_OF_D, RESIDUE, CONDUCTOR, INVERTIBILITY, WIDTHS].concat())
        .requires([&METHODS[..], &NARROW, &SHAPES].concat())
        .requires(["error: NotPrimitive", "error: DifferentOrders"])
        .cases(250);
    let known = [-3, -4, 136, 684, -3299, -4027, -5460, 11713, 32009];
    vec![
        known
            .into_iter()
            .fold(class, |class, d: i32| class.pin(input![d, 1, d & 1, 1, 1])),
        Comparison::new("table", range, table)
            .covers("Table::new Table::fundamental_only Table::shard Table::starting_at")
            .covers("Table::range Table::places Table::proven Table::rows Row::discriminant")
            .covers("Row::class_number Row::invariants Row::regulator Row::proof")
            .requires(["D > 0", "D < 0", "both signs", "no row", "fundamental only"])
            .requires(WIDTHS)
            .requires(METHODS)
            .cases(100),
    ]
}

fn with_ideal(source: &mut Source) -> Input {
    let f = source.pick(&[1, 1, 1, 2, 3]);
    let d = match source.range(0..=7) {
        6 => source.small_discriminant(200) * 105 * 4,
        7 => source.small_real(200_000 / (f * f)),
        _ => source.small_discriminant(20_000 / (f * f)),
    };
    let d = crate::generators::discriminant_from(d);
    input![&d * f * f].and(fractional(source, &d, f))
}

/// The exponents of each class on the generators. `None` unless the group is the direct product
/// of cyclic groups of the given orders, which they generate.
pub fn logarithms(
    group: &reference::ClassGroup,
    generators: &[usize],
    orders: &[usize],
) -> Option<HashMap<usize, Vec<usize>>> {
    let mut logs = HashMap::from([(0, Vec::new())]);
    for (&generator, &order) in generators.iter().zip(orders) {
        let mut extended = HashMap::new();
        for (start, log) in logs {
            let mut class = start;
            for exponent in 0..order {
                let earlier = extended.insert(class, [&log[..], &[exponent]].concat());
                earlier.is_none().then_some(())?;
                class = group.multiply(class, generator);
            }
            (class == start).then_some(())?;
        }
        logs = extended;
    }
    (generators.len() == orders.len()).then_some(logs)
}

/// The class of each ideal of the fast crate.
pub fn classes(group: &reference::ClassGroup, ideals: &[Ideal]) -> Checked<Vec<usize>> {
    let class = |ideal| Ok(group.class_of(&exact_ideal(ideal)?)?);
    ideals.iter().map(class).collect()
}

impl Plain for ClassGroup {
    fn plain(&self) -> Value {
        json!({
            "class_number": self.class_number().plain(),
            "invariants": self.invariants().plain(),
            "narrow_class_number": self.narrow_class_number().plain(),
            "narrow_invariants": self.narrow_invariants().plain(),
        })
    }
}

fn class_group(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (slow, fast) = fractional_ideal(case, &orders, ["a", "b", "p", "q"])?;
    let group = reference::ClassGroup::new(&orders.0, LISTABLE)?;
    let (invariants, narrow) = (group.invariants(), group.narrow_invariants());
    let (expected, class_orders) = (structure(&invariants, &narrow), group.class_orders());
    case.class(SHAPES[invariants.len().min(3)]);
    case.class_if(
        invariants.get(1).is_some_and(|n| !n.is_power_of_two()),
        SHAPES[4],
    );
    let doubled = narrow != invariants && narrow.len() == invariants.len();
    case.class(NARROW[usize::from(narrow != invariants) + usize::from(doubled)]);

    let stranger = quadorder::Order::new(orders.1.discriminant() * 4)?.principal();
    let mut known = HashMap::new();
    let mut check = |case: &mut Case, found: ClassGroup, budget: &Budget| {
        case.same("the group", &expected, &found)?;
        case.holds("the order is kept", *found.order() == orders.1)?;
        let generators = classes(&group, found.generators())?;
        let logs = known.entry(generators.clone());
        let logs = logs.or_insert_with(|| logarithms(&group, &generators, &invariants));
        case.holds("the generators are a basis of the group", logs.is_some())?;
        case.refuses(
            ErrorKind::DifferentOrders,
            found.log(&stranger.ideal(), budget),
        )?;
        let (Ok(class), Some(logs)) = (group.class_of(&slow), logs) else {
            case.refuses(ErrorKind::NotPrimitive, found.class_order(&fast, budget))?;
            return case.refuses(ErrorKind::NotPrimitive, found.log(&fast, budget));
        };
        case.same("the logarithm", &logs[&class], found.log(&fast, budget)?)?;
        case.same(
            "the order",
            class_orders[class],
            found.class_order(&fast, budget)?,
        )
    };
    let small = orders.1.class_group(&Budget::default())?;
    case.holds(
        "a small group is proven",
        small.proof() == Proof::Unconditional,
    )?;
    case.each_method(|case, budget| {
        check(case, orders.1.class_group(budget)?, budget)?;
        let proven = orders.1.proven_class_group(budget)?;
        case.holds(
            "a proven group says so",
            proven.proof() == Proof::Unconditional,
        )?;
        check(case, proven, budget)
    })
}

fn range(source: &mut Source) -> Input {
    let most = source.pick(&[12, 12, 1000, 20_000, 100_000]);
    let from = source.signed(most).max(-20_000);
    // Only a range wider than about √|D|/4 is sieved.
    let longest = source.pick(&[14, 14, 60]);
    let [length, fundamental, places, shards] = [longest, 1, 24, 4].map(|n| source.range(0..=n));
    input![from, from + length as i64, fundamental, places, shards + 1]
}

fn table(case: &mut Case) -> Checked {
    let from = case.small("from", -1_000_000..=1_000_000)?;
    let to = case.small("to", from..=from + 1000)?;
    let fundamental = case.small("fundamental only", 0..=1)? == 1;
    let places = case.small("places", 0..=100)? as u32;
    let shards = case.small("shards", 1..=20)? as u64;
    let mut expected = Vec::new();
    for order in (from..=to).filter_map(|d| reference::Order::new(d).ok()) {
        if fundamental && order.conductor(BOUND)? != 1.into() {
            continue;
        }
        case.either(order.is_real(), SIGN_OF_D);
        let group = reference::ClassGroup::new(&order, LISTABLE)?;
        let eta = order.is_real().then(|| order.fundamental_unit(BOUND));
        let regulator = eta.transpose()?.map(|eta| regulator_entry(&eta, places));
        let row = ((group.class_number(), group.invariants()), regulator).plain();
        expected.push((order.discriminant().clone(), row));
    }
    case.class_if(from <= -3 && to >= 5, "both signs");
    case.class_if(expected.is_empty(), "no row");
    case.class_if(fundamental, "fundamental only");

    let table = Table::new(from, to)
        .fundamental_only(fundamental)
        .places(places.into());
    case.same("the range", (from, to), table.range())?;
    let rows = |table: &Table, budget: &Budget| -> quadorder::Result<Vec<(BigInt, Value)>> {
        let rows = table.rows(budget).map(|row| {
            let row = row?;
            let entry = ((row.class_number(), row.invariants()), row.regulator()).plain();
            Ok((row.discriminant().into(), entry))
        });
        rows.collect()
    };
    case.each_method(|case, budget| case.same("the rows", &expected, rows(&table, budget)?))?;
    let budget = Budget::default();
    for row in table
        .rows(&budget)
        .chain(table.clone().proven(true).rows(&budget))
    {
        case.holds(
            "a small row is proven",
            row?.proof() == Proof::Unconditional,
        )?;
    }
    let mut joined = Vec::new();
    for k in 1..=shards {
        joined.extend(rows(&table.clone().shard(k, shards)?, &budget)?);
    }
    case.same("the shards together", &expected, joined)?;
    let middle = (from + to) / 2;
    expected.retain(|(d, _)| *d >= middle.into());
    case.same(
        "the rest",
        expected,
        rows(&table.starting_at(middle), &budget)?,
    )
}
