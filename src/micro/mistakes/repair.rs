//! Tries a guessed repair on a copy of the statement, with the real parser.

use super::mistake::{History, Mistake, Setting, Verdict};
use super::witness::Witness;
use crate::diagnostic::fix::Edited;
use crate::diagnostic::{Diagnostic, Edit};
use crate::micro::observer::{Expected, Observer};
use crate::micro::pass::Pass;
use crate::micro::scanner::Scanner;
use crate::micro::strict;
use crate::micro::symbols::Symbols;
use crate::micro::tac::{Backend, Instruction};
use crate::micro::token::{Keywords, Token};
use crate::source::Span;

/// How much text after the mistake is copied.
const MAX_AHEAD: usize = 1000;
/// How many bytes may be parsed again for one mistake, and how many mistakes a statement may have.
const BUDGET: usize = 200_000;
const MAX_MISTAKES: u32 = 12;

/// A statement that parses once its errors' fixes are applied.
#[derive(Default)]
struct Mended {
    errors: Vec<Diagnostic>,
    code: Vec<Instruction>,
    end: u32,
}

impl Observer for Mended {
    fn matched(&mut self, token: Token) {
        self.end = token.span.end;
    }
}

impl Backend for Mended {
    fn emit(&mut self, instruction: Instruction, _: u32, _: &Symbols) {
        self.code.push(instruction);
    }
}

struct Trial {
    keywords: Keywords,
    setting: Setting,
    bytes_left: usize,
}

impl Trial {
    /// Mends the statement that `text` starts with.
    fn mend(&mut self, text: &str, mistakes_left: u32) -> Option<Mended> {
        let (scanner, mut symbols, mut mended) =
            (Scanner::new(text, self.keywords), Symbols::default(), Mended::default());
        let mut witness = Witness::new(&mut mended, &symbols);
        _ = Pass::new(scanner.clone(), &mut symbols, &mut witness).statement();
        let Some(failure) = witness.failure else { return Some(mended) };
        if failure.expected == Expected::LessNesting {
            return None;
        }
        let verdict =
            Mistake::new(&scanner, self.setting, failure).bad_statement(&mut History::default());
        let [error] = &verdict.errors[..] else { return None };
        verdict.is_guess.then_some(())?;
        self.mend_by(text, error, &verdict.rivals, mistakes_left.checked_sub(1)?)
    }

    /// Mends it starting with the fix of `error`.
    fn mend_by(
        &mut self,
        text: &str,
        error: &Diagnostic,
        rivals: &[Edit],
        mistakes_left: u32,
    ) -> Option<Mended> {
        let (edited, mended) = self.after(text, &error.fix, mistakes_left)?;
        for rival in rivals {
            let other = self.after(text, std::slice::from_ref(rival), mistakes_left.min(1));
            if self.bytes_left == 0 || other.is_some_and(|(_, other)| other.code != mended.code) {
                return None;
            }
        }
        // A line gets one error, whose fix repairs all of it.
        let mut errors = vec![error.clone()];
        for later in
            mended.errors.into_iter().map(|later| later.moved(|span| edited.origin_of(span)))
        {
            let latest = errors.pop()?;
            if text
                .get(latest.offset() as usize..later.offset() as usize)
                .is_some_and(|between| between.contains('\n'))
            {
                errors.extend([latest, later]);
            } else {
                errors.push(later.fix.into_iter().try_fold(latest, joined)?);
            }
        }
        Some(Mended { errors, code: mended.code, end: edited.origin(mended.end) })
    }

    fn after(
        &mut self,
        text: &str,
        edits: &[Edit],
        mistakes_left: u32,
    ) -> Option<(Edited, Mended)> {
        self.bytes_left = self.bytes_left.saturating_sub(text.len());
        let is_inside = |edit: &Edit| edit.span.end as usize <= text.len();
        (self.bytes_left > 0 && !edits.is_empty() && edits.iter().all(is_inside)).then_some(())?;
        let edited = Edited::new(text, edits);
        let extensions = |text| strict::extensions(Scanner::new(text, self.keywords)).error_count();
        if self.setting.is_strict && extensions(&edited.text) > extensions(text) {
            return None;
        }
        self.mend(&edited.text, mistakes_left).map(|mended| (edited, mended))
    }
}

/// Adds an edit to a fix. Two insertions at one place become one.
fn joined(mut error: Diagnostic, edit: Edit) -> Option<Diagnostic> {
    match error.fix.iter_mut().find(|earlier| earlier.clashes_with(&edit)) {
        None => return Some(error.fix([edit])),
        Some(earlier)
            if earlier.span.range().is_empty() && earlier.span.start == edit.span.start =>
        {
            *earlier = Edit::replace(edit.span, earlier.text.clone() + &edit.text)
        }
        Some(_) => return None,
    }
    Some(error)
}

impl Mistake<'_, '_> {
    /// If the guess mends the statement, the parser goes on just after it. If not, there is no fix.
    pub(super) fn tried(&self, mut verdict: Verdict) -> Verdict {
        let Some(error) = verdict.errors.first_mut().filter(|_| verdict.is_guess) else {
            return verdict;
        };
        let (whole, start) = (self.scanner.text, self.first.span.start);
        let text = &whole
            [start as usize..whole.floor_char_boundary(self.found.span.end as usize + MAX_AHEAD)];
        let in_copy = |span: Span| Span {
            start: span.start.saturating_sub(start),
            end: span.end.saturating_sub(start),
        };
        let rivals: Vec<_> = verdict
            .rivals
            .iter()
            .map(|rival| Edit::replace(in_copy(rival.span), &rival.text))
            .collect();
        let mut trial =
            Trial { keywords: self.scanner.keywords, setting: self.setting, bytes_left: BUDGET };
        let mended = trial.mend_by(text, &error.clone().moved(in_copy), &rivals, MAX_MISTAKES);
        // A statement that reaches the end of a copy that was cut short may have been cut too.
        let is_whole = |mended: &Mended| {
            text.len() - (mended.end as usize) > 100 || start as usize + text.len() == whole.len()
        };
        let Some(Mended { errors, end, .. }) = mended.filter(is_whole) else {
            error.fix.clear();
            return verdict;
        };
        let mut scanner = self.scanner.back_at(self.first);
        let resume =
            std::iter::repeat_with(|| scanner.scan()).find(|token| token.span.start >= start + end);
        let in_source = |span: Span| Span { start: span.start + start, end: span.end + start };
        Verdict {
            errors: errors.into_iter().map(|error| error.moved(in_source)).collect(),
            resume,
            ..verdict
        }
    }
}
