//! The size of the memory pages that Linux gives this process.
//!
//! The allocator asks for huge ones, which save a large check a tenth of its time. But each is
//! cleared whole when first touched, and that costs a small check more than its own work. So the
//! process starts without them.

use std::sync::atomic::{AtomicBool, Ordering};

/// With less source text than this, huge pages do not pay.
pub(crate) const LARGE_INPUT: usize = 32 << 10;

/// False too if whoever started the process wanted none.
static HUGE_ARE_WITHHELD: AtomicBool = AtomicBool::new(false);

pub(crate) fn start_small() {
    #[cfg(target_os = "linux")]
    if rustix::thread::transparent_huge_pages_are_disabled() == Ok(false) {
        let withheld = rustix::thread::disable_transparent_huge_pages(true).is_ok();
        HUGE_ARE_WITHHELD.store(withheld, Ordering::Relaxed);
    }
}

pub(crate) fn expect_much_work() {
    if HUGE_ARE_WITHHELD.swap(false, Ordering::Relaxed) {
        #[cfg(target_os = "linux")]
        let _ = rustix::thread::disable_transparent_huge_pages(false);
    }
}
