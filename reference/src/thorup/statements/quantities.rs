//! Thorup's objects as quantities of a statement.

use crate::thorup::brk::lattices::Lattice;
use crate::thorup::kvadr::ideals::Ideal;
use crate::thorup::kvadr::roots::Root;
use crate::thorup::kvadr::{Matrix, forms};
use crate::thorup::{Form, Matrix2};
use crate::verdict::Quantity;

impl Quantity for Form {
    fn written(&self) -> String {
        self.to_string()
    }

    fn wrong_values(&self) -> Vec<Self> {
        let shifted = forms::transformed(self, &Matrix2::new(1, 1, 0, 1));
        let others = [forms::negated(self), forms::opposite(self)];
        others.into_iter().chain(shifted).collect()
    }
}

impl Quantity for Matrix2 {
    fn written(&self) -> String {
        self.to_string()
    }

    fn wrong_values(&self) -> Vec<Self> {
        [[1, 1, 0, 1], [0, 1, 1, 0], [1, 0, 0, 2]]
            .map(|[a, b, c, d]| self * &Self::new(a, b, c, d))
            .into()
    }
}

impl Quantity for Matrix {
    fn written(&self) -> String {
        self.to_string()
    }

    fn wrong_values(&self) -> Vec<Self> {
        let times = |factor: i32| {
            Self::from_fn(self.height(), self.width(), |i, j| {
                &self.rows()[i][j] * factor
            })
        };
        vec![times(2), times(-1)]
    }
}

impl Quantity for Lattice {
    fn written(&self) -> String {
        let [tau, omega] = self.basis();
        format!("({tau}, {omega})ℤ")
    }

    fn wrong_values(&self) -> Vec<Self> {
        let [tau, omega] = self.basis().clone();
        let half = Self::new(tau * 2, omega);
        [self.opposite()].into_iter().chain(half).collect()
    }
}

impl Quantity for Ideal {
    fn written(&self) -> String {
        self.to_string()
    }

    fn wrong_values(&self) -> Vec<Self> {
        let Self { d, s, t } = self;
        [
            (d * 2, s.clone(), t.clone()),
            (d.clone(), -s, t.clone()),
            (d.clone(), s.clone(), t + 1),
        ]
        .map(|(d, s, t)| Self { d, s, t })
        .into()
    }
}

impl Quantity for Root {
    fn written(&self) -> String {
        format!("(ξ - {})/{}", self.t, self.s)
    }

    fn wrong_values(&self) -> Vec<Self> {
        let (s, t) = (self.s.clone(), &self.t + 1);
        vec![Self { s, t }]
    }
}
