//! A call-by-need register machine with its own stack and a generational collector.

pub(crate) mod code;
mod collector;
mod control;
pub(crate) mod heap;
mod liveness;
mod outcome;
mod rare;
mod roots;
mod step;
pub(crate) mod value;
pub(crate) mod world;

use code::{Code, Pc};
use heap::Heap;
pub(crate) use outcome::Stop;
pub use outcome::{Fault, Limits, Usage};
use value::{Kind, Shape, Value};
use world::{Host, World};

use crate::core::Site;

/// The steps between two looks at the limits, the collector and the host.
const FUEL: i64 = 2048;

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
}

/// How a run ended.
pub(crate) struct Ending {
    /// The exit status, or what went wrong and where.
    pub(crate) result: Result<i32, (Fault, Site)>,
    pub(crate) usage: Usage,
}

/// Runs a program. `heap` holds its literals.
pub(crate) fn run(code: &Code, mut heap: Heap, host: &mut dyn Host, limits: Limits) -> Ending {
    heap.old = heap.end();
    let globals = code.globals.iter().map(|&function| Shape::new(Kind::Thunk, function));
    let globals = globals.map(|shape| heap.allocate_closed_thunk(shape)).collect();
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
        world: World::new(host, limits.output_bytes),
        memory: roots::Memory::default(),
        limits,
        usage: Usage::default(),
    };
    let Err(stop) = machine.execute();
    let result = match (stop, machine.world.flush_all()) {
        (Stop::Exit(status), Ok(())) => Ok(status),
        (Stop::Fault(fault), _) | (_, Err(fault)) => Err((fault, machine.nearest_site())),
    };
    Ending { result, usage: machine.usage }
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
        self.usage.steps += (FUEL - fuel) as u64;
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
        Ok(FUEL)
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
