//! The comparisons whose own check serves for far longer integers than their generator draws.

use super::INPUT_BITS;
use crate::tester::{Comparison, Ladder};

/// The bits of the longest operand in the default audit and in a deep one. Where the second is short
/// of the limit, the reference would take more than some seconds beyond it.
const REACH: &[(&str, [u64; 2])] = &[
    ("integer.ring", [1 << 14, INPUT_BITS]),
    ("integer.sqrt", [1 << 14, INPUT_BITS]),
    ("order.new", [1 << 14, INPUT_BITS]),
    ("ideal.primes", [1 << 14, INPUT_BITS]),
    ("arith.sqrt_mod", [1 << 14, INPUT_BITS]),
    ("matrix.product", [1 << 11, 1 << 14]),
    ("unit", [1 << 14, INPUT_BITS]),
    ("unit.mod", [1 << 14, INPUT_BITS]),
    ("regulator", [1 << 14, INPUT_BITS]),
    ("lattice.oriented_ideals", [1 << 14, INPUT_BITS]),
    ("integer.division", [1 << 14, 1 << 17]),
    ("kronecker", [1 << 12, 1 << 17]),
    ("symbol.jacobi", [1 << 12, 1 << 17]),
    ("form.from_root", [1 << 12, 1 << 17]),
    ("form.represented_primes", [1 << 12, 1 << 17]),
    ("number.properties", [1 << 12, 1 << 16]),
    ("fraction.surd", [1 << 12, 1 << 16]),
    ("form.values", [1 << 12, 1 << 16]),
    ("form.reduce", [1 << 12, 1 << 16]),
    ("lattice.of_form", [1 << 12, 1 << 17]),
    ("form.split", [1 << 12, 1 << 16]),
    ("number.arithmetic", [1 << 11, 1 << 15]),
    ("ideal.arithmetic", [1 << 11, 1 << 15]),
    ("representation.neighbours", [1 << 11, 1 << 15]),
    ("cycle", [1 << 11, 1 << 15]),
    ("distance", [1 << 11, 1 << 15]),
    ("equivalence", [1 << 11, 1 << 15]),
    ("fraction.value", [1 << 11, 1 << 15]),
    ("farey.approximations", [1 << 11, 1 << 15]),
    ("form.cycle", [1 << 11, 1 << 15]),
    ("form.automorph", [1 << 11, 1 << 15]),
    ("pell", [1 << 11, INPUT_BITS]),
    ("pell.general", [1 << 11, INPUT_BITS]),
    ("ideal.properties", [1 << 11, 1 << 14]),
    ("fraction.quotients", [1 << 11, 1 << 14]),
    ("form.compose", [1 << 11, 1 << 14]),
    ("form.compose_reduced", [1 << 11, 1 << 14]),
    ("form.compose_across_orders", [1 << 11, 1 << 14]),
    ("form.equivalence", [1 << 11, 1 << 14]),
    ("lattice.basis", [1 << 11, 1 << 14]),
    ("lattice.similarity", [1 << 11, 1 << 14]),
    ("solve.classes", [1 << 11, 1 << 16]),
    ("solve.far", [1 << 11, INPUT_BITS]),
    ("ideal.pow", [1 << 10, 1 << 13]),
    ("ideal.bases", [1 << 10, 1 << 13]),
    ("compact", [1 << 10, 1 << 13]),
    ("theta.periods", [1 << 10, 1 << 13]),
    ("farey.neighbours", [1 << 10, 1 << 13]),
    ("form.pow", [1 << 10, 1 << 13]),
    ("reduce", [1 << 9, 1 << 10]),
    ("theta", [0, 500]),
    ("cf", [1 << 10, 1 << 12]),
    ("fraction.irregular", [1 << 10, 1 << 12]),
    ("reduce.gauss", [1 << 9, 1 << 12]),
    ("matrix.smith_form", [1 << 10, 1 << 12]),
    ("matrix.solve", [1 << 10, 1 << 12]),
    ("matrix.group", [1 << 10, 1 << 12]),
    ("symbol.reciprocity", [500, 1000]),
];

/// The comparison with its ladder of longer operands, if it has one.
pub fn stretched(comparison: Comparison) -> Comparison {
    let own = REACH
        .iter()
        .find(|(name, _)| *name == comparison.operation());
    match own {
        Some((_, bits)) => comparison.climbs(Ladder::stretched(*bits)),
        None => comparison,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_name_is_that_of_a_comparison() {
        let all = crate::comparisons::all();
        for (name, _) in super::REACH {
            assert!(all.iter().any(|c| c.operation() == *name), "{name}");
        }
    }
}
