//! `-g`, as gdb sees it.

use crate::support::{Folder, SUM};
use crate::tools::have;

fn debugged(source: &str, commands: &[&str]) -> String {
    let folder = Folder::with("suma.mic", source);
    folder.sh("microc -g suma.mic").ok();
    let commands = commands.iter().flat_map(|command| ["-ex", command]);
    let arguments: Vec<_> = ["-nx", "-batch", "./suma"].into_iter().chain(commands).collect();
    folder.exec("gdb", &arguments, b"").stdout
}

#[test]
fn gdb_follows_the_source_and_prints_variables() {
    if have(&["nasm", "ld", "gdb"]) {
        let shown = debugged(
            SUM,
            &["break suma.mic:3", "run 3 4", "next", "print suma", "print v_a", "list 2,2"],
        );
        let expected =
            "3\t  suma := a + b;\n4\t  escribir(suma);\n$1 = 7\n$2 = 3\n2\t  leer(a, b);\n";
        assert!(shown.ends_with(expected), "{shown}");
    }
}

#[test]
fn the_stack_is_aligned_at_every_call() {
    if have(&["nasm", "ld", "gdb"]) {
        let source =
            "inicio leer(a); escribir(a*a + (a*a + (a*a + (a*a + (a*a + (a*a + a / a)))))); fin";
        let mut commands =
            vec!["break *micro_read", "break *micro_divide", "break *micro_write", "run 1"];
        commands.extend(["print ((long) $rsp + 8) % 16", "continue"].repeat(3));
        let shown = debugged(source, &commands);
        assert_eq!(shown.matches(" = 0\n").count(), 3, "{shown}");
    }
}

#[test]
fn gdb_needs_no_file_name() {
    if have(&["nasm", "ld", "gdb"]) {
        assert!(debugged(SUM, &["list"]).starts_with("1\tinicio\n2\t  leer(a, b);\n"));
        for (place, line) in [("4", 4), ("1", 1), ("inicio", 1), ("main", 1)] {
            let shown = debugged(SUM, &[&format!("break {place}"), "run 3 4", "bt"]);
            assert!(shown.ends_with(&format!("\n#0  inicio () at suma.mic:{line}\n")), "{shown}");
        }
    }
}

#[test]
fn the_program_is_one_function() {
    if have(&["nasm", "ld", "gdb"]) {
        let source = "begin\nread(a);\nb := a | 1 | 2;\nc := (b | 3 | 4) / a;\nwrite(c);\nend\n";
        let shown = debugged(source, &["break 3", "run 1", "next", "next", "bt"]);
        let expected = "4\tc := (b | 3 | 4) / a;\n5\twrite(c);\n#0  begin () at suma.mic:5\n";
        assert!(shown.ends_with(expected), "{shown}");
        let shown = debugged(source, &["break micro_write", "run 1", "bt"]);
        assert!(
            shown.ends_with(" in begin () at suma.mic:5\n") && !shown.contains("#2"),
            "{shown}"
        );
    }
}
