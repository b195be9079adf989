//! `make fuzz TARGET=…` sets `FUZZ_TARGET` to `micro`, `ci`, `micro-ruby` or `assembler`.

#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("FUZZ_TARGET").unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match TARGET.as_str() {
    "micro" => microc::exercise_language("p.mic", bytes),
    "ci" => microc::exercise_language("p.ci", bytes),
    "micro-ruby" => microc::exercise_language("p.mrb", bytes),
    "assembler" => microc::exercise_assembler(bytes),
    other => panic!("no target is called {other}"),
});
