//! Reduced ideals for D < 0, which the paper does not define but its class group needs.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::error::require;
use crate::{Reduction, Representation, Result};

impl Representation {
    /// For D < 0: whether −a < b ≤ a ≤ |c|, with b ≥ 0 if a = |c|. That is, φ lies in the usual
    /// fundamental domain of the upper half-plane, so each class has one such pair.
    pub fn is_reduced_imaginary(&self) -> bool {
        let (a, b, c) = (self.a(), self.b(), self.c().abs());
        !self.order().is_real() && -a < *b && b <= a && *a <= c && (*a < c || !b.is_negative())
    }

    /// For D < 0: a walk to the reduced pair of the class. Each step brings b into (−|a|, |a|]
    /// and takes the 0-neighbour.
    pub fn imaginary_reduction(&self, bound: usize) -> Result<Reduction> {
        require(!self.order().is_real(), "D must be negative")?;
        let step = |r: &Self| Ok(r.centred().neighbour(&BigInt::ZERO));
        let mut reduction = Reduction::walk(
            self,
            step,
            |r| Ok(r.centred().is_reduced_imaginary()),
            bound,
        )?;
        reduction.ideal = reduction.ideal.centred();
        Ok(reduction)
    }

    /// The representation of the same ideal with −a < b ≤ a.
    fn centred(&self) -> Self {
        let positive = self.positive();
        let half = self.order().element(1, 0, 2);
        positive.translate(&(half - positive.phi().x()).floor())
    }
}
