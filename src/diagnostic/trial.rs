//! The one place where an error gets its fix.
//!
//! A language only proposes edits. A proposal must first obey the rules in `meaning`. It is then
//! made on a copy of the source, and the copy is checked. If the statement has a second mistake, the
//! proposal for that one is tried too. The fix is all the edits that left the statement right.

use super::fix::Edited;
use super::list::MAX_REPORTED;
use super::meaning::keeps_meaning;
use super::{Code, Diagnostic, Diagnostics, Edit, Phase, Severity, Vocabulary};

/// Trials stop once this many bytes were checked again, so that a huge faulty source stays quick.
const MAX_CHECKED_BYTES: usize = 16 << 20;

/// Explaining an error takes about as long as checking this many bytes.
const BYTES_PER_ERROR: usize = 1000;

/// A statement with more mistakes than this gets no fix.
const MAX_MISTAKES: usize = 12;

/// Gives a fix to each of the errors `found` in `text` whose proposal is sure. `check` finds the
/// errors of any text, with their proposals.
pub(crate) fn attach_sure_fixes<'d>(
    found: impl IntoIterator<Item = &'d mut Diagnostic>,
    text: &str,
    vocabulary: &Vocabulary,
    check: impl Fn(&str) -> Diagnostics,
) {
    let mut errors: Vec<_> = found.into_iter().filter(|found| is_error(found)).collect();
    errors.sort_by_key(|error| error.offset());
    errors.truncate(MAX_REPORTED);
    let known = errors.iter().map(|error| (error.code, error.offset())).collect();
    let mut trials = Trials { text, vocabulary, check: &check, known, checked_bytes: 0 };

    // A tool must be able to apply all the fixes at once, so no two may overlap.
    let mut taken: Vec<Edit> = Vec::new();
    for error in errors {
        let Some(fix) = trials.fix_for(error) else { continue };
        if !fix.iter().any(|edit| taken.iter().any(|earlier| earlier.clashes_with(edit))) {
            taken.extend_from_slice(&fix);
            error.fix = fix;
        }
    }
}

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity == Severity::Error
}

struct Trials<'a> {
    text: &'a str,
    vocabulary: &'a Vocabulary,
    check: &'a dyn Fn(&str) -> Diagnostics,
    /// The code and the offset of each error of the original text, in order.
    known: Vec<(Code, u32)>,
    checked_bytes: usize,
}

impl Trials<'_> {
    fn fix_for(&mut self, error: &Diagnostic) -> Option<Vec<Edit>> {
        let mut copy = None;
        let mut error = error.clone();
        for _ in 0..MAX_MISTAKES {
            if error.proposal.edits.is_empty() || self.checked_bytes > MAX_CHECKED_BYTES {
                return None;
            }
            self.checked_bytes += self.text.len();
            let copy = copy.get_or_insert_with(|| Edited::new(self.text, []));
            if !keeps_meaning(&error, &copy.text, self.vocabulary) {
                return None;
            }
            // From the last edit to the first, so that no edit moves the ones still to be made.
            for edit in error.proposal.edits.iter().rev() {
                copy.add(edit);
            }
            let found = (self.check)(&copy.text);
            self.checked_bytes += found.error_count() * BYTES_PER_ERROR;
            match found.into_vec().into_iter().find(|found| self.must_be_mended(found, copy)) {
                Some(next) => error = next,
                None => return Some(copy.edits()),
            }
        }
        None
    }

    /// Whether `found`, a diagnostic of the `copy`, stands in the way of the fix that is on trial.
    fn must_be_mended(&self, found: &Diagnostic, copy: &Edited) -> bool {
        if !is_error(found) {
            return false;
        }
        if is_in_edited_statement(found.offset(), copy) && !ends_earlier_statement(found, copy) {
            return true;
        }
        // Elsewhere, a new error in the syntax is the edit's doing. A new semantic error is not:
        // it was there before, in code that could not be checked yet.
        let offset = copy.origin(found.offset());
        let was_past_limit = self.known.get(MAX_REPORTED - 1).is_some_and(|last| offset >= last.1);
        let is_new = !self.known.contains(&(found.code, offset)) && !was_past_limit;
        is_new && found.phase() != Phase::Semantic
    }
}

/// Whether `found` asks for a `;` before all the edits. Its statement is then another one, even on
/// the same line, as in `leer(a) escribir(a)`.
fn ends_earlier_statement(found: &Diagnostic, copy: &Edited) -> bool {
    let [edit] = &found.proposal.edits[..] else { return false };
    edit.text == ";" && copy.changes.iter().all(|change| edit.span.end < change.new.start)
}

/// Whether nothing that ends a statement stands between `offset` and one of the edits.
fn is_in_edited_statement(offset: u32, copy: &Edited) -> bool {
    const ENDERS: [char; 4] = [';', '{', '}', '\n'];
    // Every second piece is the inside of a string, where only a line end counts.
    let has_ender = |text: &str| {
        text.contains('\n') || text.split('"').step_by(2).any(|code| code.contains(ENDERS))
    };
    copy.changes.iter().any(|change| {
        if offset < change.new.start {
            !has_ender(&copy.text[offset as usize..change.new.start as usize])
        } else if offset < change.new.end {
            true
        } else {
            let between = &copy.text[change.new.end as usize..offset as usize];
            !change.new.of(&copy.text).ends_with(ENDERS) && !has_ender(between)
        }
    })
}
