//! Statements and expressions that are written as in other languages, and the repair for each.

use super::mistakes::{any_statement, conditional_form};
use super::{Failed, Parsed, Parser};
use crate::compinterpreter::syntax::VOCABULARY;
use crate::compinterpreter::syntax::token::Kind;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Edit, common, hides_operand, text};
use crate::source::{Span, excerpt};

impl Parser<'_> {
    /// `if x > 2 {` or `if (a) && (b) {`, where the condition begins at `start`.
    pub(super) fn condition_without_parentheses(&mut self, start: Span) -> Failed {
        // After a `si`, this is part of the same mistake.
        if self.is_spoiled {
            return Failed;
        }
        let expected = if start == self.next.span { "(" } else { "{" };
        let mut error = self.error_expecting(text!("`{expected}`", "`{expected}`")).help(text!(
            "the whole condition goes in parentheses, as in `if (x > 2) {{`",
            "toda la condición va entre paréntesis, como en `if (x > 2) {{`"
        ));
        let rest = self.tokens_from(self.next.span).take_while(|it| it.kind != Kind::LeftBrace);
        if self.is_at_header()
            && let Some(last) = rest.last()
        {
            error = error.propose([Edit::before(start, "("), Edit::after(last.span, ")")]);
        }
        self.report_if_new(error)
    }

    /// `ejecutar main;`
    pub(super) fn check_parentheses_after_execute(&mut self) -> Parsed<()> {
        if !self.at(Kind::Name) || self.after_next.kind == Kind::LeftParen {
            return Ok(());
        }
        let name = excerpt(self.word());
        self.advance();
        let help = text!("write `ejecutar {name}();`", "escriba `ejecutar {name}();`");
        let error = self.error_expecting(text!("`(`", "`(`")).help(help);
        Err(self.report_if_new(error.propose([Edit::after(self.previous, "()")])))
    }

    /// `++x`
    pub(super) fn sign_before_name(&mut self) -> Failed {
        let sign = self.word();
        let has_name = self.after_next.kind == Kind::Name;
        let mut name =
            if has_name { excerpt(self.after_next.span.of(self.text)) } else { "x".into() };
        if has_name && self.kind_ahead(2) == Kind::LeftBracket {
            name += "[…]";
        }
        let help = text!(
            "the sign goes after the name: `{name}{sign}`",
            "el signo va después del nombre: `{name}{sign}`"
        );
        let mut error = self.error_expecting(text!("a statement", "una sentencia")).help(help);
        if has_name {
            self.note_assigned(self.after_next.span, false);
            let both = self.next.span.to(self.after_next.span);
            let swapped = format!("{}{sign}", self.after_next.span.of(self.text));
            error = error.propose([Edit::replace(both, swapped)]);
        }
        self.advance();
        self.report(error)
    }

    /// What follows the `target` is not `=`, `++` or `--`. It may be the `+=` of `x += 1`.
    pub(super) fn not_an_assignment(&mut self, target: Span) -> Failed {
        self.note_possible_call(target);
        let word = target.of(self.text);
        let is_stream = is_among(word, "cout cin") && matches!(self.word(), "<" | ">");
        if is_stream || (is_among(word, common::INPUT_WORDS) && self.at(Kind::Name)) {
            return self.input_or_output(target);
        }
        if self.is_past_stray_word(target) {
            let error = common::stray_word(Code::CiUnexpectedToken, target, self.text);
            return self.report_if_new(error.help(any_statement()));
        }
        let expected = text!("`=`, `++` or `--`", "`=`, `++` o `--`");
        if !matches!(self.next.kind, Kind::Operator(_)) || self.after_next.kind != Kind::Assign {
            let help = text!(
                "an assignment is written `x = x + 1;`",
                "una asignación se escribe `x = x + 1;`"
            );
            return self.unexpected(expected, help);
        }
        let operator = self.word();
        let signs = self.next.span.to(self.after_next.span);
        let value = self.shorthand_value();
        let head = format!("= {word} {operator}");
        let error = self.error_expecting(expected).at(signs);
        let error = error.expand_shorthand(target, &head, value.or(Some(signs)), self.text);
        // A call in an index would run twice, and in other languages `^=` is not a power.
        let is_sure = value.is_some() && !word.contains('(') && operator != "^";
        self.report_if_new(if is_sure { error } else { error.without_proposal() })
    }

    /// Whether the statement's first word shows no sign of being the target of an assignment.
    fn is_past_stray_word(&self, target: Span) -> bool {
        if target != self.previous || target != self.statement_start {
            return false;
        }
        match self.next.kind {
            Kind::Semicolon | Kind::LeftBrace | Kind::RightBrace | Kind::Type(_) | Kind::Void => {
                true
            }
            // `x y + 1;` may only lack its `=`.
            Kind::Name if !self.is_at_start_of_line() => {
                let is_third_word =
                    matches!(self.after_next.kind, Kind::Name | Kind::Type(_) | Kind::Void);
                is_third_word || self.after_next.kind == Kind::Colon || !self.line_has_semicolon()
            }
            Kind::Colon => self.next_ends_line(),
            _ => self.is_at_next_statement(),
        }
    }

    /// `cout << x;` or `cin >> x;`, as in C++, or `leer x;`.
    fn input_or_output(&mut self, name: Span) -> Failed {
        let word = name.of(self.text);
        let message = text!("CompInterpreter has no `{word}`", "CompInterpreter no tiene `{word}`");
        let help = if is_among(word, "cout") {
            text!("to print a value, write `echo x;`", "para mostrar un valor, escriba `echo x;`")
        } else {
            text!(
                "a program reads no input; give the variable its value with `=`",
                "un programa no lee datos; asigne el valor a la variable con `=`"
            )
        };
        self.report(Diagnostic::error(Code::CiUnexpectedToken, name, message).help(help))
    }

    /// The value after the `+=` that comes next, if that value surely ends on this line.
    fn shorthand_value(&self) -> Option<Span> {
        let line = self.rest_of_line();
        let value = line.get(2..)?;
        let mut depth = 0;
        for (index, token) in value.iter().enumerate() {
            match token.kind {
                Kind::LeftParen => depth += 1,
                Kind::RightParen if depth > 0 => depth -= 1,
                Kind::RightParen | Kind::Semicolon => {
                    return Some(value[0].span.to(value[index.checked_sub(1)?].span));
                }
                _ => {}
            }
        }
        let follower = self.kind_ahead(line.len());
        let is_over = follower.is_statement_keyword()
            || matches!(follower, Kind::Name | Kind::If | Kind::RightBrace | Kind::Eof);
        let whole = value.first()?.span.to(value.last()?.span);
        // In `a += 1 // 2` the comment may be the rest of the value.
        (is_over && hides_operand(self.text, whole.end, &VOCABULARY).is_none()).then_some(whole)
    }

    /// `{1, 2}`, which is stepped over so that it is not taken for a block.
    pub(super) fn list_in_braces(&mut self) -> Failed {
        let help = text!("a list goes between `[` and `]`", "una lista va entre `[` y `]`");
        let error = self.error_expecting(text!("an expression", "una expresión")).help(help);
        let edits = self.skip_list_in_braces();
        self.report(error.propose(edits))
    }

    /// Gives the edits that turn the list's braces into brackets.
    pub(super) fn skip_list_in_braces(&mut self) -> Vec<Edit> {
        let mut edits = vec![Edit::replace(self.advance(), "[")];
        let mut depth = 1;
        while depth > 0 && !matches!(self.next.kind, Kind::Semicolon | Kind::Eof) {
            if self.at(Kind::LeftBrace) {
                depth += 1;
                edits.push(Edit::replace(self.next.span, "["));
            } else if self.at(Kind::RightBrace) {
                depth -= 1;
                edits.push(Edit::replace(self.next.span, "]"));
            }
            self.advance();
        }
        edits
    }

    /// `c ? a : b`, where the condition starts at `start`. The scanner has reported the `?`.
    pub(super) fn explain_question_mark(&mut self, start: Span) {
        let mark = self.next.span;
        let space = if self.after_next.span.start == mark.end { " " } else { "" };
        let edits = [
            Edit::before(start, "if ("),
            Edit::replace(Span { start: self.previous.end, ..mark }, format!("){space}")),
        ];
        self.scanner
            .errors
            .amend(mark.start, |error| error.help(conditional_form()).propose(edits));
    }
}
