//! `ambit check --fix`: applies the fixes that involve no choice, and loses nothing on the way.

use std::fs;
use std::io::Write;
use std::path::Path;

use ambit_ide::{File, apply_edits, compatible_fixes, decode, encode};
use anyhow::{Context, Result, ensure};

use crate::output::{self, Stream};
use crate::session::Session;

/// One fix may uncover the need for another. This only stops two that undo each other.
const MAX_ROUNDS: usize = 16;

/// Rewrites `file`, or prints it if it came from standard input. On failure nothing has changed.
pub(crate) fn fix(session: &mut Session, file: File) -> Result<()> {
    let (path, original) = {
        let analysis = session.host.analysis();
        (analysis.path(file), analysis.text(file))
    };
    let titles = fix_in_memory(session, file, &path);
    let fixed = session.host.analysis().text(file);
    let name = session.name(file);
    let saved = match session.piped_bytes(file) {
        Some(bytes) if titles.is_empty() => output::write_bytes(bytes),
        Some(bytes) => {
            encode_like(bytes, &original, &fixed).and_then(|it| output::write_bytes(&it))
        }
        None if titles.is_empty() => Ok(()),
        None => rewrite(&path, &original, &fixed),
    };
    if saved.is_err() {
        session.host.set_buffer(&path, original);
    }
    saved.with_context(|| format!("cannot fix {name}"))?;
    titles.iter().try_for_each(|title| Stream::Err.print(&format!("Fixed {name}: {title}\n")))
}

/// Gives the titles of the fixes that it applied.
fn fix_in_memory(session: &mut Session, file: File, path: &Path) -> Vec<String> {
    let mut titles = Vec::new();
    for _ in 0..MAX_ROUNDS {
        let (text, fixes) = {
            let analysis = session.host.analysis();
            (analysis.text(file), compatible_fixes(file, analysis.automatic_fixes(file)))
        };
        if fixes.is_empty() {
            break;
        }
        let mut edits = Vec::new();
        for fix in fixes {
            titles.push(fix.title);
            edits.extend(fix.changes.into_iter().flat_map(|change| change.edits));
        }
        session.host.set_buffer(path, apply_edits(&text, &edits));
    }
    titles
}

/// `fixed` in the encoding of `bytes`, which must still be the text `original`.
fn encode_like(bytes: &[u8], original: &str, fixed: &str) -> Result<Vec<u8>> {
    let (text, encoding) = decode(bytes);
    ensure!(*text == *original, "it changed while it was being checked");
    ensure!(
        encode(original, encoding).is_some_and(|again| again == bytes),
        "it has bytes that are not valid in its encoding, and they would be lost"
    );
    encode(fixed, encoding).context("a fix needs a character that the file's encoding lacks")
}

/// A reader sees the old file or the new one, never a part. `path` has no symbolic links in it, so
/// those that lead to the file still do.
fn rewrite(path: &Path, original: &str, fixed: &str) -> Result<()> {
    let bytes = encode_like(&fs::read(path)?, original, fixed)?;
    let metadata = fs::metadata(path)?;
    ensure!(!metadata.permissions().readonly(), "it is read-only");
    let mut draft = tempfile::NamedTempFile::new_in(path.parent().context("it has no folder")?)?;
    draft.write_all(&bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only some users may give a file away. The others become its owner, as with any editor.
        let _ = fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    }
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}
