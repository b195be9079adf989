//! `microc man`

use std::io::{self, Write};

use anyhow::Result;
use clap::{ArgMatches, Command};
use clap_mangen::Man;

use super::{Subcommand, overview};
use crate::cli::output::Document;
use crate::cli::terminal::Terminal;
use crate::cli::terminal::page::{Page, Row};
use crate::diagnostic::Locale;
use crate::execution::Exit;

pub(super) const SUBCOMMAND: Subcommand =
    Subcommand { name: "man", examples: &["microc man -o microc.1"], describe, run };

fn describe(command: Command, locale: Locale) -> Command {
    command
        .about(locale.pick("Print the manual page", "Muestra la página del manual"))
        .arg(Document::flag(locale))
}

fn run(matches: &ArgMatches, _: Terminal) -> Result<Exit> {
    Document::of_text(matches, &[])?.write(write_page)?;
    Ok(Exit::Success)
}

/// The page is in roff, the language of `man`, where `.SH` starts a section.
fn write_page(out: &mut dyn Write) -> io::Result<()> {
    let usage = overview::usage_lines(Locale::English).join("\n");
    let mut command = overview::command_with_subcommands().override_usage(usage);
    command.build();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    write_table("EXAMPLES", &overview::examples(Locale::English), out)?;
    for subcommand in command.get_subcommands() {
        write_subcommand(subcommand, out)?;
    }
    write_table("EXIT CODES", &overview::exit_codes(Locale::English), out)
}

/// The library makes a page for each subcommand. Here its synopsis and options form one section,
/// so the library's headings are left out.
fn write_subcommand(subcommand: &Command, out: &mut dyn Write) -> io::Result<()> {
    let name = subcommand.get_name().to_uppercase();
    let summary = subcommand.get_about().unwrap_or_default();
    writeln!(out, ".SH \"MICROC {name}\"\n{summary}.\n.PP")?;

    let page = Man::new(subcommand.clone());
    let mut sections = Vec::new();
    page.render_synopsis_section(&mut sections)?;
    page.render_options_section(&mut sections)?;
    for line in String::from_utf8_lossy(&sections).lines() {
        if !line.starts_with(".SH") {
            writeln!(out, "{line}")?;
        }
    }
    Ok(())
}

/// Between `.nf` and `.fi`, roff keeps the lines as they are.
fn write_table(title: &str, rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    let mut table = Page::default();
    table.add_table(&format!(".SH \"{title}\"\n.nf"), rows);
    writeln!(out, "{}.fi", table.laid_out(None).replace('\\', "\\e").replace('-', "\\-"))
}
