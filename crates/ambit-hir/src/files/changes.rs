//! Changes from outside: edits to open buffers, and files that change on the disk.

use std::mem;
use std::path::Path;
use std::sync::Arc;

use salsa::Setter;

use super::disk::{self, Loaded};
use super::{canonical, file_at, within_limit};
use crate::{Database, Db, File, is_library};

impl Database {
    /// Opens a buffer or replaces its text. It wins over the disk until it is closed.
    pub fn set_text(&mut self, path: &Path, text: impl Into<Arc<str>>) -> File {
        let mut buffer = Loaded::buffer(text.into());
        let file = file_at(self, path, |_| buffer.clone());
        buffer.encoding = file.encoding(self);
        file.origin(self).state().is_open = true;
        self.load(file, buffer);
        file
    }

    /// Goes back to what the disk holds.
    pub fn close(&mut self, path: &Path) {
        if let Some(file) = self.known_file(path) {
            file.origin(self).state().is_open = false;
            self.refresh(path);
        }
    }

    /// Reads a file again, unless it is open or was never asked for. Returns whether it changed.
    pub fn refresh(&mut self, path: &Path) -> bool {
        let Some(file) = self.known_file(path) else { return false };
        self.changed_on_disk(file).map(|loaded| self.load(file, loaded)).is_some()
    }

    pub fn is_open(&self, file: File) -> bool {
        file.origin(self).state().is_open
    }

    /// Whether [`Database::refresh`] would change anything.
    pub fn is_stale(&self, file: File) -> bool {
        self.changed_on_disk(file).is_some()
    }

    fn known_file(&self, path: &Path) -> Option<File> {
        let find = |path: &Path| self.files().by_path.get(path).map(|file| *file);
        find(path).or_else(|| find(&canonical(path)))
    }

    fn changed_on_disk(&self, file: File) -> Option<Loaded> {
        if is_library(self, file) || self.is_open(file) {
            return None;
        }
        let loaded = disk::read(file.path(self));
        let same = loaded.text == *file.loaded_text(self)
            && loaded.encoding == file.encoding(self)
            && loaded.unreadable == *file.unreadable(self);
        (!same).then_some(loaded)
    }

    fn load(&mut self, file: File, Loaded { text, encoding, unreadable }: Loaded) {
        if file.encoding(self) != encoding {
            file.set_encoding(self).to(encoding);
        }
        if *file.unreadable(self) != unreadable {
            file.set_unreadable(self).to(unreadable);
        }
        if *file.loaded_text(self) == text {
            return;
        }
        // This write waits for every snapshot, so nobody is parsing the old text after it.
        file.set_loaded_text(self).to(text.clone());
        let origin = file.origin(self);
        origin.state().text = text.clone();
        if let Some(&contents) = origin.contents.get() {
            let mut ledger = mem::take(&mut origin.state().ledger);
            contents.update(self, file, &mut ledger, within_limit(&text));
            file.origin(self).state().ledger = ledger;
        }
    }
}
