//! Finds the assignments and the calls among tokens that are never parsed, so that what they would
//! have changed becomes stale. Those tokens are the rest of a faulty statement, or a whole function
//! whose braces are in doubt.

use std::collections::HashSet;

use super::Parser;
use super::locals::Variable;
use super::stale::Findings;
use crate::compinterpreter::syntax::braces::{Repair, Review};
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::{Kind, Token};
use crate::diagnostic::common;
use crate::diagnostic::fix::is_among;
use crate::source::Span;

/// Sees tokens one by one, and finds the `v` of `v[i][j] = …` or of `v[i]++`.
#[derive(Default)]
pub(super) struct CellTargets {
    /// The name before the outermost `[`.
    vector: Option<Span>,
    open_brackets: u32,
}

impl CellTargets {
    /// Gives the vector's name when `token` is the last `]` of an assignment's target.
    fn see(&mut self, token: Token, follower: Kind) -> Option<Span> {
        match token.kind {
            Kind::Semicolon => *self = Self::default(),
            Kind::LeftBracket => self.open_brackets += 1,
            Kind::RightBracket if self.open_brackets > 0 => {
                self.open_brackets -= 1;
                if self.open_brackets == 0 && follower.assigns() {
                    return self.vector;
                }
            }
            _ if self.open_brackets > 0 => {}
            Kind::Name => self.vector = Some(token.span),
            _ => self.vector = None,
        }
        None
    }
}

/// What is stale because of the parts that the review of the braces has left out.
pub(super) fn findings_in_left_out_parts(review: &Review, text: &str) -> Findings {
    let mut findings = Findings::default();
    for &name in &review.lost_functions {
        findings.lose_result(name, text);
    }
    for repair in &review.repairs {
        if let Repair::Skip(part) = *repair {
            for variable in globals_changed_in(part.of(text)) {
                findings.add_anywhere(variable, part.start);
            }
        }
    }
    findings
}

fn globals_changed_in(code: &str) -> HashSet<Variable> {
    let key = |name: Span| name.of(code).to_lowercase();
    let mut changed = HashSet::new();
    let mut locals = HashSet::new();
    let mut cell_targets = CellTargets::default();
    let mut previous = Kind::Eof;
    let mut tokens = Scanner::new(code).tokens().peekable();
    while let Some(token) = tokens.next() {
        let follower = tokens.peek().map_or(Kind::Eof, |next| next.kind);
        if let Some(vector) = cell_targets.see(token, follower)
            && !locals.contains(&key(vector))
        {
            changed.insert(Variable::Global(key(vector)).cells());
        }
        if token.kind == Kind::Name {
            let name = key(token.span);
            // The `a` of `if (c) a : b` or of `case a:` has a `:` too, but it is not declared there.
            let may_declare =
                matches!(previous, Kind::Let | Kind::Const | Kind::LeftParen | Kind::Comma);
            if follower == Kind::Colon && may_declare {
                locals.insert(name);
            } else if follower == Kind::LeftParen {
                changed.insert(Variable::ChangesBy(name));
            } else if follower.assigns() && !locals.contains(&name) {
                changed.insert(Variable::Global(name));
            }
        }
        previous = token.kind;
    }
    changed
}

impl Parser<'_> {
    /// Notes what the next token would have changed, when recovery steps over it: the `i` of
    /// `set i = 1;` or of `leer i;`, or whatever the `f` of `f(1)` assigns.
    pub(super) fn note_skipped_token(&mut self, cell_targets: &mut CellTargets) {
        if !self.is_recovering {
            return;
        }
        if let Some(vector) = cell_targets.see(self.next, self.after_next.kind) {
            self.note_assigned(vector, true);
        }
        if !self.at(Kind::Name) {
            return;
        }
        let name = self.next.span;
        self.note_possible_call(name);
        // A faulty call, such as `sort v;`, was meant to let the function change the vector's cells.
        if self.is_own_function(self.statement_start)
            && self.uses.vectors.contains(&self.variable(name))
        {
            self.note_assigned(name, true);
        }
        let is_argument = matches!(self.previous.of(self.text), "(" | ",");
        let assigns = match self.after_next.kind {
            Kind::Assign => !is_argument,
            Kind::Increment | Kind::Decrement => true,
            _ => is_among(self.statement_start.of(self.text), common::INPUT_WORDS),
        };
        if assigns {
            self.note_assigned(name, false);
        }
    }
}
