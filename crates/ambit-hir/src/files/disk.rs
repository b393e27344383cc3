//! The only place where the checker touches the file system.

use std::io::{self, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::{fmt, fs};

use super::encoding::{Encoding, decode};

/// The size in bytes above which a file is not analysed.
pub const FILE_SIZE_LIMIT: usize = 32 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Missing,
    TooLarge,
    /// With the system's reason.
    Failed(String),
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unreadable::Missing => f.write_str("the file does not exist"),
            Unreadable::TooLarge => {
                write!(f, "the file is larger than the limit of {} MiB", FILE_SIZE_LIMIT >> 20)
            }
            Unreadable::Failed(reason) => f.write_str(reason),
        }
    }
}

#[derive(Clone)]
pub(super) struct Loaded {
    pub(super) text: Arc<str>,
    pub(super) encoding: Encoding,
    pub(super) unreadable: Option<Unreadable>,
}

impl Loaded {
    pub(super) fn buffer(text: Arc<str>) -> Loaded {
        let unreadable = (text.len() > FILE_SIZE_LIMIT).then_some(Unreadable::TooLarge);
        Loaded { text, encoding: Encoding::default(), unreadable }
    }

    pub(super) fn failed(reason: Unreadable) -> Loaded {
        Loaded { text: Arc::default(), encoding: Encoding::default(), unreadable: Some(reason) }
    }
}

pub(super) fn read(path: &Path) -> Loaded {
    match read_bytes(path) {
        Ok(Some(bytes)) => {
            let (text, encoding) = decode(&bytes);
            Loaded { encoding, ..Loaded::buffer(text.into()) }
        }
        Ok(None) => Loaded::failed(Unreadable::TooLarge),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Loaded::failed(Unreadable::Missing)
        }
        Err(error) => Loaded::failed(Unreadable::Failed(error.to_string())),
    }
}

/// None if the file is too large.
fn read_bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let metadata = fs::metadata(path)?;
    // Opening a named pipe would block the analysis for ever.
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let limit = FILE_SIZE_LIMIT as u64;
    if metadata.len() > limit {
        return Ok(None);
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    fs::File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= FILE_SIZE_LIMIT).then_some(bytes))
}

/// An absolute path without links, `.` or `..`. The part of it that does not exist is kept.
pub fn canonical(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let existing = path.ancestors().find_map(|ancestor| {
        Some((dunce::canonicalize(ancestor).ok()?, path.strip_prefix(ancestor).ok()?))
    });
    let Some((mut result, rest)) = existing else { return path };
    for component in rest.components() {
        if component == Component::ParentDir {
            result.pop();
        } else {
            result.push(component);
        }
    }
    result
}
