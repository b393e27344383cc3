//! The threads that analysis runs on.

use std::panic::resume_unwind;
use std::thread;

/// The stack that analysis needs. It recurses once for each operator of a chain.
pub const STACK_SIZE: usize = 256 << 20;

/// Runs `here` on this thread and `aside` on a new one. If none can be started, `aside` is not run.
pub fn side_by_side<A, B: Send>(
    here: impl FnOnce() -> A,
    aside: impl FnOnce() -> B + Send,
) -> (A, Option<B>) {
    thread::scope(|scope| {
        let helper = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, aside);
        let own = here();
        (own, helper.ok().map(|it| it.join().unwrap_or_else(|payload| resume_unwind(payload))))
    })
}
