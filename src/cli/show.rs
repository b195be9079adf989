//! `microc show`

use std::io::{self, BufReader};

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::arguments::{Format, Show, View};
use super::error_report::ErrorReport;
use super::job::{Job, language_of};
use super::run::{self, TerminalConsole};
use super::streams;
use super::terminal::Terminal;
use crate::diagnostic::text;
use crate::execution::{Console, Exit, Outcome, Request};
use crate::language::Language;
use crate::report::{Table, Tree};
use crate::study;

pub(super) fn show(options: &Show, terminal: Terminal) -> Result<Exit> {
    refuse_what_does_not_apply(options)?;
    let job = Job::new(&options.file, options.running)?;
    let Job { language, source, .. } = &job;
    let print_table = |table: Table| {
        // Micro's listings speak the language of the program's keywords.
        let locale = if *language == Language::Micro && options.view != View::Errors {
            job.program().keywords
        } else {
            terminal.locale
        };
        streams::print(|out| match options.format {
            Format::Json => table.write_json(out),
            Format::Markdown => table.write_markdown(locale, out),
            _ => table.write_text(locale, out),
        })
    };
    let print_tree = |tree: Tree| {
        streams::print(|out| match options.format {
            Format::Text | Format::Markdown => tree.write_text(out),
            Format::Json => tree.write_json(source, out),
            Format::Dot => tree.write_dot(out),
            Format::Svg => tree.write_svg(out),
        })
    };

    if runs_the_program(options.view, *language) {
        let mut console = TerminalConsole { output: Box::new(io::sink()), source, terminal };
        if options.view == View::Symbols {
            let Outcome { exit, symbols } = run_silently(&job, options, &mut console, terminal)?;
            return Ok(symbols.map(print_table).transpose().map(|_| exit)?);
        }
        let mut report = ErrorReport::new(console);
        let exit = run_silently(&job, options, &mut report, terminal)?.exit;
        return Ok(print_table(report.into_table()).map(|()| exit)?);
    }
    let tree = || match options.view {
        View::Ast => language.abstract_tree(source, terminal.locale),
        _ => language.tree(source, terminal.locale),
    };
    let mut diagnostics = language.check(source, job.options);
    match options.view {
        View::Tokens => language.tokens(source).map(print_table).transpose()?,
        View::Tree | View::Ast => match tree().map(Tree::within_limit) {
            Some(Err(too_large)) => Some(_ = diagnostics.push(*too_large)),
            tree => tree.and_then(Result::ok).map(print_tree).transpose()?,
        },
        _ if diagnostics.has_errors() => None,
        View::Symbols => Some(print_table(study::symbols(job.program(), source, None))?),
        View::Tac | View::Errors => {
            Some(streams::print(|out| study::write_tac(job.program(), out))?)
        }
    };
    Ok(terminal.report(&diagnostics, source))
}

fn runs_the_program(view: View, language: Language) -> bool {
    view == View::Errors || (view == View::Symbols && language != Language::Micro)
}

fn run_silently<'j>(
    job: &'j Job,
    options: &Show,
    console: &mut dyn Console,
    terminal: Terminal,
) -> Result<Outcome<'j>> {
    let (arguments, mut no_input) =
        (run::arguments_for(job, &options.numbers)?, BufReader::new(io::empty()));
    let (bounds, _deadline) = run::bounds(options.running.timeout, terminal);
    let request = Request {
        arguments: &arguments,
        bounds,
        wants_symbols: options.view == View::Symbols,
        may_lack_input: arguments.is_empty(),
        ..Request::new(&mut no_input, terminal.locale)
    };
    Ok(job.language.run(&job.source, job.options, request, console))
}

fn refuse_what_does_not_apply(options: &Show) -> Result<()> {
    let language = language_of(&options.file, options.running.reading);
    let views: &[View] = match language {
        Language::Micro => View::value_variants(),
        Language::CompInterpreter => {
            &[View::Tokens, View::Tree, View::Symbols, View::Ast, View::Errors]
        }
        Language::MicroRuby => &[View::Tree, View::Symbols, View::Ast, View::Errors],
    };
    let formats: &[Format] = match options.view {
        View::Tree | View::Ast => &[Format::Text, Format::Json, Format::Dot, Format::Svg],
        View::Tokens | View::Symbols | View::Errors => {
            &[Format::Text, Format::Json, Format::Markdown]
        }
        View::Tac => &[Format::Text],
    };
    let runs = runs_the_program(options.view, language);
    let (view, format, language) =
        (listed(&[options.view]), listed(&[options.format]), language.name());
    if !views.contains(&options.view) {
        let views = listed(views);
        bail!(text!(
            "{language} has no {view} to show; it has {views}",
            "{language} no tiene {view}; tiene {views}"
        ));
    }
    if !formats.contains(&options.format) {
        let formats = listed(formats);
        bail!(text!(
            "{view} cannot be shown as {format}; its formats are {formats}",
            "{view} no se puede mostrar como {format}; sus formatos son {formats}"
        ));
    }
    let (flag, changed) = match options.view {
        View::Tokens | View::Tree | View::Ast if options.running.folding.fold => {
            ("-O", "`tac`, `symbols`")
        }
        View::Tokens | View::Tree | View::Ast if options.running.until_as_while => {
            ("--until-as-while", "`symbols`, `errors`")
        }
        _ if !runs && !options.numbers.is_empty() => ("NUMBER", "`errors`"),
        // A class's files may be in several languages, and `symbols` runs some of them.
        View::Tokens | View::Tree | View::Ast | View::Tac if options.running.timeout.is_some() => {
            ("--timeout", "`symbols`, `errors`")
        }
        _ => return Ok(()),
    };
    bail!(text!(
        "`{flag}` does not change {view}; it applies to {changed}",
        "`{flag}` no cambia {view}; se aplica a {changed}"
    ))
}

fn listed(values: &[impl ValueEnum]) -> String {
    let names = values.iter().filter_map(ValueEnum::to_possible_value);
    names.map(|value| format!("`{}`", value.get_name())).collect::<Vec<_>>().join(", ")
}
