//! `microc grade --class`

use super::with_student;
use crate::support::Folder;

const GRADE: &str = "microc grade --random 0 --class class --build 'sh build'";

/// Each student's `build` makes a `micro` that runs the stand-in in that student's way.
fn with_class() -> Folder {
    let folder = with_student();
    for (student, behaviour) in [
        ("Muñoz, José", "STYLE=fixed"),
        ("=1+1", "FAULT=after"),
        ("007", "FAULT=header STYLE=noisy"),
    ] {
        folder.sh(&format!("mkdir -p 'class/{student}'")).ok();
        let compiler = format!("#!/bin/sh\n{behaviour} exec ~/micro \"$@\"");
        folder.write(&format!("class/{student}/source"), compiler);
        folder.write(&format!("class/{student}/build"), "mv source micro; chmod +x micro");
    }
    let others = "mkdir class/broken class/empty class/.git; touch class/empty/build class/list.txt
        echo 'echo missing semicolon; echo spoilt > link; exit 3' > class/broken/build
        ln -s ~/class/list.txt class/broken/link";
    folder.sh(others).ok();
    folder
}

#[test]
fn a_folder_of_the_class_that_takes_the_reports_is_named() {
    let command = "mkdir -p class/ana class/beto
        microc grade --class class --build false --reports class/ana -- ./micro {}";
    let graded = Folder::new().sh(command).fails(1, "`class/ana` is the folder for the reports");
    assert!(graded.stdout.contains("beto") && !graded.stdout.contains("ana"), "{}", graded.stdout);
}

#[test]
fn a_teachers_scripts_serve_the_build_and_the_command() {
    let folder = with_student();
    folder.sh("mkdir -p class/Zoe class/Álvarez class/__MACOSX; cp micro class/Zoe/made").ok();
    folder.write("build.sh", "mv made student; true");
    folder.write("run.sh", "exec ./student \"$1\"");
    let command =
        "microc grade --random 0 --class class --build 'sh build.sh' -- sh run.sh {} -o n.csv";
    let table = folder.sh(command).fails(1, "put it before `--`").stdout;
    let rows: Vec<_> = table.lines().skip(1).collect();
    assert_eq!(rows.len(), 2, "{table}");
    assert!(rows[0].starts_with("Álvarez") && rows[0].contains("./student: not found`"), "{table}");
    assert!(rows[1].starts_with("Zoe") && rows[1].contains(" 78 "), "{table}");
}

#[test]
fn the_teachers_build_is_kept_and_its_failure_is_shown() {
    let folder = Folder::with("my build.sh", "echo no compiler here; exit 1");
    let grade = "mkdir -p class/ana; microc grade --class class --build 'sh \"my build.sh\"'";
    folder.sh(&format!("{grade} -o 'my build.sh' -- ./micro {{}}")).fails(2, "this command uses");
    folder.sh(&format!("{grade} -- ./micro {{}}")).fails(1, "ended with `no compiler here`");
}

#[test]
fn each_student_gets_a_row_and_a_report() {
    let folder = with_class();
    let listing = || folder.sh("find class -type f -exec cksum {} + | sort").ok();
    let before = listing();
    let csv = folder.sh(&format!("{GRADE} --format csv --reports out ./micro {{}}")).fails(1, "");
    let rows: Vec<_> = csv.stdout.split("\r\n").map(|row| row.replace('"', "")).collect();
    assert_eq!(rows[0], "\u{FEFF}Student,Status,Passed,Failed,Unjudged,Total,Remark");
    assert!(rows[1].starts_with("'007,not judged,,,,,"), "{rows:?}");
    assert_eq!(
        rows[2..],
        [
            "'=1+1,judged,77,1,0,78,syntax errors: it accepts a wrong program",
            "broken,did not build,,,,,the build ended with exit code 3",
            "empty,could not run,,,,,cannot run `./micro`: no such file or folder",
            "Muñoz, José,judged,78,0,0,78,",
            "",
        ]
    );
    assert!(csv.stdout.contains("\"Muñoz, José\",\"judged\",78,"), "{}", csv.stdout);
    assert_eq!(listing(), before);
    assert!(folder.sh("cat out/=1+1.txt").ok().contains("text after the last word"));
    assert!(folder.sh("cat out/broken.txt").ok().contains("missing semicolon"));
}

#[test]
fn json_and_text_name_each_student() {
    let folder = with_class();
    let lines = folder.sh(&format!("{GRADE} --format json ./micro {{}}")).fails(1, "").json_lines();
    let lines_of = |student: &str| lines.iter().filter(|line| line["student"] == student).count();
    assert_eq!([lines_of("Muñoz, José"), lines_of("=1+1"), lines_of("broken")], [78, 78, 1]);
    assert!(
        lines.iter().any(|line| line["status"] == "not judged" && line["failure"] == "refused")
    );
    for line in &lines {
        assert_eq!(line["judged"], line["status"] == "judged", "{line}");
    }

    let table = folder.sh(&format!("{GRADE} --messages es ./micro {{}}")).fails(1, "").stdout;
    assert!(super::unwrapped(&table).contains("broken no compiló - - - -"), "{table}");
    folder
        .sh(&format!("rm -r class/[0=be]*; {GRADE} ./micro {{}}"))
        .fails(0, "Skipped: `class/list.txt`");
    folder.sh(&format!("rm class/list.txt; {GRADE} ./micro {{}}")).ok();
    folder.sh("microc grade --class class/Muñoz* ./micro").fails(2, "has no folders");
}

#[test]
fn a_build_that_hangs_is_ended() {
    let script = "mkdir -p class/a; microc grade --class class --build 'sleep 600' \
        --build-timeout 0.05 --format csv --separator semicolon ./micro";
    let csv = Folder::new().sh(script).fails(1, "").stdout.replace('"', "");
    assert!(csv.contains("a;did not build;;;;;the build took more than 0.05 s"), "{csv}");
}
