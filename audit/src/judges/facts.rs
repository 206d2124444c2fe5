//! What several judges need to know of a number or an order, and what knowing it assumes.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use quadorder_reference::check::{Product, factorisation};
use quadorder_reference::thorup::beyond::arithmetic::{is_probable_prime, kronecker};
use quadorder_reference::thorup::beyond::powers::{self, Coefficients};
use quadorder_reference::{Error, Order, Representation};

use super::coefficients::{content, discriminant, reduced_split};
use super::{afford, longest};
use crate::comparisons::large::checked::{self, Answer};
use crate::comparisons::large::to_fast;
use crate::generators::TOP_BITS;
use crate::tester::{Assumed, Checked, Stop};

/// The longest period that the reference multiplies out, for a D of up to four words.
const PERIOD: u64 = 3000;

/// The longest walk on the coefficients alone, likewise.
const WALK: u64 = 20_000;

/// Below 2^81 the reference's test of primality is known to be exact.
const CERTAIN_BITS: u64 = 81;

/// What has been established for one question.
#[derive(Default)]
pub struct Facts {
    certified: RefCell<HashMap<BigInt, Rc<Answer>>>,
    pub(super) assumed: Assumed,
    /// Numbers that the line offers as factors. They only help to find the primes.
    hints: Vec<BigInt>,
}

/// A witness that the fast crate fails to give decides nothing about a reply.
fn witnessed<T>(result: Checked<T>) -> Checked<T> {
    result.or(Err(Stop::Skipped))
}

/// The most steps of a period for the reference, which are fewer the longer D is.
pub fn period_bound(d: &BigInt) -> usize {
    (PERIOD / (1 + d.bits() / 320).pow(2)) as usize + 30
}

/// The form (a, b, c) of an ideal [a, (b + √D)/2], with a > 0.
pub fn form_of(pair: &Representation) -> Coefficients {
    let pair = pair.positive();
    [pair.a().clone(), pair.b().clone(), -pair.c()]
}

impl Facts {
    pub fn with_hints(hints: Vec<BigInt>) -> Self {
        Self {
            hints,
            ..Self::default()
        }
    }

    pub fn assume_grh(&self) {
        self.assumed.borrow_mut().insert("grh");
    }

    pub fn is_prime(&self, n: &BigInt) -> Checked<bool> {
        afford(n.bits() <= 4500)?;
        if !is_probable_prime(n) || n.bits() <= CERTAIN_BITS {
            return Ok(is_probable_prime(n));
        }
        // A composite can be built to pass fixed bases, so Euler's criterion tries some of its own.
        let root = n.sqrt();
        let passes = (1..=16_u8).map(|k| &root + k).all(|base| {
            base.modpow(&(n >> 1), n) == BigInt::from(kronecker(&base, n)).mod_floor(n)
        });
        if passes {
            self.assumed.borrow_mut().insert("probable primes");
        }
        Ok(passes)
    }

    /// The primes of n ≠ 0 with their exponents, as the fast crate proposes them.
    pub fn factors(&self, n: &BigInt) -> Checked<Vec<(BigInt, u32)>> {
        afford(n.bits() <= 4500)?;
        let (mut rest, mut primes) = (n.abs(), Vec::new());
        for hint in self.hints.iter().filter(|hint| !hint.is_zero()) {
            let part = rest.gcd(hint);
            primes.extend(witnessed(checked::primes_of(&part))?);
            rest /= part;
        }
        primes.extend(witnessed(checked::primes_of(&rest))?);
        if longest(&primes) > CERTAIN_BITS {
            self.assumed.borrow_mut().insert("probable primes");
        }
        factorisation(n, &primes).or(Err(Stop::Skipped))
    }

    /// The class group and the unit, from a certificate.
    pub fn certified(&self, order: &Order) -> Checked<Rc<Answer>> {
        let d = order.discriminant();
        if let Some(answer) = self.certified.borrow().get(d) {
            return Ok(answer.clone());
        }
        let answer = Rc::new(witnessed(Answer::new(order))?);
        self.assume_grh();
        self.certified
            .borrow_mut()
            .insert(d.clone(), answer.clone());
        Ok(answer)
    }

    /// The fundamental unit of a real order.
    pub fn unit(&self, order: &Order) -> Checked<Product> {
        match order.fundamental_unit(period_bound(order.discriminant())) {
            Err(Error::BoundExceeded) => {
                let answer = self.certified(order)?;
                answer.verified.unit().cloned().ok_or(Stop::Skipped)
            }
            eta => Ok(Product::new(order, [(eta?, BigInt::one())])?),
        }
    }

    /// A ρ with `to` = ρ · `from`, for invertible ideals of a real order whose cycles are long.
    pub fn multiplier(
        &self,
        from: &Representation,
        to: &Representation,
    ) -> Checked<Option<Product>> {
        let order = from.order();
        afford(order.discriminant().bits() <= TOP_BITS)?;
        let fast = quadorder::Order::new(order.discriminant()).or(Err(Stop::Skipped))?;
        let ideals = [
            &to_fast(&fast, &from.ideal())?,
            &to_fast(&fast, &to.ideal())?,
        ];
        let rho = witnessed(checked::distance(ideals, &checked::budget_for(order)))?;
        if rho.is_none() {
            witnessed(self.certified(order)?.require_inequivalent(ideals))?;
        }
        Ok(rho)
    }

    /// Whether two forms of any kind are properly equivalent.
    pub fn are_proper(&self, first: &Coefficients, second: &Coefficients) -> Checked<bool> {
        let (d, common) = (discriminant(first), content(first));
        if d != discriminant(second) || common != content(second) {
            return Ok(false);
        }
        afford(longest(first.iter().chain(second)) <= 1 << 15)?;
        if common.is_zero() || Order::new(d.clone()).is_err() {
            return Ok(reduced_split(first) == reduced_split(second));
        }
        let [first, second] = [first, second].map(|form| form.each_ref().map(|n| n / &common));
        if let Ok(are) = powers::are_equivalent(&first, &second, WALK / (1 + d.bits() / 320)) {
            return Ok(are);
        }
        // Their ideals must differ by a number whose norm has the sign of the product of their a.
        let order = Order::new(discriminant(&first))?;
        let [from, to] =
            [&first, &second].map(|[a, b, _]| Representation::new(&order, a.abs(), b.clone()));
        let Some(rho) = self.multiplier(&from?, &to?)? else {
            return Ok(false);
        };
        let is_oriented = (rho.signs()[1] == 1) == (first[0].sign() == second[0].sign());
        Ok(is_oriented || self.unit(&order)?.signs()[1] == -1)
    }

    /// Whether two ideals differ by a number.
    pub fn are_equivalent(&self, from: &Representation, to: &Representation) -> Checked<bool> {
        let (first, [a, b, c]) = (form_of(from), form_of(to));
        let mut forms = vec![[a.clone(), b.clone(), c.clone()]];
        forms.extend(from.order().is_real().then(|| [-a, b, -c]));
        // A short walk settles most, and spares the search for a multiplier of the other sign.
        let is_near = |form: &Coefficients| powers::are_equivalent(&first, form, 200) == Ok(true);
        if forms.iter().any(is_near) {
            return Ok(true);
        }
        for form in &forms {
            if self.are_proper(&first, form)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
