//! What other languages have in the place of a statement: declarations, control statements and
//! blocks.

use super::mistake::{History, Mistake, Resume, Shape};
use super::words;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Edit, Text, common, text};
use crate::micro::observer::Expected;
use crate::micro::token::{Kind, Token};
use crate::source::Span;

impl<'s> Mistake<'_, 's> {
    /// Steps over text that was not meant as one of Micro's statements. `None` if it was.
    pub(super) fn not_a_statement(&self, history: &mut History<'s>) -> Option<Resume> {
        if history.has_block && self.lexeme(self.found) == "}" {
            return Some(Resume::Statement(self.after(self.found)));
        }
        if !self.is_at_start() || self.wrong_assignment().is_some() {
            return None;
        }
        if self.closes_program(self.first)
            && let Some(error) = self.miswritten_keyword(self.first, Kind::End)
        {
            return Some(history.report(error, None));
        }
        if let Some(resume) = self.control_statement(history) {
            return Some(resume);
        }
        let is_program = self.setting.shape == Shape::Program;
        match self.first.kind {
            Kind::Eof if is_program => Some(self.missing_end(history)),
            Kind::End if is_program && self.after(self.first).kind != Kind::Assign => {
                Some(history.report(self.no_statements(), None))
            }
            Kind::Id => None,
            // The second `;` of `a := 1;;`, the `:` of `inicio:`, or the `.` of `escribir(a);.`.
            kind if kind == Kind::Semicolon || self.is_mistyped_ending() => {
                let error = self.unexpected(text!("a statement", "una sentencia"));
                let mut rest = self.tokens_from(self.found).skip(1);
                let next = rest.find(|token| token.kind != Kind::Semicolon);
                let next = next.unwrap_or(self.after(self.found));
                Some(history.report(error.remove_extra(self.lexeme(self.found)), Some(next)))
            }
            _ => self.foreign_comment(history).or_else(|| self.block(history)),
        }
    }

    /// Whether the parser has matched at most the statement's first word.
    fn is_at_start(&self) -> bool {
        matches!(self.expected, Expected::Statement | Expected::Token(Kind::Assign))
    }

    fn block(&self, history: &mut History) -> Option<Resume> {
        if self.lexeme(self.found) != "{" {
            return None;
        }
        history.has_block = true;
        let message = text!("Micro has no blocks in `{{ }}`", "Micro no tiene bloques con `{{ }}`");
        let help =
            text!("write the statements with no braces", "escriba las sentencias sin llaves");
        let error = self.error(Code::UnknownCharacter, message).help(help);
        Some(history.report(error, Some(self.after(self.found))))
    }

    fn control_statement(&self, history: &mut History) -> Option<Resume> {
        let word = self.lexeme(self.first);
        let is_block_word = is_among(word, words::CONTROL_PARTS)
            || words::spells(word, Kind::Begin)
            || words::spells(word, Kind::End);
        if history.has_block && is_block_word && self.first.kind == Kind::Id {
            return Some(self.body_of_control_statement().into());
        }
        if history.has_block && is_block_word {
            return Some(Resume::Statement(self.after(self.first)));
        }
        let has_body = is_among(word, words::CONTROL_OPENERS);
        if !has_body && !is_among(word, words::JUMPS) {
            return None;
        }
        history.has_block |= has_body;
        let message = text!(
            "Micro has no control statements such as `{word}`",
            "Micro no tiene sentencias de control como `{word}`"
        );
        let help = if has_body && !self.setting.is_strict {
            text!(
                "statements run once, in order; to choose between two values, write `condition | a | b`",
                "las sentencias se ejecutan una vez y en orden; para elegir entre dos valores, use `condición | a | b`"
            )
        } else {
            text!(
                "statements run once, in order, up to the last",
                "las sentencias se ejecutan una vez y en orden, hasta la última"
            )
        };
        let error = self.error(Code::ControlStatement, message).at(self.first.span).help(help);
        Some(history.report(error, self.body_of_control_statement()))
    }

    /// Steps over the head of a control statement to the first statement of its body.
    fn body_of_control_statement(&self) -> Option<Token> {
        let mut depth = 0_u32;
        let mut previous = self.first;
        for token in self.tokens_from(self.first).skip(1) {
            // A `;` or `:=` between the parentheses of a `for` belongs to the head.
            let is_in_head = depth > 0 && token.line == previous.line;
            let follows_head = is_among(self.lexeme(previous), "{ ) entonces hacer then do");
            match token.kind {
                Kind::LeftParen => depth += 1,
                Kind::RightParen => depth = depth.saturating_sub(1),
                Kind::End => return Some(token),
                _ if is_in_head => {}
                Kind::Semicolon => return Some(self.after(token)),
                _ if token.line > previous.line && self.may_start_statement(token) => {
                    return Some(token);
                }
                _ if follows_head && self.starts_statement(token) => return Some(token),
                _ => {}
            }
            previous = token;
        }
        None
    }

    /// A declaration, a statement whose keyword is miswritten, or words that are no statement.
    pub(super) fn foreign_statement(&self) -> Option<Diagnostic> {
        if !self.is_at_start() || self.first.kind != Kind::Id {
            return None;
        }
        let word = common::dotted_name(self.text_from(self.first));
        let whole = Token { span: self.first.span.with_length(word.len()), ..self.first };
        // With neither sign, `lee el dato` is a remark that happens to start like `leer`.
        let has_list = self.after(whole).kind == Kind::LeftParen;
        let is_punctuated = has_list || self.has_semicolon();
        for kind in [Kind::Read, Kind::Write, Kind::End] {
            let Some(mut error) = self.miswritten_keyword(whole, kind) else { continue };
            // In `cout << a` the keyword is not all that must change.
            if error.code == Code::MisspelledKeyword && !has_list {
                error = error.did_you_mean(&format!("{}(…);", kind.spelling(self.keywords)));
            }
            if words::spells(word, kind) || (is_punctuated && kind != Kind::End) {
                return Some(error);
            }
            // `puts a` is probably output. It gets no fix, since `mostrar total` may be a remark.
            if words::is_input_or_output(word) {
                return Some(error.without_proposal());
            }
        }
        if let Some(error) = self.declaration() {
            return Some(error);
        }
        let is_remark = self.found.kind == Kind::Id && !is_punctuated;
        let error = common::stray_word(Code::StrayWord, self.first.span, self.text);
        let second = self.lexeme(self.found);
        let may_be_one_name = self.found.line == self.first.line
            && self.found.kind == Kind::Id
            && self.starts_statement(self.found);
        if may_be_one_name {
            return Some(error.help(text!(
                "delete it, or write `{word}{second}` if that is one name: a name has no spaces",
                "elimínela, o escriba `{word}{second}` si es un solo nombre: un nombre no lleva espacios"
            )));
        }
        (self.is_statement_over() || is_remark).then(|| error.help(self.statements_help()))
    }

    /// `entero x;`, `entero x := 1;` or `x : entero;`.
    pub(super) fn declaration(&self) -> Option<Diagnostic> {
        let second = self.after(self.first);
        let third = self.after(second);
        let has_type_last = self.lexeme(second) == ":" && words::declares(self.lexeme(third));
        if !words::declares(self.lexeme(self.first)) && !has_type_last {
            return None;
        }
        let message = text!("Micro has no declarations", "Micro no tiene declaraciones");
        let error = self.error(Code::DeclarationOrHeader, message).at(self.first.span);
        let (word, sign) = if has_type_last {
            (second.span.to(third.span).of(self.text), self.after(third))
        } else {
            (self.lexeme(self.first), third)
        };
        if !is_among(self.lexeme(sign), "= :=") || second.line > self.first.line {
            return Some(error.help(text!(
                "delete the line: variables need no declaration, and all are integers",
                "elimine la línea: las variables no se declaran, y todas son enteras"
            )));
        }
        let help = text!(
            "delete `{word}`: variables need no declaration, and all are integers",
            "elimine `{word}`: las variables no se declaran, y todas son enteras"
        );
        let removal = Edit::replace(Span { end: second.span.start, ..self.first.span }, "");
        Some(error.help(help).propose(is_among(word, words::INTEGER_DECLARERS).then_some(removal)))
    }

    /// Lists the forms that a statement can have.
    pub(super) fn statements_help(&self) -> Text {
        let read = Kind::Read.spelling(self.keywords);
        let write = Kind::Write.spelling(self.keywords);
        text!(
            "a statement is `name := expression;`, `{read}(names);` or `{write}(expressions);`",
            "una sentencia es `nombre := expresión;`, `{read}(nombres);` o `{write}(expresiones);`"
        )
    }
}
