//! Trees. They are stored flat and walked with loops, so no depth can overflow the stack.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::diagnostic::{Diagnostic, text};
use crate::source::{Source, Span, clipped, printable};

/// The longest label in a drawing, in characters.
const MAX_DRAWN_LABEL: usize = 48;
/// A longer run of operators stays flat, or its text would grow with its square.
pub(crate) const MAX_NESTED_OPERATORS: usize = 32;
/// A drawing of this many is 200 MB already.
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
    depth: u32,
}

impl Tree {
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
        Err(Diagnostic::error("E203", None, message).into())
    }

    /// Adds a node, whose children are all that is added until the matching `close`.
    pub(crate) fn open(&mut self, label: impl Into<Cow<'static, str>>, span: Span) {
        self.leaf(NodeKind::Rule, label, span);
        self.depth += 1;
    }

    pub(crate) fn close(&mut self) {
        self.depth -= 1;
    }

    /// Operands joined by `operators` that apply from the left; `operand` adds the one that it is
    /// given the number of.
    pub(crate) fn chain(
        &mut self,
        operators: &[Span],
        text: &str,
        mut operand: impl FnMut(&mut Self, usize),
    ) {
        let is_flat = operators.len() > MAX_NESTED_OPERATORS;
        if is_flat {
            self.open("…", operators[0]);
        } else {
            operators.iter().rev().for_each(|sign| self.open(sign.of(text).to_owned(), *sign));
        }
        operand(self, 0);
        for (number, sign) in (1..).zip(operators) {
            if is_flat {
                self.leaf(NodeKind::Token, sign.of(text).to_owned(), *sign);
            }
            operand(self, number);
            if !is_flat || number == operators.len() {
                self.close();
            }
        }
    }

    /// The index of each node's parent.
    pub(crate) fn parents(&self) -> Vec<Option<usize>> {
        let mut ancestors = Vec::new();
        let parent_of = |(index, node): (usize, &Node)| {
            ancestors.truncate(node.depth as usize);
            let parent = ancestors.last().copied();
            ancestors.push(index);
            parent
        };
        self.nodes.iter().enumerate().map(parent_of).collect()
    }

    pub(crate) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let parents = self.parents();
        let mut last_children = vec![0; self.nodes.len()];
        for (index, parent) in parents.iter().enumerate() {
            parent.inspect(|&parent| last_children[parent] = index);
        }
        // The lines that run down past a node, and their length in bytes at each depth.
        let (mut rails, mut lengths) = (String::new(), vec![0]);
        for (index, node) in self.nodes.iter().enumerate() {
            let (branch, rail) = match parents[index] {
                None => ("", ""),
                Some(parent) if last_children[parent] == index => ("└─ ", "   "),
                Some(_) => ("├─ ", "│  "),
            };
            lengths.truncate(node.depth as usize + 1);
            rails.truncate(lengths[node.depth as usize]);
            writeln!(out, "{rails}{branch}{}", printable(&node.label))?;
            rails.push_str(rail);
            lengths.push(rails.len());
        }
        Ok(())
    }

    pub(crate) fn write_json(&self, source: &Source, out: &mut dyn Write) -> io::Result<()> {
        for (index, node) in self.nodes.iter().enumerate() {
            let (label, kind) = (serde_json::Value::from(&*node.label), node.kind.name());
            let position = source.position(node.span.start);
            let (line, column) = (position.line, position.column);
            write!(
                out,
                r#"{{"label":{label},"kind":"{kind}","line":{line},"column":{column},"children":["#
            )?;
            let next_depth = self.nodes.get(index + 1).map(|next| next.depth);
            let closed = node.depth + 1 - next_depth.unwrap_or(0);
            let separator = if closed > 0 && next_depth.is_some() { "," } else { "" };
            write!(out, "{}{separator}", "]}".repeat(closed as usize))?;
        }
        writeln!(out)
    }

    pub(crate) fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph tree {{\n  ordering=out;\n  edge [arrowhead=none];")?;
        writeln!(out, "  node [shape=box, style=\"rounded,filled\", fontname=monospace];")?;
        for (index, (node, parent)) in self.nodes.iter().zip(self.parents()).enumerate() {
            // Graphviz reads HTML entities even in plain labels.
            let label =
                node.drawn_label().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
            let (fill, outline) = node.kind.colours();
            writeln!(
                out,
                "  n{index} [label=\"{label}\", fillcolor=\"{fill}\", color=\"{outline}\"];"
            )?;
            if let Some(parent) = parent {
                writeln!(out, "  n{parent} -> n{index};")?;
            }
        }
        writeln!(out, "}}")
    }
}
