//! Learns how a compiler's refusal differs from its acceptance.
//!
//! The replies to right programs show what it usually says. A wrong program counts as refused if
//! it draws another exit code, or words that no right program drew. A right program counts as
//! refused only on stronger evidence, since new words may be a mere warning.
//!
//! Here a program "draws" whatever the compiler prints or returns for it.

mod sentence;

use std::collections::{BTreeSet, HashSet};

use super::code::dialect::Dialect;
use super::runner::{Channel, Reply};
use super::target::{error_reports, is_from_a_tool};
use sentence::{Sentence, SourceWords};

pub(super) use sentence::{reports_an_error, sounds_alarming};

/// The signs by which one compiler's refusal is told from its acceptance.
#[derive(Default)]
pub(super) struct RefusalSigns {
    accepted: Acceptance,
    /// The lines that only the wrong probes drew.
    refusal_lines: Vec<Sentence>,
    /// The first of those, to show to the user.
    pub refusal_example: Option<String>,
    /// The exit codes that only the wrong probes drew.
    pub refusal_codes: BTreeSet<i32>,
    /// Whether a wrong probe only made it stop early, with no message and the usual exit code.
    pub refuses_silently: bool,
    /// Where and how it writes its code. An instruction is no message, even with a new word in it.
    pub code: Option<(Channel, Dialect)>,
}

/// What the replies to right programs have had in them.
#[derive(Default)]
struct Acceptance {
    replies: usize,
    exit_codes: BTreeSet<i32>,
    words: HashSet<String>,
    /// Lines such as `Errores: 0`, and the most of them that one reply had.
    alarms: Vec<Sentence>,
    most_alarms: usize,
    uses_stderr: bool,
    /// The files that every reply had, and those that any had.
    constant_files: Vec<String>,
    files: HashSet<String>,
    /// The last line of standard output, if it was the same every time.
    last_line: Option<Sentence>,
}

impl RefusalSigns {
    pub(super) fn learn_acceptance(&mut self, reply: &Reply, source: &str) {
        let usual = &mut self.accepted;
        let source_words = SourceWords::of(source);
        let mut alarms = 0;
        for line in reply.lines() {
            let sentence = Sentence::new(line, &source_words);
            if sentence.has_alarm() || reports_an_error(line) {
                alarms += 1;
                if !usual.alarms.iter().any(|known| known.is_like(&sentence)) {
                    usual.alarms.push(sentence.clone());
                }
            }
            usual.words.extend(sentence.words);
        }
        usual.most_alarms = usual.most_alarms.max(alarms);
        usual.exit_codes.extend(reply.ending.exit_code());
        usual.uses_stderr |= !reply.stderr.trim().is_empty();

        let files: Vec<_> = reply.files.iter().map(|file| file.name.clone()).collect();
        let last_line = reply.stdout.lines().rfind(|line| line.contains(char::is_alphanumeric));
        let last_line = last_line.map(|line| Sentence::new(line, &source_words));
        if usual.replies == 0 {
            usual.constant_files = files.clone();
            usual.last_line = last_line;
        } else {
            usual.constant_files.retain(|name| files.contains(name));
            let ends_as_before = match (&usual.last_line, &last_line) {
                (Some(known), Some(last)) => last.is_like(known),
                _ => false,
            };
            if !ends_as_before {
                usual.last_line = None;
            }
        }
        usual.files.extend(files);
        usual.replies += 1;
    }

    pub(super) fn forget_refusals(&mut self) {
        self.refusal_lines.clear();
        self.refusal_example = None;
        self.refusal_codes.clear();
        self.refuses_silently = false;
    }

    pub(super) fn learn_refusal(&mut self, reply: &Reply, source: &str) {
        let source_words = SourceWords::of(source);
        for line in self.unusual_lines(reply, source) {
            if self.refusal_example.is_none() {
                self.refusal_example = Some(line.trim().to_owned());
            }
            self.refusal_lines.push(Sentence::new(line, &source_words));
        }
        if self.has_unusual_exit_code(reply) {
            self.refusal_codes.extend(reply.ending.exit_code());
        }
        let has_exited = reply.ending.exit_code().is_some();
        if has_exited && !self.shows_refusal(reply, source) && self.stops_early(reply, source) {
            self.refuses_silently = true;
        }
    }

