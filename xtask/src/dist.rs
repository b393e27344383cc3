//! `cargo xtask dist`: the release archive, and a `.vsix` that bundles the server.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{self, Profile, VERSION};
use crate::{extension, shell};

/// What the archive takes from the repository.
const SHIPPED: [&str; 7] = [
    "LICENSE",
    "README.md",
    "docs",
    "examples",
    "editors/emacs",
    "editors/helix",
    "editors/neovim",
];

/// Each shell, and the file name under which it looks for completions.
const COMPLETIONS: [(&str, &str); 4] = [
    ("bash", "ambit.bash"),
    ("zsh", "_ambit"),
    ("fish", "ambit.fish"),
    ("powershell", "_ambit.ps1"),
];

/// Builds both packages and returns the archive's path.
pub(crate) fn run() -> Result<PathBuf> {
    let ambit = workspace::build(Profile::Release)?;
    let folder = workspace::output_folder("dist")?;
    let archive = write_archive(workspace::root(), &ambit, &folder)?;
    let vsix = folder.join(format!("{}.vsix", release_name()));
    extension::package(&vsix, Some(&ambit))?;
    println!("{}\n{}", archive.display(), vsix.display());
    Ok(archive)
}

/// The name of both packages, and of the one folder in the archive.
pub(crate) fn release_name() -> String {
    format!("ambit-{VERSION}-{}", extension::platform())
}

fn write_archive(repository: &Path, ambit: &Path, folder: &Path) -> Result<PathBuf> {
    let staging = tempfile::tempdir()?;
    let top = staging.path().join(release_name());
    copy(ambit, &top.join(workspace::binary_name()))?;
    for path in SHIPPED {
        copy(&repository.join(path), &top.join(path))?;
    }
    fs::create_dir(top.join("completions"))?;
    for (name, file) in COMPLETIONS {
        let script = shell::output(Command::new(ambit).args(["completions", name]))?;
        fs::write(top.join("completions").join(file), script)?;
    }
    let archive = folder.join(format!("{}.tar.gz", release_name()));
    let mut tar = shell::tool("tar")?;
    shell::run(tar.arg("-czf").arg(&archive).arg("-C").arg(staging.path()).arg(release_name()))?;
    Ok(archive)
}

/// Copies a file, or a folder with all that it holds.
fn copy(from: &Path, to: &Path) -> Result<()> {
    if from.is_dir() {
        for entry in fs::read_dir(from)? {
            let name = entry?.file_name();
            copy(&from.join(&name), &to.join(&name))?;
        }
        return Ok(());
    }
    if let Some(parent) = to.parent() {
        fs::create_dir_all(parent)?;
    }
    fs::copy(from, to).with_context(|| format!("cannot copy {}", from.display()))?;
    Ok(())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn the_archive_holds_a_working_binary_its_completions_and_the_manual() {
        let scratch = tempfile::tempdir().unwrap();
        let repository = scratch.path().join("repository");
        let shipped = [
            "LICENSE",
            "README.md",
            "docs/images/view.png",
            "examples/Units.amb",
            "editors/emacs/ambit-mode.el",
            "editors/helix/languages.toml",
            "editors/neovim/plugin/ambit.lua",
        ];
        for path in shipped.into_iter().chain(["Cargo.toml"]) {
            copy(&workspace::root().join("LICENSE"), &repository.join(path)).unwrap();
        }
        // `echo` stands in for the server, so each completion script is the arguments that made it.
        let archive = write_archive(&repository, Path::new("/bin/echo"), scratch.path()).unwrap();
        shell::run(Command::new("tar").arg("-xzf").arg(archive).current_dir(&scratch)).unwrap();

        let top = scratch.path().join(release_name());
        for path in shipped {
            assert!(top.join(path).is_file(), "{path} is missing");
        }
        assert!(!top.join("Cargo.toml").exists());
        assert_eq!(
            fs::read_to_string(top.join("completions/_ambit")).unwrap(),
            "completions zsh\n"
        );
        assert_eq!(shell::output(Command::new(top.join("ambit")).arg("hi")).unwrap(), "hi\n");
    }
}
