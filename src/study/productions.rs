//! Where in its production each step of a trace stands, for the workbench's stepper.

use super::trace::Event;
use crate::micro::grammar::{Item, PRODUCTIONS, Production};
use crate::micro::{Keywords, Kind, Nonterminal, Program};

/// One of the pieces in which the stepper shows the right side of a production.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    /// A symbol of the grammar, given as the step that the parser takes for it.
    Symbol(Event),
    Bracket(&'static str),
}

impl Word {
    fn spelling(self, keywords: Keywords) -> &'static str {
        match self {
            Self::Symbol(Event::Match(kind)) => kind.spelling(keywords),
            Self::Symbol(event) => event.name(keywords),
            Self::Bracket(bracket) => bracket,
        }
    }
}

/// The items as a flat list, in which each bracket is a word of its own.
fn words_of(items: &[Item], shows_extensions: bool) -> Vec<Word> {
    let mut words = Vec::new();
    for &item in items {
        match item {
            Item::Call(symbol) => words.push(Word::Symbol(Event::Call(symbol))),
            Item::Match(kind) => words.push(Word::Symbol(Event::Match(kind))),
            Item::Act(action) => words.push(Word::Symbol(Event::Action(action))),
            Item::Repeated(inside) => {
                words.push(Word::Bracket("{"));
                words.extend(words_of(inside, shows_extensions));
                words.push(Word::Bracket("}"));
            }
            Item::Optional(_) if !shows_extensions && item.is_extension() => {}
            Item::Optional(inside) => {
                words.push(Word::Bracket("["));
                words.extend(words_of(inside, shows_extensions));
                words.push(Word::Bracket("]"));
            }
        }
    }
    words
}

/// The step for each nonterminal and each action symbol of the grammar. Some come more than once.
pub(crate) fn calls_and_actions() -> Vec<Event> {
    let mut events = Vec::new();
    for production in PRODUCTIONS {
        events.push(Event::Call(production.left));
        for word in words_of(production.right, true) {
            if let Word::Symbol(Event::Action(action)) = word {
                events.push(Event::Action(action));
            }
        }
    }
    events
}

/// A call of the parser that has not returned yet.
struct OpenCall {
    /// The right side of its production.
    words: Vec<Word>,
    /// How many of those words the parser has gone past.
    passed: usize,
}

/// Follows the steps of a trace through the productions.
pub(crate) struct ProductionTracker {
    keywords: Keywords,
    /// A program with no product and no conditional is shown the book's productions, without
    /// `[<productos>]` and `[<condicional>]`.
    shows_extensions: bool,
    /// The outermost call comes first.
    open_calls: Vec<OpenCall>,
}

impl ProductionTracker {
    pub(crate) fn new(program: Program) -> Self {
        let starts_optional_part = |kind: Kind| match kind {
            Kind::Bar => true,
            Kind::Operator(operator) => operator.is_multiplicative(),
            _ => false,
        };
        let shows_extensions =
            program.scanner().tokens().any(|token| starts_optional_part(token.kind));
        Self { keywords: program.keywords, shows_extensions, open_calls: Vec::new() }
    }

    /// Moves past a step that has `depth` calls open around it. Gives the step's index among the
    /// words of the innermost call's production, or `None` for the first step, which is in no call.
    pub(crate) fn advance(&mut self, event: Event, depth: usize) -> Option<usize> {
        self.open_calls.truncate(depth);
        let call = self.open_calls.last_mut()?;
        let is_this_step = |word: &Word| *word == Word::Symbol(event);
        let (behind, ahead) = call.words.split_at(call.passed);
        let position = match ahead.iter().position(is_this_step) {
            Some(distance) => call.passed + distance,
            // The parser has gone back, to start another turn of a `{ … }`.
            None => behind.iter().rposition(is_this_step)?,
        };
        call.passed = position + 1;
        Some(position)
    }

    /// Opens a call of `symbol`, with `next` as its look-ahead. Gives the words of its production.
    pub(crate) fn open(&mut self, symbol: Nonterminal, next: Kind) -> Vec<&'static str> {
        let words = words_of(production_for(symbol, next).right, self.shows_extensions);
        let spellings = words.iter().map(|word| word.spelling(self.keywords)).collect();
        self.open_calls.push(OpenCall { words, passed: 0 });
        spellings
    }
}

/// The production of `symbol` that starts with the token `next`. If none does, it is the first
/// production, since in this grammar only a first production starts with anything but a token.
fn production_for(symbol: Nonterminal, next: Kind) -> &'static Production {
    for production in Production::all_of(symbol) {
        if production.right.first() == Some(&Item::Match(next)) {
            return production;
        }
    }
    Production::all_of(symbol).next().expect("each nonterminal has a production")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::execution::Options;
    use crate::micro::Symbols;
    use crate::study::Step;
    use crate::x86::Origin;

    /// The word of its production at which each step but the first stands, and that word's index.
    fn places(source: &str) -> Vec<(&'static str, usize)> {
        let program = Program::new(source, Options::default());
        let mut tracker = ProductionTracker::new(program);
        let mut places = Vec::new();
        let mut watch = |step: Step| {
            let position = tracker.advance(step.event, step.depth);
            assert_eq!(position.is_some(), step.depth > 0, "{}", step.event.name(program.keywords));
            if let Some(position) = position {
                let word = tracker.open_calls[step.depth - 1].words[position];
                places.push((word.spelling(program.keywords), position));
            }
            if let Event::Call(symbol) = step.event {
                tracker.open(symbol, step.token.kind);
            }
            Ok(())
        };
        let origin = Origin::new("p", Keywords::English);
        let (diagnostics, _) =
            crate::study::trace(program, &mut Symbols::default(), origin, &mut watch);
        assert!(!diagnostics.has_errors());
        places
    }

    fn positions_of(word: &str, source: &str) -> Vec<usize> {
        let places = places(source).into_iter().filter(|place| place.0 == word);
        places.map(|place| place.1).collect()
    }

    #[test]
    fn a_repetition_goes_back_to_its_start() {
        // <ident> #read_id { , <ident> #read_id }
        assert_eq!(positions_of("#read_id", "begin read(a, b, c); end"), [1, 5, 5]);
    }

    #[test]
    fn optional_parts_count_only_in_a_program_that_has_one() {
        assert_eq!(positions_of("<add op>", "begin write(1 + -2); end"), [2]);
        assert_eq!(positions_of("<add op>", "begin write(1 + 2 * 3 / 4); end"), [5]);
        assert_eq!(positions_of("#gen_else", "begin a := (1) | 2 | 3; end"), [4]);
    }
}
