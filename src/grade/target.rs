//! Recognises code for a real machine, which `grade` can judge only through a script that runs it,
//! and the messages of the tools that assemble, link or run such code.

use super::refusal::reports_an_error;
use super::runner::Reply;

const C_HEADER: &str = "#include <";

struct Target {
    name: &'static str,
    /// Pieces of text of which its programs have at least one.
    marks: &'static [&'static str],
    comment_openers: &'static [&'static str],
}

#[rustfmt::skip]
static TARGETS: [Target; 6] = [
    Target { name: "LLVM IR", marks: &["define i32 ", "define dso_local"], comment_openers: &[";"] },
    Target { name: "ARM", marks: &["ldr r"], comment_openers: &["@", "//", "/*"] },
    Target { name: "MIPS", marks: &["$v0", "$t0", "$sp"], comment_openers: &["#"] },
    Target { name: "AT&T x86", marks: &["%eax", "%rax"], comment_openers: &["#", "//", "/*"] },
    Target { name: "NASM", marks: &["section .text", "segment .text", "global _start"], comment_openers: &[";"] },
    Target { name: "C", marks: &[C_HEADER], comment_openers: &["//", "/*"] },
];

/// What puts a text in a program's data, perhaps after a label.
const TEXT_DIRECTIVES: [&str; 5] = ["db", ".ascii", ".asciiz", ".asciz", ".string"];
/// The usual instructions that name a label, in x86, MIPS and LLVM IR.
const TAKE_A_LABEL: &str =
    "jmp je jne jz jnz jo js jl jle jg jge call mov lea push j jal la beq bne beqz bnez br";
const C_OUTPUT_CALLS: [&str; 3] = ["printf(", "puts(", "perror("];

/// These programs start each message with their own name.
const TOOLS: [&str; 10] =
    ["as", "cc", "collect2", "gcc", "ld", "lli", "nasm", "sh", "spim", "clang"];
/// When the code that it runs is wrong, `spim` starts its messages like this instead.
const SPIM_MESSAGES: [&str; 5] = [
    "The following symbols are undefined",
    "Instruction references undefined symbol",
    "Attempt to execute non-instruction",
    "Exception occurred at PC",
    "[0x00",
];
/// An assembler may start with the name of the file instead.
const ASSEMBLY_ENDINGS: [&str; 3] = [".asm", ".s", ".ll"];

impl Target {
    fn is_in(&self, text: &str) -> bool {
        self.marks.iter().any(|mark| text.contains(mark))
    }
}

pub(super) fn named_in(reply: &Reply) -> Option<&'static str> {
    let target = TARGETS.iter().find(|target| reply.lines().any(|line| target.is_in(line)))?;
    Some(target.name)
}

fn language_of(text: &str) -> Option<&'static Target> {
    TARGETS.iter().find(|target| target.is_in(text))
}

pub(super) fn is_c(text: &str) -> bool {
    text.contains(C_HEADER)
}

/// Whether a line is a part of a generated program. Such a program may have error messages of its own,
/// and labels such as `invalid_input`, but those are not what the compiler says.
pub(super) fn is_generated_code(line: &str) -> bool {
    let line = line.trim();
    let words: Vec<&str> = line.split_whitespace().take(2).collect();
    let Some(first) = words.first() else { return false };
    let is_label =
        words.len() == 1 && first.ends_with(':') && !first.starts_with(char::is_uppercase);
    let is_data = words.iter().any(|word| TEXT_DIRECTIVES.contains(word));
    let is_llvm_data = first.starts_with('@') && line.contains(" constant ");
    let prints_in_c =
        line.ends_with([';', '}']) && C_OUTPUT_CALLS.iter().any(|call| line.contains(call));
    let names_a_label = TAKE_A_LABEL.split(' ').any(|mnemonic| mnemonic == *first)
        && (line.contains(',') || line.split_whitespace().count() == 2);
    is_label || is_data || is_llvm_data || prints_in_c || names_a_label
}

/// The lines of a reply that report an error. A comment in a generated program reports none.
pub(super) fn error_reports(reply: &Reply) -> Vec<&str> {
    let mut reports = Vec::new();
    for channel in reply.channels() {
        let text = reply.text_in(&channel);
        let openers = language_of(text).map_or(&[][..], |target| target.comment_openers);
        for line in text.lines() {
            let comment = openers.iter().filter_map(|opener| line.find(opener)).min();
            if reports_an_error(&line[..comment.unwrap_or(line.len())]) {
                reports.push(line);
            }
        }
    }
    reports
}

/// Whether a line such as `/usr/bin/ld: cannot find crt1.o` comes from a tool, not from the compiler.
pub(super) fn is_from_a_tool(line: &str) -> bool {
    if SPIM_MESSAGES.iter().any(|start| line.trim_start().starts_with(start)) {
        return true;
    }
    let Some((start, _)) = line.split_once(':') else { return false };
    let name = start.rsplit('/').next().unwrap_or(start);
    let is_assembly = !name.contains(' ') && ASSEMBLY_ENDINGS.iter().any(|it| name.ends_with(it));
    TOOLS.contains(&name) || is_assembly
}

/// The first line in which a tool says that it has failed.
pub(super) fn tool_complaint(reply: &Reply) -> Option<&str> {
    let is_a_failure =
        |line: &str| ["error", "cannot", "undefined"].iter().any(|word| line.contains(word));
    let mut lines = reply.stdout.lines().chain(reply.stderr.lines());
    lines.find(|line| is_from_a_tool(line) && is_a_failure(line))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grade::runner::Ending;

    fn printing(text: &str) -> Reply {
        Reply { stdout: text.to_owned(), ..Reply::silent(Ending::Exited(0)) }
    }

    #[test]
    fn arm_is_not_taken_for_mips_because_of_a_temporarys_name() {
        assert_eq!(named_in(&printing("ldr r1, adr_$t0")), Some("ARM"));
        assert_eq!(named_in(&printing("lw $t0, a")), Some("MIPS"));
    }

    #[test]
    fn what_spim_says_of_wrong_code_comes_from_a_tool() {
        let said = "The following symbols are undefined:";
        assert_eq!(tool_complaint(&printing(said)), Some(said));
        assert_eq!(tool_complaint(&printing("The variable is undefined: a")), None);
    }
}
