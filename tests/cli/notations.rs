//! Random values, printed in each notation, are read back as themselves.

use proptest::prelude::*;
use quadorder::fraction::Surd;
use quadorder::{Budget, Ideal, Integer, Number, Order};
use quadorder_calculator::Calculator;
use quadorder_calculator::front::Context;
use quadorder_calculator::front::input::{self, Limits, Reading, Records};

/// Integers of every length up to 60 bits.
fn integer() -> impl Strategy<Value = i64> {
    (any::<i64>(), 3..64).prop_map(|(n, shift)| n >> shift)
}

/// The coefficients of a form whose discriminant is no square.
fn form() -> impl Strategy<Value = [i64; 3]> {
    let small = || (any::<i16>(), 0..16).prop_map(|(n, shift)| i64::from(n >> shift));
    [small(), small(), small()].prop_filter("a square", |[a, b, c]| {
        Order::new(b * b - 4 * a * c).is_ok()
    })
}

fn grouped(n: i64, separator: &str) -> String {
    let digits = n.abs().to_string();
    let groups = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(|group| str::from_utf8(group).unwrap());
    format!(
        "{}{}",
        if n < 0 { "-" } else { "" },
        Vec::from_iter(groups).join(separator)
    )
}

fn forms([a, b, c]: [i64; 3]) -> Vec<String> {
    let calls = ["Qfb", "BinaryQF", "binary_quadratic_form", ""]
        .map(|name| format!("{name}({a}, {b}, {c})"));
    let others = [
        format!("<{a},{b},{c}>"),
        format!(r#"["{a}","{b}","{c}"]"#),
        format!("Q![{a}, {b}, {c}]"),
        format!("QuadraticForm(ZZ, 2, [{a}, {b}, {c}])"),
        format!("{a}x²{b:+}xy{c:+}y²"),
        format!("Class of {a}*x^2 + {b}*x*y + {c}*y^2"),
        format!("${a}u^{{2}} {b:+}uv {c:+}v^{{2}}$"),
    ];
    calls.into_iter().chain(others).collect()
}

fn context() -> Context {
    Context::new(Budget::default())
}

proptest! {
    #[test]
    fn integers(n in integer()) {
        let (sign, size) = (if n < 0 { "-" } else { "" }, n.abs());
        let wide = |c: char| char::from_u32(u32::from(c) + 0xfee0).unwrap();
        for text in [
            format!("{n:+}"),
            format!("{sign}{size:#x}"),
            format!("{sign}{size:#b}"),
            format!("{n:e}"),
            format!("{n}.0"),
            format!("Integer({n})"),
            format!("{n}LL"),
            n.to_string().replace('-', "−"),
            n.to_string().chars().map(wide).collect(),
            grouped(n, "_"),
            grouped(n, r"\,"),
            grouped(n, "\u{202f}"),
        ] {
            prop_assert_eq!(context().integer(&text), Ok(n.into()), "{}", text);
        }
    }

    /// Each of these has a second meaning, so it is read rightly or not at all.
    #[test]
    fn doubtful_numbers(n in integer(), whole in 1..1000_i64, part in 1..100_i64) {
        for text in [grouped(n, ","), grouped(n, "."), grouped(n, " "), format!("{:.4E}", n as f64).replace('E', "E+")] {
            prop_assert!(!context().integer(&text).is_ok_and(|read| read != n), "{}", text);
        }
        for text in [format!("{whole},{part}"), format!("{whole}.{part}({part})"), format!(r"{whole}\frac{{{part}}}{{101}}")] {
            prop_assert!(Calculator::default().ask(&format!("cf {text}")).is_err(), "{}", text);
        }
    }

    #[test]
    fn numbers_and_elements([p, y, _] in form(), q in 1..999_i64, [a, b, c] in form()) {
        let (d, limits) = (b * b - 4 * a * c, Limits::default());
        let order = Order::new(d).unwrap();
        let element = Number::new(&order, p, y, q).unwrap();
        let sign = if y < 0 { -1 } else { 1 };
        let surd = Surd::new(sign * p, sign * q, Integer::from(y * y) * d).unwrap();
        for text in [
            format!("({p} + {y}√{d})/{q}"),
            format!("({p}{y:+}*Sqrt[{d}])/{q}"),
            format!("Rational({p}, {q}) + {y}*({d})**(1/2)/{q}"),
            format!(r"\frac{{{p} {y:+}\sqrt{{{d}}}}}{{{q}}}"),
            format!("Mod({y}/{q}*x + {p}/{q}, x^2 - {d})"),
        ] {
            prop_assert_eq!(input::element(&text, &order, &limits), Ok(element.clone()), "{}", text);
            prop_assert_eq!(input::number(&text, &limits), Ok(surd.clone()), "{}", text);
        }
    }

    #[test]
    fn forms_and_their_ideals([a, b, c] in form()) {
        let (d, cx) = (b * b - 4 * a * c, context());
        let order = Order::new(d).unwrap();
        for text in forms([a, b, c]) {
            let read = cx.coefficients(std::slice::from_ref(&text), "a form");
            prop_assert_eq!(read, Ok([a, b, c].map(Integer::from)), "{}", text);
        }
        let (ideal, root) = (Ideal::new(&order, a, -b).unwrap(), format!("({}+√{d})/2", -b));
        let ideals = [
            format!("{{{a}, {}}}", -b),
            format!("[{a}, {root}]"),
            format!("({a}, {root})"),
            format!("Fractional ideal ({a}, {root})"),
            format!("ideal<O | {a}, {root}>"),
            ideal.to_string(),
        ];
        for text in forms([a, b, c]).into_iter().chain(ideals) {
            prop_assert_eq!(cx.ideal_class(&order, std::slice::from_ref(&text)), Ok(ideal.clone()), "{}", text);
        }
    }

    #[test]
    fn orders([_, b, c] in form()) {
        let (d, cx) = (b * b - 4 * c, context());
        let Ok(order) = Order::new(d) else { return Ok(()) };
        for text in [format!("D={d}"), format!("x^2{b:+}x{c:+}"), format!("Z[({b}+sqrt({d}))/2]")] {
            prop_assert_eq!(cx.order(&text), Ok(order.clone()), "{}", text);
        }
        let maximal = order.maximal_order(&cx.budget).unwrap();
        for text in [
            format!("QuadraticField({d})"),
            format!("Q(√{d})"),
            format!("NumberField(t^2 + {b}*t + {c})"),
            format!("2.{}.{}.1", d.signum() + 1, maximal.discriminant().abs()),
        ] {
            prop_assert_eq!(cx.order(&text), Ok(maximal.clone()), "{}", text);
        }
    }

    #[test]
    fn equations(all in proptest::array::uniform6(integer())) {
        let [a, b, c, d, e, f] = all;
        for text in [
            format!("{a}x^2 + {b}xy + {c}y^2 + {d}x + {e}y = {}", -f),
            format!("Eq({a}*x**2{b:+}*x*y{c:+}*y**2, {}*x{:+}*y{:+})", -d, -e, -f),
            format!("Solve[{a} X^2 {b:+} X Y {c:+} Y^2 {d:+} X {e:+} Y {f:+} == 0, {{X, Y}}, Integers]"),
            format!("${c}y² {e:+}y {f:+} + x({a}x {b:+}y {d:+})$"),
        ] {
            let read = input::equation(&text, &Limits::default());
            prop_assert_eq!(read, Ok((['x', 'y'], all.map(Integer::from))), "{}", text);
        }
    }

    #[test]
    fn continued_fractions(first in -99..99_i64, terms in proptest::collection::vec(1..2000_i64, 2..6)) {
        let period = Vec::from_iter(terms.iter().map(i64::to_string)).join(", ");
        let expected = format!("[{first}; ({period})]").parse().ok();
        for text in [
            format!("[{first}; ({period})*]"),
            format!("[{first}, [{period}]]"),
            format!("{{{first}, {{{period}}}}}"),
            format!(r"[{first}; \overline{{{period}}}]"),
        ] {
            prop_assert!(expected.is_some());
            prop_assert_eq!(input::expansion(&text), Ok(expected.clone()), "{}", text);
        }
    }

    #[test]
    fn matrices(entries in proptest::collection::vec(integer(), 12), width in prop::sample::select(vec![2, 3, 4, 6])) {
        let rows = Vec::from_iter(entries.chunks(width).map(|row| Vec::from_iter(row.iter().map(|&n| Integer::from(n)))));
        let lines = |between: &str| Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(Integer::to_string)).join(between)));
        let indexed = |between: &str| {
            let header: String = (0..width).map(|j| format!("{between}{j}")).collect();
            lines(between).iter().zip(0..).fold(header, |all, (line, i)| format!("{all}\n{i}{between}{line}"))
        };
        for text in [
            format!("[{}]", lines(", ").join("; ")),
            format!("Matrix([[{}]])", lines(",").join("], [")),
            format!("{{{{{}}}}}", lines(", ").join("}, {")),
            format!("[{}]", lines(" ").join("]\n[")),
            format!("matrix(ZZ, {}, {width}, [{}])", rows.len(), lines(",").join(",")),
            format!(r"\begin{{pmatrix}} {} \end{{pmatrix}}", lines(" & ").join(r" \\ ")),
            lines(",").join("\r\n"),
            lines(";").join("\n"),
            lines("\t").join("\n"),
            indexed(","),
            indexed("\t"),
        ] {
            prop_assert_eq!(input::matrix_file(text.as_bytes(), &Limits::default()), Ok(rows.clone()), "{}", text);
        }
    }

    /// Whatever the other cells of a CSV file hold, each row gives its operand, once.
    #[test]
    fn records(
        rows in proptest::collection::vec(("[a-c1#(),;|\" \t\n]{0,6}", integer(), "[a-c1#(),;|\" \t\n]{0,6}"), 1..6),
        separator in "[,;|\t]",
    ) {
        let quoted = |cell: &str| match cell.contains(['"', '\n']) || cell.contains(&separator) {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell.to_owned(),
        };
        let mut text = ["name", "D", "note"].join(&separator);
        for (name, d, note) in &rows {
            text += &format!("\n{}", [quoted(name), d.to_string(), quoted(note)].join(&separator));
        }
        let (mut records, mut read) = (Records::new(&[], true, &Limits::default()), Vec::new());
        let mut emit = |_, reading| {
            if let Reading::Record(operands) = reading {
                read.push(operands);
            }
            Ok(())
        };
        for (number, line) in (1..).zip(text.split('\n')) {
            records.feed(number, Ok(line.to_owned()), &mut emit).unwrap();
        }
        records.finish(&mut emit).unwrap();
        prop_assert_eq!(read, Vec::from_iter(rows.iter().map(|row| Ok(vec![row.1.to_string()]))), "{:?}", text);
    }
}
