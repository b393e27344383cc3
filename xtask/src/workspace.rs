//! Where things are in the repository, and building the `ambit` binary.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell;

pub(crate) const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Clone, Copy)]
pub(crate) enum Profile {
    Debug,
    Release,
}

pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// A folder under `target` for a task's results, created if it is missing.
pub(crate) fn output_folder(name: &str) -> Result<PathBuf> {
    let folder = root().join("target").join(name);
    std::fs::create_dir_all(&folder)
        .with_context(|| format!("cannot create {}", folder.display()))?;
    Ok(folder)
}

pub(crate) fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(root());
    command
}

/// The binary's file name on this platform.
pub(crate) fn binary_name() -> String {
    format!("ambit{}", std::env::consts::EXE_SUFFIX)
}

/// The absolute path of the binary that the user gave, or else of a fresh build.
pub(crate) fn ambit(given: Option<&Path>, profile: Profile) -> Result<PathBuf> {
    match given {
        Some(path) => path.canonicalize().with_context(|| format!("no {}", path.display())),
        None => build(profile),
    }
}

pub(crate) fn build(profile: Profile) -> Result<PathBuf> {
    let mut command = cargo();
    command.args(["build", "--package", "ambit", "--message-format", "json-render-diagnostics"]);
    if let Profile::Release = profile {
        command.arg("--release");
    }
    shell::output(&mut command)?
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .context("cargo built no executable")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crates_have_what_publishing_needs() {
        let json = shell::output(cargo().args(["metadata", "--no-deps", "--format-version", "1"]));
        let metadata: serde_json::Value = serde_json::from_str(&json.unwrap()).unwrap();
        let packages = metadata["packages"].as_array().unwrap();
        let published: Vec<_> = packages.iter().filter(|it| it["publish"].is_null()).collect();
        assert!(published.iter().any(|package| package["name"] == "ambit"));
        for package in published {
            let name = &package["name"];
            for field in ["description", "license", "readme", "rust_version"] {
                assert!(package[field].is_string(), "{name} has no {field}");
            }
            for dependency in package["dependencies"].as_array().unwrap() {
                let needs_version = dependency["kind"] != "dev";
                let other = &dependency["name"];
                assert!(
                    !needs_version || dependency["req"] != "*",
                    "{name} needs {other}'s version"
                );
            }
        }
    }

    #[test]
    fn the_extension_has_the_version_of_the_server() {
        let manifest = std::fs::read_to_string(root().join("editors/code/package.json")).unwrap();
        let manifest: serde_json::Value = serde_json::from_str(&manifest).unwrap();
        assert_eq!(manifest["version"], VERSION);
    }
}
