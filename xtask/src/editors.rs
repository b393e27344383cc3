//! `cargo xtask editors`: real editors, with the configuration we ship, against the real server.
//!
//! Each opens `editors/tests/Matrix.amb`, sees a hover and the ambiguity error, applies the
//! default-clause fix and sees the error go. The scripts that drive them hold the assertions.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::workspace::{self, Profile};
use crate::{extension, shell};

/// The release of `code-server` that is VS Code 1.100.
const CODE_SERVER: &str = "4.100.3";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Test this binary instead of a debug build.
    #[arg(long, value_name = "PATH")]
    ambit: Option<PathBuf>,
    /// Test only these editors.
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Editor>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Editor {
    Neovim,
    Emacs,
    Code,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let ambit = workspace::ambit(options.ambit.as_deref(), Profile::Debug)?;
    let editors = if options.only.is_empty() { Editor::value_variants() } else { &options.only };
    let mut failed = Vec::new();
    for &editor in editors {
        let scratch = Scratch::new()?;
        let outcome = match editor {
            Editor::Neovim => neovim(&ambit, &scratch),
            Editor::Emacs => emacs(&ambit, &scratch),
            Editor::Code => code(&ambit, &scratch),
        };
        match outcome {
            Ok(()) => println!("{editor:?}: passed"),
            Err(error) => {
                println!("{editor:?}: FAILED: {error:#}");
                failed.push(editor);
            }
        }
    }
    ensure!(failed.is_empty(), "failed in {failed:?}");
    Ok(())
}

/// A home folder that holds a project, so that no test reads or changes the user's own settings.
struct Scratch {
    home: tempfile::TempDir,
    project: PathBuf,
}

impl Scratch {
    fn new() -> Result<Scratch> {
        let home = tempfile::tempdir()?;
        let project = home.path().join("matrices");
        std::fs::create_dir(&project)?;
        for file in ["Matrix.amb", "Main.amb", "Wrong.hs"] {
            std::fs::copy(in_editors("tests").join(file), project.join(file))?;
        }
        Ok(Scratch { home, project })
    }

    /// A command that runs in the project, and finds the server on `PATH` as a user's editor would.
    fn editor(&self, program: &str, ambit: &Path) -> Result<Command> {
        let bin = self.home.path().join("bin");
        std::fs::create_dir(&bin)?;
        std::fs::copy(ambit, bin.join(workspace::binary_name()))?;
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let path =
            std::env::join_paths([bin].into_iter().chain(std::env::split_paths(&inherited)))?;
        let mut command = shell::tool(program)?;
        command.current_dir(&self.project).env("HOME", self.home.path()).env("PATH", path);
        for name in ["CONFIG", "DATA", "CACHE", "STATE"] {
            command.env_remove(format!("XDG_{name}_HOME"));
        }
        Ok(command)
    }
}

fn in_editors(path: &str) -> PathBuf {
    workspace::root().join("editors").join(path)
}

fn neovim(ambit: &Path, scratch: &Scratch) -> Result<()> {
    let mut command = scratch.editor("nvim", ambit)?;
    command.env("AMBIT_PLUGIN", in_editors("neovim"));
    command.args(["--headless", "-n", "-i", "NONE", "-u", "NORC"]);
    command.args(["--cmd", "lua vim.opt.runtimepath:append(vim.env.AMBIT_PLUGIN)"]);
    // The script quits by itself. The last command is reached only if it could not be loaded.
    shell::run(command.arg("-S").arg(in_editors("tests/neovim.lua")).args(["-c", "cquit"]))
}

fn emacs(ambit: &Path, scratch: &Scratch) -> Result<()> {
    let mut command = scratch.editor("emacs", ambit)?;
    command.args(["--batch", "--directory"]).arg(in_editors("emacs"));
    shell::run(command.arg("--load").arg(in_editors("tests/emacs.el")))
}

fn code(ambit: &Path, scratch: &Scratch) -> Result<()> {
    let installation = cache_folder()?.join(format!("code-server-{CODE_SERVER}"));
    let mut install = Command::new(in_editors("tests/install-code-server"));
    shell::run(install.arg(CODE_SERVER).arg(&installation))?;

    let results = workspace::output_folder("editors")?;
    let vsix = results.join("ambit.vsix");
    extension::package(&vsix, Some(ambit))?;
    let chromium =
        ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(shell::find);
    let mut test = extension::script("test:editor")?;
    test.arg("--code-server").arg(installation.join("node_modules/code-server/out/node/entry.js"));
    test.arg("--chromium").arg(chromium.context("`chromium` is not on PATH")?);
    test.arg("--vsix").arg(vsix).arg("--results").arg(&results);
    test.arg("--home").arg(scratch.home.path()).arg("--project").arg(&scratch.project);
    shell::run(&mut test).with_context(|| format!("see the screenshots in {}", results.display()))
}

fn cache_folder() -> Result<PathBuf> {
    let cache = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
    let cache = cache.or_else(|| Some(std::env::home_dir()?.join(".cache")));
    Ok(cache.context("there is no home folder")?.join("ambit"))
}
