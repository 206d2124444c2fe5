//! Every predicate can say no.
//!
//! A predicate names the objects that its conclusion speaks of. On inputs where it is true, each is
//! exchanged in turn for a wrong one: another ideal, multiplier, count or sign. The snapshots list
//! those that it then refuses, so a predicate that stops looking at one of them shows too.

use quadorder_audit::claims::{self, Status};

fn assert_refusals(stem: &str) {
    let (mut table, mut credulous) = (String::new(), Vec::new());
    for claim in claims::all().iter().filter(|claim| claim.has_stem(stem)) {
        // An erratum has to refuse its counterexample in every audit, and may have no true case.
        if claim.expectation().status == Status::Erratum {
            continue;
        }
        let refused = claim.refusals();
        table += &format!("{}: {}\n", claim.id(), refused.join("; "));
        credulous.extend(refused.is_empty().then(|| claim.id()));
    }
    assert!(credulous.is_empty(), "{credulous:?} refuse no wrong object");
    insta::with_settings!({
        snapshot_path => "../../snapshots",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(format!("refusals_{stem}"), table);
    });
}

#[test]
fn the_claims_of_kaplan_and_williams_refuse_wrong_objects() {
    assert_refusals("kw");
}

#[test]
fn the_claims_of_chatelet_refuse_wrong_objects() {
    assert_refusals("chatelet");
}

#[test]
fn the_claims_of_thorup_refuse_wrong_objects() {
    assert_refusals("thorup");
}

#[test]
fn a_predicate_that_ignores_what_it_computes_refuses_nothing() {
    let careless = crate::claims::about_integers("careless", |_| {
        quadorder_reference::kw::statements::example_2().map(|_| true)
    });
    assert_eq!(careless.refusals(), Vec::<String>::new());
}
