//! Cases that are large in one way each, to find tables and buffers of a fixed size.
//! They only add, so that a failure here has no other cause.

use super::{Case, Group};
use crate::diagnostic::{Text, text};
use crate::micro::Keywords;

pub(super) fn cases(keywords: Keywords) -> Vec<Case> {
    let case = |name: Text, program: String| Case {
        name,
        ..Case::new(Group::Limits, "", &program, keywords)
    };
    let digits = "1234567890".repeat(4);
    let statements = "a := a + 7; ".repeat(400);
    let nested = format!("{}a + 1{}", "(".repeat(40), ")".repeat(40));
    let spaces = " ".repeat(5000);
    vec![
        // The textbook sets no limit on a constant, so only a crash or a hang fails this case.
        Case {
            may_be_accepted: true,
            ..case(text!("40 digits", "40 dígitos"), format!("a := {digits};"))
        },
        case(text!("60 variables", "60 variables"), with_variables(60)),
        case(text!("300 variables", "300 variables"), with_variables(300)),
        case(
            text!("400 statements", "400 sentencias"),
            format!("leer(a); {statements}escribir(a);"),
        ),
        case(
            text!("a line of 5000 characters", "una línea de 5000 caracteres"),
            format!("leer(a); b := a{spaces}+ 40; escribir(b);"),
        ),
        case(
            text!("40 nested parentheses", "40 paréntesis anidados"),
            format!("leer(a); b := {nested}; escribir(b);"),
        ),
    ]
}

/// The result needs the first variable, one in the middle and the last.
fn with_variables(count: usize) -> String {
    let mut program = "leer(v1); ".to_owned();
    for number in 2..=count {
        program += &format!("v{number} := {}; ", number * 3);
    }
    program + &format!("v1 := v1 + v{}; v1 := v1 + v{count}; escribir(v1);", count / 2)
}
