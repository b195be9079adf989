//! A fix never changes what a program means.

use fastrand::Rng;

use super::slips::{self, Mistake, Slip};
use super::{assert_none, errors, program_count, programs, repair, text_of, with_fixes};
use crate::support::Folder;

struct Language {
    file: &'static str,
    program: fn(&mut Rng) -> String,
    sure_slips: &'static [Slip],
    other_slips: &'static [Slip],
}

const MICRO: Language = Language {
    file: "p.mic",
    program: programs::micro,
    sure_slips: slips::SURE_IN_MICRO,
    other_slips: slips::OTHERS_IN_MICRO,
};
const COMPINTERPRETER: Language = Language {
    file: "p.ci",
    program: programs::compinterpreter,
    sure_slips: slips::SURE_IN_COMPINTERPRETER,
    other_slips: slips::OTHERS_IN_COMPINTERPRETER,
};
const MICRO_RUBY: Language = Language {
    file: "p.mrb",
    program: programs::micro_ruby,
    sure_slips: slips::SURE_IN_MICRO_RUBY,
    other_slips: slips::OTHERS_IN_MICRO_RUBY,
};

/// The output and the exit code. A wrong fix may have made a loop endless.
fn result(folder: &Folder, file: &str) -> (String, i32) {
    let ran = folder.sh(&format!("microc run {file} <<< '8 5 4 6' | head -n 99; exit $PIPESTATUS"));
    (ran.stdout, ran.code)
}

/// After all its fixes, a faulty program still has an error or does what the right one did.
fn fixes_keep_the_meaning(language: &Language) {
    let file = language.file;
    let all_slips = [language.sure_slips, language.other_slips].concat();
    let mut failures = Vec::new();
    let mut mended = 0;
    for seed in 0..program_count() {
        let random = &mut Rng::with_seed(seed);
        let right = (language.program)(random);
        let folder = Folder::with(file, &right);
        let expected = result(&folder, file);
        assert_ne!(expected.1, 1, "{right}");

        let faulty = slips::make_mistakes(&right, &all_slips, random, |text| {
            folder.write(file, text);
            !errors(&folder, file).is_empty()
        });
        folder.write(file, &faulty);
        repair(&folder, file, "");
        if !errors(&folder, file).is_empty() {
            continue;
        }
        mended += 1;
        if result(&folder, file) != expected {
            failures.push(format!("{faulty}--- became\n{}", text_of(&folder, file)));
        }
    }
    println!("{file}: fixes mended {mended} of {} programs", program_count());
    assert_none(failures);
    assert!(mended > program_count() / 4, "fixes have become rare");
}

/// A sure mistake gets one error, on its own line, and that error's fix undoes it.
fn sure_mistakes_are_undone(language: &Language) {
    let file = language.file;
    let mut failures = Vec::new();
    for seed in 0..program_count() {
        let random = &mut Rng::with_seed(seed);
        let right = (language.program)(random);
        let folder = Folder::with(file, &right);
        let expected = result(&folder, file);

        let mistake = Mistake::among(language.sure_slips, &right, random);
        let line = right[..mistake.start].matches('\n').count() + 1;
        let faulty = slips::with_mistakes(&right, [&mistake]);
        folder.write(file, &faulty);
        let found = errors(&folder, file);
        folder.write(file, with_fixes(&faulty, &found).unwrap_or(faulty.clone()));
        if found.len() != 1 || found[0]["line"] != line || result(&folder, file) != expected {
            failures.push(format!("{faulty}--- gave {}", serde_json::Value::from(found)));
        }
    }
    assert_none(failures);
}

#[test]
fn fixes_keep_the_meaning_in_micro() {
    fixes_keep_the_meaning(&MICRO);
}

#[test]
fn fixes_keep_the_meaning_in_compinterpreter() {
    fixes_keep_the_meaning(&COMPINTERPRETER);
}

#[test]
fn fixes_keep_the_meaning_in_micro_ruby() {
    fixes_keep_the_meaning(&MICRO_RUBY);
}

#[test]
fn sure_mistakes_are_undone_in_micro() {
    sure_mistakes_are_undone(&MICRO);
}

#[test]
fn sure_mistakes_are_undone_in_compinterpreter() {
    sure_mistakes_are_undone(&COMPINTERPRETER);
}

#[test]
fn sure_mistakes_are_undone_in_micro_ruby() {
    sure_mistakes_are_undone(&MICRO_RUBY);
}
