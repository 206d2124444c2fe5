//! Bases of an ideal over ℤ (Châtelet, §9).

use quadorder::{ErrorKind, Ideal, Integer, Number, Order};

use super::fractional;
use crate::notation::{Shown, Square, counted, joined, rows};
use crate::{Answer, Context, Error, Result, answer};

pub fn contains((ideal, element): (Ideal, Number)) -> Result<Answer> {
    let coordinates = ideal.coordinates(&element)?;
    Ok(answer!({
        contains: bool = coordinates.is_some(),
        coordinates: Option<[Integer; 2]>,
        #[serde(skip)] basis: Shown<Ideal> = Shown(ideal),
    } => |f| match coordinates {
        Some([x, y]) => writeln!(f, "yes, with coordinates {x}, {y} on {basis}"),
        None => writeln!(f, "no"),
    }))
}

pub fn basis((order, elements): (Order, Vec<Number>)) -> Result<Answer> {
    Ok(match Ideal::from_basis(&order, &elements) {
        Err(error) if matches!(error.kind(), ErrorKind::NotAnIdeal | ErrorKind::ZeroNorm) => {
            answer!({ basis: bool = false, ideal: () = (), factor: () = () }
                => "not a basis of an ideal")
        }
        span => answer!({ basis: bool = true, #[serde(skip)] is_free: bool = elements.len() == 2 }
            => "{} basis of", if *is_free { "a free" } else { "an overabundant" })
        .and(fractional(span?)),
    })
}

pub fn change((order, elements): (Order, Vec<Number>)) -> Result<Answer> {
    let ([from, to], []) = elements.as_chunks::<2>() else {
        let message = "expected four elements: one basis and then the other";
        return Err(Error::invalid(message));
    };
    let matrix = Ideal::from_basis(&order, from)?.basis_change(from, to)?;
    Ok(answer!({ matrix: Square } => "{}", rows(matrix)))
}

pub fn relations((order, elements): (Order, Vec<Number>), cx: &Context) -> Result<Answer> {
    let relations = Ideal::from_basis(&order, &elements)?.relations(&elements, &cx.budget)?;
    Ok(answer!({ relations: Vec<Vec<Integer>> } => |f| {
        writeln!(f, "{}", counted(relations.len() as u64, "independent relation"))?;
        relations.iter().try_for_each(|row| writeln!(f, "[{}]", joined(row, ", ")))
    }))
}
