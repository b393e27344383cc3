//! Ambit's language server, the only crate that knows the protocol.
//!
//! Three kinds of thread share the work:
//!
//! - The *reader* turns standard input into messages (`transport`).
//! - The *main* thread takes them in order. It alone changes the `State`, and it never analyses.
//! - *Workers* run `handlers` and `diagnostics` on a `Snapshot` of the state. A change cancels
//!   them and waits until every snapshot is gone, so nothing outdated is sent after it.

mod capabilities;
mod client_support;
mod diagnostics;
mod disk;
mod documents;
mod editor_process;
mod handlers;
mod library;
mod markdown;
mod methods;
mod positions;
mod server;
mod settings;
mod snapshot;
mod state;
mod subject;
mod transport;
mod uris;
mod workspace;

use std::io;
use std::time::Duration;

use tower_lsp::LspService;

use crate::server::Server;

/// Workers start on demand, so that a slow request never makes another wait for a thread.
const MAX_WORKERS: usize = 64;

/// How long work in progress may still answer once the client has said goodbye.
const LAST_CALL: Duration = Duration::from_millis(400);

/// How the conversation ended. The specification asks for exit status 0 and 1 respectively.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    AfterShutdown,
    Abrupt,
}

/// Serves one client on standard input and output. Call it on a thread with a stack of
/// `ambit_ide::STACK_SIZE`. The process ends as soon as the one numbered `editor` does.
pub fn serve(options: ambit_ide::Options, editor: Option<u32>) -> io::Result<Ending> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .thread_name("worker")
        .thread_stack_size(ambit_ide::STACK_SIZE)
        .thread_keep_alive(Duration::from_secs(600))
        .max_blocking_threads(MAX_WORKERS)
        .build()?;
    if let Some(editor) = editor {
        editor_process::exit_with(editor);
    }
    let service = LspService::build(|client| Server::new(client, options));
    let (service, socket) = methods::add_custom_methods(service).finish();
    let ending = runtime.block_on(transport::run(service, socket));
    runtime.shutdown_timeout(LAST_CALL);
    ending
}
