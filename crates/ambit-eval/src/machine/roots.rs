//! When to collect, how much, and from which roots.
//!
//! A minor collection takes the young objects, and visits only the frames pushed since the last
//! collection. A major one takes the old objects too, and follows references through code, so
//! that it frees a top-level constant such as `[1 ..]` once no code that may still run names it.

use super::Machine;
use super::code::{Code, Pc, Register};
use super::collector::Collection;
use super::liveness::{References, live_registers, references};
use super::value::Value;

/// The words allocated between collections: small enough to stay in the processor's cache.
const NURSERY: usize = 1 << 17;

/// Below this many live words every collection is major. A dead old thunk at the head of a lazy
/// list makes a minor collection keep the whole list, so major ones are then the cheaper kind.
const SMALL_HEAP: usize = NURSERY / 16;

/// What the collector remembers from one collection to the next.
#[derive(Default)]
pub(super) struct Memory {
    scratch: Vec<Value>,
    needs: Vec<Option<Box<Needs>>>,
    /// The size of the heap at which the old objects are next collected.
    next_major: usize,
}

/// What the code from some instruction on needs.
struct Needs {
    registers: Vec<Register>,
    references: References,
    /// The last major collection that followed `references`.
    followed: u64,
}

fn needs_at<'a>(cache: &'a mut Vec<Option<Box<Needs>>>, code: &Code, pc: Pc) -> &'a mut Needs {
    cache.resize_with(code.ops.len(), || None);
    cache[pc as usize].get_or_insert_with(|| {
        let (registers, references) = (live_registers(code, pc), references(code, pc));
        Box::new(Needs { registers, references, followed: 0 })
    })
}

impl Machine<'_> {
    /// Collects if it is time to. Gives false if the live objects take over `limit` words.
    pub(super) fn collect_if_due(&mut self, limit: usize) -> bool {
        if self.heap.young_size() < NURSERY {
            return true;
        }
        let major = self.heap.size() >= self.memory.next_major;
        self.collect(major);
        if !major {
            return true;
        }
        let live = self.heap.size() - self.heap.old.word;
        let work = live + self.base + self.frames.len();
        let growth = if work < SMALL_HEAP { 0 } else { (2 * work).min(limit / 2) + 2 * NURSERY };
        self.memory.next_major = self.heap.size() + growth;
        live <= limit
    }

    fn collect(&mut self, major: bool) {
        let Machine { code, heap, stack, frames, globals, memory, usage, .. } = self;
        usage.collections += 1;
        usage.peak_heap = usage.peak_heap.max(heap.size() * size_of::<Value>());
        let (from, functions) =
            if major { (heap.old, code.functions.len()) } else { (heap.young, 0) };
        let mut collection = Collection::new(heap, from, &mut memory.scratch, functions);
        let old_fields = if major { Vec::new() } else { collection.keep_remembered() };
        let mut kept_globals = vec![false; if major { globals.len() } else { 0 }];

        let mut follow = |collection: &mut Collection, needs: &mut Needs| {
            if !major || needs.followed == usage.collections {
                return;
            }
            needs.followed = usage.collections;
            needs.references.functions.iter().for_each(|&function| collection.reach(function));
            for &index in &needs.references.globals {
                if !std::mem::replace(&mut kept_globals[index as usize], true) {
                    globals[index as usize] = collection.keep(globals[index as usize]);
                }
            }
        };
        let mut keep_window = |collection: &mut Collection, pc, base: usize, awaited| {
            let needs = needs_at(&mut memory.needs, code, pc);
            for slot in needs.registers.iter().map(|&register| base + register as usize) {
                if Some(slot) != awaited {
                    stack[slot] = collection.keep(stack[slot]);
                }
            }
            follow(collection, needs);
        };

        keep_window(&mut collection, self.pc as Pc, self.base, None);
        for frame in frames.iter_mut().rev().take_while(|frame| major || !frame.collected) {
            frame.collected = true;
            frame.thunk = collection.keep(frame.thunk);
            let (base, awaited) = (frame.base as usize, Some(frame.result as usize));
            keep_window(&mut collection, frame.pc, base, awaited);
        }
        collection.scan();
        while let Some(function) = collection.next_reached() {
            let entry = code.functions[function as usize].entry;
            follow(&mut collection, needs_at(&mut memory.needs, code, entry));
            collection.scan();
        }
        collection.finish(old_fields);
    }
}
