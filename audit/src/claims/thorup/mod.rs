//! The claims of Thorup's notes.

mod brk_fractions;
mod brk_quadratic;
mod inputs;
mod kinds;
mod kvadr_equations;
mod kvadr_forms;
mod kvadr_ideals;
mod kvadr_symbols;
mod spelling;

use quadorder_reference::Result;
use quadorder_reference::thorup::examples::Example;

use super::claim::{Claim, in_sections};

/// The claims, in the order of the notes.
pub(super) fn claims() -> Vec<Claim> {
    in_sections([
        ("KVADR 0 Linear equations", kvadr_equations::linear()),
        ("KVADR 1 Pell’s equation", kvadr_equations::pell()),
        ("KVADR 2 Equivalent solutions", kvadr_equations::solutions()),
        ("KVADR 3 The class number", kvadr_ideals::class_number()),
        (
            "KVADR 4 The continued-fraction method",
            kvadr_ideals::method(),
        ),
        ("KVADR 5 Similar forms", kvadr_forms::forms_and_roots()),
        ("KVADR 6 Reciprocity", kvadr_symbols::symbols()),
        ("KVADR 6 Gauss sums", kvadr_symbols::gauss_sums()),
        ("BRK 1 Farey fractions", brk_fractions::farey()),
        ("BRK 2 Continued fractions", brk_fractions::expansion()),
        ("BRK 3 Quadratic numbers", brk_quadratic::quadratic()),
        ("BRK 4 Similar lattices", brk_quadratic::lattices()),
    ])
}

/// The claim that an example's values are the printed ones.
fn example<F>(id: &'static str, statement: &'static str, example: F) -> Claim
where
    F: Fn() -> Result<Example> + Copy + Send + Sync + 'static,
{
    Claim::example(id, statement, move || {
        example().map(|example| example.holds_as_printed())
    })
    .reference(example)
}

/// The claim that an example's values are the corrected ones.
fn corrected_example<F>(id: &'static str, statement: &'static str, example: F) -> Claim
where
    F: Fn() -> Result<Example> + Copy + Send + Sync + 'static,
{
    Claim::example(id, statement, move || {
        example().map(|example| example.holds_as_corrected())
    })
    .reference(example)
}
