//! Representations, their neighbours and the two reduction processes.

use num_bigint::BigInt;
use num_traits::Signed;
use quadorder::{ErrorKind, Limit, Process};
use quadorder_reference::kw::LagrangeProcess;
use quadorder_reference::{self as reference, Reduction};

use crate::comparisons::operands::*;
use crate::comparisons::support::round_trips;
use crate::generators::{BOUNDARIES, Source};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, WIDTHS};

/// Gauss's process can be as long as a is large, so the reference gives up early.
const GAUSS_BOUND: usize = 120;

const REDUCED: [&str; 2] = ["reduced", "not reduced"];
const HALF_REDUCED: [&str; 2] = ["half-reduced", "not half-reduced"];
const PROMOTION: [&str; 3] = [
    "the input fits 64 bits and c does not",
    "the multiplier outgrows 64 bits",
    "only the result fits 64 bits",
];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires([SIGN_OF_A, RESIDUE, CONDUCTOR].concat())
            .requires([NOT_AN_ORDER, NOT_AN_IDEAL, OUT_OF_SCOPE].concat())
            .requires(
                ["D", "a", "b"]
                    .map(|name| edges(name, &BOUNDARIES))
                    .concat(),
            )
            .pin(input![4 * 0xa19ae44106b09c000000000000_u128, 1, 0])
    };
    let reduction = |name, check| {
        comparison(name, triple, check)
            .covers("Representation::reduce Reduction::representation Reduction::ideal")
            .covers("Reduction::steps Reduction::multiplier")
            .requires(edges("the largest of a, b, c and √D", &[59, 123]))
            .requires(["D of 300 bits", "D next to a square", "no step"])
            .requires(WIDTHS)
            .requires(PROMOTION)
    };
    vec![
        comparison("representation.neighbours", with_q, neighbours)
            .covers("Representation::new Representation::a Representation::b Representation::c")
            .covers("Representation::order Representation::root Representation::ideal")
            .covers("Representation::is_reduced Representation::is_half_reduced")
            .covers("Representation::neighbour Representation::next Representation::neighbours")
            .covers("Representation::convergents")
            .requires([REDUCED, HALF_REDUCED].concat())
            .cases(600),
        reduction("reduce", |case| reduce(case, Process::Lagrange)).cases(1000),
        reduction("reduce.gauss", |case| reduce(case, Process::Gauss))
            .requires(["ends with a < 0", "error: LimitExceeded(Search)"])
            .cases(600),
    ]
}

fn triple(source: &mut Source) -> Input {
    let triple = match source.range(0..=5) {
        0..=2 => {
            let d = source.real(300);
            let pair = source.pair(&d);
            let [a, b] = source.disguised(&d, pair, &[0, 0, 8, 30, 30, 70]);
            [d, a, b]
        }
        _ => source.edge_triple(),
    };
    Input(source.spoil(triple).into())
}

fn with_q(source: &mut Source) -> Input {
    triple(source).and([source.integer(70)])
}

fn neighbours(case: &mut Case) -> Checked {
    const STEPS: usize = 4;
    let orders = order(case)?;
    let (slow, fast) = representation(case, &orders)?;
    let q = case.integer("q");
    case.same("the pair", (&slow, slow.c()), (&fast, fast.c()))?;
    case.holds("the order is kept", *fast.order() == orders.1)?;
    case.same("φ", slow.phi(), fast.root())?;
    same_ideal(case, "the ideal", &slow.ideal(), &fast.ideal())?;
    case.same("the q-neighbour", slow.neighbour(&q), fast.neighbour(&q))?;
    round_trips(case, &fast)?;
    if !orders.0.is_real() {
        case.same("is_reduced", slow.is_reduced_imaginary(), fast.is_reduced())?;
        case.refuses(ErrorKind::NotReal, fast.next(Process::Lagrange))?;
        case.refuses(ErrorKind::NotReal, fast.neighbours(Process::Gauss))?;
        return case.refuses(ErrorKind::NotReal, fast.convergents());
    }
    for process in [Process::Lagrange, Process::Gauss] {
        let mut expected = slow.clone();
        for found in fast.neighbours(process)?.take(STEPS) {
            case.same(format!("a {process:?} neighbour"), &expected, &found)?;
            let (reduced, half) = (expected.is_reduced()?, expected.is_half_reduced()?);
            case.either(reduced, REDUCED);
            case.either(half, HALF_REDUCED);
            let what = format!("is_reduced and is_half_reduced of {expected}");
            case.same(
                what,
                (reduced, half),
                (found.is_reduced(), found.is_half_reduced()),
            )?;
            expected = match process {
                Process::Gauss => expected.gauss_neighbour()?,
                _ => expected.lagrange_neighbour()?,
            };
            case.same(
                format!("the next by {process:?}"),
                &expected,
                found.next(process)?,
            )?;
        }
    }
    let lagrange = LagrangeProcess::new(&slow, STEPS - 1)?;
    let convergent = |n| (lagrange.numerator(n), lagrange.denominator(n));
    let expected: Vec<_> = (0..STEPS as i64).map(convergent).collect();
    let found: Vec<_> = fast.convergents()?.take(STEPS).collect();
    case.same("the convergents", expected, found)
}

