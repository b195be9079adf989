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

/// The host's own comes first even when microc is built for another system, so that every build
/// made on one machine has the same runtimes.
const VARIABLES: [&str; 2] = ["HOST_CC", "CC"];
const USUAL: [&str; 5] = ["cc", "gcc", "clang", "x86_64-linux-gnu-gcc", "x86_64-w64-mingw32-gcc"];

pub(crate) fn build(out_dir: &Path) -> Result<()> {
    println!("cargo::rerun-if-changed=runtime");
    VARIABLES.iter().for_each(|name| println!("cargo::rerun-if-env-changed={name}"));
    for (target, flags) in TARGETS {
        let object = out_dir.join(format!("{target}.o"));
        let mut failures = Vec::new();
        let linked = compilers().iter().find_map(|compiler| {
            compile(compiler, flags, &object).map_err(|failure| failures.push(failure)).ok()
        });
        let description = match linked {
            Some(Linked { image, bss_size, data_references, functions, imports }) => {
                fs::write(out_dir.join(format!("{target}.bin")), image)?;
                format!(
                    "Some(Runtime {{ object: include_bytes!(\"{target}.o\"), image: include_bytes!(\"{target}.bin\"), \
                     bss_size: {bss_size}, data_references: &{data_references:?}, \
                     functions: &{functions:?}, imports: &{imports:?} }})"
                )
            }
            None => {
                let first = failures.first().map(ToString::to_string).unwrap_or_default();
                println!(
                    "cargo::warning=no C compiler here emits x86-64 ({first}), so this microc will not make executables for {target}"
                );
                "None".to_owned()
            }
        };
        fs::write(out_dir.join(format!("{target}.rs")), description)?;
    }
    Ok(())
}

/// Each as it is, and then as clang is told to cross-compile.
fn compilers() -> Vec<Vec<String>> {
    let chosen = VARIABLES.iter().filter_map(|name| env::var(name).ok()).filter_map(|command| {
        if Path::new(&command).is_file() { Some(vec![command]) } else { shlex::split(&command) }
    });
    let all = chosen.filter(|words| !words.is_empty()).chain(USUAL.map(|name| vec![name.into()]));
    all.flat_map(|words| {
        [words.clone(), [words, vec!["--target=x86_64-linux-gnu".into()]].concat()]
    })
    .collect()
}

fn compile(compiler: &[String], flags: &str, object: &Path) -> Result<Linked> {
    let mut command = Command::new(&compiler[0]);
    command.args(&compiler[1..]).args(flags.split(' ')).args(FLAGS.split_whitespace()).arg(object);
    let ran = command.output().with_context(|| format!("cannot run `{}`", compiler[0]))?;
    let complaint = String::from_utf8_lossy(&ran.stderr);
    ensure!(ran.status.success(), "{}", complaint.lines().next().unwrap_or_default());
    prelink(&fs::read(object)?)
}
