//! When to collect, how much, and from which roots.
//!
//! A collection of the young objects visits only the frames pushed since the last collection. A
//! full one takes the old objects too, and follows references through code, so that it frees a
//! top-level constant such as `[1 ..]` once no code that may still run names it.

use super::Machine;
use super::code::{Code, Pc, Register};
use super::collector::Collection;
use super::liveness::{References, live_registers, references};
use super::value::Value;

/// The words allocated between collections: small enough to stay in the processor's cache.
const NURSERY: usize = 1 << 17;

/// Below this many live words, every collection takes all objects. That is then cheaper, because a
/// dead old thunk at the head of a lazy list would keep the whole young list alive.
const SMALL_HEAP: usize = NURSERY / 16;

/// What the collector remembers from one collection to the next.
#[derive(Default)]
pub(super) struct Memory {
    scratch: Vec<Value>,
    needs: Vec<Option<Box<Needs>>>,
    /// The size of the heap at which a full collection is due. None while the heap is small.
    next_full: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Young,
    /// The old objects too, but every top-level constant is kept.
    AllObjects,
    Full,
}

/// What the code from some instruction on needs.
struct Needs {
    registers: Vec<Register>,
    references: References,
    /// The last collection that followed `references`.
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
        let extent = match self.memory.next_full {
            None => Extent::AllObjects,
            Some(size) if self.heap.size() < size => Extent::Young,
            Some(_) => Extent::Full,
        };
        self.collect(extent);
        if extent == Extent::Young {
            return true;
        }
        let live = self.heap.size() - self.heap.old.word;
        let work = live + self.base + self.frames.len();
        let growth = (2 * work).min(limit / 2) + 2 * NURSERY;
        self.memory.next_full = (work >= SMALL_HEAP.min(limit)).then(|| self.heap.size() + growth);
        live <= limit || extent != Extent::Full
    }

    pub(super) fn note_heap_size(&mut self) {
        self.usage.peak_heap = self.usage.peak_heap.max(self.heap.size() * size_of::<Value>());
    }

    pub(super) fn collect(&mut self, extent: Extent) {
        self.note_heap_size();
        let Machine { code, heap, stack, frames, globals, memory, usage, .. } = self;
        usage.collections += 1;
        let (major, full) = (extent != Extent::Young, extent == Extent::Full);
        let from = if major { heap.old } else { heap.young };
        let functions = if full { code.functions.len() } else { 0 };
        let mut collection = Collection::new(heap, from, &mut memory.scratch, functions);
        let old_fields = if major { Vec::new() } else { collection.keep_remembered() };
        collection.keep_saved();
        if extent == Extent::AllObjects {
            globals.iter_mut().for_each(|global| *global = collection.keep(*global));
        }
        let mut unreached = Vec::new();
        if full {
            unreached.extend(globals.iter().copied().map(Some));
            globals.fill(Value::UNIT);
        }

        let mut follow = |collection: &mut Collection, needs: &mut Needs| {
            if !full || needs.followed == usage.collections {
                return;
            }
            needs.followed = usage.collections;
            needs.references.functions.iter().for_each(|&function| collection.reach(function));
            for &index in &needs.references.globals {
                if let Some(global) = unreached[index as usize].take() {
                    globals[index as usize] = collection.keep(global);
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
