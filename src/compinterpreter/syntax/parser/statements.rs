//! Statements, each under its production.

use super::declarations::Salvaged;
use super::{Failed, Parsed, Parser, Purpose};
use crate::compinterpreter::syntax::token::{Kind, Token};
use crate::compinterpreter::syntax::tree::{
    Action, Block, Case, Change, Expression, For, Statement, Target,
};
use crate::diagnostic::{Code, Diagnostic, text};

impl Parser<'_> {
    /// `{<statement> | <function> | "ejecutar" <call> ";"}`
    pub(super) fn program(&mut self) -> Block {
        let mut statements = Block::new();
        while !self.at(Kind::Eof) {
            self.statement(&mut statements);
        }
        statements
    }

    /// `"{" {<statement>} "}"`
    pub(super) fn block(&mut self) -> Parsed<Block> {
        let is_name = self.at(Kind::Name) && self.after_next.kind != Kind::LeftBrace;
        let is_keyword = self.next.kind.is_statement_keyword() || self.at(Kind::If);
        // In `else a > 2 {` the body does have its braces.
        if ((is_name && !self.is_at_header()) || is_keyword) && !self.is_at_foreign_body() {
            return Ok(self.body_without_braces());
        }
        self.braced(|parser| {
            let mut statements = Block::new();
            while !parser.at(Kind::RightBrace) && !parser.at(Kind::Eof) {
                parser.statement(&mut statements);
            }
            statements
        })
    }

    fn braced<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> Parsed<T> {
        if self.at(Kind::Semicolon) && self.after_next.kind == Kind::LeftBrace {
            self.spoil(self.extra_semicolon(text!("`{{`", "`{{`")));
            self.advance();
        }
        let opener = self.expect(Kind::LeftBrace)?;
        // An empty span is a brace that `braces` has supplied, and has reported.
        self.is_spoiled |= opener.range().is_empty();
        let contents = self.inner_block(|parser| Ok(inside(parser)))?;
        self.expect(Kind::RightBrace)?;
        self.accept(Kind::Semicolon);
        Ok(contents)
    }

    /// Adds the next statement to `block`, or what is left of it after an error.
    pub(super) fn statement(&mut self, block: &mut Block) {
        let span = self.next.span;
        // The statement around this one is still being parsed, so its state is put aside.
        let outer_start = std::mem::replace(&mut self.statement_start, span);
        let outer_is_spoiled = std::mem::take(&mut self.is_spoiled);
        let outer_jumps = std::mem::take(&mut self.jumps);
        let mut outer_stale_test = self.uses.stale_test.take();
        self.mend_keyword();
        self.note_misspelled_jump();

        let first = self.next;
        let outer_loops = self.open_loops;
        let outer_locals = self.locals.count();
        let outer_stale_loops = self.stale.loops.len();
        let first_assignment = self.uses.assigned.len();
        if first.kind.is_loop() || first.kind == Kind::Switch {
            self.open_loops += 1;
        }
        let parsed = self.any_statement();
        if parsed.is_err() {
            self.is_spoiled = true;
            self.skip_statement(first);
        }
        self.open_loops = outer_loops;
        self.stale.loops.truncate(outer_stale_loops);
        self.jumps.keep_those_that_leave(first.kind);
        if self.open_blocks == 0 {
            self.is_spoiled |= self.function_spoiled_by.take().is_some();
        }

        // The counter of a `for` and a function's parameters end with their statement.
        self.locals.keep_first(outer_locals);

        // Without its `if (done) { break; }` a loop would not end, so the whole loop is held back.
        if self.may_leave_loop() {
            outer_stale_test = outer_stale_test.or(self.uses.stale_test.take());
        }

        let (Ok(action) | Err(action)) = parsed;
        self.add_statement(Statement { action, span }, first_assignment, block);
        self.uses.stale_test = outer_stale_test;
        self.statement_start = outer_start;
        self.is_spoiled = outer_is_spoiled;
        self.jumps.add(outer_jumps);
    }

    fn any_statement(&mut self) -> Salvaged {
        let parsed = match (self.next.kind, self.after_next.kind) {
            (Kind::Let | Kind::Const, _) => return self.declaration(),
            (Kind::Function, _) => return self.function(),
            (Kind::Type(_) | Kind::Void, Kind::Name | Kind::LeftBracket) => {
                return Err(self.type_before_name(None));
            }
            (Kind::Name, Kind::Colon) if matches!(self.kind_ahead(2), Kind::Type(_)) => {
                return Err(self.declaration_without_let());
            }
            (Kind::Name, Kind::LeftParen) if self.is_at_function_without_type() => {
                return Err(self.function_without_type());
            }
            (Kind::If, _) => self.if_chain(),
            (Kind::Switch, _) => self.switch(),
            (Kind::While, _) => self.while_loop(),
            (Kind::For, _) => self.for_loop(),
            (Kind::Loop, _) => {
                self.advance();
                self.enter_loop();
                self.block().map(Action::Loop)
            }
            _ => self.statement_with_semicolon(),
        };
        parsed.map_err(|Failed| Action::Broken)
    }

    fn statement_with_semicolon(&mut self) -> Parsed<Action> {
        let action = if self.at(Kind::Name) && self.after_next.kind == Kind::LeftParen {
            Action::Call(self.call()?)
        } else if self.at(Kind::Name) {
            self.assignment()?
        } else if self.accept(Kind::Execute) {
            self.check_parentheses_after_execute()?;
            Action::Execute(self.call()?)
        } else if self.accept(Kind::Echo) {
            self.echo()?
        } else if self.accept(Kind::Break) {
            Action::Break
        } else if self.accept(Kind::Continue) {
            Action::Continue
        } else if self.accept(Kind::Return) {
            self.return_statement()?
        } else if self.accept(Kind::Do) {
            self.do_until()?
        } else {
            return Err(self.not_a_statement());
        };
        match &action {
            Action::Call(call) => self.end_of_call(call.name)?,
            _ => self.semicolon()?,
        }
        Ok(action)
    }

    /// `"echo" <expression>`
    fn echo(&mut self) -> Parsed<Action> {
        let value = self.expression()?;
        if self.at(Kind::Comma) && !self.next_ends_line() {
            let help = text!(
                "`echo` takes one value; join the parts with `+`",
                "`echo` lleva un solo valor; una las partes con `+`"
            );
            return Err(self.unexpected(text!("`;`", "`;`"), help));
        }
        Ok(Action::Echo(value))
    }

    /// `"return" [<expression>]`
    fn return_statement(&mut self) -> Parsed<Action> {
        let is_bare = matches!(self.next.kind, Kind::Semicolon | Kind::RightBrace)
            || self.next.kind.is_statement_keyword();
        Ok(Action::Return(if is_bare { None } else { Some(self.expression()?) }))
    }

    /// Whether the statement may stand where it does. This reports one that stands inside a function
    /// and belongs outside, or the reverse.
    pub(super) fn is_in_its_place(&mut self, action: &Action) -> bool {
        let span = self.statement_start;
        let belongs_outside = matches!(action, Action::Function(_) | Action::Execute(_));
        if self.open_blocks > 0 && belongs_outside {
            let message = text!(
                "`function` and `ejecutar` go outside any function",
                "`function` y `ejecutar` van fuera de toda función"
            );
            let help =
                text!("move it after the closing `}}`", "muévalo después de la `}}` que cierra");
            self.report(Diagnostic::error(Code::MisplacedStatement, span, message).help(help));
            return false;
        }
        let fits_anywhere = matches!(action, Action::Declare(_) | Action::Assign(..));
        if self.open_blocks > 0 || belongs_outside || fits_anywhere || self.has_global_statement {
            return true;
        }
        let message = text!(
            "the course allows only declarations and assignments outside a function",
            "el curso solo admite declaraciones y asignaciones fuera de las funciones"
        );
        if self.purpose == Purpose::RunStrictly {
            self.report(Diagnostic::error(Code::MisplacedStatement, span, message).help(text!(
                "put it in a method, and start that with `ejecutar`",
                "póngala en un método e inícielo con `ejecutar`"
            )));
            return false;
        }
        self.has_global_statement = true;
        self.report(Diagnostic::warning(Code::GlobalStatements, span, message).help(text!(
            "such statements run here in order, before any `ejecutar`; `--strict` refuses them",
            "aquí esas sentencias se ejecutan en orden, antes de todo `ejecutar`; `--strict` las rechaza"
        )));
        true
    }

    /// `NAME {"[" <expression> "]"} ("=" <expression> | "++" | "--")`
    fn assignment(&mut self) -> Parsed<Action> {
        if matches!(self.next.kind, Kind::Increment | Kind::Decrement) {
            return Err(self.sign_before_name());
        }
        let name = self.expect(Kind::Name)?;
        self.note_assigned(name, self.at(Kind::LeftBracket));
        let target = Target { name, indexes: self.indexes(false)? };
        let change = match self.next.kind {
            Kind::Increment => Change::By(1, self.advance()),
            Kind::Decrement => Change::By(-1, self.advance()),
            Kind::Assign => {
                self.advance();
                Change::To(self.expression()?)
            }
            _ => return Err(self.not_an_assignment(name.to(self.previous))),
        };
        Ok(Action::Assign(target, change))
    }

    /// `"(" <expression> ")"`
    pub(super) fn condition(&mut self) -> Parsed<Expression> {
        let start = self.next.span;
        if !self.accept(Kind::LeftParen) {
            return Err(self.condition_without_parentheses(start));
        }
        let condition = self.expression()?;
        self.expect(Kind::RightParen)?;
        if matches!(self.next.kind, Kind::And | Kind::Or | Kind::Comparison(_)) {
            return Err(self.condition_without_parentheses(start));
        }
        Ok(condition)
    }

    /// A `<condition>` that chooses what runs.
    pub(super) fn test(&mut self) -> Parsed<Expression> {
        let start = self.next.span;
        let condition = self.condition()?;
        self.note_test(start);
        Ok(condition)
    }

    /// `"if" <condition> <block> {"else" "if" <condition> <block>} ["else" <block>]`
    fn if_chain(&mut self) -> Parsed<Action> {
        self.advance();
        let mut arms = Vec::new();
        loop {
            let condition = self.test()?;
            arms.push((condition, self.block()?));
            if self.accept_joined_else_if() {
                continue;
            }
            self.mend_else();
            if !self.accept(Kind::Else) {
                return Ok(Action::If(arms, None));
            }
            self.mend_if_after_else();
            if !self.accept(Kind::If) {
                return Ok(Action::If(arms, Some(self.block()?)));
            }
        }
    }

    /// `"while" <condition> <block>`
    fn while_loop(&mut self) -> Parsed<Action> {
        self.advance();
        self.enter_loop();
        let condition = self.test()?;
        Ok(Action::While(condition, self.block()?))
    }

    /// `"switch" <condition> <cases>`
    fn switch(&mut self) -> Parsed<Action> {
        self.advance();
        let subject = self.test()?;
        Ok(Action::Switch(subject, self.cases()?))
    }

    /// `"{" {<label> {<statement>}} "}"`
    pub(super) fn cases(&mut self) -> Parsed<Vec<Case>> {
        self.braced(|parser| {
            let mut cases: Vec<Case> = Vec::new();
            let mut has_default = false;
            let outer_locals = parser.locals.count();
            while !parser.at(Kind::RightBrace) && !parser.at(Kind::Eof) {
                parser.mend_label();
                let first = parser.next;
                if let Some(case) = cases.last_mut().filter(|_| !parser.is_at_label()) {
                    parser.statement(&mut case.body);
                    continue;
                }
                // Each case is a scope.
                parser.locals.keep_first(outer_locals);
                let value = parser.label(&mut has_default).unwrap_or_else(|Failed| {
                    // Without that case another would run in its place, so the switch is dropped.
                    parser.is_spoiled = true;
                    parser.skip_statement(Token { kind: Kind::Case, ..first });
                    None
                });
                cases.push(Case { value, span: first.span, body: Block::new() });
            }
            cases
        })
    }

    /// Whether a `case` or a `default` comes next, even one that lacks its keyword, such as `2:`.
    fn is_at_label(&self) -> bool {
        match self.next.kind {
            Kind::Case | Kind::Default | Kind::Integer | Kind::Character | Kind::String => true,
            Kind::Name | Kind::Else if self.after_next.kind == Kind::Colon => {
                !matches!(self.kind_ahead(2), Kind::Type(_) | Kind::Assign)
            }
            Kind::Name => self.is_recovering && self.kind_ahead(2) == Kind::Colon,
            _ => false,
        }
    }

    /// `("case" <expression> | "default") ":"`. It gives `None` for `default`.
    pub(super) fn label(&mut self, has_default: &mut bool) -> Parsed<Option<Expression>> {
        let mut value = None;
        if self.accept(Kind::Case) {
            let start = self.next.span;
            value = Some(self.expression()?);
            self.note_test(start);
        } else if !*has_default && self.accept(Kind::Default) {
            *has_default = true;
        } else {
            let help = text!(
                "a `switch` holds cases and at most one `default`",
                "un `switch` contiene casos y un solo `default` como máximo"
            );
            return Err(self.unexpected(text!("`case`", "`case`"), help));
        }
        self.expect(Kind::Colon)?;
        Ok(value)
    }

    /// `"for" "(" (<declaration> | <assignment> ";") <expression> ";" <assignment> ")" <block>`
    fn for_loop(&mut self) -> Parsed<Action> {
        self.advance();
        self.expect(Kind::LeftParen)?;
        let first_assignment = self.uses.assigned.len();
        let start = Statement { span: self.next.span, action: self.start_of_for()? };
        if self.is_recovering {
            self.follow_values(&start, first_assignment, true);
        }
        self.enter_loop();
        let condition = self.expression()?;
        self.note_test(condition.span);
        self.expect(Kind::Semicolon)?;
        let first_assignment = self.uses.assigned.len();
        let update = Statement { span: self.next.span, action: self.assignment()? };
        if self.is_recovering {
            self.follow_values(&update, first_assignment, false);
        }
        if self.at(Kind::Semicolon) && self.after_next.kind == Kind::RightParen {
            return Err(self.report(self.extra_semicolon(text!("`)`", "`)`"))));
        }
        self.expect(Kind::RightParen)?;
        let body = self.block()?;
        Ok(Action::For(Box::new(For { start, condition, update, body })))
    }

    fn start_of_for(&mut self) -> Parsed<Action> {
        let is_declaration = matches!(self.next.kind, Kind::Let | Kind::Const | Kind::Type(_));
        let is_foreign =
            self.at(Kind::Name) && matches!(self.after_next.kind, Kind::Name | Kind::Colon);
        if is_declaration || is_foreign {
            self.mend_keyword();
            return self.any_statement().map_err(|_| Failed);
        }
        let assignment = self.assignment()?;
        self.expect(Kind::Semicolon)?;
        Ok(assignment)
    }

    /// `"do" <block> "until" <condition>`
    fn do_until(&mut self) -> Parsed<Action> {
        self.enter_loop();
        let body = self.block()?;
        if self.at(Kind::While) {
            let help = text!(
                "this loop is `do {{ … }} until (condition);`, and stops when the condition is true",
                "este ciclo es `do {{ … }} until (condición);` y se detiene cuando la condición es verdadera"
            );
            let failed = self.unexpected(text!("`until`", "`until`"), help);
            self.advance();
            return Err(failed);
        }
        self.expect(Kind::Until)?;
        Ok(Action::DoUntil(body, self.test()?))
    }
}
