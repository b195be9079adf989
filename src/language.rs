//! Picks a file's language, and hands each job to that language.

use std::io::Write;

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Locale, text};
use crate::execution::{Console, Exit, Options, Outcome, Request};
#[cfg(feature = "workbench")]
use crate::micro::KEYWORDS;
use crate::micro::{Input, Interpreter, Program, ProgramHelp};
use crate::report::{Table, Tree};
use crate::source::Source;
use crate::{compinterpreter, micro_ruby, study};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Micro,
    MicroRuby,
    CompInterpreter,
}

impl Language {
    /// A file with an unknown extension is taken for Micro, since courses name those in many ways.
    pub(crate) fn of_file(name: &str) -> Self {
        match extension_of(name).as_deref() {
            Some("ci") => Self::CompInterpreter,
            Some("mrb") => Self::MicroRuby,
            _ => Self::Micro,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Micro => "Micro",
            Self::MicroRuby => "Micro-Ruby",
            Self::CompInterpreter => "CompInterpreter",
        }
    }

    pub(crate) fn check(self, source: &Source, options: Options) -> Diagnostics {
        match self {
            Self::Micro => unless_mistaken(source, Program::new(source.text(), options).check()),
            Self::MicroRuby => micro_ruby::check(source),
            Self::CompInterpreter => compinterpreter::check(source, options),
        }
    }

    /// `None` for Micro-Ruby, whose grammar has no tokens.
    pub(crate) fn tokens(self, source: &Source) -> Option<Table<'_>> {
        match self {
            Self::Micro => {
                Some(study::tokens(Program::new(source.text(), Options::default()), source))
            }
            Self::MicroRuby => None,
            Self::CompInterpreter => Some(compinterpreter::tokens(source)),
        }
    }

    /// Every token, with its class for highlighting: `keyword`, `type`, `number`, `string` or none.
    #[cfg(feature = "workbench")]
    pub(crate) fn token_classes(self, text: &str) -> Vec<(crate::source::Span, &'static str)> {
        match self {
            Self::Micro => study::token_classes(Program::new(text, Options::default())),
            Self::MicroRuby => micro_ruby::token_classes(text),
            Self::CompInterpreter => compinterpreter::token_classes(text),
        }
    }

    /// The language's own words, for an editor to complete.
    #[cfg(feature = "workbench")]
    pub(crate) fn keywords(self, text: &str) -> Vec<&'static str> {
        let program = Program::new(text, Options::default());
        let spelled = |set| KEYWORDS.map(|kind| kind.spelling(set));
        match self {
            Self::Micro if program.wrong_first_word().is_none() => spelled(program.keywords).into(),
            Self::Micro => [Locale::Spanish, Locale::English].map(spelled).concat(),
            Self::MicroRuby => vec!["main", "return"],
            Self::CompInterpreter => compinterpreter::words().collect(),
        }
    }

    /// `None` if the source's errors leave no tree.
    pub(crate) fn tree(self, source: &Source, locale: Locale) -> Option<Tree> {
        match self {
            Self::Micro => study::parse_tree(Program::new(source.text(), Options::default())),
            Self::MicroRuby => micro_ruby::tree(source, locale),
            Self::CompInterpreter => compinterpreter::tree(source, locale),
        }
    }

    /// Only Micro has two kinds of tree. For the other languages this is the same as `tree`.
    pub(crate) fn abstract_tree(self, source: &Source, locale: Locale) -> Option<Tree> {
        match self {
            Self::Micro => study::abstract_tree(Program::new(source.text(), Options::default())),
            _ => self.tree(source, locale),
        }
    }

    pub(crate) fn run<'s>(
        self,
        source: &'s Source,
        options: Options,
        request: Request,
        console: &mut dyn Console,
    ) -> Outcome<'s> {
        match self {
            Self::Micro if console.report(&self.check(source, options)) => {
                run_micro(source, options, request, console)
            }
            Self::Micro => Outcome::REFUSED,
            Self::MicroRuby => micro_ruby::run(source, &request, console),
            Self::CompInterpreter => compinterpreter::run(source, options, &request, console),
        }
    }
}

/// A file's extension in lower case, less the `.txt` that Notepad adds.
fn extension_of(name: &str) -> Option<String> {
    let name = name.to_ascii_lowercase();
    // Windows ignores dots and spaces at the end of a name.
    let name = name.trim_end_matches(['.', ' ']);
    let name = name.strip_suffix(".txt").unwrap_or(name);
    let (_, extension) = name.rsplit_once('.')?;
    Some(extension.to_owned())
}

/// Whether the file's name ends in an extension of one of the three languages.
pub(crate) fn has_source_extension(name: &str) -> bool {
    matches!(extension_of(name).as_deref(), Some("mic" | "micro" | "m" | "ci" | "mrb"))
}

/// Micro's `diagnostics`, or one error in their place if the source is in another of the languages.
pub(crate) fn unless_mistaken(source: &Source, diagnostics: Diagnostics) -> Diagnostics {
    let text = source.text();
    // A program that starts with Micro's first keyword is Micro, whatever follows.
    let Some(first) = Program::new(text, Options::default()).wrong_first_word() else {
        return diagnostics;
    };
    if diagnostics.iter().any(|found| found.code == Code::OtherMicro) {
        return diagnostics;
    }
    let (language, flag, extension) = if compinterpreter::resembles(text) {
        (Language::CompInterpreter.name(), "ci", "ci")
    } else if micro_ruby::resembles(text) {
        (Language::MicroRuby.name(), "micro-ruby", "mrb")
    } else {
        return diagnostics;
    };
    let message =
        text!("this looks like {language}, not Micro", "esto parece {language}, no Micro");
    let help = text!(
        "run it with `microc run --language {flag}`, or end the file's name in `.{extension}`",
        "ejecútelo con `microc run --language {flag}`, o termine el nombre del archivo en `.{extension}`"
    );
    Diagnostic::error(Code::OtherLanguage, first, message).help(help).into()
}

/// Micro has no loops, so the size of the source already bounds its time, memory and output.
fn run_micro<'s>(
    source: &'s Source,
    options: Options,
    request: Request,
    console: &mut dyn Console,
) -> Outcome<'s> {
    let program = Program::new(source.text(), options);
    if request.arguments.first().is_some_and(|first| ProgramHelp::is_asked_by(first)) {
        let mut help = ProgramHelp::default();
        program.translate(&mut help);
        let exit = console.print(&help.text(source.name(), request.locale), request.locale);
        return Outcome { exit, symbols: None };
    }
    let input = Input::new(request.arguments, request.input, request.encoding);
    // The cast shortens the borrow, to match that of the console.
    let prompts = request.prompts.map(|prompts| prompts as &mut dyn Write);
    let mut interpreter = Interpreter::new(input, console.output(), prompts);
    program.translate(&mut interpreter);
    let finished = interpreter.finish(request.locale);
    let values = interpreter.variables;

    let exit = match finished {
        Ok(()) => Exit::Success,
        Err(failure) if request.may_lack_input && failure.wants.is_some() => Exit::Success,
        Err(failure) => console.fail(failure),
    };
    let symbols = request.wants_symbols.then(|| study::symbols(program, source, Some(values)));
    Outcome { exit, symbols }
}
