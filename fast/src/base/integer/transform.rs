//! Products of polynomials by number-theoretic transforms, modulo two primes just under 2⁶².
//!
//! Residues are reduced lazily, and products are Montgomery's: each divides by 2⁶⁴.

/// The two primes. Both are 1 modulo 2³², and `NON_SQUARE` is a square modulo neither.
const FIRST: u64 = 0x3fff_ffee_0000_0001;
const SECOND: u64 = 0x3fff_ffb4_0000_0001;
const NON_SQUARE: u64 = 23;

/// A sequence, prepared for many convolutions with others of its length.
#[derive(Default)]
pub(super) struct Convolver(Modulo<FIRST>, Modulo<SECOND>);

impl Convolver {
    /// Transforms the fixed sequence. Its length is a power of 2 from 4 to 2³¹, and its terms are below 2⁶².
    pub(super) fn prepare(&mut self, fixed: &[u64]) {
        self.0.prepare(fixed);
        self.1.prepare(fixed);
    }

    /// The terms of the product, twice as many as `other` has. They must be below 2¹²³.
    pub(super) fn convolve(&mut self, other: &[u64]) -> impl Iterator<Item = u128> {
        let inverse = const { Modulo::<SECOND>::power(FIRST, SECOND - 2) };
        let residues = self.0.convolve(other).iter().zip(self.1.convolve(other));
        residues.rev().map(move |(&first, &second)| {
            let first = below(first, FIRST);
            let lift = Modulo::<SECOND>::product(second + 2 * SECOND - first, inverse);
            u128::from(first) + u128::from(FIRST) * u128::from(below(lift, SECOND))
        })
    }
}

/// The residue of an `n` below twice the modulus.
#[inline]
const fn below(n: u64, modulus: u64) -> u64 {
    if n >= modulus { n - modulus } else { n }
}

#[derive(Default)]
struct Modulo<const P: u64> {
    /// Roots of unity, times 2⁶⁴. Block k of any stage is a residue modulo xⁿ − `roots[k]`².
    roots: Vec<u64>,
    spectrum: Vec<u64>,
    work: Vec<u64>,
}

impl<const P: u64> Modulo<P> {
    /// Montgomery's product ab/2⁶⁴, below 2P, for any a and for b < P.
    #[inline]
    const fn product(a: u64, b: u64) -> u64 {
        // (P − 1)² is 0 modulo 2⁶⁴, so 2 − P is the inverse of P.
        let whole = a as u128 * b as u128;
        let multiple = (whole as u64).wrapping_mul(2u64.wrapping_sub(P));
        (whole >> 64) as u64 + P - ((multiple as u128 * P as u128) >> 64) as u64
    }

    /// The power times 2⁶⁴, below P.
    const fn power(base: u64, exponent: u64) -> u64 {
        let (mut power, mut bit) = (((1 << 64) % P as u128) as u64, u64::BITS);
        let base = (((base as u128) << 64) % P as u128) as u64;
        while bit > 0 {
            bit -= 1;
            power = below(Self::product(power, power), P);
            if exponent >> bit & 1 == 1 {
                power = below(Self::product(power, base), P);
            }
        }
        power
    }

    fn prepare(&mut self, fixed: &[u64]) {
        let one = Self::power(1, 0);
        self.roots.resize(self.roots.len().max(1), one);
        while let known = self.roots.len()
            && known < fixed.len()
        {
            let root = Self::power(NON_SQUARE, (P - 1) / (4 * known as u64));
            self.roots.extend_from_within(..);
            for own in &mut self.roots[known..] {
                *own = below(Self::product(*own, root), P);
            }
        }
        self.transform(fixed);
        // 2¹²⁸ over the length, for the two products and for what the transform back multiplies by.
        let scale = Self::power(Self::power(2 * fixed.len() as u64, P - 2), 1);
        let scaled = |&n| below(Self::product(n, scale), P);
        self.spectrum = self.work.iter().map(scaled).collect();
    }

    /// The terms of the product, last first, each below 2P.
    fn convolve(&mut self, other: &[u64]) -> &[u64] {
        self.transform(other);
        for (n, &factor) in self.work.iter_mut().zip(&self.spectrum) {
            *n = Self::product(*n, factor);
        }
        Self::merge(&mut self.work, &self.roots);
        // Merging with the roots in place of their inverses has put term i at −i.
        self.work.rotate_left(1);
        &self.work
    }

