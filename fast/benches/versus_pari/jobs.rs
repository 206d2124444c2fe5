//! Our side of each job. Building the inputs and formatting the answers is not timed.

use std::time::Duration;

use quadorder::arith::{is_prime, kronecker};
use quadorder::equation::Equation;
use quadorder::{Budget, Integer, Order, Regulator, Row, Table};

use crate::command::{Invocation, json_list};
use crate::peer::{Race, gp_vector};
use crate::support::{fields, timed};
use crate::turns::{Job, Run, repeatable};

/// Long answers are compared modulo this prime, 2^61 − 1.
const CHECK_MODULUS: u64 = (1 << 61) - 1;

/// Runs `work` on each order, built anew from its discriminant as PARI must.
fn over<T: Clone + PartialEq + Send + 'static>(
    orders: Vec<Order>,
    work: impl Fn(&Order, &Budget) -> T + Sync + 'static,
) -> (Vec<String>, Vec<T>, Run) {
    let inputs = orders
        .iter()
        .map(|order| order.discriminant().to_string())
        .collect();
    let budget = Budget::default();
    let anew = move |order: &Order| work(&Order::new(order.discriminant()).unwrap(), &budget);
    let (results, run) = repeatable(move || orders.iter().map(&anew).collect());
    (inputs, results, run)
}

fn with_norm(regulator: &Regulator) -> String {
    format!("{regulator},{}", regulator.norm())
}

fn residue(n: &Integer) -> Integer {
    n.checked_div_rem(&CHECK_MODULUS.into()).unwrap().1
}

