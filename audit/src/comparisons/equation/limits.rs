//! A tight budget may withhold an answer, but never shortens or changes it.

use num_bigint::BigInt;
use quadorder::equation::Pell;
use quadorder::fraction::Surd;
use quadorder::matrix::Matrix;
use quadorder::{Budget, Limit, Order, Result, arith, form};
use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::beyond::arithmetic::{factorise, square_roots};
use quadorder_reference::thorup::brk::expansion::Expansion;
use quadorder_reference::thorup::kvadr::{self, forms, ideals, linear, pell, roots};

use super::conic::{self, any_case, equation_of};
use crate::comparisons::base::budget::within;
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Plain, Stop};

const LIMITS: [Limit; 5] = [
    Limit::Steps,
    Limit::Search,
    Limit::Digits,
    Limit::Items,
    Limit::Memory,
];

pub fn comparisons() -> Vec<Comparison> {
    let withheld = [
        "the roots",
        "the fraction",
        "the cycle",
        "the forms",
        "the ideals",
        "the solution",
        "the divisors",
    ];
    vec![
        Comparison::new("budget.arithmetic", with_limit, arithmetic)
            .requires(withheld.map(|what| format!("{what} withheld")))
            .requires(withheld.map(|what| format!("{what} given")))
            .cases(100),
        Comparison::new("budget.solve", equation_with_limit, solve)
            .requires(["the box given", "the box withheld"])
            .requires([
                "error: LimitExceeded(Items)",
                "error: LimitExceeded(Memory)",
            ])
            .cases(200),
    ]
}

fn with_limit(source: &mut Source) -> Input {
    input![
        source.bits_up_to(10),
        source.small_real(3000),
        source.range(1..=600)
    ]
}

fn equation_with_limit(source: &mut Source) -> Input {
    input![source.bits_up_to(12)].and(any_case(source, 6).coefficients)
}

/// A case, and the amount that each limit in turn is set to.
struct Tight<'a, 'b>(&'a mut Case<'b>, i64);

impl Tight<'_, '_> {
    /// Under each limit, requires the answer or a refusal that names that limit.
    fn gives<T: Plain>(
        &mut self,
        what: &str,
        expected: impl Plain,
        work: impl Fn(&Budget) -> Result<T>,
    ) -> Checked {
        let Self(case, amount) = self;
        LIMITS.into_iter().try_for_each(|limit| {
            let found = work(&Budget::default().with_limit(limit, *amount as u64));
            let outcome = if found.is_ok() { "given" } else { "withheld" };
            case.class(format!("{what} {outcome}"));
            within(case, limit, what, &expected, found)
        })
    }
}

fn arithmetic(case: &mut Case) -> Checked {
    let amount = case.small("limit", 0..=1 << 20)?;
    let (d, k) = (case.small("D", 5..=100_000)?, case.small("k", 1..=10_000)?);
    let form = Form::principal(d).or(Err(Stop::Skipped))?;
    let [a, b, c] = form.coefficients();
    let (order, fast) = (Order::new(d)?, form::Form::new(a, b, c)?);

    let (mut tight, n) = (Tight(case, amount), BigInt::from(d * k + 1));
    tight.gives("the factors", factorise(&n)?, |budget| {
        arith::factor(&(&n).into(), budget)
    })?;
    tight.gives("the roots", square_roots(&1.into(), &k.into())?, |budget| {
        arith::sqrt_mod(&1.into(), &k.into(), budget)
    })?;
    tight.gives(
        "the fraction",
        Expansion::regular(&form.sqrt_d())?.start_and_period(),
        |budget| {
            let fraction = Surd::new(0, 1, d)?.continued_fraction(budget)?;
            Ok((fraction.preperiod().to_vec(), fraction.period().to_vec()))
        },
    )?;
    tight.gives("the cycle", forms::cycle(&form, false)?, |budget| {
        fast.cycle(budget)?.collect::<Result<Vec<_>>>()
    })?;
    tight.gives("the forms", roots::reduced(&form)?.len(), |budget| {
        Ok(form::reduced_forms(&order, budget)?.count())
    })?;
    tight.gives(
        "the ideals",
        ideals::of_index(&form, &k.into())?.len(),
        |budget| Ok(form::oriented_ideals(&order, &k.into(), budget)?.len()),
    )?;
    tight.gives(
        "the solution",
        pell::solutions_for(&form, 1)?.next(),
        |budget| Pell::general(b, c)?.least(budget),
    )?;
    let rows = vec![vec![n, k.into()], vec![d.into(), c.clone()]];
    tight.gives(
        "the divisors",
        linear::quotient_structure(&kvadr::Matrix::new(rows.clone())?)?,
        |budget| {
            Ok(Matrix::new(rows.clone())?
                .smith_form(budget)?
                .diagonal()
                .to_vec())
        },
    )
}

fn solve(case: &mut Case) -> Checked {
    let (amount, conic) = (case.small("limit", 0..=1 << 20)?, conic::read(case));
    Tight(case, amount).gives(
        "the box",
        conic.solutions_by_columns(&15.into())?,
        |budget| {
            equation_of(&conic)
                .solve(budget)?
                .within(&15.into(), budget)
        },
    )
}
