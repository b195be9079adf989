//! Says how to install a missing tool on the system that microc runs on.

use std::path::Path;

use crate::diagnostic::{Text, text};

/// Linux's usual package managers. They all have the packages `nasm`, `binutils` and `clang`.
const INSTALLERS: [(&str, &str); 4] = [
    ("/usr/bin/apt", "sudo apt install"),
    ("/usr/bin/dnf", "sudo dnf install"),
    ("/usr/bin/pacman", "sudo pacman -S"),
    ("/usr/bin/zypper", "sudo zypper install"),
];

pub(super) fn advice(package: &str) -> Text {
    if package == "binutils" && !cfg!(target_os = "linux") {
        return text!(
            "it must be Linux's own; microc's built-in assembler needs no such tool",
            "debe ser el de Linux; el ensamblador integrado de microc no necesita esa herramienta"
        );
    }
    if cfg!(windows) && package == "nasm" {
        return text!(
            "install it with `winget install NASM.NASM`, and add its folder to the PATH",
            "instálelo con `winget install NASM.NASM`, y agregue su carpeta al PATH"
        );
    }
    match command_that_installs(package) {
        Some(command) => text!("install it with `{command}`", "instálelo con `{command}`"),
        None => text!("install the package `{package}`", "instale el paquete `{package}`"),
    }
}

fn command_that_installs(package: &str) -> Option<String> {
    match (std::env::consts::OS, package) {
        ("windows", "clang") => Some("winget install LLVM.LLVM".to_owned()),
        ("macos", "clang") => Some("xcode-select --install".to_owned()),
        ("macos", _) => Some(format!("brew install {package}")),
        ("linux", _) => {
            let (_, installer) = INSTALLERS.iter().find(|(file, _)| Path::new(file).exists())?;
            Some(format!("{installer} {package}"))
        }
        _ => None,
    }
}
