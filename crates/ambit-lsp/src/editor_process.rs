//! Ends the server when its editor is gone, even if something else keeps the pipes open.

use std::thread;
use std::time::Duration;

const INTERVAL: Duration = Duration::from_millis(500);

pub(crate) fn exit_with(editor: u32) {
    let watcher = thread::Builder::new().name("editor-watcher".into()).spawn(move || {
        loop {
            thread::sleep(INTERVAL);
            if !is_alive(editor) {
                tracing::info!(editor, "the editor's process has ended");
                std::process::exit(1);
            }
        }
    });
    if let Err(error) = watcher {
        tracing::warn!(%error, "cannot watch the editor's process");
    }
}

#[cfg(unix)]
fn is_alive(process: u32) -> bool {
    let Ok(process) = libc::pid_t::try_from(process) else { return true };
    // SAFETY: signal 0 is not delivered. The call only asks whether the process exists.
    let found = unsafe { libc::kill(process, 0) } == 0;
    found || std::io::Error::last_os_error().raw_os_error() != Some(libc::ESRCH)
}

/// Here the end of standard input is the only sign.
#[cfg(not(unix))]
fn is_alive(_process: u32) -> bool {
    true
}
