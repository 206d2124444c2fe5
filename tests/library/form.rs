use quadorder::form::{Form, Lattice, Relation, class_numbers, oriented_ideals, reduced_forms};
use quadorder::{Integer, Number, Order};

use crate::support::{Seeded, budget, int, power};

const RELATIONS: [Relation; 4] = [
    Relation::Proper,
    Relation::Improper,
    Relation::General,
    Relation::Weak,
];

fn form(a: i64, b: i64, c: i64) -> Form {
    Form::new(a, b, c).unwrap()
}

fn orders(most: i64) -> impl Iterator<Item = Order> {
    (-most..=most).filter_map(|d| Order::new(d).ok())
}

fn negative(f: &Form) -> Form {
    Form::new(-f.a(), -f.b(), -f.c()).unwrap()
}

fn determinant([[p, q], [r, s]]: &[[Integer; 2]; 2]) -> Integer {
    p * s - q * r
}

fn scrambled(f: &Form, seeded: &mut Seeded) -> Form {
    let turn = |f: Form, _| {
        f.transform(&[[0, -1], [1, seeded.small(9)]].map(|row| row.map(int)))
            .unwrap()
    };
    (0..4).fold(f.clone(), turn)
}

fn cycle(f: &Form) -> Vec<Form> {
    f.cycle(&budget()).unwrap().map(Result::unwrap).collect()
}

/// Checks the witness, and says whether there is one.
fn related(f: &Form, g: &Form, relation: Relation) -> bool {
    let witness = f.equivalence(g, relation, &budget()).unwrap();
    assert_eq!(
        f.is_equivalent(g, relation, &budget()),
        Ok(witness.is_some())
    );
    let Some(matrix) = witness else { return false };
    let image = f.transform(&matrix).unwrap();
    match (relation, determinant(&matrix).try_into().unwrap()) {
        (Relation::Weak, -1) => assert_eq!(negative(&image), *g),
        (Relation::Improper | Relation::General, -1)
        | (Relation::Proper | Relation::General | Relation::Weak, 1) => assert_eq!(image, *g),
        wrong => panic!("{f} {g} {wrong:?}"),
    }
    true
}

#[test]
fn reported_inputs() {
    let (f, g) = (form(3, 4, -2), form(-2, 4, 3));
    assert!(
        RELATIONS
            .iter()
            .all(|&relation| related(&f, &g, relation) && related(&g, &f, relation))
    );
    assert_eq!(
        form(-225, -743, -743).reduce(&budget()).unwrap().0,
        form(-157, -157, -225)
    );
}

#[test]
fn reduced_forms_are_listed_and_reached() {
    let mut seeded = Seeded(16);
    for order in orders(250) {
        let d = i64::try_from(order.discriminant()).unwrap();
        let pairs = (-16..=16i64).flat_map(|b| (1..=16).map(move |a| (a, b)));
        let forms = pairs
            .filter(|(a, b)| (b * b - d) % (4 * a) == 0)
            .map(|(a, b)| form(a, b, (b * b - d) / (4 * a)));
        let mut expected: Vec<_> = forms.filter(Form::is_reduced).collect();
        expected.sort_by_key(|f| (f.b().abs(), f.a().clone()));
        assert_eq!(
            Vec::from_iter(reduced_forms(&order, &budget()).unwrap()),
            expected
        );
        for f in &expected {
            let g = scrambled(f, &mut seeded);
            let (reduced, matrix) = g.reduce(&budget()).unwrap();
            assert!(cycle(f).contains(&reduced) && determinant(&matrix) == 1);
            assert_eq!(g.transform(&matrix), Ok(reduced));
            assert_eq!(Form::from_root(&g.root()).as_ref(), Ok(&g));
            assert_eq!(g.to_string().parse(), Ok(g));
        }
    }
}

#[test]
fn equivalence_is_membership_of_a_cycle() {
    let mut seeded = Seeded(17);
    // The long cycles are beyond a short walk.
    for order in
        orders(150).chain([4 * 94_399, 1_000_081, 9 * 100_049].map(|d| Order::new(d).unwrap()))
    {
        let forms: Vec<_> = reduced_forms(&order, &budget()).unwrap().collect();
        let sample = || forms.iter().step_by(1 + forms.len() / 6);
        for (f, g) in
            sample().flat_map(|f| sample().flat_map(move |g| [(f, g.clone()), (f, negative(g))]))
        {
            let (class, f, g) = (
                cycle(f),
                scrambled(f, &mut seeded),
                scrambled(&g, &mut seeded),
            );
            let holds = |g: &Form| class.contains(&g.reduce(&budget()).unwrap().0);
            let (proper, improper) = (holds(&g), holds(&g.opposite()));
            let expected = [
                proper,
                improper,
                proper || improper,
                proper || holds(&negative(&g.opposite())),
            ];
            assert_eq!(
                RELATIONS.map(|relation| related(&f, &g, relation)),
                expected,
                "{f} {g}"
            );
            assert_eq!(
                f.ideal().is_equivalent(&g.ideal(), &budget()),
                Ok(expected[3])
            );
            let lambda = f.lattice().similarity(&g.lattice(), &budget()).unwrap();
            assert_eq!(
                lambda.map(|lambda| f.lattice().scale(&lambda).unwrap()),
                proper.then(|| g.lattice())
            );
        }
    }
}

