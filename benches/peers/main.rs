//! `make bench`: microc beside its peers, as ratios of whole processes in the same run.

mod measure;
mod workloads;

use std::path::Path;
use std::{env, fs};

use anyhow::{Result, ensure};

use measure::{Run, compare};
use workloads::Twins;

/// The benchmark runs a copy of microc, as a user who installs it does. The file that the linker
/// wrote lies in the page cache in smaller pieces, so it takes longer to start.
const MICROC: &str = "./microc";

/// Takes the name of a row of the table, and measures and prints that row.
type Measure = fn(&str) -> Result<()>;

const MEASURES: &[(&str, Measure)] = &[
    ("compile 100,000 varied statements", |name| compile(name, workloads::varied(100_000), 21)),
    ("compile 100,000 varied statements, one core", |name| {
        on_one_core(name, workloads::varied(100_000))
    }),
    ("compile 100,000 varied statements for Windows", for_windows),
    ("compile 100,000 alike statements", |name| compile(name, workloads::mixed(100_000), 21)),
    ("compile 100,000 alike statements, one core", |name| {
        on_one_core(name, workloads::mixed(100_000))
    }),
    ("compile 20 statements", |name| compile(name, workloads::mixed(20), 400)),
    ("compile 100,000 variables", |name| compile(name, workloads::distinct_variables(100_000), 21)),
    ("compile deep expressions", |name| compile(name, workloads::deep(2000, 100), 21)),
    ("compile 1,000,000 statements", scaling),
    ("peak memory of `-S`, 1,000,000 statements", memory),
    ("`--assembler nasm`, 20 statements", through_nasm),
    ("start to exit of a compiled program", start_up),
    ("size of the 20-statement executable", size),
    ("read and write 100,000 numbers", input_and_output),
    ("CompInterpreter: a sieve on global variables", |name| interpret(name, "sieve")),
    ("CompInterpreter: Collatz, with `%` and `/`", |name| interpret(name, "collatz")),
    ("CompInterpreter: `switch` over a `char[]`", |name| interpret(name, "switch")),
    ("CompInterpreter: doubles with `^ 2` and `$ 2`", |name| interpret(name, "distance")),
    ("CompInterpreter: quicksort, calls with vectors", |name| interpret(name, "quicksort")),
    ("CompInterpreter: comparing strings", |name| interpret(name, "search")),
    ("CompInterpreter: Hanoi, four arguments", |name| interpret(name, "hanoi")),
    ("CompInterpreter: recursive Fibonacci", |name| interpret(name, "fibonacci")),
    ("CompInterpreter: 10-million-step loop", |name| interpret(name, "loop")),
    ("CompInterpreter: sorting a vector", |name| interpret(name, "sort")),
    ("CompInterpreter: matrix product", |name| interpret(name, "matrix")),
    ("CompInterpreter: a Caesar cipher over a `char[]`", |name| interpret(name, "caesar")),
    ("CompInterpreter: Mandelbrot, on doubles", |name| interpret(name, "mandelbrot")),
    ("CompInterpreter: digit sums in global variables", |name| interpret(name, "digits")),
    ("CompInterpreter: nine queens", |name| interpret(name, "queens")),
    ("CompInterpreter: a knapsack table", |name| interpret(name, "knapsack")),
    ("CompInterpreter: edit distance, with `min`", |name| interpret(name, "edits")),
    ("CompInterpreter: reversing short strings", |name| interpret(name, "words")),
    ("CompInterpreter: a stack, with small functions", |name| interpret(name, "stack")),
    ("CompInterpreter: an area, counting with a double", |name| interpret(name, "area")),
    ("CompInterpreter: an `if` that gives an int or a double", |name| interpret(name, "mixed")),
    ("CompInterpreter: a formula with constants", |name| interpret(name, "volumes")),
    ("CompInterpreter: a series with `(-1) ^ k`", |name| interpret(name, "leibniz")),
    ("CompInterpreter: cube roots", |name| interpret(name, "roots")),
    ("CompInterpreter: `sum`, `max` and `min` of doubles", |name| interpret(name, "marks")),
    ("CompInterpreter: putting letters before a string", |name| interpret(name, "mirror")),
    ("CompInterpreter: building a string", |name| interpret(name, "string")),
];

fn main() -> Result<()> {
    let wanted = env::args().skip(1).find(|word| !word.starts_with("--")).unwrap_or_default();
    let folder = tempfile::tempdir()?;
    env::set_current_dir(&folder)?;
    fs::copy(env!("CARGO_BIN_EXE_microc"), MICROC)?;
    println!("| Workload | microc | Ratio |\n|---|--:|---|");
    for (name, measure) in MEASURES {
        if name.contains(&wanted) {
            measure(name)?;
        }
    }
    Ok(())
}

fn microc(arguments: &str) -> Run {
    Run::new(MICROC, arguments)
}

