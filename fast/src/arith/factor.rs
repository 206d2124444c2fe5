//! Factoring: trial division, perfect powers, Pollard's rho, elliptic curves and the quadratic sieve.

use super::prime::test_prime;
use super::ring::with_ring;
use super::word::{TRIAL_BOUND, TRIAL_PRIMES, is_prime_u64};
use super::{ecm, factor_u64, primes_below, product_cost, rho, sieve};
use crate::base::budget::Meter;
use crate::base::coprime::remove_factor;

use crate::{Budget, Error, Integer, Limit, Result};

/// Primes with their exponents.
pub(crate) type Factors = Vec<(Integer, u32)>;

/// The prime factors of |n| with their exponents, ascending.
///
/// Elliptic curves find primes of up to about 18 digits, and the quadratic sieve splits what is left
/// if it has at most 72: in milliseconds at 40 digits, and seconds at 60. Factors above 2⁶⁴ are
/// probable primes, as in [`is_prime`](super::is_prime).
///
/// ```
/// use quadorder::{Budget, Integer, arith::factor};
///
/// let n = Integer::from(2).pow(67) - 1;
/// let primes = factor(&n, &Budget::default())?;
/// assert_eq!(primes, [(193707721.into(), 1), (761838257287u64.into(), 1)]);
/// # Ok::<(), quadorder::Error>(())
/// ```
///
/// # Errors
/// n is 0, or the search passes [`Limit::Search`], or the primality tests or the sieve [`Limit::Steps`].
pub fn factor(n: &Integer, budget: &Budget) -> Result<Vec<(Integer, u32)>> {
    factor_with(n, &[], budget)
}

/// The prime factors of |n|, as from [`factor`], found with the help of factors that the caller knows.
///
/// The `known` numbers are not trusted. They serve only to split n by gcds, so they need not be
/// prime, complete or even divisors, and they never change the answer.
///
/// # Errors
/// As for [`factor`].
pub fn factor_with(n: &Integer, known: &[Integer], budget: &Budget) -> Result<Vec<(Integer, u32)>> {
    if n.is_zero() {
        return Err(Error::invalid("0 has no prime factorisation"));
    }
    let mut job = Job::new(n);
    match job.run(known, &mut budget.meter(Limit::Search, "factoring")) {
        Err(error) if error.kind() == crate::ErrorKind::LimitExceeded(Limit::Search) => {
            let cause = format!("no factor of {} was found", job.rest.brief());
            Err(budget.exceeded(Limit::Search, cause))
        }
        outcome => outcome.map(|()| job.primes),
    }
}

/// The primes of |n| ≠ 0 that `steps` of work find, ascending, and the rest, which is prime to them: 1 if they
/// are all. Neither the budget's limits nor its policy change it, and its probable primes are not noted.
pub(crate) fn partial_factor(
    n: &Integer,
    steps: u64,
    budget: &Budget,
) -> Result<(Factors, Integer)> {
    // Within the default limit this takes under a second, so progress is left to the work that follows.
    let reports = steps > Budget::default().limit(Limit::Search);
    let brief = budget
        .watched_default(reports)
        .with_limit(Limit::Search, steps);
    let (brief, mut job) = (brief.with_limit(Limit::Steps, steps), Job::new(n));
    match job.run(&[], &mut brief.meter(Limit::Search, "factoring")) {
        Err(error) if !error.is_refusal() => Err(error),
        // Running out of steps is the expected end, and leaves the job consistent.
        _ => Ok((job.primes, job.rest)),
    }
}

/// The positive divisors of the number with these primes, ascending.
pub(crate) fn divisors(primes: &[(Integer, u32)]) -> Vec<Integer> {
    let mut divisors = vec![Integer::ONE];
    for (p, exponent) in primes {
        for i in 0..divisors.len() * *exponent as usize {
            divisors.push(&divisors[i] * p);
        }
    }
    divisors.sort();
    divisors
}

/// A factorisation under way. |n| is always the product of `rest` and the prime powers.
struct Job {
    primes: Vec<(Integer, u32)>,
    rest: Integer,
}

impl Job {
    fn new(n: &Integer) -> Self {
        let (primes, rest) = (Vec::new(), n.abs());
        Self { primes, rest }
    }

    fn take(&mut self, p: Integer, meter: &mut Meter) -> Result<()> {
        let before = self.rest.clone();
        let exponent = remove_factor(&mut self.rest, &p);
        if exponent > 0 {
            let place = self.primes.partition_point(|(q, _)| *q < p);
            self.primes.insert(place, (p.clone(), exponent));
        }
        meter.charge(product_cost(&before, &p))
    }

