//! The probes: tiny programs whose meaning is known, which show how a compiler behaves.
//!
//! They only add, so that a compiler with a fault in subtraction still gets past them. Their names
//! are single letters, which every compiler takes, and which no banner has.

use crate::grade::suite::{Case, Group};
use crate::micro::Keywords;

/// The first program. It reads nothing, since reading is what most often goes wrong.
pub(super) const PLAIN: &str = "u := 4821; v := 1234; w := u + v; escribir(w);";
pub(super) const READING: &str = "leer(u); v := 1234; w := u + v; escribir(w);";
/// What `READING` is given, and what it and `PLAIN` write.
pub(super) const INPUT: i64 = 4821;
pub(super) const RESULT: i64 = 6055;

/// Each of these is worth `RESULT`.
pub(super) const CONSTANT_EXPRESSIONS: [&str; 2] = ["4821 + 1234", "7289 - 1234"];

/// The first program for a compiler that fails on `PLAIN`. It has no operator and uses no variable.
pub(super) const ONE_ASSIGNMENT: &str = "v := 1234;";
/// Some compilers fail only on certain short names. In MIPS, for example, `b` is an instruction, so
/// it cannot be the label of a variable.
pub(super) const OTHER_NAMES: &str = "a := 4821; b := 1234; c := a + b; escribir(c);";
pub(super) const SUBTRACTING: &str = "leer(u); v := 1234; w := u - v; escribir(w);";
pub(super) const READING_TWICE: &str = "leer(u); leer(v); w := u + v; escribir(w);";
pub(super) const READING_A_LIST: &str = "leer(u, v); w := u + u; w := w + v; escribir(w);";
pub(super) const WRITING_A_SUM: &str = "leer(u); escribir(u + 1234);";
pub(super) const WRITING_A_LIST: &str = "leer(u); v := u + 1234; w := v + v; escribir(v, w);";
/// The wrong cases write nothing either, so this shows what their acceptance would look like.
pub(super) const WRITING_NOTHING: &str = "u := (1 + 2); v := u;";

/// The first program with a mistake that no parser can miss. All else in it must stay as the
/// compiler took it, or a new word in a trace of its tokens would pass for a refusal.
pub(super) fn with_syntax_errors(program: &str) -> [String; 2] {
    [program.replace(":= 1234;", "1234 := ;"), program.replace("1234;", "1234")]
}

pub(super) fn with_lexical_error(program: &str) -> String {
    program.replace("1234;", "12 @ 34;")
}

pub(super) fn case(probe: &str, keywords: Keywords) -> Case {
    Case::new(Group::Basics, "probe", probe, keywords)
}

/// The probe as a whole program.
pub(super) fn source(probe: &str, keywords: Keywords) -> String {
    case(probe, keywords).source
}
