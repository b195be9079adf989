//! Links microc itself statically where that works. Loading shared libraries takes longer than
//! compiling a small program does.
//!
//! The usual way, `-C target-feature=+crt-static`, cannot be asked for from a package, so
//! `cargo install` would miss it. Instead the linker finds each shared library's name in a folder
//! of ours first, as a script that points to the static libraries.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::Result;

const SHARED: [&str; 7] = ["c", "m", "dl", "rt", "util", "pthread", "gcc_s"];
const STATIC: &str =
    "GROUP(-l:libc.a -l:libm.a -l:libpthread.a -l:libdl.a -l:libgcc_eh.a -l:libgcc.a)";
const PROBE: &str = "fn main() { std::thread::spawn(|| ()).join().unwrap() }";

pub(crate) fn configure(out_dir: &Path) -> Result<()> {
    // Flags of the user's own, as for a sanitiser, may need the shared libraries.
    let is_plain_release =
        env::var("PROFILE")? == "release" && env::var("CARGO_ENCODED_RUSTFLAGS")?.is_empty();
    if !is_plain_release
        || ["HOST", "TARGET"]
            .iter()
            .any(|key| env::var(key).as_deref() != Ok("x86_64-unknown-linux-gnu"))
    {
        return Ok(());
    }
    let folder = out_dir.join("static");
    fs::create_dir_all(&folder)?;
    for name in SHARED {
        fs::write(folder.join(format!("lib{name}.so")), STATIC)?;
    }
    let order = folder.join("hot_first.ld");
    fs::write(&order, include_str!("hot_first.ld"))?;
    let arguments = [
        format!("-L{}", folder.display()),
        format!("-T{}", order.display()),
        "-static".into(),
        "-no-pie".into(),
    ];

    fs::write(folder.join("probe.rs"), PROBE)?;
    let mut rustc = Command::new(env::var("RUSTC")?);
    rustc.arg(folder.join("probe.rs")).arg("--out-dir").arg(&folder);
    rustc.args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    let succeeds = |command: &mut Command| command.output().is_ok_and(|ran| ran.status.success());
    if succeeds(&mut rustc) && succeeds(&mut Command::new(folder.join("probe"))) {
        arguments.iter().for_each(|argument| println!("cargo::rustc-link-arg-bins={argument}"));
    }
    Ok(())
}
