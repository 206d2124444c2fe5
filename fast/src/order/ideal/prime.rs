//! Prime ideals, and the factorisation of an ideal.

use std::collections::BTreeMap;

use crate::arith::{factor, is_prime, quadratic_roots};
use crate::base::budget::Meter;
use crate::{Budget, Error, Ideal, Integer, Limit, Number, Order, Result};

impl Order {
    /// The prime ideals that hold the prime p: two conjugates of norm p if p splits, the order
    /// times p if it is inert, and one of norm p if it divides D. That one is not invertible if p
    /// divides the conductor. The first is [p, (b + √D)/2] for the b in [0, p].
    ///
    /// # Errors
    /// p is not a prime, or the work passes [`Limit::Steps`].
    pub fn prime_ideals(&self, p: &Integer, budget: &Budget) -> Result<Vec<Ideal>> {
        Ok(self.ideals_above(p, self.checked_prime_root(p, budget)?))
    }

    /// The [`prime_root`](Self::prime_root) for an integer p, which is first tested to be prime.
    pub(crate) fn checked_prime_root(
        &self,
        p: &Integer,
        budget: &Budget,
    ) -> Result<Option<Integer>> {
        if !is_prime(p, budget)? {
            return Err(Error::invalid(format!("{} is not a prime", p.brief())));
        }
        self.prime_root(p, &mut budget.meter(Limit::Steps, "the square root of D"))
    }

    /// The b in [0, p] with b² ≡ D (mod 4p), for a prime p.
    pub(crate) fn prime_root(&self, p: &Integer, meter: &mut Meter) -> Result<Option<Integer>> {
        let parity = Integer::from(self.parity());
        let constant = (&parity - self.discriminant()).shr(2).mod_floor(p);
        let roots = quadratic_roots([&Integer::ONE, &parity, &constant], p, 1, meter)?;
        let middle = roots.values.first().map(|t| t * 2 + parity);
        Ok(middle.map(|b| (p * 2 - &b).min(b)))
    }

    fn ideals_above(&self, p: &Integer, root: Option<Integer>) -> Vec<Ideal> {
        let Some(b) = root else {
            return vec![
                self.principal()
                    .ideal()
                    .with_factor(Number::integer(self, p)),
            ];
        };
        let mut ideals = vec![
            Ideal::from_parts(self, p, &b),
            Ideal::from_parts(self, p, &-&b),
        ];
        ideals.dedup();
        ideals
    }

    pub(crate) fn conductor_has(&self, p: &Integer) -> bool {
        let rest = self.discriminant().try_div_exact(&p.square());
        rest.is_some_and(|rest| rest.mod_u64(4) < 2)
    }
}

impl Ideal {
    /// The prime ideals whose product this is, with their exponents, which are negative in a
    /// denominator. They come by rising p, and then as in [`Order::prime_ideals`]. The cost is that
    /// of factoring a and d, whose primes above 2⁶⁴ are probable primes; D is not factored.
    ///
    /// ```
    /// use quadorder::{Budget, Ideal};
    ///
    /// let ideal = Ideal::principal(&"(18 + 11√-20)/2".parse()?)?;
    /// let factors = ideal.prime_factors(&Budget::default())?;
    /// let norms = factors.iter().map(|(prime, exponent)| (prime.a().clone(), *exponent));
    /// assert_eq!(Vec::from_iter(norms), [(2.into(), 1), (7.into(), 3)]);
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::InvalidArgument`](crate::ErrorKind::InvalidArgument) if the ideal is no such
    /// product, which happens only at a prime of the conductor; the limits of [`factor`].
    pub fn prime_factors(&self, budget: &Budget) -> Result<Vec<(Self, i64)>> {
        let order = self.order();
        // For each p, its exponents in a and in d.
        let mut exponents = BTreeMap::<Integer, [i64; 2]>::new();
        for (n, place, sign) in [
            (&self.a, 0, 1),
            (self.factor.x(), 1, 1),
            (self.factor.z(), 1, -1),
        ] {
            for (p, exponent) in factor(n, budget)? {
                exponents.entry(p).or_default()[place] = sign * i64::from(exponent);
            }
        }
        let meter = &mut budget.meter(Limit::Steps, "factoring the ideal");
        let mut factors = Vec::new();
        for (p, [in_a, in_d]) in exponents {
            // The one prime there has P² = pP, so its powers are the pᵏP with k ≥ 0.
            let at_conductor = order.conductor_has(&p);
            if at_conductor && (in_a != 1 || in_d < 0) {
                return Err(Error::invalid(format!(
                    "the ideal is no product of prime ideals: {p} divides the conductor, and the \
                     part of the ideal at {p} is no power of the one prime ideal above it",
                    p = p.brief()
                )));
            }
            let is_ramified = !at_conductor && order.discriminant().mod_floor(&p).is_zero();
            for prime in order.ideals_above(&p, order.prime_root(&p, meter)?) {
                let divides = (&prime.b - &self.b).mod_floor(&(&p * 2)).is_zero();
                let exponent = in_d * (1 + i64::from(is_ramified)) + in_a * i64::from(divides);
                factors.extend((exponent != 0).then_some((prime, exponent)));
            }
        }
        Ok(factors)
    }
}
