//! Input and output at run time, which are the same for an executable and for `microc run`.

use crate::support::{Folder, Ran, SUM};
use crate::tools::have;

const WAYS: [&str; 2] = ["./p", "microc run p.mic"];

/// Runs `script` with `$P` as each way to run `source`.
fn both(source: &str, script: &str) -> Ran {
    let folder = Folder::with("p.mic", source);
    folder.sh("microc p.mic").ok();
    let [compiled, interpreted] = WAYS.map(|way| folder.sh(&format!("P='{way}'; {script}")));
    assert_eq!(compiled, interpreted, "{script}");
    compiled
}

#[test]
fn input_may_come_from_any_editor() {
    assert_eq!(both(SUM, r"printf '\xEF\xBB\xBF+3\r\n\t\f-04\r\n' | $P").ok(), "-1\n");
    assert_eq!(both(SUM, "printf '1 2' | $P; $P ' 1' $'2\\r'").ok(), "3\n3\n");
}

#[test]
fn a_word_may_be_split_between_reads() {
    let script = "{ head -c 65533 /dev/zero | tr '\\0' ' '; echo 123456 1; } > data; $P < data";
    assert_eq!(both(SUM, script).ok(), "123457\n");
}

#[test]
fn bad_input_is_quoted_briefly_and_harmlessly() {
    both(SUM, r"printf '1 \033[2J' | $P").fails(4, "cannot read `b`: `?[2J` is not an integer");
    both(SUM, "yes ñ | tr -d '\\n' 2>&- | $P").fails(4, &format!("`{}...`", "ñ".repeat(20)));
    both(SUM, "$P < /dev/zero").fails(4, "is not an integer");
    both(SUM, "$P '' 1").fails(4, "`` is not an integer");
    both(SUM, "$P '1 2'").fails(4, "`1 2` is not an integer");
    both(SUM, "$P < .").fails(4, "standard input failed");
}

#[test]
fn a_file_is_left_just_past_what_was_read() {
    assert_eq!(
        both(SUM, "printf '1 2\\n3 4\\nrest\\n' > data; { $P; $P; cat; } < data").ok(),
        "3\n7\nrest\n"
    );
    assert_eq!(both("inicio escribir(1); fin", "echo kept | { $P; cat; }").ok(), "1\nkept\n");
    assert_eq!(both(SUM, "echo kept | { $P 1 2; cat; }").ok(), "3\nkept\n");
}

#[test]
fn output_is_flushed_before_waiting_for_input() {
    let script = "coproc $P; exec 5<&${COPROC[0]}; read -u 5 n; echo $n >&${COPROC[1]}; cat <&5";
    assert_eq!(both("inicio escribir(20); leer(a); escribir(a + 1); fin", script).ok(), "21\n");
}

#[test]
fn a_failed_write_is_exit_code_5_and_no_signal() {
    let long = format!("inicio {} fin", "escribir(1234567890123);".repeat(20_000));
    both(SUM, "$P 1 2 > /dev/full").fails(5, "p.mic: error: cannot write the output");
    both(&long, "$P | head -n 1; exit ${PIPESTATUS[0]}").fails(5, "cannot write the output");
    both(&long, "ulimit -f 1; $P > out").fails(5, "cannot write the output");
    assert_eq!(both(&long, "$P | uniq -c").ok().trim(), "20000 1234567890123");
}

#[test]
fn only_a_terminal_gets_prompts() {
    if !have(&["script"]) {
        return;
    }
    let folder = Folder::with("p.mic", SUM);
    folder.sh("microc p.mic").ok();
    for way in WAYS {
        folder.on_terminal(&format!("{way} > out 2> prompts"), "3\n4\n");
        assert_eq!(
            (folder.read("out"), folder.read("prompts")),
            (b"7\n".to_vec(), b"a? b? ".to_vec())
        );
    }
}

#[test]
fn a_source_can_be_a_script() {
    let folder = Folder::with("source", format!("#!/usr/bin/env -S microc run\n{SUM}"));
    assert_eq!(folder.sh("install source suma; ./suma -3 4").ok(), "1\n");
}
