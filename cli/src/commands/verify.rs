//! `verify`.

use std::path::PathBuf;

use clap::Args;
use quadorder::Integer;
use quadorder_calculator::InputLimit;
use quadorder_calculator::front::notation;
use quadorder_reference::check::{Rejection, verify};

use crate::status::{AUDIT_FAILED, report};
use crate::{Answer, Context, Error, Output, Result, answer, files};

/// Check a certificate with the reference crate alone
///
/// The exit status is 0 if it is valid, 1 if it is false, 2 if it is malformed, and 3 if it is
/// past the verifier's limits.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder verify certificate.json
  quadorder certify 1892 | quadorder verify -")]
pub struct Verify {
    /// The certificate, or - for standard input
    file: PathBuf,
}

impl Verify {
    pub fn run(&self, cx: &Context, out: &mut Output) -> Result<()> {
        let most = cx.input_limits.get(InputLimit::Bytes);
        let bytes = files::read_limited(&self.file, most)?;
        if bytes.len() as u64 > most {
            let excess = Error::fixed_limit(format!("the file has more than {most} bytes"));
            return Err(excess.at(self.file.display()));
        }
        let verified = match verify(&bytes) {
            Ok(verified) => verified,
            Err(why @ Rejection::False { step, .. }) => {
                return self.refuted(step, why.to_string(), out);
            }
            Err(why @ Rejection::TooLarge(_)) => {
                return Err(Error::fixed_limit(why).at(self.file.display()));
            }
            Err(why) => return Err(Error::invalid(why).at(self.file.display())),
        };
        let pairs = verified.generators().iter();
        let group = answer!({
            valid: bool = true,
            version: u8 = verified.version(),
            discriminant: Integer = verified.order().discriminant().into(),
            class_number: Integer = verified.class_number().into(),
            invariants: Vec<Integer> = verified.invariants().iter().map(Integer::from).collect(),
            generators: Vec<[Integer; 2]> = pairs.map(|g| [g.a().into(), g.b().into()]).collect(),
        } => |f| {
            writeln!(f, "certificate   valid")?;
            writeln!(f, "discriminant  {discriminant}")?;
            writeln!(f, "class number  {class_number}")?;
            writeln!(f, "class group   {}", notation::group(invariants))?;
            generators.iter().zip(invariants).try_for_each(|([a, b], order)| {
                writeln!(f, "generator     [{a}, ({b} + √{discriminant})/2] of order {order}")
            })
        });
        let unit = verified.regulator().zip(verified.unit());
        let unit: Option<Answer> = unit.map(|(regulator, unit)| {
            answer!({ regulator: String, norm: i8 = unit.signs()[1] }
                => "regulator     {regulator}\nnorm          {norm}")
        });
        let narrow = verified.narrow_invariants();
        let narrow = answer!({
            narrow_class_number: Integer = narrow.iter().map(Integer::from).product(),
            narrow_invariants: Vec<Integer> = narrow.iter().map(Integer::from).collect(),
        } => "narrow group  {}", notation::group(narrow_invariants));
        let class: Option<Answer> = verified.class().map(|(ideal, log)| {
            answer!({
                ideal: [Integer; 2] = [ideal.a().into(), ideal.b().into()],
                log: Vec<Integer> = log.iter().map(Integer::from).collect(),
                principal: bool = log.iter().all(|exponent| exponent.bits() == 0),
            } => "ideal         [{}] is {}principal, with log [{}]",
                notation::joined(ideal, ", "), if *principal { "" } else { "not " }, notation::joined(log, ", "))
        });
        let proof = if verified.is_unconditional() {
            "unconditional"
        } else {
            "grh"
        };
        let proof = answer!({ proof: &'static str }
            => "proof         {}", proof.replace("grh", "assumes GRH, and no probable prime"));
        out.answer(group.and(narrow).and(unit).and(class).and(proof))
    }

    fn refuted(&self, step: &'static str, message: String, out: &mut Output) -> Result<()> {
        out.raise_status(AUDIT_FAILED);
        if !out.in_batch() {
            report(&Error::invalid(&message).at(self.file.display()));
        }
        out.answer(
            answer!({ valid: bool = false, step: &'static str, message: String }
            => "certificate   not valid\nfailed step   {step}"),
        )
    }
}
