//! Development tasks, run as `cargo xtask TASK`. Each is one module with a `run` function.

#[cfg(unix)]
mod bench;
mod bench_run;
mod compare_types;
mod dist;
mod editors;
mod extension;
mod haskell;
mod install;
mod lsp_client;
mod shell;
mod verify_install;
mod workspace;

use clap::Parser;

/// Ambit's development tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Install `ambit`, and the VS Code extension where `code` is on PATH.
    Install(install::Options),
    /// Build the release archive, and a .vsix that bundles the server, in target/dist.
    Dist,
    /// Install from a clone and from the archive, and try both away from the repository.
    VerifyInstall,
    /// Drive real VS Code, Neovim and Emacs through a hover, an error and its fix.
    Editors(editors::Options),
    /// Measure checking and editing beside GHC, GHCi and Hugs.
    #[cfg(unix)]
    Bench(bench::Options),
    /// Measure running programs beside runghc.
    BenchRun(bench_run::Options),
    /// Compare inferred types with GHC's.
    CompareTypes(compare_types::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Install(options) => install::run(&options),
        Task::Dist => dist::run().map(drop),
        Task::VerifyInstall => verify_install::run(),
        Task::Editors(options) => editors::run(&options),
        #[cfg(unix)]
        Task::Bench(options) => bench::run(&options),
        Task::BenchRun(options) => bench_run::run(&options),
        Task::CompareTypes(options) => compare_types::run(&options),
    }
}
