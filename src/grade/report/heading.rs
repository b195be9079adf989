//! The start of a report: what was learnt about the compiler, or why nothing was.

use super::verbatim;
use crate::diagnostic::{Text, text};
use crate::grade::judge::Profile;
use crate::grade::learn::FailedSearch;
use crate::grade::runner::{Call, Channel, Delivery};
use crate::grade::trial::{Failure, Outcome};
use crate::grade::{Mode, rewrite, target};
use crate::micro::Kind;
use crate::source::{clipped, printable};

pub(super) struct Heading {
    /// `None` if the compiler took no program.
    pub mode: Option<Mode>,
    pub summary: Text,
    /// For a class's table: why the compiler took no program.
    pub remark: Text,
    pub facts: Vec<Fact>,
}

pub(super) struct Fact {
    pub label: Text,
    pub value: Text,
}

impl Heading {
    pub(super) fn of_compiler(profile: &Profile) -> Self {
        let mut facts = vec![command(&profile.first_reply.command)];
        let mut add = |label, value: Option<Text>| {
            if let Some(value) = value {
                facts.push(Fact { label, value });
            }
        };
        add(text!("source", "fuente"), delivery(&profile.call));
        add(text!("own files", "sus archivos"), listed(&profile.call.own_files));
        add(text!("output", "salida"), output(profile));
        let forms: Vec<_> = profile.dialect.forms.iter().map(ToString::to_string).collect();
        add(text!("code", "código"), listed(&forms));
        add(text!("refusal", "rechazo"), refusal(profile));
        for habit in profile.habits.iter().filter(|habit| habit.topics().is_empty()) {
            let value = text!(
                "{why}, so {remedy}",
                "{why}, así que {remedy}";
                why = habit.title(profile.keywords),
                remedy = habit.remedy(profile.keywords)
            );
            add(text!("input", "entrada"), Some(value));
        }
        Self { mode: Some(profile.mode), summary: summary(profile), remark: Text::default(), facts }
    }

    pub(super) fn of_failed_search(search: &FailedSearch) -> Self {
        let all_fail =
            |failure| search.trials.iter().all(|trial| trial.outcome == Outcome::Failed(failure));
        let any_fails =
            |failure| search.trials.iter().any(|trial| trial.outcome == Outcome::Failed(failure));
        let has_a_clean_run =
            search.trials.iter().any(|trial| matches!(trial.outcome, Outcome::NotJudged(_)));
        let why = if any_fails(Failure::Crash) && any_fails(Failure::Refused) {
            text!(
                "it refuses a tiny right program in one language and crashes on it in the other, so it may not take the textbook's Micro",
                "rechaza un programa correcto mínimo en un idioma y termina de forma anormal con él en el otro, así que quizá no acepte el Micro del libro"
            )
        } else if all_fail(Failure::Crash) && !search.reads_the_program {
            text!(
                "it crashes in the same way on every program, so it may have to be called in another way (see `--via` and `--source`)",
                "termina de la misma forma anormal con todo programa, así que quizá haya que llamarlo de otra forma (vea `--via` y `--source`)"
            )
        } else if any_fails(Failure::Crash) && !has_a_clean_run {
            text!(
                "it crashes on a tiny right program, and no variant of the program or of the call worked",
                "termina de forma anormal con un programa correcto mínimo, y no funcionó ninguna variante del programa ni de la llamada"
            )
        } else if any_fails(Failure::Hang) && !has_a_clean_run {
            text!(
                "it does not end on a tiny right program, and no variant of the program or of the call worked",
                "no termina con un programa correcto mínimo, y no funcionó ninguna variante del programa ni de la llamada"
            )
        } else if all_fail(Failure::Refused) {
            text!(
                "it reports an error for a tiny right program in every variant, so it may not take the textbook's Micro",
                "da un error con un programa correcto mínimo en todas sus variantes, así que quizá no acepte el Micro del libro"
            )
        } else if search.reads_the_program {
            text!(
                "it reads the program, but gave neither code nor results, and no sign that it takes the textbook's Micro",
                "lee el programa, pero no dio código ni resultados, ni señal de que acepte el Micro del libro"
            )
        } else {
            text!(
                "its reply is the same for every program, so a file may be missing, or it must be called in another way (see `--via` and `--source`), or it does not take the textbook's Micro",
                "su respuesta es la misma para todo programa, así que quizá falte un archivo, haya que llamarlo de otra forma (vea `--via` y `--source`) o no acepte el Micro del libro"
            )
        };
        let mut facts = vec![command(&search.trials[0].reply.command)];
        if let Some(value) = delivery(&search.call) {
            facts.push(Fact { label: text!("source", "fuente"), value });
        }
        Self {
            mode: None,
            summary: text!("Not judged: {why}.", "Sin evaluar: {why}."; why = why),
            remark: constant_complaint(search).unwrap_or(why),
            facts,
        }
    }
}

