//! Symbols, folding and selection ranges.

use ambit_ide::{FilePosition, FileRange, Fold, FoldKind, OutlineNode, Symbol, SymbolKind as Kind};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::positions::Positions;
use crate::snapshot::Snapshot;

pub(crate) fn document_symbols(
    snapshot: &Snapshot,
    params: &DocumentSymbolParams,
) -> Result<Option<DocumentSymbolResponse>> {
    let file = snapshot.file(&params.text_document.uri);
    let (client, positions) = (&snapshot.editor.client, snapshot.positions(file));
    let nodes = snapshot.analysis.document_symbols(file);
    let symbols = nested(nodes, &positions, client.newer_document_symbol_kinds);
    if client.nested_symbols {
        return Ok(Some(symbols.into()));
    }
    let mut flat = Vec::new();
    flatten(symbols, None, &params.text_document.uri, &mut flat);
    Ok(Some(flat.into()))
}

#[expect(deprecated, reason = "the struct has no default")]
fn nested(
    nodes: Vec<OutlineNode>,
    positions: &Positions,
    newer_kinds: bool,
) -> Vec<DocumentSymbol> {
    let convert = |OutlineNode { symbol, children }| DocumentSymbol {
        name: symbol.name,
        detail: symbol.detail,
        kind: symbol_kind(symbol.kind, newer_kinds),
        tags: None,
        deprecated: None,
        range: positions.range(symbol.range.cover(symbol.name_range)),
        selection_range: positions.range(symbol.name_range),
        children: (!children.is_empty()).then(|| nested(children, positions, newer_kinds)),
    };
    // The protocol forbids a blank name, which half-typed code may have.
    nodes.into_iter().filter(|node| !node.symbol.name.trim().is_empty()).map(convert).collect()
}

fn flatten(
    symbols: Vec<DocumentSymbol>,
    container: Option<&str>,
    uri: &Url,
    flat: &mut Vec<SymbolInformation>,
) {
    for symbol in symbols {
        let location = Location::new(uri.clone(), symbol.range);
        flat.push(information(
            symbol.name.clone(),
            symbol.kind,
            location,
            container.map(Into::into),
        ));
        flatten(symbol.children.unwrap_or_default(), Some(&symbol.name), uri, flat);
    }
}

pub(crate) fn workspace_symbols(
    snapshot: &Snapshot,
    params: &WorkspaceSymbolParams,
) -> Result<Option<Vec<SymbolInformation>>> {
    let convert = |symbol: Symbol| {
        let kind = symbol_kind(symbol.kind, snapshot.editor.client.newer_workspace_symbol_kinds);
        let location =
            snapshot.location(FileRange { file: symbol.file, range: symbol.name_range })?;
        Some(information(symbol.name, kind, location, symbol.container))
    };
    let symbols = snapshot.analysis.workspace_symbols(&params.query);
    Ok(Some(symbols.into_iter().filter_map(convert).collect()))
}

#[expect(deprecated, reason = "the struct has no default")]
fn information(
    name: String,
    kind: SymbolKind,
    location: Location,
    container_name: Option<String>,
) -> SymbolInformation {
    SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name }
}

pub(super) fn symbol_kind(kind: Kind, has_newer_kinds: bool) -> SymbolKind {
    let newer = |kind, older| if has_newer_kinds { kind } else { older };
    match kind {
        Kind::Module => SymbolKind::MODULE,
        Kind::Class => SymbolKind::INTERFACE,
        Kind::Instance => newer(SymbolKind::OBJECT, SymbolKind::CLASS),
        Kind::Method => SymbolKind::METHOD,
        Kind::Type | Kind::Synonym => newer(SymbolKind::STRUCT, SymbolKind::CLASS),
        Kind::TypeVariable => newer(SymbolKind::TYPE_PARAMETER, SymbolKind::VARIABLE),
        Kind::Constructor => SymbolKind::CONSTRUCTOR,
        Kind::Field => SymbolKind::FIELD,
        Kind::Function => SymbolKind::FUNCTION,
        Kind::Operator => newer(SymbolKind::OPERATOR, SymbolKind::FUNCTION),
        Kind::Value => SymbolKind::CONSTANT,
        Kind::Local => SymbolKind::VARIABLE,
        Kind::DefaultClause => SymbolKind::PROPERTY,
    }
}

/// Folds are of whole lines, which every client supports.
pub(crate) fn folds(
    snapshot: &Snapshot,
    params: &FoldingRangeParams,
) -> Result<Option<Vec<FoldingRange>>> {
    let file = snapshot.file(&params.text_document.uri);
    let lines = snapshot.analysis.lines(file);
    let convert = |fold: Fold| FoldingRange {
        start_line: lines.line_of(fold.range.start()),
        end_line: lines.line_of(fold.range.end()),
        kind: match fold.kind {
            FoldKind::Comment => Some(FoldingRangeKind::Comment),
            FoldKind::Imports => Some(FoldingRangeKind::Imports),
            FoldKind::Code => None,
        },
        ..Default::default()
    };
    let folds = snapshot.analysis.folds(file).into_iter().map(convert);
    let limit = snapshot.editor.client.fold_limit.unwrap_or(usize::MAX);
    Ok(Some(folds.filter(|fold| fold.start_line < fold.end_line).take(limit).collect()))
}

pub(crate) fn selection_ranges(
    snapshot: &Snapshot,
    params: &SelectionRangeParams,
) -> Result<Option<Vec<SelectionRange>>> {
    /// Each step nests the JSON deeper, and clients limit that.
    const MAX_STEPS: usize = 64;
    let file = snapshot.file(&params.text_document.uri);
    let positions = snapshot.positions(file);
    let selection = |&position: &Position| {
        let offset = positions.offset(position);
        let mut steps = snapshot.analysis.selection_ranges(FilePosition { file, offset });
        steps.truncate(MAX_STEPS);
        let innermost =
            steps.into_iter().rev().fold(None, |parent: Option<SelectionRange>, step| {
                Some(SelectionRange { range: positions.range(step), parent: parent.map(Box::new) })
            });
        let cursor = positions.range(ambit_ide::TextRange::empty(offset));
        innermost.unwrap_or(SelectionRange { range: cursor, parent: None })
    };
    Ok(Some(params.positions.iter().map(selection).collect()))
}
