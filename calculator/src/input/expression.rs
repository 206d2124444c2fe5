//! Evaluates an expression with two stacks, so that no input can exhaust the call stack.

use quadorder::Integer;

use super::operator::{INNER, Operator, Operator::*};
use super::pasted::{plain, unterminated};
use super::spelling::{Function, Setting, Token};
use super::token::Tokens;
use super::{Allowance, Error, InputLimit, Limits, Result, fail, quoted};
use crate::division::residue;

/// What an expression is evaluated in.
pub trait Algebra {
    type Value: Clone;
    fn setting(&self) -> Setting;
    fn constant(&self, n: Integer) -> Result<Self::Value>;
    fn letter(&self, letter: char) -> Result<Self::Value>;
    fn root(&self, n: &Integer) -> Result<Self::Value>;
    fn add(&self, left: &Self::Value, right: &Self::Value) -> Result<Self::Value>;
    fn multiply(&self, left: &Self::Value, right: &Self::Value) -> Result<Self::Value>;
    fn invert(&self, value: &Self::Value) -> Result<Self::Value>;
    /// In lowest terms, with a positive denominator.
    fn to_fraction(&self, value: &Self::Value) -> Option<[Integer; 2]>;
    /// The size of the largest integer in the value.
    fn bits(&self, value: &Self::Value) -> u64;
}

/// The value of a text, which for an equation is left minus right.
pub fn evaluate<A: Algebra>(algebra: &A, text: &str, allowance: &Allowance) -> Result<A::Value> {
    let (limits, text) = (allowance.limits, plain(text));
    let text = unterminated(&text);
    let mut machine = Machine {
        algebra,
        limits,
        values: Vec::new(),
        operators: Vec::new(),
        allowance,
    };
    let mut tokens = Tokens::new(text, algebra.setting(), limits);
    machine.run(&mut tokens).map_err(|error| {
        let name = match algebra.setting() {
            Setting::Integer => "an integer",
            Setting::Element => "a field element",
            Setting::Number => "a number",
            Setting::Equation => "an equation or polynomial",
        };
        let reading = format!("cannot read {} as {name}", quoted(text));
        match tokens.column() {
            column if error.reached().is_some() || column > text.chars().count() => {
                error.at(reading)
            }
            column => error.at(format!("{reading}, at character {column}")),
        }
    })
}

struct Machine<'a, A: Algebra> {
    algebra: &'a A,
    limits: &'a Limits,
    values: Vec<A::Value>,
    operators: Vec<Operator>,
    allowance: &'a Allowance<'a>,
}

