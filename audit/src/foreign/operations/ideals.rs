//! Lines for the commands on ideals and lattices.

use num_bigint::BigInt;

use super::Operation;
use super::arith::prime;
use crate::comparisons::operands::equivalent_pair;
use crate::generators::{Pair, Source};
use crate::input;
use crate::tester::Input;

pub fn all() -> Vec<Operation> {
    let new = |name, template, generate: fn(&mut Source) -> Input| {
        Operation::new(name, template, generate).cases(100)
    };
    vec![
        new("ideal.show", "ideal show {} {} {}", one)
            .own("-20 '(6, 1+√-5)' | -20 '(4)' | 1892 '3/2·[7, 16+√473]' | 1892 -7 2"),
        new("ideal.generate", "ideal generate {} {elements}", elements).own("-20 6 1+√-5 | -20 0"),
        new("ideal.sum", "ideal sum {} {} {} {} {}", two).own("-20 '(2)' '(3/2, √-5)' 3 2"),
        new("ideal.product", "ideal product {} {} {} {} {}", two)
            .own("1892 7 32 '[16, 19+√473]' '(1/2)'"),
        new("ideal.pow", "ideal pow {} {} {} {}", |source| {
            one(source).and([source.signed(6)])
        })
        .pin("-23 2 1 0; -23 2 1 -3; -12 2 2 3; 1892 7 32 40")
        .own("-12 2 2 -1 | -20 '(2, 1+√-5)' 5"),
        new("ideal.primes", "ideal primes {} {}", |source| {
            input![source.discriminant(100), prime(source, 100)]
        })
        .pin("-23 2; 5 2; 8 2; -12 2; -23 23; 45 3; -23 5; 5 2^61-1")
        .own("-23 4"),
        new("ideal.factor", "ideal factor {} {} {}", smooth)
            .own("-20 '(9+11√-5)' | -20 '(5/6)' | -12 '(2)' | -20 '(11)'"),
        new("ideal.inverse", "ideal inverse {} {} {}", one),
        new("ideal.conjugate", "ideal conjugate {} {} {}", one),
        new(
            "ideal.scale",
            "ideal scale {} {} {} {element}",
            with_element,
        )
        .own("-20 3 2 1+√-5"),
        new("ideal.extend", "ideal extend {} {} {} {}", in_suborder),
        new("ideal.equal", "ideal equal {} {} {} {} {}", two)
            .pin("-20 2 2 2 -2; -20 2 2 3 2; 1892 7 32 -7 4"),
        new(
            "ideal.contains",
            "ideal contains {} {} {} {element}",
            with_element,
        )
        .pin("-23 3 5 5 1 2; -20 2 2 1 0 1; 1892 7 32 46 1 2"),
        new(
            "ideal.equivalent",
            "ideal equivalent {} {} {} {} {}",
            related,
        )
        .own("-20 '(2)' '(1+√-5)' | 10^12+61 1 1 1 1"),
        new("ideal.generator", "ideal generator {} {} {}", |source| {
            Input(related(source).0[..3].to_vec())
        })
        .pin("1892 11 22; 1892 7 32; -20 6 2; -20 2 2; -12 2 2")
        .own("10^18+9 '(5+√D)' | 10^6+9 2 1 --grh"),
        new("ideal.basis", "ideal basis {} {elements}", spanning).own("-20 2 3√-5 | -20 0"),
        new("ideal.change", "ideal change {} {elements}", two_bases).own("-20 2 1+√-5 4 1+√-5"),
        new("ideal.relations", "ideal relations {} {elements}", spanning)
            .own("-20 6 1+√-5 3+3√-5 | -20 2 3√-5"),
        new("lattice.ideals", "lattice ideals {} {}", |source| {
            input![source.discriminant(70), source.signed(300)]
        })
        .pin("52 -12; -23 8; 5 2"),
        new(
            "lattice.show",
            "lattice show {} {element} {element}",
            |source| Input(two_lattices(source).0[..7].to_vec()),
        )
        .own("52 5+√13 1+2√13 | -20 1 √-5 | 52 1 2"),
        new("lattice.index", "lattice index {} {elements}", two_lattices),
        new(
            "lattice.similar",
            "lattice similar {} {element} {element} {element} {element} {|--weak}",
            |source| two_lattices(source).and([source.range(0..=1)]),
        )
        .own("52 √13-1 4 √13-6 23 | 40 √10 1 √10 2 --weak"),
    ]
}

