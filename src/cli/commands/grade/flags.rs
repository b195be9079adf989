//! The flags of `microc grade`, with their help.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::own_programs;
use crate::cli::flags::shared::{self, LOCALES};
use crate::cli::flags::{Choices, given, option, seconds, value, values, word_list};
use crate::cli::output::{Document, chosen_format};
use crate::diagnostic::{Locale, Text, text};
use crate::grade::{Channel, Delivery, Form, Group, Mode, Settings};
use crate::source::printable;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Text,
    Json,
    Csv,
}

const FORMATS: Choices<Format> =
    Choices(&[("text", Format::Text), ("json", Format::Json), ("csv", Format::Csv)]);
const SEPARATORS: Choices<u8> = Choices(&[("comma", b','), ("semicolon", b';')]);
const MODES: Choices<Mode> =
    Choices(&[("tac", Mode::Code), ("run", Mode::Results), ("verdict", Mode::Verdict)]);
const DELIVERIES: Choices<Delivery> = Choices(&[
    ("argument", Delivery::Argument),
    ("stdin", Delivery::StandardInput),
    ("question", Delivery::Question),
    ("file", Delivery::FixedFile),
]);

pub(super) struct Options {
    pub command: Vec<OsString>,
    pub settings: Settings,
    pub timeout: Duration,
    pub format: Format,
    pub separator: u8,
    pub class: Option<PathBuf>,
    pub build: Option<OsString>,
    pub build_timeout: Duration,
    pub reports: Option<PathBuf>,
}

pub(super) fn describe(command: Command, locale: Locale) -> Command {
    let compiler = word_list("command", locale.pick("COMMAND", "COMANDO"))
        .required(true)
        .trailing_var_arg(true)
        .help(locale.pick(
            "The compiler: \"{}\" is the source, and \"{out}\" a file that it writes",
            "El compilador: \"{}\" es el fuente, y \"{out}\", un archivo que escribe",
        ));
    let timeout = option("timeout", locale.pick("SECONDS", "SEGUNDOS"))
        .value_parser(seconds)
        .default_value("3")
        .help(
            locale
                .pick("End each run after this long", "Termina cada ejecución pasado este tiempo"),
        );
    let format = shared::format(&FORMATS, locale).help(locale.pick(
        "With json, a line for each case; with csv, a row for each student",
        "Con json, una línea por caso; con csv, una fila por estudiante",
    ));
    command
        .about(locale.pick(
            "Find the faults in a Micro compiler, or mark a class",
            "Busca las fallas de un compilador de Micro, o corrige un curso",
        ))
        .arg(compiler)
        .args(about_the_cases(locale))
        .args([timeout, format, Document::flag_with_formats(locale)])
        .args(about_a_class(locale))
        .args(about_the_compiler(locale))
}

fn folder(name: &'static str, locale: Locale) -> Arg {
    option(name, locale.pick("DIR", "CARPETA")).value_parser(value_parser!(PathBuf))
}

fn about_the_cases(locale: Locale) -> [Arg; 4] {
    let skip = option("skip", locale.pick("GROUP", "GRUPO"))
        .action(ArgAction::Append)
        .value_delimiter(',')
        .conflicts_with("programs")
        .help(locale.pick(
            "Leave out a group of cases, such as limits or long-names",
            "Omite un grupo de casos, como límites o nombres-largos",
        ));
    let programs = folder("programs", locale).help(locale.pick(
        "Use the programs in this folder, each with its input in NAME.in",
        "Usa los programas de esta carpeta, cada uno con su entrada en NOMBRE.in",
    ));
    let random = option("random", "N")
        .value_parser(value_parser!(u16))
        .default_value("30")
        .conflicts_with("programs")
        .help(locale.pick(
            "How many random programs follow the fixed ones",
            "Cuántos programas al azar siguen a los fijos",
        ));
    let seed = option("seed", "N").value_parser(value_parser!(u64)).default_value("1");
    let seed = seed.help(locale.pick(
        "Picks the random programs and the inputs",
        "Elige los programas al azar y las entradas",
    ));
    [skip, programs, random, seed]
}

fn about_a_class(locale: Locale) -> [Arg; 5] {
    let class = folder("class", locale).help(locale.pick(
        "Grade a copy of each folder in this one",
        "Evalúa una copia de cada carpeta que hay en esta",
    ));
    let build = option("build", locale.pick("COMMAND", "COMANDO"))
        .value_parser(value_parser!(OsString))
        .requires("class")
        .help(locale.pick(
            "First build each copy with this line for the system's shell",
            "Antes compila cada copia con esta línea para el intérprete de comandos",
        ));
    let build_timeout = option("build-timeout", locale.pick("SECONDS", "SEGUNDOS"))
        .value_parser(seconds)
        .default_value("120")
        .help(
            locale
                .pick("End a build after this long", "Termina una compilación pasado este tiempo"),
        );
    let reports = folder("reports", locale).requires("class").help(locale.pick(
        "Save each student's own report in this folder",
        "Guarda en esta carpeta el informe de cada estudiante",
    ));
    let separator = option("separator", locale.pick("SIGN", "SIGNO"))
        .value_parser(SEPARATORS.parser())
        .default_value("comma")
        .help(locale.pick(
            "What stands between the columns of csv",
            "Qué separa las columnas de csv; Excel en español suele pedir semicolon",
        ));
    [class, build, build_timeout, reports, separator]
}