/// A run of a program that was built from the workload, with the workload's input.
fn built(program: &str) -> Run {
    Run::new(program, "").with_input()
}

/// Builds `./micro` and `./c`, and checks that they print the same.
fn build_both(twins: &Twins, c_compiler: &Run) -> Result<()> {
    twins.save()?;
    microc("p.mic -o micro").output()?;
    c_compiler.output()?;
    same_output(&[&built("./micro"), &built("./c")])
}

fn same_output(runs: &[&Run]) -> Result<()> {
    let outputs = runs.iter().map(|run| run.output()).collect::<Result<Vec<_>>>()?;
    ensure!(
        !outputs[0].is_empty() && outputs.iter().all(|output| *output == outputs[0]),
        "the twins disagree"
    );
    Ok(())
}

fn tcc() -> Run {
    Run::new("tcc", "p.c -o c")
}

fn compile(name: &str, twins: Twins, rounds: usize) -> Result<()> {
    build_both(&twins, &tcc())?;
    compare(name, microc("p.mic -o micro"), &[("`tcc`", &[tcc()])], rounds)
}

fn on_one_core(name: &str, twins: Twins) -> Result<()> {
    build_both(&twins, &tcc())?;
    compare(name, microc("p.mic -o micro").on_one_core(), &[("`tcc`", &[tcc().on_one_core()])], 21)
}

fn for_windows(name: &str) -> Result<()> {
    workloads::varied(100_000).save()?;
    compare(name, microc("--target windows p.mic"), &[("for Linux", &[microc("p.mic")])], 41)
}

fn scaling(name: &str) -> Result<()> {
    fs::write("tenth.mic", workloads::mixed(100_000).micro)?;
    build_both(&workloads::mixed(1_000_000), &tcc())?;
    compare(name, microc("p.mic -o micro"), &[("100,000 statements", &[microc("tenth.mic")])], 15)
}

fn memory(name: &str) -> Result<()> {
    workloads::mixed(1_000_000).save()?;
    Run::new("/usr/bin/time", "-f %M -o peak").arg(MICROC).arg("-S").arg("p.mic").output()?;
    let peak = fs::read_to_string("peak")?.trim().parse::<f64>()? / 1024.0;
    let source = fs::metadata("p.mic")?.len() as f64 / f64::from(1 << 20);
    println!("| {name} | {peak:.1} MiB | {:.2}× the source |", peak / source);
    Ok(())
}

fn through_nasm(name: &str) -> Result<()> {
    let ours = microc("--assembler nasm p.mic -o nasm");
    let gcc = Run::new("gcc", "-O0 p.c -o c");
    build_both(&workloads::mixed(20), &gcc)?;
    ours.output()?;
    same_output(&[&built("./nasm"), &built("./c")])?;

    microc("-S p.mic").output()?;
    fs::write("runtime.c", microc("runtime").output()?)?;
    Run::new("gcc", "-c -O2 -ffreestanding -fno-stack-protector runtime.c").output()?;
    let bare = [Run::new("nasm", "-f elf64 p.asm"), Run::new("ld", "p.o runtime.o -o bare")];
    compare(name, ours, &[("`gcc -O0`", &[gcc]), ("bare `nasm` plus `ld`", &bare)], 60)
}

fn start_up(name: &str) -> Result<()> {
    build_both(&workloads::mixed(20), &Run::new("gcc", "-O2 p.c -o c"))?;
    fs::write("empty.asm", "global _start\n_start: mov eax, 231\nxor edi, edi\nsyscall\n")?;
    Run::new("nasm", "-f elf64 empty.asm").output()?;
    Run::new("ld", "empty.o -o empty").output()?;
    let ours = built("./micro");
    let twin = built("./c");
    let empty = built("./empty");
    compare(
        name,
        ours,
        &[("its `gcc -O2` twin", &[twin]), ("an empty static executable", &[empty])],
        1000,
    )
}

fn size(name: &str) -> Result<()> {
    build_both(&workloads::mixed(20), &Run::new("gcc", "-O2 p.c -o c"))?;
    let ours = fs::metadata("micro")?.len();
    let theirs = fs::metadata("c")?.len();
    println!("| {name} | {ours} B | {:.2}× its `gcc -O2` twin |", ours as f64 / theirs as f64);
    Ok(())
}

fn input_and_output(name: &str) -> Result<()> {
    build_both(&workloads::echo(100_000), &tcc())?;
    compare(name, built("./micro"), &[("its `tcc` twin", &[built("./c")])], 41)
}

fn interpret(name: &str, stem: &str) -> Result<()> {
    let programs = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs");
    let file = |extension| programs.join(stem).with_extension(extension);
    let ours = microc("run").arg(file("ci"));
    let lua = Run::new("lua5.4", "").arg(file("lua"));
    same_output(&[&ours, &lua])?;
    compare(name, ours, &[("Lua", &[lua])], 11)
}
