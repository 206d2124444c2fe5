//! `form`: binary quadratic forms, in Thorup's conventions.

pub mod lattice;

use clap::{Args, Subcommand, ValueEnum};
use quadorder::form::{Form, Relation, class_numbers, reduced_forms};
use quadorder::{ErrorKind, Ideal, Integer, Limit};

use crate::answer::{Answer, Stream, answer};
use crate::context::Context;
use crate::failure::{Failure, Result, advise};
use crate::input;
use crate::notation::{Element, Shown, Square, rows, verdict, yes_no};
use crate::operands::IDEAL_HELP;

/// Binary quadratic forms: reduction, cycles, equivalence, automorphs and composition
#[derive(Debug, Args)]
#[command(after_help = "\
A form is `a b c` or '(a, b, c)' for ax² + bxy + cy², with D = b² − 4ac of either sign and no square.
A matrix T takes F to F(T(x, y)), with (x, y) a column.

Examples:
  quadorder form reduce -225 -743 -743
  quadorder form cycle 4 2 -3
  quadorder form equivalent 3 4 -2 -2 4 3 --relation improper
  quadorder form compose '(2, 1, 3)' '(2, 1, 3)'
  quadorder form transform 1 0 -13 '[4, 7; 1, 2]'
  quadorder form classes 52")]
pub struct FormCommand {
    #[command(subcommand)]
    operation: Operation,
}

#[derive(Debug, Subcommand)]
enum Operation {
    /// A form's discriminant, content, root and ideal, and whether it is reduced
    Show(Forms),
    /// A properly equivalent reduced form, with the matrix that leads to it
    Reduce(Forms),
    /// The reduced forms that are properly equivalent to a form
    Cycle {
        #[command(flatten)]
        forms: Forms,
        /// Those that are weakly equivalent instead
        #[arg(long)]
        weak: bool,
    },
    /// Whether two forms are equivalent, with a matrix from the first to the second
    Equivalent {
        #[command(flatten)]
        forms: Forms,
        /// Which matrices count
        #[arg(long, default_value = "proper", ignore_case = true)]
        relation: Kind,
        /// Leave out the matrix, which can be too long to write
        #[arg(long)]
        no_matrix: bool,
    },
    /// A generator of the proper automorphs of a form, up to sign if D > 0
    Automorph(Forms),
    /// The composition of two primitive forms, as it comes and reduced
    Compose(Forms),
    /// A form under a 2 × 2 matrix, which follows it
    Transform(Forms),
    /// The form of an ideal
    FromIdeal {
        /// The discriminant
        d: String,
        #[arg(required = true, help = IDEAL_HELP)]
        ideal: Vec<String>,
    },
    /// The form of discriminant D with a given root (−b + √D)/2a
    FromRoot {
        /// The discriminant
        d: String,
        /// An element such as '(-1+√13)/4'
        #[arg(required = true)]
        root: Vec<String>,
    },
    /// Every reduced form of a discriminant with its root, imprimitive ones included
    List {
        /// The discriminant. If it is negative, the positive definite forms are listed
        d: String,
    },
    /// Thorup's class numbers h, h⁺ and h′, which count imprimitive forms, beside the usual one
    Classes {
        /// The discriminant
        d: String,
    },
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Kind {
    /// Determinant 1
    Proper,
    /// Determinant −1
    Improper,
    /// Either
    General,
    /// Either, and the form is multiplied by the determinant
    Weak,
}

#[derive(Debug, Args)]
struct Forms {
    /// `a b c` or '(a, b, c)' for each form
    #[arg(required = true)]
    form: Vec<String>,
}

impl Forms {
    fn one(&self, cx: &Context) -> Result<Form> {
        new_form(cx.exactly(&self.form, "the coefficients a, b and c")?)
    }

