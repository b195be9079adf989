//! Every sample runs, and prints what it should.

use crate::support::{Folder, files_under, project};

/// A sample, its arguments, and its lines of output joined by `|`.
const RUNS: &[(&str, &str, &str)] = &[
    ("bisiesto.mic", "2000", "1"),
    ("bisiesto.mic", "1900", "0"),
    ("bisiesto.mic", "2024", "1"),
    ("change.mic", "94", "3|1|1|4"),
    ("circulo.mrb", "2", "12.566370614359172"),
    ("factorial.ci", "", "5! = 120|25! = 15511210043330985984000000|100! has 158 digits"),
    ("interest.mrb", "1000 50", "5062.5"),
    (
        "notas.ci",
        "",
        "ANA: [90, 85, 77], promedio 84.0, notable|BRUNO: [58, 61, 40], promedio 53.0, reprobado|ÍÑIGO: [100, 95, 90], promedio 95.0, sobresaliente",
    ),
    ("primes.ci", "", "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47|15 primes below 50"),
    ("percent.mic", "2 3", "67"),
    ("percent.mic", "2 0", "0"),
    ("segundos.mic", "7384", "2|3|4"),
    ("suma.mic", "3 4", "7"),
];

#[test]
fn samples_print_what_they_should() {
    for path in files_under(&project("samples")) {
        let name = path.file_name().unwrap().to_str().unwrap();
        let folder = Folder::with(name, std::fs::read(&path).unwrap());
        let runs: Vec<_> = RUNS.iter().filter(|run| run.0 == name).collect();
        assert!(!runs.is_empty(), "{name} has no test");
        for (_, arguments, expected) in runs {
            let way = if name.ends_with(".mic") {
                format!("microc {name} -o p && ./p")
            } else {
                format!("microc run {name}")
            };
            assert_eq!(
                folder.sh(&format!("{way} {arguments}")).ok().trim_end().replace('\n', "|"),
                *expected
            );
        }
    }
}
