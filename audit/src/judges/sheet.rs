//! What a judge writes on.

use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use super::facts::Facts;
use crate::tester::Question;

/// A question that is being written down, with the facts that its tests may ask for later.
pub struct Sheet {
    pub question: Question,
    pub facts: Rc<Facts>,
}

impl Sheet {
    pub fn new(line: &str, facts: Rc<Facts>) -> Self {
        let mut question = Question::open(line.into());
        question.assumed = facts.assumed.clone();
        Self { question, facts }
    }
}

impl Deref for Sheet {
    type Target = Question;

    fn deref(&self) -> &Question {
        &self.question
    }
}

impl DerefMut for Sheet {
    fn deref_mut(&mut self) -> &mut Question {
        &mut self.question
    }
}
