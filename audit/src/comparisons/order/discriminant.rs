//! Orders: their construction, conductor and unit index.

use num_traits::{One, Signed};
use quadorder::{Budget, Order};

use crate::comparisons::operands::*;
use crate::generators::{BOUNDARIES, Source};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, METHODS};

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("order.new", any_integer, construction)
            .covers("Order::new Order::discriminant Order::is_real Order::principal")
            .requires([SIGN_OF_D, RESIDUE, NOT_AN_ORDER].concat())
            .requires(edges("D", &BOUNDARIES))
            .cases(1500),
        Comparison::new("order.conductor", with_square_factor, conductor)
            .covers("Order::conductor Order::maximal_order")
            .requires([SIGN_OF_D, RESIDUE, CONDUCTOR].concat())
            .requires(["Df² beyond 64 bits"])
            .cases(400),
        Comparison::new("order.unit_index", with_conductor, unit_index)
            .covers("Order::unit_index")
            .requires([SIGN_OF_D, RESIDUE, CONDUCTOR].concat())
            .requires(METHODS)
            .requires(["index > 1, D > 0", "index > 1, D < 0"])
            .pin(input![8461 * 4])
            .pin(input![-12])
            .pin(input![-16])
            .cases(150),
    ]
}

fn any_integer(source: &mut Source) -> Input {
    match source.one_in(5) {
        true => input![source.non_discriminant(300)],
        false => input![source.discriminant(300)],
    }
}

fn construction(case: &mut Case) -> Checked {
    let d = case.integer("D");
    if let Err(error) = Order::new(&d) {
        let named = d.bits() > 300 || error.to_string().contains(&d.to_string());
        case.holds(format!("the message \"{error}\" names D"), named)?;
    }
    let (slow, fast) = order_of(case, d)?;
    case.same("D", slow.discriminant(), fast.discriminant())?;
    case.same("is_real", slow.is_real(), fast.is_real())?;
    let principal = fast.principal();
    same_ideal(case, "the order", &slow.unit_ideal(), &principal.ideal())?;
    case.holds("the text reads back", fast.to_string().parse() == Ok(fast))
}

fn with_square_factor(source: &mut Source) -> Input {
    let most = source.pick(&[1000, 2_000_000]);
    let f = source.positive(24) * source.positive(16).pow(source.pick(&[1, 1, 2]));
    input![source.small_discriminant(most), source.pick(&[1.into(), f])]
}

/// The conductor of Df² is f times that of D, which takes the reference beyond trial division.
fn conductor(case: &mut Case) -> Checked {
    let (slow, _) = order(case)?;
    let f = case.integer("f").abs().max(One::one());
    let (conductor, field) = (slow.conductor(BOUND)?, slow.maximal_order(BOUND)?);
    let (fast, budget) = (
        Order::new(slow.discriminant() * &f * &f)?,
        Budget::default(),
    );
    case.class_if(fast.discriminant().bits() > 64, "Df² beyond 64 bits");
    case.same(
        "the conductor of Df²",
        conductor * f,
        fast.conductor(&budget)?,
    )?;
    let maximal = fast.maximal_order(&budget)?;
    case.same("the field", field.discriminant(), maximal.discriminant())
}

fn with_conductor(source: &mut Source) -> Input {
    let f = source.pick(&[4, 16, 60]);
    input![source.small_discriminant(600) * source.range(1..=f).pow(2)]
}

fn unit_index(case: &mut Case) -> Checked {
    let (slow, fast) = order(case)?;
    let index = slow.unit_index(BOUND)?;
    case.class_if(index > 1 && slow.is_real(), "index > 1, D > 0");
    case.class_if(index > 1 && !slow.is_real(), "index > 1, D < 0");
    case.each_method(|case, budget| case.same("the index", index, fast.unit_index(budget)?))
}
