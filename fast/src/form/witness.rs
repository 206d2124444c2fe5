//! Every way in which the classes of an order represent a number, as products over its primes.
//!
//! A point of a form with the value k is a generator of an ideal of index k, relative to the form's
//! own ideal. Such generators multiply. So only short forms are ever reduced, however long k is.

use super::Form;
use crate::arith::{check_list, product_cost};
use crate::base::budget::Meter;
use crate::matrix::square::{self, adjugate, apply};
use crate::{Budget, Integer, Limit, Number, Order, Result};

/// A reduced primitive form, and a point at which it has a given value.
#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub(crate) form: Form,
    /// The point, as short as the forms near this one on its cycle allow.
    pub(crate) point: [Integer; 2],
    /// Whether the coordinates are coprime.
    pub(crate) is_primitive: bool,
}

/// One witness for each oriented ideal of index k ≠ 0, given the primes of k, of which none divides
/// the conductor. Up to sign and proper equivalence there are no others.
pub(crate) fn witnesses(
    order: &Order,
    k: &Integer,
    primes: &[(Integer, u32)],
    budget: &Budget,
) -> Result<Vec<Witness>> {
    let meter = &mut budget.meter(Limit::Steps, "listing the ideals");
    let (mut parts, mut count) = (Vec::new(), Integer::ONE);
    for (p, exponent) in primes.iter().filter(|(_, exponent)| *exponent > 0) {
        let root = order.prime_root(p, meter)?;
        let splits = root.is_some() && !order.discriminant().mod_floor(p).is_zero();
        match root {
            None if exponent % 2 == 1 => return Ok(Vec::new()),
            _ if splits => count *= Integer::from(exponent + 1),
            _ => {}
        }
        parts.push((p, *exponent, root, splits));
    }
    check_list(budget, &count, 1280 + 2 * k.bits(), "the list of ideals")?;

    let leading = |a: Integer, b: Integer, meter: &mut Meter| {
        Witness::new(
            &Form::from_parts(order, a, b),
            &[Integer::ONE, Integer::ZERO],
            true,
            meter,
        )
    };
    let one = leading(Integer::ONE, order.parity().into(), meter)?;
    let mut all = vec![leading(k.signum().into(), order.parity().into(), meter)?];
    // Few choices first, so that the long lists are multiplied least often.
    parts.sort_by_key(|&(_, exponent, _, splits)| (splits, exponent));
    for (p, exponent, root, splits) in parts {
        let prime = root.map(|b| leading(p.clone(), b, meter)).transpose()?;
        // The ideals are P^j and its conjugate, times the power of p that is left.
        let (mut power, mut own) = (one.clone(), Vec::new());
        for j in 0..=if splits { exponent } else { exponent % 2 } {
            if let Some(prime) = prime.as_ref().filter(|_| j > 0) {
                power = if j == 1 {
                    prime.clone()
                } else {
                    power.times(prime, meter)?
                };
            }
            if (exponent - j) % 2 == 0 {
                let scaled = power.scaled(&p.pow((exponent - j) / 2), meter)?;
                if splits && j > 0 {
                    own.push(scaled.conjugate(meter)?);
                }
                own.push(scaled);
            }
        }
        let pairs = all
            .iter()
            .flat_map(|first| own.iter().map(move |second| (first, second)));
        all = pairs
            .map(|(first, second)| first.times(second, meter))
            .collect::<Result<_>>()?;
    }
    Ok(all)
}

impl Witness {
    fn new(
        form: &Form,
        point: &[Integer; 2],
        is_primitive: bool,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (form, matrix) = form.reduce_within(meter)?;
        let point = apply(&adjugate(&matrix), point);
        let mut witness = Self {
            form,
            point,
            is_primitive,
        };
        if witness.form.order.is_real() {
            // The mirror's cycle is this one backwards.
            witness = witness
                .descended(meter)?
                .mirrored()
                .descended(meter)?
                .mirrored();
        }
        Ok(witness)
    }

    /// Goes forwards on the cycle for as long as the point shrinks.
    fn descended(mut self, meter: &mut Meter) -> Result<Self> {
        let size = |[x, y]: &[Integer; 2]| x.abs() + y.abs();
        loop {
            let (mut form, mut matrix) = (self.form.clone(), square::identity());
            form.advance(&mut matrix);
            form.advance(&mut matrix);
            meter.charge(2 * form.step_cost() + 6 * product_cost(&self.point[0], &matrix[1][1]))?;
            let point = apply(&adjugate(&matrix), &self.point);
            if size(&point) >= size(&self.point) {
                return Ok(self);
            }
            (self.form, self.point) = (form, point);
        }
    }

    /// The reduced form (−c, b, −a), at a point where it has the opposite value.
    fn mirrored(self) -> Self {
        let (form, [x, y]) = (self.form.mirror(), self.point);
        Self {
            form,
            point: [y, -x],
            ..self
        }
    }

    /// The [u, v] for which the point's number ax + y(b + √D)/2 is (u + v√D)/2.
    fn numerator(&self) -> [Integer; 2] {
        let [x, y] = &self.point;
        [&self.form.a * x * 2 + &self.form.b * y, y.clone()]
    }

    /// The point's number ax + y(b + √D)/2, divided by a.
    pub(super) fn ratio(&self) -> Number {
        let [x, y] = self.numerator();
        Number::from_parts(&self.form.order, x, y, &self.form.a * 2)
    }

    /// The witness for the product of two values that are coprime, or are powers of one prime ideal's norm.
    fn times(&self, other: &Self, meter: &mut Meter) -> Result<Self> {
        let ([p, q], [r, s]) = (self.numerator(), other.numerator());
        meter.charge(6 * product_cost(&p, &r) + 20 * product_cost(&self.form.a, &other.form.a))?;
        let form = self.form.compose(&other.form)?;
        // The product of the forms' ideals is half this times the composite's.
        let divisor = (&self.form.a * &other.form.a * 4)
            .div_exact(&form.a)
            .isqrt();
        let y = (&p * &s + &q * &r).div_exact(&divisor);
        let trace = (p * r + q * s * form.order.discriminant()).div_exact(&divisor);
        let x = (trace - &form.b * &y).div_exact(&(&form.a * 2));
        Self::new(
            &form,
            &[x, y],
            self.is_primitive && other.is_primitive,
            meter,
        )
    }

    fn scaled(&self, factor: &Integer, meter: &mut Meter) -> Result<Self> {
        meter.charge(2 * product_cost(&self.point[0], factor) + product_cost(factor, factor))?;
        Ok(Self {
            form: self.form.clone(),
            point: self.point.each_ref().map(|n| n * factor),
            is_primitive: self.is_primitive && factor.is_one(),
        })
    }

    fn conjugate(&self, meter: &mut Meter) -> Result<Self> {
        let [x, y] = &self.point;
        Self::new(
            &self.form.opposite(),
            &[x.clone(), -y],
            self.is_primitive,
            meter,
        )
    }
}
