//! The decimal digits of a long integer, by arithmetic in base 10¹⁵.
//!
//! Short pieces of the integer are converted, and neighbours are joined as low + high · 2ᵏ. So no long
//! number is divided, and each 2ᵏ is transformed once for all the products that it is in.

use super::transform::Convolver;

const GROUP_DIGITS: usize = 15;
const BASE: u64 = 10u64.pow(GROUP_DIGITS as u32);
/// The limbs of a piece. As 2^(64 · 99) < `BASE`^128, a piece and the power of 2 above it always fit.
const PIECE_LIMBS: usize = 99;
const PIECE_GROUPS: usize = 128;
/// The longest input. It keeps pieces to 2²³ groups, and so the terms of a product below 2¹²³.
pub(super) const MOST_BITS: u64 = (64 * PIECE_LIMBS as u64) << 18;

/// The digits of a positive integer of at most [`MOST_BITS`], from its limbs.
pub(super) fn digits(limbs: &[u64]) -> String {
    let (mut groups, mut power) = pieces(limbs);
    let mut convolver = Convolver::default();
    // For four pieces, six products cost no more than another power would.
    while groups.len() > 4 * power.len() {
        let length = 2 * power.len();
        convolver.prepare(&power);
        for pair in groups.chunks_exact_mut(length) {
            join(pair, &mut convolver);
        }
        groups.resize(groups.len().next_multiple_of(length), 0);
        power.splice(..0, vec![0; length / 2]);
        join(&mut power, &mut convolver);
    }
    // Horner's rule, in which the sum so far is multiplied a piece at a time.
    convolver.prepare(&power);
    let (length, count) = (power.len(), groups.len() / power.len());
    for place in (1..count).rev().flat_map(|first| first..count) {
        join(
            &mut groups[(place - 1) * length..][..2 * length],
            &mut convolver,
        );
    }
    text(&groups)
}

/// The groups of each piece, lowest first, and those of the power of 2 between two pieces.
fn pieces(limbs: &[u64]) -> (Vec<u64>, Vec<u64>) {
    // Column j has group j of each limb's place value.
    let mut columns = vec![[0; PIECE_LIMBS]; PIECE_GROUPS];
    let mut power = vec![0; PIECE_GROUPS];
    power[0] = 1;
    for limb in 0..PIECE_LIMBS {
        let mut carry = Carry::default();
        for (column, group) in columns.iter_mut().zip(&mut power) {
            column[limb] = *group;
            *group = carry.group(u128::from(*group) << 64);
        }
    }
    let mut groups = Vec::new();
    for piece in limbs.chunks(PIECE_LIMBS) {
        let mut carry = Carry::default();
        groups.extend(columns.iter().enumerate().map(|(j, column)| {
            // A group is worth more than 3/4 of a limb, so the limbs before these add nothing.
            let first = (j * 3 / 4).min(piece.len());
            let terms = piece[first..].iter().zip(&column[first..]);
            carry.group(terms.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum())
        }));
    }
    (groups, power)
}

/// Turns two pieces into low + high · the convolver's power.
fn join(pair: &mut [u64], convolver: &mut Convolver) {
    let half = pair.len() / 2;
    let (high, mut carry) = (pair[half..].to_vec(), Carry::default());
    pair[half..].fill(0);
    for (group, term) in pair.iter_mut().zip(convolver.convolve(&high)) {
        *group = carry.group(term + u128::from(*group));
    }
}

/// The carries into the next group of digits, and into the one after it.
#[derive(Default)]
struct Carry(u64, u64);

impl Carry {
    /// Takes in the next term, which is below 2¹²⁴, and gives the next group of digits.
    #[inline]
    fn group(&mut self, term: u128) -> u64 {
        const SQUARE: u128 = (BASE as u128).pow(2);
        // Both quotients may be a little short, which only leaves more to the last division.
        let high = (term >> 64) as u64 / ((SQUARE >> 64) as u64 + 1);
        let rest = term - u128::from(high) * SQUARE;
        let middle = (((rest >> 49) * ((1 << 113) / u128::from(BASE))) >> 64) as u64;
        let low = (rest as u64).wrapping_sub(middle.wrapping_mul(BASE)) + self.0;
        *self = Self(self.1 + middle + low / BASE, high);
        low % BASE
    }
}

fn text(groups: &[u64]) -> String {
    let length = groups
        .iter()
        .rposition(|&n| n != 0)
        .map_or(0, |top| top + 1);
    let mut text = vec![0; length * GROUP_DIGITS];
    for (digits, &group) in text.rchunks_exact_mut(GROUP_DIGITS).zip(groups) {
        let mut rest = group;
        for five in digits.rchunks_exact_mut(5) {
            let n = (rest % 100_000) as u32;
            five.copy_from_slice(
                &[10_000, 1000, 100, 10, 1].map(|unit| b'0' + (n / unit % 10) as u8),
            );
            rest /= 100_000;
        }
    }
    text.drain(..text.iter().take_while(|&&digit| digit == b'0').count());
    String::from_utf8(text).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Integer;

    fn digits_of(n: &Integer) -> String {
        let mut limbs = Vec::new();
        n.append_limbs(&mut limbs);
        digits(&limbs)
    }

    #[test]
    fn any_number_of_pieces_has_the_back_end_s_digits() {
        for pieces in (1..=13).chain([16, 17, 33]) {
            let bits = 64 * PIECE_LIMBS as u64 * pieces;
            let (power, mixed) = (
                Integer::ONE.shl(bits),
                Integer::from(3).pow(bits as u32 * 5 / 8),
            );
            for n in [&power - 1, &power + 1, power, mixed] {
                assert!(digits_of(&n) == n.big().to_string(), "{pieces} pieces");
            }
        }
    }

    #[test]
    fn carries_pass_through_runs_of_nines_and_zeros() {
        for k in [1, 15, 16, 1907, 1908, 1920, 7680, 15_361, 40_000] {
            let (power, zeros) = (Integer::from(10).pow(k as u32), "0".repeat(k - 1));
            let nines: Integer = &power - 1;
            assert!(digits_of(&nines) == "9".repeat(k), "{k}");
            assert!(digits_of(&power) == format!("1{zeros}0"), "{k}");
            assert!(digits_of(&(&power + 1)) == format!("1{zeros}1"), "{k}");
            assert!(
                digits_of(&nines.square()) == format!("{}8{zeros}1", "9".repeat(k - 1)),
                "{k}"
            );
        }
    }

    #[test]
    fn terms_of_every_size_are_carried_exactly() {
        let base = u128::from(BASE);
        for term in [(1 << 124) - 1, base * base - 1, base * base, base - 1, base] {
            let (mut carry, mut owed) = (Carry::default(), 0);
            for term in [term, term, term, 0, 0, 0] {
                owed += term;
                assert_eq!(u128::from(carry.group(term)), owed % base);
                owed /= base;
            }
        }
    }

    #[test]
    fn a_long_integer_takes_a_sign_and_padding() {
        let text = format!("1{}", "0".repeat(20_000));
        let n = Integer::from(10).pow(20_000);
        assert!(format!("{n:+} {:020004}", -&n) == format!("+{text} -00{text}"));
    }
}
