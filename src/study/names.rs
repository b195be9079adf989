//! The book's names for nonterminals and action symbols, in both keyword languages.

use crate::micro::{Action, KEYWORDS, Keywords, Kind, Nonterminal};

const NONTERMINALS: [(Nonterminal, &str, &str); 14] = [
    (Nonterminal::SystemGoal, "<system goal>", "<objetivo>"),
    (Nonterminal::Program, "<program>", "<programa>"),
    (Nonterminal::StatementList, "<statement list>", "<listaSentencias>"),
    (Nonterminal::Statement, "<statement>", "<sentencia>"),
    (Nonterminal::IdList, "<id list>", "<listaIdentificadores>"),
    (Nonterminal::ExpressionList, "<expr list>", "<listaExpresiones>"),
    (Nonterminal::Expression, "<expression>", "<expresión>"),
    (Nonterminal::Primary, "<primary>", "<primaria>"),
    (Nonterminal::AddOperator, "<add op>", "<operadorAditivo>"),
    (Nonterminal::Identifier, "<ident>", "<identificador>"),
    (Nonterminal::Products, "<products>", "<productos>"),
    (Nonterminal::MultiplyOperator, "<mult op>", "<operadorMultiplicativo>"),
    (Nonterminal::Conditional, "<conditional>", "<condicional>"),
    (Nonterminal::Branch, "<branch>", "<rama>"),
];

const ACTIONS: [(Action, &str, &str); 13] = [
    (Action::Start, "#start", "#comenzar"),
    (Action::Finish, "#finish", "#terminar"),
    (Action::ProcessId, "#process_id", "#procesar_id"),
    (Action::ProcessLiteral, "#process_literal", "#procesar_cte"),
    (Action::ProcessOperator, "#process_op", "#procesar_op"),
    (Action::GenInfix, "#gen_infix", "#gen_infijo"),
    (Action::Assign, "#assign", "#asignar"),
    (Action::ReadId, "#read_id", "#leer_id"),
    (Action::WriteExpression, "#write_expr", "#escribir_exp"),
    (Action::GenNegate, "#gen_negate", "#gen_negacion"),
    (Action::GenIf, "#gen_if", "#gen_si"),
    (Action::GenElse, "#gen_else", "#gen_sino"),
    (Action::GenEndIf, "#gen_endif", "#gen_finsi"),
];

fn name_in<T: PartialEq>(
    table: &[(T, &'static str, &'static str)],
    wanted: T,
    keywords: Keywords,
) -> &'static str {
    let (_, english, spanish) = table.iter().find(|row| row.0 == wanted).expect("each has a name");
    keywords.pick(english, spanish)
}

impl Nonterminal {
    pub(crate) fn name(self, keywords: Keywords) -> &'static str {
        name_in(&NONTERMINALS, self, keywords)
    }
}

impl Action {
    pub(crate) fn name(self, keywords: Keywords) -> &'static str {
        name_in(&ACTIONS, self, keywords)
    }
}

/// Each nonterminal and action, in English and in Spanish.
pub(crate) fn symbol_names() -> impl Iterator<Item = (&'static str, &'static str)> {
    let nonterminals = NONTERMINALS.map(|(_, english, spanish)| (english, spanish));
    nonterminals.into_iter().chain(ACTIONS.map(|(_, english, spanish)| (english, spanish)))
}

/// A symbol of the grammar, given in Spanish, as a program with these keywords has it.
pub(super) fn translated(symbol: &'static str, keywords: Keywords) -> &'static str {
    let tokens = KEYWORDS.into_iter().chain([Kind::Constant, Kind::Eof]);
    let mut names = tokens
        .map(|kind| (kind.spelling(Keywords::English), kind.spelling(Keywords::Spanish)))
        .chain(symbol_names());
    names
        .find(|(_, spanish)| *spanish == symbol)
        .map_or(symbol, |(english, spanish)| keywords.pick(english, spanish))
}
