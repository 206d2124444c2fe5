//! Forms of any discriminant, as their three coefficients.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use quadorder_reference::integers::{bezout, gcd};
use quadorder_reference::thorup::Matrix2;
use quadorder_reference::thorup::beyond::powers::Coefficients;
use quadorder_reference::thorup::beyond::split;

pub fn discriminant([a, b, c]: &Coefficients) -> BigInt {
    b * b - a * c * 4
}

pub fn content([a, b, c]: &Coefficients) -> BigInt {
    gcd(&gcd(a, b), c)
}

pub fn opposite([a, b, c]: &Coefficients) -> Coefficients {
    [a.clone(), -b, c.clone()]
}

/// The one reduced form in the class of a form of square discriminant n². A matrix whose second
/// column is a zero of the form takes it to (a, ±n, 0).
pub fn reduced_split(form: &Coefficients) -> Coefficients {
    let ([a, b, c], n) = (form, discriminant(form).sqrt());
    let zeros = [&n, &-&n].map(|n| [[n - b, a * 2], [c * 2, n - b]]);
    let image = zeros.concat().into_iter().find_map(|zero| {
        let (common, u) = bezout(&zero);
        let [x, y] = (!common.is_zero()).then(|| zero.map(|k| k / &common))?;
        Some(split::transformed(
            form,
            &Matrix2::new(u[1].clone(), x, -&u[0], y),
        ))
        .filter(|image| image[1] == n)
    });
    let [a, b, c] = image.unwrap_or_default();
    [if n.is_zero() { a } else { a.mod_floor(&n) }, b, c]
}
