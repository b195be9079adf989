//! Finds the places where the indentation disagrees with the braces.

use super::layout::{Part, Placed};
use crate::compinterpreter::syntax::token::Kind;

/// Indentation that disagrees with the braces more often than this tells nothing.
const MAX_FAULTS: usize = 8;

/// A place where the indentation disagrees with the braces. The numbers are indexes of tokens.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fault {
    MissingCloser { block: OpenBlock, after: usize },
    MissingOpener { after: usize },
    Surplus { brace: usize },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct OpenBlock {
    /// The keyword that the block belongs to, such as its `if`.
    pub header: usize,
    pub brace: usize,
}

impl Part<'_> {
    /// Opens and closes blocks as the indentation does, and notes where the braces differ.
    pub(super) fn faults(&self) -> Vec<Fault> {
        let mut faults = Vec::new();
        let mut open: Vec<OpenBlock> = Vec::new();
        let mut header = None;
        for (index, token) in self.tokens.iter().enumerate() {
            if faults.len() > MAX_FAULTS {
                return faults;
            }
            while let Some(block) = open.pop_if(|block| self.is_outside(*block, token)) {
                faults.push(Fault::MissingCloser { block, after: index - 1 });
            }
            match token.kind {
                Kind::LeftBrace if self.is_doubled(index) => {
                    faults.push(Fault::Surplus { brace: index });
                }
                Kind::LeftBrace => {
                    open.push(OpenBlock { header: header.take().unwrap_or(index), brace: index });
                }
                Kind::RightBrace => {
                    header = None;
                    if open.pop_if(|block| self.closes(*block, index)).is_none() {
                        faults.push(self.fault_of_unopened_closer(index));
                    }
                }
                kind if kind.takes_block() => header = Some(index),
                _ => {}
            }
        }
        let after = self.tokens.len() - 1;
        faults.extend(open.into_iter().rev().map(|block| Fault::MissingCloser { block, after }));
        // A missing `{` is found only at its `}`, which may come after other faults.
        faults.sort_by_key(|fault| self.place(*fault).start);
        faults
    }

    /// The second brace of `if (c) {{`, or of a line that starts with `}} else`.
    pub(super) fn is_doubled(&self, brace: usize) -> bool {
        let [.., before, first, second] = &self.tokens[..=brace] else { return false };
        if first.kind != second.kind || second.starts_line {
            return false;
        }
        let next = self.tokens.get(brace + 1);
        match second.kind {
            Kind::LeftBrace => before.kind == Kind::RightParen || before.kind.takes_block(),
            Kind::RightBrace => first.starts_line && next.is_some_and(|it| it.kind == Kind::Else),
            _ => false,
        }
    }

    /// Whether `token` starts a line that is indented too little to be in the block.
    fn is_outside(&self, block: OpenBlock, token: &Placed) -> bool {
        let header = self.tokens[block.header].indentation;
        let may_align = matches!(token.kind, Kind::RightBrace | Kind::Case | Kind::Default);
        token.starts_line
            && (token.indentation < header || (token.indentation == header && !may_align))
    }

    /// Whether the `}` at `index` stands where that of the block should.
    fn closes(&self, block: OpenBlock, index: usize) -> bool {
        let closer = self.tokens[index];
        let header = self.tokens[block.header].indentation;
        if closer.starts_line {
            return closer.indentation == header;
        }
        // After a `}` at the end of a line, the next line must not be indented under the header.
        let next = self.tokens.get(index + 1).filter(|next| next.starts_line);
        closer.line == self.tokens[block.brace].line
            || next.is_none_or(|it| it.indentation <= header)
    }

    /// A `}` that closes nothing is surplus, unless it lines up with a header that has no `{`.
    fn fault_of_unopened_closer(&self, brace: usize) -> Fault {
        let closer = self.tokens[brace];
        let before = &self.tokens[..brace];
        // A body that is not indented lines up with the `}` too, so its statements are passed over.
        let may_end_header = |at: usize| {
            self.tokens[at + 1].starts_line
                && before[at].indentation <= closer.indentation
                && (before[at].kind != Kind::Semicolon
                    || before[at].indentation < closer.indentation)
        };
        if let Some(after) = (0..brace).rfind(|&at| may_end_header(at)) {
            let last = before[after];
            let line = || before[..=after].iter().rev().take_while(|it| it.line == last.line);
            let is_header = line().any(|token| token.kind.takes_block())
                && line().all(|token| token.kind != Kind::LeftBrace);
            if closer.starts_line && last.indentation == closer.indentation && is_header {
                return Fault::MissingOpener { after };
            }
        }
        Fault::Surplus { brace }
    }

    /// Whether the fault can be read in only one way.
    pub(super) fn is_clear(&self, fault: Fault) -> bool {
        match fault {
            // The `}` that is missing may be the one before the `else`.
            Fault::MissingCloser { block, .. } if self.is_else_after_no_block(block.header) => {
                false
            }
            Fault::MissingCloser { block, after } => {
                let inside = &self.tokens[block.brace + 1..=after];
                let is_separator =
                    |it: &&Placed| matches!(it.kind, Kind::Semicolon | Kind::LeftBrace);
                let is_one_statement = inside.iter().filter(is_separator).count() == 1;
                let later = &self.tokens[after + 1..];
                // Only a `}` that starts its line shows by its indentation which block it closes.
                let last_closer = later.iter().rfind(|it| it.kind == Kind::RightBrace);
                let is_aligned = last_closer.map(|closer| closer.starts_line);
                match inside.first() {
                    Some(first) if first.starts_line => is_aligned.unwrap_or(true),
                    Some(_) => is_one_statement && is_aligned.unwrap_or(later.is_empty()),
                    None => false,
                }
            }
            Fault::MissingOpener { after } => {
                let header = self.tokens[after];
                let is_whole_header =
                    matches!(header.kind, Kind::RightParen | Kind::Else | Kind::Do | Kind::Loop);
                let mut later = self.tokens[after + 1..].iter();
                let past_body = later.find(|token| token.indentation <= header.indentation);
                is_whole_header && past_body.is_some_and(|token| token.kind == Kind::RightBrace)
            }
            Fault::Surplus { brace } => {
                let closer = self.tokens[brace];
                // In a line that is just `}}`, the first brace lines up with its header.
                let is_repeated = !closer.starts_line
                    && brace > 0
                    && self.tokens[brace - 1].starts_line
                    && self.tokens[brace - 1].kind == Kind::RightBrace
                    && self.tokens.get(brace + 1).is_none_or(|next| next.starts_line);
                let ends_indented_lines =
                    brace > 0 && self.tokens[brace - 1].indentation > closer.indentation;
                is_repeated || (closer.starts_line && !ends_indented_lines)
            }
        }
    }

    fn is_else_after_no_block(&self, header: usize) -> bool {
        let [.., before, keyword] = &self.tokens[..=header] else { return false };
        keyword.kind == Kind::Else && before.kind != Kind::RightBrace
    }
}
