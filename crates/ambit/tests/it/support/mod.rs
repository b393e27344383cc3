//! What the tests share: scratch projects, a client for the server, and sample programs.

pub(crate) mod client;
pub(crate) mod project;
pub(crate) mod text;
pub(crate) mod types;

use std::path::{Path, PathBuf};

/// `size (make 'c')` has one solution, by the only instance.
pub(crate) const RESOLVED: &str = "\
class Shape a where
  make :: Char -> a
  size :: a -> Int

data Square = Square
data Circle = Circle

instance Shape Square where
  make _ = Square
  size _ = 4

-- | The size of *some* <b>shape</b>.
answer = size (make 'c')
";

/// Appended to `RESOLVED`, it makes `answer` ambiguous.
pub(crate) const SECOND_INSTANCE: &str = "
instance Shape Circle where
  make _ = Circle
  size _ = 1
";

pub(crate) fn ambiguous() -> String {
    format!("{RESOLVED}{SECOND_INSTANCE}")
}

/// A folder of the repository.
pub(crate) fn repository(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder)
}

/// Every source file under a folder of the repository.
pub(crate) fn programs(folder: &str) -> Vec<PathBuf> {
    let found: Vec<_> =
        ambit_ide::source_files(&repository(folder), None).map(Result::unwrap).collect();
    assert!(!found.is_empty(), "no programs under {folder}");
    found
}
