//! Checks many files at once, so that a bug in the analysis of one costs only that one.

use std::panic;

use crate::{Analysis, Diagnostic, File, Interruption, Severity, TextRange};

impl Analysis {
    /// The diagnostics of each file, in order, worked out on all cores.
    pub fn diagnostics_of_all(&self, files: &[File]) -> Vec<Vec<Diagnostic>> {
        // A snapshot cannot be shared between threads, but its other parts can.
        let Self { options, buffers, workspace, lines, .. } = self;
        ambit_infer::in_parallel(&self.db, files, |db, &file| {
            let copy = Self {
                db: db.clone(),
                options: options.clone(),
                buffers: buffers.clone(),
                workspace: workspace.clone(),
                lines: lines.clone(),
            };
            copy.diagnostics_or_bug(file)
        })
    }

    /// A panic becomes an error, so that the file passes neither for correct nor for unchanged.
    pub fn diagnostics_or_bug(&self, file: File) -> Vec<Diagnostic> {
        match self.run(|| self.diagnostics(file)) {
            Ok(diagnostics) => diagnostics,
            Err(Interruption::Cancelled) => panic::resume_unwind(Box::new(salsa::Cancelled::Local)),
            Err(Interruption::Panicked(reason)) => {
                let (start, message) = (TextRange::default(), "Ambit failed to check this file");
                let bug = Diagnostic::new("internal-error", Severity::Error, start, message);
                vec![bug.with_note(format!("this is a bug in Ambit, not in the program: {reason}"))]
            }
        }
    }
}
