//! The cases that are always the same. They keep to what every version of the course's Micro has.

use super::{Case, Group};
use crate::diagnostic::Text;
use crate::grade::habit::Topic;
use crate::micro::Keywords;

/// A case's name in English and in Spanish, and its program as `Case::new` takes it. `N32` stands
/// for a name of that length. Whether a program is right or wrong is for microc to say.
type Row = (&'static str, &'static str, &'static str);

/// A group has several entries if its cases have different topics.
#[rustfmt::skip]
const CASES: &[(Group, Option<Topic>, &[Row])] = &[
    (Group::Basics, Some(Topic::PlainProgram), &[
        ("plain program", "programa sencillo", "a := 4821; b := a + 1234; escribir(b);"),
    ]),
    (Group::Basics, Some(Topic::Reading), &[
        ("reading", "lectura", "leer(a); b := a + 1234; escribir(b);"),
    ]),
    (Group::Basics, Some(Topic::Writing), &[
        ("writing", "escritura", "leer(a); escribir(a + 1234);"),
    ]),
    (Group::Tokens, None, &[
        ("digits in names", "dígitos en los nombres", "leer(x1, x2y); escribir(x1 + x2y);"),
        ("names that start like keywords", "nombres que empiezan como palabras reservadas", "leer(inicio2, finx); leerx := inicio2 + finx; escribir(leerx + 15);"),
        ("capitals in names", "mayúsculas en los nombres", "leer(Total, total); escribir(Total + Total + total);"),
        ("names that start alike", "nombres que empiezan igual", "leer(dato1, dato, dato12); escribir(dato1 + dato + dato + dato12);"),
        ("large constant", "constante grande", "leer(a); escribir(a + 1234567890);"),
        ("zero and leading zeros", "cero y ceros a la izquierda", "leer(a); escribir(a + 0 + 0010);"),
    ]),
    (Group::Assignment, None, &[
        ("constant", "constante", "a := 4821; escribir(a + a);"),
        ("copy", "copia", "leer(a); b := a; a := 7; escribir(a + b);"),
        ("own value", "su propio valor", "leer(a); a := a + 300; a := a + a; escribir(a);"),
        ("swap", "intercambio", "leer(a, b); c := a; a := b; b := c; escribir(a + 11); escribir(b + 22);"),
        ("read again", "leer otra vez", "leer(a); b := a + 5; leer(a); escribir(a + b);"),
    ]),
    (Group::Association, None, &[
        ("order of operands", "orden de los operandos", "leer(a); escribir(a - 150);"),
        ("constant on the left", "constante a la izquierda", "leer(a); escribir(500000 - a);"),
        ("minus then minus", "menos y menos", "leer(a, b, c); escribir(a - b - c);"),
        ("minus then plus", "menos y más", "leer(a, b, c); escribir(a - b + c);"),
        ("constants only", "solo constantes", "escribir(90000 - 2000 - 300 + 41);"),
        ("negative result", "resultado negativo", "leer(a); escribir(17 - a);"),
        ("long chain", "cadena larga", "leer(a, b); escribir(a - 1 + b - 20 - a - 300 + b - 4000 + a);"),
    ]),
    (Group::Parentheses, None, &[
        ("on the right", "a la derecha", "leer(a, b, c); escribir(a - (b - c));"),
        ("on the left", "a la izquierda", "leer(a, b, c); escribir((a - b) - c);"),
        ("on both sides", "a ambos lados", "leer(a, b); c := (a + 70) - (b - 900); escribir(c);"),
        ("redundant", "redundantes", "leer(a); escribir(((a)) + (((25))));"),
        ("nested", "anidados", "leer(a, b); escribir(a - (b - (a - (b - (a - (b - 6))))));"),
    ]),
    (Group::Lists, Some(Topic::ReadLists), &[
        ("read several", "leer varios", "leer(a, b, c); escribir(a + a + a + b + b + c);"),
    ]),
    (Group::Lists, Some(Topic::WriteLists), &[
        ("write several", "escribir varios", "leer(a, b); escribir(a + 1, b + 2, a + b);"),
    ]),
    (Group::Lists, Some(Topic::ReadLists), &[
        ("same name twice", "el mismo nombre dos veces", "leer(a, a); escribir(a + 3, a + 4);"),
    ]),
    (Group::Lists, Some(Topic::WriteLists), &[
        ("long lists", "listas largas", "leer(a, b, c, d, e, f); escribir(f + 1, e + 2, d + 3, c + 4, b + 5, a + 6);"),
    ]),
    (Group::LongNames, None, &[
        ("31 characters", "31 caracteres", "leer(N31); escribir(N31 + 8);"),
        ("32 characters", "32 caracteres", "leer(N32); escribir(N32 + 8);"),
        ("32 that differ in the last", "32 que difieren en el último", "leer(N31a, N31b); escribir(N31a + N31a + N31b);"),
        ("33 characters", "33 caracteres", "N33 := 1;"),
        ("40 characters", "40 caracteres", "N40 := 1;"),
        ("300 characters", "300 caracteres", "N300 := 1;"),
    ]),
    (Group::Layout, Some(Topic::Layout), &[
        ("one line", "una línea", "inicio leer(a); b := a + 40; escribir(b); fin\n"),
    ]),
    (Group::Layout, Some(Topic::JoinedTokens), &[
        ("no spaces", "sin espacios", "inicio leer(a,b);c:=a+b+40;escribir(c,a+2);fin\n"),
    ]),
    (Group::Layout, Some(Topic::Layout), &[
        ("a token a line", "un token por línea", "inicio\nleer\n(\na\n)\n;\nescribir\n(\na\n+\n40\n)\n;\nfin\n"),
        ("tabs and blank lines", "tabulaciones y líneas en blanco", "\n\n\tinicio\n\n\tleer\t( a ) ;\n  \n\tescribir ( a\t+\t40 ) ;\n\nfin  \n\n\n"),
        ("no last line end", "sin último fin de línea", "inicio\n  leer(a);\n  escribir(a + 40);\nfin"),
    ]),
    (Group::LexicalErrors, None, &[
        ("stray character", "carácter extraño", "a := 1 @ 2;"),
        ("stray character between statements", "carácter extraño entre sentencias", "a := 1; ? b := 2;"),
        ("stray character in a name", "carácter extraño en un nombre", "a$ := 1;"),
    ]),
    (Group::LexicalErrors, Some(Topic::EqualsSign), &[
        ("equals alone", "igual solo", "a = 1;"),
    ]),
    (Group::LexicalErrors, None, &[
        ("colon alone", "dos puntos solos", "a : 1;"),
        ("split assignment", "asignación partida", "a : = 1;"),
        ("decimal point", "punto decimal", "a := 1.5;"),
    ]),
    (Group::SyntaxErrors, None, &[
        ("missing right operand", "falta el operando derecho", "a := 1; c := a + ;"),
        ("missing left operand", "falta el operando izquierdo", "a := + 1;"),
        ("missing expression", "falta la expresión", "a := ;"),
        ("missing operator", "falta el operador", "a := 1 2;"),
        ("missing semicolon", "falta un punto y coma", "a := 1 b := 2;"),
        ("missing last semicolon", "falta el último punto y coma", "inicio\n  a := 1\nfin\n"),
        ("missing semicolon after reading", "falta el punto y coma tras leer", "leer(a) b := 2;"),
        ("missing semicolon after writing", "falta el punto y coma tras escribir", "escribir(1) b := 2;"),
        ("unclosed parenthesis", "paréntesis sin cerrar", "a := (1 + 2;"),
        ("extra parenthesis", "paréntesis de más", "a := 1 + 2);"),
        ("assignment to a constant", "asignación a una constante", "1 := 2;"),
        ("keyword as an operand", "palabra reservada como operando", "a := leer;"),
        ("reading a constant", "leer una constante", "leer(3);"),
        ("empty list", "lista vacía", "escribir();"),
        ("trailing comma", "coma al final", "leer(a,);"),
        ("missing comma", "falta una coma", "leer(a b);"),
        ("unclosed list", "lista sin cerrar", "escribir(1;"),
        ("list without parentheses", "lista sin paréntesis", "leer a;"),
        ("no statements", "sin sentencias", "inicio\nfin\n"),
        ("no first word", "sin la primera palabra", "a := 1;\nfin\n"),
        ("no last word", "sin la última palabra", "inicio\n  a := 1;\n"),
        ("end of file in a statement", "fin de archivo en una sentencia", "inicio\n  a := (1 +"),
        ("text after the last word", "texto tras la última palabra", "inicio\n  a := 1;\nfin\nb := 2;\n"),
        ("empty file", "archivo vacío", ""),
    ]),
    (Group::Comments, Some(Topic::Layout), &[
        ("on a line of its own", "en su propia línea", "-- sum\ninicio\n  leer(a);\n  -- a := 1;\n  escribir(a + 40);\nfin\n"),
        ("after a statement", "tras una sentencia", "inicio\n  leer(a); -- ask: (it) @\n  escribir(a + 40);\nfin\n"),
        ("in an expression", "en una expresión", "inicio\n  leer(a);\n  escribir(a --3\n    + 40);\nfin\n"),
        ("at the end of the file", "al final del archivo", "inicio\n  leer(a);\n  escribir(a + 40);\nfin -- done"),
    ]),
];

pub(super) fn cases(keywords: Keywords) -> Vec<Case> {
    let mut cases = Vec::new();
    for &(group, topic, rows) in CASES {
        // The Spanish course's Micro has no comments.
        if group == Group::Comments && keywords == Keywords::Spanish {
            continue;
        }
        for (english, spanish, program) in rows {
            let mut program = with_long_names(program);
            // Some English courses take `Total` and `total` as one name, as Ada does.
            if keywords == Keywords::English {
                program = program.replace("Total", "Sum");
            }
            let mut case = Case::new(group, english, &program, keywords);
            case.name = Text { english: english.to_string(), spanish: spanish.to_string() };
            case.topic = topic;
            cases.push(case);
        }
    }
    cases
}

fn with_long_names(program: &str) -> String {
    let mut program = program.to_owned();
    for length in [300, 40, 33, 32, 31] {
        let name: String = "nombrelargo".chars().cycle().take(length).collect();
        program = program.replace(&format!("N{length}"), &name);
    }
    program
}
