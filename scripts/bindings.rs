//! `bindings MODULE FOLDER`: writes the JavaScript that calls the WebAssembly module.
//!
//! This is all that `wasm-bindgen`'s own command does. That command must have the same version as
//! the library in the module, and building it here lets `Cargo.lock` see to that.

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = arguments.as_slice() else { bail!("usage: bindings MODULE FOLDER") };
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(module)
        .web(true)?
        .remove_name_section(true)
        .omit_default_module_path(true)
        .generate(folder)
}
