//! Errors, warnings and hints.

use super::{FileRange, TextRange};

/// One fault or notice in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The name that `ambit explain CODE` knows, such as `ambiguous`.
    pub code: &'static str,
    pub severity: Severity,
    /// One line that says what is wrong.
    pub message: String,
    pub range: TextRange,
    /// Places underlined in the snippet. One whose range is `range` captions the fault itself.
    pub labels: Vec<Label>,
    /// Places that an editor links to, and that the notes already name for a terminal.
    pub related: Vec<Label>,
    /// Why it is wrong, one fact each.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Vec<String>,
    pub tag: Option<DiagnosticTag>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

/// Asks an editor to draw the range in a special way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagnosticTag {
    /// Faded: the code can be removed.
    Unnecessary,
}

/// A captioned place, in any file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub location: FileRange,
    pub message: String,
}

impl Diagnostic {
    pub fn new(
        code: &'static str,
        severity: Severity,
        range: TextRange,
        message: impl Into<String>,
    ) -> Self {
        Self {
            code,
            severity,
            message: message.into(),
            range,
            labels: Vec::new(),
            related: Vec::new(),
            notes: Vec::new(),
            help: Vec::new(),
            tag: None,
        }
    }

    pub(crate) fn with_label(mut self, location: FileRange, message: impl Into<String>) -> Self {
        self.labels.push(Label { location, message: message.into() });
        self
    }

    pub(crate) fn with_related(mut self, location: FileRange, message: impl Into<String>) -> Self {
        self.related.push(Label { location, message: message.into() });
        self
    }

    pub(crate) fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// The message with its own caption, notes and help, for readers that see no snippet.
    pub fn full_message(&self) -> String {
        let mut lines = vec![self.message.clone()];
        let captions = self.labels.iter().filter(|label| label.location.range == self.range);
        let is_news =
            |label: &&Label| !self.message.contains(label.message.trim_start_matches("needs "));
        let captions = captions.filter(is_news);
        lines.extend(captions.map(|label| label.message.clone()));
        lines.extend(self.notes.iter().cloned());
        lines.extend(self.help.iter().map(|help| format!("help: {help}")));
        lines.join("\n")
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Hint => "hint",
        }
    }
}
