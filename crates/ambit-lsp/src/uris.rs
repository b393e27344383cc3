//! Converts between the client's URIs and the paths by which the analysis knows files.

use std::path::{Path, PathBuf};

use ambit_ide::{is_source_path, real_path};
use percent_encoding::percent_decode_str;
use tower_lsp::lsp_types::Url;

/// Documents that are not files, such as untitled buffers, live under this imaginary folder.
const BUFFERS: &str = "/<buffers>";

/// A folder of the client's, both as it is on disk and as the client spells it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Folder {
    pub(crate) path: PathBuf,
    uri: Url,
}

impl Folder {
    pub(crate) fn new(uri: Url) -> Option<Self> {
        Some(Self { path: file_path(&uri)?, uri })
    }

    /// The folder that holds the document `uri`.
    pub(crate) fn around(uri: &Url) -> Option<Self> {
        Self::new(uri.join(".").ok()?)
    }

    /// The client's spelling of a path inside this folder. With another, such as one that does not
    /// pass through the same symbolic link, it would open the file a second time.
    pub(crate) fn uri_of(&self, path: &Path) -> Option<Url> {
        let inside = path.strip_prefix(&self.path).ok()?;
        let mut uri = self.uri.clone();
        let segments: Option<Vec<&str>> = inside.iter().map(|it| it.to_str()).collect();
        uri.path_segments_mut().ok()?.pop_if_empty().extend(segments?);
        Some(uri)
    }
}

/// The real path of a `file:` URI.
pub(crate) fn file_path(uri: &Url) -> Option<PathBuf> {
    if uri.scheme() != "file" {
        return None;
    }
    let mut path = uri.to_file_path().ok()?.into_os_string();
    // Some clients do not escape `?` and `#` in a file's name.
    for (mark, rest) in [("?", uri.query()), ("#", uri.fragment())] {
        if let Some(rest) = rest {
            path.push(format!("{mark}{}", percent_decode_str(rest).decode_utf8_lossy()));
        }
    }
    Some(real_path(Path::new(&path)))
}

/// A path for any other URI. It keeps folders and the extension, so that imports and rules work.
pub(crate) fn buffer_path(uri: &Url, extension: &str) -> PathBuf {
    let origin = [Some(uri.scheme()), Some(uri.authority()), uri.query(), uri.fragment()];
    let origin = origin.into_iter().flatten().filter(|part| !part.is_empty());
    let mut path = Path::new(BUFFERS).join(origin.collect::<Vec<_>>().join(" ").replace('/', " "));
    path.extend(uri.path().split('/').filter(|segment| !matches!(*segment, "" | "." | "..")));
    if !is_source_path(&path) {
        path.add_extension(extension);
    }
    path
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn uri(text: &str) -> Url {
        Url::parse(text).unwrap()
    }

    #[test]
    fn escaped_and_unescaped_names_give_one_path() {
        for text in ["file:///no%20such/%C3%A9%231.amb", "file:///no such/é#1.amb"] {
            assert_eq!(file_path(&uri(text)), Some("/no such/é#1.amb".into()));
        }
    }

    #[test]
    fn a_folder_keeps_its_spelling() {
        let folder = Folder::new(uri("file:///d%3A/work/")).unwrap();
        let inside = folder.uri_of(Path::new("/d:/work/A #1/B.amb"));
        assert_eq!(inside, Some(uri("file:///d%3A/work/A%20%231/B.amb")));
    }

    #[test]
    fn revisions_of_one_file_are_different_buffers() {
        let path = |text| buffer_path(&uri(text), "amb");
        assert_eq!(path("untitled:Untitled-1"), Path::new("/<buffers>/untitled/Untitled-1.amb"));
        assert_ne!(path("git:/src/A.hs?ref=1"), path("git:/src/A.hs?ref=2"));
    }
}
