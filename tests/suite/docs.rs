//! Keeps the README and the manual true.
//!
//! On each page, a block marked `file=NAME` is saved under that name, and each `$` line of a
//! `console` block is run and must print the lines after it. A line of `...` stands for any lines.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use crate::support::{Folder, files_under, project};
use crate::tools::have;

const EXTERNAL_TOOLS: [&str; 5] = ["nasm", "ld", "cc", "gdb", "make"];

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths = files_under(&project("docs")).into_iter().chain([project("README.md")]);
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// Each fenced block's first line and its text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((&"...", rest)) => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        Some((line, rest)) => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}

#[test]
fn the_examples_print_what_the_pages_show() {
    let mut commands_run = 0;
    for (path, page) in pages() {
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

/// A link to a line of source is named after the function that starts there.
#[test]
fn links_lead_where_they_say() {
    for (path, page) in pages() {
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
    let is_code = |word: &&str| {
        matches!(
            word.as_bytes(),
            [b'E' | b'M' | b'C' | b'R', b'1'..=b'3', b'0'..=b'9', b'0'..=b'9']
        )
    };
    let is_ours = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "rs");
    let sources = files_under(&project("src")).into_iter().filter(is_ours);
    let source: String = sources.map(|path| fs::read_to_string(path).unwrap()).collect();
    let page = fs::read_to_string(project("docs/errors.md")).unwrap();
    assert_eq!(
        source.split('"').filter(is_code).collect::<BTreeSet<_>>(),
        page.split(' ').filter(is_code).collect()
    );
}
