//! The state at one moment, with the conversions that every handler needs.

use std::sync::Arc;

use ambit_ide::{Analysis, File, FileEdit, FilePosition, FileRange};
use tower_lsp::lsp_types::*;

use crate::library;
use crate::positions::Positions;
use crate::state::{Editor, path_of};

#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) editor: Arc<Editor>,
    /// Dropped last: a change waits for this, and then has `editor` to itself.
    pub(crate) analysis: Analysis,
}

impl Snapshot {
    /// A file that is not open is read from disk.
    pub(crate) fn file(&self, uri: &Url) -> File {
        match self.editor.documents.get(uri) {
            Some(document) => document.file,
            None => self.analysis.file(&path_of(uri, "amb")),
        }
    }

    pub(crate) fn positions(&self, file: File) -> Positions {
        Positions { lines: self.analysis.lines(file), columns: self.editor.client.columns }
    }

    pub(crate) fn file_position(&self, params: &TextDocumentPositionParams) -> FilePosition {
        let file = self.file(&params.text_document.uri);
        FilePosition { file, offset: self.positions(file).offset(params.position) }
    }

    pub(crate) fn file_range(&self, uri: &Url, range: Range) -> FileRange {
        let file = self.file(uri);
        FileRange { file, range: self.positions(file).text_range(range) }
    }

    /// The name under which the client can highlight code that is shown for `uri`.
    pub(crate) fn language(&self, uri: &Url) -> &'static str {
        self.editor.documents.get(uri).map_or("haskell", |document| document.language)
    }

    pub(crate) fn uri(&self, file: File) -> Option<Url> {
        let Editor { documents, folders, .. } = &*self.editor;
        if let Some((uri, _)) = documents.iter().find(|(_, document)| document.file == file) {
            return Some(uri.clone());
        }
        let path = self.analysis.path(file);
        if self.analysis.is_library(file) {
            return Url::from_file_path(library::copy_of(&path, &self.analysis.text(file))?).ok();
        }
        let mut folders = folders.iter().chain(documents.values().flat_map(|it| &it.folder));
        folders.find_map(|folder| folder.uri_of(&path)).or_else(|| Url::from_file_path(path).ok())
    }

    pub(crate) fn location(&self, at: FileRange) -> Option<Location> {
        Some(Location::new(self.uri(at.file)?, self.positions(at.file).range(at.range)))
    }

    pub(crate) fn locations(&self, places: impl IntoIterator<Item = FileRange>) -> Vec<Location> {
        places.into_iter().filter_map(|place| self.location(place)).collect()
    }

    /// Nothing, if some file has no URI: half of a change is worse than none.
    pub(crate) fn workspace_edit(&self, changes: &[FileEdit]) -> Option<WorkspaceEdit> {
        let convert = |change: &FileEdit| {
            Some((self.uri(change.file)?, self.positions(change.file).edits(&change.edits)))
        };
        let changes: Vec<(Url, Vec<TextEdit>)> =
            changes.iter().map(convert).collect::<Option<_>>()?;
        if !self.editor.client.versioned_edits {
            return Some(WorkspaceEdit::new(changes.into_iter().collect()));
        }
        let versioned = changes.into_iter().map(|(uri, edits)| TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier {
                version: self.editor.version(&uri),
                uri,
            },
            edits: edits.into_iter().map(OneOf::Left).collect(),
        });
        let document_changes = Some(DocumentChanges::Edits(versioned.collect()));
        Some(WorkspaceEdit { document_changes, ..Default::default() })
    }
}
