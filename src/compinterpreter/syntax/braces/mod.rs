//! Braces that are missing or surplus. They are found before a faulty program is parsed for the
//! second time, so that the parser sees only braces that pair up.
//!
//! Each function is looked at alone. If its braces do not pair up, its indentation may show clearly
//! where the blocks end, and the braces are then repaired. Otherwise the function is left out, and
//! does not run.

mod errors;
mod faults;
mod layout;

use std::collections::VecDeque;

use super::indentation::margin;
use super::scanner::{MAX_ERRORS, Scanner};
use super::token::{BODY_CLOSERS, Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::fix::is_among;
use crate::source::Span;
use faults::Fault;
use layout::{Part, Placed, depth_change, is_function_at, placed_tokens, surplus_of_openers};

/// What the parser must do to the scanner's tokens.
#[derive(Clone, Copy)]
pub(super) enum Repair {
    /// A token that is not in the text. Its span is empty.
    Insert(Token),
    Skip(Span),
}

#[derive(Default)]
pub(super) struct Review {
    pub errors: Vec<Diagnostic>,
    /// In source order.
    pub repairs: VecDeque<Repair>,
    /// The names of the functions that were left out.
    pub lost_functions: Vec<Span>,
}

pub(super) fn review(text: &str) -> Review {
    let mut review = Review::default();
    let mut scanner = Scanner::new(text);
    let tokens = placed_tokens(&mut scanner);
    if scanner.errors.error_count() > MAX_ERRORS {
        return review;
    }
    let parts = split_into_parts(&tokens);
    for (index, tokens) in parts.iter().enumerate() {
        let is_last = index + 1 == parts.len();
        Part { text, tokens }.review(is_last && scanner.has_unclosed_comment, &mut review);
    }
    review
}

/// Cuts the program before each function and each `ejecutar` that is not inside another part.
fn split_into_parts(tokens: &[Placed]) -> Vec<&[Placed]> {
    let braces_pair_up = surplus_of_openers(tokens) == 0;
    let mut parts = Vec::new();
    let mut start = 0;
    let mut open_blocks = 0;
    let mut is_indented = false;
    for (at, token) in tokens.iter().enumerate() {
        let is_at_margin = token.indentation <= tokens[start].indentation;
        let opens_part = token.kind == Kind::Execute || is_function_at(tokens, at);
        // Braces that pair up are believed, unless the layout speaks against them.
        let is_inside = braces_pair_up && (!token.starts_line || (open_blocks > 0 && !is_indented));
        if at > start && is_at_margin && opens_part && !is_inside {
            parts.push(&tokens[start..at]);
            start = at;
            open_blocks = 0;
            is_indented = false;
        }
        open_blocks += depth_change(token);
        is_indented |= !is_at_margin;
    }
    if start < tokens.len() {
        parts.push(&tokens[start..]);
    }
    parts
}

impl Part<'_> {
    /// `is_cut_short` tells that an unclosed comment has taken the end of this part.
    fn review(&self, is_cut_short: bool, review: &mut Review) {
        let surplus = surplus_of_openers(self.tokens);
        let faults = self.faults();
        let is_paired = surplus == 0 && self.first_unopened_closer().is_none();
        // A missing `{` and a missing `}` can hide each other.
        let hides_a_fault = faults.iter().any(|fault| match *fault {
            Fault::MissingOpener { .. } => true,
            Fault::Surplus { brace } => !self.tokens[brace].starts_line,
            Fault::MissingCloser { .. } => false,
        });
        if is_paired && !hides_a_fault {
            return;
        }
        let missing_closers = faults.iter().filter(|it| matches!(it, Fault::MissingCloser { .. }));
        let explains_the_count = faults.len() == surplus.unsigned_abs()
            && missing_closers.count() == surplus.max(0) as usize;
        let has_brace_in_bad_literal = self.tokens.iter().any(|token| {
            token.kind == Kind::Invalid && token.span.of(self.text).contains(['{', '}'])
        });
        if is_cut_short || has_brace_in_bad_literal {
            // The scanner's error explains the missing brace.
            self.leave_out(review);
        } else if explains_the_count
            && !faults.is_empty()
            && faults.iter().all(|it| self.is_clear(*it))
        {
            self.repair(&faults, review);
        } else {
            let known = faults.first().filter(|_| explains_the_count || is_paired);
            review.errors.push(self.error_for_unclear_blocks(known.copied()));
            self.leave_out(review);
        }
    }

    /// Reports the faults, and adds or skips a brace for each.
    fn repair(&self, faults: &[Fault], review: &mut Review) {
        // Blocks that end at the same place share one error.
        let share_error = |one: &Fault, other: &Fault| self.place(*one) == self.place(*other);
        for group in faults.chunk_by(share_error) {
            let span = self.place(group[0]);
            let insert = |kind| Repair::Insert(Token { kind, span, follows_error: false });
            if let [fault] = group
                && let Some(closer) = self.foreign_closer(*fault)
            {
                review.repairs.extend([insert(Kind::RightBrace), Repair::Skip(closer)]);
                review.errors.push(self.error(*fault).at(closer).replace_with("}"));
                continue;
            }
            let mut written = String::new();
            for fault in group {
                match fault {
                    Fault::MissingCloser { block, .. } => {
                        let margin = margin(self.text, self.tokens[block.header].span);
                        written += &format!("\n{}}}", margin.unwrap_or_default());
                        review.repairs.push_back(insert(Kind::RightBrace));
                    }
                    Fault::MissingOpener { .. } => {
                        written += " {";
                        review.repairs.push_back(insert(Kind::LeftBrace));
                    }
                    Fault::Surplus { .. } => review.repairs.push_back(Repair::Skip(span)),
                }
            }
            review.errors.push(self.error(group[0]).replace_with(&written));
        }
    }

    /// An `end`, a `]` or a `)` that stands where the missing `}` should.
    fn foreign_closer(&self, fault: Fault) -> Option<Span> {
        let Fault::MissingCloser { block, after } = fault else { return None };
        let closer = self.tokens.get(after + 1)?;
        let word = closer.span.of(self.text);
        let stands_alone = self.tokens.get(after + 2).is_none_or(|next| {
            next.starts_line || matches!(next.kind, Kind::Semicolon | Kind::Else | Kind::Until)
        });
        let is_aligned = closer.indentation == self.tokens[block.header].indentation;
        let is_closer = is_among(word, BODY_CLOSERS) || is_among(word, "] )");
        (is_closer && stands_alone && is_aligned).then_some(closer.span)
    }

    /// Skips the part, but for the global statements before its first brace and the global
    /// declarations after its last one.
    fn leave_out(&self, review: &mut Review) {
        let tokens = self.tokens;
        let is_global = |at: usize| tokens[at].indentation <= tokens[0].indentation;
        let first_brace = tokens.iter().position(|it| depth_change(it) != 0).unwrap_or(0);
        let last_brace = tokens.iter().rposition(|it| depth_change(it) != 0).unwrap_or(0);
        let mut start = 0;
        if is_function_at(tokens, 0) {
            let name = tokens[1..].iter().find(|token| token.kind == Kind::Name);
            review.lost_functions.extend(name.map(|name| name.span));
        } else {
            let follows_statement =
                |at: usize| tokens[at - 1].kind == Kind::Semicolon && is_global(at - 1);
            start = (1..=first_brace)
                .rfind(|&at| tokens[at].starts_line && follows_statement(at))
                .unwrap_or(0);
        }
        // With no indentation, a local declaration looks like a global one.
        let is_indented = !(start..tokens.len()).all(is_global);
        let declares = |at: usize| matches!(tokens[at].kind, Kind::Let | Kind::Const);
        let declaration = (last_brace + 1..tokens.len())
            .find(|&at| is_indented && tokens[at].starts_line && is_global(at) && declares(at));
        let last = tokens[declaration.unwrap_or(tokens.len()) - 1];
        review.repairs.push_back(Repair::Skip(tokens[start].span.to(last.span)));
    }
}
