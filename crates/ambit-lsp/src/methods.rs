//! Routes each method of the protocol to the code that handles it.

use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tower_lsp::{LanguageServer, LspServiceBuilder};

use crate::handlers::*;
use crate::server::{Server, Subject};
use crate::snapshot::Snapshot;

pub(crate) fn add_custom_methods(service: LspServiceBuilder<Server>) -> LspServiceBuilder<Server> {
    #[cfg(debug_assertions)]
    let service = faults::add_methods(service);
    service
        .custom_method("ambit/resolution", Server::resolution)
        .custom_method("$/setTrace", Server::set_trace)
}

impl Server {
    /// Answers a request about one document.
    pub(crate) async fn answer<P: Send + Sync + 'static, T: Send + 'static>(
        &self,
        subject: Subject,
        params: P,
        handler: fn(&Snapshot, &P) -> Result<T>,
    ) -> Result<T> {
        self.analyse(Some(subject), move |snapshot| handler(snapshot, &params)).await
    }

    async fn resolution(&self, params: TextDocumentPositionParams) -> Result<Value> {
        self.answer(self.subject(&params.text_document.uri), params, resolution::view).await
    }

    /// Logging goes to standard error, at the level that the environment sets.
    async fn set_trace(&self, _: Value) {}
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        Ok(lifecycle::initialize(self, params))
    }

    async fn initialized(&self, _: InitializedParams) {
        lifecycle::start(self);
    }

    async fn shutdown(&self) -> Result<()> {
        self.shut_down();
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        changes::opened(self, params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.change(Some(params.text_document.uri.clone()), |state| state.edit(params));
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        changes::saved(self);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        changes::closed(self, &params.text_document.uri);
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        changes::files_changed(self, &params.changes);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        changes::folders_changed(self, params.event);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        changes::settings_changed(self, &params.settings);
    }

    async fn diagnostic(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<DocumentDiagnosticReportResult> {
        let publisher = self.publisher.clone();
        // No subject: after an edit, diagnostics of the new text are what the client wants.
        let pull = move |snapshot: &_| Ok(publisher.pull(snapshot, &params.text_document.uri));
        let mut report = RelatedFullDocumentDiagnosticReport::default();
        report.full_document_diagnostic_report.items = self.analyse(None, pull).await?;
        Ok(DocumentDiagnosticReport::Full(report).into())
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.answer(
            self.subject(&params.text_document_position_params.text_document.uri),
            params,
            hover::hover,
        )
        .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.answer(self.subject(&params.text_document.uri), params, actions::code_actions).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(self, params).await.map(Some)
    }
}
