//! Links microc itself statically, where that works. Loading the shared libraries would take almost
//! as long as compiling a small program does.
//!
//! The usual way is the flag `-C target-feature=+crt-static`, but a package cannot ask for it, so
//! `cargo install` would not use it. Without it, Rust always gives the linker the names of shared
//! libraries, such as `libc.so`. So this script makes a folder with a text file under each of those
//! names. The linker looks in that folder first, and each file tells it to use the static libraries.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::Result;

const SYSTEM: &str = "x86_64-unknown-linux-gnu";

/// The files that the linker looks for. `gcc_s` has no static library, but the linker `gold` asks
/// for one.
const STAND_INS: [&str; 8] = [
    "libc.so",
    "libm.so",
    "libdl.so",
    "librt.so",
    "libutil.so",
    "libpthread.so",
    "libgcc_s.so",
    "libgcc_s.a",
];

/// The text of each of those files, in the linker's script language.
const USE_STATIC_LIBRARIES: &str = "GROUP(libc.a libm.a libpthread.a libdl.a libgcc_eh.a libgcc.a)";

pub(crate) fn configure(out_dir: &Path) -> Result<()> {
    let is_release = env::var("PROFILE")? == "release";
    let is_native = env::var("HOST")? == SYSTEM && env::var("TARGET")? == SYSTEM;
    // The user's own flags may need the shared libraries, as a sanitiser does.
    let has_own_flags = !env::var("CARGO_ENCODED_RUSTFLAGS")?.is_empty();
    if !is_release || !is_native || has_own_flags {
        return Ok(());
    }

    let folder = out_dir.join("static");
    fs::create_dir_all(&folder)?;
    for name in STAND_INS {
        fs::write(folder.join(name), USE_STATIC_LIBRARIES)?;
    }
    let search_folder = format!("-L{}", folder.display());
    let arguments = [search_folder.as_str(), "-static", "-no-pie"];
    if small_program_works(&arguments, &folder)? {
        for argument in arguments {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
    Ok(())
}

/// Links a small program with these arguments, and runs it. That fails if the system lacks the
/// static libraries, or if its linker does not understand the files. Then microc is linked as usual.
fn small_program_works(linker_arguments: &[&str], folder: &Path) -> Result<bool> {
    let source = folder.join("probe.rs");
    fs::write(&source, "fn main() { std::thread::spawn(|| ()).join().unwrap() }")?;

    let mut rustc = Command::new(env::var("RUSTC")?);
    rustc.arg(source).arg("--out-dir").arg(folder);
    // Cargo sets this variable if the user has chosen a linker.
    if let Ok(linker) = env::var("RUSTC_LINKER") {
        rustc.arg(format!("-Clinker={linker}"));
    }
    for argument in linker_arguments {
        rustc.arg(format!("-Clink-arg={argument}"));
    }
    Ok(succeeds(rustc) && succeeds(Command::new(folder.join("probe"))))
}

fn succeeds(mut command: Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}
