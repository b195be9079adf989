//! Ties the rows of a sheet to the parts of a program, for the workbench.

use super::bnf::{Head, Symbol};
use super::derivation::{Derivation, Order};
use super::ll1::{Analysis, terminal_index};
use crate::source::Span;

/// A row of a sheet, or one cell of that row.
pub(crate) struct Target {
    /// The key of the sheet's part.
    pub part: &'static str,
    pub row: usize,
    pub column: Option<usize>,
}

/// One use of a production in the program, and what a sheet says about it.
pub(crate) struct Link {
    /// It is empty, and just before the next token, if the production matches no text.
    pub span: Span,
    pub targets: Vec<Target>,
}

/// The sheets whose rows can be linked.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LinkedSheet {
    Grammar,
    Bnf,
    Ll1,
    Derivation(Order),
}

/// A production comes before those that are used inside it.
pub(crate) fn links(derivation: &Derivation, sheet: LinkedSheet) -> Vec<Link> {
    let analysis = Analysis::new();
    let spans = derivation.spans();
    let order = match sheet {
        LinkedSheet::Derivation(order) => order,
        _ => Order::Leftmost,
    };
    let whole_row = |part, row| Target { part, row, column: None };

    let mut links = Vec::new();
    for (index, step) in derivation.steps(order).iter().enumerate() {
        let node = &derivation.nodes[step.node];
        let (Symbol::Head(head), Some(next)) = (node.symbol, node.next) else {
            continue;
        };
        let targets = match sheet {
            LinkedSheet::Grammar if matches!(head, Head::Tail(_)) => continue,
            LinkedSheet::Grammar | LinkedSheet::Bnf => vec![whole_row("productions", step.rule)],
            // The first row has the start symbol alone.
            LinkedSheet::Derivation(_) => vec![whole_row("steps", index + 1)],
            LinkedSheet::Ll1 => {
                let row = analysis.index_of(head);
                // The first column has the nonterminals.
                let column = terminal_index(next.kind).map(|terminal| terminal + 1);
                let cell = Target { part: "table", row, column };
                vec![whole_row("sets", row), whole_row("predict", step.rule), cell]
            }
        };
        let span = spans[step.node].unwrap_or(next.span.with_length(0));
        links.push(Link { span, targets });
    }
    links
}
