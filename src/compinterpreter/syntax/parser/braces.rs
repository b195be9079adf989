//! Blocks whose braces are missing or surplus. The count in the whole text tells which it is, and the
//! indentation tells where.

use super::{Parsed, Parser};
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::Block;
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::source::Span;

/// No line that people indent is longer.
const MAX_LINE: usize = 500;

/// How many more `{` than `}` a text has.
pub(super) fn unclosed_braces(text: &str) -> isize {
    Scanner::new(text).tokens().map(|token| depth_change(token.kind)).sum()
}

fn depth_change(kind: Kind) -> isize {
    isize::from(kind == Kind::LeftBrace) - isize::from(kind == Kind::RightBrace)
}

/// An open block.
#[derive(Clone, Copy, Default)]
pub(super) struct Opener {
    brace: Span,
    /// The first tokens of its statement and of its contents.
    header: Span,
    contents: Span,
}

impl<'s> Parser<'s> {
    pub(super) fn braced<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.at(Kind::Semicolon) && self.after_next.kind == Kind::LeftBrace {
            let (error, extra) = (self.missing_opener(), self.advance());
            self.spoil(
                error
                    .help(text!("remove this extra `;`", "elimine este `;` de más"))
                    .fix([Edit::replace(extra, "")]),
            );
        }
        if self.lacks_only_opener() {
            self.unclosed_braces += 1;
            let error = self
                .missing_opener()
                .help(text!("open the block with `{{`", "abra el bloque con `{{`"));
            self.spoil(error.fix([Edit::after(self.previous, " {")]));
        } else {
            self.expect(Kind::LeftBrace)?;
        }
        let opener =
            Opener { brace: self.previous, header: self.statement_start, contents: self.next.span };
        let outer = std::mem::replace(&mut self.opener, opener);
        let parsed = self.nested(|parser| &mut parser.open_blocks, inside);
        self.opener = outer;
        let parsed = parsed?;
        self.close_block(opener);
        self.accept(Kind::Semicolon);
        Ok(parsed)
    }

    /// One statement where a block belongs, as in `if (c) echo 1; else echo 2;`.
    pub(super) fn body_without_braces(&mut self) -> Option<Parsed<Block>> {
        let is_statement = self.next.kind.is_statement_keyword()
            || self.at(Kind::If)
            || (self.at(Kind::Name) && self.after_next.kind != Kind::LeftBrace);
        if !is_statement || self.at(Kind::Function) || self.lacks_only_opener() {
            return None;
        }
        let (error, header) = (self.missing_opener(), self.previous);
        let body =
            self.nested(|parser| &mut parser.open_blocks, |parser| Ok(vec![parser.statement()]));
        let fix = [Edit::after(header, " {"), Edit::after(self.previous, " }")];
        match self.spoiled_at {
            Some(first) => self.scanner.errors.amend(first, |error| error.fix(fix)),
            None => self.spoil(error.fix(fix).help(text!(
                "a body goes between `{{` and `}}`, even if it is one statement",
                "un cuerpo va entre `{{` y `}}`, aunque sea una sola sentencia"
            ))),
        }
        Some(body)
    }

    fn missing_opener(&self) -> Diagnostic {
        self.misfit(text!("`{{`", "`{{`"))
    }

    /// Whether the `}` that would close a block here stands where that block's would.
    fn lacks_only_opener(&self) -> bool {
        let fits = |closer: Span| {
            let is_same_line = !self.previous.to(closer).of(self.text).contains('\n');
            is_same_line || self.indentation(closer) == self.indentation(self.statement_start)
        };
        self.unclosed_braces < 0
            && !self.at(Kind::LeftBrace)
            && self.unopened_closer(0).is_some_and(fits)
    }

    /// The first `}` ahead that closes more than has opened since, after `skipped` tokens and before
    /// the next function.
    fn unopened_closer(&self, skipped: usize) -> Option<Span> {
        let mut depth = 0;
        let mut ahead = self
            .ahead()
            .skip(skipped)
            .take_while(|token| !matches!(token.kind, Kind::Function | Kind::Execute));
        let closer = ahead.find(|token| {
            depth += depth_change(token.kind);
            depth < 0
        });
        closer.map(|closer| closer.span)
    }

    /// The white space that starts the line of `span`.
    fn margin(&self, span: Span) -> Option<&'s str> {
        let end = span.start as usize;
        let window = self.text.ceil_char_boundary(end.saturating_sub(MAX_LINE));
        let start = self.text[window..end]
            .rfind('\n')
            .map(|at| window + at + 1)
            .or((window == 0).then_some(0))?;
        let line = &self.text[start..end];
        Some(&line[..line.len() - line.trim_start().len()])
    }

    fn indentation(&self, span: Span) -> Option<usize> {
        self.margin(span).map(|margin| margin.chars().map(|c| if c == '\t' { 4 } else { 1 }).sum())
    }

    /// Whether the statements of a block end here.
    pub(super) fn is_at_end_of_block(&mut self) -> bool {
        while self.unclosed_braces < 0 && self.at(Kind::RightBrace) && self.skip_surplus_brace() {}
        match self.next.kind {
            Kind::RightBrace | Kind::Eof => true,
            _ if self.unclosed_braces <= 0 => false,
            // Otherwise these are themselves out of place.
            Kind::Function | Kind::Execute | Kind::Else | Kind::Until => true,
            Kind::Case | Kind::Default => false,
            _ => self.has_left(self.opener),
        }
    }

    /// Whether, by the indentation, the block is over before the next token.
    fn has_left(&self, block: Opener) -> bool {
        let [header, contents, next] =
            [block.header, block.contents, self.next.span].map(|span| self.indentation(span));
        let is_one_line = !block.header.to(self.previous).of(self.text).contains('\n')
            && block.contents != self.next.span;
        let is_outside = if self.at(Kind::RightBrace) {
            next < header
        } else {
            next <= header && (contents > header || is_one_line)
        };
        self.is_at_start_of_line() && next.is_some() && is_outside
    }

    fn skip_surplus_brace(&mut self) -> bool {
        let is_indented = self.is_at_start_of_line()
            && self.indentation(self.next.span) > self.indentation(self.opener.header);
        let is_doubled = self.after_next.kind == Kind::RightBrace
            || (self.previous.of(self.text) == "}" && !self.is_at_start_of_line());
        if !(is_indented || self.open_blocks == 1) || self.unopened_closer(1).is_none() {
            return false;
        }
        let error = Diagnostic::error(
            "C201",
            self.next.span,
            text!("this `}}` closes nothing", "esta `}}` no cierra nada"),
        );
        let fix = (is_indented || is_doubled).then(|| Edit::replace(self.next.span, ""));
        self.report(
            error
                .help(text!("the function has one `}}` too many", "a la función le sobra una `}}`"))
                .fix(fix),
        );
        self.unclosed_braces += 1;
        self.advance();
        true
    }

    /// The `}` of a block. Without it the block is still kept.
    fn close_block(&mut self, opener: Opener) {
        let has_left = self.unclosed_braces > 0 && self.has_left(opener);
        if (!has_left && self.accept(Kind::RightBrace))
            || (self.at(Kind::Eof) && self.scanner.has_lost_the_end)
        {
            return;
        }
        self.unclosed_braces -= 1;
        let place = self.previous.after();
        let closer = format!("\n{}}}", self.margin(opener.header).unwrap_or_default());
        if self.missing_brace_at.replace(place) == Some(place) {
            return self.scanner.errors.amend(place.start, |mut error| {
                error.fix.iter_mut().for_each(|edit| edit.text += &closer);
                error
            });
        }
        let is_sure =
            has_left || self.open_blocks == 0 || matches!(self.next.kind, Kind::Else | Kind::Until);
        let error = Diagnostic::error("C205", place, text!("missing `}}`", "falta `}}`"))
            .related(opener.brace, text!("this `{{` is never closed", "esta `{{` no se cierra"))
            .help(text!("close every block with `}}`", "cierre cada bloque con `}}`"));
        self.report(error.fix(is_sure.then(|| Edit::replace(place, closer))));
    }
}
