//! Bundles the workbench's page from the locked npm packages, wholly inside `OUT_DIR`.

use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, bail, ensure};

const PAGE: &str = "web";
const LOCK: &str = "package-lock.json";

pub(crate) fn build(out_dir: &Path) -> Result<()> {
    for input in [
        &format!("{PAGE}/src"),
        &format!("{PAGE}/{LOCK}"),
        &format!("{PAGE}/package.json"),
        "samples",
    ] {
        println!("cargo::rerun-if-changed={input}");
    }
    list_samples(out_dir)?;
    if env::var("CARGO_CFG_TARGET_FAMILY")? == "wasm" {
        // There the page holds the module, which only needs room for the deepest nesting.
        println!("cargo::rustc-link-arg=-zstack-size={}", 8 << 20);
        return Ok(());
    }
    let (page, copy) = (Path::new(PAGE), out_dir.join("page"));
    if copy.join("src").exists() {
        fs::remove_dir_all(copy.join("src"))?;
    }
    copy_folder(&page.join("src"), &copy.join("src"))?;
    fs::copy(page.join("package.json"), copy.join("package.json"))?;

    let (lock, installed) = (fs::read(page.join(LOCK))?, copy.join("installed.json"));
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
            copy_folder(&entry.path(), &copy)?
        } else {
            _ = fs::copy(entry.path(), copy)?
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

fn list_samples(out_dir: &Path) -> Result<()> {
    let mut samples = Vec::new();
    for file in fs::read_dir(Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("samples"))? {
        let path = file?.path();
        // Whoever compiles a sample in place leaves other files there.
        if path
            .extension()
            .is_some_and(|extension| ["mic", "ci", "mrb"].iter().any(|known| extension == *known))
        {
            samples.push((
                path.file_name().unwrap_or_default().to_owned(),
                fs::read_to_string(&path)?,
            ));
        }
    }
    samples.sort();
    Ok(fs::write(out_dir.join("samples.rs"), format!("&{samples:?}"))?)
}
