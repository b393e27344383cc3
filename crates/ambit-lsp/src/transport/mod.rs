//! The main loop, which stands in for `tower_lsp::Server`.
//!
//! That one ends at the first malformed frame, does not end on `exit`, lets handlers overtake each
//! other, hides `$/cancelRequest` behind pending requests and leaves a panic unanswered.

mod frame;
mod message;
pub(crate) mod output;
mod repair;

use std::io;
use std::panic::AssertUnwindSafe;
use std::thread;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use tokio::sync::mpsc;
use tokio::task::JoinSet;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::{ClientSocket, LspService};
use tower_service::Service;

use self::message::Message;
use crate::server::Server;
use crate::{Ending, LAST_CALL};

/// A script may write all its requests and close the pipe. It still wants their answers.
const END_OF_INPUT_PATIENCE: Duration = Duration::from_secs(5);

/// Passes messages to `service` until `exit` or the end of the input.
pub(crate) async fn run(
    mut service: LspService<Server>,
    socket: ClientSocket,
) -> io::Result<Ending> {
    let mut messages = spawn_reader()?;
    let (to_client, mut from_client) = socket.split();
    tokio::spawn(to_client.for_each(async |request| output::send(&request)));

    let mut pending = JoinSet::new();
    let mut patience = END_OF_INPUT_PATIENCE;
    while let Some(message) = messages.recv().await {
        match message {
            Message::Request(request) if request.method() == "exit" => {
                patience = LAST_CALL;
                break;
            }
            Message::Request(request) => {
                // The first poll happens here, so edits apply and snapshots are taken in order.
                let mut answering = Box::pin(answer(&mut service, request));
                if (&mut answering).now_or_never().is_none() {
                    pending.spawn(answering);
                }
            }
            Message::Response(response) => drop(from_client.send(response).await),
            Message::Malformed(response) => {
                tracing::warn!(error = ?response.error(), "malformed message");
                output::send(&response);
            }
        }
        while pending.try_join_next().is_some() {}
    }
    let _ = tokio::time::timeout(patience, pending.join_all()).await;
    Ok(if service.inner().is_shut_down() { Ending::AfterShutdown } else { Ending::Abrupt })
}

/// Handles one request or notification. Whatever happens, a request gets exactly one response.
fn answer(service: &mut LspService<Server>, request: Request) -> impl Future<Output = ()> + use<> {
    let (method, id) = (request.method().to_owned(), request.id().cloned());
    tracing::debug!(method, ?id, "received");
    let handling = AssertUnwindSafe(service.call(request)).catch_unwind();
    async move {
        let error = match handling.await {
            Ok(Ok(Some(response))) => return output::send(&response),
            // tower-lsp says nothing to an unknown `$/` request.
            Ok(Ok(None)) => Error::method_not_found(),
            Ok(Err(_exited)) => Error::invalid_request(),
            Err(_) => {
                tracing::error!(method, "the handler panicked");
                Error::internal_error()
            }
        };
        if let Some(id) = id {
            output::send(&Response::from_error(id, error));
        }
    }
}

/// The queue has no bound, so a client that writes without reading cannot deadlock with us.
fn spawn_reader() -> io::Result<mpsc::UnboundedReceiver<Message>> {
    let (sender, receiver) = mpsc::unbounded_channel();
    thread::Builder::new().name("reader".into()).spawn(move || {
        let mut input = io::stdin().lock();
        while let Ok(Some(frame)) = frame::read(&mut input) {
            if sender.send(Message::from_frame(frame)).is_err() {
                break;
            }
        }
    })?;
    Ok(receiver)
}
