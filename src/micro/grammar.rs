//! Micro's grammar as data, with the book's names for its symbols.
//!
//! The parser does not read this table: it is written by hand, one function for each nonterminal.
//! The table is for the views that show the grammar. Tests check that the parser, and the
//! productions in its comments, match this table.

use super::extension::Extension;
use super::observer::{Action, Nonterminal};
use super::operator::Operator;
use super::token::{Keywords, Kind};

#[cfg(test)]
mod tests;

/// `left -> right`.
pub(crate) struct Production {
    pub left: Nonterminal,
    pub right: &'static [Item],
    /// The extension that adds this production, or `None` if the course's own Micro has it.
    pub extension: Option<Extension>,
}

/// One piece of a production's right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    /// A nonterminal, whose function the parser calls.
    Call(Nonterminal),
    /// A terminal, which the parser matches with a token of this kind.
    Match(Kind),
    /// An action symbol, at which the parser runs a semantic routine.
    Act(Action),
    /// `{ … }`: these items any number of times, or not at all.
    Repeated(&'static [Item]),
    /// `[ … ]`: these items once, or not at all.
    Optional(&'static [Item]),
}

/// The course's own productions come first, starting with that of the start symbol, so their
/// numbers are the same with the extensions and without them.
#[rustfmt::skip]
pub(crate) static PRODUCTIONS: &[Production] = {
    use Action::*;
    use Item::{Act, Call, Match, Optional, Repeated};
    use Nonterminal::*;

    /// A production of the course's own Micro.
    const fn own(left: Nonterminal, right: &'static [Item]) -> Production {
        Production { left, right, extension: None }
    }

    /// A production that an extension adds.
    const fn added(extension: Extension, left: Nonterminal, right: &'static [Item]) -> Production {
        Production { left, right, extension: Some(extension) }
    }

    &[
        own(SystemGoal, &[Call(Program), Match(Kind::Eof), Act(Finish)]),
        own(Program, &[Act(Start), Match(Kind::Begin), Call(StatementList), Match(Kind::End)]),
        own(StatementList, &[Call(Statement), Repeated(&[Call(Statement)])]),
        own(Statement, &[
            Call(Identifier), Match(Kind::Assign), Call(Expression), Act(Assign),
            Match(Kind::Semicolon),
        ]),
        own(Statement, &[
            Match(Kind::Read), Match(Kind::LeftParen), Call(IdList), Match(Kind::RightParen),
            Match(Kind::Semicolon),
        ]),
        own(Statement, &[
            Match(Kind::Write), Match(Kind::LeftParen), Call(ExpressionList),
            Match(Kind::RightParen), Match(Kind::Semicolon),
        ]),
        own(IdList, &[
            Call(Identifier), Act(ReadId),
            Repeated(&[Match(Kind::Comma), Call(Identifier), Act(ReadId)]),
        ]),
        own(ExpressionList, &[
            Call(Expression), Act(WriteExpression),
            Repeated(&[Match(Kind::Comma), Call(Expression), Act(WriteExpression)]),
        ]),
        own(Expression, &[
            Call(Primary), Optional(&[Call(Products)]),
            Repeated(&[
                Call(AddOperator), Call(Primary), Optional(&[Call(Products)]), Act(GenInfix),
            ]),
            Optional(&[Call(Conditional)]),
        ]),
        own(Primary, &[Call(Identifier)]),
        own(Primary, &[Match(Kind::Constant), Act(ProcessLiteral)]),
        own(Primary, &[Match(Kind::LeftParen), Call(Expression), Match(Kind::RightParen)]),
        own(AddOperator, &[Match(Kind::Operator(Operator::Add)), Act(ProcessOperator)]),
        own(AddOperator, &[Match(Kind::Operator(Operator::Subtract)), Act(ProcessOperator)]),
        own(Identifier, &[Match(Kind::Id), Act(ProcessId)]),

        added(Extension::UnaryMinus, Primary, &[
            Match(Kind::Operator(Operator::Subtract)), Call(Primary), Act(GenNegate),
        ]),

        added(Extension::Products, Products, &[
            Call(MultiplyOperator), Call(Primary), Act(GenInfix),
            Repeated(&[Call(MultiplyOperator), Call(Primary), Act(GenInfix)]),
        ]),
        added(Extension::Products, MultiplyOperator, &[
            Match(Kind::Operator(Operator::Multiply)), Act(ProcessOperator),
        ]),
        added(Extension::Products, MultiplyOperator, &[
            Match(Kind::Operator(Operator::Divide)), Act(ProcessOperator),
        ]),

        added(Extension::Conditional, Conditional, &[
            Match(Kind::Bar), Act(GenIf), Call(Branch),
            Match(Kind::Bar), Act(GenElse), Call(Branch), Act(GenEndIf),
        ]),
        added(Extension::Conditional, Branch, &[
            Call(Primary), Optional(&[Call(Products)]),
            Repeated(&[
                Call(AddOperator), Call(Primary), Optional(&[Call(Products)]), Act(GenInfix),
            ]),
        ]),
    ]
};

impl Production {
    /// The productions that have `left` as their left side.
    pub(crate) fn all_of(left: Nonterminal) -> impl Iterator<Item = &'static Self> {
        PRODUCTIONS.iter().filter(move |production| production.left == left)
    }
}

