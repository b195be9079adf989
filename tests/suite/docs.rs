//! Keeps the README and the manual true.
//!
//! On each page, a block marked `file=NAME` is saved under that name, and each `$` line of a
//! `console` block is run and must print the lines after it. A line of `...` stands for any lines.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, files_under, project};
use crate::tools::have;

const EXTERNAL_TOOLS: [&str; 5] = ["nasm", "ld", "cc", "gdb", "make"];

/// The README and the manual, in the checkout or in an unpacked download.
fn pages(root: &Path) -> impl Iterator<Item = (PathBuf, String)> {
    let paths = files_under(&root.join("docs")).into_iter().chain([root.join("README.md")]);
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// Each fenced block's first line and its text.
pub(crate) fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

pub(crate) fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((&"...", rest)) => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        Some((line, rest)) => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}

#[test]
fn the_examples_print_what_the_pages_show() {
    let mut commands_run = 0;
    for (path, page) in pages(&project("")) {
        let tools = EXTERNAL_TOOLS.into_iter().filter(|tool| page.contains(&format!("$ {tool} ")));
        if !have(&tools.collect::<Vec<_>>()) {
            continue;
        }
        let folder = Folder::new();
        folder.exec("cp", &["-r", project("samples").to_str().unwrap(), "."], b"").ok();
        for (heading, text) in blocks(&page) {
            if let Some((_, name)) = heading.split_once("file=") {
                folder.write(name, text);
            }
            for example in
                format!("\n{text}").split("\n$ ").skip(1).filter(|_| heading == "console")
            {
                let lines: Vec<_> = example.lines().collect();
                let printed = folder.sh(&format!("exec 2>&1; {}", lines[0])).stdout;
                let printed: Vec<_> = printed.trim_end().lines().collect();
                assert!(
                    fits(&lines[1..], &printed),
                    "{path:?}: {}\n{}",
                    lines[0],
                    printed.join("\n")
                );
                commands_run += 1;
            }
        }
    }
    assert!(commands_run > 0);
}

/// The commands on a page that start with `microc`, in its blocks and in its sentences.
pub(crate) fn commands_in(page: &str) -> Vec<&str> {
    let mut commands = Vec::new();
    for line in page.lines() {
        if line.contains('`') && !line.starts_with("$ ") {
            commands.extend(line.split('`').skip(1).step_by(2));
        }
    }
    for (_, text) in blocks(page) {
        commands.extend(text.lines().map(|line| line.trim_start_matches("$ ")));
    }
    commands.retain(|command| command.starts_with("microc "));
    commands
}

/// Outside double quotes, these mean something different in bash, cmd and PowerShell.
#[test]
fn a_newcomers_commands_need_no_particular_shell() {
    let script = "microc --help | sed '/^$/q'
        for name in $(microc --help | sed -n '/^Commands:/,/^$/s/^  \\([a-z]*\\) .*/\\1/p'); do microc help $name; done";
    let help = Folder::new().sh(script).ok();
    let mut commands: Vec<&str> =
        help.lines().filter(|line| line.starts_with("  microc ")).collect();
    assert!(commands.len() > 20, "{help}");
    let pages =
        ["README.md", "docs/guia.md"].map(|page| fs::read_to_string(project(page)).unwrap());
    for page in &pages {
        commands.extend(commands_in(page));
    }
    for command in commands {
        // In the help, two spaces separate a command from what it does.
        let command = command.trim_start().split("  ").next().unwrap();
        let unquoted: String = command.split('"').step_by(2).collect();
        assert!(!unquoted.contains(|sign| "{}()<>|&;#'@^".contains(sign)), "{command}");
        assert!(!command.contains(['$', '%', '\\']), "{command}");
    }
}

#[test]
fn links_lead_where_they_say() {
    assert_links_lead_where_they_say(&project(""));
}

/// A link to a line of source is named after the function that starts there.
pub(crate) fn assert_links_lead_where_they_say(root: &Path) {
    for (path, page) in pages(root) {
        for (at, _) in page.match_indices("](") {
            let (label, link) = (page[..at].rsplit('[').next().unwrap(), &page[at + 2..]);
            let link = link.split(')').next().unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target =
                fs::read(if file.is_empty() { path.clone() } else { path.with_file_name(file) });
            let target = target.unwrap_or_else(|error| panic!("{path:?}: {link}: {error}"));
            let target = String::from_utf8_lossy(&target);
            let is_right = match anchor.strip_prefix('L') {
                Some(number) => {
                    let line = target.lines().nth(number.parse::<usize>().unwrap() - 1).unwrap();
                    line.contains(&format!("fn {}(", label.trim_matches('`')))
                }
                None if anchor.is_empty() => true,
                None => {
                    let headings = target.to_lowercase().replace(['\'', '.'], "").replace(' ', "-");
                    headings.contains(&format!("#-{anchor}\n"))
                }
            };
            assert!(is_right, "{path:?}: {link}");
        }
    }
}

#[test]
fn the_error_codes_listed_are_those_in_the_source() {
    // The table in `code.rs` has lines like `Self::NotText => ('E', 102),`.
    let table = fs::read_to_string(project("src/diagnostic/code.rs")).unwrap();
    let rows = table.lines().filter_map(|line| line.split_once("=> ('"));
    let codes: Vec<String> =
        rows.map(|(_, row)| row.replace(|c: char| !c.is_alphanumeric(), "")).collect();
    let page = fs::read_to_string(project("docs/errors.md")).unwrap();
    let first_cells = page.lines().filter_map(|line| line.strip_prefix("| ")?.split(' ').next());
    let documented: Vec<&str> = first_cells.filter(|cell| *cell != "Code").collect();
    assert!(codes.len() > 90);
    assert_eq!(codes, documented);
}
