//! Notices files that are changed, created or deleted outside the editor.
//!
//! A client's watcher reports at once, but some clients have none, and none covers import folders
//! outside the workspace or the files of a deleted folder. So the server also polls every path that
//! the analysis has looked at, whether a file was there or not.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant, SystemTime};

use rustc_hash::FxHashMap;
use tokio::sync::Mutex;
use tokio::task::spawn_blocking;

use crate::server::Server;
use crate::workspace::Listing;

const POLL_INTERVAL: Duration = Duration::from_millis(500);

/// Polling rests at least this many times as long as it works, however large the workspace.
pub(crate) const REST_FACTOR: u32 = 100;

/// When a file was last written and how long it is, or nothing if it is missing.
type Stamp = Option<(Option<SystemTime>, u64)>;

#[derive(Default)]
pub(crate) struct Disk {
    stamps: Mutex<FxHashMap<PathBuf, Stamp>>,
    /// Locked while the files are listed again.
    pub(crate) listing: Mutex<Listing>,
    pub(crate) listing_is_current: AtomicBool,
}

impl Server {
    pub(crate) async fn watch_disk(self) {
        while !self.is_shut_down() {
            let started = Instant::now();
            self.poll_disk().await;
            if self.editor().settings.workspace_diagnostics {
                self.list_workspace().await;
            }
            let rest = (started.elapsed() * REST_FACTOR).clamp(POLL_INTERVAL, 10 * POLL_INTERVAL);
            tokio::time::sleep(rest).await;
        }
    }

    pub(crate) async fn poll_disk(&self) {
        let mut known = self.disk.stamps.lock().await;
        let paths = self.state().host.known_paths();
        let stamp_all = || paths.into_iter().map(|path| (stamp(&path), path)).collect::<Vec<_>>();
        let mut suspects = Vec::new();
        for (stamp, path) in spawn_blocking(stamp_all).await.unwrap_or_default() {
            // A path that is new to us may have changed since the analysis read it.
            if known.get(&path) != Some(&stamp) {
                known.insert(path.clone(), stamp);
                suspects.push(path);
            }
        }
        if self.reload(&suspects) {
            self.forget_listing();
        }
    }

    /// Reads `paths` again, and says whether any had changed.
    pub(crate) fn reload(&self, paths: &[PathBuf]) -> bool {
        let mut changed = false;
        for path in paths {
            changed |= self.state().host.reload(path);
        }
        if changed {
            self.change(None, |_| {});
            self.refresh_annotations();
        }
        changed
    }

    pub(crate) fn forget_listing(&self) {
        self.disk.listing_is_current.store(false, Ordering::Relaxed);
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok(), metadata.len()))
}
