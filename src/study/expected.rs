//! Which tokens the grammar allows at a place in a program, for the workbench's stepper.

use crate::micro::grammar::{Item, Production};
use crate::micro::{Extension, Kind, Nonterminal};

/// The tokens that can come after `matched`, which must be the start of a correct program. Only
/// the extensions that pass `is_allowed` add tokens.
pub(crate) fn expected_after(
    matched: &[Kind],
    is_allowed: &dyn Fn(Extension) -> bool,
) -> Vec<Kind> {
    // What the rest of the program must hold. The next item is the last one.
    let mut pending = vec![Item::Call(Nonterminal::SystemGoal)];
    for &token in matched {
        take(token, &mut pending);
    }
    pending.reverse();
    first_of(&pending, is_allowed)
}

/// Expands the pending items, as a predictive parser does, until one of them matches `token`.
fn take(token: Kind, pending: &mut Vec<Item>) {
    let can_start = |items: &[Item]| first_of(items, &|_| true).contains(&token);
    while let Some(item) = pending.pop() {
        match item {
            Item::Match(_) => return,
            Item::Call(symbol) => {
                let chosen = Production::all_of(symbol).find(|option| can_start(option.right));
                let production = chosen.expect("the parser has matched this token");
                pending.extend(production.right.iter().rev());
            }
            Item::Repeated(inside) if can_start(inside) => {
                pending.push(item);
                pending.extend(inside.iter().rev());
            }
            Item::Optional(inside) if can_start(inside) => pending.extend(inside.iter().rev()),
            Item::Repeated(_) | Item::Optional(_) | Item::Act(_) => {}
        }
    }
}

/// The First set of `items`. No nonterminal of this grammar can be empty, so a call ends the search.
fn first_of(items: &[Item], is_allowed: &dyn Fn(Extension) -> bool) -> Vec<Kind> {
    let mut tokens = Vec::new();
    for &item in items {
        match item {
            Item::Match(kind) => {
                tokens.push(kind);
                break;
            }
            Item::Call(symbol) => {
                for production in Production::all_of(symbol) {
                    if production.extension.is_none_or(is_allowed) {
                        tokens.extend(first_of(production.right, is_allowed));
                    }
                }
                break;
            }
            Item::Repeated(inside) | Item::Optional(inside) => {
                tokens.extend(first_of(inside, is_allowed));
            }
            Item::Act(_) => {}
        }
    }
    // An expression inside another can be followed by the same token as the outer one.
    let mut distinct = Vec::new();
    for token in tokens {
        if !distinct.contains(&token) {
            distinct.push(token);
        }
    }
    distinct
}
