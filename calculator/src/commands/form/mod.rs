//! `form`: binary quadratic forms, in Thorup's conventions.

mod arithmetic;
mod census;
pub mod lattice;
mod split;

use clap::{Args, Subcommand, ValueEnum};
use quadorder::form::{Form, Relation};
use quadorder::{ErrorKind, Ideal, Integer, Limit};

use crate::flags::Grh;
use crate::notation::{Element, Shown, Square, rows, verdict, yes_no};
use crate::operands::IDEAL_HELP;
use crate::{Answer, Context, Error, Result, Stream, advise, answer, input};

/// Binary quadratic forms: reduction, cycles, equivalence, composition, powers and genera
#[derive(Debug, Args)]
#[command(after_help = "\
A form is `a b c`, '(a, b, c)', 'Qfb(a, b, c)' or 'ax^2 + bxy + cy^2', with D = b² − 4ac of either sign.
D may be a square in show, reduce, equivalent, list and classes.
A matrix T takes F to F(T(x, y)), with (x, y) a column.

Examples:
  quadorder form reduce -225 -743 -743
  quadorder form cycle 4 2 -3
  quadorder form equivalent 3 4 -2 -2 4 3 --relation improper
  quadorder form compose '(2, 1, 3)' '(2, 1, 3)'
  quadorder form pow 3 1 275 10^100
  quadorder form primes 1 0 27 --bound 200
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
        #[command(flatten)]
        grh: Grh,
    },
    /// A generator of the proper automorphs of a form, up to sign if D > 0
    Automorph {
        #[command(flatten)]
        forms: Forms,
        #[command(flatten)]
        grh: Grh,
    },
    /// The composition of two primitive forms, as it comes and reduced
    ///
    /// Their discriminants may differ by a square factor. The result then belongs to the smallest
    /// order that holds both.
    Compose(Forms),
    /// A reduced form in the class of a power
    Pow(arithmetic::Pow),
    /// The form (p, b, c) with 0 ≤ b ≤ p, not reduced
    Prime {
        /// The discriminant
        d: String,
        /// The prime
        p: String,
    },
    /// The primes that a form represents
    Primes {
        #[command(flatten)]
        forms: Forms,
        /// List those up to N
        #[arg(long, value_name = "N")]
        bound: String,
    },
    /// The genus characters of a primitive form's discriminant, and their values on it
    Genus(Forms),
    /// One form of each proper primitive class, a line for each genus
    Genera {
        /// The discriminant
        d: String,
    },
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
    List(census::List),
    /// Thorup's class numbers h, h⁺ and h′, which count imprimitive forms, beside the usual one and Hurwitz's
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
    /// `a b c`, '(a, b, c)' or a polynomial, for each form
    #[arg(required = true)]
    form: Vec<String>,
}

impl Forms {
    fn three(&self, cx: &Context) -> Result<[Integer; 3]> {
        cx.coefficients(&self.form, "the coefficients a, b and c")
    }

    fn one(&self, cx: &Context) -> Result<Form> {
        new_form(self.three(cx)?)
    }

    fn six(&self, cx: &Context) -> Result<[[Integer; 3]; 2]> {
        let [a, b, c, second @ ..] =
            cx.coefficients::<6>(&self.form, "the coefficients of two forms")?;
        Ok([[a, b, c], second])
    }
}

fn new_form([a, b, c]: [Integer; 3]) -> Result<Form> {
    let hint = "such a form is a product of linear forms; `form show` gives them";
    Form::new(a, b, c)
        .map_err(|error| Error::from(error).hint_if(ErrorKind::SquareDiscriminant, hint))
}

impl FormCommand {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        Ok(match &self.operation {
            Operation::Show(forms) => {
                let coefficients = forms.three(cx)?;
                match split::form(&coefficients) {
                    Some(form) => split::show(&form, cx)?,
                    None => show(&new_form(coefficients)?),
                }
            }
            Operation::Reduce(forms) => {
                let coefficients = forms.three(cx)?;
                if let Some(form) = split::form(&coefficients) {
                    return split::reduce(&form, cx);
                }
                let (reduced, by) = new_form(coefficients)?.reduce(&cx.budget)?;
                form(reduced).and(matrix(Some(by)))
            }
            Operation::Cycle { forms, weak } => cycle(forms.one(cx)?, *weak, cx)?,
            Operation::Equivalent {
                forms,
                relation,
                no_matrix,
                grh,
            } => grh.run(cx, |cx| {
                equivalent(forms.six(cx)?, *relation, *no_matrix, cx)
            })?,
            Operation::Automorph { forms, grh } => grh.run(cx, |cx| {
                Ok(matrix(Some(forms.one(cx)?.automorph(&cx.budget)?)))
            })?,
            Operation::Compose(forms) => {
                let [first, second] = forms.six(cx)?.map(new_form);
                arithmetic::compose([first?, second?], cx)?
            }
            Operation::Pow(power) => power.run(cx)?,
            Operation::Prime { d, p } => arithmetic::prime(d, p, cx)?,
            Operation::Primes { forms, bound } => arithmetic::primes(forms, bound, cx)?,
            Operation::Genus(forms) => census::genus(&forms.one(cx)?, cx)?,
            Operation::Genera { d } => census::genera(d, cx)?,
            Operation::Transform(forms) => {
                let [a, b, c, p, q, r, s] =
                    cx.coefficients(&forms.form, "a form and a 2 × 2 matrix")?;
                form(new_form([a, b, c])?.transform(&[[p, q], [r, s]])?)
            }
            Operation::FromIdeal { d, ideal } => {
                let ideal = cx.ideal_class(&cx.order(d)?, ideal)?;
                form(Form::from_ideal(&ideal))
            }
            Operation::FromRoot { d, root } => {
                let root = input::element(&cx.joined(root), &cx.order(d)?, &cx.input_limits)?;
                form(Form::from_root(&root)?)
            }
            Operation::List(list) => list.run(cx)?,
            Operation::Classes { d } => census::classes(d, cx)?.with_proof(13),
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

fn equivalent(
    [from, to]: [[Integer; 3]; 2],
    kind: Kind,
    no_matrix: bool,
    cx: &Context,
) -> Result<Answer> {
    let relation = match kind {
        Kind::Proper => Relation::Proper,
        Kind::Improper => Relation::Improper,
        Kind::General => Relation::General,
        Kind::Weak => Relation::Weak,
    };
    let split = [&from, &to].map(split::form);
    let (equivalent, witness) = if split != [None, None] {
        let found = match split {
            [Some(from), Some(to)] => from.equivalence(&to, relation, &cx.budget)?,
            _ => None,
        };
        (found.is_some(), (!no_matrix).then(|| matrix(found)))
    } else if no_matrix {
        let (from, to) = (new_form(from)?, new_form(to)?);
        (from.is_equivalent(&to, relation, &cx.budget)?, None)
    } else {
        let hint = "the forms are equivalent; --no-matrix says only that";
        let found = new_form(from)?.equivalence(&new_form(to)?, relation, &cx.budget);
        let found = found.map_err(advise(Limit::Digits, hint))?;
        (found.is_some(), Some(matrix(found)))
    };
    Ok(answer!({ equivalent: bool } => "{}", verdict(*equivalent, "equivalent")).and(witness))
}
