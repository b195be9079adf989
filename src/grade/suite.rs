//! The programs. They keep to what every version of the course's Micro has, and to small tables.

use fastrand::Rng;

use super::oracle::Oracle;
use crate::diagnostic::{Text, text};
use crate::micro::{Keywords, Kind};

/// In English, which is also its key in JSON, and in Spanish.
pub(super) type Group = (&'static str, &'static str);

pub(super) const RANDOM: Group = ("random programs", "programas al azar");
const OWN: Group = ("own programs", "programas propios");

pub(crate) struct Case {
    pub(super) group: Group,
    pub(super) name: String,
    pub(super) source: String,
    pub(super) input: Option<Vec<i64>>,
}

/// Each is a name and statements, which get a line each, or after a `!` a whole text. `N32` is a
/// name of that length. Whether a program is right or wrong is for microc to say.
#[rustfmt::skip]
const GROUPS: [(Group, &[(&str, &str)]); 9] = [
    (("tokens", "tokens"), &[
        ("digits in names", "leer(x1, x2y); escribir(x1 + x2y);"),
        ("names that start like keywords", "leer(inicio2, finx); leerx := inicio2 + finx; escribir(leerx + 15);"),
        ("capitals in names", "leer(Total, total); escribir(Total + Total + total);"),
        ("large constant", "leer(a); escribir(a + 1234567890);"),
        ("zero and leading zeros", "leer(a); escribir(a + 0 + 0010);"),
    ]),
    (("assignment", "asignación"), &[
        ("constant", "a := 4821; escribir(a + a);"),
        ("copy", "leer(a); b := a; a := 7; escribir(a + b);"),
        ("own value", "leer(a); a := a + 300; a := a + a; escribir(a);"),
        ("swap", "leer(a, b); c := a; a := b; b := c; escribir(a + 11); escribir(b + 22);"),
        ("read again", "leer(a); b := a + 5; leer(a); escribir(a + b);"),
    ]),
    (("association", "asociatividad"), &[
        ("order of operands", "leer(a); escribir(a - 150);"),
        ("constant on the left", "leer(a); escribir(500000 - a);"),
        ("minus then minus", "leer(a, b, c); escribir(a - b - c);"),
        ("minus then plus", "leer(a, b, c); escribir(a - b + c);"),
        ("constants only", "escribir(90000 - 2000 - 300 + 41);"),
        ("negative result", "leer(a); escribir(17 - a);"),
        ("long chain", "leer(a, b); escribir(a - 1 + b - 20 - a - 300 + b - 4000 + a);"),
    ]),
    (("parentheses", "paréntesis"), &[
        ("on the right", "leer(a, b, c); escribir(a - (b - c));"),
        ("on the left", "leer(a, b, c); escribir((a - b) - c);"),
        ("on both sides", "leer(a, b); c := (a + 70) - (b - 900); escribir(c);"),
        ("redundant", "leer(a); escribir(((a)) + (((25))));"),
        ("nested", "leer(a, b); escribir(a - (b - (a - (b - (a - (b - 6))))));"),
    ]),
    (("lists", "listas"), &[
        ("read several", "leer(a, b, c); escribir(a + a + a + b + b + c);"),
        ("write several", "leer(a, b); escribir(a + 1, b + 2, a + b);"),
        ("same name twice", "leer(a, a); escribir(a + 3, a + 4);"),
        ("long lists", "leer(a, b, c, d, e, f); escribir(f + 1, e + 2, d + 3, c + 4, b + 5, a + 6);"),
    ]),
    (("long names", "nombres largos"), &[
        ("31 characters", "leer(N31); escribir(N31 + 8);"),
        ("32 characters", "leer(N32); escribir(N32 + 8);"),
        ("32 that differ in the last", "leer(N31a, N31b); escribir(N31a + N31a + N31b);"),
        ("33 characters", "N33 := 1;"),
        ("40 characters", "N40 := 1;"),
        ("300 characters", "N300 := 1;"),
    ]),
    (("layout", "disposición"), &[
        ("one line", "!inicio leer(a); b := a + 40; escribir(b); fin\n"),
        ("no spaces", "!inicio leer(a,b);c:=a+b+40;escribir(c,a+2);fin\n"),
        ("a token a line", "!inicio\nleer\n(\na\n)\n;\nescribir\n(\na\n+\n40\n)\n;\nfin\n"),
        ("tabs and blank lines", "!\n\n\tinicio\n\n\tleer\t( a ) ;\n  \n\tescribir ( a\t+\t40 ) ;\n\nfin  \n\n\n"),
        ("no last line end", "!inicio\n  leer(a);\n  escribir(a + 40);\nfin"),
    ]),
    (("lexical errors", "errores léxicos"), &[
        ("stray character", "a := 1 @ 2;"),
        ("stray character between statements", "a := 1; ? b := 2;"),
        ("stray character in a name", "a$ := 1;"),
        ("equals alone", "a = 1;"),
        ("colon alone", "a : 1;"),
        ("split assignment", "a : = 1;"),
        ("decimal point", "a := 1.5;"),
    ]),
    (("syntax errors", "errores sintácticos"), &[
        ("missing right operand", "a := 1; c := a + ;"),
        ("missing left operand", "a := + 1;"),
        ("missing expression", "a := ;"),
        ("missing operator", "a := 1 2;"),
        ("missing semicolon", "a := 1 b := 2;"),
        ("missing last semicolon", "!inicio\n  a := 1\nfin\n"),
        ("unclosed parenthesis", "a := (1 + 2;"),
        ("extra parenthesis", "a := 1 + 2);"),
        ("assignment to a constant", "1 := 2;"),
        ("keyword as an operand", "a := leer;"),
        ("reading a constant", "leer(3);"),
        ("empty list", "escribir();"),
        ("trailing comma", "leer(a,);"),
        ("list without parentheses", "leer a;"),
        ("no statements", "!inicio\nfin\n"),
        ("no first word", "!a := 1;\nfin\n"),
        ("no last word", "!inicio\n  a := 1;\n"),
        ("end of file in a statement", "!inicio\n  a := (1 +"),
        ("text after the last word", "!inicio\n  a := 1;\nfin\nb := 2;\n"),
        ("empty file", "!"),
    ]),
];

