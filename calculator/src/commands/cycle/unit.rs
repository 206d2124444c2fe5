//! `unit`, `distance` and `regulator`: the infrastructure of a real order.

use clap::Args;
use quadorder::{Integer, Number};

use crate::division::residue;
use crate::flags::{Grh, Places, Shortened, product, suggest_shortening, warn_if_long_number};
use crate::notation::{Element, Shown, or};
use crate::{Answer, Context, Result, answer};

const NO_UNITS: &str =
    "for D < 0 the units are roots of unity; `quadorder class` and `quadorder order` take D < 0";

/// The fundamental unit of a real order
///
/// This is the least unit η = (t + u√D)/2 above 1.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder unit 1892
  quadorder unit 331914313984493 --mod 331914313984493
  quadorder unit 10^20+129 --compact")]
#[command(mut_arg("modulus", |arg| arg.help("Give t and u modulo M")))]
pub struct Unit {
    /// The discriminant, above 0
    d: String,
    #[command(flatten)]
    shortened: Shortened,
    #[command(flatten)]
    pub grh: Grh,
}

impl Unit {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let order = cx.real_order(&self.d, NO_UNITS)?;
        let (unit, norm) = if let Some(m) = self.shortened.modulus(cx)? {
            let unit = order.compact_unit(&cx.budget)?;
            let [x, y, z] = unit.modulo(&m)?;
            let [t, u] = [x, y].map(|n| residue(&over_two(&n, &z), &m));
            let residues = answer!({ t: Integer, u: Integer, #[serde(skip)] m: Integer }
                => "η = (t + u√D)/2 with t ≡ {t} and u ≡ {u} (mod {m})");
            (residues, unit.norm().x().signum())
        } else if self.shortened.compact {
            let unit = order.compact_unit(&cx.budget)?;
            (product("η".into(), &unit), unit.norm().x().signum())
        } else {
            let unit = order.fundamental_unit(&cx.budget);
            let unit = unit.map_err(suggest_shortening)?;
            warn_if_long_number(&unit, cx);
            let norm = unit_norm(&unit);
            let whole = answer!({
                t: Integer = over_two(unit.x(), unit.z()),
                u: Integer = over_two(unit.y(), unit.z()),
                #[serde(skip)] unit: Element = Shown(unit),
            } => "η = {unit}");
            (whole, norm)
        };
        Ok(unit.and(answer!({ norm: i8 } => "norm {norm:+}")))
    }
}

/// The numerator of n/z over 2, where z is 1 or 2.
fn over_two(n: &Integer, z: &Integer) -> Integer {
    if *z == 1 { n * 2 } else { n.clone() }
}

/// x² − Dy² is ±1 or ±4, so its residue mod 3 tells the sign without squaring millions of digits.
fn unit_norm(unit: &Number) -> i8 {
    let [x, y, d] = [unit.x(), unit.y(), unit.order().discriminant()].map(|n| residue(n, 3));
    let is_one = residue(&(&x * &x - d * &y * &y), 3) == 1;
    if is_one { 1 } else { -1 }
}

/// The distance from one primitive ideal to another
///
/// This is the ρ with second = ρ · first and 1 ≤ ρ < η, if the two are equivalent.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder distance 1892 19 12 31 32
  quadorder distance 1892 '[19, 6+√473]' '[31, 16+√473]'")]
pub struct Distance {
    /// The discriminant, above 0
    d: String,
    /// Two ideals: `a b A B`, or as in the paper
    #[arg(required = true)]
    ideals: Vec<String>,
    #[command(flatten)]
    shortened: Shortened,
    #[command(flatten)]
    pub grh: Grh,
}

impl Distance {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let order = cx.real_order(&self.d, "`quadorder ideal equivalent` takes D < 0")?;
        let [from, to] = cx.representations(&order, &self.ideals)?;
        let (from, to, modulus) = (from.ideal(), to.ideal(), self.shortened.modulus(cx)?);
        if modulus.is_none() && !self.shortened.compact {
            let distance = from.distance(&to, &cx.budget).map_err(suggest_shortening)?;
            distance.iter().for_each(|rho| warn_if_long_number(rho, cx));
            return Ok(written_out(distance));
        }
        Ok(match (from.compact_distance(&to, &cx.budget)?, modulus) {
            (None, Some(_)) => written_out(None),
            (None, None) => answer!({ equivalent: bool = false, factors: () = () }
                => "not equivalent"),
            (Some(rho), None) => {
                answer!({ equivalent: bool = true } => |f| Ok(())).and(product("ρ".into(), &rho))
            }
            (Some(rho), Some(m)) => answer!({
                equivalent: bool = true,
                distance: [Integer; 3] = rho.modulo(&m)?,
                #[serde(skip)] m: Integer,
            } => |f| {
                let [x, y, z] = distance;
                writeln!(f, "ρ = (x + y√D)/{z} with x ≡ {x} and y ≡ {y} (mod {m})")
            }),
        })
    }
}

fn written_out(distance: Option<Number>) -> Answer {
    answer!({
        equivalent: bool = distance.is_some(),
        distance: Option<Element> = distance.map(Shown),
    } => "{}", or(distance, "ρ = ", "not equivalent"))
}

/// The regulator log η of a real order, and the norm of η
///
/// The value is truncated, and every digit is right. Without --grh it does not rest on GRH.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder regulator 1892
  quadorder regulator 10^24+1001 --digits 50
  quadorder regulator 10^41+109 --grh")]
pub struct Regulator {
    /// The discriminant, above 0
    d: String,
    #[command(flatten)]
    places: Places,
    #[command(flatten)]
    pub grh: Grh,
}

impl Regulator {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let order = cx.real_order(&self.d, NO_UNITS)?;
        let found = order.regulator(self.places.get()?, &cx.budget)?;
        Ok(
            answer!({ regulator: String = found.to_string(), norm: i8 = found.norm() }
            => "log η = {regulator}\nnorm {norm:+}"),
        )
    }
}
