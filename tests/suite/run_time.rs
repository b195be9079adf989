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

#[test]
fn input_may_be_utf16_with_a_mark() {
    for encoding in ["utf-16le", "utf-16be"] {
        let encoded =
            |text: &str| format!("printf '\\uFEFF{text}' | iconv -f utf-8 -t {encoding} > data;");
        let turns = encoded(r"3\r\n4\r\n-10 1\r\n") + "cat data | $P; { $P; $P; } < data";
        assert_eq!(both(SUM, &turns).ok(), "7\n7\n-9\n");
        both(SUM, &(encoded("1 año€😀") + "$P < data")).fails(4, "`año€??` is not an integer");
        both(SUM, &(encoded(&"ñ".repeat(30)) + "$P < data")).fails(4, "ñ...`");
        both(SUM, &(encoded("1 2") + "printf 3 >> data; $P < data")).fails(4, "`2?`");
    }
    both(SUM, r"printf '\xFF3 4' | $P").fails(4, "3` is not an integer");
}

#[test]
fn a_comma_gets_a_hint() {
    for script in ["echo 3,4 | $P", "$P 3, 4", "$P '3;4'"] {
        both(SUM, script).fails(4, "spaces separate numbers");
    }
    both(SUM, "$P -.5 1").fails(4, "`-.5` is not an integer\n");
}

#[test]
fn help_names_what_is_read_and_runs_nothing() {
    let source = "inicio escribir(1); leer(base, altura); leer(base); fin";
    for flag in ["--help", "-h"] {
        assert!(
            both(source, &format!("$P {flag}")).ok().starts_with("Usage: p base altura base\n")
        );
    }
    assert_eq!(both("inicio escribir(1); fin", "$P --help").ok(), "Usage: p\nIt reads no input.\n");
    let many = format!("inicio {} fin", "leer(a);".repeat(100_000));
    assert!(both(&many, "$P --help").ok().contains(" a ... (100000)\n"));
}

#[test]
fn a_non_blocking_terminal_gets_all_the_output() {
    let folder = Folder::with(
        "p.mic",
        format!("inicio {} escribir(42); fin", "escribir(1111111111);".repeat(20_000)),
    );
    folder.sh("microc p.mic").ok();
    for way in WAYS {
        // The shell's own `echo` needs a blocking terminal again, and `read` keeps that terminal open.
        let set_flags = |flags| format!("perl -MFcntl -e 'fcntl STDOUT, F_SETFL, {flags}'");
        let [non_blocking, blocking] = ["O_NONBLOCK", "0"].map(set_flags);
        let script = format!("{non_blocking}; {way}; s=$?; {blocking}; echo status $s; read");
        folder.converse(&script).sees("42\r\nstatus 0");
    }
}

#[test]
fn only_an_executable_can_tell_that_its_output_is_closed() {
    let script = "microc p.mic; ./p 3 4 >&- 2>&-; echo $?; microc run p.mic 3 4 >&-; echo $?";
    assert_eq!(Folder::with("p.mic", SUM).sh(script).ok(), "5\n0\n");
}
