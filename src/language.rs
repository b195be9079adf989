//! Picks a language. This is the one place that knows all three.

use std::io::{BufReader, Read, Write};

use crate::diagnostic::{Diagnostic, Diagnostics, Locale, text};
use crate::execution::{Bounds, Console, Exit};
use crate::micro::{self, Input, Interpreter, Program};
use crate::report::{Table, Tree};
use crate::source::Source;
use crate::study;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Micro,
    MicroRuby,
    CompInterpreter,
}

/// Each language looks only at the options that apply to it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    pub fold: bool,
    pub strict: bool,
    pub deny_warnings: bool,
    pub until_as_while: bool,
}

/// What a run gets besides its source.
pub(crate) struct Request<'a> {
    pub arguments: &'a [Vec<u8>],
    pub input: &'a mut BufReader<dyn Read + 'a>,
    /// Where Micro asks for each variable, when a person is typing the input.
    pub prompts: Option<&'a mut dyn Write>,
    pub bounds: Bounds,
    pub locale: Locale,
    /// Whether to record the symbols' values, which can slow the run.
    pub wants_symbols: bool,
}

pub(crate) struct Outcome<'s> {
    pub exit: Exit,
    pub symbols: Option<Table<'s>>,
}

pub(crate) fn micro_program(source: &Source, options: Options) -> Program<'_> {
    let Options { fold, strict, deny_warnings, .. } = options;
    Program::new(source.text(), micro::Options { fold, strict, deny_warnings })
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
            Self::Micro => micro_program(source, options).check(),
            _ => Diagnostic::error(
                "E202",
                None,
                text!("only Micro is implemented", "solo Micro está implementado"),
            )
            .into(),
        }
    }

    pub(crate) fn unless_mistaken(self, _: &Source, diagnostics: Diagnostics) -> Diagnostics {
        diagnostics
    }

    pub(crate) fn tokens(self, source: &Source) -> Option<Table<'_>> {
        (self == Self::Micro)
            .then(|| study::tokens(micro_program(source, Options::default()), source))
    }

    pub(crate) fn tree(self, source: &Source, _: Locale) -> Option<Tree> {
        let program = micro_program(source, Options::default());
        (!program.check().has_errors()).then(|| study::parse_tree(program))
    }

    pub(crate) fn declared_symbols(self, source: &Source, options: Options) -> Option<Table<'_>> {
        Some(study::symbols(micro_program(source, options), source, None))
    }

    pub(crate) fn run<'s>(
        self,
        source: &'s Source,
        options: Options,
        request: Request,
        console: &mut dyn Console,
    ) -> Outcome<'s> {
        if !console.report(&self.check(source, options)) {
            return Outcome { exit: Exit::SourceErrors, symbols: None };
        }
        run_micro(source, options, request, console)
    }
}

/// Micro has no loops, so the size of the source already bounds its time, memory and output.
fn run_micro<'s>(
    source: &'s Source,
    options: Options,
    request: Request,
    console: &mut dyn Console,
) -> Outcome<'s> {
    let program = micro_program(source, options);
    let input = Input::new(request.arguments, request.input);
    let mut interpreter =
        Interpreter::new(input, console.output(), request.prompts.map(|prompts| prompts as _));
    program.translate(&mut interpreter);
    let (finished, values) = (interpreter.finish(), interpreter.variables);
    let exit = finished.map_or_else(
        |stop| {
            console.fault(&stop.message(source.name(), request.locale));
            stop.exit()
        },
        |()| Exit::Success,
    );
    Outcome {
        exit,
        symbols: request.wants_symbols.then(|| study::symbols(program, source, Some(values))),
    }
}
