//! KVADR 3.1 to 3.8: the oriented ideals of R = ℤ\[ξ\], where ξ is that of a given form.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::pell;
use crate::integers::{divides, gcd};
use crate::thorup::brk::lattices::Lattice;
pub use crate::thorup::form::norm_at;
use crate::thorup::{Form, between, searchable};
use crate::{Error, Result};

/// R = (ξ, 1)ℤ as an oriented lattice (3.4).
pub fn ring(form: &Form) -> Lattice {
    Lattice::new(form.xi().clone(), form.xi().constant(1)).expect("ξ is irrational")
}

/// Whether a lattice lies in R and is closed under multiplication by ξ.
pub fn is_ideal(form: &Form, lattice: &Lattice) -> bool {
    let stays =
        |z| pell::pair_of(form, z).is_some() && lattice.coordinates(&(z * form.xi())).is_some();
    lattice.basis().iter().all(stays)
}

/// The oriented lattice d(ξ − t, s)ℤ of (3.4.1), with d ≥ 1 and 0 ≤ t < |s|.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ideal {
    /// d. Thorup calls the ideal primitive when it is 1, invertible or not (3.5).
    pub d: BigInt,
    /// s, whose sign is the orientation.
    pub s: BigInt,
    /// t.
    pub t: BigInt,
}

impl Ideal {
    /// The d, s and t of an oriented ideal, as the proof of 3.3 finds them.
    pub fn of(form: &Form, lattice: &Lattice) -> Result<Self> {
        let inclusion = ring(form)
            .matrix_to(lattice)
            .filter(|_| is_ideal(form, lattice));
        let inclusion = inclusion.ok_or(Error::NotAnIdeal)?;
        let [u1, v1, u2, v2] = &inclusion.entries;
        // d generates the coefficients of ξ, and this combination of the basis is dξ − dt.
        let (d, bezout) = (gcd(u1, u2), u1.extended_gcd(u2));
        let s = inclusion.det() / (&d * &d);
        let t = (-(bezout.x * v1 + bezout.y * v2) / &d).mod_floor(&s.abs());
        Ok(Self { d, s, t })
    }

    /// The lattice itself. Fails if d or s is zero.
    pub fn lattice(&self, form: &Form) -> Result<Lattice> {
        Lattice::new(
            (form.xi() - &self.t) * &self.d,
            form.xi().constant(&self.s * &self.d),
        )
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.d.is_one() {
            write!(f, "{}", self.d)?;
        }
        write!(f, "(ξ - {}, {})", self.t, self.s)
    }
}

/// The t with 0 ≤ t < |s| and t² + bt + ac ≡ 0 (mod s), by search (3.5.2).
pub fn congruence_solutions(form: &Form, s: &BigInt) -> Result<Vec<BigInt>> {
    let candidates = between(BigInt::zero(), s.abs() - 1)?;
    Ok(candidates
        .filter(|t| divides(s, &norm_at(form, t)))
        .collect())
}

/// Every oriented ideal of oriented index k, by ascending d and t (3.5).
pub fn of_index(form: &Form, k: &BigInt) -> Result<Vec<Ideal>> {
    if searchable(k)? == 0 {
        return Err(Error::ZeroIdeal);
    }
    let mut ideals = Vec::new();
    for d in between(BigInt::one(), k.abs().sqrt())?.filter(|d| divides(&(d * d), k)) {
        let s = k / (&d * &d);
        let ideal = |t| Ideal {
            d: d.clone(),
            s: s.clone(),
            t,
        };
        ideals.extend(congruence_solutions(form, &s)?.into_iter().map(ideal));
    }
    Ok(ideals)
}
