//! The trace: each call, match and action of the parser, with the code that it made.

use std::io;

use crate::diagnostic::Diagnostics;
use crate::micro::{
    Action, Backend, Choice, Instruction, Keywords, Kind, Nonterminal, Observer, Operand, Program,
    Record, Symbols, Token,
};
use crate::source::Source;
use crate::x86::{Generator, Origin};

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
    /// The variables and temporaries that it declares.
    pub declares: Vec<String>,
    pub code: Vec<String>,
    pub nasm: Vec<String>,
}

impl Step {
    /// Which of its lines of NASM are the same in every program: the prologue and the message texts.
    pub(crate) fn fixed_nasm(&self) -> std::ops::Range<usize> {
        let start = match self.event {
            Event::Action(Action::Start) => Some(0),
            _ => self.nasm.iter().position(|line| line == "texts:"),
        };
        start.unwrap_or(self.nasm.len())..self.nasm.len()
    }

    /// The object that `trace --format json` prints.
    pub(crate) fn to_json(&self, source: &Source, keywords: Keywords) -> serde_json::Value {
        let position = source.position(self.token.span.start);
        serde_json::json!({
            "kind": self.event.kind(),
            "name": self.event.name(keywords),
            "line": position.line,
            "column": position.column,
            "lexeme": crate::source::excerpt(self.token.span.of(source.text())),
            "depth": self.depth,
            "takes": self.takes,
            "gives": self.gives,
            "declares": self.declares,
            "code": self.code,
            "nasm": self.nasm,
        })
    }
}

/// Gives each step to `watch` as it happens, up to the first error or until `watch` fails.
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
    (program.translate_with(symbols, &mut tracer), tracer.watched)
}

struct Tracer<'a> {
    keywords: Keywords,
    generator: Generator<'a, Vec<u8>>,
    watch: &'a mut dyn FnMut(Step) -> io::Result<()>,
    watched: io::Result<()>,
    latest: Token,
    remaining: Token,
    depth: usize,
    /// What the routine in progress has emitted so far.
    declared: Vec<Operand>,
    code: Vec<Instruction>,
}

impl Tracer<'_> {
    fn step(&self, event: Event) -> Step {
        let Self { latest: token, remaining, depth, .. } = *self;
        Step {
            event,
            token,
            remaining,
            depth,
            takes: vec![],
            gives: None,
            declares: vec![],
            code: vec![],
            nasm: vec![],
        }
    }

    fn report(&mut self, step: Step) {
        if self.watched.is_ok() {
            self.watched = (self.watch)(step);
        }
    }

    fn show(&self, record: Record, symbols: &Symbols) -> String {
        match record {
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
        (self.latest, self.remaining) = (next, next);
        self.report(self.step(Event::Call(symbol)));
        self.depth += 1;
    }

    fn leave(&mut self) {
        self.depth -= 1;
    }

    fn matched(&mut self, token: Token) {
        self.generator.matched(token);
        (self.latest, self.remaining) = (token, token);
        self.report(self.step(Event::Match(token.kind)));
        self.remaining.span = token.span.after();
    }

    fn acted(
        &mut self,
        action: Action,
        takes: &[Record],
        gives: Option<Record>,
        symbols: &Symbols,
    ) {
        let nasm = self.generator.take_lines();
        let step = Step {
            takes: takes.iter().map(|&record| self.show(record, symbols)).collect(),
            gives: gives.map(|record| self.show(record, symbols)),
            declares: self.declared.drain(..).map(|operand| operand.show(symbols)).collect(),
            code: self
                .code
                .drain(..)
                .filter_map(|code| code.show(symbols, self.keywords))
                .collect(),
            nasm,
            ..self.step(Event::Action(action))
        };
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
