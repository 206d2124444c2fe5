//! §7: the maps τ and σ from the period of a class C into the period of θ(C).

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::error::require;
use crate::integers::{divides, prime_factors};
use crate::{Error, Inclusion, Number, Representation, Result};

/// The image of a reduced ideal I of O_D′ under τ or σ, with the choices of Theorem 2's proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    /// I₁ = ρI, an ideal of O_D′ with a₁ > 0 prime to f.
    pub intermediate: Representation,
    /// ρ > 0, written with √D′.
    pub rho: Number,
    /// The image J, as its reduced pair: the ideal of Proposition 7 for J₁ = I₁·O_D.
    pub ideal: Representation,
    /// αρ, written with √D, so that J = αρ·I·O_D. The distance that Theorem 2 chooses between
    /// two images is d(I, I′) times the quotient of their multipliers.
    pub multiplier: Number,
}

impl Inclusion {
    /// Theorem 2 (i): τ(I), with the x and y of [`Representation::coprime_combination`]. Needs
    /// D > 0 and a reduced primitive ideal of O_D′.
    pub fn tau(&self, ideal: &Representation, bound: usize) -> Result<Image> {
        let (x, y) = self
            .reduced_pair(ideal)?
            .coprime_combination(self.index())?;
        self.tau_with(ideal, &x, &y, bound)
    }

    /// τ(I) for other coprime x and y, at which the reduced pair of I has a value prime to f.
    pub fn tau_with(
        &self,
        ideal: &Representation,
        x: &BigInt,
        y: &BigInt,
        bound: usize,
    ) -> Result<Image> {
        let (intermediate, rho) = self.reduced_pair(ideal)?.transform(x, y)?;
        self.image(intermediate.positive(), rho.abs(), bound)
    }

    /// Theorem 2 (ii): σ(I), which passes to the next ideal of the period when f divides a.
    /// Needs what τ needs, and a prime f ≤ `bound`².
    pub fn sigma(&self, ideal: &Representation, bound: usize) -> Result<Image> {
        let ideal = self.reduced_pair(ideal)?;
        let f = self.index().to_u64().filter(|f| f.isqrt() <= bound as u64);
        let f = f.ok_or(Error::BoundExceeded)?;
        require(prime_factors(f) == [f], "f must be prime")?;
        if !divides(self.index(), ideal.a()) {
            return self.image(ideal, self.smaller().root().constant(1), bound);
        }
        let next = ideal.lagrange_neighbour()?;
        let rho = next.step_multiplier();
        self.image(next, rho, bound)
    }

    fn reduced_pair(&self, ideal: &Representation) -> Result<Representation> {
        self.smaller().require_same(ideal.order())?;
        ideal.require_real_primitive()?;
        ideal
            .reduced_representation()?
            .ok_or(Error::Invalid("the ideal is not reduced"))
    }

    fn image(&self, intermediate: Representation, rho: Number, bound: usize) -> Result<Image> {
        let reduction = self
            .descend(&intermediate)?
            .first_reduced_lagrange_ideal(bound)?;
        let ideal = reduction
            .ideal
            .reduced_representation()?
            .expect("the walk ends when reduced");
        let multiplier = reduction.multiplier * self.larger().adopt(&rho)?;
        Ok(Image {
            intermediate,
            rho,
            ideal,
            multiplier,
        })
    }
}
