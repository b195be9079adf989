//! The trace of a Micro program, with what the stepper needs to draw each step.

use std::io;

use serde_json::{Value, json};

use super::job::Job;
use super::{Answer, Reply};
use crate::diagnostic::text;
use crate::micro::{
    Action, Backend, Expected, Instruction, Kind, Nonterminal, Observer, Program, Symbols, Token,
};
use crate::source::excerpt;
use crate::study::{self, Event, Follower, Step};

pub(super) fn steps(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    let (mut follower, mut line, limit) = (Follower::new(program), 1, job.max_steps);
    // As text at once, which takes a tenth of the memory.
    let mut steps = Vec::new();
    let mut watch = |step: Step| {
        if steps.len() == limit {
            return Err(io::ErrorKind::QuotaExceeded.into());
        }
        let mut object = step.to_json(&job.source, program.keywords);
        let (position, production) = follower.follow(step.event, step.depth, step.token.kind);
        // The closing code belongs to `fin`, not to the empty line after it.
        if step.token.kind != Kind::Eof {
            line = step.token.line;
        }
        object["line"] = line.into();
        object["range"] = json!(job.range(step.token.span));
        object["position"] = position.into();
        // `#gen_sino` looks at the conditional's record, and leaves it for `#gen_finsi`.
        object["uses"] =
            (step.takes.len() - usize::from(step.event == Event::Action(Action::GenElse))).into();
        object["production"] = production.into();
        object["fixedFrom"] = step.fixed_nasm().start.into();
        steps.push(object.to_string());
        Ok(())
    };
    let (diagnostics, watched) = study::trace(program, &mut Symbols::default(), origin, &mut watch);
    let ending = match watched {
        Err(_) => Some(text!(
            "only the first {limit} steps are shown; `microc trace` has no such limit",
            "solo se muestran los primeros {limit} pasos; `microc trace` no tiene ese límite"
        )),
        Ok(()) if diagnostics.has_errors() => Some(text!(
            "the program has errors; the steps stop at the first syntax error",
            "el programa tiene errores; los pasos terminan en el primer error sintáctico"
        )),
        Ok(()) => None,
    };
    let note = json!(ending.as_ref().map(|note| note.get(job.locale)));
    let error = json!(watched.ok().and_then(|()| syntax_error(job, program, &mut follower)));
    let names = study::symbol_names()
        .map(|(english, spanish)| (program.keywords.pick(english, spanish), spanish));
    let (steps, symbols) = (steps.join(","), Value::from_iter(names));
    let body =
        format!(r#"{{"note":{note},"steps":[{steps}],"symbols":{symbols},"error":{error}}}"#);
    Ok(Reply { body: body.into(), is_json: true })
}

/// Where the parser stops, and inside how many calls.
#[derive(Default)]
struct Ending {
    depth: usize,
    stop: Option<(Expected, Token)>,
}

impl Observer for Ending {
    fn enter(&mut self, _: Nonterminal, _: Token) {
        self.depth += 1;
    }

    fn leave(&mut self) {
        self.depth -= 1;
    }

    fn stopped(&mut self, expected: Expected, found: Token) {
        self.stop = Some((expected, found));
    }
}

impl Backend for Ending {
    fn emit(&mut self, _: Instruction, _: u32, _: &Symbols) {}
}

fn syntax_error(job: &Job, program: Program, follower: &mut Follower) -> Option<Value> {
    let mut ending = Ending::default();
    program.translate(&mut ending);
    let (expected, found) = ending.stop?;
    let spelled =
        |kinds: &[Kind]| Vec::from_iter(kinds.iter().map(|kind| kind.spelling(program.keywords)));
    let (tokens, position) = match expected {
        Expected::Token(kind) => {
            (spelled(&[kind]), follower.follow(Event::Match(kind), ending.depth, kind).0)
        }
        Expected::Statement => (spelled(&[Kind::Id, Kind::Read, Kind::Write]), None),
        Expected::Primary => (spelled(&[Kind::Id, Kind::Constant, Kind::LeftParen]), None),
        Expected::LessNesting => (spelled(&[Kind::Id, Kind::Constant]), None),
    };
    Some(json!({
        "expected": tokens, "lexeme": excerpt(found.span.of(program.text)), "line": found.line,
        "range": job.range(found.span), "depth": ending.depth, "position": position,
    }))
}
