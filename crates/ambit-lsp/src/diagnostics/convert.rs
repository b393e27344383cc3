//! One diagnostic in the protocol's terms.

use ambit_ide::{File, FileRange, Label, Severity};
use tower_lsp::lsp_types::*;

use crate::snapshot::Snapshot;

pub(crate) fn convert(
    snapshot: &Snapshot,
    file: File,
    found: &ambit_ide::Diagnostic,
) -> Diagnostic {
    let client = &snapshot.editor.client;
    let own_place = FileRange { file, range: found.range };
    let elsewhere = found.labels.iter().filter(|label| label.location != own_place);
    let mut message = found.full_message();
    if !client.related_information {
        for label in elsewhere.clone().filter(|label| !label.message.is_empty()) {
            message += &format!("\n{}: {}", place(snapshot, file, label.location), label.message);
        }
    }
    // Editors wrap a message, and only a bullet then shows where a note starts.
    let message = message.replace('\n', "\n• ");
    let link = |label: &Label| {
        let location = snapshot.location(label.location)?;
        Some(DiagnosticRelatedInformation { location, message: label.message.clone() })
    };
    let related: Vec<_> = elsewhere.chain(&found.related).filter_map(link).collect();
    Diagnostic {
        range: snapshot.positions(file).range(found.range),
        severity: Some(match found.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(found.code.to_owned())),
        source: Some("ambit".to_owned()),
        message,
        related_information: (!related.is_empty()).then_some(related),
        tags: found.tag.filter(|_| client.diagnostic_tags).map(|tag| match tag {
            ambit_ide::DiagnosticTag::Unnecessary => vec![DiagnosticTag::UNNECESSARY],
        }),
        ..Default::default()
    }
}

/// Names a place in words, for a client that shows no related locations.
fn place(snapshot: &Snapshot, from: File, at: FileRange) -> String {
    let Position { line, character } = snapshot.positions(at.file).position(at.range.start());
    let position = format!("line {}, column {}", line + 1, character + 1);
    match snapshot.analysis.path(at.file).file_name().filter(|_| at.file != from) {
        Some(name) => format!("{}, {position}", name.display()),
        None => position,
    }
}
