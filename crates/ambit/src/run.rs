//! `ambit run`, and the real streams and files that it and the REPL give a program.

use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ambit_ide::{Diagnostic, Fault, Host, Limits, RunFailure, Severity, Usage};
use anyhow::{Result, anyhow};
use clap::{Args, ValueHint};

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

/// This process's streams, files and environment.
#[derive(Default)]
pub(crate) struct RealHost {
    program: String,
    arguments: Vec<String>,
    pub(crate) interrupted: Arc<AtomicBool>,
    /// Whether the last output stopped in the middle of a line.
    pub(crate) is_mid_line: bool,
}

impl RealHost {
    pub(crate) fn new(program: &Path, arguments: Vec<String>) -> Self {
        let program = program.file_name().unwrap_or_default().display().to_string();
        Self { program, arguments, ..Self::default() }
    }

    fn write(&mut self, mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
        self.is_mid_line = !bytes.ends_with(b"\n");
        stream.write_all(bytes).and_then(|()| stream.flush())
    }
}

impl Host for RealHost {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.write(io::stdout(), bytes)
    }

    fn write_errors(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.write(io::stderr(), bytes)
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<()> {
        io::stdin().lock().read_until(b'\n', line)?;
        self.is_mid_line &= line.is_empty();
        if self.is_interrupted() { Err(io::ErrorKind::Interrupted.into()) } else { Ok(()) }
    }

    fn open(&mut self, path: &str, options: &OpenOptions) -> io::Result<File> {
        options.open(path)
    }

    fn program_name(&self) -> String {
        self.program.clone()
    }

    fn arguments(&self) -> Vec<String> {
        self.arguments.clone()
    }

    fn environment(&self) -> Vec<(String, String)> {
        let variables = std::env::vars_os();
        variables
            .map(|(name, value)| (name.display().to_string(), value.display().to_string()))
            .collect()
    }

    fn is_interrupted(&mut self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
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
    let status = match ending.result {
        // As GHC does: a status that the system cannot carry must not look like success.
        Ok(status) => Status::Code(u8::try_from(status).unwrap_or(u8::MAX)),
        Err(RunFailure { fault: Fault::ClosedOutput, .. }) => Status::Success,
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
