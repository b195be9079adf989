//! Where in its production each step of a trace stands. The productions are read from the comments
//! of the parser, so that the grammar is written down once.

use super::names::translated;
use super::trace::Event;
use crate::micro::{Keywords, Kind, Nonterminal, Operator, Program};

const PARSER: &str = include_str!("../micro/parser.rs");
const BRACKETS: [char; 4] = ['[', ']', '{', '}'];

struct Production {
    symbol: &'static str,
    items: Vec<&'static str>,
}

/// Those whose parts in `[ ]` matter only to a program that is `extended` lose them otherwise.
fn productions(keywords: Keywords, is_extended: bool) -> Vec<Production> {
    let written = PARSER.lines().filter_map(|line| {
        line.trim().strip_prefix("/// `")?.split('`').next()?.split_once(" -> ")
    });
    let production = |(symbol, right): (&'static str, &'static str)| {
        let words = right.split(' ').filter(|word| is_extended || !word.starts_with('['));
        let items = words.flat_map(|word| word.split_inclusive(BRACKETS)).flat_map(|piece| {
            let (name, bracket) = piece.split_at(piece.trim_end_matches(BRACKETS).len());
            [name, bracket].into_iter().filter(|item| !item.is_empty())
        });
        Production {
            symbol: translated(symbol, keywords),
            items: items.map(|item| translated(item, keywords)).collect(),
        }
    };
    written.map(production).collect()
}

/// Follows a trace through the productions.
pub(crate) struct Follower {
    keywords: Keywords,
    productions: Vec<Production>,
    /// For each open call, its production and how many of its items are behind.
    open: Vec<(usize, usize)>,
}

impl Follower {
    pub(crate) fn new(program: Program) -> Self {
        let extends = |kind: Kind| {
            kind == Kind::Bar || kind.operator().filter(Operator::is_multiplicative).is_some()
        };
        let is_extended = program.scanner().tokens().any(|token| extends(token.kind));
        Self {
            keywords: program.keywords,
            productions: productions(program.keywords, is_extended),
            open: Vec::new(),
        }
    }

    /// The event's position in the production around it, and for a call the production that it
    /// opens, with `next` as its look-ahead.
    pub(crate) fn follow(
        &mut self,
        event: Event,
        depth: usize,
        next: Kind,
    ) -> (Option<usize>, &[&'static str]) {
        let spelling = match event {
            Event::Match(kind) => kind.spelling(self.keywords),
            _ => event.name(self.keywords),
        };
        self.open.truncate(depth);
        let position = self.open.last_mut().and_then(|(production, behind)| {
            let items = &self.productions[*production].items;
            // An item that is not ahead is the start of a repetition's next turn.
            let position = (*behind..items.len())
                .chain((0..*behind).rev())
                .find(|&at| items[at] == spelling)?;
            *behind = position + 1;
            Some(position)
        });
        let Event::Call(symbol) = event else { return (position, &[]) };
        let production = self.alternative(symbol, next);
        self.open.push((production, 0));
        (position, &self.productions[production].items)
    }

    /// The one that starts with the look-ahead, or else the first.
    fn alternative(&self, symbol: Nonterminal, next: Kind) -> usize {
        let (symbol, next) = (symbol.name(self.keywords), next.spelling(self.keywords));
        let all = (0..self.productions.len()).filter(|&at| self.productions[at].symbol == symbol);
        all.min_by_key(|&at| self.productions[at].items[0] != next)
            .expect("each nonterminal has a production")
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::execution::Options;
    use crate::micro::Symbols;
    use crate::study::Step;
    use crate::x86::Origin;

    #[test]
    fn the_parser_takes_every_step_of_its_comments_and_no_other() {
        let operators: String =
            Operator::ALL.iter().map(|operator| format!(" {0} 1 {0} 2", operator.sign())).collect();
        let text = format!(
            "begin read(a, b, c); a := -(a{operators}); write(a * 2, 1, a | b * 2 + 2 * 3 | c); end"
        );
        let program = Program::new(&text, Options::default());
        let (mut follower, mut taken) = (Follower::new(program), HashSet::new());
        let mut watch = |step: Step| {
            let (position, _) = follower.follow(step.event, step.depth, step.token.kind);
            assert_eq!(
                position.is_some(),
                step.depth > 0,
                "{}",
                step.event.name(Keywords::English)
            );
            taken.extend(position.map(|position| (follower.open[step.depth - 1].0, position)));
            Ok(())
        };
        let origin = Origin::new("p", Keywords::English);
        crate::study::trace(program, &mut Symbols::default(), origin, &mut watch).1.unwrap();
        for (index, Production { symbol, items }) in follower.productions.iter().enumerate() {
            for (position, item) in items.iter().enumerate() {
                assert!(
                    item.starts_with(BRACKETS) || taken.contains(&(index, position)),
                    "{symbol}: {item}"
                );
            }
        }
    }
}
