//! Parting integers into coprime factors, and joining residues modulo those.

use crate::Integer;

/// 1/n, for an n prime to the modulus.
pub(crate) fn reciprocal(n: &Integer, modulus: &Integer) -> Integer {
    let (_, inverse, _) = n.mod_floor(modulus).extended_gcd(modulus);
    inverse.mod_floor(modulus)
}

/// The residue modulo `whole` that is 1 modulo `part` and 0 modulo the cofactor, which is prime to it.
pub(crate) fn idempotent(part: &Integer, whole: &Integer) -> Integer {
    let cofactor = whole.div_exact(part);
    reciprocal(&cofactor, part) * cofactor
}

/// The largest divisor of n that is prime to m.
pub(crate) fn part_prime_to(n: &Integer, m: &Integer) -> Integer {
    let (mut part, mut common) = (n.clone(), n.gcd(m));
    while !common.is_one() {
        part = part.div_exact(&common);
        common = part.gcd(&common.square());
    }
    part
}

/// Numbers above 1 and prime to each other, of whose powers each of these positive numbers is a product.
pub(crate) fn coprime_base(numbers: &[Integer]) -> Vec<Integer> {
    let (mut base, mut pending) = (Vec::<Integer>::new(), numbers.to_vec());
    while let Some(n) = pending.pop() {
        match base.iter().position(|other| !other.gcd(&n).is_one()) {
            None if n.is_one() => {}
            None => base.push(n),
            Some(place) => {
                let other = base.swap_remove(place);
                let common = other.gcd(&n);
                let rests = [n, other].map(|mut rest| {
                    remove_factor(&mut rest, &common);
                    rest
                });
                pending.extend(rests.into_iter().chain([common]));
            }
        }
    }
    base
}

/// Divides n ≠ 0 by p > 1 as often as possible, and says how often.
pub(crate) fn remove_factor(n: &mut Integer, p: &Integer) -> u32 {
    let Some(quotient) = n.try_div_exact(p) else {
        return 0;
    };
    *n = quotient;
    // Squaring keeps the number of divisions logarithmic in the exponent.
    let mut exponent = 1 + 2 * remove_factor(n, &p.square());
    if let Some(quotient) = n.try_div_exact(p) {
        *n = quotient;
        exponent += 1;
    }
    exponent
}
