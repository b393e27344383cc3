//! `cargo xtask install`: the server into cargo's `bin` folder, and the extension into VS Code.

use std::process::Command;

use anyhow::Result;

use crate::{extension, shell, workspace};

/// The launchers of VS Code and its rebuilds, in order of preference.
const LAUNCHERS: [&str; 3] = ["code", "code-insiders", "codium"];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Install only this part.
    #[arg(long, value_enum)]
    only: Option<Part>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    Server,
    Extension,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    if options.only != Some(Part::Extension) {
        let arguments = ["install", "--locked", "--force", "--path", "crates/ambit"];
        shell::run(workspace::cargo().args(arguments))?;
    }
    if options.only == Some(Part::Server) {
        return Ok(());
    }
    let Some(launcher) = LAUNCHERS.into_iter().find_map(shell::find) else {
        anyhow::ensure!(options.only.is_none(), "`code` is not on PATH");
        println!("`code` is not on PATH, so the VS Code extension was not installed.");
        println!("docs/editors.md shows how to set up other editors.");
        return Ok(());
    };
    let vsix = workspace::output_folder("dist")?.join(format!("ambit-{}.vsix", workspace::VERSION));
    extension::package(&vsix, None)?;
    shell::run(Command::new(launcher).arg("--install-extension").arg(vsix).arg("--force"))
}
