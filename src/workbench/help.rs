//! Help that names the page's controls, where the command line's help names a flag.

use crate::diagnostic::{Code, Text, text};

/// Whether the option Strict gives this error. Such an error does not stop the parser.
pub(super) fn is_about_extension(code: Code) -> bool {
    matches!(
        code,
        Code::StrictComment
            | Code::StrictConditional
            | Code::StrictEndMarker
            | Code::StrictOperator
            | Code::StrictUnaryMinus
            | Code::StrictUnderscore
    )
}

/// `None` if the diagnostic's own help suits the page too.
pub(super) fn help_in_page(code: Code) -> Option<Text> {
    match code {
        Code::OtherLanguage => Some(text!(
            "choose that language in the menu under the editor",
            "elija ese lenguaje en el menú que está debajo del editor"
        )),
        Code::GlobalStatements => Some(text!(
            "such statements run here in order, before any `ejecutar`; the option Strict refuses them",
            "aquí esas sentencias se ejecutan en orden, antes de todo `ejecutar`; la opción Estricto las rechaza"
        )),
        _ if is_about_extension(code) => Some(text!(
            "write the program without it, or turn off Strict, under the editor",
            "escriba el programa sin esa extensión, o desactive Estricto, debajo del editor"
        )),
        _ => None,
    }
}
