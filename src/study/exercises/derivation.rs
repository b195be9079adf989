//! A program's derivations, which a parser driven by the LL(1) table finds.

use super::bnf::{Head, Symbol};
use super::extensions::{Extensions, place_of};
use super::ll1::Analysis;
use crate::diagnostic::{Code, Diagnostic, Text, text};
use crate::micro::{Keywords, Kind, Nonterminal, Program, Token};
use crate::report::{Cell, Column, Fit, Part, Sheet, Table, joined_symbols};
use crate::source::{Source, Span};

/// Each step repeats the whole string, so a derivation grows with the square of the program.
const MAX_TOKENS: usize = 500;

/// Which nonterminal each step replaces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Leftmost,
    Rightmost,
}

/// A node of the parse tree. Nodes name one another by their index, and the root's is 0.
pub(super) struct Node {
    pub symbol: Symbol,
    /// The index of the rule that replaces it. `None` for a terminal, or if the parser stops first.
    pub rule: Option<usize>,
    children: Vec<usize>,
    /// The token that was next when the parser came to it, if the parser did.
    pub next: Option<Token>,
}

pub(crate) struct Derivation {
    keywords: Keywords,
    extensions: Extensions,
    pub(super) nodes: Vec<Node>,
    /// The token for which the table has no move.
    pub(super) stop: Option<Token>,
}

impl Derivation {
    /// Refuses a program past the limit, without reading the rest of it.
    pub(crate) fn new(program: Program) -> Result<Self, Box<Diagnostic>> {
        if program.scanner().tokens().nth(MAX_TOKENS).is_some() {
            let message = text!(
                "a derivation is shown only for a program of up to {MAX_TOKENS} tokens",
                "solo se muestra la derivación de un programa de hasta {MAX_TOKENS} tokens"
            );
            let help = text!(
                "`microc show tree` shows the parse tree of a longer one",
                "`microc show tree` muestra el árbol de derivación de uno más largo"
            );
            return Err(Diagnostic::error(Code::TooManyTokens, None, message).help(help).into());
        }
        let extensions = Extensions::of(program);
        let mut tokens: Vec<Token> = extensions.tokens(program).collect();
        let end = Span::new(program.text.len(), program.text.len());
        tokens.push(Token { kind: Kind::Eof, span: end, line: 0 });

        let mut derivation =
            Self { keywords: program.keywords, extensions, nodes: Vec::new(), stop: None };
        derivation.stop = derivation.parse(&tokens).err();
        Ok(derivation)
    }

    /// The book's driver for an LL(1) table. The stack holds the nodes that are still to be matched,
    /// with the next one on top. The error is the token for which the table has no move.
    fn parse(&mut self, tokens: &[Token]) -> Result<(), Token> {
        let analysis = Analysis::new();
        let mut stack = vec![self.add_node(Symbol::Head(Head::Own(Nonterminal::SystemGoal)))];
        let mut matched = 0;
        while let Some(top) = stack.pop() {
            let next = tokens[matched];
            self.nodes[top].next = Some(next);
            match self.nodes[top].symbol {
                Symbol::Token(kind) if kind == next.kind => matched += 1,
                Symbol::Head(head) => {
                    let rule = analysis.rule_for(head, next.kind).ok_or(next)?;
                    let right = &analysis.rules[rule].right;
                    let children: Vec<usize> =
                        right.iter().map(|&symbol| self.add_node(symbol)).collect();
                    stack.extend(children.iter().rev());
                    self.nodes[top].rule = Some(rule);
                    self.nodes[top].children = children;
                }
                _ => return Err(next),
            }
        }
        Ok(())
    }

    fn add_node(&mut self, symbol: Symbol) -> usize {
        self.nodes.push(Node { symbol, rule: None, children: Vec::new(), next: None });
        self.nodes.len() - 1
    }

    /// The steps, up to the first nonterminal for which the parser found no rule.
    pub(super) fn steps(&self, order: Order) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut string = vec![0];
        let is_nonterminal = |&node: &usize| matches!(self.nodes[node].symbol, Symbol::Head(_));
        loop {
            let position = match order {
                Order::Leftmost => string.iter().position(is_nonterminal),
                Order::Rightmost => string.iter().rposition(is_nonterminal),
            };
            let Some(position) = position else {
                return steps;
            };
            let node = string[position];
            let Some(rule) = self.nodes[node].rule else {
                return steps;
            };
            string.splice(position..=position, self.nodes[node].children.iter().copied());
            let symbols = string.iter().map(|&node| self.nodes[node].symbol).collect();
            steps.push(Step {
                #[cfg(feature = "workbench")]
                node,
                rule,
                string: symbols,
            });
        }
    }

    /// The part of the source that each node has matched, or `None` if that is nothing.
    #[cfg(feature = "workbench")]
    pub(super) fn spans(&self) -> Vec<Option<Span>> {
        let mut spans: Vec<Option<Span>> = vec![None; self.nodes.len()];
        // Children come after their parent, so going backwards measures them before it.
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if let Some(next) = node.next
                && node.symbol == Symbol::Token(next.kind)
            {
                spans[index] = Some(next.span);
                continue;
            }
            let of_children = node.children.iter().filter_map(|&child| spans[child]);
            spans[index] = of_children.reduce(Span::to);
        }
        spans
    }

    pub(crate) fn sheet(&self, order: Order, source: &Source) -> Sheet<'static> {
        let start = self.string_cell(&[self.nodes[0].symbol]);
        let mut rows = vec![vec![Cell::Number(0), Cell::Empty, start]];
        for (number, step) in (1..).zip(self.steps(order)) {
            let production = Cell::Number(step.rule as u32 + 1);
            rows.push(vec![Cell::Number(number), production, self.string_cell(&step.string)]);
        }
        let columns = [
            Column::new("step", "paso"),
            Column::new("production", "prod."),
            Column::new("string", "cadena de derivación"),
        ];
        let table = Table::new(&columns, rows);
        let part = Part { key: "steps", title: Text::default(), table, fit: Fit::Wrap(2) };
        Sheet { parts: vec![part], notes: self.notes(source), is_complete: self.stop.is_none() }
    }

    pub(crate) fn notes(&self, source: &Source) -> Vec<Text> {
        let mut notes = self.extensions.notes(source);
        match self.stop {
            // The grammar is not to blame: it would take a constant that is too large, for example.
            Some(stop) if stop.kind == Kind::Invalid => notes.push(text!(
                "{place}: the derivation stops at this text, which is no token of Micro",
                "{place}: la derivación termina en este texto, que no es un token de Micro";
                place = place_of(stop.span, source)
            )),
            Some(stop) => notes.push(text!(
                "{place}: the derivation stops here, where the course's grammar cannot go on",
                "{place}: la derivación termina aquí, donde la gramática del curso no puede seguir";
                place = place_of(stop.span, source)
            )),
            None => {}
        }
        notes
    }

    fn string_cell(&self, string: &[Symbol]) -> Cell {
        let names: Vec<&str> = string.iter().map(|symbol| symbol.name(self.keywords)).collect();
        Cell::Data { shown: joined_symbols(&names), json: names.into() }
    }
}

pub(super) struct Step {
    /// The node that is replaced. Only the workbench needs it, to link a step to the source.
    #[cfg(feature = "workbench")]
    pub node: usize,
    pub rule: usize,
    /// The string of symbols after the step.
    pub string: Vec<Symbol>,
}
