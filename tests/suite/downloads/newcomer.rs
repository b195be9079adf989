//! What a person meets first in a download: its pages, its install steps, and a double click.

use std::fs;
use std::path::PathBuf;

use super::{on_a_console, with_downloads};
use crate::docs::{assert_links_lead_where_they_say, blocks, commands_in, fits};
use crate::support::{Folder, Ran, SUM, project};

fn unpacked(system: &str) -> PathBuf {
    PathBuf::from(std::env::var("DOWNLOADS").unwrap()).join(system)
}

fn in_cmd(folder: &Folder, command: &str) -> Ran {
    folder.write("typed.bat", format!("@echo off\r\n{command}\r\n"));
    folder.sh(&with_downloads("wine cmd /c typed.bat 2>&1"))
}

#[test]
#[ignore = "needs the downloads"]
fn no_link_leaves_an_archive() {
    assert_links_lead_where_they_say(&unpacked("linux"));
    assert_links_lead_where_they_say(&unpacked("windows"));
}

#[test]
#[ignore = "needs the downloads"]
fn the_steps_for_linux_work_on_a_new_account() {
    for name in ["docs/guia.md", "docs/install.md"] {
        let page = fs::read_to_string(unpacked("linux").join(name)).unwrap();
        let (_, steps) = blocks(&page).find(|(_, text)| text.starts_with("tar ")).unwrap();
        let script = format!(
            "set -e; PATH=/usr/bin:/bin; cp $D/*.tar.gz .\n{steps}microc microc-*/samples/suma.mic; ./suma 3 4"
        );
        assert_eq!(Folder::new().sh(&with_downloads(&script)).ok(), "7\n");
    }
}

#[test]
#[ignore = "needs the downloads"]
fn the_readme_and_the_guide_work_as_typed_in_cmd() {
    for name in ["README.md", "docs/guia.md"] {
        let page = fs::read_to_string(unpacked("windows").join(name)).unwrap();
        let folder = Folder::new();
        let student = project("tests/compilers/student.c");
        let script = format!(
            "cp -r $D/windows/* .; x86_64-w64-mingw32-gcc {student:?} -o micro.exe
             mkdir -p entregas/ana; cp micro.exe entregas/ana"
        );
        folder.sh(&with_downloads(&script)).ok();
        for (heading, text) in blocks(&page) {
            if let Some((_, name)) = heading.split_once("file=") {
                folder.write(name, text.replace('\n', "\r\n"));
            } else if heading == "console" {
                run_examples(text, &page, &folder);
            }
        }
        in_cmd(&folder, "if exist resta.mic microc show tac resta.mic -o respuesta.txt");
        for command in commands_in(&page) {
            // The others are named with no file, or were run above.
            let is_whole =
                command.contains(".mic") || command.contains("{}") || command.contains(" -o ");
            if is_whole && !page.contains(&format!("$ {command}\n")) {
                let ran = in_cmd(&folder, command);
                assert_eq!(ran.code, 0, "{command}: {ran:#?}");
            }
        }
    }
}

fn run_examples(block: &str, page: &str, folder: &Folder) {
    for example in format!("\n{block}").split("\n$ ").skip(1) {
        let lines: Vec<&str> = example.lines().collect();
        let command = lines[0].replace("./", ".\\");
        assert!(page.contains(&command), "the page lacks cmd's form: {command}");
        let printed = in_cmd(folder, &command).stdout;
        let printed_lines: Vec<&str> = printed.trim_end().lines().collect();
        assert!(fits(&lines[1..], &printed_lines), "{command}\n{printed}");
    }
}

/// Wine gives a program that it starts on a terminal a console of its own, as a double click does.
#[test]
#[ignore = "needs the downloads"]
fn alone_in_its_console_microc_can_be_read() {
    let folder = Folder::with("suma.mic", SUM);
    folder.write("bad.mic", "inicio a = 1; fin");
    for (dropped, said, code) in
        [("", "Examples:", 2), ("suma.mic", "suma.exe", 0), ("bad.mic", "M203", 1)]
    {
        let mut console = on_a_console(&folder, &format!("windows {dropped}; echo exit=$?"));
        console.sees(said).sees("window.").types("x").sees(&format!("exit={code}"));
    }
    folder.sh("mkdir tarea; cp suma.mic tarea/otra.mic").ok();
    let mut console = on_a_console(&folder, "windows tarea/otra.mic; ls tarea/*.exe");
    console.sees("window.").types("x").sees("tarea/otra.exe");
    on_a_console(&folder, "windows tarea").sees("it is a folder").sees("window.").types("x");
    let shared = "cp $D/windows/*.{exe,dll} .; wine cmd /c microc suma.mic; echo exit=$?";
    on_a_console(&folder, shared).sees("exit=0");
    on_a_console(&folder, "windows check suma.mic; echo exit=$?").sees("exit=0");
}
