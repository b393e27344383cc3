//! How work is run: changes on the main thread, analysis on workers.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ambit_ide::{Canceller, Interruption, Options};
use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::request::{self, Request};
use tower_lsp::lsp_types::{ConfigurationItem, MessageType, Url};

use crate::diagnostics::Publisher;
use crate::disk::Disk;
use crate::handlers::tokens::SentTokens;
use crate::snapshot::Snapshot;
use crate::state::{Editor, State};
use crate::subject::{HasDocument, Subject};
use crate::transport::output;

/// A handle: its clones are the same server.
#[derive(Clone)]
pub(crate) struct Server {
    pub(crate) client: Client,
    state: Arc<Mutex<State>>,
    pub(crate) publisher: Arc<Publisher>,
    pub(crate) disk: Arc<Disk>,
    pub(crate) sent_tokens: Arc<SentTokens>,
    is_shut_down: Arc<AtomicBool>,
}

/// tower-lsp cancels a request by dropping its future. This passes that on to the worker.
struct CancelOnDrop(Canceller);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Server {
    pub(crate) fn new(client: Client, options: Options) -> Self {
        Self {
            publisher: Arc::new(Publisher::new(client.clone())),
            client,
            state: Arc::new(Mutex::new(State::new(options))),
            disk: Arc::default(),
            sent_tokens: Arc::default(),
            is_shut_down: Arc::default(),
        }
    }

    /// After a panic in one change, the other documents are still worth serving.
    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn editor(&self) -> Arc<Editor> {
        self.state().editor.clone()
    }

    pub(crate) fn shut_down(&self) {
        self.is_shut_down.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_shut_down(&self) -> bool {
        self.is_shut_down.load(Ordering::Relaxed)
    }

    /// Stops all analysis, changes the state, and brings diagnostics up to date, `edited` first.
    pub(crate) fn change(&self, edited: Option<Url>, change: impl FnOnce(&mut State)) {
        let mut state = self.state();
        state.host.cancel_analyses();
        change(&mut state);
        self.publisher.update(state.snapshot(), edited);
    }

    /// Answers a request about one document.
    pub(crate) async fn answer<P: HasDocument, T: Send + 'static>(
        &self,
        params: P,
        handler: fn(&Snapshot, &P) -> Result<T>,
    ) -> Result<T> {
        let subject = self.subject(params.document());
        self.analyse(Some(subject), move |snapshot| handler(snapshot, &params)).await
    }

    /// Answers one that must also see every file of the workspace.
    pub(crate) async fn search<P: HasDocument, T: Send + 'static>(
        &self,
        params: P,
        handler: fn(&Snapshot, &P) -> Result<T>,
    ) -> Result<T> {
        let subject = self.subject(params.document());
        self.catch_up_with_disk().await;
        self.analyse(Some(subject), move |snapshot| handler(snapshot, &params)).await
    }

    fn subject(&self, uri: &Url) -> Subject {
        Subject { uri: uri.clone(), version: self.state().editor.version(uri) }
    }

    /// Runs `handler` on a worker, and again whenever a change cancels it, unless that change is to
    /// the subject: then the request's positions have lost their meaning.
    pub(crate) async fn analyse<T: Send + 'static>(
        &self,
        subject: Option<Subject>,
        handler: impl Fn(&Snapshot) -> Result<T> + Send + Sync + 'static,
    ) -> Result<T> {
        let handler = Arc::new(handler);
        loop {
            let snapshot = self.state().snapshot();
            if subject.as_ref().is_some_and(|it| snapshot.editor.version(&it.uri) != it.version) {
                return Err(Error::content_modified());
            }
            let _cancel = CancelOnDrop(snapshot.analysis.canceller());
            let handler = handler.clone();
            let work = move || snapshot.analysis.run(|| handler(&snapshot));
            match tokio::task::spawn_blocking(work).await.map_err(|_| Error::internal_error())? {
                Ok(answer) => return answer,
                Err(Interruption::Cancelled) => {}
                Err(Interruption::Panicked(reason)) => {
                    tracing::error!(reason, "a request panicked");
                    let message = format!("Ambit has a bug: {reason}").into();
                    return Err(Error { message, ..Error::internal_error() });
                }
            }
        }
    }

    /// Sends a request to the client, whether or not the result is awaited. tower-lsp panics if
    /// an answer comes for a future that was dropped, so the future lives in a task of its own.
    pub(crate) fn ask<R: Request<Params: Send, Result: Send> + 'static>(
        &self,
        params: R::Params,
    ) -> tokio::task::JoinHandle<Result<R::Result>> {
        let client = self.client.clone();
        tokio::spawn(async move { client.send_request::<R>(params).await })
    }

    /// Tells the client that what it draws over its documents may be outdated.
    pub(crate) fn refresh_annotations(&self) {
        let client = &self.editor().client;
        if client.refreshes_tokens {
            self.ask::<request::SemanticTokensRefresh>(());
        }
        if client.refreshes_hints {
            self.ask::<request::InlayHintRefreshRequest>(());
        }
        if client.refreshes_lenses {
            self.ask::<request::CodeLensRefresh>(());
        }
    }

    pub(crate) fn update_settings(&self, section: &Value) {
        let mut settings = self.editor().settings.clone();
        let complaints = settings.update(section);
        if settings != self.editor().settings {
            self.change(None, |state| state.configure(|editor| editor.settings = settings));
            self.refresh_annotations();
        }
        for complaint in complaints {
            output::show(MessageType::WARNING, complaint);
        }
    }

    pub(crate) async fn fetch_settings(self) {
        let item = ConfigurationItem { scope_uri: None, section: Some("ambit".into()) };
        if let Ok(sections) = self.client.configuration(vec![item]).await
            && let Some(section) = sections.first()
        {
            self.update_settings(section);
        }
    }
}
