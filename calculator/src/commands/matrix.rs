//! `smith`, `linear` and `abelian`.

use clap::Args;
use quadorder::Integer;
use quadorder::matrix::{AbelianGroup, Matrix};

use crate::notation::{Shown, Vector, all_shown, joined, rows};
use crate::{Answer, Context, Error, Result, answer};

const MATRIX_HELP: &str =
    "The matrix, as '[1, 2; 3, 4]', or a file with a row on each line, or - for standard input";

/// The Smith normal form UAV of an integer matrix, with U and V
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder smith '[2, 4; 6, 8]'
  quadorder smith matrix.txt --json")]
pub struct Smith {
    #[arg(required = true, help = MATRIX_HELP)]
    matrix: Vec<String>,
}

impl Smith {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let smith = Matrix::new(cx.matrix(&cx.joined(&self.matrix))?)?.smith_form(&cx.budget)?;
        Ok(answer!({
            diagonal: Vec<Integer> = smith.diagonal().to_vec(),
            rank: usize = smith.rank(),
            left: Vec<Vec<Integer>> = smith.left().rows().to_vec(),
            right: Vec<Vec<Integer>> = smith.right().rows().to_vec(),
        } => "UAV = diag({})\nU = {}\nV = {}", joined(diagonal, ", "), rows(left), rows(right)))
    }
}

/// All integer solutions of a linear system Ax = b
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder linear '[6, 10, 15]' 1
  quadorder linear '[1, 2, 3; 4, 5, 6]' 6 15
  quadorder linear augmented.txt")]
pub struct Linear {
    #[arg(help = MATRIX_HELP)]
    matrix: String,
    /// The entries of b. Without them, b is the last column of the matrix
    b: Vec<String>,
}

impl Linear {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        // A matrix that was not quoted arrives in pieces.
        let words = cx.parted(&[std::slice::from_ref(&self.matrix), &self.b].concat());
        let (matrix, b) = match words.split_first() {
            Some(parts) if cx.operands.word(&self.matrix).starts_with('[') => parts,
            _ => (&self.matrix, &self.b[..]),
        };
        let (mut a, mut b) = (cx.matrix(matrix)?, cx.integers(b)?);
        if b.is_empty() {
            b = a.iter_mut().filter_map(Vec::pop).collect();
            if a.iter().any(Vec::is_empty) {
                return Err(Error::invalid(
                    "b is missing, and the matrix has no column to spare for it",
                ));
            }
        }
        let Some(all) = Matrix::new(a)?.solve(&b, &cx.budget)? else {
            return Ok(answer!({ solution: () = (), kernel: () = () } => "no solution"));
        };
        Ok(answer!({
            solution: Vector = Shown(all.particular().to_vec()),
            kernel: Vec<Vector> = all_shown(all.kernel()),
        } => |f| {
            writeln!(f, "x = {solution}")?;
            (1..).zip(kernel).try_for_each(|(i, vector)| writeln!(f, "  + t{i}·{vector}"))
        }))
    }
}

/// The structure of the abelian group with a generator for each column and a relation for each row
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder abelian '[4, 0, 0; 0, 6, 0]'
  quadorder abelian '[2, 4; 6, 8]' --log 1,1")]
pub struct Abelian {
    #[arg(required = true, help = MATRIX_HELP)]
    matrix: Vec<String>,
    /// Write this element on the new generators
    #[arg(long, value_name = "X,Y,…")]
    log: Vec<String>,
}

impl Abelian {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let relations = Matrix::new(cx.matrix(&cx.joined(&self.matrix))?)?;
        let group = AbelianGroup::new(&relations, &cx.budget)?;
        let structure = answer!({
            invariants: Vec<Integer> = group.invariants().to_vec(),
            rank: usize = group.rank(),
            generators: Vec<Vector> = all_shown(group.generators()),
        } => |f| {
            let mut names = Vec::from_iter(invariants.iter().map(|order| format!("C{order}")));
            names.resize(generators.len(), "Z".to_owned());
            writeln!(f, "{}", if names.is_empty() { "trivial".into() } else { names.join(" × ") })?;
            let mut named = generators.iter().zip(names);
            named.try_for_each(|(generator, name)| writeln!(f, "  {generator} generates {name}"))
        });
        if self.log.is_empty() {
            return Ok(structure);
        }
        let log = Shown(group.log(&cx.integers(&self.log)?)?);
        Ok(structure.and(answer!({ log: Vector } => "log = {log}")))
    }
}
