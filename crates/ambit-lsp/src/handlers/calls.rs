//! The call hierarchy.

use ambit_ide::{Call, File, FilePosition, Symbol};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::outline::symbol_kind;
use crate::snapshot::Snapshot;

pub(crate) fn prepare(
    snapshot: &Snapshot,
    params: &CallHierarchyPrepareParams,
) -> Result<Option<Vec<CallHierarchyItem>>> {
    let at = snapshot.file_position(&params.text_document_position_params);
    let symbols = snapshot.analysis.call_hierarchy(at);
    let items: Vec<_> = symbols.into_iter().filter_map(|symbol| item(snapshot, symbol)).collect();
    Ok((!items.is_empty()).then_some(items))
}

pub(crate) fn incoming(
    snapshot: &Snapshot,
    params: &CallHierarchyIncomingCallsParams,
) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
    let convert = |call: Call| {
        let from_ranges = sites(snapshot, call.symbol.file, &call);
        Some(CallHierarchyIncomingCall { from: item(snapshot, call.symbol)?, from_ranges })
    };
    let calls = snapshot.analysis.incoming_calls(name_of(snapshot, &params.item));
    Ok(Some(calls.into_iter().filter_map(convert).collect()))
}

pub(crate) fn outgoing(
    snapshot: &Snapshot,
    params: &CallHierarchyOutgoingCallsParams,
) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
    let caller = name_of(snapshot, &params.item);
    let convert = |call: Call| {
        let from_ranges = sites(snapshot, caller.file, &call);
        Some(CallHierarchyOutgoingCall { to: item(snapshot, call.symbol)?, from_ranges })
    };
    Ok(Some(snapshot.analysis.outgoing_calls(caller).into_iter().filter_map(convert).collect()))
}

fn sites(snapshot: &Snapshot, caller: File, call: &Call) -> Vec<Range> {
    let positions = snapshot.positions(caller);
    call.sites.iter().map(|&site| positions.range(site)).collect()
}

fn name_of(snapshot: &Snapshot, item: &CallHierarchyItem) -> FilePosition {
    let name = snapshot.file_range(&item.uri, item.selection_range);
    FilePosition { file: name.file, offset: name.range.start() }
}

fn item(snapshot: &Snapshot, symbol: Symbol) -> Option<CallHierarchyItem> {
    let positions = snapshot.positions(symbol.file);
    Some(CallHierarchyItem {
        name: symbol.name,
        kind: symbol_kind(symbol.kind, true),
        tags: None,
        detail: symbol.detail,
        uri: snapshot.uri(symbol.file)?,
        range: positions.range(symbol.range.cover(symbol.name_range)),
        selection_range: positions.range(symbol.name_range),
        data: None,
    })
}
