//! Evaluates an expression with two stacks, so that no input can exhaust the call stack.

use quadorder::Integer;

use super::allowance::Allowance;
use super::error::{InputError, InputLimit, Limits, Result, fail, quoted};
use super::token::{Token, Tokens};

/// What an expression is evaluated in.
pub trait Algebra {
    type Value: Clone;
    /// What the text should be, for messages.
    fn name(&self) -> &'static str;
    fn constant(&self, n: Integer) -> Result<Self::Value>;
    fn letter(&self, letter: char) -> Result<Self::Value>;
    fn root(&self, n: &Integer) -> Result<Self::Value>;
    fn add(&self, left: &Self::Value, right: &Self::Value) -> Result<Self::Value>;
    fn multiply(&self, left: &Self::Value, right: &Self::Value) -> Result<Self::Value>;
    fn invert(&self, value: &Self::Value) -> Result<Self::Value>;
    fn to_integer(&self, value: &Self::Value) -> Option<Integer>;
    /// The size of the largest integer in the value.
    fn bits(&self, value: &Self::Value) -> u64;
    /// Whether the text may have two sides, in which case its value is left minus right.
    fn allows_equals(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Bracket(char),
    Equals,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Root,
}

use Operator::*;

impl Operator {
    fn precedence(self) -> u8 {
        match self {
            Bracket(_) => 0,
            Equals => 1,
            Add | Subtract => 2,
            Multiply | Divide => 3,
            Negate => 4,
            Power => 5,
            Root => 6,
        }
    }
}

pub fn evaluate<A: Algebra>(algebra: &A, text: &str, allowance: &Allowance) -> Result<A::Value> {
    let limits = allowance.limits;
    let mut machine = Machine {
        algebra,
        limits,
        values: Vec::new(),
        operators: Vec::new(),
        allowance,
    };
    let mut tokens = Tokens::new(text, limits);
    machine.run(&mut tokens).map_err(|error| {
        let reading = format!("cannot read {} as {}", quoted(text), algebra.name());
        match tokens.column() {
            column if error.limit().is_some() || column > text.chars().count() => error.at(reading),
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
        match token {
            Token::Literal(n) => return self.push(self.algebra.constant(n)?).map(|()| true),
            Token::Letter(c) => return self.push(self.algebra.letter(c)?).map(|()| true),
            Token::Plus => {}
            Token::Minus => self.operators.push(Negate),
            Token::Root => self.operators.push(Root),
            Token::Open(closer) => self.operators.push(Bracket(closer)),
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
            Token::Literal(_) => return fail("an operator such as * or ^ is missing"),
            Token::Letter(_) | Token::Root | Token::Open(_) => return self.juxtapose(token),
            Token::Close(closer) => return self.close(closer).map(|()| true),
            Token::Superscript(exponent) => {
                self.push(self.algebra.constant(exponent)?)?;
                return self.apply(Power).map(|()| true);
            }
            Token::Factorial => return self.factorial().map(|()| true),
        };
        if operator == Equals && !self.algebra.allows_equals() {
            return fail("'=' has no meaning here");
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
        if self.operators.last() == Some(&Divide) {
            return fail("a/bc is ambiguous; write (a/b)c or a/(bc)");
        }
        self.follow(Token::Times)?;
        self.begin(token)
    }

    fn close(&mut self, closer: char) -> Result<()> {
        self.apply_down_to(Add.precedence())?;
        if self.operators.pop() != Some(Bracket(closer)) {
            return fail("this bracket matches no opening one");
        }
        Ok(())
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
            Bracket(_) => right,
            Negate => negate(&right)?,
            Root => algebra.root(&self.whole(&right, "the number under a root")?)?,
            Add => algebra.add(&self.pop()?, &right)?,
            Subtract | Equals => algebra.add(&self.pop()?, &negate(&right)?)?,
            Multiply => algebra.multiply(&self.pop()?, &right)?,
            Divide => algebra.multiply(&self.pop()?, &algebra.invert(&right)?)?,
            Power => {
                let base = self.pop()?;
                self.power(base, self.whole(&right, "an exponent")?)?
            }
        };
        self.push(value)
    }

    /// Squares and multiplies, so that a power that is too large is met at twice the limit at most.
    fn power(&mut self, mut base: A::Value, exponent: Integer) -> Result<A::Value> {
        if exponent.is_negative() {
            base = self.algebra.invert(&base)?;
        }
        // Only 0 and roots of unity have such powers within any limit, and theirs repeat after 12.
        let exponent = u64::try_from(exponent.abs()).or_else(|_| {
            let (_, residue) = exponent
                .abs()
                .checked_div_rem(&12.into())
                .unwrap_or_default();
            u64::try_from(residue).map(|residue| (12 << 60) + residue)
        })?;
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
        let integer = self.algebra.to_integer(value);
        integer.ok_or_else(|| InputError::new(format!("{role} must be an integer")))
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
            .ok_or_else(|| InputError::new("a number is missing"))
    }
}
