//! The programs that a compiler is given.

mod fixed;
mod limits;
mod own;
mod random;

use super::habit::Topic;
use super::{Mode, Settings};
use crate::diagnostic::{Locale, Text};
use crate::micro::{KEYWORDS, Keywords};

/// In the order of the report.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    /// Only for a compiler that takes no program at all.
    FirstProgram,
    Basics,
    Tokens,
    Assignment,
    Association,
    Parentheses,
    Lists,
    LongNames,
    Layout,
    Comments,
    LexicalErrors,
    SyntaxErrors,
    Limits,
    Random,
    Own,
}

impl Group {
    /// Those that `--skip` can leave out.
    pub(crate) const OPTIONAL: [Self; 12] = [
        Self::Tokens,
        Self::Assignment,
        Self::Association,
        Self::Parentheses,
        Self::Lists,
        Self::LongNames,
        Self::Layout,
        Self::Comments,
        Self::LexicalErrors,
        Self::SyntaxErrors,
        Self::Limits,
        Self::Random,
    ];

    /// The English name is also its key in JSON.
    pub(crate) fn name(self, locale: Locale) -> &'static str {
        match self {
            Self::FirstProgram => locale.pick("first program", "primer programa"),
            Self::Basics => locale.pick("basics", "lo básico"),
            Self::Tokens => "tokens",
            Self::Assignment => locale.pick("assignment", "asignación"),
            Self::Association => locale.pick("association", "asociatividad"),
            Self::Parentheses => locale.pick("parentheses", "paréntesis"),
            Self::Lists => locale.pick("lists", "listas"),
            Self::LongNames => locale.pick("long names", "nombres largos"),
            Self::Layout => locale.pick("layout", "disposición"),
            Self::Comments => locale.pick("comments", "comentarios"),
            Self::LexicalErrors => locale.pick("lexical errors", "errores léxicos"),
            Self::SyntaxErrors => locale.pick("syntax errors", "errores sintácticos"),
            Self::Limits => locale.pick("limits", "límites"),
            Self::Random => locale.pick("random programs", "programas al azar"),
            Self::Own => locale.pick("own programs", "programas propios"),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Case {
    pub(super) group: Group,
    pub(super) name: Text,
    pub(super) source: String,
    /// If this is `None`, the judge makes up an input.
    pub(super) input: Option<Vec<i64>>,
    pub(super) topic: Option<Topic>,
    /// Whether the program is wrong only for microc, so that a compiler need not refuse it.
    pub(super) may_be_accepted: bool,
}

impl Case {
    /// `program` has Spanish keywords. If it is statements on one line, each gets a line of its own
    /// between the first and the last keyword. Otherwise it is the whole text.
    pub(super) fn new(group: Group, name: &str, program: &str, keywords: Keywords) -> Self {
        let mut source = program.to_owned();
        if program.ends_with(';') && !program.contains('\n') {
            source = format!("inicio\n  {}\nfin\n", program.replace("; ", ";\n  "));
        }
        for keyword in KEYWORDS {
            source =
                source.replace(keyword.spelling(Keywords::Spanish), keyword.spelling(keywords));
        }
        let name = Text { english: name.to_owned(), spanish: name.to_owned() };
        Self { group, name, source, input: None, topic: None, may_be_accepted: false }
    }
}

pub(super) fn cases(settings: &Settings, keywords: Keywords, mode: Mode) -> Vec<Case> {
    if let Some(own) = &settings.own_cases {
        return own.iter().map(|case| own::adapted(case, keywords, mode)).collect();
    }
    let mut cases = fixed::cases(keywords);
    cases.extend(limits::cases(keywords));
    cases.extend(random::cases(keywords, settings.seed, settings.random_programs));
    cases.retain(|case| !settings.skipped.contains(&case.group));
    cases.sort_by_key(|case| case.group);
    cases
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::execution::Options;
    use crate::grade::oracle::Oracle;
    use crate::micro::Program;

    #[test]
    fn right_programs_are_strict_and_no_echo_passes_them() {
        let settings = Settings { seed: 1, random_programs: 40, ..Settings::default() };
        let strict = Options { strict: true, ..Options::default() };
        for keywords in [Keywords::Spanish, Keywords::English] {
            for case in cases(&settings, keywords, Mode::Code) {
                let too_long = ["33 characters", "40 characters", "300 characters", "40 digits"];
                let is_meant_wrong = too_long.contains(&case.name.english.as_str())
                    || matches!(case.group, Group::LexicalErrors | Group::SyntaxErrors);
                let findings = Program::new(&case.source, strict).check().into_vec();
                let oracle = Oracle::new(&case.source);
                let input = oracle.and_then(|oracle| oracle.telling_input(&mut Rng::with_seed(1)));
                assert_eq!(!findings.is_empty(), is_meant_wrong, "{}", case.source);
                assert_eq!(input.is_none(), is_meant_wrong, "{}", case.source);
            }
        }
    }
}
