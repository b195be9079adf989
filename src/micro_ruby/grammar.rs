//! The PEG. No rule tries a second alternative after reading an expression, so parsing is linear.
//!
//! Each entry rule reads one piece from an offset and gives the offset after it. That lets
//! `reader` go on at the next line after an error.
//!
//! In the `peg` library's notation, `x ** y` is any number of `x` with `y` between them. A rule in
//! `quiet!` is left out of what an error says was expected, and `expected!` names it instead.

use super::syntax::{Expression, Line, Statement};
use crate::diagnostic::common::MAX_NESTING;
use crate::source::{Span, is_white_space, is_word_character};

/// What the grammar can expect, besides a sign in quotes.
pub(super) const NAME: &str = "name";
pub(super) const EXPRESSION: &str = "expression";
pub(super) const OPERATOR: &str = "operator";
pub(super) const LINE_END: &str = "line end";
pub(super) const LESS_NESTING: &str = "less nesting";

fn chain(first: Expression, rest: Vec<(Span, Expression)>) -> Expression {
    if rest.is_empty() { first } else { Expression::Chain(first.into(), rest) }
}

peg::parser! {
    pub(super) grammar micro_ruby() for str {
        pub(in crate::micro_ruby) rule gap(from: usize) -> usize = start(from) blank() end:position!() stop() { end }

        pub(in crate::micro_ruby) rule header(from: usize) -> (Line, usize)
            = start(from) name:name() "(" _ parameters:name() ** ("," _) ")" blank() "{" end:position!() stop()
            { (Line::Header(name, parameters), end) }

        pub(in crate::micro_ruby) rule body_line(from: usize) -> (Line, usize)
            = start(from) line:(closing() / statement()) end:position!() stop() { (line, end) }

        /// For highlighting. It takes any text.
        pub(in crate::micro_ruby) rule token_classes() -> Vec<(Span, &'static str)>
            = blank() tokens:(start:position!() class:token_class() end:position!() blank() { (Span::new(start, end), class) })* { tokens }

        rule token_class() -> &'static str = keyword() { "keyword" } / number() { "number" } / word() { "" } / [_] { "" }

        rule closing() -> Line = "}" _ line_end() { Line::Close }

        rule statement() -> Line = statement:(return_statement() / assignment()) (quiet!{&"}"} / line_end())
            { Line::Statement(statement) }

        rule return_statement() -> Statement
            = place:spanned(<(keyword() {})>) value:expression(0) { Statement::Return(place, value) }

        rule assignment() -> Statement = name:name() "=" _ value:expression(0) { Statement::Assign(name, value) }

        rule expression(depth: u32) -> Expression
            = first:term(depth) rest:(sign:operator(<['+' | '-']>) right:term(depth) { (sign, right) })* { chain(first, rest) }

        rule term(depth: u32) -> Expression
            = first:factor(depth) rest:(sign:operator(<['*' | '/']>) right:factor(depth) { (sign, right) })* { chain(first, rest) }

        rule factor(depth: u32) -> Expression
            = digits:quiet!{spanned(<(number() {})>)} { Expression::Number(digits) }
            / name:quiet!{name()} arguments:arguments(depth)?
                { arguments.map_or(Expression::Variable(name), |arguments| Expression::Call(name, arguments)) }
            / sign:quiet!{spanned(<"-">)} deeper(depth) value:factor((depth + 1)) { Expression::Negation(sign, value.into()) }
            / quiet!{"("} _ deeper(depth) value:expression((depth + 1)) ")" _ { value }
            / expected!(EXPRESSION)

        rule arguments(depth: u32) -> Vec<Expression>
            = quiet!{"("} _ deeper(depth) arguments:expression((depth + 1)) ** ("," _) ")" _ { arguments }

        rule name() -> Span
            = quiet!{!keyword() name:spanned(<(word() {})>) { name }} / expected!(NAME)

        rule word() = [c if c.is_alphabetic()] [c if is_word_character(c)]*

        rule number() = ['0'..='9']+ ("." ['0'..='9']+)?

        rule keyword() = "return" ![c if is_word_character(c)]

        rule operator<T>(sign: rule<T>) -> Span = quiet!{spanned(<sign()>)} / expected!(OPERATOR)

        rule line_end() = quiet!{&"\n" / ![_]} / expected!(LINE_END)

        /// White space and a comment, up to the end of the line.
        rule _ = quiet!{[c if c != '\n' && is_white_space(c)]* ("#" [^'\n']*)?}

        rule blank() = _ quiet!{("\n" _)*}

        /// A token and the white space after it. It gives the token's place.
        rule spanned<T>(token: rule<T>) -> Span = start:position!() token() end:position!() _ { Span::new(start, end) }

        /// Fails if one more level of nesting would pass the limit.
        rule deeper(depth: u32) = {? if depth < MAX_NESTING { Ok(()) } else { Err(LESS_NESTING) } }

        /// A `peg` rule reads a whole text. These two jump to the piece and from there to the end.
        rule start(from: usize) = #{|_, _| peg::RuleResult::Matched(from, ())}

        rule stop() = #{|text, _| peg::RuleResult::Matched(text.len(), ())}
    }
}