impl<A: Algebra> Machine<'_, A> {
    fn run(&mut self, tokens: &mut Tokens) -> Result<A::Value> {
        let mut after_value = false;
        while let Some(token) = tokens.next()? {
            after_value = if after_value {
                self.follow(token)?
            } else {
                self.begin(token)?
            };
            self.limits
                .check(InputLimit::Nesting, self.operators.len() as u64)?;
        }
        if !after_value {
            return fail("a number is missing at the end");
        }
        self.apply_down_to(Equals.precedence())?;
        if !self.operators.is_empty() {
            return fail("a bracket is not closed");
        }
        self.pop()
    }

    /// Takes a token where a value must begin, and says whether one is now complete.
    fn begin(&mut self, token: Token) -> Result<bool> {
        let wants_group = matches!(self.operators.last(), Some(Call(_) | Second(_)));
        match token {
            Token::Open(closer) => self.operators.push(Bracket(closer)),
            _ if wants_group => return fail("write a fraction as \\frac{a}{b}"),
            Token::Function(function) => self.operators.push(Call(function)),
            Token::Golden => return self.push(self.omega(&5.into())?).map(|()| true),
            Token::Decimal(top, bottom) => {
                let value = self.over(&self.algebra.constant(top)?, bottom)?;
                return self.push(value).map(|()| true);
            }
            Token::Literal(n) => return self.push(self.algebra.constant(n)?).map(|()| true),
            Token::Letter(c) => return self.push(self.algebra.letter(c)?).map(|()| true),
            Token::Plus => {}
            Token::Minus => self.operators.push(Negate),
            Token::Root => self.operators.push(Root),
            _ => return fail("a number is missing"),
        }
        Ok(false)
    }

    /// Takes a token that follows a value, and says whether a value is still complete.
    fn follow(&mut self, token: Token) -> Result<bool> {
        let operator = match token {
            Token::Plus => Add,
            Token::Minus => Subtract,
            Token::Times => Multiply,
            Token::Over => Divide,
            Token::Power => Power,
            Token::Equals => Equals,
            Token::Whole(whole) => Integral(whole),
            Token::Comma => return self.comma().map(|()| false),
            Token::Literal(_) | Token::Decimal(..) => {
                return fail("an operator such as * or ^ is missing");
            }
            Token::Letter(_)
            | Token::Golden
            | Token::Root
            | Token::Function(_)
            | Token::Open(_) => return self.juxtapose(token),
            Token::Close(closer) => return self.close(closer),
            Token::Superscript(exponent) => {
                self.push(self.algebra.constant(exponent)?)?;
                return self.apply(Power).map(|()| true);
            }
            Token::Factorial => return self.factorial().map(|()| true),
        };
        if operator == Equals && self.algebra.setting() != Setting::Equation {
            return fail("'=' has no meaning here");
        }
        let mut level = self
            .operators
            .iter()
            .rev()
            .take_while(|own| own.precedence() >= INNER);
        if level.any(|&own| operator.clashes_with(own)) {
            return fail(
                "the order of these operators is ambiguous; add brackets, as in (1<<64) - 59",
            );
        }
        // Powers group to the right, and a first '=' must stay to be seen by a second.
        self.apply_down_to(operator.precedence() + u8::from(matches!(operator, Power | Equals)))?;
        if operator == Equals && !self.operators.is_empty() {
            return fail("an equation has one '=', outside all brackets");
        }
        self.operators.push(operator);
        Ok(false)
    }

    /// A product without its sign, as in 2x.
    fn juxtapose(&mut self, token: Token) -> Result<bool> {
        self.apply_down_to(Negate.precedence())?;
        if matches!(self.operators.last(), Some(Divide | Integral(_))) {
            return fail("a/bc is ambiguous; write (a/b)c or a/(bc)");
        }
        self.follow(Token::Times)?;
        self.begin(token)
    }

    /// Ends the first argument of a function that takes two.
    fn comma(&mut self) -> Result<()> {
        self.apply_down_to(INNER)?;
        if let [.., call, Bracket(_)] = &mut self.operators[..]
            && let Call(function) = *call
            && function.takes_two()
        {
            *call = Second(function);
            return Ok(());
        }
        fail("a comma is ambiguous here; group digits as 1_000")
    }

    /// Says whether a value is complete, as it is unless a denominator must follow.
    fn close(&mut self, closer: char) -> Result<bool> {
        self.apply_down_to(INNER)?;
        if self.operators.pop() != Some(Bracket(closer)) {
            return fail("this bracket matches no opening one");
        }
        match self
            .operators
            .pop_if(|top| matches!(top, Call(_) | Second(_)))
        {
            Some(Call(Function::Stacked)) => {
                self.operators.push(Second(Function::Stacked));
                Ok(false)
            }
            Some(call) => self.apply(call).map(|()| true),
            None => Ok(true),
        }
    }

    fn apply_down_to(&mut self, precedence: u8) -> Result<()> {
        while let Some(operator) = self.operators.pop_if(|top| top.precedence() >= precedence) {
            self.apply(operator)?;
        }
        Ok(())
    }

    fn apply(&mut self, operator: Operator) -> Result<()> {
        let algebra = self.algebra;
        let negate = |value| algebra.multiply(&algebra.constant((-1).into())?, value);
        let right = self.pop()?;
        let value = match operator {
            Bracket(_) | Call(Function::Same) => right,
            Call(Function::ToInteger) => {
                algebra.constant(self.whole(&right, "the number that is converted")?)?
            }
            Call(Function::Factorial) => return self.push(right).and_then(|()| self.factorial()),
            Call(Function::Omega) => self.omega(&self.whole(&right, "a discriminant")?)?,
            Call(Function::FloorRoot) => match self
                .whole(&right, "the number under this root")?
                .checked_sqrt()
            {
                Some(root) => algebra.constant(root)?,
                None => return fail("a negative number has no integer square root"),
            },
            Call(_) => return fail("a second argument is missing"),
            Integral(whole) => {
                let [m, n] =
                    [self.pop()?, right].map(|n| self.whole(&n, "an operand of this operator"));
                algebra.constant(whole.apply(&m?, &n?, self.limits)?)?
            }
            Negate => negate(&right)?,
            Root => self.root(&right)?,
            Add => algebra.add(&self.pop()?, &right)?,
            Subtract | Equals | Second(Function::Difference) => {
                algebra.add(&self.pop()?, &negate(&right)?)?
            }
            Multiply => algebra.multiply(&self.pop()?, &right)?,
            Power | Second(Function::Power) => match (self.pop()?, algebra.to_fraction(&right)) {
                (base, Some([n, one])) if one == 1 => self.power(base, n)?,
                (base, Some([n, two])) if two == 2 => self.power(self.root(&base)?, n)?,
                _ => return fail("an exponent must be an integer, or half of one"),
            },
            Divide | Second(_) => algebra.multiply(&self.pop()?, &algebra.invert(&right)?)?,
        };
        self.push(value)
    }

    fn over(&self, value: &A::Value, divisor: Integer) -> Result<A::Value> {
        let algebra = self.algebra;
        algebra.multiply(value, &algebra.invert(&algebra.constant(divisor)?)?)
    }

    fn root(&self, value: &A::Value) -> Result<A::Value> {
        let Some([top, bottom]) = self.algebra.to_fraction(value) else {
            return fail("the number under a root must be rational");
        };
        self.over(&self.algebra.root(&(top * &bottom))?, bottom)
    }

    /// √D/2 or (1 + √D)/2.
    fn omega(&self, d: &Integer) -> Result<A::Value> {
        let residue = residue(d, 4);
        if residue > 1 {
            return fail("a discriminant is 0 or 1 mod 4");
        }
        let algebra = self.algebra;
        self.over(
            &algebra.add(&algebra.constant(residue)?, &algebra.root(d)?)?,
            2.into(),
        )
    }

    /// Squares and multiplies, so that a power that is too large is met at twice the limit at most.
    fn power(&self, mut base: A::Value, exponent: Integer) -> Result<A::Value> {
        if exponent.is_negative() {
            base = self.algebra.invert(&base)?;
        }
        // Only 0 and roots of unity have such powers within any limit, and theirs repeat after 24.
        let size = exponent.abs();
        let like = (24 << 59) + u64::try_from(residue(&size, 24))?;
        let exponent = u64::try_from(size).unwrap_or(like);
        let mut power = self.algebra.constant(Integer::ONE)?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            self.limits
                .check_bits(self.algebra.bits(&power).saturating_sub(1) * 2)?;
            power = self.algebra.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.algebra.multiply(&power, &base)?;
            }
            self.allowance.spend(self.algebra.bits(&power) / 2)?;
        }
        Ok(power)
    }

    fn factorial(&mut self) -> Result<()> {
        let value = self.pop()?;
        let n = self.whole(&value, "the number before '!'")?;
        if n.is_negative() {
            return fail("a negative number has no factorial");
        }
        let mut product = Integer::ONE;
        for factor in 2..=u64::try_from(n).unwrap_or(u64::MAX) {
            product *= Integer::from(factor);
            self.limits.check_bits(product.bits() - 1)?;
        }
        self.allowance.spend(2 * product.bits())?;
        self.push(self.algebra.constant(product)?)
    }

    fn whole(&self, value: &A::Value, role: &str) -> Result<Integer> {
        let whole = self
            .algebra
            .to_fraction(value)
            .filter(|[_, bottom]| *bottom == 1);
        whole
            .map(|[n, _]| n)
            .ok_or_else(|| Error::invalid(format!("{role} must be an integer")))
    }

    fn push(&mut self, value: A::Value) -> Result<()> {
        let bits = self.algebra.bits(&value);
        self.limits.check_bits(bits.saturating_sub(1))?;
        self.allowance.spend(bits)?;
        self.values.push(value);
        Ok(())
    }

    fn pop(&mut self) -> Result<A::Value> {
        self.values
            .pop()
            .ok_or_else(|| Error::invalid("a number is missing"))
    }
}
