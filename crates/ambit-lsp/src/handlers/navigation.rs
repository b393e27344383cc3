//! Definitions, references and renaming.

use ambit_ide::{Analysis, FilePosition, Navigation, Reference, Symbol};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::refusal;
use crate::snapshot::Snapshot;

type Targets = Result<Option<GotoDefinitionResponse>>;

pub(crate) fn definition(snapshot: &Snapshot, params: &GotoDefinitionParams) -> Targets {
    targets(snapshot, params, Analysis::definition, snapshot.editor.client.definition_links)
}

pub(crate) fn type_definition(snapshot: &Snapshot, params: &GotoDefinitionParams) -> Targets {
    targets(
        snapshot,
        params,
        Analysis::type_definition,
        snapshot.editor.client.type_definition_links,
    )
}

pub(crate) fn implementations(snapshot: &Snapshot, params: &GotoDefinitionParams) -> Targets {
    targets(
        snapshot,
        params,
        Analysis::implementations,
        snapshot.editor.client.implementation_links,
    )
}

fn targets(
    snapshot: &Snapshot,
    params: &GotoDefinitionParams,
    find: fn(&Analysis, FilePosition) -> Option<Navigation>,
    as_links: bool,
) -> Targets {
    let at = snapshot.file_position(&params.text_document_position_params);
    let Some(found) = find(&snapshot.analysis, at) else { return Ok(None) };
    let origin = snapshot.positions(at.file).range(found.origin);
    let link = |target: &Symbol| {
        let positions = snapshot.positions(target.file);
        Some(LocationLink {
            origin_selection_range: Some(origin),
            target_uri: snapshot.uri(target.file)?,
            target_range: positions.range(target.range.cover(target.name_range)),
            target_selection_range: positions.range(target.name_range),
        })
    };
    let links = found.targets.iter().filter_map(link);
    Ok(Some(if as_links {
        GotoDefinitionResponse::Link(links.collect())
    } else {
        let locations = links.map(|it| Location::new(it.target_uri, it.target_selection_range));
        GotoDefinitionResponse::Array(locations.collect())
    }))
}

pub(crate) fn references(
    snapshot: &Snapshot,
    params: &ReferenceParams,
) -> Result<Option<Vec<Location>>> {
    let mut found =
        snapshot.analysis.references(snapshot.file_position(&params.text_document_position));
    found.retain(|reference| params.context.include_declaration || !reference.is_declaration);
    Ok(Some(snapshot.locations(found.iter().map(|reference| reference.location))))
}

pub(crate) fn highlights(
    snapshot: &Snapshot,
    params: &DocumentHighlightParams,
) -> Result<Option<Vec<DocumentHighlight>>> {
    let at = snapshot.file_position(&params.text_document_position_params);
    let positions = snapshot.positions(at.file);
    let highlight = |reference: Reference| DocumentHighlight {
        range: positions.range(reference.location.range),
        kind: Some(match reference.is_declaration {
            true => DocumentHighlightKind::WRITE,
            false => DocumentHighlightKind::READ,
        }),
    };
    Ok(Some(snapshot.analysis.highlights(at).into_iter().map(highlight).collect()))
}

pub(crate) fn prepare_rename(
    snapshot: &Snapshot,
    params: &TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let at = snapshot.file_position(params);
    let name = snapshot.analysis.prepare_rename(at).map_err(refusal)?;
    Ok(Some(PrepareRenameResponse::Range(snapshot.positions(at.file).range(name))))
}

pub(crate) fn rename(snapshot: &Snapshot, params: &RenameParams) -> Result<Option<WorkspaceEdit>> {
    let at = snapshot.file_position(&params.text_document_position);
    let changes = snapshot.analysis.rename(at, &params.new_name).map_err(refusal)?;
    Ok(snapshot.workspace_edit(&changes))
}
