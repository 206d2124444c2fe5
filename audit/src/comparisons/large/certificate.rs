//! Certificates, from the fast crate to the reference's verifier.

use quadorder::{Budget, Order};
use quadorder_reference as reference;
use quadorder_reference::check::{Verified, verify};

use super::unless_dear;
use crate::generators::TOP_BITS;
use crate::tester::{Checked, Stop};

/// The class group and the unit. Under GRH they are right.
pub fn certified(order: &reference::Order, budget: &Budget) -> Checked<Verified> {
    if order.discriminant().bits() > TOP_BITS {
        return Err(Stop::Skipped);
    }
    let fast = Order::new(order.discriminant())?;
    let certificate = unless_dear(&fast, fast.certificate(budget))?;
    match verify(certificate.to_string().as_bytes()) {
        Ok(verified) if verified.order() == order => Ok(verified),
        Ok(_) => Err(Stop::Mismatch("the certificate is for another D".into())),
        Err(rejection) => Err(Stop::Mismatch(format!("in the certificate, {rejection}"))),
    }
}
