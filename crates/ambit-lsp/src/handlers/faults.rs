//! Requests that misbehave on purpose, so that tests can see the server survive. Only debug builds
//! have them.

use std::time::Duration;

use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;

use crate::server::Server;

pub(crate) fn add_methods(service: LspServiceBuilder<Server>) -> LspServiceBuilder<Server> {
    service
        .custom_method("ambit/debug/panicOnMainThread", panic_on_main_thread)
        .custom_method("ambit/debug/panicOnWorker", panic_on_worker)
        .custom_method("ambit/debug/workUntilCancelled", work_until_cancelled)
}

async fn panic_on_main_thread(_: &Server) -> Result<()> {
    panic!("a deliberate panic")
}

async fn panic_on_worker(server: &Server) -> Result<()> {
    server.analyse(None, |_| panic!("a deliberate panic")).await
}

async fn work_until_cancelled(server: &Server) -> Result<()> {
    let work = server.analyse(None, |snapshot| {
        loop {
            snapshot.analysis.unwind_if_cancelled();
            std::thread::sleep(Duration::from_millis(1));
        }
    });
    work.await
}
