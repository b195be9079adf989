//! Fixes are tested by applying them, and recovery by running what is left of a program.

mod meaning;
mod programs;
mod recovery;
mod slips;
mod stale;

use serde_json::Value;

use crate::case::Case;
use crate::support::Folder;

/// How many random programs a property test tries. Set `PROGRAMS` for a longer search.
fn program_count() -> u64 {
    std::env::var("PROGRAMS").map_or(150, |count| count.parse().unwrap())
}

fn diagnostics(folder: &Folder, name: &str, flags: &str) -> Vec<Value> {
    let mut arguments = vec!["check", "--format", "json", name];
    arguments.extend(flags.split_whitespace());
    folder.microc(&arguments).json_lines()
}

fn errors(folder: &Folder, name: &str) -> Vec<Value> {
    let mut found = diagnostics(folder, name, "");
    found.retain(|diagnostic| diagnostic["severity"] == "error");
    found
}

fn text_of(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

/// The byte at a line and a column of a diagnostic.
fn offset_of(text: &str, line: &Value, column: &Value) -> usize {
    let lines_before = line.as_u64().unwrap() as usize - 1;
    let characters_before = column.as_u64().unwrap() as usize - 1;
    let line_start: usize = text.split_inclusive('\n').take(lines_before).map(str::len).sum();
    let before = text[line_start..].chars().take(characters_before);
    line_start + before.map(char::len_utf8).sum::<usize>()
}

/// `text` with the fixes of these diagnostics, or `None` if they have none.
fn with_fixes(text: &str, found: &[Value]) -> Option<String> {
    let mut edits = Vec::new();
    for edit in found.iter().filter_map(|diagnostic| diagnostic["fix"].as_array()).flatten() {
        let start = offset_of(text, &edit["line"], &edit["column"]);
        let end = offset_of(text, &edit["end_line"], &edit["end_column"]);
        edits.push((start, end, edit["text"].as_str().unwrap()));
    }
    if edits.is_empty() {
        return None;
    }
    edits.sort();
    let are_apart = edits.windows(2).all(|pair| pair[0].1 <= pair[1].0 && pair[0].0 < pair[1].0);
    assert!(are_apart, "{edits:?}");
    let mut fixed = text.to_owned();
    for (start, end, new) in edits.into_iter().rev() {
        fixed.replace_range(start..end, new);
    }
    Some(fixed)
}

/// Applies fixes to the file until none is left, and tells whether there was any.
fn repair(folder: &Folder, name: &str, flags: &str) -> bool {
    for round in 0..10 {
        match with_fixes(&text_of(folder, name), &diagnostics(folder, name, flags)) {
            Some(fixed) => folder.write(name, fixed),
            None => return round > 0,
        }
    }
    panic!("the fixes never end:\n{}", text_of(folder, name));
}

/// Fails with the number of `failures`, and shows the shortest ones.
#[track_caller]
fn assert_none(mut failures: Vec<String>) {
    let count = failures.len();
    failures.sort_by_key(String::len);
    failures.truncate(6);
    assert!(count == 0, "{count} of {} programs failed:\n{}", program_count(), failures.join("\n"));
}

#[test]
fn each_program_with_a_fix_says_what_it_then_prints() {
    let mut failures = String::new();
    for case in ["micro", "ci", "micro-ruby"].into_iter().flat_map(Case::all_of) {
        let name = &case.name;
        let flags = case.flags();
        let folder = Folder::with(name, &case.source);
        let mut printed = None;
        if repair(&folder, name, &flags) {
            printed = Some(case.exec(&folder, &format!("microc run {flags} {name}")).stdout);
        }
        let expected = Some(&case.output_once_fixed).filter(|output| !output.is_empty());
        if printed.as_ref() != expected {
            failures += &format!("--- {name}: {printed:?}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
