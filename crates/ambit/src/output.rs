//! Standard output and error. A reader that stops reading, as `head` does, is not a failure.

use std::io::{self, Write};

use annotate_snippets::renderer::DEFAULT_ERROR_STYLE;
use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, Result};

#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Out,
    Err,
}

impl Stream {
    pub(crate) fn has_color(self) -> bool {
        let choice = match self {
            Self::Out => AutoStream::choice(&io::stdout()),
            Self::Err => AutoStream::choice(&io::stderr()),
        };
        choice != ColorChoice::Never
    }

    /// `text` has colour only if `has_color` said so.
    pub(crate) fn print(self, text: &str) -> Result<()> {
        match self {
            Self::Out => write(AutoStream::always(io::stdout().lock()), text.as_bytes()),
            Self::Err => write(AutoStream::always(io::stderr().lock()), text.as_bytes()),
        }
    }
}

pub(crate) fn write_bytes(bytes: &[u8]) -> Result<()> {
    write(io::stdout().lock(), bytes)
}

/// Reports a failure of the command itself, rather than a fault in the program.
pub(crate) fn complain(error: &anyhow::Error) {
    let style = DEFAULT_ERROR_STYLE;
    // If standard error is gone too, the exit status must do.
    let _ = writeln!(anstream::stderr(), "{style}error{style:#}: {error:#}");
}

fn write(mut stream: impl Write, bytes: &[u8]) -> Result<()> {
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write the output"),
    }
}

/// Such as `1 error` or `2 errors`.
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
