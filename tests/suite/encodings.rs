//! Files as people save them all give the clean file's result, lines and columns.

use crate::support::Folder;

fn saved_forms(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    vec![
        ("CRLF", clean.replace('\n', "\r\n").into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("no last line end", clean.trim_end().into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16LE with no mark", clean.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE with no mark", clean.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Windows-1252", clean.chars().map(|character| character as u8).collect()),
        ("tabs", clean.replace(' ', "\t").into()),
        ("form feeds", clean.replace(' ', "\x0C").into()),
        ("no-break spaces", clean.replace(' ', "\u{A0}").into()),
        ("Ctrl-Z", format!("{clean}\x1A").into()),
    ]
}

fn assert_all_forms_agree(name: &str, correct: &str, output: &str, faulty: &str) {
    let check =
        |bytes: &[u8]| Folder::with(name, bytes).microc(&["check", "--format", "json", name]);
    for (form, bytes) in saved_forms(correct) {
        assert_eq!(Folder::with(name, bytes).microc(&["run", name]).ok(), output, "{form}");
    }
    let clean = check(faulty.as_bytes()).fails(1, "");
    for (form, bytes) in saved_forms(faulty) {
        // Only the line ends in a fix differ: they are those of the file.
        let mut found = check(&bytes);
        found.stdout = found.stdout.replace(r"\r\n", r"\n").replace(r"\r", r"\n");
        assert_eq!(found, clean, "{form}");
    }
}

#[test]
fn micro() {
    let faulty = "inicio\n  año := 1; b = 2;\n  escribir(1)\n";
    assert_all_forms_agree(
        "p.mic",
        "-- año\ninicio\n  a := 1; -- é\n  escribir(a);\nfin\n",
        "1\n",
        faulty,
    );
}

#[test]
fn compinterpreter() {
    let program = |value| {
        format!(
            "function void main() {{\n  let año: int = {value}; // é\n  echo \"ñ\né\" + año;\n}}\nejecutar main();\n"
        )
    };
    assert_all_forms_agree("p.ci", &program("1"), "ñ\né1\n", &program("\"é\" - # 1"));
}

#[test]
fn micro_ruby() {
    let program = |value| format!("main() {{\n  año = {value} # é\n  return año\n}}\n");
    assert_all_forms_agree("p.mrb", &program("1"), "1\n", &program("año + z"));
}
