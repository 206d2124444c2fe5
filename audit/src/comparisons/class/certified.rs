//! Certificates of suborders, whose witnesses come from logarithms modulo the conductor.

use num_bigint::BigInt;
use quadorder::tuning::Method;
use quadorder::{Budget, Ideal, Order, Proof};
use quadorder_reference::check::verify;

use crate::comparisons::support::skip_if;
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder, Stop};

const SIGNS: [&str; 2] = ["D > 0", "D < 0"];

pub fn comparisons() -> Vec<Comparison> {
    let input = |source: &mut Source| {
        let small = source.pick(&[1, 4, 6, 9, 30, 2310]);
        input![
            source.small_discriminant(5000),
            small * source.range(2..=3000)
        ]
    };
    vec![
        Comparison::new("class.certified", input, certified)
            .covers("Order::certificate_with")
            .requires(SIGNS)
            .pin(input![229, 2 * 3 * 5 * 7 * 101])
            .pin(input![-23, 8 * 9 * 101])
            .climbs(Ladder::linear(
                "bits of D",
                40,
                [100, 0, 200],
                smooth_conductor,
            ))
            .cases(8),
    ]
}

/// D and an f for which Df² has about so many bits. The longest are made by logarithms unforced.
fn smooth_conductor(source: &mut Source, bits: u64) -> Input {
    let (d, mut f) = (source.small_discriminant(5000), BigInt::from(2310));
    while d.bits() + 2 * f.bits() < bits - 4 {
        f *= source.pick(&[2, 3, 5, 7, 11, 17]);
    }
    input![d, f]
}

/// The reference accepts the certificate, and it has the generators of the class group.
fn certified(case: &mut Case) -> Checked {
    let [d, f] = case.integers(["D", "f"]);
    skip_if(d.bits() > 40 || f.bits() > 104)?;
    let order = Order::new(d * f.pow(2)).or(Err(Stop::Skipped))?;
    case.either(order.is_real(), SIGNS);
    // It is seldom reduced.
    let [a, b] = Source::new(&[157; 64]).pair(&order.discriminant().into());
    let ideal = Ideal::new(&order, a, b)?.pow(&5.into(), &Budget::default())?;
    for budget in [
        Budget::default(),
        Budget::default().with_method(Method::Conductor),
    ] {
        let certificate = order.certificate_with(Some(&ideal), Proof::Grh, &budget)?;
        let verified = verify(certificate.to_string().as_bytes());
        let verified =
            verified.map_err(|why| Stop::Mismatch(format!("in the certificate, {why}")))?;
        let group = order.class_group(&budget)?;
        case.same("the invariants", verified.invariants(), group.invariants())?;
        case.same(
            "the narrow invariants",
            verified.narrow_invariants(),
            group.narrow_invariants(),
        )?;
        case.same(
            "the logarithm",
            verified.class().map(|(_, log)| log),
            group.log(&ideal, &budget)?,
        )?;
        let stated = verified.generators().iter().map(|ideal| ideal.a().clone());
        let found = group
            .generators()
            .iter()
            .map(|ideal| BigInt::from(ideal.a()));
        case.holds("it has the group's generators", stated.eq(found))?;
    }
    Ok(())
}
