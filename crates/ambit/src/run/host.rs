//! The real streams, files and environment that `ambit run` and the REPL give a program.

use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, Read, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ambit_ide::{Host, TerminalSetting};

use super::terminal::Terminal;

#[derive(Default)]
pub(crate) struct RealHost {
    program: String,
    arguments: Vec<String>,
    terminal: Terminal,
    pub(crate) interrupted: Arc<AtomicBool>,
    /// Whether the last output stopped in the middle of a line.
    pub(crate) is_mid_line: bool,
}

impl RealHost {
    pub(crate) fn new(program: &Path, arguments: Vec<String>) -> Self {
        let program = program.file_name().unwrap_or_default().display().to_string();
        Self { program, arguments, ..Self::default() }
    }

    /// Undoes what the program did to the terminal.
    pub(crate) fn restore_terminal(&mut self) {
        self.terminal.restore();
    }

    fn after_reading(&mut self) -> io::Result<()> {
        if self.is_interrupted() { Err(io::ErrorKind::Interrupted.into()) } else { Ok(()) }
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
        self.after_reading()
    }

    fn read_key(&mut self, key: &mut Vec<u8>) -> io::Result<()> {
        if !self.terminal.passes_on_keys() {
            return self.read_line(key);
        }
        let mut input = io::stdin().lock();
        // The first byte of a UTF-8 character says how many it has.
        let size = input.fill_buf()?.first().map_or(0, |first| first.leading_ones().clamp(1, 4));
        input.take(size.into()).read_to_end(key)?;
        self.after_reading()
    }

    fn set_terminal(&mut self, setting: TerminalSetting, is_on: bool) {
        self.terminal.set(setting, is_on);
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
