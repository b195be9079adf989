//! `make bench`: microc beside its peers, as ratios of whole processes in the same run.

mod measure;
mod workloads;

use std::path::Path;
use std::{env, fs};

use anyhow::{Result, ensure};

use measure::{Run, compare};
use workloads::Twins;

const MICROC: &str = env!("CARGO_BIN_EXE_microc");
/// The system's own, since a version manager's shim would add its start-up to Python's time.
const PYTHON: &str = "/usr/bin/python3";

type Measure = fn(&str) -> Result<()>;

const MEASURES: &[(&str, Measure)] = &[
    ("compile 20 statements", |name| compile(name, workloads::mixed(20), 400)),
    ("compile 100,000 statements", |name| compile(name, workloads::mixed(100_000), 31)),
    ("compile 100,000 variables", |name| compile(name, workloads::distinct_variables(100_000), 21)),
    ("compile deep expressions", |name| compile(name, workloads::deep(2000, 100), 21)),
    ("compile 1,000,000 statements", scaling),
    ("peak memory of `-S`, 1,000,000 statements", memory),
    ("`--assembler nasm`, 20 statements", through_nasm),
    ("start to exit of a compiled program", start_up),
    ("size of the 20-statement executable", size),
    ("read and write 100,000 numbers", input_and_output),
    ("CompInterpreter: recursive Fibonacci", |name| interpret(name, "fibonacci")),
    ("CompInterpreter: 10-million-step loop", |name| interpret(name, "loop")),
    ("CompInterpreter: sorting a vector", |name| interpret(name, "sort")),
    ("CompInterpreter: matrix product", |name| interpret(name, "matrix")),
    ("CompInterpreter: building a string", |name| interpret(name, "string")),
];

fn main() -> Result<()> {
    let wanted = env::args().skip(1).find(|word| !word.starts_with("--")).unwrap_or_default();
    let folder = tempfile::tempdir()?;
    env::set_current_dir(&folder)?;
    println!("| Measure | microc | Beside | Its figure | Ratio |\n|---|--:|---|--:|--:|");
    MEASURES.iter().filter(|(name, _)| name.contains(&wanted)).try_for_each(|(name, run)| run(name))
}

fn microc(arguments: &str) -> Run {
    Run::new(MICROC, arguments)
}

/// Builds `./micro` and `./c`, and checks that they print the same.
fn build_both(twins: &Twins, c_compiler: &Run) -> Result<()> {
    twins.save()?;
    microc("p.mic -o micro").output()?;
    c_compiler.output()?;
    same_output(&[&Run::new("./micro", "").with_input(), &Run::new("./c", "").with_input()])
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

fn compile(name: &str, twins: Twins, pairs: usize) -> Result<()> {
    build_both(&twins, &tcc())?;
    compare(name, &microc("p.mic -o micro"), "`tcc`", &[tcc()], pairs)
}

fn scaling(name: &str) -> Result<()> {
    fs::write("tenth.mic", workloads::mixed(100_000).micro)?;
    build_both(&workloads::mixed(1_000_000), &tcc())?;
    compare(name, &microc("p.mic -o micro"), "100,000 statements", &[microc("tenth.mic")], 15)
}

fn memory(name: &str) -> Result<()> {
    workloads::mixed(1_000_000).save()?;
    Run::new("/usr/bin/time", "-f %M -o peak").and(MICROC).and("-S").and("p.mic").output()?;
    let peak = fs::read_to_string("peak")?.trim().parse::<f64>()? / 1024.0;
    let source = fs::metadata("p.mic")?.len() as f64 / f64::from(1 << 20);
    println!("| {name} | {peak:.1} MiB | the source | {source:.1} MiB | {:.2}× |", peak / source);
    Ok(())
}

fn through_nasm(name: &str) -> Result<()> {
    let (ours, gcc) = (microc("--assembler nasm p.mic -o nasm"), Run::new("gcc", "-O0 p.c -o c"));
    build_both(&workloads::mixed(20), &gcc)?;
    ours.output()?;
    same_output(&[&Run::new("./nasm", "").with_input(), &Run::new("./c", "").with_input()])?;
    compare(name, &ours, "`gcc -O0`", &[gcc], 60)?;

    microc("-S p.mic").output()?;
    fs::write("runtime.c", microc("runtime").output()?)?;
    Run::new("gcc", "-c -O2 -ffreestanding -fno-stack-protector runtime.c").output()?;
    let bare = [Run::new("nasm", "-f elf64 p.asm"), Run::new("ld", "p.o runtime.o -o bare")];
    compare(name, &ours, "bare `nasm` plus `ld`", &bare, 60)
}

fn start_up(name: &str) -> Result<()> {
    build_both(&workloads::mixed(20), &Run::new("gcc", "-O2 p.c -o c"))?;
    let ours = Run::new("./micro", "").with_input();
    compare(name, &ours, "its `gcc -O2` twin", &[Run::new("./c", "").with_input()], 1000)?;

    fs::write("empty.asm", "global _start\n_start: mov eax, 231\nxor edi, edi\nsyscall\n")?;
    Run::new("nasm", "-f elf64 empty.asm").output()?;
    Run::new("ld", "empty.o -o empty").output()?;
    compare(
        name,
        &ours,
        "an empty static executable",
        &[Run::new("./empty", "").with_input()],
        1000,
    )
}

fn size(name: &str) -> Result<()> {
    build_both(&workloads::mixed(20), &Run::new("gcc", "-O2 p.c -o c"))?;
    let (ours, theirs) = (fs::metadata("micro")?.len(), fs::metadata("c")?.len());
    println!(
        "| {name} | {ours} B | its `gcc -O2` twin | {theirs} B | {:.2}× |",
        ours as f64 / theirs as f64
    );
    Ok(())
}

fn input_and_output(name: &str) -> Result<()> {
    build_both(&workloads::echo(100_000), &tcc())?;
    let [ours, theirs] = ["./micro", "./c"].map(|program| Run::new(program, "").with_input());
    compare(name, &ours, "its `tcc` twin", &[theirs], 41)
}

fn interpret(name: &str, stem: &str) -> Result<()> {
    let programs = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs");
    let file = |extension| programs.join(stem).with_extension(extension);
    let ours = microc("run").and(file("ci"));
    let (python, lua) =
        (Run::new(PYTHON, "").and(file("py")), Run::new("lua5.4", "").and(file("lua")));
    same_output(&[&ours, &python, &lua])?;
    let version = String::from_utf8(Run::new(PYTHON, "--version").output()?)?;
    compare(name, &ours, version.trim(), &[python], 7)?;
    compare(name, &ours, "Lua 5.4", &[lua], 7)
}
