//! Composition of forms of different orders of one field.

use num_traits::Signed;

use crate::integers::{gcd, is_square};
use crate::thorup::Form;
use crate::thorup::brk::lattices::Lattice;
use crate::thorup::kvadr::forms;
use crate::{Error, Module, Result};

/// The form of the product of the oriented ideals of two primitive forms, as modules of the field.
/// Its discriminant is the gcd of theirs, with their sign.
pub fn compose(first: &Form, second: &Form) -> Result<Form> {
    let (d1, d2) = (first.discriminant(), second.discriminant());
    if !is_square(&(d1 * d2)) {
        return Err(Error::DifferentOrders);
    }
    if !first.is_primitive() || !second.is_primitive() {
        return Err(Error::NotPrimitive);
    }
    let principal = Form::principal(gcd(d1, d2) * d1.signum())?;
    let module = |form: &Form| {
        let index = (form.discriminant() / principal.discriminant()).sqrt();
        let xi = (principal.sqrt_d() * &index - form.b()) / 2;
        Module::new(&[xi.constant(form.a().clone()), xi])
    };
    let [rational, irrational] = module(first).product(&module(second)).basis().clone();
    let lattice = Lattice::new(irrational, rational * (first.a() * second.a()).signum())?;
    forms::with_root(&principal, &lattice.quotient())
}
