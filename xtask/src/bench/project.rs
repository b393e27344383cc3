//! A project to measure, in a temporary folder that the benchmark is free to edit.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::edits::Edits;
use super::generate::{self, Shape};
use crate::haskell::{self, Program};

pub(super) struct Project {
    folder: tempfile::TempDir,
    /// One program if there is a `Main` module at the top, and otherwise one for each file.
    pub(super) programs: Vec<Program>,
    files: Vec<PathBuf>,
    /// Its size, for the table.
    pub(super) description: String,
}

impl Project {
    pub(super) fn generated(shape: Shape) -> Result<Project> {
        Project::written_by(|folder| generate::write(folder, shape))
    }

    pub(super) fn small() -> Result<Project> {
        let text = include_str!("templates/small.hs");
        Project::written_by(|folder| Ok(fs::write(folder.join("Main.hs"), text)?))
    }

    pub(super) fn copy_of(original: &Path) -> Result<Project> {
        Project::written_by(|folder| {
            for file in haskell::files(original)? {
                let copy = folder.join(file.strip_prefix(original.canonicalize()?)?);
                fs::create_dir_all(copy.parent().unwrap_or(folder))?;
                fs::write(copy, fs::read(file)?)?;
            }
            Ok(())
        })
    }

    pub(super) fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// The file with the most bodies to edit, and its edits.
    pub(super) fn edits(&self) -> Result<(&Path, Edits)> {
        let of = |file: &PathBuf| Edits::of(file, &haskell::read(file).ok()?);
        let all = self.files.iter().filter_map(|file| Some((file.as_path(), of(file)?)));
        all.max_by_key(|(_, edits)| edits.bodies())
            .context("no file has an integer literal to edit")
    }

    fn written_by(write: impl FnOnce(&Path) -> Result<()>) -> Result<Project> {
        let folder = tempfile::Builder::new().prefix("ambit-bench").tempdir()?;
        let root = folder.path().canonicalize()?;
        write(&root)?;
        let files = haskell::files(&root)?;
        let lengths = files.iter().map(|file| Ok(haskell::read(file)?.lines().count()));
        let lines: usize = lengths.sum::<Result<_>>()?;
        let description = match files.len() {
            1 => format!("{lines} lines in one file"),
            count => format!("{lines} lines in {count} files"),
        };
        let main = files.iter().find(|file| file.with_extension("") == root.join("Main"));
        let entries = main.map_or_else(|| files.clone(), |main| vec![main.clone()]);
        let programs = entries.into_iter().map(|entry| Program { root: root.clone(), entry });
        Ok(Project { programs: programs.collect(), folder, files, description })
    }
}
