//! One answer of the reference, against each way that the fast crate has of reaching it.

use quadorder::tuning::{Method, Width};
use quadorder::{Budget, Memo};

use super::{Case, Checked, Stop};

/// The classes of [`Case::each_width`].
pub const WIDTHS: [&str; 2] = ["forced: Bits128", "forced: Big"];

/// The classes of [`Case::each_method`], besides those of [`WIDTHS`].
pub const METHODS: [&str; 6] = [
    "forced: Walk",
    "forced: BabyGiant",
    "forced: Lenstra",
    "forced: Sieve",
    "forced: Interleaved",
    "forced: Portable",
];

/// The sieve gains nothing from a short cycle, so it is forced only where the first integer, which is
/// D or a coefficient of a small form, is at most this long.
const SIEVED_BITS: u64 = 48;

impl Case<'_> {
    /// Runs a check with the default budget, and with each wider kernel forced.
    pub(crate) fn each_width(
        &mut self,
        check: impl FnMut(&mut Self, &Budget) -> Checked,
    ) -> Checked {
        self.each_tuning(&[None], check)
    }

    /// Runs a check with every method at every width.
    pub(crate) fn each_method(
        &mut self,
        check: impl FnMut(&mut Self, &Budget) -> Checked,
    ) -> Checked {
        let forced = [
            Method::Walk,
            Method::BabyGiant,
            Method::Lenstra,
            Method::Sieve,
            Method::Interleaved,
            Method::Portable,
        ]
        .map(Some);
        self.each_tuning(&[&[None], &forced[..]].concat(), check)
    }

    /// Runs a check with these methods at every width. `None` leaves the choice to the dispatcher.
    pub(crate) fn each_tuning(
        &mut self,
        methods: &[Option<Method>],
        check: impl FnMut(&mut Self, &Budget) -> Checked,
    ) -> Checked {
        self.each_of(
            &[None, Some(Width::Bits128), Some(Width::Big)],
            methods,
            check,
        )
    }

    /// Runs a check with these methods, and leaves the width to the dispatcher.
    pub(crate) fn each_at_one_width(
        &mut self,
        methods: &[Option<Method>],
        check: impl FnMut(&mut Self, &Budget) -> Checked,
    ) -> Checked {
        self.each_of(&[None], methods, check)
    }

    fn each_of(
        &mut self,
        widths: &[Option<Width>],
        methods: &[Option<Method>],
        mut check: impl FnMut(&mut Self, &Budget) -> Checked,
    ) -> Checked {
        let mut result = Ok(());
        for &width in widths {
            for &method in methods {
                // Big integers have one chain, and the vectors are the same at every width.
                if let (Some(Method::Interleaved), Some(Width::Big))
                | (Some(Method::Portable), Some(_)) = (method, width)
                {
                    continue;
                }
                let (mut budget, mut forced) = (Budget::default(), Vec::new());
                if method == Some(Method::Sieve) {
                    // It costs a hundred times the others, so the questions of a check share one run.
                    let is_large = self
                        .read
                        .first()
                        .is_some_and(|(_, n)| n.bits() > SIEVED_BITS);
                    if is_large || width == Some(Width::Bits128) {
                        continue;
                    }
                    budget = budget.with_grh().with_memo(&Memo::default());
                }
                if let Some(method) = method {
                    budget = budget.with_method(method);
                    forced.push(format!("forced: {method:?}"));
                }
                if let Some(width) = width {
                    budget = budget.with_width(width);
                    forced.push(format!("forced: {width:?}"));
                }
                match check(self, &budget) {
                    Ok(()) => forced.into_iter().for_each(|class| self.class(class)),
                    Err(Stop::BothRefuse) => result = Err(Stop::BothRefuse),
                    Err(Stop::Mismatch(text)) if !forced.is_empty() => {
                        return Err(Stop::Mismatch(format!("{text} ({})", forced.join(", "))));
                    }
                    Err(stop) => return Err(stop),
                }
            }
        }
        result
    }
}
