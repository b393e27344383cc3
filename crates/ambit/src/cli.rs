//! The command line's arguments and help.

use std::path::PathBuf;

use ambit_ide::{Options, Rules};
use anyhow::{Result, ensure};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use crate::run::{LimitArguments, RunArguments};

const AFTER_HELP: &str = "\
Examples:
  ambit check Shapes.amb           report errors, with the choices that fit
  ambit explain Shapes.amb right   show how `right` was resolved
  ambit check --rules ambit A.hs   see what Ambit's rules make of a Haskell file

Exit status: 0 with no errors, 1 with errors in the program, 2 for a bad call or an unreadable file.";

/// Checks, explains and runs a Haskell-like language in which overloading is ambiguous only when
/// two instances really fit.
#[derive(Parser)]
#[command(name = "ambit", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) analysis: AnalysisArguments,
    /// When to use colour; `auto` does on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_enum, value_name = "WHEN", default_value = "auto")]
    #[arg(help_heading = "Common options")]
    pub(crate) color: Color,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Check files, or every source file under folders
    Check(CheckArguments),
    /// Print the type of each top-level value
    Types {
        /// A source file, or `-` for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
    },
    /// Show how a binding's overloading was resolved, or what a diagnostic code means
    #[command(
        override_usage = "ambit explain [OPTIONS] <FILE> <NAME>\n       ambit explain [CODE]"
    )]
    Explain {
        /// A source file, or a code such as `ambiguous`; with neither, the codes are listed
        #[arg(value_name = "FILE|CODE", value_hint = ValueHint::FilePath)]
        subject: Option<PathBuf>,
        /// A top-level binding of the file
        name: Option<String>,
    },
    /// Print the dictionary-passing translation
    Core {
        /// A source file, or `-` for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        /// Print `main` and all that it needs, as the optimiser leaves them
        #[arg(long)]
        optimised: bool,
    },
    /// Run a program's `main`
    Run(RunArguments),
    /// Evaluate expressions interactively
    Repl {
        /// A module whose names are in scope
        #[arg(value_hint = ValueHint::FilePath)]
        file: Option<PathBuf>,
        #[command(flatten)]
        limits: LimitArguments,
    },
    /// Serve the Language Server Protocol on standard input and output
    #[command(after_help = "Logs go to standard error. AMBIT_LOG sets their level: off, error, \
        warn (the default), info, debug or trace.")]
    Lsp {
        /// Accepted because editors pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
        /// End when this process does
        #[arg(long = "clientProcessId", value_name = "PID")]
        client_process_id: Option<u32>,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(crate) struct CheckArguments {
    /// Source files (.amb, .hs, .lhs), folders, or `-` for standard input
    #[arg(required = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(crate) paths: Vec<PathBuf>,
    /// First apply the fixes that involve no choice, rewriting the files
    #[arg(long)]
    pub(crate) fix: bool,
    /// Source snippets, or one JSON object on each line
    #[arg(long, value_enum, default_value = "human")]
    pub(crate) format: Format,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct AnalysisArguments {
    /// Look for imported modules in this folder too; may be repeated
    #[arg(short = 'I', long = "import-folder", global = true, value_name = "FOLDER")]
    #[arg(value_hint = ValueHint::DirPath)]
    import_folders: Vec<PathBuf>,
    /// Use these rules for ambiguity, whatever the file's extension
    #[arg(long, global = true, value_enum)]
    rules: Option<RulesName>,
    /// Treat standard input as this file: its extension picks the rules, its folder holds imports
    #[arg(long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) stdin_name: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum RulesName {
    Ambit,
    Haskell,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Human,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Color {
    Auto,
    Always,
    Never,
}

impl AnalysisArguments {
    pub(crate) fn options(&self) -> Result<Options> {
        for folder in &self.import_folders {
            ensure!(folder.is_dir(), "there is no import folder {}", folder.display());
        }
        let rules = self.rules.map(|rules| match rules {
            RulesName::Ambit => Rules::Ambit,
            RulesName::Haskell => Rules::Haskell,
        });
        let import_folders =
            self.import_folders.iter().map(|it| ambit_ide::real_path(it)).collect();
        Ok(Options { rules, import_folders })
    }
}

impl Color {
    pub(crate) fn apply(self) {
        match self {
            Self::Auto => {}
            Self::Always => anstream::ColorChoice::Always.write_global(),
            Self::Never => anstream::ColorChoice::Never.write_global(),
        }
    }
}
