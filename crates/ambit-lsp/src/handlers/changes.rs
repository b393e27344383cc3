//! Notifications that documents, files, folders or settings have changed.

use rustc_hash::FxHashSet;
use serde_json::Value;
use tower_lsp::lsp_types::*;

use crate::server::Server;
use crate::uris::{self, Folder};

pub(crate) fn opened(server: &Server, item: TextDocumentItem) {
    let uri = item.uri.clone();
    server.change(Some(uri.clone()), |state| {
        server.publisher.open(&uri, &state.editor.client);
        state.open(item);
    });
    let editor = server.editor();
    if editor.documents.get(&uri).is_some_and(|document| editor.loose_folder(document).is_some()) {
        server.forget_listing();
    }
}

/// The hints and lenses of other documents may depend on what was typed since the last save.
pub(crate) fn saved(server: &Server) {
    if server.editor().documents.len() > 1 {
        server.refresh_annotations();
    }
}

pub(crate) fn closed(server: &Server, uri: &Url) {
    server.change(None, |state| state.close(uri));
    server.sent_tokens.forget(uri);
}

pub(crate) fn files_changed(server: &Server, events: &[FileEvent]) {
    let changed: FxHashSet<_> =
        events.iter().filter_map(|event| uris::file_path(&event.uri)).collect();
    // An event may name a folder.
    let mut paths = server.state().host.known_paths();
    paths.retain(|path| path.ancestors().any(|ancestor| changed.contains(ancestor)));
    server.reload(&paths);
    if events.iter().any(|event| event.typ != FileChangeType::CHANGED) {
        server.forget_listing();
        tokio::spawn(server.clone().update_listing());
    }
}

pub(crate) fn folders_changed(server: &Server, event: WorkspaceFoldersChangeEvent) {
    let folders =
        |list: Vec<WorkspaceFolder>| list.into_iter().filter_map(|it| Folder::new(it.uri));
    let removed: Vec<_> = folders(event.removed).map(|folder| folder.path).collect();
    server.change(None, |state| {
        state.configure(|editor| {
            editor.folders.retain(|folder| !removed.contains(&folder.path));
            editor.folders.extend(folders(event.added));
        });
    });
    server.forget_listing();
    tokio::spawn(server.clone().load_workspace());
}

/// Some clients send their settings along. The others only signal, and want to be asked.
pub(crate) fn settings_changed(server: &Server, settings: &Value) {
    server.update_settings(settings);
    if settings["ambit"].is_null() && server.editor().client.answers_configuration {
        tokio::spawn(server.clone().fetch_settings());
    }
}
