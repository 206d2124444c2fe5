//! The verifier on untrusted bytes: it never panics, and what it accepts is true.

use quadorder::{Budget, Order};
use quadorder_reference::check::verify;

/// Short inputs are seldom JSON, so the bytes also serve as edits to a true certificate: two choose
/// D, and then each three give a place and what happens there.
pub fn check(data: &[u8]) {
    judge(data);
    let Some((&d, edits)) = data.split_first_chunk() else {
        return;
    };
    let Ok(order) = Order::new(i64::from(i16::from_le_bytes(d))) else {
        return;
    };
    let certificate = order.certificate(&Budget::default()).unwrap();
    let mut file = certificate.to_string().into_bytes();
    assert!(judge(&file), "{certificate}");
    for &[low, high, byte] in edits.as_chunks().0.iter().take(20) {
        let place = usize::from(u16::from_le_bytes([low, high])) % file.len();
        let digit = (place..file.len()).find(|&i| file[i].is_ascii_digit());
        let digit = digit.unwrap_or(place);
        match byte {
            0..128 => file[digit] = b'0' + byte % 10,
            128..192 => file.insert(digit, b"-0123456789"[usize::from(byte) % 11]),
            192..224 => drop(file.remove(place)),
            _ => file[place] = br#"[]{},:". "#[usize::from(byte) % 9],
        }
        judge(&file);
    }
}

fn judge(file: &[u8]) -> bool {
    let Ok(verified) = verify(file) else {
        return false;
    };
    let (order, budget) = (verified.order().discriminant(), Budget::default());
    let order = Order::new(order).unwrap();
    let invariants = verified.invariants().iter().map(quadorder::Integer::from);
    let group = order.class_group(&budget).unwrap();
    assert_eq!(group.invariants(), Vec::from_iter(invariants));
    let regulator = order.regulator(15, &budget).ok();
    assert_eq!(regulator.map(|r| r.to_string()), verified.regulator());
    true
}
