//! Class groups beyond the reference's reach. Expected groups are from PARI 2.17's `quadclassunit`.

use quadorder::{Budget, Ideal, Integer, Proof, Representation, Table};

use crate::{order, ten_to};

const GROUPS: [(i128, &[i64]); 17] = [
    (-3_321_607, &[63, 3, 3]),
    (-653_329_427, &[210, 3, 3, 3]),
    (-11_203_620, &[10, 10, 10]),
    (-4_447_704, &[24, 6, 6]),
    (-18_397_407, &[40, 10, 5]),
    (32_009, &[3, 3]),
    (188_184_253, &[3, 3, 3]),
    (1_021_090_952_484_265, &[4, 2, 2, 2, 2, 2, 2, 2, 2]),
    (40_000_000_000_000_001, &[151_936, 4, 4, 2, 2]),
    (1_000_000_000_000_000_009, &[3]),
    ((1 << 60) + 1, &[7_530_372, 2, 2]),
    (1 - (1 << 60), &[598_328, 4, 2, 2, 2, 2, 2, 2, 2, 2]),
    (-3 - (1 << 60), &[94_649_696, 2]),
    (-21_815_993_132_904_243, &[1260, 36, 6, 6, 6, 2]),
    (-982_534_226_541_604, &[480, 120, 20, 4, 2]),
    (-1_000_000_000_000_000_000_000_007, &[792_768_564_195]),
    (
        -234_576_762_718_813_941_966_540,
        &[4_867_578, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2],
    ),
];

#[test]
fn groups_of_high_rank_and_with_repeated_factors() {
    for (discriminant, invariants) in GROUPS {
        let group = order(discriminant).class_group(&Budget::default()).unwrap();
        assert_eq!(group.invariants(), invariants, "{discriminant}");
        let small = discriminant.abs() <= 1_000_000_000_000;
        assert_eq!(group.proof() == Proof::Unconditional, small);
    }
}

#[test]
fn logarithms_undo_products_of_generators() {
    let budget = Budget::default();
    for (discriminant, invariants) in GROUPS {
        let group = order(discriminant).class_group(&budget).unwrap();
        let mut product: Ideal = group.order().principal().ideal();
        let mut exponents = Vec::new();
        for (place, (generator, invariant)) in group.generators().iter().zip(invariants).enumerate()
        {
            let exponent = [5, 1, 0, 3][place % 4];
            product = (0..exponent).fold(product, |so_far, _| (so_far * generator).unwrap());
            exponents.push(exponent % invariant);
        }
        assert_eq!(
            group.log(&product, &budget).unwrap(),
            exponents,
            "{discriminant}"
        );
        let first = group.class_order(&group.generators()[0], &budget).unwrap();
        assert_eq!(first, invariants[0]);
    }
}

#[test]
fn a_proof_confirms_what_grh_gave() {
    let budget = Budget::default();
    for offset in 0..40 {
        for sign in [1, -1] {
            let order = order(ten_to(13) * sign + 4 * offset + offset % 2);
            let assumed = order.class_group(&budget).unwrap();
            let proven = order.proven_class_group(&budget).unwrap();
            assert_eq!(
                (assumed.proof(), proven.proof()),
                (Proof::Grh, Proof::Unconditional)
            );
            assert_eq!(assumed.invariants(), proven.invariants(), "{order}");
        }
    }
}

#[test]
fn inputs_that_have_tripped_other_programs() {
    let budget = Budget::default();
    assert_eq!(order(684).class_group(&budget).unwrap().class_number(), 2);
    assert_eq!(order(4 * 8461).unit_index(&budget).unwrap(), 1);
    let group = order(136).class_group(&budget).unwrap();
    assert_eq!([group.class_number(), group.narrow_class_number()], [2, 4]);
}

#[test]
fn sieved_rows_are_those_of_single_discriminants() {
    let budget = Budget::default();
    for start in [-10_000_000, 9_998_000] {
        let rows: Vec<_> = Table::new(start, start + 1999)
            .rows(&budget)
            .map(Result::unwrap)
            .collect();
        assert_eq!(rows.len(), 1000 - usize::from(start > 0));
        for row in rows {
            let order = order(row.discriminant());
            assert_eq!(
                row.invariants(),
                order.class_group(&budget).unwrap().invariants(),
                "{order}"
            );
            assert_eq!(row.regulator(), order.regulator(15, &budget).ok().as_ref());
            assert_eq!(row.proof(), Proof::Unconditional);
        }
    }
}

/// Gauss's class number problem: how many fields have each h, and the largest |D| among them.
#[test]
fn imaginary_fields_of_small_class_number() {
    let rows = Table::new(-20_000, 0)
        .fundamental_only(true)
        .rows(&Budget::default());
    let rows: Vec<_> = rows.map(Result::unwrap).collect();
    for (h, count, largest) in [
        (1, 9, 163),
        (2, 18, 427),
        (3, 16, 907),
        (4, 54, 1555),
        (5, 25, 2683),
    ] {
        let fields: Vec<_> = rows.iter().filter(|row| row.class_number() == h).collect();
        assert_eq!(
            (fields.len(), -fields[0].discriminant()),
            (count, Integer::from(largest))
        );
    }
}

/// From PARI's `bnfnarrow`. The narrow group is no longer than the ordinary one, but wider.
#[test]
fn the_narrow_group_may_double_a_later_invariant() {
    for (discriminant, ordinary, narrow) in [
        (11_713, &[4, 2][..], &[4, 4][..]),
        (12_505, &[8, 2], &[8, 4]),
        (19_240, &[4, 2, 2], &[4, 4, 2]),
    ] {
        let group = order(discriminant).class_group(&Budget::default()).unwrap();
        assert_eq!(group.invariants(), ordinary);
        assert_eq!(group.narrow_invariants(), narrow);
    }
}

#[test]
fn of_two_definite_forms_on_the_edge_only_the_one_with_positive_b_is_reduced() {
    for (discriminant, a, b) in [(-20, 2, 2), (-15, 2, 1)] {
        let is_reduced = |b| {
            Representation::new(&order(discriminant), a, b)
                .unwrap()
                .is_reduced()
        };
        assert!(is_reduced(b) && !is_reduced(-b), "{discriminant}");
    }
}

#[test]
fn a_table_of_fields_leaves_out_a_square_factor_that_is_hard_to_find() {
    let discriminant = Integer::from(268_435_459).pow(2) * -335_544_323;
    let table = Table::new(&discriminant, &discriminant).fundamental_only(true);
    assert_eq!(table.rows(&Budget::default()).count(), 0);
    assert_eq!(
        order(discriminant).conductor(&Budget::default()).unwrap(),
        268_435_459
    );
}
