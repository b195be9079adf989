//! The two targets, each with its C runtime as `build.rs` compiled it.

use crate::diagnostic::{Text, text};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Target {
    #[default]
    Linux,
    Windows,
}

pub(crate) struct Runtime {
    /// The object file, for `ld`.
    pub object: &'static [u8],
    /// The code and the constants, ready to run. The built-in linker puts the program just after them.
    pub(super) image: &'static [u8],
    /// The size of the runtime's variables.
    pub(super) bss_size: u32,
    /// Where the image holds a distance to a variable. See `Assembled::place_variables`.
    pub(super) data_references: &'static [u32],
    /// The name of each function that a program calls, and where it starts in the image.
    pub(super) functions: &'static [(&'static str, u32)],
    /// The name of each function that the runtime takes from `kernel32.dll`, and the place in the
    /// image where the linker writes the distance to that function's address.
    pub(super) imports: &'static [(&'static str, u32)],
}

static LINUX: Option<Runtime> = include!(concat!(env!("OUT_DIR"), "/linux.rs"));
static WINDOWS: Option<Runtime> = include!(concat!(env!("OUT_DIR"), "/windows.rs"));

impl Target {
    pub(crate) fn runtime(self) -> Result<&'static Runtime, Text> {
        let runtime = match self {
            Self::Linux => &LINUX,
            Self::Windows => &WINDOWS,
        };
        runtime.as_ref().ok_or_else(|| text!(
            "this microc was built with no C compiler for x86-64, so it makes no executables; `microc run` and `-S` work, or install a C compiler and build it again",
            "este microc se compiló sin un compilador de C para x86-64, así que no crea ejecutables; `microc run` y `-S` sí funcionan, o instale un compilador de C y vuelva a compilarlo"
        ))
    }

    /// The runtime's source as one file, with this target's layer in it.
    pub(crate) fn runtime_source(self) -> String {
        let layer = match self {
            Self::Linux => include_str!("../../runtime/linux_layer.h"),
            Self::Windows => include_str!("../../runtime/windows_layer.h"),
        };
        let source = include_str!("../../runtime/runtime.c");
        let (before, rest) = source.split_once("#ifdef MICRO_WINDOWS").expect("a choice of layer");
        let (_, after) = rest.split_once("#endif").expect("its end");
        [before, layer.trim_end(), after].concat()
    }
}

impl Runtime {
    /// Where the function with this name starts in the image.
    pub(super) fn function(&self, name: &[u8]) -> Option<u32> {
        let (_, offset) = self.functions.iter().find(|(known, _)| known.as_bytes() == name)?;
        Some(*offset)
    }

    /// Where the program's own code starts: just after the runtime's.
    pub(super) fn program_text(&self) -> u32 {
        (self.image.len() as u32).next_multiple_of(16)
    }

    /// Where the program's own variables start: just after the runtime's.
    pub(super) fn program_bss(&self) -> u32 {
        self.bss_size.next_multiple_of(16)
    }
}
