//! Logarithms and lengths of compact numbers, where rounding is closest to giving a wrong digit.

use quadorder::{Budget, Compact, Integer, Number};

use crate::{order, ten_to};

fn compact(discriminant: i64, [x, y, z]: [Integer; 3]) -> Compact {
    Number::new(&order(discriminant), x, y, z).unwrap().into()
}

#[test]
fn convergents_of_e_have_logarithms_on_alternate_sides_of_one() {
    let (mut last, mut before) = (
        [Integer::from(2), Integer::ONE],
        [Integer::ONE, Integer::ZERO],
    );
    for k in 1..150 {
        // Euler: e = [2; 1, 2, 1, 1, 4, 1, 1, 6, …].
        let term = if k % 3 == 2 { 2 * (k + 1) / 3 } else { 1 };
        let next = [0, 1].map(|i| &last[i] * term + &before[i]);
        before = std::mem::replace(&mut last, next);
        let [p, q] = last.clone();
        let logarithm = compact(5, [p, Integer::ZERO, q]).logarithm(0, &Budget::default());
        assert_eq!(logarithm.unwrap(), (k % 2).to_string(), "convergent {k}");
    }
}

#[test]
fn powers_of_ten_and_their_neighbours_have_the_right_length() {
    for exponent in [1, 2, 3, 50, 200] {
        let digits = |d, [x, y]: [Integer; 2], z| compact(d, [x, y, z]).digits();
        let (power, length) = (ten_to(exponent), i64::from(exponent));
        assert_eq!(digits(5, [power.clone(), 0.into()], 1.into()), length + 1);
        assert_eq!(digits(5, [&power - 1, 0.into()], 1.into()), length);
        // |3 + 4i| = 5.
        assert_eq!(digits(-4, [&power * 3, &power * 2], 5.into()), length + 1);
        assert_eq!(digits(-4, [&power * 3 - 1, &power * 2], 5.into()), length);
    }
}

#[test]
fn an_imaginary_product_has_the_logarithm_of_its_absolute_value() {
    // |1 + 2i|⁴ · |3 + 4i| = 125, and ln 125 = 4.82831373730230….
    let text = "[1 + √-4]^4 · [1 + 0√-4]^2 · [3 + 2√-4]^1";
    let number: Compact = text.parse().unwrap();
    assert_eq!(
        number.logarithm(12, &Budget::default()).unwrap(),
        "4.828313737302"
    );
}

#[test]
fn a_partial_product_may_be_as_long_as_its_text_can_justify() {
    let order = order(1_000_000_009);
    let parses = |squarings: u32| {
        let factor = |k| Number::new(&order, if k == squarings { 10 } else { 1 }, 0, 1).unwrap();
        let factors = (0..=squarings)
            .rev()
            .map(|k| format!("[{}]^{}", factor(k), 1 << k));
        factors
            .collect::<Vec<_>>()
            .join(" · ")
            .parse::<Compact>()
            .is_ok()
    };
    assert!(parses(10) && !parses(13));
}
