//! A piece of a listing, for the views that show NASM beside the step that wrote it.

/// Some lines of NASM, and where the parts of the listing start among them. Each index is
/// `lines.len()` when the fragment has no line of that part.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fragment {
    pub lines: Vec<String>,
    /// The index of the line that opens the section of constants, which follows the program's code.
    #[cfg(any(test, feature = "workbench"))]
    pub constants_from: usize,
    /// From this index on, the lines are those that every program has: the prologue, or the texts of
    /// the run-time messages.
    pub fixed_from: usize,
}

/// The workbench colours comments, and lights only the instructions of a step.
#[cfg(feature = "workbench")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum LineKind {
    Instruction,
    Comment,
    /// A label, a directive, a constant or an empty line.
    Other,
}

/// Where the generator has started the parts of the listing, in bytes from the start of the
/// fragment's text.
#[derive(Default)]
pub(super) struct PartOffsets {
    pub constants: Option<usize>,
    pub fixed: Option<usize>,
}

impl Fragment {
    pub(super) fn new(text: &[u8], offsets: PartOffsets) -> Self {
        let lines_before = |offset: Option<usize>| {
            let before = &text[..offset.unwrap_or(text.len())];
            before.iter().filter(|&&byte| byte == b'\n').count()
        };
        Self {
            lines: String::from_utf8_lossy(text).lines().map(str::to_owned).collect(),
            #[cfg(any(test, feature = "workbench"))]
            constants_from: lines_before(offsets.constants),
            fixed_from: lines_before(offsets.fixed),
        }
    }

    /// The kind of each line. In the program's code, the generator indents only the instructions.
    #[cfg(feature = "workbench")]
    pub(crate) fn line_kinds(&self) -> Vec<LineKind> {
        let mut kinds = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            let kind = if line.starts_with(';') {
                LineKind::Comment
            } else if line.starts_with('\t') && index < self.constants_from {
                LineKind::Instruction
            } else {
                LineKind::Other
            };
            kinds.push(kind);
        }
        kinds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Locale;
    use crate::execution::Options;
    use crate::micro::Program;
    use crate::x86::{Generator, Origin};

    fn whole_listing() -> Fragment {
        let program = Program::new("begin read(a); end", Options::default());
        let mut generator = Generator::new(program, Origin::new("p", Locale::English), Vec::new());
        program.translate(&mut generator);
        generator.take_fragment()
    }

    #[test]
    fn the_parts_start_at_their_first_lines() {
        let fragment = whole_listing();
        assert_eq!(fragment.lines[fragment.constants_from], "section .rodata");
        assert_eq!(fragment.lines[fragment.fixed_from], "texts:");
    }

    #[cfg(feature = "workbench")]
    #[test]
    fn only_what_the_machine_runs_is_an_instruction() {
        let fragment = whole_listing();
        let kind_of_line_with = |text: &str| {
            let index = fragment.lines.iter().position(|line| line.contains(text)).unwrap();
            fragment.line_kinds()[index]
        };
        assert_eq!(kind_of_line_with("call micro_read"), LineKind::Instruction);
        assert_eq!(kind_of_line_with("read(a);"), LineKind::Comment);
        for text in ["_start:", "section .bss", "v_a: resq", "\tdb "] {
            assert_eq!(kind_of_line_with(text), LineKind::Other, "{text}");
        }
    }
}
