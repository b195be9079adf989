//! Compiles the C runtime for each target, with any C compiler that can emit x86-64.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::prelink::{Linked, prelink};

/// Each target's name, and the flags of its own. Only a debugger on Linux needs unwind tables.
const TARGETS: [(&str, &str); 2] = [
    ("linux", "-fasynchronous-unwind-tables"),
    ("windows", "-DMICRO_WINDOWS -fno-asynchronous-unwind-tables"),
];

const FLAGS: &str = "-c -O2 -Wall -Wextra -ffreestanding -fno-stack-protector -fpie -mno-red-zone \
    -fno-ident -fcf-protection=none -falign-functions=1 -falign-loops=1 runtime/runtime.c -o";

/// The variables that may name a C compiler. `HOST_CC` comes first even when microc is built for
/// another system, so that every microc built on one machine has the same runtimes.
const COMPILER_VARIABLES: [&str; 2] = ["HOST_CC", "CC"];
const USUAL_COMPILERS: [&str; 6] = [
    "cc",
    "gcc",
    "clang",
    "x86_64-linux-gnu-gcc",
    "x86_64-w64-mingw32-gcc",
    // LLVM's installer for Windows puts clang here, and does not add it to the PATH.
    r"C:\Program Files\LLVM\bin\clang.exe",
];

const WHAT_TO_INSTALL: &str = if cfg!(windows) {
    "MSVC cannot compile the runtime; install clang with `winget install LLVM.LLVM`"
} else {
    "install clang"
};

/// For each target, writes the Rust expression that `src/x86/runtime.rs` includes.
pub(crate) fn build(out_dir: &Path) -> Result<()> {
    println!("cargo::rerun-if-changed=runtime");
    for name in COMPILER_VARIABLES {
        println!("cargo::rerun-if-env-changed={name}");
    }
    for (target, flags) in TARGETS {
        let object = out_dir.join(format!("{target}.o"));
        let expression = match compile_with_any_compiler(flags, &object) {
            Ok(linked) => {
                fs::write(out_dir.join(format!("{target}.bin")), &linked.image)?;
                as_rust(target, &linked)
            }
            Err(failure) => {
                println!(
                    "cargo::warning=no C compiler here emits x86-64 ({failure}), so this microc will not make executables for {target}; {WHAT_TO_INSTALL}, and build again"
                );
                // A file that does not exist makes Cargo run this script at every build, so a C
                // compiler is found as soon as it has been installed.
                println!("cargo::rerun-if-changed={}", out_dir.join("never-written").display());
                "None".to_owned()
            }
        };
        fs::write(out_dir.join(format!("{target}.rs")), expression)?;
    }
    Ok(())
}

fn as_rust(target: &str, linked: &Linked) -> String {
    let Linked { bss_size, data_references, functions, imports, .. } = linked;
    format!(
        r#"Some(Runtime {{
            object: include_bytes!("{target}.o"),
            image: include_bytes!("{target}.bin"),
            bss_size: {bss_size},
            data_references: &{data_references:?},
            functions: &{functions:?},
            imports: &{imports:?},
        }})"#
    )
}

/// If every compiler fails, the error is that of the first.
fn compile_with_any_compiler(flags: &str, object: &Path) -> Result<Linked> {
    // The second way is for clang on a machine that is not x86-64.
    let cross_flags = format!("--target=x86_64-linux-gnu {flags}");
    let mut failures = Vec::new();
    for compiler in compilers() {
        for flags in [flags, &cross_flags] {
            match compile(&compiler, flags, object) {
                Ok(linked) => return Ok(linked),
                Err(failure) => failures.push(failure),
            }
        }
    }
    Err(failures.remove(0))
}

/// Each compiler is a list of words, because a variable may hold a command such as `ccache gcc`.
fn compilers() -> Vec<Vec<String>> {
    let mut compilers = Vec::new();
    for variable in COMPILER_VARIABLES {
        let Ok(command) = env::var(variable) else { continue };
        if Path::new(&command).is_file() {
            compilers.push(vec![command]);
        } else if let Some(words) = shlex::split(&command)
            && !words.is_empty()
        {
            compilers.push(words);
        }
    }
    for name in USUAL_COMPILERS {
        compilers.push(vec![name.to_owned()]);
    }
    compilers
}

fn compile(compiler: &[String], flags: &str, object: &Path) -> Result<Linked> {
    let mut command = Command::new(&compiler[0]);
    command.args(&compiler[1..]).args(flags.split(' ')).args(FLAGS.split_whitespace()).arg(object);
    let ran = command.output().with_context(|| format!("cannot run `{}`", compiler[0]))?;
    let complaint = String::from_utf8_lossy(&ran.stderr);
    ensure!(ran.status.success(), "{}", complaint.lines().next().unwrap_or_default());
    prelink(&fs::read(object)?)
}
