//! `ambit lsp`.

use ambit_ide::Options;
use ambit_lsp::Ending;
use anyhow::{Context, Result};
use tracing_subscriber::filter::LevelFilter;

use crate::status::Status;

pub(crate) fn serve(options: Options, editor: Option<u32>) -> Result<Status> {
    let level = std::env::var("AMBIT_LOG").ok().filter(|level| !level.is_empty());
    tracing_subscriber::fmt()
        .with_max_level(level.and_then(|level| level.parse().ok()).unwrap_or(LevelFilter::WARN))
        .with_writer(std::io::stderr)
        // Its way to report a closed standard error is to print there, which panics.
        .log_internal_errors(false)
        .init();
    Ok(match ambit_lsp::serve(options, editor).context("cannot start the server")? {
        Ending::AfterShutdown => Status::Success,
        Ending::Abrupt => Status::Code(1),
    })
}
