//! Copying collection (Cheney's algorithm) of the heap from some boundary to its end.
//!
//! Survivors are copied to a scratch vector, already bearing the addresses that they will have,
//! and the scratch vector then replaces the collected part. What to collect and what the roots
//! are is decided in [`super::roots`].

use dashu_int::IBig;

use super::heap::{Boundary, Heap, weight};
use super::value::{Address, FunctionId, Kind, Shape, Value};

/// How deeply selectors of selectors are followed.
const SELECTOR_DEPTH: u32 = 32;

pub(super) struct Collection<'a> {
    heap: &'a mut Heap,
    from: Boundary,
    survivors: &'a mut Vec<Value>,
    surviving_bigs: Vec<IBig>,
    /// How many words of `survivors` refer only to survivors.
    scanned: usize,
    /// For each function, whether it has been found able to run. Empty if nobody asks.
    reached: Vec<bool>,
    newly_reached: Vec<FunctionId>,
}

impl<'a> Collection<'a> {
    /// Starts to collect everything after `from`, noting which of the first `functions` may run.
    pub(super) fn new(
        heap: &'a mut Heap,
        from: Boundary,
        scratch: &'a mut Vec<Value>,
        functions: usize,
    ) -> Collection<'a> {
        scratch.clear();
        Collection {
            heap,
            from,
            survivors: scratch,
            surviving_bigs: Vec::new(),
            scanned: 0,
            reached: vec![false; functions],
            newly_reached: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn reach(&mut self, function: FunctionId) {
        if let Some(reached @ false) = self.reached.get_mut(function as usize) {
            *reached = true;
            self.newly_reached.push(function);
        }
    }

    pub(super) fn next_reached(&mut self) -> Option<FunctionId> {
        self.newly_reached.pop()
    }

    fn is_collected(&self, value: Value) -> bool {
        !value.is_small() && value.address() as usize >= self.from.word
    }

    /// Keeps an object alive, and gives the value that refers to it from now on.
    #[inline(always)]
    pub(super) fn keep(&mut self, mut value: Value) -> Value {
        loop {
            if !self.is_collected(value) {
                if value.shape().kind() == Kind::Function {
                    self.reach(value.shape().detail());
                }
                return value;
            }
            let header = self.heap.header(value);
            match header.shape().kind() {
                Kind::Forward => return Value::reference(header.address(), value.shape()),
                Kind::Indirection => value = self.heap.field(value, 0),
                Kind::Selector if self.select(value, SELECTOR_DEPTH) => {}
                _ => return self.copy(value, header),
            }
        }
    }

    /// As `keep`, but the cells of a list are moved together. In breadth-first order each would
    /// land far from the next, and walking the list would miss the cache at every step.
    #[inline(always)]
    fn keep_with_tail(&mut self, value: Value) -> Value {
        let mut end = self.survivors.len();
        let kept = self.keep(value);
        while let [header, _, tail] = self.survivors[end..]
            && header.shape() == Shape::constructor(1)
        {
            end += 3;
            self.keep(tail);
        }
        kept
    }

    #[inline(always)]
    fn copy(&mut self, value: Value, header: Value) -> Value {
        let moved = (self.from.word + self.survivors.len()) as Address;
        let start = value.address() as usize;
        let shape = header.shape();
        match self.heap.words[start..=start + header.size()] {
            _ if shape.kind() == Kind::BlackHole => {
                self.survivors.extend_from_slice(&[header, Value::UNIT]);
            }
            [_, index] if shape == Shape::BIG => {
                let new_index = self.from.big + self.surviving_bigs.len();
                let digits = std::mem::take(&mut self.heap.bigs[index.bits() as usize]);
                self.surviving_bigs.push(digits);
                self.survivors.extend_from_slice(&[header, Value::from_bits(new_index as u64)]);
            }
            [_, a] => self.survivors.extend_from_slice(&[header, a]),
            [_, a, b] => self.survivors.extend_from_slice(&[header, a, b]),
            [_, a, b, c] => self.survivors.extend_from_slice(&[header, a, b, c]),
            ref object => self.survivors.extend_from_slice(object),
        }
        self.heap.words[start] = Value::reference(moved, Shape::new(Kind::Forward, 0));
        Value::reference(moved, value.shape())
    }

    /// Turns a selector whose record is evaluated into an indirection to the field. Otherwise
    /// `let (a, b) = break p xs` would hold on to all of `a` for as long as `b` is wanted.
    fn select(&mut self, selector: Value, depth: u32) -> bool {
        let position = self.heap.header(selector).shape().detail() as usize;
        let mut record = self.heap.resolve(self.heap.field(selector, 0));
        if record.is_lazy()
            && depth > 0
            && self.is_collected(record)
            && self.heap.header(record).shape().kind() == Kind::Selector
            && self.select(record, depth - 1)
        {
            record = self.heap.resolve(record);
        }
        if record.is_lazy() {
            return false;
        }
        // Moving an object overwrites only its header, so the fields can still be read.
        let field = self.heap.resolve(self.heap.field(record, position));
        if field.is_lazy() && field.address() == selector.address() {
            return false;
        }
        self.heap.update(selector, field);
        true
    }

    /// Keeps what the fields of old objects have been changed to.
    pub(super) fn keep_remembered(&mut self) -> Vec<(Address, Value)> {
        let slots = std::mem::take(&mut self.heap.remembered);
        slots.into_iter().map(|slot| (slot, self.keep(self.heap.words[slot as usize]))).collect()
    }

    pub(super) fn keep_saved(&mut self) {
        let mut saved = std::mem::take(&mut self.heap.saved);
        saved.values_mut().for_each(|value| *value = self.keep(*value));
        self.heap.saved = saved;
    }

    /// Keeps everything that the objects kept so far refer to.
    pub(super) fn scan(&mut self) {
        while let Some(&header) = self.survivors.get(self.scanned) {
            let fields = self.scanned + 1..self.scanned + 1 + header.size();
            self.scanned = fields.end;
            if header.shape().is_raw() {
                continue;
            }
            if let Some(function) = header.shape().code() {
                self.reach(function);
            }
            for field in fields {
                self.survivors[field] = self.keep_with_tail(self.survivors[field]);
            }
        }
    }

    /// Replaces the collected part by its survivors, which are old from now on. The old fields
    /// change only now, because until now an address could mean either place.
    pub(super) fn finish(self, old_fields: Vec<(Address, Value)>) {
        let heap = self.heap;
        heap.words.truncate(self.from.word);
        heap.words.extend_from_slice(self.survivors);
        heap.digits = self.from.digits + self.surviving_bigs.iter().map(weight).sum::<usize>();
        heap.bigs.truncate(self.from.big);
        heap.bigs.extend(self.surviving_bigs);
        for (slot, value) in old_fields {
            heap.words[slot as usize] = value;
        }
        heap.remembered.clear();
        heap.young = heap.end();
    }
}
