//! Running independent queries on all cores, once there proves to be enough work to pay for it.

use std::num::NonZero;
use std::panic::resume_unwind;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use ambit_hir::{Database, STACK_SIZE};

/// Several times the cost of starting a thread.
const WORK_ALONE_FOR: Duration = Duration::from_micros(400);

static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));

/// Maps `work` over the items, which are started in order. The threads are its own rather than a
/// pool's, so that one slow file cannot take the workers that another file needs.
pub fn in_parallel<T: Sync, R: Send>(
    db: &Database,
    items: &[T],
    work: impl Fn(&Database, &T) -> R + Sync,
) -> Vec<R> {
    let batch = (items.len() / 64).clamp(1, 32);
    let next = AtomicUsize::new(0);
    let run = |db: &Database, keep_going: &dyn Fn() -> bool| {
        let mut done = Vec::new();
        while keep_going() {
            let start = next.fetch_add(batch, Ordering::Relaxed);
            let Some(rest) = items.get(start..).filter(|rest| !rest.is_empty()) else { break };
            done.push((
                start,
                rest.iter().take(batch).map(|item| work(db, item)).collect::<Vec<_>>(),
            ));
        }
        done
    };
    let started = Instant::now();
    let mut done = run(db, &|| started.elapsed() < WORK_ALONE_FOR);
    let batches_left = items.len().saturating_sub(next.load(Ordering::Relaxed)).div_ceil(batch);
    if batches_left > 0 {
        thread::scope(|scope| {
            let _stop_if_cancelled = SkipTheRest(&next, items.len());
            let spawn = |_| {
                let (db, run) = (db.clone(), &run);
                let builder = thread::Builder::new().stack_size(STACK_SIZE);
                builder.spawn_scoped(scope, move || run(&db, &|| true)).ok()
            };
            let helpers: Vec<_> = (1..batches_left.min(*CORES)).filter_map(spawn).collect();
            done.extend(run(db, &|| true));
            for helper in helpers {
                done.extend(helper.join().unwrap_or_else(|payload| resume_unwind(payload)));
            }
        });
    }
    done.sort_unstable_by_key(|(start, _)| *start);
    done.into_iter().flat_map(|(_, results)| results).collect()
}

struct SkipTheRest<'a>(&'a AtomicUsize, usize);

impl Drop for SkipTheRest<'_> {
    fn drop(&mut self) {
        self.0.fetch_max(self.1, Ordering::Relaxed);
    }
}
