//! The help in Spanish. A test checks that every phrase of `arguments.rs` is here.

use textwrap::core::display_width;

/// Where one phrase holds another, the longer comes first.
#[rustfmt::skip]
const PHRASES: &[(&str, &str)] = &[
    ("A one-pass compiler from Fischer's Micro to x86-64. Also runs CompInterpreter and Micro-Ruby",
     "Un compilador de una pasada del Micro de Fischer a x86-64. También ejecuta CompInterpreter y Micro-Ruby"),
    ("compile a Micro program and run it", "compila un programa Micro y lo ejecuta"),
    ("run it with no executable", "lo ejecuta sin crear un ejecutable"),
    ("watch the parser and its action symbols", "muestra el analizador y sus símbolos de acción"),
    ("print the textbook's three-address code", "muestra el código de tres direcciones del libro"),
    ("print the NASM", "muestra el NASM"),
    ("check a whole class's files", "revisa los archivos de todo un curso"),
    ("see the options for compiling", "muestra las opciones para compilar"),
    ("success, with or without warnings", "todo bien, con o sin advertencias"),
    ("test a compiler of your own", "prueba un compilador propio"),
    ("the source has errors, or a compiler or an answer fails", "el código fuente tiene errores, o falla un compilador o una respuesta"),
    ("wrong usage, a file that cannot be read or written, or a failing tool",
     "uso incorrecto, un archivo que no se puede leer o escribir, o una herramienta que falla"),
    ("overflow or division by zero at run time", "desbordamiento o división por cero al ejecutar"),
    ("the program's input is missing or is not a number", "la entrada del programa falta o no es un número"),
    ("the program's output could not be written", "no se pudo escribir la salida del programa"),

    ("Compile a Micro program to an executable (the default)", "Compila un programa Micro a un ejecutable (si no se indica otra cosa)"),
    ("Run a program in any of the three languages, with no executable", "Ejecuta un programa de cualquiera de los tres lenguajes, sin crear un ejecutable"),
    ("Report the errors and warnings of one or more files", "Informa los errores y las advertencias de uno o más archivos"),
    ("Show each step of the Micro parser and its action symbols", "Muestra cada paso del analizador de Micro y sus símbolos de acción"),
    ("Show a program's tokens, trees, symbols, errors or three-address code",
     "Muestra los tokens, árboles, símbolos, errores o código de tres direcciones de un programa"),
    ("Find the faults in a Micro compiler of your own", "Busca las fallas de un compilador de Micro propio"),
    ("Check a three-address listing written by hand", "Revisa un listado de tres direcciones escrito a mano"),
    ("Type Micro statements and see them run", "Ejecuta sentencias de Micro a medida que se escriben"),
    ("Serve the browser workbench on this machine", "Ofrece el entorno web en este equipo"),
    ("Print the C source of the runtime", "Muestra el código C de la biblioteca de ejecución"),
    ("Print a shell's completion script", "Muestra el guion de autocompletado para un intérprete de comandos"),
    ("Print the manual page", "Muestra la página del manual"),
    ("Print this message or the help of the given subcommand(s)", "Muestra esta ayuda o la de un subcomando"),
    ("Print help for the subcommand(s)", "Muestra la ayuda de un subcomando"),
    ("Print help", "Muestra la ayuda"),
    ("Print version", "Muestra la versión"),

    ("Language of the messages [default: from LC_ALL, LC_MESSAGES or LANG]", "Idioma de los mensajes [por omisión: según LC_ALL, LC_MESSAGES o LANG]"),
    ("When to use colour", "Cuándo usar colores"),
    ("The port on 127.0.0.1; 0 takes any free one", "El puerto en 127.0.0.1; 0 toma cualquiera que esté libre"),
    ("The shell to complete for", "El intérprete de comandos"),
    ("The source, or - for standard input", "El archivo fuente, o - para la entrada estándar"),
    ("The sources, folders to search for them, or - for standard input", "Los archivos fuente, carpetas donde buscarlos, o - para la entrada estándar"),
    ("Where to write, or - for standard output [default: the source's stem]", "Dónde escribir, o - para la salida estándar [por omisión: el nombre del fuente sin extensión]"),
    ("Write the NASM listing and stop", "Escribe el listado NASM y termina"),
    ("The system that the executable is for [default: this one]", "El sistema para el que es el ejecutable [por omisión: este]"),
    ("Add line information for gdb (implies --assembler nasm)", "Agrega información de líneas para gdb (implica --assembler nasm)"),
    ("What turns the listing into an executable [default: builtin]", "Qué convierte el listado en un ejecutable [por omisión: builtin]"),
    ("Show the external commands that run", "Muestra los comandos externos que se ejecutan"),
    ("The program's input [default for Micro: standard input]", "La entrada del programa [por omisión, en Micro: la entrada estándar]"),
    ("The program's input, for the views that run it", "La entrada del programa, para las vistas que lo ejecutan"),
    ("With json, one object a line on standard output", "Con json, un objeto por línea en la salida estándar"),
    ("With json, one object a line", "Con json, un objeto por línea"),
    ("Keep only the action symbols, with the NASM that each one emits", "Deja solo los símbolos de acción, con el NASM que emite cada uno"),
    ("What to show", "Qué mostrar"),
    ("Tables take text, json and markdown; trees text, json, dot and svg; tac only text",
     "Las tablas admiten text, json y markdown; los árboles, text, json, dot y svg; tac, solo text"),
    ("Fold constants (Micro)", "Pliega las constantes (Micro)"),
    ("Allow only the course's own language, with no extensions", "Admite solo el lenguaje del curso, sin extensiones"),
    ("Treat warnings as errors", "Trata las advertencias como errores"),
    ("The source's language [default: ci for .ci, micro-ruby for .mrb, else micro]",
     "El lenguaje del fuente [por omisión: ci para .ci, micro-ruby para .mrb, y si no, micro]"),
    ("Make `do … until (c)` repeat while c is true (CompInterpreter)", "Hace que `do … until (c)` repita mientras c sea verdadero (CompInterpreter)"),
    ("The compiler: {} is the source, which otherwise goes to standard input, and {out} a file that it writes",
     "El compilador: {} es el fuente, que si no va a la entrada estándar, y {out}, un archivo que escribe"),
    ("The language of its keywords [default: found out]", "El idioma de sus palabras reservadas [por omisión: se averigua]"),
    ("Whether it prints three-address code or runs the program [default: found out]",
     "Si escribe código de tres direcciones o ejecuta el programa [por omisión: se averigua]"),
    ("Use the programs in this folder, each with its input in NAME.in", "Usa los programas de esta carpeta, cada uno con su entrada en NOMBRE.in"),
    ("How many random programs follow the fixed ones", "Cuántos programas al azar siguen a los fijos"),
    ("Picks the random programs and the inputs", "Elige los programas al azar y las entradas"),
    ("End each run after this long", "Termina cada ejecución pasado este tiempo"),
    ("The listing to check", "El listado que se revisa"),
    ("End the run after this long", "Termina la ejecución pasado este tiempo"),

    ("Examples:", "Ejemplos:"),
    ("Exit codes:", "Códigos de salida:"),
    ("Usage:", "Uso:"),
    ("Commands:", "Subcomandos:"),
    ("Arguments:", "Argumentos:"),
    ("Options:", "Opciones:"),
    ("[OPTIONS]", "[OPCIONES]"),
    ("COMMAND]", "SUBCOMANDO]"), ("<COMMAND>", "<SUBCOMANDO>"), ("<FILE>", "<ARCHIVO>"), ("[NUMBER]", "[NÚMERO]"),
    ("<VIEW>", "<VISTA>"), ("<FORMAT>", "<FORMATO>"), ("<LANGUAGE>", "<LENGUAJE>"), ("<SECONDS>", "<SEGUNDOS>"),
    ("<WORD>", "<PALABRA>"), ("<MODE>", "<MODO>"), ("<DIR>", "<CARPETA>"), ("<ANSWER>", "<RESPUESTA>"),
    ("<WHEN>", "<CUÁNDO>"), ("<OUT>", "<SALIDA>"), ("<SYSTEM>", "<SISTEMA>"), ("<ASSEMBLER>", "<ENSAMBLADOR>"),
    ("default: ", "por omisión: "),
    ("possible values: ", "valores posibles: "),
];

