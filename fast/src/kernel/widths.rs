//! The kernels on words of a few bits, with their bounds scaled down, over every input that a bound
//! admits. A wrong bound overflows here, where on 64 bits no test would meet the worst case.

use std::ops::{Add, Mul, Neg, Sub};

use super::compose::{Composer, Form, Multiplier, giant_bits, word_discriminant_bits};
use super::walk::Walker;
use crate::base::word::Word;
use crate::order::neighbour::Triple;
use crate::{Integer, Order, Process};

/// A signed integer of `BITS` bits, whose [`Word::Root`] has `ROOT`. It panics on overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Narrow<const BITS: u32, const ROOT: u32>(i64);

impl<const BITS: u32, const ROOT: u32> From<i64> for Narrow<BITS, ROOT> {
    #[inline]
    fn from(n: i64) -> Self {
        assert!(
            matches!(n >> (BITS - 1), 0 | -1),
            "{n} overflows {BITS} bits"
        );
        Self(n)
    }
}

impl<const BITS: u32, const ROOT: u32> From<Narrow<BITS, ROOT>> for Integer {
    fn from(n: Narrow<BITS, ROOT>) -> Self {
        n.0.into()
    }
}

impl<const BITS: u32, const ROOT: u32> Neg for Narrow<BITS, ROOT> {
    type Output = Self;
    fn neg(self) -> Self {
        (-self.0).into()
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident),*) => {$(
        impl<const BITS: u32, const ROOT: u32> $Op for Narrow<BITS, ROOT> {
            type Output = Self;
            #[inline]
            fn $op(self, other: Self) -> Self {
                self.0.$op(other.0).into()
            }
        }

        impl<const BITS: u32, const ROOT: u32> $Op<&Self> for Narrow<BITS, ROOT> {
            type Output = Self;
            #[inline]
            fn $op(self, other: &Self) -> Self {
                self.$op(*other)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);

impl<const BITS: u32, const ROOT: u32> Word for Narrow<BITS, ROOT> {
    type Root = Narrow<ROOT, ROOT>;
    const ZERO: Self = Self(0);

    fn from_integer(n: &Integer) -> Self {
        n.to_i64().unwrap().into()
    }

    fn widen(n: &Self::Root) -> Self {
        n.0.into()
    }

    fn narrow(&self) -> Self::Root {
        self.0.into()
    }

    fn to_word(&self) -> Option<i64> {
        Some(self.0)
    }

    fn div_mod(&self, divisor: &Self) -> (Self, Self) {
        assert!(divisor.0 > 0);
        (
            Self(self.0.div_euclid(divisor.0)),
            Self(self.0.rem_euclid(divisor.0)),
        )
    }

    fn div_mod_unsigned(&self, divisor: &Self) -> (Self, Self) {
        assert!(self.0 >= 0);
        self.div_mod(divisor)
    }

    fn div_exactly(&self, divisor: &Self) -> Self {
        let (quotient, remainder) = self.div_mod(divisor);
        assert_eq!(remainder.0, 0);
        quotient
    }

    fn shifted_down(&self, bits: u64) -> Self {
        assert!(bits < u64::from(BITS));
        Self(self.0 >> bits)
    }

    fn bit_length(&self) -> u64 {
        self.0.bit_length()
    }

    fn low_bits(&self) -> u64 {
        self.0 as u64
    }

    fn step_cost(_: u64) -> u64 {
        1
    }
}

fn orders(bits: u64) -> impl Iterator<Item = Order> {
    (1 - (1i64 << bits)..1 << bits).filter_map(|d| Order::new(d).ok())
}

/// The primitive forms with |b| ≤ a ≤ √|D|, which is what the kernel's callers reduce.
fn short_forms(order: &Order) -> Vec<Form<i64>> {
    let composer = Composer::<i64>::new(order);
    let pairs = (1..=composer.root).flat_map(|a| (-a..=a).map(move |b| (a, b)));
    let ideals = pairs.filter(|(a, b)| (b * b - composer.discriminant) % (4 * a) == 0);
    let is_primitive = |f: &Form<i64>| num_integer::gcd(f.a, num_integer::gcd(f.b, f.c)) == 1;
    ideals
        .map(|(a, b)| composer.form(a, b))
        .filter(is_primitive)
        .collect()
}

fn values<W: Word>((form, by): (Form<W>, Multiplier<W>)) -> [i64; 8] {
    [
        form.a, form.b, form.c, by.x, by.y, by.content, by.from, by.to,
    ]
    .map(|n| n.to_word().unwrap())
}

/// Every giant step of these orders, on `W` and on `i64`. Returns the number of products.
fn giant_steps<W: Word>(orders: impl Iterator<Item = Order>) -> usize {
    let mut count = 0;
    for order in orders {
        let (tried, wide) = (Composer::<W>::new(&order), Composer::<i64>::new(&order));
        assert_eq!(tried.identity().convert(), wide.identity());
        let mut reduced = Vec::new();
        for form in short_forms(&order) {
            let result = wide.reduce(form.clone());
            reduced.push((result.0.convert::<W>(), result.0.clone()));
            let form = tried.form(form.a.into(), form.b.into());
            assert_eq!(values(tried.reduce(form)), values(result));
        }
        reduced.sort_by_key(|(_, form)| (form.a, form.b));
        reduced.dedup();
        for (f, wide_f) in &reduced {
            assert_eq!(tried.conjugate(f).convert(), wide.conjugate(wide_f));
            assert_eq!(values(tried.square(f)), values(wide.square(wide_f)));
            for (g, wide_g) in &reduced {
                assert_eq!(
                    values(tried.compose(f, g)),
                    values(wide.compose(wide_f, wide_g))
                );
            }
        }
        count += reduced.len().pow(2);
    }
    count
}

/// The orders whose giant steps `giant_width` would give to a word of these widths.
fn admitted(bits: u64, root_bits: u64) -> impl Iterator<Item = Order> {
    let within = move |order: &Order| giant_bits(order) < bits;
    orders(bits.min(word_discriminant_bits(root_bits))).filter(within)
}

#[test]
fn giant_steps_fit_words_of_8_and_16_bits() {
    // As `i64` is its own root, and as `i128` has `i64`.
    assert!(giant_steps::<Narrow<8, 8>>(admitted(8, 8)) > 15);
    assert!(giant_steps::<Narrow<16, 16>>(admitted(16, 16)) > 1_000_000);
    assert!(giant_steps::<Narrow<16, 8>>(admitted(16, 8)) > 100_000);
}

#[test]
#[should_panic(expected = "overflows 8 bits")]
fn giant_steps_past_the_bound_overflow() {
    giant_steps::<Narrow<8, 8>>(orders(7));
}

#[test]
fn the_big_kernel_gives_the_forms_and_multipliers_of_the_generic_one() {
    assert!(giant_steps::<Integer>(orders(9)) > 20_000);
}

/// A step from every reduced representation of these discriminants.
fn walk<W: Word>(discriminants: impl Iterator<Item = i64>) -> usize {
    let mut count = 0;
    for (d, root) in discriminants
        .map(|d| (d, d.isqrt()))
        .filter(|(d, root)| d % 4 < 2 && root * root != *d)
    {
        for b in (2 - d % 2..=root).step_by(2) {
            let product = (d - b * b) / 4;
            // a and c lie in the same range, so the lesser of the two is enough to search for.
            let lesser = ((root - b) / 2 + 1..=product.isqrt()).filter(|a| product % a == 0);
            for (a, c) in lesser.flat_map(|a| [(a, product / a), (product / a, a)]) {
                let mut wide = Walker::new(Triple { a, b, c });
                let [a, b, c] = [a, b, c].map(W::from);
                let mut tried = Walker::new(Triple { a, b, c });
                tried.conjugate(&root.into());
                assert_eq!(tried.step(&root.into()).0, wide.step(&root).0.into());
                assert_eq!(
                    [tried.twice_a, tried.b, tried.twice_c],
                    [wide.twice_a, wide.b, wide.twice_c].map(W::from)
                );
                count += 1;
            }
        }
    }
    count
}

/// The bound on D for a walk on `bits` bits: `walk_width` leaves ⌊√D⌋ two bits below the largest magnitude.
fn walk_limit(bits: u32) -> i64 {
    1 << (2 * (bits - 3))
}

#[test]
fn steps_on_a_cycle_fit_words_of_8_and_10_bits_and_at_the_bound_16() {
    assert!(walk::<Narrow<8, 8>>(5..walk_limit(8)) > 5000);
    assert!(walk::<Narrow<10, 10>>(5..walk_limit(10)) > 300_000);
    assert!(walk::<Narrow<16, 16>>(walk_limit(16) - 24..walk_limit(16)) > 30_000);
}

#[test]
#[should_panic(expected = "overflows 8 bits")]
fn steps_on_a_cycle_past_the_bound_overflow() {
    walk::<Narrow<8, 8>>(5..walk_limit(10));
}

/// Runs both processes to their end, from the triples of these entries that need at most `bits` bits.
fn reduce<W: Word>(entries: &[i64], bits: u64) -> usize {
    let pairs = entries
        .iter()
        .flat_map(|&a| entries.iter().map(move |&b| (a, b)));
    let mut count = 0;
    for (a, b, c) in pairs.flat_map(|(a, b)| entries.iter().map(move |&c| (a, b, c))) {
        let d = b * b + 4 * a * c;
        let root = d.max(0).isqrt();
        let [a, b, c] = [a, b, c].map(Integer::from);
        let start = Triple { a, b, c };
        if d < 0 || root * root == d || start.process_bits(&root.into()) > bits {
            continue;
        }
        for process in [Process::Lagrange, Process::Gauss] {
            let (mut triple, root) = (start.to_words::<W>(), W::from(root));
            while !triple.ends(process, &root) {
                triple.step(&triple.quotient(process, &root));
            }
            let Triple { a, b, c } = triple.to_integers();
            assert_eq!(b.square() + 4 * a * c, d);
        }
        count += 1;
    }
    count
}

#[test]
fn reduction_fits_words_of_8_and_11_bits_and_at_the_bound_16() {
    assert!(reduce::<Narrow<8, 8>>(&Vec::from_iter(-16..=16), 7) > 500);
    assert!(reduce::<Narrow<11, 11>>(&Vec::from_iter(-64..=64), 10) > 300_000);
    let near = [0i64, 512, 1024, 2048].map(|centre| centre - 6..=centre + 6);
    let entries = Vec::from_iter(near.into_iter().flatten().flat_map(|n| [n, -n]));
    assert!(reduce::<Narrow<16, 16>>(&entries, 15) > 100_000);
}

#[test]
#[should_panic(expected = "overflows 8 bits")]
fn reduction_past_the_bound_overflows() {
    reduce::<Narrow<8, 8>>(&Vec::from_iter(-64..=64), 11);
}
