//! From the bytes that people save to text, and back to the same bytes.

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    charset: Charset,
    byte_order_mark: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Charset {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    /// It agrees with Latin-1 on every printable character.
    Windows1252,
    /// Malformed UTF-16 or UTF-8. What was replaced cannot be written back.
    Damaged,
}

/// Decodes UTF-16 or UTF-8, with or without a byte-order mark, and anything else as Windows-1252.
pub fn decode(bytes: &[u8]) -> (String, Encoding) {
    let (marked, bytes) = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => (Some(Charset::Utf8), rest),
        [0xFF, 0xFE, rest @ ..] => (Some(Charset::Utf16Le), rest),
        [0xFE, 0xFF, rest @ ..] => (Some(Charset::Utf16Be), rest),
        _ => (None, bytes),
    };
    let utf16 = |decoder: &'static encoding_rs::Encoding, charset| {
        let (text, damaged) = decoder.decode_without_bom_handling(bytes);
        (text, if damaged { Charset::Damaged } else { charset })
    };
    let (text, charset) = match marked.or_else(|| unmarked_utf16(bytes)) {
        Some(Charset::Utf16Le) => utf16(UTF_16LE, Charset::Utf16Le),
        Some(Charset::Utf16Be) => utf16(UTF_16BE, Charset::Utf16Be),
        _ => match str::from_utf8(bytes) {
            Ok(text) => (text.into(), Charset::Utf8),
            Err(_) => decode_legacy(bytes),
        },
    };
    (text.into_owned(), Encoding { charset, byte_order_mark: marked.is_some() })
}

/// Windows-1252, or UTF-8 into which a few bytes of it were pasted.
fn decode_legacy(bytes: &[u8]) -> (Cow<'_, str>, Charset) {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    if valid.filter(|character| !character.is_ascii()).count() < stray {
        return (legacy(bytes), Charset::Windows1252);
    }
    let pieces = bytes.utf8_chunks().flat_map(|it| [it.valid().into(), legacy(it.invalid())]);
    (pieces.collect::<String>().into(), Charset::Damaged)
}

/// Source code is largely ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<Charset> {
    let sample = &bytes[..bytes.len().min(1024)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let plausible = bytes.len().is_multiple_of(2) && even.max(odd) * 16 > sample.len();
    if plausible && odd > even * 4 {
        Some(Charset::Utf16Le)
    } else if plausible && even > odd * 4 {
        Some(Charset::Utf16Be)
    } else {
        None
    }
}

/// The inverse of [`decode`]. None if the encoding cannot hold the text.
pub fn encode(text: &str, encoding: Encoding) -> Option<Vec<u8>> {
    let mark = if encoding.byte_order_mark { "\u{FEFF}" } else { "" };
    let units = mark.encode_utf16().chain(text.encode_utf16());
    match encoding.charset {
        Charset::Utf8 => Some([mark.as_bytes(), text.as_bytes()].concat()),
        Charset::Utf16Le => Some(units.flat_map(u16::to_le_bytes).collect()),
        Charset::Utf16Be => Some(units.flat_map(u16::to_be_bytes).collect()),
        Charset::Windows1252 => {
            let (bytes, _, unmappable) = WINDOWS_1252.encode(text);
            (!unmappable).then(|| [mark.as_bytes(), &bytes].concat())
        }
        Charset::Damaged => None,
    }
}
