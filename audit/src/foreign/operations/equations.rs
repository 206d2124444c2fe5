//! Lines for equations, continued fractions and matrices.

use num_bigint::BigInt;

use super::Operation;
use crate::generators::Source;
use crate::input;
use crate::judges::INVALID;
use crate::tester::Input;

pub fn all() -> Vec<Operation> {
    let new = |name, template, generate: fn(&mut Source) -> Input| {
        Operation::new(name, template, generate).cases(100)
    };
    vec![
        Operation::shared("pell", "pell {} {|--negative}")
            .pin("2 0; 2 1; 3 1; 34 1; 61 0; 61 1; 991 0; 2^32+1 1; 2^54+1 0; 2^64-1 0; 2^128+1 1")
            .own(
                "0 | 0 --negative | 4 --compact | -3 --first 2 | 13 --negative --first 3 | 61 --mod 1000 | 1 --xy -1 \
                 | 1 --xy 1 --first 3 | 5 --xy 3 --mod 7 | 2 --xy 1 | 991 --compact | 410286423278424 --compact \
                 | 410286423278424 | 10^18+9 --negative --mod 1000",
            ),
        Operation::shared("solve", "solve {}*x^2{+}*x*y{+}*y^2{+}*x{+}*y{+}=0 --bound {}")
            .pin(
                "1 0 1 0 0 -25 9; 259 8 1 0 0 -48028 40; 4 2 -3 0 0 -23 30; 48 0 -1 48 0 9 50; 0 1 0 0 0 -12 12; \
                 1 0 -1 0 0 0 3; 1 0 -2 0 0 0 3; -4 4 -1 2 0 -3 30; 1 2 1 0 0 -4 4; 0 0 0 3 5 -23 9; 0 0 0 0 0 0 1",
            )
            .own(
                "x^2+y^2=25 | x^2+y^2=25 --mod 3 | x^2+y^2=25 --first 3 | x^2+y^2=3 | xy=12 | 0=0 | 2x+4y=6 | 2x+4y=5 \
                 | x^2-y=3 | x^2-3y=2 | '3a + 5b = 23' --positive --bound 30 | x^2+5y^2=126 --primitive --positive \
                 | x^2+7y^2=2^127-1 | x^2-2y^2+x=4 | '12(2x+1)^2 - y^2 = 3' | '12(2x+1)^2 - y^2 = 3' --bound 10^30 \
                 | x^2-xy-y^2=1 --first 10 | x^2-2y^2=7 --compact | 2x^2-4y^2=98 --primitive | x^2-34y^2=-1 | x^3=1",
            ),
        Operation::shared("solve.classes", "solve {}*x^2{+}*x*y{+}*y^2+0*x+0*y{-}=0")
            .only("hyperbola")
            .pin("4 2 -3 23; 1 0 -34 -1; 1 0 -2 49; 2 0 -4 14; 1 1 -1 209; 1 0 -13 -4; 1 0 -5 2^10"),
        Operation::new("solve.first", "solve {}*x^2{+}*x*y{+}*y^2{+}*x{+}*y{+}=0 --first {}", conic).cases(100),
        Operation::shared("cf", "cf {} {} {}")
            .with(INVALID)
            .pin("-5 4 17; 1 2 5; 355 113 0; -7 -3 4; 1 -3 2; 0 1 2^54-1; 1 2 100000000020000000005; 0 1 2^128+1; 1 0 2")
            .own("'sqrt(61)' | 3 -2 10^9+9 | 355/113 | -9 23 -11 --irregular | 3 2 5 --irregular --convergents 4 | 1 2 -3"),
        new("cf.convergents", "cf {} {} {} --convergents {}", |source| surd(source).and([source.range(0..=20)])),
        new("cf-value", "cf-value {} {} {} --period {},{}", |source| {
            input![source.integer(70)].and([(); 4].map(|()| source.positive(40)))
        })
        .own("'[-1; (1, 3, 1)]' | 3 7 16 | 3 --period 1,1,1,1,6 | 1 0 2"),
        new("farey.sequence", "farey sequence {}", |source| input![source.range(1..=40)]).cases(24).own("0"),
        new("farey.neighbours", "farey neighbours {} {} {} {}", |source| input![source.positive(70)].and(surd(source).0))
            .own("5 1 2 | 7 'sqrt(2)'"),
        new("farey.approximations", "farey approximations {} {} {} --first {}", |source| {
            input![source.signed(50), source.nonzero(5), source.range(2..=500), source.range(0..=20)]
        })
        .own("0 1 13"),
        new("smith", "smith {matrix}", matrix).own("'[2, 4; 6, 8]' | '[[1, 2, 3], [2, 4, 6]]' | [0,0]"),
        new("linear", "linear {matrix} {integers}", system).own("'[6, 10, 15]' 1 | '[1, 2, 3; 4, 5, 6]' | [2,4] 1 | [1,2] 1 2"),
        new("abelian", "abelian {matrix}", matrix).own("'[2, 4; 6, 8]' --log 1,1 | [0,2] --log -1,-1 | [1]"),
    ]
}

fn conic(source: &mut Source) -> Input {
    let conic = crate::comparisons::equation::conic::any_case(source, 4);
    input![].and(conic.coefficients).and([source.range(0..=3)])
}

fn surd(source: &mut Source) -> Input {
    let d = if source.one_in(4) {
        0.into()
    } else {
        source.natural(140)
    };
    input![source.integer(70), source.nonzero(70), d]
}

/// A product of two matrices, so that a low rank and large invariants are common.
fn matrix(source: &mut Source) -> Input {
    let [height, inner, width] = [4, 5, 4].map(|most| source.range(1..=most) as usize);
    let (bits, scale) = (source.pick(&[2, 4, 4, 34]), source.pick(&[1, 1, 2, 6]));
    let mut entries = |count| Vec::from_iter((0..count).map(|_| source.integer(bits)));
    let (left, right) = (entries(height * inner), entries(inner * width));
    let entry = |place: usize| {
        let terms = (0..inner)
            .map(|k| &left[place / width * inner + k] * &right[k * width + place % width]);
        terms.sum::<BigInt>() * scale
    };
    input![height, width].and((0..height * width).map(entry))
}

/// The right side is a combination of the columns, or near one.
fn system(source: &mut Source) -> Input {
    let input = matrix(source);
    let width = usize::try_from(&input.0[1]).unwrap_or(1);
    let x = Vec::from_iter((0..width).map(|_| source.signed(9)));
    let row = |row: &[BigInt]| row.iter().zip(&x).map(|(a, x)| a * x).sum();
    let mut b: Vec<BigInt> = input.0[2..].chunks(width).map(row).collect();
    b[0] += source.pick(&[0, 0, 1]);
    input.and(b)
}
