//! Forms and their ideals.

use quadorder::Limit::{Items, Memory, Search, Steps};
use quadorder::form::{self, Form, Relation};
use quadorder::{Integer, Result};

use crate::record::Record;
use crate::{order, power};

#[test]
fn forms() {
    Record::check("forms", |record| {
        record.job("class numbers", &[Steps], |b| {
            form::class_numbers(&order(3_600_000), b)
        });
        let principal = Form::new(1, 1, -250_000_002).unwrap();
        record.job("equivalence", &[Steps, Memory], |b| {
            principal.is_equivalent(&Form::new(2, 1, -125_000_001)?, Relation::Proper, b)
        });
        let twist = [[2, 1], [1, 1]].map(|row| row.map(Integer::from));
        let far = (0..60).fold(principal.clone(), |form, _| form.transform(&twist).unwrap());
        record.job("reduction", &[Steps], |b| far.reduce(b));
        record.job("cycle", &[Search], |b| {
            Form::new(1, 0, -991)?.cycle(b)?.collect::<Result<Vec<_>>>()
        });
        record.job("reduced forms", &[Steps], |b| {
            form::reduced_forms(&order(1_000_000_009), b).map(drop)
        });
        for index in [power(3, 4) * 13 * 17 * 23 * 8, power(3, 60)] {
            record.job(
                &format!("ideals of index {index}"),
                &[Steps, Items, Memory],
                |b| form::oriented_ideals(&order(52 * 9), &index, b),
            );
        }
    });
}
