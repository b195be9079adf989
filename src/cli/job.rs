//! A job is what a subcommand works on: a source file, with its language and its options.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};

use super::files::{read_source, shown};
use super::flags::shared::SourceFlags;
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
    /// Reads the source, unless a flag does not apply to its language.
    pub(super) fn new(path: &Path, flags: SourceFlags) -> Result<Self> {
        let language = language_of(path, flags);
        refuse_flags_of_other_languages(path, language, flags.options)?;
        Ok(Self { language, options: flags.options, source: read_source(path)? })
    }

    /// Like `new`, for a subcommand that works only on Micro.
    pub(super) fn micro_only(subcommand: &str, path: &Path, flags: SourceFlags) -> Result<Self> {
        let language = language_of(path, flags);
        if language != Language::Micro {
            let name = shown(path);
            let language = language.name();
            bail!(text!(
                "`{subcommand}` is only for Micro, and `{name}` is {language}; use `microc run`, `microc check` or `microc show tree`",
                "`{subcommand}` es solo para Micro, y `{name}` es {language}; use `microc run`, `microc check` o `microc show tree`"
            ));
        }
        Self::new(path, flags)
    }

    /// The source as Micro.
    pub(super) fn program(&self) -> Program<'_> {
        Program::new(self.source.text(), self.options)
    }

    /// The numbers from the command line, as the input of a run.
    pub(super) fn program_arguments(&self, numbers: &[OsString]) -> Result<Vec<Vec<u8>>> {
        if self.language == Language::CompInterpreter && !numbers.is_empty() {
            bail!(text!(
                "a CompInterpreter program takes no input; give values in its `ejecutar`",
                "un programa de CompInterpreter no recibe entrada; indique los valores en su `ejecutar`"
            ));
        }
        Ok(numbers.iter().map(|number| number.as_encoded_bytes().to_vec()).collect())
    }

    /// Prints Micro's diagnostics, and gives the exit code that they call for.
    pub(super) fn report(&self, mut diagnostics: Diagnostics, terminal: Terminal) -> Exit {
        if diagnostics.has_errors() {
            // The source may be in another language, and that language's parser needs a deep stack.
            diagnostics = with_deep_stack(|| language::unless_mistaken(&self.source, diagnostics));
        }
        terminal.report(&diagnostics, &self.source)
    }
}

pub(super) fn language_of(path: &Path, flags: SourceFlags) -> Language {
    flags.language.unwrap_or_else(|| Language::of_file(&path.to_string_lossy()))
}

/// A flag that only some languages take.
struct LanguageFlag {
    spelling: &'static str,
    is_given: bool,
    languages: &'static [Language],
}

fn refuse_flags_of_other_languages(
    path: &Path,
    language: Language,
    options: Options,
) -> Result<()> {
    let flags = [
        LanguageFlag { spelling: "-O", is_given: options.fold, languages: &[Language::Micro] },
        LanguageFlag {
            spelling: "--until-as-while",
            is_given: options.until_as_while,
            languages: &[Language::CompInterpreter],
        },
        LanguageFlag {
            spelling: "--strict",
            is_given: options.strict,
            languages: &[Language::Micro, Language::CompInterpreter],
        },
    ];
    let applies = |flag: &LanguageFlag| flag.languages.contains(&language);
    let Some(wrong) = flags.iter().find(|flag| flag.is_given && !applies(flag)) else {
        return Ok(());
    };

    let mut allowed = String::new();
    for flag in &flags {
        if applies(flag) {
            allowed += &format!("`{}`, ", flag.spelling);
        }
    }
    let owners: Vec<&str> = wrong.languages.iter().map(|owner| owner.name()).collect();
    let owners = owners.join(", ");
    let flag = wrong.spelling;
    let name = shown(path);
    let language = language.name();
    bail!(text!(
        "`{flag}` is for {owners}, and `{name}` is {language}, which takes {allowed}`--deny-warnings`",
        "`{flag}` es para {owners}, y `{name}` es {language}, que admite {allowed}`--deny-warnings`"
    ))
}
