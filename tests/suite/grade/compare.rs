//! `microc compare`

use crate::support::{Folder, Ran};

/// Compares the program with its own listing, after `sed` has edited that.
fn compared(program: &str, edit: &str) -> Ran {
    let script = format!("microc show tac p.mic | sed '{edit}' > a; microc compare p.mic a");
    Folder::with("p.mic", program).sh(&script)
}

const PROGRAM: &str = "inicio leer(x); y := 5 - (x + 1); escribir(y); fin";

#[test]
fn a_listing_is_judged_by_what_it_computes() {
    assert_eq!(compared(PROGRAM, "").ok(), "a is the textbook's listing\n");
    let departures = compared(PROGRAM, "s/x,1/1,x/; /Declara y/d").ok();
    let expected = "a:3: the textbook also has `Declara y,Entera,`\na:4: for `Sumar 1,x,Temp&1`";
    assert!(departures.contains(expected), "{departures}");
    for (edit, said) in [
        ("s/5,Temp&1/Temp\\&1,5/", "a:7: `Restar Temp&1,5,Temp&2` is the first line that differs"),
        ("s/Write y/Write x/", "a:9: `Write x,Entera,` is the first"),
        ("s/Almacena/Mueve/", "a:8: `Mueve Temp&2,y,` is no instruction"),
        ("s/x,1,/x,/", "a:5: `Sumar x,Temp&1` is no instruction"),
        ("s/Write y/Write !y/", "a:9: `Write !y,Entera,` is no instruction"),
        ("s/Almacena /Alamcena ~/", "a:8: `Alamcena ~Temp&2,y,` is no instruction"),
        ("s/Almacena Temp&2/Almacena Temp2/", "no line gives `Temp2` a value"),
        ("s/Read x,Entera,/leer(x, y)/", "it takes one value"),
        ("/Write/d", "ends too soon"),
    ] {
        assert!(compared(PROGRAM, edit).fails(1, "").stdout.contains(said), "{edit}");
    }
    let extended = "begin read(a, b); write(b | a / b | -a); end";
    compared(extended, "").ok();
    compared(extended, "s/^Neg/Store/").fails(1, "");
}

#[test]
fn a_branch_that_random_inputs_miss_is_checked_too() {
    for condition in ["a - 50", "a * 3 - 231", "a + b - 100000000", "a * a - 5929", "b - a * 7000"]
    {
        let program = format!("inicio leer(a, b); escribir({condition} | 1 | 2); fin");
        answered(&program, "leer a\nleer b\nprint 1").fails(1, "");
        assert_eq!(compared(&program, "").ok(), "a is the textbook's listing\n", "{condition}");
    }
    let nested = "inicio leer(a, b); escribir(a - 77 | 1 | (b - 4321 | 1 | 2)); fin";
    let wrong = answered(nested, "leer a\nleer b\nprint 1").fails(1, "").stdout;
    assert!(wrong.contains("with the input 77 4321, the program writes [2]"), "{wrong}");

    let own_branch = "leer a\nt := a - 5000\nifz t goto L1\nprint a\nL1:";
    answered("inicio leer(a); escribir(a); fin", own_branch).fails(1, "");
    let in_capitals = own_branch.replace(":= a", ":= A");
    answered("inicio leer(a); escribir(a); fin", &in_capitals).fails(1, "");
}

#[test]
fn a_branch_that_no_input_reaches_is_named() {
    let notes = compared("inicio leer(a); escribir(a * a + 1 | 1 | 2); fin", "").ok();
    assert!(notes.contains("`SaltaSiCero Temp&2,Etiq&1,` went the same way"), "{notes}");
}

#[test]
fn labels_and_jumps_get_their_own_messages() {
    let program = "inicio leer(a); escribir(a); fin";
    for answer in
        ["leer a\nL1: print a", "L1: leer a\nprint a", "Nombre: Ana\nleer a\nL1:\nprint a"]
    {
        answered(program, answer).ok();
    }
    for (answer, said) in [
        ("leer a\ngoto L9\nprint a", "a:2: `goto L9` jumps to `L9`, but no line has that label"),
        ("leer a\nifz t goto L\nprint a\nL:", "ends too soon, or lacks a line"),
        ("leer a\nL: goto L\nprint a", "the listing kept jumping back"),
        ("leer a\nprint a\nL: t := a\ngoto L", "the listing kept jumping back"),
    ] {
        assert!(answered(program, answer).fails(1, "").stdout.contains(said), "{answer}");
    }
    let notes = answered(program, "Read a,Entera\ngoto L1\nL1: print a").ok();
    assert_eq!(notes.matches("`L1: print a`").count(), 1, "{notes}");
    assert!(notes.contains("also declares each name") && !notes.contains("`Declara"), "{notes}");
}

#[test]
fn the_final_values_count_too() {
    let program = "inicio a := 7; b := a + 2; fin";
    compared(program, "").ok();
    for (edit, said) in [
        ("s/Sumar/Restar/", "the program leaves 9 in `b` and the listing 5"),
        ("/Temp&1,b/d", "the program leaves 9 in `b` and the listing 0"),
        ("d", "a has no instructions"),
    ] {
        assert!(compared(program, edit).fails(1, "").stdout.contains(said), "{edit}");
    }
}