/// A discriminant with a small conductor, and two ideals that may not be invertible.
fn with_ideals(source: &mut Source, d: BigInt) -> (BigInt, [Pair; 2]) {
    let f = source.pick(&[1, 1, 2, 3, 6]);
    let pairs = [(); 2].map(|()| source.pair_with_content(&d, f));
    (d * f * f, pairs)
}

fn two(source: &mut Source) -> Input {
    let d = source.discriminant(140);
    let (d, pairs) = with_ideals(source, d);
    input![d].and(pairs.concat())
}

fn one(source: &mut Source) -> Input {
    Input(two(source).0[..3].to_vec())
}

fn smooth(source: &mut Source) -> Input {
    let d = source.small_discriminant(100_000);
    let pair = source.pair(&d);
    input![d].and(pair)
}

fn related(source: &mut Source) -> Input {
    let d = source.small_discriminant(3000);
    let (d, [from, mut to]) = with_ideals(source, d);
    if source.one_in(2) {
        to = equivalent_pair(source, &d, from.clone());
    }
    input![d].and(from).and(to)
}

fn elements(source: &mut Source) -> Input {
    let (d, count) = (source.discriminant(100), source.range(1..=3));
    input![d].and((0..count).flat_map(|_| source.element(70)))
}

fn with_element(source: &mut Source) -> Input {
    one(source).and(source.element(70))
}

fn in_suborder(source: &mut Source) -> Input {
    let (d, f) = (source.discriminant(100), source.range(1..=12));
    let pair = source.pair_with_content(&d, f);
    input![d, f].and(pair)
}

/// The element xa + y(b + √D)/2.
fn member([a, b]: &Pair, [x, y]: [i64; 2]) -> [BigInt; 3] {
    [a * x * 2 + b * y, y.into(), 2.into()]
}

/// Elements of an ideal, which mostly span it.
fn spanning(source: &mut Source) -> Input {
    let d = source.discriminant(70);
    let pair = source.any_pair(&d);
    let mut rows = vec![[1, 0], [source.signed(5), source.pick(&[1, 1, 1, -1, 2])]];
    rows.extend((0..source.range(0..=3)).map(|_| [source.signed(20), source.signed(20)]));
    input![d].and(rows.into_iter().rev().flat_map(|row| member(&pair, row)))
}

fn unimodular(source: &mut Source) -> [[i64; 2]; 2] {
    let [s, t, sign] = [source.signed(9), source.signed(9), source.sign()];
    [[s * t + 1, s], [t * sign, sign]]
}

fn two_bases(source: &mut Source) -> Input {
    let d = source.discriminant(70);
    let pair = source.any_pair(&d);
    let rows = [unimodular(source), unimodular(source)].concat();
    input![d].and(rows.into_iter().flat_map(|row| member(&pair, row)))
}

fn two_lattices(source: &mut Source) -> Input {
    let d = source.small_discriminant(500);
    let first = source.pair(&d);
    let second = if source.one_in(3) {
        source.pair(&d)
    } else {
        first.clone()
    };
    let [outer, inner] = [(); 2].map(|()| {
        let ([top, bottom], k) = (unimodular(source), source.pick(&[1, 1, 1, 2, 3]));
        [top.map(|n| n * k), bottom]
    });
    let members = |pair: &Pair, rows: [[i64; 2]; 2]| rows.map(|row| member(pair, row)).concat();
    input![d]
        .and(members(&first, outer))
        .and(members(&second, inner))
}
