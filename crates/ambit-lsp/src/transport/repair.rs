//! Rewrites what real clients send, and tower-lsp rejects, into what it accepts.

use serde_json::{Map, Value, json};
use tower_lsp::lsp_types::InitializeParams;

/// Replaces invalid UTF-8, and each escaped half of a surrogate pair that stands alone, by U+FFFD.
/// That is one UTF-16 unit too, so later positions still agree with the client's.
pub(super) fn unicode(body: &[u8]) -> String {
    let text = String::from_utf8_lossy(body);
    let mut repaired = String::with_capacity(text.len());
    let mut rest = &*text;
    while let Some(escape) = rest.find('\\') {
        repaired.push_str(&rest[..escape]);
        rest = &rest[escape..];
        let (length, is_lone) = match (escaped_unit(rest), rest.get(6..).and_then(escaped_unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, false),
            (Some(0xD800..=0xDFFF), _) => (6, true),
            _ if rest.starts_with(r"\\") => (2, false),
            _ => (1, false),
        };
        repaired.push_str(if is_lone { "\u{fffd}" } else { &rest[..length] });
        rest = &rest[length..];
    }
    repaired + rest
}

fn escaped_unit(text: &str) -> Option<u16> {
    u16::from_str_radix(text.strip_prefix(r"\u")?.get(..4)?, 16).ok()
}

pub(super) fn request(message: &mut Value) {
    let Some(message) = message.as_object_mut() else { return };
    let method = message.get("method").and_then(Value::as_str).unwrap_or_default().to_owned();
    match (method.as_str(), message.get_mut("params")) {
        // eglot sends `"params": null`, and others `{}`.
        ("shutdown", _) => drop(message.remove("params")),
        ("initialized", _) => drop(message.insert("params".into(), json!({}))),
        ("initialize", Some(Value::Object(params))) => initialize(params),
        (_, Some(params)) => clamp_positions(params),
        (_, None) => {}
    }
}

/// A field that lsp-types cannot read is dropped, since it would fail the whole handshake.
fn initialize(params: &mut Map<String, Value>) {
    let is_readable = |params| serde_json::from_value::<InitializeParams>(params).is_ok();
    let mut capabilities = match params.remove("capabilities") {
        Some(Value::Object(capabilities)) => capabilities,
        _ => Map::new(),
    };
    if let Some(Value::Object(workspace)) = capabilities.get_mut("workspace")
        && let Some(diagnostics) = workspace.remove("diagnostics")
    {
        // lsp-types misspells this key.
        workspace.insert("diagnostic".into(), diagnostics);
    }
    capabilities.retain(|section, features| {
        if let Value::Object(features) = features {
            features.retain(|name, it| is_readable(json!({"capabilities": {section: {name: it}}})));
        }
        is_readable(json!({"capabilities": {section: features}}))
    });
    params.retain(|name, value| is_readable(json!({"capabilities": {}, name: value})));
    params.insert("capabilities".into(), capabilities.into());
}

/// Clients write "the end of the line" with numbers that fit no `u32`. To reject an edit for that
/// would leave the document out of step for good.
fn clamp_positions(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(clamp_positions),
        Value::Object(fields) => {
            for (name, field) in fields {
                match field.as_f64() {
                    Some(number) if name == "line" || name == "character" => {
                        *field = (number as u32).into();
                    }
                    _ => clamp_positions(field),
                }
            }
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let body = br#""\ud83d \ud83d\ude00 \ude00\ud83d \\ud83d \u00e9\n""#;
        let text: String = serde_json::from_str(&unicode(body)).unwrap();
        assert_eq!(text, "\u{fffd} 😀 \u{fffd}\u{fffd} \\ud83d é\n");
    }
}
