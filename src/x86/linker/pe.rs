//! A PE32+ console program, for Windows.
//!
//! ```text
//! .text   read and execute  runtime | program's code | program's constants
//! .idata  read              what it takes from kernel32.dll
//! .bss    read and write    runtime's buffers | program's variables
//! .reloc  discarded         nothing to adjust, since every reference is relative
//! ```
//!
//! Windows, unlike Wine, refuses a gap between sections in memory, and a short last one in the file.

use std::io::{self, Write};

use object::pe::{self, ImageDataDirectory, ImageNtHeaders64, ImageSectionHeader};
use object::{LittleEndian as LE, U16, U32, U64, bytes_of, bytes_of_slice};

use super::{PAGE, add_to_field, write_together};
use crate::x86::assembler::Assembled;

const IMAGE_BASE: u64 = 0x1_4000_0000;
const FILE_ALIGNMENT: u32 = 0x200;
const HEADERS_SIZE: u32 = 0x400;
/// The DOS header and its stub come first.
const NT_HEADERS_AT: usize = 0x80;
/// `mov ax, 4C01h; int 21h`: under DOS, exit with 1.
const DOS_STUB: [u8; 5] = [0xB8, 0x01, 0x4C, 0xCD, 0x21];
/// One block for the first page, with two entries of padding.
const NO_RELOCATIONS: [u8; 12] = [0, 0x10, 0, 0, 12, 0, 0, 0, 0, 0, 0, 0];
/// The descriptor of kernel32.dll, and the empty one that ends the list.
const DESCRIPTORS_SIZE: u32 = 40;

#[derive(Clone, Copy)]
struct Section {
    address: u32,
    size: u32,
    offset: u32,
    size_in_file: u32,
}

impl Section {
    const HEADERS: Self =
        Self { address: 0, size: HEADERS_SIZE, offset: 0, size_in_file: HEADERS_SIZE };

    fn end(self) -> u32 {
        (self.address + self.size).next_multiple_of(PAGE)
    }

    fn followed_by(self, size: usize) -> Self {
        let (size, offset) = (size as u32, self.offset + self.size_in_file);
        Self {
            address: self.end(),
            size,
            offset,
            size_in_file: size.next_multiple_of(FILE_ALIGNMENT),
        }
    }

    fn header(self, name: &[u8; 8], flags: pe::SectionFlags) -> ImageSectionHeader {
        ImageSectionHeader {
            name: *name,
            virtual_size: long(self.size),
            virtual_address: long(self.address),
            size_of_raw_data: long(self.size_in_file),
            pointer_to_raw_data: long(if self.size_in_file == 0 { 0 } else { self.offset }),
            characteristics: U32::new(LE, flags | pe::IMAGE_SCN_MEM_READ),
            ..ImageSectionHeader::default()
        }
    }
}

pub(super) fn write(mut program: Assembled, output: &mut dyn Write) -> io::Result<()> {
    let imports = program.runtime.imports;
    let text = Section::HEADERS.followed_by(program.code.len() + program.rodata.len());
    let (import_data, addresses) = import_data(imports, text.end());
    let idata = text.followed_by(import_data.len());
    let bss = Section { size_in_file: 0, ..idata.followed_by(program.bss_size as usize) };
    let reloc = bss.followed_by(NO_RELOCATIONS.len());

    program.place_variables(bss.address - text.address);
    for (&(_, at), slot) in imports.iter().zip((addresses..).step_by(8)) {
        add_to_field(&mut program.code, at, slot - (text.address + at + 4));
    }

    let mut directories = [directory(0, 0); 16];
    directories[pe::IMAGE_DIRECTORY_ENTRY_IMPORT] = directory(idata.address, DESCRIPTORS_SIZE);
    directories[pe::IMAGE_DIRECTORY_ENTRY_BASERELOC] = directory(reloc.address, reloc.size);
    directories[pe::IMAGE_DIRECTORY_ENTRY_IAT] =
        directory(addresses, 8 * (imports.len() as u32 + 1));
    let data = pe::IMAGE_SCN_CNT_INITIALIZED_DATA;
    let sections = [
        text.header(b".text\0\0\0", pe::IMAGE_SCN_CNT_CODE | pe::IMAGE_SCN_MEM_EXECUTE),
        idata.header(b".idata\0\0", data),
        bss.header(b".bss\0\0\0\0", pe::IMAGE_SCN_CNT_UNINITIALIZED_DATA | pe::IMAGE_SCN_MEM_WRITE),
        reloc.header(b".reloc\0\0", data | pe::IMAGE_SCN_MEM_DISCARDABLE),
    ];
    let mut head = dos_header();
    head.extend(bytes_of(&nt_headers([text, idata, bss, reloc], program.entry)));
    head.extend(bytes_of_slice(&directories));
    head.extend(bytes_of_slice(&sections));
    head.resize(HEADERS_SIZE as usize, 0);

    let (mut tail, tail_offset) = (program.rodata, text.offset + program.code.len() as u32);
    for (section, content) in [(idata, &import_data[..]), (reloc, &NO_RELOCATIONS)] {
        tail.resize((section.offset - tail_offset) as usize, 0);
        tail.extend(content);
    }
    tail.resize((reloc.offset + reloc.size_in_file - tail_offset) as usize, 0);
    write_together([&head, &program.code, &tail], output)
}

