//! Generators and bases of ideals (Châtelet, §9).

use super::lattice::Lattice;
use crate::matrix::Matrix;
use crate::{Budget, Error, ErrorKind, Ideal, Integer, Number, Order, Result};

impl Ideal {
    /// The least ideal that holds the generators, (α₁, …, α_m) in the paper.
    ///
    /// # Errors
    /// [`ErrorKind::ZeroNorm`] if none is nonzero, and [`ErrorKind::DifferentOrders`].
    ///
    /// ```
    /// use quadorder::{Ideal, Order};
    ///
    /// let generators = ["6 + 0√-20".parse()?, "(2 + √-20)/2".parse()?, "9 + 0√-20".parse()?];
    /// let ideal = Ideal::generated_by(&Order::new(-20)?, &generators)?;
    /// assert_eq!(ideal.to_string(), "[3, (2 + √-20)/2]");
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    pub fn generated_by(order: &Order, generators: &[Number]) -> Result<Self> {
        let omega = Number::from_parts(order, order.parity().into(), Integer::ONE, 2.into());
        let multiples: Result<Vec<_>> = generators.iter().map(|n| &omega * n).collect();
        Self::from_basis(order, &[generators, &multiples?].concat())
    }

    /// The ideal that the elements span over ℤ, by the construction of 9.5.
    ///
    /// # Errors
    /// [`ErrorKind::NotAnIdeal`] if their span is no ideal, which is the test of 9.5;
    /// [`ErrorKind::ZeroNorm`] if none is nonzero; [`ErrorKind::DifferentOrders`].
    pub fn from_basis(order: &Order, elements: &[Number]) -> Result<Self> {
        let mut denominator = Integer::ONE;
        for element in elements {
            order.require_same(element.order())?;
            denominator *= element.z().div_exact(&denominator.gcd(element.z()));
        }
        // x + y√D = (x − yσ) + 2yω, where σ = D mod 2.
        let coordinates = elements.iter().map(|n| {
            let scale = denominator.div_exact(n.z());
            [(n.x() - n.y() * order.parity()) * &scale, 2 * n.y() * scale]
        });
        let Lattice { m, k, n } = coordinates.collect();
        if m.is_zero() && n.is_zero() {
            let message = "the zero ideal is not allowed: give a nonzero element";
            return Err(Error::new(ErrorKind::ZeroNorm, message));
        }
        let canonical = m.try_div_exact(&n).zip(k.try_div_exact(&n));
        let canonical =
            canonical.and_then(|(a, k)| Self::new(order, a, 2 * k + order.parity()).ok());
        let ideal = canonical.ok_or_else(|| {
            let message = "the elements are no basis of an ideal: their span over ℤ is not closed \
                           under multiplication by ω";
            Error::new(ErrorKind::NotAnIdeal, message)
        })?;
        Ok(ideal.with_factor(Number::rational(order, n, denominator)))
    }

    /// The canonical basis da and d(b + √D)/2.
    pub fn basis(&self) -> [Number; 2] {
        let order = self.order();
        let second = Number::from_parts(order, self.b.clone(), Integer::ONE, 2.into());
        [Number::integer(order, &self.a), second].map(|n| n.times(&self.factor))
    }

    /// The coordinates of a number on the canonical [`basis`](Self::basis), if it is in the ideal.
    ///
    /// # Errors
    /// [`ErrorKind::DifferentOrders`].
    pub fn coordinates(&self, number: &Number) -> Result<Option<[Integer; 2]>> {
        let scaled = (number / &self.factor)?;
        let first = (scaled.x() - scaled.y() * &self.b).try_div_exact(&(&self.a * scaled.z()));
        let second = (2 * scaled.y()).try_div_exact(scaled.z());
        Ok(first.zip(second).map(<[Integer; 2]>::from))
    }

    /// Whether a number is in the ideal.
    ///
    /// # Errors
    /// [`ErrorKind::DifferentOrders`].
    pub fn contains(&self, number: &Number) -> Result<bool> {
        Ok(self.coordinates(number)?.is_some())
    }

    /// Whether the elements span just this ideal over ℤ, as a free basis or an overabundant one (9.1, 9.4).
    ///
    /// # Errors
    /// [`ErrorKind::DifferentOrders`].
    pub fn is_basis(&self, elements: &[Number]) -> Result<bool> {
        match Self::from_basis(self.order(), elements) {
            Err(error) if error.kind() == ErrorKind::DifferentOrders => Err(error),
            span => Ok(span.as_ref() == Ok(self)),
        }
    }

    /// The unimodular matrix whose row i gives `to[i]` on the free basis `from` (9.1).
    ///
    /// # Errors
    /// [`ErrorKind::InvalidArgument`] unless both are bases of this ideal; [`ErrorKind::DifferentOrders`].
    pub fn basis_change(&self, from: &[Number; 2], to: &[Number; 2]) -> Result<[[Integer; 2]; 2]> {
        for (pair, which) in [(from, "first"), (to, "second")] {
            if !self.is_basis(pair)? {
                return Err(Error::invalid(format!(
                    "the {which} pair is no basis of the ideal"
                )));
            }
        }
        Ok(to
            .each_ref()
            .map(|n| n.integer_coordinates(&from[0], &from[1])))
    }

    /// A basis of the integer vectors u with Σ uᵢ · `elements[i]` = 0 (9.4). Costs a Smith form.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidArgument`] if an element is not in the ideal;
    /// [`ErrorKind::DifferentOrders`]; the limits of [`Matrix::solve`].
    pub fn relations(&self, elements: &[Number], budget: &Budget) -> Result<Vec<Vec<Integer>>> {
        if elements.is_empty() {
            return Ok(Vec::new());
        }
        let rows = elements.iter().zip(1..).map(|(element, place)| {
            let missing = || Error::invalid(format!("element {place} is not in the ideal"));
            self.coordinates(element)?.ok_or_else(missing)
        });
        let matrix = Matrix::new(rows.collect::<Result<Vec<_>>>()?)?.transpose();
        let solutions = matrix.solve(&[Integer::ZERO, Integer::ZERO], budget)?;
        Ok(solutions.map_or_else(Vec::new, |all| all.kernel().to_vec()))
    }
}

impl Number {
    /// The coordinates on a basis in whose ℤ-span this is known to lie, by Cramer's rule.
    pub(crate) fn integer_coordinates(&self, first: &Self, second: &Self) -> [Integer; 2] {
        let cross = |m: &Self, n: &Self| m.x() * n.y() - m.y() * n.x();
        let determinant = cross(first, second) * self.z();
        [
            cross(self, second) * first.z(),
            cross(first, self) * second.z(),
        ]
        .map(|n| n.div_exact(&determinant))
    }
}
