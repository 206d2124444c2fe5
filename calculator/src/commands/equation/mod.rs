//! Quadratic Diophantine equations.

mod orbits;
pub mod pell;
pub mod solve;

/// The letters of an equation.
#[derive(Clone, Copy, serde::Serialize)]
struct Unknowns([char; 2]);

impl Unknowns {
    /// A formula in x, y and the parameter t, in these letters.
    fn rename(self, formula: impl ToString) -> String {
        let parameter = ['t', 'k'].into_iter().find(|c| !self.0.contains(c));
        let rename = |c| match c {
            'x' => self.0[0],
            'y' => self.0[1],
            't' => parameter.unwrap_or('n'),
            _ => c,
        };
        formula.to_string().chars().map(rename).collect()
    }
}
