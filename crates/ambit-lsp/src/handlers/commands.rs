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
pub(crate) const ALL: &[&str] = &[EXPLAIN, APPLY_EDIT];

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
    let at: TextDocumentPositionParams = argument(params)?;
    server.answer(server.subject(&at.text_document.uri), at, handler).await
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
