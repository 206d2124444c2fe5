//! The tokens, and the words for them in the systems that people paste from.

use quadorder::Integer;

use super::bitwise::Whole;

/// What a text should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Integer,
    Element,
    /// A rational or quadratic number, which may be a decimal.
    Number,
    /// An equation or a polynomial.
    Equation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Literal(Integer),
    /// Numerator and denominator.
    Decimal(Integer, Integer),
    Golden,
    Function(Function),
    Whole(Whole),
    Comma,
    Letter(char),
    /// An exponent such as ².
    Superscript(Integer),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Root,
    Factorial,
    Equals,
    /// An opening bracket, with the one that will close it.
    Open(char),
    Close(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// A conversion to a rational, such as `QQ(5)`.
    Same,
    /// A conversion to an integer, such as `int(5)`. Systems differ on what it does to a fraction.
    ToInteger,
    Factorial,
    FloorRoot,
    /// The ω of a discriminant.
    Omega,
    Power,
    Ratio,
    Difference,
    /// TeX's `\frac`, whose two arguments are two groups.
    Stacked,
}

impl Function {
    pub(super) fn takes_two(self) -> bool {
        matches!(self, Self::Power | Self::Ratio | Self::Difference)
    }
}

/// The Python modules that may stand before a function's name. They are ignored.
pub(super) const MODULES: [&str; 6] = ["math.", "sympy.", "sp.", "np.", "numpy.", "gmpy2."];

/// The suffixes of integer types in C and Rust. They are ignored.
pub(super) const SUFFIXES: [&str; 10] = [
    "ull", "ul", "ll", "l", "u128", "i128", "u64", "i64", "u32", "i32",
];

/// The function of a name in lower case, which a bracket follows.
pub(super) fn function(name: &str, setting: Setting) -> Option<Function> {
    Some(match name {
        "integer" | "int" | "mpz" | "bigint" | "zz" => Function::ToInteger,
        "qq" => Function::Same,
        "s" if setting != Setting::Equation => Function::Same,
        "factorial" => Function::Factorial,
        "sqrtint" => Function::FloorRoot,
        // In a field it is i times a root.
        "isqrt" if matches!(setting, Setting::Integer | Setting::Equation) => Function::FloorRoot,
        "quadgen" => Function::Omega,
        "pow" | "power" => Function::Power,
        "rational" | "fraction" => Function::Ratio,
        "eq" | "equal" if setting == Setting::Equation => Function::Difference,
        _ => return None,
    })
}

pub(super) const WORDS: [(&str, Token); 16] = [
    ("**", Token::Power),
    ("==", Token::Equals),
    ("//", Token::Whole(Whole::Quotient)),
    ("sqrt", Token::Root),
    ("\\sqrt", Token::Root),
    ("\\cdot", Token::Times),
    ("\\times", Token::Times),
    ("\\div", Token::Over),
    ("\\bmod", Token::Whole(Whole::Remainder)),
    ("\\frac", Token::Function(Function::Stacked)),
    ("\\dfrac", Token::Function(Function::Stacked)),
    ("\\tfrac", Token::Function(Function::Stacked)),
    ("omega", Token::Letter('ω')),
    ("\\omega", Token::Letter('ω')),
    ("goldenratio", Token::Golden),
    ("golden_ratio", Token::Golden),
];

/// Words that are read only in an integer, since elsewhere they are products of letters.
pub(super) const INTEGER_WORDS: [(&str, Token); 2] = [
    ("mod", Token::Whole(Whole::Remainder)),
    ("div", Token::Whole(Whole::Quotient)),
];
