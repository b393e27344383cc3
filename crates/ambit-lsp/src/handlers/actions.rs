//! Code actions: quick fixes, assists, and "fix all".

use ambit_ide::{FileEdit, FileRange, Fix, Mended};
use serde_json::json;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::commands;
use crate::diagnostics;
use crate::snapshot::Snapshot;

pub(crate) const KINDS: [CodeActionKind; 3] =
    [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE, CodeActionKind::SOURCE_FIX_ALL];

/// Errors for which the resolution view has a search to show.
const SEARCH_CODES: [&str; 3] = ["ambiguous", "unsatisfiable", "solver-limit"];

pub(crate) fn code_actions(
    snapshot: &Snapshot,
    params: &CodeActionParams,
) -> Result<Option<CodeActionResponse>> {
    let at = snapshot.file_range(&params.text_document.uri, params.range);
    if snapshot.analysis.is_library(at.file) {
        return Ok(Some(Vec::new()));
    }
    let only = params.context.only.as_ref();
    let wants =
        |kind: &CodeActionKind| only.is_none_or(|only| only.iter().any(|it| covers(it, kind)));

    let mut actions = Vec::new();
    if wants(&CodeActionKind::QUICKFIX) || wants(&CodeActionKind::REFACTOR_REWRITE) {
        actions = fix_actions(snapshot, at, fixes(snapshot, at, params));
        actions.extend(show_resolution(snapshot, params));
    }
    // Editors ask for this one by name, usually on saving.
    if only.is_some() && wants(&CodeActionKind::SOURCE_FIX_ALL) {
        actions.extend(fix_all(snapshot, at));
    }
    actions.retain(|action| action.kind.as_ref().is_some_and(wants));
    let has_literals = snapshot.editor.client.code_action_literals;
    let for_client = |action: CodeAction| match has_literals {
        true => CodeActionOrCommand::CodeAction(action),
        false => CodeActionOrCommand::Command(as_command(action)),
    };
    Ok(Some(actions.into_iter().map(for_client).collect()))
}

/// `refactor` covers `refactor.rewrite`.
fn covers(wanted: &CodeActionKind, kind: &CodeActionKind) -> bool {
    let rest = kind.as_str().strip_prefix(wanted.as_str());
    wanted.as_str().is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// Some clients send the cursor's position with the diagnostics of its whole line.
fn fixes(snapshot: &Snapshot, at: FileRange, params: &CodeActionParams) -> Vec<Fix> {
    let mut fixes = snapshot.analysis.fixes(at);
    for diagnostic in &params.context.diagnostics {
        let place = snapshot.file_range(&params.text_document.uri, diagnostic.range);
        if place.range.intersect(at.range).is_some() {
            continue;
        }
        for fix in snapshot.analysis.fixes(place) {
            if fix.mends.is_some() && !fixes.contains(&fix) {
                fixes.push(fix);
            }
        }
    }
    fixes
}

fn fix_actions(snapshot: &Snapshot, at: FileRange, fixes: Vec<Fix>) -> Vec<CodeAction> {
    let mends_any = fixes.iter().any(|fix| fix.mends.is_some());
    let found = if mends_any { snapshot.analysis.diagnostics(at.file) } else { Vec::new() };
    let mended = |Mended { code, range }| {
        let found = found.iter().find(|it| it.code == code && it.range == range)?;
        Some(vec![diagnostics::convert(snapshot, at.file, found)])
    };
    let action = |fix: Fix| {
        Some(CodeAction {
            edit: Some(snapshot.workspace_edit(&fix.changes)?),
            title: fix.title,
            kind: Some(match fix.mends {
                Some(_) => CodeActionKind::QUICKFIX,
                None => CodeActionKind::REFACTOR_REWRITE,
            }),
            diagnostics: fix.mends.and_then(mended),
            is_preferred: fix.automatic.then_some(true),
            ..Default::default()
        })
    };
    fixes.into_iter().filter_map(action).collect()
}

fn show_resolution(snapshot: &Snapshot, params: &CodeActionParams) -> Option<CodeAction> {
    const TITLE: &str = "Show the solver's search";
    if !snapshot.editor.client.has_command(commands::SHOW_RESOLUTION) {
        return None;
    }
    let diagnostic = params.context.diagnostics.iter().find(|diagnostic| {
        matches!(&diagnostic.code, Some(NumberOrString::String(it)) if SEARCH_CODES.contains(&&**it))
    })?;
    let at = TextDocumentPositionParams::new(params.text_document.clone(), diagnostic.range.start);
    Some(CodeAction {
        title: TITLE.to_owned(),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostic.clone()]),
        command: Some(commands::command(TITLE, commands::SHOW_RESOLUTION, [json!(at)])),
        ..Default::default()
    })
}

fn fix_all(snapshot: &Snapshot, at: FileRange) -> Option<CodeAction> {
    let fixes = ambit_ide::compatible_fixes(at.file, snapshot.analysis.automatic_fixes(at.file));
    let edits: Vec<_> =
        fixes.into_iter().flat_map(|fix| fix.changes).flat_map(|it| it.edits).collect();
    if edits.is_empty() {
        return None;
    }
    Some(CodeAction {
        title: "Apply every fix that involves no choice".to_owned(),
        kind: Some(CodeActionKind::SOURCE_FIX_ALL),
        edit: Some(snapshot.workspace_edit(&[FileEdit { file: at.file, edits }])?),
        ..Default::default()
    })
}

/// The oldest clients take only commands, so the edit travels back to us as an argument.
fn as_command(action: CodeAction) -> Command {
    let apply = || commands::command(&action.title, commands::APPLY_EDIT, [json!(action.edit)]);
    action.command.clone().unwrap_or_else(apply)
}
