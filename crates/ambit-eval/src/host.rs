//! What a program can reach outside the machine.

use std::fs::{File, OpenOptions};
use std::io;

#[derive(Clone, Copy, Debug)]
pub enum TerminalSetting {
    /// What is typed is shown.
    Echo,
    /// What is typed is passed on only at the end of a line.
    WholeLines,
}

/// The streams, files and environment that a program gets. By default it gets none.
pub trait Host {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()>;

    fn write_errors(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Appends a line of standard input, with its newline, or nothing at the end.
    fn read_line(&mut self, _line: &mut Vec<u8>) -> io::Result<()> {
        Ok(())
    }

    /// As `read_line`, but only one character if the terminal is not waiting for whole lines.
    fn read_key(&mut self, key: &mut Vec<u8>) -> io::Result<()> {
        self.read_line(key)
    }

    /// Changes the terminal for this run, if standard input is one.
    fn set_terminal(&mut self, _setting: TerminalSetting, _is_on: bool) {}

    fn open(&mut self, _path: &str, _options: &OpenOptions) -> io::Result<File> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    fn program_name(&self) -> String {
        "main".to_owned()
    }

    fn arguments(&self) -> Vec<String> {
        Vec::new()
    }

    fn environment(&self) -> Vec<(String, String)> {
        Vec::new()
    }

    /// Asked many times a millisecond. It may also stop the program by unwinding.
    fn is_interrupted(&mut self) -> bool {
        false
    }
}
