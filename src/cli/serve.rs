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
