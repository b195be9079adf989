//! What must hold for any input at all. Seeded tests and the fuzzers share it.
//!
//! It needs the crate's private parts, so `src/lib.rs` takes it in as a module of those builds alone.

use std::cell::Cell;
use std::io::{self, BufReader, Write};

use crate::diagnostic::{Diagnostic, Locale, Text, render};
use crate::execution::{Bounds, Console, Failure, Interruption, Options, Request};
use crate::language::Language;
use crate::micro::{Program, Symbols};
use crate::source::Source;
use crate::study;
use crate::x86::{self, Assembler, Origin};

/// Checks each diagnostic that it is given.
struct Inspector<'s> {
    source: &'s Source,
    sink: io::Sink,
}

impl Console for Inspector<'_> {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.sink
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        for span in diagnostic.span.iter().chain(diagnostic.related.iter().map(|(span, _)| span)) {
            assert!(
                self.source.text().get(span.range()).is_some(),
                "{diagnostic:?} is outside the source"
            );
        }
        for locale in [Locale::English, Locale::Spanish] {
            let message = diagnostic.message.get(locale);
            assert!(!message.is_empty() && !message.contains(char::is_control), "{diagnostic:?}");
            assert!(
                render(diagnostic, self.source, locale, Some(40))
                    .contains(&diagnostic.code.to_string())
            );
        }
    }

    fn note(&mut self, _: &Text) {}

    fn fault(&mut self, _: &Failure) {}
}

/// Puts `bytes` through everything that the language of a file called `name` can do.
#[allow(unreachable_pub, reason = "only the fuzzers' build exports it")]
pub fn exercise_language(name: &str, bytes: &[u8]) {
    let Ok(source) = Source::decode(name, bytes.to_vec()) else { return };
    let language = Language::of_file(name);
    let locale = Locale::Spanish;
    // The length picks the options, so that the fuzzer tries them all.
    let options =
        Options { fold: bytes.len() % 2 == 1, strict: bytes.len() % 5 == 1, ..Options::default() };
    let mut inspector = Inspector { source: &source, sink: io::sink() };
    let is_correct = inspector.report(&language.check(&source, options));

    let edits: Vec<_> = language
        .check(&source, options)
        .into_vec()
        .into_iter()
        .flat_map(|found| found.fix)
        .collect();
    for (index, edit) in edits.iter().enumerate() {
        assert!(source.text().get(edit.span.range()).is_some(), "{edit:?} is outside the source");
        assert!(
            !edits[..index].iter().any(|earlier| earlier.clashes_with(edit)),
            "{edits:?} overlap"
        );
    }

    // An endless loop is stopped after some steps, not after some time, so that every run is the same.
    let times_asked = Cell::new(0);
    let watch = move || {
        times_asked.set(times_asked.get() + 1);
        if times_asked.get() > 3 { Some(Interruption::Stopped) } else { None }
    };
    let bounds = Bounds {
        watch: Some(Box::new(watch)),
        memory_bytes: Some(4 << 20),
        output_bytes: Some(1 << 16),
    };
    let mut input = BufReader::new(&b"3 -4 0 9223372036854775807"[..]);
    let request = Request { bounds, wants_symbols: true, ..Request::new(&mut input, locale) };
    let symbols = language.run(&source, options, request, &mut inspector).symbols;
    for table in symbols.into_iter().chain(language.tokens(&source)) {
        table.write_text(locale, &mut io::sink()).unwrap();
    }
    #[cfg(feature = "workbench")]
    {
        let tokens = language.token_classes(source.text());
        let ends = tokens.iter().flat_map(|(span, _)| [span.start as usize, span.end as usize]);
        assert!(
            ends.clone().is_sorted()
                && ends.into_iter().all(|at| source.text().is_char_boundary(at))
        );
    }
    if let Some(tree) = language.tree(&source, locale) {
        tree.write_json(&source, &mut io::sink()).and(tree.write_svg(&mut io::sink())).unwrap();
    }
    if language == Language::Micro {
        exercise_back_end(
            Program::new(source.text(), options),
            Origin::new(name, locale),
            is_correct,
        );
    }
}

