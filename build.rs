//! Cargo runs this before it compiles microc. It builds what the binary embeds, which is the runtimes
//! and the workbench's page, and chooses how the binary is linked.

#[cfg(feature = "workbench")]
#[path = "build/page.rs"]
mod page;
#[path = "build/prelink.rs"]
mod prelink;
#[path = "build/runtime.rs"]
mod runtime;
#[path = "build/static_link.rs"]
mod static_link;

use std::path::PathBuf;

fn main() {
    if let Err(error) = build() {
        println!("cargo::error={error:#}");
    }
}

fn build() -> anyhow::Result<()> {
    let out_dir = PathBuf::from(std::env::var("OUT_DIR")?);
    runtime::build(&out_dir)?;
    #[cfg(feature = "workbench")]
    page::build(&out_dir)?;
    static_link::configure(&out_dir)
}
