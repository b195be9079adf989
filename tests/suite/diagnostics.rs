//! How diagnostics look, for people and for programs.

use serde_json::json;

use crate::support::{Folder, SUM};
use crate::tools::have;

const MISTAKE: &str = "inicio\n  a = 1;\nfin\n";

#[test]
fn an_error_has_a_place_a_code_and_a_fix() {
    let expected = "\
error[M203]: la asignación se escribe `:=`
 --> p.mic:2:5
  |
2 |   a = 1;
  |     ^ error sintáctico
  |
ayuda: escriba `a := …`
  |
2 |   a := 1;
  |     +

";
    assert_eq!(Folder::with("p.mic", MISTAKE).sh("microc --messages es p.mic").stderr, expected);
}

#[test]
fn the_first_locale_variable_that_is_set_decides() {
    let folder = Folder::with("p.mic", MISTAKE);
    folder.sh("LC_ALL= LC_MESSAGES=es_ES LANG=C microc p.mic").fails(1, "la asignación");
    folder.sh("LC_ALL=C LANG=es_ES microc p.mic").fails(1, "assignment is");
    folder.sh("LANG=es_ES microc --messages en p.mic").fails(1, "assignment is");
}

#[test]
fn the_caret_allows_for_tabs_and_wide_characters() {
    let stderr = Folder::with("p.mic", "inicio\n\t漢 := 1;\tb = 2;\nfin").sh("microc p.mic").stderr;
    assert!(
        stderr.contains(
            "p.mic:2:12\n  |\n2 |     漢 := 1;    b = 2;\n  |                   ^ syntax"
        ),
        "{stderr}"
    );
}

