//! Running independent queries on all cores, once there proves to be enough work to pay for it.

use std::num::NonZero;
use std::panic::resume_unwind;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use ambit_hir::{Database, STACK_SIZE};

/// This many items are worth a thread even if each is only looked up.
const MANY_ITEMS: usize = 256;

/// Fewer must prove slow first. In a small program the time goes to loading the library, for which
/// a second thread could only wait.
const FEW_ALONE_FOR: Duration = Duration::from_millis(6);

/// Calls nest, files outside and bindings inside, and together they should not outnumber the cores.
static HELPERS: AtomicUsize = AtomicUsize::new(0);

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
    let patience = if items.len() >= MANY_ITEMS { Duration::ZERO } else { FEW_ALONE_FOR };
    let is_core_idle = || HELPERS.load(Ordering::Relaxed) + 1 < *CORES;
    let mut done = run(db, &|| started.elapsed() < patience || !is_core_idle());
    let batches_left = items.len().saturating_sub(next.load(Ordering::Relaxed)).div_ceil(batch);
    if batches_left > 0 {
        thread::scope(|scope| {
            let _stop_if_cancelled = SkipTheRest(&next, items.len());
            let spawn = |_| {
                let (db, run, helper) = (db.clone(), &run, Helper::new());
                let builder = thread::Builder::new().stack_size(STACK_SIZE);
                let work = move || {
                    let _counted = helper;
                    run(&db, &|| true)
                };
                builder.spawn_scoped(scope, work).ok()
            };
            let helpers: Vec<_> =
                (1..batches_left).take_while(|_| is_core_idle()).filter_map(spawn).collect();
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

/// Counts in `HELPERS` for as long as it lives.
struct Helper;

impl Helper {
    fn new() -> Helper {
        HELPERS.fetch_add(1, Ordering::Relaxed);
        Helper
    }
}

impl Drop for Helper {
    fn drop(&mut self) {
        HELPERS.fetch_sub(1, Ordering::Relaxed);
    }
}
