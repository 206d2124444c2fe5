//! Forms of every kind, alone and in pairs.

use num_bigint::BigInt;
use num_traits::One;
use quadorder_reference::thorup::kvadr::forms;
use quadorder_reference::thorup::{Form, Matrix2};

use crate::generators::Source;
use crate::input;
use crate::tester::Input;

pub type Coefficients = [BigInt; 3];

/// A form of discriminant D times a content.
pub fn of_discriminant(source: &mut Source, d: &BigInt, content: u8) -> Coefficients {
    let pair = source.pair(d);
    let bits = source.pick(&[0, 0, 6, 40, 70]);
    let [a, b] = if source.one_in(5) {
        pair
    } else {
        source.scramble(d, pair, bits)
    };
    let c = (&b * &b - d) / (&a * 4u8);
    [a, b, c].map(|n| n * content)
}

fn content(source: &mut Source) -> u8 {
    source.pick(&[1, 1, 1, 1, 1, 2, 3, 6])
}

/// A discriminant of either sign whose periods the reference can walk.
pub fn walkable(source: &mut Source) -> BigInt {
    match source.range(0..=5) {
        0 | 1 => source.small_discriminant(3000),
        2 => crate::generators::discriminant_from(-source.natural(200) - 3),
        _ => source.walkable(200),
    }
}

pub fn walkable_form(source: &mut Source) -> Coefficients {
    let (d, content) = (walkable(source), content(source));
    of_discriminant(source, &d, content)
}

pub fn one_form(source: &mut Source) -> Input {
    Input(walkable_form(source).into())
}

pub fn any_form(source: &mut Source) -> Input {
    if source.one_in(2) {
        let bits = source.pick(&[3, 3, 300, 300]);
        return input![
            source.nonzero(bits),
            source.integer(bits),
            source.nonzero(bits)
        ];
    }
    let (d, content) = (source.discriminant(300), content(source));
    input![].and(of_discriminant(source, &d, content))
}

pub fn with_matrix(source: &mut Source) -> Input {
    let bits = source.pick(&[1, 100]);
    any_form(source).and([(); 4].map(|()| source.integer(bits)))
}

pub fn root(source: &mut Source) -> Input {
    let d = source.discriminant(200);
    let [a, b, _] = of_discriminant(source, &d, 1);
    let mut triple = [-b, BigInt::one(), a * 2];
    if source.one_in(2) {
        triple[source.range(0..=2) as usize] += source.signed(2);
    }
    input![d].and(triple)
}

/// A matrix of determinant 1.
pub fn special(source: &mut Source) -> Matrix2 {
    let bits = source.pick(&[2, 20]);
    (0..source.range(0..=4)).fold(Matrix2::identity(), |t, _| {
        &t * &Matrix2::new(0, -1, 1, source.integer(bits))
    })
}

/// A form that is far from reduced, by many small partial quotients and a few large ones.
pub fn long_form(source: &mut Source) -> Input {
    let d = source.discriminant(100);
    let [a, b, c] = of_discriminant(source, &d, 1);
    let t = (0..source.range(20..=60)).fold(Matrix2::identity(), |t, _| {
        let bits = source.pick(&[2, 2, 2, 2, 2, 2, 6, 30]);
        &t * &Matrix2::new(0, 1, 1, source.bits_up_to(bits) + 1)
    });
    let form = Form::new(a, b, c).and_then(|form| forms::transformed(&form, &t));
    input![].and(form.expect("D is no square").coefficients().clone())
}

pub fn two_forms(source: &mut Source) -> Input {
    let (d, content) = (walkable(source), content(source));
    let [a, b, c] = of_discriminant(source, &d, content);
    let [p, q, r] = match source.range(0..=9) {
        0 => walkable_form(source),
        1..=3 => of_discriminant(source, &d, content),
        _ => {
            let (outer, middle) = (source.sign(), source.sign());
            [&a * outer, &b * middle, &c * outer]
        }
    };
    let second = Form::new(p, q, r).and_then(|form| forms::transformed(&form, &special(source)));
    input![a, b, c].and(second.expect("D is no square").coefficients().clone())
}

pub fn two_large_forms(source: &mut Source) -> Input {
    let (d, content) = (
        source.discriminant(260),
        source.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 1, 2]),
    );
    let first = of_discriminant(source, &d, content);
    let second = match source.range(0..=11) {
        0..=7 => of_discriminant(source, &d, content),
        8 | 9 => first.clone(),
        10 => [first[0].clone(), -&first[1], first[2].clone()],
        _ => walkable_form(source),
    };
    input![].and(first).and(second)
}
