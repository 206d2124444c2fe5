//! Thorup's class numbers, from the class groups.

use crate::arith::{divisors, factor, product_cost};
use crate::{Budget, Integer, Limit, Order, Proof, Result};

/// The least that a class group is charged.
const GROUP_STEPS: u64 = 50_000;

/// Thorup's three class numbers, which count imprimitive forms too, beside the usual one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassNumbers {
    weak: Integer,
    proper: Integer,
    general: Integer,
    invertible: Integer,
    /// 6H(|D|), and 0 for D > 0.
    sixths: Integer,
    proof: Proof,
}

impl ClassNumbers {
    /// h: the classes of all ideals, or of forms under weak equivalence. h(52) = 2.
    pub fn weak(&self) -> &Integer {
        &self.weak
    }

    /// h⁺: the classes of oriented ideals, or of forms under proper equivalence. Negative
    /// definite forms count, so h⁺(−24) = 4.
    pub fn proper(&self) -> &Integer {
        &self.proper
    }

    /// h′: the classes of forms under GL₂-equivalence, negative definite ones included.
    pub fn general(&self) -> &Integer {
        &self.general
    }

    /// The usual class number, of the invertible ideals. It is 1 for D = 52.
    pub fn invertible(&self) -> &Integer {
        &self.invertible
    }

    /// For D < 0, the Hurwitz class number H(|D|), as numerator and denominator in lowest terms. It
    /// counts the classes of all positive definite forms, the multiples of x² + y² as ½ and those of
    /// x² + xy + y² as ⅓. H(12) = 4/3.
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

/// Thorup's h, h⁺ and h′ (KVADR 3.9 and 5.8).
///
/// The forms of content g are g times the primitive forms of D/g², so this costs a class group for
/// each divisor of the conductor.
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
    // Each group has the limits to itself. This bounds their number.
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
