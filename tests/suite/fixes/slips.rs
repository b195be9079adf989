//! The mistakes that beginners make.

use fastrand::Rng;

/// What is right, and what a beginner writes in its place. `@` is any text within a line.
pub(super) type Slip = (&'static str, &'static str);

/// Each of these slips can mean only one thing, so it must get one error and a fix.
pub(super) const SURE_IN_MICRO: &[Slip] = &[
    (";\n", "\n"),
    (";\n", ":\n"),
    (";\n", ",\n"),
    (";\n", ";;\n"),
    (";\n", "；\n"),
    (";\n", "; – una nota\n"),
    (";\n", "; { una nota }\n"),
    (":=", "="),
    (":=", ":"),
    (":=", "<-"),
    (":=", "<--"),
    (":=", ": ="),
    (":=", "<="),
    (" - ", " – "),
    (" * ", " × "),
    ("escribir", "Escribir"),
    ("escribir", "imprimir"),
    ("escribir", "write"),
    ("escribir", "console.log"),
    ("escribir", "escrbir"),
    ("escribir(@);", "escribir[@];"),
    ("leer(@);", "leer @;"),
    ("alto := alto - (@);", "alto -= @;"),
    ("base := base * (@);", "base *= @;"),
    ("-- ", "- "),
    ("-- ", "# "),
    ("fin\n", "Fin\n"),
    ("fin\n", "final\n"),
    ("fin\n", "fin.\n"),
    ("inicio", "programa p"),
];

pub(super) const OTHERS_IN_MICRO: &[Slip] = &[
    ("alto, base", "alto y base"),
    ("leer(alto, base)", "leer(int alto, int base)"),
    (" / ", " // "),
    (" - ", " --"),
    ("1500", "1,500"),
    ("1500", "1 500"),
    ("escribir(@);", "cout << @;"),
    ("escribir(@);", "imprimir: @;"),
    ("escribir(@);", "escribir @;"),
    ("escribir(@);", "{ escribir(@) }"),
    ("escribir(@);", "- escribir(@)"),
    (";\n", "; lee el dato\n"),
    (";\n", " - nota\n"),
    ("-- una nota", "- nota"),
    ("-- una nota", "lee dato"),
    ("inicio\n", ""),
    ("fin\n", ""),
];

pub(super) const SURE_IN_COMPINTERPRETER: &[Slip] = &[
    (";\n", "\n"),
    (" = ", " := "),
    ("let ", "var "),
    ("let alto: int", "int alto"),
    ("let alto: int", "let int alto"),
    ("let alto: int", "alto: int"),
    ("n: int", "int n"),
    ("echo ", "ehco "),
    ("echo @;", "System.out.println(@);"),
    ("alto = alto - (@);", "alto -= @"),
    ("\"texto\"", "`texto`"),
    ("\";\n", "';\n"),
    (": double", ": doble"),
    (" - ", " − "),
    (" && ", " and "),
    (" && ", " & "),
    (" >= ", " => "),
    (" == ", " = "),
    ("else if", "elif"),
    ("true", "verdadero"),
    ("// una", "# una"),
    ("function", "funcion"),
    ("0.5", ".5"),
    ("\";\n", ";\n"),
    ("alto = alto - (@);", "alto -= @;"),
    ("if (base < 0)", "if base < 0"),
    ("if (base < 0) {", "if (base < 0)"),
    ("ejecutar main()", "ejecutar main"),
];

pub(super) const OTHERS_IN_COMPINTERPRETER: &[Slip] = &[
    ("1500", "1,500"),
    ("0.5", "0,5"),
    (" / ", " // "),
    (": double", ""),
    (": int", ""),
    ("let d: double", "d"),
    ("  let medios: int = 9;\n", ""),
    ("doble(n", "doblen"),
    (" {\n    echo 1;\n    echo 2;\n  }", "\n    echo 1;\n    echo 2;"),
    ("  }\n", ""),
    ("  }\n", "  }}\n"),
    ("echo @;", "print(@);"),
    ("echo @;", "cout << @;"),
];

pub(super) const SURE_IN_MICRO_RUBY: &[Slip] = &[
    ("base = 3\n", "base = 3;\n"),
    (" = ", " := "),
    (" - ", " – "),
    ("0.5", ".5"),
    ("# una", "// una"),
    ("return", "Return"),
    ("return", "retrun"),
    ("main", "Main"),
    ("main", "def main"),
    ("alto = alto - (@)\n", "alto -= @\n"),
];

pub(super) const OTHERS_IN_MICRO_RUBY: &[Slip] = &[
    ("\n", ";\n"),
    ("(", "["),
    ("1500", "1,500"),
    ("0.5", "0,5"),
    (" / ", " // "),
    ("altos = 9\n", ""),
    ("}\n", ""),
];

