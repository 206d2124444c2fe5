//! Class groups from PARI's test suite, in the folder that `QUADORDER_VECTORS` names.

use quadorder::{Budget, ClassGroup, Order};

/// Our class group for each row's D, and the row's answer. Empty if the folder is not named.
fn rows(file: &str) -> Vec<(ClassGroup, String)> {
    let lines = crate::vector_files::lines(file).unwrap_or_default();
    let rows = lines.iter().map(|line| {
        let (discriminant, answer) = line.split_once('\t').unwrap();
        let order: Order = discriminant.parse().unwrap();
        (
            order.class_group(&Budget::default()).unwrap(),
            answer.to_owned(),
        )
    });
    rows.collect()
}

#[test]
fn groups_near_ten_to_the_fifteen() {
    for (group, expected) in rows("pari_classgroups_1e15.tsv") {
        let invariants = format!("{:?}", group.invariants()).replace(' ', "");
        assert_eq!(invariants, expected, "{}", group.order());
    }
}

#[test]
fn class_numbers() {
    for (group, expected) in rows("pari_qfbclassno.tsv") {
        assert_eq!(
            group.class_number().to_string(),
            expected,
            "{}",
            group.order()
        );
    }
}
