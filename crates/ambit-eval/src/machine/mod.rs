//! A call-by-need register machine with its own stack and a generational collector.

pub(crate) mod code;
mod collector;
mod control;
pub(crate) mod heap;
mod liveness;
mod outcome;
mod rare;
mod remains;
mod roots;
mod step;
mod unwind;
pub(crate) mod value;
pub(crate) mod world;

use code::{Code, Pc};
use heap::Heap;
pub(crate) use outcome::Stop;
pub use outcome::{Exit, Fault, Limits, Usage};
pub(crate) use remains::Remains;
use value::{Kind, Shape, Value};
use world::World;

use crate::Host;
use crate::core::Site;

/// The steps between two looks at the limits, the collector and the host.
const FUEL: u64 = 2048;

/// Addresses have 32 bits. This leaves room for the garbage on top of the live words.
const MAX_WORDS: usize = 1 << 31;

/// A suspended function.
struct Frame {
    pc: Pc,
    base: u32,
    /// The stack slot that awaits the result.
    result: u32,
    /// The thunk to update with the result; anything else if there is none.
    thunk: Value,
    /// The last place in the user's code from which the callee went on by a tail call.
    tail_call: Site,
    /// Whether this frame, and so every one below it, refers only to old objects.
    collected: bool,
}

struct Machine<'a> {
    code: &'a Code,
    heap: Heap,
    globals: Vec<Value>,
    stack: Vec<Value>,
    /// The highest base that leaves room on the stack for any function and a call from it.
    stack_room: usize,
    frames: Vec<Frame>,
    pc: usize,
    base: usize,
    world: World<'a>,
    memory: roots::Memory,
    limits: Limits,
    usage: Usage,
    /// The fuel that was left when `usage` last counted the steps.
    fuel: i64,
}

/// How a run ended.
pub(crate) struct Ending {
    /// A fault comes with its place.
    pub(crate) result: Result<Exit, (Fault, Site)>,
    pub(crate) usage: Usage,
}

/// Runs the newest program in `code`, on what the earlier ones left, and leaves what it saves.
pub(crate) fn run(
    code: &Code,
    literals: Heap,
    remains: &mut Remains,
    host: &mut dyn Host,
    limits: Limits,
) -> Ending {
    let Remains { mut heap, mut globals, handles } = std::mem::take(remains).on_top_of(literals);
    for constant in &code.globals[globals.len()..] {
        let saved = constant.saved.and_then(|slot| heap.saved.get(&slot).copied());
        // A thunk with nothing to capture still needs a field, for its result.
        let thunk = || heap.allocate1(Shape::new(Kind::Thunk, constant.code), Value::UNIT);
        globals.push(saved.unwrap_or_else(thunk));
    }
    heap.young = heap.end();
    heap.max_array = limits.heap_words();
    heap.max_integer_bits = limits.integer_bits;
    let mut machine = Machine {
        code,
        heap,
        globals,
        stack: Vec::new(),
        stack_room: 0,
        frames: Vec::new(),
        pc: code.functions[code.main as usize].entry as usize,
        base: 0,
        world: World::new(host, handles, limits.output_bytes),
        memory: roots::Memory::default(),
        limits,
        usage: Usage::default(),
        fuel: 0,
    };
    let Err(stop) = machine.execute();
    machine.note_heap_size();
    let result = match (&stop, machine.world.finish(matches!(stop, Stop::Fault(..)))) {
        (Stop::Exit(exit), Ok(())) => Ok(*exit),
        (Stop::Fault(fault, site), _) => Err((fault.clone(), site.or(machine.nearest_site()))),
        (_, Err(fault)) => Err((fault, machine.nearest_site())),
    };
    let usage = machine.usage;
    *remains = machine.into_remains(&stop);
    Ending { result, usage }
}

impl Limits {
    fn heap_words(&self) -> usize {
        (self.heap_bytes / size_of::<Value>()).min(MAX_WORDS)
    }
}

impl Machine<'_> {
    /// Does what cannot be afforded at every step. Takes the fuel left, and gives a new supply.
    #[inline(never)]
    fn poll(&mut self, fuel: i64) -> Result<i64, Fault> {
        self.spend(fuel);
        if self.usage.steps > self.limits.steps {
            return Err(Fault::StepLimit);
        }
        self.world.poll()?;
        let stack = self.base * size_of::<Value>() + self.frames.len() * size_of::<Frame>();
        self.usage.peak_stack = self.usage.peak_stack.max(stack);
        if stack > self.limits.stack_bytes || self.base > MAX_WORDS {
            return Err(Fault::StackLimit);
        }
        if self.base >= self.stack_room {
            self.stack_room = self.base + self.base / 4 + 1024;
            let margin = 4 * self.code.max_window as usize;
            self.stack.resize(self.stack_room + margin, Value::UNIT);
        }
        if !self.collect_if_due(self.limits.heap_words()) {
            return Err(Fault::HeapLimit);
        }
        self.fuel = (self.limits.steps - self.usage.steps).min(FUEL) as i64;
        Ok(self.fuel)
    }

    /// Counts the steps that have brought the fuel down to `left`.
    fn spend(&mut self, left: i64) {
        self.usage.steps += (self.fuel - left) as u64;
        self.fuel = left;
    }

    /// The innermost place in the user's code that is under way.
    fn nearest_site(&self) -> Site {
        let callers = self.frames.iter().rev().flat_map(|frame| {
            // A call returns to the next instruction, and a thunk to the one that needed it.
            let pc = if frame.thunk.is_lazy() { frame.pc } else { frame.pc.saturating_sub(1) };
            [frame.tail_call, self.code.site(pc)]
        });
        std::iter::once(self.code.site(self.pc as Pc))
            .chain(callers)
            .find(|&site| site != Site::UNKNOWN)
            .unwrap_or(Site::UNKNOWN)
    }
}