pub(super) fn translated(help: &str) -> String {
    let help = PHRASES
        .iter()
        .fold(help.to_owned(), |help, (english, spanish)| help.replace(english, spanish));
    help.split("\n\n").map(realigned).collect::<Vec<_>>().join("\n")
}

/// Puts the explanations of a paragraph in one column again.
fn realigned(paragraph: &str) -> String {
    let parts = |line: &'_ str| {
        let (head, explanation) =
            line.rsplit_once("  ").filter(|(head, _)| !head.trim().is_empty())?;
        Some((head.trim_end().to_owned(), explanation.to_owned()))
    };
    let column = paragraph
        .lines()
        .filter_map(parts)
        .map(|(head, _)| display_width(&head) + 2)
        .max()
        .unwrap_or(0);
    let aligned = |line| match parts(line) {
        Some((head, explanation)) => {
            format!("{head}{}{explanation}\n", " ".repeat(column - display_width(&head)))
        }
        None => format!("{line}\n"),
    };
    paragraph.lines().map(aligned).collect()
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_phrase_has_its_spanish() {
        let mut root = crate::cli::arguments::Cli::command();
        root.build();
        for command in root.get_subcommands().chain([&root]) {
            let phrases =
                command.get_arguments().filter_map(clap::Arg::get_help).chain(command.get_about());
            let examples = command
                .get_before_help()
                .into_iter()
                .chain(command.get_after_help())
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join("\n");
            let explanations = examples
                .lines()
                .filter_map(|line| Some(line.trim().rsplit_once("  ")?.1.to_owned()));
            for phrase in phrases.map(ToString::to_string).chain(explanations) {
                assert!(PHRASES.iter().any(|(english, _)| *english == phrase), "{phrase}");
            }
        }
    }
}
