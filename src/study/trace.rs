//! The trace: each call, match and action of the parser, with the code that it made.

use std::io;

use crate::diagnostic::Diagnostics;
use crate::micro::{
    Action, Backend, Choice, Instruction, Keywords, Kind, Nonterminal, Observer, Operand, Program,
    Record, Symbols, Token,
};
use crate::source::{Source, excerpt};
use crate::x86::{Fragment, Generator, Origin};

/// What the parser does in one step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Event {
    Call(Nonterminal),
    Match(Kind),
    Action(Action),
}

impl Event {
    pub(crate) fn kind(self) -> &'static str {
        match self {
            Self::Call(_) => "call",
            Self::Match(_) => "match",
            Self::Action(_) => "action",
        }
    }

    pub(crate) fn name(self, keywords: Keywords) -> &'static str {
        match self {
            Self::Call(symbol) => symbol.name(keywords),
            Self::Match(kind) => kind.name(keywords),
            Self::Action(action) => action.name(keywords),
        }
    }
}

pub(crate) struct Step {
    pub event: Event,
    /// The look-ahead of a call, the token matched, or the last token before an action.
    pub token: Token,
    /// Where the input not yet matched begins.
    pub remaining: Token,
    /// How many calls are open around this step.
    pub depth: usize,
    /// The semantic records that an action takes, and the one it gives.
    pub takes: Vec<String>,
    pub gives: Option<String>,
    /// Whether it is an operation in a branch that, under `-O`, is known never to run.
    pub is_in_dead_branch: bool,
    /// The variables and temporaries that it declares.
    pub declares: Vec<String>,
    /// The three-address code that it emits, as lines of the textbook's listing.
    pub code: Vec<String>,
    pub nasm: Fragment,
}

impl Step {
    /// The object that `trace --format json` prints.
    pub(crate) fn to_json(&self, source: &Source, keywords: Keywords) -> serde_json::Value {
        let position = source.position(self.token.span.start);
        serde_json::json!({
            "kind": self.event.kind(),
            "name": self.event.name(keywords),
            "line": position.line,
            "column": position.column,
            "lexeme": excerpt(self.token.span.of(source.text())),
            "depth": self.depth,
            "takes": self.takes,
            "gives": self.gives,
            "declares": self.declares,
            "code": self.code,
            "nasm": self.nasm.lines,
        })
    }
}

/// Gives each step to `watch` as it happens, up to the first error or until `watch` fails.
/// Returns the program's diagnostics, and the error with which `watch` failed, if it did.
pub(crate) fn trace(
    program: Program,
    symbols: &mut Symbols,
    origin: Origin,
    watch: &mut dyn FnMut(Step) -> io::Result<()>,
) -> (Diagnostics, io::Result<()>) {
    let first = program.scanner().scan();
    let mut tracer = Tracer {
        keywords: program.keywords,
        generator: Generator::new(program, origin, Vec::new()),
        watch,
        watched: Ok(()),
        latest: first,
        remaining: first,
        depth: 0,
        declared: Vec::new(),
        code: Vec::new(),
    };
    let diagnostics = program.translate_with(symbols, &mut tracer);
    (diagnostics, tracer.watched)
}

struct Tracer<'a> {
    keywords: Keywords,
    generator: Generator<'a, Vec<u8>>,
    watch: &'a mut dyn FnMut(Step) -> io::Result<()>,
    /// Once this is an error, `watch` gets no more steps.
    watched: io::Result<()>,
    /// The `token`, `remaining` and `depth` of the next step.
    latest: Token,
    remaining: Token,
    depth: usize,
    /// What the routine in progress has declared and emitted so far.
    declared: Vec<Operand>,
    code: Vec<Instruction>,
}

impl Tracer<'_> {
    /// A step at the parser's present place, with no records and no code.
    fn step(&self, event: Event) -> Step {
        Step {
            event,
            token: self.latest,
            remaining: self.remaining,
            depth: self.depth,
            takes: vec![],
            gives: None,
            is_in_dead_branch: false,
            declares: vec![],
            code: vec![],
            nasm: Fragment::default(),
        }
    }

    fn report(&mut self, step: Step) {
        if self.watched.is_ok() {
            self.watched = (self.watch)(step);
        }
    }

    fn show(&self, record: Record, symbols: &Symbols) -> String {
        match record {
            Record::Operand(Operand::NEVER_COMPUTED) => {
                self.keywords.pick("not evaluated", "sin evaluar").to_owned()
            }
            Record::Operand(operand) => operand.show(symbols),
            Record::Operator(operator) => operator.opcode(self.keywords).to_owned(),
            Record::Choice(Choice { otherwise, end, known: None }) => {
                format!("{}/{}", otherwise.show(self.keywords), end.show(self.keywords))
            }
            Record::Choice(Choice { known: Some(true), .. }) => {
                self.keywords.pick("true", "verdadero").to_owned()
            }
            Record::Choice(Choice { known: Some(false), .. }) => {
                self.keywords.pick("false", "falso").to_owned()
            }
        }
    }
}

impl Observer for Tracer<'_> {
    fn enter(&mut self, symbol: Nonterminal, next: Token) {
        self.generator.enter(symbol, next);
        self.latest = next;
        self.remaining = next;
        self.report(self.step(Event::Call(symbol)));
        self.depth += 1;
    }

    fn leave(&mut self) {
        self.depth -= 1;
    }

    fn matched(&mut self, token: Token) {
        self.generator.matched(token);
        self.latest = token;
        self.remaining = token;
        self.report(self.step(Event::Match(token.kind)));
        // An action that comes next sees the input from just after this token.
        self.remaining.span = token.span.after();
    }

    fn acted(
        &mut self,
        action: Action,
        takes: &[Record],
        gives: Option<Record>,
        symbols: &Symbols,
    ) {
        let mut step = self.step(Event::Action(action));
        step.takes = takes.iter().map(|&record| self.show(record, symbols)).collect();
        step.gives = gives.map(|record| self.show(record, symbols));
        // `#gen_sino` only passes a value on. Its own record is that of the conditional.
        let own_record = if action == Action::GenElse { Some(takes[0]) } else { gives };
        step.is_in_dead_branch =
            matches!(own_record, Some(Record::Operand(Operand::NEVER_COMPUTED)));
        for operand in self.declared.drain(..) {
            step.declares.push(operand.show(symbols));
        }
        for instruction in self.code.drain(..) {
            if let Some(line) = instruction.show(symbols, self.keywords) {
                step.code.push(line);
            }
        }
        step.nasm = self.generator.take_fragment();
        self.report(step);
    }
}

impl Backend for Tracer<'_> {
    fn emit(&mut self, instruction: Instruction, line: u32, symbols: &Symbols) {
        self.generator.emit(instruction, line, symbols);
        self.code.push(instruction);
        if let Instruction::Declare(operand) = instruction {
            self.declared.push(operand);
        }
    }
}
