//! Finds and loads the files that references, renaming and workspace symbols search.

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use ambit_ide::source_files;
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use crate::disk::REST_FACTOR;
use crate::server::Server;
use crate::state::Editor;
use crate::transport::output;

/// So many files are parsed ahead of need. The rest wait for a request that searches them.
const PRELOADED_FILES: usize = 2000;
const FILES_PER_REPORT: usize = 32;

/// How long the client may take to accept a progress bar.
const PROGRESS_PATIENCE: Duration = Duration::from_secs(2);

/// A listing that takes less may be repeated for every search.
const QUICK_LISTING: Duration = Duration::from_millis(100);

/// The workspace's files as last seen.
#[derive(Default)]
pub(crate) struct Listing {
    paths: Vec<PathBuf>,
    /// Until then a huge workspace is not listed again on the mere chance of a new file.
    rests_until: Option<Instant>,
}

impl Server {
    pub(crate) async fn load_workspace(self) {
        let progress = ProgressBar::begin(&self).await;
        self.list_workspace().await;
        let files = self.disk.listing.lock().await.paths.clone();
        let total = files.len().min(PRELOADED_FILES);
        for (index, batch) in files[..total].chunks(FILES_PER_REPORT).enumerate() {
            progress.report(index * FILES_PER_REPORT, total);
            let batch = batch.to_vec();
            let loading = self.analyse(None, move |snapshot| {
                let analysis = &snapshot.analysis;
                batch.iter().for_each(|path| drop(analysis.imported_files(analysis.file(path))));
                Ok(())
            });
            // A panic has been logged, and concerns one file.
            let _ = loading.await;
        }
        progress.end();
    }

    /// Makes sure that a search of the workspace sees the disk as it is now.
    pub(crate) async fn catch_up_with_disk(&self) {
        if !self.editor().client.watches_files {
            self.poll_disk().await;
        }
        self.list_workspace().await;
    }

    /// Runs in a task of its own, so that a cancelled request does not leave it half done.
    pub(crate) async fn list_workspace(&self) {
        let _ = tokio::spawn(self.clone().update_listing()).await;
    }

    pub(crate) async fn update_listing(self) {
        let mut listing = self.disk.listing.lock().await;
        let editor = self.editor();
        // With no watcher, nothing would tell us of a new file.
        let is_trusted = editor.client.watches_files || listing.rests_until > Some(Instant::now());
        if self.disk.listing_is_current.swap(true, Ordering::Relaxed) && is_trusted {
            return;
        }
        // Timed on the worker, so that a busy main thread does not pass for a huge workspace.
        let timed_list = move || {
            let started = Instant::now();
            (list(&editor), started.elapsed())
        };
        let Ok((found, took)) = tokio::task::spawn_blocking(timed_list).await else { return };
        listing.rests_until = (took > QUICK_LISTING).then(|| Instant::now() + took * REST_FACTOR);
        if found != listing.paths {
            listing.paths.clone_from(&found);
            self.change(None, |state| state.host.set_workspace_files(found));
            self.refresh_annotations();
        }
    }
}

/// The files under the workspace folders, and those beside each document outside them.
fn list(editor: &Editor) -> Vec<PathBuf> {
    let roots = editor.folders.iter().map(|folder| (&folder.path, None));
    let loose = editor.documents.values().filter_map(|document| editor.loose_folder(document));
    let mut folders: Vec<_> = roots.chain(loose.map(|folder| (&folder.path, Some(1)))).collect();
    folders.sort();
    folders.dedup();
    folders.into_iter().flat_map(|(folder, depth)| source_files(folder, depth)).flatten().collect()
}

/// It has no token if the client cannot show one.
struct ProgressBar(Option<ProgressToken>);

impl ProgressBar {
    async fn begin(server: &Server) -> Self {
        if !server.editor().client.progress || server.editor().folders.is_empty() {
            return Self(None);
        }
        let token =
            ProgressToken::String(format!("ambit/load/{}", server.client.next_request_id()));
        let params = WorkDoneProgressCreateParams { token: token.clone() };
        let accepted =
            tokio::time::timeout(PROGRESS_PATIENCE, server.ask::<WorkDoneProgressCreate>(params));
        let bar = Self(matches!(accepted.await, Ok(Ok(Ok(())))).then_some(token));
        bar.send(WorkDoneProgress::Begin(WorkDoneProgressBegin {
            title: "Loading the workspace".to_owned(),
            percentage: Some(0),
            ..Default::default()
        }));
        bar
    }

    fn report(&self, done: usize, total: usize) {
        self.send(WorkDoneProgress::Report(WorkDoneProgressReport {
            message: Some(format!("{done}/{total} files")),
            percentage: Some((done * 100 / total) as u32),
            ..Default::default()
        }));
    }

    fn end(self) {
        self.send(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
    }

    fn send(&self, progress: WorkDoneProgress) {
        if let Some(token) = self.0.clone() {
            let value = ProgressParamsValue::WorkDone(progress);
            output::notify::<Progress>(ProgressParams { token, value });
        }
    }
}