/// It has only `+`, so that a compiler with a fault in the order of operands still gets past it.
pub(super) fn first_program(keywords: Keywords) -> String {
    spelled("leer(a); b := a + 1234; escribir(b);", keywords)
}

pub(crate) fn standard_suite(keywords: Keywords, seed: u64, random_programs: usize) -> Vec<Case> {
    let case = |group, name: &str, program: &str| Case {
        group,
        name: name.to_owned(),
        source: spelled(program, keywords),
        input: None,
    };
    let fixed = GROUPS
        .iter()
        .flat_map(|(group, cases)| cases.iter().map(|(name, program)| case(*group, name, program)));
    let mut random = Rng::with_seed(seed);
    let is_telling = |case: &Case| {
        Oracle::new(&case.source)
            .is_some_and(|oracle| oracle.telling_input(&mut Rng::with_seed(seed)).is_some())
    };
    let made_up = std::iter::repeat_with(|| case(RANDOM, "", &random_statements(&mut random)))
        .filter(is_telling);
    fixed
        .chain(
            (1..=random_programs)
                .zip(made_up)
                .map(|(number, case)| Case { name: number.to_string(), ..case }),
        )
        .collect()
}

/// One of a teacher's files, with the text of its input file if it has one.
pub(crate) fn own_case(name: &str, source: &str, input: Option<&str>) -> Result<Case, Text> {
    let numbers = input
        .map(|text| text.split_whitespace().map(str::parse).collect::<Result<Vec<i64>, _>>())
        .transpose();
    let input = numbers.map_err(|_| {
        text!(
            "the input of `{name}` is not all integers",
            "la entrada de `{name}` no son solo enteros"
        )
    })?;
    let can_run = |oracle: Oracle| match &input {
        Some(input) => !oracle.behaviour(input).has_failed,
        None => oracle.fair_input(&mut Rng::with_seed(0)).is_some(),
    };
    if !Oracle::new(source).is_none_or(can_run) {
        return Err(text!(
            "`{name}` cannot be judged: its run fails, or its input is too short; try it with `microc run`",
            "`{name}` no se puede evaluar: su ejecución falla o le falta entrada; pruébelo con `microc run`"
        ));
    }
    Ok(Case { group: OWN, name: name.to_owned(), source: source.to_owned(), input })
}

fn spelled(program: &str, keywords: Keywords) -> String {
    let mut text = match program.strip_prefix('!') {
        Some(whole) => whole.to_owned(),
        None => format!("inicio\n  {}\nfin\n", program.replace("; ", ";\n  ")),
    };
    for kind in [Kind::Begin, Kind::End, Kind::Read, Kind::Write] {
        text = text.replace(kind.spelling(Keywords::Spanish), kind.spelling(keywords));
    }
    for length in [300, 40, 33, 32, 31] {
        text = text.replace(
            &format!("N{length}"),
            &"nombrelargo".chars().cycle().take(length).collect::<String>(),
        );
    }
    text
}

fn random_statements(random: &mut Rng) -> String {
    const NAMES: [&str; 6] = ["a", "b", "total", "x1", "resto", "n"];
    let mut known = random.usize(1..4);
    let mut statements = format!("leer({});", NAMES[..known].join(", "));
    for _ in 0..random.usize(1..4) {
        let (value, target) =
            (random_expression(random, &NAMES[..known], 2), random.usize(..=known));
        statements += &format!(" {} := {value};", NAMES[target]);
        known = known.max(target + 1);
    }
    let results: Vec<_> =
        (0..random.usize(1..3)).map(|_| random_expression(random, &NAMES[..known], 1)).collect();
    format!("{statements} escribir({});", results.join(", "))
}

fn random_expression(random: &mut Rng, names: &[&str], depth: u32) -> String {
    let mut text = String::new();
    for index in 0..random.usize(2..4) {
        text += if index == 0 { "" } else { [" + ", " - "][random.usize(..2)] };
        text += &match random.usize(..5) {
            0 if depth > 0 => format!("({})", random_expression(random, names, depth - 1)),
            1 => random.u32(..1000).to_string(),
            _ => names[random.usize(..names.len())].to_owned(),
        };
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::execution::Options;
    use crate::micro::Program;

    #[test]
    fn right_programs_are_strict_and_no_echo_passes_them() {
        for case in [Keywords::Spanish, Keywords::English]
            .into_iter()
            .flat_map(|keywords| standard_suite(keywords, 1, 40))
        {
            let is_meant_wrong = case.group.0.ends_with("errors")
                || ["33 ", "40 ", "300 "].iter().any(|length| case.name.starts_with(length));
            let found =
                Program::new(&case.source, Options { strict: true, ..Options::default() }).check();
            let input = Oracle::new(&case.source)
                .and_then(|oracle| oracle.telling_input(&mut Rng::with_seed(1)));
            assert_eq!(
                (found.iter().len() > 0, input.is_none()),
                (is_meant_wrong, is_meant_wrong),
                "{}",
                case.source
            );
        }
    }
}