#[test]
fn class_numbers_count_the_classes_of_reduced_forms() {
    let numbers = |order: &Order| {
        let numbers = class_numbers(order, &budget()).unwrap();
        [
            numbers.weak(),
            numbers.proper(),
            numbers.general(),
            numbers.invertible(),
        ]
        .map(Integer::clone)
    };
    assert_eq!(numbers(&Order::new(52).unwrap()), [2, 2, 2, 1]);
    assert_eq!(numbers(&Order::new(-24).unwrap()), [2, 4, 4, 2]);
    for order in orders(330) {
        let classes = |relation| {
            let mut classes: Vec<Form> = Vec::new();
            for f in reduced_forms(&order, &budget())
                .unwrap()
                .flat_map(|f| [negative(&f), f])
            {
                if !classes
                    .iter()
                    .any(|g| f.is_equivalent(g, relation, &budget()).unwrap())
                {
                    classes.push(f);
                }
            }
            classes
        };
        let [weak, proper, general] =
            [Relation::Weak, Relation::Proper, Relation::General].map(classes);
        let invertible = weak.iter().filter(|f| f.content() == 1).count();
        assert_eq!(
            numbers(&order),
            [weak.len(), proper.len(), general.len(), invertible].map(int),
            "{order}"
        );
    }
}

#[test]
fn automorphs_fix_their_form() {
    assert_eq!(
        form(2, 0, -26).automorph(&budget()).unwrap(),
        [[649, 2340], [180, 649]]
    );
    assert_eq!(
        form(1, 1, 1).automorph(&budget()).unwrap(),
        [[0, -1], [1, 1]]
    );
    for f in orders(200).flat_map(|order| reduced_forms(&order, &budget()).unwrap()) {
        assert_eq!(f.transform(&f.automorph(&budget()).unwrap()), Ok(f));
    }
}

#[test]
fn composition_multiplies_ideals() {
    let mut seeded = Seeded(18);
    for order in orders(200) {
        let forms: Vec<_> = reduced_forms(&order, &budget()).unwrap().collect();
        for (f, g) in forms.iter().flat_map(|f| forms.iter().map(move |g| (f, g))) {
            let (f, g) = (scrambled(f, &mut seeded), negative(g));
            let product = (f.ideal() * g.ideal()).unwrap().canonical_factor();
            let expected = (f.content() * g.content() == 1)
                .then_some((product, f.a().signum() * g.a().signum()));
            assert_eq!(
                f.compose(&g).ok().map(|h| (h.ideal(), h.a().signum())),
                expected,
                "{f} {g}"
            );
            assert_eq!(Form::from_ideal(&f.ideal()).ideal(), f.ideal());
        }
    }
}

#[test]
fn ideals_of_an_index_are_those_of_a_search() {
    for order in orders(75) {
        let parity = i64::try_from(order.discriminant()).unwrap().rem_euclid(2);
        let number = |x: i64, y: i64| Number::new(&order, x, y, 2).unwrap();
        let whole = Lattice::new(&number(-parity, 1), &number(2, 0)).unwrap();
        for index in (-36..=36i64).filter(|&k| k != 0) {
            let scales = (1..=6)
                .filter(|d| index % (d * d) == 0)
                .map(|d| (d, index / (d * d)));
            let bases = scales.flat_map(|(d, s)| {
                (0..s.abs()).map(move |t| [number(-d * (parity + 2 * t), d), number(2 * d * s, 0)])
            });
            // The basis (τ, ω) is turned into (−ω, τ), which has the same orientation.
            let lattices = bases.map(|[tau, omega]| Lattice::new(&-omega, &tau).unwrap());
            let expected: Vec<_> = lattices.filter(|lattice| lattice.ideal().is_ok()).collect();
            assert_eq!(
                oriented_ideals(&order, &int(index), &budget()).as_ref(),
                Ok(&expected)
            );
            for ideal in expected {
                assert_eq!(whole.index(&ideal), Ok(Some(int(index))));
                assert_eq!(ideal.index(&whole).unwrap().is_some(), index.abs() == 1);
                assert_eq!(ideal.to_string().parse(), Ok(ideal));
            }
        }
    }
}

#[test]
fn near_forms_of_a_huge_discriminant_need_no_regulator() {
    let f = Form::new(power(7, 50), power(3, 90), -power(5, 60)).unwrap();
    assert!(related(
        &f,
        &scrambled(&f, &mut Seeded(19)),
        Relation::Proper
    ));
}
