//! The book's names for nonterminals and action symbols, in both keyword languages.

use crate::micro::{Action, Keywords, Nonterminal};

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
