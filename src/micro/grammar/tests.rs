//! Holds the parser, and the productions in its comments, to the table.

use std::collections::{BTreeSet, HashSet};

use fastrand::Rng;

use super::{Item, PRODUCTIONS, Production};
use crate::execution::Options;
use crate::micro::{
    Action, Backend, Instruction, Keywords, Kind, Nonterminal, Observer, Operator, Program, Record,
    Symbols, Token,
};

const START: Item = Item::Call(Nonterminal::SystemGoal);

/// The items in the notation of the parser's comments.
fn written(items: &[Item]) -> String {
    let mut words = Vec::new();
    for item in items {
        words.push(match *item {
            Item::Call(symbol) => symbol.name(Keywords::Spanish).to_owned(),
            Item::Match(kind) => kind.spelling(Keywords::Spanish).to_owned(),
            Item::Act(action) => action.name(Keywords::Spanish).to_owned(),
            Item::Repeated(inside) => format!("{{{}}}", written(inside)),
            Item::Optional(inside) => format!("[{}]", written(inside)),
        });
    }
    words.join(" ")
}

#[test]
fn the_parsers_comments_are_the_tables_productions() {
    let mut in_comments = Vec::new();
    for line in include_str!("../parser.rs").lines() {
        if let Some(comment) = line.trim().strip_prefix("/// `")
            && let Some((quoted, _)) = comment.split_once('`')
            && quoted.contains(" -> ")
        {
            in_comments.push(quoted.to_owned());
        }
    }
    let mut in_table = Vec::new();
    for production in PRODUCTIONS {
        let left = production.left.name(Keywords::Spanish);
        in_table.push(format!("{left} -> {}", written(production.right)));
    }
    in_comments.sort();
    in_table.sort();
    assert_eq!(in_comments, in_table);
}

#[test]
fn every_operator_has_a_production() {
    for operator in Operator::ALL {
        let right = [Item::Match(Kind::Operator(operator)), Item::Act(Action::ProcessOperator)];
        assert!(PRODUCTIONS.iter().any(|production| production.right == right), "{operator:?}");
    }
}

/// One step of a parse. The table predicts these steps, and the parser takes them.
#[derive(Debug, PartialEq)]
enum Step {
    Enter(Nonterminal),
    Leave,
    Match(Kind),
    Act(Action),
}

#[derive(Default)]
struct StepRecorder(Vec<Step>);

impl Observer for StepRecorder {
    fn enter(&mut self, symbol: Nonterminal, _: Token) {
        self.0.push(Step::Enter(symbol));
    }

    fn leave(&mut self) {
        self.0.push(Step::Leave);
    }

    fn matched(&mut self, token: Token) {
        self.0.push(Step::Match(token.kind));
    }

    fn acted(&mut self, action: Action, _: &[Record], _: Option<Record>, _: &Symbols) {
        self.0.push(Step::Act(action));
    }
}

impl Backend for StepRecorder {
    fn emit(&mut self, _: Instruction, _: u32, _: &Symbols) {}
}

/// A random program, derived from the table alone.
struct Derivation {
    random: Rng,
    steps: Vec<Step>,
    tokens: Vec<Kind>,
    /// The productions that it uses, by their indices in the table.
    used: HashSet<usize>,
}

impl Derivation {
    /// Past this depth it takes first productions and leaves brackets out, so that it ends.
    const MAX_DEPTH: usize = 10;

    fn new(seed: u64) -> Self {
        let mut derivation = Self {
            random: Rng::with_seed(seed),
            steps: Vec::new(),
            tokens: Vec::new(),
            used: HashSet::new(),
        };
        derivation.derive(&[START], 0);
        derivation
    }

    fn derive(&mut self, items: &[Item], depth: usize) {
        let may_grow = depth < Self::MAX_DEPTH;
        for item in items {
            match *item {
                Item::Call(symbol) => {
                    let choices: Vec<usize> = (0..PRODUCTIONS.len())
                        .filter(|&index| PRODUCTIONS[index].left == symbol)
                        .collect();
                    let choice = if may_grow { self.random.usize(..choices.len()) } else { 0 };
                    self.used.insert(choices[choice]);
                    self.steps.push(Step::Enter(symbol));
                    self.derive(PRODUCTIONS[choices[choice]].right, depth + 1);
                    self.steps.push(Step::Leave);
                }
                Item::Match(kind) => {
                    self.steps.push(Step::Match(kind));
                    self.tokens.push(kind);
                }
                Item::Act(action) => self.steps.push(Step::Act(action)),
                Item::Repeated(inside) => {
                    while may_grow && self.one_time_in(3) {
                        self.derive(inside, depth);
                    }
                }
                Item::Optional(inside) => {
                    if may_grow && self.one_time_in(5) {
                        self.derive(inside, depth);
                    }
                }
            }
        }
    }

