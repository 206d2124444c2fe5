//! The order of elimination, found from the pattern of the relations alone.

use std::collections::VecDeque;

/// What a relation adds to the score of each of its unknown columns, by their number. The column
/// with the best score joins the core next.
const SCORES: [u32; 8] = [0, 0, 400, 100, 30, 10, 4, 1];
/// Columns in fewer relations stay out of the core, where they would mostly add spurious factors.
const LEAST_CORE_WEIGHT: u32 = 3;

pub(super) struct Peeling<'a> {
    relations: &'a [&'a [(u32, i32)]],
    /// The relations that each column is in.
    members: Vec<Vec<u32>>,
    /// For each column, the number of its relations that are in play.
    weights: Vec<u32>,
    known: Vec<bool>,
    /// Each column's score. It is 0 for one that is known, or is in too few relations for the core.
    scores: Vec<u32>,
    /// For each relation, the number of its unknown columns.
    unknowns: Vec<usize>,
    /// Whether a relation has neither been set aside nor used.
    in_play: Vec<bool>,
    /// Relations with at most one unknown. The oldest goes first, which keeps the chains short and so
    /// the dense core's entries small.
    ready: VecDeque<u32>,
    /// Each relation that determines a column, with that column.
    pub(super) pivots: Vec<(u32, u32)>,
    pub(super) surplus: Vec<u32>,
}

impl<'a> Peeling<'a> {
    pub(super) fn new(relations: &'a [&'a [(u32, i32)]], columns: usize) -> Self {
        let mut members = vec![Vec::new(); columns];
        for (index, relation) in (0..).zip(relations) {
            for &(column, _) in *relation {
                members[column as usize].push(index);
            }
        }
        Self {
            relations,
            weights: members.iter().map(|list| list.len() as u32).collect(),
            members,
            known: vec![false; columns],
            scores: vec![0; columns],
            unknowns: relations.iter().map(|relation| relation.len()).collect(),
            in_play: vec![true; relations.len()],
            ready: VecDeque::new(),
            pivots: Vec::new(),
            surplus: Vec::new(),
        }
    }

    /// Takes out each relation that is alone with a column: it can say nothing of the others.
    pub(super) fn set_aside_singletons(&mut self) -> Vec<u32> {
        let mut lonely = Vec::from_iter((0..self.weights.len()).filter(|&i| self.weights[i] == 1));
        let mut set_aside = Vec::new();
        while let Some(column) = lonely.pop() {
            for &index in &self.members[column] {
                if std::mem::take(&mut self.in_play[index as usize]) {
                    set_aside.push(index);
                    for &(other, _) in self.relations[index as usize] {
                        self.weights[other as usize] -= 1;
                        lonely
                            .extend((self.weights[other as usize] == 1).then_some(other as usize));
                    }
                }
            }
        }
        set_aside
    }

    pub(super) fn start(&mut self) {
        let heavy = |&weight: &u32| weight * u32::from(weight >= LEAST_CORE_WEIGHT);
        self.scores = self.weights.iter().map(heavy).collect();
        for index in 0..self.relations.len() {
            if self.in_play[index] {
                self.review(index as u32, 0);
            }
        }
        self.drain();
    }

    /// Brings back what was set aside, for the columns that it determines.
    pub(super) fn restore(&mut self, set_aside: &[u32]) {
        for &index in set_aside {
            self.in_play[index as usize] = true;
            self.review(index, 0);
        }
        self.drain();
    }

    /// The unknown column that should join the core next, if any should.
    pub(super) fn best_for_core(&self) -> Option<u32> {
        let best = self
            .scores
            .iter()
            .copied()
            .max()
            .filter(|&score| score > 0)?;
        Some(self.scores.iter().position(|&score| score == best)? as u32)
    }

    /// Takes a column as known, and then all that follows.
    pub(super) fn settle(&mut self, column: u32) {
        self.learn(column as usize);
        self.drain();
    }

    fn drain(&mut self) {
        while let Some(index) = self.ready.pop_front() {
            if !self.in_play[index as usize] {
                continue;
            }
            let mut row = self.relations[index as usize].iter();
            match row.find(|entry| !self.known[entry.0 as usize]) {
                None => {
                    self.in_play[index as usize] = false;
                    self.surplus.push(index);
                }
                Some(&(column, 1 | -1)) => {
                    self.in_play[index as usize] = false;
                    self.pivots.push((index, column));
                    self.learn(column as usize);
                }
                Some(_) => {}
            }
        }
    }

    fn learn(&mut self, column: usize) {
        (self.known[column], self.scores[column]) = (true, 0);
        for index in std::mem::take(&mut self.members[column]) {
            let scored = score(self.unknowns[index as usize]);
            self.unknowns[index as usize] -= 1;
            if self.in_play[index as usize] {
                self.review(index, scored);
            }
        }
    }

    /// Queues a relation with at most one unknown, or adds to the `scored` that it has given its columns.
    fn review(&mut self, index: u32, scored: u32) {
        let unknowns = self.unknowns[index as usize];
        if unknowns <= 1 {
            self.ready.push_back(index);
        } else if score(unknowns) > scored {
            for &(column, _) in self.relations[index as usize] {
                if self.scores[column as usize] > 0 {
                    self.scores[column as usize] += score(unknowns) - scored;
                }
            }
        }
    }
}

fn score(unknowns: usize) -> u32 {
    SCORES.get(unknowns).copied().unwrap_or(0)
}
