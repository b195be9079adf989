//! What to say about a brace that is missing or surplus.

use super::faults::Fault;
use super::layout::{Part, is_function_at};
use crate::diagnostic::{Code, Diagnostic, text};
use crate::source::Span;

impl Part<'_> {
    pub(super) fn place(&self, fault: Fault) -> Span {
        match fault {
            Fault::MissingCloser { after, .. } | Fault::MissingOpener { after } => {
                self.tokens[after].span.after()
            }
            Fault::Surplus { brace } => self.tokens[brace].span,
        }
    }

    pub(super) fn error(&self, fault: Fault) -> Diagnostic {
        let error = |code, message| Diagnostic::error(code, self.place(fault), message);
        match fault {
            Fault::MissingCloser { block, .. } => {
                let label = text!("this `{{` is never closed", "esta `{{` no se cierra");
                error(Code::CiMissingBrace, text!("missing `}}`", "falta `}}`"))
                    .related(self.tokens[block.brace].span, label)
                    .help(text!("close every block with `}}`", "cierre cada bloque con `}}`"))
            }
            Fault::MissingOpener { .. } => {
                error(Code::CiUnexpectedToken, text!("missing `{{`", "falta `{{`"))
                    .help(text!("open the block with `{{`", "abra el bloque con `{{`"))
            }
            Fault::Surplus { brace } => {
                let sign = self.tokens[brace].kind.spelling();
                let message =
                    text!("this `{sign}` has no partner", "esta `{sign}` no tiene pareja");
                let help = text!("there is one `{sign}` too many", "sobra una `{sign}`");
                error(Code::CiUnexpectedToken, message).help(help)
            }
        }
    }

    /// The error for a part that is left out. If the indentation has shown no `known` fault, the error
    /// points at the first `}` with no partner, or else at the end of the part.
    pub(super) fn error_for_unclear_blocks(&self, known: Option<Fault>) -> Diagnostic {
        let doubled = (0..self.tokens.len()).find(|&at| self.is_doubled(at));
        let surplus = |brace| Fault::Surplus { brace };
        let unopened = self.first_unopened_closer();
        let mut error = match doubled.map(surplus).or(known).or(unopened.map(surplus)) {
            Some(fault) => self.error(fault),
            None => {
                let end = self.tokens[self.tokens.len() - 1].span.after();
                Diagnostic::error(Code::CiMissingBrace, end, text!("missing `}}`", "falta `}}`"))
            }
        };
        let what = if is_function_at(self.tokens, 0) {
            text!("this function", "esta función")
        } else {
            text!("this part of the program", "esta parte del programa")
        };
        error.message = text!(
            "{fault}; the blocks are in doubt, so {what} does not run",
            "{fault}; no está claro dónde terminan los bloques, así que {what} no se ejecuta";
            fault = error.message, what = what
        );
        error.help(text!(
            "give every `{{` its `}}`, and indent what is between them",
            "cierre cada `{{` con su `}}` e indente lo que queda entre ambas"
        ))
    }
}
