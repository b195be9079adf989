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
        return Err(Refusal::program_has_errors());
    }
    let mut instructions = Vec::new();
    let mut is_cut_short = false;
    let mut watch = |executed| {
        if instructions.len() < MAX_INSTRUCTIONS {
            instructions.push(describe(executed, job));
        } else {
            is_cut_short = true;
        }
    };
    let mut stream = BufReader::new(job.input.as_bytes());
    let input = Input::new(&[], &mut stream, None);
    let ending = study::replay(program, origin, input, &mut watch);

    let mut reply = json!({ "fault": null, "note": null });
    if is_cut_short {
        let note = text!(
            "only the first {MAX_INSTRUCTIONS} instructions are shown",
            "solo se muestran las primeras {MAX_INSTRUCTIONS} instrucciones"
        );
        reply["note"] = note.get(job.locale).into();
    } else if let Err(failure) = ending {
        reply["fault"] = job.describe_failure(&failure);
    }
    reply["instructions"] = Value::Array(instructions);
    Ok(reply.into())
}

/// Values are sent as text, since JavaScript's numbers do not hold 64 bits.
fn describe(executed: Executed, job: &Job) -> Value {
    let sign = match executed.instruction {
        Instruction::Compute { operator, .. } => operator.sign(),
        _ => "",
    };
    let target = executed.target.as_ref();
    let value = target.and_then(|target| target.value);
    let takes: Vec<String> = executed.operand_values.iter().map(i64::to_string).collect();
    json!({
        "kind": kind_name(executed.instruction),
        "sign": sign,
        "code": executed.code,
        "nasm": executed.nasm.lines,
        "reached": executed.is_reached,
        "line": job.source.position(executed.span.start).line,
        "range": job.range(executed.span),
        "operands": executed.operands,
        "target": target.map(|target| &target.name),
        "value": value.map(|value| value.to_string()),
        "startsStatement": executed.starts_statement,
        "nasmKinds": executed.nasm.line_kinds(),
        "targetIsTemporary": target.is_some_and(|target| target.is_temporary),
        "takes": takes,
    })
}

fn kind_name(instruction: Instruction) -> &'static str {
    match instruction {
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
    }
}
