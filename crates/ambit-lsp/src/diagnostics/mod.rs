//! Keeps the client's diagnostics up to date.
//!
//! Every change starts one update at once, and cancels the one before. An update writes to the
//! client while it still holds its snapshot, and a change waits for all snapshots. So diagnostics
//! of an old text never follow those of a newer one.

mod convert;

use std::sync::Arc;
use std::time::{Duration, Instant};

use ambit_ide::File;
use dashmap::{DashMap, DashSet};
use rustc_hash::FxHashSet;
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::PublishDiagnostics;
use tower_lsp::lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};

pub(crate) use self::convert::convert;
use crate::client_support::ClientSupport;
use crate::snapshot::Snapshot;
use crate::transport::output;

/// A document that took longer last time gets a worker of its own, so that others need not wait.
const QUICK: Duration = Duration::from_millis(25);

pub(crate) struct Publisher {
    client: Client,
    /// What the client shows because we sent it.
    pushed: DashMap<Url, (Option<i32>, Vec<Diagnostic>)>,
    /// What the client shows because it asked.
    pulled: DashMap<Url, Vec<Diagnostic>>,
    ever_opened: DashSet<Url>,
    quick: DashSet<File>,
}

impl Publisher {
    pub(crate) fn new(client: Client) -> Self {
        Self {
            client,
            pushed: DashMap::new(),
            pulled: DashMap::new(),
            ever_opened: DashSet::new(),
            quick: DashSet::new(),
        }
    }

    pub(crate) fn update(self: &Arc<Self>, snapshot: Snapshot, edited: Option<Url>) {
        self.spawn(snapshot, move |this, snapshot| {
            this.withdraw_closed(snapshot);
            this.update_open(snapshot, edited.as_ref());
            this.update_closed(snapshot);
        });
    }

    /// Sees that a document that is being opened gets its diagnostics, even if they are the same.
    pub(crate) fn open(&self, uri: &Url, client: &ClientSupport) {
        self.pushed.alter(uri, |_, (_, shown)| (None, shown));
        // A change of language closes a document and opens it again. If VS Code was awaiting its
        // diagnostics just then, it drops the answer and does not ask again, even after an edit.
        if client.pulls_diagnostics && !self.ever_opened.insert(uri.clone()) {
            self.ask_to_pull();
        }
    }

    /// Answers a client that asks.
    pub(crate) fn pull(&self, snapshot: &Snapshot, uri: &Url) -> Vec<Diagnostic> {
        let diagnostics = check(snapshot, snapshot.file(uri));
        self.pulled.insert(uri.clone(), diagnostics.clone());
        diagnostics
    }

    fn spawn(
        self: &Arc<Self>,
        snapshot: Snapshot,
        work: impl FnOnce(&Arc<Self>, &Snapshot) + Send + 'static,
    ) {
        let this = self.clone();
        tokio::task::spawn_blocking(move || snapshot.analysis.run(|| work(&this, &snapshot)));
    }

    fn update_open(self: &Arc<Self>, snapshot: &Snapshot, edited: Option<&Url>) {
        let mut documents: Vec<_> = snapshot.editor.documents.iter().collect();
        if snapshot.editor.client.pulls_diagnostics {
            // The client asks by itself about the document that it changed.
            documents.retain(|&(uri, _)| Some(uri) != edited && self.pulled.contains_key(uri));
        }
        // They are taken from the end.
        documents.sort_by_key(|&(uri, _)| Some(uri) == edited);
        while let Some((uri, document)) = documents.pop() {
            let (uri, file) = (uri.clone(), document.file);
            if documents.is_empty() || self.quick.contains(&file) {
                self.update_document(snapshot, uri, file);
            } else {
                self.spawn(snapshot.clone(), move |this, it| this.update_document(it, uri, file));
            }
        }
    }

    fn update_document(&self, snapshot: &Snapshot, uri: Url, file: File) {
        self.quick.remove(&file);
        let started = Instant::now();
        let diagnostics = check(snapshot, file);
        if started.elapsed() < QUICK {
            self.quick.insert(file);
        }
        if !snapshot.editor.client.pulls_diagnostics {
            self.push(snapshot.editor.version(&uri), uri, diagnostics);
        } else if self.pulled.remove_if(&uri, |_, shown| *shown != diagnostics).is_some() {
            self.ask_to_pull();
        }
    }

    fn ask_to_pull(&self) {
        let client = self.client.clone();
        tokio::spawn(async move { client.workspace_diagnostic_refresh().await });
    }

    /// Withdraws what was pushed for documents that have been closed, or that the client now pulls.
    fn withdraw_closed(&self, snapshot: &Snapshot) {
        let editor = &snapshot.editor;
        self.pulled.retain(|uri, _| editor.documents.contains_key(uri));
        self.withdraw(|uri, version| match editor.documents.contains_key(uri) {
            true => editor.client.pulls_diagnostics,
            false => version.is_some() || !editor.settings.workspace_diagnostics,
        });
    }

    fn update_closed(&self, snapshot: &Snapshot) {
        let editor = &snapshot.editor;
        if !editor.settings.workspace_diagnostics {
            return;
        }
        let open: FxHashSet<File> = editor.documents.values().map(|it| it.file).collect();
        let mut reported = FxHashSet::default();
        for file in snapshot.analysis.workspace_files() {
            let diagnostics = if open.contains(&file) { continue } else { check(snapshot, file) };
            if !diagnostics.is_empty()
                && let Some(uri) = snapshot.uri(file)
            {
                reported.insert(uri.clone());
                self.push(None, uri, diagnostics);
            }
        }
        self.withdraw(|uri, _| !reported.contains(uri) && !editor.documents.contains_key(uri));
    }

    fn push(&self, version: Option<i32>, uri: Url, diagnostics: Vec<Diagnostic>) {
        let current = (version, diagnostics);
        if self.pushed.get(&uri).is_none_or(|shown| *shown != current) {
            self.pushed.insert(uri.clone(), current.clone());
            output::notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(
                uri, current.1, version,
            ));
        }
    }

    fn withdraw(&self, is_obsolete: impl Fn(&Url, Option<i32>) -> bool) {
        self.pushed.retain(|uri, (version, _)| {
            let obsolete = is_obsolete(uri, *version);
            if obsolete {
                let nothing = PublishDiagnosticsParams::new(uri.clone(), Vec::new(), None);
                output::notify::<PublishDiagnostics>(nothing);
            }
            !obsolete
        });
    }
}

fn check(snapshot: &Snapshot, file: File) -> Vec<Diagnostic> {
    let analysis = &snapshot.analysis;
    if analysis.is_library(file) || analysis.unreadable(file).is_some() {
        return Vec::new();
    }
    let found = analysis.diagnostics_or_bug(file);
    found.iter().map(|diagnostic| convert(snapshot, file, diagnostic)).collect()
}