impl Item {
    /// Whether only an extension can give this item any text, as with `[<productos>]`. The course's
    /// own grammar is its productions without such items.
    pub(crate) fn is_extension(self) -> bool {
        match self {
            Self::Call(symbol) => {
                Production::all_of(symbol).all(|production| production.extension.is_some())
            }
            Self::Match(_) | Self::Act(_) => false,
            Self::Repeated(items) | Self::Optional(items) => {
                items.iter().all(|item| item.is_extension())
            }
        }
    }
}

impl Nonterminal {
    pub(crate) fn name(self, keywords: Keywords) -> &'static str {
        let (english, spanish) = match self {
            Self::SystemGoal => ("<system goal>", "<objetivo>"),
            Self::Program => ("<program>", "<programa>"),
            Self::StatementList => ("<statement list>", "<listaSentencias>"),
            Self::Statement => ("<statement>", "<sentencia>"),
            Self::IdList => ("<id list>", "<listaIdentificadores>"),
            Self::ExpressionList => ("<expr list>", "<listaExpresiones>"),
            Self::Expression => ("<expression>", "<expresión>"),
            Self::Primary => ("<primary>", "<primaria>"),
            Self::AddOperator => ("<add op>", "<operadorAditivo>"),
            Self::Identifier => ("<ident>", "<identificador>"),
            Self::Products => ("<products>", "<productos>"),
            Self::MultiplyOperator => ("<mult op>", "<operadorMultiplicativo>"),
            Self::Conditional => ("<conditional>", "<condicional>"),
            Self::Branch => ("<branch>", "<rama>"),
        };
        keywords.pick(english, spanish)
    }
}

impl Action {
    pub(crate) fn name(self, keywords: Keywords) -> &'static str {
        let (english, spanish) = match self {
            Self::Start => ("#start", "#comenzar"),
            Self::Finish => ("#finish", "#terminar"),
            Self::ProcessId => ("#process_id", "#procesar_id"),
            Self::ProcessLiteral => ("#process_literal", "#procesar_cte"),
            Self::ProcessOperator => ("#process_op", "#procesar_op"),
            Self::GenInfix => ("#gen_infix", "#gen_infijo"),
            Self::Assign => ("#assign", "#asignar"),
            Self::ReadId => ("#read_id", "#leer_id"),
            Self::WriteExpression => ("#write_expr", "#escribir_exp"),
            Self::GenNegate => ("#gen_negate", "#gen_negacion"),
            Self::GenIf => ("#gen_if", "#gen_si"),
            Self::GenElse => ("#gen_else", "#gen_sino"),
            Self::GenEndIf => ("#gen_endif", "#gen_finsi"),
        };
        keywords.pick(english, spanish)
    }
}
