//! The paper's objects as quantities of a statement.

use crate::verdict::Quantity;
use crate::{Ideal, Representation};

impl Quantity for Representation {
    fn written(&self) -> String {
        self.to_string()
    }

    /// Another ideal of the class, the conjugate ideal, and two other pairs for the same ideal.
    fn wrong_values(&self) -> Vec<Self> {
        vec![
            self.neighbour(&7.into()),
            Self::from_phi(self.order(), &-self.phi().conjugate()),
            self.opposite(),
            self.translate(&1.into()),
        ]
    }
}

impl Quantity for Ideal {
    fn written(&self) -> String {
        self.to_string()
    }

    fn wrong_values(&self) -> Vec<Self> {
        let other = self.representation().neighbour(&7.into()).ideal();
        let double = self.scale(&self.order().element(2, 0, 1));
        [other, self.conjugate()]
            .into_iter()
            .chain(double)
            .collect()
    }
}
