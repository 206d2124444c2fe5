//! A text with a second common meaning is read as it is meant, or refused with the cause.

use quadorder_calculator::front::input::{Limits, matrix_file};
use quadorder_calculator::{Calculator, ErrorKind};

/// Each line has the answer of its partner.
#[track_caller]
fn agree(pairs: &[(&str, &str)]) {
    let mut calculator = Calculator::default();
    for (line, plain) in pairs {
        let [found, expected] = [line, plain].map(|line| calculator.ask(line)?.into_json());
        assert!(expected.is_ok(), "{plain}: {expected:?}");
        assert_eq!(found, expected, "{line}");
    }
}

#[test]
fn what_has_two_meanings_is_refused() {
    let mut calculator = Calculator::default();
    for (line, cause) in [
        ("solve 'x^2+y^2 != 25'", "not equal"),
        ("solve x^2+y^2!==25", "not equal"),
        ("solve X^2-2x=0", "one unknown or two"),
        ("solve x+y=Y^2", "one unknown or two"),
        ("solve х^2-2x=0", "one unknown or two"),
        ("solve x^2-2y^2=+-1", "±"),
        ("solve x[1]^2+x[2]^2=25", "index"),
        ("solve x(1)+x(2)=3", "index"),
        (r"solve 'x^2 = 9 \bmod 7'", "congruence"),
        ("solve 'Solve[x^2+y^2==25, {x,y}, Modulus->7]'", "condition"),
        (
            "solve 'Solve[x^2+y^2==25, {x,y}, PositiveIntegers]'",
            "condition",
        ),
        ("solve 'solve([x+y-1, x-y-3])'", "second equation"),
        ("form show 'Poly(x**2+y**2, x, y, modulus=5)'", "condition"),
        ("cf 3,14", "comma"),
        ("cf -0,5", "comma"),
        ("farey neighbours 7 3,14", "comma"),
        ("cf 0.1(6)", "repeat"),
        ("cf '3.0 (6)'", "repeat"),
        ("cf 0.1[6]", "repeat"),
        (r"cf 2\frac{1}{2}", "mixed number"),
        (r"cf '-2 \tfrac{1}{2}'", "mixed number"),
        (r"solve x=2\frac{1}{2}y", "mixed number"),
        ("cf int(sqrt(61))", "must be an integer"),
        ("factor int(7/2)*2", "must be an integer"),
        ("factor 1.2345E+15", "rounded"),
        ("factor 1.2e+3", "rounded"),
        ("cf 1.5E-2", "rounded"),
        ("factor 2024-01-05", "date"),
        ("cf-value 1 '(1, 2)'", "period"),
        ("cf-value 1,(2)", "period"),
        ("smith '[1,200, 3; 4, 5,600]'", "comma of 1,200"),
        ("form show 1,000,003", "comma of 1,000"),
        ("smith 'Matrix(2, [1,2,3,4,5,6])'", "rows or the columns"),
        ("smith 'matrix(ZZ, 2, 2, [1,2,3])'", "not 2 rows of 2"),
        (r"smith '\begin{pmatrix}1&2\end{pmatrix}^T'", "transpose"),
        ("ideal show -20 '(2, 1+sqrt(d))'", "a quarter"),
        ("class -23 '(2, 1, 4)'", "discriminant -31"),
        ("cycle 1892 '<7, 32, 31>'", "discriminant 156"),
        ("ideal show -23 Qfb(1,1,1)", "discriminant -3"),
        ("class 2.0.12.1", "not fundamental"),
        ("class 3.1.23.1", "quadratic field"),
        ("class Z[(1+sqrt(-5))/2]", "no algebraic integer"),
        ("class QuadraticField(9)", "rational"),
        ("class x^2-4", "square"),
        ("class x^3+2", "degree"),
    ] {
        let error = calculator.ask(line).expect_err(line);
        assert_eq!(error.kind(), ErrorKind::Invalid, "{line}");
        assert!(error.to_string().contains(cause), "{line}: {error}");
    }
}

#[test]
fn what_is_near_to_those_keeps_its_meaning() {
    agree(&[
        ("solve 'x = 3! + y'", "solve x=6+y"),
        ("solve '(3!) = x'", "solve 6=x"),
        ("solve X^2-2y^2=7", "solve x^2-2y^2=7"),
        ("solve x^2+-2y^2=7", "solve x^2-2y^2=7"),
        ("solve x(x+1)=2y", "solve x^2+x=2y"),
        ("solve x^2=isqrt(17)", "solve x^2=4"),
        ("cf '3, 14'", "cf 3/14"),
        ("cf 0,1,61", "cf 0 1 61"),
        (r"cf 2\frac{\sqrt5}{3}", "cf 2*sqrt(5)/3"),
        ("cf 0.5(1+sqrt(5))", "cf 1 2 5"),
        ("factor 1.5e12", "factor 15*10^11"),
        ("factor 1e+12", "factor 10^12"),
        ("factor 2024-1-5", "factor 2018"),
        ("smith [1,200;3,400]", "smith '[1, 200; 3, 400]'"),
        ("ideal show -20 '(6, 10, 15)'", "ideal show -20 1 0"),
        ("class -23 '<4, 6, 10>'", "class -23 <2>"),
        (
            "ideal show -23 '(2, 1+sqrt(d))'",
            "ideal show -23 '(2, 1+√D)'",
        ),
        (
            "ideal product -23 2 1 3 1 2 1",
            "ideal product -23 {2,1} {3,1} {2,1}",
        ),
    ]);
}

