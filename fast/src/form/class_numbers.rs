//! Thorup's class numbers, from the class groups.

use crate::arith::{divisors, factor, product_cost};
use crate::{Budget, Integer, Limit, Order, Proof, Result};

/// The least number of steps that one class group is charged.
const GROUP_STEPS: u64 = 50_000;

/// Thorup's three class numbers, which count imprimitive forms too, beside the usual one.
///
/// ```
/// let numbers = quadorder::form::class_numbers(&quadorder::Order::new(52)?, &Default::default())?;
/// assert!(*numbers.weak() == 2 && *numbers.invertible() == 1);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassNumbers {
    weak: Integer,
    proper: Integer,
    general: Integer,
    invertible: Integer,
    /// Six times the Hurwitz class number H(|D|), or 0 for D > 0.
    sixths: Integer,
    proof: Proof,
}

impl ClassNumbers {
    /// The number h of classes of all ideals, or of forms under weak equivalence. h(52) = 2.
    pub fn weak(&self) -> &Integer {
        &self.weak
    }

    /// The number h⁺ of classes of oriented ideals, or of forms under proper equivalence. Negative
    /// definite forms count, so h⁺(−24) = 4.
    pub fn proper(&self) -> &Integer {
        &self.proper
    }

    /// The number h′ of classes of forms under GL₂-equivalence, negative definite ones included.
    pub fn general(&self) -> &Integer {
        &self.general
    }

    /// The usual class number, of the invertible ideals. It is 1 for D = 52.
    pub fn invertible(&self) -> &Integer {
        &self.invertible
    }

    /// The Hurwitz class number H(|D|) for D < 0, as numerator and denominator in lowest terms. It
    /// counts the classes of all positive definite forms, the multiples of x² + y² as ½ and those
    /// of x² + xy + y² as ⅓. H(12) = 4/3.
    pub fn hurwitz(&self) -> Option<[Integer; 2]> {
        let six = Integer::from(6);
        let common = self.sixths.gcd(&six);
        let fraction = [&self.sixths, &six].map(|n| n.div_exact(&common));
        self.sixths.is_positive().then_some(fraction)
    }

    /// What the numbers rest on. The primes of D count, since the conductor is read from them.
    pub fn proof(&self) -> Proof {
        self.proof
    }
}

/// Thorup's class numbers h, h⁺ and h′ (KVADR 3.9 and 5.8).
///
/// It costs a class group of D/g² for each divisor g of the conductor, for the forms of content g.
///
/// # Errors
/// As for [`Order::class_group`], or the divisors are too many for [`Limit::Steps`].
pub fn class_numbers(order: &Order, budget: &Budget) -> Result<ClassNumbers> {
    let (numbers, assumed) = budget.apart(|budget| sum_over_contents(order, budget))?;
    budget.assume_all(&assumed);
    let proof = Proof::of(&assumed);
    Ok(ClassNumbers { proof, ..numbers })
}

fn sum_over_contents(order: &Order, budget: &Budget) -> Result<ClassNumbers> {
    let mut total = ClassNumbers {
        weak: Integer::ZERO,
        proper: Integer::ZERO,
        general: Integer::ZERO,
        invertible: Integer::ZERO,
        sixths: Integer::ZERO,
        proof: Proof::Unconditional,
    };
    let signs = if order.is_real() { 1 } else { 2 };
    let primes = factor(&order.conductor(budget)?, budget)?;
    // Each class group may spend the whole budget, so this meter bounds how many there are.
    let cost = GROUP_STEPS + 100 * product_cost(order.discriminant(), order.discriminant());
    let mut meter = budget.meter(
        Limit::Steps,
        "a class group for each divisor of the conductor",
    );
    let counts = primes.iter().map(|(_, exponent)| u64::from(*exponent) + 1);
    meter.foresee(counts.fold(cost, u64::saturating_mul))?;
    for content in divisors(&primes) {
        meter.charge(cost)?;
        let discriminant = order.discriminant().div_exact(&content.square());
        let weight = match discriminant.to_i64() {
            Some(-3) => 2,
            Some(-4) => 3,
            _ => 6 * i64::from(discriminant.is_negative()),
        };
        let group = Order::new(discriminant)?.class_group(budget)?;
        total.sixths += group.class_number() * weight;
        let narrow = group.narrow_class_number();
        // Improper equivalence joins each class to its inverse.
        let even = group
            .narrow_invariants()
            .iter()
            .filter(|n| !n.is_odd())
            .count();
        total.general += (Integer::ONE.shl(even as u64) + &narrow).shr(1) * signs;
        total.proper += narrow * signs;
        total.weak += group.class_number();
        if content.is_one() {
            total.invertible += group.class_number();
        }
    }
    Ok(total)
}
