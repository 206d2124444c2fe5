//! What people paste from other systems and from papers means what the plain spelling means.

use serde_json::json;

use crate::support::{batch, command, finish, json, run};

/// A command with `@` for an operand, its plain spelling, and others.
const SPELLINGS: &[(&str, &str, &[&str])] = &[
    (
        "form reduce @",
        "6 -1 1",
        &[
            "Qfb(6, -1, 1)",
            "Qfb(6, -1, 1, 0.E-38)",
            "Qfb([6, -1, 1]);",
            "BinaryQF([6,-1,1])",
            "BinaryQF(6, -1, 1)",
            "BinaryQF(6*x^2 - x*y + y^2)",
            "QuadraticForm(ZZ, 2, [6, -1, 1])",
            "<6,-1,1>",
            "(6,-1,1)",
            "{6, -1, 1}",
            "Q![6, -1, 1]",
            "BinaryQuadraticForms(-23)!<6,-1,1>",
            "elt<Q | 6, -1, 1>",
            "6*x^2 - x*y + y^2",
            "y² − xy + 6x²",
            "6 u^2 - u v + v^2",
            "Poly(6*x**2 - x*y + y**2, x, y, domain=ZZ)",
            r"\langle 6, -1, 1 \rangle",
            "$6X^{2} - XY + Y^{2}$",
            "（６，－１，１）",
        ],
    ),
    (
        "form compose @ Qfb(2,1,3)",
        "2 1 3",
        &["2x^2+xy+3y^2", "<2, 1, 3>"],
    ),
    (
        "form pow @ 4",
        "3 1 275",
        &["Qfb(3, 1, 275)", "3x^2 + xy + 275y^2"],
    ),
    (
        "form transform 1 0 -13 @",
        "4 7 1 2",
        &[
            "Mat([4, 7; 1, 2])",
            "Matrix([[4, 7], [1, 2]])",
            "{{4, 7}, {1, 2}}",
        ],
    ),
    (
        "ideal show -20 @",
        "3 2",
        &[
            "(3, 1+i*sqrt(5))",
            "(3, 1 + I Sqrt[5])",
            "(3, 1+quadgen(-20))",
            "(3, Mod(x+1, x^2+5))",
            "[3, 1; 0, 1]",
            "[3 1]  [0 1]",
            "Fractional ideal (3, sqrt(-5) + 1)",
            "K.ideal(3, 1 + w)",
            "K.ideal([3, 1 + w])",
            "ideal<O | 3, 1 + w>",
            "idealhnf(nf, 3, 1+w)",
            "Ideal (3, a + 1) of Maximal Order in Number Field in a with defining polynomial x^2 + 5 with a = 2.236067977499790?*I",
            "Ideal (3, a - 1) of Maximal Order in Number Field in a with defining polynomial x^2 + 5 with a = -2.236067977499790?*I",
            r"\left(3, 1+\sqrt{-5}\right)",
            "(3, 1 + (-5)^(1/2))",
        ],
    ),
    (
        "ideal show -23 @",
        "'[2, (1+√-23)/2]'",
        &[
            "(2, Mod(1/2*x + 1/2, x^2 + 23))",
            "(2, quadgen(-23))",
            r"[2, \frac{1+\sqrt{-23}}{2}]",
        ],
    ),
    (
        "ideal show -23 @",
        "13 9",
        &["[13, 4; 0, 1]", "[13, 5; 0, 1]"],
    ),
    (
        "ideal show 5 @",
        "'(4-w)'",
        &[
            "Ideal (a + 3) of Maximal Order in Number Field in a with defining polynomial x^2 - x - 1 with a = -0.618033988749895?",
        ],
    ),
    (
        "ideal factor -20 @",
        "<2>",
        &["(2)", "Fractional ideal (2)", "[2, 0; 0, 2]"],
    ),
    ("ideal product -20 (5) @", "<2>", &["(2)"]),
    (
        "cf @",
        "0 1 61",
        &[
            "sqrt(61)",
            "Sqrt[61]",
            r"\sqrt{61}",
            "61^(1/2)",
            "math.sqrt(61)",
            "√６１",
            "Power[61, 1/2]",
            "ContinuedFraction[Sqrt[61]]",
        ],
    ),
    (
        "cf @",
        "1 2 5",
        &[
            "(1 + sqrt(5))/2",
            r"$\frac{1+\sqrt5}{2}$",
            "GoldenRatio",
            "quadgen(5)",
            "S(1)/2 + sqrt(5)/2",
            "2/(sqrt(5) - 1)",
            "Rational(1, 2) + sqrt(5/4)",
            "Mod(x, x^2 - x - 1)",
        ],
    ),
    ("cf @", "-3 -1 2", &["3 - sqrt(2)", "3 - sqrt(6)/sqrt(3)"]),
    (
        "cf @",
        "157 50",
        &["157/50", "3.14", r"\dfrac{157}{50}", "Fraction(314, 100)"],
    ),
    (
        "cf-value @",
        "'[1; (1, 2)]'",
        &[
            "[1,[1,2]]",
            "{1, {1, 2}}",
            "[1; (1, 2)*]",
            r"[1; \overline{1, 2}]",
        ],
    ),
    (
        "factor @",
        "1021",
        &[
            "(1<<10) - 3",
            "1021ULL",
            "pow(2, 10) - 3",
            "2043 // 2",
            r"2043 \ 2",
            "3021 % 2000",
            "3021 mod 2000",
            "(2043 >> 1)",
            "1020|1",
            "(2^70 + 1021) & 1023",
            "isqrt(1021^2 + 9)",
            "１０２１",
            r"1\,021",
            "Integer(1021)",
            "factorial(6) + 301",
        ],
    ),
    (
        "solve @",
        "x^2-2y^2=7",
        &[
            "Eq(x**2 - 2*y**2, 7)",
            "Solve[x^2 - 2 y^2 == 7, {x, y}, Integers]",
            "x^2 - 2*y^2 eq 7",
            "$x^{2} - 2y^{2} = 7$",
            "diophantine(x**2 - 2*y**2 - 7)",
        ],
    ),
];