    fn two(&self, cx: &Context) -> Result<[Form; 2]> {
        let [a, b, c, second @ ..] =
            cx.exactly::<6>(&self.form, "the coefficients of two forms")?;
        Ok([new_form([a, b, c])?, new_form(second)?])
    }
}

fn new_form([a, b, c]: [Integer; 3]) -> Result<Form> {
    let hint = "such a form is a product of linear forms; `quadorder solve` takes its equations";
    Form::new(a, b, c)
        .map_err(|error| Failure::from(error).hint_if(ErrorKind::SquareDiscriminant, hint))
}

impl FormCommand {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        Ok(match &self.operation {
            Operation::Show(forms) => show(&forms.one(cx)?),
            Operation::Reduce(forms) => {
                let (reduced, by) = forms.one(cx)?.reduce(&cx.budget)?;
                form(reduced).and(matrix(Some(by)))
            }
            Operation::Cycle { forms, weak } => cycle(forms.one(cx)?, *weak, cx)?,
            Operation::Equivalent {
                forms,
                relation,
                no_matrix,
            } => equivalent(forms.two(cx)?, *relation, *no_matrix, cx)?,
            Operation::Automorph(forms) => matrix(Some(forms.one(cx)?.automorph(&cx.budget)?)),
            Operation::Compose(forms) => {
                let [first, second] = forms.two(cx)?;
                let product = first.compose(&second)?;
                let reduced = Shown(product.reduce(&cx.budget)?.0);
                form(product).and(answer!({ reduced: Shown<Form> } => "reduced {reduced}"))
            }
            Operation::Transform(forms) => {
                let [a, b, c, p, q, r, s] = cx.exactly(&forms.form, "a form and a 2 × 2 matrix")?;
                form(new_form([a, b, c])?.transform(&[[p, q], [r, s]])?)
            }
            Operation::FromIdeal { d, ideal } => {
                let [ideal] = cx.ideals(&cx.order(d)?, ideal)?;
                form(Form::from_ideal(&ideal))
            }
            Operation::FromRoot { d, root } => {
                let root = input::element(&root.join(" "), &cx.order(d)?, &cx.input_limits)?;
                form(Form::from_root(&root)?)
            }
            Operation::List { d } => {
                let forms = Stream::of(reduced_forms(&cx.order(d)?, &cx.budget)?.map(Shown));
                answer!({ forms: Stream<Shown<Form>> } => |f|
                    forms.lines(f, |f, form| write!(f, "{form}  root {}", Shown(form.0.root()))))
            }
            Operation::Classes { d } => classes(d, cx)?.with_proof(13),
        })
    }
}

fn form(form: Form) -> Answer {
    answer!({ form: Shown<Form> = Shown(form) } => "{form}")
}

fn matrix(matrix: Option<Square>) -> Answer {
    answer!({ matrix: Option<Square> }
        => |f| matrix.iter().try_for_each(|matrix| writeln!(f, "T = {}", rows(matrix))))
}

fn show(form: &Form) -> Answer {
    answer!({
        discriminant: Integer = form.order().discriminant().clone(),
        content: Integer = form.content(),
        root: Element = Shown(form.root()),
        ideal: Shown<Ideal> = Shown(form.ideal()),
        reduced: bool = form.is_reduced(),
    } => "discriminant  {discriminant}\ncontent       {content}\nroot          {root}\n\
          ideal         {ideal}\nreduced       {}", yes_no(*reduced))
}

/// Goes round once to count, so that a cycle that is too long is refused before it is printed.
fn cycle(start: Form, weak: bool, cx: &Context) -> Result<Answer> {
    let (bits, budget) = (start.order().discriminant().bits(), cx.budget.clone());
    let go_round = move |emit: &mut dyn FnMut(Shown<Form>) -> Result<()>| {
        let visit = |form: quadorder::Result<Form>| emit(Shown(form?));
        match weak {
            true => start.weak_cycle(&budget)?.try_for_each(visit),
            false => start.cycle(&budget)?.try_for_each(visit),
        }
    };
    let mut length = 0;
    go_round(&mut |_| {
        length += 1;
        Ok(())
    })?;
    cx.check_list("the cycle", length, bits)?;
    let forms = Stream::new(go_round);
    Ok(answer!({ length: u64, forms: Stream<Shown<Form>> } => |f| forms.fmt(f)))
}

fn equivalent([from, to]: [Form; 2], kind: Kind, no_matrix: bool, cx: &Context) -> Result<Answer> {
    let relation = match kind {
        Kind::Proper => Relation::Proper,
        Kind::Improper => Relation::Improper,
        Kind::General => Relation::General,
        Kind::Weak => Relation::Weak,
    };
    let (equivalent, witness) = if no_matrix {
        (from.is_equivalent(&to, relation, &cx.budget)?, None)
    } else {
        let hint = "the forms are equivalent; --no-matrix says only that";
        let found = from.equivalence(&to, relation, &cx.budget);
        let found = found.map_err(advise(Limit::Digits, hint))?;
        (found.is_some(), Some(matrix(found)))
    };
    Ok(answer!({ equivalent: bool } => "{}", verdict(*equivalent, "equivalent")).and(witness))
}

fn classes(d: &str, cx: &Context) -> Result<Answer> {
    let numbers = class_numbers(&cx.order(d)?, &cx.budget)?;
    Ok(answer!({
        weak: Integer = numbers.weak().clone(),
        proper: Integer = numbers.proper().clone(),
        general: Integer = numbers.general().clone(),
        invertible: Integer = numbers.invertible().clone(),
    } => "h  (weak)    {weak}\nh⁺ (proper)  {proper}\nh′ (GL₂)     {general}\n\
          invertible   {invertible}"))
}
