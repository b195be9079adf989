//! What to say about a line that the grammar refuses. The edits here are only proposals.
//! `diagnostic` decides which are sure.

use peg::error::ParseError;
use peg::str::LineCol;

use super::grammar;
use crate::diagnostic::fix::{Synonyms, foreign_sign, is_among, nearest};
use crate::diagnostic::{Code, Diagnostic, Edit, Text, Vocabulary, common, text};
use crate::source::{Span, first_line, first_word, is_word_character};

pub(super) const VOCABULARY: Vocabulary =
    Vocabulary { is_keyword: |word| matches!(word, "return" | "main"), comment_openers: &["#"] };

pub(super) const FUNCTION_WORDS: &str = "def function func fn funcion";
pub(super) const CONTROL_WORDS: &str = "if unless while until for si mientras para";
const SIGNS: &Synonyms = &[("=", ":= == <-")];

/// A line, and the place in it where the grammar stopped.
pub(super) struct Mistake<'s> {
    text: &'s str,
    /// Where the line's statement starts.
    start: usize,
    /// The word or the character that does not fit. It is empty at the end of a line.
    found: Span,
    is_in_function: bool,
}

impl<'s> Mistake<'s> {
    pub(super) fn new(text: &'s str, start: usize, stop: usize, is_in_function: bool) -> Self {
        let length = match text[stop..].chars().next() {
            None | Some('\n') => 0,
            Some(first) if is_word_character(first) => first_word(&text[stop..]).len(),
            Some(first) => first.len_utf8(),
        };
        Self { text, start, found: Span::new(stop, stop + length), is_in_function }
    }

    pub(super) fn explain(&self, failure: &ParseError<LineCol>) -> Diagnostic {
        if is_too_deep(failure) {
            return common::nested_too_deeply(self.found);
        }
        let found = self.found.of(self.text);
        let is_stray = |it: &char| !is_word_character(*it) && !"(){},=+-*/.;".contains(*it);
        let error = match found.chars().next().filter(is_stray) {
            Some(stray) if common::look_alike(stray).is_some() => {
                return common::stray_character(stray, self.found);
            }
            Some(stray) if self.is_after_operand() => {
                common::stray_character(stray, self.found).help(operators_help())
            }
            Some(stray) => common::stray_character(stray, self.found).help(self.line_help()),
            None => self.unexpected(failure),
        };
        self.with_repair(error)
    }

    fn unexpected(&self, failure: &ParseError<LineCol>) -> Diagnostic {
        let expected = in_words(failure.expected.tokens().collect());
        let found = self.found.of(self.text);
        let message = if self.found.start as usize == self.text.len() {
            common::expected_but_found(&expected, None)
        } else if found.is_empty() {
            text!(
                "expected {expected}, found the end of the line",
                "se esperaba {expected}, pero la línea termina aquí";
                expected = expected
            )
        } else {
            common::expected_but_found(&expected, Some(found))
        };
        let help = match found {
            ";" if self.before().matches('(').count() > self.before().matches(')').count() => {
                text!(
                    "there is no `;`: a `,` separates the items between parentheses, and a `)` ends them",
                    "no hay `;`: los elementos entre paréntesis se separan con `,` y terminan con `)`"
                )
            }
            ";" => text!(
                "a line end separates statements; there is no `;`",
                "las sentencias se separan con saltos de línea; no hay `;`"
            ),
            "." if !self.is_after_name() => text!(
                "a number has digits on both sides of its point",
                "un número lleva dígitos a ambos lados del punto"
            ),
            "return" if self.is_in_function => text!(
                "`return` is reserved, and starts a line of its own",
                "`return` es palabra reservada y va al principio de su propia línea"
            ),
            _ if self.is_in_function && self.is_after_operand() => self.help_after_operand(),
            _ => self.line_help(),
        };
        Diagnostic::error(Code::RubyUnexpectedText, self.found, message).help(help)
    }

