//! JSON that is safe to print on a terminal.

use crate::source::is_unprintable;

/// `value` on one line. JSON itself needs escapes only below U+0020, but other characters too can
/// command a terminal or reorder a line. The escapes do not change what a JSON reader gets.
pub(crate) fn to_text(value: &serde_json::Value) -> String {
    let text = value.to_string();
    if !text.contains(is_unprintable) {
        return text;
    }
    let mut escaped = String::new();
    for character in text.chars() {
        if !is_unprintable(character) {
            escaped.push(character);
            continue;
        }
        for unit in character.encode_utf16(&mut [0; 2]) {
            escaped += &format!("\\u{unit:04x}");
        }
    }
    escaped
}