#[test]
fn a_form_stands_wherever_an_ideal_does() {
    for form in [
        "'(2, 1, 3)'",
        "<2,1,3>",
        "Qfb(2,1,3)",
        "[2,1,3]",
        "2 1 3",
        "2x^2+xy+3y^2",
    ] {
        for line in [
            "class -23 @",
            "ideal pow -23 @ 2",
            "ideal product -23 @ @",
            "ideal equal -23 @ @",
        ] {
            agree(&[(&line.replace('@', form), &line.replace('@', "2 -1"))]);
        }
    }
    agree(&[
        ("form from-ideal -23 Qfb(2,1,3)", "form pow 2 1 3 1"),
        ("reduce 1892 Qfb(-31,-32,7)", "reduce 1892 -31 32"),
        (
            "distance 1892 19 -12 -23 31 -32 -7",
            "distance 1892 19 12 31 32",
        ),
        ("theta 473 2 '(7, -32, -31)'", "theta 473 2 7 32"),
    ]);
}

#[test]
fn an_order_is_named_as_people_name_it() {
    for (name, discriminant) in [
        ("QuadraticField(12936642)", "51746568"),
        ("K.<a> = QuadraticField(-12)", "-3"),
        ("QuadraticField(5, \"a\")", "5"),
        ("Q(sqrt(-5))", "-20"),
        (r"$\mathbb{Q}(\sqrt{-7})$", "-7"),
        ("ℚ(√45)", "5"),
        ("Q(i)", "-4"),
        ("Z[sqrt(-5)]", "-20"),
        ("Z[√5]", "20"),
        ("ZZ[3i]", "-36"),
        ("Z[(1+√-23)/2]", "-23"),
        ("x^2+21", "-84"),
        ("t^2 - 5", "20"),
        ("x^2 - x + 359 = 0", "-1435"),
        ("2x^2+2", "-4"),
        ("bnfinit(x^2-5, 1)", "5"),
        ("MaximalOrder(NumberField(x^2+3))", "-3"),
        ("QuadraticField(-3).ring_of_integers()", "-3"),
        (
            "Number Field in a with defining polynomial x^2 + 3 with a = 1.732?*I",
            "-3",
        ),
        ("2.0.1435.1", "-1435"),
        ("2.2.8.1", "8"),
        ("D = -23", "-23"),
    ] {
        agree(&[(&format!("order '{name}'"), &format!("order {discriminant}"))]);
    }
}

#[test]
fn constructors_of_other_systems() {
    agree(&[
        (
            "form reduce 'binary_quadratic_form(195751, 37615, 1807)'",
            "form reduce 195751 37615 1807",
        ),
        (
            "form show 'Class of 333*x^2 + 306*x*y + 422*y^2'",
            "form show 333 306 422",
        ),
        (
            "form show Class of 333*x^2 + 306*x*y + 422*y^2",
            "form show 333 306 422",
        ),
        (
            "smith 'matrix(ZZ, 3, 3, [2,0,68,0,4,36,0,0,97])'",
            "smith [2,0,68;0,4,36;0,0,97]",
        ),
        ("smith 'matrix(2, [1,2,3,4,5,6])'", "smith [1,2,3;4,5,6]"),
        (
            "smith 'Matrix(Integers(), 2, [1,2,3,4])'",
            "smith [1,2;3,4]",
        ),
        ("smith [1,2;3,4]~", "smith [1,3;2,4]"),
        ("smith [1,2,3]~", "smith [1;2;3]"),
        ("smith \"[1 2; 3 4]'\"", "smith [1,3;2,4]"),
    ]);
}

#[test]
fn the_labels_of_rows_are_no_entries() {
    let read = |text: &str| format!("{:?}", matrix_file(text.as_bytes(), &Limits::default()));
    for text in [
        ",a,b\n0,7,-2\n1,30,4\n",
        ",0,1\n0,7,-2\n1,30,4\n",
        ";0;1\n0;7;-2\n1;30;4\n",
        "\t0\t1\n0\t7\t-2\n1\t30\t4\n",
        ",Unnamed: 0,a,b\n0,0,7,-2\n1,1,30,4\n",
        "index,a,b\n0,7,-2\n1,30,4\n",
        "#,a,b\n1,7,-2\n2,30,4\n",
        "\"\",\"V1\",\"V2\"\n\"1\",7,-2\n\"2\",30,4\n",
        "\"V1\" \"V2\"\n\"1\" 7 -2\n\"2\" 30 4\n",
        "    a  b\n0   7 -2\n1  30  4\n",
        ",x,y\nfirst,7,-2\nsecond,30,4\n",
        "|    |  a |  b |\n|---:|---:|---:|\n|  0 |  7 | -2 |\n|  1 | 30 |  4 |\n",
        "My matrix\n7 -2\n30 4\n",
        "a,b\n7,-2\n30,4\n",
    ] {
        assert_eq!(read(text), "Ok([[7, -2], [30, 4]])", "{text:?}");
    }
    assert_eq!(
        read("My matrix\n1 0 0\n2 3 4"),
        "Ok([[1, 0, 0], [2, 3, 4]])"
    );
    assert_eq!(read("\t0\t1\n\t1\t0"), "Ok([[0, 1], [1, 0]])");
}
