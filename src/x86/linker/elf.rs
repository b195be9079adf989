//! A static ELF executable, for Linux.
//!
//! ```text
//! loaded, read and execute:  headers | runtime | program's code | program's constants
//! not loaded:                section names | section headers (for objdump)
//! zeroed, read and write:    runtime's buffers | program's variables
//! ```

use std::io::{self, Write};

use object::elf::{self, FileHeader64, ProgramHeader64, SectionHeader64};
use object::{LittleEndian as LE, U16, U32, U64, bytes_of, bytes_of_slice};

use super::{PAGE, write_parts};
use crate::x86::assembler::Assembled;

/// Where the file's first byte is loaded.
const FILE_ADDRESS: u32 = 0x40_0000;
/// Room for the ELF header and three program headers.
const HEADER_SIZE: u32 = 0x100;
const SECTION_NAMES: &str = "\0.runtime\0.text\0.rodata\0.bss\0.shstrtab\0";

pub(super) fn write(mut program: Assembled, output: &mut dyn Write) -> io::Result<()> {
    // Where each part starts in the file.
    let text = HEADER_SIZE + program.runtime.program_text();
    let rodata = HEADER_SIZE + program.code.len() as u32;
    let names = rodata + program.rodata.len() as u32;
    let names_end = names + SECTION_NAMES.len() as u32;
    // The variables are not in the file. In memory they start on the first page after it.
    let bss = FILE_ADDRESS + names.next_multiple_of(PAGE);
    let bss_size = program.bss_size;
    program.place_variables(bss - (FILE_ADDRESS + HEADER_SIZE));

    // Segments tell Linux what to load.
    let segments = [
        segment(elf::PT_LOAD, elf::PF_R | elf::PF_X, FILE_ADDRESS, names, names),
        segment(elf::PT_LOAD, elf::PF_R | elf::PF_W, bss, 0, bss_size),
        segment(elf::PT_GNU_STACK, elf::PF_R | elf::PF_W, 0, 0, 0),
    ];
    // Sections are only for tools such as objdump.
    let loaded = |name, flags, offset, end: u32| {
        section(name, elf::SHT_PROGBITS, flags, FILE_ADDRESS + offset, offset, end - offset)
    };
    let code = elf::SHF_ALLOC | elf::SHF_EXECINSTR;
    let none = elf::SectionFlags::default();
    let sections = [
        section("", elf::SHT_NULL, none, 0, 0, 0),
        loaded(".runtime", code, HEADER_SIZE, text),
        loaded(".text", code, text, rodata),
        loaded(".rodata", elf::SHF_ALLOC, rodata, names),
        section(".bss", elf::SHT_NOBITS, elf::SHF_ALLOC | elf::SHF_WRITE, bss, 0, bss_size),
        section(".shstrtab", elf::SHT_STRTAB, none, 0, names, names_end - names),
    ];
    let section_headers = names_end.next_multiple_of(8);

    let entry = FILE_ADDRESS + HEADER_SIZE + program.entry;
    let mut head =
        bytes_of(&file_header(entry, segments.len(), section_headers, sections.len())).to_vec();
    head.extend(bytes_of_slice(&segments));
    head.resize(HEADER_SIZE as usize, 0);

    let mut tail = [&program.rodata, SECTION_NAMES.as_bytes()].concat();
    tail.resize((section_headers - rodata) as usize, 0);
    tail.extend(bytes_of_slice(&sections));
    write_parts([&head, &program.code, &tail], output)
}

fn file_header(
    entry: u32,
    segments: usize,
    section_headers: u32,
    sections: usize,
) -> FileHeader64<LE> {
    let short = |value: usize| U16::new(LE, value as u16);
    FileHeader64 {
        e_ident: elf::Ident {
            magic: elf::ELFMAG,
            class: elf::ELFCLASS64,
            data: elf::ELFDATA2LSB,
            version: elf::EV_CURRENT,
            os_abi: elf::ELFOSABI_SYSV,
            abi_version: 0,
            padding: [0; 7],
        },
        e_type: U16::new(LE, elf::ET_EXEC),
        e_machine: U16::new(LE, elf::EM_X86_64),
        e_version: U32::new(LE, 1),
        e_entry: field64(entry),
        e_phoff: field64(size_of::<FileHeader64<LE>>() as u32),
        e_shoff: field64(section_headers),
        e_flags: U32::default(),
        e_ehsize: short(size_of::<FileHeader64<LE>>()),
        e_phentsize: short(size_of::<ProgramHeader64<LE>>()),
        e_phnum: short(segments),
        e_shentsize: short(size_of::<SectionHeader64<LE>>()),
        e_shnum: short(sections),
        e_shstrndx: U16::new(LE, elf::SymbolSection(sections as u16 - 1)),
    }
}

fn segment(
    kind: elf::ProgramType,
    flags: elf::ProgramFlags,
    address: u32,
    in_file: u32,
    in_memory: u32,
) -> ProgramHeader64<LE> {
    ProgramHeader64 {
        p_type: U32::new(LE, kind),
        p_flags: U32::new(LE, flags),
        p_offset: field64(0),
        p_vaddr: field64(address),
        p_paddr: field64(address),
        p_filesz: field64(in_file),
        p_memsz: field64(in_memory),
        p_align: field64(PAGE),
    }
}

fn section(
    name: &str,
    kind: elf::SectionType,
    flags: elf::SectionFlags,
    address: u32,
    offset: u32,
    size: u32,
) -> SectionHeader64<LE> {
    SectionHeader64 {
        sh_name: U32::new(LE, SECTION_NAMES.find(name).expect("a listed name") as u32),
        sh_type: U32::new(LE, kind),
        sh_flags: U64::new(LE, flags),
        sh_addr: field64(address),
        sh_offset: field64(offset),
        sh_size: field64(size),
        sh_link: U32::default(),
        sh_info: U32::default(),
        sh_addralign: field64(u32::from(kind != elf::SHT_NULL)),
        sh_entsize: field64(0),
    }
}

fn field64(value: u32) -> U64<LE> {
    U64::new(LE, value.into())
}
