//! `microc show`

use std::io::{self, BufReader};

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::arguments::{Format, Show, View};
use super::job::{Job, language_of};
use super::run::TerminalConsole;
use super::streams;
use super::terminal::Terminal;
use crate::diagnostic::text;
use crate::execution::{Exit, Request};
use crate::language::Language;
use crate::report::{Table, Tree};
use crate::study;

pub(super) fn show(options: &Show, terminal: Terminal) -> Result<Exit> {
    refuse_what_does_not_apply(options)?;
    let job = Job::new(&options.file, options.running)?;
    let Job { language, source, .. } = &job;
    let print_table = |table: Table| {
        // Micro's listings speak the language of the program's keywords.
        let locale =
            if *language == Language::Micro { job.program().keywords } else { terminal.locale };
        streams::print(|out| match options.format {
            Format::Json => table.write_json(out),
            _ => table.write_text(locale, out),
        })
    };
    let print_tree = |tree: Tree| {
        streams::print(|out| match options.format {
            Format::Text => tree.write_text(out),
            Format::Json => tree.write_json(source, out),
            Format::Dot => tree.write_dot(out),
            Format::Svg => tree.write_svg(out),
        })
    };

    if options.view == View::Symbols && *language != Language::Micro {
        let (table, exit) = symbols_after_run(&job, terminal);
        table.map(print_table).transpose()?;
        return Ok(exit);
    }
    let mut diagnostics = language.check(source, job.options);
    match options.view {
        View::Tokens => language.tokens(source).map(print_table).transpose()?,
        View::Tree => match language.tree(source, terminal.locale).map(Tree::within_limit) {
            Some(Err(too_large)) => Some(_ = diagnostics.push(*too_large)),
            tree => tree.and_then(Result::ok).map(print_tree).transpose()?,
        },
        _ if diagnostics.has_errors() => None,
        View::Symbols => Some(print_table(study::symbols(job.program(), source, None))?),
        View::Tac => Some(streams::print(|out| study::write_tac(job.program(), out))?),
    };
    Ok(terminal.report(&diagnostics, source))
}

fn symbols_after_run(job: &Job, terminal: Terminal) -> (Option<Table<'_>>, Exit) {
    let mut no_input = BufReader::new(io::empty());
    let request = Request {
        wants_symbols: true,
        is_only_for_symbols: true,
        ..Request::new(&mut no_input, terminal.locale)
    };
    let mut console =
        TerminalConsole { output: Box::new(io::sink()), source: &job.source, terminal };
    let outcome = job.language.run(&job.source, job.options, request, &mut console);
    (outcome.symbols, outcome.exit)
}

fn refuse_what_does_not_apply(options: &Show) -> Result<()> {
    let language = language_of(&options.file, options.running.reading);
    let views: &[View] = match language {
        Language::Micro => View::value_variants(),
        Language::CompInterpreter => &[View::Tokens, View::Tree, View::Symbols],
        Language::MicroRuby => &[View::Tree, View::Symbols],
    };
    let formats: &[Format] = match options.view {
        View::Tree => Format::value_variants(),
        View::Tokens | View::Symbols => &[Format::Text, Format::Json],
        View::Tac => &[Format::Text],
    };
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
        View::Tokens | View::Tree if options.running.folding.fold => ("-O", "`tac`, `symbols`"),
        View::Tokens | View::Tree if options.running.until_as_while => {
            ("--until-as-while", "`symbols`")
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
