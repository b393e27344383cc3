//! `cargo xtask verify-install`: both ways to install give a binary that needs nothing else.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::lsp_client::{self, Client};
use crate::{dist, shell, workspace};

const PROGRAM: &str = "import Data.List (sort)\n\nmain = print (sort [3, 1, 2])\n";

pub(crate) fn run() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();

    let archive = dist::run()?;
    shell::run(shell::tool("tar")?.arg("-xzf").arg(archive).current_dir(scratch))?;
    let unpacked = scratch.join(dist::release_name()).join(workspace::binary_name());
    try_alone(&unpacked).context("the archive's binary does not work")?;
    println!("the archive's binary checks, runs and serves");

    install_from_clone(scratch)?;
    let installed = scratch.join("bin").join(workspace::binary_name());
    try_alone(&installed).context("the binary from `cargo install` does not work")?;
    println!("the binary from `cargo install --locked --git` checks, runs and serves");
    Ok(())
}

/// Installs what is committed into `folder/bin`, then removes every source that the build read.
fn install_from_clone(folder: &Path) -> Result<()> {
    // Cargo names its checkout after the clone, so a unique name tells which one is ours.
    let clone = tempfile::Builder::new().prefix("ambit-clone").tempdir()?;
    let mut git = shell::tool("git")?;
    shell::run(git.args(["clone", "--quiet"]).arg(workspace::root()).arg(clone.path()))?;
    ensure!(clone.path().join("Cargo.lock").exists(), "`--locked` needs a committed Cargo.lock");
    let url = lsp_client::uri(clone.path())?;
    let mut cargo = workspace::cargo();
    cargo.current_dir(folder).args(["install", "--locked", "--git", &url, "ambit", "--root"]);
    shell::run(cargo.arg(folder))?;

    let name = clone.path().file_name().context("the clone has no name")?.to_string_lossy();
    let cargo_home = std::env::var_os("CARGO_HOME").context("run this through `cargo xtask`")?;
    for store in ["git/checkouts", "git/db"] {
        for entry in fs::read_dir(Path::new(&cargo_home).join(store))? {
            let entry = entry?;
            let entry_name = entry.file_name().to_string_lossy().to_lowercase();
            if entry_name.starts_with(&name.to_lowercase()) {
                fs::remove_dir_all(entry.path())?;
            }
        }
    }
    Ok(())
}

/// Checks, runs and serves a program in an empty folder, with an empty environment.
fn try_alone(ambit: &Path) -> Result<()> {
    let home = tempfile::tempdir()?;
    let binary = home.path().join(workspace::binary_name());
    fs::copy(ambit, &binary)?;
    let command = || {
        let mut command = Command::new(&binary);
        command.env_clear().env("HOME", home.path()).current_dir(home.path());
        command
    };
    let file = home.path().join("Main.amb");
    fs::write(&file, PROGRAM)?;
    fs::write(home.path().join("Wrong.amb"), "wrong = not 'x'\n")?;

    shell::run(command().args(["check", "Main.amb"]))?;
    let wrong = command().args(["check", "Wrong.amb"]).output()?.status;
    ensure!(wrong.code() == Some(1), "checking a wrong program gave {wrong}");
    let printed = shell::output(command().args(["run", "Main.amb"]))?;
    ensure!(printed.trim_end() == "[1,2,3]", "the program printed {printed:?}");

    let mut client = Client::start(command(), home.path())?;
    let uri = client.open(&file, PROGRAM)?;
    let (hover, _) = client.ask_at("textDocument/hover", &uri, 2, 15)?;
    ensure!(hover.to_string().contains("Ord"), "the hover on `sort` was {hover}");
    client.stop()
}
