//! CompInterpreter runs a program that has syntax errors, but never a part that it should not reach.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{assert_none, errors, program_count, programs, slips};
use crate::support::Folder;

/// The labels of the `echo` statements that ran. A mistake may have made a loop endless.
fn reached(folder: &Folder) -> BTreeSet<String> {
    let printed = folder.sh("microc run p.ci | head -n 5000").stdout;
    let labels = printed.lines().filter(|line| line.starts_with(['c', 'd', 'e']));
    labels.map(str::to_owned).collect()
}

/// A program with no errors, and the same program with a mistake in it.
pub(super) struct Versions {
    pub right: String,
    pub faulty: String,
}

/// Checks that no faulty version prints a label that its right version does not print.
/// `versions_for` makes the versions from a seed, and `labels_printed` runs the folder's `p.ci`.
pub(super) fn assert_no_new_labels(
    versions_for: impl Fn(u64) -> Option<Versions>,
    labels_printed: impl Fn(&Folder) -> BTreeSet<String>,
) {
    let mut failures = Vec::new();
    let mut still_printing = 0;
    for Versions { right, faulty } in (0..program_count()).filter_map(versions_for) {
        let folder = Folder::with("p.ci", &right);
        assert!(errors(&folder, "p.ci").is_empty(), "{right}");
        let allowed = labels_printed(&folder);

        folder.write("p.ci", &faulty);
        let printed = labels_printed(&folder);
        still_printing += u64::from(!printed.is_empty());
        if !printed.is_subset(&allowed) {
            failures.push(format!("{faulty}--- printed {:?}", printed.difference(&allowed)));
        }
    }
    println!("{still_printing} of {} faulty programs still printed", program_count());
    assert_none(failures);
    assert!(still_printing > program_count() / 4, "recovery drops nearly everything");
}

/// As a student used to Python would write it: one block has no braces, only its indentation.
fn without_one_pair_of_braces(program: &str, random: &mut Rng) -> String {
    let mut lines: Vec<_> = program.lines().map(str::to_owned).collect();
    let headers: Vec<_> = (0..lines.len()).filter(|&at| lines[at].ends_with(" {")).collect();
    let header = headers[random.usize(..headers.len())];
    let margin = lines[header].len() - lines[header].trim_start().len();
    let closer = format!("{}}}", &lines[header][..margin]);
    let end = (header + 1..lines.len()).find(|&at| lines[at].starts_with(&closer)).unwrap();
    let opener = ["", ":", " then"][random.usize(..3)];
    lines[header] = lines[header].replace(" {", opener);
    lines[end] = lines[end].replacen("} ", "", 1).replacen('}', "", 1);
    lines.join("\n")
}

fn has_syntax_error(text: &str) -> bool {
    errors(&Folder::with("p.ci", text), "p.ci").iter().any(|error| error["phase"] != "semantic")
}

#[test]
fn a_faulty_program_prints_nothing_that_the_right_one_does_not_reach() {
    let versions_for = |seed| {
        let random = &mut Rng::with_seed(seed);
        let right = programs::branching(random);
        let faulty = if seed % 5 == 0 {
            without_one_pair_of_braces(&right, random)
        } else {
            slips::make_mistakes(&right, slips::IN_BLOCKS, random, has_syntax_error)
        };
        Some(Versions { right, faulty })
    };
    assert_no_new_labels(versions_for, reached);
}
