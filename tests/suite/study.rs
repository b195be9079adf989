//! `trace` and `show` for Micro.

mod exercises;

use serde_json::{Value, json};

use crate::support::Folder;
use crate::tools::have;

const SPANISH: &str = "inicio leer(x); y := 5 - (x + 1); escribir(y); fin";
const ENGLISH: &str = "begin read(x); y := 5 - (x + 1); write(y); end";

/// What `microc COMMAND` prints for a program, which must have no errors.
fn shown(source: &str, command: &str) -> String {
    Folder::with("p.mic", source).sh(&format!("microc {command} p.mic")).ok()
}

fn trace_steps(source: &str) -> Vec<Value> {
    let trace = shown(source, "trace --format json");
    trace.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The names of the trace's action symbols, in order.
fn actions(source: &str) -> String {
    let steps = trace_steps(source);
    let actions = steps.iter().filter(|step| step["kind"] == "action");
    actions.map(|step| step["name"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

/// One column of the table that `microc show VIEW` prints.
fn column(source: &str, view: &str, key: &str) -> Value {
    let table = shown(source, &format!("show {view} --format json"));
    let rows: Vec<Value> = serde_json::from_str(&table).unwrap();
    rows.iter().map(|row| row[key].clone()).collect()
}

fn leaves(node: &Value) -> Vec<&str> {
    let children = node["children"].as_array().unwrap();
    if children.is_empty() {
        return vec![node["label"].as_str().unwrap()];
    }
    children.iter().flat_map(leaves).collect()
}

#[test]
fn the_listing_is_the_textbooks() {
    let spanish = "Declara x,Entera,\nRead x,Entera,\nDeclara y,Entera,\nDeclara Temp&1,Entera,\nSumar x,1,Temp&1\n\
        Declara Temp&2,Entera,\nRestar 5,Temp&1,Temp&2\nAlmacena Temp&2,y,\nWrite y,Entera,\nDetiene ,,\n";
    let english = "Declare x, Integer\nRead x, Integer\nDeclare y, Integer\nDeclare Temp&1, Integer\nAdd x, 1, Temp&1\n\
        Declare Temp&2, Integer\nSub 5, Temp&1, Temp&2\nStore Temp&2, y\nWrite y, Integer\nHalt\n";
    assert_eq!(shown(SPANISH, "show tac"), spanish);
    assert_eq!(shown(ENGLISH, "show tac"), english);
}

#[test]
fn the_routines_fire_in_the_books_order() {
    let spanish = "#comenzar #procesar_id #leer_id #procesar_id #procesar_cte #procesar_op #procesar_id #procesar_op \
        #procesar_cte #gen_infijo #gen_infijo #asignar #procesar_id #escribir_exp #terminar";
    assert_eq!(actions(SPANISH), spanish);
    assert_eq!(actions("BEGIN a := 1; END"), "#start #process_id #process_literal #assign #finish");
}

#[test]
fn a_step_has_its_place_records_and_code() {
    let steps = trace_steps(ENGLISH);
    let step = steps.iter().find(|step| step["name"] == "#gen_infix").unwrap();
    assert_eq!(step["line"], 1);
    assert_eq!(step["column"], 30);
    assert_eq!(step["takes"], json!(["x", "Add", "1"]));
    assert_eq!(step["gives"], "Temp&1");
    assert_eq!(step["code"], json!(["Declare Temp&1, Integer", "Add x, 1, Temp&1"]));
}

#[test]
fn the_nasm_of_all_the_steps_is_the_listing() {
    let steps = trace_steps(ENGLISH);
    let nasm = steps.iter().flat_map(|step| step["nasm"].as_array().unwrap());
    let nasm: String = nasm.map(|line| format!("{}\n", line.as_str().unwrap())).collect();
    assert_eq!(nasm, shown(ENGLISH, "-S -o -"));
}

#[test]
fn a_faulty_program_is_traced_up_to_its_error() {
    let ran = Folder::with("p.mic", "inicio a := 1; b := ; c := 3; fin")
        .sh("microc trace p.mic")
        .fails(1, "M201");
    assert!(
        ran.stdout.contains("#asignar(a, 1)") && !ran.stdout.contains("Declara c"),
        "{}",
        ran.stdout
    );
}

#[test]
fn the_trace_fits_the_terminal() {
    if !have(&["script"]) {
        return;
    }
    for flags in ["", "--actions"] {
        let command = format!("stty cols 60 rows 20; microc trace {flags} --color never p.mic");
        let screen = Folder::with("p.mic", SPANISH).on_terminal(&command, "");
        assert!(
            screen.contains("#terminar") && screen.lines().all(|line| line.chars().count() <= 60),
            "{screen}"
        );
    }
}

#[test]
fn folding_shows_and_leaves_faults_for_run_time() {
    let source = "begin write(2 * 3 + - 1, 0 | 1 / 0 | 4, 1 / 0); end";
    let folded = "Write 5, Integer\nWrite 4, Integer\nDeclare Temp&1, Integer\nDiv 1, 0, Temp&1\nWrite Temp&1, Integer\nHalt\n";
    assert_eq!(shown(source, "show tac -O"), folded);
    assert!(shown(source, "trace -O --actions").contains("#gen_infix(2, Mul, 3) -> 6"));
    assert!(shown(source, "show tac").contains("Mul 2, 3, Temp&1"));
}

#[test]
fn tokens_and_symbols_have_the_courses_names() {
    let source = "inicio a :=\n1 + 2; fin";
    let tokens = [
        "INICIO",
        "ID",
        "ASIGNACION",
        "CONSTANTE",
        "SUMA",
        "CONSTANTE",
        "PUNTOYCOMA",
        "FIN",
        "FDT",
    ];
    assert_eq!(column(source, "tokens", "token"), json!(tokens));
    assert_eq!(column(source, "symbols", "name"), json!(["a", "Temp&1"]));
    assert_eq!(column(source, "symbols", "line"), json!([1, 2]));
}

#[test]
fn the_tree_has_tokens_and_actions_as_leaves_in_order() {
    let source = "inicio a := 1; fin";
    let tree = serde_json::from_str(&shown(source, "show tree --format json")).unwrap();
    let expected = "#comenzar inicio ID a #procesar_id := CONSTANTE 1 #procesar_cte #asignar ; fin FDT #terminar";
    assert_eq!(leaves(&tree).join(" "), expected);
    assert!(shown(source, "show tree --format svg").contains(">&lt;objetivo&gt;</text>"));
    if have(&["dot"]) {
        let folder = Folder::with("p.mic", source);
        let drawn = folder.sh("microc show tree --format dot p.mic | dot -Tplain").ok();
        assert!(drawn.contains("#asignar"), "{drawn}");
    }
}

#[test]
fn each_temporary_is_at_its_operator() {
    let source = "inicio leer(a);\nb := 1 + a * (a - 1) / 2; b := -a | 1 | 2; fin";
    // The first two symbols are the variables `a` and `b`.
    assert_eq!(column(source, "symbols", "column"), json!([13, 1, 17, 12, 22, 8, 32, 39]));
}

#[test]
fn a_redirected_trace_obeys_columns_and_leaves_out_what_is_fixed() {
    let trace = Folder::with("p.mic", SPANISH).sh("COLUMNS=70 microc trace --actions p.mic").ok();
    assert!(trace.lines().all(|line| line.chars().count() <= 70), "{trace}");
    assert!(
        trace.contains("micro_halt") && !trace.contains("_start") && !trace.contains("error:"),
        "{trace}"
    );
}

#[test]
fn folding_shows_no_value_for_a_branch_that_never_runs() {
    let source = "inicio leer(a); x := (0 | a + 1 | 2 + 3); y := 1 | 4 | -(a | 6 | 7) * 2; fin";
    let trace = shown(source, "trace -O --format json");
    let mut results = Vec::new();
    for line in trace.lines() {
        let step: Value = serde_json::from_str(line).unwrap();
        if step["name"].as_str().unwrap().starts_with("#gen_") {
            results.push(step["gives"].as_str().unwrap().replace("sin evaluar", "?"));
        }
    }
    assert_eq!(results.join(" "), "falso ? ? 5 5 verdadero 4 ? 6 ? ? ? 4");
}

#[test]
fn a_branch_that_never_runs_gives_no_made_up_number() {
    let source = "inicio leer(a); x := 0 | a + 1 + (a | 2 | -3) | 5; fin";
    let trace =
        Folder::with("p.mic", source).sh("microc trace -O --format json p.mic").json_lines();
    let given = trace.iter().filter_map(|step| step["gives"].as_str());
    let numbers: Vec<_> = given.filter(|record| record.parse::<i64>().is_ok()).collect();
    // These are the constants of the source, the inner conditional's first branch, and the result.
    assert_eq!(numbers, ["0", "1", "2", "2", "3", "5", "5"]);
}
