//! What format 2 adds: the narrow group, the class of an ideal, and statements without GRH.

use quadorder::{Budget, Ideal, Order, Proof};
use quadorder_reference::check::Rejection;
use serde_json::{Value, json};

use crate::{certificate, check, with};

fn certified(d: i64, ideal: Option<[i64; 2]>, proof: Proof) -> Value {
    let order = Order::new(d).unwrap();
    let ideal = ideal.map(|[a, b]| Ideal::new(&order, a, b).unwrap());
    let certificate = order.certificate_with(ideal.as_ref(), proof, &Budget::default());
    serde_json::from_str(&certificate.unwrap().to_string()).unwrap()
}

#[track_caller]
fn fails_at(file: &Value, expected: &str) {
    match check(file) {
        Err(Rejection::False { step, .. }) => assert_eq!(step, expected),
        other => panic!("{:?}", other.err()),
    }
}

#[test]
fn a_false_narrow_group_is_refused() {
    // The narrow groups are C4, C2 × C2 and C2.
    for (d, wrong) in [
        (136, json!(["2", "2"])),
        (60, json!(["4"])),
        (40, json!(["4"])),
    ] {
        let file = with(&certificate(d), "/narrow_invariants", wrong);
        fails_at(&with(&file, "/narrow_class_number", "4"), "narrow");
    }
    fails_at(
        &with(&certificate(-23), "/narrow_class_number", "6"),
        "narrow",
    );
}

#[test]
fn format_1_has_none_of_the_new_keys_and_still_gives_the_narrow_group() {
    let mut file = with(&certified(136, Some([3, 8]), Proof::Grh), "/version", 1);
    for key in [
        "narrow_class_number",
        "narrow_invariants",
        "ideal",
        "log",
        "distance",
    ] {
        assert!(
            matches!(check(&file), Err(Rejection::Malformed(_))),
            "{key}"
        );
        file.as_object_mut().unwrap().remove(key);
    }
    assert_eq!(check(&file).unwrap().narrow_invariants(), [4.into()]);
    fails_at(&with(&file, "/proof", "unconditional"), "statement");
}

#[test]
fn the_class_of_an_ideal_is_shown_and_cannot_be_changed() {
    for (d, ideal, is_principal) in [
        (1892, [7, 32], false),
        (1892, [11, 22], true),
        (-3299, [11, 1], false),
        (-23, [8, 3], true),
    ] {
        let file = certified(d, Some(ideal), Proof::Grh);
        let verified = check(&file).unwrap();
        let (_, log) = verified.class().unwrap();
        assert_eq!(log.iter().all(|e| e.bits() == 0), is_principal);
        let other = log.iter().map(|_| if is_principal { "1" } else { "0" });
        fails_at(&with(&file, "/log", Vec::from_iter(other)), "relations");
    }
}

#[test]
fn an_ideal_that_is_far_from_reduced_is_placed_on_a_long_cycle() {
    let (order, budget) = (
        Order::new(1_000_000_000_000_000_009_i64).unwrap(),
        Budget::default(),
    );
    let ideal = Ideal::new(&order, 2, 1)
        .unwrap()
        .pow(&390.into(), &budget)
        .unwrap();
    let certificate = order
        .certificate_with(Some(&ideal), Proof::Grh, &budget)
        .unwrap();
    check(&serde_json::from_str(&certificate.to_string()).unwrap()).unwrap();
}

#[test]
fn small_orders_and_some_up_to_the_limit_are_shown_without_grh() {
    let smooth = 2 * 3 * 5 * 7 * 11 * 13 * 4_i64;
    let large = [
        -(1 << 44) + 1,
        (1 << 40) + 1,
        -3 << 38,
        5 << 36,
        -3 * smooth * smooth,
        5 * smooth * smooth,
        -163 * 1009 * 1009,
    ];
    let middle = (1..60).flat_map(|k: i64| [k.pow(5) * 4 + 1, -k.pow(5) * 4]);
    for d in (-1500..1500)
        .chain(middle)
        .chain(large)
        .filter(|&d| Order::new(d).is_ok())
    {
        let verified = check(&certified(d, None, Proof::Unconditional));
        assert!(
            verified.as_ref().is_ok_and(|v| v.is_unconditional()),
            "{d}: {:?}",
            verified.err()
        );
    }
    let beyond = with(&certificate(-(1_i64 << 44) - 3), "/proof", "unconditional");
    assert!(matches!(check(&beyond), Err(Rejection::TooLarge(_))));
}
