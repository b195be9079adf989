//! Compiles the C runtime, and links it at fixed addresses once and for all, so that linking a
//! Micro program is little more than appending it.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use object::{Object, ObjectSection, ObjectSymbol, RelocationKind, RelocationTarget, SectionKind};

const SOURCE: &str = "runtime/runtime.c";

/// Where an executable's first byte is loaded.
const FILE_ADDRESS: u64 = 0x40_0000;
/// Room for the ELF header and three program headers.
const HEADER_SIZE: u64 = 0xF0;
/// Far enough to leave room for the code of the largest source, near enough for 32-bit offsets.
const BSS_ADDRESS: u64 = 0x7000_0000;

const FLAGS: &str = "-c -O2 -Wall -Wextra -ffreestanding -fno-stack-protector -fno-pic \
    -fno-asynchronous-unwind-tables -fcf-protection=none -falign-functions=1 -falign-loops=1";

#[derive(Default)]
struct Linked {
    /// Code and constants.
    image: Vec<u8>,
    bss_size: u64,
    functions: Vec<(String, u64)>,
}

pub(crate) fn build(out_dir: &Path) -> Result<()> {
    println!("cargo::rerun-if-changed={SOURCE}");
    let target =
        ["ARCH", "OS", "POINTER_WIDTH"].map(|part| env::var(format!("CARGO_CFG_TARGET_{part}")));
    let object_path = out_dir.join("runtime.o");
    let Linked { image, bss_size, functions } =
        if target.map(Result::unwrap_or_default) == ["x86_64", "linux", "64"] {
            compile(&object_path)?;
            link(&fs::read(&object_path)?).context("cannot link the runtime")?
        } else {
            // Such a build can do everything but make executables.
            fs::write(&object_path, [])?;
            Linked::default()
        };
    fs::write(out_dir.join("runtime.bin"), image)?;
    let layout = format!(
        "pub(super) const FILE_ADDRESS: u32 = {FILE_ADDRESS};
         pub(super) const HEADER_SIZE: u32 = {HEADER_SIZE};
         pub(super) const BSS_ADDRESS: u32 = {BSS_ADDRESS};
         const BSS_SIZE: u32 = {bss_size};
         pub(super) const FUNCTIONS: &[(&str, u32)] = &{functions:?};"
    );
    Ok(fs::write(out_dir.join("runtime_layout.rs"), layout)?)
}

/// `cc` finds the compiler. Its flags are left out: they are meant for code with a C library.
fn compile(object_path: &Path) -> Result<()> {
    let compiler = cc::Build::new().try_get_compiler()?;
    let mut command = Command::new(compiler.path());
    command.args(FLAGS.split_whitespace()).args([SOURCE, "-o"]).arg(object_path);
    let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

fn link(object_bytes: &[u8]) -> Result<Linked> {
    let object = object::File::parse(object_bytes)?;
    let image_address = FILE_ADDRESS + HEADER_SIZE;
    let mut linked = Linked::default();
    let mut addresses = HashMap::new();
    for section in object.sections() {
        let alignment = section.align().max(1);
        match section.kind() {
            SectionKind::Text | SectionKind::ReadOnlyData | SectionKind::ReadOnlyString => {
                let address =
                    (image_address + linked.image.len() as u64).next_multiple_of(alignment);
                linked.image.resize((address - image_address) as usize, 0);
                linked.image.extend(section.data()?);
                addresses.insert(section.index(), address);
            }
            SectionKind::UninitializedData => {
                let offset = linked.bss_size.next_multiple_of(alignment);
                linked.bss_size = offset + section.size();
                addresses.insert(section.index(), BSS_ADDRESS + offset);
            }
            SectionKind::Data => ensure!(section.size() == 0, "it has initialised variables"),
            _ => {}
        }
    }
    let address_of = |symbol: &object::Symbol| -> Result<u64> {
        let section = symbol.section_index().and_then(|index| addresses.get(&index));
        Ok(section.with_context(|| format!("{:?} is undefined", symbol.name()))? + symbol.address())
    };

    for section in object.sections() {
        let Some(section_address) = addresses.get(&section.index()) else { continue };
        for (offset, relocation) in section.relocations() {
            let RelocationTarget::Symbol(index) = relocation.target() else {
                bail!("{relocation:?}")
            };
            let target = address_of(&object.symbol_by_index(index)?)? as i64 + relocation.addend();
            let place = section_address + offset;
            let value = match relocation.kind() {
                RelocationKind::Absolute => target,
                RelocationKind::Relative | RelocationKind::PltRelative => target - place as i64,
                _ => bail!("unsupported {relocation:?}"),
            };
            let (start, size) =
                ((place - image_address) as usize, usize::from(relocation.size() / 8));
            linked.image[start..start + size].copy_from_slice(&value.to_le_bytes()[..size]);
        }
    }
    for symbol in object.symbols().filter(ObjectSymbol::is_global) {
        linked.functions.push((symbol.name()?.to_owned(), address_of(&symbol)?));
    }
    Ok(linked)
}
