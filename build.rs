//! Builds what the binary embeds.

#[path = "build/runtime.rs"]
mod runtime;

use std::path::PathBuf;

fn main() -> anyhow::Result<()> {
    let out_dir = PathBuf::from(std::env::var("OUT_DIR")?);
    runtime::build(&out_dir)
}
