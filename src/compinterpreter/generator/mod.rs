//! Turns the checked program into bytecode.
//!
//! An instruction is never changed once it is emitted. Whatever makes the code quicker is decided on
//! the checked tree, in `selection` and in `shortcuts`.

mod calls;
mod conditions;
mod control;
mod emit;
mod expressions;
mod recursion;
mod selection;
mod shortcuts;
mod statements;

use std::collections::HashMap;

use crate::compinterpreter::bytecode::{self, Address, Bytecode, Op, Row, Slot};
use crate::compinterpreter::checked::{Function, Program, Statement};
use crate::compinterpreter::values::packed::Packed;
use crate::compinterpreter::values::value::Value;
use crate::source::Span;
use control::Exits;

#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub until_as_while: bool,
    /// Whether each variable's last value is wanted, for the symbol table.
    pub records_symbols: bool,
}

struct Generator {
    settings: Settings,
    bytecode: Bytecode,
    /// Each label's address.
    labels: Vec<Address>,
    constants: HashMap<Packed, Slot>,
    exits: Exits,
    /// Each symbol's slot, from its declaration on.
    slots: Vec<Slot>,
    /// For each symbol, whether its declaration can fail.
    may_have_failed: Vec<bool>,
    /// The newest of the bytecode's `reads` that the expressions in progress have made.
    last_read: Option<u32>,
    /// The slots that the current function is using. They are taken and given back as on a stack.
    in_use: Row,
    /// The slot for the next global that is declared.
    next_global: Slot,
    /// For each function, whether it may take part in a recursion.
    is_recursive: Vec<bool>,
    /// A position in the program's `functions`, or `None` in the global statements.
    current_function: Option<u32>,
    /// Where in the code each symbol was last assigned, and where a function was last called.
    last_assignments: Vec<Option<Address>>,
    last_call: Option<Address>,
}

pub(super) fn generate(program: &Program, settings: Settings) -> Bytecode {
    let mut generator = Generator {
        settings,
        bytecode: Bytecode::default(),
        labels: Vec::new(),
        constants: HashMap::new(),
        exits: Exits::default(),
        slots: vec![Slot::default(); program.symbols.len()],
        may_have_failed: vec![false; program.symbols.len()],
        last_read: None,
        in_use: Row::default(),
        next_global: Slot::default(),
        is_recursive: recursion::recursive_functions(program),
        current_function: None,
        last_assignments: vec![None; program.symbols.len()],
        last_call: None,
    };
    // The start comes first, because it gives the globals their slots.
    generator.start(program);
    for (number, function) in (0..).zip(&program.functions) {
        generator.current_function = Some(number);
        generator.function(function);
    }
    generator.finish()
}

fn count_globals(program: &Program) -> u32 {
    let mut count = 0;
    for statement in &program.start {
        if let Statement::Declare(declaration) = statement {
            count += declaration.symbols.len() as u32;
        }
    }
    count
}

impl Generator {
    /// The global statements, then each `ejecutar`.
    fn start(&mut self, program: &Program) {
        self.next_global = self.reserve(count_globals(program)).first;
        if self.settings.records_symbols {
            self.bytecode.last_values = self.reserve(program.symbols.len() as u32);
        }
        self.bytecode.globals = self.in_use;

        let end = self.label();
        self.on_failure_go_to(end, false);
        self.take_fresh_slots();
        self.block(&program.start);
        self.place(end);
        self.emit(Op::Halt, Span::default());
    }

    fn function(&mut self, function: &Function) {
        let abandon = self.label();
        self.on_failure_go_to(abandon, false);
        self.take_fresh_slots();
        let parameters = self.reserve(function.parameters.len() as u32);
        self.bytecode.functions.push(bytecode::Function { entry: self.address(), parameters });
        for (argument, parameter) in parameters.slots().zip(&function.parameters) {
            if let Some(default) = &parameter.default {
                let given = self.label();
                self.emit(Op::JumpIfGiven { argument, target: given.0 }, function.name);
                if let Some(default) = self.unless_rejected(default) {
                    self.value_into(argument, default);
                }
                self.place(given);
            }
            if let Some(symbol) = parameter.symbol {
                self.slots[symbol as usize] = argument;
                self.record(symbol);
            }
        }
        self.block(&function.body);

        if function.is_method {
            let from = self.constant(Value::NULL);
            self.emit(Op::Return { from }, function.name);
        } else {
            self.emit(Op::NoReturn, function.name);
        }
        self.place(abandon);
        self.emit(Op::Abandon, function.name);
    }
}
