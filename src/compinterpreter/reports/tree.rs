//! The syntax tree as a report.

use crate::compinterpreter::rules::types::Type;
use crate::compinterpreter::syntax::tree::{
    Action, Block, Call, Change, Expression, Form, Link, Statement, Target,
};
use crate::diagnostic::Locale;
use crate::report::{NodeKind, Tree};
use crate::source::Span;

pub(crate) fn tree(program: &Block, text: &str, locale: Locale) -> Tree {
    let mut tree = Tree::default();
    let mut builder = Builder { tree: &mut tree, text, locale };
    builder.block(("program", "programa"), Span::default(), program);
    tree
}

/// A label in English and in Spanish.
type Term = (&'static str, &'static str);

const fn keyword(word: &'static str) -> Term {
    (word, word)
}

const BLOCK: Term = ("block", "bloque");

struct Builder<'a> {
    tree: &'a mut Tree,
    text: &'a str,
    locale: Locale,
}

impl Builder<'_> {
    fn node(&mut self, (english, spanish): Term, span: Span, children: impl FnOnce(&mut Self)) {
        self.tree.open(self.locale.pick(english, spanish), span);
        children(self);
        self.tree.close();
    }

    fn token(&mut self, span: Span) {
        self.tree.leaf(NodeKind::Token, span.of(self.text).to_owned(), span);
    }

    fn type_name(&mut self, declared: Type, span: Span) {
        self.tree.leaf(NodeKind::Token, declared.to_string(), span);
    }

    fn block(&mut self, label: Term, span: Span, body: &Block) {
        self.node(label, span, |builder| {
            for statement in body {
                builder.statement(statement);
            }
        });
    }

    fn expressions<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expression>) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn statement(&mut self, Statement { action, span }: &Statement) {
        let label = match action {
            Action::Declare(declaration) => {
                keyword(if declaration.is_constant { "const" } else { "let" })
            }
            Action::Assign(_, Change::To(_)) => keyword("="),
            Action::Assign(_, Change::By(step, _)) => keyword(if *step > 0 { "++" } else { "--" }),
            Action::Call(call) => return self.call(call),
            Action::Echo(_) => keyword("echo"),
            Action::If(..) => keyword("if"),
            Action::Switch(..) => keyword("switch"),
            Action::While(..) => keyword("while"),
            Action::For(_) => keyword("for"),
            Action::DoUntil(..) => keyword("do until"),
            Action::Loop(_) => keyword("loop"),
            Action::Break => keyword("break"),
            Action::Continue => keyword("continue"),
            Action::Return(_) => keyword("return"),
            Action::Function(_) => keyword("function"),
            Action::Execute(_) => keyword("ejecutar"),
            Action::Broken => keyword("error"),
        };
        self.node(label, *span, |builder| builder.parts(action, *span));
    }

    fn parts(&mut self, action: &Action, span: Span) {
        match action {
            Action::Declare(declaration) => {
                for name in &declaration.names {
                    self.token(*name);
                }
                self.type_name(declaration.declared, span);
                self.expressions(&declaration.value);
            }
            Action::Assign(target, change) => {
                self.target(target);
                if let Change::To(value) = change {
                    self.expression(value);
                }
            }
            Action::Echo(value) | Action::Return(Some(value)) => self.expression(value),
            Action::If(arms, otherwise) => {
                for (condition, body) in arms {
                    self.expression(condition);
                    self.block(BLOCK, condition.span, body);
                }
                if let Some(body) = otherwise {
                    self.block(keyword("else"), span, body);
                }
            }
            Action::Switch(subject, cases) => {
                self.expression(subject);
                for case in cases {
                    let word = if case.value.is_some() { "case" } else { "default" };
                    self.node(keyword(word), case.span, |builder| {
                        builder.expressions(&case.value);
                        builder.block(BLOCK, case.span, &case.body);
                    });
                }
            }
            Action::While(condition, body) => {
                self.expression(condition);
                self.block(BLOCK, span, body);
            }
            Action::For(header) => {
                self.statement(&header.start);
                self.expression(&header.condition);
                self.statement(&header.update);
                self.block(BLOCK, span, &header.body);
            }
            Action::DoUntil(body, condition) => {
                self.block(BLOCK, span, body);
                self.expression(condition);
            }
            Action::Loop(body) => self.block(BLOCK, span, body),
            Action::Function(function) => {
                match function.returns {
                    Some(returns) => self.type_name(returns, span),
                    None => self.tree.leaf(NodeKind::Token, "void".to_owned(), span),
                }
                self.token(function.name);
                for parameter in &function.parameters {
                    self.node(("parameter", "parámetro"), parameter.name, |builder| {
                        builder.token(parameter.name);
                        builder.type_name(parameter.declared, parameter.name);
                        builder.expressions(&parameter.default);
                    });
                }
                if let Some(body) = &function.body {
                    self.block(BLOCK, span, body);
                }
            }
            Action::Execute(call) => self.call(call),
            Action::Call(_)
            | Action::Break
            | Action::Continue
            | Action::Return(None)
            | Action::Broken => {}
        }
    }

    fn target(&mut self, Target { name, indexes }: &Target) {
        if indexes.is_empty() {
            return self.token(*name);
        }
        self.node(keyword("[ ]"), *name, |builder| {
            builder.token(*name);
            builder.expressions(indexes);
        });
    }

    fn call(&mut self, call: &Call) {
        self.node(("call", "llamada"), call.name, |builder| {
            builder.token(call.name);
            for argument in &call.arguments {
                match argument.name {
                    Some(name) => builder.node(("argument", "argumento"), name, |builder| {
                        builder.token(name);
                        builder.expression(&argument.value);
                    }),
                    None => builder.expression(&argument.value),
                }
            }
        });
    }

    fn expression(&mut self, Expression { form, span }: &Expression) {
        let span = *span;
        match form {
            Form::Literal(_) | Form::Variable => self.token(span),
            Form::Type(tested) => self.type_name(*tested, span),
            Form::Negation(operand) => {
                self.node(keyword("-"), span, |builder| builder.expression(operand))
            }
            Form::Not(operand) => {
                self.node(keyword("!"), span, |builder| builder.expression(operand))
            }
            Form::Chain(first, links) => self.chain(first, links),
            Form::Ternary(arms, otherwise) => {
                self.node(("ternary", "ternario"), span, |builder| {
                    builder.expressions(arms.iter().flatten());
                    builder.expression(otherwise);
                });
            }
            Form::Cast(operand, target) => self.node(keyword("cast"), span, |builder| {
                builder.expression(operand);
                builder.type_name(*target, span);
            }),
            Form::Index(vector, indexes) => {
                self.node(keyword("[ ]"), span, |builder| {
                    builder.expression(vector);
                    builder.expressions(indexes);
                });
            }
            Form::List(items) => {
                self.node(("list", "lista"), span, |builder| builder.expressions(items))
            }
            Form::NewVector(cell, sizes) => self.node(keyword("new vector"), span, |builder| {
                builder.type_name(*cell, span);
                builder.expressions(sizes);
            }),
            Form::Call(call) => self.call(call),
            Form::Broken => self.node(keyword("error"), span, |_| {}),
        }
    }

    fn chain(&mut self, first: &Expression, links: &[Link]) {
        let operators: Vec<_> = links.iter().map(|link| link.span).collect();
        let text = self.text;
        let locale = self.locale;
        self.tree.chain(&operators, text, |tree, at| {
            let operand = if at == 0 { first } else { &links[at - 1].operand };
            Builder { tree, text, locale }.expression(operand);
        });
    }
}