pub fn regulator(exponent: i32, count: usize) -> Job {
    let (inputs, results, run) = over(fields(exponent, count), |order, budget| {
        order.regulator(15, budget).unwrap()
    });
    let json = |r: &Regulator| format!(r#"{{"regulator":"{r}","norm":{}}}"#, r.norm());
    let command = Invocation::batch("regulator", &inputs, results.iter().map(json));
    let race = Race {
        inputs,
        answers: results
            .iter()
            .map(|r| format!("[{}]", with_norm(r)))
            .collect(),
        function: "D -> quadclassunit(D)",
        agree: "(D, r, q) -> abs(r[1] - q.reg) < 1e-14 * (1 + q.reg) && r[2] == q.normfu",
    };
    Job {
        race,
        run,
        command: Some(command),
    }
}

pub fn class_group(exponent: i32, count: usize) -> Job {
    let (inputs, groups, run) = over(fields(exponent, count), |order, budget| {
        order.class_group(budget).unwrap()
    });
    let json = groups
        .iter()
        .map(|group| format!(r#""invariants":{}"#, json_list(group.invariants())));
    let command = Invocation::batch("class", &inputs, json);
    let race = Race {
        inputs,
        answers: groups
            .iter()
            .map(|group| gp_vector(group.invariants()))
            .collect(),
        function: "D -> quadclassunit(D)",
        agree: "(D, invariants, q) -> invariants == q.cyc",
    };
    Job {
        race,
        run,
        command: Some(command),
    }
}

pub fn unit(exponent: i32, count: usize, printed: bool) -> Job {
    let (inputs, units, run) = over(fields(exponent, count), move |order, budget| {
        let unit = order.fundamental_unit(budget).unwrap();
        std::hint::black_box(printed.then(|| unit.to_string()));
        unit
    });
    let answers = units
        .iter()
        .map(|unit| gp_vector([unit.x(), unit.y(), unit.z()].map(residue)));
    let json = units.iter().map(|unit| {
        let [t, u] = [unit.x(), unit.y()].map(|n| if *unit.z() == 1 { n * 2 } else { n.clone() });
        format!(r#"{{"t":"{t}","u":"{u}","#)
    });
    let command = printed.then(|| Invocation::batch("unit", &inputs, json));
    let race = Race {
        inputs,
        answers: answers.collect(),
        function: match printed {
            true => "D -> my(u = quadunit(D)); [u, #Str(u)]",
            false => "D -> [quadunit(D)]",
        },
        agree: "(D, n, u) -> Mod([trace(u[1]), imag(u[1])] * n[3] - 2 * n[1..2], 2^61 - 1) == 0",
    };
    Job { race, run, command }
}

fn solve(equation: &Equation, budget: &Budget) -> Vec<[Integer; 2]> {
    let orbits = equation.solve(budget).unwrap().orbits(budget).unwrap();
    let points = orbits.iter().flat_map(|orbits| orbits.representatives());
    points.map(|point| point.expand(budget).unwrap()).collect()
}

/// The principal form = k, for the least product k of three split primes above 100 that it
/// represents, with every class's solution written out.
pub fn solution_classes(exponent: i32, count: usize) -> Job {
    let budget = Budget::default();
    let solvable = |order: &Order| {
        let d = i64::try_from(order.discriminant()).unwrap();
        let splits = |&p: &i64| {
            is_prime(&p.into(), &budget).unwrap() && kronecker(&d.into(), &p.into()) == 1
        };
        let primes: Vec<i64> = (100..).filter(splits).take(2000).collect();
        let products = primes[2..].iter().map(|p| primes[0] * primes[1] * p);
        let mut equations = products.map(|k| Equation::new([1, d % 2, -(d / 4), 0, 0, -k]));
        equations.find(|equation| !solve(equation, &budget).is_empty())
    };
    let equations: Vec<_> = fields(exponent, count)
        .iter()
        .filter_map(solvable)
        .collect();
    let asked = equations.clone();
    let (solutions, run) =
        repeatable(move || Vec::from_iter(asked.iter().map(|equation| solve(equation, &budget))));
    for (equation, points) in equations.iter().zip(&solutions) {
        assert!(
            points
                .iter()
                .all(|point| equation.evaluate(point).is_zero())
        );
    }
    let race = Race {
        inputs: equations
            .iter()
            .map(|equation| gp_vector(equation.coefficients()))
            .collect(),
        answers: solutions
            .iter()
            .map(|points| points.len().to_string())
            .collect(),
        function: "e -> qfbsolve(Qfb(e[1], e[2], e[3]), -e[6], 3)",
        agree: "(e, classes, solutions) -> classes == #solutions",
    };
    Job {
        race,
        run,
        command: None,
    }
}

/// The `count` real fields in a range, unconditionally.
pub fn table([from, to]: [i64; 2], count: usize) -> Job {
    let table = Table::new(from, to).fundamental_only(true);
    let (rows, run) =
        repeatable(move || Vec::from_iter(table.rows(&Budget::default()).map(Result::unwrap)));
    assert_eq!(rows.len(), count);
    let line = |row: &Row| {
        let invariants = Vec::from_iter(row.invariants().iter().map(Integer::to_string)).join(" ");
        let (d, h, regulator) = (
            row.discriminant(),
            row.class_number(),
            row.regulator().unwrap(),
        );
        format!(
            "{d},{h},{invariants},{},unconditional",
            with_norm(regulator)
        )
    };
    let words = format!("table {from} {to} --fundamental --no-header");
    let command = Invocation {
        words: words.split(' ').map(String::from).collect(),
        input: String::new(),
        expected: rows.iter().map(line).collect(),
    };
    let answer = |row: &Row| {
        format!(
            "[{},{}]",
            gp_vector(row.invariants()),
            with_norm(row.regulator().unwrap())
        )
    };
    let race = Race {
        inputs: rows
            .iter()
            .map(|row| row.discriminant().to_string())
            .collect(),
        answers: rows.iter().map(answer).collect(),
        function: "D -> quadclassunit(D)",
        agree: "(D, r, q) -> r[1] == q.cyc && abs(r[2] - q.reg) < 1e-14 * (1 + q.reg) && r[3] == q.normfu",
    };
    Job {
        race,
        run,
        command: Some(command),
    }
}

/// The counterexamples to the conjectures of Ankeny, Artin and Chowla and of Mordell.
pub fn counterexamples() -> Duration {
    let divides_y = |discriminant: i64, d: i64| {
        let unit = Order::new(discriminant)
            .unwrap()
            .compact_unit(&Budget::default())
            .unwrap();
        unit.modulo(&d.into()).unwrap()[1].is_zero()
    };
    let (p, d) = (331_914_313_984_493, 39_028_039_587_479);
    let (both, time) = timed(|| divides_y(p, p) && divides_y(4 * d, d));
    assert!(both);
    time
}
