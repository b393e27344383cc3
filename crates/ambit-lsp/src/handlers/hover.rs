//! Hover.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::markdown;
use crate::snapshot::Snapshot;

pub(crate) fn hover(snapshot: &Snapshot, params: &HoverParams) -> Result<Option<Hover>> {
    let params = &params.text_document_position_params;
    let at = snapshot.file_position(params);
    let Some(hover) = snapshot.analysis.hover(at) else { return Ok(None) };
    let client = &snapshot.editor.client;
    let contents = if client.markdown_hovers {
        let locate = |place| client.markdown_links.then(|| snapshot.location(place))?;
        markdown::render(&hover.blocks, snapshot.language(&params.text_document.uri), locate)
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: hover.to_string() }
    };
    let range = Some(snapshot.positions(at.file).range(hover.range));
    Ok(Some(Hover { contents: HoverContents::Markup(contents), range }))
}
