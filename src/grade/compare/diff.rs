//! Finds where two lists of lines differ, by their longest common subsequence.

use std::ops::Range;

/// The most lines of each list that are compared one by one. The table for that comparison grows
/// with the square of this number.
const MAX_LINES: usize = 2000;

/// The lines `old` of the first list stand where the second list has the lines `new`.
/// One of the two ranges may be empty.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Change {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// The changes that turn `old` into `new`, and that keep as many lines as possible. If the first
/// and the last difference are too far apart for that, all that lies between them is one change.
pub(super) fn changes<T: PartialEq>(mut old: &[T], mut new: &[T]) -> Vec<Change> {
    // The lines with which both lists start, and those with which both end, need no table.
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    while old.len() > start && new.len() > start && old.last() == new.last() {
        old = &old[..old.len() - 1];
        new = &new[..new.len() - 1];
    }
    if old.len() - start > MAX_LINES || new.len() - start > MAX_LINES {
        return vec![Change { old: start..old.len(), new: start..new.len() }];
    }
    let table = common_lengths(&old[start..], &new[start..]);
    let common = |i: usize, j: usize| table[i - start][j - start];

    let mut changes: Vec<Change> = Vec::new();
    let mut i = start;
    let mut j = start;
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
        if j == new.len() || (i < old.len() && common(i + 1, j) >= common(i, j + 1)) {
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

    #[test]
    fn long_lists_get_only_true_changes() {
        let new: Vec<usize> = (1..=3000).collect();
        for place in [1, 2600] {
            let mut old = new.clone();
            old.insert(place, 0);
            assert_eq!(changes(&old, &new), [Change { old: place..place + 1, new: place..place }]);
        }
        let mut old = new.clone();
        old.swap(1, 2600);
        assert_eq!(changes(&old, &new), [Change { old: 1..2601, new: 1..2601 }]);
    }
}
