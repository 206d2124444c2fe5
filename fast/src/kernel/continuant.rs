//! The multiplier of a run of neighbours, by a product tree over word-sized blocks.

use crate::base::word::Word;
use crate::matrix::square::{Square, product};
use crate::{Integer, Number, Order};

type Block = [[i64; 2]; 2];

const IDENTITY: Block = [[1, 0], [0, 1]];

/// The product of the matrices (q 1; 1 0), which is (A_n A_(n−1); B_n B_(n−1)) of (5.6).
pub(crate) struct Continuant {
    block: Block,
    /// Earlier factors with the height of their subtree; heights fall like a binary counter's.
    stack: Vec<(Square, u32)>,
}

impl Continuant {
    pub(crate) fn new() -> Self {
        Self {
            block: IDENTITY,
            stack: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn push<W: Word>(&mut self, q: &W) {
        match q.to_word().and_then(|q| extended(self.block, q)) {
            Some(block) => self.block = block,
            None => self.spill(q),
        }
    }

    #[cold]
    fn spill<W: Word>(&mut self, q: &W) {
        let full = std::mem::replace(&mut self.block, IDENTITY);
        self.push_matrix(full.map(|row| row.map(Integer::from)));
        match q.to_word() {
            Some(q) => self.block = [[q, 1], [1, 0]],
            None => self.push_matrix([
                [q.to_integer(), Integer::ONE],
                [Integer::ONE, Integer::ZERO],
            ]),
        }
    }

    fn push_matrix(&mut self, mut matrix: Square) {
        let mut height = 0;
        while let Some((earlier, _)) = self.stack.pop_if(|(_, top)| *top == height) {
            matrix = product(&earlier, &matrix);
            height += 1;
        }
        self.stack.push((matrix, height));
    }

    /// The multiplier |ρ_n| of (5.5), for the run from a = `first_a` to {`a`, `b`}. By (5.13),
    /// ρ_n = (a_n/a_0)(B_(n−1) φ_n + B_(n−2)).
    pub(crate) fn multiplier(
        self,
        order: &Order,
        first_a: &Integer,
        a: &Integer,
        b: &Integer,
    ) -> Number {
        let last = self.block.map(|row| row.map(Integer::from));
        let earlier = self.stack.into_iter().rev();
        let [_, [latest, previous]] = earlier.fold(last, |right, (left, _)| product(&left, &right));
        let x = &latest * b + 2 * a * previous;
        Number::from_parts(order, x, latest, 2 * first_a).abs()
    }
}

#[inline]
fn extended([top, bottom]: Block, q: i64) -> Option<Block> {
    let row = |[last, before]: [i64; 2]| Some([last.checked_mul(q)?.checked_add(before)?, last]);
    Some([row(top)?, row(bottom)?])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_quotients_fill_a_word_before_anything_is_stacked() {
        let mut continuant = Continuant::new();
        // F₉₂ is the last Fibonacci number below 2⁶³.
        for _ in 0..91 {
            continuant.push(&Integer::ONE);
        }
        assert_eq!(continuant.block[0][0], 7_540_113_804_746_346_429);
        continuant.push(&Integer::ONE);
        assert_eq!(continuant.stack.len(), 1);
    }
}
