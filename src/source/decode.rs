//! From a file as people save it to clean text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::MAX_SOURCE_BYTES;

const CTRL_Z: char = '\x1A';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undecodable {
    TooLarge,
    NotText,
    /// It has no byte-order mark, and is mostly but not wholly UTF-16.
    UnmarkedUtf16,
    /// The byte-order mark promises this encoding, and the rest is not in it.
    Damaged(&'static str),
}

/// A file's text, with `\n` as its only line end.
pub(super) struct Decoded {
    pub text: String,
    /// How the file's first line ended.
    pub line_end: &'static str,
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<Decoded, Undecodable> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(Undecodable::TooLarge);
    }
    let text = if let Some((encoding, mark_length)) = Encoding::for_bom(&bytes) {
        decode_as(encoding, &bytes[mark_length..], Undecodable::Damaged(encoding.name()))?
    } else if memchr::memchr(0, &bytes).is_some() {
        let encoding = unmarked_utf16(&bytes).ok_or(Undecodable::NotText)?;
        decode_as(encoding, &bytes, Undecodable::UnmarkedUtf16)?
    } else {
        // Clean UTF-8, the usual case, is not copied.
        String::from_utf8(bytes).unwrap_or_else(|error| not_all_utf8(error.as_bytes()))
    };
    let line_end = first_line_end(&text);
    Ok(Decoded { text: without_final_ctrl_z(with_line_feeds(text)), line_end })
}

fn decode_as(
    encoding: &'static Encoding,
    bytes: &[u8],
    if_invalid: Undecodable,
) -> Result<String, Undecodable> {
    let text =
        encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or(if_invalid)?;
    if text.contains('\0') {
        return Err(Undecodable::NotText);
    }
    Ok(text.into_owned())
}

/// Decodes what another program printed. Unlike `decode`, it refuses nothing.
pub(crate) fn decode_leniently(bytes: &[u8]) -> String {
    with_line_feeds(String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| not_all_utf8(bytes)))
}

/// Reads the bytes as Windows-1252. But if most of the accents are valid UTF-8, only the invalid bytes
/// are read that way, so that one pasted byte does not garble every other accent.
fn not_all_utf8(bytes: &[u8]) -> String {
    let as_windows_1252 = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let mut valid_accents = 0;
    let mut invalid_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        valid_accents += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        invalid_bytes += chunk.invalid().len();
    }
    if valid_accents <= invalid_bytes {
        return as_windows_1252(bytes).into_owned();
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &as_windows_1252(chunk.invalid());
    }
    text
}

/// In UTF-16, an ASCII character is its own byte and a zero byte. A source has many of those.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let is_ascii_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let mut little_endian = 0;
    let mut big_endian = 0;
    for pair in bytes.chunks_exact(2) {
        match *pair {
            [0, 0] => return None,
            [low, 0] if is_ascii_text(low) => little_endian += 1,
            [0, low] if is_ascii_text(low) => big_endian += 1,
            _ => {}
        }
    }
    let characters = bytes.len() / 2;
    if little_endian.max(big_endian) <= characters / 3 {
        return None;
    }
    Some(if little_endian > big_endian { UTF_16LE } else { UTF_16BE })
}

fn first_line_end(text: &str) -> &'static str {
    let at = memchr::memchr2(b'\r', b'\n', text.as_bytes()).unwrap_or(text.len());
    ["\r\n", "\r"].into_iter().find(|end| text[at..].starts_with(end)).unwrap_or("\n")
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

/// Some old editors end a file with Ctrl-Z.
fn without_final_ctrl_z(mut text: String) -> String {
    if let Some(before) = text.trim_end().strip_suffix(CTRL_Z) {
        text.truncate(before.trim_end_matches(CTRL_Z).len());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: Vec<u8>) -> Result<String, Undecodable> {
        super::decode(bytes).map(|decoded| decoded.text)
    }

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
        assert_eq!(decode(b"f\0i\0n\0\n".to_vec()), Err(Undecodable::UnmarkedUtf16));
        assert_eq!(decode(b"\xEF\xBB\xBFa\xF1o".to_vec()), Err(Undecodable::Damaged("UTF-8")));
        assert_eq!(decode(b"\xFF\xFEa\0b".to_vec()), Err(Undecodable::Damaged("UTF-16LE")));
    }
}
