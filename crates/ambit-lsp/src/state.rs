//! Everything that changes while the server runs. Only the main thread changes it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ambit_ide::{AnalysisHost, Lines, Options};
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Url};

use crate::client_support::ClientSupport;
use crate::documents::{Document, Documents};
use crate::settings::Settings;
use crate::snapshot::Snapshot;
use crate::uris::Folder;
use crate::{library, uris};

pub(crate) struct State {
    pub(crate) host: AnalysisHost,
    pub(crate) editor: Arc<Editor>,
}

/// What the client has told us.
#[derive(Clone)]
pub(crate) struct Editor {
    pub(crate) client: ClientSupport,
    pub(crate) settings: Settings,
    pub(crate) folders: Vec<Folder>,
    pub(crate) documents: Documents,
}

impl State {
    pub(crate) fn new(options: Options) -> Self {
        let editor = Editor {
            client: ClientSupport::default(),
            settings: Settings::new(options),
            folders: Vec::new(),
            documents: Documents::default(),
        };
        Self { host: AnalysisHost::default(), editor: Arc::new(editor) }
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot { editor: self.editor.clone(), analysis: self.host.analysis() }
    }

    /// Changes the client's capabilities, settings or folders.
    pub(crate) fn configure(&mut self, change: impl FnOnce(&mut Editor)) {
        change(Arc::make_mut(&mut self.editor));
        let Options { rules, import_folders } = &self.editor.settings.options;
        let import_folders = import_folders.iter().flat_map(|it| self.editor.resolve(it)).collect();
        self.host.set_options(Options { rules: *rules, import_folders });
    }

    pub(crate) fn open(&mut self, item: TextDocumentItem) {
        let extension = if item.language_id == "haskell" { "hs" } else { "amb" };
        let path = path_of(&item.uri, extension);
        let is_library = path.starts_with(ambit_ide::LIBRARY_ROOT);
        let document = Document {
            version: item.version,
            file: self.host.file(&path),
            path,
            folder: Folder::around(&item.uri).filter(|_| !is_library),
            lines: Arc::new(Lines::new(item.text.into())),
            is_library,
            language: if item.language_id == "ambit" { "ambit" } else { "haskell" },
        };
        show(&mut self.host, &document);
        Arc::make_mut(&mut self.editor).documents.insert(item.uri, document);
    }

    pub(crate) fn edit(&mut self, params: DidChangeTextDocumentParams) {
        let editor = Arc::make_mut(&mut self.editor);
        let Some(document) = editor.documents.get_mut(&params.text_document.uri) else {
            return tracing::warn!(uri = %params.text_document.uri, "edit of a closed document");
        };
        document.version = params.text_document.version;
        document.apply(params.content_changes, editor.client.columns);
        show(&mut self.host, document);
    }

    pub(crate) fn close(&mut self, uri: &Url) {
        let documents = &mut Arc::make_mut(&mut self.editor).documents;
        let Some(closed) = documents.remove(uri).filter(|it| !it.is_library) else { return };
        // A symbolic link lets one file be open under two names.
        match documents.values().find(|other| other.file == closed.file) {
            Some(other) => show(&mut self.host, other),
            None => self.host.close_buffer(&closed.path),
        }
    }
}

impl Editor {
    /// A relative folder stands for one under each workspace folder.
    fn resolve(&self, folder: &Path) -> Vec<PathBuf> {
        if folder.is_absolute() || self.folders.is_empty() {
            return vec![folder.to_owned()];
        }
        self.folders.iter().map(|root| root.path.join(folder)).collect()
    }

    /// The folder of a document that lies outside every workspace folder.
    pub(crate) fn loose_folder<'a>(&self, document: &'a Document) -> Option<&'a Folder> {
        let is_inside = self.folders.iter().any(|root| document.path.starts_with(&root.path));
        document.folder.as_ref().filter(|_| !is_inside)
    }

    pub(crate) fn version(&self, uri: &Url) -> Option<i32> {
        Some(self.documents.get(uri)?.version)
    }
}

/// The path by which the analysis knows `uri`. A buffer with no extension gets `extension`.
pub(crate) fn path_of(uri: &Url, extension: &str) -> PathBuf {
    match uris::file_path(uri) {
        Some(path) => library::original_of(&path).unwrap_or(path),
        None => uris::buffer_path(uri, extension),
    }
}

/// Gives the analysis a document's text. The library's text is fixed.
fn show(host: &mut AnalysisHost, document: &Document) {
    if !document.is_library {
        host.set_buffer_lines(&document.path, document.lines.clone());
    }
}
