//! The documents that the client has open.

use std::path::PathBuf;
use std::sync::Arc;

use ambit_ide::{Columns, File, Lines};
use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::{TextDocumentContentChangeEvent, Url};

use crate::positions::Positions;
use crate::uris::Folder;

#[derive(Clone)]
pub(crate) struct Document {
    pub(crate) version: i32,
    pub(crate) file: File,
    pub(crate) path: PathBuf,
    /// None for a buffer that is not a file, and for a module of the library.
    pub(crate) folder: Option<Folder>,
    pub(crate) lines: Arc<Lines>,
    pub(crate) is_library: bool,
    /// The name under which the client can highlight this document's code.
    pub(crate) language: &'static str,
}

pub(crate) type Documents = FxHashMap<Url, Document>;

impl Document {
    /// Each change refers to the text that the one before it left.
    pub(crate) fn apply(&mut self, changes: Vec<TextDocumentContentChangeEvent>, columns: Columns) {
        for change in changes {
            self.lines = Arc::new(match change.range {
                Some(range) => {
                    let positions = Positions { lines: self.lines.clone(), columns };
                    self.lines.edited(positions.text_range(range), &change.text)
                }
                None => Lines::new(change.text.into()),
            });
        }
    }
}
