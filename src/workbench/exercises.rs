//! The courses' exercises for the page: the automaton's steps, and the sheets about the grammar.

use serde::Deserialize;
use serde_json::{Value, json};

use super::job::Job;
use super::views::unexpected;
use super::{Answer, Refusal, Reply};
use crate::diagnostic::{Text, text};
use crate::micro::Kind;
use crate::report::{Part, Sheet};
use crate::source::excerpt;
use crate::study::exercises::automaton::CLASSES;
use crate::study::exercises::{self, Derivation, LinkedSheet, Order, Scanning};

/// The page's views have these same names.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Exercise {
    Scanner,
    #[default]
    Grammar,
    Bnf,
    Ll1,
    Leftmost,
    Rightmost,
}

impl Exercise {
    fn linked_sheet(self) -> Option<LinkedSheet> {
        match self {
            Self::Scanner => None,
            Self::Grammar => Some(LinkedSheet::Grammar),
            Self::Bnf => Some(LinkedSheet::Bnf),
            Self::Ll1 => Some(LinkedSheet::Ll1),
            Self::Leftmost => Some(LinkedSheet::Derivation(Order::Leftmost)),
            Self::Rightmost => Some(LinkedSheet::Derivation(Order::Rightmost)),
        }
    }
}

/// The automaton's table and diagram, and a step for each character that it reads. As in every
/// other view, tokens are named in the language of the program's keywords.
pub(super) fn scanning(job: &Job) -> Answer {
    let (program, _) = job.as_micro()?;
    let scanning = Scanning::new(program, &job.source);
    let limit = job.max_steps;
    let mut notes = scanning.notes();
    if scanning.reads().nth(limit).is_some() {
        notes.push(text!(
            "only the first {limit} steps are shown; `microc trace --scanner` has no such limit",
            "solo se muestran los primeros {limit} pasos; `microc trace --scanner` no tiene ese límite"
        ));
    }

    // Each step is kept as JSON text, which takes much less memory than a `Value`.
    let mut steps: Vec<String> = Vec::new();
    for read in scanning.reads().take(limit) {
        let outcome = match read.token {
            None => "moves",
            Some(Kind::Invalid) => "fails",
            Some(_) if read.ends_keyword() => "keyword",
            Some(_) => "accepts",
        };
        let step = json!({
            "character": read.shown_character(job.locale),
            "range": job.range(read.span),
            "line": job.source.position(read.span.start).line,
            "column": CLASSES.iter().position(|&class| class == read.class),
            "from": read.from,
            "to": read.to,
            "lexeme": excerpt(read.lexeme.of(program.text)),
            "outcome": outcome,
            "isSentinel": read.is_sentinel(),
            "isPushedBack": read.is_pushed_back,
            "token": read.token.map(|kind| kind.name(program.keywords)),
        });
        steps.push(step.to_string());
    }
    let transitions = exercises::automaton_sheet(program.keywords).parts.remove(0);
    let table = describe_part(transitions, job);
    let diagram = json!(String::from_utf8_lossy(&diagram_of(job)?));
    let notes = json!(translated(&notes, job));
    let steps = steps.join(",");
    let body =
        format!(r#"{{"table":{table},"diagram":{diagram},"notes":{notes},"steps":[{steps}]}}"#);
    Ok(Reply { body: body.into(), is_json: true })
}

/// The automaton's diagram, as a file.
pub(super) fn diagram(job: &Job) -> Answer {
    Ok(Reply::file(diagram_of(job)?))
}

fn diagram_of(job: &Job) -> Answer<Vec<u8>> {
    let (program, _) = job.as_micro()?;
    let mut file = Vec::new();
    exercises::write_automaton_svg_for(program.keywords, job.locale, &mut file)
        .map_err(unexpected)?;
    Ok(file)
}

/// The tables of the job's exercise, and the links from their rows to the source.
pub(super) fn sheet(job: &Job) -> Answer {
    let (program, _) = job.as_micro()?;
    let mut sheet = sheet_of(job)?;
    let mut links = Vec::new();
    if let Some(linked) = job.exercise.linked_sheet() {
        match Derivation::new(program) {
            Ok(derivation) => {
                links = describe_links(&derivation, linked, job);
                // The links come from the derivation, so its notes apply to any linked sheet.
                sheet.notes = derivation.notes(&job.source);
            }
            Err(_) => sheet.notes.push(text!(
                "the program is too long for these tables to be linked to it",
                "el programa es demasiado largo para enlazarlo con estas tablas"
            )),
        }
    }
    let notes = translated(&sheet.notes, job);
    let parts: Vec<Value> = sheet.parts.into_iter().map(|part| describe_part(part, job)).collect();
    Ok(json!({ "parts": parts, "links": links, "notes": notes }).into())
}

/// The job's exercise in Markdown, as the command line writes it in the program's language.
pub(super) fn sheet_in_markdown(job: &Job) -> Answer {
    let (program, _) = job.as_micro()?;
    let mut file = Vec::new();
    sheet_of(job)?.write_markdown(program.keywords, &mut file).map_err(unexpected)?;
    Ok(Reply::file(file))
}

fn sheet_of(job: &Job) -> Answer<Sheet<'_>> {
    let (program, _) = job.as_micro()?;
    let derivation = |order| match Derivation::new(program) {
        Ok(derivation) => Ok(derivation.sheet(order, &job.source)),
        Err(too_long) => Err(Refusal::unusable(too_long.message)),
    };
    match job.exercise {
        Exercise::Scanner => {
            let scanning = Scanning::new(program, &job.source);
            let limit = job.max_steps;
            if scanning.reads().nth(limit).is_some() {
                return Err(Refusal::unusable(text!(
                    "the trace has more than {limit} rows; `microc trace --scanner` takes longer ones",
                    "la traza tiene más de {limit} filas; `microc trace --scanner` admite más"
                )));
            }
            Ok(scanning.sheet())
        }
        Exercise::Grammar => Ok(exercises::grammar_sheet(program.keywords)),
        Exercise::Bnf => Ok(exercises::bnf_sheet(program.keywords)),
        Exercise::Ll1 => Ok(exercises::ll1_sheet(program.keywords)),
        Exercise::Leftmost => derivation(Order::Leftmost),
        Exercise::Rightmost => derivation(Order::Rightmost),
    }
}

fn describe_part(part: Part, job: &Job) -> Value {
    let key = part.key;
    let title = part.title.get(job.locale).to_owned();
    let titles = part.table.titles(job.locale);
    let rows: Vec<Vec<String>> = part.into_rows(job.locale).collect();
    json!({ "key": key, "title": title, "titles": titles, "rows": rows })
}

fn describe_links(derivation: &Derivation, sheet: LinkedSheet, job: &Job) -> Vec<Value> {
    let mut described = Vec::new();
    for link in exercises::links(derivation, sheet) {
        let mut targets = Vec::new();
        for target in link.targets {
            let place = json!({ "part": target.part, "row": target.row, "column": target.column });
            targets.push(place);
        }
        described.push(json!({ "range": job.range(link.span), "targets": targets }));
    }
    described
}

fn translated(notes: &[Text], job: &Job) -> Vec<String> {
    notes.iter().map(|note| note.get(job.locale).to_owned()).collect()
}
