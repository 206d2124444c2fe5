//! Certificates: true ones verify, and false, malformed and oversized ones are told apart.

mod files;
mod forgeries;
mod genuine;
mod second;

use num_bigint::BigInt;
use quadorder::{Budget, Order};
use quadorder_reference::check::{Rejection, Verified, verify};
use serde_json::Value;

fn text(d: impl Into<BigInt>) -> String {
    let order = Order::new(d.into()).unwrap();
    order.certificate(&Budget::default()).unwrap().to_string()
}

fn certificate(d: impl Into<BigInt>) -> Value {
    serde_json::from_str(&text(d)).unwrap()
}

fn check(certificate: &Value) -> Result<Verified, Rejection> {
    verify(certificate.to_string().as_bytes())
}

fn number(text: &Value) -> BigInt {
    text.as_str().unwrap().parse().unwrap()
}

/// The file with the value at a JSON pointer replaced.
fn with(file: &Value, pointer: &str, value: impl Into<Value>) -> Value {
    let mut file = file.clone();
    *file.pointer_mut(pointer).unwrap() = value.into();
    file
}
