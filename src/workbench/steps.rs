//! The trace of a Micro program, with what the stepper needs to draw each step.

use std::io;

use serde_json::{Value, json};

use super::Answer;
use super::job::Job;
use crate::diagnostic::text;
use crate::micro::{Action, Kind, Symbols};
use crate::study::{self, Event, Follower, Step};

const MAX_STEPS: usize = 20_000;

pub(super) fn steps(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    let (mut steps, mut follower, mut line) = (Vec::new(), Follower::default(), 1);
    let mut watch = |step: Step| {
        if steps.len() == MAX_STEPS {
            return Err(io::ErrorKind::QuotaExceeded.into());
        }
        let mut object = step.to_json(&job.source, program.keywords);
        let (position, production) = follower.follow(&step);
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
        object["production"] =
            production.iter().map(|item| item.spelling(program.keywords)).collect();
        steps.push(object);
        Ok(())
    };
    let (diagnostics, watched) = study::trace(program, &mut Symbols::default(), origin, &mut watch);
    let ending = match watched {
        Err(_) => Some(text!(
            "only the first {MAX_STEPS} steps are shown; `microc trace` has no such limit",
            "solo se muestran los primeros {MAX_STEPS} pasos; `microc trace` no tiene ese límite"
        )),
        Ok(()) if diagnostics.has_errors() => Some(text!(
            "the program has errors; the steps stop at the first syntax error",
            "el programa tiene errores; los pasos terminan en el primer error sintáctico"
        )),
        Ok(()) => None,
    };
    let mut trace = json!({ "note": ending.as_ref().map(|note| note.get(job.locale)) });
    trace["steps"] = Value::Array(steps);
    Ok(trace.into())
}
