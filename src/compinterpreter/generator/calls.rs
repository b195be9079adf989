//! Code for the calls of a program's own functions.

use super::Generator;
use crate::compinterpreter::bytecode::{self, Argument, Op, Row, Slot};
use crate::compinterpreter::checked::Call;
use crate::source::Span;

impl Generator {
    pub(super) fn call_into(&mut self, to: Slot, call: &Call, name: Span) {
        let mark = self.mark();
        let may_come_back = self.current_function.is_some_and(|caller| {
            self.is_recursive[caller as usize] && self.is_recursive[call.function as usize]
        });
        let to_save = if may_come_back { self.in_use } else { Row::default() };
        let omits_some = call.arguments.len() < call.parameter_count as usize;
        let arguments = self.arguments(call, omits_some, name);

        let address = self.address();
        self.last_call = Some(address);
        let function = call.function;
        self.emit(Op::Call { call: self.bytecode.calls.len() as u32 }, name);
        self.bytecode.calls.push(bytecode::Call {
            address,
            to,
            function,
            arguments,
            omits_some,
            to_save,
        });
        self.release(mark);
    }

    /// The machine copies the arguments to the parameters one by one. So when a function calls itself,
    /// one of its parameters may have changed by the time that it is read as an argument. Such an
    /// argument is first moved out of the way.
    fn arguments(&mut self, call: &Call, omits_some: bool, name: Span) -> Vec<Argument> {
        let own_parameters = match self.current_function {
            Some(caller) if caller == call.function => {
                self.bytecode.functions[caller as usize].parameters
            }
            _ => Row::default(),
        };
        let last_with_a_call = call.arguments.iter().rposition(|(_, value)| value.may_call);
        // The parameters before this position may have been written.
        let mut written = if omits_some { call.parameter_count } else { 0 };
        let mut arguments = Vec::new();
        for (number, (position, value)) in call.arguments.iter().enumerate() {
            let call_follows = last_with_a_call.is_some_and(|last| number < last);
            let mut from = self.waiting_operand(value, call_follows);
            let at_risk = Row { count: written.min(own_parameters.count), ..own_parameters };
            if at_risk.contains(from) {
                from = self.moved_to_a_temporary(from, name);
            }
            arguments.push(Argument { position: *position, from });
            written = written.max(position + 1);
        }
        arguments
    }
}
