//! Products and powers of classes of forms. Nothing here runs in constant time.

use super::Form;
use crate::base::budget::Meter;
use crate::kernel::compose;
use crate::kernel::power::{Job, Oriented};
use crate::{Budget, Error, ErrorKind, Ideal, Integer, Limit, Number, Order, Result};

type Class = Oriented<compose::Form<Integer>>;

impl Form {
    /// A [reduced](Self::is_reduced) form in the class of [`compose`](Self::compose), by NUCOMP.
    ///
    /// # Errors
    /// As for `compose`, or the work passes [`Limit::Steps`].
    pub fn compose_reduced(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.order.require_same(&other.order)?;
        let meter = &mut budget.meter(Limit::Steps, "the composition");
        let (class, other) = (self.class(meter)?, other.class(meter)?);
        self.after(&Job::Times(&other), &class, meter)
    }

    /// A [reduced](Self::is_reduced) form in the proper class of the power, for any exponent. For
    /// D < 0 there is only one, which is negative definite if the form is and the exponent is odd.
    ///
    /// It costs a squaring for each bit of the exponent, and a composition for every 3 to 11. The
    /// time depends on the values, so it does not keep an exponent secret.
    ///
    /// ```
    /// use quadorder::{Budget, form::Form};
    ///
    /// let power = Form::new(3, 1, 275)?.pow(&4.into(), &Budget::default())?;
    /// assert_eq!(power, Form::new(17, 13, 51)?);
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotPrimitive`], or the work would pass [`Limit::Steps`].
    pub fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        let meter = &mut budget.meter(Limit::Steps, "the power");
        let class = match exponent.is_negative() {
            true => self.opposite().class(meter)?,
            false => self.class(meter)?,
        };
        if exponent.is_zero() {
            return Self::principal(&self.order).into_reduced(meter);
        }
        self.after(&Job::Power(&exponent.abs()), &class, meter)
    }

    /// The [power](Self::pow) with the exponent 2^`count`, as in a delay function. The budget can
    /// cancel it and is told of its progress. The squarings allocate nothing.
    ///
    /// # Errors
    /// As for `pow`. At 1,024 bits the default limit allows some 8 million squarings.
    pub fn square_repeatedly(&self, count: u64, budget: &Budget) -> Result<Self> {
        let meter = &mut budget.meter(Limit::Steps, "repeated squaring");
        self.after(&Job::Squarings(count), &self.class(meter)?, meter)
    }

    /// Composes forms whose discriminants differ by a square factor. The result belongs to the
    /// smallest order that holds both: it is what [`compose`](Self::compose) gives for the forms of
    /// their ideals extended to it. Nothing is factored.
    ///
    /// # Errors
    /// [`ErrorKind::DifferentOrders`] if the fields differ, or [`ErrorKind::NotPrimitive`].
    pub fn compose_across_orders(&self, other: &Self) -> Result<Self> {
        let [first, second] = [self, other].map(|form| form.order.discriminant());
        let common = first.gcd(second) * i64::from(first.signum());
        let [Some(f), Some(g)] = [first, second].map(|d| d.div_exact(&common).exact_sqrt()) else {
            let [first, second] = [first, second].map(Integer::brief);
            let message = format!(
                "the discriminants {first} and {second} differ by no square factor, so the forms belong to different fields"
            );
            return Err(Error::new(ErrorKind::DifferentOrders, message));
        };
        let order = Order::new(common)?;
        self.extended(&order, f)?
            .compose(&other.extended(&order, g)?)
    }

    /// The form of this one's oriented ideal, extended to an order that holds its own with this `index`.
    fn extended(&self, order: &Order, index: Integer) -> Result<Self> {
        self.require_primitive("compose")?;
        let generators = [
            Number::integer(order, &self.a),
            Number::from_parts(order, -&self.b, index, 2.into()),
        ];
        let form = Self::from_ideal(&Ideal::generated_by(order, &generators)?);
        Ok(if self.a.is_negative() {
            form.reflected()
        } else {
            form
        })
    }

    fn class(&self, meter: &mut Meter) -> Result<Class> {
        let reduced = self.clone().into_reduced(meter)?;
        reduced.require_primitive("compose")?;
        let negative = reduced.a.is_negative();
        let Self { a, b, c, .. } = match negative {
            true => reduced.reflected().into_reduced(meter)?,
            false => reduced,
        };
        let form = compose::Form { a, b, c };
        Ok(Oriented { form, negative })
    }

    fn after(&self, job: &Job, class: &Class, meter: &mut Meter) -> Result<Self> {
        let Oriented { form, negative } = job.run(&self.order, class, meter)?;
        let form = self.with(form.a, form.b, form.c);
        if negative { form.reflected() } else { form }.into_reduced(meter)
    }

    pub(super) fn into_reduced(self, meter: &mut Meter) -> Result<Self> {
        match self.is_reduced() {
            true => Ok(self),
            false => Ok(self.reduce_within(meter)?.0),
        }
    }
}
