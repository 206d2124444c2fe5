//! Forms of square discriminant.

use quadorder::Integer;
use quadorder::form::SplitForm;

use super::matrix;
use crate::notation::{Shown, Square, linear, yes_no};
use crate::{Answer, Context, Result, answer};

/// The form, if its discriminant is a square.
pub fn form([a, b, c]: &[Integer; 3]) -> Option<SplitForm> {
    SplitForm::new(a, b, c).ok()
}

pub fn show(form: &SplitForm, cx: &Context) -> Result<Answer> {
    Ok(answer!({
        discriminant: Integer = form.discriminant(),
        content: Integer = form.content(),
        root: () = (),
        ideal: () = (),
        reduced: bool = form.is_reduced(),
        factors: Square = form.linear_factors(&cx.budget)?,
    } => |f| {
        let [first, second] = factors.each_ref().map(|[p, q]| linear([p, q, &Integer::ZERO]));
        writeln!(f, "discriminant  {discriminant}\ncontent       {content}")?;
        writeln!(f, "factors       ({first})({second})\nreduced       {}", yes_no(*reduced))
    }))
}

pub fn reduce(form: &SplitForm, cx: &Context) -> Result<Answer> {
    let (reduced, by) = form.reduce(&cx.budget)?;
    Ok(answer!({ form: Shown<SplitForm> = Shown(reduced) } => "{form}").and(matrix(Some(by))))
}