#[test]
fn a_huge_line_is_clipped_and_keeps_its_true_column() {
    let padding = "a := 1; ".repeat(5000);
    let ran =
        Folder::with("p.mic", format!("inicio {padding}b = 2; {padding} fin")).sh("microc p.mic");
    assert!(ran.fails(1, "p.mic:1:40010\n").stderr.len() < 700);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let folder =
        Folder::with("\x1b[2J.mic", "inicio a := \x1b[31m \x07 \u{9b} \u{202e} \"\x1b\"; fin");
    let stderr =
        folder.sh("microc check *.mic; microc show tokens *.mic >&2").fails(1, "U+001B").stderr;
    assert!(!stderr.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']), "{stderr:?}");
}

#[test]
fn colour_follows_the_terminal_the_flag_and_no_color() {
    let folder = Folder::with("p.mic", MISTAKE);
    assert!(!folder.sh("microc p.mic").stderr.contains('\x1b'));
    assert!(folder.sh("microc --color always p.mic").stderr.contains('\x1b'));
    if have(&["script"]) {
        let is_coloured = |command| folder.on_terminal(command, "").contains('\x1b');
        assert!(is_coloured("microc p.mic"));
        assert!(
            !is_coloured("NO_COLOR=1 microc p.mic") && !is_coloured("microc --color never p.mic")
        );
    }
}

#[test]
fn check_goes_on_past_bad_and_missing_files() {
    let folder = Folder::with("bad.mic", MISTAKE);
    folder.write("good.mic", SUM);
    folder.write("binary", b"\x7fELF\0\0");
    folder.write("unset.m", "begin write(x); end");
    let ran = folder.sh("microc check --format json bad.mic none.mic binary good.mic unset.m");
    let found = ran.fails(2, "cannot read `none.mic`").json_lines();
    let first = json!({
        "file": "bad.mic", "line": 2, "column": 5, "severity": "error", "phase": "syntax", "code": "M203",
        "message": "assignment is `:=`", "help": "write `a := …`",
        "fix": [{"line": 2, "column": 5, "end_line": 2, "end_column": 6, "text": ":="}],
    });
    assert_eq!(found[0], first);
    let rest: Vec<_> =
        found[1..].iter().map(|one| json!([one["file"], one["severity"], one["phase"]])).collect();
    assert_eq!(
        rest,
        [json!(["binary", "error", "lexical"]), json!(["unset.m", "warning", "semantic"])]
    );
    assert_eq!(folder.sh("microc check good.mic unset.m").code, 0);
    assert_eq!(folder.sh("microc check bad.mic good.mic").code, 1);
}

#[test]
fn help_wraps_between_words_at_the_terminals_width() {
    if !have(&["script"]) {
        return;
    }
    let folder = Folder::with("p.mic", "inicio\nsi (a) a := 1;\nfin");
    let screen = |command| {
        folder.on_terminal(&format!("stty cols 50 rows 20; microc --color never {command}"), "")
    };
    let words = |text: &str| text.split_whitespace().map(str::to_owned).collect::<Vec<_>>();
    for command in ["p.mic", "--help", "--messages es show --help"] {
        let narrow = screen(command);
        let wide = folder.sh(&format!("microc {command} 2>&1")).stdout;
        assert!(narrow.lines().skip(1).all(|line| line.chars().count() <= 50), "{narrow}");
        assert_eq!(words(&narrow), words(&wide));
    }
}

#[test]
fn a_file_with_no_frame_gets_all_its_errors() {
    let folder = Folder::with("p.mic", "x := 1;\ny := 0.5;\nz = 2;\n");
    let found = folder.sh("microc check --format json p.mic").json_lines();
    let codes: Vec<_> = found.iter().map(|error| error["code"].clone()).collect();
    assert_eq!(codes, ["M214", "M103", "M203"]);
}

#[test]
fn each_missing_semicolon_on_a_line_has_its_own_fix() {
    let sources = [
        ("p.mic", "inicio leer(a) escribir(a) fin"),
        ("p.ci", "function void main() { echo 1 echo 2 } ejecutar main();"),
    ];
    for (name, source) in sources {
        let folder = Folder::with(name, source);
        let found = folder.microc(&["check", "--format", "json", name]).json_lines();
        let added: Vec<_> = found.iter().map(|error| error["fix"][0]["text"].clone()).collect();
        assert_eq!(added, [";", ";"], "{name}");
    }
}

#[test]
fn a_fix_keeps_the_files_line_ends() {
    let sources = [
        ("p.mic", "inicio\nescribir(1);\n", "\nfin"),
        ("p.ci", "function void main() {\n  echo 1;\nejecutar main();\n", "\n}"),
        ("p.mrb", "main() {\nreturn 1\n", "\n}"),
    ];
    for (name, source, added) in sources {
        for line_end in ["\n", "\r\n", "\r"] {
            let folder = Folder::with(name, source.replace('\n', line_end));
            let found = folder.microc(&["check", "--format", "json", name]).json_lines();
            assert_eq!(found[0]["fix"][0]["text"], added.replace('\n', line_end), "{name}");
        }
    }
}

#[test]
fn a_suggestion_among_very_many_names_does_not_depend_on_chance() {
    let functions: String = (0..50_000).map(|n| format!("f{n}() {{ return 1 }}\n")).collect();
    let variables: String = (0..50_000).map(|n| format!("v{n} = 1\n")).collect();
    let main = format!("main() {{\ntotal = 1\n{variables}return dobel() + totl\n}}");
    let folder = Folder::with("p.mrb", format!("doble() {{ return 2 }}\n{functions}{main}"));
    let found = folder.sh("microc check --format json p.mrb").json_lines();
    let helps: Vec<_> = found.iter().map(|error| error["help"].clone()).collect();
    assert_eq!(helps, ["did you mean `doble`?", "did you mean `total`?"]);
}

#[test]
fn json_holds_no_control_characters() {
    let sources = [
        ("p.mic", "inicio\n# \u{9b} una \u{202e} nota\na := \u{9b};\nb = \u{202e}1;\nfin"),
        ("p.ci", "echo 1 \"\u{9b}\";\nlet c: char = \"\u{202e}\";\nv[\"\u{9b}\"] += 1;"),
        ("p.mrb", "main() {\nreturn \u{9b}\u{202e}\n}"),
    ];
    for (name, source) in sources {
        let script = format!("microc check --format json {name}; microc check {name} 2>&1");
        let shown = Folder::with(name, source).sh(&script).stdout;
        assert!(shown.contains("error") && !shown.contains(['\u{9b}', '\u{202e}']), "{shown:?}");
    }
}

#[test]
fn strict_help_offers_no_extension() {
    let source =
        "inicio\n/* a */\n# b\na := a % 2;\nsi (a) a := 1;\na := 2 × 3;\na := 1 2;\n2x := 1;\nfin";
    let found =
        Folder::with("p.mic", source).sh("microc check --strict --format json p.mic").json_lines();
    let offered: String =
        found.iter().map(|one| format!("{}{}", one["help"], one["fix"])).collect();
    assert!(
        found.len() == 7 && !offered.contains(['*', '|', '_', '/']) && !offered.contains("--"),
        "{offered}"
    );
}
