//! Equivalence of forms, and automorphs.

use super::Form;
use super::classes::ProperClass;
use super::genus::Genus;
use super::nearby::Nearby;
use crate::matrix::square::{self, Square, adjugate, product};
use crate::plan::thresholds::NEARBY_BITS;
use crate::{Budget, Compact, Integer, Limit, Result};

/// How a matrix T relates a form F to a form G (KVADR 5.3).
///
/// ```
/// use quadorder::{Budget, form::{Form, Relation}};
///
/// let (f, budget) = (Form::new(2, 1, 3)?, Budget::default());
/// assert!(f.is_equivalent(&f.opposite(), Relation::Improper, &budget)?);
/// assert!(!f.is_equivalent(&f.opposite(), Relation::Proper, &budget)?);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// Proper equivalence, Thorup's *similar*: G = F(T(x, y)) with det T = 1.
    Proper,
    /// Improper equivalence: G = F(T(x, y)) with det T = −1.
    Improper,
    /// GL₂-equivalence, which is proper or improper.
    General,
    /// The equivalence of ideals, Thorup's *weakly similar*: G = (det T) · F(T(x, y)) with det T = ±1.
    Weak,
}

impl Relation {
    /// The forms to which F must be properly equivalent, one or another, to be so related to G: the
    /// signs that G's outer and middle coefficients take, and the matrix that leads on to G.
    pub(super) fn targets(self) -> Vec<([i64; 2], Square)> {
        let proper = ([1, 1], square::identity());
        let mirrored = |signs| (signs, square::from_words([[1, 0], [0, -1]]));
        match self {
            Self::Proper => vec![proper],
            Self::Improper => vec![mirrored([1, -1])],
            Self::General => vec![proper, mirrored([1, -1])],
            Self::Weak => vec![proper, mirrored([-1, 1])],
        }
    }
}

/// A matrix between two reduced forms, which may be too long to write out.
enum Link {
    Explicit(Square),
    /// The forms at both ends, and the number α that belongs to the matrix's first column.
    Distant(Box<[Form; 2]>, Compact),
}

/// The matrix that relates two forms, as the product before · link · after.
struct Witness {
    before: Square,
    link: Link,
    after: Square,
}

impl Form {
    /// Whether the relation holds, which for different discriminants it never does (KVADR 5.6).
    /// For D < 0 it costs two reductions, and for D > 0 at most a regulator more.
    ///
    /// # Errors
    /// A limit is passed, as for [`Order::regulator`](crate::Order::regulator).
    pub fn is_equivalent(&self, other: &Self, relation: Relation, budget: &Budget) -> Result<bool> {
        Ok(self.witness(other, relation, budget)?.is_some())
    }

    /// A matrix T that relates this form to `other`, if there is one, with det T = 1 if there is a choice.
    ///
    /// # Errors
    /// As for [`is_equivalent`](Self::is_equivalent), or T passes [`Limit::Digits`].
    pub fn equivalence(
        &self,
        other: &Self,
        relation: Relation,
        budget: &Budget,
    ) -> Result<Option<[[Integer; 2]; 2]>> {
        let Some(witness) = self.witness(other, relation, budget)? else {
            return Ok(None);
        };
        let middle = match witness.link {
            Link::Explicit(matrix) => matrix,
            Link::Distant(ends, number) => {
                let [from, to] = *ends;
                let first = number.expand_as("the matrix", budget)?;
                let second = first.times(&-to.root().conjugate());
                let [[p, r], [q, s]] = [first, second].map(|column| from.point_of(&column));
                [[p, q], [r, s]]
            }
        };
        let matrix = product(&product(&witness.before, &middle), &witness.after);
        Ok(Some(matrix))
    }

    /// A generator of the T with determinant 1 that fix the form: for D > 0 they are ±Tⁿ, and for
    /// D < 0 the 2, 4 or 6 powers of T (KVADR 2.2).
    ///
    /// With (a, b, c) made primitive, T = [[(t − bu)/2, −cu], [au, (t + bu)/2]] for the least
    /// solution of t² − Du² = 4 with u > 0 and t ≥ 0, or −1 if there is none. An improper automorph
    /// is an [`equivalence`](Self::equivalence) of the form with itself.
    ///
    /// # Errors
    /// A limit is passed, as for [`Order::fundamental_unit`](crate::Order::fundamental_unit).
    pub fn automorph(&self, budget: &Budget) -> Result<[[Integer; 2]; 2]> {
        let form = self.divided(&self.content())?;
        if !form.order.is_real() {
            return Ok(form.definite_automorph());
        }
        let unit = ProperClass::new(&form, budget)?
            .unit
            .expand_as("the automorph", budget)?;
        let [t, u] = [unit.x(), unit.y()].map(|n| (n * 2).div_exact(unit.z()));
        Ok(form.multiplication(&t, &u))
    }

    /// The [`automorph`](Self::automorph) of a primitive definite form.
    pub(crate) fn definite_automorph(&self) -> Square {
        let (t, u) = match self.order.discriminant().to_i64() {
            Some(-3) => (1, 1),
            Some(-4) => (0, 1),
            _ => (-2, 0),
        };
        self.multiplication(&t.into(), &u.into())
    }

    fn witness(
        &self,
        other: &Self,
        relation: Relation,
        budget: &Budget,
    ) -> Result<Option<Witness>> {
        let content = self.content();
        if self.order != other.order || content != other.content() {
            return Ok(None);
        }
        let meter = &mut budget.meter(Limit::Steps, "the equivalence");
        let (from, before) = self.divided(&content)?.reduce_within(meter)?;
        let is_real = from.order.is_real();
        let nearby = is_real
            .then(|| Nearby::new(&from, NEARBY_BITS, meter))
            .transpose()?;
        let mut class = None;
        for ([outer, middle], last) in relation.targets() {
            let target = other.with(&other.a * outer, &other.b * middle, &other.c * outer);
            let (to, matrix) = target.divided(&content)?.reduce_within(meter)?;
            let near = nearby.iter().flat_map(|nearby| nearby.matrices_to(&to));
            let link = match near.min_by_key(|[[p, _], [_, s]]| p + s) {
                Some(matrix) => Link::Explicit(matrix.clone()),
                None if from == to => Link::Explicit(square::identity()),
                None if !is_real || !Genus::of(&from).may_hold(&to) => continue,
                None => {
                    let class = match &mut class {
                        Some(class) => class,
                        unset => unset.insert(ProperClass::new(&from, budget)?),
                    };
                    let Some(number) = class.number_for(&to)? else {
                        continue;
                    };
                    Link::Distant(Box::new([from.clone(), to]), number)
                }
            };
            let after = product(&adjugate(&matrix), &last);
            return Ok(Some(Witness {
                before,
                link,
                after,
            }));
        }
        Ok(None)
    }
}