    fn transform(&mut self, terms: &[u64]) {
        // The upper half is 0, so the first stage only copies.
        self.work.clear();
        for half in 0..2 {
            self.work.extend_from_slice(terms);
            Self::split(&mut self.work[half * terms.len()..], half, &self.roots);
        }
    }

    /// Takes block `k` through every later stage, two at a time. Terms stay below 4P.
    fn split(block: &mut [u64], k: usize, roots: &[u64]) {
        let butterfly = |x, y, root| {
            let (x, y) = (below(x, 2 * P), Self::product(y, root));
            (x + y, x + 2 * P - y)
        };
        let mut length = block.len();
        while length >= 4 {
            Self::stages(
                block,
                length,
                k,
                roots,
                |[a, b, c, d], [root, even, odd]| {
                    let ((a, c), (b, d)) = (butterfly(a, c, root), butterfly(b, d, root));
                    let ((a, b), (c, d)) = (butterfly(a, b, even), butterfly(c, d, odd));
                    [a, b, c, d]
                },
            );
            length /= 4;
        }
        if length == 2 {
            Self::last_stage(block, k, roots, butterfly);
        }
    }

    /// Undoes every stage, in reverse order. Terms stay below 2P.
    fn merge(block: &mut [u64], roots: &[u64]) {
        let butterfly = |x, y, root| (below(x + y, 2 * P), Self::product(x + 2 * P - y, root));
        let mut length = 4;
        if block.len().ilog2() % 2 == 1 {
            Self::last_stage(block, 0, roots, butterfly);
            length = 8;
        }
        while length <= block.len() {
            Self::stages(
                block,
                length,
                0,
                roots,
                |[a, b, c, d], [root, even, odd]| {
                    let ((a, b), (c, d)) = (butterfly(a, b, even), butterfly(c, d, odd));
                    let ((a, c), (b, d)) = (butterfly(a, c, root), butterfly(b, d, root));
                    [a, b, c, d]
                },
            );
            length *= 4;
        }
    }

    /// Combines the quarters of each part of block `k` that has this length.
    #[inline]
    fn stages(
        block: &mut [u64],
        length: usize,
        k: usize,
        roots: &[u64],
        combine: impl Fn([u64; 4], [u64; 3]) -> [u64; 4],
    ) {
        let first = k * (block.len() / length);
        for (part, k) in block.chunks_exact_mut(length).zip(first..) {
            let roots = [roots[k], roots[2 * k], roots[2 * k + 1]];
            let (low, high) = part.split_at_mut(length / 2);
            let ((a, b), (c, d)) = (low.split_at_mut(length / 4), high.split_at_mut(length / 4));
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                [*a, *b, *c, *d] = combine([*a, *b, *c, *d], roots);
            }
        }
    }

    #[inline]
    fn last_stage(
        block: &mut [u64],
        k: usize,
        roots: &[u64],
        butterfly: impl Fn(u64, u64, u64) -> (u64, u64),
    ) {
        let roots = &roots[k * (block.len() / 2)..];
        for ([x, y], &root) in block.as_chunks_mut().0.iter_mut().zip(roots) {
            (*x, *y) = butterfly(*x, *y, root);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_are_the_schoolbook_s_up_to_the_largest_terms() {
        let mut convolver = Convolver::default();
        for length in [4u64, 8, 16, 128, 32] {
            let most = ((1u128 << 123) / u128::from(length) - 1).isqrt() as u64;
            let terms =
                |step: u64| Vec::from_iter((0..length).map(|i| most - i.wrapping_mul(step) % most));
            let fixed = terms(1);
            convolver.prepare(&fixed);
            for other in [terms(0), terms(0x9e37_79b9_7f4a_7c15), vec![0; fixed.len()]] {
                let mut expected = vec![0; 2 * fixed.len()];
                for (i, &a) in fixed.iter().enumerate() {
                    for (sum, &b) in expected[i..].iter_mut().zip(&other) {
                        *sum += u128::from(a) * u128::from(b);
                    }
                }
                assert_eq!(Vec::from_iter(convolver.convolve(&other)), expected);
            }
        }
    }
}
