//! Words that were meant as keywords: misspelled ones, and those of other languages. The parser
//! reports such a word and reads on as if it were the keyword, but its statement does not run.

use super::Parser;
use crate::compinterpreter::rules::types::Operator;
use crate::compinterpreter::syntax::token::{KEYWORDS, Kind};
use crate::diagnostic::fix::{Synonyms, is_among, nearest, ours_for};
use crate::diagnostic::{Text, text};
use crate::source::Span;

const STATEMENTS: &Synonyms = &[
    ("let", "var dim variable definir"),
    ("const", "constante final"),
    ("function", "funcion función func fun fn def"),
    ("echo", "print println imprimir escribir mostrar puts"),
    ("return", "retornar retorna regresar regresa devolver devuelve"),
    ("break", "brake romper"),
    ("continue", "continuar"),
    ("ejecutar", "execute exec run"),
    ("if", "si iff"),
    ("while", "mientras"),
    ("switch", "segun según"),
];
const TYPES: &Synonyms = &[
    ("int", "integer entero long"),
    ("double", "float real decimal"),
    ("bool", "boolean booleano"),
    ("string", "str cadena"),
    ("char", "caracter"),
];

impl Parser<'_> {
    /// Takes a word such as `var` or `whlie` for the keyword that was meant, in a statement that is
    /// then dropped.
    pub(super) fn mend_keyword(&mut self) {
        if !self.is_recovering || !self.at(Kind::Name) {
            return;
        }
        if self.is_at_header_of_for() {
            return self.read_as_keyword("for", text!("a statement", "una sentencia"));
        }
        let cannot_be_name = match self.after_next.kind {
            Kind::Name | Kind::Type(_) | Kind::Void | Kind::LeftBrace | Kind::Semicolon => true,
            Kind::Not | Kind::Cast | Kind::New => true,
            Kind::If => !self.next_ends_line(),
            // `retrun -x;` and `retrun [x];` assign nothing.
            Kind::Operator(Operator::Subtract) | Kind::LeftBracket => !self.line_assigns(),
            Kind::LeftParen => self.is_at_header() || self.is_at_header_without_brace(),
            kind => kind.is_literal(),
        };
        if !cannot_be_name {
            return;
        }
        let keywords = KEYWORDS.iter().filter(|(_, kind)| kind.is_statement_keyword());
        let keywords = keywords.map(|(word, _)| *word);
        match ours_for(self.word(), STATEMENTS).or_else(|| nearest(self.word(), keywords)) {
            Some(meant) => self.read_as_keyword(meant, text!("a statement", "una sentencia")),
            None => self.accept_foreign_type_before_name(),
        }
    }

    /// Whether the next word looks like `for`, and has two `;` between its parentheses.
    fn is_at_header_of_for(&self) -> bool {
        if self.after_next.kind != Kind::LeftParen || !self.is_like_for() {
            return false;
        }
        let mut depth = 0;
        let mut semicolons = 0;
        for token in self.line_from(self.after_next.span) {
            match token.kind {
                Kind::LeftParen => depth += 1,
                Kind::RightParen if depth == 1 => return semicolons == 2,
                Kind::RightParen => depth -= 1,
                Kind::Semicolon => semicolons += 1,
                _ => {}
            }
        }
        false
    }

    fn is_like_for(&self) -> bool {
        let word = self.word().to_lowercase();
        let is_near = word == "para" || strsim::osa_distance(&word, "for") == 1;
        is_near && !self.is_own_function(self.next.span)
    }

    /// `si (x > 2)` on a line with no `;`, which would otherwise be read as a call.
    fn is_at_header_without_brace(&self) -> bool {
        matches!(ours_for(self.word(), STATEMENTS), Some("if" | "while"))
            && !self.is_own_function(self.next.span)
            && !self.line_has_semicolon()
    }

    /// Whether the next token is one of these foreign `words`, and not a function of the program.
    pub(super) fn is_at_foreign(&self, words: &str) -> bool {
        is_among(self.word(), words) && !self.is_own_function(self.next.span)
    }

    /// Takes the `sino` or `esle` after a block for `else`.
    pub(super) fn mend_else(&mut self) {
        if let Some(phrase) = self.phrase_for_else() {
            let before = self.previous;
            while self.next.span.end < phrase.end {
                self.advance();
            }
            self.next.span = phrase;
            self.previous = before;
            return self.read_as_keyword("else", text!("`else`", "`else`"));
        }
        let follower = self.after_next.kind;
        let has_bare_body = follower == Kind::Name || follower.is_statement_keyword();
        let has_body = matches!(follower, Kind::LeftBrace | Kind::If) || has_bare_body;
        if self.at(Kind::Name) && has_body && self.is_attempt_at("else", "sino") {
            self.read_as_keyword("else", text!("`else`", "`else`"));
        }
    }

    /// The place of an `else` that is written in several words, if one comes next.
    fn phrase_for_else(&self) -> Option<Span> {
        let rest = &self.text[self.next.span.start as usize..];
        for phrase in ["si no", "de lo contrario", "en otro caso"] {
            let Some((words, after)) = rest.split_at_checked(phrase.len()) else { continue };
            let has_body = after.trim_start_matches(' ').starts_with(['{', '\n']);
            if words.eq_ignore_ascii_case(phrase) && has_body {
                return Some(self.next.span.with_length(phrase.len()));
            }
        }
        None
    }

    /// Takes the `si` of `else si (…)` for `if`.
    pub(super) fn mend_if_after_else(&mut self) {
        if self.is_recovering && self.is_at_foreign("si") && self.is_at_header() {
            self.read_as_keyword("if", text!("`if`", "`if`"));
        }
    }

    /// The keyword that starts the statement being parsed, or that its first word stands for.
    pub(super) fn statement_keyword(&self) -> Kind {
        let word = self.statement_start.of(self.text);
        Kind::of_word(ours_for(word, STATEMENTS).unwrap_or(word))
    }

    /// Takes the first word of `caso 2:` for `case`, and that of `defualt:` for `default`.
    pub(super) fn mend_label(&mut self) {
        if !self.is_recovering || !self.at(Kind::Name) {
            return;
        }
        if self.after_next.kind == Kind::Colon && self.is_attempt_at("default", "defecto otro") {
            self.read_as_keyword("default", text!("`case` or `default`", "`case` o `default`"));
        } else if self.after_next.kind.is_literal() && self.is_attempt_at("case", "caso when") {
            self.read_as_keyword("case", text!("`case` or `default`", "`case` o `default`"));
        }
    }

    fn is_attempt_at(&self, keyword: &str, synonyms: &str) -> bool {
        is_among(self.word(), synonyms) || nearest(self.word(), [keyword]).is_some()
    }

    /// Takes a type such as `float` for our own.
    pub(super) fn mend_type(&mut self) {
        let ours = TYPES.iter().map(|(ours, _)| *ours);
        if self.at(Kind::Name)
            && let Some(meant) = ours_for(self.word(), TYPES).or_else(|| nearest(self.word(), ours))
        {
            self.read_as_keyword(meant, text!("a type", "un tipo"));
        }
    }

    /// Takes the `float` of `float x` for a type. The error about its place covers its spelling too.
    pub(super) fn accept_foreign_type_before_name(&mut self) {
        if self.after_next.kind == Kind::Name
            && let Some(meant) = ours_for(self.word(), TYPES)
        {
            self.next.kind = Kind::of_word(meant);
        }
    }

    /// Reports the next token, and reads on as if it were `keyword`.
    fn read_as_keyword(&mut self, keyword: &str, expected: Text) {
        let error = self.error_expecting(expected).at(self.next.span);
        self.spoil(error.did_you_mean(keyword).replace_with(keyword));
        self.next.kind = Kind::of_word(keyword);
    }

    /// Moves past the `elif` of `elif (…)`, and tells whether there was one.
    pub(super) fn accept_joined_else_if(&mut self) -> bool {
        let is_joined = self.is_recovering && self.is_at_foreign("elif elsif elseif");
        if is_joined {
            let error = self.error_expecting(text!("`else if`", "`else if`")).at(self.next.span);
            self.spoil(error.write("else if"));
            self.advance();
        }
        is_joined
    }
}
