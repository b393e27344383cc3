//! The values of literals.

use dashu_int::IBig;

use crate::{SyntaxKind, SyntaxNode};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Literal {
    Integer(IBig),
    /// Exactly `digits * 10^exponent`. An absurd exponent saturates.
    Fraction {
        digits: IBig,
        exponent: i64,
    },
    /// A code point. Unlike Rust's `char`, it may be a surrogate.
    Char(u32),
    /// Code points.
    String(Box<[u32]>),
}

impl Literal {
    /// The value of a literal token.
    pub fn decode(kind: SyntaxKind, text: &str) -> Option<Self> {
        match kind {
            SyntaxKind::IntLit => integer(text).map(Self::Integer),
            SyntaxKind::FloatLit => float(text),
            SyntaxKind::CharLit => quoted(text)?.first().copied().map(Self::Char),
            SyntaxKind::StringLit => quoted(text).map(|points| Self::String(points.into())),
            _ => None,
        }
    }

    pub(crate) fn in_node(node: &SyntaxNode) -> Option<Self> {
        let green = node.green();
        let mut tokens = green.children().filter_map(|child| child.into_token());
        tokens.find_map(|token| Self::decode(token.kind().into(), token.text()))
    }
}

/// The value of an integer token, if it is a legal precedence.
pub(crate) fn precedence(text: &str) -> Option<u8> {
    u8::try_from(integer(text)?).ok().filter(|&level| level <= 9)
}

fn integer(text: &str) -> Option<IBig> {
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0', b'o' | b'O', ..] => (&text[2..], 8),
        _ => (text, 10),
    };
    IBig::from_str_radix(digits, radix).ok()
}

fn float(text: &str) -> Option<Literal> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let absurd = if exponent.starts_with('-') { i64::MIN } else { i64::MAX };
    let exponent = exponent.parse().unwrap_or(absurd).saturating_sub(fraction.len() as i64);
    Some(Literal::Fraction { digits: integer(&[whole, fraction].concat())?, exponent })
}

/// The code points between the first character of `text` and the last.
fn quoted(text: &str) -> Option<Vec<u32>> {
    let mut rest = text.chars();
    rest.next();
    rest.next_back();
    let mut points = Vec::with_capacity(text.len());
    while let Some(c) = rest.next() {
        let after = rest.as_str();
        if c != '\\' {
            points.push(c.into());
        } else if after.starts_with(char::is_whitespace) {
            // A gap. In a literate file it holds bird tracks too.
            rest = after.split_once('\\')?.1.chars();
        } else {
            let (point, length) = escape(after)?;
            points.extend(point);
            rest = after[length..].chars();
        }
    }
    Some(points)
}

/// The names of the code points 0 to 32.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// Reads the escape that follows a backslash: its code point (none for `\&`) and its length.
pub(crate) fn escape(text: &str) -> Option<(Option<u32>, usize)> {
    let short = |point: u8| Some((Some(point.into()), 1));
    let numeric = |start: usize, radix: u32| {
        let end = start + text[start..].chars().take_while(|c| c.is_digit(radix)).count();
        let point = u32::from_str_radix(&text[start..end], radix).ok()?;
        (point <= char::MAX.into()).then_some((Some(point), end))
    };
    match *text.as_bytes() {
        [b'&', ..] => Some((None, 1)),
        [b'a', ..] => short(7),
        [b'b', ..] => short(8),
        [b't', ..] => short(9),
        [b'n', ..] => short(10),
        [b'v', ..] => short(11),
        [b'f', ..] => short(12),
        [b'r', ..] => short(13),
        [same @ (b'\\' | b'"' | b'\''), ..] => short(same),
        [b'^', letter @ b'@'..=b'_', ..] => Some((Some((letter - b'@').into()), 2)),
        [b'x' | b'X', ..] => numeric(1, 16),
        [b'o' | b'O', ..] => numeric(1, 8),
        [b'0'..=b'9', ..] => numeric(0, 10),
        [b'D', b'E', b'L', ..] => Some((Some(127), 3)),
        // `SOH` comes before `SO`, so the longer name wins.
        _ => (CONTROL_NAMES.iter().zip(0..))
            .find(|(name, _)| text.starts_with(**name))
            .map(|(name, point)| (Some(point), name.len())),
    }
}
