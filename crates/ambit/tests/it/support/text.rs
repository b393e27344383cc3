//! UTF-16 positions as a client works them out, sharing no code with the server.

use serde_json::{Value, json};

/// Each line with its start, and without its end.
pub(crate) fn lines(text: &str) -> Vec<(usize, &str)> {
    let mut lines = Vec::new();
    let mut start = 0;
    while let Some(length) = text[start..].find(['\r', '\n']) {
        lines.push((start, &text[start..start + length]));
        start += length + if text[start + length..].starts_with("\r\n") { 2 } else { 1 };
    }
    lines.push((start, &text[start..]));
    lines
}

pub(crate) fn position(text: &str, offset: usize) -> Value {
    let before = lines(&text[..offset]);
    let character = before.last().unwrap().1.encode_utf16().count();
    json!({"line": before.len() - 1, "character": character})
}

/// None for a position that is outside the text, or inside a character.
pub(crate) fn offset(text: &str, position: &Value) -> Option<usize> {
    let (start, line) = *lines(text).get(position["line"].as_u64()? as usize)?;
    let character = position["character"].as_u64()? as usize;
    let mut boundaries = (0..=line.len()).filter(|&index| line.is_char_boundary(index));
    Some(start + boundaries.find(|&index| line[..index].encode_utf16().count() == character)?)
}

pub(crate) fn span(text: &str, range: &Value) -> std::ops::Range<usize> {
    let [start, end] = ["start", "end"].map(|side| offset(text, &range[side]));
    match start.zip(end) {
        Some((start, end)) if start <= end => start..end,
        _ => panic!("{range} is not inside {text:?}"),
    }
}

pub(crate) fn range(text: &str, span: std::ops::Range<usize>) -> Value {
    json!({"start": position(text, span.start), "end": position(text, span.end)})
}

/// The items of a JSON array. Null is an empty one.
pub(crate) fn items(list: &Value) -> &[Value] {
    if list.is_null() {
        &[]
    } else {
        list.as_array().unwrap_or_else(|| panic!("not a list: {list}"))
    }
}

/// One string field of each item.
pub(crate) fn each<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    items(list).iter().map(|item| item[field].as_str().unwrap()).collect()
}
