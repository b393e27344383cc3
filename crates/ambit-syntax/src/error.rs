//! What the lexer and the parser report.

use text_size::TextRange;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ErrorKind {
    /// The text is not a program.
    Syntax,
    /// The text uses a part of GHC's Haskell that Ambit lacks.
    Unsupported,
    /// The text nests deeper than [`crate::MAX_NESTING`].
    Limit,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    pub range: TextRange,
    pub message: String,
    /// Text that mends the error when it takes the place of `range`.
    pub replacement: Option<String>,
}

impl SyntaxError {
    pub(crate) fn syntax(range: TextRange, message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Syntax, range, message: message.into(), replacement: None }
    }

    pub(crate) fn unsupported(range: TextRange, construct: &str) -> Self {
        let message = format!("Ambit does not support {construct}");
        Self { kind: ErrorKind::Unsupported, range, message, replacement: None }
    }

    pub(crate) fn replace_with(self, text: impl Into<String>) -> Self {
        Self { replacement: Some(text.into()), ..self }
    }
}
