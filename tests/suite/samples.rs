//! Every sample runs, and prints what it should.

use crate::support::{Folder, files_under, project};

struct Run {
    sample: &'static str,
    arguments: &'static str,
    lines: &'static [&'static str],
}

const RUNS: &[Run] = &[
    Run { sample: "bisiesto.mic", arguments: "2000", lines: &["1"] },
    Run { sample: "bisiesto.mic", arguments: "1900", lines: &["0"] },
    Run { sample: "bisiesto.mic", arguments: "2024", lines: &["1"] },
    Run { sample: "change.mic", arguments: "94", lines: &["3", "1", "1", "4"] },
    Run { sample: "circulo.mrb", arguments: "2", lines: &["12.566370614359172"] },
    Run {
        sample: "factorial.ci",
        arguments: "",
        lines: &["5! = 120", "25! = 15511210043330985984000000", "100! has 158 digits"],
    },
    Run { sample: "interest.mrb", arguments: "1000 50", lines: &["5062.5"] },
    Run {
        sample: "notas.ci",
        arguments: "",
        lines: &[
            "ANA: [90, 85, 77], promedio 84.0, notable",
            "BRUNO: [58, 61, 40], promedio 53.0, reprobado",
            "ÍÑIGO: [100, 95, 90], promedio 95.0, sobresaliente",
        ],
    },
    Run { sample: "percent.mic", arguments: "2 3", lines: &["67"] },
    Run { sample: "percent.mic", arguments: "2 0", lines: &["0"] },
    Run {
        sample: "primes.ci",
        arguments: "",
        lines: &["2 3 5 7 11 13 17 19 23 29 31 37 41 43 47", "15 primes below 50"],
    },
    Run { sample: "segundos.mic", arguments: "7384", lines: &["2", "3", "4"] },
    Run { sample: "suma.mic", arguments: "3 4", lines: &["7"] },
];

#[test]
fn samples_print_what_they_should() {
    for Run { sample, arguments, lines } in RUNS {
        let folder = Folder::with(sample, std::fs::read(project("samples").join(sample)).unwrap());
        let script = if sample.ends_with(".mic") {
            format!("microc {sample} -o p && ./p {arguments}")
        } else {
            format!("microc run {sample} {arguments}")
        };
        let output = folder.sh(&script).ok();
        assert_eq!(output.lines().collect::<Vec<_>>(), *lines, "{script}");
    }
}

#[test]
fn every_sample_has_a_run() {
    for path in files_under(&project("samples")) {
        let name = path.file_name().unwrap().to_str().unwrap();
        assert!(RUNS.iter().any(|run| run.sample == name), "{name} has no test");
    }
}
