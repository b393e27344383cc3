//! What a run may use, what it used, and the ways in which it can fail.

use std::fmt;

use crate::core::Site;

/// Bounds on one run of a program.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Roughly: calls, returns and evaluations of thunks.
    pub steps: u64,
    pub stack_bytes: usize,
    /// The live data. The process needs up to about three times as much.
    pub heap_bytes: usize,
    /// Standard output and standard error together.
    pub output_bytes: usize,
    /// The size of one integer. Nothing can interrupt a single multiplication.
    pub integer_bits: usize,
}

impl Limits {
    /// For a program that the user started, and can stop.
    pub const GENEROUS: Limits = Limits {
        steps: u64::MAX,
        stack_bytes: 1 << 30,
        heap_bytes: 1 << 31,
        output_bytes: usize::MAX,
        integer_bits: 1 << 31,
    };

    /// For an evaluation inside the language server.
    pub const EDITOR: Limits = Limits {
        steps: 300_000_000,
        stack_bytes: 128 << 20,
        heap_bytes: 128 << 20,
        output_bytes: 16 << 10,
        integer_bits: 1 << 21,
    };
}

/// What a run used.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    pub steps: u64,
    pub collections: u64,
    /// In bytes, garbage included.
    pub peak_heap: usize,
    /// In bytes.
    pub peak_stack: usize,
}

/// How a program that did not fail ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Returned,
    /// It called `exitWith` or its kin.
    With(i32),
}

/// Why a program stopped early.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A call of `error`, a failed match, or a failed primitive such as a division by zero.
    Error(String),
    /// A value's evaluation needed that very value.
    Loop,
    StackLimit,
    HeapLimit,
    IntegerLimit,
    StepLimit,
    OutputLimit,
    /// Whoever read standard output has gone.
    ClosedOutput,
    Interrupted,
}

impl Fault {
    pub(crate) fn error(message: &str) -> Fault {
        Fault::Error(message.to_owned())
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Fault::Error(message) => message,
            Fault::Loop => "infinite loop: this value depends on itself",
            Fault::StackLimit => "stack overflow: the recursion is deeper than the stack limit",
            Fault::HeapLimit => "out of memory: the live data is larger than the heap limit",
            Fault::IntegerLimit => "out of memory: an integer is larger than the limit",
            Fault::StepLimit => "the evaluation took more steps than the limit",
            Fault::OutputLimit => "the output is longer than the limit",
            Fault::ClosedOutput => "standard output is closed",
            Fault::Interrupted => "interrupted",
        })
    }
}

/// Why the machine stops.
pub(crate) enum Stop {
    Exit(Exit),
    /// The site is unknown unless the fault happened earlier, and was caught.
    Fault(Fault, Site),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Stop {
        Stop::Fault(fault, Site::UNKNOWN)
    }
}
