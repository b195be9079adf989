//! The course's grammar in plain BNF, which is made from the grammar's table.

use crate::micro::grammar::{Item, PRODUCTIONS, Production};
use crate::micro::{Action, Keywords, Kind, Nonterminal};

/// The empty string.
pub(super) const EMPTY: &str = "ε";

/// A nonterminal of the grammar in BNF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    /// One of the course's own nonterminals.
    Own(Nonterminal),
    /// A new nonterminal, which stands for the `{ … }` in this nonterminal's production.
    Tail(Nonterminal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Head(Head),
    Token(Kind),
    Action(Action),
}

/// A production in BNF.
#[derive(Clone)]
pub(super) struct Rule {
    pub left: Head,
    pub right: Vec<Symbol>,
}

pub(super) fn course_productions() -> impl Iterator<Item = &'static Production> {
    PRODUCTIONS.iter().filter(|production| production.extension.is_none())
}

/// Rewrites `A -> x {y}` as `A -> x T`, `T -> y T` and `T -> ε`. The tails' rules come last, so the
/// others have the same numbers with braces and without them.
pub(super) fn rules() -> Vec<Rule> {
    let mut rules = Vec::new();
    let mut tail_rules = Vec::new();
    for production in course_productions() {
        let right = rewritten(production.right, Head::Tail(production.left), &mut tail_rules);
        rules.push(Rule { left: Head::Own(production.left), right });
    }
    rules.append(&mut tail_rules);
    rules
}

/// No nonterminal of the course has two repetitions, so one `tail` is enough for each.
fn rewritten(items: &[Item], tail: Head, tail_rules: &mut Vec<Rule>) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for &item in items {
        match item {
            Item::Call(symbol) => symbols.push(Symbol::Head(Head::Own(symbol))),
            Item::Match(kind) => symbols.push(Symbol::Token(kind)),
            Item::Act(action) => symbols.push(Symbol::Action(action)),
            Item::Repeated(inside) => {
                let mut once_more = rewritten(inside, tail, tail_rules);
                once_more.push(Symbol::Head(tail));
                tail_rules.push(Rule { left: tail, right: once_more });
                tail_rules.push(Rule { left: tail, right: Vec::new() });
                symbols.push(Symbol::Head(tail));
            }
            Item::Optional(_) => assert!(item.is_extension(), "the course's grammar has no `[ ]`"),
        }
    }
    symbols
}

impl Head {
    pub(super) fn name(self, keywords: Keywords) -> &'static str {
        let (english, spanish) = match self {
            Self::Own(symbol) => return symbol.name(keywords),
            Self::Tail(Nonterminal::StatementList) => ("<statement tail>", "<restoSentencias>"),
            Self::Tail(Nonterminal::IdList) => ("<id tail>", "<restoIdentificadores>"),
            Self::Tail(Nonterminal::ExpressionList) => ("<expr tail>", "<restoExpresiones>"),
            Self::Tail(Nonterminal::Expression) => ("<primary tail>", "<restoPrimarias>"),
            Self::Tail(symbol) => {
                unreachable!("{symbol:?} has no repetition in the course's grammar")
            }
        };
        keywords.pick(english, spanish)
    }
}

impl Symbol {
    pub(super) fn name(self, keywords: Keywords) -> &'static str {
        match self {
            Self::Head(head) => head.name(keywords),
            Self::Token(kind) => kind.spelling(keywords),
            Self::Action(action) => action.name(keywords),
        }
    }
}
