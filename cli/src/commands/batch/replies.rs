//! Answers the lines of a batch, or passes over those that an earlier run has answered.

use std::ffi::OsString;

use quadorder_calculator::ErrorKind;
use quadorder_calculator::front::arrange;

use super::Template;
use crate::resume::{Questions, checksum};
use crate::status::status;
use crate::{Context, Grammar, Invocation, Output, Result};

pub struct Replies<'a> {
    pub out: &'a mut Output,
    cx: Context,
    grammar: Grammar<Invocation>,
    echo: bool,
    /// The checksum of the questions so far, if the output can be resumed.
    asked: u64,
    /// The last line that an earlier run has answered, until it is reached.
    resume_after: Option<(u64, Questions)>,
}

impl<'a> Replies<'a> {
    pub fn new(cx: &Context, out: &'a mut Output, echo: bool) -> Self {
        let resume_after = out
            .file()
            .and_then(|file| Some((file.last_row()?.try_into().ok()?, file.questions()?)));
        let (cx, grammar, asked) = (cx.clone().remembering(), Grammar::default(), 0);
        Self {
            out,
            cx,
            grammar,
            echo,
            asked,
            resume_after,
        }
    }

    /// Replies to a whole command, unless the line has no words.
    pub fn answer_line(&mut self, number: u64, words: Result<Vec<String>>) -> Result<()> {
        if words.as_ref().is_ok_and(Vec::is_empty) {
            return Ok(());
        }
        let words = words.map(|words| Vec::from_iter(words.into_iter().map(OsString::from)));
        let echo = self.echo.then(|| {
            let line = arrange(&self.grammar.root, words.as_deref().unwrap_or_default());
            line.operands
                .iter()
                .map(|word| word.to_string_lossy().into_owned())
                .collect()
        });
        self.reply(number, words, echo)
    }

    /// Replies to the operands of a record.
    pub fn answer_record(
        &mut self,
        number: u64,
        operands: Result<Vec<String>>,
        template: &Template,
    ) -> Result<()> {
        let echo = self.echo.then(|| operands.clone().unwrap_or_default());
        self.reply(
            number,
            operands.map(|operands| template.filled(operands)),
            echo,
        )
    }

    /// Ends the input, which must not be shorter than what an earlier run has answered.
    pub fn finish(&mut self) -> Result<()> {
        match self.out.file().filter(|_| self.resume_after.is_some()) {
            Some(file) => Err(file.refusal("it has the replies to another input")),
            None => Ok(()),
        }
    }

    /// Prints the answer to a line, or its error. Fails only if nothing more can be printed.
    fn reply(
        &mut self,
        number: u64,
        words: Result<Vec<OsString>>,
        echo: Option<Vec<String>>,
    ) -> Result<()> {
        if self.out.file().is_some() {
            self.asked = checksum(self.asked, &number.to_le_bytes());
            for word in words.iter().flatten() {
                self.asked = checksum(checksum(self.asked, word.as_encoded_bytes()), b"\0");
            }
        }
        match self.resume_after {
            Some((last, _)) if number < last => return Ok(()),
            Some((last, earlier)) => {
                self.resume_after
                    .take_if(|_| (number, self.asked) == (last, earlier.checksum));
                self.out.raise_status(if self.resume_after.is_none() {
                    earlier.status
                } else {
                    0
                });
                return self.finish();
            }
            None => self.out.start_batch_line(number),
        }
        if let Some(operands) = echo {
            self.out.field("line", number)?;
            self.out.field("operands", operands)?;
            self.out.keep();
        }
        let result = words.and_then(|words| {
            let invocation = self.grammar.parse_line(&words, &mut self.cx)?;
            invocation.run(&words, &self.cx, self.out)
        });
        match self.out.finish(result) {
            Err(error) if matches!(error.kind(), ErrorKind::Output(_)) => return Err(error),
            result => self
                .out
                .raise_status(result.err().map_or(0, |error| status(&error))),
        }
        let questions = Questions {
            checksum: self.asked,
            status: self.out.status,
        };
        self.out
            .file()
            .map_or(Ok(()), |file| file.end_row(&number.into(), Some(questions)))
    }
}
