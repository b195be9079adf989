//! The rules for a PE file that Windows enforces and Wine does not.

use object::read::pe::PeFile64;
use object::{LittleEndian as LE, Object, pe};

use crate::support::{Folder, MICROC, SUM};
use crate::tools::have;

pub(crate) fn long_program() -> String {
    let statements: String =
        (1..=100_000).map(|n| format!("v{} := v{} + a / b;\n", n % 5000, (n - 1) % 5000)).collect();
    format!("inicio leer(a, b); v0 := 0;\n{statements}escribir(v0); fin")
}

pub(crate) fn assert_windows_would_load(bytes: &[u8]) {
    let file = PeFile64::parse(bytes).unwrap();
    let header = &file.nt_headers().optional_header;
    let page = header.section_alignment.get(LE);
    let block = header.file_alignment.get(LE);
    let mut offset = header.size_of_headers.get(LE);
    let mut address = offset.next_multiple_of(page);
    let mut runs_entry = false;
    // Each section starts where the one before it ends, both in memory and in the file.
    for section in file.section_table().iter() {
        let flags = section.characteristics.get(LE);
        let in_file = section.size_of_raw_data.get(LE);
        let has = |flag| flags & flag == flag;
        assert_eq!(
            (section.virtual_address.get(LE), in_file % block, offset % block),
            (address, 0, 0)
        );
        assert_eq!(section.pointer_to_raw_data.get(LE), if in_file == 0 { 0 } else { offset });
        assert!(!has(pe::IMAGE_SCN_MEM_WRITE | pe::IMAGE_SCN_MEM_EXECUTE));
        let end = address + section.virtual_size.get(LE);
        runs_entry |= has(pe::IMAGE_SCN_MEM_EXECUTE)
            && (address..end).contains(&header.address_of_entry_point.get(LE));
        address = end.next_multiple_of(page);
        offset += in_file;
    }
    assert_eq!(
        (header.size_of_image.get(LE), bytes.len(), runs_entry),
        (address, offset as usize, true)
    );
    assert_eq!(
        (header.image_base.get(LE) % 0x10000, header.subsystem.get(LE)),
        (0, pe::IMAGE_SUBSYSTEM_WINDOWS_CUI)
    );
    let protections =
        pe::IMAGE_DLLCHARACTERISTICS_DYNAMIC_BASE | pe::IMAGE_DLLCHARACTERISTICS_NX_COMPAT;
    assert_eq!(header.dll_characteristics.get(LE) & protections, protections);
    let imports = file.import_table().unwrap().unwrap();
    let libraries = imports
        .descriptors()
        .unwrap()
        .map(|library| imports.name(library.unwrap().name.get(LE)).unwrap());
    assert!(libraries.eq([b"kernel32.dll"]) && file.is_64());
}

#[test]
fn tiny_and_long_programs_keep_the_rules_with_no_tool() {
    for source in [SUM.to_owned(), long_program()] {
        let folder = Folder::with("p.mic", &source);
        folder
            .sh(&format!(
                "for out in a b; do PATH= {MICROC} --target windows p.mic -o $out.exe; done; cmp a.exe b.exe"
            ))
            .ok();
        assert_windows_would_load(&folder.read("a.exe"));
        assert!(source != SUM || folder.read("a.exe").len() <= 12 << 10);
    }
}

#[test]
fn nasm_makes_the_very_same_file() {
    if have(&["nasm"]) {
        let deep = format!(
            "begin read(a); write({}a | 5000000000 | -a{}); b := 7; end",
            "a * 3 / (".repeat(9),
            ")".repeat(9)
        );
        for source in [SUM, &deep, "begin write(1); end"] {
            let script = "microc --target windows p.mic && microc --target windows --assembler nasm p.mic -o n.exe && cmp p.exe n.exe";
            Folder::with("p.mic", source).sh(script).ok();
        }
    }
}
