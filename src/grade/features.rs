//! What a program has in it that a compiler could stumble on.
//!
//! A case that has every feature of a smaller program that fails, and that fails in the same way,
//! is taken to fail for the same cause.

use std::collections::BTreeSet;

use super::oracle::{Oracle, tokens_of};
use crate::micro::{KEYWORDS, Keywords, Kind, Token};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Feature {
    Subtraction,
    /// Two operators in one expression.
    Chain,
    Parentheses,
    List,
    /// A variable that gets a value twice.
    SecondValue,
    /// An assignment such as `b := a`.
    Copy,
    /// A list that starts with a lone constant, as in `escribir(41)`.
    WrittenConstant,
    DigitInName,
    CapitalInName,
    NameLikeKeyword,
    LongName,
    LargeConstant,
    LeadingZero,
    Tab,
    Comment,
    NoLastLineEnd,
    /// A line with several statements, or a statement on several lines.
    OddLines,
    ManyTokens,
    LongLine,
}

pub(super) fn of(source: &str) -> BTreeSet<Feature> {
    let mut features = of_words(source);
    // What else a wrong program has matters little beside its mistake.
    if Oracle::new(source).is_none() {
        features.retain(|feature| matches!(feature, Feature::LongName | Feature::LargeConstant));
        return features;
    }
    let is_odd = |line: &str| line.matches(';').count() > 1 || line.trim() == "(";
    let mut note = |feature, is_there: bool| {
        if is_there {
            features.insert(feature);
        }
    };
    note(Feature::Tab, source.contains('\t'));
    note(Feature::Comment, source.contains("--"));
    note(Feature::NoLastLineEnd, !source.ends_with('\n'));
    note(Feature::OddLines, source.lines().any(is_odd));
    note(Feature::LongLine, source.lines().any(|line| line.len() > 200));

    let tokens = tokens_of(source);
    note(Feature::ManyTokens, tokens.len() > 80);
    note(Feature::SecondValue, sets_a_variable_twice(source, &tokens));
    for pair in tokens.windows(2) {
        let opens_a_list = matches!(pair[0].kind, Kind::Read | Kind::Write);
        note(Feature::Parentheses, pair[1].kind == Kind::LeftParen && !opens_a_list);
        note(Feature::Subtraction, pair[1].kind == Kind::MINUS);
        note(Feature::List, pair[1].kind == Kind::Comma);
    }
    for run in tokens.windows(3) {
        let kinds = [run[0].kind, run[1].kind, run[2].kind];
        note(Feature::Copy, kinds == [Kind::Assign, Kind::Id, Kind::Semicolon]);
    }
    for run in tokens.windows(4) {
        let is_written = run[0].kind == Kind::Write && run[2].kind == Kind::Constant;
        note(Feature::WrittenConstant, is_written && run[3].kind.operator().is_none());
    }
    for expression in tokens.split(|token| matches!(token.kind, Kind::Semicolon | Kind::Comma)) {
        let operators = expression.iter().filter(|token| token.kind.operator().is_some());
        note(Feature::Chain, operators.count() > 1);
    }
    features
}

fn sets_a_variable_twice(source: &str, tokens: &[Token]) -> bool {
    let mut set = BTreeSet::new();
    for statement in tokens.split(|token| matches!(token.kind, Kind::Begin | Kind::Semicolon)) {
        let targets = match statement {
            [first, list @ ..] if first.kind == Kind::Read => list,
            [_, ..] => &statement[..1],
            [] => continue,
        };
        for target in targets.iter().filter(|token| token.kind == Kind::Id) {
            if !set.insert(target.span.of(source)) {
                return true;
            }
        }
    }
    false
}

fn of_words(source: &str) -> BTreeSet<Feature> {
    let mut features = BTreeSet::new();
    let mut note = |feature, is_there: bool| {
        if is_there {
            features.insert(feature);
        }
    };
    for word in source.split(|c: char| !c.is_ascii_alphanumeric()) {
        if word.starts_with(|c: char| c.is_ascii_digit()) {
            note(Feature::LargeConstant, word.len() > 6);
            note(Feature::LeadingZero, word.starts_with('0'));
        } else {
            note(Feature::DigitInName, word.contains(|c: char| c.is_ascii_digit()));
            note(Feature::CapitalInName, word.contains(|c: char| c.is_ascii_uppercase()));
            note(Feature::NameLikeKeyword, starts_with_a_keyword(word));
            note(Feature::LongName, word.len() > 12);
        }
    }
    features
}

fn starts_with_a_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|keyword| {
        let spellings = [Keywords::Spanish, Keywords::English].map(|set| keyword.spelling(set));
        spellings.iter().any(|start| word.starts_with(start) && word != *start)
    })
}
