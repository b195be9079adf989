//! The First, Follow and Predict sets of the course's grammar, and its LL(1) table.

use std::collections::BTreeSet;

use super::bnf::{self, Head, Rule, Symbol};
use crate::micro::{Kind, Operator};

/// In the order in which the course numbers its tokens. Sets and the table's columns follow it.
pub(super) const TERMINALS: [Kind; 14] = [
    Kind::Begin,
    Kind::End,
    Kind::Read,
    Kind::Write,
    Kind::Id,
    Kind::Constant,
    Kind::LeftParen,
    Kind::RightParen,
    Kind::Semicolon,
    Kind::Comma,
    Kind::Assign,
    Kind::Operator(Operator::Add),
    Kind::Operator(Operator::Subtract),
    Kind::Eof,
];

/// `None` for a token that the course's grammar does not have.
pub(super) fn terminal_index(kind: Kind) -> Option<usize> {
    TERMINALS.iter().position(|&terminal| terminal == kind)
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Set {
    /// Indices into `TERMINALS`.
    pub terminals: BTreeSet<usize>,
    /// Whether it has ε. Only a First set can.
    pub has_empty: bool,
}

pub(super) struct Analysis {
    /// The grammar in BNF, without its action symbols, which take no input.
    pub rules: Vec<Rule>,
    /// The nonterminals. `first` and `follow` have a set for each, in this order.
    pub heads: Vec<Head>,
    pub first: Vec<Set>,
    pub follow: Vec<Set>,
}

impl Analysis {
    pub(super) fn new() -> Self {
        let mut rules = bnf::rules();
        let mut heads = Vec::new();
        for rule in &mut rules {
            rule.right.retain(|symbol| !matches!(symbol, Symbol::Action(_)));
            if !heads.contains(&rule.left) {
                heads.push(rule.left);
            }
        }
        let first = vec![Set::default(); heads.len()];
        let follow = first.clone();
        let mut analysis = Self { rules, heads, first, follow };

        // The sets start empty, and each round can only add to them. They are done when a round
        // adds nothing.
        loop {
            let first_before = analysis.first.clone();
            let follow_before = analysis.follow.clone();
            for rule in analysis.rules.clone() {
                analysis.add_to_first(&rule);
                analysis.add_to_follow(&rule);
            }
            if analysis.first == first_before && analysis.follow == follow_before {
                return analysis;
            }
        }
    }

    /// For `A -> α`, First(A) has all of First(α).
    fn add_to_first(&mut self, rule: &Rule) {
        let found = self.first_of(&rule.right);
        let index = self.index_of(rule.left);
        self.first[index].terminals.extend(found.terminals);
        self.first[index].has_empty |= found.has_empty;
    }

    /// For `A -> α B β`, Follow(B) has First(β) without ε, and also Follow(A) if β can be empty.
    fn add_to_follow(&mut self, rule: &Rule) {
        for (position, symbol) in rule.right.iter().enumerate() {
            if let Symbol::Head(head) = *symbol {
                let found = self.look_aheads(&rule.right[position + 1..], rule.left);
                let index = self.index_of(head);
                self.follow[index].terminals.extend(found.terminals);
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol]) -> Set {
        let mut set = Set::default();
        for symbol in symbols {
            match *symbol {
                Symbol::Token(kind) => {
                    set.terminals.insert(terminal_index(kind).expect("it is in the grammar"));
                    return set;
                }
                Symbol::Head(head) => {
                    let first = &self.first[self.index_of(head)];
                    set.terminals.extend(&first.terminals);
                    if !first.has_empty {
                        return set;
                    }
                }
                Symbol::Action(_) => {}
            }
        }
        set.has_empty = true;
        set
    }

    /// The terminals that can come next when `rest` is what remains of a rule of `left`: those of
    /// First(rest), and also those of Follow(left) if `rest` can be empty.
    fn look_aheads(&self, rest: &[Symbol], left: Head) -> Set {
        let mut set = self.first_of(rest);
        if set.has_empty {
            set.has_empty = false;
            set.terminals.extend(&self.follow[self.index_of(left)].terminals);
        }
        set
    }

    pub(super) fn predict(&self, rule: &Rule) -> Set {
        self.look_aheads(&rule.right, rule.left)
    }

    /// A cell of the table: the index of the rule for `head` when the next token is `next`. A test
    /// shows that no cell has two, which is what makes the grammar LL(1).
    pub(super) fn rule_for(&self, head: Head, next: Kind) -> Option<usize> {
        let terminal = terminal_index(next)?;
        let is_predicted =
            |rule: &Rule| rule.left == head && self.predict(rule).terminals.contains(&terminal);
        self.rules.iter().position(is_predicted)
    }

    pub(super) fn index_of(&self, head: Head) -> usize {
        self.heads.iter().position(|&known| known == head).expect("each nonterminal has a rule")
    }
}
