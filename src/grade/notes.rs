//! Notes: what is doubtful in a compiler but not wrong, and so costs no marks.

use super::crash::has_stack_trace;
use super::judge::Profile;
use super::suite::Group;
use super::trial::Trial;
use super::{Graded, Mode};
use crate::diagnostic::{Text, text};
use crate::source::clipped;

pub(super) fn about(profile: &Profile, graded: &[Graded]) -> Vec<Text> {
    let passed: Vec<_> = graded.iter().filter(|graded| graded.trial.has_passed()).collect();
    let mut refusals = passed.clone();
    refusals.retain(|graded| graded.trial.mistake.is_some() && !graded.case.may_be_accepted);

    let mut notes = about_code(profile);
    if profile.mode == Mode::Verdict {
        notes.push(text!(
            "No result was checked: a right program has passed if it was accepted.",
            "No se comprobó ningún resultado: un programa correcto pasa si fue aceptado."
        ));
    }
    if let Some(code) = profile.signs.usual_exit_code().filter(|code| *code != 0) {
        notes.push(text!(
            "It exits with code {code} after a right program, where 0 is usual.",
            "Sale con el código {code} tras un programa correcto, cuando lo habitual es 0."
        ));
    }
    if passed.iter().any(|graded| graded.trial.has_joined_results) {
        notes.push(text!(
            "It writes several results with nothing between them.",
            "Escribe varios resultados sin nada entre ellos."
        ));
    }
    if profile.signs.refuses_silently {
        notes.push(text!(
            "It refuses a program by stopping, with no message.",
            "Rechaza un programa deteniéndose, sin ningún mensaje."
        ));
    }
    if refusals.iter().any(|graded| has_stack_trace(&graded.trial.reply)) {
        notes.push(text!(
            "It refuses a program with an exception that it does not catch.",
            "Rechaza un programa con una excepción que no captura."
        ));
    }
    // The names and the lines in a stack trace are the compiler's own, not the program's.
    refusals.retain(|graded| !has_stack_trace(&graded.trial.reply));
    notes.extend(about_kinds(&refusals));
    notes.extend(about_lines(&refusals));
    notes
}

fn about_code(profile: &Profile) -> Vec<Text> {
    let mut notes = Vec::new();
    if profile.mode != Mode::Code {
        return notes;
    }
    let listing = profile.dialect.read(profile.first_reply.text_in(&profile.channel), "");
    // `v` is a variable of the first program.
    if !listing.may_declare("v") {
        notes.push(text!("Its code declares no variables.", "Su código no declara las variables."));
    }
    if listing.declares_again() {
        notes.push(text!(
            "Its code declares the same name more than once.",
            "Su código declara el mismo nombre más de una vez."
        ));
    }
    if profile.dialect.stores_backwards() {
        notes.push(text!(
            "Its store has the variable before the value, unlike the textbook's. It was read that way.",
            "Al almacenar, pone la variable antes del valor, al revés que el libro. Se leyó así."
        ));
    }
    if !listing.may_halt() {
        notes.push(text!(
            "Its code does not end with an instruction such as `Halt` or `Detiene`.",
            "Su código no termina con una instrucción como `Detiene` o `Halt`."
        ));
    }
    notes
}

/// Notes syntax errors that the compiler calls lexical. The opposite is fair, since a parser may be
/// the first to notice a stray character.
fn about_kinds(refusals: &[&Graded]) -> Option<Text> {
    let mut wrong = Vec::new();
    for graded in refusals {
        let said = graded.trial.messages.join(" ").to_lowercase();
        let says = |pieces: &[&str]| pieces.iter().any(|piece| said.contains(piece));
        let is_called_lexical = says(&["lexic", "léxic"]) && !says(&["sint", "synta"]);
        if graded.case.group == Group::SyntaxErrors && is_called_lexical {
            wrong.push(graded);
        }
    }
    let example = wrong.first()?;
    let count = wrong.len();
    Some(text!(
        "It calls a syntax error lexical in {count} of the cases, such as \"{name}\".",
        "Llama léxico a un error sintáctico en {count} de los casos, como \"{name}\".";
        name = example.case.name
    ))
}

/// Notes a message whose line is more than two off. An error may fairly be noticed at the next token,
/// and some compilers count lines from 0.
fn about_lines(refusals: &[&Graded]) -> Option<Text> {
    for graded in refusals {
        let trial = &graded.trial;
        let Some(mistake) = &trial.mistake else { continue };
        let Some((message, said)) = first_line_number(trial) else { continue };
        let right = mistake.line.min(trial.source.lines().count());
        if said.abs_diff(right) > 2 {
            let message = clipped(message.trim(), 60);
            return Some(text!(
                "It names the wrong line: in \"{name}\" the error is on line {right}, and it says `{message}`.",
                "Indica mal la línea: en \"{name}\" el error está en la línea {right}, y dice `{message}`.";
                name = graded.case.name
            ));
        }
    }
    None
}

/// The first message that has a number right after the word for a line, and that number.
fn first_line_number(trial: &Trial) -> Option<(&str, usize)> {
    for message in &trial.messages {
        let lowered = message.to_lowercase();
        let mut words = lowered.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
        // `any` stops at the word that it finds, so `next` gives the word after that one.
        if words.any(|word| ["line", "linea", "línea"].contains(&word))
            && let Some(Ok(number)) = words.next().map(str::parse)
        {
            return Some((message, number));
        }
    }
    None
}
