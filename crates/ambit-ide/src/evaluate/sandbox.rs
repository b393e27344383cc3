//! Evaluation for the editor: bounded, cancellable, and with no files, input or environment.

use std::io;

use super::{Exit, Host, Limits};
use crate::{Analysis, File, RunOutput};

/// Gathers both output streams. It leaves all else to the defaults of [`Host`], which give nothing.
pub(super) struct Sandbox<'a> {
    analysis: &'a Analysis,
    output: Vec<u8>,
}

impl<'a> Sandbox<'a> {
    pub(super) fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, output: Vec::new() }
    }

    pub(super) fn output(&self) -> String {
        String::from_utf8_lossy(&self.output).into_owned()
    }
}

impl Host for Sandbox<'_> {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.extend(bytes);
        Ok(())
    }

    fn write_errors(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.write_output(bytes)
    }

    fn is_interrupted(&mut self) -> bool {
        self.analysis.unwind_if_cancelled();
        false
    }
}

impl Analysis {
    /// Runs `main` in the sandbox.
    pub fn run_main(&self, file: File) -> RunOutput {
        let mut sandbox = Sandbox::new(self);
        let ending = match self.program_errors(file).next() {
            Some((file, error)) => Err(self.refusal(file, &error)),
            None => self.execute_main(file, &mut sandbox, Limits::EDITOR),
        };
        let failure = match ending.map(|ending| ending.result) {
            Ok(Ok(Exit::Returned | Exit::With(0))) => None,
            Ok(Ok(Exit::With(status))) => Some(format!("the program exited with status {status}")),
            Ok(Err(failure)) => Some(self.describe_failure(&failure)),
            Err(refusal) => Some(refusal),
        };
        RunOutput { output: sandbox.output(), failure }
    }
}