#[test]
fn an_answer_is_taken_as_students_type_it() {
    for edit in [
        "s/,/, /g",
        "s/,$//",
        "s/^/1- /",
        "s/^/12-/",
        "s/^/(1) /",
        "s/$/  ; paso 1/",
        "s|$| // suma a, b|",
        "s/$/ -- ok/",
        "s/$/ #listo/",
        "s/$/ <- listo/",
        "s|^|/* 1; */ |",
        "s|$| //* nota */ y|",
        "s|,|, /* y */ |; s|$| /* sin cerrar|",
    ] {
        assert_eq!(compared(PROGRAM, edit).ok(), "a is the textbook's listing\n", "{edit}");
    }
    let heading = compared(PROGRAM, "1i Pérez, Ana - K2051").ok();
    assert!(heading.ends_with("a:1: `Pérez, Ana - K2051` was taken as a heading\n"), "{heading}");
    let slip = compared(PROGRAM, "s/Almacena/Alamcena/").ok();
    assert!(slip.contains("a:8: `Alamcena Temp&2,y,` is misspelt"), "{slip}");
}

/// Compares the program with an answer whose lines are separated by ` | `.
fn answered(program: &str, answer: &str) -> Ran {
    let folder = Folder::with("p.mic", program);
    folder.write("a", answer.replace(" | ", "\n"));
    folder.microc(&["compare", "p.mic", "a"])
}

#[test]
fn assignments_and_quadruples_are_instructions() {
    let program = "inicio leer(a); suma := -(a - 2) * 3; escribir(suma); fin";
    for answer in [
        "read a | t1 := a - 2 | t2 := -t1 | t3 := t2 * 3 | suma := t3 | write suma",
        "leer(a); | t1=a-2; | t1=-t1; | suma=t1*3; | escribir(suma);",
        "1- input a | 2- _t = a -2 | 3: suma = _t * -3 | (4) print suma",
        "Leer a | t <- a – 2 <- resta | suma ← t × (-3) | imprimir suma | Detiene <- fin",
        "Read a | (-, a, 2, t1) | (-, t1, , t2) | 4- (*, t2, 3, t3) | (:=, t3, _, suma) | Write suma",
        "Read a | Temp &1 := 2 - A | Multiplicar Temp&1,3,t | Almacena t,suma | Write suma",
    ] {
        assert!(answered(program, answer).ok().contains("computes the same"), "{answer}");
    }
    for (line, said) in [
        ("t := a + 2", "a:2: `t := a + 2` is the first line that differs"),
        ("t := a - 1 - 1", "one operator at most"),
        ("t := a < -2", "is no instruction"),
        ("t := a 2", "is no instruction"),
        ("t != a - 2", "is no instruction"),
        ("t -= 2", "is no instruction"),
    ] {
        let answer = format!("read a | {line} | suma := t * -3 | write suma");
        assert!(answered(program, &answer).fails(1, "").stdout.contains(said), "{line}");
    }
}

#[test]
fn jumps_may_be_written_with_goto() {
    let program = "begin read(a); write(a | 7 | 9); end";
    let with_jump =
        |jump| format!("read a | {jump} | t := 7 | goto L2 | L1: t := 9 | 6: L2: | write t");
    for jump in ["if a = 0 goto L1", "IF (a == 0) GOTO L1", "ifFalse a goto L1"] {
        answered(program, &with_jump(jump)).ok();
    }
    answered(program, &with_jump("if a != 0 goto L1")).fails(1, "");
}

#[test]
fn a_heading_is_told_from_an_assignment() {
    let program = "inicio leer(a); a := a + 7; fin";
    for (answer, headings) in [
        ("t := 7 | read a | a := a + t", 0),
        ("Legajo = 1234 | Nombre: Ana | read a | a := a + 7", 2),
        ("a := a + 7; | Read a | Sumar a,7,t | Almacena t,a", 1),
    ] {
        let said = answered(program, answer).ok();
        assert_eq!(said.matches("taken as a heading").count(), headings, "{said}");
    }
    let said = answered(program, "t := 1 + 2 + 4 | read a | a := a + t").fails(1, "").stdout;
    assert!(said.starts_with("a:1: `t := 1 + 2 + 4` is no instruction"), "{said}");
}

#[test]
fn a_name_may_change_its_letter_case_unless_that_makes_it_another() {
    for edit in ["y/xy/XY/", "/Restar/s/Temp/temp/g", "s/&/ \\&/g", "s/Temp&1/X/"] {
        compared(PROGRAM, edit).ok();
    }
    let wrong = compared(PROGRAM, "y/xy/XY/; s/Sumar/Restar/").fails(1, "").stdout;
    assert!(wrong.contains("a:5: `Restar X,1,Temp&1` is the first"), "{wrong}");
    assert!(wrong.contains("has `X`, which was read as `x`"), "{wrong}");
    compared("inicio leer(x, X); escribir(X); fin", "s/Write X/Write x/").fails(1, "");
}

#[test]
fn a_huge_answer_is_refused() {
    let script = "yes Detiene | head -c 3000000 > a; microc compare p.mic a";
    Folder::with("p.mic", PROGRAM).sh(script).fails(2, "limit for it is 2048 KiB");
}
