//! The forms, classes and genera of a discriminant.

use clap::Args;
use quadorder::Integer;
use quadorder::form::{self, Form, SplitForm};

use crate::division::exact_root;
use crate::notation::{Shown, all_shown, joined};
use crate::{Answer, Context, Result, Stream, answer};

#[derive(Debug, Args)]
pub struct List {
    /// The discriminant. If it is negative, the positive definite forms are listed
    d: String,
    /// Only the forms with gcd(a, b, c) = 1
    #[arg(long)]
    primitive: bool,
    /// Only one form of each proper class
    #[arg(long)]
    classes: bool,
}

impl List {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let (d, any) = (cx.discriminant(&self.d)?, !self.primitive);
        if let Some(root) = exact_root(&d) {
            // Each class has one reduced form.
            let all = SplitForm::reduced_forms(&d, &cx.budget)?;
            cx.check_list("the list", u64::try_from(root).unwrap_or(u64::MAX), 0)?;
            let kept = all.filter(move |form| any || form.content() == 1);
            let forms = Stream::of(kept.map(Shown));
            return Ok(answer!({ forms: Stream<Shown<SplitForm>> } => |f| forms.fmt(f)));
        }
        let order = cx.order(&self.d)?;
        let all: Box<dyn Iterator<Item = Form>> = match self.classes {
            true => Box::new(form::proper_classes(&order, &cx.budget)?.into_iter()),
            false => Box::new(form::reduced_forms(&order, &cx.budget)?),
        };
        let kept = all.filter(move |form| any || form.content() == 1);
        let forms = Stream::of(kept.map(Shown));
        Ok(answer!({ forms: Stream<Shown<Form>> } => |f|
            forms.lines(f, |f, form| write!(f, "{form}  root {}", Shown(form.0.root())))))
    }
}

pub fn classes(d: &str, cx: &Context) -> Result<Answer> {
    if let Some(proper) = exact_root(&cx.discriminant(d)?).filter(Integer::is_positive) {
        return Ok(
            answer!({ weak: () = (), proper: Integer, general: () = (), invertible: () = () }
            => "h⁺ (proper)  {proper}"),
        );
    }
    let numbers = form::class_numbers(&cx.order(d)?, &cx.budget)?;
    let hurwitz = numbers.hurwitz().map(|hurwitz| {
        answer!({ hurwitz: [Integer; 2] } => |f| match hurwitz {
            [whole, one] if *one == 1 => writeln!(f, "H (Hurwitz)  {whole}"),
            [top, bottom] => writeln!(f, "H (Hurwitz)  {top}/{bottom}"),
        })
    });
    Ok(answer!({
        weak: Integer = numbers.weak().clone(),
        proper: Integer = numbers.proper().clone(),
        general: Integer = numbers.general().clone(),
        invertible: Integer = numbers.invertible().clone(),
    } => "h  (weak)    {weak}\nh⁺ (proper)  {proper}\nh′ (GL₂)     {general}\n\
          invertible   {invertible}")
    .and(hurwitz))
}

pub fn genera(d: &str, cx: &Context) -> Result<Answer> {
    let all = form::genera(&cx.order(d)?, &cx.budget)?;
    let genera = all.iter().map(|genus| all_shown(genus)).collect();
    Ok(answer!({ genera: Vec<Vec<Shown<Form>>> } => |f| {
        let (count, size) = (genera.len(), genera.first().map_or(0, Vec::len));
        let names = [("genus", "genera", count), ("class", "classes", size)];
        let names = names.map(|(one, many, n)| format!("{n} {}", if n == 1 { one } else { many }));
        writeln!(f, "{}", joined(&names, " of "))?;
        genera.iter().try_for_each(|genus| writeln!(f, "{}", joined(genus, " ")))
    }))
}

pub fn genus(form: &Form, cx: &Context) -> Result<Answer> {
    let (characters, values) = form.genus(&cx.budget)?.into_iter().unzip();
    Ok(
        answer!({ characters: Vec<Integer>, values: Vec<i8> } => |f| {
            let mut all = characters.iter().zip(values);
            all.try_for_each(|(e, value)| writeln!(f, "({e}/·) = {value:+}"))
        }),
    )
}
