//! CompInterpreter runs a program that has syntax errors, but never a part that it should not reach.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{assert_none, errors, program_count, programs, slips};
use crate::support::Folder;

/// The labels of the `echo` statements that ran.
fn reached(folder: &Folder) -> BTreeSet<String> {
    let printed = folder.sh("microc run p.ci | head -n 5000").stdout;
    let labels = printed.lines().filter(|line| line.starts_with(['c', 'd', 'e']));
    labels.map(str::to_owned).collect()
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

#[test]
fn a_faulty_program_prints_nothing_that_the_right_one_does_not_reach() {
    let mut failures = Vec::new();
    let mut still_printing = 0;
    for seed in 0..program_count() {
        let random = &mut Rng::with_seed(seed);
        let right = programs::branching(random);
        let folder = Folder::with("p.ci", &right);
        assert!(errors(&folder, "p.ci").is_empty(), "{right}");
        let allowed = reached(&folder);

        let has_syntax_error = |text: &str| {
            folder.write("p.ci", text);
            errors(&folder, "p.ci").iter().any(|error| error["phase"] != "semantic")
        };
        let faulty = if seed % 5 == 0 {
            without_one_pair_of_braces(&right, random)
        } else {
            slips::make_mistakes(&right, slips::IN_BLOCKS, random, has_syntax_error)
        };
        folder.write("p.ci", &faulty);
        let printed = reached(&folder);
        still_printing += u64::from(!printed.is_empty());
        if !printed.is_subset(&allowed) {
            failures.push(format!("{faulty}--- printed {:?}", printed.difference(&allowed)));
        }
    }
    println!("{still_printing} of {} faulty programs still printed", program_count());
    assert_none(failures);
    assert!(still_printing > program_count() / 4, "recovery drops nearly everything");
}
