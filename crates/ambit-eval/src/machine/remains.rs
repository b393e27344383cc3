//! What outlives a run: the values that it saved for later inputs at a prompt, and open files.
//!
//! The next program adds its code after the earlier code, which saved functions and thunks go on
//! using. It adds literals too, and those come first in the heap, so the saved objects move up.

use super::heap::Heap;
use super::roots::Extent;
use super::value::{Address, Shape, Value};
use super::world::Handles;
use super::{Machine, Stop};

#[derive(Default)]
pub(crate) struct Remains {
    /// Freshly collected, so its objects follow one another without gaps.
    pub(super) heap: Heap,
    pub(super) globals: Vec<Value>,
    pub(super) handles: Handles,
}

impl Machine<'_> {
    pub(super) fn into_remains(mut self, stop: &Stop) -> Remains {
        if self.heap.saved.is_empty() {
            return Remains { handles: self.world.into_handles(), ..Remains::default() };
        }
        self.abandon_after(stop, 0);
        self.pc = self.code.halt as usize;
        self.collect(Extent::Full);
        Remains { heap: self.heap, globals: self.globals, handles: self.world.into_handles() }
    }
}

impl Remains {
    /// Whether the run saved anything, and so still needs its code.
    pub(crate) fn needs_code(&self) -> bool {
        !self.heap.saved.is_empty()
    }

    pub(crate) fn retain_saved(&mut self, is_wanted: impl Fn(u32) -> bool) {
        self.heap.saved.retain(|&slot, _| is_wanted(slot));
    }

    /// A heap of only the literals, for the compiler to add to.
    pub(crate) fn literals(&self) -> Heap {
        let Heap { words, bigs, old, .. } = &self.heap;
        let (words, bigs) = (words[..old.word].to_vec(), bigs[..old.big].to_vec());
        Heap { words, bigs, digits: old.digits, ..Heap::default() }
    }

    /// Moves the objects to the end of a heap that the compiler made from [`Remains::literals`].
    pub(super) fn on_top_of(mut self, mut heap: Heap) -> Remains {
        let (from, to) = (self.heap.old, heap.end());
        let moved = |value: Value| {
            if value.is_small() || (value.address() as usize) < from.word {
                return value;
            }
            Value::reference(value.address() + (to.word - from.word) as Address, value.shape())
        };
        let mut rest = &self.heap.words[from.word..];
        while let Some((&header, after)) = rest.split_first() {
            let fields;
            (fields, rest) = after.split_at(header.size());
            heap.words.push(header);
            heap.words.extend(fields.iter().map(|&field| match header.shape() {
                Shape::BIG => Value::from_bits(field.bits() + (to.big - from.big) as u64),
                shape if shape.is_raw() => field,
                _ => moved(field),
            }));
        }
        heap.bigs.extend(self.heap.bigs.drain(from.big..));
        heap.digits += self.heap.digits - from.digits;
        heap.old = to;
        heap.saved = self.heap.saved.iter().map(|(&slot, &value)| (slot, moved(value))).collect();
        let globals = self.globals.into_iter().map(moved).collect();
        Remains { heap, globals, handles: self.handles }
    }
}
