//! The `ambit` command.

mod check;
mod cli;
mod fix;
mod inspect;
mod output;
mod pages;
mod repl;
mod report;
mod run;
mod serve;
mod session;
mod status;

use std::{process, thread};

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::cli::{Cli, Command};
use crate::session::Session;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// What Rust's own runtime exits with after a panic.
const PANICKED: i32 = 101;

fn main() {
    pages::start_small();
    let cli = Cli::parse();
    cli.color.apply();
    // Exiting on that thread spares unmapping its stack.
    let work = move || {
        let status = dispatch(cli).unwrap_or_else(|error| {
            output::complain(&error);
            Status::BadCall
        });
        process::exit(status.code().into())
    };
    let thread = thread::Builder::new().name("ambit".into()).stack_size(ambit_ide::STACK_SIZE);
    match thread.spawn(work).map(thread::JoinHandle::join) {
        Ok(_) => process::exit(PANICKED),
        Err(error) => {
            output::complain(&anyhow::Error::new(error).context("cannot start a thread"));
            process::exit(Status::BadCall.code().into())
        }
    }
}

fn dispatch(cli: Cli) -> Result<Status> {
    let options = cli.analysis.options()?;
    let session = || Session::new(options.clone(), cli.analysis.stdin_name.clone());
    if matches!(cli.command, Command::Lsp { .. } | Command::Run(_) | Command::Repl { .. }) {
        pages::expect_much_work();
    }
    match cli.command {
        Command::Lsp { client_process_id, .. } => serve::serve(options, client_process_id),
        Command::Check(arguments) => check::check(session(), &arguments),
        Command::Types { file } => inspect::types(session(), &file),
        Command::Explain { subject: None, .. } => inspect::list_codes(),
        Command::Explain { subject: Some(code), name: None } => inspect::explain_code(&code),
        Command::Explain { subject: Some(file), name: Some(name) } => {
            inspect::explain_binding(session(), &file, &name)
        }
        Command::Core { file, optimised } => inspect::core(session(), &file, optimised),
        Command::Run(arguments) => run::run(session(), arguments),
        Command::Repl { file, limits } => repl::repl(&session, file.as_deref(), limits.limits()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ambit", &mut script);
            output::write_bytes(&script).map(|()| Status::Success)
        }
    }
}
