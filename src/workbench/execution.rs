//! The run of a Micro program, instruction by instruction.

use std::io::BufReader;

use serde_json::{Value, json};

use super::job::Job;
use super::{Answer, Refusal};
use crate::diagnostic::text;
use crate::micro::{Input, Instruction};
use crate::study::{self, Executed};

const MAX_INSTRUCTIONS: usize = 20_000;

pub(super) fn execution(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    if program.check().has_errors() {
        return Err(Refusal::faulty());
    }
    let (mut stream, mut instructions, mut is_cut) =
        (BufReader::new(job.input.as_bytes()), Vec::new(), false);
    let ended =
        study::replay(program, origin, Input::new(&[], &mut stream, None), &mut |executed| {
            is_cut = instructions.len() == MAX_INSTRUCTIONS;
            if !is_cut {
                instructions.push(describe(executed, job));
            }
        });
    let note = text!(
        "only the first {MAX_INSTRUCTIONS} instructions are shown",
        "solo se muestran las primeras {MAX_INSTRUCTIONS} instrucciones"
    );
    let fault = ended.err().filter(|_| !is_cut).map(|failure| job.describe_failure(&failure));
    let mut reply = json!({ "fault": fault, "note": is_cut.then(|| note.get(job.locale)) });
    reply["instructions"] = Value::Array(instructions);
    Ok(reply.into())
}

/// Values are text, since JavaScript's numbers do not hold 64 bits.
fn describe(executed: Executed, job: &Job) -> Value {
    let Executed { instruction, code, nasm, span, is_reached, operands, target } = executed;
    let kind = match instruction {
        Instruction::Start | Instruction::Declare(_) => "declare",
        Instruction::Read(_) => "read",
        Instruction::Write(_) => "write",
        Instruction::Store { .. } => "store",
        Instruction::Compute { .. } => "compute",
        Instruction::Negate { .. } => "negate",
        Instruction::JumpIfZero(..) => "jumpIfZero",
        Instruction::Jump(_) => "jump",
        Instruction::Label(_) => "label",
        Instruction::Halt => "halt",
    };
    let sign =
        if let Instruction::Compute { operator, .. } = instruction { operator.sign() } else { "" };
    let (target, value) = target.unzip();
    json!({
        "kind": kind, "sign": sign, "code": code, "nasm": nasm, "reached": is_reached,
        "line": job.source.position(span.start).line, "range": job.range(span),
        "operands": operands, "target": target, "value": value.flatten().map(|value| value.to_string()),
    })
}
