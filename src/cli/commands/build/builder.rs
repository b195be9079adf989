//! The three things that a build can make: a listing, an executable, or an executable through `nasm`.

use std::io::{BufWriter, Write};

use anyhow::Result;

use super::second_core;
use super::toolchain::Toolchain;
use crate::cli::files::cannot_use_temporary_folder;
use crate::cli::job::Job;
use crate::cli::output::{Destination, Draft};
use crate::cli::platform;
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Diagnostics, text};
use crate::execution::Exit;
use crate::x86::{self, Assembler, Origin};

const LISTING_BUFFER_SIZE: usize = 128 << 10;
/// For a smaller source, starting a second thread takes more time than the thread saves.
const LARGE_SOURCE: usize = 16 << 10;

pub(super) struct Builder<'a> {
    pub job: &'a Job,
    pub origin: Origin<'a>,
    pub destination: Destination,
    pub terminal: Terminal,
}

impl Builder<'_> {
    pub(super) fn listing(&self) -> Result<Exit> {
        // A pipe must get nothing from a source with errors. Checking the source first costs less
        // than keeping the whole listing in memory.
        if self.destination.is_direct() {
            let diagnostics = self.job.program().check();
            if diagnostics.has_errors() {
                return Ok(self.report(diagnostics));
            }
        }
        let mut diagnostics = Diagnostics::default();
        let saved = self.destination.write(|out| {
            let mut out = BufWriter::with_capacity(LISTING_BUFFER_SIZE, out);
            let (found, written) = x86::write_listing(self.job.program(), self.origin, &mut out);
            diagnostics = found;
            if diagnostics.has_errors() {
                return Ok(Draft::Discard);
            }
            written?;
            Ok(Draft::Keep)
        });
        let exit = self.report(diagnostics);
        saved?;
        Ok(exit)
    }

    pub(super) fn executable(&self) -> Result<Exit> {
        let program = self.job.program();
        let write_nasm = |out: &mut dyn Write| x86::write_for_assembler(program, self.origin, out);
        let mut assembler = Assembler::new(self.origin.target)?;
        // Either side can fail: the generator in writing the text, and the assembler in taking it.
        let mut consumed = Ok(());
        let (diagnostics, written) = if program.text.len() < LARGE_SOURCE {
            write_nasm(&mut assembler)
        } else {
            platform::prefer_large_pages(assembler.prepare_for(program.text.len()));
            let piped = second_core::pipe(write_nasm, &mut assembler);
            consumed = piped.consumed;
            piped.produced
        };
        if self.report(diagnostics) == Exit::SourceErrors {
            return Ok(Exit::SourceErrors);
        }
        let assembled = consumed.and(written).and_then(|()| assembler.finish());
        let assembled = assembled.map_err(|error| text!("{error}", "{error}"))?;
        self.destination.write(|out| {
            x86::link(assembled, out)?;
            Ok(Draft::Keep)
        })?;
        Ok(Exit::Success)
    }

    pub(super) fn executable_through_nasm(&self, verbose: bool) -> Result<Exit> {
        let toolchain = Toolchain::new(self.terminal, verbose)?;
        let (diagnostics, written) =
            x86::write_listing(self.job.program(), self.origin, &mut toolchain.listing()?);
        if self.report(diagnostics) == Exit::SourceErrors {
            return Ok(Exit::SourceErrors);
        }
        written.map_err(cannot_use_temporary_folder)?;
        let executable = toolchain.build(self.origin.target)?;
        self.destination.write(|out| {
            out.write_all(&executable)?;
            Ok(Draft::Keep)
        })?;
        Ok(Exit::Success)
    }

    fn report(&self, diagnostics: Diagnostics) -> Exit {
        self.job.report(diagnostics, self.terminal)
    }
}
