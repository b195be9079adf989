//! `bindings MODULE FOLDER`: writes the JavaScript that calls the WebAssembly module.
//!
//! This is all that `wasm-bindgen`'s own command does. Here the lock file keeps it at the version of
//! the library in the module, which it must match.

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let [_, module, folder] = &std::env::args().collect::<Vec<_>>()[..] else {
        bail!("usage: bindings MODULE FOLDER")
    };
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(module)
        .web(true)?
        .remove_name_section(true)
        .omit_default_module_path(true)
        .generate(folder)
}
