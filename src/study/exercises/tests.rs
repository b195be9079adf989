//! Compares the automaton with the real scanner, and the LL(1) table with the real parser.

use std::collections::HashSet;

use fastrand::Rng;

use super::bnf::{Head, Symbol};
use super::derivation::{Derivation, Order};
use super::extensions::Extensions;
use super::ll1::{Analysis, TERMINALS};
use super::reads::Reads;
use crate::execution::Options;
use crate::micro::{Extension, Keywords, Kind, Nonterminal, Program};
use crate::source::Span;

fn strict(text: &str) -> Program<'_> {
    Program::new(text, Options { strict: true, ..Options::default() })
}

/// The tokens up to the end or the first lexical error. The two scanners end an error at different
/// places, so only its start is kept.
fn until_error(tokens: impl Iterator<Item = (Kind, Span)>) -> Vec<(Kind, Span)> {
    let mut kept = Vec::new();
    for (kind, span) in tokens.filter(|(kind, _)| *kind != Kind::Eof) {
        if kind == Kind::Invalid {
            kept.push((kind, span.with_length(0)));
            break;
        }
        kept.push((kind, span));
    }
    kept
}

fn cut_by_automaton(program: Program) -> Vec<(Kind, Span)> {
    until_error(Reads::new(program, None).filter_map(|read| Some((read.token?, read.lexeme))))
}

fn cut_by_scanner(program: Program) -> Vec<(Kind, Span)> {
    until_error(program.scanner().tokens().map(|token| (token.kind, token.span)))
}

#[test]
fn the_automaton_cuts_text_as_the_scanner_does() {
    let pieces = [
        "inicio", "fin", "leer", "escribir", "begin", "END", "Read", "Fin", "a", "b2", "Z", "0",
        "17", "+", "-", "(", ")", ",", ";", ":=", ":=", " ", " ", " ", "\n", "\t", "\u{A0}", ":",
        "=", "@", "?", "//",
    ];
    let mut rng = Rng::with_seed(26);
    let mut valid = 0;
    let mut invalid = 0;
    for _ in 0..5000 {
        let text: String = (0..rng.usize(0..12)).map(|_| rng.choice(pieces).unwrap()).collect();
        let program = strict(&text);
        let expected = cut_by_scanner(program);
        match expected.last() {
            // The two differ on bad names and bad constants. The next test checks those.
            Some((Kind::Invalid, span))
                if text[span.start as usize..].starts_with(char::is_alphanumeric) =>
            {
                continue;
            }
            Some((Kind::Invalid, _)) => invalid += 1,
            _ => valid += 1,
        }
        assert_eq!(cut_by_automaton(program), expected, "{text:?}");
    }
    assert!(valid > 1000 && invalid > 1000, "{valid} {invalid}");
}

#[test]
fn the_automaton_differs_where_the_manual_says() {
    let long_name = "a".repeat(33);
    let cases: [(&str, &[Kind]); 5] = [
        ("2x", &[Kind::Constant, Kind::Id]),
        (&long_name, &[Kind::Id]),
        ("9223372036854775808", &[Kind::Constant]),
        ("1.5", &[Kind::Constant, Kind::Invalid]),
        ("año", &[Kind::Id, Kind::Invalid]),
    ];
    let kinds = |tokens: Vec<(Kind, Span)>| tokens.iter().map(|token| token.0).collect::<Vec<_>>();
    for (text, by_automaton) in cases {
        assert_eq!(kinds(cut_by_automaton(strict(text))), by_automaton, "{text}");
        assert_eq!(kinds(cut_by_scanner(strict(text))), [Kind::Invalid], "{text}");
    }
}

#[test]
fn no_cell_of_the_table_has_two_productions() {
    let analysis = Analysis::new();
    let mut cells = HashSet::new();
    for rule in &analysis.rules {
        for terminal in analysis.predict(rule).terminals {
            assert!(cells.insert((analysis.index_of(rule.left), terminal)), "{:?}", rule.left);
        }
    }
    assert_eq!(cells.len(), 34);
}

