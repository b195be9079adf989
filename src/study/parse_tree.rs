//! The parse tree, with the action symbols as leaves.

use crate::micro::{
    Action, Backend, Instruction, Kind, Nonterminal, Observer, Program, Record, Symbols, Token,
};
use crate::report::{NodeKind, Tree};
use crate::source::Span;

/// `None` if the program has errors.
pub(crate) fn parse_tree(program: Program) -> Option<Tree> {
    let mut builder = Builder { program, tree: Tree::default(), latest: Span::default() };
    if program.translate(&mut builder).has_errors() {
        return None;
    }
    Some(builder.tree)
}

struct Builder<'s> {
    program: Program<'s>,
    tree: Tree,
    /// The latest token seen, which is where an action takes place.
    latest: Span,
}

impl Observer for Builder<'_> {
    fn enter(&mut self, symbol: Nonterminal, next: Token) {
        self.latest = next.span;
        self.tree.open(symbol.name(self.program.keywords), next.span);
    }

    fn leave(&mut self) {
        self.tree.close();
    }

    fn matched(&mut self, token: Token) {
        self.latest = token.span;
        let spelling = token.kind.spelling(self.program.keywords);
        match token.kind {
            Kind::Id | Kind::Constant => {
                let lexeme = token.span.of(self.program.text);
                self.tree.leaf(NodeKind::Token, format!("{spelling} {lexeme}"), token.span);
            }
            _ => self.tree.leaf(NodeKind::Token, spelling, token.span),
        }
    }

    fn acted(&mut self, action: Action, _: &[Record], _: Option<Record>, _: &Symbols) {
        self.tree.leaf(NodeKind::Action, action.name(self.program.keywords), self.latest);
    }
}

impl Backend for Builder<'_> {
    fn emit(&mut self, _: Instruction, _: u32, _: &Symbols) {}
}