/// Slips that leave it unclear which statements belong to a block of CompInterpreter.
pub(super) const IN_BLOCKS: &[Slip] = &[
    (" {\n", "\n"),
    (" {\n", ":\n"),
    (" {\n", " then\n"),
    (" {\n", ";\n"),
    (" {\n", "; {\n"),
    ("{", "{{"),
    ("}", "}}"),
    ("}", ""),
    ("{ @ }", "@"),
    ("{ @ }", "[ @ ]"),
    ("{ @ }", "begin @ end"),
    ("if (@) {", "if @ {"),
    ("if", "si"),
    ("if", "iff"),
    ("else", "esle"),
    ("while", "cuando"),
    ("until", "while"),
    ("break;", "brake;"),
    ("break;", "{ break; }"),
    ("continue;", "continuar;"),
    ("return", "retrun"),
    ("case", "caso"),
    ("case ", ""),
    ("default", "defualt"),
    ("!", "¡"),
    ("// ", "# "),
    ("// ", "-- "),
    ("// ", "% "),
    ("// ", "\\\\ "),
    ("i++)", "i++;)"),
    (" = true", " := true"),
    ("  }\n", "  end\n"),
    ("switch", "match"),
];

/// A mistake at one place of a program.
pub(super) struct Mistake {
    pub start: usize,
    pub end: usize,
    written: String,
}

impl Mistake {
    /// One of the `slips`, at one of the places where it can be made.
    pub(super) fn among(slips: &[Slip], program: &str, random: &mut Rng) -> Self {
        loop {
            let mut places = places_for(slips[random.usize(..slips.len())], program);
            if !places.is_empty() {
                return places.swap_remove(random.usize(..places.len()));
            }
        }
    }

    /// One sign of the program is left out, or typed twice.
    pub(super) fn of_typing(program: &str, random: &mut Rng) -> Self {
        let signs: Vec<_> = program.match_indices(|c| "(){};:=,+*\"".contains(c)).collect();
        let (start, sign) = signs[random.usize(..signs.len())];
        let times = if random.bool() { 0 } else { 2 };
        Self { start, end: start + 1, written: sign.repeat(times) }
    }

    pub(super) fn is_apart_from(&self, other: &Self) -> bool {
        self.end <= other.start || other.end <= self.start
    }
}

fn places_for((right, wrong): Slip, program: &str) -> Vec<Mistake> {
    let (before, after) = right.split_once('@').unwrap_or((right, ""));
    let mut places = Vec::new();
    for (start, _) in program.match_indices(before) {
        let rest = &program[start + before.len()..];
        let line = rest.split_inclusive('\n').next().unwrap_or_default();
        let length = if after.is_empty() { Some(0) } else { line.rfind(after) };
        if let Some(length) = length {
            let end = start + before.len() + length + after.len();
            places.push(Mistake { start, end, written: wrong.replace('@', &rest[..length]) });
        }
    }
    places
}

/// `program` with these mistakes, which lie apart.
pub(super) fn with_mistakes<'m>(
    program: &str,
    mistakes: impl IntoIterator<Item = &'m Mistake>,
) -> String {
    let mut mistakes: Vec<_> = mistakes.into_iter().collect();
    mistakes.sort_by_key(|mistake| mistake.start);
    let mut faulty = program.to_owned();
    for mistake in mistakes.iter().rev() {
        faulty.replace_range(mistake.start..mistake.end, &mistake.written);
    }
    faulty
}

/// `program` with one or two mistakes. `is_noticed` tells whether a text has an error, and each
/// mistake must cause one by itself. Half of the second mistakes are near the first.
pub(super) fn make_mistakes(
    program: &str,
    slips: &[Slip],
    random: &mut Rng,
    is_noticed: impl Fn(&str) -> bool,
) -> String {
    let count = random.usize(1..=2);
    let wants_near = random.bool();
    let mut mistakes: Vec<Mistake> = Vec::new();
    for _ in 0..100 {
        let mistake = if random.u8(..4) == 0 {
            Mistake::of_typing(program, random)
        } else {
            Mistake::among(slips, program, random)
        };
        let fits_with = |first: &Mistake| {
            let is_near = first.start.abs_diff(mistake.start) < 20;
            first.is_apart_from(&mistake) && (is_near || !wants_near)
        };
        if mistakes.iter().all(fits_with) && is_noticed(&with_mistakes(program, [&mistake])) {
            mistakes.push(mistake);
        }
        if mistakes.len() == count {
            break;
        }
    }
    let faulty = with_mistakes(program, &mistakes);
    // Two mistakes can cancel out, as a missing and a surplus parenthesis do.
    if is_noticed(&faulty) { faulty } else { with_mistakes(program, &mistakes[..1]) }
}
