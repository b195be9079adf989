//! The abstract tree: a node for each statement, operator and operand. It is built as the semantic
//! records are, from the bottom up.

use crate::micro::{Action, Backend, Instruction, Kind, Observer, Program, Record, Symbols, Token};
use crate::report::{MAX_NESTED_OPERATORS, MAX_NODES, NodeKind, Tree};
use crate::source::Span;

struct Node {
    span: Span,
    children: Vec<usize>,
    /// How many operators hang from it down its left side.
    chain: usize,
}

struct Builder {
    nodes: Vec<Node>,
    /// The nodes that have no parent yet, the newest last.
    roots: Vec<usize>,
    latest: Span,
    /// The tokens that will head a node, each with how many roots there were when it came.
    heads: Vec<(Span, usize)>,
}

/// `None` if the program has errors.
pub(crate) fn abstract_tree(program: Program) -> Option<Tree> {
    let mut builder = Builder {
        nodes: Vec::new(),
        roots: Vec::new(),
        latest: Span::default(),
        heads: Vec::new(),
    };
    if program.translate(&mut builder).has_errors() {
        return None;
    }
    let mut tree = Tree::default();
    tree.open(program.keywords.pick("program", "programa"), program.scanner().scan().span);
    // `None` closes a node.
    let mut pending: Vec<_> = builder.roots.iter().rev().copied().map(Some).collect();
    while let Some(next) = pending.pop() {
        let Some(Node { span, children, chain }) = next.map(|index| &builder.nodes[index]) else {
            tree.close();
            continue;
        };
        let label = span.of(program.text).to_owned();
        if children.is_empty() {
            tree.leaf(NodeKind::Token, label, *span);
            continue;
        }
        tree.open(if *chain > MAX_NESTED_OPERATORS { "…".to_owned() } else { label }, *span);
        pending.push(None);
        pending.extend(children.iter().rev().copied().map(Some));
    }
    Some(tree)
}

impl Builder {
    fn leaf(&mut self, span: Span) -> usize {
        self.nodes.push(Node { span, children: Vec::new(), chain: 0 });
        self.nodes.len() - 1
    }

    /// Gives the newest head the roots that came after it, and `before` more.
    fn reduce(&mut self, before: usize) {
        let Some((span, first)) = self.heads.pop() else { return };
        let (children, node) = (self.roots.split_off(first - before), self.leaf(span));
        self.nodes[node].children = children;
        self.roots.push(node);
    }

    fn infix(&mut self) {
        let ([.., left, right], [.., (sign, _)]) = (&self.roots[..], &self.heads[..]) else {
            return;
        };
        let (left, right, sign, chain) = (*left, *right, *sign, self.nodes[*left].chain + 1);
        if chain <= MAX_NESTED_OPERATORS {
            self.reduce(1);
            let newest = self.nodes.len() - 1;
            return self.nodes[newest].chain = chain;
        }
        let flat = if chain == MAX_NESTED_OPERATORS + 1 { self.leaf(sign) } else { left };
        let sign = self.leaf(sign);
        self.nodes[flat]
            .children
            .extend([left, sign, right].into_iter().filter(|child| *child != flat));
        self.nodes[flat].chain = chain;
        self.heads.pop();
        self.roots.splice(self.roots.len() - 2.., [flat]);
    }

    /// Past the limit the tree is refused, so it need not be finished.
    fn is_full(&self) -> bool {
        self.nodes.len() > MAX_NODES
    }
}

impl Observer for Builder {
    fn matched(&mut self, token: Token) {
        self.latest = token.span;
        match token.kind {
            _ if self.is_full() => {}
            Kind::Assign | Kind::Read | Kind::Write | Kind::Bar => {
                self.heads.push((token.span, self.roots.len()))
            }
            kind if kind.operator().is_some() => self.heads.push((token.span, self.roots.len())),
            // The list of a `leer` or an `escribir`; an assignment's head is gone by now.
            Kind::Semicolon => self.reduce(0),
            _ => {}
        }
    }

    fn acted(&mut self, action: Action, _: &[Record], _: Option<Record>, _: &Symbols) {
        match action {
            _ if self.is_full() => {}
            Action::ProcessId | Action::ProcessLiteral => {
                let leaf = self.leaf(self.latest);
                self.roots.push(leaf);
            }
            Action::GenInfix => self.infix(),
            Action::GenNegate => self.reduce(0),
            Action::GenElse => drop(self.heads.pop()),
            Action::Assign | Action::GenEndIf => self.reduce(1),
            _ => {}
        }
    }
}

impl Backend for Builder {
    fn emit(&mut self, _: Instruction, _: u32, _: &Symbols) {}
}
