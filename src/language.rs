//! Picks a language. This is the one place that knows all three.

use crate::diagnostic::{Diagnostic, Diagnostics, Locale, text};
use crate::execution::{Console, Exit, Options, Outcome, Request};
use crate::micro::{Input, Interpreter, KEYWORDS, Program, Usage};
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
    /// Any other name is Micro, whose files end in all sorts of ways.
    pub(crate) fn of_file(name: &str) -> Self {
        match name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).as_deref()
        {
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
    pub(crate) fn token_classes(self, text: &str) -> Vec<(crate::source::Span, &'static str)> {
        match self {
            Self::Micro => study::token_classes(Program::new(text, Options::default())),
            Self::MicroRuby => micro_ruby::token_classes(text),
            Self::CompInterpreter => compinterpreter::token_classes(text),
        }
    }

    /// The language's own words, for an editor to complete.
    pub(crate) fn keywords(self, text: &str) -> Vec<&'static str> {
        let program = Program::new(text, Options::default());
        let spelled = |set| KEYWORDS.map(|kind| kind.spelling(set));
        match self {
            Self::Micro if program.unless_opened().is_none() => spelled(program.keywords).into(),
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

    /// The other two languages have no other kind.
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

/// Whether a file is named as sources are, perhaps with the `.txt` that Notepad adds.
pub(crate) fn has_source_extension(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    // Windows ignores dots and spaces at the end of a name.
    let name = name.trim_end_matches(['.', ' ']);
    let name = name.strip_suffix(".txt").unwrap_or(name);
    [".mic", ".micro", ".m", ".ci", ".mrb"].iter().any(|extension| name.ends_with(extension))
}

/// Micro's `diagnostics`, or one error in their place if the source is in another of the languages.
pub(crate) fn unless_mistaken(source: &Source, diagnostics: Diagnostics) -> Diagnostics {
    let text = source.text();
    let first = Program::new(text, Options::default()).unless_opened();
    let Some(first) = first.filter(|_| diagnostics.iter().all(|found| found.code != "M216")) else {
        return diagnostics;
    };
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
    Diagnostic::error("E202", first, message).help(help).into()
}

/// Micro has no loops, so the size of the source already bounds its time, memory and output.
fn run_micro<'s>(
    source: &'s Source,
    options: Options,
    request: Request,
    console: &mut dyn Console,
) -> Outcome<'s> {
    let program = Program::new(source.text(), options);
    if request.arguments.first().is_some_and(|first| Usage::is_asked_by(first)) {
        let mut usage = Usage::default();
        program.translate(&mut usage);
        let exit = console.print(&usage.text(source.name(), request.locale), request.locale);
        return Outcome { exit, symbols: None };
    }
    let input = Input::new(request.arguments, request.input, request.encoding);
    let mut interpreter =
        Interpreter::new(input, console.output(), request.prompts.map(|prompts| prompts as _));
    program.translate(&mut interpreter);
    let (finished, values) = (interpreter.finish(request.locale), interpreter.variables);
    let failure =
        finished.err().filter(|failure| !(request.may_lack_input && failure.wants.is_some()));
    let exit = failure.map_or(Exit::Success, |failure| console.fail(failure));
    Outcome {
        exit,
        symbols: request.wants_symbols.then(|| study::symbols(program, source, Some(values))),
    }
}
