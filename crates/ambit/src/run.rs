//! `ambit run`.

pub(crate) mod host;
mod terminal;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use ambit_ide::{Diagnostic, Exit, Fault, Limits, RunFailure, Severity, Usage};
use anyhow::{Result, anyhow};
use clap::{Args, ValueHint};

use self::host::RealHost;
use crate::cli::Format;
use crate::output::{self, Stream};
use crate::report;
use crate::session::Session;
use crate::status::Status;

#[derive(Args)]
pub(crate) struct RunArguments {
    /// A source file with a `main`, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// What `getArgs` gives; put `--` before any that start with a dash
    #[arg(value_name = "ARGS")]
    arguments: Vec<String>,
    #[command(flatten)]
    limits: LimitArguments,
    /// Afterwards, print the steps and the memory that the program took
    #[arg(long)]
    stats: bool,
}

#[derive(Args)]
pub(crate) struct LimitArguments {
    /// The most live data, in MiB
    #[arg(long, value_name = "MIB", default_value_t = Limits::GENEROUS.heap_bytes >> 20)]
    max_heap: usize,
    /// The deepest stack, in MiB
    #[arg(long, value_name = "MIB", default_value_t = Limits::GENEROUS.stack_bytes >> 20)]
    max_stack: usize,
    /// The most steps: roughly calls, returns and evaluations of thunks [default: no limit]
    #[arg(long, value_name = "COUNT")]
    max_steps: Option<u64>,
}

impl LimitArguments {
    pub(crate) fn limits(&self) -> Limits {
        let heap_bytes = self.max_heap.saturating_mul(1 << 20);
        Limits {
            heap_bytes,
            stack_bytes: self.max_stack.saturating_mul(1 << 20),
            steps: self.max_steps.unwrap_or(Limits::GENEROUS.steps),
            integer_bits: heap_bytes.saturating_mul(8).min(Limits::GENEROUS.integer_bits),
            ..Limits::GENEROUS
        }
    }
}

pub(crate) fn run(mut session: Session, arguments: RunArguments) -> Result<Status> {
    let file = session.open(&arguments.file)?;
    if session.report_errors(file)? {
        return Ok(Status::Faults);
    }
    let mut host = RealHost::new(&arguments.file, arguments.arguments);
    let ending =
        match session.host.analysis().execute_main(file, &mut host, arguments.limits.limits()) {
            Ok(ending) => ending,
            Err(reason) => {
                output::complain(&anyhow!("{}: {reason}", session.name(file)));
                return Ok(Status::Faults);
            }
        };
    host.restore_terminal();
    let status = match ending.result {
        // As GHC does: a status that the system cannot carry must not look like success.
        Ok(Exit::With(status)) => Status::Code(u8::try_from(status).unwrap_or(u8::MAX)),
        Ok(Exit::Returned) | Err(RunFailure { fault: Fault::ClosedOutput, .. }) => Status::Success,
        Err(failure) => {
            if host.is_mid_line && io::stdout().is_terminal() {
                Stream::Err.print("\n")?;
            }
            report_failure(&session, failure).map(|()| Status::Faults)?
        }
    };
    if arguments.stats {
        print_usage(ending.usage)?;
    }
    Ok(status)
}

fn report_failure(session: &Session, RunFailure { fault, place }: RunFailure) -> Result<()> {
    let Some(place) = place else {
        output::complain(&anyhow!("{fault}"));
        return Ok(());
    };
    let help = match fault {
        Fault::StackLimit => Some("if the recursion does end, raise the limit with `--max-stack`"),
        Fault::HeapLimit => {
            Some("if the data is meant to be this large, raise the limit with `--max-heap`")
        }
        _ => None,
    };
    let mut diagnostic =
        Diagnostic::new("run-time", Severity::Error, place.range, fault.to_string());
    diagnostic.help.extend(help.map(str::to_owned));
    report::print(session, &[(place.file, vec![diagnostic])], Format::Human, Stream::Err)
}

fn print_usage(Usage { steps, collections, peak_heap, peak_stack }: Usage) -> Result<()> {
    let (heap, stack) = (peak_heap >> 10, peak_stack >> 10);
    Stream::Err.print(&format!(
        "{steps} steps, {collections} collections, {heap} KiB of heap, {stack} KiB of stack\n"
    ))
}
