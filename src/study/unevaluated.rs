//! Under `-O`, the routines compute nothing in a branch that never runs, and pass on records whose
//! values mean nothing. This finds those records, so that a trace does not show them as values.

use crate::micro::{Action, Record};

/// For each record of one action, whether its value means nothing.
pub(super) struct Marks {
    pub takes: Vec<bool>,
    pub gives: bool,
    /// Whether the action itself is in a branch that never runs.
    pub is_in_dead_branch: bool,
}

#[derive(Default)]
pub(super) struct UnevaluatedRecords {
    /// One mark for each record on the stack of semantic records.
    stack: Vec<bool>,
    /// For each conditional that is open, whether the branch that the parser is in never runs.
    dead_branches: Vec<bool>,
}

impl UnevaluatedRecords {
    /// Must be called for every action, in order.
    pub(super) fn follow(
        &mut self,
        action: Action,
        takes: &[Record],
        gives: Option<Record>,
    ) -> Marks {
        let taken = self.stack.split_off(self.stack.len() - takes.len());
        if matches!(action, Action::GenElse | Action::GenEndIf) {
            self.dead_branches.pop();
        }
        let is_in_dead_branch = self.dead_branches.contains(&true);
        let gives_nothing = match action {
            Action::GenInfix | Action::GenNegate | Action::GenEndIf => is_in_dead_branch,
            Action::GenIf => {
                self.dead_branches.push(takes_first_branch(gives) == Some(false));
                is_in_dead_branch
            }
            Action::GenElse => {
                self.dead_branches.push(takes_first_branch(Some(takes[0])) == Some(true));
                // The conditional's record stays for `#gen_finsi`, and the branch's is passed on.
                self.stack.push(taken[0]);
                taken[1]
            }
            _ => false,
        };
        if gives.is_some() {
            self.stack.push(gives_nothing);
        }
        Marks { takes: taken, gives: gives_nothing, is_in_dead_branch }
    }
}

/// `None` unless `record` is that of a conditional whose condition was folded.
fn takes_first_branch(record: Option<Record>) -> Option<bool> {
    match record {
        Some(Record::Choice(choice)) => choice.known,
        _ => None,
    }
}
