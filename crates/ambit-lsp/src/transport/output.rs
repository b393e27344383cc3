//! Writes messages to standard output, from whichever thread has one.

use std::io::{self, Write};

use serde::Serialize;
use tower_lsp::lsp_types::notification::{Notification, ShowMessage};
use tower_lsp::lsp_types::{MessageType, ShowMessageParams};

pub(super) fn send(message: &impl Serialize) {
    if let Err(error) = write(message) {
        tracing::error!(%error, "cannot write to the client");
        // With no one listening there is nothing left to do.
        std::process::exit(1);
    }
}

/// Has written the notification when it returns. `tower_lsp::Client` only queues one, for the main
/// thread to send at some later time.
pub(crate) fn notify<N: Notification>(params: N::Params) {
    #[derive(Serialize)]
    struct Envelope<P> {
        jsonrpc: &'static str,
        method: &'static str,
        params: P,
    }
    send(&Envelope { jsonrpc: "2.0", method: N::METHOD, params });
}

pub(crate) fn show(kind: MessageType, message: impl Into<String>) {
    notify::<ShowMessage>(ShowMessageParams { typ: kind, message: message.into() });
}

fn write(message: &impl Serialize) -> io::Result<()> {
    let body = serde_json::to_string(message)?;
    let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let mut stdout = io::stdout().lock();
    stdout.write_all(frame.as_bytes())?;
    stdout.flush()
}
