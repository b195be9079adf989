//! Statements and expressions that are written as in other languages, and the repair for each.

use super::mistakes::condition_form;
use super::{Failed, Parsed, Parser};
use crate::compinterpreter::syntax::token::Kind;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Edit, text};
use crate::source::{Span, excerpt};

impl Parser<'_> {
    /// `if x > 2 {`
    pub(super) fn condition_without_parentheses(&mut self) -> Failed {
        // After a `si`, this is part of the same mistake.
        if self.is_spoiled {
            return Failed;
        }
        let mut error = self.misfit(text!("`(`", "`(`")).help(condition_form());
        if let [first, .., last, brace] = self.rest_of_line()[..]
            && brace.kind == Kind::LeftBrace
        {
            error = error.propose([Edit::before(first.span, "("), Edit::after(last.span, ")")]);
        } else if self.after_next.kind == Kind::LeftBrace {
            let only = self.next.span;
            error = error.propose([Edit::before(only, "("), Edit::after(only, ")")]);
        }
        self.complain(error)
    }

    /// `ejecutar main;`
    pub(super) fn check_parentheses_after_execute(&mut self) -> Parsed<()> {
        if !self.at(Kind::Name) || self.after_next.kind == Kind::LeftParen {
            return Ok(());
        }
        let name = excerpt(self.word());
        self.advance();
        let help = text!("write `ejecutar {name}();`", "escriba `ejecutar {name}();`");
        let error = self.misfit(text!("`(`", "`(`")).help(help);
        Err(self.complain(error.propose([Edit::after(self.previous, "()")])))
    }

    /// `++x`
    pub(super) fn sign_before_name(&mut self) -> Failed {
        let sign = self.word();
        let has_name = self.after_next.kind == Kind::Name;
        let name = if has_name { excerpt(self.after_next.span.of(self.text)) } else { "x".into() };
        let help = text!(
            "the sign goes after the name: `{name}{sign}`",
            "el signo va después del nombre: `{name}{sign}`"
        );
        let mut error = self.misfit(text!("a statement", "una sentencia")).help(help);
        if has_name {
            let both = self.next.span.to(self.after_next.span);
            let swapped = format!("{}{sign}", self.after_next.span.of(self.text));
            error = error.propose([Edit::replace(both, swapped)]);
        }
        self.advance();
        self.report(error)
    }

    /// What follows the `target` is not `=`, `++` or `--`. It may be the `+=` of `x += 1`.
    pub(super) fn not_an_assignment(&mut self, target: Span) -> Failed {
        if self.is_past_stray_word(target) {
            return self.stray_word(target);
        }
        if is_among(target.of(self.text), "cout cin") && matches!(self.word(), "<" | ">") {
            return self.stream(target);
        }
        let expected = text!("`=`, `++` or `--`", "`=`, `++` o `--`");
        if !matches!(self.next.kind, Kind::Operator(_)) || self.after_next.kind != Kind::Assign {
            let help = text!(
                "an assignment is written `x = x + 1;`",
                "una asignación se escribe `x = x + 1;`"
            );
            return self.unexpected(expected, help);
        }
        let target = target.of(self.text);
        let shown = excerpt(target);
        let operator = self.word();
        let mut error =
            self.misfit(expected).at(self.next.span.to(self.after_next.span)).help(text!(
                "write `{shown} = {shown} {operator} …`",
                "escriba `{shown} = {shown} {operator} …`"
            ));
        // A call in an index would run twice.
        if let Some(value) = self.shorthand_value().filter(|_| !target.contains('(')) {
            error =
                error.expand_shorthand(&format!("= {target} {operator}"), Some(value), self.text);
        }
        self.complain(error)
    }

    /// Whether the statement's first word shows no sign of being the target of an assignment.
    fn is_past_stray_word(&self, target: Span) -> bool {
        if target != self.previous || target != self.statement_start {
            return false;
        }
        match self.next.kind {
            Kind::Semicolon | Kind::LeftBrace | Kind::RightBrace => true,
            // `x y + 1;` may only lack its `=`.
            Kind::Name if !self.is_at_start_of_line() => !self.line_has_semicolon(),
            Kind::Colon => self.next_ends_line(),
            _ => self.is_at_next_statement(),
        }
    }

    /// `cout << x;` or `cin >> x;`, as in C++.
    fn stream(&mut self, name: Span) -> Failed {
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

    /// Prose, or a keyword of another language such as `repeat`.
    fn stray_word(&mut self, word: Span) -> Failed {
        let shown = excerpt(word.of(self.text));
        let message = text!(
            "`{shown}` is a stray word: it starts no statement",
            "`{shown}` es una palabra suelta: no empieza ninguna sentencia"
        );
        let help = text!(
            "a statement is an assignment, a call, or starts with a keyword such as `echo` or `if`; comments start with `//`",
            "una sentencia es una asignación o una llamada, o empieza con una palabra reservada como `echo` o `if`; los comentarios empiezan con `//`"
        );
        self.complain(Diagnostic::error(Code::CiUnexpectedToken, word, message).help(help))
    }

    /// What follows the `+=` that comes next, if it ends on this line with a `;` or the `)` of a `for`.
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
        None
    }

    /// `{1, 2}`, which is stepped over so that it is not taken for a block.
    pub(super) fn list_in_braces(&mut self) -> Failed {
        let help = text!("a list goes between `[` and `]`", "una lista va entre `[` y `]`");
        let error = self.misfit(text!("an expression", "una expresión")).help(help);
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
        let help = text!("the conditional is `if (c) a : b`", "el condicional es `if (c) a : b`");
        self.scanner.errors.amend(mark.start, |error| error.help(help).propose(edits));
    }
}
