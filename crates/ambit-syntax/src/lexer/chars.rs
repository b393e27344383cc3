//! The classes of characters, and their names in messages.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Lower,
    Upper,
    /// Continues an identifier but cannot start one: digits, primes and accents.
    Inner,
    Symbol,
    Space,
    Other,
}

impl Class {
    pub(super) fn continues_identifier(self) -> bool {
        matches!(self, Self::Lower | Self::Upper | Self::Inner)
    }
}

const ASCII: [Class; 128] = {
    let mut table = [Class::Other; 128];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = match byte {
            b'a'..=b'z' | b'_' => Class::Lower,
            b'A'..=b'Z' => Class::Upper,
            b'0'..=b'9' | b'\'' => Class::Inner,
            b' ' | b'\t'..=b'\r' => Class::Space,
            b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'`' | b'"' => Class::Other,
            b'!'..=b'~' => Class::Symbol,
            _ => Class::Other,
        };
        byte += 1;
    }
    table
};

/// The class and the length of the character at `offset`. The end of the text is `Other`.
#[inline]
pub(super) fn class_at(code: &str, offset: usize) -> (Class, usize) {
    match code.as_bytes().get(offset) {
        Some(&byte) if byte.is_ascii() => (ASCII[usize::from(byte)], 1),
        _ => unicode_class_at(code, offset),
    }
}

#[cold]
fn unicode_class_at(code: &str, offset: usize) -> (Class, usize) {
    code[offset..].chars().next().map_or((Class::Other, 0), |c| (unicode_class(c), c.len_utf8()))
}

/// The classes that GHC gives to characters beyond ASCII.
fn unicode_class(c: char) -> Class {
    use GeneralCategory::*;
    match c.general_category() {
        LowercaseLetter | OtherLetter => Class::Lower,
        UppercaseLetter | TitlecaseLetter => Class::Upper,
        ModifierLetter | NonspacingMark | DecimalNumber | OtherNumber => Class::Inner,
        ConnectorPunctuation | DashPunctuation | OtherPunctuation | MathSymbol | CurrencySymbol
        | ModifierSymbol | OtherSymbol => Class::Symbol,
        SpaceSeparator => Class::Space,
        _ => Class::Other,
    }
}

/// Takes no room on the screen, as a zero-width space or a soft hyphen.
pub(super) fn is_invisible(c: char) -> bool {
    c.general_category() == GeneralCategory::Format
}

/// A control character that is not white space.
pub(super) fn is_junk(c: char) -> bool {
    c.is_control() && !c.is_whitespace()
}

/// Names a character for someone who may not be able to see it.
pub(crate) fn describe(c: char) -> String {
    let name = match c {
        '“' | '”' | '„' | '‘' | '’' => "the typographic quote",
        '→' | '⟶' | '←' | '⟵' | '⇒' | '⟹' => "the arrow",
        'λ' => "the Greek letter",
        '\t' => "a tab",
        '\u{ad}' => "a soft hyphen",
        '\u{200b}' => "a zero-width space",
        BYTE_ORDER_MARK => "a byte-order mark",
        _ if is_invisible(c) => "an invisible character",
        _ if c.is_control() => "a control character",
        _ => "the character",
    };
    let code = u32::from(c);
    if is_invisible(c) || c.is_control() || c.is_whitespace() {
        format!("{name} (U+{code:04X})")
    } else {
        format!("{name} `{c}` (U+{code:04X})")
    }
}