fn exercise_back_end(program: Program, origin: Origin, is_correct: bool) {
    study::trace(program, &mut Symbols::default(), origin, &mut |_| Ok(())).1.unwrap();
    for write in [x86::write_listing, x86::write_for_assembler] {
        let mut assembler = Assembler::new(origin.target).unwrap();
        let (_, written) = write(program, origin, &mut assembler);
        let assembled = written.and_then(|()| assembler.finish());
        assert!(
            !is_correct || assembled.is_ok(),
            "the assembler takes all that the generator writes"
        );
    }
}

/// The assembler may refuse `listing`, but where it is cut into pieces must change nothing.
#[allow(unreachable_pub, reason = "only the fuzzers' build exports it")]
pub fn exercise_assembler(listing: &[u8]) {
    let lines: Vec<&[u8]> = listing.split_inclusive(|byte| *byte == b'\n').collect();
    assert_eq!(executable_of(&[listing]), executable_of(&lines));
}

/// Gives the assembler these pieces of text in turn, and links the result.
fn executable_of(pieces: &[&[u8]]) -> Option<Vec<u8>> {
    let mut assembler = Assembler::new(x86::Target::Linux).unwrap();
    for piece in pieces {
        assembler.write_all(piece).ok()?;
    }
    let mut executable = Vec::new();
    x86::link(assembler.finish().ok()?, &mut executable).ok()?;
    Some(executable)
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    fn seeded(cases: u32) -> Config {
        Config {
            cases,
            rng_seed: RngSeed::Fixed(7),
            failure_persistence: None,
            ..Config::default()
        }
    }

    fn programs_in(folder: &Path) -> Vec<String> {
        let mut paths: Vec<_> =
            folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        let read = |path: &Path| {
            if path.is_dir() {
                programs_in(path)
            } else {
                vec![std::fs::read_to_string(path).unwrap()]
            }
        };
        paths.iter().flat_map(|path| read(path)).collect()
    }

    /// One of `texts`, with a few of its words dropped or replaced by words of the others.
    fn mutations(texts: Vec<String>) -> impl Strategy<Value = Vec<u8>> {
        let words = |text: &str| -> Vec<String> {
            text.split_inclusive(|c: char| !c.is_alphanumeric()).map(str::to_owned).collect()
        };
        let vocabulary: Vec<_> = texts.iter().flat_map(|text| words(text)).collect();
        let edits = proptest::collection::vec(
            (any::<Index>(), proptest::option::of(select(vocabulary))),
            1..5,
        );
        (select(texts), edits).prop_map(move |(text, edits)| {
            let mut words = words(&text);
            for (place, word) in edits {
                *place.get_mut(&mut words) = word.unwrap_or_default();
            }
            words.concat().into_bytes()
        })
    }

    fn assert_survives(name: &str, folder: &str) {
        let programs =
            programs_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs").join(folder));
        let inputs = prop_oneof![8 => mutations(programs), 1 => any::<Vec<u8>>(), 1 => any::<String>().prop_map(String::into_bytes)];
        proptest!(seeded(1000), |(bytes in inputs)| exercise_language(name, &bytes));
    }

    #[test]
    fn micro_survives_any_input() {
        assert_survives("p.mic", "micro");
    }

    #[test]
    fn compinterpreter_survives_any_input() {
        assert_survives("p.ci", "ci");
    }

    #[test]
    fn micro_ruby_survives_any_input() {
        assert_survives("p.mrb", "micro-ruby");
    }

    #[test]
    fn the_assembler_survives_any_input() {
        let program = Program::new(include_str!("../samples/bisiesto.mic"), Options::default());
        let mut listing = Vec::new();
        x86::write_listing(program, Origin::new("p", Locale::English), &mut listing).1.unwrap();
        proptest!(seeded(300), |(bytes in mutations(vec![String::from_utf8(listing.clone()).unwrap()]))| exercise_assembler(&bytes));
    }
}