    /// Whether the reply to a wrong program has any sign that right programs do not draw.
    pub(super) fn shows_refusal(&self, reply: &Reply, source: &str) -> bool {
        let errors = reply.lines().filter(|line| reports_an_error(line)).count();
        self.has_unusual_exit_code(reply)
            || !self.unusual_lines(reply, source).is_empty()
            || (!self.accepted.uses_stderr && !reply.stderr.trim().is_empty())
            || errors > self.accepted.most_alarms
    }

    /// The lines that surely refuse: they report an error, or the wrong probes drew them too.
    pub(super) fn complaints<'r>(&self, reply: &'r Reply, source: &str) -> Vec<&'r str> {
        let source_words = SourceWords::of(source);
        let reports: HashSet<&str> = error_reports(reply).into_iter().collect();
        let mut lines = self.unusual_lines(reply, source);
        lines.retain(|line| {
            let sentence = Sentence::new(line, &source_words);
            let is_known = self.refusal_lines.iter().any(|it| it.is_like(&sentence));
            !is_from_a_tool(line) && (is_known || reports.contains(line))
        });
        lines
    }

    /// The lines that have a new word in them, or that speak of an error in a new way.
    pub(super) fn unusual_lines<'r>(&self, reply: &'r Reply, source: &str) -> Vec<&'r str> {
        let source_words = SourceWords::of(source);
        let mut unusual = Vec::new();
        for channel in reply.channels() {
            for line in reply.text_in(&channel).lines() {
                let sentence = Sentence::new(line, &source_words);
                let is_unusual = if sentence.has_alarm() {
                    !self.accepted.alarms.iter().any(|known| known.is_like(&sentence))
                } else {
                    sentence.own_words().any(|word| self.is_new_word(word))
                        && !self.is_ordinary_output(&channel, &sentence)
                };
                if is_unusual {
                    unusual.push(line);
                }
            }
        }
        unusual
    }

    /// Whether no right program drew this word. Digits and signs in it are left aside.
    pub(super) fn is_new_word(&self, word: &str) -> bool {
        let word = word.to_lowercase();
        let mut pieces = word.split(|c: char| !c.is_alphabetic());
        pieces.any(|piece| !piece.is_empty() && !self.accepted.words.contains(piece))
    }

    /// Whether a line is an instruction, or is in a file that is there for right programs too.
    fn is_ordinary_output(&self, channel: &Channel, sentence: &Sentence) -> bool {
        match (&self.code, channel) {
            (Some((code_channel, _)), _) if code_channel == channel => self.is_code(sentence),
            (_, Channel::File(name)) => self.accepted.files.contains(name),
            _ => self.is_code(sentence),
        }
    }

    fn is_code(&self, sentence: &Sentence) -> bool {
        let Some((_, dialect)) = &self.code else { return false };
        let first_word = sentence.words.iter().find(|word| word.len() > 1);
        first_word.is_some_and(|word| dialect.is_opcode(word))
    }

    /// A `main` with no `return` exits with any code. So an exit code is a sign of refusal only if all
    /// the right programs drew the same one.
    pub(super) fn has_unusual_exit_code(&self, reply: &Reply) -> bool {
        let usual = &self.accepted.exit_codes;
        let is_unusual = |code| code != 0 && usual.len() <= 1 && !usual.contains(&code);
        reply.ending.exit_code().is_some_and(is_unusual)
    }

    /// Whether the last line or a file that every right program drew is missing.
    pub(super) fn stops_early(&self, reply: &Reply, source: &str) -> bool {
        let source_words = SourceWords::of(source);
        let is_printed = |usual: &Sentence| {
            reply.stdout.lines().any(|line| Sentence::new(line, &source_words).is_like(usual))
        };
        let is_written = |name: &String| reply.files.iter().any(|file| file.name == *name);
        let has_last_line = self.accepted.last_line.as_ref().is_none_or(is_printed);
        let has_files = self.accepted.constant_files.iter().all(is_written);
        !has_last_line || !has_files
    }

    /// Whether right programs always end with a message, such as `Compilado correctamente`.
    pub(super) fn announces_success(&self) -> bool {
        self.accepted.last_line.as_ref().is_some_and(|line| !self.is_code(line))
    }

    /// The exit code of right programs, if it is always the same.
    pub(super) fn usual_exit_code(&self) -> Option<i32> {
        let codes = &self.accepted.exit_codes;
        if codes.len() == 1 { codes.first().copied() } else { None }
    }
}
