//! The order of elimination, found from the pattern of the relations alone.

use std::collections::VecDeque;

/// What a relation with so many unknown columns adds to the claim of each to join the core.
const CLAIMS: [u32; 8] = [0, 0, 400, 100, 30, 10, 4, 1];
/// Lighter columns stay out of the core, where they would mostly add factors that are not the group's.
const LEAST_CORE_WEIGHT: u32 = 3;

pub(super) struct Peeling<'a> {
    relations: &'a [&'a [(u32, i32)]],
    /// The relations that each column is in.
    members: Vec<Vec<u32>>,
    /// How many of those are in play.
    weights: Vec<u32>,
    known: Vec<bool>,
    /// 0 for a column that is known, or too light for the core.
    claims: Vec<u32>,
    /// For each relation, its unknown columns.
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
            claims: vec![0; columns],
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
        self.claims = self.weights.iter().map(heavy).collect();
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
    pub(super) fn best_claim(&self) -> Option<u32> {
        let best = self
            .claims
            .iter()
            .copied()
            .max()
            .filter(|&claim| claim > 0)?;
        Some(self.claims.iter().position(|&claim| claim == best)? as u32)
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
        (self.known[column], self.claims[column]) = (true, 0);
        for index in std::mem::take(&mut self.members[column]) {
            let claimed = claim(self.unknowns[index as usize]);
            self.unknowns[index as usize] -= 1;
            if self.in_play[index as usize] {
                self.review(index, claimed);
            }
        }
    }

    /// Acts on a relation's number of unknowns, for which it has `claimed` so much until now.
    fn review(&mut self, index: u32, claimed: u32) {
        let unknowns = self.unknowns[index as usize];
        if unknowns <= 1 {
            self.ready.push_back(index);
        } else if claim(unknowns) > claimed {
            for &(column, _) in self.relations[index as usize] {
                if self.claims[column as usize] > 0 {
                    self.claims[column as usize] += claim(unknowns) - claimed;
                }
            }
        }
    }
}

fn claim(unknowns: usize) -> u32 {
    CLAIMS.get(unknowns).copied().unwrap_or(0)
}