/// The contents of `.idata` at `address`, and the address of the table that the loader fills.
fn import_data(imports: &[(&str, u32)], address: u32) -> (Vec<u8>, u32) {
    let table_size = 8 * (imports.len() as u32 + 1);
    let lookups = address + DESCRIPTORS_SIZE;
    let (addresses, library) = (lookups + table_size, lookups + 2 * table_size);
    let (mut table, mut names) = (Vec::new(), b"kernel32.dll\0".to_vec());
    for (name, _) in imports {
        names.resize(names.len().next_multiple_of(2), 0);
        table.extend((u64::from(library) + names.len() as u64).to_le_bytes());
        // No hint of where to find it, then the name.
        names.extend([b"\0\0", name.as_bytes(), b"\0"].concat());
    }
    table.extend([0; 8]);
    let descriptors = [lookups, 0, 0, library, addresses, 0, 0, 0, 0, 0].map(long);
    ([bytes_of_slice(&descriptors), &table, &table, &names].concat(), addresses)
}

fn dos_header() -> Vec<u8> {
    // The signature; the stub's bytes, pages, relocations and header paragraphs; its memory; its stack.
    let fields =
        [0x5A4D, NT_HEADERS_AT as u16, 1, 0, 4, 0, 0xFFFF, 0, 0xB8, 0, 0, 0, 0x40].map(short);
    let mut header = bytes_of_slice(&fields).to_vec();
    header.resize(60, 0);
    header.extend((NT_HEADERS_AT as u32).to_le_bytes());
    header.extend(DOS_STUB);
    header.resize(NT_HEADERS_AT, 0);
    header
}

/// What nothing here decides is as `lld-link` has it.
fn nt_headers([text, idata, bss, reloc]: [Section; 4], entry: u32) -> ImageNtHeaders64 {
    ImageNtHeaders64 {
        signature: long(pe::IMAGE_NT_SIGNATURE),
        file_header: pe::ImageFileHeader {
            machine: U16::new(LE, pe::IMAGE_FILE_MACHINE_AMD64),
            number_of_sections: short(4),
            time_date_stamp: long(0),
            pointer_to_symbol_table: long(0),
            number_of_symbols: long(0),
            size_of_optional_header: short(
                (size_of::<pe::ImageOptionalHeader64>() + 16 * size_of::<ImageDataDirectory>())
                    as u16,
            ),
            characteristics: U16::new(
                LE,
                pe::IMAGE_FILE_EXECUTABLE_IMAGE | pe::IMAGE_FILE_LARGE_ADDRESS_AWARE,
            ),
        },
        optional_header: pe::ImageOptionalHeader64 {
            magic: short(pe::IMAGE_NT_OPTIONAL_HDR64_MAGIC),
            major_linker_version: 14,
            minor_linker_version: 0,
            size_of_code: long(text.size_in_file),
            size_of_initialized_data: long(idata.size_in_file + reloc.size_in_file),
            size_of_uninitialized_data: long(bss.size.next_multiple_of(FILE_ALIGNMENT)),
            address_of_entry_point: long(text.address + entry),
            base_of_code: long(text.address),
            image_base: U64::new(LE, IMAGE_BASE),
            section_alignment: long(PAGE),
            file_alignment: long(FILE_ALIGNMENT),
            major_operating_system_version: short(6),
            minor_operating_system_version: short(0),
            major_image_version: short(0),
            minor_image_version: short(0),
            major_subsystem_version: short(6),
            minor_subsystem_version: short(0),
            win32_version_value: long(0),
            size_of_image: long(reloc.end()),
            size_of_headers: long(HEADERS_SIZE),
            check_sum: long(0),
            subsystem: U16::new(LE, pe::IMAGE_SUBSYSTEM_WINDOWS_CUI),
            dll_characteristics: U16::new(
                LE,
                pe::IMAGE_DLLCHARACTERISTICS_HIGH_ENTROPY_VA
                    | pe::IMAGE_DLLCHARACTERISTICS_DYNAMIC_BASE
                    | pe::IMAGE_DLLCHARACTERISTICS_NX_COMPAT
                    | pe::IMAGE_DLLCHARACTERISTICS_TERMINAL_SERVER_AWARE,
            ),
            size_of_stack_reserve: U64::new(LE, 1 << 20),
            size_of_stack_commit: U64::new(LE, PAGE.into()),
            size_of_heap_reserve: U64::new(LE, 1 << 20),
            size_of_heap_commit: U64::new(LE, PAGE.into()),
            loader_flags: long(0),
            number_of_rva_and_sizes: long(16),
        },
    }
}

fn directory(address: u32, size: u32) -> ImageDataDirectory {
    ImageDataDirectory { virtual_address: long(address), size: long(size) }
}

fn short(value: u16) -> U16<LE> {
    U16::new(LE, value)
}

fn long(value: u32) -> U32<LE> {
    U32::new(LE, value)
}