    fn one_time_in(&mut self, times: u32) -> bool {
        self.random.u32(..times) == 0
    }

    fn uses_an_extension(&self) -> bool {
        self.used.iter().any(|&index| PRODUCTIONS[index].extension.is_some())
    }
}

fn source_of(tokens: &[Kind]) -> String {
    let lexeme = |kind: &Kind| match kind {
        Kind::Id => "a",
        Kind::Constant => "1",
        Kind::Eof => "",
        _ => kind.spelling(Keywords::Spanish),
    };
    tokens.iter().map(lexeme).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_parser_takes_the_steps_of_each_derivation() {
    let mut used = HashSet::new();
    for seed in 0..500 {
        let derivation = Derivation::new(seed);
        let source = source_of(&derivation.tokens);
        let mut recorder = StepRecorder::default();
        let diagnostics = Program::new(&source, Options::default()).translate(&mut recorder);
        assert!(!diagnostics.has_errors(), "{source}");
        assert_eq!(recorder.0, derivation.steps, "{source}");
        used.extend(derivation.used);
    }
    assert_eq!(used.len(), PRODUCTIONS.len(), "some production was never tried");
}

#[test]
fn strict_refuses_just_the_productions_marked_as_extensions() {
    let strict = Options { strict: true, ..Options::default() };
    for seed in 0..500 {
        let derivation = Derivation::new(seed);
        let source = source_of(&derivation.tokens);
        let is_refused = Program::new(&source, strict).check().has_errors();
        assert_eq!(is_refused, derivation.uses_an_extension(), "{source}");
    }
}

#[test]
fn the_courses_expression_is_what_remains_without_the_extensions() {
    let expression = Production::all_of(Nonterminal::Expression).next().unwrap();
    let extensions: Vec<Item> =
        expression.right.iter().copied().filter(|item| item.is_extension()).collect();
    assert_eq!(written(&extensions), "[<productos>] [<condicional>]");
}

/// Each index of `tokens` at which `items` can end, if they start at one of `starts`. It tries every
/// production with no look-ahead, so it has nothing in common with the parser.
fn possible_ends(items: &[Item], tokens: &[Kind], starts: &BTreeSet<usize>) -> BTreeSet<usize> {
    let mut reached = starts.clone();
    for item in items {
        if reached.is_empty() {
            break;
        }
        match *item {
            Item::Call(symbol) => {
                reached = Production::all_of(symbol)
                    .flat_map(|production| possible_ends(production.right, tokens, &reached))
                    .collect();
            }
            Item::Match(kind) => {
                reached.retain(|&index| tokens.get(index) == Some(&kind));
                reached = reached.iter().map(|index| index + 1).collect();
            }
            Item::Act(_) => {}
            Item::Repeated(inside) => {
                let mut newest = reached.clone();
                while !newest.is_empty() {
                    newest = possible_ends(inside, tokens, &newest);
                    reached.extend(&newest);
                }
            }
            Item::Optional(inside) => {
                let after = possible_ends(inside, tokens, &reached);
                reached.extend(after);
            }
        }
    }
    reached
}

#[test]
fn the_parser_accepts_a_changed_program_only_if_the_table_derives_it() {
    let mut random = Rng::with_seed(1);
    let mut accepted = 0;
    let mut refused = 0;
    for seed in 0..2000 {
        let mut tokens = Derivation::new(seed).tokens;
        // The last token is the end of the file, and has to stay last.
        let last = tokens.len() - 1;
        let place = random.usize(..last);
        let other = tokens[random.usize(..last)];
        match random.u8(..3) {
            0 => tokens.insert(place, other),
            1 => tokens[place] = other,
            _ => {
                tokens.remove(place);
            }
        }
        let source = source_of(&tokens);
        let ends = possible_ends(&[START], &tokens, &BTreeSet::from([0]));
        let is_derived = ends.contains(&tokens.len());
        let is_accepted = !Program::new(&source, Options::default()).check().has_errors();
        assert_eq!(is_accepted, is_derived, "{source}");
        if is_accepted {
            accepted += 1;
        } else {
            refused += 1;
        }
    }
    assert!(accepted > 50 && refused > 50, "{accepted} accepted, {refused} refused");
}
