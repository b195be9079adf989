//! The abstract tree: a node for each statement, operator and operand. It is built as the semantic
//! records are, from the bottom up.

use crate::micro::{Action, Backend, Instruction, Kind, Observer, Program, Record, Symbols, Token};
use crate::report::{MAX_NESTED_OPERATORS, MAX_NODES, NodeKind, Tree};
use crate::source::Span;

/// `None` if the program has errors.
pub(crate) fn abstract_tree(program: Program) -> Option<Tree> {
    let mut builder = Builder::default();
    if program.translate(&mut builder).has_errors() {
        return None;
    }
    Some(builder.into_tree(program))
}

struct Node {
    /// The token that labels the node.
    span: Span,
    /// Indices in `Builder::nodes`.
    children: Vec<usize>,
    /// For a binary operator, how many of them go down its left side, itself included. In
    /// `a + b + c` this is 2 for the second `+`. For any other node it is 0.
    chain_length: usize,
}

impl Node {
    /// Whether it stands for a chain too long to nest, whose operands and operators are then all
    /// its children.
    fn is_flat_chain(&self) -> bool {
        self.chain_length > MAX_NESTED_OPERATORS
    }
}

/// An operator, a `:=`, a `leer` or an `escribir` whose last child has not been parsed yet.
struct PendingParent {
    span: Span,
    /// How many orphans there were when its token was matched. All later ones are its children.
    orphans_before: usize,
}

#[derive(Default)]
struct Builder {
    nodes: Vec<Node>,
    /// The nodes that have no parent yet, the newest last. In the end they are the statements.
    orphans: Vec<usize>,
    /// The innermost comes last.
    pending_parents: Vec<PendingParent>,
    latest_token: Span,
}

impl Builder {
    /// Gives the new node's index.
    fn add_node(&mut self, span: Span, children: Vec<usize>) -> usize {
        self.nodes.push(Node { span, children, chain_length: 0 });
        self.nodes.len() - 1
    }

    /// Makes the innermost pending parent a node. Its children are all that came after its token,
    /// and `operands_on_its_left` more: 1 for `a := 2`, and 0 for `-2`.
    fn finish_parent(&mut self, operands_on_its_left: usize) {
        let Some(parent) = self.pending_parents.pop() else { return };
        let children = self.orphans.split_off(parent.orphans_before - operands_on_its_left);
        let node = self.add_node(parent.span, children);
        self.orphans.push(node);
    }

    /// Makes the innermost pending parent, a binary operator, a node over the two newest orphans.
    fn finish_infix(&mut self) {
        let operator = self.pending_parents.pop().expect("the operator has been matched");
        let right = self.orphans.pop().expect("the right operand has been parsed");
        let left = self.orphans.pop().expect("the left operand has been parsed");
        let chain_length = self.nodes[left].chain_length + 1;

        let node = if chain_length <= MAX_NESTED_OPERATORS {
            self.add_node(operator.span, vec![left, right])
        } else if self.nodes[left].is_flat_chain() {
            let sign = self.add_node(operator.span, Vec::new());
            self.nodes[left].children.extend([sign, right]);
            left
        } else {
            // The chain has just become too long, so from here on it is flat.
            let sign = self.add_node(operator.span, Vec::new());
            self.add_node(operator.span, vec![left, sign, right])
        };
        self.nodes[node].chain_length = chain_length;
        self.orphans.push(node);
    }

    /// Past the limit the tree is refused, so it need not be finished.
    fn is_full(&self) -> bool {
        self.nodes.len() > MAX_NODES
    }

    /// Walks the nodes with a stack of its own, so that a deep tree cannot overflow the machine's.
    fn into_tree(self, program: Program) -> Tree {
        enum Task {
            Add(usize),
            CloseParent,
        }

        let mut tree = Tree::default();
        let first_token = program.scanner().scan();
        tree.open(program.keywords.pick("program", "programa"), first_token.span);
        // The last task is done first, so siblings go on the stack in reverse.
        let mut tasks: Vec<Task> = self.orphans.iter().rev().map(|&node| Task::Add(node)).collect();
        while let Some(task) = tasks.pop() {
            let Task::Add(index) = task else {
                tree.close();
                continue;
            };
            let node = &self.nodes[index];
            let label = if node.is_flat_chain() { "…" } else { node.span.of(program.text) };
            if node.children.is_empty() {
                tree.leaf(NodeKind::Token, label.to_owned(), node.span);
            } else {
                tree.open(label.to_owned(), node.span);
                tasks.push(Task::CloseParent);
                tasks.extend(node.children.iter().rev().map(|&child| Task::Add(child)));
            }
        }
        tree
    }
}

impl Observer for Builder {
    fn matched(&mut self, token: Token) {
        if self.is_full() {
            return;
        }
        self.latest_token = token.span;
        match token.kind {
            Kind::Assign | Kind::Read | Kind::Write | Kind::Bar | Kind::Operator(_) => {
                let parent = PendingParent { span: token.span, orphans_before: self.orphans.len() };
                self.pending_parents.push(parent);
            }
            // This finishes a `leer` or an `escribir`. After an assignment nothing is pending,
            // because `#asignar` comes before the `;`.
            Kind::Semicolon => self.finish_parent(0),
            _ => {}
        }
    }

    fn acted(&mut self, action: Action, _: &[Record], _: Option<Record>, _: &Symbols) {
        if self.is_full() {
            return;
        }
        match action {
            Action::ProcessId | Action::ProcessLiteral => {
                let leaf = self.add_node(self.latest_token, Vec::new());
                self.orphans.push(leaf);
            }
            Action::GenInfix => self.finish_infix(),
            Action::GenNegate => self.finish_parent(0),
            Action::GenElse => {
                // The first `|` is the parent of the whole conditional, so the second is dropped.
                self.pending_parents.pop();
            }
            Action::Assign | Action::GenEndIf => self.finish_parent(1),
            _ => {}
        }
    }
}

impl Backend for Builder {
    fn emit(&mut self, _: Instruction, _: u32, _: &Symbols) {}
}
