//! From a file as people save it to clean text.

use encoding_rs::{Encoding, WINDOWS_1252};

use super::MAX_SOURCE_BYTES;

const CTRL_Z: char = '\x1A';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undecodable {
    TooLarge,
    NotText,
    UnmarkedUtf16,
    /// The byte-order mark promises this encoding, and the rest is not in it.
    Damaged(&'static str),
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<String, Undecodable> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(Undecodable::TooLarge);
    }
    let text = match Encoding::for_bom(&bytes) {
        Some((encoding, mark_length)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
            .ok_or(Undecodable::Damaged(encoding.name()))?
            .into_owned(),
        None if looks_like_utf16(&bytes) => return Err(Undecodable::UnmarkedUtf16),
        // Clean UTF-8, the usual case, is not copied.
        None => String::from_utf8(bytes).unwrap_or_else(|error| not_all_utf8(error.as_bytes())),
    };
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(Undecodable::NotText);
    }
    Ok(without_final_ctrl_z(with_line_feeds(text)))
}

/// What another program printed, whatever it is.
pub(crate) fn decode_leniently(bytes: &[u8]) -> String {
    with_line_feeds(String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| not_all_utf8(bytes)))
}

/// Windows-1252, unless it is mostly UTF-8: one pasted byte must not garble every other accent.
fn not_all_utf8(bytes: &[u8]) -> String {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut accents, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        accents += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    if accents <= strays {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

/// Latin text in UTF-16 has exactly one zero byte in each pair.
fn looks_like_utf16(bytes: &[u8]) -> bool {
    bytes.len() >= 8 && bytes.chunks_exact(2).take(16).all(|pair| (pair[0] == 0) != (pair[1] == 0))
}

/// Turns CRLF and CR into LF, in place so that a large file is held only once.
fn with_line_feeds(text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut bytes = text.into_bytes();
    let mut after_return = false;
    bytes.retain_mut(|byte| {
        let keep = !(after_return && *byte == b'\n');
        after_return = *byte == b'\r';
        if after_return {
            *byte = b'\n';
        }
        keep
    });
    String::from_utf8(bytes).expect("only ASCII bytes changed")
}

fn without_final_ctrl_z(mut text: String) -> String {
    if let Some(before) = text.trim_end().strip_suffix(CTRL_Z) {
        text.truncate(before.trim_end_matches(CTRL_Z).len());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mixed_line_ends_become_line_feeds() {
        assert_eq!(decode(b"a\r\nb\rc\n\r\r\nd".to_vec()).unwrap(), "a\nb\nc\n\n\nd");
    }

    #[test]
    fn most_of_the_accents_decide_the_encoding() {
        assert_eq!(decode(b"\xC3\x8D\xC3\xB1igo, caf\xE9".to_vec()).unwrap(), "Íñigo, café");
        // The last two bytes happen to be valid UTF-8.
        assert_eq!(decode(b"\xABAS\xCD\xBB".to_vec()).unwrap(), "«ASÍ»");
    }

    #[test]
    fn each_refusal_names_its_cause() {
        assert_eq!(decode(b"\x7fELF\x02\x01\x01\0\0".to_vec()), Err(Undecodable::NotText));
        assert_eq!(decode(b"f\0i\0n\0\n\0".to_vec()), Err(Undecodable::UnmarkedUtf16));
        assert_eq!(decode(b"\xEF\xBB\xBFa\xF1o".to_vec()), Err(Undecodable::Damaged("UTF-8")));
        assert_eq!(decode(b"\xFF\xFEa\0b".to_vec()), Err(Undecodable::Damaged("UTF-16LE")));
    }
}
