//! Bundles the workbench's page from the locked npm packages, wholly inside `OUT_DIR`.

use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, bail, ensure};

const PAGE: &str = "web";
const LOCK: &str = "package-lock.json";

pub(crate) fn build(out_dir: &Path) -> Result<()> {
    for input in ["src", LOCK, "package.json"] {
        println!("cargo::rerun-if-changed={PAGE}/{input}");
    }
    println!("cargo::rerun-if-changed=samples");
    list_samples(out_dir)?;
    if env::var("CARGO_CFG_TARGET_FAMILY")? == "wasm" {
        // The WebAssembly module goes inside the page, so it has no page to embed. It only needs a
        // stack with room for the deepest nesting.
        println!("cargo::rustc-link-arg=-zstack-size={}", 8 << 20);
        return Ok(());
    }
    let page = Path::new(PAGE);
    let copy = out_dir.join("page");
    if copy.join("src").exists() {
        fs::remove_dir_all(copy.join("src"))?;
    }
    copy_folder(&page.join("src"), &copy.join("src"))?;
    fs::copy(page.join("package.json"), copy.join("package.json"))?;

    // The packages are installed again only if the lock file differs from the one used last time.
    let lock = fs::read(page.join(LOCK))?;
    let installed = copy.join("installed.json");
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        fs::write(copy.join(LOCK), &lock)?;
        npm(&["ci", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"], &copy)?;
        fs::write(installed, lock)?;
    }
    npm(&["run", "bundle"], &copy)
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &copy)?;
        } else {
            fs::copy(entry.path(), copy)?;
        }
    }
    Ok(())
}

fn npm(arguments: &[&str], folder: &Path) -> Result<()> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    let status = match Command::new(program).args(arguments).current_dir(folder).status() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            bail!(
                "the feature `workbench` needs `npm`; on Debian or Ubuntu, install it with `sudo apt install npm`"
            )
        }
        ran => ran?,
    };
    ensure!(status.success(), "`npm {}` failed", arguments.join(" "));
    Ok(())
}

/// Writes the name and the text of each sample, as a Rust expression.
fn list_samples(out_dir: &Path) -> Result<()> {
    let mut samples = Vec::new();
    for file in fs::read_dir(Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("samples"))? {
        let path = file?.path();
        // Someone who compiles a sample in its folder leaves other files there.
        let extension = path.extension().unwrap_or_default();
        if matches!(extension.to_str(), Some("mic" | "ci" | "mrb")) {
            let name = path.file_name().unwrap_or_default().to_owned();
            samples.push((name, fs::read_to_string(&path)?));
        }
    }
    samples.sort();
    Ok(fs::write(out_dir.join("samples.rs"), format!("&{samples:?}"))?)
}
