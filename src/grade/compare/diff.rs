//! Finds where two lists of lines differ, by their longest common subsequence.

use std::ops::Range;

/// The table of `changes` grows with the square of this. Nobody writes more lines by hand.
const MAX_LINES: usize = 2000;

/// The lines `old` of the first list stand where the second list has the lines `new`.
/// One of the two ranges may be empty.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Change {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// The changes that turn `old` into `new`, and that keep as many lines as possible.
pub(super) fn changes<T: PartialEq>(old: &[T], new: &[T]) -> Vec<Change> {
    let old = &old[..old.len().min(MAX_LINES)];
    let new = &new[..new.len().min(MAX_LINES)];
    let common = common_lengths(old, new);

    let mut changes: Vec<Change> = Vec::new();
    let mut i = 0;
    let mut j = 0;
    while i < old.len() || j < new.len() {
        if i < old.len() && j < new.len() && old[i] == new[j] {
            i += 1;
            j += 1;
            continue;
        }
        let mut change = Change { old: i..i, new: j..j };
        if let Some(adjacent) = changes.pop_if(|last| last.old.end == i && last.new.end == j) {
            change = adjacent;
        }
        if j == new.len() || (i < old.len() && common[i + 1][j] >= common[i][j + 1]) {
            i += 1;
        } else {
            j += 1;
        }
        change.old.end = i;
        change.new.end = j;
        changes.push(change);
    }
    changes
}

/// The entry `[i][j]` is how many lines `old[i..]` and `new[j..]` can keep in common.
fn common_lengths<T: PartialEq>(old: &[T], new: &[T]) -> Vec<Vec<u16>> {
    let mut common = vec![vec![0; new.len() + 1]; old.len() + 1];
    for i in (0..old.len()).rev() {
        for j in (0..new.len()).rev() {
            common[i][j] = if old[i] == new[j] {
                common[i + 1][j + 1] + 1
            } else {
                common[i + 1][j].max(common[i][j + 1])
            };
        }
    }
    common
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbouring_differences_are_one_change() {
        assert_eq!(changes(b"abc", b"abc"), []);
        assert_eq!(changes(b"", b"ab"), [Change { old: 0..0, new: 0..2 }]);
        assert_eq!(
            changes(b"axycde", b"azcef"),
            [
                Change { old: 1..3, new: 1..2 },
                Change { old: 4..5, new: 3..3 },
                Change { old: 6..6, new: 4..5 },
            ]
        );
    }
}
