//! The flags that several subcommands have.

use std::path::PathBuf;
use std::time::Duration;

use anstream::ColorChoice;
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use super::{Choices, given, is_set, option, required_path, seconds, short_switch, switch};
use crate::diagnostic::Locale;
use crate::execution::Options;
use crate::language::Language;
use crate::x86::Target;

/// The system that an executable is for, unless `--target` names another.
pub(crate) const DEFAULT_TARGET: Target =
    if cfg!(windows) { Target::Windows } else { Target::Linux };

pub(crate) const LOCALES: Choices<Locale> =
    Choices(&[("es", Locale::Spanish), ("en", Locale::English)]);

pub(crate) const COLOURS: Choices<ColorChoice> = Choices(&[
    ("auto", ColorChoice::Auto),
    ("always", ColorChoice::Always),
    ("never", ColorChoice::Never),
]);

const TARGETS: Choices<Target> = Choices(&[("linux", Target::Linux), ("windows", Target::Windows)]);

const LANGUAGES: Choices<Language> = Choices(&[
    ("micro", Language::Micro),
    ("micro-ruby", Language::MicroRuby),
    ("ci", Language::CompInterpreter),
]);

/// How to read and run a source. A flag that the subcommand does not have counts as not given.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SourceFlags {
    pub options: Options,
    pub language: Option<Language>,
    pub timeout: Option<Duration>,
}

impl SourceFlags {
    pub(crate) fn read(matches: &ArgMatches) -> Self {
        let options = Options {
            fold: is_set(matches, "fold"),
            strict: is_set(matches, "strict"),
            deny_warnings: is_set(matches, "deny-warnings"),
            until_as_while: is_set(matches, "until-as-while"),
        };
        Self {
            options,
            language: LANGUAGES.chosen(matches, "language"),
            timeout: given(matches, "timeout"),
        }
    }
}

/// The flags that every subcommand has. `Terminal` reads the first two by itself.
pub(crate) fn everywhere(locale: Locale) -> [Arg; 3] {
    let messages = option("messages", locale.pick("LANGUAGE", "IDIOMA"))
        .value_parser(LOCALES.parser())
        .help(locale.pick(
            "Language of the messages [default: from LC_ALL, LC_MESSAGES or LANG]",
            "Idioma de los mensajes [por omisión: según LC_ALL, LC_MESSAGES o LANG]",
        ));
    let colour = option("color", locale.pick("WHEN", "CUÁNDO"))
        .value_parser(COLOURS.parser())
        .default_value("auto")
        .help(locale.pick("When to use colour", "Cuándo usar colores"));
    let help = switch("help")
        .short('h')
        .action(ArgAction::Help)
        .help(locale.pick("Print help", "Muestra la ayuda"));
    [messages, colour, help]
}

pub(crate) fn file(locale: Locale) -> Arg {
    required_path("file", locale.pick("FILE", "ARCHIVO")).help(locale.pick(
        "The source, or - for standard input",
        "El archivo fuente, o - para la entrada estándar",
    ))
}

/// `-o`, to which each subcommand adds its own help.
pub(crate) fn output(locale: Locale) -> Arg {
    option("output", locale.pick("OUT", "SALIDA")).short('o').value_parser(value_parser!(PathBuf))
}

pub(crate) fn fold(locale: Locale) -> Arg {
    short_switch("fold", 'O')
        .help(locale.pick("Fold constants (Micro)", "Pliega las constantes (Micro)"))
}

pub(crate) fn strict(locale: Locale) -> Arg {
    switch("strict").help(locale.pick(
        "Allow only the course's own language, with no extensions",
        "Admite solo el lenguaje del curso, sin extensiones",
    ))
}

pub(crate) fn deny_warnings(locale: Locale) -> Arg {
    switch("deny-warnings")
        .help(locale.pick("Treat warnings as errors", "Trata las advertencias como errores"))
}

/// The flags that say how to read a source file.
pub(crate) fn reading(locale: Locale) -> [Arg; 3] {
    let language = option("language", locale.pick("LANGUAGE", "LENGUAJE"))
        .value_parser(LANGUAGES.parser())
        .help(locale.pick(
            "The source's language [default: ci for .ci, micro-ruby for .mrb, else micro]",
            "El lenguaje del fuente [por omisión: ci para .ci, micro-ruby para .mrb, y si no, micro]",
        ));
    [strict(locale), deny_warnings(locale), language]
}

/// The flags that say how to run a program.
pub(crate) fn running(locale: Locale) -> [Arg; 2] {
    let until_as_while = switch("until-as-while").help(locale.pick(
        "Make `do … until (c)` repeat while c is true (CompInterpreter)",
        "Hace que `do … until (c)` repita mientras c sea verdadero (CompInterpreter)",
    ));
    let timeout = option("timeout", locale.pick("SECONDS", "SEGUNDOS")).value_parser(seconds).help(
        locale.pick("End the run after this long", "Termina la ejecución pasado este tiempo"),
    );
    [until_as_while, timeout]
}

/// `--format`, which is `text` unless the user chooses another of `formats`.
pub(crate) fn format<T: Copy + PartialEq>(formats: &Choices<T>, locale: Locale) -> Arg {
    option("format", locale.pick("FORMAT", "FORMATO"))
        .value_parser(formats.parser())
        .default_value("text")
}

pub(crate) fn target(locale: Locale) -> Arg {
    option("target", locale.pick("SYSTEM", "SISTEMA")).value_parser(TARGETS.parser()).help(
        locale.pick(
            "The system that the executable is for [default: this one]",
            "El sistema para el que es el ejecutable [por omisión: este]",
        ),
    )
}

pub(crate) fn chosen_target(matches: &ArgMatches) -> Option<Target> {
    TARGETS.chosen(matches, "target")
}
