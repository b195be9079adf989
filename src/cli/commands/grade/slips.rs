//! Usual slips in the command that the user types for a compiler.

use std::ffi::OsString;
use std::path::Path;

use super::command_line::{OUTPUT, SOURCE};
use crate::diagnostic::{Text, text};
use crate::language::has_source_extension;
use crate::source::printable;

/// PowerShell takes a bare `{}` as a block of code, and passes it on as these words.
pub(super) fn refuse_script_block(typed: &[OsString]) -> Result<(), Text> {
    let has = |flag: &str| typed.iter().any(|word| word.eq_ignore_ascii_case(flag));
    if has("-encodedCommand") && has("-inputFormat") {
        return Err(text!(
            "PowerShell took the braces as its own; put them in quotes: \"{{}}\" or \"{{out}}.txt\"",
            "PowerShell tomó las llaves como propias; póngalas entre comillas: \"{{}}\" o \"{{out}}.txt\""
        ));
    }
    Ok(())
}

/// What is probably a slip, but may be meant. `has_output` tells whether microc got its own `-o`.
pub(super) fn notes(typed: &[OsString], has_output: bool) -> Vec<Text> {
    let words: Vec<String> = typed.iter().map(|word| printable(&word.to_string_lossy())).collect();
    let mut notes = Vec::new();
    if !has_output && ends_with_name_of_report(&words) {
        notes.push(text!(
            "that `-o` is given to the compiler; to save microc's report, put it before `--`",
            "ese `-o` lo recibe el compilador; para guardar el informe de microc, póngalo antes de `--`"
        ));
    }
    if words.iter().any(|word| word == "'{}'") {
        notes.push(text!(
            "`cmd` passes single quotes on to the compiler; write \"{{}}\"",
            "`cmd` le pasa las comillas simples al compilador; escriba \"{{}}\""
        ));
    }
    if !words.iter().any(|word| word.contains(SOURCE))
        && let Some(source) = words[1..].iter().find(|word| has_source_extension(word))
    {
        notes.push(text!(
            "microc gives the compiler programs of its own; write \"{{}}\" in place of `{source}`",
            "microc le da al compilador sus propios programas; escriba \"{{}}\" en lugar de `{source}`"
        ));
    }
    notes
}

/// Whether the command ends as in `-o notas.csv`.
fn ends_with_name_of_report(words: &[String]) -> bool {
    let [.., flag, name] = words else { return false };
    let ending = Path::new(name).extension().unwrap_or_default();
    let is_a_report = ["csv", "json", "txt"].iter().any(|known| ending == *known);
    flag == "-o" && is_a_report && !name.contains(OUTPUT)
}