#[test]
fn each_spelling_gives_the_json_of_the_plain_one() {
    let mut faults = String::new();
    for (line, plain, others) in SPELLINGS {
        let expected = json(&line.replace('@', plain));
        let lines = Vec::from_iter(
            others
                .iter()
                .map(|other| line.replace('@', &format!("'{other}'"))),
        );
        let replies = batch(lines.join("\n")).json_lines();
        assert_eq!(replies.len(), lines.len());
        for (line, reply) in lines
            .iter()
            .zip(replies)
            .filter(|(_, reply)| *reply != expected)
        {
            faults += &format!("\n{line}: {reply}");
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn what_is_unclear_is_refused_with_its_cause() {
    let cases = [
        (
            "ideal show -23 '(2, 1/2*a - 1/2)'",
            "the letter a is not defined",
        ),
        (
            "ideal show -23 Fractional ideal (2, 1/2*a - 1/2)",
            "Mod(a, a^2 + 5)",
        ),
        ("ideal show -23 '[2, 1; 0, 1]'", "ambiguous"),
        ("ideal show -20 '[7, 1; 0, 1]'", "span no ideal"),
        (
            "factor 1<<64-59",
            "character 5: the order of these operators is ambiguous",
        ),
        ("factor -7%3", "ambiguous"),
        (r"factor \sqrt[4]{16}", "only square roots"),
        ("cf sqrt(2)+sqrt(3)", "not quadratic"),
        ("cf-value '[1; 2, 2, ...]'", "which terms repeat"),
        ("form show x^2+x+6", "is no form"),
        ("form show Qfb(1,2)", "a form has 3"),
        ("solve a^2-A=1", "ambiguous"),
        ("solve d^2-2e+1=0", "character 6: e is ambiguous"),
    ];
    for (line, cause) in cases {
        run(line).fails(2, cause);
    }
}

#[test]
fn what_the_release_read_keeps_its_meaning() {
    assert_eq!(
        json("ideal product -20 (2) (2)"),
        json("ideal product -20 2 2")
    );
    assert_eq!(
        json("ideal generate -4 isqrt(4)"),
        json("ideal generate -4 2")
    );
    assert_eq!(json("solve x=1e+2y"), json("solve x=100y"));
    assert_eq!(json("cf-value {{4,7},{1,2}}"), json("cf-value 4 7 1 2"));
    assert_eq!(json("cf-value [[3,2]]")["P"], "5");
}

#[test]
fn an_equation_is_answered_in_its_letters() {
    for (equation, plain, unknowns) in [
        ("v^2-2u^2=7", "y^2-2x^2=7", ["u", "v"]),
        ("z=x^2", "y=x^2", ["x", "z"]),
        ("N^2+2M=5", "y^2+2x=5", ["M", "N"]),
        ("n^2=4", "x^2=4", ["n", "y"]),
        ("y^2=4", "y^2=4", ["x", "y"]),
    ] {
        let mut expected = json(&format!("solve {plain}"));
        expected["unknowns"] = json!(unknowns);
        assert_eq!(json(&format!("solve {equation}")), expected);
    }
    assert!(
        run("solve t^2-5u^2=4")
            .answer()
            .contains("(t, u) ↦ (9t + 20u, 4t + 9u)")
    );
    assert!(
        run("solve s=t")
            .answer()
            .contains("for any integer k:\ns = ")
    );
}

#[test]
fn text_is_in_lowest_terms() {
    for (terms, text) in [
        ("[0;1,(2,1,12,1,2,2)]", "√5/3"),
        ("[2;(1,4)]", "2√2"),
        ("[1;1,(1,2)]", "(3 + √3)/3"),
        ("3", "3"),
        ("[0;2,(1)]", "(3 - √5)/2"),
    ] {
        assert_eq!(run(&format!("cf-value {terms}")).answer().trim(), text);
    }
}

#[test]
fn a_list_or_a_column_is_fed_to_a_command() {
    let fed =
        |flags: &str, text: &str| finish(&mut command(&format!("batch {flags}")), text.as_bytes());
    let expected = batch("class -23\nclass 229").json_lines();
    for (flags, text) in [
        ("", "-23\n229"),
        (
            "",
            "\u{feff}Fields of 2024\r\n\r\nD\r\n\"-23\",\r\n# more\r\n200 + 29\r\n",
        ),
        (
            "",
            "name,Discriminant,h\n\"Q(√-23), the first\",-23,3\nsecond,229,3\n,,",
        ),
        ("", "sep=;\n;disc\n0;−23\n1;229"),
        ("--column delta", "n\tdelta\n1\t-23\n2\t229"),
        ("--column 2", "1,-23\n2,229"),
    ] {
        assert_eq!(
            fed(&format!("--command class {flags}"), text).json_lines(),
            expected,
            "{text:?}"
        );
    }
    assert_eq!(
        fed("--command 'form prime {} 2'", "-23").json_lines(),
        [json("form prime -23 2")]
    );
    assert_eq!(
        fed("--command 'form show' --column a,b,c", "c,b,a\n6,1,1").json_lines(),
        [json("form show 1 1 6")]
    );
    assert_eq!(fed("--command solve", "x-y\nxy=1").json_lines().len(), 2);
    assert_eq!(
        fed("--command class", "D,h\n,1\n5,1").json_lines()[0]["error"]["line"],
        2
    );
    for cell in ["#DIV/0!", "(20)", "n/a"] {
        for text in [format!("D,h\n{cell},1"), format!("D\n{cell}")] {
            assert_eq!(fed("--command class", &text).status, 2, "{text}");
        }
    }
    fed("--command class", "p,q\n5,13").fails(2, "--column");
    fed("--command class --column r", "p,q\n5,13").fails(2, "no column");
    fed("--command clas", "5").fails(2, "class");
}

#[test]
fn help_and_hints_say_what_serves() {
    assert!(run("--help").answer().contains("--max-steps"));
    for line in ["unit --help", "form pow --help"] {
        assert!(!run(line).answer().contains("--max-steps"), "{line}");
    }
    assert!(
        run("unit --help")
            .answer()
            .contains("Give t and u modulo M")
    );
    assert!(
        run("solve --help")
            .answer()
            .contains("solutions and the step modulo M")
    );
    for line in ["regulator 10^9999+1", "form list -10^60", "class -10^200-3"] {
        let outcome = run(line);
        outcome.fails(3, "the limit is");
        assert!(!outcome.stderr.contains("--max-"), "{outcome:?}");
    }
}
