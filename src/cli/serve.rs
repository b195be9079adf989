//! `microc serve`

use anyhow::Result;

use super::terminal::Terminal;
use crate::diagnostic::text;

#[cfg(not(feature = "workbench"))]
pub(super) fn serve(_port: u16, _terminal: Terminal) -> Result<()> {
    anyhow::bail!(text!(
        "this build has no workbench; in microc's source folder, run `cargo install --locked --path . --features workbench`",
        "esta versión no incluye el entorno web; en la carpeta de microc, ejecute `cargo install --locked --path . --features workbench`"
    ))
}

#[cfg(feature = "workbench")]
pub(super) fn serve(port: u16, terminal: Terminal) -> Result<()> {
    use std::io::{Error, ErrorKind};
    use std::net::{Ipv4Addr, TcpListener};

    let failure = |error: Error| match error.kind() {
        ErrorKind::AddrInUse => text!(
            "port {port} is taken; choose another with `--port`",
            "el puerto {port} está ocupado; elija otro con `--port`"
        ),
        _ => text!(
            "cannot serve on port {port}: {cause}",
            "no se puede atender en el puerto {port}: {cause}";
            cause = super::files::cause(&error)
        ),
    };
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failure)?;
    let address = listener.local_addr().map_err(failure)?;
    super::streams::print(|out| writeln!(out, "http://{address}/"))?;
    terminal.note(&text!(
        "open that address in a browser; Ctrl-C stops the server",
        "abra esa dirección en un navegador; Ctrl-C detiene el servidor"
    ));
    Ok(crate::server::serve(listener).map_err(failure)?)
}
