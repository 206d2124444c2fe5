//! Lines for the commands on cycles, class groups and θ.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Operation;
use crate::comparisons::operands::equivalent_pair;
use crate::generators::{REAL_ROUND, ROUND, Source};
use crate::input;
use crate::judges::INVALID;
use crate::tester::Input;

/// Units of both norms, maximal orders and others, and a short period just past each machine type.
const REAL: &str =
    "5; 8; 12; 13; 45; 136; 1892; 9949; 2^32+4; 2^54+4; 2^64+4; 2^64-4; 2^128+4; 2^200-4; 7; 9; -4";

pub fn all() -> Vec<Operation> {
    let shared = |name, template| Operation::shared(name, template).with(INVALID);
    let reduced =
        "84 3655 7068; 1892 -7 4; 328 -3 14; 1892 7 32; 2^64+4 1 0; 2^128+4 -1 2^70; 20 2 2; 9 1 1";
    vec![
        shared("reduce", "reduce {} {} {}")
            .pin(reduced)
            .own("84 3655 7068 --trace | 1892 '[-7, 2+√473]' --gauss --trace"),
        shared("reduce.gauss", "reduce {} {} {} --gauss").pin("84 3655 7068; 328 -3 14; 1892 -7 4; 5 1 1; 2^64+4 1 2^32; 20 2 2"),
        shared("cycle", "cycle {} {} {}")
            .pin(reduced)
            .pin("13 1 1; 45 1 1")
            .own("1892 | 10^6+1 --count | 1892 '[7, 16+√473]'"),
        shared("unit", "unit {}").pin(REAL).own("9949 --compact | 10^11+21 | 10^20+129 --compact | 10^20+129 --grh --mod 1000"),
        shared("unit.mod", "unit {} --mod {}")
            .pin("5 2; 13 16; 1892 473; 9949 2^64; 45 1; 2^64+4 2^61-1; 7 3")
            .large(large_modulus, REAL_ROUND),
        shared("distance", "distance {} {} {} {} {}")
            .pin("1892 19 12 31 32; 1892 1 0 7 32; 13 1 1 1 3; 1892 -7 4 7 32; 2^64+4 1 0 1 2; 20 2 2 1 0")
            .large(large_distance, REAL_ROUND)
            .own("1892 19 12 31 32 --mod 5 | 1892 19 12 31 32 --compact | 1892 1 0 7 32 --compact"),
        shared("regulator", "regulator {} --digits {}")
            .pin("5 0; 5 40; 12 15; 45 20; 9949 100; 2^64+4 30; 2^128-4 17; 9 3")
            .large(large_places, REAL_ROUND)
            .own("1892 | 10^18+9 --digits 40 | 10^18+9 --grh"),
        shared("theta", "theta {} {} {} {}")
            .pin("473 2 7 32; 473 2 16 38; 5 6 1 0; 473 1 7 9; 5 0 1 1")
            .own("473 2 7 32 --sigma | 473 2 16 38 --sigma | 473 2 16 38 --tau | 5 6 1 0 --tau | 473 2 --matrix | -23 6 --matrix"),
        Operation::new("theta.kernel", "theta {} {} --kernel", with_index).cases(60),
        Operation::new("theta.preimages", "theta {} {} {} {} --preimages", with_index_and_ideal).cases(60),
        Operation::new("order", "order {}", with_conductor)
            .pin("5; -3; -27; -16; 1892; 23177; 2^64+4; -2^66; 5^31; 2^40-4")
            .own("-4*(2^89-1)^2 | 9949*1009^2 | 7"),
        shared("class", "class {}")
            .pin("-3; -4; -12; -23; -3299; -5460; 5; 12; 45; 136; 229; 684; 32009")
            .large(|source, place| input![source.planned(place)[0].clone()], ROUND)
            .own("-10^18-3 | 10^15+37 --proof | -5393946914743 2 1 | -3299 '[3, (1+√-3299)/2]' | 7 | -12 2 2"),
        Operation::new("class.log", "class {} {} {}", with_ideal).cases(80),
        Operation::new("table", "table {} {} {|--fundamental}", range)
            .pin("-30 30 0; 1890 1900 1")
            .own("10^9 10^9+4 --digits 3 | -100 -90 --proof | 5 4")
            .cases(40),
        Operation::new("certify", "certify {}", |source| input![source.discriminant(40)])
            .pin("-3299; 1892")
.own("-3299 11 1 --proof | 1892 7 32 | 10^9+9 --proof | -12 2 2")
            .cases(30),
    ]
}

fn with_index(source: &mut Source) -> Input {
    input![source.small_discriminant(200), source.range(1..=8)]
}

fn with_index_and_ideal(source: &mut Source) -> Input {
    let input = with_index(source);
    let pair = source.any_pair(&input.0[0]);
    input.and(pair)
}

fn with_conductor(source: &mut Source) -> Input {
    input![source.small_discriminant(20_000) * source.positive(40).pow(2)]
}

fn with_ideal(source: &mut Source) -> Input {
    let d = source.small_discriminant(10_000);
    let pair = source.any_pair(&d);
    input![d].and(pair)
}

fn range(source: &mut Source) -> Input {
    let from = source.signed(5000);
    input![
        from,
        from + source.range(0..=12) as i64,
        source.range(0..=1)
    ]
}

fn large_places(source: &mut Source, place: u64) -> Input {
    let [d, _] = source.planned_real(place);
    input![d, source.range(0..=30)]
}

/// The modulus is large enough to tell a unit from its powers, and at times shares primes with D.
fn large_modulus(source: &mut Source, place: u64) -> Input {
    let [d, _] = source.planned_real(place);
    input![d, source.exact_bits(20) * source.pick(&[1u8, 1, 16, 105])]
}

/// Only a short distance can be written out, so the second ideal is near the first, or else in any
/// class where that is cheap to tell and likely to be another.
fn large_distance(source: &mut Source, place: u64) -> Input {
    let [d, f] = source.planned_real(place);
    let from = source.pair(&d);
    let small_primes = [3, 5, 7, 13]
        .into_iter()
        .filter(|p| BigInt::is_zero(&(&d % p)));
    let has_genera = small_primes.count() > 1;
    let to = match (has_genera && d.bits() <= 90 || !f.is_zero()) && !source.one_in(3) {
        true => source.pair(&d),
        false => equivalent_pair(source, &d, from.clone()),
    };
    input![d].and(from).and(to)
}