/// Each of these says something that would otherwise be found out.
fn about_the_compiler(locale: Locale) -> [Arg; 6] {
    let keywords = option("keywords", locale.pick("LANGUAGE", "IDIOMA"))
        .value_parser(LOCALES.parser())
        .help(locale.pick(
            "The language of its keywords [default: found out]",
            "El idioma de sus palabras reservadas [por omisión: se averigua]",
        ));
    let mode = option("mode", locale.pick("MODE", "MODO")).value_parser(MODES.parser());
    let mode = mode.help(locale.pick(
        "Whether it prints three-address code, runs the program, or only accepts and refuses [default: found out]",
        "Si escribe código de tres direcciones, ejecuta el programa, o solo acepta y rechaza [por omisión: se averigua]",
    ));
    let via = option("via", locale.pick("WAY", "FORMA")).value_parser(DELIVERIES.parser());
    let via = via.help(locale.pick(
        "How it gets the source [default: found out]",
        "Cómo recibe el fuente [por omisión: se averigua]",
    ));
    let source = option("source", locale.pick("NAME", "NOMBRE")).help(locale.pick(
        "The name of the source file [default: found out]",
        "El nombre del archivo fuente [por omisión: se averigua]",
    ));
    let writes = option("writes", locale.pick("NAME", "NOMBRE")).help(locale.pick(
        "The file with its code or results, or - for standard output [default: found out]",
        "El archivo con su código o sus resultados, o - para la salida estándar [por omisión: se averigua]",
    ));
    let instruction = option("instruction", locale.pick("FORM", "FORMA"));
    let instruction = instruction.action(ArgAction::Append).help(locale.pick(
        "How it writes an instruction, such as \"sub=SUBS A,B,R\" [default: found out]",
        "Cómo escribe una instrucción, como \"sub=SUBS A,B,R\" [por omisión: se averigua]",
    ));
    [keywords, mode, via, source, writes, instruction]
}

impl Options {
    pub(super) fn read(matches: &ArgMatches) -> Result<Self> {
        Ok(Self {
            command: values(matches, "command"),
            settings: settings(matches)?,
            timeout: value(matches, "timeout"),
            format: chosen_format(&FORMATS, matches)?,
            separator: SEPARATORS.value(matches, "separator"),
            class: given(matches, "class"),
            build: given(matches, "build"),
            build_timeout: value(matches, "build-timeout"),
            reports: given(matches, "reports"),
        })
    }
}

fn settings(matches: &ArgMatches) -> Result<Settings> {
    let mut settings = Settings {
        keywords: LOCALES.chosen(matches, "keywords"),
        mode: MODES.chosen(matches, "mode"),
        delivery: DELIVERIES.chosen(matches, "via"),
        source_name: given(matches, "source"),
        random_programs: value::<u16>(matches, "random").into(),
        seed: value(matches, "seed"),
        ..Settings::default()
    };
    if settings.source_name.as_ref().is_some_and(|name| !is_plain_relative_name(name)) {
        bail!(text!(
            "`--source` takes a name inside the folder in which the compiler runs, such as `entrada.txt`",
            "`--source` lleva un nombre dentro de la carpeta en que corre el compilador, como `entrada.txt`"
        ));
    }
    if let Some(name) = given::<String>(matches, "writes") {
        settings.channel = Some(if name == "-" { Channel::Stdout } else { Channel::File(name) });
    }
    for typed in values::<String>(matches, "instruction") {
        settings.forms.push(form(&typed)?);
    }
    for name in values::<String>(matches, "skip") {
        settings.skipped.push(group_named(&name)?);
    }
    if let Some(folder) = given::<PathBuf>(matches, "programs") {
        settings.own_cases = Some(own_programs::cases_in(&folder)?);
    }
    Ok(settings)
}

fn is_plain_relative_name(name: &str) -> bool {
    let path = Path::new(name);
    path.file_name().is_some() && path.components().all(|part| matches!(part, Component::Normal(_)))
}

fn form(typed: &str) -> Result<Form, Text> {
    typed.parse().map_err(|why: Text| {
        let typed = printable(typed);
        text!(
            "`{typed}` is no instruction's form: {why}",
            "`{typed}` no es la forma de una instrucción: {why}";
            why = why
        )
    })
}

/// A group goes by its name in either language, with hyphens or spaces, and with or without accents.
fn group_named(typed: &str) -> Result<Group, Text> {
    for group in Group::OPTIONAL {
        for locale in [Locale::English, Locale::Spanish] {
            if simplified(group.name(locale)) == simplified(typed) {
                return Ok(group);
            }
        }
    }
    let names = |locale| Group::OPTIONAL.map(|group| simplified(group.name(locale))).join(", ");
    let names = Text { english: names(Locale::English), spanish: names(Locale::Spanish) };
    let typed = printable(typed);
    Err(text!(
        "`{typed}` is no group that can be skipped; these are: {names}",
        "`{typed}` no es un grupo que se pueda omitir; estos sí: {names}";
        names = names
    ))
}

/// The name in small letters, with no accents, and with hyphens for its spaces.
pub(super) fn simplified(name: &str) -> String {
    let mut name = name.to_lowercase();
    for (from, to) in
        [(" ", "-"), ("á", "a"), ("é", "e"), ("í", "i"), ("ó", "o"), ("ú", "u"), ("ñ", "n")]
    {
        name = name.replace(from, to);
    }
    name
}
