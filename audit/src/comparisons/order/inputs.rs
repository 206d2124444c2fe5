//! Ideals that need not be integral or invertible.

use num_bigint::BigInt;

use crate::generators::Source;

/// A discriminant and an index, for ideals that need not be invertible.
pub fn with_index(source: &mut Source) -> (BigInt, u64) {
    (
        source.discriminant(200),
        source.pick(&[1, 1, 1, 2, 6, 12, 25]),
    )
}

/// a, b, p and q of (p/q)[a, (b + √Df²)/2].
pub fn fractional(source: &mut Source, d: &BigInt, f: u64) -> [BigInt; 4] {
    let [a, b] = source.pair_with_content(d, f);
    match source.range(0..=3) {
        0 | 1 => [a, b, 1.into(), 1.into()],
        2 => [a, b, source.nonzero(5), 1.into()],
        _ => [a, b, source.nonzero(70), source.positive(40)],
    }
}
