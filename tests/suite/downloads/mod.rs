//! The unpacked downloads, those for Windows under Wine. `make test-dist` runs these.

mod newcomer;

use crate::case::Case;
use crate::random_programs::hold_to_the_evaluator;
use crate::support::{Conversation, Folder, SUM};
use crate::windows_image::{assert_windows_would_load, long_program};

/// Defines `linux` and `windows`, which run the two downloads.
fn with_downloads(script: &str) -> String {
    let place = std::env::var("DOWNLOADS").expect("`make test-dist` sets it");
    format!(
        "export WINEPREFIX={place}/wine WINEDEBUG=-all; D={place}
         linux() {{ $D/linux/microc \"$@\"; }}; windows() {{ wine $D/windows/microc.exe \"$@\"; }}; {script}"
    )
}

fn with_suma_exe() -> Folder {
    let folder = Folder::with("suma.mic", SUM);
    folder.sh(&with_downloads("windows --messages es suma.mic")).ok();
    folder
}

/// Wine sets the terminal up only at its first read, and the test may press Enter before that. So
/// `stty` sets it up first.
fn on_a_console(folder: &Folder, script: &str) -> Conversation {
    folder
        .converse(&with_downloads(&format!("stty cols 200 rows 24 -icrnl -icanon -echo; {script}")))
}

/// Builds with both downloads, checks that they made the same bytes, and runs the result once.
fn run_built_by_both(flags: &str, name: &str) -> String {
    with_downloads(&format!(
        "linux --target windows {flags} {name} -o l.exe 2> l.log < /dev/null; windows {flags} {name} -o w.exe < /dev/null || exit
         cmp l.exe w.exe && wine w.exe"
    ))
}

#[test]
#[ignore = "needs the downloads"]
fn the_micro_programs_run_on_windows() {
    Case::hold_all("micro", |case, folder| {
        case.exec(folder, &run_built_by_both(&case.flags(), &case.name))
    });
}

#[test]
#[ignore = "needs the downloads"]
fn every_program_is_interpreted_on_windows() {
    for language in ["micro", "ci", "micro-ruby"] {
        Case::hold_all(language, |case, folder| {
            case.exec(
                folder,
                &with_downloads(&format!("windows run {} {}", case.flags(), case.name)),
            )
        });
    }
}

#[test]
#[ignore = "needs the downloads"]
fn random_programs_agree() {
    let for_linux = "windows --target linux p.mic -o w && linux p.mic && cmp p w && ./p";
    hold_to_the_evaluator(3, &[&run_built_by_both("", "p.mic"), &with_downloads(for_linux)]);
}

#[test]
#[ignore = "needs the downloads"]
fn images_keep_the_rules_and_run_at_another_address() {
    for (source, sum) in [(SUM.to_owned(), "10\n"), (long_program(), "400000\n")] {
        let folder = Folder::with("p.mic", source);
        let read = folder
            .sh(&with_downloads(
                "windows p.mic && llvm-readobj --all --coff-imports --coff-basereloc p.exe",
            ))
            .ok();
        assert!(read.contains("COFF-x86-64") && read.contains("Symbol: WriteFile"), "{read}");
        let mut image = folder.read("p.exe");
        assert_windows_would_load(&image);
        // Wine loads it where it asks, so it is made to ask for another place.
        let base = usize::from(image[60]) + 48;
        image[base..base + 8].copy_from_slice(&0x7A5_1234_0000_u64.to_le_bytes());
        folder.write("moved.exe", image);
        assert_eq!(
            folder.sh(&with_downloads("wine p.exe 8 2; wine moved.exe 8 2")).ok(),
            sum.repeat(2)
        );
    }
}

#[test]
#[ignore = "needs the downloads"]
fn arguments_pipes_and_files_are_as_on_linux() {
    let folder = with_suma_exe();
    folder.write("long.mic", format!("inicio {} fin", "escribir(1234567890123);".repeat(20_000)));
    folder.sh(&with_downloads("windows --messages es long.mic; linux --messages es suma.mic; linux --messages es long.mic")).ok();
    for script in [
        "P suma ' 3' '+4 '; P suma --help",
        r#"P suma '1 2' 3; P suma '' 1; P suma 'a"b\' 1; P suma 1 2 'x \"y\\'; P suma año 1"#,
        r"printf '3\r\n4\r\n' | P suma; printf 3 | P suma; echo 3 4 | iconv -t utf-16 | P suma",
        "echo 1 2 30 40 > data; { P suma; P suma; } < data",
        "P suma 9223372036854775807 1; echo $?; P long | head -n 1; echo ${PIPESTATUS[0]}",
    ] {
        let ways = ["./$1", "wine $1.exe", "windows run --messages es $1.mic"];
        let [linux, others @ ..] = ways.map(|way| {
            folder.sh(&with_downloads(&format!("P() {{ {way} \"${{@:2}}\"; }}; {script}")))
        });
        for windows in others {
            assert_eq!(windows, linux, "{script}");
        }
    }
}

#[test]
#[ignore = "needs the downloads"]
fn a_console_has_prompts_accents_and_ctrl_z() {
    let folder = with_suma_exe();
    // The pseudo-terminal's reader takes each byte for a character.
    let accented: String = "`año`".bytes().map(char::from).collect();
    for way in ["wine suma.exe", "windows run --messages es suma.mic"] {
        for (second, answer) in [("4000\r", "4321"), ("año\r", &accented)] {
            // Wine may print after the program has ended, so `cat` keeps the terminal open.
            let mut console = on_a_console(&folder, &format!("{way}; exec cat"));
            console.sees("a?").types("321\r").sees("b?").types(second);
            if answer == accented {
                console.sees("suma.mic:2");
            }
            console.sees(answer);
        }
    }
    for way in ["suma.exe", "microc.exe run --messages es suma.mic"] {
        let script = format!(
            "cp $D/windows/*.{{exe,dll}} $D/press.exe .; wine cmd /c 'press 321!Z! && {way}'; echo exit=$?"
        );
        on_a_console(&folder, &script).sees("entrada").sees("exit=4");
    }
    let mut repl = on_a_console(&folder, "windows repl");
    repl.sees("micro>").types("write(6 * 7000);\r").sees("42000").types(":quit\r");
}

#[test]
#[ignore = "needs the downloads"]
fn sources_are_safe_under_every_spelling() {
    let folder = Folder::with("uno.mic", SUM);
    folder.sh("mkdir d; cp uno.mic d/dos.mic; cp uno.mic tres.exe; cp uno.mic tres.mic").ok();
    for arguments in [
        r"uno.mic -o UNO.MIC",
        r"uno.mic -o 'd\..\uno.mic'",
        r"uno.mic -o 'D\DOS.MIC'",
        "uno.mic -o tres.mic.",
        "tres.exe",
        "TRES.mic",
    ] {
        folder.sh(&with_downloads(&format!("windows {arguments}"))).fails(2, "`-o`");
    }
    for name in ["uno.mic", "d/dos.mic", "tres.exe", "tres.mic"] {
        assert_eq!(folder.read(name), SUM.as_bytes());
    }
    let script =
        r"windows 'd\dos.mic' && windows 'd\dos.mic' && windows uno.mic -o NUL && wine dos.exe 1 2";
    assert_eq!(folder.sh(&with_downloads(script)).ok(), "3\n");
}

#[test]
#[ignore = "needs the downloads"]
fn microc_exe_expands_wildcards_and_speaks_the_systems_language() {
    let folder = Folder::with("a.mic", "inicio fin");
    folder.write("b.mic", "inicio fin");
    assert_eq!(
        folder.sh(&with_downloads("windows check --format json '*.mic'")).json_lines().len(),
        2
    );
    // Wine takes its language from these variables, so they are only hidden from microc itself.
    let script = r#"LC_ALL=es_ES.UTF-8 wine cmd /c "set LANG=&& set LC_ALL=&& $(winepath -w $D/windows/microc.exe) a.mic""#;
    folder.sh(&with_downloads(script)).fails(1, "no tiene sentencias");
}

#[test]
#[ignore = "needs the downloads"]
fn brackets_in_a_name_are_no_pattern() {
    let folder = Folder::with("tarea[1].mic", "inicio escribir(1); fin");
    folder.write("tarea1.mic", "inicio escribir(2); fin");
    assert_eq!(folder.sh(&with_downloads("windows run 'tarea[1].mic'")).ok(), "1\n");
}

#[test]
#[ignore = "needs the downloads"]
fn microc_exe_grades_a_compiler_and_ends_one_that_hangs() {
    let source = crate::support::project("tests/compilers/student.c");
    let script = format!(
        "x86_64-w64-mingw32-gcc {} -o micro.exe; windows grade --random 3 -- micro {{}} {{out}}.txt | tail -n 1
         FAULT=loop windows grade --random 0 --format json -- '.\\micro.exe' {{}} | grep -c hang",
        source.display()
    );
    assert_eq!(Folder::new().sh(&with_downloads(&script)).ok(), "total                 81/81\n1\n");
}

#[test]
#[ignore = "needs the downloads"]
fn a_batch_file_gets_the_compiler_without_its_ending() {
    let folder = Folder::with("run.bat", "@%1 %2\r\n");
    let source = crate::support::project("tests/compilers/student.c");
    let script = format!(
        "x86_64-w64-mingw32-gcc {source:?} -o micro.exe
         windows grade --random 0 --skip limits --timeout 60 -- run.bat ./micro {{}} | tail -n 1"
    );
    assert_eq!(folder.sh(&with_downloads(&script)).ok(), "total                 72/72\n");
}

#[test]
#[ignore = "needs the downloads"]
fn both_serve_the_workbench_and_bring_their_papers() {
    for system in ["linux", "windows"] {
        let script = format!(
            "cd $D/{system}; ls LICENSE docs/guia.md samples/suma.mic microc.html > /dev/null; grep -c '^clap\\|^@codemirror/view' THIRD* > /dev/null || exit
             coproc {{ exec timeout 170 $([ {system} = linux ] || echo wine) ./microc$([ {system} = linux ] || echo .exe) serve --port 0 2> /dev/null; }}
             read -u ${{COPROC[0]}} address; port=${{address##*:}}; exec 3<> /dev/tcp/127.0.0.1/${{port%/}}
             printf 'GET /api/samples HTTP/1.0\\r\\nHost: 127.0.0.1:%s\\r\\n\\r\\n' ${{port%/}} >&3; cat <&3; kill $COPROC_PID"
        );
        assert!(Folder::new().sh(&with_downloads(&script)).ok().contains("\"suma.mic\""));
    }
}

#[test]
#[ignore = "needs the downloads"]
fn the_manuals_recipe_links_by_hand() {
    let page = std::fs::read_to_string(crate::support::project("docs/assembly.md")).unwrap();
    let recipe = page.split("```sh\n").nth(1).unwrap().split("```").next().unwrap();
    let script =
        format!("set -e; gcc() {{ x86_64-w64-mingw32-gcc \"$@\"; }}\n{recipe}wine suma.exe 3 4");
    assert_eq!(Folder::with("suma.mic", SUM).sh(&with_downloads(&script)).ok(), "7\n");
}

#[test]
#[ignore = "needs the downloads"]
fn a_file_in_use_is_left_and_the_message_says_to_close_it() {
    let folder = with_suma_exe();
    let before = folder.read("suma.exe");
    folder.write("echo.mic", "inicio escribir(1); leer(a); fin");
    for (holder, build) in [
        ("$D/hold.exe suma.exe", "suma.mic"),
        ("$D/hold.exe suma.exe", "show tac suma.mic -o suma.exe"),
        ("echo.exe", "echo.mic"),
    ] {
        let script = format!(
            "windows echo.mic; coproc wine {holder}; read -u ${{COPROC[0]}} started
             windows {build}; code=$?; echo 1 >&${{COPROC[1]}}; wait; exit $code"
        );
        folder.sh(&with_downloads(&script)).fails(2, "close that program");
    }
    assert_eq!(folder.read("suma.exe"), before);
    assert!(folder.names().iter().all(|name| !name.starts_with(".microc")));
}

/// With `-isig`, Wine gets Ctrl-C as a key, as a console of Windows does.
#[test]
#[ignore = "needs the downloads"]
fn ctrl_c_at_a_question_is_not_the_end_of_the_input() {
    let folder = with_suma_exe();
    let mut console = on_a_console(&folder, "stty -isig; wine suma.exe; echo exit=$?");
    console.sees("a?").types("\x03").sees("exit=58");
}

#[test]
#[ignore = "needs the downloads"]
fn ctrl_c_ends_grade_and_leaves_nothing_behind() {
    let folder = Folder::new();
    // This compiler notes the temporary folder in which it runs, and then waits.
    folder.write(
        "micro.c",
        r#"#include <windows.h>
        int main(void) { system("cd > %NOTE%"); Sleep(170000); }"#,
    );
    let script = r#"x86_64-w64-mingw32-gcc micro.c -o micro.exe
        timeout 170 sh -c 'until [ -s note ]; do :; done; echo started' &
        trap : INT; NOTE=$(winepath -w note) windows grade --timeout 170 -- ./micro {}
        echo "exit=$? left=$(ls -d "$(winepath -u "$(tr -d '\r' < note)")" 2> /dev/null).""#;
    // Windows' exit code for Ctrl-C is 0xC000013A, and Linux keeps only its last byte.
    on_a_console(&folder, script).sees("started").types("\x03").sees("exit=58 left=.");
}
