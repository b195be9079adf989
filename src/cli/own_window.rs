//! When someone double-clicks microc on Windows, or drops a file on it, it gets a window of its own.
//! That window closes when microc ends, so microc waits until the person has read it.

use std::ffi::OsString;
use std::path::Path;

use super::terminal::Terminal;
use super::{commands, platform};
use crate::diagnostic::{text, wrapped};

/// A command with a subcommand or an option was typed or comes from a script, so it never waits.
pub(super) fn is_open(arguments: &[OsString]) -> bool {
    let is_file = |word: &OsString| commands::find(word).is_none() && Path::new(word).exists();
    platform::is_alone_in_console() && arguments.iter().all(is_file)
}

pub(super) fn explain_and_wait(terminal: Terminal) {
    let explanation = text!(
        "microc, and the programs that it compiles, are used from a terminal. To open one, go to \
         microc's folder in the File Explorer, click the address bar, type `cmd` and press Enter. \
         Then try this:\n\n    microc run samples/suma.mic 3 4\n\n\
         To work with no terminal, open `microc.html` in your browser.\n\n\
         Press a key to close this window.",
        "microc, y los programas que compila, se usan desde una terminal. Para abrir una, vaya a la \
         carpeta de microc en el Explorador de archivos, haga clic en la barra de direcciones, \
         escriba `cmd` y pulse Enter. Luego pruebe esto:\n\n    microc run samples/suma.mic 3 4\n\n\
         Para trabajar sin terminal, abra `microc.html` en su navegador.\n\n\
         Pulse una tecla para cerrar esta ventana."
    );
    let width = super::terminal::width_of(std::io::stderr());
    terminal.print(&format!("\n{}\n", wrapped(explanation.get(terminal.locale), width)));
    platform::wait_for_key();
}
