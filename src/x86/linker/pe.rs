//! A PE32+ console program, for Windows.
//!
//! ```text
//! .text   read and execute  runtime | program's code | program's constants
//! .idata  read              what it takes from kernel32.dll
//! .bss    read and write    runtime's buffers | program's variables
//! .reloc  discarded         nothing to adjust, since every reference is relative
//! ```
//!
//! Windows is stricter than Wine. It refuses a program whose sections have a gap between them in
//! memory, or whose last section is not padded to its full size in the file.

use std::io::{self, Write};

use object::pe::{self, ImageDataDirectory, ImageNtHeaders64, ImageSectionHeader};
use object::{LittleEndian as LE, U16, U32, U64, bytes_of, bytes_of_slice};

use super::{PAGE, add_to_field, write_parts};
use crate::x86::assembler::Assembled;

const IMAGE_BASE: u64 = 0x1_4000_0000;
const FILE_ALIGNMENT: u32 = 0x200;
const HEADERS_SIZE: u32 = 0x400;
/// The DOS header and its stub come first.
const NT_HEADERS_AT: usize = 0x80;
/// `mov ax, 4C01h; int 21h`: under DOS, exit with 1.
const DOS_STUB: [u8; 5] = [0xB8, 0x01, 0x4C, 0xCD, 0x21];
/// A table of relocations that asks for none: one block, for the first page, with two empty entries.
const NO_RELOCATIONS: [u8; 12] = [0, 0x10, 0, 0, 12, 0, 0, 0, 0, 0, 0, 0];
/// The descriptor of kernel32.dll, and the empty one that ends the list.
const DESCRIPTORS_SIZE: u32 = 40;

/// Where a section is in memory, counted from the program's start, and where it is in the file.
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

    /// The address of the first page after the section.
    fn end(self) -> u32 {
        (self.address + self.size).next_multiple_of(PAGE)
    }

    /// The section of `size` bytes that comes next.
    fn followed_by(self, size: usize) -> Self {
        let size = size as u32;
        let offset = self.offset + self.size_in_file;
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
    // Windows puts the address of each imported function in a slot, through which the runtime calls it.
    for (index, &(_, at)) in imports.iter().enumerate() {
        let slot = addresses + 8 * index as u32;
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

    // The tail is all that follows the code, with zeros between the sections.
    let mut tail = program.rodata;
    let tail_offset = text.offset + program.code.len() as u32;
    for (section, content) in [(idata, &import_data[..]), (reloc, &NO_RELOCATIONS)] {
        tail.resize((section.offset - tail_offset) as usize, 0);
        tail.extend(content);
    }
    tail.resize((reloc.offset + reloc.size_in_file - tail_offset) as usize, 0);
    write_parts([&head, &program.code, &tail], output)
}

/// The contents of `.idata` at `address`, and the address of the table that the loader fills.
///
/// The section holds the descriptors, then the same table twice, then the names. Each entry of the table
/// points to a function's name. Windows overwrites the second table with the functions' addresses.
fn import_data(imports: &[(&str, u32)], address: u32) -> (Vec<u8>, u32) {
    let table_size = 8 * (imports.len() as u32 + 1);
    let lookups = address + DESCRIPTORS_SIZE;
    let addresses = lookups + table_size;
    let library = addresses + table_size;
    let mut table = Vec::new();
    let mut names = b"kernel32.dll\0".to_vec();
    for (name, _) in imports {
        names.resize(names.len().next_multiple_of(2), 0);
        table.extend((u64::from(library) + names.len() as u64).to_le_bytes());
        // The two zeros are a hint for finding the function, which Windows can do without.
        names.extend([b"\0\0", name.as_bytes(), b"\0"].concat());
    }
    table.extend([0; 8]);
    let descriptors = [lookups, 0, 0, library, addresses, 0, 0, 0, 0, 0].map(long);
    ([bytes_of_slice(&descriptors), &table, &table, &names].concat(), addresses)
}

/// Every Windows program starts with a tiny DOS program.
fn dos_header() -> Vec<u8> {
    let fields = [
        0x5A4D,               // the signature, `MZ`
        NT_HEADERS_AT as u16, // the bytes in the DOS program's last page
        1,                    // its pages
        0,                    // its relocations
        4,                    // the size of this header, in units of 16 bytes
        0,                    // the least extra memory that it needs
        0xFFFF,               // the most that it takes
        0,                    // its stack segment
        0xB8,                 // its stack pointer
        0,                    // its checksum
        0,                    // its first instruction
        0,                    // its code segment
        0x40,                 // where its relocations would be
    ];
    let mut header = bytes_of_slice(&fields.map(short)).to_vec();
    // The header's last field says where the headers for Windows are.
    header.resize(60, 0);
    header.extend((NT_HEADERS_AT as u32).to_le_bytes());
    header.extend(DOS_STUB);
    header.resize(NT_HEADERS_AT, 0);
    header
}

/// The fields that do not depend on the program have the values that `lld-link` gives them.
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
