//! Tests that need an external tool.

use std::io::Write;

/// Whether all `tools` are installed. If not, says that the test is left out; under `make test`,
/// which leaves none out, it fails instead.
pub(crate) fn have(tools: &[&str]) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_installed =
        |tool: &str| std::env::split_paths(&path).any(|folder| folder.join(tool).is_file());
    let Some(missing) = tools.iter().find(|tool| !is_installed(tool)) else { return true };
    assert!(!is_under_make(), "`{missing}` is not installed");
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    leave_out(&format!("{test}, for want of `{missing}`"));
    false
}

pub(crate) fn is_under_make() -> bool {
    std::env::var_os("MICROC_REQUIRE_TOOLS").is_some()
}

pub(crate) fn leave_out(tests: &str) {
    // `eprintln!` would be captured, and hidden because the test passes.
    std::io::stderr().write_all(format!("LEFT OUT: {tests}\n").as_bytes()).unwrap();
}
