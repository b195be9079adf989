//! Trees. They are stored flat and walked with loops, so no depth can overflow the stack.

use std::borrow::Cow;
use std::io::{self, Write};

use super::json;
use crate::diagnostic::{Code, Diagnostic, text};
use crate::source::{Position, Source, Span, clipped, printable};

/// The longest label in a drawing, in characters.
const MAX_DRAWN_LABEL: usize = 48;
/// A longer chain of operators, such as `a + b + c + …`, is shown flat. Nested, each operator would
/// be indented more than the last, and the text would grow with the square of the chain's length.
pub(crate) const MAX_NESTED_OPERATORS: usize = 32;
/// The largest tree that is shown. A drawing of so many nodes takes 200 MB.
pub(crate) const MAX_NODES: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeKind {
    /// A nonterminal, or a construct of an abstract tree.
    Rule,
    Token,
    Action,
}

impl NodeKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Rule => "rule",
            Self::Token => "token",
            Self::Action => "action",
        }
    }

    /// The fill and the outline in drawings.
    pub(super) fn colours(self) -> (&'static str, &'static str) {
        match self {
            Self::Rule => ("#e7eefc", "#4a6fb5"),
            Self::Token => ("#ffffff", "#6b7280"),
            Self::Action => ("#fdeed6", "#b86e00"),
        }
    }
}

pub(crate) struct Node {
    pub label: Cow<'static, str>,
    pub kind: NodeKind,
    pub depth: u32,
    pub span: Span,
}

impl Node {
    pub(crate) fn drawn_label(&self) -> String {
        clipped(&self.label, MAX_DRAWN_LABEL)
    }
}

/// Nodes in preorder: each is followed by its children, in source order.
#[derive(Default)]
pub(crate) struct Tree {
    pub nodes: Vec<Node>,
    /// The depth at which the next node is added.
    depth: u32,
}

impl Tree {
    /// Adds a node with no children. The tree stops growing at one node more than `MAX_NODES`,
    /// which is how `within_limit` knows that it is too large.
    pub(crate) fn leaf(&mut self, kind: NodeKind, label: impl Into<Cow<'static, str>>, span: Span) {
        if self.nodes.len() <= MAX_NODES {
            self.nodes.push(Node { label: label.into(), kind, depth: self.depth, span });
        }
    }

    /// A tree past the limit has lost nodes, and must not be shown.
    pub(crate) fn within_limit(self) -> Result<Self, Box<Diagnostic>> {
        if self.nodes.len() <= MAX_NODES {
            return Ok(self);
        }
        let message = text!(
            "the tree is larger than the limit of {MAX_NODES} nodes",
            "el árbol supera el límite de {MAX_NODES} nodos"
        );
        Err(Diagnostic::error(Code::TreeTooLarge, None, message).into())
    }

    /// Adds a node, whose children are all that is added until the matching `close`.
    pub(crate) fn open(&mut self, label: impl Into<Cow<'static, str>>, span: Span) {
        self.leaf(NodeKind::Rule, label, span);
        self.depth += 1;
    }

    pub(crate) fn close(&mut self) {
        self.depth -= 1;
    }

    /// Adds a chain of operators that apply from the left, such as `a - b - c`. `operators` are their
    /// places in `text`. `add_operand` has to add the operand whose index it is given.
    pub(crate) fn chain(
        &mut self,
        operators: &[Span],
        text: &str,
        mut add_operand: impl FnMut(&mut Self, usize),
    ) {
        if operators.len() > MAX_NESTED_OPERATORS {
            self.open("…", operators[0]);
            add_operand(self, 0);
            for (index, operator) in operators.iter().enumerate() {
                self.leaf(NodeKind::Token, operator.of(text).to_owned(), *operator);
                add_operand(self, index + 1);
            }
            self.close();
            return;
        }
        // The last operator is the root, and the first one is the deepest.
        for operator in operators.iter().rev() {
            self.open(operator.of(text).to_owned(), *operator);
        }
        add_operand(self, 0);
        for index in 1..=operators.len() {
            add_operand(self, index);
            self.close();
        }
    }

    /// The index of each node's parent.
    pub(crate) fn parents(&self) -> Vec<Option<usize>> {
        let mut parents = Vec::with_capacity(self.nodes.len());
        let mut ancestors = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            ancestors.truncate(node.depth as usize);
            parents.push(ancestors.last().copied());
            ancestors.push(index);
        }
        parents
    }

    pub(crate) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let parents = self.parents();
        let mut last_child_of = vec![0; self.nodes.len()];
        for (index, parent) in parents.iter().enumerate() {
            if let Some(parent) = *parent {
                last_child_of[parent] = index;
            }
        }
        // A line starts with a piece of margin for each of the node's ancestors. The piece has a
        // `│` if that ancestor has more siblings to come.
        let mut margin = String::new();
        // The margin's length in bytes for a node of each depth.
        let mut margin_lengths = vec![0];
        for (index, node) in self.nodes.iter().enumerate() {
            let (branch, margin_for_children) = match parents[index] {
                None => ("", ""),
                Some(parent) if last_child_of[parent] == index => ("└─ ", "   "),
                Some(_) => ("├─ ", "│  "),
            };
            let depth = node.depth as usize;
            margin_lengths.truncate(depth + 1);
            margin.truncate(margin_lengths[depth]);
            writeln!(out, "{margin}{branch}{}", printable(&node.label))?;
            margin.push_str(margin_for_children);
            margin_lengths.push(margin.len());
        }
        Ok(())
    }

    /// Writes nested objects, each with an array of its `children`.
    pub(crate) fn write_json(&self, source: &Source, out: &mut dyn Write) -> io::Result<()> {
        for (index, node) in self.nodes.iter().enumerate() {
            let label = json::to_text(&serde_json::Value::from(&*node.label));
            let kind = node.kind.name();
            let Position { line, column } = source.position(node.span.start);
            write!(
                out,
                r#"{{"label":{label},"kind":"{kind}","line":{line},"column":{column},"children":["#
            )?;
            // Unless the next node is a child, close this one and each ancestor that ends with it.
            let next = self.nodes.get(index + 1);
            let next_depth = next.map_or(0, |next| next.depth);
            for _ in next_depth..=node.depth {
                write!(out, "]}}")?;
            }
            if next.is_some() && next_depth <= node.depth {
                write!(out, ",")?;
            }
        }
        writeln!(out)
    }

    pub(crate) fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph tree {{\n  ordering=out;\n  edge [arrowhead=none];")?;
        writeln!(out, "  node [shape=box, style=\"rounded,filled\", fontname=monospace];")?;
        let parents = self.parents();
        for (index, node) in self.nodes.iter().enumerate() {
            // Graphviz reads HTML entities even in plain labels.
            let label =
                node.drawn_label().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
            let (fill, outline) = node.kind.colours();
            writeln!(
                out,
                "  n{index} [label=\"{label}\", fillcolor=\"{fill}\", color=\"{outline}\"];"
            )?;
            if let Some(parent) = parents[index] {
                writeln!(out, "  n{parent} -> n{index};")?;
            }
        }
        writeln!(out, "}}")
    }
}