    /// The statement's text up to the place where the grammar stopped.
    fn before(&self) -> &'s str {
        &self.text[self.start..self.found.start as usize]
    }

    /// The rest of the line, after what did not fit.
    fn after(&self) -> &'s str {
        first_line(&self.text[self.found.end as usize..])
    }

    /// Whether a name ends just before what did not fit. `a1` is a name, and `1` is not.
    fn is_after_name(&self) -> bool {
        self.before().trim_end_matches(|it: char| it.is_ascii_digit()).ends_with(is_word_character)
    }

    /// Whether the line has got as far as a whole operand of its expression.
    fn is_after_operand(&self) -> bool {
        let before = code_of(self.before());
        let is_past_return = first_word(before) == "return" && before != "return";
        let has_expression = before.contains('=') || is_past_return;
        has_expression && before.ends_with(|it| is_word_character(it) || it == ')')
    }

    fn help_after_operand(&self) -> Text {
        let found = self.found.of(self.text);
        let is_word = found.starts_with(is_word_character);
        let is_assigned = self.text[self.found.end as usize..].trim_start().starts_with('=');
        match found {
            "(" => common::missing_operator(),
            ")" => text!("this `)` closes nothing", "este `)` no cierra nada"),
            "" | "}" => text!("a `)` is missing in this line", "falta un `)` en esta línea"),
            "." => text!(
                "there are no objects or libraries, only the functions of this file",
                "no hay objetos ni bibliotecas, solo las funciones de este archivo"
            ),
            _ if is_word && self.before().ends_with(is_word_character) => {
                common::no_letter_in_number()
            }
            _ if is_word && !is_assigned => common::missing_operator(),
            _ => self.line_help(),
        }
    }

    /// What a line must look like in this place.
    fn line_help(&self) -> Text {
        if !self.is_in_function {
            return function_help();
        }
        text!(
            "each line is `name = expression` or `return expression`",
            "cada línea es `nombre = expresión` o `return expresión`"
        )
    }

    /// Adds the help and the proposal for what other languages write.
    fn with_repair(&self, error: Diagnostic) -> Diagnostic {
        let repaired = self.bad_number(&error).or_else(|| self.foreign_comment(&error));
        if let Some(repaired) = repaired {
            return repaired;
        }
        let before = self.before();
        let sign = self.found.of(self.text);
        let after = self.after();
        let word = first_word(before);
        let follows_first_word = !word.is_empty() && before.trim_end() == word;
        match sign {
            ";" if code_of(after).is_empty() => error.replace_with(""),
            ";" => error.replace_with("\n"),
            "." if follows_first_word => {
                self.foreign_first_word(error, common::dotted_name(&self.text[self.start..]))
            }
            "*" if before.ends_with('*') => error.help(operators_help()),
            "[" | "]" => error
                .help(text!("Micro-Ruby has only `( )`", "Micro-Ruby solo tiene `( )`"))
                .replace_with(if sign == "[" { "(" } else { ")" }),
            "+" | "*" if before.is_empty() && self.is_in_function => error.help(one_line_only()),
            "+" | "-" | "*" | "/" if follows_first_word && after.starts_with('=') => {
                self.shorthand(error, word)
            }
            "+" | "-" if follows_first_word && code_of(after).trim_end_matches(';') == sign => {
                self.shorthand(error, word)
            }
            _ => {
                // The grammar has already taken the first `=` of `==`.
                let mut previous = self.found;
                if before.ends_with('=') {
                    previous.start -= 1;
                }
                match foreign_sign(self.text, previous, self.found, SIGNS) {
                    Some((span, ours)) => error.at(span).write(ours),
                    None if follows_first_word => self.foreign_first_word(error, word),
                    None => error,
                }
            }
        }
    }

    /// `1.5.2`, `.5`, `5.` or `1,5`
    fn bad_number(&self, error: &Diagnostic) -> Option<Diagnostic> {
        let is_digit = |character: char| character.is_ascii_digit();
        let before = self.before();
        let follows_digit = before.ends_with(is_digit);
        let follows_fraction = follows_digit && before.trim_end_matches(is_digit).ends_with('.');
        let precedes_digit = self.after().starts_with(is_digit);
        let error = error.clone();
        match self.found.of(self.text) {
            "." if follows_fraction => Some(error.help(common::one_point_only())),
            "." if precedes_digit && !follows_digit => Some(error.replace_with("0.")),
            "." if follows_digit && !precedes_digit => Some(error.replace_with(".0")),
            "," if follows_digit && precedes_digit && !self.is_after_name() => {
                Some(error.help(common::no_comma_in_number()))
            }
            _ => None,
        }
    }

    /// `/* … */`, `// …` or `-- …`
    fn foreign_comment(&self, error: &Diagnostic) -> Option<Diagnostic> {
        let before = self.before();
        let sign = self.found.of(self.text);
        let after = self.after();
        let help = text!("comments start with `#`", "los comentarios empiezan con `#`");
        let error = error.clone().help(help);
        match sign {
            "/" if after.starts_with('*') => Some(error),
            "*" if before.ends_with('/') => Some(error),
            "/" | "-" if before.is_empty() && after.starts_with(sign) => {
                Some(error.at(self.found.with_length(2)).replace_with("#"))
            }
            "/" if before.ends_with('/') => {
                let both = Span { start: self.found.start - 1, ..self.found };
                Some(error.at(both).replace_with("#").help(text!(
                    "comments start with `#`, and division is one `/`",
                    "los comentarios empiezan con `#`, y la división es una sola `/`"
                )))
            }
            _ => None,
        }
    }

    /// `x += 1` or `x++`
    fn shorthand(&self, error: Diagnostic, name: &str) -> Diagnostic {
        let signs = self.found.with_length(2);
        let head = format!("= {name} {}", self.found.of(self.text));
        let rest = self.text[signs.end as usize..].trim_start_matches([' ', '\t']);
        let start = self.text.len() - rest.len();
        let value = Span::new(start, start + code_of(rest).trim_end_matches(';').len());
        let value = signs.of(self.text).ends_with('=').then_some(value);
        let target = Span::new(self.start, self.start + name.len());
        error.at(signs).expand_shorthand(target, &head, value, self.text)
    }

    /// `retrun x`, `puts x`, `def f(x)` or `let x = 1`. Any other first word keeps its `error`.
    fn foreign_first_word(&self, error: Diagnostic, word: &str) -> Diagnostic {
        let span = Span::new(self.start, self.start + word.len());
        let message = text!("Micro-Ruby has no `{word}`", "Micro-Ruby no tiene `{word}`");
        let foreign = Diagnostic::error(Code::RubyUnexpectedText, span, message);
        let removal = Edit::replace(Span { end: self.found.start, ..span }, "");
        let is_like_return =
            is_among(word, "retornar devolver") || nearest(word, ["return"]).is_some();
        if is_like_return && word != "return" && self.is_in_function {
            foreign.did_you_mean("return").replace_with("return")
        } else if is_among(word, common::OUTPUT_WORDS) {
            foreign.help(text!(
                "a program prints only the value that `main` returns",
                "un programa muestra solo el valor que devuelve `main`"
            ))
        } else if is_among(word, FUNCTION_WORDS) {
            foreign.help(function_help()).propose([removal])
        } else if is_among(word, "let var const float double") {
            let help = text!(
                "delete `{word}`: a name needs no declaration",
                "elimine `{word}`: los nombres no se declaran"
            );
            foreign.help(help).propose([removal])
        } else if is_among(word, "int long") {
            foreign.help(text!(
                "nothing has a type: every number may have a fraction",
                "nada lleva tipo: todo número puede tener decimales"
            ))
        } else if is_among(word, "end fin") && self.found.range().is_empty() {
            foreign.write("}")
        } else {
            error
        }
    }
}

