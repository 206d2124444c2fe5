//! Sets of integers, as ranges that may be endless.

use crate::Integer;

/// A closed range, empty if it runs backwards.
pub(super) type Range = [Integer; 2];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum End {
    Below,
    At(Integer),
    Above,
}

/// A closed range that may be endless.
pub(super) type Span = [End; 2];

pub(super) const ALL: Span = [End::Below, End::Above];

pub(super) fn finite(span: Span) -> Option<Range> {
    match span {
        [End::At(low), End::At(high)] => Some([low, high]),
        _ => None,
    }
}

pub(super) fn count<'a>(ranges: impl Iterator<Item = &'a Range>) -> Integer {
    ranges.map(|[low, high]| high - low + 1).sum()
}

/// The intersection of two unions, without empty spans.
pub(super) fn common(first: &[Span], second: &[Span]) -> Vec<Span> {
    let meet = |[a, b]: &Span, [c, d]: &Span| [a.max(c).clone(), b.min(d).clone()];
    let all = first.iter().flat_map(|r| second.iter().map(|s| meet(r, s)));
    all.filter(|[low, high]| low <= high).collect()
}

/// The t with c + bt + at² > 0.
pub(super) fn positive([c, b, a]: &[Integer; 3]) -> Vec<Span> {
    // For a > 0, the t with c + bt + at² ≤ 0.
    let between = |c: Integer, b: Integer, a: Integer| {
        let (radius, twice) = ((b.square() - &a * c * 4).checked_sqrt()?, a * 2);
        let ends = [
            -(&radius + &b).div_floor(&twice),
            (radius - b).div_floor(&twice),
        ];
        Some(ends)
    };
    match (a.signum(), b.signum()) {
        (0, 0) => Vec::from_iter(c.is_positive().then_some(ALL)),
        (0, 1) => vec![[End::At((-c).div_floor(b) + 1), End::Above]],
        (0, _) => vec![[End::Below, End::At((c - 1).div_floor(&-b))]],
        (1, _) => match between(c.clone(), b.clone(), a.clone()) {
            Some([low, high]) => vec![
                [End::Below, End::At(low - 1)],
                [End::At(high + 1), End::Above],
            ],
            None => vec![ALL],
        },
        _ => Vec::from_iter(between(1 - c, -b, -a).map(|ends| ends.map(End::At))),
    }
}

/// The t at which the polynomial c + bt + at² is at most `bound` in size.
pub(super) fn band([c, b, a]: &[Integer; 3], bound: &Integer) -> Vec<Span> {
    let above = positive(&[bound + c + 1, b.clone(), a.clone()]);
    common(&above, &positive(&[bound - c + 1, -b, -a]))
}
