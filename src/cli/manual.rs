//! `microc man`

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use super::arguments::Cli;

/// One page: the overview, then a section for each subcommand with its options.
pub(super) fn write_man_page(out: &mut dyn Write) -> io::Result<()> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let overview = Man::new(command.clone());
    overview.render_title(out)?;
    overview.render_name_section(out)?;
    overview.render_synopsis_section(out)?;
    overview.render_description_section(out)?;
    write_verbatim(command.get_before_help(), out)?;
    for subcommand in command.get_subcommands() {
        let about = subcommand.get_about().unwrap_or_default();
        writeln!(out, ".SH \"MICROC {}\"\n{about}.\n.PP", subcommand.get_name().to_uppercase())?;
        let (page, mut sections) = (Man::new(subcommand.clone()), Vec::new());
        page.render_synopsis_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        for line in
            String::from_utf8_lossy(&sections).lines().filter(|line| !line.starts_with(".SH"))
        {
            writeln!(out, "{line}")?;
        }
    }
    write_verbatim(command.get_after_help(), out)
}

/// A piece of the help whose first line is its heading.
fn write_verbatim(help: Option<&clap::builder::StyledStr>, out: &mut dyn Write) -> io::Result<()> {
    let help = help.map(ToString::to_string).unwrap_or_default();
    let (heading, body) = help.split_once(":\n").unwrap_or_default();
    writeln!(out, ".SH \"{}\"\n.nf\n{}\n.fi", heading.to_uppercase(), body.replace('-', "\\-"))
}
