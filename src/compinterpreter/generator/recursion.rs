//! Finds the calls during which the caller may be entered again.
//!
//! Only those calls must save the caller's slots, because no other function uses them. If every call
//! saves them, `stack.ci` takes 1.25 times as long.

use crate::compinterpreter::checked::Program;

/// For each function, whether it may take part in a recursion. Such a function is on a cycle of
/// calls, so it both leads to a cycle and can be reached from one. A function that lies between two
/// cycles is counted too, which costs a little time and does no harm.
pub(super) fn recursive_functions(program: &Program) -> Vec<bool> {
    let mut callees = vec![Vec::new(); program.functions.len()];
    let mut callers = vec![Vec::new(); program.functions.len()];
    for (caller, function) in program.functions.iter().enumerate() {
        for &callee in &function.callees {
            callees[caller].push(callee as usize);
            callers[callee as usize].push(caller);
        }
    }
    let leads_to_a_cycle = leading_to_a_cycle(&callees, &callers);
    // With every arrow turned round, the same search finds what a cycle leads to.
    let follows_a_cycle = leading_to_a_cycle(&callers, &callees);
    leads_to_a_cycle.into_iter().zip(follows_a_cycle).map(|(to, from)| to && from).collect()
}

/// Takes a graph as each node's arrows out and in. It removes the nodes that have no arrow out, with
/// the arrows into them, until there are no more. From any node that is left, a path goes on for ever.
fn leading_to_a_cycle(outgoing: &[Vec<usize>], incoming: &[Vec<usize>]) -> Vec<bool> {
    let mut arrows_left: Vec<usize> = outgoing.iter().map(Vec::len).collect();
    let mut dead_ends: Vec<usize> =
        (0..outgoing.len()).filter(|&node| arrows_left[node] == 0).collect();
    while let Some(dead_end) = dead_ends.pop() {
        for &node in &incoming[dead_end] {
            arrows_left[node] -= 1;
            if arrows_left[node] == 0 {
                dead_ends.push(node);
            }
        }
    }
    arrows_left.into_iter().map(|count| count > 0).collect()
}
