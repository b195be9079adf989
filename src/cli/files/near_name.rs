//! Finds the source that someone probably meant, when the name that they typed does not exist.

use std::path::{Path, PathBuf};

/// What the typed name may lack. The File Explorer hides endings, and Notepad may add `.txt`.
const MISSING_ENDINGS: [&str; 8] = ["mic", "micro", "m", "ci", "mrb", "txt", "mic.txt", "ci.txt"];
/// The help's examples name the samples, which the downloads keep in this folder.
const SAMPLES: &str = "samples";

pub(super) fn source_meant_by(typed: &Path) -> Option<PathBuf> {
    let mut candidates = MISSING_ENDINGS.map(|ending| typed.with_added_extension(ending)).to_vec();
    candidates.push(typed.with_extension("txt"));
    candidates.push(Path::new(SAMPLES).join(typed));
    candidates.into_iter().find(|candidate| candidate.is_file())
}
