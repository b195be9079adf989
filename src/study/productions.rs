//! The grammar as data, only to show where in its production each step of a trace stands.

use super::trace::{Event, Step};
use crate::micro::{Action, Keywords, Kind, Nonterminal};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Item {
    Symbol(Event),
    /// A bracket of the notation.
    Mark(&'static str),
}

impl Item {
    pub(crate) fn spelling(self, keywords: Keywords) -> &'static str {
        match self {
            Self::Symbol(Event::Match(kind)) => kind.spelling(keywords),
            Self::Symbol(event) => event.name(keywords),
            Self::Mark(mark) => mark,
        }
    }
}

/// `<Nonterminal>`, `Token`, `#Action` and `"mark"`.
macro_rules! items {
    ([$($done:expr),*]) => { &[$($done),*] };
    ([$($done:expr),*] <$name:ident> $($rest:tt)*) => { items!([$($done,)* Item::Symbol(Event::Call(Nonterminal::$name))] $($rest)*) };
    ([$($done:expr),*] #$name:ident $($rest:tt)*) => { items!([$($done,)* Item::Symbol(Event::Action(Action::$name))] $($rest)*) };
    ([$($done:expr),*] $name:ident $($rest:tt)*) => { items!([$($done,)* Item::Symbol(Event::Match(Kind::$name))] $($rest)*) };
    ([$($done:expr),*] $mark:literal $($rest:tt)*) => { items!([$($done,)* Item::Mark($mark)] $($rest)*) };
    ($($all:tt)*) => { items!([] $($all)*) };
}

/// The alternative that the parser takes with `next` as its look-ahead.
#[rustfmt::skip]
fn production(symbol: Nonterminal, next: Kind) -> &'static [Item] {
    use Nonterminal::*;
    match (symbol, next) {
        (SystemGoal, _) => items!(<Program> Eof #Finish),
        (Program, _) => items!(#Start Begin <StatementList> End),
        (StatementList, _) => items!(<Statement> "{" <Statement> "}"),
        (Statement, Kind::Read) => items!(Read LeftParen <IdList> RightParen Semicolon),
        (Statement, Kind::Write) => items!(Write LeftParen <ExpressionList> RightParen Semicolon),
        (Statement, _) => items!(<Identifier> Assign <Expression> #Assign Semicolon),
        (IdList, _) => items!(<Identifier> #ReadId "{" Comma <Identifier> #ReadId "}"),
        (ExpressionList, _) => items!(<Expression> #WriteExpression "{" Comma <Expression> #WriteExpression "}"),
        (Expression, _) => items!(<Primary> "[" <Products> "]"
            "{" <AddOperator> <Primary> "[" <Products> "]" #GenInfix "}" "[" <Conditional> "]"),
        (Branch, _) => items!(<Primary> "[" <Products> "]" "{" <AddOperator> <Primary> "[" <Products> "]" #GenInfix "}"),
        (Primary, Kind::Constant) => items!(Constant #ProcessLiteral),
        (Primary, Kind::LeftParen) => items!(LeftParen <Expression> RightParen),
        (Primary, Kind::Minus) => items!(Minus <Primary> #GenNegate),
        (Primary, _) => items!(<Identifier>),
        (AddOperator, Kind::Plus) => items!(Plus #ProcessOperator),
        (AddOperator, _) => items!(Minus #ProcessOperator),
        (MultiplyOperator, Kind::Times) => items!(Times #ProcessOperator),
        (MultiplyOperator, _) => items!(Slash #ProcessOperator),
        (Identifier, _) => items!(Id #ProcessId),
        (Products, _) => items!(<MultiplyOperator> <Primary> #GenInfix "{" <MultiplyOperator> <Primary> #GenInfix "}"),
        (Conditional, _) => items!(Bar #GenIf <Branch> Bar #GenElse <Branch> #GenEndIf),
    }
}

/// Follows a trace through the productions.
#[derive(Default)]
pub(crate) struct Follower {
    /// For each open call, its production and how many of its items are behind.
    open: Vec<(&'static [Item], usize)>,
}

impl Follower {
    /// The step's position in the production around it, and for a call the production that it opens.
    pub(crate) fn follow(&mut self, step: &Step) -> (Option<usize>, &'static [Item]) {
        self.open.truncate(step.depth);
        let position = self.open.last_mut().and_then(|(items, behind)| {
            // An item that is not ahead is the start of a repetition's next turn.
            let position = (*behind..items.len())
                .chain((0..*behind).rev())
                .find(|&at| items[at] == Item::Symbol(step.event))?;
            *behind = position + 1;
            Some(position)
        });
        let Event::Call(symbol) = step.event else { return (position, &[]) };
        self.open.push((production(symbol, step.token.kind), 0));
        (position, self.open[self.open.len() - 1].0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::execution::Options;
    use crate::micro::{Program, Symbols};
    use crate::x86::Origin;

    #[test]
    fn every_step_of_the_parser_is_in_its_production() {
        let text = "begin read(a, b, c); a := -(a + 1 - b * 2 / 3 * c); write(a, 1, a | b + 2 * 3 | c); end";
        let origin = Origin::new("p", Keywords::English);
        let (mut follower, mut commas) = (Follower::default(), Vec::new());
        let mut watch = |step: Step| {
            let (position, _) = follower.follow(&step);
            assert_eq!(
                position.is_some(),
                step.depth > 0,
                "{}",
                step.event.name(Keywords::English)
            );
            commas.extend(position.filter(|_| step.event == Event::Match(Kind::Comma)));
            Ok(())
        };
        crate::study::trace(
            Program::new(text, Options::default()),
            &mut Symbols::default(),
            origin,
            &mut watch,
        )
        .1
        .unwrap();
        assert_eq!(commas, [3; 4]);
    }
}