pub(super) fn is_too_deep(failure: &ParseError<LineCol>) -> bool {
    failure.expected.tokens().any(|token| token == grammar::LESS_NESTING)
}

pub(super) fn control_statement(word: &str, span: Span) -> Diagnostic {
    let message = text!(
        "Micro-Ruby has no control statements such as `{word}`",
        "Micro-Ruby no tiene sentencias de control como `{word}`"
    );
    Diagnostic::error(Code::RubyUnexpectedText, span, message).help(text!(
        "a function is assignments and one `return`, which run once, in order",
        "una función tiene asignaciones y un `return`, que se ejecutan una vez y en orden"
    ))
}

pub(super) fn call_of_main(name: Span) -> Diagnostic {
    let message =
        text!("this call is outside any function", "esta llamada está fuera de toda función");
    let help = text!(
        "delete it: `main` runs by itself",
        "elimínela: `main` se ejecuta sin que nadie la llame"
    );
    Diagnostic::error(Code::StatementOutsideFunction, name, message).help(help)
}

/// The help for a statement that goes on in the next line.
pub(super) fn one_line_only() -> Text {
    text!(
        "a statement cannot be split over several lines; join them",
        "una sentencia no se puede partir en varias líneas; únalas"
    )
}

fn operators_help() -> Text {
    text!("the operators are `+`, `-`, `*` and `/`", "los operadores son `+`, `-`, `*` y `/`")
}

fn function_help() -> Text {
    text!("a function is `name(a, b) {{ … }}`", "una función es `nombre(a, b) {{ … }}`")
}

/// The text up to a line end, a comment or a closing brace.
fn code_of(text: &str) -> &str {
    text.split(['\n', '#', '}']).next().unwrap_or_default().trim_end()
}

/// What the grammar expected, as in "an operator, `,` or `)`".
fn in_words(mut expected: Vec<&str>) -> Text {
    if expected.contains(&"\"}\"") && expected.contains(&grammar::NAME) {
        return text!("a statement or `}}`", "una sentencia o `}}`");
    }
    let Some(first) = expected.pop() else { return text!("something else", "otra cosa") };
    let mut list = name_of(first);
    while let Some(token) = expected.pop() {
        let word = name_of(token);
        list = if expected.is_empty() {
            text!("{list} or {word}", "{list} o {word}"; list = list, word = word)
        } else {
            text!("{list}, {word}", "{list}, {word}"; list = list, word = word)
        };
    }
    list
}

fn name_of(expected: &str) -> Text {
    match expected {
        grammar::NAME => text!("a name", "un nombre"),
        grammar::EXPRESSION => text!("an expression", "una expresión"),
        grammar::OPERATOR => text!("an operator", "un operador"),
        grammar::LINE_END => text!("the end of the line", "el final de la línea"),
        quoted => {
            let sign = quoted.trim_matches('"');
            text!("`{sign}`", "`{sign}`")
        }
    }
}
