//! Mistakes inside a statement. The first explanation that fits is the one given.

use super::mistake::{History, Mistake, Resume};
use super::{lexical, words};
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Edit, common, is_name_in_use, text};
use crate::micro::observer::Expected;
use crate::micro::token::{KEYWORDS, Kind, Token};

impl<'s> Mistake<'_, 's> {
    pub(super) fn bad_statement(&self, history: &mut History<'s>) -> Resume {
        if let Some(earlier) = self.on_an_earlier_line() {
            return earlier.bad_statement(history);
        }
        if let Some(resume) = self.not_a_statement(history) {
            return resume;
        }
        if let Some(error) = self.accidental_comment() {
            return history.report(error, self.next_statement(self.found));
        }
        if let Some(keyword) = self.keyword_used_as_name() {
            return self.keyword_as_name(keyword, history);
        }
        if let Some(error) = self.missing_semicolon() {
            return history.report(error, Some(self.found));
        }
        // After a stray word, the next statement may follow on the same line.
        let is_past_word =
            self.expected == Expected::Token(Kind::Assign) && self.starts_statement(self.found);
        let resume = if is_past_word { Some(self.found) } else { self.next_statement(self.found) };
        let lexeme = self.lexeme(self.found);
        let is_bad_name = self.found.kind == Kind::Invalid && lexical::is_word(lexeme);
        if is_bad_name && !self.is_at_next_line() && !history.bad_names.insert(lexeme) {
            return resume.into();
        }
        let error = self
            .wrong_assignment()
            .or_else(|| self.foreign_statement())
            .or_else(|| self.foreign_sign())
            .or_else(|| self.unbalanced_parenthesis())
            .or_else(|| self.bad_list())
            .or_else(|| self.invalid_token())
            .unwrap_or_else(|| self.plain_error());
        history.report(error, resume)
    }

    /// The real mistake, if the parser read on into a line that is not part of the statement.
    fn on_an_earlier_line(&self) -> Option<Self> {
        // In `a := 1 +⏎b := 2;` it took the `b` for an operand.
        let at_word = self.stopped_at(self.previous, Expected::Primary);
        if self.previous.kind == Kind::Id && at_word.is_at_next_line() {
            return Some(at_word);
        }
        // In `a := 1⏎- a remark` it took the dash for a minus sign.
        for (before, dash) in self.matched().zip(self.matched().skip(1)) {
            if dash.line > before.line && ends_operand(before) && self.opens_remark(dash) {
                return Some(self.stopped_at(dash, Expected::Token(Kind::Semicolon)));
            }
        }
        None
    }

    fn missing_semicolon(&self) -> Option<Diagnostic> {
        let word = self.lexeme(self.found);
        let is_over = self.is_statement_over() || words::spells(word, Kind::End) || word == "#";
        if self.expected != Expected::Token(Kind::Semicolon) || !is_over {
            return None;
        }
        let error = common::missing_semicolon(Code::MicroMissingSemicolon, self.previous.span);
        // `a := 1 - nota` may end in a remark, unless `nota` is a variable.
        let before = self.text[..self.previous.span.start as usize].trim_end();
        let may_be_remark = self.previous.kind == Kind::Id
            && before.ends_with('-')
            && !is_name_in_use(self.lexeme(self.previous), before);
        Some(if may_be_remark { error } else { error.replace_with(";") })
    }

    fn keyword_used_as_name(&self) -> Option<Token> {
        if self.expected == Expected::Token(Kind::LeftParen) && self.found.kind == Kind::Assign {
            return Some(self.first);
        }
        let next = self.after(self.found).kind;
        let is_in_place_of_name = match self.expected {
            Expected::Statement => next == Kind::Assign,
            // A keyword that opens a statement or closes the program is not meant as a name.
            Expected::Primary | Expected::Token(Kind::Id) => {
                !matches!(next, Kind::LeftParen | Kind::Eof) && !self.is_at_next_line()
            }
            _ => false,
        };
        (is_in_place_of_name && KEYWORDS.contains(&self.found.kind)).then_some(self.found)
    }

    pub(super) fn keyword_as_name(&self, keyword: Token, history: &mut History<'s>) -> Resume {
        let word = self.lexeme(keyword);
        if history.bad_names.insert(word) {
            let message = text!(
                "`{word}` is a keyword, not a name",
                "`{word}` es una palabra reservada, no un nombre"
            );
            let help = text!("give the variable another name", "use otro nombre para la variable");
            let error = Diagnostic::error(Code::KeywordAsName, keyword.span, message);
            history.errors.push(error.help(help));
        }
        self.next_statement(self.after(keyword)).into()
    }

    /// What the grammar expected, for a mistake that has no explanation of its own.
    fn plain_error(&self) -> Diagnostic {
        let expected = match self.expected {
            Expected::Statement => text!("a statement", "una sentencia"),
            Expected::Primary => text!("an expression", "una expresión"),
            Expected::Token(Kind::Assign) => text!("`:=`", "`:=`"),
            Expected::Token(Kind::Semicolon) if self.first.kind != Kind::Id => text!("`;`", "`;`"),
            _ => return self.error_after_operand(),
        };
        let is_operand = self.expected == Expected::Primary;
        let help = if is_operand && self.found.kind == Kind::Read && !self.is_at_next_line() {
            let read = self.lexeme(self.found);
            text!(
                "`{read}` is a statement and gives no value; write `{read}(name);`",
                "`{read}` es una sentencia y no da un valor; escriba `{read}(nombre);`"
            )
        } else if is_operand {
            lexical::operands_help()
        } else {
            self.statements_help()
        };
        self.unexpected(expected).help(help)
    }

    fn error_after_operand(&self) -> Diagnostic {
        let wants_bar = self.expected == Expected::Token(Kind::Bar);
        if wants_bar && !self.setting.is_strict {
            let expected = text!("the conditional's second `|`", "el segundo `|` del condicional");
            return self.unexpected(expected).help(text!(
                "a conditional has three parts: `condition | if not zero | if zero`",
                "un condicional tiene tres partes: `condición | si no es cero | si es cero`"
            ));
        }
        if self.found.kind == Kind::Bar && !self.setting.is_strict {
            let expected = text!("the end of the conditional", "el final del condicional");
            return self.unexpected(expected).help(text!(
                "a conditional inside another needs parentheses: `a | b | (c | d | e)`",
                "un condicional dentro de otro necesita paréntesis: `a | b | (c | d | e)`"
            ));
        }
        let is_in_list = self.first.kind == Kind::Write && self.open_parentheses().len() == 1;
        let expected = match self.expected {
            Expected::Token(Kind::Semicolon) => text!("an operator or `;`", "un operador o `;`"),
            _ if wants_bar => text!("an operator", "un operador"),
            _ if is_in_list => text!("an operator, `,` or `)`", "un operador, `,` o `)`"),
            _ => text!("an operator or `)`", "un operador o `)`"),
        };
        let is_operand = matches!(self.found.kind, Kind::Id | Kind::Constant | Kind::LeftParen);
        let splits_number =
            self.previous.kind == Kind::Constant && self.found.kind == Kind::Constant;
        let help = if is_operand && is_in_list {
            text!("an operator is missing here, or a comma", "aquí falta un operador, o una coma")
        } else if splits_number {
            text!("a number has no spaces inside", "un número no lleva espacios en el medio")
        } else if is_operand && !self.is_textbook() {
            common::missing_operator()
        } else {
            self.operators_help()
        };
        self.unexpected(expected).help(help)
    }

    /// A sign or a word that has another meaning elsewhere.
    fn foreign_sign(&self) -> Option<Diagnostic> {
        if self.is_at_next_line() || self.previous == self.found {
            return None;
        }
        let sign = self.lexeme(self.found);
        let next = self.after(self.found);
        let three_tokens = self.previous.span.to(next.span);
        let number = three_tokens.of(self.text);
        if sign == "," && next.kind == Kind::Constant && lexical::is_digits(number, ",") {
            return Some(lexical::not_an_integer(number, three_tokens));
        }
        if self.expected == Expected::Token(Kind::Semicolon) && self.is_mistyped_ending() {
            return Some(self.unexpected(text!("`;`", "`;`")).write(";"));
        }
        if self.first.kind == Kind::Read {
            return None;
        }
        if self.previous.kind == Kind::Id && sign == "(" {
            let name = self.lexeme(self.previous);
            let message = text!(
                "Micro has no functions such as `{name}`",
                "Micro no tiene funciones como `{name}`"
            );
            let error = self.error(Code::FunctionCall, message).at(self.previous.span);
            let is_statement = self.previous == self.first || words::is_input_or_output(name);
            let help = if is_statement { self.statements_help() } else { self.operators_help() };
            return Some(error.help(help));
        }
        let with_previous = self.previous.span.to(self.found.span);
        let is_double_star = with_previous.of(self.text) == "**";
        if is_double_star || sign.starts_with('^') {
            let signs = if is_double_star { with_previous } else { self.found.span.with_length(1) };
            let message = text!("Micro has no powers", "Micro no tiene potencias");
            return Some(
                self.error(Code::UnknownOperator, message).at(signs).help(self.operators_help()),
            );
        }
        let is_operator = ends_operand(self.previous) && is_among(sign, words::OPERATORS);
        let slash = is_among(sign, "div").then(|| Edit::replace(self.found.span, "/"));
        is_operator.then(|| self.no_such_operator().propose(slash))
    }
}

fn ends_operand(token: Token) -> bool {
    matches!(token.kind, Kind::Id | Kind::Constant | Kind::RightParen)
}
