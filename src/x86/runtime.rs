//! The two targets, each with its C runtime as `build.rs` compiled it.

use crate::diagnostic::{Text, text};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Target {
    #[default]
    Linux,
    Windows,
}

pub(crate) struct Runtime {
    /// For `ld`.
    pub object: &'static [u8],
    /// For the built-in linker: code and constants, which the program's code follows.
    pub(super) image: &'static [u8],
    pub(super) bss_size: u32,
    /// Where the image holds a distance to a variable, reckoned as if the variables began where the
    /// image does.
    pub(super) data_references: &'static [u32],
    pub(super) functions: &'static [(&'static str, u32)],
    /// Each function of `kernel32.dll`, and where the image awaits the distance to its address.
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
            "this microc was built with no C compiler for x86-64, so it makes no executables; `microc run` and `-S` work, or install clang and build it again",
            "este microc se compiló sin un compilador de C para x86-64, así que no crea ejecutables; `microc run` y `-S` sí funcionan, o instale clang y vuelva a compilarlo"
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
    /// Where the program's own code and variables go: just after the runtime's.
    pub(super) fn program_text(&self) -> u32 {
        (self.image.len() as u32).next_multiple_of(16)
    }

    pub(super) fn program_bss(&self) -> u32 {
        self.bss_size.next_multiple_of(16)
    }
}