/// A message such as `can't open file 'micro.py'` tells a teacher more than any guess at its cause.
fn constant_complaint(search: &FailedSearch) -> Option<Text> {
    if search.reads_the_program || search.trials[0].crash.is_some() {
        return None;
    }
    let line = search.trials[0].reply.stderr.lines().find(|line| !line.trim().is_empty())?;
    // An interpreter starts with a long path and a line's number, which would push the cause out of the table.
    let mut said = line;
    if let Some((speaker, message)) = said.split_once(": ")
        && speaker.contains(['/', '\\'])
    {
        said = message;
    }
    if let Some((place, message)) = said.split_once(": ")
        && place.trim_start_matches("line ").parse::<u32>().is_ok()
    {
        said = message;
    }
    let line = clipped(said.trim(), 200);
    Some(text!("it always replies `{line}`", "siempre responde `{line}`"))
}

fn summary(profile: &Profile) -> Text {
    let begin = rewrite::layout(Kind::Begin.spelling(profile.keywords), &profile.habits);
    // The rewriting may have added a marker for the end of the file.
    let begin = begin.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let does = match (profile.mode, target::named_in(&profile.first_reply)) {
        (Mode::Code, _) => text!("prints three-address code", "escribe código de tres direcciones"),
        (Mode::Results, _) => text!("runs them", "los ejecuta"),
        (Mode::Verdict, Some(language)) => text!(
            "writes {language}. It is judged only on what it accepts and refuses; the manual has scripts that also run its code",
            "escribe {language}. Solo se evalúa qué acepta y qué rechaza; el manual tiene scripts que además ejecutan su código"
        ),
        (Mode::Verdict, None) => text!(
            "is judged only on what it accepts and refuses. That is enough to pass only with `--mode verdict`",
            "solo se evalúa qué acepta y qué rechaza; eso basta para aprobar únicamente con `--mode verdict`"
        ),
    };
    text!(
        "The compiler takes programs that start with `{begin}`, and {does}.",
        "El compilador recibe programas que empiezan con `{begin}` y {does}.";
        does = does
    )
}

fn command(line: &str) -> Fact {
    Fact { label: text!("command", "comando"), value: verbatim(line) }
}

fn listed(items: &[String]) -> Option<Text> {
    if items.is_empty() {
        return None;
    }
    Some(verbatim(printable(&items.join(", "))))
}

fn delivery(call: &Call) -> Option<Text> {
    let file = printable(&call.file);
    let answers = printable(&call.answers.join("`, `"));
    match call.delivery {
        Delivery::Argument if call.argument == call.file => None,
        Delivery::StandardInput if !answers.is_empty() => Some(text!(
            "on standard input, after the answer `{answers}`",
            "por la entrada estándar, tras la respuesta `{answers}`"
        )),
        Delivery::StandardInput => Some(text!("on standard input", "por la entrada estándar")),
        Delivery::Question => Some(text!(
            "in `{file}`; its questions are answered with `{answers}`",
            "en `{file}`; sus preguntas se responden con `{answers}`"
        )),
        _ => Some(text!("in `{file}`", "en `{file}`")),
    }
}

fn output(profile: &Profile) -> Option<Text> {
    if let Some(name) = &profile.call.executable {
        let name = printable(name);
        return Some(text!(
            "the executable `{name}`, which is run",
            "el ejecutable `{name}`, que se ejecuta"
        ));
    }
    match &profile.channel {
        Channel::Stdout => None,
        Channel::Stderr => Some(text!("on standard error", "por la salida de errores")),
        Channel::File(name) => {
            let name = printable(name);
            Some(text!("in `{name}`", "en `{name}`"))
        }
    }
}

fn refusal(profile: &Profile) -> Option<Text> {
    let signs = &profile.signs;
    let message = signs.refusal_example.as_ref().map(|line| clipped(line, 48));
    match (signs.refusal_codes.first(), message) {
        (Some(code), Some(message)) => Some(text!(
            "exit code {code}, and a message such as `{message}`",
            "código de salida {code}, y un mensaje como `{message}`"
        )),
        (Some(code), None) => Some(text!("exit code {code}", "código de salida {code}")),
        (None, Some(message)) => {
            Some(text!("a message such as `{message}`", "un mensaje como `{message}`"))
        }
        (None, None) => None,
    }
}
