//! A source file with its language and options, after refusing the options that do not apply.

use std::path::Path;

use anyhow::{Result, bail};

use super::arguments::{Folding, LanguageName, Reading, Running};
use super::files::{read_source, shown};
use super::terminal::Terminal;
use crate::diagnostic::{Diagnostics, text};
use crate::execution::{Exit, Options};
use crate::language::{self, Language};
use crate::micro::Program;
use crate::source::Source;
use crate::stack::with_deep_stack;

pub(super) struct Job {
    pub language: Language,
    pub options: Options,
    pub source: Source,
}

impl Job {
    pub(super) fn new(path: &Path, running: Running) -> Result<Self> {
        let Running { folding, reading, until_as_while, .. } = running;
        let language = language_of(path, reading);
        let (strict, deny_warnings) = (reading.rigour.strict, reading.rigour.deny_warnings);
        let flags: [(_, _, &[Language]); _] = [
            ("-O", folding.fold, &[Language::Micro]),
            ("--until-as-while", until_as_while, &[Language::CompInterpreter]),
            ("--strict", strict, &[Language::Micro, Language::CompInterpreter]),
        ];
        if let Some((flag, _, owners)) =
            flags.iter().find(|(_, given, owners)| *given && !owners.contains(&language))
        {
            let applying = flags.iter().filter(|(.., owners)| owners.contains(&language));
            let applying: String = applying.map(|(flag, ..)| format!("`{flag}`, ")).collect();
            let owner = owners.iter().map(|owner| owner.name()).collect::<Vec<_>>().join(", ");
            let (name, language) = (shown(path), language.name());
            bail!(text!(
                "`{flag}` is for {owner}, and `{name}` is {language}, which takes {applying}`--deny-warnings`",
                "`{flag}` es para {owner}, y `{name}` es {language}, que admite {applying}`--deny-warnings`"
            ));
        }
        let options = Options { fold: folding.fold, strict, deny_warnings, until_as_while };
        Ok(Self { language, options, source: read_source(path)? })
    }

    pub(super) fn micro_only(
        subcommand: &str,
        path: &Path,
        reading: Reading,
        folding: Folding,
    ) -> Result<Self> {
        let language = language_of(path, reading);
        if language != Language::Micro {
            let (name, language) = (shown(path), language.name());
            bail!(text!(
                "`{subcommand}` is only for Micro, and `{name}` is {language}; use `microc run`, `microc check` or `microc show tree`",
                "`{subcommand}` es solo para Micro, y `{name}` es {language}; use `microc run`, `microc check` o `microc show tree`"
            ));
        }
        Self::new(path, Running { folding, reading, ..Running::default() })
    }

    /// The source as Micro.
    pub(super) fn program(&self) -> Program<'_> {
        Program::new(self.source.text(), self.options)
    }

    /// Prints Micro's diagnostics, and gives the exit code that they call for.
    pub(super) fn report(&self, diagnostics: Diagnostics, terminal: Terminal) -> Exit {
        let diagnostics = match diagnostics.has_errors() {
            true => with_deep_stack(|| language::unless_mistaken(&self.source, diagnostics)),
            false => diagnostics,
        };
        terminal.report(&diagnostics, &self.source)
    }
}

pub(super) fn language_of(path: &Path, reading: Reading) -> Language {
    match reading.language {
        Some(LanguageName::Micro) => Language::Micro,
        Some(LanguageName::MicroRuby) => Language::MicroRuby,
        Some(LanguageName::Ci) => Language::CompInterpreter,
        None => Language::of_file(&path.to_string_lossy()),
    }
}
