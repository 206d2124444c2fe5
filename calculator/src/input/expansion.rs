//! Continued fractions, as this program and other systems list them.

use quadorder::fraction::ContinuedFraction;

use super::pasted::{plain, unterminated};
use super::{Result, fail};

/// A whole fraction in brackets, or `None` for a text that is a mere list of terms.
///
/// The period is `(1, 4)` here and `(1, 4)*` in Sage, an inner list in SymPy and Mathematica, and
/// `\overline{1, 4}` in TeX. `[[1, 4]]` is an irregular fraction, as it is printed here.
pub fn expansion(text: &str) -> Result<Option<ContinuedFraction>> {
    let text = plain(text).replace('−', "-").replace(")*", ")");
    let text = unterminated(&text).trim();
    let is_nested = text.starts_with('{') && text.matches('{').count() == 2;
    if !text.starts_with('[') && !is_nested {
        return Ok(None);
    }
    if text.contains("..") || text.contains('…') || text.contains("dots") {
        return fail("dots do not say which terms repeat; put the period in brackets: [1; (1, 2)]");
    }
    let inner = text[1..].strip_suffix(if is_nested { '}' } else { ']' });
    let Some(inner) = inner.filter(|inner| !inner.trim_start().starts_with('[')) else {
        return Ok(Some(text.parse()?));
    };
    let inner = inner.replace("\\overline", "").replace("\\bar", "");
    let inner = inner.replace(['[', '{'], "(").replace([']', '}'], ")");
    Ok(Some(format!("[{inner}]").parse()?))
}
