//! A teacher's own programs, from `--programs`.

use fastrand::Rng;

use super::{Case, Group};
use crate::diagnostic::{Text, text};
use crate::grade::oracle::{Oracle, first_mistake, tokens_of};
use crate::grade::{Mode, rewrite};
use crate::micro::{Keywords, Kind};

impl Case {
    /// One of a teacher's files, with the text of its input file if it has one.
    pub(crate) fn own(name: &str, source: &str, input: Option<&str>) -> Result<Self, Text> {
        let input = input.map(|text| numbers_in(text, name)).transpose()?;
        if let Some(oracle) = Oracle::new(source) {
            let can_run = match &input {
                Some(input) => !oracle.behaviour(input).has_failed,
                None => oracle.fair_input(&mut Rng::with_seed(0)).is_some(),
            };
            if !can_run {
                return Err(text!(
                    "`{name}` cannot be judged: its run fails, or its input is too short; try it with `microc run`",
                    "`{name}` no se puede evaluar: su ejecución falla o le falta entrada; pruébelo con `microc run`"
                ));
            }
        }
        let case = Self::new(Group::Own, name, "", Keywords::Spanish);
        Ok(Self { source: source.to_owned(), input, ..case })
    }

    /// The teacher may not have meant a file to be wrong, and must be told that it is.
    pub(crate) fn warning(&self) -> Option<Text> {
        let mistake = first_mistake(&self.source)?;
        let name = &self.name.english;
        let line = mistake.line;
        Some(text!(
            "`{name}` has an error on line {line} ({message}), so a compiler passes it only by refusing it",
            "`{name}` tiene un error en la línea {line} ({message}), así que un compilador solo lo pasa si lo rechaza";
            message = mistake.diagnostic.message
        ))
    }
}

fn numbers_in(text: &str, name: &str) -> Result<Vec<i64>, Text> {
    let numbers: Result<_, _> = text.split_whitespace().map(str::parse).collect();
    numbers.map_err(|_| {
        text!(
            "the input of `{name}` is not all integers",
            "la entrada de `{name}` no son solo enteros"
        )
    })
}

/// The case in the compiler's keywords. A compiler that runs programs shows nothing of one that
/// writes nothing, so an `escribir` of each variable is added at the end of such a program.
pub(super) fn adapted(case: &Case, keywords: Keywords, mode: Mode) -> Case {
    let mut source = rewrite::with_keywords(&case.source, keywords);
    let tokens = tokens_of(&source);
    if mode == Mode::Results
        && tokens.iter().all(|token| token.kind != Kind::Write)
        && let Some(oracle) = Oracle::new(&source)
    {
        let write = Kind::Write.spelling(keywords);
        let writes: Vec<_> =
            oracle.variables.iter().map(|name| format!("{write}({name});")).collect();
        let longer = rewrite::with_last_statement(&source, &writes.join(" "));
        source = longer.filter(|longer| Oracle::new(longer).is_some()).unwrap_or(source);
    }
    Case { source, ..case.clone() }
}
