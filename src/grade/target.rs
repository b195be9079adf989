//! Recognises code for a real machine, which `grade` can judge only through a script that runs it,
//! and the messages of the tools that assemble, link or run such code.

use super::runner::Reply;

const C_HEADER: &str = "#include <";
/// Each language, with pieces of text of which its programs have at least one.
const TARGETS: [(&str, &[&str]); 5] = [
    ("LLVM IR", &["define i32 ", "define dso_local"]),
    ("MIPS", &["$v0", "$t0", "$sp"]),
    ("AT&T x86", &["%eax", "%rax"]),
    ("NASM", &["section .text", "segment .text", "global _start"]),
    ("C", &[C_HEADER]),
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
/// An assembler may start with the name of the file instead.
const ASSEMBLY_ENDINGS: [&str; 3] = [".asm", ".s", ".ll"];

pub(super) fn named_in(reply: &Reply) -> Option<&'static str> {
    for (name, marks) in TARGETS {
        if reply.lines().any(|line| marks.iter().any(|mark| line.contains(mark))) {
            return Some(name);
        }
    }
    None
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

/// Whether a line such as `/usr/bin/ld: cannot find crt1.o` comes from a tool, not from the compiler.
pub(super) fn is_from_a_tool(line: &str) -> bool {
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
