//! The outer loop: calls, returns and the evaluation of thunks, in the eval/apply style.

use super::code::{Pc, Register};
use super::step::{Transfer, copy_values, run_window};
use super::value::{Kind, Shape, Value};
use super::{Fault, Frame, Machine, Stop};
use crate::core::Site;

/// The place where the machine goes on: an instruction, and the start of its window.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) pc: usize,
    pub(super) base: usize,
}

impl Machine<'_> {
    /// Runs until the program stops. The position and the fuel live in locals, for speed, and are
    /// written back only for the rare instructions and for [`Machine::poll`].
    pub(super) fn execute(&mut self) -> Result<std::convert::Infallible, Stop> {
        let code = self.code;
        let ops = code.ops.as_slice();
        let mut at = Position { pc: self.pc, base: self.base };
        let mut fuel = self.poll(0)?;
        loop {
            fuel -= 1;
            if fuel < 0 || at.base > self.stack_room {
                self.go_to(at);
                fuel = self.poll(fuel)?;
            }
            let registers = &mut self.stack[at.base..];
            match run_window(code, ops, &self.globals, &mut self.heap, registers, &mut at.pc) {
                Transfer::Call { window, entry } => {
                    at = Position { pc: entry as usize, base: self.push_call(at, window) };
                }
                Transfer::TailCall { entry } => at.pc = entry as usize,
                Transfer::Apply { window, function, count } => {
                    let base = self.push_call(at, window);
                    at = self.apply(function, count as usize, base);
                }
                Transfer::TailApply { function, count } => {
                    at = self.apply(function, count as usize, at.base);
                }
                Transfer::Force(register) => {
                    let thunk = self.heap.resolve(registers[register as usize]);
                    at = self.force(thunk, at, register)?;
                }
                Transfer::Return(value) => {
                    let value = self.heap.resolve(value);
                    at = if value.is_lazy() {
                        self.force_in_tail(value, at)?
                    } else {
                        self.give_back(value)
                    };
                }
                Transfer::Mark(site) => {
                    if let Some(frame) = self.frames.last_mut() {
                        frame.tail_call = site;
                    }
                    at.pc += 1;
                }
                Transfer::Rare => {
                    self.go_to(at);
                    let before = self.heap.size();
                    if let Err(stop) = self.rare() {
                        self.spend(fuel);
                        self.catch(stop)?;
                    }
                    // Big results cost fuel, so that limits and cancellation stay prompt.
                    fuel -= (self.heap.size() - before) as i64 / 4;
                    at = Position { pc: self.pc, base: self.base };
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn go_to(&mut self, position: Position) {
        (self.pc, self.base) = (position.pc, position.base);
    }

    #[inline(always)]
    fn push(&mut self, pc: usize, base: usize, result: usize, thunk: Value) {
        self.frames.push(Frame {
            pc: pc as Pc,
            base: base as u32,
            result: result as u32,
            thunk,
            tail_call: Site::UNKNOWN,
            collected: false,
        });
    }

    /// Arranges to come back after the instruction at `at`, and gives the callee's base.
    #[inline(always)]
    fn push_call(&mut self, at: Position, window: Register) -> usize {
        let base = at.base + window as usize;
        self.push(at.pc + 1, at.base, base, Value::UNIT);
        base
    }

    /// Returns an evaluated value to the newest frame.
    #[inline(always)]
    pub(super) fn give_back(&mut self, value: Value) -> Position {
        let Some(frame) = self.frames.pop() else {
            return Position { pc: self.code.halt as usize, base: 0 };
        };
        if frame.thunk.is_lazy() {
            self.heap.update(frame.thunk, value);
        }
        self.stack[frame.result as usize] = value;
        Position { pc: frame.pc as usize, base: frame.base as usize }
    }

    /// Evaluates a thunk into a register, and then starts the instruction at `at` again.
    #[inline(always)]
    pub(super) fn force(
        &mut self,
        thunk: Value,
        at: Position,
        result: Register,
    ) -> Result<Position, Stop> {
        let base = at.base + self.code.free[at.pc] as usize;
        let entry = self.open(thunk, base, at)?;
        self.push(at.pc, at.base, at.base + result as usize, thunk);
        Ok(Position { pc: entry, base })
    }

    /// Evaluates a thunk whose value is this function's. It shares the newest frame, so a chain of
    /// thunks that each end in the next takes no stack.
    #[inline(always)]
    fn force_in_tail(&mut self, thunk: Value, at: Position) -> Result<Position, Stop> {
        let entry = self.open(thunk, at.base, at)?;
        match self.frames.last_mut() {
            Some(frame) if frame.thunk.is_lazy() => self.heap.update(thunk, frame.thunk),
            Some(frame) => {
                frame.thunk = thunk;
                frame.collected = false;
            }
            None => {}
        }
        Ok(Position { pc: entry, base: at.base })
    }

    /// Moves a thunk's free variables to the window at `base`, and gives its first instruction.
    #[inline(always)]
    fn open(&mut self, thunk: Value, base: usize, at: Position) -> Result<usize, Stop> {
        let header = self.heap.header(thunk);
        let detail = header.shape().detail();
        let function = match header.shape().kind() {
            Kind::Thunk => detail,
            Kind::Selector => self.code.selectors[detail as usize],
            _ => return Err(self.loop_found(detail, at)),
        };
        copy_values(&mut self.stack[base..], self.heap.prefix(thunk, header.size()));
        self.heap.black_hole(thunk, function);
        Ok(self.code.functions[function as usize].entry as usize)
    }

    #[cold]
    fn loop_found(&mut self, function: u32, at: Position) -> Stop {
        let entry = self.code.functions[function as usize].entry;
        let has_site = self.code.site(entry) != Site::UNKNOWN;
        self.pc = if has_site { entry as usize } else { at.pc };
        Fault::Loop.into()
    }

    /// Applies an evaluated function to the `count` arguments at `base`, as a tail call.
    #[inline(always)]
    fn apply(&mut self, function: Value, count: usize, base: usize) -> Position {
        if function.shape().kind() == Kind::Function {
            let callee = self.code.functions[function.shape().detail() as usize];
            if callee.arity as usize == count {
                if function.address() != 0 {
                    copy_values(&mut self.stack[base + count..], self.heap.fields(function));
                }
                return Position { pc: callee.entry as usize, base };
            }
        }
        self.apply_unevenly(function, count, base)
    }

    #[inline(never)]
    fn apply_unevenly(&mut self, function: Value, count: usize, base: usize) -> Position {
        if function.shape() == Shape::PARTIAL {
            let fields = self.heap.fields(function);
            let (function, earlier) = (fields[0], &fields[1..]);
            let arguments = &mut self.stack[base..][..count + earlier.len()];
            for index in (0..count).rev() {
                arguments[index + earlier.len()] = arguments[index];
            }
            copy_values(arguments, earlier);
            return self.apply(function, count + earlier.len(), base);
        }
        let arity = self.code.functions[function.shape().detail() as usize].arity as usize;
        let arguments = &mut self.stack[base..];
        if count < arity {
            let fields = (0..count + 1).map(|i| if i == 0 { function } else { arguments[i - 1] });
            let partial = self.heap.allocate(Shape::PARTIAL, fields);
            return self.give_back(partial);
        }
        // The surplus waits below the callee's window, for a stub that applies the result to it.
        let surplus = count - arity;
        arguments[..count].rotate_left(arity);
        self.push(self.code.apply_rest[surplus] as usize, base, base + surplus, Value::UNIT);
        self.apply(function, arity, base + surplus)
    }
}
