//! A diagnostic as one line of JSON.

use ambit_ide::{Analysis, Columns, Diagnostic, File, FileRange, Label};
use serde::Serialize;

#[derive(Serialize)]
struct Row<'a> {
    #[serde(flatten)]
    place: Place,
    severity: &'static str,
    code: &'static str,
    /// With the notes, since an ambiguity's solutions are among them.
    message: String,
    notes: &'a [String],
    help: &'a [String],
    related: Vec<Related<'a>>,
}

#[derive(Serialize)]
struct Related<'a> {
    #[serde(flatten)]
    place: Place,
    message: &'a str,
}

/// Lines and columns count from 1, in characters. The end is just past the last character.
#[derive(Serialize)]
struct Place {
    file: String,
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
}

pub(super) fn render<'a>(
    analysis: &Analysis,
    name: &dyn Fn(File) -> String,
    file: File,
    diagnostic: &'a Diagnostic,
) -> serde_json::Result<String> {
    let place = |FileRange { file, range }| {
        let lines = analysis.lines(file);
        let [start, end] =
            [range.start(), range.end()].map(|it| lines.position(it, Columns::Chars));
        Place {
            file: name(file),
            line: start.line + 1,
            column: start.column + 1,
            end_line: end.line + 1,
            end_column: end.column + 1,
        }
    };
    let related =
        |label: &'a Label| Related { place: place(label.location), message: &label.message };
    serde_json::to_string(&Row {
        place: place(FileRange { file, range: diagnostic.range }),
        severity: diagnostic.severity.name(),
        code: diagnostic.code,
        message: diagnostic.full_message(),
        notes: &diagnostic.notes,
        help: &diagnostic.help,
        related: diagnostic.labels.iter().chain(&diagnostic.related).map(related).collect(),
    })
}