/// The random programs are written without the grammar's table, so that they can test it.
fn random_expression(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(0..if depth == 0 { 2 } else { 5 }) {
        0 => "a".to_owned(),
        1 => "7".to_owned(),
        2 => format!("( {} )", random_expression(rng, depth - 1)),
        sign => {
            let left = random_expression(rng, depth - 1);
            let right = random_expression(rng, depth - 1);
            format!("{left} {} {right}", if sign == 3 { '+' } else { '-' })
        }
    }
}

fn random_statement(rng: &mut Rng) -> String {
    let value = random_expression(rng, 2);
    match rng.u32(0..4) {
        0 => format!("leer ( a {}) ;", ", b ".repeat(rng.usize(0..3))),
        1 => format!("escribir ( {value} {}) ;", ", 1 ".repeat(rng.usize(0..3))),
        _ => format!("b := {value} ;"),
    }
}

/// About half of the programs have a word added, removed or replaced.
fn random_program(rng: &mut Rng) -> String {
    let statements: Vec<String> = (0..rng.usize(1..4)).map(|_| random_statement(rng)).collect();
    let text = format!("inicio {} fin", statements.join(" "));
    let mut words: Vec<&str> = text.split(' ').collect();
    let place = rng.usize(0..words.len());
    let other = match rng.choice(TERMINALS).unwrap() {
        Kind::Constant => "3",
        Kind::Eof => rng.choice(["*", "|", "@"]).unwrap(),
        kind => kind.spelling(Keywords::Spanish),
    };
    match rng.u32(0..6) {
        0 => words.insert(place, other),
        1 => words[place] = "",
        2 => words[place] = other,
        _ => {}
    }
    words.join(" ")
}

#[test]
fn the_table_accepts_just_what_the_parser_does() {
    let mut rng = Rng::with_seed(26);
    let mut accepted = 0;
    for _ in 0..2000 {
        let text = random_program(&mut rng);
        let program = strict(&text);
        let is_accepted = Derivation::new(program).unwrap().stop.is_none();
        assert_eq!(is_accepted, !program.check().has_errors(), "{text}");
        accepted += u32::from(is_accepted);
    }
    assert!((800..1400).contains(&accepted), "{accepted}");
}

#[test]
fn each_step_applies_its_production_and_the_last_leaves_the_tokens() {
    let rules = Analysis::new().rules;
    let mut rng = Rng::with_seed(26);
    let mut rules_used = HashSet::new();
    for _ in 0..300 {
        let text = random_program(&mut rng);
        let program = strict(&text);
        let derivation = Derivation::new(program).unwrap();
        let kinds = program.scanner().tokens().map(|token| token.kind).chain([Kind::Eof]);
        let tokens: Vec<Symbol> = kinds.map(Symbol::Token).collect();

        for order in [Order::Leftmost, Order::Rightmost] {
            let mut string = vec![Symbol::Head(Head::Own(Nonterminal::SystemGoal))];
            for step in derivation.steps(order) {
                let mut places =
                    (0..string.len()).filter(|&at| matches!(string[at], Symbol::Head(_)));
                let place =
                    if order == Order::Leftmost { places.next() } else { places.next_back() };
                let place = place.unwrap();
                assert_eq!(string[place], Symbol::Head(rules[step.rule].left), "{text}");
                string.splice(place..=place, rules[step.rule].right.clone());
                assert_eq!(string, step.string, "{text}");
                rules_used.insert(step.rule);
            }
            assert_eq!(string == tokens, !program.check().has_errors(), "{text}");
        }
    }
    assert_eq!(rules_used.len(), rules.len());
}

#[test]
fn each_extension_is_found_once() {
    let text = "begin -- c\n a_b := -1 * 2 / -3; write(a_b | 1 | 2); end $";
    let uses = Extensions::of(strict(text)).first_uses;
    let found: Vec<_> = uses.iter().map(|found| (found.extension, found.span.of(text))).collect();
    let expected = [
        (Extension::Comment, "-- c"),
        (Extension::Underscore, "a_b"),
        (Extension::UnaryMinus, "-"),
        (Extension::Products, "*"),
        (Extension::Conditional, "|"),
        (Extension::EndMarker, "$"),
    ];
    assert_eq!(found, expected);
}
