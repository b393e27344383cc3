//! What each request and notification does. Most are plain functions of a `Snapshot`.

pub(crate) mod actions;
pub(crate) mod annotations;
pub(crate) mod calls;
pub(crate) mod changes;
pub(crate) mod commands;
pub(crate) mod completion;
#[cfg(debug_assertions)]
pub(crate) mod faults;
pub(crate) mod hover;
pub(crate) mod lifecycle;
pub(crate) mod navigation;
pub(crate) mod outline;
pub(crate) mod resolution;
pub(crate) mod tokens;

use tower_lsp::jsonrpc::{Error, ErrorCode};

/// A well-formed request that cannot be met. Clients show `reason` to the user.
fn refusal(reason: impl Into<String>) -> Error {
    const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);
    Error { code: REQUEST_FAILED, message: reason.into().into(), data: None }
}