fn reduction(pair: &reference::Representation, process: Process) -> reference::Result<Reduction> {
    match process {
        Process::Gauss => pair.gauss_reduction(GAUSS_BOUND),
        _ => pair.lagrange_reduction(BOUND),
    }
}

fn reduce(case: &mut Case, process: Process) -> Checked {
    let orders = order(case)?;
    let (slow, fast) = representation(case, &orders)?;
    let expected = reduction(&slow, process);
    if process == Process::Gauss && expected == Err(reference::Error::BoundExceeded) {
        // All that is known is that the process is long, so a tight budget must stop it.
        return case.each_width(|case, budget| {
            let budget = budget
                .clone()
                .with_limit(Limit::Search, GAUSS_BOUND as u64 / 2);
            let kind = ErrorKind::LimitExceeded(Limit::Search);
            case.refuses(kind, fast.reduce(process, &budget))
        });
    }
    if let Ok(expected) = &expected {
        classify(case, &slow, expected);
    }
    case.each_width(|case, budget| {
        // Ample, and a process that has gone astray stops at once.
        let limit = if process == Process::Gauss {
            Limit::Search
        } else {
            Limit::Steps
        };
        let found = fast.reduce(process, &budget.clone().with_limit(limit, 1 << 18));
        let (expected, found) = case.both(expected.as_ref().map_err(|error| *error), found)?;
        case.same("the steps", expected.steps(), found.steps())?;
        case.same(
            "the last pair",
            expected.trace.last(),
            found.representation(),
        )?;
        case.same("the multiplier", &expected.multiplier, found.multiplier())?;
        let ideal = found.ideal();
        case.same("the ideal", &expected.ideal, (ideal.a(), ideal.b()))
    })
}

fn classify(case: &mut Case, start: &reference::Representation, reduction: &Reduction) {
    let (d, c) = (start.order().discriminant(), start.c());
    let root = d.sqrt();
    let largest = [start.a(), start.b(), &c, &root].map(BigInt::abs);
    let largest = largest.into_iter().max().unwrap_or_default();
    classify_size(case, "the largest of a, b, c and √D", &largest);
    let gap = (d - root.pow(2)).min((&root + 1u8).pow(2) - d);
    case.class_if(d.bits() > 64 && gap.bits() < 4, "D next to a square");
    case.class_if(d.bits() >= 300, "D of 300 bits");
    case.class_if(reduction.steps() == 0, "no step");
    let ends_negative = reduction.trace[reduction.steps()].a().is_negative();
    case.class_if(ends_negative, "ends with a < 0");
    let fits = |numbers: &[&BigInt]| numbers.iter().all(|n| n.bits() < 64);
    let (x, y, z) = reduction.multiplier.triple();
    let input_fits = fits(&[d, start.a(), start.b()]);
    case.class_if(input_fits && !fits(&[&c]), PROMOTION[0]);
    case.class_if(!fits(&[&x, &y, &z]), PROMOTION[1]);
    case.class_if(!input_fits && fits(&[d]), PROMOTION[2]);
}
