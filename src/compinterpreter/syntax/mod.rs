//! From text to a syntax tree.

mod bad_characters;
mod braces;
mod foreign_comments;
mod indentation;
mod literals;
pub(super) mod parser;
pub(super) mod scanner;
pub(super) mod token;
pub(super) mod tree;

use super::rules::builtins::Builtin;
use crate::diagnostic::Vocabulary;

pub(super) const VOCABULARY: Vocabulary = Vocabulary {
    is_keyword: |word| {
        token::Kind::of_word(word) != token::Kind::Name
            || word == "vector"
            || Builtin::named(word).is_some()
    },
    comment_openers: &["//"],
};
