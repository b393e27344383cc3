//! Copies of the built-in library's modules as real, read-only files, which any editor can open.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use ambit_ide::{LIBRARY_ROOT, library_fingerprint, real_path};
use dashmap::DashMap;

/// Where copies may go, the best place first. The name changes whenever the library does.
static FOLDERS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
    let name = format!("library-{}-{:016x}", env!("CARGO_PKG_VERSION"), library_fingerprint());
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|it| it.is_absolute());
    let cache = variable("XDG_CACHE_HOME")
        .or_else(|| variable("LOCALAPPDATA"))
        .or_else(|| Some(variable("HOME")?.join(".cache")));
    let places = cache.into_iter().chain([env::temp_dir()]);
    places.map(|place| real_path(&place.join("ambit").join(&name))).collect()
});

/// The copies whose text this process has checked, by the library's own path.
static COPIES: LazyLock<DashMap<PathBuf, PathBuf>> = LazyLock::new(DashMap::new);

/// The copy of the module at the library's own `path`, written now if it is missing or differs.
pub(crate) fn copy_of(path: &Path, text: &str) -> Option<PathBuf> {
    if let Some(copy) = COPIES.get(path).filter(|copy| copy.exists()) {
        return Some(copy.clone());
    }
    let inside = path.strip_prefix(LIBRARY_ROOT).ok()?;
    let copy = FOLDERS.iter().map(|folder| folder.join(inside)).find(|copy| {
        let written = write(copy, text);
        written.inspect_err(|error| tracing::warn!(%error, ?copy, "cannot write")).is_ok()
    })?;
    COPIES.insert(path.to_owned(), copy.clone());
    Some(copy)
}

/// The library's own path for a copy.
pub(crate) fn original_of(path: &Path) -> Option<PathBuf> {
    let inside = FOLDERS.iter().find_map(|folder| path.strip_prefix(folder).ok())?;
    Some(Path::new(LIBRARY_ROOT).join(inside))
}

/// Atomic, since other servers share the folder.
fn write(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|found| found == text.as_bytes()) {
        return Ok(());
    }
    let folder = path.parent().ok_or(io::ErrorKind::NotFound)?;
    fs::create_dir_all(folder)?;
    let mut draft = tempfile::NamedTempFile::new_in(folder)?;
    draft.write_all(text.as_bytes())?;
    let file = draft.persist(path)?;
    let mut permissions = file.metadata()?.permissions();
    permissions.set_readonly(true);
    file.set_permissions(permissions)
}
