//! `microc serve`

use anyhow::Result;
use clap::{ArgMatches, Command, value_parser};

use super::Subcommand;
use crate::cli::flags::option;
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Locale, text};
use crate::execution::Exit;

pub(super) const SUBCOMMAND: Subcommand =
    Subcommand { name: "serve", examples: &[], describe, run };

fn describe(command: Command, locale: Locale) -> Command {
    command
        .about(locale.pick(
            "Serve the browser workbench on this machine",
            "Ofrece el entorno web en este equipo",
        ))
        .arg(option("port", "N").value_parser(value_parser!(u16)).default_value("8377").help(
            locale.pick(
                "The port on 127.0.0.1; 0 takes any free one",
                "El puerto en 127.0.0.1; 0 toma cualquiera que esté libre",
            ),
        ))
}

#[cfg(not(feature = "workbench"))]
fn run(_: &ArgMatches, _: Terminal) -> Result<Exit> {
    anyhow::bail!(text!(
        "this build has no workbench; in microc's source folder, run `cargo install --locked --path . --features workbench`",
        "esta versión no incluye el entorno web; en la carpeta de microc, ejecute `cargo install --locked --path . --features workbench`"
    ))
}

#[cfg(feature = "workbench")]
fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    use std::io::{Error, ErrorKind};
    use std::net::{Ipv4Addr, TcpListener};

    use crate::cli::files::streams;
    use crate::cli::{files, flags};

    let port: u16 = flags::value(matches, "port");
    let cannot_serve = |error: Error| match error.kind() {
        ErrorKind::AddrInUse => text!(
            "port {port} is taken; choose another with `--port`",
            "el puerto {port} está ocupado; elija otro con `--port`"
        ),
        _ => text!(
            "cannot serve on port {port}: {cause}",
            "no se puede atender en el puerto {port}: {cause}";
            cause = files::cause(&error)
        ),
    };
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot_serve)?;
    let address = listener.local_addr().map_err(cannot_serve)?;
    streams::print(|out| writeln!(out, "http://{address}/"))?;
    terminal.note(&text!(
        "open that address in a browser; Ctrl-C stops the server",
        "abra esa dirección en un navegador; Ctrl-C detiene el servidor"
    ));
    crate::server::serve(listener).map_err(cannot_serve)?;
    Ok(Exit::Success)
}