    fn run(&mut self, known: &[Integer], meter: &mut Meter) -> Result<()> {
        let length = self.rest.bits();
        if length > 64 {
            self.take(2.into(), meter)?;
            for &(p, ..) in &TRIAL_PRIMES {
                self.take(p.into(), meter)?;
            }
        }
        // These are no search: their cost is known beforehand.
        let tests = &mut meter.budget().meter(Limit::Steps, "testing for primes");
        // A long number such as a factorial can have every prime up to its length in bits.
        if self.rest.bits() > TRIAL_BOUND {
            for p in primes_below(length) {
                tests.charge(self.rest.bits() / 32 + 1)?;
                if self.rest.mod_u64(p.into()) == 0 {
                    self.take(p.into(), tests)?;
                }
            }
        }
        // Each prime of `rest` divides one of these.
        let mut pending = vec![self.rest.clone()];
        while let Some(part) = pending.pop() {
            meter.charge(product_cost(&part, &self.rest))?;
            let part = part.gcd(&self.rest);
            if let Some(word) = part.to_u64() {
                for (p, _) in factor_u64(word) {
                    self.take(p.into(), meter)?;
                }
                continue;
            }
            match split(&part, known, meter, tests)? {
                None => self.take(part, meter)?,
                Some(divisor) => {
                    let mut cofactor = part;
                    remove_factor(&mut cofactor, &divisor);
                    // The smaller first: its primes are found even if the larger resists.
                    let mut pair = [cofactor, divisor];
                    pair.sort_by(|m, n| n.cmp(m));
                    pending.extend(pair);
                }
            }
        }
        Ok(())
    }
}

/// A proper divisor of n, which has no tiny factor, or `None` if it is prime.
fn split(
    n: &Integer,
    known: &[Integer],
    meter: &mut Meter,
    tests: &mut Meter,
) -> Result<Option<Integer>> {
    for hint in known {
        meter.charge(4 * product_cost(n, hint))?;
        let divisor = n.gcd(hint);
        if !divisor.is_one() && divisor != *n {
            return Ok(Some(divisor));
        }
    }
    for degree in primes_below(n.bits() / u64::from(TRIAL_BOUND.ilog2()) + 1) {
        if !may_be_power(n, degree, meter)? {
            continue;
        }
        let root = floor_root(n, degree, meter)?;
        if root.pow(degree) == *n {
            return Ok(Some(root));
        }
    }
    if test_prime(n, tests)? {
        return Ok(None);
    }
    let budget = meter.budget();
    let sieve_cost = sieve::factoring::admitted_cost(n, budget).ok();
    let Some(patience) = budget.policy.steps_for_curves(meter.steps(), sieve_cost) else {
        return sieve::factoring::find_divisor(n, budget).map(Some);
    };
    let found = with_ring!(n, |ring| match rho::find_divisor(ring, meter)? {
        None => ecm::find_divisor(ring, patience, meter),
        found => Ok(found),
    })?;
    found
        .map_or_else(|| sieve::factoring::find_divisor(n, budget), Ok)
        .map(Some)
}

/// Whether n is a power modulo a few primes q ≡ 1 (mod degree), which is far cheaper than a root.
fn may_be_power(n: &Integer, degree: u32, meter: &mut Meter) -> Result<bool> {
    let moduli = (1..).map(|k: u64| (2 * k, 2 * k * u64::from(degree) + 1));
    for (index, q) in moduli.filter(|&(_, q)| is_prime_u64(q)).take(3) {
        meter.charge(n.bits() / 16 + 100)?;
        let residue = u128::from(n.mod_u64(q));
        if (0..index).fold(1, |power, _| power * residue % u128::from(q)) > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The integer root ⌊n^(1/degree)⌋ of n > 0, by Newton's iteration from the root of the leading digits.
fn floor_root(n: &Integer, degree: u32, meter: &mut Meter) -> Result<Integer> {
    let shift = n.bits().div_ceil(degree.into()) / 2;
    if shift == 0 {
        return Ok(Integer::ONE);
    }
    let leading = floor_root(&n.shr(shift * u64::from(degree)), degree, meter)?;
    let mut root = (leading + 1).shl(shift);
    loop {
        meter.charge(product_cost(n, n) / 2)?;
        let sum = n.div_floor(&root.pow(degree - 1)) + &root * i64::from(degree - 1);
        let next = sum.div_floor(&degree.into());
        if next >= root {
            return Ok(root);
        }
        root = next;
    }
}
