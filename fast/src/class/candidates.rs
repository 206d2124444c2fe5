//! Ideals that generate the class group, least first.

use crate::arith::{character, sqrt_mod_prime_u64};
use crate::base::word::Word;
use crate::kernel::compose::{Composer, Form};
use crate::{Integer, Order, Representation};

/// Reduced forms of the primitive ideals of prime-power norm up to √|D|, up to conjugation.
///
/// Every class has an ideal of such a norm, which is a product of these, so running out of them
/// settles the group with no bound on h. Higher powers are needed only at primes of the conductor.
pub(super) fn generating_ideals<W: Word>(order: &Order) -> impl Iterator<Item = Form<W>> + use<W> {
    let top = order.root().saturating_u64();
    let primes = move || (2..=top).filter(|&n| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d)));
    let discriminant = order.discriminant().clone();
    let of_prime_norm = primes().filter_map(move |p| Some((p, root_modulo_4p(&discriminant, p)?)));
    let discriminant = order.discriminant().clone();
    let of_higher_norm = primes()
        .take_while(move |p| p * p <= top)
        .filter(move |p| discriminant.mod_u64(p * p) == 0)
        .flat_map(move |p| (2..=top.ilog(p)).map(move |k| p.pow(k)))
        .flat_map(|a| (0..=a).map(move |b| (a, b)));
    let (order, composer) = (order.clone(), Composer::<W>::new(order));
    of_prime_norm
        .chain(of_higher_norm)
        .filter_map(move |(a, b)| {
            let ideal = Representation::new(&order, a, b).ok()?;
            let form = composer.form(W::from_integer(ideal.a()), W::from_integer(ideal.b()));
            Some(composer.reduce(form).0)
        })
}

/// The b in [0, p] with b² ≡ D (mod 4p).
fn root_modulo_4p(discriminant: &Integer, p: u64) -> Option<u64> {
    if character(discriminant, p) == -1 {
        return None;
    }
    if p == 2 {
        return (0..=2).find(|b| b * b == discriminant.mod_u64(8));
    }
    let root = sqrt_mod_prime_u64(discriminant.mod_u64(p), p)?;
    Some(if (root % 2 == 1) == discriminant.is_odd() {
        root
    } else {
        p - root
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::primes_below;

    #[test]
    fn they_are_the_ideals_of_prime_norm_and_then_of_powers_at_the_conductor() {
        for d in [
            -4 * 2310,
            13 * 81 * 25,
            -7 * 64 * 49,
            5 * 1024,
            4 * 15_015,
            100_001,
            -100_003,
        ] {
            let order = Order::new(d).unwrap();
            let (top, composer) = (order.root().to_i64().unwrap(), Composer::<i64>::new(&order));
            let primes = Vec::from_iter(primes_below(top as u64 + 1).into_iter().map(i64::from));
            let squared = primes.iter().filter(|&p| d % (p * p) == 0);
            let powers = squared.flat_map(|p| (2..).map(|k| p.pow(k)).take_while(|&a| a <= top));
            let norms = primes.iter().copied().chain(powers);
            let pairs = norms.flat_map(|a| (0..=a).map(move |b| (a, b)));
            let ideals = pairs.filter(|&(a, b)| Representation::new(&order, a, b).is_ok());
            let expected = ideals.map(|(a, b)| composer.reduce(composer.form(a, b)).0);
            assert!(generating_ideals(&order).eq(expected), "{d}");
        }
    }
}
