//! `workspace/executeCommand`: what lenses do, and the views as text for any editor.

use ambit_ide::{File, FileEdit, FilePosition, FileRange, LensAction, TextEdit};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::request::ApplyWorkspaceEdit;
use tower_lsp::lsp_types::{
    ApplyWorkspaceEditParams, Command, ExecuteCommandParams, Location, MessageType,
    TextDocumentPositionParams, WorkspaceEdit,
};

use super::annotations::lenses_of;
use super::refusal;
use crate::server::Server;
use crate::snapshot::Snapshot;
use crate::transport::output;

const EXPLAIN: &str = "ambit.explain";
const CORE: &str = "ambit.core";
pub(super) const RUN: &str = "ambit.run";
pub(super) const EVALUATE: &str = "ambit.evaluate";
pub(super) const LIST_USES: &str = "ambit.listUses";
pub(super) const APPLY_LENS: &str = "ambit.applyLens";
pub(super) const APPLY_EDIT: &str = "ambit.applyEdit";
pub(crate) const ALL: &[&str] = &[EXPLAIN, CORE, RUN, EVALUATE, LIST_USES, APPLY_LENS, APPLY_EDIT];

// Commands that a client may implement itself.
pub(super) const SHOW_REFERENCES: &str = "ambit.showReferences";
pub(super) const SHOW_RESOLUTION: &str = "ambit.showResolution";
pub(super) const RUN_IN_TERMINAL: &str = "ambit.runInTerminal";

/// A message names at most so many uses.
const LISTED_USES: usize = 20;

pub(super) fn command(title: &str, name: &str, arguments: impl Into<Vec<Value>>) -> Command {
    Command::new(title.to_owned(), name.to_owned(), Some(arguments.into()))
}

pub(crate) async fn execute(server: &Server, params: ExecuteCommandParams) -> Result<Value> {
    match params.command.as_str() {
        EXPLAIN => Ok(at_position(server, params, explain).await?.into()),
        CORE => Ok(at_position(server, params, core).await?.into()),
        RUN => Ok(at_position(server, params, run).await?.into()),
        LIST_USES => Ok(json!(at_position(server, params, list_uses).await?)),
        EVALUATE => apply(server, at_position(server, params, evaluate).await?).await,
        APPLY_LENS => apply(server, at_position(server, params, lens_edit).await?).await,
        APPLY_EDIT => apply(server, argument(params)?).await,
        unknown => Err(Error::invalid_params(format!("there is no command {unknown}"))),
    }
}

fn argument<T: DeserializeOwned>(params: ExecuteCommandParams) -> Result<T> {
    let argument = params.arguments.into_iter().next().unwrap_or_default();
    serde_json::from_value(argument).map_err(|error| {
        Error::invalid_params(format!("the argument of {}: {error}", params.command))
    })
}

async fn at_position<T: Send + 'static>(
    server: &Server,
    params: ExecuteCommandParams,
    handler: fn(&Snapshot, &TextDocumentPositionParams) -> Result<T>,
) -> Result<T> {
    server.answer(argument(params)?, handler).await
}

async fn apply(server: &Server, edit: WorkspaceEdit) -> Result<Value> {
    let applying = server.ask::<ApplyWorkspaceEdit>(ApplyWorkspaceEditParams { label: None, edit });
    let answer = applying.await.map_err(|_| Error::internal_error())?;
    // Older clients apply the edit and answer with something other than the specified result.
    match answer.ok().filter(|answer| !answer.applied).and_then(|answer| answer.failure_reason) {
        Some(reason) => Err(refusal(format!("The editor did not apply the edit: {reason}"))),
        None => Ok(Value::Null),
    }
}

fn explain(snapshot: &Snapshot, params: &TextDocumentPositionParams) -> Result<String> {
    let view = snapshot.analysis.resolution_view(snapshot.file_position(params));
    Ok(view.ok_or_else(|| refusal("There is no overloaded expression here."))?.text)
}

pub(crate) fn core(snapshot: &Snapshot, params: &TextDocumentPositionParams) -> Result<String> {
    snapshot.analysis.binding_core(snapshot.file_position(params)).map_err(refusal)
}

fn run(snapshot: &Snapshot, params: &TextDocumentPositionParams) -> Result<String> {
    let ran = snapshot.analysis.run_main(snapshot.file(&params.text_document.uri));
    let kind = if ran.failure.is_some() { MessageType::ERROR } else { MessageType::INFO };
    let mut text = ran.output;
    if ran.failure.is_some() && !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text.extend(ran.failure);
    output::show(kind, if text.is_empty() { "The program printed nothing." } else { &text });
    Ok(text)
}

fn evaluate(snapshot: &Snapshot, params: &TextDocumentPositionParams) -> Result<WorkspaceEdit> {
    let at = snapshot.file_position(params);
    edit_of(snapshot, at.file, snapshot.analysis.evaluate_comment(at).map_err(refusal)?)
}

fn lens_edit(snapshot: &Snapshot, params: &TextDocumentPositionParams) -> Result<WorkspaceEdit> {
    let at = snapshot.file_position(params);
    let edits = lens_at(snapshot, at, |action| match action {
        LensAction::Edit(edits) => Some(edits),
        _ => None,
    })?;
    edit_of(snapshot, at.file, edits)
}

fn list_uses(snapshot: &Snapshot, params: &TextDocumentPositionParams) -> Result<Vec<Location>> {
    let uses = lens_at(snapshot, snapshot.file_position(params), |action| match action {
        LensAction::ShowUses(uses) => Some(uses),
        _ => None,
    })?;
    let mut lines: Vec<_> =
        uses.iter().take(LISTED_USES).map(|&it| describe(snapshot, it)).collect();
    match uses.len() {
        0 => lines.push("It decides no uses.".to_owned()),
        count if count > LISTED_USES => lines.push(format!("and {} more", count - LISTED_USES)),
        _ => {}
    }
    output::show(MessageType::INFO, lines.join("\n"));
    Ok(snapshot.locations(uses))
}

fn describe(snapshot: &Snapshot, place: FileRange) -> String {
    let (path, positions) = (snapshot.analysis.path(place.file), snapshot.positions(place.file));
    let start = positions.position(place.range.start());
    let source = positions.lines.text()[place.range].lines().next().unwrap_or_default();
    let name = path.file_name().unwrap_or_default().display();
    format!("{name}:{}:{}: {source}", start.line + 1, start.character + 1)
}

/// Works the lens out again, since the one that the client shows may be many edits old.
fn lens_at<T>(
    snapshot: &Snapshot,
    at: FilePosition,
    pick: fn(LensAction) -> Option<T>,
) -> Result<T> {
    let lenses = lenses_of(snapshot, at.file).into_iter();
    let mut here = lenses.filter(|lens| lens.range.contains_inclusive(at.offset));
    here.find_map(|lens| pick(lens.action)).ok_or_else(|| refusal("This lens is out of date."))
}

fn edit_of(snapshot: &Snapshot, file: File, edits: Vec<TextEdit>) -> Result<WorkspaceEdit> {
    let edit = snapshot.workspace_edit(&[FileEdit { file, edits }]);
    edit.ok_or_else(|| refusal("This document cannot be edited."))
}
