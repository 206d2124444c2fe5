//! What other systems write around the entries of a matrix: a constructor, its size, a transpose.

use super::matrix::Rows;
use super::pasted::{arguments, plain, unterminated};
use super::{Result, fail};

/// What the text around the entries says of their places.
pub(super) enum Shape {
    AsWritten,
    Transposed,
    /// The numbers of rows and columns. The entries may be in one flat list.
    Sized(usize, usize),
    /// One number, which is that of the rows in Sage and of the columns in Magma.
    OneSize {
        size: usize,
        is_sage: bool,
    },
}

/// The text of the entries, without a constructor such as `Matrix(ZZ, …)` or TeX's environment.
pub(super) fn bare(text: &str) -> Result<(String, Shape)> {
    let body = text.split_once("\\begin{");
    let body = body.and_then(|(_, rest)| rest.split_once("matrix}")?.1.split_once("\\end{"));
    if let Some((body, after)) = body {
        let body = body
            .replace("\\\\", ";")
            .replace('&', ",")
            .replace('\n', " ");
        let after = after.split_once('}').unwrap_or_default().1.trim_start();
        if after.starts_with(['^', '\'']) || text.matches("matrix}").count() > 2 {
            return fail("only one matrix is read, with no power or transpose after it");
        }
        return Ok((plain(&format!("[{body}]")), Shape::AsWritten));
    }
    let all = arguments(text, &["Mat", "Matrix", "array"]).unwrap_or_default();
    let all = match all.first() {
        Some(&("ZZ" | "Integers()" | "IntegerRing()")) => &all[1..],
        _ => &all[..],
    };
    let (list, sizes) = all.split_last().unwrap_or((&"", &[]));
    let sizes: Option<Vec<usize>> = sizes.iter().map(|size| size.parse().ok()).collect();
    let (list, shape) = match sizes.as_deref().filter(|_| list.ends_with(']')) {
        Some([]) => (*list, Shape::AsWritten),
        Some(&[size]) => (
            *list,
            Shape::OneSize {
                size,
                is_sage: text.trim().starts_with("matrix"),
            },
        ),
        Some(&[rows, columns]) => (*list, Shape::Sized(rows, columns)),
        _ => (text, Shape::AsWritten),
    };
    // PARI marks a transpose with a tilde, and MATLAB with a prime.
    let end = unterminated(list).trim();
    if end.ends_with("]~") || end.starts_with('[') && end.ends_with("]'") {
        return Ok((plain(&end[..end.len() - 1]), Shape::Transposed));
    }
    Ok((plain(list), shape))
}

impl Shape {
    pub(super) fn apply(self, written: Rows) -> Result<Rows> {
        let (height, width) = (written.len(), written[0].len());
        let (rows, columns) = match self {
            Self::AsWritten => return Ok(written),
            Self::Transposed => {
                let column = |j: usize| written.iter().map(|row| row[j].clone()).collect();
                return Ok((0..width).map(column).collect());
            }
            Self::Sized(rows, columns) => (rows, columns),
            Self::OneSize { size, is_sage } => {
                let other = height * width / size.max(1);
                if !is_sage && other != size {
                    return fail("one size may count the rows or the columns; give both");
                }
                (size, other)
            }
        };
        if rows.checked_mul(columns) != Some(height * width) || height != 1 && height != rows {
            let count = height * width;
            return fail(format!(
                "the {count} entries are not {rows} rows of {columns}"
            ));
        }
        Ok(written
            .concat()
            .chunks(columns)
            .map(<[_]>::to_vec)
            .collect())
    }
}
