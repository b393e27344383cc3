//! Inlay hints and code lenses.

use ambit_ide::{File, Lens, LensAction};
use serde_json::json;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::commands::{self, command};
use crate::snapshot::Snapshot;

pub(crate) fn inlay_hints(
    snapshot: &Snapshot,
    params: &InlayHintParams,
) -> Result<Option<Vec<InlayHint>>> {
    let at = snapshot.file_range(&params.text_document.uri, params.range);
    let positions = snapshot.positions(at.file);
    let convert = |hint: ambit_ide::InlayHint| InlayHint {
        position: positions.position(hint.offset),
        label: hint.label.into(),
        kind: Some(InlayHintKind::TYPE),
        text_edits: (!hint.edits.is_empty()).then(|| positions.edits(&hint.edits)),
        tooltip: hint.tooltip.map(InlayHintTooltip::String),
        padding_left: Some(hint.kind != ambit_ide::InlayHintKind::Opening),
        padding_right: None,
        data: None,
    };
    let hints = snapshot.analysis.inlay_hints(at, &snapshot.editor.settings.annotations);
    Ok(Some(hints.into_iter().map(convert).collect()))
}

pub(crate) fn lenses(
    snapshot: &Snapshot,
    params: &CodeLensParams,
) -> Result<Option<Vec<CodeLens>>> {
    let document = &params.text_document;
    let file = snapshot.file(&document.uri);
    let (client, positions) = (&snapshot.editor.client, snapshot.positions(file));
    let convert = |Lens { range, title, action }| {
        // A lens must lie on one line.
        let line = positions.lines.line_range(positions.lines.line_of(range.start()));
        let range = positions.range(range.intersect(line).unwrap_or(range));
        let here = || [json!(TextDocumentPositionParams::new(document.clone(), range.start))];
        let command = match action {
            LensAction::Edit(_) => command(&title, commands::APPLY_LENS, here()),
            LensAction::ShowUses(uses) if client.has_command(commands::SHOW_REFERENCES) => {
                let arguments =
                    [json!(document.uri), json!(range.start), json!(snapshot.locations(uses))];
                command(&title, commands::SHOW_REFERENCES, arguments)
            }
            LensAction::ShowUses(_) => command(&title, commands::LIST_USES, here()),
            LensAction::Run
                if client.has_command(commands::RUN_IN_TERMINAL)
                    && document.uri.scheme() == "file" =>
            {
                command(&title, commands::RUN_IN_TERMINAL, [json!(document.uri)])
            }
            LensAction::Run => command(&title, commands::RUN, here()),
            LensAction::Evaluate => command(&title, commands::EVALUATE, here()),
        };
        CodeLens { range, command: Some(command), data: None }
    };
    Ok(Some(lenses_of(snapshot, file).into_iter().map(convert).collect()))
}

pub(super) fn lenses_of(snapshot: &Snapshot, file: File) -> Vec<Lens> {
    let (analysis, settings) = (&snapshot.analysis, &snapshot.editor.settings);
    if analysis.is_library(file) {
        return Vec::new();
    }
    let mut lenses = analysis.lenses(file, &settings.annotations);
    if settings.run_lenses {
        lenses.extend(analysis.run_lenses(file));
    }
    lenses
}
