//! The bytecode.
//!
//! A function's registers are a window on the stack: its arguments, its captured variables, then
//! its locals. Within a function every jump goes forward. An instruction that needs an evaluated
//! operand and finds a thunk runs the thunk, puts the result in the operand's register, and
//! starts again, so evaluating costs no instruction of its own.

use super::value::{FunctionId, Shape, Value};
use crate::core::{Catches, Comparison, DoubleOp, IntegerOp, Overflow, Site};
use crate::primitives::Native;

pub(crate) type Register = u32;

/// An index into the instructions.
pub(crate) type Pc = u32;

/// A run of entries in one of the side tables of [`Code`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    #[inline(always)]
    pub(crate) fn of<T>(self, table: &[T]) -> &[T] {
        &table[self.start as usize..self.end as usize]
    }

    pub(crate) fn append<T>(table: &mut Vec<T>, entries: impl IntoIterator<Item = T>) -> Span {
        let start = table.len() as u32;
        table.extend(entries);
        Span { start, end: table.len() as u32 }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) to: Register,
    pub(crate) from: Register,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Copy { to: Register, from: Register },
    Constant { to: Register, value: Value },
    /// Loads a top-level constant, which may be a thunk.
    Global { to: Register, index: u32 },
    Evaluate { value: Register },

    Allocate1 { to: Register, shape: Shape, a: Register },
    Allocate2 { to: Register, shape: Shape, a: Register, b: Register },
    Allocate3 { to: Register, shape: Shape, a: Register, b: Register, c: Register },
    Allocate { to: Register, shape: Shape, fields: Span },
    /// Allocates an object that a `Fill` completes, so that objects can refer to each other.
    Reserve { to: Register, shape: Shape, size: u32 },
    Fill { object: Register, fields: Span },
    /// Takes a field now if the record is evaluated, and otherwise makes a selector thunk.
    Select { to: Register, record: Register, position: u32 },

    Add { to: Register, a: Register, b: Register, overflow: Overflow },
    AddSmall { to: Register, a: Register, b: i32, overflow: Overflow },
    Subtract { to: Register, a: Register, b: Register, overflow: Overflow },
    Multiply { to: Register, a: Register, b: Register, overflow: Overflow },
    Integer { to: Register, a: Register, b: Register, op: IntegerOp, overflow: Overflow },
    Double { to: Register, a: Register, b: Register, op: DoubleOp },
    /// The number of a value's constructor.
    Tag { to: Register, value: Register },

    /// Goes on if the comparison holds.
    Test { a: Register, b: Register, comparison: Comparison, otherwise: Pc },
    TestSmall { a: Register, b: i32, comparison: Comparison, otherwise: Pc },
    /// Goes on if arithmetic on the value is quick: it is evaluated, and no big integer.
    TestCheap { value: Register, otherwise: Pc },
    /// Goes on if the value has this constructor, with its first `count` fields in `to`...
    Match { value: Register, shape: Shape, to: Register, count: u32, otherwise: Pc },
    /// Jumps to the target that the value's constructor selects.
    Switch { value: Register, targets: Span },
    Unpack { value: Register, to: Register, count: u32 },
    Field { to: Register, value: Register, position: u32 },
    Jump { moves: Span, target: Pc },

    /// Calls with a window that starts at `window`, where the moves put the arguments and where
    /// the result arrives.
    Call { window: Register, moves: Span, function: FunctionId, entry: Pc },
    /// Calls a function value, which may take more or fewer arguments than `count`.
    Apply { window: Register, moves: Span, function: Register, count: u32 },
    /// Reuses this window, of which the callee reads `count` registers.
    TailCall { moves: Span, function: FunctionId, entry: Pc, count: u32 },
    TailApply { moves: Span, function: Register, count: u32 },
    /// Evaluates the value if need be, and returns it.
    Return { value: Register },
    /// Leaves a note of where a tail call came from, for the report if it fails.
    Mark { site: Site },

    /// Runs a primitive on the registers from `first`, and leaves its result there.
    Native { first: Register, native: &'static Native },
    /// Evaluates a string to its end, using up the register.
    ForceText { text: Register },
    /// As `ForceText`, writing each character on the way.
    WriteText { handle: Register, text: Register },
    /// Does nothing, but unwinding stops at a call that returns here.
    Catch { catches: Catches },
    Throw { value: Register, message: Register },
    Fail { message: Register },
    Halt,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Function {
    pub(crate) entry: Pc,
    /// 0 for the code of a thunk.
    pub(crate) arity: u32,
}

/// A top-level constant.
#[derive(Clone, Copy)]
pub(crate) struct Constant {
    pub(crate) code: FunctionId,
    /// The number of the saved value that it is. It gets that at the start of the run, because a
    /// thunk that looked it up might be evaluated when the number has been given up.
    pub(crate) saved: Option<u32>,
}

/// The compiled programs of one runtime, each after the last.
#[derive(Default)]
pub(crate) struct Code {
    pub(crate) ops: Vec<Op>,
    /// For each instruction, the first register that is free while it runs.
    pub(crate) free: Vec<Register>,
    pub(crate) functions: Vec<Function>,
    pub(crate) moves: Vec<Move>,
    pub(crate) fields: Vec<Register>,
    pub(crate) targets: Vec<Pc>,
    pub(crate) globals: Vec<Constant>,
    /// The place in the source of the instructions from each of these on, in rising order.
    pub(crate) sites: Vec<(Pc, Site)>,
    /// Where the code of each function, and of each stub, ends, in rising order.
    pub(crate) ends: Vec<Pc>,
    /// The most registers that any function uses.
    pub(crate) max_window: u32,
    /// The thunk that runs the program.
    pub(crate) main: FunctionId,
    /// A stub that stops the machine.
    pub(crate) halt: Pc,
    /// The code of a thunk that fails with its field.
    pub(crate) fail: FunctionId,
    /// The code of a thunk that throws its first field, with the second as the message.
    pub(crate) throw: FunctionId,
    /// For each count of surplus arguments, a stub that applies register `count` to them.
    pub(crate) apply_rest: Vec<Pc>,
    /// For each position, the code of a selector.
    pub(crate) selectors: Vec<FunctionId>,
}

impl Code {
    pub(super) fn site(&self, pc: Pc) -> Site {
        let after = self.sites.partition_point(|&(start, _)| start <= pc);
        self.sites[..after].last().map_or(Site::UNKNOWN, |&(_, site)| site)
    }

    /// The end of the function that holds `pc`.
    pub(super) fn end_after(&self, pc: Pc) -> Pc {
        self.ends[self.ends.partition_point(|&end| end <= pc)]
    }
}
