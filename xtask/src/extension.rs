//! Builds and packages the VS Code extension.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::{shell, workspace};

pub(crate) fn folder() -> PathBuf {
    workspace::root().join("editors/code")
}

/// A command that runs one of the extension's npm scripts, once its dependencies are installed.
pub(crate) fn script(name: &str) -> Result<Command> {
    let modified = |path: &str| fs::metadata(folder().join(path)).and_then(|it| it.modified()).ok();
    if modified("node_modules/.package-lock.json") < modified("package-lock.json") {
        let install = ["ci", "--ignore-scripts", "--no-audit", "--no-fund"];
        shell::run(shell::tool("npm")?.current_dir(folder()).args(install))?;
    }
    let mut command = shell::tool("npm")?;
    command.current_dir(folder()).args(["run", "--silent", name, "--"]);
    Ok(command)
}

/// Writes the package to `vsix`. With a `server`, it holds that binary and suits this platform only.
pub(crate) fn package(vsix: &Path, server: Option<&Path>) -> Result<()> {
    let mut command = script("package")?;
    command.arg("--out").arg(vsix);
    fs::copy(workspace::root().join("LICENSE"), folder().join("LICENSE"))?;

    let bundled = folder().join("server");
    if bundled.exists() {
        fs::remove_dir_all(&bundled)?;
    }
    let Some(server) = server else { return shell::run(&mut command) };
    fs::create_dir(&bundled)?;
    fs::copy(server, bundled.join(workspace::binary_name()))
        .with_context(|| format!("cannot bundle {}", server.display()))?;
    let packaged = shell::run(command.args(["--target", &platform()]));
    fs::remove_dir_all(&bundled)?;
    packaged
}

/// This platform, as VS Code names it.
pub(crate) fn platform() -> String {
    let system = match std::env::consts::OS {
        "macos" => "darwin",
        "windows" => "win32",
        other => other,
    };
    let processor = match std::env::consts::ARCH {
        "x86_64" => "x64",
        "aarch64" => "arm64",
        "arm" => "armhf",
        other => other,
    };
    format!("{system}-{processor}")
}
